/* The correction is a projected Newton method. Each round has these steps:
 *
 * 1. Linearise the costs at the present flows, which makes the objective a quadratic.
 * 2. Have the blocks reserve flow for the segment pairs that need it.
 * 3. Give each segment pair that can move a Newton step of its own, clipped to its bounds. That is
 *    coordinate descent, and it also measures the restricted gap.
 * 4. Take a joint step with those that are still free, or just pass over them a few more times.
 * 5. Go as far towards the result as the true objective allows, by a line search.
 *
 * Where arcs give way, each round first brings their opposing flows up to date, and the objective
 * is that with those held still. */
#include "equilibrium/bush/correction.h"

#include <assert.h>
#include <float.h>
#include <math.h>

#include "equilibrium/bush/invariants.h"
#include "equilibrium/opposition.h"
#include "frankwolfe.h"
#include "support/log.h"

/* A rough line search will do, since the next round starts from wherever it ends. */
static const double LINE_SEARCH_TOLERANCE = 0.1;

enum {
    PLAIN_PASSES = 2, /* over the free segment pairs, in a round without a joint step */

    /* Where slopes differ by very many powers of ten, a joint step needs far more passes than
     * usual. So their limit grows after each correction that gains little, by at most this. */
    MOST_STRETCH = 1024,

    /* It is not stretched beyond this many Newton steps, as a joint step cannot be interrupted. */
    MOST_STRETCHED_WORK = 30000000
};

/* A correction that leaves this share of its restricted gap has gained little. */
static const double LITTLE_GAIN = 0.25;

/* Less room than this share of a segment pair's move is left by rounding. */
static const double ROUNDING = 1e-13;

/* The line that a round searches: flows + step * flow_change, for a step from 0 to 1. */
typedef struct {
    const wd_correction *correction;
    const double *flows;
    /* What the segment pairs' surcharges add to the objective's slope, which is priced for the
     * first class. */
    double surcharge_slope;
} round_line;

wd_status wd_correction_allocate(wd_correction *correction, const wd_problem *problem) {
    int32_t arc_count = problem->graph.arc_count;
    *correction = (wd_correction){.problem = problem,
                                  .stretch = 1,
                                  .prices = WD_NEW(wd_price, arc_count),
                                  .flow_change = WD_NEW(double, arc_count),
                                  .used_arcs = WD_NEW(int32_t, arc_count)};
    return correction->prices && correction->flow_change && correction->used_arcs
               ? wd_joint_step_allocate(&correction->joint, arc_count)
               : WD_ERROR_MEMORY;
}

void wd_correction_release(wd_correction *correction) {
    free(correction->prices);
    free(correction->flow_change);
    free(correction->used_arcs);
    free(correction->moved_before.items);
    free(correction->free_pairs.items);
    free(correction->requests.items);
    wd_joint_step_release(&correction->joint);
}

/* Lists the arcs that lie on any segment pair, in rising order. Borrows `flow_change` for its
 * marks. */
static void list_used_arcs(wd_correction *correction, const wd_segment_pair_list *list) {
    double *marks = correction->flow_change;
    for (size_t i = 0; i < list->arcs.count; i++) {
        marks[list->arcs.items[i]] = 1;
    }
    correction->used_arc_count = 0;
    for (int32_t arc = 0; arc < correction->problem->graph.arc_count; arc++) {
        correction->used_arcs[correction->used_arc_count] = arc;
        correction->used_arc_count += marks[arc] != 0;
        marks[arc] = 0;
    }
}

/* Moves flow to the cheaper side until both cost the same under the linearised costs, or a bound is
 * reached. Returns the segment pair's part of the restricted gap before the move. */
static inline double take_newton_step(wd_price *prices, const wd_segment_pair_list *list,
                                      wd_segment_pair *pair) {
    wd_segment_pair_price sides = wd_price_segment_pair(prices, list, pair);
    sides.difference += pair->surcharge;
    if (fabs(sides.difference) <= 2 * DBL_EPSILON * sides.cost) {
        return 0;
    }
    double limit = sides.difference > 0 ? pair->movable[0] : -pair->movable[1];
    double gap = sides.difference * (limit - pair->moved);
    double moved = sides.slope > 0
                       ? wd_segment_pair_clip(pair, pair->moved + sides.difference / sides.slope)
                       : limit;
    if (moved != pair->moved) {
        wd_reprice_segment_pair(prices, list, pair, moved - pair->moved);
        pair->moved = moved;
    }
    return gap;
}

