/* The memory that a run is likely to need, known before it takes any. */
#ifndef WD_ANALYSIS_FOOTPRINT_H
#define WD_ANALYSIS_FOOTPRINT_H

#include "equilibrium/problem.h"

/* Estimates the peak of solving a problem and of the answers that its scenario asks for. Refuses
 * the run if that is over the settings' limit or, without one, over what the process may use.
 * `further_bytes` are those of its demand models. */
wd_status wd_check_footprint(const wd_problem *problem, const wd_settings *settings,
                             double further_bytes, wd_log *log);

#endif
