/* The checks are written apart from the code that they check, and for plainness before speed. */
#include "equilibrium/bush/invariants.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "support/sum.h"

/* The share by which two sums that should be equal may differ: enough for millions of terms. */
static const double ROUNDING = 1e-9;

/* Compares the array with itself one byte on, which is quick even under a sanitizer. */
static bool are_zero_bytes(const void *array, size_t size) {
    const unsigned char *bytes = array;
    return size == 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, size - 1) == 0);
}

bool wd_are_all_zero(const double *values, int32_t count) {
    if (are_zero_bytes(values, (size_t)count * sizeof *values)) {
        return true;
    }
    for (int32_t i = 0; i < count; i++) { /* -0 has a bit set */
        if (values[i] != 0) {
            return false;
        }
    }
    return true;
}

bool wd_bush_has_its_shares(const wd_bush *bush) {
    int32_t count = 0;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        count += bush->arcs[i] < 0;
    }
    return count == bush->share_count;
}

static bool shares_make_a_whole(const double *shares, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        if (!(shares[i] >= 0)) {
            return false;
        }
        sum += shares[i];
    }
    return fabs(sum - 1) <= ROUNDING;
}

/* Returns the position after the run of arcs that have the same tail as that at `first`. */
static int32_t end_of_tail(const wd_graph *graph, const wd_bush *bush, int32_t first) {
    int32_t tail = graph->tail[wd_bush_arc(bush, first)];
    int32_t end = first + 1;
    while (end < bush->arc_count && graph->tail[wd_bush_arc(bush, end)] == tail) {
        end++;
    }
    return end;
}

/* Checks the bush tail by tail. `listed` marks the destination, and each tail that has passed. */
static bool tails_are_valid(const wd_graph *graph, const wd_bush *bush, double *listed) {
    int32_t shares_before = 0;
    for (int32_t first = 0, end = 0; first < bush->arc_count; first = end) {
        end = end_of_tail(graph, bush, first);
        bool is_fork = end - first > 1;
        for (int32_t i = first; i < end; i++) {
            int32_t arc = wd_bush_arc(bush, i);
            if (listed[graph->tail[arc]] != 0 || listed[graph->head[arc]] == 0 ||
                (bush->arcs[i] < 0) != is_fork || (i > first && arc <= wd_bush_arc(bush, i - 1))) {
                return false;
            }
        }
        if (is_fork && !shares_make_a_whole(bush->shares + shares_before, end - first)) {
            return false;
        }
        shares_before += is_fork ? end - first : 0;
        listed[graph->tail[wd_bush_arc(bush, first)]] = 1;
    }
    return true;
}

bool wd_bush_is_valid(wd_bush_space *space, const wd_bush *bush,
                      const wd_destination *destination) {
    const wd_graph *graph = space->graph;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        if (wd_bush_arc(bush, i) >= graph->arc_count) {
            return false;
        }
    }
    double *listed = space->vertex_flow;
    listed[destination->vertex] = 1;
    bool valid = wd_bush_has_its_shares(bush) && tails_are_valid(graph, bush, listed);
    for (int32_t i = 0; valid && i < destination->origin_count; i++) {
        valid = listed[destination->origins[i]] != 0;
    }
    for (int32_t i = 0; i < bush->arc_count; i++) {
        listed[graph->tail[wd_bush_arc(bush, i)]] = 0;
    }
    listed[destination->vertex] = 0;
    return valid;
}

bool wd_bush_space_is_clean(const wd_bush_space *space) {
    return wd_are_all_zero(space->vertex_flow, space->graph->vertex_count);
}

bool wd_open_bush_is_empty(const wd_open_bush *open) {
    const wd_graph *graph = open->space->graph;
    return !open->opened && open->changed_count == 0 &&
           wd_are_all_zero(open->flow, graph->arc_count) &&
           wd_are_all_zero(open->gross_change, graph->arc_count) &&
           are_zero_bytes(open->state, (size_t)graph->vertex_count * sizeof *open->state);
}

/* Here and below, DBL_MIN allows for flows so small that their rounding is not relative. */
bool wd_open_bush_is_overdrawn(const wd_open_bush *open) {
    for (int32_t i = 0; i < open->changed_count; i++) {
        int32_t arc = open->changed[i];
        if (!(open->flow[arc] >= -ROUNDING * open->gross_change[arc] - DBL_MIN)) {
            return true;
        }
    }
    return false;
}

static bool is_path(const wd_graph *graph, const int32_t *arcs, int32_t length) {
    for (int32_t i = 0; i < length; i++) {
        if (arcs[i] < 0 || arcs[i] >= graph->arc_count ||
            (i > 0 && graph->tail[arcs[i]] != graph->head[arcs[i - 1]])) {
            return false;
        }
    }
    return length > 0;
}

/* Counts how often each vertex is entered, and takes the first one as entered once. The last must
 * be entered twice, by both sides, and every other vertex once. */
