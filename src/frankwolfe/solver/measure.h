/* Asks the oracle, and brings the iterate's gap up to date. */
#ifndef FW_SOLVER_MEASURE_H
#define FW_SOLVER_MEASURE_H

#include "iterate/state.h"

/* Unless `exact`, may use an updated gradient, a cached atom or an inexact oracle. */
fw_status fw_measure(fw_solver *solver, bool exact);

#endif
