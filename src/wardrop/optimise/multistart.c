/* Starts of three kinds take turns: a random point, the best one with a few variables drawn anew,
 * and the best one shaken a little. The first two find other valleys, and the last the small minima
 * between the kinks of one valley. */
#include "optimise/multistart.h"

#include "frankwolfe/core/random.h"
#include "support/bounded_minimum.h"

/* A descent ends at gains below the first of these shares of the objective. If it is then near the
 * best objective, it goes on to the second. */
static const double ROUGH_GAIN = 1e-6, FINE_GAIN = 1e-10;

enum {
    SOLVES_PER_ITERATION = 2, /* at most, over a descent's limit of iterations */
    MAX_HALVINGS = 5,         /* of a toll that has emptied its link, at a start */
    TRIALS_PER_START = 10     /* how many variables are tried at their least, in the end */
};

typedef struct {
    wd_decision_space *space;
    uint64_t random;
    double *point;
    double *steps;     /* by variable: the first move of a descent */
    bool *is_used;     /* by variable: one of its links has flow */
    size_t last_solve; /* of the descent in hand, by the search's count */
    bool failed;       /* the last evaluation gave no objective */
} multistart;

static wd_status evaluate(void *state, const double *point, double *value) {
    multistart *self = state;
    WD_TRY(wd_decision_space_evaluate(self->space, point, value));
    self->failed = isnan(*value);
    return WD_OK;
}

static wd_status differentiate(void *state, const double *point, double *gradient) {
    multistart *self = state;
    if (self->failed) {
        memset(gradient, 0, self->space->size * sizeof *gradient);
        return WD_OK;
    }
    return wd_decision_space_differentiate(self->space, point, gradient);
}

static bool is_over(void *state) {
    wd_decision_space *space = ((multistart *)state)->space;
    return wd_decision_space_is_settled(space) || wd_search_stopped(space->search);
}

static bool ends_descent(void *state) {
    multistart *self = state;
    return self->space->search->solves >= self->last_solve || is_over(self);
}

static wd_status descend(multistart *self, bool is_fine, double *value) {
    const wd_decision_space *space = self->space;
    self->last_solve =
        space->search->solves + SOLVES_PER_ITERATION * (size_t)wd_decision_space_iterations(space);
    const wd_bounded_problem problem = {.dimension = space->size,
                                        .lower = space->lower,
                                        .upper = space->upper,
                                        .spans = self->steps,
                                        .value = evaluate,
                                        .gradient = differentiate,
                                        .must_stop = ends_descent,
                                        .state = self,
                                        .follows_kinks = is_fine,
                                        .tolerance = (is_fine ? FINE_GAIN : ROUGH_GAIN) *
                                                     space->best_objective,
                                        .max_iterations = wd_decision_space_iterations(space)};
    return wd_minimize_within_bounds(&problem, self->point, value);
}

/* Good choices leave many variables at their least, so a draw often does too. */
static double draw(multistart *self, size_t variable, double reach) {
    const wd_decision_space *space = self->space;
    double share = fmax(1.5 * fw_random(&self->random) - 0.5, 0);
    return fmin(space->lower[variable] + share * reach * space->spans[variable],
                space->upper[variable]);
}

static void choose_start(multistart *self, size_t start) {
    const wd_decision_space *space = self->space;
    double size = fw_random(&self->random);
    for (size_t i = 0; i < space->size; i++) {
        double shake =
            (2 * fw_random(&self->random) - 1) * (0.005 + 0.2 * size * size) * space->spans[i];
        self->point[i] = start % 3 == 1 ? draw(self, i, 0.25 + size)
                         : start % 3 == 2
                             ? space->best[i]
                             : fmin(fmax(space->best[i] + shake, space->lower[i]), space->upper[i]);
    }
    size_t redrawn = start % 3 == 2 ? 1 + (size_t)(size * fmax(3, (double)space->size / 3)) : 0;
    for (size_t i = 0; i < redrawn; i++) {
        size_t variable = fw_random_below(&self->random, space->size);
        self->point[variable] = draw(self, variable, 1);
    }
}

/* Evaluates the point, and then takes each variable whose links are empty towards its least,
 * leaving a share of the way. Sets *moved if that changes any. */
