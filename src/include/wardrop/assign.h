/* Finding an equilibrium, and judging somebody else's. NULL settings are the defaults. */
#ifndef WARDROP_ASSIGN_H
#define WARDROP_ASSIGN_H

#include "demand.h"
#include "log.h"
#include "network.h"
#include "result.h"
#include "settings.h"

/* A run that stops early is no error: its result holds the flows with the lowest gap so far. */
WD_API wd_status wd_assign(const wd_network *network, const wd_demand *demand,
                           const wd_settings *settings, wd_result **result, wd_log *log);

/* Measures the gap and the conservation of one flow per link. Shortest paths come from igraph,
 * whatever oracle the settings name, and the default gap is 1e-4. */
WD_API wd_status wd_verify(const wd_network *network, const wd_demand *demand, const double *flows,
                           size_t flow_count, const wd_settings *settings, wd_result **result,
                           wd_log *log);

/* Reads a TNTP flow file into `flows`, which has room for one flow per link. */
WD_API wd_status wd_flows_read(const char *path, const wd_network *network, double *flows,
                               size_t flow_count, wd_log *log);

#endif
