/* The oracles of several blocks may run on several threads. Their gaps are then measured on one
 * thread and in order, so results do not depend on the number of threads. */
#include "iterate/vertices.h"

#include "core/vector.h"
#include "iterate/line.h"

/* Uses the cheapest slot that applies. The list of changed gradient entries is in the whole point's
 * coordinates, so `minimize_again` cannot serve one part of a product. */
static fw_status call_oracle(fw_solver *solver, fw_block *block, double slack) {
    const fw_oracle *oracle = block->oracle;
    const double *direction = solver->gradient + block->offset;
    block->error = 0;
    if (slack > 0 && oracle->approximate) {
        return oracle->approximate(oracle->state, direction, slack, block->vertex, &block->error);
    }
    if (oracle != solver->oracle || !oracle->minimize_again) {
        return oracle->minimize(oracle->state, direction, block->vertex);
    }
    fw_tracked *changes = &solver->changes;
    FW_TRY(oracle->minimize_again(oracle->state, direction,
                                  changes->dense ? NULL : changes->indices, changes->count,
                                  block->vertex));
    fw_tracked_clear(changes);
    return FW_OK;
}

/* Subtracting before summing keeps the gap's digits when it is small beside <gradient, point>. */
void fw_measure_block_gap(fw_solver *solver, fw_block *block) {
    fw_direction_towards_vertex(solver, block);
    block->gap = -fw_tracked_dot(&solver->direction, solver->gradient);
}

fw_status fw_find_vertices(fw_solver *solver, const size_t *blocks, size_t count, double slack) {
    size_t threads = solver->settings.threads < count ? solver->settings.threads : count;
    if (threads > 1) {
#pragma omp parallel for schedule(dynamic) num_threads((int)threads)
        for (size_t i = 0; i < count; i++) {
            fw_block *block = &solver->blocks[blocks ? blocks[i] : i];
            block->status = call_oracle(solver, block, slack);
        }
    }
    for (size_t i = 0; i < count; i++) {
        fw_block *block = &solver->blocks[blocks ? blocks[i] : i];
        FW_TRY(threads > 1 ? block->status : call_oracle(solver, block, slack));
        fw_measure_block_gap(solver, block);
    }
    solver->iterate.oracle_calls += count;
    return FW_OK;
}

fw_status fw_find_vertex_for(fw_solver *solver, const double *costs) {
    if (!fw_vector_is_finite(solver->dimension, costs)) {
        return FW_ERROR_NOT_FINITE;
    }
    solver->iterate.oracle_calls++;
    return solver->oracle->minimize(solver->oracle->state, costs, solver->blocks->vertex);
}
