/* Each iteration is a Newton step, after which the workspace gets the loading at the new times.
 * Those flows carry all trips and match the bushes, so a solve may end after any iteration. */
#include "equilibrium/logit/logit.h"

#include "equilibrium/logit/mixed.h"

/* With deterministic classes, a solve has stalled after this many steps that have lowered neither
 * the objective nor the least residual. */
enum {
    STEPS_TO_STALL = 5
};

/* How much closer than is needed a linear system is solved. */
static const double MARGIN = 0.03;

typedef struct {
    wd_workspace *workspace;
    wd_logit_loader loader;
    wd_logit_newton newton;
    double residual; /* of the workspace's flows, as are the next two */
    double deterministic_gap;
    wd_appraisal appraisal;

    bool is_mixed; /* with deterministic classes */
    wd_logit_mixed mixed;
} solver;

wd_status wd_fix_efficient_links(wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    WD_TRY(wd_efficient_links_create(problem, workspace->flows, &workspace->efficient_links));
    for (size_t block = 0, class_index = 0; block < problem->block_count; block++) {
        const wd_destination *destination = wd_problem_block(problem, block, &class_index);
        WD_TRY(wd_efficient_links_note_routes(workspace->efficient_links, class_index, destination,
                                              wd_workspace_bush(workspace, block)));
    }
    return WD_OK;
}

/* Sets Newton's method to the workspace's flows. */
static wd_status start_from_flows(solver *self) {
    const wd_problem *problem = &self->workspace->problem;
    const double *flows = self->workspace->flows;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self->newton.totals[arc] = wd_logit_total(problem, flows, arc);
        self->newton.others[arc] = wd_problem_total(problem, flows, arc) - self->newton.totals[arc];
    }
    return wd_logit_newton_evaluate(&self->newton);
}

/* Earlier totals do not tell the classes apart, so the logit classes get their share of all trips.
 */
static wd_status choose_start(solver *self, wd_logit_start start) {
    const wd_problem *problem = &self->workspace->problem;
    WD_TRY(start_from_flows(self));
    if (!start.totals || problem->assigned == 0) {
        return WD_OK;
    }
    double merit = self->newton.merit;
    double share = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        const wd_problem_class *traffic = &problem->classes[i];
        share +=
            traffic->theta > 0 ? traffic->trips.assigned * traffic->pce / problem->assigned : 0;
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self->newton.totals[arc] = share * start.totals[arc];
    }
    WD_TRY(wd_logit_newton_evaluate(&self->newton));
    return self->newton.merit <= merit || !start.has_routes ? WD_OK : start_from_flows(self);
}

static bool has_iterations_left(const solver *self) {
    const wd_workspace *workspace = self->workspace;
    return workspace->solution.iterations.count <= workspace->settings.max_iterations;
}

static bool meets_target(const solver *self) {
    double target = self->workspace->settings.gap;
    return self->residual <= target && self->deterministic_gap <= target;
}

static bool may_go_on(const solver *self) {
    return has_iterations_left(self) && !wd_router_must_stop(&self->workspace->router);
}

static bool goes_on(const solver *self) {
    return !meets_target(self) && may_go_on(self);
}

/* Measures the gaps of the workspace's flows, and notes them with their residual. */
static wd_status note_iteration(solver *self) {
    wd_workspace *workspace = self->workspace;
    wd_solution *solution = &workspace->solution;
    const wd_settings *settings = &workspace->settings;
    double *costs = self->loader.costs;
    WD_TRY(wd_router_appraise(&workspace->router, workspace->flows, costs, &self->appraisal));
    if (has_iterations_left(self)) {
        WD_TRY(wd_solution_note_iteration(
            solution, settings, self->appraisal.relative_gap,
            wd_problem_evaluate(&workspace->problem, workspace->flows, costs)));
    }
    if (self->is_mixed) {
        WD_TRY(wd_deterministic_measure(&self->mixed.part, &self->deterministic_gap));
        WD_TRY(wd_solution_note_residual(solution, settings, WD_RESIDUAL_DETERMINISTIC_GAP,
                                         self->deterministic_gap));
    }
    return wd_solution_note_residual(solution, settings, WD_RESIDUAL_LOGIT, self->residual);
}

