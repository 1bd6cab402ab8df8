/* Block-coordinate Frank-Wolfe on a product of sets (survey, section 7.1; Lacoste-Julien et al.,
 * 2013; Osokin et al., 2016). A pass makes as many draws as there are blocks, in batches. Each
 * batch calls only its own blocks' oracles, and takes one step that changes only those blocks. This
 * file chooses the batches, and atom_steps.c moves them. */
#include <math.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/random.h"
#include "iterate/line.h"
#include "iterate/vertices.h"
#include "methods/methods.h"

typedef struct {
    uint64_t random;         /* the generator's state */
    double *cumulative_gaps; /* by block: the sum of the gaps up to it, at the start of the pass */
    size_t *batch;           /* the distinct blocks of the present batch */
    bool *in_batch;          /* by block: scratch for finding repeats, false between batches */
} block_state;

void fw_release_block_state(void *method_state) {
    block_state *self = method_state;
    free(self->cumulative_gaps);
    free(self->batch);
    free(self->in_batch);
    free(self);
}

void *fw_create_block_state(const fw_solver *solver) {
    block_state *self = FW_NEW(block_state, 1);
    if (!self) {
        return NULL;
    }
    *self = (block_state){.random = solver->settings.seed,
                          .cumulative_gaps = FW_NEW(double, solver->block_count),
                          .batch = FW_NEW(size_t, solver->block_count),
                          .in_batch = FW_NEW(bool, solver->block_count)};
    if (!self->cumulative_gaps || !self->batch || !self->in_batch) {
        fw_release_block_state(self);
        return NULL;
    }
    return self;
}

/* Draws a block with a probability in proportion to its gap, by binary search. */
static size_t draw_by_gap(block_state *self, size_t count) {
    double mark = fw_random(&self->random) * self->cumulative_gaps[count - 1];
    size_t low = 0;
    for (size_t high = count - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (self->cumulative_gaps[middle] > mark) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

size_t fw_draw_block(fw_solver *solver, fw_block_choice choice, size_t draw) {
    block_state *self = solver->method_state;
    if (choice == FW_BLOCKS_UNIFORM) {
        return fw_random_below(&self->random, solver->block_count);
    }
    return choice == FW_BLOCKS_GAP_WEIGHTED ? draw_by_gap(self, solver->block_count) : draw;
}

/* Makes the pass's draws from `first` to before `end`. Lists the distinct blocks that they hit in
 * `batch`, and returns their number. */
static size_t draw_batch(fw_solver *solver, fw_block_choice choice, size_t first, size_t end) {
    block_state *self = solver->method_state;
    size_t count = 0;
    for (size_t draw = first; draw < end; draw++) {
        size_t block = fw_draw_block(solver, choice, draw);
        if (!self->in_batch[block]) {
            self->in_batch[block] = true;
            self->batch[count++] = block;
        }
    }
    for (size_t i = 0; i < count; i++) {
        self->in_batch[self->batch[i]] = false;
    }
    return count;
}

/* Blocks without a gap are left out: they have nothing to gain, and their moves could only limit
 * the step of the others. */
static fw_status move_batch(fw_solver *solver, size_t count) {
    size_t *batch = ((block_state *)solver->method_state)->batch;
    double slack =
        solver->settings.oracle_slack * solver->last_oracle_gap / (double)solver->block_count;
    FW_TRY(fw_refresh_blocks(solver, batch, count));
    FW_TRY(fw_find_vertices(solver, batch, count, slack));
    size_t open = 0;
    for (size_t i = 0; i < count; i++) {
        batch[open] = batch[i];
        open += solver->blocks[batch[i]].gap > 0;
    }
    return fw_move_blocks(solver, batch, open);
}

fw_status fw_pass_over_blocks(fw_solver *solver) {
    block_state *self = solver->method_state;
    size_t count = solver->block_count;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += fmax(solver->blocks[i].gap + solver->blocks[i].error, 0);
        self->cumulative_gaps[i] = total;
    }
    /* Random draws may have missed every block that can move. So a pass without a step is followed
     * by a cyclic one, before the loop can call the run stalled. */
    bool idle = solver->iterate.iteration > 0 && solver->iterate.step == 0;
    if (solver->settings.asynchronous && !idle) {
        return fw_pass_asynchronously(solver);
    }
    fw_block_choice choice = idle ? FW_BLOCKS_CYCLIC : solver->settings.blocks;
    size_t size = solver->settings.batch_size;
    double longest = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        end = size < count - first ? first + size : count;
        solver->step_index = (double)solver->iterate.iteration + (double)first / (double)count;
        FW_TRY(move_batch(solver, draw_batch(solver, choice, first, end)));
        longest = fmax(longest, solver->iterate.step);
    }
    solver->iterate.step = longest;
    return FW_OK;
}
