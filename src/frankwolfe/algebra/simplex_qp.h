/* The quadratic program by which the corrective methods reweight their atoms:
 *
 *     minimise    <costs, changes> + changes' H changes / 2
 *     subject to  weights + changes >= 0 and sum(changes) = 0.
 *
 * Reserve room, fill in `count`, the Hessian H, `weights` and `costs`, solve, and read
 * `changes`. To solve again, use fw_simplex_qp_keep and append any new atoms. The entries of H
 * between kept atoms must stay as they are, since their Cholesky factor is kept too. */
#ifndef FW_ALGEBRA_SIMPLEX_QP_H
#define FW_ALGEBRA_SIMPLEX_QP_H

#include <stdbool.h>
#include <stddef.h>

#include "algebra/cholesky.h"
#include "frankwolfe/status.h"

/* A zeroed struct is empty. Vectors have one entry per atom. */
typedef struct {
    size_t count;    /* of atoms */
    size_t capacity; /* in atoms; also the distance between the Hessian's rows */
    double *hessian; /* symmetric; see fw_simplex_qp_at */
    double *weights; /* the present ones, which sum to 1 */
    double *costs;   /* the gradient in the weights; solving overwrites it */
    double *changes; /* the answer; exactly -weight for an atom that leaves */

    size_t *free_atoms; /* those whose weight is not held at 0; the first is the reference */
    size_t free_count;
    fw_cholesky factor; /* of the Newton system of free_atoms[1] to free_atoms[factor.size] */
    double shift;       /* on that system's diagonal; 0 unless it is indefinite */
    double *newton;     /* scratch: the Newton step, by position in `free_atoms` */
} fw_simplex_qp;

/* Makes room for `count` atoms. The Hessian is kept, but the vectors may be lost. Returns false
 * when memory runs out. */
bool fw_simplex_qp_reserve(fw_simplex_qp *qp, size_t count);
void fw_simplex_qp_release(fw_simplex_qp *qp);

/* Keeps only the `count` listed atoms, which must be in rising order, and numbers them from 0. */
void fw_simplex_qp_keep(fw_simplex_qp *qp, size_t count, const size_t *atoms);

/* Returns the address of an entry of the Hessian. */
static inline double *fw_simplex_qp_at(const fw_simplex_qp *qp, size_t row, size_t column) {
    return &qp->hessian[row * qp->capacity + column];
}

/* Moves to the minimum on the atoms' affine hull, dropping each atom whose weight reaches 0 on the
 * way: these are Wolfe's minor cycles (survey, section 7.2). With `readmit`, dropped atoms may come
 * back, which gives the true minimum. A Hessian that is not positive definite has its diagonal
 * raised until it is; if that fails, the result is FW_ERROR_NOT_FINITE. */
fw_status fw_simplex_qp_solve(fw_simplex_qp *qp, bool readmit);

#endif
