/* Linear support vector machines, solved through their duals (survey, section 3.7). There is one
 * multiplier per sample, those of the positive samples first. The columns of the matrix A are
 * the samples times their labels, in that order, so w = Ax for the multipliers x.
 *
 * The soft margin minimises |Ax|^2 / 2 - sum(x) over 0 <= x <= cost. With a bias, the multipliers
 * of the two classes must also have equal sums. The hard margin minimises |Ax|^2 / 2 over a
 * simplex, or with a bias over one simplex per class, and w is scaled afterwards. The caller sees
 * the primal objective and gap throughout. */
#include <stdlib.h>

#include "algebra/order.h"
#include "core/memory.h"
#include "problems/balanced_box.h"
#include "problems/hinge.h"

typedef struct {
    fw_job job;
    const fw_matrix *features;
    const double *labels;
    size_t count;                  /* of samples */
    double largest_squared_length; /* of w so far: the scale for telling that w has shrunk to 0 */
    bool hulls_meet;               /* w is 0 but for rounding, so no hard margin exists */

    fw_hinge hinge;  /* owns the columns of A */
    double *origin;  /* by feature: what has been subtracted from it */
    size_t *order;   /* by multiplier: its sample */
    double *scratch; /* `count` entries by multiplier or by sample, and then `count` zeros */
    fw_keyed *keyed; /* scratch for sorting */
} training;

/* A bias makes up for any shift of a feature. So one that lies far from 0, as dates do, is measured
 * from its first value, or rounding would swamp its differences. Within a factor of 2 of that
 * value, the subtraction is exact. */
static void choose_origin(training *self) {
    const fw_compressed *columns = &self->features->columns;
    for (size_t column = 0; self->hinge.bias && column < columns->count; column++) {
        const double *values = columns->values + columns->first[column];
        bool far = columns->first[column + 1] - columns->first[column] == self->count;
        for (size_t i = 0; far && i < self->count; i++) {
            far = values[i] / values[0] >= 0.5 && values[i] / values[0] <= 2;
        }
        self->origin[column] = far ? values[0] : 0;
    }
}

/* Checks the labels, puts the positive samples first, and builds the columns of A. */
static fw_status order_samples(training *self) {
    size_t negatives = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (self->labels[i] == 1) {
            self->order[self->hinge.positives++] = i;
        } else if (self->labels[i] == -1) {
            self->order[self->count - ++negatives] = i;
        }
    }
    if (self->hinge.positives == 0 || negatives == 0 ||
        self->hinge.positives + negatives < self->count) {
        return FW_JOB_REFUSE(&self->job, FW_ERROR_ARGUMENT,
                             "the labels must be 1 and -1, and both must occur");
    }
    const fw_compressed *rows = &self->features->rows;
    fw_compressed *samples = &self->hinge.samples;
    *samples = (fw_compressed){.count = self->count,
                               .first = FW_NEW(size_t, self->count + 1),
                               .indices = FW_NEW(size_t, fw_compressed_entry_count(rows)),
                               .values = FW_NEW(double, fw_compressed_entry_count(rows))};
    if (!samples->first || !samples->indices || !samples->values) {
        return FW_ERROR_MEMORY;
    }
    choose_origin(self);
    for (size_t k = 0, end = 0; k < self->count; k++) {
        size_t row = self->order[k];
        for (size_t at = rows->first[row]; at < rows->first[row + 1]; at++) {
            size_t column = rows->indices[at];
            samples->indices[end] = column;
            samples->values[end] = self->labels[row] * (rows->values[at] - self->origin[column]);
            end += samples->values[end] != 0;
        }
        samples->first[k + 1] = end;
    }
    return FW_OK;
}

/* Makes the job's objective |Ax|^2 / 2 + <linear, x>, for the solver's general methods. */
static fw_status set_objective(training *self, const double *linear) {
    const fw_compressed *samples = &self->hinge.samples;
    fw_triplets entries;
    if (!fw_triplets_allocate(&entries, fw_compressed_entry_count(samples))) {
        return FW_ERROR_MEMORY;
    }
    for (size_t k = 0; k < self->count; k++) {
        for (size_t at = samples->first[k]; at < samples->first[k + 1]; at++) {
            fw_triplets_add(&entries, samples->indices[at], k, samples->values[at]);
        }
    }
    fw_job *job = &self->job;
    FW_TRY(fw_triplets_finish(&entries, self->hinge.width, self->count, &job->matrix));
    return fw_objective_create_least_squares(job->matrix, NULL, linear, false, &job->objective);
}