static wd_status lower_unused(multistart *self, double share, bool *moved) {
    const wd_decision_space *space = self->space;
    double objective = NAN;
    WD_TRY(evaluate(self, self->point, &objective));
    memset(self->is_used, 0, space->size * sizeof *self->is_used);
    for (size_t i = 0; i < space->decision_count; i++) {
        self->is_used[space->variable_of[i]] |=
            space->workspace->solution.links[space->decisions[i].link].flow > 0;
    }
    *moved = false;
    for (size_t i = 0; i < space->size; i++) {
        if (!self->is_used[i] && self->point[i] > space->lower[i]) {
            self->point[i] = space->lower[i] + share * (self->point[i] - space->lower[i]);
            *moved = true;
        }
    }
    return WD_OK;
}

static wd_status search_from(multistart *self, size_t start) {
    wd_decision_space *space = self->space;
    double value = NAN;
    memcpy(self->point, space->best, space->size * sizeof *self->point);
    if (start > 0) {
        choose_start(self, start);
    }
    /* The gradient says nothing about a link that is empty. */
    bool moved = start > 0;
    for (int i = 0; moved && i < MAX_HALVINGS && !is_over(self); i++) {
        WD_TRY(lower_unused(self, 0.5, &moved));
    }
    if (!is_over(self)) {
        WD_TRY(descend(self, false, &value));
    }
    if (value <= space->best_objective * (1 + 3 * ROUGH_GAIN) && !is_over(self)) {
        WD_TRY(descend(self, true, &value));
    }
    return wd_search_note_step(space->search, space->best_objective, space->lower_bound);
}

/* Makes the point the best if it is as good, and otherwise goes back to the best. */
static wd_status prefer_point(multistart *self) {
    wd_decision_space *space = self->space;
    double objective = NAN;
    WD_TRY(evaluate(self, self->point, &objective));
    if (objective <= space->best_objective * (1 + FINE_GAIN)) {
        memcpy(space->best, self->point, space->size * sizeof *self->point);
    }
    memcpy(self->point, space->best, space->size * sizeof *self->point);
    return WD_OK;
}

/* A variable that has no effect would be left wherever its start had it. This tries those on empty
 * links at their least all at once, and then, unless there are too many, each one alone. */
static wd_status drop_idle_values(multistart *self, size_t most_trials) {
    wd_decision_space *space = self->space;
    bool moved = false;
    memcpy(self->point, space->best, space->size * sizeof *self->point);
    WD_TRY(lower_unused(self, 0, &moved));
    if (moved) {
        WD_TRY(prefer_point(self));
    }
    for (size_t i = 0;
         space->size <= most_trials && i < space->size && !wd_search_stopped(space->search); i++) {
        if (self->point[i] > space->lower[i]) {
            self->point[i] = space->lower[i];
            WD_TRY(prefer_point(self));
        }
    }
    return WD_OK;
}

/* A larger network gets fewer starts, and so does a space of very few variables. */
static size_t count_starts(const wd_decision_space *space) {
    size_t given = space->search->scenario->decisions.settings.starts;
    double affordable = fmin(2500 / sqrt(1 + wd_decision_space_work(space)), 200);
    return given > 0 ? given : (size_t)ceil(fmin(affordable, 30 * (double)space->size));
}

static wd_status search(multistart *self) {
    wd_decision_space *space = self->space;
    size_t starts = count_starts(space);
    for (size_t i = 0; i < space->size; i++) {
        self->steps[i] = space->spans[i] / 4;
    }
    size_t start = 0;
    for (; start < starts && !is_over(self); start++) {
        WD_TRY(search_from(self, start));
    }
    return start > 0 && !wd_search_stopped(space->search)
               ? drop_idle_values(self, TRIALS_PER_START * starts)
               : WD_OK;
}

wd_status wd_descend_from_many_starts(wd_decision_space *space) {
    multistart self = {.space = space,
                       .random = space->search->scenario->decisions.settings.seed,
                       .point = WD_NEW(double, space->size),
                       .steps = WD_NEW(double, space->size),
                       .is_used = WD_NEW(bool, space->size)};
    wd_status status = self.point && self.steps && self.is_used ? search(&self) : WD_ERROR_MEMORY;
    free(self.point);
    free(self.steps);
    free(self.is_used);
    return status;
}
