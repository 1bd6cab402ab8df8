/* Builds the problem from a scenario, and evaluates its objective and its costs. */
#include "equilibrium/problem.h"

#include <math.h>

#include "equilibrium/class_turns.h"
#include "equilibrium/opposition.h"
#include "model/counts.h"

/* Far enough below overflow for sums and products of costs. */
static const double LARGEST_COST = 1e250;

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

static inline wd_arc_time road_time(const wd_road *road, bool marginal, double total) {
    if (road->curve) {
        return formula_time(road, marginal, total);
    }
    wd_curve_point point = function_time(road, marginal, total);
    return (wd_arc_time){point.value, point.slope};
}

wd_arc_time wd_road_time(const wd_road *road, bool marginal, double total) {
    return road_time(road, marginal, total);
}

wd_arc_time wd_problem_time(const wd_problem *problem, int32_t arc, double total) {
    return road_time(&problem->roads[arc], problem->marginal, total);
}

wd_curve_point wd_problem_time_and_integral(const wd_problem *problem, int32_t arc, double total) {
    const wd_road *road = &problem->roads[arc];
    if (road->curve) {
        wd_arc_time time = formula_time(road, problem->marginal, total);
        double integral =
            problem->marginal
                ? fmax(total, 0) * formula_time(road, false, total).value
                : wd_curve_integral(road->curve, road->preload, road->preload + total);
        return (wd_curve_point){time.value, time.slope, integral};
    }
    wd_curve_point point = function_time(road, problem->marginal, total);
    if (road->preload > 0 && !problem->marginal) {
        point.integral -= wd_delay_time(&road->delay, road->preload).integral;
    }
    return point;
}

bool wd_problem_fixes_total(const wd_problem *problem, int32_t arc) {
    const wd_graph *graph = &problem->graph;
    return graph->kind[arc] == WD_ARC_LINK ||
           graph->movements.items[graph->movement[arc]].delay > 0 ||
           wd_is_opposing(problem->opposition, arc);
}

double wd_problem_real_time(const wd_problem *problem, const double *flows, int32_t arc) {
    return road_time(&problem->roads[arc], false, wd_problem_total(problem, flows, arc)).value;
}

bool wd_problem_can_cost(const wd_problem *problem, int32_t arc, double total) {
    wd_arc_time time = wd_problem_time(problem, arc, total);
    double size = time.value * (1 + total) + time.slope; /* the first term bounds the integral */
    for (size_t i = 0; i < problem->class_count; i++) {
        size += problem->classes[i].charges[arc] * (1 + total);
    }
    return size < LARGEST_COST;
}

/* Refuses a link, or a turn's delay, that the solver could not work with. `link` is its index in
 * `network`. No arc can carry more than all trips, so a cost that is finite there never overflows.
 */
static wd_status check_road(const wd_problem *problem, int32_t arc, const wd_network *network,
                            size_t link, wd_log *log) {
    const char *kind = problem->graph.kind[arc] == WD_ARC_LINK ? "link" : "movement";
    size_t line = network->links.items[link].line;
    wd_place place = {line > 0 ? network->file.path : NULL, line};
    if (!wd_problem_can_cost(problem, arc, problem->assigned)) {
        return WD_REFUSE(log, place,
                         "the cost of the %s from %s to %s overflows at a flow of %g; check its "
                         "capacity, time, delay function and toll, and the number of trips",
                         kind, wd_network_link_from(network, link),
                         wd_network_link_to(network, link), problem->assigned);
    }
    if (problem->marginal && !wd_delay_has_convex_total(&problem->roads[arc].delay)) {
        return WD_REFUSE(
            log, place,
            "the slope of link %s's delay function falls somewhere, so a system optimum "
            "could be only a local one",
            wd_network_link_id(network, link));
    }
    return WD_OK;
}

/* Returns the road of a link of the network that the curves were built for. A formula leaves no
 * built-in function in place but a constant one, which serves if the formula does not depend on the
 * flow, or if the link is closed. */
