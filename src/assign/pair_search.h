/* Finds where a destination's flow leaves its shortest paths, and the pairs that bring it back. */
#ifndef WD_ASSIGN_PAIR_SEARCH_H
#define WD_ASSIGN_PAIR_SEARCH_H

#include "assign/open_bush.h"
#include "assign/prices.h"

typedef struct {
    uint32_t walk;  /* the last walk that came by */
    int32_t length; /* the arcs that it took to get here */
} wd_footprint;

/* Each thread has its own. */
typedef struct {
    wd_pair_list found;
    wd_footprint *footprints; /* by vertex */
    uint32_t walk;
    int32_t *segments[2]; /* the used one and the shortest one */
    int32_t lengths[2];
    int32_t *claims; /* by arc; all 0 between searches */
} wd_pair_search;

/* Release the search whether or not this succeeds. */
wd_status wd_pair_search_allocate(wd_pair_search *search, const wd_graph *graph);
void wd_pair_search_release(wd_pair_search *search);

/* Appends to `found` one pair for each arc of the bush that is not in the lane's tree. The pairs
 * share out the bush's flows, so all of them can move what they hold without overdrawing an arc.
 * That uses the open bush up: it must not be closed afterwards. `charges` are those of the
 * bush's class and of the first, which the prices are for; NULL if they are the same. */
wd_status wd_find_pairs(wd_pair_search *search, wd_open_bush *open, const wd_trees *trees, int lane,
                        const wd_price *prices, const double *charges[2]);

#endif
