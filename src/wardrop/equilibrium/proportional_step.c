/* A division adds little to the error of the flows that it divides. So a target that is looser than
 * the default is taken nearly at its word, and any other is solved as good as exactly. */
#include "equilibrium/proportional_step.h"

#include <math.h>

#include "equilibrium/opposition.h"
#include "model/counts.h"
#include "support/warnings.h"

/* At this gap, the routes in use stand out clearly from the rest. */
static const double GAP_FOR_EXACT_DIVISION = 1e-11;

/* Beyond this one, equal routes differ too much in cost to be told from unequal ones. */
static const double LOOSEST_GAP = 1e-6;

/* The division raises the gap a little. Solving to this share of the target leaves room for that,
 * so that it seldom needs mending. */
static const double SHARE_OF_TARGET = 0.25;

/* Flows that miss the proportional ones by more than this share of the largest get a warning. */
static const double LOOSE_PROPORTION = 1e-3;

static bool wants_exact_division(const wd_settings *settings) {
    return settings->sensitivity ||
           settings->gap <= wd_method_traits_of(settings->method)->default_gap;
}

double wd_gap_before_division(const wd_settings *settings) {
    return wants_exact_division(settings) ? fmin(settings->gap, GAP_FOR_EXACT_DIVISION)
                                          : fmin(SHARE_OF_TARGET * settings->gap, LOOSEST_GAP);
}

static double gap_after_division(const wd_settings *settings) {
    return wants_exact_division(settings) ? wd_gap_before_division(settings) : settings->gap;
}

bool wd_workspace_wants_proportion(const wd_workspace *workspace) {
    const wd_scenario *scenario = workspace->scenario;
    return workspace->settings.proportional && !workspace->problem.has_logit &&
           wd_method_keeps_routes(workspace->settings.method) &&
           (scenario->classes.count > 1 || scenario->network->turns.count > 0 ||
            wd_scenario_reports_routes(scenario) ||
            wd_counts_of_kind(scenario, WD_COUNT_OF_TURN) > 0);
}

void wd_workspace_check_proportion(wd_workspace *workspace, wd_log *log) {
    wd_solution *solution = &workspace->solution;
    solution->unfinished =
        wd_workspace_wants_proportion(workspace) && isnan(solution->summary.proportionality);
    if (solution->unfinished) {
        wd_warn(log, WD_NOWHERE,
                "the run ended before class, turn and select-link flows were made proportional");
    }
}

/* The proportional flows miss the converged totals by a little, and the sweeps that mend that move
 * them by a little. The larger of the two is the measure of proportionality. */
static void measure_proportionality(const wd_solve *self, const double *converged,
                                    const double *proportional) {
    wd_workspace *workspace = self->workspace;
    const wd_problem *problem = &workspace->problem;
    double misfit = 0;
    double largest = 0;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        if (wd_problem_fixes_total(problem, arc)) {
            double total = wd_problem_total(problem, converged, arc);
            misfit = fmax(misfit, fabs(wd_problem_total(problem, proportional, arc) - total));
            largest = fmax(largest, total);
        }
    }
    for (size_t i = 0; i < wd_problem_size(problem); i++) {
        misfit = fmax(misfit, fabs(workspace->flows[i] - proportional[i]));
    }
    workspace->solution.summary.proportionality = misfit;
    if (misfit > LOOSE_PROPORTION * largest) {
        wd_warn(self->log, WD_NOWHERE,
                "class, turn and select-link flows are proportional only to within a flow of %.3g; "
                "link totals are not affected",
                misfit);
    }
}

/* Gives the method back the bushes of wd_workspace_copy_routes, in exchange for its own. */
static void put_back_routes(const wd_workspace *workspace, wd_warm_start *routes) {
    for (size_t block = 0; block < routes->blocks.count; block++) {
        wd_bush *bush = wd_workspace_bush(workspace, block);
        wd_bush saved = routes->blocks.items[block].bush;
        routes->blocks.items[block].bush = *bush;
        *bush = saved;
    }
}

/* Applies the division, whose flows have been appraised, and iterates until their gap is restored.
 * If they miss the target, the solve may end before they meet it again. Where the scenario reports
 * routes, the old ones must then come back; for costs and warm starts the new ones serve as well.
 */
static wd_status adopt_division(wd_solve *self, const wd_division *division) {
    wd_workspace *workspace = self->workspace;
    wd_warm_start *routes = NULL;
    if (!wd_solve_meets_target(self) && wd_scenario_reports_routes(workspace->scenario)) {
        WD_TRY(wd_workspace_copy_routes(workspace, &routes));
    }
    wd_division_apply(division);
    double gap = gap_after_division(&workspace->settings);
    wd_status status = self->best.relative <= gap ? WD_OK : wd_iterate_to(self, gap);
    if (routes && !wd_solve_meets_target(self)) {
        put_back_routes(workspace, routes);
    }
    wd_warm_start_destroy(routes);
    return status;
}

wd_status wd_make_proportional(wd_solve *self) {
    wd_workspace *workspace = self->workspace;
    size_t size = wd_problem_size(&workspace->problem) * sizeof(double);
    const wd_gap converged_gap = self->best;
    double *converged = wd_allocate(1, size);
    double *proportional = wd_allocate(1, size);
    wd_division *division = NULL;
    wd_status status = WD_ERROR_MEMORY;
    if (!converged || !proportional) {
        goto cleanup;
    }
    memcpy(converged, workspace->flows, size);
    wd_oppose(&workspace->problem, converged);
    WD_TRY_OR_CLEAN_UP(workspace->operations->divide(workspace->method, converged_gap.relative,
                                                     workspace->flows, &division));
    bool fitted = !self->stopped; /* a stop cuts the fit short without an error */
    if (fitted) {
        WD_TRY_OR_CLEAN_UP(wd_appraise_flows(self, proportional));
        memcpy(proportional, workspace->flows, size);
        WD_TRY_OR_CLEAN_UP(adopt_division(self, division));
    }
    if (fitted && wd_solve_meets_target(self)) {
        measure_proportionality(self, converged, proportional);
    } else {
        memcpy(workspace->flows, converged, size);
        self->best = converged_gap;
    }
cleanup:
    wd_division_destroy(division);
    free(converged);
    free(proportional);
    return status;
}
