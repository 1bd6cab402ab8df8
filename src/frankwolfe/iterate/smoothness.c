/* The curvature along a step d is <gradient(x + d) - gradient(x), d> / |d|^2, which is at most L.
 */
#include "iterate/smoothness.h"

#include <math.h>

#include "iterate/line.h"

enum {
    MAX_TRIALS = 60
};

/* One trial raises the estimate at most by this factor, since the curvature at the far end of a
 * long step may say little of that near the point. */
static const double MAX_RISE = 16;

/* The first estimate is at least this share of the one that makes the classic step 1. */
static const double MIN_FIRST_SHARE = 1e-3;

/* Prepares the line along solver->direction. Writes its curvature, or infinity if it does not
 * descend or the slope at its end is not finite. */
static fw_status measure_curvature(fw_solver *solver, fw_solver_line *along, double *curvature) {
    *curvature = INFINITY;
    FW_TRY(fw_line_prepare(solver, 1, along));
    const fw_line *line = &along->line;
    if (!(line->slope < 0)) {
        return FW_OK;
    }
    double last_slope = 0;
    FW_TRY(fw_line_slope(line, 1, &last_slope));
    double rise = isnan(line->curvature) ? last_slope - line->slope : line->curvature;
    if (isfinite(rise)) {
        *curvature = rise / fw_line_squared_length(line);
    }
    return FW_OK;
}

fw_status fw_guess_smoothness(fw_solver *solver, fw_smoothness *smoothness) {
    if (smoothness->estimate > 0) {
        return FW_OK;
    }
    fw_solver_line along;
    double curvature = 0;
    fw_direction_towards_vertex(solver, solver->blocks);
    FW_TRY(measure_curvature(solver, &along, &curvature));
    double whole_step = -along.line.slope / fw_line_squared_length(&along.line);
    double guess = isfinite(curvature) ? fmax(curvature, MIN_FIRST_SHARE * whole_step) : whole_step;
    smoothness->estimate = guess > 0 && isfinite(guess) ? guess : 1;
    return FW_OK;
}

fw_status fw_backtrack(fw_solver *solver, fw_smoothness *smoothness, fw_proposal propose) {
    double estimate = smoothness->estimate;
    solver->iterate.step = 0;
    for (int trial = 0; trial < MAX_TRIALS && isfinite(estimate); trial++) {
        double bend = 0;
        double curvature = INFINITY;
        fw_solver_line along;
        FW_TRY(propose(solver, estimate, &bend));
        if (isfinite(bend)) {
            if (fw_tracked_dot(&solver->direction, solver->direction.values) == 0) {
                break;
            }
            FW_TRY(measure_curvature(solver, &along, &curvature));
            curvature += bend;
            if (curvature <= estimate) {
                fw_line_move(&along, 1);
                smoothness->estimate =
                    smoothness->only_rises ? estimate : fmax(curvature, estimate / 2);
                return FW_OK;
            }
        }
        estimate = fmin(fmax(2 * estimate, curvature), MAX_RISE * estimate);
        smoothness->estimate = 0;
    }
    return FW_OK;
}
