/* Block steps towards the min-norm point of a cut function's base polytope, one edge at a time. */
#ifndef FW_PROBLEMS_EDGE_BLOCKS_H
#define FW_PROBLEMS_EDGE_BLOCKS_H

#include "frankwolfe/solver.h"

typedef struct fw_edge_blocks fw_edge_blocks;

/* For the cut function of the square matrix `arcs`, less the rewards, which are borrowed. Returns
 * NULL when memory runs out. */
fw_edge_blocks *fw_edge_blocks_create(const fw_matrix *arcs, const double *rewards);

/* Accepts NULL. */
void fw_edge_blocks_destroy(fw_edge_blocks *blocks);

/* Writes the base that the blocks add up to. */
void fw_edge_blocks_sum(const fw_edge_blocks *blocks, double *base);

/* The `improve` function of the settings, with the blocks as its state. `base` must be their
 * sum. */
fw_status fw_edge_blocks_improve(void *state, const fw_iterate *iterate, double *base, bool *moved);

#endif