/* The hard margin is the distance between the classes' hulls, or without a bias that from the
 * origin to the hull of all. */
static fw_status set_hard_margin(training *self) {
    fw_job *job = &self->job;
    if (!self->hinge.bias) {
        return fw_oracle_create_simplex(self->count, 1, &job->oracle);
    }
    fw_oracle *hulls[2] = {NULL, NULL};
    FW_TRY(fw_oracle_create_simplex(self->hinge.positives, 1, &hulls[0]));
    fw_status status = fw_oracle_create_simplex(self->count - self->hinge.positives, 1, &hulls[1]);
    if (status != FW_OK) {
        fw_oracle_destroy(hulls[0]);
        return status;
    }
    return fw_oracle_create_product(hulls, 2, &job->oracle);
}

static fw_status set_soft_margin(training *self) {
    fw_job *job = &self->job;
    double *lower = self->scratch + self->count;
    for (size_t k = 0; k < self->count; k++) {
        self->scratch[k] = self->hinge.cost;
    }
    return self->hinge.bias ? fw_oracle_create_balanced_box(self->count, self->hinge.positives,
                                                            self->hinge.cost, &job->oracle)
                            : fw_oracle_create_box(self->count, lower, self->scratch, &job->oracle);
}

static double hull_count(const training *self) {
    return self->hinge.bias ? 2 : 1;
}

typedef struct {
    double objective;
    double gap;
} primal_result;

/* Returns the primal objective and gap of w / margin, where `margin` is that of the nearest samples
 * under w. Both are infinite if w does not separate the classes. The dual bound is 2 / |w|^2 with a
 * bias, and 1 / (2 |w|^2) without. The gap has the sign of the solver's, which has been checked, so
 * only rounding can make it negative. */
static primal_result hard_margin_primal(const training *self, double squared_length,
                                        double margin) {
    if (!(margin > 0 && squared_length > 0)) {
        return (primal_result){INFINITY, INFINITY};
    }
    double objective = squared_length / (2 * margin * margin);
    return (primal_result){objective,
                           fmax(objective - (self->hinge.bias ? 2 : 0.5) / squared_length, 0)};
}

/* Returns an iterate's primal objective and gap. For the soft margin, the solver's gap is the
 * duality gap. For the hard margin it is |w|^2 less the sum of each hull's least margin, and so
 * gives the margin without a pass over the samples. */
static primal_result primal_of(const training *self, const fw_iterate *iterate) {
    if (!isinf(self->hinge.cost)) {
        return (primal_result){iterate->gap - iterate->objective, iterate->gap};
    }
    double squared_length = 2 * iterate->objective;
    return hard_margin_primal(self, squared_length,
                              (squared_length - iterate->gap) / hull_count(self));
}

static double merit(const void *state, const fw_iterate *iterate) {
    return primal_of(state, iterate).objective;
}

static bool observe(void *state, const fw_iterate *iterate) {
    training *self = state;
    primal_result primal = primal_of(self, iterate);
    double squared_length = 2 * iterate->objective;
    self->largest_squared_length = fmax(self->largest_squared_length, squared_length);
    self->hulls_meet =
        isinf(primal.objective) && squared_length <= 1e-26 * self->largest_squared_length;
    return fw_job_report_progress(&self->job, iterate, primal.objective, primal.gap) &&
           !self->hulls_meet;
}

/* Sets the bias, objective and gap, and writes the factor to scale w and the multipliers by. It
 * gives the nearest samples a margin of 1. If the run ended before w separated the classes, it
 * gives that margin to the present points of the hulls. `margins` holds label * <w, sample>. */
static fw_status finish_hard_margin(training *self, const double *margins, double *factor) {
    fw_answer *answer = self->job.answer;
    double least[2] = {INFINITY, INFINITY};
    for (size_t k = 0; k < self->count; k++) {
        least[k >= self->hinge.positives] = fmin(least[k >= self->hinge.positives], margins[k]);
    }
    double margin = self->hinge.bias ? (least[0] + least[1]) / 2 : fmin(least[0], least[1]);
    double squared_length = 2 * answer->objective;
    bool separates = margin > 0 && squared_length > 0;
    bool ended_early = squared_length > 0 && !self->hulls_meet &&
                       (self->job.interrupted || answer->outcome == FW_OUTCOME_ITERATION_LIMIT);
    if (!separates && !ended_early) {
        return FW_JOB_REFUSE(
            &self->job, FW_ERROR_INFEASIBLE,
            "no hyperplane separates the classes by more than rounding; use a soft margin");
    }
    primal_result primal = hard_margin_primal(self, squared_length, margin);
    *factor = separates ? 1 / margin : hull_count(self) / squared_length;
    answer->offset = self->hinge.bias ? *factor * (least[1] - least[0]) / 2 : 0;
    answer->objective = primal.objective;
    answer->gap = primal.gap;
    return FW_OK;
}

