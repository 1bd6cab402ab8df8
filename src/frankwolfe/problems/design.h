/* D-optimal design, the dual of the smallest enclosing ellipsoid: weights u on the simplex that
 * minimise -log det M, where M is the sum of u_i q_i q_i' and q_i is point i with a 1 in front. The
 * gradient is minus each point's variance, q_i' M^-1 q_i. */
#ifndef FW_PROBLEMS_DESIGN_H
#define FW_PROBLEMS_DESIGN_H

#include "algebra/sparse.h"
#include "frankwolfe/solver.h"

/* A zeroed struct is empty. The fields from `inverse` on belong to the weights of the last step. */
typedef struct {
    size_t count;      /* of points */
    size_t size;       /* of each q: the points' dimension plus 1 */
    double *lifted;    /* the q, whitened: `size` orthogonal columns of `count` entries */
    double log_scale;  /* what whitening took off log det M */
    bool steps_away;   /* false allows only classic steps */
    double *inverse;   /* of M */
    double *variances; /* by point */
    double log_det;    /* of M, in the data's own units */
    size_t updates;    /* steps since those three were computed afresh */
    double *by_point;  /* scratch: `count` entries */
    double *work;      /* scratch: size * (size + 1) entries */
} fw_design;

/* Whitens the points, of which there must be more than coordinates, and writes weights to start
 * from over the zeros in `weights`. Gives FW_ERROR_ARGUMENT if the points lie in a hyperplane.
 * Release the design in every case. */
fw_status fw_design_start(fw_design *design, const fw_matrix *points, double *weights);
void fw_design_release(fw_design *design);

/* An objective's `evaluate` and a custom method's `improve`, whose state is the design. The first
 * only reports what the second has kept up to date, so no other method may move the weights. */
fw_status fw_design_evaluate(void *state, const double *weights, double *value, double *gradient);
fw_status fw_design_improve(void *state, const fw_iterate *iterate, double *weights, bool *moved);

#endif
