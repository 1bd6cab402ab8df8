/* The tools that every method takes its steps with: refreshing the gradient, building a direction
 * in solver->direction, and moving the point along it. Functions that return a status pass on any
 * error of the objective or the step rule. */
#ifndef FW_ITERATE_LINE_H
#define FW_ITERATE_LINE_H

#include <float.h>
#include <math.h>

#include "iterate/state.h"

/* A line with its solver. Step rules get a pointer to the first member, which the public fw_line
 * functions cast back to reach the solver. */
typedef struct {
    fw_line line;
    fw_solver *solver;
} fw_solver_line;

/* Returns coordinate + change, or exactly 0 if the two cancel but for rounding. A remainder of the
 * opposite sign is the more harmful, since the objective may be undefined there, as for a negative
 * flow. So its margin is wider, and also covers the drift between the point and the atoms'
 * weights. */
static inline double fw_move_coordinate(double coordinate, double change) {
    double moved = coordinate + change;
    double rounding = moved * coordinate < 0 ? 1e-11 : 4 * DBL_EPSILON;
    return fabs(moved) <= rounding * fabs(coordinate) ? 0 : moved;
}

/* Brings the objective and the gradient up to date. With `afresh`, a quadratic's updated gradient
 * is evaluated anew too. Gives FW_ERROR_NOT_FINITE if either has NaN or infinity. */
fw_status fw_refresh_gradient(fw_solver *solver, bool afresh);

/* Brings the gradient up to date in the listed blocks, and elsewhere too unless the objective can
 * work block by block. */
fw_status fw_refresh_blocks(fw_solver *solver, const size_t *blocks, size_t count);

/* Adds scale * the block's part of the point to the direction. On an unbounded set, the point's
 * part in the subspace is left out. */
void fw_direction_add_point(fw_solver *solver, const fw_block *block, double scale);

/* Sets the direction to the block's vertex less its point. */
void fw_direction_towards_vertex(fw_solver *solver, const fw_block *block);

/* Sets the direction to the point less the atom, for a solver with one block. Returns whether its
 * slope is steeper than that of the direction towards the vertex. */
bool fw_direction_away_from(fw_solver *solver, const fw_atom *atom);

/* Fills in the line along solver->direction, and sets the iterate's step to 0. The caller must
 * check that the slope is negative before it moves. */
fw_status fw_line_prepare(fw_solver *solver, double max_step, fw_solver_line *line);

/* Moves the point along the line that was prepared last, and records the step in the iterate. A
 * quadratic's objective and gradient are updated; any other's become stale. */
void fw_line_move(const fw_solver_line *line, double step);

/* Prepares the line, and moves as far as the step rule says. The iterate's step is left at 0 if the
 * direction does not descend. */
fw_status fw_take_step(fw_solver *solver, double max_step);

/* Writes the Hessian at the point times a direction. Unless the objective is a quadratic, the
 * gradient must be up to date and point + direction must be feasible, since the product may be
 * taken as a difference of gradients. */
fw_status fw_hessian_product(fw_solver *solver, const double *direction, double *product);

#endif
