/* The lasso: least squares on an l1 ball (survey, section 3.3). With a penalty matrix, the set is
 * the preimage of the ball. A path of radii starts each solve from the solution before it. */
#include <stdlib.h>

#include "problems/job.h"
#include "problems/screening.h"
#include "problems/shape.h"

/* The state of the job's progress function, which stands in front of the caller's. */
typedef struct {
    fw_job job;
    fw_screening screening;
    fw_status status; /* of the screening */
    bool (*progress)(void *state, const fw_iterate *iterate);
    void *progress_state;
} lasso;

/* Some solution has no more features than the smaller side of the data. */
static fw_method default_method(const fw_matrix *features, const fw_matrix *penalty) {
    size_t rows = features->rows.count;
    size_t columns = features->columns.count;
    fw_shape shape = {.largest_support = rows < columns ? rows : columns,
                      .entry_count = fw_compressed_entry_count(&features->rows),
                      .atoms_on_axes = !penalty};
    return fw_method_for_shape(shape, FW_METHOD_PAIRWISE);
}

/* Returns the length of a column once its mean is subtracted, or 0 if only rounding would be left.
 * Also writes that mean. */
static double centred_length(const fw_compressed *columns, size_t column, size_t row_count,
                             double *column_mean) {
    size_t first = columns->first[column];
    size_t count = columns->first[column + 1] - first;
    double mean = 0;
    for (size_t i = 0; i < count; i++) {
        mean += columns->values[first + i] / (double)row_count;
    }
    *column_mean = mean;
    double squares = (double)(row_count - count) * mean * mean;
    for (size_t i = 0; i < count; i++) {
        squares += (columns->values[first + i] - mean) * (columns->values[first + i] - mean);
    }
    return sqrt(squares / (double)row_count) > 1e-12 * fabs(mean) ? sqrt(squares) : 0;
}

/* Standardises the features. Columns with zeros are only scaled, so that they stay sparse; the
 * objective's intercept has the effect of centring them. A constant column becomes zero. */
static fw_status scale_columns(const fw_matrix *features, fw_matrix **scaled) {
    const fw_compressed *columns = &features->columns;
    fw_triplets entries;
    if (!fw_triplets_allocate(&entries, fw_compressed_entry_count(columns))) {
        return FW_ERROR_MEMORY;
    }
    for (size_t column = 0; column < columns->count; column++) {
        double mean = 0;
        double length = centred_length(columns, column, features->rows.count, &mean);
        bool is_full = columns->first[column + 1] - columns->first[column] == features->rows.count;
        double shift = is_full ? mean : 0;
        for (size_t at = columns->first[column]; length > 0 && at < columns->first[column + 1];
             at++) {
            fw_triplets_add(&entries, columns->indices[at], column,
                            (columns->values[at] - shift) / length);
        }
    }
    return fw_triplets_finish(&entries, features->rows.count, columns->count, scaled);
}

void fw_lasso_scales(const fw_matrix *features, double *means, double *lengths) {
    for (size_t i = 0; i < features->columns.count; i++) {
        lengths[i] = centred_length(&features->columns, i, features->rows.count, &means[i]);
    }
}

static fw_status set_objective(lasso *self, const fw_matrix *features, const double *targets,
                               bool standardize) {
    fw_job *job = &self->job;
    if (features->rows.count == 0 || features->columns.count == 0) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "there are no samples, or no features");
    }
    if (standardize) {
        FW_TRY(scale_columns(features, &job->matrix));
    }
    FW_TRY(fw_screening_begin(&self->screening, standardize ? job->matrix : features, targets));
    return fw_objective_create_least_squares(&self->screening.features, targets, NULL, standardize,
                                             &job->objective);
}

static bool screen_features(void *state, const fw_iterate *iterate) {
    lasso *self = state;
    if (self->progress && !self->progress(self->progress_state, iterate)) {
        return false;
    }
    self->status = fw_screening_observe(&self->screening, self->job.solver);
    return self->status == FW_OK;
}

static void screen_during_runs(lasso *self) {
    fw_settings *given = &self->job.given;
    self->progress = given->progress;
    self->progress_state = given->progress_state;
    given->progress = screen_features;
    given->progress_state = self;
}

