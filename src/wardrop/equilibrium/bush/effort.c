/* The figures here were chosen on the public networks together. Halving or doubling one mostly
 * changes little, but can add several sweeps near the end of a solve. */
#include "equilibrium/bush/effort.h"

#include <math.h>

enum {
    /* Where finding the shortest paths is this many times the work of one pass over the pool, more
     * work on the pool hardly shows. From the first ratio on, a search may take every detour. From
     * the second, the correction is thorough. */
    WORK_RATIO_FOR_ALL_DETOURS = 50,
    WORK_RATIO_FOR_THOROUGH_CORRECTION = 200,

    START_GROUPS = 16,
    FEW_START_GROUPS = 4,
    MOST_ROUGH_SWEEPS = 10
};

/* Above this gap, the routes are still far from the final ones. */
static const double EARLY_GAP = 1e-2;

/* Above this one, the next search replaces most of a sweep's segment pairs. */
static const double ROUGH_GAP = 1e-3;

/* Below this one, nearly all routes are known, and the gap is what the correction leaves. */
static const double FINE_GAP = 1e-6;

/* The least that a correction with joint steps aims for, as its `gap_reduction`. */
static const double LOOSEST_REDUCTION = 2e-2;

static bool pool_is_small(const wd_sweep_record *record, size_t times) {
    return times * record->pool_work < record->oracle_work;
}

/* Each group has the oracle take in each class's costs, which with sparse trips is much of the
 * work. A group of few batches would also leave threads idle. */
size_t wd_choose_start_groups(const wd_sweep_record *record) {
    return record->has_sparse_trips || record->class_count > 2 ||
                   record->batch_count / START_GROUPS < 4
               ? FEW_START_GROUPS
               : START_GROUPS;
}

/* The guess is that the gap falls somewhat faster than in the sweep before. With dense trips, the
 * gap alone is a small part of a search, so a wrong guess costs little. */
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
    return record->sweeps == 0 || record->gap > EARLY_GAP ? 1 : 0.3;
}

/* As in an inexact Newton method, the correction gets closer as the gap falls, but it aims no
 * further than a digit past the target. */
wd_effort wd_choose_effort(const wd_sweep_record *record) {
    size_t passes = record->gap > FINE_GAP ? 32 : 512;
    if (pool_is_small(record, WORK_RATIO_FOR_THOROUGH_CORRECTION)) {
        return (wd_effort){.max_rounds = 10, .joint_passes = passes, .gap_reduction = 1e-5};
    }
    if (record->sweeps <= MOST_ROUGH_SWEEPS && record->gap > ROUGH_GAP) {
        return (wd_effort){.max_rounds = 3, .gap_reduction = 1e-2};
    }
    double reduction = fmax(3 * sqrt(record->gap), 0.1 * record->target_gap / record->gap);
    return (wd_effort){.max_rounds = 10,
                       .joint_passes = passes,
                       .gap_reduction = fmin(reduction, LOOSEST_REDUCTION)};
}

double wd_choose_retention(const wd_sweep_record *record) {
    return record->gap > EARLY_GAP ? 0 : 2;
}
