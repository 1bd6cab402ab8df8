/* Runs the solver for a ready-made problem. The job puts its own progress function in front of the
 * caller's, to remember a request to stop across several runs, and to let a problem report its own
 * objective and gap. */
#include "problems/job.h"

#include <stdlib.h>

#include "core/memory.h"
#include "methods/methods.h"
#include "solver/measure.h"
#include "solver/settings.h"

void fw_answer_destroy(fw_answer *answer) {
    if (answer) {
        free(answer->point);
        free(answer->members);
        free(answer->weights);
        fw_factors_destroy(answer->factors);
        free(answer);
    }
}

fw_job fw_job_begin(const fw_settings *settings, fw_method default_method, const char **reason) {
    if (reason) {
        *reason = NULL;
    }
    fw_settings own = fw_settings_or(settings, default_method);
    return (fw_job){.settings = own, .given = own, .reason = reason};
}

void fw_job_explain(const fw_job *job, const char *reason) {
    if (job->reason) {
        *job->reason = reason;
    }
}

fw_status fw_job_prefer_whole_steps(fw_job *job) {
    if (job->settings.method == FW_METHOD_RANK_K && !job->settings.step_rule) {
        FW_TRY(
            fw_step_rule_create_armijo(FW_ARMIJO_SHRINK, FW_ARMIJO_SUFFICIENCY, &job->step_rule));
        job->settings.step_rule = job->step_rule;
    }
    return FW_OK;
}

void fw_job_prefer_blocks(fw_job *job, fw_block_choice choice) {
    fw_settings *settings = &job->settings;
    if (!settings->blocks && !settings->lazy && fw_method_name(settings->method) &&
        fw_traits_of(settings->method)->plan) {
        settings->blocks = choice;
    }
}

static bool ask_caller(fw_job *job, const fw_iterate *iterate) {
    const fw_settings *given = &job->given;
    job->interrupted |= given->progress && !given->progress(given->progress_state, iterate);
    return !job->interrupted;
}

static double merit_of(const fw_job *job, const fw_iterate *iterate) {
    return job->merit ? job->merit(job->observer_state, iterate) : iterate->objective;
}

static void forget_best(fw_job *job) {
    free(job->best.point);
    fw_factors_destroy(job->best.factors);
    job->best = (fw_best_iterate){.merit = INFINITY};
}

/* The solver's objective can rise only with a step rule from the caller, with an accelerated
 * method or with inexact values. Otherwise the last iterate is the best, and none is copied. */
static fw_status prepare_to_keep_best(fw_job *job) {
    forget_best(job);
    bool may_rise = job->given.step_rule || job->settings.method == FW_METHOD_SLIDING ||
                    job->objective->error > 0;
    if (job->keeps_own_best || !(job->merit || may_rise)) {
        return FW_OK;
    }
    job->best.point = FW_NEW(double, job->oracle->dimension);
    return job->best.point ? FW_OK : FW_ERROR_MEMORY;
}

static void keep_if_best(fw_job *job, const fw_iterate *iterate) {
    fw_best_iterate *best = &job->best;
    if (!best->point || !(merit_of(job, iterate) < best->merit)) {
        return;
    }
    best->merit = merit_of(job, iterate);
    best->iterate = *iterate;
    fw_vector_copy(job->oracle->dimension, iterate->point, best->point);
    if (job->oracle->matrix_set) {
        fw_factors_destroy(best->factors);
        best->status = fw_solver_factors(job->solver, &best->factors);
    }
}

/* Points *iterate to the run's result. If that is an earlier iterate, a new solver measures it
 * exactly. A matrix set cannot start from a point, so there the stored figures serve. */
static fw_status return_to_best(fw_job *job, const fw_iterate **iterate) {
    FW_TRY(job->best.status);
    fw_outcome end = job->answer->outcome;
    bool cut_short = end == FW_OUTCOME_STOPPED ? job->interrupted : end != FW_OUTCOME_CONVERGED;
    if (!cut_short || job->target_met || !(job->best.merit < merit_of(job, *iterate))) {
        forget_best(job);
        return FW_OK;
    }
    if (job->oracle->matrix_set) {
        *iterate = &job->best.iterate;
        return FW_OK;
    }
    fw_settings measuring = job->settings;
    measuring.max_iterations = 0;
    measuring.progress = NULL;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    fw_solver_destroy(job->solver);
    FW_TRY(fw_solver_create(job->objective, job->oracle, &measuring, &job->solver));
    FW_TRY(fw_solver_start(job->solver, job->best.point));
    *iterate = fw_solver_iterate(job->solver);
    return fw_solver_run(job->solver, &outcome);
}

fw_status fw_job_factors(fw_job *job, fw_factors **factors) {
    *factors = job->best.factors;
    job->best.factors = NULL;
    return *factors ? FW_OK : fw_solver_factors(job->solver, factors);
}

