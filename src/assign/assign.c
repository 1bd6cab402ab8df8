/* Runs any method in the general solver loop, and keeps the best flows that it sees. */
#include "wardrop/assign.h"

#include <math.h>

#include "assign/plugins.h"
#include "assign/result.h"
#include "assign/settings.h"
#include "base/log.h"

/* Sweeps that lower neither the best gap nor the best objective, before a run gives up. */
enum {
    FRUITLESS_SWEEPS = 20
};

typedef struct {
    wd_result *result;
    wd_problem problem;
    wd_router router;
    wd_oracle_state routing;
    fw_objective *objective;
    fw_oracle *oracle;
    fw_step_rule *step_rule;
    fw_settings *solver_settings;
    fw_solver *solver;

    double *best_flows;
    double best_gap;
    double best_relative_gap;
    double least_objective;
    size_t last_gain; /* the iteration that last lowered the gap or the objective */
    bool cut_short;   /* for the reason in the summary's outcome */
    bool out_of_memory;
} assignment;

/* There is nothing to hand back until the first flows are measured. */
static bool must_stop(void *state) {
    assignment *run = state;
    wd_result *result = run->result;
    const wd_settings *settings = &result->settings;
    if (!run->cut_short && result->iterations.count > 0) {
        bool interrupted = settings->interrupted && settings->interrupted(settings->callback_state);
        run->cut_short = interrupted || wd_result_elapsed(result) >= settings->time_limit;
        result->summary.outcome = interrupted ? WD_INTERRUPTED : WD_TIME_LIMIT;
    }
    return run->cut_short;
}

static void keep_if_best(assignment *run, const fw_iterate *iterate) {
    if (iterate->iteration == 0 || iterate->scaled_gap < run->best_relative_gap) {
        run->best_gap = iterate->gap;
        run->best_relative_gap = iterate->scaled_gap;
        run->last_gain = iterate->iteration;
        /* A step that empties an arc can overshoot zero by a rounding. */
        for (int32_t arc = 0; arc < run->problem.graph.arc_count; arc++) {
            run->best_flows[arc] = iterate->point[arc] > 0 ? iterate->point[arc] : 0;
        }
    }
    if (iterate->iteration == 0 || iterate->value < run->least_objective * (1 - 1e-15)) {
        run->least_objective = iterate->value;
        run->last_gain = iterate->iteration;
    }
}

static bool observe(void *state, const fw_iterate *iterate) {
    assignment *run = state;
    wd_result *result = run->result;
    wd_progress progress = {.iteration = iterate->iteration,
                            .seconds = wd_result_elapsed(result),
                            .relative_gap = iterate->scaled_gap,
                            .objective = iterate->value};
    if (!WD_PUSH(result->iterations, progress)) {
        run->out_of_memory = true;
        return false;
    }
    keep_if_best(run, iterate);
    if (result->settings.progress) {
        result->settings.progress(result->settings.callback_state, &progress);
    }
    return !must_stop(run);
}

static fw_status sweep(void *state, const fw_iterate *iterate, double *flows, bool *moved) {
    assignment *run = state;
    *moved = iterate->iteration - run->last_gain < FRUITLESS_SWEEPS;
    return wd_plugin_status(
        wd_block_pairwise_improve(run->routing.block_pairwise, iterate->scaled_gap, flows));
}

