/* An active-set method for a quadratic program on the simplex. Each cycle finds the Newton step in
 * the weights of the free atoms, and follows it to its end or until a weight reaches 0.
 *
 * The constraint sum(changes) = 0 is eliminated by writing the change of one free atom, the
 * reference, as minus the sum of the others. The Cholesky factor of the remaining system is updated
 * as atoms come and go, and is only rebuilt when the reference changes. */
#include "algebra/simplex_qp.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/memory.h"
#include "core/try.h"
#include "core/vector.h"

/* The least squared pivot, as a share of its own atom's scale. For an atom that depends on the
 * others, it gives a very long step, which ends where a weight reaches 0. */
static const double LEAST_PIVOT = 1e-14;

/* A squared pivot that is negative by more than this share is not rounding. */
static const double INDEFINITE = 1e-9;

/* An atom is far smaller than another if it has less than this share of its curvature. */
static const double FAR_SMALLER = 1e-6;

enum {
    MAX_SHIFTS = 12
};

void fw_simplex_qp_release(fw_simplex_qp *qp) {
    free(qp->hessian);
    free(qp->weights);
    free(qp->costs);
    free(qp->changes);
    free(qp->free_atoms);
    free(qp->factor.values);
    free(qp->newton);
}

bool fw_simplex_qp_reserve(fw_simplex_qp *qp, size_t count) {
    if (count <= qp->capacity) {
        return true;
    }
    size_t capacity = count + count / 2 + 8;
    fw_simplex_qp grown = {
        .count = qp->count,
        .capacity = capacity,
        .hessian = FW_NEW(double, capacity *capacity),
        .weights = FW_NEW(double, capacity),
        .costs = FW_NEW(double, capacity),
        .changes = FW_NEW(double, capacity),
        .free_atoms = FW_NEW(size_t, capacity),
        .free_count = qp->free_count,
        .factor = {qp->factor.size, capacity, FW_NEW(double, capacity *capacity)},
        .shift = qp->shift,
        .newton = FW_NEW(double, capacity)};
    if (!grown.hessian || !grown.weights || !grown.costs || !grown.changes || !grown.free_atoms ||
        !grown.factor.values || !grown.newton) {
        fw_simplex_qp_release(&grown);
        return false;
    }
    for (size_t row = 0; row < qp->count; row++) {
        fw_vector_copy(qp->count, fw_simplex_qp_at(qp, row, 0), fw_simplex_qp_at(&grown, row, 0));
    }
    for (size_t i = 0; i < qp->free_count; i++) {
        grown.free_atoms[i] = qp->free_atoms[i];
    }
    for (size_t row = 0; row < qp->factor.size; row++) {
        fw_vector_copy(qp->factor.size, qp->factor.values + row * qp->capacity,
                       grown.factor.values + row * capacity);
    }
    fw_simplex_qp_release(qp);
    *qp = grown;
    return true;
}

static double curvature_of(const fw_simplex_qp *qp, size_t atom) {
    return fabs(*fw_simplex_qp_at(qp, atom, atom));
}

/* Takes the atom at this position out of the free ones, and out of the factor. */
static void hold_at_zero(fw_simplex_qp *qp, size_t position) {
    if (position == 0) {
        qp->factor.size = 0;
    } else if (position <= qp->factor.size) {
        fw_cholesky_remove(&qp->factor, position - 1);
    }
    size_t *place = qp->free_atoms + position;
    memmove(place, place + 1, (--qp->free_count - position) * sizeof *place);
}

/* An atom far smaller than the reference is to take its place, so the factor is dropped. */
static void set_free(fw_simplex_qp *qp, size_t atom) {
    qp->free_atoms[qp->free_count++] = atom;
    if (curvature_of(qp, atom) < FAR_SMALLER * curvature_of(qp, qp->free_atoms[0])) {
        qp->factor.size = 0;
    }
}

static int compare_atoms(const void *left, const void *right) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

