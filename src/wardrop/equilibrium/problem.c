/* Builds the problem from a scenario, and evaluates its objective and its costs. */
#include "equilibrium/problem.h"

#include <math.h>

#include "equilibrium/class_turns.h"
#include "equilibrium/opposition.h"
#include "equilibrium/scenario_graph.h"

/* For a road with a built-in function. */
static inline wd_curve_point function_time(const wd_road *road, bool marginal, double total) {
    return marginal ? wd_delay_marginal_time(&road->delay, total, road->preload)
                    : wd_delay_time(&road->delay, total + road->preload);
}

/* For a road with a formula. The marginal time is the derivative of flow * time. */
static wd_arc_time formula_time(const wd_road *road, bool marginal, double total) {
    total = total > 0 ? total : 0;
    wd_jet time = wd_curve_time(road->curve, total + road->preload);
    if (!marginal) {
        return (wd_arc_time){time.value, time.slope};
    }
    return (wd_arc_time){time.value + total * time.slope,
                         fmax(2 * time.slope + total * time.curvature, 0)};
}

static inline wd_arc_time term_time(const wd_road *road, bool marginal, double total) {
    if (road->curve) {
        return formula_time(road, marginal, total);
    }
    wd_curve_point point = function_time(road, marginal, total);
    return (wd_arc_time){point.value, point.slope};
}

static inline wd_arc_time road_time(const wd_road *road, bool marginal, double total) {
    wd_arc_time sum = {0, 0};
    for (; road; road = road->next) {
        wd_arc_time time = term_time(road, marginal, total);
        sum = (wd_arc_time){sum.value + time.value, sum.slope + time.slope};
    }
    return sum;
}

wd_arc_time wd_road_time(const wd_road *road, bool marginal, double total) {
    return road_time(road, marginal, total);
}

wd_arc_time wd_problem_time(const wd_problem *problem, int32_t arc, double total) {
    return road_time(&problem->roads[arc], problem->marginal, total);
}

static wd_curve_point term_time_and_integral(const wd_road *road, bool marginal, double total) {
    if (road->curve) {
        wd_arc_time time = formula_time(road, marginal, total);
        double integral =
            marginal ? fmax(total, 0) * formula_time(road, false, total).value
                     : wd_curve_integral(road->curve, road->preload, road->preload + total);
        return (wd_curve_point){time.value, time.slope, integral};
    }
    wd_curve_point point = function_time(road, marginal, total);
    if (road->preload > 0 && !marginal) {
        point.integral -= wd_delay_time(&road->delay, road->preload).integral;
    }
    return point;
}

wd_curve_point wd_problem_time_and_integral(const wd_problem *problem, int32_t arc, double total) {
    wd_curve_point sum = {0, 0, 0};
    for (const wd_road *road = &problem->roads[arc]; road; road = road->next) {
        wd_curve_point point = term_time_and_integral(road, problem->marginal, total);
        sum = (wd_curve_point){sum.value + point.value, sum.slope + point.slope,
                               sum.integral + point.integral};
    }
    return sum;
}

bool wd_problem_fixes_total(const wd_problem *problem, int32_t arc) {
    const wd_graph *graph = &problem->graph;
    return graph->movement[arc] < 0 || graph->movements.items[graph->movement[arc]].delay > 0 ||
           wd_is_opposing(problem->opposition, arc);
}

double wd_problem_real_time(const wd_problem *problem, const double *flows, int32_t arc) {
    return road_time(&problem->roads[arc], false, wd_problem_total(problem, flows, arc)).value;
}

static wd_status set_roads(wd_problem *problem, wd_log *log) {
    const wd_network *network = problem->scenario->network;
    const wd_curve_demands demands = {problem->scenario->hours, problem->assigned,
                                      problem->marginal};
    problem->most_assigned = problem->assigned;
    wd_opposition_destroy(problem->opposition);
    problem->opposition = NULL;
    WD_TRY(wd_road_curves_update(&problem->curves, network, demands, log));
    WD_TRY(wd_road_curves_update(&problem->turn_curves, network->turn_delays, demands, log));
    WD_TRY(wd_problem_add_up_roads(problem, log));
    return wd_opposition_build(problem, log);
}

/* Works out what each arc charges a class, and whether it is barred to it. */
static wd_status set_charges(const wd_problem *problem, size_t index, const wd_settings *settings) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    wd_problem_class *own = &problem->classes[index];
    if (problem->has_turns_by_class) {
        own->penalties = WD_NEW(double, graph->movements.count);
        if (!own->penalties) {
            return WD_ERROR_MEMORY;
        }
        WD_TRY(wd_class_turn_penalties(graph, network, &problem->scenario->classes.items[index],
                                       wd_must_ban_u_turns(network, settings), own->penalties));
    }
    for (int32_t element = 0; element < graph->element_count; element++) {
        int32_t arc = graph->arc_of[element];
        if (arc >= 0) {
            wd_element_charges part = wd_element_charges_of(problem, index, element);
            own->charges[arc] += part.charge;
            own->extra_times[arc] += part.extra_time;
            own->barred[arc] |= part.barred;
        }
    }
    return WD_OK;
}

