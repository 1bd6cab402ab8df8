/* Runs the parts of a baseline in turn: the equilibrium, and then the linear programs that are set
 * beside it. None of those starts from the equilibrium, so they are an independent check of it.
 *
 *     beckmann.h      the assignment problem itself, with tangents in place of its objective
 *     subproblem.h    Frank-Wolfe's linear subproblem, by GLPK and by the shortest-path oracles
 *     capacities.h    the cheapest flows within hard capacities
 *
 * The first and the last generate paths as columns (master.h, path_pool.h). All three build a wd_lp
 * (lp.h), which simplex.h hands to GLPK. Their findings go into the result's record (record.h). */
#include "analysis/groups/run_groups.h"
#include "analysis/plausibility.h"
#include "baseline/beckmann.h"
#include "baseline/capacities.h"
#include "baseline/node_arc.h"
#include "baseline/record.h"
#include "baseline/size.h"
#include "baseline/subproblem.h"
#include "equilibrium/workspace.h"
#include "model/responses.h"
#include "model/settings.h"
#include "support/warnings.h"

/* Shares of the time that is left, for the equilibrium and for the Beckmann program's first turn.
 * The other programs divide the rest equally, with a second turn of Beckmann's if it needs one. */
static const double EQUILIBRIUM_TIME = 0.3;
static const double FIRST_TURN_TIME = 0.6;

/* A relative gap may be this far below zero by rounding alone. */
static const double GAP_ROUNDING = 1e-12;

typedef struct {
    wd_result *result;
    wd_baseline_record *record;
    wd_workspace equilibrium;
    const wd_problem *problem; /* the workspace's */
    wd_beckmann beckmann;
    wd_capacitated capacitated;
} baseline_run;

/* A budget that starts now, with this share of the time that is left. */
static wd_budget budget_of(const baseline_run *run, double share) {
    const wd_result *result = run->result;
    double left = result->settings.time_limit - wd_result_elapsed(result);
    return (wd_budget){&result->settings, wd_now(), wd_now() + share * left, WD_OUTCOME_CONVERGED};
}

/* The run's outcome is that of the first part that stopped early, unless one was interrupted. */
static void note_outcome(const baseline_run *run, wd_outcome outcome) {
    wd_outcome *overall = &run->result->solution.summary.outcome;
    if (*overall == WD_OUTCOME_CONVERGED || outcome == WD_OUTCOME_INTERRUPTED) {
        *overall = outcome;
    }
}

/* The equilibrium's lower bound is Frank-Wolfe's: the objective less the excess cost. */
static wd_status solve_equilibrium(baseline_run *run, wd_log *log) {
    const wd_solution *solved = &run->equilibrium.solution;
    wd_bounds *bounds = &run->record->equilibrium;
    WD_TRY(wd_workspace_find_equilibrium(&run->equilibrium, log));
    *bounds = (wd_bounds){.outcome = solved->summary.outcome,
                          .iterations = solved->summary.iterations,
                          .seconds = solved->summary.seconds};
    wd_bounds_set(bounds, fmax(solved->summary.objective - solved->excess_cost, 0),
                  solved->summary.objective);
    for (size_t link = 0; link < solved->link_count; link++) {
        run->record->links[link].equilibrium_flow = solved->links[link].flow;
    }
    note_outcome(run, bounds->outcome);
    return wd_warn_if_implausible(run->result->scenario, solved, log);
}

static wd_status solve_subproblem(const baseline_run *run, wd_subproblem_check *check,
                                  const double *flows, double time_share) {
    wd_budget budget = budget_of(run, time_share);
    WD_TRY(wd_subproblem_compare(check, run->problem, flows, &budget));
    note_outcome(run, check->outcome);
    return WD_OK;
}

