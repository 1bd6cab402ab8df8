/* The pool finds equal segment pairs through a hash of their arcs. */
#include "equilibrium/bush/segment_pairs.h"

#include <assert.h>
#include <string.h>

#include "equilibrium/bush/invariants.h"

void wd_segment_pair_list_release(wd_segment_pair_list *list) {
    free(list->pairs.items);
    free(list->arcs.items);
}

bool wd_segment_pair_list_copy(wd_segment_pair_list *list, const wd_segment_pair *pair,
                               const int32_t *arcs) {
    size_t count = (size_t)pair->length[0] + (size_t)pair->length[1];
    const wd_segment_pair copy = {.first = list->arcs.count,
                                  .length = {pair->length[0], pair->length[1]},
                                  .hash = pair->hash,
                                  .surcharge = pair->surcharge};
    if (!WD_RESERVE(list->arcs, count) || !WD_PUSH(list->pairs, copy)) {
        return false;
    }
    memcpy(list->arcs.items + list->arcs.count, arcs, count * sizeof *arcs);
    list->arcs.count += count;
    return true;
}

void wd_segment_pair_add_move(const wd_segment_pair_list *list, const wd_segment_pair *pair,
                              double flow, double *flows) {
    for (int side = 0; side < 2; side++) {
        const int32_t *arcs = wd_segment_pair_side(list, pair, side);
        double gain = side == 0 ? -flow : flow;
        for (int32_t i = 0; i < pair->length[side]; i++) {
            flows[arcs[i]] += gain;
        }
    }
}

void wd_segment_pair_pool_release(wd_segment_pair_pool *pool) {
    wd_segment_pair_list_release(&pool->list);
    wd_hash_index_release(&pool->index);
    free(pool->contributions.items);
}

void wd_segment_pair_pool_clear(wd_segment_pair_pool *pool) {
    pool->list.pairs.count = 0;
    pool->list.arcs.count = 0;
    pool->contributions.count = 0;
    wd_hash_index_clear(&pool->index);
}

/* The two sides are disjoint paths, so the set of arcs tells a segment pair apart. The hash can
 * therefore ignore their order, which lets the loop be vectorised. */
uint32_t wd_segment_pair_hash(const wd_segment_pair_list *list, const wd_segment_pair *pair) {
    const int32_t *arcs = wd_segment_pair_side(list, pair, 0);
    size_t count = (size_t)pair->length[0] + (size_t)pair->length[1];
    uint32_t sum = 0;
    uint32_t squares = 0;
#pragma omp simd reduction(+ : sum, squares)
    for (size_t i = 0; i < count; i++) {
        sum += (uint32_t)arcs[i];
        squares += (uint32_t)arcs[i] * (uint32_t)arcs[i];
    }
    return wd_hash_mix(wd_hash_mix(0, sum), squares);
}

/* Returns the index of the segment pair's equal in the pool, which is added without any movable
 * flow if it is new, or -1 when memory runs out. */
static int32_t find_or_add(wd_segment_pair_pool *pool, const wd_segment_pair *pair,
                           const int32_t *arcs) {
    wd_segment_pair_list *list = &pool->list;
    uint32_t hash = pair->hash;
    size_t probe = 0;
    int32_t index = 0;
    while ((index = wd_hash_index_next(&pool->index, hash, &probe)) >= 0) {
        if (wd_segment_pair_equals(list, &list->pairs.items[index], pair, arcs)) {
            return index;
        }
    }
    index = (int32_t)list->pairs.count;
    return index < INT32_MAX && wd_segment_pair_list_copy(list, pair, arcs) &&
                   wd_hash_index_add(&pool->index, hash, index)
               ? index
               : -1;
}

wd_status wd_segment_pair_pool_add(wd_segment_pair_pool *pool, const wd_segment_pair_list *found) {
    assert(wd_moves_are_within_bounds(found));
    for (size_t i = 0; i < found->pairs.count; i++) {
        const wd_segment_pair *pair = &found->pairs.items[i];
        wd_contribution contribution = {
            .pair = find_or_add(pool, pair, wd_segment_pair_side(found, pair, 0)),
            .movable = {pair->movable[0], pair->movable[1]}};
        if (contribution.pair < 0 || !WD_PUSH(pool->contributions, contribution)) {
            return WD_ERROR_MEMORY;
        }
        pool->list.pairs.items[contribution.pair].movable[0] += contribution.movable[0];
        pool->list.pairs.items[contribution.pair].movable[1] += contribution.movable[1];
    }
    return WD_OK;
}

void wd_segment_pair_pool_sum(wd_segment_pair_pool *pool) {
    wd_segment_pair *pairs = pool->list.pairs.items;
    for (size_t i = 0; i < pool->list.pairs.count; i++) {
        pairs[i].movable[0] = pairs[i].movable[1] = 0;
    }
    for (size_t i = 0; i < pool->contributions.count; i++) {
        const wd_contribution *contribution = &pool->contributions.items[i];
        pairs[contribution->pair].movable[0] += contribution->movable[0];
        pairs[contribution->pair].movable[1] += contribution->movable[1];
    }
    for (size_t i = 0; i < pool->list.pairs.count; i++) {
        pairs[i].moved = wd_segment_pair_clip(&pairs[i], pairs[i].moved);
    }
    assert(wd_segment_pair_pool_is_valid(pool));
}