/* Whether one penalty for all traffic, as the arc's time, would not tell all about some turn. */
static bool needs_turns_by_class(const wd_network *network, const wd_settings *settings) {
    bool needs = wd_must_ban_u_turns(network, settings);
    for (size_t i = 0; i < network->turns.count; i++) {
        needs |= !wd_turn_is_for_all(network->turns.items[i]) || network->turns.items[i].delay > 0;
    }
    return needs;
}

/* Adds a class's trips to the problem's counts. */
static void count_trips(wd_problem *problem, const wd_problem_class *traffic) {
    problem->block_count += traffic->trips.destination_count;
    problem->od_pair_count += traffic->trips.od_pair_count;
    problem->assigned += traffic->trips.assigned * traffic->pce;
}

/* Takes over the trip table that the class had in the `earlier` problem, if there is one. */
static wd_status add_class(wd_problem *problem, wd_problem *earlier, const wd_settings *settings,
                           wd_log *log) {
    size_t index = problem->class_count++;
    const wd_class *given = &problem->scenario->classes.items[index];
    wd_problem_class *own = &problem->classes[index];
    *own = (wd_problem_class){.first_block = problem->block_count,
                              .pce = given->pce,
                              .theta = given->theta,
                              .toll_factor = wd_class_toll_factor(given, settings),
                              .distance_factor = wd_class_distance_factor(given, settings),
                              .charges = WD_NEW(double, problem->graph.arc_count),
                              .extra_times = WD_NEW(double, problem->graph.arc_count),
                              .barred = WD_NEW(bool, problem->graph.arc_count)};
    if (!own->charges || !own->extra_times || !own->barred) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(set_charges(problem, index, settings));
    own->has_first_charges = true;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        own->has_first_charges &= own->charges[arc] == problem->classes[0].charges[arc];
    }
    if (index < earlier->class_count) {
        own->trips = earlier->classes[index].trips;
        earlier->classes[index].trips = (wd_trip_table){0};
    }
    WD_TRY(wd_trip_table_update(&own->trips, problem->scenario->network, &problem->graph, given,
                                own->barred, settings, log));
    problem->has_logit |= own->theta > 0;
    count_trips(problem, own);
    return WD_OK;
}

/* The system optimum minimises the cost of the flows, which are in passenger-car equivalents. The
 * cost of the vehicles themselves is not convex once their equivalents differ. */
static void warn_of_weighted_optimum(const wd_problem *problem, wd_log *log) {
    for (size_t i = 0; problem->marginal && i < problem->class_count; i++) {
        const wd_class *traffic = &problem->scenario->classes.items[i];
        if (traffic->pce != 1) {
            wd_warn(log, WD_NOWHERE,
                    "the class %s has a PCE of %g, so the system optimum weighs its costs by that; "
                    "it is the least cost of passenger-car equivalents, and other flows may give a "
                    "lower total_cost",
                    traffic->name, traffic->pce);
            return;
        }
    }
}

/* Frees all but the graph and the curves. */
static void release_values(wd_problem *problem) {
    for (size_t i = 0; i < problem->class_count; i++) {
        wd_trip_table_release(&problem->classes[i].trips);
        free(problem->classes[i].penalties);
        free(problem->classes[i].charges);
        free(problem->classes[i].extra_times);
        free(problem->classes[i].barred);
    }
    free(problem->classes);
    free(problem->roads);
    free(problem->terms);
    wd_opposition_destroy(problem->opposition);
}

static wd_status set_values(wd_problem *problem, wd_problem *earlier, const wd_settings *settings,
                            wd_log *log) {
    const wd_scenario *scenario = problem->scenario;
    const wd_graph *graph = &problem->graph;
    problem->roads = WD_NEW(wd_road, graph->arc_count);
    problem->terms = WD_NEW(wd_road, graph->first_element[graph->arc_count] - graph->arc_count);
    problem->classes = WD_NEW(wd_problem_class, scenario->classes.count);
    if (!problem->roads || !problem->terms || !problem->classes) {
        return WD_ERROR_MEMORY;
    }
    while (problem->class_count < scenario->classes.count) {
        WD_TRY(add_class(problem, earlier, settings, log));
    }
    WD_TRY(set_roads(problem, log));
    wd_warn_of_mismatches(problem, log);
    warn_of_weighted_optimum(problem, log);
    return WD_OK;
}

