#include "equilibrium/logit/stages.h"

#include "equilibrium/logit/logit.h"
#include "support/warnings.h"

/* A user equilibrium that stalls above this gap gets a warning. */
static const double DOUBTFUL_GAP = 1e-11;

/* Fixes the efficient links at the user equilibrium. That always starts cold, so that they cannot
 * depend on a warm start. Clears *settled if a limit ended it. */
static wd_status find_efficient_links(wd_solve *self, bool *settled) {
    wd_workspace *workspace = self->workspace;
    wd_efficient_links_destroy(workspace->efficient_links);
    workspace->efficient_links = NULL;
    WD_TRY(workspace->operations->start_cold(workspace->method, workspace->flows));
    WD_TRY(wd_iterate_to(self, WD_GAP_FOR_EFFICIENT_LINKS));
    *settled = self->best.relative <= WD_GAP_FOR_EFFICIENT_LINKS ||
               workspace->solution.summary.outcome == WD_OUTCOME_STALLED;
    if (!*settled || self->best.relative > DOUBTFUL_GAP) {
        wd_warn(self->log, WD_NOWHERE,
                "the efficient links of <logit> are those of a user equilibrium that ended at a "
                "gap of %.3g, and may differ from the exact one's",
                self->best.relative);
    }
    return wd_fix_efficient_links(workspace);
}

/* `totals` is room for those of the warm start. */
static wd_status solve_logit_from(wd_solve *self, double *totals) {
    wd_workspace *workspace = self->workspace;
    wd_solution *solution = &workspace->solution;
    bool *warm = &solution->summary.warm_started;
    if (workspace->start) {
        WD_TRY(wd_warm_start_totals(workspace->start, &workspace->problem, totals, warm));
    }
    if (workspace->start && !*warm && workspace->start_was_given) {
        wd_warn(wd_unrecorded(self->log), WD_NOWHERE,
                "the warm start is of another study; starting cold");
    }
    wd_workspace_drop_start(workspace);
    bool holds = workspace->holds_efficient_links && workspace->efficient_links &&
                 workspace->solved_revision == wd_scenario_revision(workspace->scenario);
    bool settled = true;
    if (!holds) {
        WD_TRY(find_efficient_links(self, &settled));
    }
    self->measured = true;
    wd_appraisal appraisal;
    WD_TRY(wd_find_logit_equilibrium(workspace, (wd_logit_start){!holds, *warm ? totals : NULL},
                                     &appraisal));
    if (settled && wd_residuals_meet(&solution->residuals, workspace->settings.gap)) {
        solution->summary.outcome = WD_OUTCOME_CONVERGED;
    }
    solution->summary.iterations = solution->iterations.count - 1;
    return wd_solution_describe(solution, &workspace->problem, workspace->flows,
                                appraisal.excess_cost, appraisal.relative_gap);
}

wd_status wd_solve_logit(wd_solve *self) {
    double *totals = WD_NEW(double, self->workspace->problem.graph.arc_count);
    wd_status status = totals ? solve_logit_from(self, totals) : WD_ERROR_MEMORY;
    free(totals);
    return status;
}
