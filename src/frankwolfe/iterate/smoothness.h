/* Backtracking on the gradient's Lipschitz constant L, for the methods whose direction depends on
 * it. They propose a whole step for an estimate of L, and it is taken if the objective curves no
 * more than that along it. Curvature is judged by slopes, which rounding harms less than values. */
#ifndef FW_ITERATE_SMOOTHNESS_H
#define FW_ITERATE_SMOOTHNESS_H

#include "iterate/state.h"

/* Sets solver->direction to a feasible step for this estimate of L. A step that the set's boundary
 * has bent writes the curvature that this adds to *bend, or infinity if there is no such step. */
typedef fw_status (*fw_proposal)(fw_solver *solver, double estimate, double *bend);

typedef struct {
    double estimate; /* of L; 0 while there is none */
    bool only_rises; /* otherwise each step may halve it */
} fw_smoothness;

/* Makes a first estimate, if there is none, along the direction to the vertex. */
fw_status fw_guess_smoothness(fw_solver *solver, fw_smoothness *smoothness);

/* Raises the estimate until a proposed step passes, and takes that step. If none does, the
 * iterate's step is 0, and an estimate that was raised in vain is forgotten. */
fw_status fw_backtrack(fw_solver *solver, fw_smoothness *smoothness, fw_proposal propose);

#endif
