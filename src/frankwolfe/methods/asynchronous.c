/* Asynchronous block steps (survey, section 7.1; Wang et al., 2016). Each thread copies one block's
 * gradient, asks that block's oracle while the others go on moving the point, and then steps
 * towards the answer. So a slow oracle holds up no other, but an answer may be out of date. The
 * step uses the present gradient, and an answer that no longer descends is dropped.
 *
 * One lock guards the solver. Only the oracles run outside it, each on a block that no other thread
 * touches meanwhile. */
#include <math.h>
#include <omp.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/vector.h"
#include "iterate/line.h"
#include "iterate/vertices.h"
#include "methods/methods.h"

typedef struct {
    fw_solver *solver;
    omp_lock_t lock;
    double *directions; /* the gradient as each block's oracle was given it */
    bool *busy;         /* by block: a thread is asking its oracle */
    size_t draws;       /* so far in this pass */
    size_t answers;     /* so far in this pass */
    double longest;     /* of the steps */
    fw_status status;   /* the first error, which ends the pass */
} pass;

/* Draws a block that is not busy, and copies its gradient. Returns false at the end of the pass. */
static bool claim(pass *self, size_t *index) {
    fw_solver *solver = self->solver;
    while (self->status == FW_OK && self->draws < solver->block_count) {
        *index = fw_draw_block(solver, solver->settings.blocks, self->draws++);
        if (!self->busy[*index]) {
            const fw_block *block = &solver->blocks[*index];
            self->busy[*index] = true;
            self->status = fw_refresh_blocks(solver, index, 1);
            fw_vector_copy(block->dimension, solver->gradient + block->offset,
                           self->directions + block->offset);
            return self->status == FW_OK;
        }
    }
    return false;
}

static fw_status use_answer(pass *self, size_t index) {
    fw_solver *solver = self->solver;
    fw_block *block = &solver->blocks[index];
    self->busy[index] = false;
    solver->iterate.oracle_calls++;
    solver->step_index =
        (double)solver->iterate.iteration + (double)self->answers++ / (double)solver->block_count;
    FW_TRY(block->status);
    FW_TRY(fw_refresh_blocks(solver, &index, 1));
    fw_measure_block_gap(solver, block);
    if (block->gap > 0) {
        FW_TRY(fw_move_blocks(solver, &index, 1));
        self->longest = fmax(self->longest, solver->iterate.step);
    }
    return FW_OK;
}

static void work(pass *self) {
    omp_set_lock(&self->lock);
    for (size_t index = 0; claim(self, &index);) {
        fw_block *block = &self->solver->blocks[index];
        omp_unset_lock(&self->lock);
        block->status = block->oracle->minimize(block->oracle->state,
                                                self->directions + block->offset, block->vertex);
        omp_set_lock(&self->lock);
        self->status = self->status == FW_OK ? use_answer(self, index) : self->status;
    }
    omp_unset_lock(&self->lock);
}

fw_status fw_pass_asynchronously(fw_solver *solver) {
    pass self = {.solver = solver,
                 .directions = FW_NEW(double, solver->dimension),
                 .busy = FW_NEW(bool, solver->block_count),
                 .status = FW_ERROR_MEMORY};
    if (self.directions && self.busy) {
        self.status = FW_OK;
        omp_init_lock(&self.lock);
#pragma omp parallel num_threads((int)solver->settings.threads)
        work(&self);
        omp_destroy_lock(&self.lock);
    }
    solver->iterate.step = self.longest;
    free(self.directions);
    free(self.busy);
    return self.status;
}
