/* A matrix as a low-rank part L plus a sparse part S: least squares on a nuclear-norm ball times an
 * l1 ball (survey, section 7.3; Mu, Zhang, Wright and Goldfarb, 2016).
 *
 * A Frank-Wolfe step would add just one entry to S, so S takes a proximal step: a gradient step of
 * length 1, projected onto its ball. That lands on the best S for the present L, whatever S was. So
 * the objective takes this step itself, and is then a smooth convex function of L alone, for any
 * method on the nuclear-norm ball. As S has no gap left, the gap of L is that of the product. */
#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"

typedef struct {
    fw_job *job;
    size_t count; /* of cells */
    const double *values;
    double sparse_radius;
    double *low_rank; /* by cell: the answer's L */
    double *gradient; /* by cell: the gradient there */
    fw_atom *vertex;
} decomposition;

/* Returns the amount by which projection onto the l1 ball shrinks every entry (Michelot, 1986).
 * Each round is Newton's step towards it from below, and leaves fewer entries above it. */
static double find_threshold(size_t count, const double *vector, double radius) {
    double threshold = 0;
    for (size_t before = count + 1;;) {
        double sum = 0;
        size_t above = 0;
        for (size_t i = 0; i < count; i++) {
            bool is_above = fabs(vector[i]) > threshold;
            sum += is_above * fabs(vector[i]);
            above += is_above;
        }
        if (above == 0 || above >= before) {
            return threshold;
        }
        threshold = fmax(threshold, (sum - radius) / (double)above);
        before = above;
    }
}

/* The gradient is the residual L + S - values. With the best S, that is L - values, clipped at the
 * threshold. */
static fw_status evaluate(void *state, const double *low_rank, double *value, double *gradient) {
    const decomposition *self = state;
    fw_vector_add_scaled(self->count, low_rank, -1, self->values, gradient);
    double threshold = self->sparse_radius > 0
                           ? find_threshold(self->count, gradient, self->sparse_radius)
                           : INFINITY;
    for (size_t i = 0; i < self->count; i++) {
        gradient[i] =
            fabs(gradient[i]) > threshold ? copysign(threshold, gradient[i]) : gradient[i];
    }
    *value = fw_vector_dot(self->count, gradient, gradient) / 2;
    return FW_OK;
}

/* No error is below 0, so the objective bounds the gap too. Where the parts fit exactly, it is by
 * far the better bound. */
static bool observe(void *state, const fw_iterate *iterate) {
    fw_job *job = ((decomposition *)state)->job;
    job->magnitude = iterate->iteration == 0 ? iterate->objective : job->magnitude;
    return fw_job_report_progress(job, iterate, iterate->objective,
                                  fmin(iterate->gap, iterate->objective));
}

/* Works out S, the objective and the gap from the answer's factors. */
static fw_status certify(fw_job *job, decomposition *self, fw_cells cells) {
    fw_answer *answer = job->answer;
    for (size_t i = 0; i < self->count; i++) {
        self->low_rank[i] =
            fw_factors_entry(answer->factors, cells.rows ? cells.rows[i] : i / cells.column_count,
                             cells.rows ? cells.columns[i] : i % cells.column_count);
    }
    FW_TRY(evaluate(self, self->low_rank, &answer->objective, self->gradient));
    FW_TRY(job->oracle->minimize(job->oracle->state, self->gradient, self->vertex));
    double gap = fw_vector_dot(self->count, self->gradient, self->low_rank) -
                 fw_atom_dot(self->vertex, self->gradient);
    answer->gap = fmin(fmax(gap, 0), answer->objective);
    FW_TRY(fw_job_set_point(job, self->count, NULL));
    for (size_t i = 0; i < self->count; i++) {
        answer->point[i] = self->gradient[i] - (self->low_rank[i] - self->values[i]);
    }
    return fw_job_set_members(job, self->count, answer->point);
}

static fw_status decompose(fw_job *job, decomposition *self, fw_cells cells, double radius) {
    fw_status status = fw_is_finite_nonnegative(self->sparse_radius)
                           ? fw_oracle_create_nuclear_ball(cells, radius, &job->oracle)
                           : FW_ERROR_ARGUMENT;
    if (status == FW_ERROR_ARGUMENT) {
        fw_job_explain(job, "this needs some cells, all within the matrix, and radii of 0 or more");
    }
    FW_TRY(status);
    self->count = job->oracle->dimension;
    if (!fw_vector_is_finite(self->count, self->values)) {
        return FW_ERROR_NOT_FINITE;
    }
    self->low_rank = FW_NEW(double, self->count);
    self->gradient = FW_NEW(double, self->count);
    self->vertex = fw_atom_create(self->count);
    job->objective = fw_objective_create(self->count);
    if (!self->low_rank || !self->gradient || !self->vertex || !job->objective) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate;
    FW_TRY(fw_job_prefer_whole_steps(job));
    fw_job_observe(job, observe, self);
    FW_TRY(fw_job_run(job, NULL));
    job->answer->radius = radius;
    FW_TRY(fw_job_factors(job, &job->answer->factors));
    FW_TRY(certify(job, self, cells));
    fw_job_set_outcome(job);
    return FW_OK;
}

fw_status fw_decompose(fw_cells cells, const double *values, double radius, double sparse_radius,
                       const fw_settings *settings, fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_RANK_K, reason);
    decomposition self = {.job = &job, .values = values, .sparse_radius = sparse_radius};
    fw_status status = decompose(&job, &self, cells, radius);
    free(self.low_rank);
    free(self.gradient);
    fw_atom_destroy(self.vertex);
    return fw_job_end(&job, status, answer);
}
