/* The course of a search for projects, and what it keeps of its solves. */
#include "optimise/projects/project_search.h"

#include "model/copy.h"
#include "optimise/searches.h"

/* A bound must rise by this share to make a step of its own. */
static const double NOTABLE_RISE = 1e-3;

static uint32_t hash_of(wd_project_set set) {
    uint32_t hash = 0;
    WD_FOR_EACH_PROJECT(project, set) {
        hash = wd_hash_mix(hash, (uint32_t)project);
    }
    return hash;
}

const wd_design *wd_find_tried_design(const wd_project_search *self, wd_project_set built) {
    uint32_t hash = hash_of(built);
    size_t probe = 0;
    for (int32_t item; (item = wd_hash_index_next(&self->tried_index, hash, &probe)) >= 0;) {
        if (wd_set_equals(self->tried.items[item].built, built)) {
            return &self->tried.items[item];
        }
    }
    return NULL;
}

wd_status wd_note_tried_design(wd_project_search *self, wd_design design) {
    return WD_PUSH(self->tried, design) &&
                   wd_hash_index_add(&self->tried_index, hash_of(design.built),
                                     (int32_t)self->tried.count - 1)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

wd_status wd_run_batch(wd_project_search *self) {
    double cutoff = wd_shortlist_cutoff(&self->shortlist);
    WD_TRY(wd_evaluator_run(&self->evaluator, cutoff, self->log));
    for (size_t i = 0; i < self->evaluator.count; i++) {
        const wd_evaluation *job = &self->evaluator.batch[i];
        wd_project_set built = job->choice.built;
        self->is_stopped |= job->finding == WD_CUT_SHORT;
        if (job->finding == WD_SOLVED) {
            wd_shortlist_offer(
                &self->shortlist,
                (wd_design){built, job->objective, wd_design_cost(&self->constraints, built)});
        } else if (job->finding == WD_BOUNDED && wd_set_size(job->choice.undecided) == 0 &&
                   job->bound <= cutoff) {
            self->unsolved_bound = fmin(self->unsolved_bound, job->bound);
        }
    }
    return WD_OK;
}

double wd_unexplored_bound(const wd_project_search *self) {
    return fmin(self->unsolved_bound,
                self->queue.count > 0 ? self->queue.items[0].bound : INFINITY);
}

wd_status wd_note_project_progress(wd_project_search *self) {
    if (self->shortlist.count == 0) {
        return WD_OK;
    }
    double best = self->shortlist.designs[0].objective;
    double bound = fmin(best, wd_unexplored_bound(self));
    if (self->search->steps.count > 0) {
        const wd_search_progress *last = &self->search->steps.items[self->search->steps.count - 1];
        double notable = fmin(last->lower_bound * (1 + NOTABLE_RISE), best);
        if (best == last->objective && (bound == last->lower_bound || bound < notable)) {
            return WD_OK;
        }
    }
    return wd_search_note_step(self->search, best, bound);
}

/* Queues the choice of all designs with its bound, so that a search that is stopped early has one.
 */
static wd_status bound_all_designs(wd_project_search *self) {
    wd_bounded_choice all = {wd_open_choice(&self->constraints), 0};
    if (wd_set_size(all.choice.undecided) > 0) {
        wd_evaluator_add(&self->evaluator, all.choice, 0);
        WD_TRY(wd_run_batch(self));
        all.bound = self->evaluator.batch[0].bound;
        self->evaluator.count = 0;
    }
    return wd_choice_queue_add(&self->queue, all);
}

/* The base has the settings of a search's workspace. */
static wd_status build_catalogue(wd_project_search *self) {
    wd_workspace *workspace = NULL;
    wd_scenario *base = NULL;
    WD_TRY(wd_search_create_workspace(self->search, &workspace, self->log));
    wd_status status = wd_scenario_copy(wd_workspace_scenario(workspace), &base);
    wd_workspace_destroy(workspace);
    WD_TRY(status);
    return wd_catalogue_build(&self->catalogue, base, &self->constraints, self->log);
}

static wd_status find_best(wd_project_search *self, wd_result **result) {
    WD_TRY(wd_constraints_build(&self->constraints, &self->search->scenario->projects, self->log));
    WD_TRY(build_catalogue(self));
    WD_TRY(wd_evaluator_begin(&self->evaluator, self->search, &self->catalogue, self->log));
    WD_TRY(bound_all_designs(self));
    WD_TRY(wd_try_first_designs(self));
    WD_TRY(wd_branch_and_bound(self));
    wd_evaluator_release(&self->evaluator); /* to make room for the last solve */
    return wd_finish_project_search(self, result);
}

wd_status wd_search_projects(wd_search *search, wd_result **result, wd_log *log) {
    wd_project_search *self = WD_NEW(wd_project_search, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    self->search = search;
    self->log = log;
    self->unsolved_bound = INFINITY;
    wd_status status = find_best(self, result);
    wd_evaluator_release(&self->evaluator);
    wd_catalogue_release(&self->catalogue);
    wd_hash_index_release(&self->tried_index);
    free(self->tried.items);
    free(self->queue.items);
    free(self);
    return status;
}
