#include "problems/job.h"

#include <stdlib.h>

#include "core/memory.h"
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
    return (fw_job){.settings = fw_settings_or(settings, default_method), .reason = reason};
}

void fw_job_explain(const fw_job *job, const char *reason) {
    if (job->reason) {
        *job->reason = reason;
    }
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
    fw_solver_destroy(job->solver);
    FW_TRY(fw_solver_create(job->objective, job->oracle, &job->settings, &job->solver));
    FW_TRY(fw_solver_start(job->solver, start));
    FW_TRY(fw_solver_run(job->solver, &answer->outcome));
    const fw_iterate *iterate = fw_solver_iterate(job->solver);
    answer->method = job->settings.method;
    answer->iterations += iterate->iteration;
    answer->objective = iterate->objective;
    answer->gap = iterate->gap;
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
    fw_solver_destroy(job->solver);
    fw_step_rule_destroy(job->step_rule);
    fw_oracle_destroy(job->oracle);
    fw_objective_destroy(job->objective);
    fw_matrix_destroy(job->matrix);
    *answer = status == FW_OK ? job->answer : NULL;
    if (status != FW_OK) {
        fw_answer_destroy(job->answer);
    }
    if (status != FW_OK && job->reason && !*job->reason) {
        *job->reason = fw_status_message(status);
    }
    return status;
}

void fw_job_observe(fw_job *job, bool (*observer)(void *, const fw_iterate *), void *state) {
    job->given = job->settings;
    job->settings.gap = job->given.gap >= 0 ? 0 : job->given.gap;
    job->settings.progress = observer;
    job->settings.progress_state = state;
}

static double scale_gap(const fw_job *job, double value, double gap) {
    return job->given.gap_scale == FW_GAP_ABSOLUTE || gap == 0 || isinf(gap) ? gap
                                                                             : gap / fabs(value);
}

bool fw_job_show(fw_job *job, const fw_iterate *iterate, double value, double gap) {
    const fw_settings *given = &job->given;
    fw_iterate shown = *iterate;
    shown.objective = value;
    shown.gap = gap;
    shown.scaled_gap = scale_gap(job, value, gap);
    job->interrupted = given->progress && !given->progress(given->progress_state, &shown);
    return !job->interrupted && shown.scaled_gap > given->gap;
}

void fw_job_judge(const fw_job *job) {
    fw_answer *answer = job->answer;
    if (scale_gap(job, answer->objective, answer->gap) <= job->given.gap) {
        answer->outcome = FW_OUTCOME_CONVERGED;
    } else if (job->interrupted) {
        answer->outcome = FW_OUTCOME_STOPPED;
    } else {
        answer->outcome = answer->iterations >= job->given.max_iterations
                              ? FW_OUTCOME_ITERATION_LIMIT
                              : FW_OUTCOME_STALLED;
    }
}