static wd_road road_of(const wd_network *network, const wd_road_curves *curves, size_t index,
                       double hours) {
    const wd_link *link = &network->links.items[index];
    wd_road road = {link->delay, link->preload, NULL, wd_delay_newton_factor(&link->delay)};
    road.delay.capacity *= hours;
    if (link->delay.formula == 0) {
        return road;
    }
    road.delay = (wd_delay){.free_time = link->delay.free_time, .capacity = road.delay.capacity};
    const wd_link_curve *curve = &curves->curves[index];
    if (curve->constants && curve->root < 0 &&
        !wd_reads_opposing(&curves->formulas[link->delay.formula - 1])) {
        road.delay.free_time = wd_curve_time(curve, 0).value;
    } else if (curve->constants) {
        road.curve = curve;
        road.newton_factor = wd_curve_newton_factor(curve);
    }
    return road;
}

/* Sets and checks the road of an arc. A movement without a delay has a constant time. */
static wd_status set_road(wd_problem *problem, int32_t arc, wd_log *log) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    const wd_road_curves *curves = &problem->curves;
    int32_t link = graph->link[arc];
    if (graph->kind[arc] != WD_ARC_LINK) {
        wd_movement move = graph->movements.items[graph->movement[arc]];
        if (move.delay == 0) {
            problem->roads[arc].delay.free_time = problem->has_turns_by_class ? 0 : move.penalty;
            return WD_OK;
        }
        network = network->turn_delays;
        curves = &problem->turn_curves;
        link = move.delay - 1;
    }
    problem->roads[arc] = road_of(network, curves, (size_t)link, problem->scenario->hours);
    return check_road(problem, arc, network, (size_t)link, log);
}

static wd_status set_roads(wd_problem *problem, wd_log *log) {
    const wd_network *network = problem->scenario->network;
    const wd_curve_demands demands = {problem->scenario->hours, problem->assigned,
                                      problem->marginal};
    problem->most_assigned = problem->assigned;
    WD_TRY(wd_road_curves_build(&problem->curves, network, demands, log));
    if (network->turn_delays) {
        WD_TRY(wd_road_curves_build(&problem->turn_curves, network->turn_delays, demands, log));
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        WD_TRY(set_road(problem, arc, log));
    }
    return wd_opposition_build(problem, log);
}

/* Works out what each link charges a class, and whether it is barred to it. */
static void set_link_charges(const wd_problem *problem, size_t index, const wd_settings *settings) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    const wd_class *given = &problem->scenario->classes.items[index];
    wd_problem_class *own = &problem->classes[index];
    double toll_factor = wd_class_toll_factor(given, settings);
    double distance_factor = wd_class_distance_factor(given, settings);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        size_t link = (size_t)graph->link[arc];
        if (graph->kind[arc] == WD_ARC_LINK) {
            own->extra_times[arc] = wd_class_extra_time(given, network, link);
            own->charges[arc] = toll_factor * wd_class_toll(given, network, link) +
                                distance_factor * network->links.items[link].length +
                                own->extra_times[arc] + wd_class_terms(given, link).cost;
            own->barred[arc] = wd_class_is_barred(given, network, link);
        }
    }
}