static wd_status solve_capacities(baseline_run *run, double time_share) {
    const wd_graph *graph = &run->problem->graph;
    const wd_capacitated *answer = &run->capacitated;
    wd_baseline_record *record = run->record;
    wd_budget budget = budget_of(run, time_share);
    WD_TRY(wd_capacities_solve(&run->capacitated, run->problem, &budget));
    record->capacities = answer->bounds;
    record->summary.share = answer->share;
    record->summary.share_bound = answer->share_bound;
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        if (graph->kind[arc] == WD_ARC_LINK) {
            wd_baseline_link *link = &record->links[graph->link[arc]];
            double capacity = wd_free_capacity(run->problem, arc);
            link->free_capacity = isinf(capacity) ? NAN : capacity;
            link->capacitated_flow = answer->flows[arc];
            link->shadow_price = answer->shadow_prices[arc];
            link->share_price = answer->share_prices[arc];
            record->capacities.flow_difference =
                fmax(record->capacities.flow_difference,
                     fabs(link->capacitated_flow - link->equilibrium_flow));
        }
    }
    note_outcome(run, answer->bounds.outcome);
    return WD_OK;
}

/* Makes the Beckmann program's flows those of the result. Their relative gap is measured as for any
 * flows, and is not the gap between the program's bounds. */
static wd_status describe_beckmann_flows(baseline_run *run, wd_log *log) {
    wd_master *master = &run->beckmann.master;
    const double *flows = run->beckmann.best_flows;
    wd_appraisal found;
    WD_TRY(wd_router_appraise(&master->pool.router, flows, master->costs, &found));
    if (found.relative_gap < -GAP_ROUNDING) {
        return WD_FAIL(
            log, WD_ERROR_SOLVER, WD_NOWHERE,
            "the linear program's flows have a gap of %g, so they do not carry the trips",
            found.relative_gap);
    }
    return wd_solution_describe(&run->result->solution, run->problem, flows,
                                fmax(found.excess_cost, 0), fmax(found.relative_gap, 0));
}

static wd_status report_beckmann(baseline_run *run, wd_log *log) {
    wd_result *result = run->result;
    wd_bounds *bounds = &run->record->beckmann;
    WD_TRY(describe_beckmann_flows(run, log));
    WD_TRY(wd_answer_groups(result));
    *bounds = run->beckmann.bounds;
    for (size_t link = 0; link < result->network->links.count; link++) {
        bounds->flow_difference =
            fmax(bounds->flow_difference, fabs(result->solution.links[link].flow -
                                               run->record->links[link].equilibrium_flow));
    }
    result->solution.summary.iterations = bounds->iterations;
    note_outcome(run, bounds->outcome);
    return WD_OK;
}

