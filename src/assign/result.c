#include "assign/result.h"

#include <math.h>

#include "assign/settings.h"
#include "base/clock.h"
#include "base/log.h"

wd_status wd_result_create(const wd_network *network, const wd_demand *demand,
                           const wd_settings *settings, wd_result **result, wd_log *log) {
    *result = WD_NEW(wd_result, 1);
    if (!*result) {
        return WD_ERROR_MEMORY;
    }
    **result = (wd_result){.network = network,
                           .demand = demand,
                           .settings = settings ? *settings : wd_default_settings(),
                           .start_time = wd_now(),
                           .links = WD_NEW(wd_link_result, network->links.count)};
    return (*result)->links ? wd_settings_resolve(&(*result)->settings, network, log)
                            : WD_ERROR_MEMORY;
}

void wd_result_destroy(wd_result *result) {
    if (result) {
        free(result->links);
        free(result->iterations.items);
        free(result);
    }
}

wd_status wd_result_conclude(wd_result **result, wd_status status, wd_log *log) {
    if (status != WD_OK) {
        wd_result_destroy(*result);
        *result = NULL;
    }
    return wd_conclude(log, status);
}

double wd_result_elapsed(const wd_result *result) {
    return wd_now() - result->start_time;
}

static void describe_links(wd_result *result, const wd_problem *problem, const double *flows) {
    wd_sum objective = {0};
    wd_sum total_cost = {0};
    wd_sum total_time = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t link = problem->graph.link[arc];
        const wd_delay *delay = &result->network->links.items[link].delay;
        double flow = flows[arc];
        double time = wd_delay_time(delay, flow).value;
        double cost = time + problem->arc_costs[arc].charge;
        result->links[link] = (wd_link_result){
            .flow = flow,
            .time = time,
            .cost = cost,
            .volume_capacity_ratio = delay->capacity > 0 ? flow / delay->capacity : NAN};
        wd_sum_add(&objective, wd_problem_cost(problem, arc, flow).integral);
        wd_sum_add(&total_cost, flow * cost);
        wd_sum_add(&total_time, flow * time);
    }
    result->summary.objective = wd_sum_value(objective);
    result->summary.total_cost = wd_sum_value(total_cost);
    result->summary.total_time = wd_sum_value(total_time);
}

/* A closed node is two vertices that must each balance, so through traffic there shows too. */
static wd_status measure_imbalance(wd_result *result, const wd_problem *problem,
                                   const double *flows) {
    const wd_graph *graph = &problem->graph;
    wd_sum *surplus = WD_NEW(wd_sum, graph->vertex_count);
    if (!surplus) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        wd_sum_add(&surplus[graph->tail[arc]], -flows[arc]);
        wd_sum_add(&surplus[graph->head[arc]], flows[arc]);
    }
    for (size_t at = 0; at < problem->trips.destination_count; at++) {
        const wd_destination *destination = &problem->trips.destinations[at];
        for (int32_t i = 0; i < destination->origin_count; i++) {
            wd_sum_add(&surplus[destination->origins[i]], destination->trips[i]);
            wd_sum_add(&surplus[destination->vertex], -destination->trips[i]);
        }
    }
    for (int32_t node = 0; node < wd_ids_count(&result->network->node_ids); node++) {
        double imbalance = fmax(fabs(wd_sum_value(surplus[graph->departure[node]])),
                                fabs(wd_sum_value(surplus[graph->arrival[node]])));
        if (imbalance > result->summary.imbalance) {
            result->summary.imbalance = imbalance;
            result->summary.imbalance_node = wd_ids_text(&result->network->node_ids, node);
        }
    }
    free(surplus);
    return WD_OK;
}

wd_status wd_result_describe(wd_result *result, const wd_problem *problem, const double *flows,
                             double excess_cost, double relative_gap) {
    wd_summary *summary = &result->summary;
    const wd_trip_table *trips = &problem->trips;
    summary->relative_gap = relative_gap;
    summary->average_excess_cost = trips->assigned > 0 ? excess_cost / trips->assigned : 0;
    summary->trips_read = trips->read;
    summary->trips_intrazonal = trips->intrazonal;
    summary->trips_unreachable = trips->unreachable;
    summary->trips_assigned = trips->assigned;
    describe_links(result, problem, flows);
    WD_TRY(measure_imbalance(result, problem, flows));
    summary->seconds = wd_result_elapsed(result);
    return WD_OK;
}

const char *wd_outcome_name(wd_outcome outcome) {
    static const char *const NAMES[] = {
        [WD_CONVERGED] = "converged",   [WD_ITERATION_LIMIT] = "iteration_limit",
        [WD_TIME_LIMIT] = "time_limit", [WD_INTERRUPTED] = "interrupted",
        [WD_STALLED] = "stalled",       [WD_NOT_CONVERGED] = "not_converged",
        [WD_INFEASIBLE] = "infeasible"};
    return (size_t)outcome < WD_COUNT(NAMES) ? NAMES[outcome] : NULL;
}

const wd_summary *wd_result_summary(const wd_result *result) {
    return &result->summary;
}

const wd_settings *wd_result_settings(const wd_result *result) {
    return &result->settings;
}

const wd_link_result *wd_result_link(const wd_result *result, size_t link) {
    return link < result->network->links.count ? &result->links[link] : NULL;
}

const wd_progress *wd_result_iteration(const wd_result *result, size_t iteration) {
    return iteration < result->iterations.count ? &result->iterations.items[iteration] : NULL;
}
