/* The roads and the charges of single links and movements, and how those of a chain add up. */
#include <math.h>

#include "equilibrium/problem.h"

/* Far enough below overflow for sums and products of costs. */
static const double LARGEST_COST = 1e250;

/* `charges` is the sum of all classes'. */
static bool can_cost(wd_arc_time time, double charges, double total) {
    /* The first term bounds the integral. */
    return (time.value + charges) * (1 + total) + time.slope < LARGEST_COST;
}

bool wd_problem_can_cost(const wd_problem *problem, int32_t arc, double total) {
    double charges = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        charges += problem->classes[i].charges[arc];
    }
    return can_cost(wd_problem_time(problem, arc, total), charges, total);
}

wd_delay_source wd_element_delay_source(const wd_problem *problem, int32_t element) {
    const wd_network *network = problem->scenario->network;
    if (element < problem->graph.link_count) {
        return (wd_delay_source){network, &problem->curves, (size_t)element};
    }
    int32_t delay = wd_graph_movement(&problem->graph, element).delay;
    return delay > 0
               ? (wd_delay_source){network->turn_delays, &problem->turn_curves, (size_t)delay - 1}
               : (wd_delay_source){NULL, NULL, 0};
}

/* Refuses a link, or a turn's delay, that the solver could not work with. No element can carry more
 * than all trips, so a cost that is finite there never overflows. */
static wd_status check_road(const wd_problem *problem, int32_t element, const wd_road *road,
                            wd_log *log) {
    wd_delay_source source = wd_element_delay_source(problem, element);
    const wd_network *network = source.network;
    if (!network) {
        return WD_OK;
    }
    size_t line = network->links.items[source.link].line;
    wd_place place = {line > 0 ? network->file.path : NULL, line};
    double charges = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        charges += wd_element_charges_of(problem, i, element).charge;
    }
    if (!can_cost(wd_road_time(road, problem->marginal, problem->assigned), charges,
                  problem->assigned)) {
        return WD_REFUSE(log, place,
                         "the cost of the %s from %s to %s overflows at a flow of %g; check its "
                         "capacity, time, delay function and toll, and the number of trips",
                         element < problem->graph.link_count ? "link" : "movement",
                         wd_network_link_from(network, source.link),
                         wd_network_link_to(network, source.link), problem->assigned);
    }
    if (problem->marginal && !wd_delay_has_convex_total(&road->delay)) {
        return WD_REFUSE(
            log, place,
            "the slope of link %s's delay function falls somewhere, so a system optimum "
            "could be only a local one",
            wd_network_link_id(network, source.link));
    }
    return WD_OK;
}

/* Returns the road of a link of the network that the curves were built for. A formula leaves no
 * built-in function in place but a constant one, which serves if the formula does not depend on the
 * flow, or if the link is closed. */
