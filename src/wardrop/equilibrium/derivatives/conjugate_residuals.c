/* The preconditioned form of Saad (2003), algorithm 6.20. With M the preconditioner, each step
 * lowers r' M r as far as it can along a direction that undoes no earlier step. */
#include "equilibrium/derivatives/conjugate_residuals.h"

#include <math.h>
#include <string.h>

#include "support/log.h"
#include "support/memory.h"

/* Where z' A z is this small beside r' M r, the residual is all but in A's null space. Further
 * steps would only magnify rounding. */
static const double NULL_SPACE = 1e-14;

/* The vectors of the iteration, in one allocation. */
typedef struct {
    double *residual;        /* r = b - A x */
    double *scaled;          /* z = M r */
    double *scaled_image;    /* A z */
    double *direction;       /* p */
    double *direction_image; /* A p */
} vectors;

static double dot(const double *one, const double *other, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += one[i] * other[i];
    }
    return sum;
}

/* Sets z from r, and returns r' M r. */
static double precondition(const wd_linear_system *system, const vectors *v) {
    for (size_t i = 0; i < system->dimension; i++) {
        v->scaled[i] = system->preconditioner[i] * v->residual[i];
    }
    return dot(v->scaled, v->residual, system->dimension);
}

/* Makes the next direction z + inertia * p, and returns (A p)' M (A p) for it. */
static double turn(const wd_linear_system *system, const vectors *v, double inertia) {
    double size = 0;
    for (size_t i = 0; i < system->dimension; i++) {
        v->direction[i] = v->scaled[i] + inertia * v->direction[i];
        v->direction_image[i] = v->scaled_image[i] + inertia * v->direction_image[i];
        size += system->preconditioner[i] * v->direction_image[i] * v->direction_image[i];
    }
    return size;
}

static wd_status iterate(const wd_linear_system *system, const vectors *v, double *solution,
                         double *relative_residual) {
    const double first_size = precondition(system, v);
    const double target = system->tolerance * system->tolerance * first_size;
    double size = first_size;
    double last_curvature = INFINITY;
    for (size_t done = 0; done < system->max_iterations && size > target; done++) {
        WD_TRY(system->multiply(system->state, v->scaled, v->scaled_image));
        double curvature = dot(v->scaled, v->scaled_image, system->dimension);
        if (!(curvature > NULL_SPACE * size)) {
            break;
        }
        double step = curvature / turn(system, v, curvature / last_curvature);
        if (!isfinite(step)) {
            break;
        }
        for (size_t i = 0; i < system->dimension; i++) {
            solution[i] += step * v->direction[i];
            v->residual[i] -= step * v->direction_image[i];
        }
        last_curvature = curvature;
        size = precondition(system, v);
    }
    *relative_residual = first_size > 0 ? sqrt(size / first_size) : 0;
    return WD_OK;
}

wd_status wd_solve_by_conjugate_residuals(const wd_linear_system *system, const double *right_side,
                                          double *solution, double *relative_residual) {
    size_t count = system->dimension;
    double *memory = wd_allocate(count, sizeof(vectors) / sizeof(double *) * sizeof(double));
    if (!memory) {
        return WD_ERROR_MEMORY;
    }
    const vectors all = {memory, memory + count, memory + 2 * count, memory + 3 * count,
                         memory + 4 * count};
    memcpy(all.residual, right_side, count * sizeof *right_side);
    memset(solution, 0, count * sizeof *solution);
    wd_status status = iterate(system, &all, solution, relative_residual);
    free(memory);
    return status;
}
