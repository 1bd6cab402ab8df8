/* The frame that the problems of frankwolfe/problems.h share. A problem calls fw_job_begin, puts
 * its objective and oracle in the job, calls fw_job_run once or more, and completes the answer. It
 * always ends with fw_job_end, which releases the job's parts, so the steps between can return
 * early on any error. */
#ifndef FW_PROBLEMS_JOB_H
#define FW_PROBLEMS_JOB_H

#include "algebra/sparse.h"
#include "core/plugins.h"
#include "core/vector.h"

/* The best iterate of a run so far. */
typedef struct {
    double merit;
    fw_iterate iterate;  /* only its numbers are valid */
    double *point;       /* NULL if the run does not keep its best iterate */
    fw_factors *factors; /* on a matrix set */
    fw_status status;    /* of copying those factors */
} fw_best_iterate;

/* Owns the parts from `matrix` on, each of which may be NULL. */
typedef struct {
    fw_settings settings; /* for the solver; a problem may adjust them */
    fw_settings given;    /* as the caller gave them, but with the default method filled in */
    /* The caller's progress function returned false, even if that run converged. */
    bool interrupted;
    bool target_met; /* by the gap that the observer reported last */
    bool (*observer)(void *state, const fw_iterate *iterate);
    void *observer_state; /* for `observer`; see fw_job_observe */
    /* Optional: the problem's own objective at an iterate, if that is not the solver's. It gets
     * `observer_state`. */
    double (*merit)(const void *state, const fw_iterate *iterate);
    bool keeps_own_best; /* the problem remembers its best result, so the job need not */
    double magnitude; /* the scale of the rounding in an observed objective; see fw_relative_gap */
    const char **reason; /* where the caller wants the reason for a failure, or NULL */
    fw_matrix *matrix;   /* data that the problem has built for its objective or oracle */
    fw_objective *objective;
    fw_oracle *oracle;
    fw_step_rule *step_rule; /* a default rule that the problem has made */
    fw_solver *solver;       /* of the last run */
    fw_best_iterate best;
    fw_answer *answer;
} fw_job;

/* Returns a job without parts, and clears *reason. `settings` and `reason` may be NULL. */
fw_job fw_job_begin(const fw_settings *settings, fw_method default_method, const char **reason);

/* Returns whether the settings, which may be NULL, say nothing about how to step, so that a problem
 * is free to take steps of its own. */
static inline bool fw_leaves_steps_open(const fw_settings *settings) {
    return !settings || (settings->method == FW_METHOD_DEFAULT && !settings->step_rule &&
                         !settings->lazy && settings->blocks == FW_BLOCKS_NONE);
}

/* Gives the caller a static sentence as the reason for a failure, if it asked for one. */
#define FW_JOB_REFUSE(job, status, why) (fw_job_explain(job, why), status)
void fw_job_explain(const fw_job *job, const char *reason);

/* Gives the rank-k method Armijo's rule, unless the settings have a rule. It tries the whole step
 * first, and only a whole step drops the old iterate's singular vectors, which keeps the rank low.
 */
fw_status fw_job_prefer_whole_steps(fw_job *job);

/* Makes a job on a product work in blocks, unless the caller has chosen how, or has chosen a method
 * or a lazy oracle that cannot. */
void fw_job_prefer_blocks(fw_job *job, fw_block_choice choice);

/* Runs a new solver from `start`, which may be NULL. Fills in the answer's method, outcome,
 * objective and gaps, and adds to its iterations. Settings that fw_check refuses give
 * FW_ERROR_ARGUMENT, with its reason.
 *
 * A run that is cut short or stalls ends at its best iterate: that of the least `merit`, or else of
 * the least objective. */
fw_status fw_job_run(fw_job *job, const double *start);

/* Gives the last run's matrix, for the caller to destroy. Call it at most once for a run. */
fw_status fw_job_factors(fw_job *job, fw_factors **factors);

/* Returns whether the caller has stopped a series of runs before its end. */
static inline bool fw_job_is_cut_short(const fw_job *job, bool runs_remain) {
    return job->interrupted && (runs_remain || job->answer->outcome == FW_OUTCOME_STOPPED);
}

/* Returns the last run's point, which is valid until the next run. */
static inline const double *fw_job_point(const fw_job *job) {
    return fw_solver_iterate(job->solver)->point;
}

/* Makes the answer's point a copy of this one, or zero if that is NULL. Like the next function, it
 * needs an answer, and fails only when memory runs out. */
fw_status fw_job_set_point(fw_job *job, size_t dimension, const double *point);

/* Makes the answer's members the indices whose weight is not zero, with those weights. */
fw_status fw_job_set_members(fw_job *job, size_t count, const double *weights);

/* Releases the job and returns `status`. On FW_OK the caller gets the answer. Otherwise it gets
 * NULL, and the status's message as the reason unless one was recorded. */
fw_status fw_job_end(fw_job *job, fw_status status, fw_answer **answer);

/* For a problem whose own objective and gap differ from the solver's, as when it solves a dual.
 * Sets the solver's target gap to 0, and has `observer` decide at each iterate whether to go on.
 * The observer should work out the problem's figures and call fw_job_report_progress. */
void fw_job_observe(fw_job *job, bool (*observer)(void *, const fw_iterate *), void *state);

/* Shows the caller's progress function the iterate with this objective and gap. Returns false if
 * the caller wants to stop, or if the gap meets the caller's target. */
bool fw_job_report_progress(fw_job *job, const fw_iterate *iterate, double objective, double gap);

/* Ends an observed run: sets the answer's relative gap and outcome from the objective and gap that
 * the problem has put in it. */
void fw_job_set_outcome(const fw_job *job);

#endif
