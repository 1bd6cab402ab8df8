/* Each block's vertex, and the gap that it gives. */
#ifndef FW_ITERATE_VERTICES_H
#define FW_ITERATE_VERTICES_H

#include "iterate/state.h"

/* Finds the vertex and the gap of the listed blocks, or of the first `count` if the list is NULL.
 * Uses solver->direction as scratch. */
fw_status fw_find_vertices(fw_solver *solver, const size_t *blocks, size_t count, double slack);

/* The gap for the vertex that the block has now. Leaves the way there in solver->direction. */
void fw_measure_block_gap(fw_solver *solver, fw_block *block);

#endif
