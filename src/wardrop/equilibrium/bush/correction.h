/* The correction: minimises the objective over the moves of a fixed set of segment pairs, without
 * any search for paths. It is the "corrective" part of corrective Frank-Wolfe.
 *
 *     minimise   objective(flows + the changes that the moves make)
 *     such that  -movable[1] <= moved <= movable[0]   for each segment pair
 *
 * Flow is reserved for each segment pair, so its bounds do not depend on the other moves. The
 * constraints are therefore a box, and the correction needs only the arcs' total flows, never a
 * bush. A segment pair that is at neither bound is called free. Between rounds the box changes, as
 * flow that one segment pair has not used is reserved for another. */
#ifndef WD_EQUILIBRIUM_BUSH_CORRECTION_H
#define WD_EQUILIBRIUM_BUSH_CORRECTION_H

#include "equilibrium/bush/joint_step.h"
#include "equilibrium/bush/requests.h"
#include "equilibrium/problem.h"

/* The correction's scratch space, which is kept from sweep to sweep. */
typedef struct {
    const wd_problem *problem;
    wd_price *prices;    /* by arc; set only for the used arcs */
    double *flow_change; /* by arc: what the round's moves add; 0 between rounds */
    int32_t *used_arcs;  /* the arcs that lie on any segment pair */
    int32_t used_arc_count;
    WD_LIST(double) moved_before; /* by segment pair: its `moved` when the round began */
    WD_LIST(int32_t) free_pairs;  /* the indices of the segment pairs that the round still moves */
    WD_LIST(wd_request) requests; /* by segment pair */
    wd_joint_step joint;
    size_t
        stretch; /* multiplies `joint_passes`, and carries over from one correction to the next */

    /* Set by the caller. `reserve` has each block divide its flow according to the requests. */
    size_t threads;
    wd_status (*reserve)(void *state);
    void *state;
} wd_correction;

/* Allocates a correction for the problem, which it borrows. Release it whether or not this
 * succeeds. */
wd_status wd_correction_allocate(wd_correction *correction, const wd_problem *problem);

/* Frees the correction's arrays. A zeroed one may be released. */
void wd_correction_release(wd_correction *correction);

/* How closely to solve. The "restricted gap" is the Frank-Wolfe gap over the box: the sum of each
 * segment pair's cost difference times the flow that it could still move to its cheaper side. */
typedef struct {
    int max_rounds;       /* each round linearises the costs anew */
    size_t joint_passes;  /* the most in a round's joint step: a power of two, or 0 for no step */
    double gap_reduction; /* stop at this share of the first restricted gap */
} wd_effort;

/* Sets `moved` in every segment pair of the pool, and changes `flows`, the totals by arc, and the
 * requests' `used` to match.
 * The objective does not rise by more than rounding. Fails only for lack of memory, after which the
 * moves and the flows may disagree. */
wd_status wd_correct(wd_correction *correction, wd_segment_pair_pool *pool, double *flows,
                     wd_effort effort);

#endif
