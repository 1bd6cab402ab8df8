/* Estimates the solution's support on a simplex or an l1 ball (survey, section 5.6). The multiplier
 * of a vertex v is <gradient, v - point>. At a solution no multiplier is negative, and those of the
 * support are 0. So the estimate is the present support, and the vertices whose multipliers are the
 * most negative. The oracle finds these one by one, as each axis is hidden from it in turn. */
#include "methods/admission.h"

#include <math.h>

#include "core/atom.h"
#include "core/vector.h"

/* An iteration admits this many atoms, or half as many as are active if that is more. So a support
 * of any size is reached in a few iterations. */
enum {
    FEWEST_ADMITTED = 32
};

/* Finds the one coordinate of an atom that is not 0. Returns false for the origin. */
static bool find_axis(const fw_atom *atom, size_t *axis, double *value) {
    for (size_t k = 0; k < atom->count; k++) {
        if (atom->values[k] != 0) {
            *axis = atom->form == FW_SPARSE ? atom->indices[k] : k;
            *value = atom->values[k];
            return true;
        }
    }
    return false;
}

static bool has_opposite(const fw_active_set *set, size_t axis, double value) {
    for (size_t i = 0; i < set->count; i++) {
        size_t other_axis = 0;
        double other = 0;
        if (find_axis(set->members[i].atom, &other_axis, &other) && other_axis == axis &&
            other == -value) {
            return true;
        }
    }
    return false;
}

/* The origin stands in for a vertex whose opposite is active. With both of them, their coordinate
 * would be the difference of two weights, and lose all its digits if it is small. */
static fw_status admit(fw_active_set *set, fw_atom *vertex, size_t axis, double value) {
    if (has_opposite(set, axis, value)) {
        fw_atom_make_sparse(vertex);
    }
    return fw_active_set_add(set, vertex, 0);
}

fw_status fw_admit_axes(fw_solver *solver, double *direction) {
    const fw_oracle *oracle = solver->oracle;
    fw_active_set *set = &solver->blocks->active_set;
    fw_atom *vertex = solver->packed_direction;
    double point_cost = fw_tracked_dot(&solver->point, solver->gradient);
    size_t wanted = set->count / 2 > FEWEST_ADMITTED ? set->count / 2 : FEWEST_ADMITTED;
    size_t limit = set->count + wanted;
    fw_vector_copy(solver->dimension, solver->gradient, direction);
    FW_TRY(fw_atom_copy(solver->blocks->vertex, vertex));
    for (size_t calls = 0; calls < limit && set->count < limit; calls++) {
        size_t axis = 0;
        double value = 0;
        if (!find_axis(vertex, &axis, &value)) {
            return fw_active_set_add(set, vertex, 0);
        }
        bool is_hidden = direction[axis] != solver->gradient[axis];
        if (is_hidden || (calls > 0 && !(value * direction[axis] < point_cost))) {
            break;
        }
        FW_TRY(admit(set, vertex, axis, value));
        direction[axis] = fmax(point_cost, 0) / value;
        FW_TRY(oracle->minimize(oracle->state, direction, vertex));
        solver->iterate.oracle_calls++;
    }
    return FW_OK;
}
