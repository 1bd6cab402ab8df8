/* The default method, and the place to start reading this folder.
 *
 * The flows are a sum of blocks, one for each class and destination, and a block's routes are kept
 * as a bush (bush.h). At equilibrium every bush uses shortest routes only. The method gets there in
 * sweeps, each of three steps:
 *
 * 1. Search (segment_search.h). At the present costs, each bush is compared with its destination's
 *    shortest paths. That gives segment pairs (segment_pairs.h), between whose two sides its flow
 *    could move. Equal ones from all blocks are pooled. No flow moves during the search, so the
 *    same shortest paths also give the exact gap.
 * 2. Correct (correction.h). The objective is minimised over the moves of all pooled segment pairs
 *    together. This needs only the total flow on each arc, and what the segment pairs claim of each
 *    block's (claims.h). Some are then retained for the next sweep (retained_pairs.h).
 * 3. Apply (open_bush.h). Each bush takes its part of the moves, and is loaded again.
 *
 * Steps 1 and 3 are passes of the router, on all threads. In the terms of Frank-Wolfe, a move is a
 * pairwise step within one block of a product of polytopes, whence the name.
 *
 * effort.h says how hard each step works. operations.c offers the method to the workspace.
 * restore.h starts it from earlier bushes, and proportion.h makes its routes unique at the end.
 * docs/methods.md has the mathematics. */
#ifndef WD_EQUILIBRIUM_BUSH_BLOCK_PAIRWISE_H
#define WD_EQUILIBRIUM_BUSH_BLOCK_PAIRWISE_H

#include "equilibrium/bush/open_bush.h"
#include "equilibrium/router.h"

/* The bushes of one solve, and the scratch space of its sweeps. Flows and costs below are by class
 * and arc, as problem.h lays them out. */
typedef struct wd_block_pairwise wd_block_pairwise;

/* Makes the method for the router's problem, with empty bushes. It borrows the router. Returns NULL
 * when memory runs out. */
wd_block_pairwise *wd_block_pairwise_create(wd_router *router);

/* Frees the method and its bushes. Accepts NULL. */
void wd_block_pairwise_destroy(wd_block_pairwise *method);

/* Returns the bush of a block, which the method owns. It may be changed between sweeps. */
wd_bush *wd_block_pairwise_bush(wd_block_pairwise *method, size_t index);

/* Returns the open bush of one of the router's workers, for changing bushes between sweeps. Leave
 * it empty. */
wd_open_bush *wd_block_pairwise_open_bush(wd_block_pairwise *method, size_t worker);

/* Makes each bush a tree of shortest paths, and adds its trips to `flows`, which must be zero. */
wd_status wd_block_pairwise_start(wd_block_pairwise *method, double *flows);

/* Step 1 of a sweep, at the costs of the bushes' flows. Sets *shortest_cost to the cost of all
 * trips by their shortest paths, and changes no bush. `target_gap` is the relative gap at which the
 * caller will stop, or 0; it serves only to save work. */
wd_status wd_block_pairwise_search(wd_block_pairwise *method, const double *costs,
                                   double target_gap, double *shortest_cost);

/* Steps 2 and 3, after a search that found this gap. Changes the bushes, and replaces `flows`,
 * which were theirs, by their new ones. If the router abandons it, both are as they were. */
wd_status wd_block_pairwise_improve(wd_block_pairwise *method, double relative_gap, double *flows);

#endif
