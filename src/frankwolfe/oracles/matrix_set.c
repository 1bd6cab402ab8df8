/* The oracles of the nuclear-norm ball and the spectrahedron. The vertex for a direction G is
 * radius * uv', where u and v are the top singular vectors of -G (survey, section 3.4). On the
 * spectrahedron both are the top eigenvector of its symmetric part. spectrum.c finds them. */
#include "oracles/matrix_set.h"

#include <stdint.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/plugins.h"
#include "core/vector.h"

/* A looser Lanczos run could settle on a value that is not the top one, and then the residual
 * would not bound the error. */
static const double LOOSEST_TOLERANCE = 1e-3;

/* The oracle's tolerance, as a share of the radius. Among values that crowd together, as they do
 * near an optimum, Lanczos can settle below the top one by many times its residual of 1e-11. */
static const double TOLERANCE_SHARE = 1e-8;

/* The vertex's cost is off by at most the radius times the residual. The direction's norm bounds
 * its top singular value, and so turns the slack into a relative tolerance. */
static fw_status approximate(void *state, const double *direction, double slack, fw_atom *vertex,
                             double *error) {
    const struct fw_matrix_set *set = state;
    double norm = sqrt(fw_vector_quick_dot(set->cells.count, direction, direction));
    double tolerance = slack > 0 ? fmin(slack / (2 * set->radius * norm), LOOSEST_TOLERANCE) : 0;
    fw_spectrum spectrum;
    fw_status status = fw_spectrum_find(&spectrum, set, NULL, direction, -1, 1, tolerance);
    if (status == FW_OK) {
        status = fw_spectrum_atom(&spectrum, set, 0, set->radius, vertex);
    }
    *error = set->radius * spectrum.residual;
    fw_spectrum_release(&spectrum);
    return status;
}

static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    double error = 0;
    return approximate(state, direction, 0, vertex, &error);
}

static void release(void *state) {
    free(((struct fw_matrix_set *)state)->lists);
    free(state);
}

/* Checks the cells and copies their lists, or lists every cell if none are given. */
static fw_status list_cells(struct fw_matrix_set *set, fw_cells given) {
    bool all = !given.rows && !given.columns;
    if (given.row_count == 0 || given.column_count == 0 || given.row_count > INT32_MAX ||
        given.column_count > INT32_MAX || (!all && !(given.rows && given.columns && given.count)) ||
        (set->symmetric && given.row_count != given.column_count)) {
        return FW_ERROR_ARGUMENT;
    }
    set->dense = all;
    size_t count = all ? given.row_count * given.column_count : given.count;
    set->lists = fw_allocate(count, 2 * sizeof *set->lists);
    if (!set->lists) {
        return FW_ERROR_MEMORY;
    }
    set->cells =
        (fw_cells){given.row_count, given.column_count, count, set->lists, set->lists + count};
    for (size_t cell = 0; cell < count; cell++) {
        set->lists[cell] = all ? cell / given.column_count : given.rows[cell];
        set->lists[count + cell] = all ? cell % given.column_count : given.columns[cell];
        if (set->cells.rows[cell] >= given.row_count ||
            set->cells.columns[cell] >= given.column_count) {
            return FW_ERROR_ARGUMENT;
        }
    }
    return FW_OK;
}

static fw_status create(fw_cells cells, double radius, bool symmetric, fw_oracle **oracle) {
    struct fw_matrix_set *set = FW_NEW(struct fw_matrix_set, 1);
    fw_oracle prototype = {.state = set,
                           .minimize = minimize,
                           .approximate = approximate,
                           .release = release,
                           .matrix_set = set,
                           .tolerance = TOLERANCE_SHARE * radius};
    fw_status status = fw_status_of(fw_is_finite_nonnegative(radius), set);
    if (status == FW_OK) {
        *set = (struct fw_matrix_set){.radius = radius, .symmetric = symmetric};
        status = list_cells(set, cells);
        prototype.dimension = set->cells.count;
    }
    return fw_oracle_adopt(prototype, status, oracle);
}

fw_status fw_oracle_create_nuclear_ball(fw_cells cells, double radius, fw_oracle **oracle) {
    return create(cells, radius, false, oracle);
}

fw_status fw_oracle_create_spectrahedron(fw_cells cells, double trace, fw_oracle **oracle) {
    return create(cells, trace, true, oracle);
}
