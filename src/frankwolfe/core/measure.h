/* Asks the oracle, and brings the iterate's gap up to date. */
#ifndef FW_CORE_MEASURE_H
#define FW_CORE_MEASURE_H

#include "core/state.h"

/* Unless `exact`, may use an updated gradient, a cached atom or an inexact oracle. */
fw_status fw_measure(fw_solver *solver, bool exact);

/* Finds the vertex and the gap of the listed blocks, or of the first `count` if the list is NULL.
 * Uses solver->direction as scratch. */
fw_status fw_find_vertices(fw_solver *solver, const size_t *blocks, size_t count, double slack);

#endif
