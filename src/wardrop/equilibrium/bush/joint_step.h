/* One Newton step for many segment pairs at once, as part of the correction (correction.h). Segment
 * pairs that share a steep arc undo each other when they move one at a time, and on congested
 * networks such moves alone stall near a gap of 1e-7. The joint step finds the combinations that
 * leave the steep arcs alone. */
#ifndef WD_EQUILIBRIUM_BUSH_JOINT_STEP_H
#define WD_EQUILIBRIUM_BUSH_JOINT_STEP_H

#include "equilibrium/bush/segment_matrix.h"

/* One segment pair's part in the step. Moves are from side 0 to side 1, and on top of `moved`. */
typedef struct {
    double difference;    /* in cost, before the step */
    double cost;          /* of both sides together */
    double inverse_slope; /* 1 over how fast its own move lowers that; 0 if it does not */
    double least;         /* the bounds of its move */
    double most;
    double move;
    double last_move; /* after the pass before */
} wd_joint_row;

/* The joint step's scratch space. */
typedef struct {
    wd_segment_matrix matrix;
    WD_LIST(wd_joint_row) rows; /* in the matrix's order */
    wd_price *cost_change;      /* by column: what the rows' moves add to its cost */
    double *last_cost_change;   /* the same after the pass before */
} wd_joint_step;

/* Allocates the space for joint steps over `arc_count` arcs. Release it whether or not this
 * succeeds. */
wd_status wd_joint_step_allocate(wd_joint_step *joint, int32_t arc_count);

/* Frees the joint step's arrays. A zeroed one may be released. */
void wd_joint_step_release(wd_joint_step *joint);

/* Changes `moved` in the `count` segment pairs with these indices, in at most `max_passes` passes
 * over them, which is a power of two from 16 up. `prices` is by arc, and is not
 * brought up to date. The moves stay within their bounds. If no step is found that lowers the
 * quadratic of the linearised costs, or if memory runs out, nothing moves. */
wd_status wd_take_joint_step(wd_joint_step *joint, wd_segment_pair_list *list,
                             const int32_t *indices, size_t count, const wd_price *prices,
                             size_t max_passes);

#endif
