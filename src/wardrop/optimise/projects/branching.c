/* Branch and bound, with the lowest bound first. A choice is dropped once none of its designs could
 * get onto the shortlist, so the runners-up are proved along with the best. */
#include "optimise/projects/project_search.h"

static bool is_promising(const wd_project_search *self, wd_bounded_choice open) {
    return wd_shortlist_admits(&self->shortlist, open.bound,
                               wd_design_cost(&self->constraints, open.choice.built));
}

/* The least loss of leaving out so many undecided projects that the rest fit the budget, where a
 * project may be left out in part: a continuous knapsack. */
static double loss_to_budget(const wd_constraints *constraints, wd_choice choice,
                             const double *losses) {
    const wd_project *projects = constraints->projects->list.items;
    double excess = wd_design_cost(constraints, wd_set_union(choice.built, choice.undecided)) -
                    constraints->budget;
    double loss = 0;
    while (excess > 0) {
        size_t cheapest = WD_NO_PROJECT;
        double rate = INFINITY;
        WD_FOR_EACH_PROJECT(project, choice.undecided) {
            if (projects[project].cost > 0 && losses[project] / projects[project].cost < rate) {
                cheapest = project;
                rate = losses[project] / projects[project].cost;
            }
        }
        if (cheapest == WD_NO_PROJECT) {
            break;
        }
        loss += rate * fmin(excess, projects[cheapest].cost);
        excess -= projects[cheapest].cost;
        choice.undecided = wd_set_without(choice.undecided, cheapest);
    }
    return loss;
}

/* Queues a part of an evaluated choice, with all that its relaxation tells of that part. */
static wd_status queue_part(wd_project_search *self, const wd_evaluation *whole, wd_choice part) {
    wd_bounded_choice open = {part, whole->bound};
    if (whole->finding == WD_BOUNDED) {
        const wd_project_set left_out =
            wd_set_difference(whole->choice.undecided, wd_set_union(part.built, part.undecided));
        double bound =
            whole->relaxed_bound + loss_to_budget(&self->constraints, part, whole->losses);
        WD_FOR_EACH_PROJECT(project, left_out) {
            bound += whole->losses[project];
        }
        open.bound = fmax(open.bound, bound);
    }
    return is_promising(self, open) ? wd_choice_queue_add(&self->queue, open) : WD_OK;
}

/* Building a project leaves the relaxation much as it was, until that rules out another. So the
 * choice is split again and again up to there, with no solve in between. */
static wd_status split_bounded(wd_project_search *self, const wd_evaluation *job) {
    const wd_project_set possible = wd_set_union(job->choice.built, job->choice.undecided);
    wd_choice rest = job->choice;
    for (size_t i = 0; i < self->constraints.projects->list.count &&
                       wd_set_equals(possible, wd_set_union(rest.built, rest.undecided));
         i++) {
        size_t project = self->order[i];
        if (wd_set_has(rest.undecided, project)) {
            WD_TRY(queue_part(self, job, wd_choice_without(&self->constraints, rest, project)));
            rest = wd_choice_with(&self->constraints, rest, project);
        }
    }
    return queue_part(self, job, rest);
}

static wd_status follow_up(wd_project_search *self, const wd_evaluation *job) {
    const wd_constraints *constraints = &self->constraints;
    if (job->finding == WD_CUT_SHORT) {
        return queue_part(self, job, job->choice);
    }
    if (job->finding == WD_INFEASIBLE || wd_set_size(job->choice.undecided) == 0) {
        return WD_OK;
    }
    if (job->finding == WD_BOUNDED && job->obstacle == WD_NO_PROJECT) {
        return split_bounded(self, job);
    }
    size_t project = job->obstacle;
    for (size_t i = 0; project == WD_NO_PROJECT; i++) {
        project = wd_set_has(job->choice.undecided, self->order[i]) ? self->order[i] : project;
    }
    WD_TRY(queue_part(self, job, wd_choice_without(constraints, job->choice, project)));
    return queue_part(self, job, wd_choice_with(constraints, job->choice, project));
}

static void fill_batch(wd_project_search *self) {
    wd_evaluator *evaluator = &self->evaluator;
    while (self->queue.count > 0 && evaluator->count < evaluator->batch_size) {
        wd_bounded_choice open = wd_choice_queue_take(&self->queue);
        bool is_done = wd_set_size(open.choice.undecided) == 0 &&
                       wd_find_tried_design(self, open.choice.built);
        if (!is_done && is_promising(self, open)) {
            wd_evaluator_add(evaluator, open.choice, open.bound);
        }
    }
}

wd_status wd_branch_and_bound(wd_project_search *self) {
    wd_evaluator *evaluator = &self->evaluator;
    while (self->queue.count > 0 && !self->is_stopped) {
        fill_batch(self);
        WD_TRY(wd_run_batch(self));
        for (size_t i = 0; i < evaluator->count; i++) {
            WD_TRY(follow_up(self, &evaluator->batch[i]));
        }
        evaluator->count = 0;
        WD_TRY(wd_note_project_progress(self));
    }
    return WD_OK;
}
