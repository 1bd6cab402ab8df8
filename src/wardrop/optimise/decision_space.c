#include "optimise/decision_space.h"

#include "support/powers.h"
#include "wardrop/sensitivity.h"

/* The search compares objectives that differ in their ninth digit, so it solves to a gap of its
 * own, and takes no notice of a solve that ends far above that. */
static const double SEARCH_GAP = 1e-11, USABLE_GAP = 1e-6;
enum {
    MAX_SOLVE_ITERATIONS = 500
};

/* A point must beat the best by this share of its objective. Less is the error of the solves. */
static const double NOISE = 1e-10;

/* Added capacity is looked for at first up to this multiple of the link's own. */
static const double CAPACITY_SPAN = 5;

double wd_decision_cost(const wd_decision *decision, double value) {
    return decision->cost > 0 && value > 0 ? decision->cost * wd_power(value, decision->power) : 0;
}

/* Under a power below 1 the derivative is infinite at 0, and is taken close by. */
double wd_decision_marginal_cost(const wd_decision *decision, double value) {
    value = fmax(value, 1e-12);
    return decision->power * wd_decision_cost(decision, value) / value;
}

double wd_decision_link_value(const wd_decision_space *self, const wd_decision *decision,
                              double value) {
    const wd_link *link = &self->search->scenario->network->links.items[decision->link];
    return decision->kind == WD_DECIDE_TOLL ? value : link->delay.capacity + value;
}

wd_status wd_decision_apply(const wd_decision_space *self, const wd_decision *decision,
                            double value) {
    return wd_network_set_link_value(self->workspace->own_scenario->own_network,
                                     (size_t)decision->link, wd_decision_property(decision),
                                     wd_decision_link_value(self, decision, value), self->log);
}

wd_status wd_decision_space_apply(const wd_decision_space *self, const double *point) {
    for (size_t i = 0; i < self->decision_count; i++) {
        WD_TRY(wd_decision_apply(self, &self->decisions[i], point[self->variable_of[i]]));
    }
    return WD_OK;
}

double wd_decision_space_cost(const wd_decision_space *self, const double *point) {
    wd_sum cost = {0};
    for (size_t i = 0; i < self->decision_count; i++) {
        wd_sum_add(&cost, wd_decision_cost(&self->decisions[i], point[self->variable_of[i]]));
    }
    return wd_sum_value(cost);
}

static wd_status solve_for_total_time(const wd_decision_space *self, double *total_time) {
    WD_TRY(wd_search_solve(self->search, self->workspace, self->log));
    const wd_summary *summary = &self->workspace->solution.summary;
    bool was_stopped = summary->outcome == WD_OUTCOME_INTERRUPTED;
    *total_time = !was_stopped && summary->relative_gap <= USABLE_GAP ? summary->total_time : NAN;
    return WD_OK;
}

wd_status wd_decision_space_evaluate(wd_decision_space *self, const double *point,
                                     double *objective) {
    WD_TRY(wd_decision_space_apply(self, point));
    WD_TRY(solve_for_total_time(self, objective));
    *objective += wd_decision_space_cost(self, point);
    if (*objective < self->best_objective * (1 - NOISE)) {
        memmove(self->best, point, self->size * sizeof *point);
        self->best_objective = *objective;
        return wd_search_note_step(self->search, *objective, self->lower_bound);
    }
    return WD_OK;
}

/* Adds the derivatives of total time by the decisions of one kind. */
static wd_status add_derivatives(const wd_decision_space *self, wd_gradient *of_time,
                                 wd_link_property property, double *gradient) {
    bool is_read = false;
    for (size_t i = 0; i < self->decision_count; i++) {
        if (wd_decision_property(&self->decisions[i]) != property) {
            continue;
        }
        if (!is_read) {
            WD_TRY(wd_gradient_get_link_values(of_time, property, self->by_link,
                                               self->workspace->solution.link_count, self->log));
            is_read = true;
        }
        gradient[self->variable_of[i]] += self->by_link[self->decisions[i].link];
    }
    return WD_OK;
}