static wd_status name_commodities(const baseline_run *run) {
    const wd_scenario *scenario = run->result->scenario;
    for (size_t block = 0; block < run->problem->block_count; block++) {
        size_t class_index = 0;
        int32_t node = wd_problem_block(run->problem, block, &class_index)->node;
        if (!WD_PUSH(run->record->commodities,
                     (wd_commodity_name){scenario->classes.items[class_index].name,
                                         wd_network_zone_id(scenario->network, node)})) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Builds the node-arc model to export, and notes its optimum, or NaN if that is not known. */
static wd_status prepare_export(baseline_run *run) {
    wd_baseline_record *record = run->record;
    double *objective = &record->summary.exported_objective;
    WD_TRY(name_commodities(run));
    if (record->models.exported == WD_MODEL_SUBPROBLEM) {
        *objective = record->at_free_flow.outcome == WD_OUTCOME_CONVERGED
                         ? record->at_free_flow.glpk_cost
                         : NAN;
        return wd_node_arc_subproblem(&record->exported, run->problem);
    }
    if (record->models.exported == WD_MODEL_CAPACITIES) {
        *objective = record->capacities.outcome == WD_OUTCOME_CONVERGED
                         ? record->capacities.upper_bound
                         : NAN;
        return wd_node_arc_capacities(&record->exported, run->problem, record->summary.share);
    }
    wd_budget budget = budget_of(run, 1);
    WD_TRY(wd_beckmann_finish_pieces(&run->beckmann, &budget, objective));
    note_outcome(run, budget.outcome);
    return wd_node_arc_beckmann(&record->exported, run->problem, run->beckmann.tangents);
}

static wd_status solve_programs(baseline_run *run, wd_log *log) {
    wd_baseline_record *record = run->record;
    const wd_baseline_settings *models = &record->models;
    /* The subproblem is solved at two sets of costs, and so counts twice. */
    double parts_left = 2 * models->subproblem + models->capacities;
    wd_budget budget = budget_of(run, parts_left > 0 ? FIRST_TURN_TIME : 1);
    WD_TRY(wd_beckmann_create(&run->beckmann, run->problem, budget.settings->oracle));
    WD_TRY(wd_beckmann_solve(&run->beckmann, models->tolerance, &budget, run->result));
    bool unfinished = run->beckmann.bounds.outcome == WD_OUTCOME_TIME_LIMIT;
    parts_left += unfinished;
    if (models->subproblem) {
        WD_TRY(solve_subproblem(run, &record->at_free_flow, NULL, 1 / parts_left--));
        WD_TRY(solve_subproblem(run, &record->at_equilibrium, run->equilibrium.flows,
                                1 / parts_left--));
    }
    if (models->capacities) {
        WD_TRY(solve_capacities(run, 1 / parts_left));
    }
    budget = budget_of(run, 1);
    if (unfinished) {
        WD_TRY(wd_beckmann_solve(&run->beckmann, models->tolerance, &budget, run->result));
    }
    WD_TRY(report_beckmann(run, log));
    if (models->exports) {
        WD_TRY(prepare_export(run));
    }
    run->result->solution.summary.seconds = wd_result_elapsed(run->result);
    return WD_OK;
}

static wd_status solve_all(baseline_run *run, wd_log *log) {
    wd_settings *settings = &run->result->settings;
    WD_TRY(wd_refuse_responses(run->result->scenario, WD_RESPONSE_GIVE_WAY, "a baseline",
                               "has no objective to minimise", log));
    WD_TRY(wd_refuse_responses(run->result->scenario, WD_RESPONSE_LOGIT | WD_RESPONSES_OF_DEMAND,
                               "a baseline", "has no linear program", log));
    settings->proportional = false; /* only link totals are compared */
    wd_settings for_equilibrium = *settings;
    for_equilibrium.progress = NULL;
    for_equilibrium.time_limit *= EQUILIBRIUM_TIME;
    run->equilibrium.scenario = run->result->scenario;
    run->equilibrium.problem.unreduced = true; /* the programs have a capacity for each link */
    WD_TRY(wd_workspace_prepare(&run->equilibrium, &for_equilibrium, log));
    run->problem = &run->equilibrium.problem;
    settings->memory_limit = wd_memory_allowed(settings);
    WD_TRY(wd_baseline_check_size(run->problem, &run->record->models, settings->memory_limit, log));
    if (wd_scenario_reports_routes(run->result->scenario) ||
        run->result->scenario->counts.count > 0) {
        wd_warn(log, WD_NOWHERE,
                "a baseline gives no skims, select links, subareas, paths or counts; run the "
                "scenario for those");
    }
    WD_TRY(solve_equilibrium(run, log));
    return solve_programs(run, log);
}

static wd_status fill_result(wd_result *result, const wd_baseline_settings *models, wd_log *log) {
    WD_TRY(wd_baseline_record_create(result, models, log));
    baseline_run run = {.result = result, .record = result->baseline};
    wd_recorder recorder;
    wd_status status = solve_all(&run, wd_recorder_begin(&recorder, log));
    status = wd_recorder_end(&recorder, status, &result->warnings);
    wd_beckmann_release(&run.beckmann);
    wd_capacitated_release(&run.capacitated);
    wd_workspace_release(&run.equilibrium);
    WD_TRY(status);
    return wd_attach_baseline_table(result);
}

wd_status wd_baseline(const wd_network *network, const wd_demand *demand,
                      const wd_settings *settings, const wd_baseline_settings *models,
                      wd_result **result, wd_log *log) {
    wd_status status = wd_result_create(NULL, network, demand, settings, result, log);
    if (status == WD_OK) {
        status = fill_result(*result, models, log);
    }
    return wd_result_conclude(result, status, log);
}

wd_status wd_scenario_baseline(const wd_scenario *scenario, const wd_baseline_settings *models,
                               wd_result **result, wd_log *log) {
    wd_status status = wd_result_create(scenario, NULL, NULL, scenario->settings, result, log);
    if (status == WD_OK) {
        status = fill_result(*result, models, log);
    }
    return wd_result_conclude(result, status, log);
}
