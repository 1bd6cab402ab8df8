/* Matrix completion: least squares on the observed cells, over a nuclear-norm ball (survey, section
 * 3.4). The solver's coordinates are just those cells, so the objective is the squared distance to
 * their values, less the mean. */
#include <stdlib.h>

#include "problems/job.h"

/* Writes the values' mean, and sets the objective to the distance from the centred values. */
static fw_status fit_around_mean(fw_job *job, const double *values, double *mean) {
    size_t count = job->oracle->dimension;
    double *centred = fw_vector_clone(count, values);
    if (!centred) {
        return FW_ERROR_MEMORY;
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    *mean = sum / (double)count;
    for (size_t i = 0; i < count; i++) {
        centred[i] -= *mean;
    }
    fw_status status = fw_objective_create_distance(count, centred, &job->objective);
    free(centred);
    return status;
}

static fw_status complete(fw_job *job, fw_cells cells, const double *values, double radius) {
    fw_status status = fw_oracle_create_nuclear_ball(cells, radius, &job->oracle);
    if (status == FW_ERROR_ARGUMENT) {
        fw_job_explain(job,
                       "this needs some cells, all within the matrix, and a radius of 0 or more");
    }
    FW_TRY(status);
    double mean = 0;
    FW_TRY(fit_around_mean(job, values, &mean));
    FW_TRY(fw_job_prefer_whole_steps(job));
    FW_TRY(fw_job_run(job, NULL));
    job->answer->offset = mean;
    job->answer->radius = radius;
    return fw_job_factors(job, &job->answer->factors);
}

fw_status fw_complete(fw_cells cells, const double *values, double radius,
                      const fw_settings *settings, fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_RANK_K, reason);
    return fw_job_end(&job, complete(&job, cells, values, radius), answer);
}

double fw_completion_error(const fw_answer *answer, fw_cells cells, const double *values) {
    const fw_factors *factors = answer->factors;
    double squares = 0;
    for (size_t i = 0; i < cells.count; i++) {
        bool known = cells.rows[i] < factors->row_count && cells.columns[i] < factors->column_count;
        double error = answer->offset - values[i] +
                       (known ? fw_factors_entry(factors, cells.rows[i], cells.columns[i]) : 0);
        squares += error * error;
    }
    return sqrt(squares / (double)cells.count);
}
