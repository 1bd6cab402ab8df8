/* The default method of the soft margin, as a custom method of the solver's loop. It takes block
 * steps, and changes to proximal steps once those would have been cheaper. Any weights bound the
 * optimum from above and any multipliers from below, so the gap is between the best of each. */
#include "problems/hinge.h"

#include <stdlib.h>

#include "core/memory.h"

enum {
    PATIENCE = 8 /* iterations without a better bound before the run stalls */
};

typedef struct {
    const fw_hinge *problem;
    fw_job *job;
    fw_hinge_blocks blocks;
    fw_hinge_proximal *proximal; /* NULL while block steps are taken */
    double bias;                 /* the best one for the weights that were judged last */
    double *best_weights;
    double best_primal;
    double best_dual;
    size_t idle_iterations;
    double *trial;  /* scratch, by multiplier */
    double *slopes; /* scratch, by multiplier */
} descent;

double fw_hinge_dual(const fw_hinge *problem, const double *multipliers, double *weights) {
    fw_vector_clear(problem->width, weights);
    for (size_t k = 0; k < problem->samples.count; k++) {
        if (multipliers[k] != 0) {
            fw_compressed_add_to(&problem->samples, k, multipliers[k], weights);
        }
    }
    return fw_vector_dot(problem->width, weights, weights) / 2 -
           fw_vector_l1_norm(problem->samples.count, multipliers);
}

/* As a function of the bias, the sum of hinge losses is piecewise linear with one kink per sample.
 * Its slope starts at -positives and rises by 1 at each kink, so it is least between kink number
 * `positives` and the next. */
double fw_hinge_primal(const fw_hinge *problem, const double *weights, const double *slopes,
                       fw_keyed *keyed, double *bias) {
    size_t count = problem->samples.count;
    *bias = 0;
    if (problem->bias) {
        for (size_t k = 0; k < count; k++) {
            keyed[k] = (fw_keyed){-fw_hinge_label(problem, k) * slopes[k], k};
        }
        fw_sort_keyed(keyed, count);
        *bias = (keyed[problem->positives - 1].key + keyed[problem->positives].key) / 2;
    }
    double losses = 0;
    for (size_t k = 0; k < count; k++) {
        losses += fmax(-slopes[k] - fw_hinge_label(problem, k) * *bias, 0);
    }
    return fw_vector_dot(problem->width, weights, weights) / 2 + problem->cost * losses;
}

static void find_slopes(const fw_hinge *problem, const double *weights, double *slopes) {
    for (size_t k = 0; k < problem->samples.count; k++) {
        slopes[k] = fw_compressed_dot(&problem->samples, k, weights) - 1;
    }
}

/* Leaves the point's w in the blocks' weights. */
static fw_status evaluate(void *state, const double *point, double *value, double *gradient) {
    descent *self = state;
    *value = fw_hinge_dual(self->problem, point, self->blocks.weights);
    find_slopes(self->problem, self->blocks.weights, gradient);
    return FW_OK;
}

/* Keeps the blocks' weights, whose slopes are given, if they are the best so far. */
static void judge_weights(descent *self, const double *slopes) {
    double primal = fw_hinge_primal(self->problem, self->blocks.weights, slopes,
                                    self->blocks.working, &self->bias);
    if (primal < self->best_primal) {
        self->best_primal = primal;
        self->idle_iterations = 0;
        fw_vector_copy(self->problem->width, self->blocks.weights, self->best_weights);
    }
}

static bool observe(void *state, const fw_iterate *iterate) {
    descent *self = state;
    self->idle_iterations = iterate->objective < self->best_dual ? 0 : self->idle_iterations + 1;
    self->best_dual = fmin(self->best_dual, iterate->objective);
    judge_weights(self, iterate->gradient);
    return fw_job_report_progress(self->job, iterate, self->best_primal,
                                  fmax(self->best_primal + iterate->objective, 0));
}

/* Compares the work so far with a rough cost of some dozens of Newton steps, both in passes over
 * the samples. Each of those steps takes two passes, sums a matrix and factors it; with many
 * features, it takes some dozens of passes instead. */
static bool proximal_steps_pay(const descent *self) {
    const fw_hinge *problem = self->problem;
    double count = (double)problem->samples.count;
    double entries = (double)fw_compressed_entry_count(&problem->samples) + count;
    double width = (double)problem->width;
    double passes = (double)self->blocks.visits / count;
    double needed = problem->width <= FW_HINGE_FACTORED_WIDTH
                        ? 30 + entries / count / 4 + width * width * width / entries
                        : 500;
    return passes >= needed || self->idle_iterations > 0;
}

/* The point moves only to better multipliers, which an unfinished step may not give. */
static fw_status take_proximal_step(descent *self, const fw_iterate *iterate, double *point) {
    const fw_hinge *problem = self->problem;
    double *weights = self->blocks.weights;
    FW_TRY(fw_hinge_proximal_step(self->proximal, self->trial, weights));
    find_slopes(problem, weights, self->slopes);
    judge_weights(self, self->slopes);
    if (fw_hinge_dual(problem, self->trial, weights) < iterate->objective) {
        fw_vector_copy(problem->samples.count, self->trial, point);
    }
    return FW_OK;
}

static fw_status improve(void *state, const fw_iterate *iterate, double *point, bool *moved) {
    descent *self = state;
    *moved = self->idle_iterations < PATIENCE;
    if (!self->proximal && proximal_steps_pay(self)) {
        self->proximal =
            fw_hinge_proximal_create(self->problem, point, self->blocks.weights, self->bias);
        if (!self->proximal) {
            return FW_ERROR_MEMORY;
        }
    }
    if (self->proximal) {
        return take_proximal_step(self, iterate, point);
    }
    fw_hinge_pass_over_blocks(&self->blocks, iterate, self->bias, point);
    return FW_OK;
}

static fw_status descend(descent *self) {
    fw_job *job = self->job;
    job->objective = fw_objective_create(self->problem->samples.count);
    if (!job->objective) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate;
    job->settings.method = FW_METHOD_CUSTOM;
    job->settings.improve = improve;
    job->settings.improve_state = self;
    job->settings.search = NULL;
    fw_job_observe(job, observe, self);
    FW_TRY(fw_job_run(job, self->trial));
    return fw_job_set_point(job, self->problem->width, self->best_weights);
}

fw_status fw_hinge_run(const fw_hinge *problem, fw_job *job) {
    size_t count = problem->samples.count;
    descent self = {.problem = problem,
                    .job = job,
                    .blocks = {.problem = problem,
                               .weights = FW_NEW(double, problem->width),
                               .spread = FW_NEW(double, problem->width),
                               .squared_lengths = FW_NEW(double, count),
                               .working = FW_NEW(fw_keyed, count),
                               .random = job->settings.seed},
                    .best_weights = FW_NEW(double, problem->width),
                    .best_primal = INFINITY,
                    .best_dual = INFINITY,
                    .trial = FW_NEW(double, count),
                    .slopes = FW_NEW(double, count)};
    bool allocated = self.blocks.weights && self.blocks.spread && self.blocks.squared_lengths &&
                     self.blocks.working && self.best_weights && self.trial && self.slopes;
    fw_status status = allocated ? descend(&self) : FW_ERROR_MEMORY;
    fw_hinge_proximal_destroy(self.proximal);
    free(self.blocks.weights);
    free(self.blocks.spread);
    free(self.blocks.squared_lengths);
    free(self.blocks.working);
    free(self.best_weights);
    free(self.trial);
    free(self.slopes);
    return status;
}
