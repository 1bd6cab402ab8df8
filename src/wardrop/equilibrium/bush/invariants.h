/* Checks of the invariants that bush.h, open_bush.h and segment_pairs.h state. The solver calls
 * them only through assert(), so a release build never runs them.
 *
 * None of them allocates. Those that need marks borrow an array that is 0 between uses from the
 * space or open bush that they are given, and clear it again whatever they find. Each takes time in
 * proportion to what it checks, and a NaN fails it. */
#ifndef WD_EQUILIBRIUM_BUSH_INVARIANTS_H
#define WD_EQUILIBRIUM_BUSH_INVARIANTS_H

#include "equilibrium/bush/open_bush.h"
#include "equilibrium/bush/segment_search.h"

/* Returns whether all `count` values are 0. */
bool wd_are_all_zero(const double *values, int32_t count);

/* Returns whether the bush has exactly one share for each arc that is stored as ~arc. */
bool wd_bush_has_its_shares(const wd_bush *bush);

/* Returns whether the bush meets all invariants of bush.h for this destination. */
bool wd_bush_is_valid(wd_bush_space *space, const wd_bush *bush, const wd_destination *destination);

/* Returns whether a loading has left no traffic behind at any vertex. */
bool wd_bush_space_is_clean(const wd_bush_space *space);

/* Returns whether the open bush holds no bush, no flow and no trace of its last use. */
bool wd_open_bush_is_empty(const wd_open_bush *open);

/* Returns whether more flow was taken off some arc than it had, by more than rounding. */
bool wd_open_bush_is_overdrawn(const wd_open_bush *open);

/* Returns whether the list's segment pairs from index `first` on meet invariants 1 to 3 of
 * segment_pairs.h, which are those of a segment pair by itself. */
bool wd_segment_pairs_are_valid(wd_bush_space *space, const wd_segment_pair_list *list,
                                size_t first);

/* Returns whether all the list's segment pairs meet invariant 3, on bounds and moves. */
bool wd_moves_are_within_bounds(const wd_segment_pair_list *list);

/* Returns whether a block's `count` contributions to the list meet invariant 4: together they
 * reserve no more on any arc than the opened bush carries. Nothing may have been added to that. */
bool wd_reservations_fit_bush(wd_open_bush *open, const wd_destination *destination,
                              const wd_segment_pair_list *list,
                              const wd_contribution *contributions, size_t count);

/* Returns whether the search has left no traffic at any vertex, and no side unclaimed. */
bool wd_segment_search_is_clean(const wd_segment_search *search);

/* Returns whether the pool meets invariant 5. Without memory to sum by segment pair, it checks that
 * no contribution exceeds its segment pair, and that the sums over the whole pool agree. */
bool wd_segment_pair_pool_is_valid(const wd_segment_pair_pool *pool);

#endif
