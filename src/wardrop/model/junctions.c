/* The turns at a junction are its entries times its exits, which is why the exits are limited. */
#include "model/junctions.h"

#include <math.h>

#include "support/buckets.h"

enum {
    MOST_EXITS = 1000
};

static wd_status group_links(wd_exits *exits, const wd_network *network, bool by_end) {
    *exits = (wd_exits){WD_NEW(int32_t, network->nodes.count + 1),
                        WD_NEW(int32_t, network->links.count)};
    int32_t *keys = WD_NEW(int32_t, network->links.count);
    if (!keys || !exits->first || !exits->links) {
        free(keys);
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < network->links.count; link++) {
        keys[link] = by_end ? network->links.items[link].to : network->links.items[link].from;
    }
    wd_sort_into_buckets((int32_t)network->links.count, keys, (int32_t)network->nodes.count,
                         exits->first, exits->links);
    free(keys);
    return WD_OK;
}

wd_status wd_exits_build(wd_exits *exits, const wd_network *network) {
    return group_links(exits, network, false);
}

wd_status wd_entries_build(wd_exits *entries, const wd_network *network) {
    return group_links(entries, network, true);
}

void wd_exits_release(wd_exits *exits) {
    free(exits->first);
    free(exits->links);
}

void wd_turn_set_release(wd_turn_set *set) {
    free(set->turns.items);
    wd_hash_index_release(&set->index);
}

wd_turn *wd_turn_set_find(const wd_turn_set *set, int32_t from, int32_t to) {
    size_t probe = 0;
    for (int32_t i = 0;
         (i = wd_hash_index_next(&set->index, wd_hash_pair(from, to), &probe)) >= 0;) {
        if (set->turns.items[i].from == from && set->turns.items[i].to == to) {
            return &set->turns.items[i];
        }
    }
    return NULL;
}

wd_turn *wd_turn_set_add(wd_turn_set *set, int32_t from, int32_t to) {
    wd_turn *turn = wd_turn_set_find(set, from, to);
    if (!turn && set->turns.count < INT32_MAX && WD_RESERVE(set->turns, 1) &&
        wd_hash_index_add(&set->index, wd_hash_pair(from, to), (int32_t)set->turns.count)) {
        turn = &set->turns.items[set->turns.count++];
        *turn = (wd_turn){.from = from, .to = to, .penalty = INFINITY};
    }
    return turn;
}

wd_status wd_turn_set_of(wd_turn_set *set, const wd_network *network) {
    for (size_t i = 0; i < network->turns.count; i++) {
        wd_turn given = network->turns.items[i];
        if (!wd_turn_is_for_all(given)) {
            continue;
        }
        wd_turn *turn = wd_turn_set_add(set, given.from, given.to);
        if (!turn) {
            return WD_ERROR_MEMORY;
        }
        *turn = given;
    }
    return WD_OK;
}

double wd_penalty_if_listed(const void *set, int32_t from, int32_t to) {
    const wd_turn *turn = wd_turn_set_find(set, from, to);
    return turn ? turn->penalty : INFINITY;
}

wd_status wd_network_rule_turns(wd_network *network, const bool *ruled,
                                double (*penalty_of)(const void *rule, int32_t from, int32_t to),
                                const void *rule, wd_log *log) {
    wd_exits exits;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_exits_build(&exits, network));
    for (int32_t link = 0; link < (int32_t)network->links.count; link++) {
        int32_t node = network->links.items[link].to;
        if (network->nodes.items[node].closed || (ruled && !ruled[node])) {
            continue;
        }
        if (exits.first[node + 1] - exits.first[node] > MOST_EXITS) {
            status = WD_REFUSE(
                log, ((wd_place){network->file.path, 0}),
                "over %d links leave node %s, which is the limit at a junction with turns",
                MOST_EXITS, wd_ids_text(&network->node_ids, node));
            goto cleanup;
        }
        for (int32_t at = exits.first[node]; at < exits.first[node + 1]; at++) {
            wd_turn turn = {.from = link,
                            .to = exits.links[at],
                            .penalty = penalty_of(rule, link, exits.links[at])};
            if (turn.penalty != 0 && !WD_PUSH(network->turns, turn)) {
                status = WD_ERROR_MEMORY;
                goto cleanup;
            }
        }
    }
cleanup:
    wd_exits_release(&exits);
    return status;
}
