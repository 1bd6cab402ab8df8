/* Chooses a problem's default method from the shape of its data. */
#ifndef FW_PROBLEMS_SHAPE_H
#define FW_PROBLEMS_SHAPE_H

#include "frankwolfe/solver.h"

/* A convex quadratic on a polytope. */
typedef struct {
    size_t largest_support; /* the most atoms that a solution can need */
    size_t entry_count;     /* the numbers in the data */
    bool atoms_on_axes;     /* as on a simplex or an l1 ball */
} fw_shape;

/* Returns the active-set or the corrective method if their matrices are affordable, since they do
 * not mind correlated or badly scaled data. Otherwise returns `first_order`. */
fw_method fw_method_for_shape(fw_shape shape, fw_method first_order);

#endif
