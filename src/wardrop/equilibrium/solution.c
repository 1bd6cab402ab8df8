/* Works out the figures of a solution from flows by arc. */
#include "equilibrium/solution.h"

#include <math.h>

#include "support/clock.h"
#include "support/deep_copy.h"

wd_status wd_solution_begin(wd_solution *solution, size_t class_count, size_t link_count) {
    *solution = (wd_solution){.summary = {.proportionality = NAN},
                              .start_time = wd_now(),
                              .link_count = link_count,
                              .class_count = class_count,
                              .links = WD_NEW(wd_link_result, link_count),
                              .class_flows = WD_NEW(double, class_count *link_count),
                              .class_totals = WD_NEW(wd_class_totals, class_count)};
    return solution->links && solution->class_flows && solution->class_totals ? WD_OK
                                                                              : WD_ERROR_MEMORY;
}

void wd_solution_release(wd_solution *solution) {
    free(solution->imbalance_node);
    free(solution->links);
    free(solution->class_flows);
    free(solution->class_totals);
    free(solution->iterations.items);
    free(solution->residuals.history.items);
    wd_realised_trips_release(&solution->realised);
    *solution = (wd_solution){0};
}

wd_status wd_solution_copy(wd_solution *copy, const wd_solution *solution) {
    bool whole = true;
    *copy = *solution;
    copy->imbalance_node = wd_copy_text(solution->imbalance_node, &whole);
    copy->summary.imbalance_node = copy->imbalance_node;
    WD_COPY_ARRAY(copy->links, copy->link_count, &whole);
    WD_COPY_ARRAY(copy->class_flows, copy->class_count * copy->link_count, &whole);
    WD_COPY_ARRAY(copy->class_totals, copy->class_count, &whole);
    WD_COPY_LIST(copy->iterations, &whole);
    WD_COPY_LIST(copy->residuals.history, &whole);
    wd_realised_trips_copy(&copy->realised, &whole);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

double wd_solution_elapsed(const wd_solution *solution) {
    return wd_now() - solution->start_time;
}

wd_status wd_solution_note_iteration(wd_solution *solution, const wd_settings *settings,
                                     double relative_gap, double objective) {
    wd_progress progress = {.iteration = solution->iterations.count,
                            .seconds = wd_solution_elapsed(solution),
                            .relative_gap = relative_gap,
                            .objective = objective};
    if (!WD_PUSH(solution->iterations, progress)) {
        return WD_ERROR_MEMORY;
    }
    if (settings->progress) {
        settings->progress(settings->callback_state, &progress);
    }
    return WD_OK;
}

wd_status wd_solution_note_residual(wd_solution *solution, const wd_settings *settings,
                                    wd_residual_kind kind, double value) {
    return wd_residuals_note(&solution->residuals, settings, kind, wd_solution_elapsed(solution),
                             value);
}

static void describe_links(wd_solution *solution, const wd_problem *problem, const double *flows) {
    for (int32_t link = 0; link < problem->graph.link_count; link++) {
        const wd_road road = wd_element_road(problem, link);
        double flow = wd_element_total(problem, flows, link);
        double time = problem->scenario->network->links.items[link].closed
                          ? NAN
                          : wd_road_time(&road, false, flow).value;
        double capacity = road.delay.capacity;
        solution->links[link] = (wd_link_result){
            .flow = flow,
            .time = time,
            .cost = time + wd_element_charges_of(problem, 0, link).charge,
            .volume_capacity_ratio = capacity > 0 ? (flow + road.preload) / capacity : NAN};
    }
}

static wd_class_totals describe_class(wd_solution *solution, const wd_problem *problem,
                                      const double *flows, size_t index) {
    const wd_network *network = problem->scenario->network;
    const wd_problem_class *traffic = &problem->classes[index];
    const double *own_flows = flows + wd_class_offset(problem, index);
    wd_sum time = {0};
    wd_sum cost = {0};
    wd_sum distance = {0};
    wd_sum tolls = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double vehicles = own_flows[arc] / traffic->pce;
        double each = wd_problem_real_time(problem, flows, arc);
        wd_sum_add(&time, vehicles * (each + traffic->extra_times[arc]));
        wd_sum_add(&cost, vehicles * (each + traffic->charges[arc]));
    }
    for (size_t link = 0; link < network->links.count; link++) {
        double vehicles = wd_element_flow(problem, own_flows, (int32_t)link) / traffic->pce;
        solution->class_flows[index * network->links.count + link] = vehicles;
        wd_sum_add(&distance, vehicles * network->links.items[link].length);
        wd_sum_add(&tolls, vehicles * wd_class_toll(&problem->scenario->classes.items[index],
                                                    network, link));
    }
    return (wd_class_totals){traffic->trips.assigned, wd_sum_value(time), wd_sum_value(cost),
                             wd_sum_value(distance), wd_sum_value(tolls)};
}

