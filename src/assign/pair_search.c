#include "assign/pair_search.h"

#include <math.h>

/* A pair has first call on this many times its own Newton step, since together with other pairs it
 * may move much further than alone. Convergence barely changes between 20 and 100000. */
static const double NEED_FACTOR = 100;

enum {
    USED,
    SHORTEST
};

wd_status wd_pair_search_allocate(wd_pair_search *search, const wd_graph *graph) {
    *search = (wd_pair_search){
        .footprints = WD_NEW(wd_footprint, graph->vertex_count),
        .segments = {WD_NEW(int32_t, graph->vertex_count), WD_NEW(int32_t, graph->vertex_count)},
        .claims = WD_NEW(int32_t, graph->arc_count)};
    bool whole = search->footprints && search->segments[USED] && search->segments[SHORTEST];
    return whole && search->claims ? WD_OK : WD_ERROR_MEMORY;
}

void wd_pair_search_release(wd_pair_search *search) {
    wd_pair_list_release(&search->found);
    free(search->footprints);
    free(search->segments[USED]);
    free(search->segments[SHORTEST]);
    free(search->claims);
}

/* -1 at the destination. */
static inline int32_t heaviest_arc(const wd_open_bush *open, int32_t vertex) {
    int32_t heaviest = open->first_arc[vertex];
    if (heaviest >= 0) {
        for (int32_t arc = open->sibling[heaviest]; arc >= 0; arc = open->sibling[arc]) {
            heaviest = open->flow[arc] > open->flow[heaviest] ? arc : heaviest;
        }
    }
    return heaviest;
}

/* Extends a segment to `length` arcs. True if that brings it to where the other one has been. */
static inline bool extend(wd_pair_search *search, int segment, int32_t length, int32_t arc,
                          int32_t vertex) {
    wd_footprint *footprint = &search->footprints[vertex];
    search->segments[segment][length - 1] = arc;
    if (footprint->walk == search->walk) {
        search->lengths[segment] = length;
        search->lengths[1 - segment] = footprint->length;
        return true;
    }
    *footprint = (wd_footprint){search->walk, length};
    return false;
}

/* Follows the heaviest flow from `used` and the shortest path from its tail, a step each in turn,
 * until they meet. They do at the destination, if not before. */
static void walk_segments(wd_pair_search *search, const wd_open_bush *open, const wd_trees *trees,
                          int lane, int32_t used) {
    const wd_graph *graph = open->space->graph;
    const int32_t *head = graph->head;
    if (++search->walk == 0) {
        memset(search->footprints, 0, (size_t)graph->vertex_count * sizeof *search->footprints);
        search->walk = 1;
    }
    int32_t shortest = trees->next[graph->tail[used]][lane];
    for (int32_t length = 1;; length++) {
        if (used >= 0) {
            if (extend(search, USED, length, used, head[used])) {
                return;
            }
            used = heaviest_arc(open, head[used]);
        }
        if (shortest >= 0) {
            if (extend(search, SHORTEST, length, shortest, head[shortest])) {
                return;
            }
            shortest = trees->next[head[shortest]][lane];
        }
    }
}

static double least_flow(const double *flow, const int32_t *arcs, int32_t count) {
    double least = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        least = flow[arcs[i]] < least ? flow[arcs[i]] : least;
    }
    return least;
}

/* What the class adds to the used segment's cost, less what it adds to the shortest one's. */
static double find_surcharge(const wd_pair_search *search, const double *charges[2]) {
    double sums[2] = {0, 0};
    for (int segment = 0; charges && segment < 2; segment++) {
        for (int32_t i = 0; i < search->lengths[segment]; i++) {
            int32_t arc = search->segments[segment][i];
            sums[segment] += charges[0][arc] - charges[1][arc];
        }
    }
    return sums[USED] - sums[SHORTEST];
}

/* Takes from the used segment the flow that is likely to leave it. */
static double reserve_need(const wd_pair_search *search, double *flow, const wd_price *prices,
                           double surcharge) {
    const int32_t *arcs = search->segments[USED];
    wd_price used = wd_path_price(prices, arcs, search->lengths[USED]);
    wd_price shortest =
        wd_path_price(prices, search->segments[SHORTEST], search->lengths[SHORTEST]);
    used.cost += surcharge;
    if (!(used.cost > shortest.cost)) {
        return 0;
    }
    double need = NEED_FACTOR * (used.cost - shortest.cost) / (used.slope + shortest.slope);
    double reserved = fmin(need, least_flow(flow, arcs, search->lengths[USED]));
    for (int32_t i = 0; i < search->lengths[USED]; i++) {
        flow[arcs[i]] -= reserved;
    }
    return reserved;
}

static bool record_pair(wd_pair_search *search, double reserved, double surcharge) {
    wd_pair_list *found = &search->found;
    if (!WD_RESERVE(found->arcs, search->lengths[USED] + search->lengths[SHORTEST])) {
        return false;
    }
    wd_pair pair = {.first = found->arcs.count};
    int used_side = search->segments[USED][0] > search->segments[SHORTEST][0];
    pair.movable[used_side] = reserved;
    pair.surcharge = used_side == 0 ? surcharge : -surcharge;
    for (int side = 0; side < 2; side++) {
        int segment = side == used_side ? USED : SHORTEST;
        size_t length = (size_t)search->lengths[segment];
        pair.length[side] = search->lengths[segment];
        memcpy(found->arcs.items + found->arcs.count, search->segments[segment],
               length * sizeof *found->arcs.items);
        found->arcs.count += length;
    }
    return WD_PUSH(found->pairs, pair);
}

/* Divides what is left on each arc equally among the segments that use it. That lets a pair that is
 * in balance move either way, which the joint step depends on. */
static void share_the_rest(wd_pair_search *search, double *flow, size_t first_pair) {
    const wd_pair_list *found = &search->found;
    if (first_pair == found->pairs.count) {
        return;
    }
    const int32_t *first = wd_pair_side(found, &found->pairs.items[first_pair], 0);
    const int32_t *end = found->arcs.items + found->arcs.count;
    for (const int32_t *arc = first; arc < end; arc++) {
        search->claims[*arc]++;
    }
    for (const int32_t *arc = first; arc < end; arc++) {
        if (search->claims[*arc] > 1) {
            flow[*arc] /= search->claims[*arc];
        }
        search->claims[*arc] = 0;
    }
    for (size_t i = first_pair; i < found->pairs.count; i++) {
        wd_pair *pair = &found->pairs.items[i];
        for (int side = 0; side < 2; side++) {
            pair->movable[side] +=
                least_flow(flow, wd_pair_side(found, pair, side), pair->length[side]);
        }
    }
}

/* Arcs are listed upstream first, so flow is claimed at the first place where it goes astray. */
wd_status wd_find_pairs(wd_pair_search *search, wd_open_bush *open, const wd_trees *trees, int lane,
                        const wd_price *prices, const double *charges[2]) {
    const int32_t *tail = open->space->graph->tail;
    size_t first_pair = search->found.pairs.count;
    for (int32_t i = 0; i < open->listed_count; i++) {
        int32_t arc = open->listed[i];
        if (trees->next[tail[arc]][lane] != arc) {
            walk_segments(search, open, trees, lane, arc);
            double surcharge = find_surcharge(search, charges);
            if (!record_pair(search, reserve_need(search, open->flow, prices, surcharge),
                             surcharge)) {
                return WD_ERROR_MEMORY;
            }
        }
    }
    share_the_rest(search, open->flow, first_pair);
    return WD_OK;
}
