/* How one block's flow is divided among its segment pairs.
 *
 * The most that can leave a side is the least flow on any of its arcs. Most sides may have all of
 * that. But where several pass one arc, they may together ask for more than it carries:
 *
 *     side p:   o --5--> o --5--> o               p and q could each move 5, and both pass the
 *     side q:            o --5--> o --9--> o      middle arc, which has only 5
 *
 * Such an arc is a "bottleneck", and a side that passes one has a "claim". A block keeps its claims
 * from the search until its moves are applied. So the correction can reserve the flow anew, as
 * often as it likes, without the bush. */
#ifndef WD_EQUILIBRIUM_BUSH_CLAIMS_H
#define WD_EQUILIBRIUM_BUSH_CLAIMS_H

#include "equilibrium/bush/requests.h"

typedef struct {
    double most;  /* the least flow on the side's arcs */
    int32_t side; /* twice its segment pair's number within the block, plus 0 or 1 */
    int32_t end;  /* of its entries in a list, in which they follow those of the claim before it */
} wd_claim;

/* One block's claims, upstream first. The arrays share one allocation. A zeroed one is empty. */
typedef struct {
    wd_claim *claims;
    double *flows;        /* by bottleneck */
    int32_t *bottlenecks; /* those that the claims pass */
    int32_t claim_count;
    int32_t bottleneck_count;
    bool are_served; /* flow has been reserved for them at least once */
} wd_claims;

/* Frees the claims, and leaves them empty. */
void wd_claims_release(wd_claims *claims);

/* What is known of one arc of the bush. Only `flow` is set by the caller; the rest must be 0. */
typedef struct {
    double flow;
    double asked;       /* the sum of `most` over the sides that pass it */
    int32_t previous;   /* 1 + the position from which all those come to it, or -1 if they differ */
    int32_t bottleneck; /* 1 + its number, once it is known as one */
} wd_claimed_arc;

/* Scratch space to gather claims and to reserve flow in. Each thread has its own. */
typedef struct {
    wd_claimed_arc *arcs;       /* by position in the bush */
    WD_LIST(wd_claim) sides;    /* all that carry flow */
    WD_LIST(int32_t) positions; /* their entries */
    double *flows;              /* by bottleneck */
    int32_t *counts;            /* by bottleneck */
} wd_claim_space;

/* Allocates a space for bushes of up to `arc_count` arcs. Release it whether or not this
 * succeeds. */
wd_status wd_claim_space_allocate(wd_claim_space *space, int32_t arc_count);

/* Frees the space's arrays. A zeroed one may be released. */
void wd_claim_space_release(wd_claim_space *space);

/* Notes a side, numbered as in wd_claim, whose `length` arcs are at these positions in the bush.
 * Returns false when memory runs out. */
bool wd_note_side(wd_claim_space *space, int32_t side, const int32_t *positions, int32_t length);

/* Replaces `claims` by those of the sides that were noted since the last call. The other sides get
 * all their flow as `movable` in `pairs`, which are the block's. */
wd_status wd_gather_claims(wd_claim_space *space, wd_segment_pair *pairs, wd_claims *claims);

/* Divides the bottlenecks' flows among the claims, as the `movable` of the block's contributions.
 * Each claim keeps what it has used. The wishes are then met in turn, upstream first. What is left
 * is shared equally, so that a segment pair in balance can move either way. After the first
 * time, this does nothing unless a claim is short of flow. `requests` is by pooled segment pair. */
void wd_reserve_flow(wd_claim_space *space, wd_claims *claims, const wd_request *requests,
                     wd_contribution *contributions);

#endif