static bool watch(void *state, const fw_iterate *iterate) {
    fw_job *job = state;
    keep_if_best(job, iterate);
    if (job->best.status != FW_OK) {
        return false;
    }
    return job->observer ? job->observer(job->observer_state, iterate) : ask_caller(job, iterate);
}

fw_status fw_job_run(fw_job *job, const double *start) {
    const char *reason = fw_check(job->objective, job->oracle, &job->settings);
    if (reason) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, reason);
    }
    fw_answer *answer = job->answer = job->answer ? job->answer : FW_NEW(fw_answer, 1);
    if (!answer) {
        return FW_ERROR_MEMORY;
    }
    FW_TRY(prepare_to_keep_best(job));
    fw_settings watched = job->settings;
    watched.progress = watch;
    watched.progress_state = job;
    fw_solver_destroy(job->solver);
    FW_TRY(fw_solver_create(job->objective, job->oracle, &watched, &job->solver));
    FW_TRY(fw_solver_start(job->solver, start));
    FW_TRY(fw_solver_run(job->solver, &answer->outcome));
    const fw_iterate *iterate = fw_solver_iterate(job->solver);
    answer->method = job->settings.method;
    answer->iterations += iterate->iteration;
    FW_TRY(return_to_best(job, &iterate));
    answer->objective = iterate->objective;
    answer->gap = iterate->gap;
    answer->relative_gap = iterate->relative_gap;
    return FW_OK;
}

fw_status fw_job_set_point(fw_job *job, size_t dimension, const double *point) {
    free(job->answer->point);
    job->answer->dimension = dimension;
    job->answer->point = fw_vector_clone(dimension, point);
    return job->answer->point ? FW_OK : FW_ERROR_MEMORY;
}

fw_status fw_job_set_members(fw_job *job, size_t count, const double *weights) {
    fw_answer *answer = job->answer;
    size_t member_count = 0;
    for (size_t i = 0; i < count; i++) {
        member_count += weights[i] != 0;
    }
    free(answer->members);
    free(answer->weights);
    answer->member_count = 0;
    answer->members = FW_NEW(size_t, member_count);
    answer->weights = FW_NEW(double, member_count);
    if (!answer->members || !answer->weights) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        if (weights[i] != 0) {
            answer->members[answer->member_count] = i;
            answer->weights[answer->member_count++] = weights[i];
        }
    }
    return FW_OK;
}

fw_status fw_job_end(fw_job *job, fw_status status, fw_answer **answer) {
    forget_best(job);
    fw_solver_destroy(job->solver);
    fw_step_rule_destroy(job->step_rule);
    fw_oracle_destroy(job->oracle);
    fw_objective_destroy(job->objective);
    fw_matrix_destroy(job->matrix);
    if (status == FW_OK) {
        *answer = job->answer;
        return FW_OK;
    }
    *answer = NULL;
    fw_answer_destroy(job->answer);
    if (job->reason && !*job->reason) {
        *job->reason = fw_status_message(status);
    }
    return status;
}

/* A negative or NaN gap is left as it is, for fw_check to refuse. */
void fw_job_observe(fw_job *job, bool (*observer)(void *, const fw_iterate *), void *state) {
    job->settings.gap = job->given.gap >= 0 ? 0 : job->given.gap;
    job->observer = observer;
    job->observer_state = state;
}

/* A problem's own gap has no linear cost to be divided by, so FW_GAP_OVER_LINEAR_COST is treated as
 * FW_GAP_OVER_OBJECTIVE. */
static double scaled_gap(const fw_job *job, double gap, double relative_gap) {
    return job->given.gap_scale == FW_GAP_ABSOLUTE ? gap : relative_gap;
}

bool fw_job_report_progress(fw_job *job, const fw_iterate *iterate, double objective, double gap) {
    fw_iterate shown = *iterate;
    shown.objective = objective;
    shown.gap = gap;
    shown.relative_gap = fw_relative_gap(gap, objective, job->magnitude);
    shown.scaled_gap = scaled_gap(job, gap, shown.relative_gap);
    job->target_met = !(shown.scaled_gap > job->given.gap);
    return ask_caller(job, &shown) && !job->target_met;
}

void fw_job_set_outcome(const fw_job *job) {
    fw_answer *answer = job->answer;
    answer->relative_gap = fw_relative_gap(answer->gap, answer->objective, job->magnitude);
    if (scaled_gap(job, answer->gap, answer->relative_gap) <= job->given.gap) {
        answer->outcome = FW_OUTCOME_CONVERGED;
    } else if (job->interrupted) {
        answer->outcome = FW_OUTCOME_STOPPED;
    } else {
        answer->outcome = answer->iterations >= job->given.max_iterations
                              ? FW_OUTCOME_ITERATION_LIMIT
                              : FW_OUTCOME_STALLED;
    }
}