/* Gives each segment pair in `free_pairs` a Newton step, and drops from there those that end at a
 * bound. Returns the sum of their parts of the restricted gap. */
static double pass_over_pairs(wd_correction *correction, wd_segment_pair_list *list) {
    int32_t *free_pairs = correction->free_pairs.items;
    size_t kept = 0;
    double gap = 0;
    for (size_t i = 0; i < correction->free_pairs.count; i++) {
        wd_segment_pair *pair = &list->pairs.items[free_pairs[i]];
        gap += take_newton_step(correction->prices, list, pair);
        free_pairs[kept] = free_pairs[i];
        kept += wd_segment_pair_is_free(pair);
    }
    correction->free_pairs.count = kept;
    return gap;
}

/* Lists as free the segment pairs that have room to move to their cheaper side, and those that are
 * so near balance that others' moves may turn them round. */
static void list_movable_pairs(wd_correction *correction, const wd_segment_pair_list *list) {
    size_t count = 0;
    for (size_t i = 0; i < list->pairs.count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        double wish = correction->requests.items[i].wish;
        double room[2] = {pair->movable[0] - pair->moved, pair->movable[1] + pair->moved};
        correction->moved_before.items[i] = pair->moved;
        correction->free_pairs.items[count] = (int32_t)i;
        count += (room[wish < 0] > ROUNDING * fabs(pair->moved)) | (room[wish >= 0] > fabs(wish));
    }
    correction->free_pairs.count = count;
}

/* Steps 1 to 3 of a round. Sets *gap to the restricted gap. */
static wd_status begin_round(wd_correction *correction, wd_segment_pair_pool *pool,
                             const double *flows, double *gap) {
    for (int32_t i = 0; i < correction->used_arc_count; i++) {
        int32_t arc = correction->used_arcs[i];
        correction->prices[arc] = wd_problem_price(correction->problem, arc, flows[arc]);
    }
    wd_make_requests(&pool->list, correction->prices, correction->threads,
                     correction->requests.items);
    WD_TRY(correction->reserve(correction->state));
    wd_segment_pair_pool_sum(pool);
    list_movable_pairs(correction, &pool->list);
    *gap = pass_over_pairs(correction, &pool->list);
    return WD_OK;
}

/* Step 4 of a round. */
static wd_status balance_free_pairs(wd_correction *correction, wd_segment_pair_list *list,
                                    size_t joint_passes) {
    for (int i = 0; joint_passes == 0 && i < PLAIN_PASSES; i++) {
        (void)pass_over_pairs(correction, list);
    }
    size_t count = correction->free_pairs.count;
    if (joint_passes == 0 || count == 0) {
        return WD_OK;
    }
    size_t passes = joint_passes * correction->stretch;
    while (passes > joint_passes && passes * count > MOST_STRETCHED_WORK) {
        passes /= 2;
    }
    return wd_take_joint_step(&correction->joint, list, correction->free_pairs.items, count,
                              correction->prices, passes);
}

/* Returns the true objective's derivative along the line, at `step`. */
static double slope_at(const round_line *line, double step) {
    const wd_correction *correction = line->correction;
    wd_sum slope = {0};
    for (int32_t i = 0; i < correction->used_arc_count; i++) {
        int32_t arc = correction->used_arcs[i];
        double change = correction->flow_change[arc];
        if (change != 0) {
            wd_sum_add(&slope, change * wd_problem_price(correction->problem, arc,
                                                         line->flows[arc] + step * change)
                                            .cost);
        }
    }
    return line->surcharge_slope + wd_sum_value(slope);
}

/* slope_at, in the form that libfrankwolfe's line search calls. */
static fw_status report_slope(void *line, double step, double *slope) {
    *slope = slope_at(line, step);
    return FW_OK;
}

/* Returns how far rounding can put the slope off. Near the optimum, large moves that cancel each
 * other make that more than the slope itself. */