wd_status wd_decision_space_differentiate(wd_decision_space *self, const double *point,
                                          double *gradient) {
    memset(gradient, 0, self->size * sizeof *gradient);
    for (size_t i = 0; i < self->decision_count; i++) {
        size_t variable = self->variable_of[i];
        gradient[variable] += wd_decision_marginal_cost(&self->decisions[i], point[variable]);
    }
    wd_gradient *of_time = NULL;
    wd_log silent = {0};
    wd_status status = wd_workspace_differentiate_total_time(self->workspace, &of_time, &silent);
    if (status != WD_OK) {
        return WD_FAIL(self->log, status, WD_NOWHERE, "%s", wd_log_error(&silent));
    }
    WD_TRY_OR_CLEAN_UP(add_derivatives(self, of_time, WD_LINK_TOLL, gradient));
    status = add_derivatives(self, of_time, WD_LINK_CAPACITY, gradient);
cleanup:
    wd_gradient_destroy(of_time);
    return status;
}

bool wd_has_mixed_pce(const wd_problem *problem) {
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        if (problem->classes[i].trips.assigned > 0) {
            least = fmin(least, problem->classes[i].pce);
            most = fmax(most, problem->classes[i].pce);
        }
    }
    return least < most;
}

int wd_decision_space_iterations(const wd_decision_space *self) {
    return (int)fmin(fmax(1e5 / sqrt(1 + wd_decision_space_work(self)), 20), 300);
}

/* The toll that would double the cost of a mean trip, to the traveller of mean toll factor. */
static double toll_span(const wd_decision_space *self) {
    const wd_scenario *scenario = self->search->scenario;
    const wd_solution *solution = &self->workspace->solution;
    double factors = 0;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        factors += solution->class_totals[i].trips_assigned *
                   wd_class_toll_factor(&scenario->classes.items[i], &self->search->settings);
    }
    return factors > 0 ? solution->summary.total_cost / factors : 1;
}

/* A variable whose links are all closed stays at its lower bound. */
static void define_variables(wd_decision_space *self) {
    double of_tolls = toll_span(self);
    for (size_t i = 0; i < self->decision_count; i++) {
        const wd_decision *decision = &self->decisions[i];
        const wd_link *link = &self->search->scenario->network->links.items[decision->link];
        bool is_toll = decision->kind == WD_DECIDE_TOLL;
        self->size += !decision->with_previous;
        size_t variable = self->variable_of[i] = self->size - 1;
        self->lower[variable] = decision->min;
        self->upper[variable] =
            fmax(self->upper[variable], link->closed ? decision->min : decision->max);
        self->best[variable] =
            fmin(fmax(is_toll ? link->toll : 0, decision->min), self->upper[variable]);
        double span = is_toll ? of_tolls : CAPACITY_SPAN * link->delay.capacity;
        self->spans[variable] =
            fmax(self->spans[variable], fmin(span, decision->max - decision->min));
    }
    for (size_t variable = 0; variable < self->size; variable++) {
        self->spans[variable] = self->spans[variable] > 0 ? self->spans[variable] : 1;
    }
}

wd_status wd_decision_space_create(wd_decision_space *self, wd_search *search, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    size_t count = scenario->decisions.links.count;
    *self = (wd_decision_space){.search = search,
                                .log = log,
                                .decisions = scenario->decisions.links.items,
                                .decision_count = count,
                                .variable_of = WD_NEW(size_t, count),
                                .lower = WD_NEW(double, count),
                                .upper = WD_NEW(double, count),
                                .spans = WD_NEW(double, count),
                                .best = WD_NEW(double, count),
                                .best_objective = INFINITY,
                                .lower_bound = NAN,
                                .by_link = WD_NEW(double, scenario->network->links.count)};
    if (!self->variable_of || !self->lower || !self->upper || !self->spans || !self->best ||
        !self->by_link) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_search_create_workspace(search, &self->workspace, log));
    wd_settings *settings = self->workspace->own_scenario->settings;
    settings->method = WD_METHOD_BLOCK_PAIRWISE;
    settings->gap = SEARCH_GAP;
    settings->max_iterations = MAX_SOLVE_ITERATIONS;
    WD_TRY(solve_for_total_time(self, &self->objective_before));
    /* How classes share a link's flow matters to total time only if their vehicles differ in size.
     */
    settings->proportional &= wd_has_mixed_pce(&self->workspace->problem);
    define_variables(self);
    return WD_OK;
}

void wd_decision_space_release(wd_decision_space *self) {
    wd_workspace_destroy(self->workspace);
    free(self->variable_of);
    free(self->lower);
    free(self->upper);
    free(self->spans);
    free(self->best);
    free(self->by_link);
}
