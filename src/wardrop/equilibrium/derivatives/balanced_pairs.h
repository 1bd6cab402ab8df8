/* The balanced segment pairs of an equilibrium: those on which some block has flow on both sides,
 * at equal cost. They span all the ways in which the flows can respond to a small change. */
#ifndef WD_EQUILIBRIUM_DERIVATIVES_BALANCED_PAIRS_H
#define WD_EQUILIBRIUM_DERIVATIVES_BALANCED_PAIRS_H

#include "equilibrium/bush/prices.h"
#include "equilibrium/workspace.h"

/* A zeroed one is empty. */
typedef struct {
    wd_segment_pair_pool pool; /* every segment pair that a bush has, balanced or not */
    WD_LIST(int32_t) balanced; /* indices in the pool's list */
    /* By pooled segment pair, then class: the flow that the class could move either way. */
    WD_LIST(double) class_flows;
} wd_balanced_pairs;

/* Finds them in the bushes of a solved workspace. `prices` is by arc. A segment pair whose cost
 * does not depend on flow is left out, as nothing decides its flows. Release the pairs whether or
 * not this succeeds. */
wd_status wd_find_balanced_pairs(wd_balanced_pairs *pairs, wd_workspace *workspace,
                                 const wd_price *prices);

/* Frees their arrays. */
void wd_balanced_pairs_release(wd_balanced_pairs *pairs);

#endif
