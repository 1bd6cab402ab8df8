/* The public ways to solve. wd_assign and wd_scenario_run use a workspace once; a program that
 * keeps one takes the same two steps by wd_workspace_solve and wd_workspace_result. */
#include "run/run.h"

#include "analysis/answers.h"
#include "analysis/gradient.h"
#include "analysis/groups/run_groups.h"
#include "analysis/plausibility.h"
#include "demand/pivot.h"
#include "model/settings.h"
#include "support/warnings.h"
#include "wardrop.h"

static bool reads_routes(const wd_result *result) {
    return wd_scenario_reports_routes(result->scenario) || wd_stores_comparison(&result->settings);
}

/* Runs all the analyses that the scenario asks for. */
static wd_status analyse(wd_result *result, wd_workspace *workspace, wd_log *log) {
    const wd_scenario *scenario = result->scenario;
    if (scenario->network->turns.count > 0) {
        WD_TRY(wd_answer_turns(result, workspace));
    }
    if (wd_network_has_node_delays(scenario->network)) {
        WD_TRY(wd_answer_node_delays(result, workspace));
    }
    if (scenario->counts.count > 0) {
        WD_TRY(wd_answer_counts(result, workspace, log));
    }
    if (result->settings.sensitivity) {
        WD_TRY(wd_answer_sensitivity(result, workspace, log));
    }
    if (result->solution.realised.classes.count > 0) {
        WD_TRY(wd_answer_trip_changes(result));
    }
    WD_TRY(wd_answer_groups(result));
    return reads_routes(result) ? wd_answer_from_routes(result, workspace, log) : WD_OK;
}

/* Gives the result the workspace's solution, the answers that follow from it, and their warnings.
 */
static wd_status answer(wd_result *result, wd_workspace *workspace, wd_log *log) {
    wd_solution_release(&result->solution);
    WD_TRY(wd_solution_copy(&result->solution, &workspace->solution));
    WD_TRY(wd_warnings_add(&result->warnings, &workspace->warnings));
    wd_recorder recorder;
    wd_status status = analyse(result, workspace, wd_recorder_begin(&recorder, log));
    return wd_recorder_end(&recorder, status, &result->warnings);
}

/* Whether the result is to hold a warm start. A plain assignment has no use for one. */
static bool keeps_routes(const wd_result *result) {
    return wd_stores_routes(&result->settings) && result->scenario->name;
}

/* Finds the equilibrium, after refusing what the method cannot answer or the memory cannot hold. */
static wd_status check_and_solve(wd_workspace *workspace, const wd_settings *settings,
                                 wd_log *log) {
    const wd_scenario *scenario = workspace->scenario;
    WD_TRY(wd_workspace_prepare(workspace, settings, log));
    if (!wd_method_keeps_routes(settings->method) && wd_scenario_traces_routes(scenario)) {
        return WD_REFUSE(
            log, WD_NOWHERE,
            "<subarea>, <select> and <paths> need routes, which the method %s does not keep; use "
            "block-pairwise",
            wd_method_name(settings->method));
    }
    if (settings->sensitivity) {
        WD_TRY(wd_check_differentiable(scenario, settings, log));
    }
    WD_TRY(wd_find_equilibrium_with_demand(workspace, log));
    return wd_warn_if_implausible(scenario, &workspace->solution, log);
}

/* Solves, and keeps the warnings for the results that are made of this solve. */
static wd_status solve(wd_workspace *workspace, const wd_settings *settings, wd_log *log) {
    wd_recorder recorder;
    wd_status status = check_and_solve(workspace, settings, wd_recorder_begin(&recorder, log));
    return wd_recorder_end(&recorder, status, &workspace->warnings);
}

wd_status wd_workspace_solve(wd_workspace *workspace, wd_log *log) {
    wd_status status = solve(workspace, workspace->scenario->settings, log);
    if (workspace->start != workspace->own_start) {
        wd_workspace_drop_start(workspace); /* it was lent for this call only */
    }
    return wd_conclude(log, status);
}

static wd_status make_result(wd_workspace *workspace, wd_result **result, wd_log *log) {
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_result_create(workspace->scenario, NULL, NULL, &workspace->settings, result, log));
    WD_TRY(answer(*result, workspace, log));
    if (keeps_routes(*result)) {
        WD_TRY(wd_workspace_copy_routes(workspace, &(*result)->warm_start));
    }
    return (*result)->od_costs ? wd_od_costs_copy_trips((*result)->od_costs) : WD_OK;
}

wd_status wd_workspace_result(wd_workspace *workspace, wd_result **result, wd_log *log) {
    *result = NULL;
    return wd_result_conclude(result, make_result(workspace, result, log), log);
}

/* Solves, and fills in a new result. The workspace is of no further use, so the result takes its
 * routes and its trips, and need not copy them. */
static wd_status fill_result(wd_result *result, wd_workspace *workspace, wd_log *log) {
    workspace->scenario = result->scenario;
    WD_TRY(solve(workspace, &result->settings, log));
    if (reads_routes(result)) {
        WD_TRY(wd_workspace_shrink_method(workspace));
    }
    WD_TRY(answer(result, workspace, log));
    if (keeps_routes(result)) {
        WD_TRY(wd_workspace_take_routes(workspace, &result->warm_start));
    }
    if (result->od_costs) {
        wd_od_costs_take_trips(result->od_costs, &workspace->problem);
    }
    return WD_OK;
}

wd_status wd_assign(const wd_network *network, const wd_demand *demand, const wd_settings *settings,
                    wd_result **result, wd_log *log) {
    wd_workspace workspace = {0};
    wd_status status = wd_result_create(NULL, network, demand, settings, result, log);
    if (status == WD_OK) {
        status = fill_result(*result, &workspace, log);
    }
    wd_workspace_release(&workspace);
    return wd_result_conclude(result, status, log);
}

wd_status wd_run_once(const wd_scenario *scenario, const wd_warm_start *start,
                      wd_warm_start *own_start, wd_result **result, wd_log *log) {
    wd_workspace workspace = {.start = start, .own_start = own_start, .start_was_given = true};
    wd_status status = wd_result_create(scenario, NULL, NULL, scenario->settings, result, log);
    if (status == WD_OK) {
        status = fill_result(*result, &workspace, log);
    }
    wd_workspace_release(&workspace);
    return wd_result_conclude(result, status, log);
}

wd_status wd_scenario_run_from(const wd_scenario *scenario, const wd_result *earlier,
                               wd_result **result, wd_log *log) {
    if (earlier && !earlier->warm_start) {
        wd_warn(log, WD_NOWHERE, "the earlier result kept no routes; starting cold");
    }
    return wd_run_once(scenario, earlier ? earlier->warm_start : NULL, NULL, result, log);
}
