/* A whole run: a solve, and then every answer that its scenario asks for. */
#ifndef WD_RUN_RUN_H
#define WD_RUN_RUN_H

#include "wardrop/workspace.h"

/* Runs a scenario in a workspace that lasts for this call, and returns as a public function does.
 * `start` is NULL for a cold start. `own_start` is NULL, or the same warm start if it is to be
 * destroyed as soon as it has been used. */
wd_status wd_run_once(const wd_scenario *scenario, const wd_warm_start *start,
                      wd_warm_start *own_start, wd_result **result, wd_log *log);

#endif
