/* The figures here were measured over all the public networks, and none is critical within a factor
 * of two or three. */
#include "equilibrium/bush/effort.h"

#include <math.h>

enum {
    /* Where finding the shortest paths is this many times the work of one pass over the pool, more
     * work on the pool hardly shows. From the first ratio on, a search may take every detour. From
     * the second, the correction is thorough. */
    WORK_RATIO_FOR_ALL_DETOURS = 50,
    WORK_RATIO_FOR_THOROUGH_CORRECTION = 200,

    MOST_ROUGH_SWEEPS = 10
};

/* Above this gap, the next search replaces most of a sweep's segment pairs. */
static const double ROUGH_GAP = 1e-3;

static bool pool_is_small(const wd_sweep_record *record, size_t times) {
    return times * record->pool_work < record->oracle_work;
}

/* Each group has the oracle take in each class's costs, which with sparse trips is much of the
 * work. */
size_t wd_choose_start_groups(const wd_sweep_record *record) {
    return record->has_sparse_trips || record->class_count > 2 ? 4 : 16;
}

/* With dense trips, the gap alone takes a sixth of a search, so a wrong guess costs little. */
bool wd_expects_target(const wd_sweep_record *record) {
    return !record->has_sparse_trips && record->sweeps >= 2 &&
           record->gap * record->gap <= 5 * record->target_gap * record->gap_before;
}

/* The small detours are most of the segment pairs and little of the gap. But with sparse trips and
 * a small pool, nearly all time goes to the oracle, and taking them all may save a sweep. */
double wd_choose_least_excess(const wd_sweep_record *record) {
    if (record->has_sparse_trips && record->sweeps > 0 &&
        pool_is_small(record, WORK_RATIO_FOR_ALL_DETOURS)) {
        return 0;
    }
    return record->sweeps == 0 || record->gap > 1e-2 ? 1 : 0.3;
}

/* As in an inexact Newton method, the correction gets closer as the gap falls. */
wd_effort wd_choose_effort(const wd_sweep_record *record) {
    size_t passes = record->gap > 1e-6 ? 32 : 512;
    if (pool_is_small(record, WORK_RATIO_FOR_THOROUGH_CORRECTION)) {
        return (wd_effort){.max_rounds = 10, .joint_passes = passes, .gap_reduction = 1e-5};
    }
    if (record->sweeps <= MOST_ROUGH_SWEEPS && record->gap > ROUGH_GAP) {
        return (wd_effort){.max_rounds = 3, .gap_reduction = 1e-2};
    }
    double reduction = fmin(2e-2, 3 * sqrt(record->gap));
    double enough = 0.1 * record->target_gap / record->gap;
    return (wd_effort){.max_rounds = 10,
                       .joint_passes = passes,
                       .gap_reduction = fmax(reduction, fmin(enough, 2e-2))};
}

double wd_choose_retention(const wd_sweep_record *record) {
    return record->gap < 1e-2 ? 2 : 0;
}
