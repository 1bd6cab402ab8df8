/* One solve of a prepared workspace, by any method: the first flows, libfrankwolfe's loop, and the
 * step to proportional flows where those are wanted. The solve keeps the flows with the lowest gap
 * that it has seen, and has converged if that gap meets the target, whatever ended it. Under
 * <logit>, that solve only fixes the efficient links, and logit/stages.h goes on from it. */
#include <math.h>

#include "equilibrium/logit/stages.h"
#include "equilibrium/proportional_step.h"
#include "support/warnings.h"

/* Derivatives need the routes in use to stand out clearly from the rest, so the solve goes on by
 * two more digits, but not beyond this gap. */
static const double GAP_FOR_DERIVATIVES = 1e-10;

/* Starts warm if it can, and otherwise cold. Either way, the warm start is dropped. */
static wd_status load_first_flows(wd_workspace *workspace, wd_log *log) {
    const wd_method_operations *operations = workspace->operations;
    bool *warm = &workspace->solution.summary.warm_started;
    /* A result does not keep these: they name other folders, and say nothing against its flows. */
    wd_log *warnings = workspace->start_was_given ? wd_unrecorded(log) : NULL;
    if (workspace->start && operations->start_warm) {
        WD_TRY(operations->start_warm(workspace->method, workspace->start, workspace->flows, warm,
                                      warnings));
    } else if (workspace->start) {
        wd_warn(warnings, WD_NOWHERE, "only block-pairwise can start warm; starting cold");
    }
    wd_workspace_drop_start(workspace);
    return *warm ? WD_OK : operations->start_cold(workspace->method, workspace->flows);
}

static void warn_if_unsettled(const wd_solve *self) {
    const wd_workspace *workspace = self->workspace;
    if (workspace->problem.opposition &&
        workspace->solution.summary.outcome == WD_OUTCOME_STALLED) {
        wd_warn(self->log, WD_NOWHERE,
                "the flows at give-way junctions did not settle, and the least gap was %.3g; look "
                "for delays that jump, or that rise far faster with the opposing flow than with "
                "their own",
                self->best.relative);
    }
}

static wd_status iterate_from_first_flows(wd_solve *self) {
    wd_workspace *workspace = self->workspace;
    const wd_settings *settings = &workspace->settings;
    wd_solution *solution = &workspace->solution;
    bool proportional = wd_workspace_wants_proportion(workspace);
    double gap = settings->gap;
    if (settings->sensitivity) {
        gap = fmin(gap, fmax(gap / 100, GAP_FOR_DERIVATIVES));
    }
    WD_TRY(wd_iterate_to(self, proportional ? wd_gap_before_division(settings) : gap));
    /* The list of iterations begins with the first flows, which the limit does not count. */
    bool has_iterations_left = solution->iterations.count <= settings->max_iterations;
    if (proportional && wd_solve_meets_target(self) && !self->stopped && has_iterations_left) {
        WD_TRY(wd_make_proportional(self));
    }
    if (wd_solve_meets_target(self)) {
        solution->summary.outcome = WD_OUTCOME_CONVERGED;
    }
    warn_if_unsettled(self);
    solution->summary.iterations = solution->iterations.count - 1;
    wd_workspace_check_proportion(workspace, self->log);
    return wd_solution_describe(solution, &workspace->problem, workspace->flows,
                                self->best.absolute, self->best.relative);
}

/* Keeps the router, and with it the oracle's hierarchy, if it still suits. */
static wd_status set_up_router(wd_workspace *workspace) {
    const wd_settings *settings = &workspace->settings;
    bool suits = workspace->router_is_reusable &&
                 wd_router_suits(&workspace->router, settings->oracle, settings->threads);
    workspace->router_is_reusable = false;
    if (suits) {
        return WD_OK;
    }
    wd_router_release(&workspace->router);
    return wd_router_create(&workspace->router, &workspace->problem, settings->oracle,
                            settings->threads);
}

wd_status wd_workspace_set_up_router(wd_workspace *workspace) {
    WD_TRY(set_up_router(workspace));
    workspace->router_is_reusable = true;
    return WD_OK;
}

wd_status wd_workspace_find_equilibrium(wd_workspace *workspace, wd_log *log) {
    WD_TRY(set_up_router(workspace));
    wd_solve solve;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_solve_begin(&solve, workspace, log));
    if (workspace->problem.has_logit) {
        WD_TRY_OR_CLEAN_UP(wd_solve_logit(&solve));
    } else {
        WD_TRY_OR_CLEAN_UP(load_first_flows(workspace, log));
        WD_TRY_OR_CLEAN_UP(iterate_from_first_flows(&solve));
    }
    workspace->solved = true;
    workspace->solve_count++;
    workspace->solved_revision = wd_scenario_revision(workspace->scenario);
    workspace->router_is_reusable = !solve.stopped;
cleanup:
    wd_solve_end(&solve);
    return status;
}
