/* Let B be the segment matrix, with a row for each segment pair, and D the diagonal matrix of the
 * arcs' slopes. Moves m change the flows by B'm, so the step is to
 *
 *     minimise  m' B D B' m / 2 - (cost differences)' m   within the segment pairs' bounds.
 *
 * The segment pairs far outnumber the network's independent cycles, so B D B' is singular, and the
 * minimum mostly lies on many bounds. Conjugate gradients know nothing of those, and run far past
 * them. The method here is projected Gauss-Seidel with momentum (Nesterov, 1983): each pass starts
 * from beyond the last one's result, in the direction in which that moved. The momentum grows from
 * pass to pass, and starts again whenever the quadratic rises (O'Donoghue and Candes, 2015). */
#include "equilibrium/bush/joint_step.h"

#include <float.h>
#include <math.h>

#include "support/log.h"

/* After k passes without a restart, the momentum is k / (k + this). Nesterov's is 3, for gradient
 * steps; Gauss-Seidel passes bear more. */
static const double MOMENTUM_DELAY = 1.5;

enum {
    LEAST_PASSES = 16
};

/* The passes are doubled for as long as their second half gave this share of all the gain. Along a
 * flat valley the gain keeps growing with the momentum, and stopping would lose that. */
static const double LEAST_LATE_GAIN = 0.1;

wd_status wd_joint_step_allocate(wd_joint_step *joint, int32_t arc_count) {
    int32_t columns = wd_segment_matrix_max_columns(arc_count);
    *joint = (wd_joint_step){.cost_change = WD_NEW(wd_price, columns),
                             .last_cost_change = WD_NEW(double, columns)};
    return joint->cost_change && joint->last_cost_change
               ? wd_segment_matrix_allocate(&joint->matrix, arc_count)
               : WD_ERROR_MEMORY;
}

void wd_joint_step_release(wd_joint_step *joint) {
    wd_segment_matrix_release(&joint->matrix);
    free(joint->rows.items);
    free(joint->cost_change);
    free(joint->last_cost_change);
}

static void set_up(wd_joint_step *joint, const wd_segment_pair_list *list, const wd_price *prices) {
    const wd_segment_matrix *matrix = &joint->matrix;
    for (size_t i = 0; i < joint->rows.count; i++) {
        const wd_segment_pair *pair = matrix->rows.items[i].pair;
        wd_segment_pair_price sides = wd_price_segment_pair(prices, list, pair);
        double inverse_slope = 1 / sides.slope;
        joint->rows.items[i] =
            (wd_joint_row){.difference = sides.difference + pair->surcharge,
                           .cost = sides.cost,
                           .inverse_slope = inverse_slope < INFINITY ? inverse_slope : 0,
                           .least = -pair->movable[1] - pair->moved,
                           .most = pair->movable[0] - pair->moved};
    }
    for (int32_t column = 0; column < matrix->column_count; column++) {
        joint->cost_change[column] = (wd_price){0, matrix->slopes[column]};
        joint->last_cost_change[column] = 0;
    }
}

/* Gives each row in turn a Newton step, clipped to its bounds. Returns the quadratic after that. */
static double pass_over_rows(wd_joint_step *joint) {
    const wd_segment_matrix *matrix = &joint->matrix;
    wd_price *cost_change = joint->cost_change;
    double linear = 0;
    for (size_t i = 0; i < joint->rows.count; i++) {
        wd_joint_row *row = &joint->rows.items[i];
        const wd_matrix_row *columns = &matrix->rows.items[i];
        double difference = row->difference + wd_row_difference(columns, cost_change);
        double move = row->move + difference * row->inverse_slope;
        move = move < row->most ? move : row->most;
        move = move > row->least ? move : row->least;
        if (move != row->move) {
            wd_row_reprice(columns, cost_change, move - row->move);
            row->move = move;
        }
        linear += row->difference * move;
    }
    double squares = 0;
    for (int32_t column = 0; column < matrix->column_count; column++) {
        const wd_price change = cost_change[column];
        squares += change.slope > 0 ? change.cost * (change.cost / change.slope) : 0;
    }
    return squares / 2 - linear;
}

/* Goes on by this share of what the last pass changed. That may cross bounds, which the next pass
 * restores. */
static void extrapolate(wd_joint_step *joint, double momentum) {
    for (int32_t column = 0; column < joint->matrix.column_count; column++) {
        double change = joint->cost_change[column].cost;
        joint->cost_change[column].cost += momentum * (change - joint->last_cost_change[column]);
        joint->last_cost_change[column] = change;
    }
    for (size_t i = 0; i < joint->rows.count; i++) {
        wd_joint_row *row = &joint->rows.items[i];
        double move = row->move;
        row->move += momentum * (move - row->last_move);
        row->last_move = move;
    }
}

/* Returns the gain that the rounding of the cost differences alone could give these moves. */
static double find_noise(const wd_joint_step *joint) {
    double sum = 0;
    for (size_t i = 0; i < joint->rows.count; i++) {
        sum += fabs(joint->rows.items[i].move) * joint->rows.items[i].cost;
    }
    return DBL_EPSILON * sum;
}

/* Finds the rows' moves, and returns the quadratic there. */
static double minimise(wd_joint_step *joint, size_t max_passes) {
    double quadratic = pass_over_rows(joint);
    size_t passes = 1;
    int gaining = 1; /* the passes since the last restart */
    bool goes_on = quadratic != 0;
    while (goes_on) {
        double at_half = quadratic;
        for (size_t end = 2 * passes; passes < end; passes++) {
            extrapolate(joint, gaining / (gaining + MOMENTUM_DELAY));
            double before = quadratic;
            quadratic = pass_over_rows(joint);
            gaining = quadratic < before ? gaining + 1 : 0;
        }
        goes_on = passes < LEAST_PASSES ||
                  (passes < max_passes && at_half - quadratic > fmax(-LEAST_LATE_GAIN * quadratic,
                                                                     0.1 * find_noise(joint)));
    }
    return quadratic;
}

wd_status wd_take_joint_step(wd_joint_step *joint, wd_segment_pair_list *list,
                             const int32_t *indices, size_t count, const wd_price *prices,
                             size_t max_passes) {
    joint->rows.count = 0;
    if (!WD_RESERVE(joint->rows, count)) {
        return WD_ERROR_MEMORY;
    }
    joint->rows.count = count;
    WD_TRY(wd_segment_matrix_fill(&joint->matrix, list, indices, count, prices));
    set_up(joint, list, prices);
    bool gains = minimise(joint, max_passes) < 0;
    for (size_t i = 0; gains && i < count; i++) {
        const wd_joint_row *row = &joint->rows.items[i];
        wd_segment_pair *pair = joint->matrix.rows.items[i].pair;
        /* A bound is met exactly, as only that empties a side. */
        pair->moved = row->move == row->most ? pair->movable[0]
                      : row->move == row->least
                          ? -pair->movable[1]
                          : wd_segment_pair_clip(pair, pair->moved + row->move);
    }
    return WD_OK;
}
