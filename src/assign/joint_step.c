/* Solves (B'DB + diag(damping)) move = cost differences, where B is the pairs' signed incidence on
 * arcs and D holds the arcs' slopes. The pairs far outnumber the network's independent cycles, so
 * conjugate gradients are preconditioned by a symmetric Gauss-Seidel pass, which copes with that
 * better than the diagonal does. */
#include "assign/joint_step.h"

#include <math.h>
#include <string.h>

enum {
    MAX_ITERATIONS = 25,
    MAX_HALVINGS = 6
};

/* Of the squared, preconditioned residual. */
static const double RESIDUAL_REDUCTION = 1e-8;

/* The damping is this times the typical cost difference, over the pair's room to move. It holds
 * back pairs near a bound, and fades as the differences do. */
static const double DAMPING = 3;

wd_status wd_joint_step_allocate(wd_joint_step *joint, int32_t arc_count) {
    *joint = (wd_joint_step){.arc_count = arc_count,
                             .response = WD_NEW(wd_price, arc_count),
                             .direction_response = WD_NEW(wd_price, arc_count),
                             .flow_change = WD_NEW(double, arc_count)};
    return joint->response && joint->direction_response && joint->flow_change ? WD_OK
                                                                              : WD_ERROR_MEMORY;
}

void wd_joint_step_release(wd_joint_step *joint) {
    free(joint->rows.items);
    free(joint->response);
    free(joint->direction_response);
    free(joint->flow_change);
}

/* False if every pair is in balance already. */
static bool set_up_rows(wd_joint_step *joint, wd_pair_list *list, const int32_t *indices,
                        const wd_price *prices) {
    double squares = 0;
    for (size_t i = 0; i < joint->rows.count; i++) {
        wd_pair *pair = &list->pairs.items[indices[i]];
        wd_pair_price price = wd_price_pair(prices, list, pair);
        joint->rows.items[i] = (wd_joint_row){
            .pair = pair, .residual = price.difference + pair->surcharge, .product = price.slope};
        squares += joint->rows.items[i].residual * joint->rows.items[i].residual;
    }
    if (!(squares > 0)) {
        return false;
    }
    double typical = sqrt(squares / (double)joint->rows.count);
    for (size_t i = 0; i < joint->rows.count; i++) {
        wd_joint_row *row = &joint->rows.items[i];
        const wd_pair *pair = row->pair;
        double room = fmin(pair->movable[0] - pair->moved, pair->movable[1] + pair->moved);
        row->damping = DAMPING * typical / room;
        row->inverse_diagonal = 1 / (row->product + row->damping);
    }
    return true;
}

static inline void relax_row(wd_joint_row *row, const wd_pair_list *list, wd_price *response) {
    double unmet = row->residual + wd_price_pair(response, list, row->pair).difference -
                   row->damping * row->preconditioned;
    double change = unmet * row->inverse_diagonal;
    row->preconditioned += change;
    wd_reprice_pair(response, list, row->pair, change);
}

/* Returns <residual, preconditioned>. */
static double precondition(wd_joint_step *joint, const wd_pair_list *list) {
    wd_joint_row *rows = joint->rows.items;
    for (int32_t arc = 0; arc < joint->arc_count; arc++) {
        joint->response[arc].cost = 0;
    }
    for (size_t i = 0; i < joint->rows.count; i++) {
        rows[i].preconditioned = 0;
        relax_row(&rows[i], list, joint->response);
    }
    double size = 0;
    for (size_t i = joint->rows.count; i-- > 0;) {
        relax_row(&rows[i], list, joint->response);
        size += rows[i].residual * rows[i].preconditioned;
    }
    return size;
}

/* Makes direction = preconditioned + memory * direction, and returns its curvature. */
static double turn_direction(wd_joint_step *joint, const wd_pair_list *list, double memory) {
    wd_price *response = joint->direction_response;
    for (int32_t arc = 0; arc < joint->arc_count; arc++) {
        response[arc].cost = joint->response[arc].cost + memory * response[arc].cost;
    }
    double curvature = 0;
    for (size_t i = 0; i < joint->rows.count; i++) {
        wd_joint_row *row = &joint->rows.items[i];
        row->direction = row->preconditioned + memory * row->direction;
        row->product =
            row->damping * row->direction - wd_price_pair(response, list, row->pair).difference;
        curvature += row->direction * row->product;
    }
    return curvature;
}

static void solve_for_moves(wd_joint_step *joint, const wd_pair_list *list,
                            const wd_price *prices) {
    memcpy(joint->response, prices, (size_t)joint->arc_count * sizeof *prices);
    memset(joint->direction_response, 0, (size_t)joint->arc_count * sizeof *prices);
    double size = precondition(joint, list);
    double target = RESIDUAL_REDUCTION * size;
    double memory = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS && size > target; iteration++) {
        double step = size / turn_direction(joint, list, memory);
        if (!(step > 0 && step < INFINITY)) {
            return;
        }
        for (size_t i = 0; i < joint->rows.count; i++) {
            wd_joint_row *row = &joint->rows.items[i];
            row->move += step * row->direction;
            row->residual -= step * row->product;
        }
        double next_size = precondition(joint, list);
        memory = next_size / size;
        size = next_size;
    }
}

static double moved_after(const wd_joint_row *row, double share) {
    return wd_pair_clip(row->pair, row->pair->moved + share * row->move);
}

/* Fills flow_change for a share of the moves, and returns the change in the quadratic. */
static double try_share(wd_joint_step *joint, const wd_pair_list *list, const wd_price *prices,
                        double share) {
    double *flows = joint->flow_change;
    memset(flows, 0, (size_t)joint->arc_count * sizeof *flows);
    double change = 0;
    for (size_t i = 0; i < joint->rows.count; i++) {
        const wd_joint_row *row = &joint->rows.items[i];
        double move = moved_after(row, share) - row->pair->moved;
        wd_pair_add_move(list, row->pair, move, flows);
        change -= move * row->pair->surcharge;
    }
    for (int32_t arc = 0; arc < joint->arc_count; arc++) {
        change += flows[arc] * (prices[arc].cost + flows[arc] * prices[arc].slope / 2);
    }
    return change;
}

static void commit(const wd_joint_step *joint, wd_price *prices, double share) {
    for (size_t i = 0; i < joint->rows.count; i++) {
        joint->rows.items[i].pair->moved = moved_after(&joint->rows.items[i], share);
    }
    for (int32_t arc = 0; arc < joint->arc_count; arc++) {
        prices[arc].cost += joint->flow_change[arc] * prices[arc].slope;
    }
}

wd_status wd_take_joint_step(wd_joint_step *joint, wd_pair_list *list, const int32_t *indices,
                             size_t count, wd_price *prices) {
    joint->rows.count = 0;
    if (!WD_RESERVE(joint->rows, count)) {
        return WD_ERROR_MEMORY;
    }
    joint->rows.count = count;
    if (!set_up_rows(joint, list, indices, prices)) {
        return WD_OK;
    }
    solve_for_moves(joint, list, prices);
    /* Moves that were meant to cancel no longer do once one is clipped at its bound. */
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        double share = ldexp(1, -halvings);
        if (try_share(joint, list, prices, share) < 0) {
            commit(joint, prices, share);
            break;
        }
    }
    return WD_OK;
}
