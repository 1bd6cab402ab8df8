/* Minimises <costs, changes> + changes' H changes / 2 over the changes that keep weights on the
 * simplex, by an active-set method. */
#ifndef FW_ALGEBRA_SIMPLEX_QP_H
#define FW_ALGEBRA_SIMPLEX_QP_H

#include <stdbool.h>
#include <stddef.h>

#include "frankwolfe/status.h"

/* A zeroed one is empty. */
typedef struct {
    size_t count;
    size_t capacity;
    double *hessian; /* symmetric; see fw_simplex_qp_at */
    double *weights;
    double *costs;   /* overwritten by solving */
    double *changes; /* the answer; exactly -weight for an atom that leaves */

    size_t *free_atoms;
    size_t free_count;
    double *reduced;
    double *newton;
} fw_simplex_qp;

/* Keeps the Hessian. False when memory runs out. */
bool fw_simplex_qp_reserve(fw_simplex_qp *qp, size_t count);
void fw_simplex_qp_release(fw_simplex_qp *qp);

static inline double *fw_simplex_qp_at(const fw_simplex_qp *qp, size_t row, size_t column) {
    return &qp->hessian[row * qp->capacity + column];
}

/* Goes to the minimum on the atoms' affine hull, dropping each atom that runs out on the way: these
 * are Wolfe's minor cycles. With `readmit`, dropped atoms may come back, which gives the true
 * minimum. A Hessian that is not positive definite is shifted until it is. */
fw_status fw_simplex_qp_solve(fw_simplex_qp *qp, bool readmit);

#endif