/* Gives a class the penalties of turns as extra times, and bars those that are banned to it. */
static wd_status set_turn_charges(const wd_problem *problem, size_t index,
                                  const wd_settings *settings) {
    const wd_graph *graph = &problem->graph;
    const wd_network *network = problem->scenario->network;
    wd_problem_class *own = &problem->classes[index];
    double *penalties = WD_NEW(double, graph->movements.count);
    if (!penalties) {
        return WD_ERROR_MEMORY;
    }
    wd_status status =
        wd_class_turn_penalties(graph, network, &problem->scenario->classes.items[index],
                                wd_must_ban_u_turns(network, settings), penalties);
    for (int32_t arc = 0; status == WD_OK && arc < graph->arc_count; arc++) {
        if (graph->kind[arc] != WD_ARC_LINK) {
            double penalty = penalties[graph->movement[arc]];
            own->barred[arc] = isinf(penalty);
            own->charges[arc] = own->extra_times[arc] = isinf(penalty) ? 0 : penalty;
        }
    }
    free(penalties);
    return status;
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

static wd_status add_class(wd_problem *problem, const wd_settings *settings, wd_log *log) {
    size_t index = problem->class_count++;
    const wd_class *given = &problem->scenario->classes.items[index];
    wd_problem_class *own = &problem->classes[index];
    *own = (wd_problem_class){.first_block = problem->block_count,
                              .pce = given->pce,
                              .theta = given->theta,
                              .charges = WD_NEW(double, problem->graph.arc_count),
                              .extra_times = WD_NEW(double, problem->graph.arc_count),
                              .barred = WD_NEW(bool, problem->graph.arc_count)};
    if (!own->charges || !own->extra_times || !own->barred) {
        return WD_ERROR_MEMORY;
    }
    set_link_charges(problem, index, settings);
    if (problem->has_turns_by_class) {
        WD_TRY(set_turn_charges(problem, index, settings));
    }
    own->has_first_charges = true;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        own->has_first_charges &= own->charges[arc] == problem->classes[0].charges[arc];
    }
    WD_TRY(wd_trip_table_build(&own->trips, problem->scenario->network, &problem->graph, given,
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

static void release_curves(wd_problem *problem) {
    wd_opposition_destroy(problem->opposition);
    wd_road_curves_release(&problem->curves);
    wd_road_curves_release(&problem->turn_curves);
    problem->opposition = NULL;
    problem->curves = problem->turn_curves = (wd_road_curves){0};
}

/* Frees all but the graph. */
static void release_values(wd_problem *problem) {
    for (size_t i = 0; i < problem->class_count; i++) {
        wd_trip_table_release(&problem->classes[i].trips);
        free(problem->classes[i].charges);
        free(problem->classes[i].extra_times);
        free(problem->classes[i].barred);
    }
    free(problem->classes);
    free(problem->roads);
    release_curves(problem);
}

/* Marks the nodes at which something gives way to a turn, or a turn does. */
static wd_status mark_opposed_turns(const wd_network *network, bool *marks, wd_log *log) {
    for (size_t i = 0; i < network->give_ways.count; i++) {
        wd_give_way rule = network->give_ways.items[i];
        int32_t node = network->links.items[rule.major.link].to;
        bool has_turn = rule.minor.onto >= 0 || rule.major.onto >= 0;
        if (has_turn && network->nodes.items[node].delay > 0) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "node %s has a delay, which cannot be combined with a <give-way> for "
                             "its turns; give the links into it the delay instead",
                             wd_ids_text(&network->node_ids, node));
        }
        marks[node] |= has_turn;
    }
    return WD_OK;
}

/* A turn has a flow only as an arc, so the junctions whose turns are counted, or are given way to,
 * are split too. */
static wd_status update_graph(wd_problem *problem, const wd_settings *settings, bool *rebuilt,
                              wd_log *log) {
    const wd_scenario *scenario = problem->scenario;
    const wd_network *network = scenario->network;
    bool *counted = WD_NEW(bool, network->nodes.count);
    if (!counted) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        if (count->kind == WD_COUNT_OF_TURN) {
            counted[network->links.items[wd_count_flow(scenario, count, 0).link].to] = true;
        }
    }
    const wd_splits splits = {wd_must_ban_u_turns(network, settings), counted};
    wd_status status = mark_opposed_turns(network, counted, log);
    if (status == WD_OK) {
        status = wd_graph_update(&problem->graph, network, splits, rebuilt, log);
    }
    free(counted);
    return status;
}

wd_status wd_problem_update(wd_problem *problem, const wd_scenario *scenario,
                            const wd_settings *settings, bool *graph_rebuilt, wd_log *log) {
    release_values(problem);
    *problem =
        (wd_problem){.scenario = scenario,
                     .graph = problem->graph,
                     .marginal = settings->objective == WD_OBJECTIVE_SYSTEM,
                     .has_turns_by_class = needs_turns_by_class(scenario->network, settings)};
    WD_TRY(update_graph(problem, settings, graph_rebuilt, log));
    problem->roads = WD_NEW(wd_road, problem->graph.arc_count);
    problem->classes = WD_NEW(wd_problem_class, scenario->classes.count);
    if (!problem->roads || !problem->classes) {
        return WD_ERROR_MEMORY;
    }
    while (problem->class_count < scenario->classes.count) {
        WD_TRY(add_class(problem, settings, log));
    }
    WD_TRY(set_roads(problem, log));
    wd_warn_of_mismatches(problem, log);
    warn_of_weighted_optimum(problem, log);
    return WD_OK;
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
    release_curves(problem);
    return set_roads(problem, log);
}

void wd_problem_release(wd_problem *problem) {
    release_values(problem);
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
    wd_arc_time time = wd_problem_time(problem, arc, total);
    return (wd_price){time.value + problem->classes[0].charges[arc],
                      time.slope * problem->roads[arc].newton_factor};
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
