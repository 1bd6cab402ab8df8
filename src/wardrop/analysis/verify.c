/* wd_verify: judges link flows from any source, by whether they carry the trips and by their gap.
 * It finds shortest paths with igraph, so that it shares no search with the default oracle. */
#include <math.h>

#include "analysis/groups/run_groups.h"
#include "analysis/result.h"
#include "equilibrium/router.h"
#include "model/given.h"
#include "model/settings.h"
#include "support/warnings.h"
#include "wardrop/assign.h"

static const double DEFAULT_GAP = 1e-4;

/* Other tools write flows with few digits. So even without the setting `rounding`, a node's
 * imbalance may be this share of all trips, and the relative gap this far below zero. */
static const double ROUNDING = 1e-6;

typedef struct {
    wd_problem problem;
    wd_router router;
    double *flows; /* by arc */
    double *costs;
} verification;

/* Copies the flows from the links' order into the arcs', and refuses impossible ones. */
static wd_status take_flows(verification *check, const wd_network *network,
                            const double *link_flows, wd_log *log) {
    const wd_graph *graph = &check->problem.graph;
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        size_t link = (size_t)graph->link[arc];
        double flow = check->flows[arc] = link_flows[link];
        if (!(flow >= 0) || !wd_problem_can_cost(&check->problem, arc, flow)) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "the flow on link %s from %s to %s is %g; it must not be negative, "
                             "nor so large that its cost overflows",
                             wd_network_link_id(network, link), wd_network_link_from(network, link),
                             wd_network_link_to(network, link), flow);
        }
    }
    return WD_OK;
}

static int32_t most_arcs_at_a_vertex(const wd_graph *graph) {
    int32_t most = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        int32_t count = graph->first_out[vertex + 1] - graph->first_out[vertex] +
                        graph->first_in[vertex + 1] - graph->first_in[vertex];
        most = count > most ? count : most;
    }
    return most;
}

/* Decides the outcome. Flows are infeasible if a node does not balance, or if they cost less than
 * the shortest paths do, which shows that they do not carry all trips even where every node
 * balances. Both tests allow for each link's flow being off by half the unit that it was rounded
 * to. */
static wd_outcome judge(const verification *check, const wd_result *result, double total_cost) {
    const wd_summary *summary = &result->solution.summary;
    double per_link = result->settings.rounding / 2;
    double cost_margin = ROUNDING * total_cost;
    for (int32_t arc = 0; arc < check->problem.graph.arc_count; arc++) {
        cost_margin += per_link * check->costs[arc];
    }
    double flow_margin = ROUNDING * summary->trips_assigned +
                         per_link * most_arcs_at_a_vertex(&check->problem.graph);
    if (summary->imbalance > flow_margin ||
        summary->average_excess_cost * summary->trips_assigned < -cost_margin) {
        return WD_OUTCOME_INFEASIBLE;
    }
    return fabs(summary->relative_gap) <= result->settings.gap ? WD_OUTCOME_CONVERGED
                                                               : WD_OUTCOME_NOT_CONVERGED;
}

/* Finds the gap and the totals of the flows, and judges them. */
static wd_status measure(verification *check, wd_result *result) {
    wd_appraisal found;
    WD_TRY(wd_router_appraise(&check->router, check->flows, check->costs, &found));
    WD_TRY(wd_solution_describe(&result->solution, &check->problem, check->flows, found.excess_cost,
                                found.relative_gap));
    result->solution.summary.outcome = judge(check, result, found.total_cost);
    return wd_answer_groups(result);
}

static wd_status verify(verification *check, wd_result *result, const double *link_flows,
                        wd_log *log) {
    const wd_network *network = result->network;
    result->verified = true;
    if (network->turns.count > 0) {
        return WD_REFUSE(
            log, ((wd_place){network->file.path, 0}),
            "the network has turn penalties or bans, which link flows alone cannot be judged by");
    }
    if (wd_network_has_node_delays(network)) {
        return WD_REFUSE(log, ((wd_place){network->file.path, 0}),
                         "the network has node delays, which verify cannot judge");
    }
    check->flows = WD_NEW(double, network->links.count);
    check->costs = WD_NEW(double, network->links.count);
    if (!check->flows || !check->costs) {
        return WD_ERROR_MEMORY;
    }
    bool rebuilt = false;
    check->problem.unreduced = true; /* these flows may differ along a chain, or enter a dead end */
    WD_TRY(wd_problem_update(&check->problem, result->scenario, &result->settings, &rebuilt, log));
    WD_TRY(take_flows(check, network, link_flows, log));
    WD_TRY(wd_router_create(&check->router, &check->problem, result->settings.oracle,
                            result->settings.threads));
    return measure(check, result);
}

wd_status wd_verify(const wd_network *network, const wd_demand *demand, const double *flows,
                    size_t flow_count, const wd_settings *settings, wd_result **result,
                    wd_log *log) {
    wd_settings own = settings ? *settings : wd_default_settings();
    own.oracle = WD_ORACLE_IGRAPH;
    own.threads = 1;
    own.gap = isnan(own.gap) ? DEFAULT_GAP : own.gap;
    verification check = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_result_create(NULL, network, demand, &own, result, log));
    WD_TRY_OR_CLEAN_UP(wd_check_flow_count(network, flow_count, log));
    wd_recorder recorder;
    status = verify(&check, *result, flows, wd_recorder_begin(&recorder, log));
    status = wd_recorder_end(&recorder, status, &(*result)->warnings);
cleanup:
    wd_router_release(&check.router);
    wd_problem_release(&check.problem);
    free(check.flows);
    free(check.costs);
    return wd_result_conclude(result, status, log);
}
