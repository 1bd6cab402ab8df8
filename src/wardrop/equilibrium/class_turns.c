/* Plays the network's rules for one class in their order. */
#include "equilibrium/class_turns.h"

#include "model/junctions.h"

/* Sets the penalty of each movement that has a rule for the class, and leaves the rest NaN. */
static wd_status apply_rules(const wd_graph *graph, const wd_network *network,
                             const wd_class *traffic, double *penalties) {
    uint32_t modes = wd_class_modes(traffic, network);
    int32_t own = 1 + wd_ids_find(&network->turn_classes, wd_slice_of(traffic->name));
    wd_turn_set rules = {0};
    wd_status status = WD_OK;
    for (size_t i = 0; i < network->turns.count; i++) {
        wd_turn given = network->turns.items[i];
        if ((given.modes != 0 && (given.modes & modes) == 0) ||
            (given.only_class != 0 && given.only_class != own)) {
            continue;
        }
        wd_turn *rule = wd_turn_set_add(&rules, given.from, given.to);
        if (!rule) {
            status = WD_ERROR_MEMORY;
            goto cleanup;
        }
        rule->penalty = given.penalty;
    }
    for (size_t i = 0; i < graph->movements.count; i++) {
        wd_movement move = graph->movements.items[i];
        const wd_turn *rule = wd_turn_set_find(&rules, move.from, move.to);
        penalties[i] = rule ? rule->penalty : NAN;
    }
cleanup:
    wd_turn_set_release(&rules);
    return status;
}

/* Whether a turn is a way on for a class, unless it is banned. */
static bool is_way_on(const wd_network *network, const wd_class *traffic, int32_t from,
                      int32_t to) {
    return !wd_is_u_turn(network, from, to) &&
           !network->nodes.items[network->links.items[to].to].closed &&
           !wd_class_is_barred(traffic, network, (size_t)to);
}

/* Sets leads_on, by link, to whether the class can go on from its end without a U-turn. */
static void find_ways_on(const wd_graph *graph, const wd_network *network, const wd_class *traffic,
                         const double *penalties, bool *leads_on) {
    for (size_t i = 0; i < graph->movements.count; i++) {
        wd_movement move = graph->movements.items[i];
        if (move.from >= 0 && move.to >= 0 && !isinf(penalties[i]) &&
            is_way_on(network, traffic, move.from, move.to)) {
            leads_on[move.from] = true;
        }
    }
}

wd_status wd_class_turn_penalties(const wd_graph *graph, const wd_network *network,
                                  const wd_class *traffic, bool bans_u_turns, double *penalties) {
    WD_TRY(apply_rules(graph, network, traffic, penalties));
    bool *leads_on = WD_NEW(bool, graph->link_count);
    if (!leads_on) {
        return WD_ERROR_MEMORY;
    }
    if (bans_u_turns) {
        find_ways_on(graph, network, traffic, penalties, leads_on);
    }
    for (size_t i = 0; i < graph->movements.count; i++) {
        wd_movement move = graph->movements.items[i];
        if (isnan(penalties[i])) {
            bool is_banned = move.from >= 0 && move.to >= 0 && leads_on[move.from] &&
                             wd_is_u_turn(network, move.from, move.to);
            penalties[i] = is_banned ? INFINITY : 0;
        }
    }
    free(leads_on);
    return WD_OK;
}

static bool has_way_on(const wd_network *network, const wd_exits *exits, const wd_class *traffic,
                       int32_t link) {
    int32_t node = network->links.items[link].to;
    for (int32_t at = exits->first[node]; at < exits->first[node + 1]; at++) {
        if (is_way_on(network, traffic, link, exits->links[at])) {
            return true;
        }
    }
    return false;
}

wd_status wd_find_firm_u_turn_bans(const wd_scenario *scenario, bool *is_firm) {
    const wd_network *network = scenario->network;
    wd_exits exits = {0};
    wd_status status = wd_exits_build(&exits, network);
    for (size_t link = 0; status == WD_OK && link < network->links.count; link++) {
        is_firm[link] = true;
        for (size_t i = 0; is_firm[link] && i < scenario->classes.count; i++) {
            is_firm[link] = has_way_on(network, &exits, &scenario->classes.items[i], (int32_t)link);
        }
    }
    for (size_t i = 0; i < network->turns.count; i++) {
        is_firm[network->turns.items[i].from] = false;
    }
    wd_exits_release(&exits);
    return status;
}
