/* Segment pairs, the "paired alternative segments" of TAPAS (Bar-Gera, 2010): two paths, the sides,
 * that part at one vertex and meet again at another.
 *
 *             +--> o --> o --+   side 0
 *     ... --> o              o --> ...        a positive move takes flow from side 0 to side 1
 *             +----> o ------+   side 1
 *
 * Moving a destination's flow from one side to the other keeps all its trips served, and changes no
 * other arc. At equilibrium, two sides that both carry its flow cost the same. Such a move is a
 * pairwise Frank-Wolfe step in that destination's block.
 *
 * Many destinations find the same segment pair. A pool keeps it once, with the flow that they all
 * contribute, so that it is balanced once for them all. In this folder, "pair" in a name always
 * means a segment pair.
 *
 * Invariants, which invariants.h checks:
 *
 * 1. Each side is a path of at least one arc. The two have the same first and last vertices, share
 *    no other, and pass none twice.
 * 2. Side 0 begins with the lower arc, so the same two paths always make the same segment pair.
 * 3. `movable` is finite and not negative, and -movable[1] <= moved <= movable[0].
 * 4. On each arc, what a destination's segment pairs may move off it adds up to no more than its
 *    flow there. So each may move within its own bounds, whatever the others do, and no arc is
 *    overdrawn.
 * 5. A pool holds each segment pair once, and its `movable` is the sum of its contributions. */
#ifndef WD_EQUILIBRIUM_BUSH_SEGMENT_PAIRS_H
#define WD_EQUILIBRIUM_BUSH_SEGMENT_PAIRS_H

#include <string.h>

#include "support/hash_index.h"
#include "support/memory.h"
#include "wardrop/log.h"

/* One segment pair, whose arcs are kept by a list. Flows are in passenger-car equivalents. */
typedef struct {
    size_t first;      /* its place in the list's arcs: side 0 in order of travel, then side 1 */
    int32_t length[2]; /* of each side, in arcs */
    uint32_t hash;     /* by wd_segment_pair_hash */
    /* Classes share the arcs' times but not their charges, and the sides are priced for the first
     * class (prices.h). Adding this to the cost of side 0 less that of side 1 gives the difference
     * for the class that moves. It is 0 for the first class. */
    double surcharge;
    double movable[2]; /* the flow on each side that is reserved for this segment pair */
    double moved;      /* the flow moved so far from side 0 to side 1; negative for the other way */
} wd_segment_pair;

/* Segment pairs, with their arcs in one array. A zeroed list is empty. */
typedef struct {
    WD_LIST(wd_segment_pair) pairs;
    WD_LIST(int32_t) arcs;
} wd_segment_pair_list;

/* Frees the list's arrays. */
void wd_segment_pair_list_release(wd_segment_pair_list *list);

/* Appends a copy of a segment pair, whose arcs start at `arcs` outside the list, with no flow
 * reserved or moved. Returns false when memory runs out. */
bool wd_segment_pair_list_copy(wd_segment_pair_list *list, const wd_segment_pair *pair,
                               const int32_t *arcs);

/* Returns the pair->length[side] arcs of side 0 or 1. The pointer holds until the list grows. */
static inline const int32_t *wd_segment_pair_side(const wd_segment_pair_list *list,
                                                  const wd_segment_pair *pair, int side) {
    return list->arcs.items + pair->first + (side ? pair->length[0] : 0);
}

/* Returns a hash of the segment pair's arcs. The search computes it, on all threads, to spare the
 * pooling, which runs on one. */
uint32_t wd_segment_pair_hash(const wd_segment_pair_list *list, const wd_segment_pair *pair);

/* Returns whether `pair`, which is in `list`, has the same sides and surcharge as `other`, whose
 * arcs start at `other_arcs`. */
static inline bool wd_segment_pair_equals(const wd_segment_pair_list *list,
                                          const wd_segment_pair *pair, const wd_segment_pair *other,
                                          const int32_t *other_arcs) {
    size_t count = (size_t)other->length[0] + (size_t)other->length[1];
    return pair->surcharge == other->surcharge && pair->length[0] == other->length[0] &&
           pair->length[1] == other->length[1] &&
           memcmp(wd_segment_pair_side(list, pair, 0), other_arcs, count * sizeof *other_arcs) == 0;
}

/* Returns the value nearest to `moved` that is within the segment pair's bounds. */
static inline double wd_segment_pair_clip(const wd_segment_pair *pair, double moved) {
    moved = moved < pair->movable[0] ? moved : pair->movable[0];
    return moved > -pair->movable[1] ? moved : -pair->movable[1];
}

/* Returns whether the segment pair is at neither bound. */
static inline bool wd_segment_pair_is_free(const wd_segment_pair *pair) {
    return (pair->moved < pair->movable[0]) & (pair->moved > -pair->movable[1]);
}

/* Takes `flow` off each arc of side 0 and adds it to each of side 1, in `flows`, which is by
 * arc. */
void wd_segment_pair_add_move(const wd_segment_pair_list *list, const wd_segment_pair *pair,
                              double flow, double *flows);

/* What one destination has reserved for a pooled segment pair. */
typedef struct {
    int32_t pair;      /* its index in the pool's list */
    double movable[2]; /* the destination's part of that segment pair's `movable` */
} wd_contribution;

/* The segment pairs of many destinations. A zeroed pool is empty. */
typedef struct {
    wd_segment_pair_list list;
    wd_hash_index index;                    /* of the list, by hash */
    WD_LIST(wd_contribution) contributions; /* in the order in which they were added */
} wd_segment_pair_pool;

/* Frees the pool's arrays. */
void wd_segment_pair_pool_release(wd_segment_pair_pool *pool);

/* Empties the pool, and keeps its memory for the next sweep. */
void wd_segment_pair_pool_clear(wd_segment_pair_pool *pool);

/* Pools the segment pairs in `found`, whose hashes must be set. Each adds its movable flows to its
 * equal in the pool, which is copied from it if there is none, and appends one contribution. When
 * memory runs out, the pool is only fit to be cleared or released. */
wd_status wd_segment_pair_pool_add(wd_segment_pair_pool *pool, const wd_segment_pair_list *found);

/* Sums each segment pair's `movable` anew, after its contributions have changed. They must still
 * cover its move, but for rounding. */
void wd_segment_pair_pool_sum(wd_segment_pair_pool *pool);

/* Returns the segment pair's `moved` as a share of what is reserved on the side that lost flow,
 * with the same sign. Each contribution moves this share of its own. */
static inline double wd_segment_pair_used(const wd_segment_pair *pair) {
    return pair->moved == 0 ? 0 : pair->moved / pair->movable[pair->moved < 0];
}

#endif
