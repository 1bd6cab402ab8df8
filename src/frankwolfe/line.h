/* The objective along a direction from the solver's point. */
#ifndef FW_LINE_H
#define FW_LINE_H

#include "state.h"

/* Moves the point along solver->direction as far as the step rule says, and records the step in
 * the iterate. A direction that does not descend gives step 0. */
fw_status fw_take_step(fw_solver *solver, double max_step);

/* The Hessian at the point times a direction that leads to a feasible point at step 1. */
fw_status fw_hessian_product(fw_solver *solver, const double *direction, double *product);

#endif