static wd_status create_solver(assignment *run) {
    const wd_settings *settings = &run->result->settings;
    const wd_method_recipe *recipe = wd_recipe_of(settings->method);
    run->objective = wd_objective_plugin(&run->problem);
    run->routing.router = &run->router;
    run->oracle = wd_oracle_plugin(&run->routing);

    fw_settings *solver = run->solver_settings = fw_settings_create();
    if (!run->objective || !run->oracle || !solver ||
        (recipe->create_step_rule && recipe->create_step_rule(&run->step_rule) != FW_OK)) {
        return WD_ERROR_MEMORY;
    }
    solver->method = recipe->method;
    solver->step_rule = run->step_rule;
    solver->tolerance = settings->gap;
    solver->gap_scale = FW_GAP_OVER_LINEAR_COST;
    solver->max_iterations = settings->max_iterations;
    solver->progress = observe;
    solver->progress_state = run;
    solver->improve = sweep;
    solver->improve_state = run;
    return fw_solver_create(run->objective, run->oracle, solver, &run->solver) == FW_OK
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Leaves the first flows in best_flows. */
static wd_status load_first_flows(assignment *run) {
    if (run->result->settings.method == WD_METHOD_BLOCK_PAIRWISE) {
        run->routing.block_pairwise = wd_block_pairwise_create(&run->router);
        return run->routing.block_pairwise
                   ? wd_block_pairwise_start(run->routing.block_pairwise, run->best_flows)
                   : WD_ERROR_MEMORY;
    }
    double *free_costs = WD_NEW(double, run->problem.graph.arc_count);
    if (!free_costs) {
        return WD_ERROR_MEMORY;
    }
    (void)wd_problem_evaluate(&run->problem, run->best_flows, free_costs);
    wd_status status = wd_router_load_shortest(&run->router, free_costs, run->best_flows);
    free(free_costs);
    return status;
}

static wd_status iterate_to_the_end(assignment *run, wd_log *log) {
    fw_outcome outcome = FW_STOPPED;
    fw_status status = wd_plugin_status(load_first_flows(run));
    if (status == FW_OK) {
        status = fw_solver_start(run->solver, run->best_flows);
    }
    if (status == FW_OK) {
        status = fw_solver_run(run->solver, &outcome);
    }
    if (status == FW_ERROR_MEMORY || run->out_of_memory) {
        return WD_ERROR_MEMORY;
    }
    if (status != FW_OK && !run->cut_short) {
        return WD_FAIL(log, WD_ERROR_SOLVER, WD_NOWHERE, "the solver failed: %s",
                       fw_status_message(status));
    }
    wd_summary *summary = &run->result->summary;
    const wd_outcome outcomes[] = {[FW_CONVERGED] = WD_CONVERGED,
                                   [FW_ITERATION_LIMIT] = WD_ITERATION_LIMIT,
                                   [FW_STOPPED] = summary->outcome,
                                   [FW_STALLED] = WD_STALLED};
    summary->outcome = outcomes[outcome];
    summary->iterations = run->result->iterations.count - 1;
    return WD_OK;
}

static wd_status solve(assignment *run, wd_log *log) {
    wd_result *result = run->result;
    const wd_settings *settings = &result->settings;
    WD_TRY(wd_problem_build(&run->problem, result->network, result->demand, settings, log));
    WD_TRY(wd_router_create(&run->router, &run->problem, settings->oracle, settings->threads));
    run->router.abandon = must_stop;
    run->router.abandon_state = run;
    run->best_flows = WD_NEW(double, run->problem.graph.arc_count);
    if (!run->best_flows) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(create_solver(run));
    WD_TRY(iterate_to_the_end(run, log));
    return wd_result_describe(result, &run->problem, run->best_flows, run->best_gap,
                              run->best_relative_gap);
}

wd_status wd_assign(const wd_network *network, const wd_demand *demand, const wd_settings *settings,
                    wd_result **result, wd_log *log) {
    wd_status status = wd_result_create(network, demand, settings, result, log);
    assignment run = {.result = *result};
    if (status == WD_OK) {
        status = solve(&run, log);
    }
    fw_solver_destroy(run.solver);
    fw_settings_destroy(run.solver_settings);
    fw_step_rule_destroy(run.step_rule);
    fw_oracle_destroy(run.oracle);
    fw_objective_destroy(run.objective);
    wd_block_pairwise_destroy(run.routing.block_pairwise);
    wd_router_release(&run.router);
    wd_problem_release(&run.problem);
    free(run.best_flows);
    return wd_result_conclude(result, status, log);
}