/* Polishes the shares, unless that makes the residual worse. */
static wd_status polish(solver *self) {
    double before = self->residual;
    WD_TRY(wd_logit_newton_polish(&self->newton));
    WD_TRY(wd_logit_adopt_flows(&self->loader, &self->residual));
    if (self->residual <= before) {
        return WD_OK;
    }
    WD_TRY(wd_logit_newton_evaluate(&self->newton));
    return wd_logit_adopt_flows(&self->loader, &self->residual);
}

/* Takes a Newton step towards the target. Clears *gaining if no further one is worth taking. */
static wd_status take_step(solver *self, bool *gaining) {
    double goal = self->workspace->settings.gap;
    WD_TRY(wd_logit_newton_step(&self->newton, MARGIN * goal / self->residual, gaining));
    WD_TRY(wd_logit_adopt_flows(&self->loader, &self->residual));
    bool is_stuck =
        !*gaining && self->residual > goal && !wd_router_must_stop(&self->workspace->router);
    return is_stuck ? polish(self) : WD_OK;
}

static wd_status solve_alone(solver *self) {
    WD_TRY(wd_logit_adopt_flows(&self->loader, &self->residual));
    WD_TRY(note_iteration(self));
    for (bool gaining = true; gaining && goes_on(self);) {
        WD_TRY(take_step(self, &gaining));
        WD_TRY(note_iteration(self));
    }
    return WD_OK;
}

/* Notes the mixed classes' present flows, and steps on from them. */
static wd_status iterate_mixed(solver *self) {
    wd_logit_mixed *mixed = &self->mixed;
    double least = self->residual = mixed->residual;
    WD_TRY(note_iteration(self));
    for (size_t idle = 0; idle < STEPS_TO_STALL && goes_on(self);) {
        double merit = mixed->merit;
        double length = 0;
        WD_TRY(wd_logit_mixed_step(mixed, &length));
        if (length < 1) {
            WD_TRY(wd_logit_mixed_take_turns(mixed));
        }
        self->residual = mixed->residual;
        WD_TRY(note_iteration(self));
        idle = self->residual < least || mixed->merit < merit - mixed->rounding ? 0 : idle + 1;
        least = fmin(least, self->residual);
    }
    return WD_OK;
}

static wd_status solve_mixed(solver *self, bool has_routes) {
    WD_TRY(wd_logit_mixed_create(&self->mixed, &self->newton, has_routes));
    WD_TRY(wd_logit_mixed_take_turns(&self->mixed));
    WD_TRY(iterate_mixed(self));
    if (self->workspace->settings.proportional && meets_target(self) && may_go_on(self)) {
        WD_TRY(wd_logit_mixed_make_proportional(&self->mixed));
        WD_TRY(iterate_mixed(self));
    }
    wd_deterministic_exchange_routes(&self->mixed.part);
    return WD_OK;
}

wd_status wd_find_logit_equilibrium(wd_workspace *workspace, wd_logit_start start,
                                    wd_appraisal *appraisal) {
    solver self = {.workspace = workspace,
                   .is_mixed = wd_has_deterministic_part(&workspace->problem)};
    wd_status status = WD_OK;
    wd_router_empty_buffers(&workspace->router);
    WD_TRY_OR_CLEAN_UP(wd_logit_loader_create(&self.loader, workspace));
    WD_TRY_OR_CLEAN_UP(wd_logit_newton_create(&self.newton, &self.loader));
    WD_TRY_OR_CLEAN_UP(choose_start(&self, start));
    WD_TRY_OR_CLEAN_UP(self.is_mixed ? solve_mixed(&self, start.has_routes) : solve_alone(&self));
    *appraisal = self.appraisal;
    if (!wd_router_must_stop(&workspace->router)) {
        workspace->solution.summary.outcome =
            has_iterations_left(&self) ? WD_OUTCOME_STALLED : WD_OUTCOME_ITERATION_LIMIT;
    }
cleanup:
    wd_logit_loader_release(&self.loader);
    wd_logit_newton_release(&self.newton);
    wd_logit_mixed_release(&self.mixed);
    return status;
}