wd_status wd_problem_update(wd_problem *problem, const wd_scenario *scenario,
                            const wd_settings *settings, bool *graph_rebuilt, wd_log *log) {
    wd_problem earlier = *problem;
    *problem =
        (wd_problem){.scenario = scenario,
                     .unreduced = earlier.unreduced,
                     .graph = earlier.graph,
                     .curves = earlier.curves,
                     .turn_curves = earlier.turn_curves,
                     .marginal = settings->objective == WD_OBJECTIVE_SYSTEM,
                     .has_turns_by_class = needs_turns_by_class(scenario->network, settings)};
    wd_status status = wd_update_graph_for(&problem->graph, scenario, settings, problem->unreduced,
                                           graph_rebuilt, log);
    if (status == WD_OK && *graph_rebuilt) {
        release_values(&earlier); /* its trips are between the vertices of another graph */
        earlier = (wd_problem){0};
    }
    if (status == WD_OK) {
        status = set_values(problem, &earlier, settings, log);
    }
    release_values(&earlier);
    return status;
}

wd_status wd_problem_build(wd_problem *problem, const wd_scenario *scenario,
                           const wd_settings *settings, wd_log *log) {
    bool graph_rebuilt = false;
    *problem = (wd_problem){0};
    return wd_problem_update(problem, scenario, settings, &graph_rebuilt, log);
}

wd_status wd_problem_recount_trips(wd_problem *problem, wd_log *log) {
    problem->block_count = problem->od_pair_count = 0;
    problem->assigned = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        wd_problem_class *traffic = &problem->classes[i];
        traffic->first_block = problem->block_count;
        count_trips(problem, traffic);
    }
    if (problem->assigned <= problem->most_assigned) {
        return WD_OK;
    }
    return set_roads(problem, log);
}

void wd_problem_release(wd_problem *problem) {
    release_values(problem);
    wd_road_curves_release(&problem->curves);
    wd_road_curves_release(&problem->turn_curves);
    wd_graph_release(&problem->graph);
}

const wd_destination *wd_problem_block(const wd_problem *problem, size_t block,
                                       size_t *class_index) {
    *class_index = problem->class_count - 1;
    while (problem->classes[*class_index].first_block > block) {
        --*class_index;
    }
    const wd_problem_class *traffic = &problem->classes[*class_index];
    return &traffic->trips.destinations[block - traffic->first_block];
}

void wd_problem_costs(const wd_problem *problem, const double *flows, double *costs) {
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double time = wd_problem_time(problem, arc, wd_problem_total(problem, flows, arc)).value;
        for (size_t i = 0; i < problem->class_count; i++) {
            costs[wd_class_offset(problem, i) + (size_t)arc] =
                time + problem->classes[i].charges[arc];
        }
    }
}

double wd_problem_evaluate(const wd_problem *problem, const double *flows, double *costs) {
    if (problem->opposition) {
        wd_oppose(problem, flows);
        wd_problem_costs(problem, flows, costs);
        return NAN;
    }
    wd_sum objective = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_curve_point time =
            wd_problem_time_and_integral(problem, arc, wd_problem_total(problem, flows, arc));
        for (size_t i = 0; i < problem->class_count; i++) {
            size_t at = wd_class_offset(problem, i) + (size_t)arc;
            time.integral += problem->classes[i].charges[arc] * flows[at];
            costs[at] = time.value + problem->classes[i].charges[arc];
        }
        wd_sum_add(&objective, time.integral);
    }
    return wd_sum_value(objective);
}

wd_price wd_problem_price(const wd_problem *problem, int32_t arc, double total) {
    wd_price price = {0, 0};
    for (const wd_road *road = &problem->roads[arc]; road; road = road->next) {
        wd_arc_time time = term_time(road, problem->marginal, total);
        price = (wd_price){price.cost + time.value, price.slope + time.slope * road->newton_factor};
    }
    price.cost += problem->classes[0].charges[arc];
    return price;
}

double wd_problem_slope(const wd_problem *problem, const double *flows, const double *direction,
                        double step) {
    wd_sum slope = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double total = 0;
        double change = 0;
        double charges = 0;
        for (size_t i = 0; i < problem->class_count; i++) {
            size_t at = wd_class_offset(problem, i) + (size_t)arc;
            total += flows[at];
            change += direction[at];
            charges += problem->classes[i].charges[arc] * direction[at];
        }
        if (change != 0 || charges != 0) {
            wd_sum_add(&slope, wd_problem_time(problem, arc, total + step * change).value * change +
                                   charges);
        }
    }
    return wd_sum_value(slope);
}
