/* Good designs in few solves: nothing, each project on its own, a greedy design by saving per cost,
 * and then single additions, removals and swaps for as long as they help. */
#include "optimise/projects/project_search.h"

/* Evaluates the designs that wait in the batch. */
static wd_status flush(wd_project_search *self) {
    wd_evaluator *evaluator = &self->evaluator;
    WD_TRY(wd_run_batch(self));
    for (size_t i = 0; i < evaluator->count; i++) {
        const wd_evaluation *job = &evaluator->batch[i];
        wd_design design = {.built = job->choice.built,
                            .objective = job->finding == WD_INFEASIBLE ? INFINITY : job->objective};
        WD_TRY(job->finding == WD_CUT_SHORT ? WD_OK : wd_note_tried_design(self, design));
    }
    evaluator->count = 0;
    return wd_note_project_progress(self);
}

/* Adds a design to the batch, if it is allowed and new. */
static wd_status propose(wd_project_search *self, wd_project_set built) {
    wd_evaluator *evaluator = &self->evaluator;
    bool is_wanted = !self->is_stopped && wd_design_is_allowed(&self->constraints, built) &&
                     !wd_find_tried_design(self, built);
    for (size_t i = 0; is_wanted && i < evaluator->count; i++) {
        is_wanted = !wd_set_equals(evaluator->batch[i].choice.built, built);
    }
    if (is_wanted) {
        wd_evaluator_add(evaluator, (wd_choice){.built = built}, 0);
    }
    return evaluator->count == evaluator->batch_size ? flush(self) : WD_OK;
}

static double estimate_of(const wd_project_search *self, wd_project_set built) {
    const wd_design *design = wd_find_tried_design(self, built);
    return design ? design->objective : INFINITY;
}

/* Lists the projects by rising key, and in file order where keys are equal. */
static void sort_projects(size_t count, const double *keys, size_t *order) {
    for (size_t project = 0; project < count; project++) {
        size_t place = project;
        for (; place > 0 && keys[project] < keys[order[place - 1]]; place--) {
            order[place] = order[place - 1];
        }
        order[place] = project;
    }
}

/* Sets the order to branch in, and writes that of saving per cost. */
static wd_status try_each_alone(wd_project_search *self, size_t *by_value) {
    const wd_constraints *constraints = &self->constraints;
    size_t count = constraints->projects->list.count;
    double times[WD_MAX_PROJECTS];
    double changes[WD_MAX_PROJECTS]; /* per cost */
    for (size_t i = 0; i < count; i++) {
        WD_TRY(propose(self, constraints->needs[i]));
    }
    WD_TRY(flush(self));
    for (size_t i = 0; i < count; i++) {
        times[i] = estimate_of(self, constraints->needs[i]);
        double change = (times[i] - estimate_of(self, (wd_project_set){0})) /
                        wd_design_cost(constraints, constraints->needs[i]);
        changes[i] = isnan(change) ? 0 : change;
    }
    sort_projects(count, times, self->order);
    sort_projects(count, changes, by_value);
    return WD_OK;
}

static wd_status build_greedily(wd_project_search *self, const size_t *by_value) {
    wd_project_set built = {0};
    for (size_t i = 0; i < self->constraints.projects->list.count; i++) {
        wd_project_set more = wd_set_union(built, self->constraints.needs[by_value[i]]);
        WD_TRY(propose(self, more));
        WD_TRY(flush(self));
        built = estimate_of(self, more) < estimate_of(self, built) ? more : built;
    }
    return WD_OK;
}

/* Returns a design without a project, and without those that need it. */
static wd_project_set drop(const wd_constraints *constraints, wd_project_set built,
                           size_t dropped) {
    WD_FOR_EACH_PROJECT(project, built) {
        if (wd_set_has(constraints->needs[project], dropped)) {
            built = wd_set_without(built, project);
        }
    }
    return built;
}

/* Proposes a design, and it with each one project more. */
static wd_status try_additions(wd_project_search *self, wd_project_set built,
                               const size_t *by_value) {
    WD_TRY(propose(self, built));
    for (size_t i = 0; i < self->constraints.projects->list.count; i++) {
        WD_TRY(propose(self, wd_set_union(built, self->constraints.needs[by_value[i]])));
    }
    return WD_OK;
}

/* Tries the neighbours of the best design, and gives up its worst value first. */
static wd_status try_swaps(wd_project_search *self, wd_project_set best, const size_t *by_value) {
    WD_TRY(try_additions(self, best, by_value));
    for (size_t i = self->constraints.projects->list.count; i-- > 0;) {
        if (wd_set_has(best, by_value[i]) &&
            wd_set_equals(best, self->shortlist.designs[0].built)) {
            WD_TRY(try_additions(self, drop(&self->constraints, best, by_value[i]), by_value));
        }
    }
    return flush(self);
}

wd_status wd_try_first_designs(wd_project_search *self) {
    size_t by_value[WD_MAX_PROJECTS] = {0};
    WD_TRY(propose(self, (wd_project_set){0}));
    WD_TRY(flush(self));
    WD_TRY(try_each_alone(self, by_value));
    WD_TRY(build_greedily(self, by_value));
    for (bool improved = self->shortlist.count > 0; improved;) {
        wd_project_set best = self->shortlist.designs[0].built;
        WD_TRY(try_swaps(self, best, by_value));
        improved = !wd_set_equals(best, self->shortlist.designs[0].built);
    }
    return WD_OK;
}