/* Finds the node with the largest surplus, given that of each vertex. A closed node is two vertices
 * that must each balance, so through traffic there shows too. */
static void note_imbalance(wd_solution *solution, const wd_problem *problem,
                           const wd_sum *surplus) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        const int32_t ends[] = {graph->tail[arc], graph->head[arc]};
        for (size_t i = 0; i < WD_COUNT(ends); i++) {
            if (fabs(wd_sum_value(surplus[ends[i]])) > solution->summary.imbalance) {
                solution->summary.imbalance = fabs(wd_sum_value(surplus[ends[i]]));
                solution->summary.imbalance_node =
                    wd_ids_text(&network->node_ids, graph->node[ends[i]]);
            }
        }
    }
}

/* Checks the conservation of one class's flows against its trips. */
static wd_status measure_imbalance(wd_solution *solution, const wd_problem *problem,
                                   const wd_trip_table *trips, const double *flows) {
    const wd_graph *graph = &problem->graph;
    wd_sum *surplus = WD_NEW(wd_sum, graph->vertex_count);
    if (!surplus) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        wd_sum_add(&surplus[graph->tail[arc]], -flows[arc]);
        wd_sum_add(&surplus[graph->head[arc]], flows[arc]);
    }
    for (size_t at = 0; at < trips->destination_count; at++) {
        const wd_destination *destination = &trips->destinations[at];
        for (int32_t i = 0; i < destination->origin_count; i++) {
            wd_sum_add(&surplus[destination->origins[i]], destination->trips[i]);
            wd_sum_add(&surplus[destination->vertex], -destination->trips[i]);
        }
    }
    note_imbalance(solution, problem, surplus);
    free(surplus);
    return WD_OK;
}

/* Adds what became of the trips in one class's file. */
static void account_for_trips(wd_summary *summary, const wd_demand *demand) {
    wd_trip_account account = wd_demand_account(demand);
    summary->trips_in_files += account.in_file;
    summary->trips_other_mode += account.other_mode;
    summary->trips_outside_window += account.outside_window;
    summary->trips_not_understood += account.not_understood;
    summary->trips_adjustment += account.adjustment;
}

wd_status wd_solution_describe(wd_solution *solution, const wd_problem *problem,
                               const double *flows, double excess_cost, double relative_gap) {
    wd_summary *summary = &solution->summary;
    double *costs = WD_NEW(double, wd_problem_size(problem));
    if (!costs) {
        return WD_ERROR_MEMORY;
    }
    summary->objective = wd_problem_evaluate(problem, flows, costs);
    free(costs);
    solution->excess_cost = excess_cost;
    summary->relative_gap = relative_gap;
    summary->average_excess_cost = problem->assigned > 0 ? excess_cost / problem->assigned : 0;
    describe_links(solution, problem, flows);
    for (size_t i = 0; i < problem->class_count; i++) {
        const wd_trip_table *trips = &problem->classes[i].trips;
        wd_class_totals totals = solution->class_totals[i] =
            describe_class(solution, problem, flows, i);
        account_for_trips(summary, problem->scenario->classes.items[i].demand);
        summary->trips_read += trips->read;
        summary->trips_intrazonal += trips->intrazonal;
        summary->trips_unreachable += trips->unreachable;
        summary->trips_assigned += trips->assigned;
        summary->total_time += totals.total_time;
        summary->total_cost += totals.total_cost;
        summary->vehicle_distance += totals.distance;
        summary->toll_revenue += totals.toll_revenue;
        WD_TRY(measure_imbalance(solution, problem, trips, flows + wd_class_offset(problem, i)));
    }
    if (summary->imbalance_node) {
        summary->imbalance_node = solution->imbalance_node = strdup(summary->imbalance_node);
        if (!solution->imbalance_node) {
            return WD_ERROR_MEMORY;
        }
    }
    summary->seconds = wd_solution_elapsed(solution);
    return WD_OK;
}
