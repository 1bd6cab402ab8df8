/* Trips between zones. Zones are matched to a network's nodes by id when the trips are assigned. */
#ifndef WARDROP_DEMAND_H
#define WARDROP_DEMAND_H

#include "network.h"

typedef struct wd_demand wd_demand;

/* The content tells the format. Trips that begin on links or in areas add zones and connectors to
 * the network, even if they are then refused, so read all demand before you solve. The network may
 * be NULL for trips between nodes, and `reading` for the defaults. */
WD_API wd_status wd_demand_read(const char *path, wd_network *network, const wd_reading *reading,
                                wd_demand **demand, wd_log *log);
WD_API void wd_demand_destroy(wd_demand *demand);

/* All trips, intrazonal ones too. */
WD_API double wd_demand_total(const wd_demand *demand);

/* The zones that it names; NULL past the last. The demand owns the id, until it gains a zone. */
WD_API const char *wd_demand_zone_id(const wd_demand *demand, size_t zone);

#endif