/* Sets the bias, objective and gap, from the margins in `scratch`. */
static void finish_soft_margin(training *self) {
    fw_answer *answer = self->job.answer;
    for (size_t k = 0; k < self->count; k++) {
        self->scratch[k]--;
    }
    double primal =
        fw_hinge_primal(&self->hinge, answer->point, self->scratch, self->keyed, &answer->offset);
    /* The solver has checked that the multipliers' own gap is not negative beyond rounding. */
    answer->gap = fmax(primal + answer->objective, 0);
    answer->objective = primal;
}

/* Runs one of the solver's general methods, and makes the answer's point the w of its result. */
static fw_status run_general_method(training *self) {
    fw_job *job = &self->job;
    bool hard = isinf(self->hinge.cost);
    for (size_t k = 0; k < self->count; k++) {
        self->scratch[k] = -1;
    }
    FW_TRY(set_objective(self, hard ? NULL : self->scratch));
    fw_job_observe(job, observe, self);
    job->merit = merit;
    FW_TRY(fw_job_run(job, hard ? NULL : self->scratch + self->count));
    FW_TRY(fw_job_set_point(job, self->hinge.width, NULL));
    fw_matrix_multiply(job->matrix, fw_job_point(job), job->answer->point);
    return FW_OK;
}

static fw_status train(training *self, bool method_is_open) {
    fw_job *job = &self->job;
    if (!(self->hinge.cost > 0)) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "the cost must be positive");
    }
    bool hard = isinf(self->hinge.cost);
    FW_TRY(order_samples(self));
    FW_TRY(hard ? set_hard_margin(self) : set_soft_margin(self));
    job->settings.gap_scale = FW_GAP_ABSOLUTE;
    FW_TRY(method_is_open && !hard ? fw_hinge_run(&self->hinge, job) : run_general_method(self));
    fw_answer *answer = job->answer;
    fw_compressed_multiply(&self->hinge.samples, answer->point, self->scratch);
    double factor = 1;
    if (hard) {
        FW_TRY(finish_hard_margin(self, self->scratch, &factor));
    } else {
        finish_soft_margin(self);
    }
    fw_job_set_outcome(job);
    fw_vector_scale(answer->dimension, factor, answer->point);
    answer->offset -= fw_vector_dot(answer->dimension, answer->point, self->origin);
    for (size_t k = 0; k < self->count; k++) {
        self->scratch[self->order[k]] = factor * fw_job_point(job)[k];
    }
    return fw_job_set_members(job, self->count, self->scratch);
}

fw_status fw_svm(const fw_matrix *features, const double *labels, double cost, bool bias,
                 const fw_settings *settings, fw_answer **answer, const char **reason) {
    size_t count = features->rows.count;
    training self = {.job = fw_job_begin(settings, FW_METHOD_CORRECTIVE, reason),
                     .features = features,
                     .labels = labels,
                     .hinge = {.width = features->columns.count, .cost = cost, .bias = bias},
                     .origin = FW_NEW(double, features->columns.count),
                     .count = count,
                     .order = FW_NEW(size_t, count),
                     .scratch = FW_NEW(double, 2 * count),
                     .keyed = FW_NEW(fw_keyed, count)};
    bool allocated = self.origin && self.order && self.scratch && self.keyed;
    fw_status status = allocated ? train(&self, fw_leaves_steps_open(settings)) : FW_ERROR_MEMORY;
    free(self.hinge.samples.first);
    free(self.hinge.samples.indices);
    free(self.hinge.samples.values);
    free(self.origin);
    free(self.order);
    free(self.scratch);
    free(self.keyed);
    return fw_job_end(&self.job, status, answer);
}

void fw_svm_predict(const fw_answer *model, const fw_matrix *features, double *scores) {
    const fw_compressed *rows = &features->rows;
    for (size_t row = 0; row < rows->count; row++) {
        scores[row] = model->offset;
        for (size_t at = rows->first[row];
             at < rows->first[row + 1] && rows->indices[at] < model->dimension; at++) {
            scores[row] += rows->values[at] * model->point[rows->indices[at]];
        }
    }
}
