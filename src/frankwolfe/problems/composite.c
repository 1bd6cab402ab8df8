/* Generalised Frank-Wolfe in blocks (survey, section 7.1; Beck, Pauwels and Sabach, 2015): f(x)
 * plus a convex term g of each block, which need not be smooth. Only f is linearised, and a block's
 * oracle minimises <gradient, s> + g(s).
 *
 * That is plain Frank-Wolfe with one more coordinate t for each block: minimise f(x) + sum(t) over
 * t >= g(x). The gradient in t is always 1, so the vertex is (s, g(s)). Every method of the loop
 * therefore applies, with its rate. */
#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"

typedef struct composite composite;

/* The state of one lifted oracle. */
typedef struct {
    const composite *whole;
    size_t index;
    fw_atom *vertex; /* scratch: the part's own answer */
} lifted_part;

/* A lifted vector has each block's coordinates followed by its t. */
struct composite {
    fw_job job;
    const fw_objective *smooth;
    const fw_oracle *const *parts;
    size_t count;
    fw_term_function term;
    void *term_state;
    lifted_part *lifted;
    double *point;    /* scratch: x */
    double *gradient; /* scratch: that of f */
};

/* Copies the x of a lifted point to `point`, and returns the sum of its t. */
static double lower(const composite *self, const double *lifted) {
    double sum = 0;
    double *point = self->point;
    for (size_t i = 0; i < self->count; i++) {
        size_t dimension = self->parts[i]->dimension;
        fw_vector_copy(dimension, lifted, point);
        sum += lifted[dimension];
        point += dimension;
        lifted += dimension + 1;
    }
    return sum;
}

static fw_status evaluate(void *state, const double *lifted, double *value, double *gradient) {
    const composite *self = state;
    double terms = lower(self, lifted);
    FW_TRY(self->smooth->evaluate(self->smooth->state, self->point, value, self->gradient));
    *value += terms;
    self->job.objective->error = self->smooth->error;
    const double *own = self->gradient;
    for (size_t i = 0; i < self->count; i++) {
        size_t dimension = self->parts[i]->dimension;
        fw_vector_copy(dimension, own, gradient);
        gradient[dimension] = 1;
        own += dimension;
        gradient += dimension + 1;
    }
    return FW_OK;
}

static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    const lifted_part *self = state;
    const composite *whole = self->whole;
    const fw_oracle *part = whole->parts[self->index];
    FW_TRY(part->minimize(part->state, direction, self->vertex));
    double *lifted = fw_atom_make_dense(vertex);
    if (!lifted) {
        return FW_ERROR_MEMORY;
    }
    fw_atom_add_to(self->vertex, 1, lifted);
    return whole->term(whole->term_state, self->index, lifted, &lifted[part->dimension]);
}

static fw_status check_parts(const composite *self) {
    bool valid = self->smooth && self->smooth->evaluate && self->term && self->count > 0;
    size_t dimension = 0;
    for (size_t i = 0; valid && i < self->count; i++) {
        const fw_oracle *part = self->parts[i];
        valid = part && part->minimize && !part->project_on_subspace && !part->matrix_set;
        dimension += valid ? part->dimension : 0;
    }
    return valid && dimension == self->smooth->dimension
               ? FW_OK
               : FW_JOB_REFUSE(&self->job, FW_ERROR_ARGUMENT,
                               "this needs a term, and bounded sets of vectors whose dimensions "
                               "add up to the objective's");
}

/* A part that could not be made is NULL, and the product then destroys the others. */
static fw_status lift_parts(composite *self) {
    fw_oracle **parts = FW_NEW(fw_oracle *, self->count);
    if (!parts) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->count; i++) {
        size_t dimension = self->parts[i]->dimension;
        self->lifted[i] = (lifted_part){self, i, fw_atom_create(dimension)};
        parts[i] = self->lifted[i].vertex ? fw_oracle_create(dimension + 1) : NULL;
        if (parts[i]) {
            parts[i]->state = &self->lifted[i];
            parts[i]->minimize = minimize;
            parts[i]->tolerance = self->parts[i]->tolerance;
        }
    }
    fw_status status = fw_oracle_create_product(parts, self->count, &self->job.oracle);
    free(parts);
    return status == FW_OK ? FW_OK : FW_ERROR_MEMORY;
}

/* By convexity each t is at least its g(x). The answer has g(x), and so a smaller gap. */
static fw_status finish(composite *self) {
    fw_answer *answer = self->job.answer;
    double excess = lower(self, fw_job_point(&self->job));
    const double *point = self->point;
    for (size_t i = 0; i < self->count; point += self->parts[i++]->dimension) {
        double value = 0;
        FW_TRY(self->term(self->term_state, i, point, &value));
        excess -= value;
    }
    if (!isfinite(excess)) {
        return FW_ERROR_NOT_FINITE;
    }
    answer->objective -= excess;
    answer->gap = fmax(answer->gap - excess, 0);
    if (answer->relative_gap > 0) {
        answer->relative_gap = answer->gap > 0 ? answer->gap / fabs(answer->objective) : 0;
    }
    return fw_job_set_point(&self->job, self->smooth->dimension, self->point);
}

static fw_status solve(composite *self) {
    fw_job *job = &self->job;
    FW_TRY(check_parts(self));
    FW_TRY(lift_parts(self));
    job->objective = fw_objective_create(job->oracle->dimension);
    self->point = FW_NEW(double, self->smooth->dimension);
    self->gradient = FW_NEW(double, self->smooth->dimension);
    if (!job->objective || !self->point || !self->gradient) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate;
    fw_job_prefer_blocks(job, FW_BLOCKS_CYCLIC);
    FW_TRY(fw_job_run(job, NULL));
    return finish(self);
}

fw_status fw_minimize_composite(const fw_objective *smooth, const fw_oracle *const *parts,
                                size_t count, fw_term_function term, void *term_state,
                                const fw_settings *settings, fw_answer **answer,
                                const char **reason) {
    composite self = {.job = fw_job_begin(settings, FW_METHOD_PAIRWISE, reason),
                      .smooth = smooth,
                      .parts = parts,
                      .count = count,
                      .term = term,
                      .term_state = term_state,
                      .lifted = FW_NEW(lifted_part, count)};
    fw_status status = self.lifted ? solve(&self) : FW_ERROR_MEMORY;
    status = fw_job_end(&self.job, status, answer);
    for (size_t i = 0; self.lifted && i < count; i++) {
        fw_atom_destroy(self.lifted[i].vertex);
    }
    free(self.lifted);
    free(self.point);
    free(self.gradient);
    return status;
}
