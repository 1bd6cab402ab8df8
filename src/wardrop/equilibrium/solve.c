/* One solve of a prepared workspace, by any method: the first flows, libfrankwolfe's loop, and the
 * step to proportional flows where those are wanted. The solve keeps the flows with the lowest gap
 * that it has seen, and has converged if that gap meets the target, whatever ended it. Under
 * <logit>, that solve only fixes the efficient links, and logit/logit.h goes on from it. */
#include <math.h>

#include "equilibrium/logit/logit.h"
#include "equilibrium/opposition.h"
#include "equilibrium/plugins.h"
#include "equilibrium/workspace.h"
#include "model/counts.h"
#include "support/warnings.h"

/* Proportional flows need the routes in use to stand out clearly from the rest, so the solve goes
 * on to this gap first. */
static const double GAP_FOR_PROPORTION = 1e-11;

/* So do derivatives, for which it goes on by two more digits, but not beyond this gap. */
static const double GAP_FOR_DERIVATIVES = 1e-10;

/* Flows that miss the proportional ones by more than this share of the largest get a warning. */
static const double LOOSE_PROPORTION = 1e-3;

typedef struct {
    double absolute;
    double relative;
} gap_of_flows;

typedef struct {
    wd_workspace *workspace;
    wd_log *log;
    fw_objective *objective;
    fw_oracle *oracle;
    fw_settings *loop;

    gap_of_flows best; /* of the workspace's flows */
    bool measured;     /* `best` is known, so the solve may be stopped */
    bool stopped;      /* by the time limit or an interruption, as the summary's outcome says */
    bool out_of_memory;
} solve;

/* Polled between iterations, and by the router within them. Once true, it stays so. */
static bool must_stop(void *state) {
    solve *self = state;
    const wd_settings *settings = &self->workspace->settings;
    wd_solution *solution = &self->workspace->solution;
    if (self->stopped || !self->measured) {
        return self->stopped;
    }
    bool interrupted = settings->interrupted && settings->interrupted(settings->callback_state);
    if (interrupted || wd_solution_elapsed(solution) >= settings->time_limit) {
        self->stopped = true;
        solution->summary.outcome = interrupted ? WD_OUTCOME_INTERRUPTED : WD_OUTCOME_TIME_LIMIT;
    }
    return self->stopped;
}

/* The loop's progress function: keeps the best flows, and logs the iteration. */
static bool observe(void *state, const fw_iterate *iterate) {
    solve *self = state;
    wd_workspace *workspace = self->workspace;
    if (!self->measured || iterate->scaled_gap < self->best.relative) {
        self->best = (gap_of_flows){iterate->gap, iterate->scaled_gap};
        /* A step that empties an arc can overshoot zero by a rounding. */
        for (size_t i = 0; i < wd_problem_size(&workspace->problem); i++) {
            workspace->flows[i] = iterate->point[i] > 0 ? iterate->point[i] : 0;
        }
    }
    self->measured = true;
    self->out_of_memory = wd_solution_note_iteration(
                              &workspace->solution, &workspace->settings, iterate->scaled_gap,
                              workspace->problem.opposition ? NAN : iterate->objective) != WD_OK;
    return !self->out_of_memory && !must_stop(self);
}

static fw_status run_loop(const solve *self, fw_outcome *outcome) {
    fw_solver *solver = NULL;
    fw_status status = fw_solver_create(self->objective, self->oracle, self->loop, &solver);
    if (status != FW_OK) {
        return status;
    }
    status = fw_solver_start(solver, self->workspace->flows);
    if (status == FW_OK) {
        status = fw_solver_run(solver, outcome);
    }
    fw_solver_destroy(solver);
    return status;
}

/* Iterates from the workspace's flows towards a gap, within what is left of the iteration limit.
 * Leaves in the summary's outcome why that ended. */