static double slope_noise(const wd_correction *correction, const wd_segment_pair_list *list) {
    double sum = 0;
    for (size_t i = 0; i < list->pairs.count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        double move = fabs(pair->moved - correction->moved_before.items[i]);
        sum += move > 0 ? move * wd_price_segment_pair(correction->prices, list, pair).cost : 0;
    }
    return DBL_EPSILON * sum;
}

/* Returns the share of the round's moves to take. A whole step is preferred, as only that empties
 * arcs. The slope rises along the line, so the mean of its values at 1/2 and 1 bounds the
 * objective's change from above, and a whole step is safe if that mean is not positive. */
static double choose_step(round_line line, const wd_segment_pair_list *list) {
    double last_slope = slope_at(&line, 1);
    if (last_slope <= 0 || slope_at(&line, 0.5) + last_slope <= 0 ||
        last_slope <= slope_noise(line.correction, list)) {
        return 1;
    }
    double step = 0;
    (void)fw_line_search(report_slope, &line, slope_at(&line, 0), 1, LINE_SEARCH_TOLERANCE, &step);
    return step;
}

/* Scales the round's moves back to the step that the line search chooses, and adds them to the
 * flows. Returns false if that step is 0. */
static bool end_round(wd_correction *correction, wd_segment_pair_list *list, double *flows) {
    const double *before = correction->moved_before.items;
    double surcharge_slope = 0;
    for (size_t i = 0; i < list->pairs.count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        if (pair->moved != before[i]) {
            wd_segment_pair_add_move(list, pair, pair->moved - before[i], correction->flow_change);
            surcharge_slope -= (pair->moved - before[i]) * pair->surcharge;
        }
    }
    double step = choose_step((round_line){correction, flows, surcharge_slope}, list);
    for (size_t i = 0; step < 1 && i < list->pairs.count; i++) {
        wd_segment_pair *pair = &list->pairs.items[i];
        pair->moved = wd_segment_pair_clip(pair, before[i] + step * (pair->moved - before[i]));
    }
    for (int32_t i = 0; i < correction->used_arc_count; i++) {
        int32_t arc = correction->used_arcs[i];
        flows[arc] += step * correction->flow_change[arc];
        correction->flow_change[arc] = 0;
    }
    assert(wd_moves_are_within_bounds(list));
    assert(wd_are_all_zero(correction->flow_change, correction->problem->graph.arc_count));
    return step > 0;
}

static void adapt_stretch(wd_correction *correction, bool gained_little) {
    if (gained_little && correction->stretch < MOST_STRETCH) {
        correction->stretch *= 4;
    } else if (!gained_little && correction->stretch > 1) {
        correction->stretch /= 4;
    }
}

wd_status wd_correct(wd_correction *correction, wd_segment_pair_pool *pool, double *flows,
                     wd_effort effort) {
    wd_segment_pair_list *list = &pool->list;
    assert(wd_moves_are_within_bounds(list));
    correction->free_pairs.count = 0;
    if (!WD_RESERVE(correction->moved_before, list->pairs.count) ||
        !WD_RESERVE(correction->requests, list->pairs.count) ||
        !WD_RESERVE(correction->free_pairs, list->pairs.count)) {
        return WD_ERROR_MEMORY;
    }
    list_used_arcs(correction, list);
    double first_gap = 0;
    double gap = 0;
    bool done = false;
    for (int round = 0; !done && round < effort.max_rounds; round++) {
        bool lags = wd_oppose_gradually(correction->problem, flows);
        WD_TRY(begin_round(correction, pool, flows, &gap));
        first_gap = round == 0 ? gap : first_gap;
        done = gap <= effort.gap_reduction * first_gap;
        WD_TRY(balance_free_pairs(correction, list, done ? 0 : effort.joint_passes));
        done = (!end_round(correction, list, flows) || done) && !lags;
    }
    adapt_stretch(correction, effort.joint_passes > 0 && gap > LITTLE_GAIN * first_gap);
    for (size_t i = 0; i < list->pairs.count; i++) {
        correction->requests.items[i].used = wd_segment_pair_used(&list->pairs.items[i]);
    }
    return WD_OK;
}
