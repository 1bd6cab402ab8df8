/* Submodular minimisation through the min-norm point of the base polytope, whose negative entries
 * mark a minimiser (survey, section 3.2; Fujishige, 1980).
 *
 * The run can end long before that point has converged. Each greedy call of the oracle yields the
 * value of every prefix of its order, and the best of those sets is kept. Each iterate x gives the
 * lower bound F(empty set) + the sum of min(x_i, 0). The difference of the two is the gap. */
#include "problems/submodular.h"

#include <stdlib.h>

#include "core/memory.h"
#include "oracles/base_polytope.h"
#include "problems/job.h"
#include "solver/rounding.h"

/* Wolfe's method stores up to one dense atom per element, and factors their Gram matrix. */
enum {
    LARGEST_SIZE_FOR_WOLFE = 2000
};

/* The share of the bound's terms that rounding could account for. */
static const double ROUNDING = 1e-14;

typedef struct {
    fw_job job;
    const fw_submodular *function;
    fw_edge_blocks *blocks; /* or NULL */

    fw_oracle *greedy;  /* the base polytope's oracle, which the job's oracle wraps */
    double empty_value; /* F(empty set), with the shift */
    double best_value;  /* the least value of any set so far */
    double *best_set;   /* that set, by element: 1 for a member */
} search;

/* Calls the greedy oracle, and keeps the best prefix of its order if that beats the best set. */
static fw_status minimize_and_watch(void *state, const double *direction, fw_atom *vertex) {
    search *self = state;
    size_t size = self->function->size;
    FW_TRY(self->greedy->minimize(self->greedy->state, direction, vertex));
    self->job.oracle->tolerance = self->greedy->tolerance;
    const size_t *order = fw_last_greedy_order(self->greedy);
    const size_t *indices = NULL;
    const double *gains = NULL;
    (void)fw_atom_entries(vertex, &indices, &gains);
    double value = self->empty_value;
    size_t best_length = 0;
    for (size_t k = 0; k < size; k++) {
        value += gains[order[k]];
        if (value < self->best_value) {
            self->best_value = value;
            best_length = k + 1;
        }
    }
    for (size_t k = 0; best_length > 0 && k < size; k++) {
        self->best_set[order[k]] = k < best_length;
    }
    return FW_OK;
}

/* Writes the best set's value less the lower bound that the base gives. A set that is worth less
 * than the bound, beyond rounding, proves that the function is not submodular. */
static fw_status find_certified_gap(const search *self, const double *base, double *gap) {
    size_t size = self->function->size;
    double bound = self->empty_value;
    double terms = fabs(bound);
    for (size_t i = 0; i < size; i++) {
        bound += fmin(base[i], 0);
        terms += fabs(base[i]);
    }
    double rounding = ROUNDING * terms;
    double excess = self->best_value - bound;
    if (excess < -rounding &&
        excess < -(double)size * (rounding + fw_coordinate_error(self->job.solver))) {
        return FW_ERROR_NEGATIVE_GAP;
    }
    excess = self->function->integral ? floor(excess + rounding) : excess;
    *gap = excess > rounding ? excess : 0;
    return FW_OK;
}

/* A negative gap stops the run, and `solve` then finds it again. */
static bool observe(void *state, const fw_iterate *iterate) {
    search *self = state;
    double gap = 0;
    return find_certified_gap(self, iterate->point, &gap) == FW_OK &&
           fw_job_report_progress(&self->job, iterate, self->best_value, gap);
}

static fw_status value_empty_set(search *self, double shift) {
    const fw_submodular *function = self->function;
    bool *empty_set = FW_NEW(bool, function->size);
    fw_status status = empty_set
                           ? function->evaluate(function->state, empty_set, &self->empty_value)
                           : FW_ERROR_MEMORY;
    free(empty_set);
    self->best_value = self->empty_value += shift;
    return status;
}

/* Runs the solver, by the blocks' steps and from their sum if there are blocks. */
static fw_status run(search *self) {
    fw_job *job = &self->job;
    if (!self->blocks) {
        return fw_job_run(job, NULL);
    }
    double *start = FW_NEW(double, self->function->size);
    if (!start) {
        return FW_ERROR_MEMORY;
    }
    fw_edge_blocks_sum(self->blocks, start);
    job->settings.method = FW_METHOD_CUSTOM;
    job->settings.improve = fw_edge_blocks_improve;
    job->settings.improve_state = self->blocks;
    fw_status status = fw_job_run(job, start);
    free(start);
    return status;
}

static fw_status solve(search *self, double shift) {
    fw_job *job = &self->job;
    size_t size = self->function->size;
    if (size == 0 || !self->function->evaluate) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "the function has no elements, or no values");
    }
    FW_TRY(fw_oracle_create_base_polytope(self->function, &self->greedy));
    FW_TRY(fw_objective_create_distance(size, NULL, &job->objective));
    FW_TRY(value_empty_set(self, shift));
    job->oracle = fw_oracle_create(size);
    self->best_set = FW_NEW(double, size);
    if (!job->oracle || !self->best_set) {
        return FW_ERROR_MEMORY;
    }
    job->oracle->state = self;
    job->oracle->minimize = minimize_and_watch;
    fw_job_observe(job, observe, self);
    job->keeps_own_best = true;
    job->settings.gap_scale = FW_GAP_ABSOLUTE;
    FW_TRY(run(self));

    fw_answer *answer = job->answer;
    answer->objective = self->best_value;
    FW_TRY(find_certified_gap(self, fw_job_point(job), &answer->gap));
    fw_job_set_outcome(job);
    FW_TRY(fw_job_set_point(job, size, fw_job_point(job)));
    return fw_job_set_members(job, size, self->best_set);
}

fw_status fw_minimize_shifted(const fw_submodular *function, double shift, fw_edge_blocks *blocks,
                              const fw_settings *settings, fw_answer **answer,
                              const char **reason) {
    bool small = function->size <= LARGEST_SIZE_FOR_WOLFE;
    search self = {
        .job = fw_job_begin(settings, small ? FW_METHOD_WOLFE : FW_METHOD_BICONJUGATE, reason),
        .function = function,
        .blocks = blocks};
    fw_status status = solve(&self, shift);
    if (status == FW_ERROR_NEGATIVE_GAP) {
        fw_job_explain(&self.job, "the gap is negative beyond rounding: the function is not "
                                  "submodular, or its gains do not match its values");
    }
    status = fw_job_end(&self.job, status, answer);
    fw_oracle_destroy(self.greedy);
    free(self.best_set);
    return status;
}

fw_status fw_minimize_submodular(const fw_submodular *function, const fw_settings *settings,
                                 fw_answer **answer, const char **reason) {
    return fw_minimize_shifted(function, 0, NULL, settings, answer, reason);
}