static fw_status end_lasso(lasso *self, fw_status status, fw_answer **answer) {
    status = fw_job_end(&self->job, status, answer);
    fw_screening_release(&self->screening);
    return status;
}

/* Replaces the job's oracle by that of |penalty * x|_1 <= radius. */
static fw_status set_oracle(fw_job *job, const fw_matrix *penalty, double radius) {
    size_t dimension = job->objective->dimension;
    fw_oracle_destroy(job->oracle);
    job->oracle = NULL;
    if (!fw_is_finite_nonnegative(radius)) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "a radius must be finite and not negative");
    }
    if (!penalty) {
        return fw_oracle_create_ball(dimension, 1, radius, &job->oracle);
    }
    if (penalty->columns.count != dimension) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "the penalty needs one column per feature");
    }
    fw_oracle *ball = NULL;
    FW_TRY(fw_oracle_create_ball(penalty->rows.count, 1, radius, &ball));
    fw_status status = fw_oracle_create_preimage(ball, penalty, NULL, &job->oracle);
    return status == FW_ERROR_ARGUMENT
               ? FW_JOB_REFUSE(job, status, "the penalty's rows must be linearly independent")
               : status;
}

/* Starts from the last solution, shrunk to fit if the radius has fallen. */
static fw_status solve_at(lasso *self, const fw_matrix *penalty, double radius,
                          const fw_answer *last) {
    fw_job *job = &self->job;
    size_t dimension = job->objective->dimension;
    FW_TRY(set_oracle(job, penalty, radius));
    double *start = fw_vector_clone(dimension, last ? last->point : NULL);
    if (!start) {
        return FW_ERROR_MEMORY;
    }
    if (last && last->radius > radius) {
        fw_vector_scale(dimension, radius / last->radius, start);
    }
    fw_screening_reset(&self->screening);
    fw_status status = fw_job_run(job, start);
    free(start);
    FW_TRY(status);
    FW_TRY(self->status);
    job->answer->radius = radius;
    FW_TRY(fw_job_set_point(job, dimension, fw_job_point(job)));
    return fw_job_set_members(job, dimension, fw_job_point(job));
}

fw_status fw_lasso(const fw_matrix *features, const double *targets, bool standardize,
                   const fw_matrix *penalty, const double *radii, size_t count,
                   const fw_settings *settings, fw_answer **answers, const char **reason) {
    lasso self = {.job = fw_job_begin(settings, default_method(features, penalty), reason)};
    fw_job *job = &self.job;
    if (!penalty) {
        screen_during_runs(&self);
    }
    for (size_t i = 0; i < count; i++) {
        answers[i] = NULL;
    }
    fw_status status = FW_OK;
    FW_TRY_OR_CLEAN_UP(set_objective(&self, features, targets, standardize));
    for (size_t i = 0; i < count && !job->interrupted; i++) {
        FW_TRY_OR_CLEAN_UP(solve_at(&self, penalty, radii[i], i > 0 ? answers[i - 1] : NULL));
        if (fw_job_is_cut_short(job, i + 1 < count)) {
            job->answer->outcome = FW_OUTCOME_STOPPED;
        }
        answers[i] = job->answer;
        job->answer = NULL;
    }
cleanup:
    for (size_t i = 0; status != FW_OK && i < count; i++) {
        fw_answer_destroy(answers[i]);
        answers[i] = NULL;
    }
    fw_answer *none = NULL;
    return end_lasso(&self, status, &none);
}

static fw_status find_least_norm(lasso *self, const fw_matrix *features, const double *targets,
                                 bool standardize, double level) {
    fw_job *job = &self->job;
    FW_TRY(set_objective(self, features, targets, standardize));
    FW_TRY(set_oracle(job, NULL, 1));
    FW_TRY(fw_minimize_norm(job->objective, job->oracle, level, &job->settings, &job->answer,
                            job->reason));
    return fw_job_set_members(job, job->answer->dimension, job->answer->point);
}

fw_status fw_lasso_least_norm(const fw_matrix *features, const double *targets, bool standardize,
                              double level, const fw_settings *settings, fw_answer **answer,
                              const char **reason) {
    lasso self = {.job = fw_job_begin(settings, default_method(features, NULL), reason)};
    return end_lasso(&self, find_least_norm(&self, features, targets, standardize, level), answer);
}
