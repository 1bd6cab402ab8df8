/* Calls the blocks' oracles at the present gradient, and measures the gap that each vertex
 * gives. */
#ifndef FW_ITERATE_VERTICES_H
#define FW_ITERATE_VERTICES_H

#include "iterate/state.h"

/* Updates the vertex, gap and error of the listed blocks, or of the first `count` if the list is
 * NULL. Each oracle may miss its minimum by `slack`. Overwrites solver->direction. Returns the
 * error of the first block whose oracle fails. */
fw_status fw_find_vertices(fw_solver *solver, const size_t *blocks, size_t count, double slack);

/* Overwrites the vertex of a solver with one block by the oracle's answer to other costs than the
 * gradient. The block's gap is left as it was. */
fw_status fw_find_vertex_for(fw_solver *solver, const double *costs);

/* Sets the block's gap for the vertex that it has now, and leaves vertex - point in
 * solver->direction. */
void fw_measure_block_gap(fw_solver *solver, fw_block *block);

#endif
