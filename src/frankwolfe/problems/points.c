/* Two quadratic programs over the weights of a set of points: the smallest enclosing ball, through
 * its dual (survey, section 3.6), and the point of the convex hull nearest the origin (section
 * 7.2). */
#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"

/* Minimises |the weighted sum of the points|^2 / 2 + <linear, weights> on the simplex. The answer's
 * point becomes that sum. `columns` is a view with one point a column, and must outlive the job. */
static fw_status weigh_points(fw_job *job, const fw_matrix *columns, const double *linear) {
    size_t count = columns->columns.count;
    FW_TRY(fw_objective_create_least_squares(columns, NULL, linear, false, &job->objective));
    FW_TRY(fw_oracle_create_simplex(count, 1, &job->oracle));
    FW_TRY(fw_job_run(job, NULL));
    FW_TRY(fw_job_set_point(job, columns->rows.count, NULL));
    fw_matrix_multiply(columns, fw_job_point(job), job->answer->point);
    return fw_job_set_members(job, count, fw_job_point(job));
}

static fw_status check_points(const fw_job *job, const fw_matrix *points) {
    return points->rows.count > 0 ? FW_OK
                                  : FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "there are no points");
}

fw_status fw_min_norm_point(const fw_matrix *points, const fw_settings *settings,
                            fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_WOLFE, reason);
    const fw_matrix columns = fw_matrix_transposed(points);
    fw_status status = FW_OK;
    FW_TRY_OR_CLEAN_UP(check_points(&job, points));
    FW_TRY_OR_CLEAN_UP(weigh_points(&job, &columns, NULL));
    job.answer->radius = sqrt(2 * job.answer->objective);
cleanup:
    return fw_job_end(&job, status, answer);
}

/* Builds the job's matrix with one shifted point per column, and writes the shift to `origin`.
 *
 * Far from the origin, the rounding of squared coordinates would swamp the ball's radius. So a
 * coordinate that is non-zero in every point is measured from the first point. One that is zero in
 * some point is no larger than the ball's diameter, and is left alone to keep the points sparse.
 * The points are also scaled by the root of 2, which cancels the objective's factor of 1/2. */
static fw_status move_to_origin(fw_job *job, const fw_matrix *points, double *origin) {
    const fw_compressed *columns = &points->columns;
    fw_triplets entries;
    if (!fw_triplets_allocate(&entries, fw_compressed_entry_count(columns))) {
        return FW_ERROR_MEMORY;
    }
    for (size_t column = 0; column < columns->count; column++) {
        size_t first = columns->first[column];
        size_t end = columns->first[column + 1];
        origin[column] = end - first == points->rows.count ? columns->values[first] : 0;
        for (size_t at = first; at < end; at++) {
            fw_triplets_add(&entries, column, columns->indices[at],
                            sqrt(2) * (columns->values[at] - origin[column]));
        }
    }
    return fw_triplets_finish(&entries, columns->count, points->rows.count, &job->matrix);
}

static double squared_radius(const void *state, const fw_iterate *iterate) {
    (void)state;
    return iterate->gap - iterate->objective;
}

/* Minimises |centre|^2 - the weighted sum of |point|^2, where the centre is the weighted sum of the
 * points. Minus that objective is a lower bound on the squared radius, and adding the gap gives
 * exactly the squared distance to the farthest point. */
static fw_status enclose(fw_job *job, const fw_matrix *points, double *origin, double *linear) {
    FW_TRY(check_points(job, points));
    FW_TRY(move_to_origin(job, points, origin));
    const fw_compressed *moved = &job->matrix->columns;
    for (size_t i = 0; i < moved->count; i++) {
        const double *values = moved->values + moved->first[i];
        linear[i] = -fw_vector_dot(moved->first[i + 1] - moved->first[i], values, values) / 2;
    }
    job->merit = squared_radius;
    FW_TRY(weigh_points(job, job->matrix, linear));
    fw_answer *answer = job->answer;
    fw_vector_add_scaled(answer->dimension, origin, 1 / sqrt(2), answer->point, answer->point);
    answer->objective = fmax(answer->gap - answer->objective, 0);
    answer->relative_gap = answer->relative_gap > 0 ? answer->gap / answer->objective : 0;
    answer->radius = sqrt(answer->objective);
    return FW_OK;
}

fw_status fw_enclosing_ball(const fw_matrix *points, const fw_settings *settings,
                            fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_AWAY, reason);
    double *origin = FW_NEW(double, points->columns.count);
    double *linear = FW_NEW(double, points->rows.count);
    fw_status status = origin && linear ? enclose(&job, points, origin, linear) : FW_ERROR_MEMORY;
    free(origin);
    free(linear);
    return fw_job_end(&job, status, answer);
}