void fw_simplex_qp_keep(fw_simplex_qp *qp, size_t count, const size_t *atoms) {
    if (count == 0) {
        qp->count = qp->free_count = qp->factor.size = 0;
    }
    if (count == qp->count) {
        return;
    }
    for (size_t i = qp->free_count; i-- > 0;) {
        const size_t *kept =
            bsearch(&qp->free_atoms[i], atoms, count, sizeof *atoms, compare_atoms);
        if (kept) {
            qp->free_atoms[i] = (size_t)(kept - atoms);
        } else {
            hold_at_zero(qp, i);
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *row = fw_simplex_qp_at(qp, i, 0);
        const double *old_row = fw_simplex_qp_at(qp, atoms[i], 0);
        for (size_t j = 0; j < count; j++) {
            row[j] = old_row[atoms[j]];
        }
    }
    qp->count = count;
}

/* The reference is subtracted from every other atom, so the smallest loses the fewest digits. */
static void choose_reference(fw_simplex_qp *qp) {
    size_t *atoms = qp->free_atoms;
    for (size_t i = 1; i < qp->free_count; i++) {
        size_t atom = atoms[i];
        if (curvature_of(qp, atom) < curvature_of(qp, atoms[0])) {
            atoms[i] = atoms[0];
            atoms[0] = atom;
        }
    }
}

/* The size of the terms in a free atom's equation. */
static double scale_of(const fw_simplex_qp *qp, size_t atom) {
    size_t reference = qp->free_atoms[0];
    return fmax(fmax(curvature_of(qp, atom), curvature_of(qp, reference)),
                fabs(qp->costs[atom] - qp->costs[reference]));
}

/* Adds the next free atom to the factor. Returns false if the system is then indefinite. */
static bool extend_factor(fw_simplex_qp *qp) {
    size_t size = qp->factor.size;
    size_t reference = qp->free_atoms[0];
    size_t atom = qp->free_atoms[size + 1];
    const double *row = fw_simplex_qp_at(qp, atom, 0);
    const double *reference_row = fw_simplex_qp_at(qp, reference, 0);
    double *column = qp->newton;
    for (size_t i = 0; i <= size; i++) {
        size_t other = qp->free_atoms[i + 1];
        column[i] =
            (row[other] - row[reference]) - (reference_row[other] - reference_row[reference]);
    }
    fw_cholesky_solve_transposed(&qp->factor, column);
    double square = column[size] + qp->shift - fw_vector_quick_dot(size, column, column);
    double scale = scale_of(qp, atom);
    if (!(square >= -INDEFINITE * scale)) {
        return false;
    }
    double least = LEAST_PIVOT * (scale > 0 ? scale : 1);
    fw_cholesky_append(&qp->factor, column, sqrt(fmax(fabs(square), least)));
    return true;
}

/* Brings the factor up to date and solves for the Newton step. Returns false if there is none. */
static bool try_newton_step(fw_simplex_qp *qp) {
    if (qp->factor.size == 0) {
        choose_reference(qp);
    }
    while (qp->factor.size + 1 < qp->free_count) {
        if (!extend_factor(qp)) {
            return false;
        }
    }
    for (size_t i = 1; i < qp->free_count; i++) {
        qp->newton[i] = qp->costs[qp->free_atoms[0]] - qp->costs[qp->free_atoms[i]];
    }
    fw_cholesky_solve(&qp->factor, qp->newton + 1);
    qp->newton[0] = 0;
    for (size_t i = 1; i < qp->free_count; i++) {
        qp->newton[0] -= qp->newton[i];
    }
    return isfinite(qp->newton[0]);
}

/* Raises the shift a hundredfold at a time until the system can be solved. */
static fw_status find_newton_step(fw_simplex_qp *qp) {
    for (int attempt = 0; attempt < MAX_SHIFTS; attempt++) {
        if (try_newton_step(qp)) {
            return FW_OK;
        }
        double scale = 0;
        for (size_t i = 0; i < qp->free_count; i++) {
            scale = fmax(scale, scale_of(qp, qp->free_atoms[i]));
        }
        qp->shift = fmax(100 * qp->shift, LEAST_PIVOT * (scale > 0 ? scale : 1));
        qp->factor.size = 0;
    }
    return FW_ERROR_NOT_FINITE;
}

/* Returns true after taking the whole Newton step. If a weight reaches 0 first, stops there,
 * removes that atom from the free ones and returns false. `costs` follows as the gradient. */
static bool follow_newton_step(fw_simplex_qp *qp) {
    double share = 1;
    size_t blocker = qp->free_count;
    for (size_t i = 0; i < qp->free_count; i++) {
        size_t atom = qp->free_atoms[i];
        double left = fmax(qp->weights[atom] + qp->changes[atom], 0);
        if (left < -share * qp->newton[i]) {
            share = -left / qp->newton[i];
            blocker = i;
        }
    }
    for (size_t i = 0; share > 0 && i < qp->free_count; i++) {
        size_t atom = qp->free_atoms[i];
        double change = share * qp->newton[i];
        qp->changes[atom] += change;
        fw_vector_add_scaled(qp->count, qp->costs, change, fw_simplex_qp_at(qp, atom, 0),
                             qp->costs);
    }
    if (blocker == qp->free_count) {
        return true;
    }
    qp->changes[qp->free_atoms[blocker]] = -qp->weights[qp->free_atoms[blocker]];
    hold_at_zero(qp, blocker);
    return false;
}

/* Sets each free atom's entry of `marks` to 1, and the others to 0. */
static void mark_free_atoms(const fw_simplex_qp *qp, double *marks) {
    fw_vector_clear(qp->count, marks);
    for (size_t i = 0; i < qp->free_count; i++) {
        marks[qp->free_atoms[i]] = 1;
    }
}

/* Frees the cheapest other atom, if it is clearly cheaper than every free one. Far larger atoms are
 * left out of that comparison, since the rounding in their costs could hide any difference. */
static bool readmit_cheapest(fw_simplex_qp *qp) {
    size_t reference = qp->free_atoms[0];
    size_t cheapest = reference;
    mark_free_atoms(qp, qp->newton);
    for (size_t atom = 0; atom < qp->count; atom++) {
        cheapest = qp->newton[atom] == 0 && qp->costs[atom] < qp->costs[cheapest] ? atom : cheapest;
    }
    double least_free = qp->costs[reference];
    for (size_t i = 1; i < qp->free_count; i++) {
        size_t atom = qp->free_atoms[i];
        if (FAR_SMALLER * curvature_of(qp, atom) <= curvature_of(qp, cheapest)) {
            least_free = fmin(least_free, qp->costs[atom]);
        }
    }
    if (!(qp->costs[cheapest] < least_free - 16 * DBL_EPSILON * fabs(least_free))) {
        return false;
    }
    set_free(qp, cheapest);
    return true;
}

/* Frees every atom that has weight. Of those without, it frees only the first if the others can be
 * admitted later, since many would just be dropped again. */
static void free_new_atoms(fw_simplex_qp *qp, bool readmit) {
    mark_free_atoms(qp, qp->newton);
    bool takes_weightless = true;
    for (size_t atom = 0; atom < qp->count; atom++) {
        bool has_weight = qp->weights[atom] > 0;
        if (qp->newton[atom] == 0 && (has_weight || takes_weightless)) {
            set_free(qp, atom);
            takes_weightless = takes_weightless && (has_weight || !readmit);
        }
    }
}

fw_status fw_simplex_qp_solve(fw_simplex_qp *qp, bool readmit) {
    if (qp->shift > 0) {
        qp->shift = 0;
        qp->factor.size = 0;
    }
    free_new_atoms(qp, readmit);
    fw_vector_clear(qp->count, qp->changes);
    for (size_t cycle = 0; cycle < 3 * qp->count; cycle++) {
        FW_TRY(find_newton_step(qp));
        if (follow_newton_step(qp) && !(readmit && readmit_cheapest(qp))) {
            break;
        }
    }
    return FW_OK;
}