static bool sides_share_only_their_ends(wd_bush_space *space, const int32_t *arcs, int32_t count) {
    const wd_graph *graph = space->graph;
    double *entered = space->vertex_flow;
    int32_t first = graph->tail[arcs[0]];
    int32_t last = graph->head[arcs[count - 1]];
    entered[first] = 1;
    for (int32_t i = 0; i < count; i++) {
        entered[graph->head[arcs[i]]]++;
    }
    int32_t wrong = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t vertex = graph->head[arcs[i]];
        wrong += entered[vertex] != (vertex == last ? 2 : 1);
    }
    for (int32_t i = 0; i < count; i++) {
        entered[graph->head[arcs[i]]] = 0;
    }
    entered[first] = 0;
    return wrong == 0;
}

static bool has_valid_sides(wd_bush_space *space, const wd_segment_pair_list *list,
                            const wd_segment_pair *pair) {
    const wd_graph *graph = space->graph;
    int32_t count = pair->length[0] + pair->length[1];
    if (pair->length[0] < 1 || pair->length[1] < 1 ||
        pair->first + (size_t)count > list->arcs.count) {
        return false;
    }
    const int32_t *one = wd_segment_pair_side(list, pair, 0);
    const int32_t *other = wd_segment_pair_side(list, pair, 1);
    return is_path(graph, one, pair->length[0]) && is_path(graph, other, pair->length[1]) &&
           one[0] < other[0] && graph->tail[one[0]] == graph->tail[other[0]] &&
           graph->head[one[pair->length[0] - 1]] == graph->head[other[pair->length[1] - 1]] &&
           sides_share_only_their_ends(space, one, count);
}

static bool is_within_bounds(const wd_segment_pair *pair) {
    return pair->movable[0] >= 0 && pair->movable[0] < INFINITY && pair->movable[1] >= 0 &&
           pair->movable[1] < INFINITY && pair->moved <= pair->movable[0] &&
           pair->moved >= -pair->movable[1];
}

bool wd_segment_pairs_are_valid(wd_bush_space *space, const wd_segment_pair_list *list,
                                size_t first) {
    for (size_t i = first; i < list->pairs.count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        if (!has_valid_sides(space, list, pair) || !is_within_bounds(pair)) {
            return false;
        }
    }
    return true;
}

bool wd_moves_are_within_bounds(const wd_segment_pair_list *list) {
    for (size_t i = 0; i < list->pairs.count; i++) {
        if (!is_within_bounds(&list->pairs.items[i])) {
            return false;
        }
    }
    return true;
}

bool wd_reservations_fit_bush(wd_open_bush *open, const wd_destination *destination,
                              const wd_segment_pair_list *list,
                              const wd_contribution *contributions, size_t count) {
    double *unreserved = open->gross_change;
    wd_bush_load(open->space, open->opened, destination, unreserved);
    size_t overdrawn = 0;
    for (size_t i = 0; i < count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[contributions[i].pair];
        for (int side = 0; side < 2; side++) {
            const int32_t *arcs = wd_segment_pair_side(list, pair, side);
            for (int32_t at = 0; at < pair->length[side]; at++) {
                unreserved[arcs[at]] -= (1 - ROUNDING) * contributions[i].movable[side];
                overdrawn += !(unreserved[arcs[at]] >= -DBL_MIN);
            }
        }
    }
    memset(unreserved, 0, (size_t)open->space->graph->arc_count * sizeof *unreserved);
    return overdrawn == 0;
}

bool wd_segment_search_is_clean(const wd_segment_search *search) {
    for (int32_t vertex = 0; vertex < search->graph->vertex_count; vertex++) {
        if (search->vertices[vertex].flow != 0) {
            return false;
        }
    }
    return search->claims.sides.count == 0;
}

/* Returns whether the pool's index finds this segment pair, and no other that is equal to it. */
static bool is_pooled_once(const wd_segment_pair_pool *pool, const wd_segment_pair *pair) {
    const wd_segment_pair_list *list = &pool->list;
    uint32_t hash = wd_segment_pair_hash(list, pair);
    size_t probe = 0;
    int equals = 0;
    int32_t index = 0;
    while ((index = wd_hash_index_next(&pool->index, hash, &probe)) >= 0) {
        const wd_segment_pair *other = &list->pairs.items[index];
        equals += wd_segment_pair_equals(list, other, pair, wd_segment_pair_side(list, pair, 0));
    }
    return equals == 1;
}

bool wd_segment_pair_pool_is_valid(const wd_segment_pair_pool *pool) {
    const wd_segment_pair_list *list = &pool->list;
    wd_sum contributed = {0};
    for (size_t i = 0; i < pool->contributions.count; i++) {
        const wd_contribution *contribution = &pool->contributions.items[i];
        if (contribution->pair < 0 || (size_t)contribution->pair >= list->pairs.count) {
            return false;
        }
        for (int side = 0; side < 2; side++) {
            double part = contribution->movable[side];
            if (!(part >= 0 && part <= list->pairs.items[contribution->pair].movable[side])) {
                return false;
            }
            wd_sum_add(&contributed, part);
        }
    }
    wd_sum pooled = {0};
    for (size_t i = 0; i < list->pairs.count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        if (!is_pooled_once(pool, pair)) {
            return false;
        }
        wd_sum_add(&pooled, pair->movable[0] + pair->movable[1]);
    }
    return fabs(wd_sum_value(pooled) - wd_sum_value(contributed)) <=
           ROUNDING * wd_sum_value(pooled);
}