static wd_road road_of(const wd_network *network, const wd_road_curves *curves, size_t index,
                       double hours) {
    const wd_link *link = &network->links.items[index];
    wd_road road = {link->delay, link->preload, NULL, wd_delay_newton_factor(&link->delay), NULL};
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

/* A movement without a delay has a constant time. */
wd_road wd_element_road(const wd_problem *problem, int32_t element) {
    wd_delay_source source = wd_element_delay_source(problem, element);
    if (source.network) {
        return road_of(source.network, source.curves, source.link, problem->scenario->hours);
    }
    double penalty = wd_graph_movement(&problem->graph, element).penalty;
    return (wd_road){.delay = {.free_time = problem->has_turns_by_class ? 0 : penalty}};
}

double wd_element_real_time(const wd_problem *problem, const double *flows, int32_t element) {
    const wd_road road = wd_element_road(problem, element);
    return wd_road_time(&road, false, wd_element_total(problem, flows, element)).value;
}

double wd_element_external_time(const wd_problem *problem, const double *flows, int32_t element) {
    const wd_road road = wd_element_road(problem, element);
    double flow = wd_element_total(problem, flows, element);
    return flow * (wd_road_time(&road, problem->marginal, flow).value -
                   wd_road_time(&road, false, flow).value);
}

/* Adds a road to a term of a chain, if one function can give the sum. */
static bool add_to_term(wd_road *term, const wd_road *road) {
    if (term->curve || road->curve) {
        return false;
    }
    bool was_constant = wd_delay_is_constant(&term->delay);
    bool preloads_agree =
        was_constant || wd_delay_is_constant(&road->delay) || term->preload == road->preload;
    if (!preloads_agree || !wd_delay_add(&term->delay, &road->delay)) {
        return false;
    }
    if (was_constant) {
        term->preload = road->preload;
        term->newton_factor = road->newton_factor;
    }
    return true;
}

/* Adds a road to a chain, which has `count` further terms just before `spare`. Only the latest few
 * are tried, so that a long chain of unlike roads takes linear time. Returns whether the road
 * became a new term, at `spare`. */
static bool add_to_chain(wd_road *chain, const wd_road *road, wd_road *spare, ptrdiff_t count) {
    enum {
        MOST_TRIES = 8
    };
    bool added = add_to_term(chain, road);
    for (ptrdiff_t back = 1; !added && back <= count && back < MOST_TRIES; back++) {
        added = add_to_term(spare - back, road);
    }
    if (!added) {
        *spare = *road;
        spare->next = chain->next;
        chain->next = spare;
    }
    return !added;
}

wd_status wd_problem_add_up_roads(wd_problem *problem, wd_log *log) {
    const wd_graph *graph = &problem->graph;
    wd_road *spare = problem->terms;
    const wd_road *chain_start = spare;
    for (int32_t at = 0; at < graph->element_count; at++) {
        int32_t element = graph->elements[at];
        int32_t arc = graph->arc_of[element];
        const wd_road road = wd_element_road(problem, element);
        WD_TRY(check_road(problem, element, &road, log));
        if (arc >= 0 && at == graph->first_element[arc]) {
            problem->roads[arc] = road;
            chain_start = spare;
        } else if (arc >= 0) {
            spare += add_to_chain(&problem->roads[arc], &road, spare, spare - chain_start);
        }
    }
    return WD_OK;
}

wd_element_charges wd_element_charges_of(const wd_problem *problem, size_t class_index,
                                         int32_t element) {
    const wd_network *network = problem->scenario->network;
    const wd_class *given = &problem->scenario->classes.items[class_index];
    const wd_problem_class *own = &problem->classes[class_index];
    if (element >= problem->graph.link_count) {
        double penalty = own->penalties ? own->penalties[element - problem->graph.link_count] : 0;
        return isinf(penalty) ? (wd_element_charges){.barred = true}
                              : (wd_element_charges){penalty, penalty, false};
    }
    size_t link = (size_t)element;
    double extra_time = wd_class_extra_time(given, network, link);
    double charge = own->toll_factor * wd_class_toll(given, network, link) +
                    own->distance_factor * network->links.items[link].length + extra_time +
                    wd_class_terms(given, link).cost;
    return (wd_element_charges){charge, extra_time, wd_class_is_barred(given, network, link)};
}

void wd_sum_lengths_and_tolls(const wd_problem *problem, size_t class_index, double *lengths,
                              double *tolls) {
    const wd_network *network = problem->scenario->network;
    memset(lengths, 0, (size_t)problem->graph.arc_count * sizeof *lengths);
    memset(tolls, 0, (size_t)problem->graph.arc_count * sizeof *tolls);
    for (size_t link = 0; link < network->links.count; link++) {
        int32_t arc = problem->graph.arc_of[link];
        if (arc >= 0) {
            lengths[arc] += network->links.items[link].length;
            tolls[arc] +=
                wd_class_toll(&problem->scenario->classes.items[class_index], network, link);
        }
    }
}
