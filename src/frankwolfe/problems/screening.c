/* Safe screening by the gap (survey, section 5.6). Let x* be a solution and g* its gradient. Then
 * |A(x - x*)|^2 <= 2 (f(x) - f*) <= 2 gap, so for the column a_i
 *
 *     |g_i - g*_i| <= |a_i| sqrt(2 gap).
 *
 * Only the features with the largest |g*_i| can be in the support. So a feature is 0 in every
 * solution if its upper bound on |g*_i| is below another's lower bound. Emptying its column leaves
 * the solutions as they are, and makes each later product with the data cheaper. */
#include "problems/screening.h"

#include <math.h>
#include <stdlib.h>

#include "core/atom.h"
#include "core/memory.h"
#include "core/vector.h"
#include "solver/measure.h"

/* The gap's rounding, as a share of the solver's magnitude, with room to spare. */
static const double GAP_ROUNDING = 1e-13;

/* The rounding of g_i, as a share of |a_i| times the targets' length. */
static const double GRADIENT_ROUNDING = 4e-15;

/* Columns whose lengths differ by more than this factor are badly scaled. */
static const double WIDE_SPREAD = 1e6;

fw_status fw_screening_begin(fw_screening *self, const fw_matrix *features, const double *targets) {
    const fw_compressed *columns = &features->columns;
    *self =
        (fw_screening){.features = *features,
                       .all = features,
                       .target_terms = fw_vector_quick_dot(features->rows.count, targets, targets),
                       .lengths = FW_NEW(double, columns->count),
                       .stays = FW_NEW(bool, columns->count)};
    if (!self->lengths || !self->stays) {
        return FW_ERROR_MEMORY;
    }
    double shortest = INFINITY;
    for (size_t i = 0; i < columns->count; i++) {
        const double *values = columns->values + columns->first[i];
        size_t count = columns->first[i + 1] - columns->first[i];
        self->lengths[i] = sqrt(fw_vector_quick_dot(count, values, values));
        shortest = count > 0 ? fmin(shortest, self->lengths[i]) : shortest;
    }
    self->badly_scaled = fw_vector_max_norm(columns->count, self->lengths) > WIDE_SPREAD * shortest;
    return FW_OK;
}

void fw_screening_release(fw_screening *self) {
    fw_matrix_destroy(self->survivors);
    free(self->lengths);
    free(self->stays);
}

void fw_screening_reset(fw_screening *self) {
    fw_matrix_destroy(self->survivors);
    self->survivors = NULL;
    self->features = *self->all;
    self->next_gap = INFINITY;
}

/* Returns the largest lower bound on any |g_i|, if each is known to within |a_i| * error. */
static double largest_sure_slope(const fw_screening *self, const fw_solver *solver, double error) {
    double largest = 0;
    for (size_t i = 0; i < solver->dimension; i++) {
        largest = fmax(largest, fabs(solver->gradient[i]) - self->lengths[i] * error);
    }
    return largest;
}

/* Marks the features that stay, and returns the number of their entries. Those of the active atoms
 * always stay, so that the point and its objective do not change. */
static size_t mark_survivors(fw_screening *self, const fw_solver *solver) {
    double error = sqrt(2 * (solver->iterate.gap + GAP_ROUNDING * self->magnitude));
    double threshold = largest_sure_slope(self, solver, error);
    for (size_t i = 0; i < solver->dimension; i++) {
        self->stays[i] = !(fabs(solver->gradient[i]) + self->lengths[i] * error < threshold);
    }
    const fw_active_set *set = &solver->blocks->active_set;
    for (size_t i = 0; i < set->count; i++) {
        const fw_atom *atom = set->members[i].atom;
        for (size_t k = 0; k < atom->count; k++) {
            self->stays[atom->form == FW_SPARSE ? atom->indices[k] : k] = true;
        }
    }
    const size_t *first = self->features.columns.first;
    size_t entry_count = 0;
    for (size_t i = 0; i < solver->dimension; i++) {
        entry_count += self->stays[i] ? first[i + 1] - first[i] : 0;
    }
    return entry_count;
}

/* Copying the data only pays if at least half of it goes. */
static fw_status screen(fw_screening *self, fw_solver *solver) {
    const fw_compressed *columns = &self->features.columns;
    size_t entry_count = mark_survivors(self, solver);
    if (2 * entry_count >= fw_compressed_entry_count(columns)) {
        return FW_OK;
    }
    fw_triplets entries;
    if (!fw_triplets_allocate(&entries, entry_count)) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < columns->count; i++) {
        for (size_t at = columns->first[i]; self->stays[i] && at < columns->first[i + 1]; at++) {
            fw_triplets_add(&entries, columns->indices[at], i, columns->values[at]);
        }
    }
    fw_matrix *survivors = NULL;
    FW_TRY(fw_triplets_finish(&entries, self->features.rows.count, columns->count, &survivors));
    fw_matrix_destroy(self->survivors);
    self->survivors = survivors;
    self->features = *survivors;
    for (size_t i = 0; i < solver->dimension; i++) {
        solver->gradient[i] = self->stays[i] ? solver->gradient[i] : 0;
    }
    solver->changes.dense = true;
    return FW_OK;
}

/* The solver takes a gap for rounding if the longest column's rounding could explain it. That is
 * allowed only once each column is within its own rounding, or the run would end before the short
 * ones are fitted. Until then the magnitude is the objective's alone. */
static void guard_short_columns(const fw_screening *self, fw_solver *solver) {
    double terms = fmax(fabs(solver->iterate.objective), self->target_terms);
    double slope = largest_sure_slope(self, solver, GRADIENT_ROUNDING * sqrt(terms));
    double gap =
        fw_tracked_dot(&solver->point, solver->gradient) + solver->oracle->axis_radius * slope;
    bool fitted = fw_relative_gap(gap, solver->iterate.objective, terms) <= solver->settings.gap;
    solver->magnitude = fitted ? self->magnitude : terms;
}

fw_status fw_screening_observe(fw_screening *self, fw_solver *solver) {
    const fw_iterate *iterate = &solver->iterate;
    if (iterate->iteration == 0) {
        self->magnitude = solver->magnitude;
    }
    if (self->badly_scaled) {
        guard_short_columns(self, solver);
    }
    bool goes_on = iterate->scaled_gap > solver->settings.gap;
    if (!goes_on || !solver->keeps_active_set || !(iterate->gap <= self->next_gap)) {
        return FW_OK;
    }
    self->next_gap = iterate->gap / 2;
    return screen(self, solver);
}
