/* The Frank-Wolfe variants, and the steps that they share. Each variant is one fw_method_traits,
 * whose contract is in iterate/state.h. Functions that return a status pass on any error of a
 * plug-in, and may run out of memory. */
#ifndef FW_METHODS_H
#define FW_METHODS_H

#include "iterate/state.h"

extern const fw_method_traits FW_CLASSIC, FW_AWAY, FW_PAIRWISE, FW_BLENDED, FW_CONJUGATE,
    FW_BICONJUGATE, FW_CORRECTIVE, FW_WOLFE, FW_ACTIVE_SET, FW_IN_FACE, FW_RANK_K, FW_BOOSTED,
    FW_CHAIN, FW_SLIDING, FW_LOCAL, FW_RETRACTION;

/* Returns a method's traits. The method must be known, and not FW_METHOD_DEFAULT. */
const fw_method_traits *fw_traits_of(fw_method method);

/* Plans a move for each listed block, takes one step along the sum of the moves, and updates the
 * blocks' active sets or factors. The blocks' vertices must be up to date. */
fw_status fw_move_blocks(fw_solver *solver, const size_t *blocks, size_t count);

/* Takes a classic Frank-Wolfe step, which any method with one block can fall back on. */
fw_status fw_step_towards_vertex(fw_solver *solver);

/* Drops the block's atoms that have no weight. After a drop, and periodically, it also recomputes
 * the block's point from its atoms, so that the two do not drift apart. */
void fw_prune_active_set(fw_solver *solver, fw_block *block);

/* Takes one pass of a block method, and records its longest step in the iterate. */
fw_status fw_pass_over_blocks(fw_solver *solver);

/* The same without waiting for the oracles, once fw_pass_over_blocks has prepared the draws. */
fw_status fw_pass_asynchronously(fw_solver *solver);

/* Returns the block of a pass's draw with this number. */
size_t fw_draw_block(fw_solver *solver, fw_block_choice choice, size_t draw);

/* The create_state and release_state of the methods that can work block by block. */
void *fw_create_block_state(const fw_solver *solver);
void fw_release_block_state(void *method_state);

/* The `advance` of the in-face method on a matrix set. solver->method_state must be a scratch
 * atom. */
fw_status fw_advance_in_matrix_face(fw_solver *solver);

/* Minimises f over an unbounded set's subspace, and writes the decrease, to first order. Gives
 * FW_ERROR_UNBOUNDED if f falls without end. */
fw_status fw_descend_in_subspace(fw_solver *solver, double *gain);

#endif
