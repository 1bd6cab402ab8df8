/* The memory that a run is likely to need, known before it takes any. */
#ifndef WD_ANALYSIS_FOOTPRINT_H
#define WD_ANALYSIS_FOOTPRINT_H

#include "equilibrium/workspace.h"

/* Estimates the peak of solving a prepared workspace and of the answers that its scenario asks for,
 * and notes it there. Refuses the run if that is over the settings' limit or, without one, over
 * what the process may use. `further_bytes` are those of its demand models. */
wd_status wd_check_footprint(wd_workspace *workspace, const wd_settings *settings,
                             double further_bytes, wd_log *log);

#endif
