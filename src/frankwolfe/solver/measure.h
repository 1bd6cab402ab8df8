/* Asks the oracle, and brings the iterate's gap up to date. */
#ifndef FW_SOLVER_MEASURE_H
#define FW_SOLVER_MEASURE_H

#include "iterate/state.h"

/* Unless `exact`, may use an updated gradient, a cached atom or an inexact oracle. */
fw_status fw_measure(fw_solver *solver, bool exact);

/* gap / |objective|, or 0 if the gap is only the rounding of terms of that magnitude. */
double fw_relative_gap(double gap, double objective, double magnitude);

#endif
