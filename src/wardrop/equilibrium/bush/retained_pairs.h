/* Segment pairs that one sweep hands on to the next, though a search would not find them again.
 *
 * A search finds a route only while it is in use or the shortest. So the correction cannot see one
 * that is just a little too dear, and may well change the costs by more than that. On congested
 * networks the sweeps would then empty, forget and rediscover the same routes again and again. The
 * segment pairs that ended at a bound but nearest to balance are therefore retained. */
#ifndef WD_EQUILIBRIUM_BUSH_RETAINED_PAIRS_H
#define WD_EQUILIBRIUM_BUSH_RETAINED_PAIRS_H

#include "equilibrium/bush/requests.h"

/* A zeroed one is empty. */
typedef struct {
    wd_segment_pair_list list;
    WD_LIST(int32_t) by_pooled; /* by pooled segment pair: its index in the list, or -1 */
    WD_LIST(int32_t) by_block;  /* indices in the list, one block's after another's */
} wd_retained_pairs;

/* Frees their arrays. */
void wd_retained_pairs_release(wd_retained_pairs *retained);

/* Replaces them by at most `ratio` times as many of the pool's as are free. `requests` are the
 * correction's. No block has any yet. */
wd_status wd_retain_pairs(wd_retained_pairs *retained, const wd_segment_pair_pool *pool,
                          const wd_request *requests, double ratio);

/* Appends to `by_block` those to which a block made these contributions. */
wd_status wd_list_retained_pairs(wd_retained_pairs *retained, const wd_contribution *contributions,
                                 size_t count);

#endif