static wd_status iterate_to(solve *self, double gap) {
    wd_solution *solution = &self->workspace->solution;
    self->loop->gap = gap;
    self->loop->max_iterations =
        self->workspace->settings.max_iterations - solution->iterations.count;
    self->measured = false;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    fw_status status = run_loop(self, &outcome);
    if (status == FW_ERROR_MEMORY || self->out_of_memory) {
        return WD_ERROR_MEMORY;
    }
    /* A pass that was abandoned reaches the loop as a failure of its plugin. */
    if (status != FW_OK && !self->stopped) {
        return WD_FAIL(self->log, WD_ERROR_SOLVER, WD_NOWHERE, "the solver failed: %s",
                       fw_status_message(status));
    }
    if (!self->stopped) {
        solution->summary.outcome =
            outcome == FW_OUTCOME_STALLED ? WD_OUTCOME_STALLED : WD_OUTCOME_ITERATION_LIMIT;
    }
    return WD_OK;
}

static bool meets_target(const solve *self) {
    return self->best.relative <= self->workspace->settings.gap;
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
static void measure_proportionality(const solve *self, const double *converged,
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

/* Makes converged flows proportional, and iterates until they have converged again. If the solve
 * ends before that, it goes back to the converged flows. Their routes come back too where the
 * scenario reports routes; for costs and warm starts the new ones serve as well, and a copy of all
 * bushes is spared. */
static wd_status make_proportional(solve *self) {
    wd_workspace *workspace = self->workspace;
    size_t size = wd_problem_size(&workspace->problem) * sizeof(double);
    const gap_of_flows converged_gap = self->best;
    double *converged = wd_allocate(1, size);
    double *proportional = wd_allocate(1, size);
    wd_warm_start *routes = NULL;
    wd_status status = WD_ERROR_MEMORY;
    if (!converged || !proportional) {
        goto cleanup;
    }
    if (wd_scenario_reports_routes(workspace->scenario)) {
        WD_TRY_OR_CLEAN_UP(wd_workspace_copy_routes(workspace, &routes));
    }
    memcpy(converged, workspace->flows, size);
    wd_oppose(&workspace->problem, converged);
    WD_TRY_OR_CLEAN_UP(workspace->operations->make_proportional(
        workspace->method, converged_gap.relative, workspace->flows));
    memcpy(proportional, workspace->flows, size);
    bool fitted = !self->stopped; /* a stop cuts the fit short without an error */
    if (fitted) {
        WD_TRY_OR_CLEAN_UP(iterate_to(self, fmin(workspace->settings.gap, GAP_FOR_PROPORTION)));
    }
    if (fitted && meets_target(self)) {
        measure_proportionality(self, converged, proportional);
    } else {
        memcpy(workspace->flows, converged, size);
        self->best = converged_gap;
        if (routes) {
            put_back_routes(workspace, routes);
        }
    }
cleanup:
    wd_warm_start_destroy(routes);
    free(converged);
    free(proportional);
    return status;
}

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

static void warn_if_unsettled(const solve *self) {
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

static wd_status iterate_from_first_flows(solve *self) {
    wd_workspace *workspace = self->workspace;
    const wd_settings *settings = &workspace->settings;
    wd_solution *solution = &workspace->solution;
    bool proportional = wd_workspace_wants_proportion(workspace);
    double gap = settings->gap;
    if (settings->sensitivity) {
        gap = fmin(gap, fmax(gap / 100, GAP_FOR_DERIVATIVES));
    }
    WD_TRY(iterate_to(self, proportional ? fmin(gap, GAP_FOR_PROPORTION) : gap));
    /* The list of iterations begins with the first flows, which the limit does not count. */
    bool has_iterations_left = solution->iterations.count <= settings->max_iterations;
    if (proportional && meets_target(self) && !self->stopped && has_iterations_left) {
        WD_TRY(make_proportional(self));
    }
    if (meets_target(self)) {
        solution->summary.outcome = WD_OUTCOME_CONVERGED;
    }
    warn_if_unsettled(self);
    solution->summary.iterations = solution->iterations.count - 1;
    wd_workspace_check_proportion(workspace, self->log);
    return wd_solution_describe(solution, &workspace->problem, workspace->flows,
                                self->best.absolute, self->best.relative);
}

/* Fixes the efficient links at the user equilibrium. That always starts cold, so that they cannot
 * depend on a warm start. Clears *settled if a limit ended it. */
static wd_status find_efficient_links(solve *self, bool *settled) {
    wd_workspace *workspace = self->workspace;
    wd_efficient_links_destroy(workspace->efficient_links);
    workspace->efficient_links = NULL;
    WD_TRY(workspace->operations->start_cold(workspace->method, workspace->flows));
    WD_TRY(iterate_to(self, WD_GAP_FOR_EFFICIENT_LINKS));
    *settled = self->best.relative <= WD_GAP_FOR_EFFICIENT_LINKS ||
               workspace->solution.summary.outcome == WD_OUTCOME_STALLED;
    if (!*settled || self->best.relative > GAP_FOR_PROPORTION) {
        wd_warn(self->log, WD_NOWHERE,
                "the efficient links of <logit> are those of a user equilibrium that ended at a "
                "gap of %.3g, and may differ from the exact one's",
                self->best.relative);
    }
    return wd_fix_efficient_links(workspace);
}

/* The solve of a problem with logit classes, which takes only the totals of a warm start. `totals`
 * is room for those. It has converged if its residuals meet the target, whatever its gap. */
static wd_status solve_logit_from(solve *self, double *totals) {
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

static wd_status solve_logit(solve *self) {
    double *totals = WD_NEW(double, self->workspace->problem.graph.arc_count);
    wd_status status = totals ? solve_logit_from(self, totals) : WD_ERROR_MEMORY;
    free(totals);
    return status;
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

/* Makes the method's state, the flows, and what libfrankwolfe's loop needs. */
static wd_status set_up_method(solve *self) {
    wd_workspace *workspace = self->workspace;
    wd_method method = workspace->settings.method;
    workspace->operations = wd_method_operations_of(method);
    WD_TRY(workspace->operations->create(&workspace->router, wd_method_traits_of(method),
                                         &workspace->method));
    workspace->flows = WD_NEW(double, wd_problem_size(&workspace->problem));
    self->objective = wd_objective_plugin(&workspace->problem);
    self->oracle = wd_oracle_plugin(&workspace->router);
    self->loop = fw_settings_create();
    if (!workspace->flows || !self->objective || !self->oracle || !self->loop) {
        return WD_ERROR_MEMORY;
    }
    self->loop->gap_scale = FW_GAP_OVER_LINEAR_COST;
    self->loop->progress = observe;
    self->loop->progress_state = self;
    workspace->operations->configure(workspace->method, self->loop);
    return WD_OK;
}

wd_status wd_workspace_find_equilibrium(wd_workspace *workspace, wd_log *log) {
    solve self = {.workspace = workspace, .log = log};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(set_up_router(workspace));
    workspace->router.abandon = must_stop;
    workspace->router.abandon_state = &self;
    WD_TRY_OR_CLEAN_UP(set_up_method(&self));
    if (workspace->problem.has_logit) {
        WD_TRY_OR_CLEAN_UP(solve_logit(&self));
    } else {
        WD_TRY_OR_CLEAN_UP(load_first_flows(workspace, log));
        WD_TRY_OR_CLEAN_UP(iterate_from_first_flows(&self));
    }
    workspace->solved = true;
    workspace->solve_count++;
    workspace->solved_revision = wd_scenario_revision(workspace->scenario);
    workspace->router_is_reusable = !self.stopped;
cleanup:
    workspace->router.abandon = NULL;
    workspace->router.abandon_state = NULL;
    fw_settings_destroy(self.loop);
    fw_oracle_destroy(self.oracle);
    fw_objective_destroy(self.objective);
    return status;
}
