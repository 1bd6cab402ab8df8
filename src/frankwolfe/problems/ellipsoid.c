/* The enclosing ellipsoid of least volume, through its dual in design.h (survey, section 3.6).
 *
 * Any weights give a centre c and a covariance C. In d dimensions, no enclosing ellipsoid is
 * smaller than (x - c)' C^-1 (x - c) <= d, and raising that d until every point is inside gives one
 * that encloses. Sizes are compared by the geometric mean of the semi-axes, which is a length, and
 * unlike a volume does not overflow. */
#include <stdlib.h>

#include "algebra/dense.h"
#include "core/memory.h"
#include "problems/design.h"
#include "problems/job.h"

typedef struct {
    fw_job *job;
    const fw_matrix *points;
    fw_design design;
    double *start;      /* weights, by point */
    double *offset;     /* scratch: a point less the centre */
    double *deviations; /* scratch: the core set's weighted offsets, column by column */
} enclosure;

static fw_status check(const fw_job *job, const fw_matrix *points) {
    if (job->given.method != FW_METHOD_AWAY && job->given.method != FW_METHOD_FW) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "the ellipsoid takes only the away method or the classic one");
    }
    if (points->columns.count == 0 || points->rows.count <= points->columns.count) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "the points are flat: an ellipsoid needs at least one coordinate, and "
                             "more points than coordinates");
    }
    return FW_OK;
}

/* Returns the lower bound on the radius, and writes the gap to the iterate's own radius. The
 * solver's gap is the largest variance less d + 1, so d has to be raised by just that. */
static double least_radius(const enclosure *self, const fw_iterate *iterate, double *gap) {
    double dimension = (double)self->points->columns.count;
    double least = sqrt(dimension) * exp(-iterate->objective / (2 * dimension));
    *gap = least * expm1(log1p(iterate->gap / dimension) / 2);
    return least;
}

static double radius_of(const void *state, const fw_iterate *iterate) {
    double gap = 0;
    double least = least_radius(state, iterate, &gap);
    return least + gap;
}

static bool observe(void *state, const fw_iterate *iterate) {
    const enclosure *self = state;
    double gap = 0;
    double least = self->job->magnitude = least_radius(self, iterate, &gap);
    return fw_job_report_progress(self->job, iterate, least + gap, gap);
}

static void find_offset(const enclosure *self, size_t point, const double *origin) {
    fw_matrix_row(self->points, point, self->offset);
    fw_vector_add_scaled(self->points->columns.count, self->offset, -1, origin, self->offset);
}

/* The second round corrects the first by the mean offset from it, and so removes the rounding of
 * points that lie far from the origin. */
static void find_centre(const enclosure *self, const fw_answer *answer) {
    double *mean = self->deviations;
    for (int round = 0; round < 2; round++) {
        fw_vector_clear(answer->dimension, mean);
        for (size_t i = 0; i < answer->member_count; i++) {
            find_offset(self, answer->members[i], answer->point);
            fw_vector_add_scaled(answer->dimension, mean, answer->weights[i], self->offset, mean);
        }
        fw_vector_add_scaled(answer->dimension, answer->point, 1, mean, answer->point);
    }
}

/* Sets the answer's centre, and its factors to the square root of the covariance. */
static fw_status find_shape(enclosure *self, fw_answer *answer) {
    size_t dimension = answer->dimension;
    size_t count = answer->member_count;
    fw_factors *axes = answer->factors = FW_NEW(fw_factors, 1);
    self->deviations = FW_NEW(double, count *dimension);
    if (!axes || !self->deviations) {
        return FW_ERROR_MEMORY;
    }
    *axes = (fw_factors){.row_count = dimension,
                         .column_count = dimension,
                         .rank = dimension,
                         .values = FW_NEW(double, dimension),
                         .left = FW_NEW(double, dimension *dimension),
                         .right = FW_NEW(double, dimension *dimension)};
    if (!axes->values || !axes->left || !axes->right) {
        return FW_ERROR_MEMORY;
    }
    find_centre(self, answer);
    for (size_t i = 0; i < count; i++) {
        find_offset(self, answer->members[i], answer->point);
        for (size_t j = 0; j < dimension; j++) {
            self->deviations[j * count + i] = sqrt(answer->weights[i]) * self->offset[j];
        }
    }
    FW_TRY(fw_principal_axes(count, dimension, self->deviations, axes->values, axes->left));
    fw_vector_copy(dimension * dimension, axes->left, axes->right);
    return FW_OK;
}

/* Stretches the axes to reach the farthest point. Both bounds come from the answer and the data
 * alone, and owe nothing to the solver's updates. */
static fw_status certify(const enclosure *self, fw_answer *answer) {
    size_t dimension = answer->dimension;
    const fw_factors *axes = answer->factors;
    double farthest = 0;
    for (size_t i = 0; i < self->points->rows.count; i++) {
        find_offset(self, i, answer->point);
        double squares = 0;
        for (size_t k = 0; k < dimension; k++) {
            double part = fw_vector_quick_dot(dimension, axes->left + k * dimension, self->offset) /
                          axes->values[k];
            squares += part * part;
        }
        farthest = fmax(farthest, squares);
    }
    fw_vector_scale(dimension, sqrt(farthest), axes->values);
    double logarithms = 0;
    for (size_t k = 0; k < dimension; k++) {
        logarithms += log(axes->values[k]);
    }
    answer->objective = answer->radius = exp(logarithms / (double)dimension);
    answer->gap = answer->radius * fmax(1 - sqrt((double)dimension / farthest), 0);
    return isfinite(logarithms) ? FW_OK : FW_ERROR_NOT_FINITE;
}

static fw_status enclose(fw_job *job, enclosure *self) {
    const fw_matrix *points = self->points;
    FW_TRY(check(job, points));
    self->start = FW_NEW(double, points->rows.count);
    self->offset = FW_NEW(double, points->columns.count);
    job->objective = fw_objective_create(points->rows.count);
    if (!self->start || !self->offset || !job->objective) {
        return FW_ERROR_MEMORY;
    }
    fw_status status = fw_design_start(&self->design, points, self->start);
    if (status == FW_ERROR_ARGUMENT) {
        fw_job_explain(job, "the points are flat, so no ellipsoid around them is the smallest: "
                            "leave out any coordinate that is constant, or linear in the others");
    }
    FW_TRY(status);
    FW_TRY(fw_oracle_create_simplex(points->rows.count, 1, &job->oracle));
    self->design.steps_away = job->given.method == FW_METHOD_AWAY;
    job->objective->state = job->settings.improve_state = &self->design;
    job->objective->evaluate = fw_design_evaluate;
    job->settings.method = FW_METHOD_CUSTOM;
    job->settings.improve = fw_design_improve;
    job->settings.search = NULL;
    fw_job_observe(job, observe, self);
    job->merit = radius_of;
    FW_TRY(fw_job_run(job, self->start));
    job->answer->method = job->given.method;
    FW_TRY(fw_job_set_members(job, points->rows.count, fw_job_point(job)));
    FW_TRY(fw_job_set_point(job, points->columns.count, NULL));
    FW_TRY(find_shape(self, job->answer));
    FW_TRY(certify(self, job->answer));
    fw_job_set_outcome(job);
    return FW_OK;
}

fw_status fw_enclosing_ellipsoid(const fw_matrix *points, const fw_settings *settings,
                                 fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_AWAY, reason);
    enclosure self = {.job = &job, .points = points};
    fw_status status = enclose(&job, &self);
    fw_design_release(&self.design);
    free(self.start);
    free(self.offset);
    free(self.deviations);
    return fw_job_end(&job, status, answer);
}
