/* Trips between zones. Zones are matched to a network's nodes by id when the trips are assigned. */
#ifndef WARDROP_DEMAND_H
#define WARDROP_DEMAND_H

#include "log.h"

typedef struct wd_demand wd_demand;

/* Reads trips in TNTP, Wardrop's XML or a CSV list. */
WD_API wd_status wd_demand_read(const char *path, wd_demand **demand, wd_log *log);
WD_API void wd_demand_destroy(wd_demand *demand);

/* All trips, intrazonal ones too. */
WD_API double wd_demand_total(const wd_demand *demand);

#endif
