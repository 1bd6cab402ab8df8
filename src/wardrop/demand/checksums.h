/* Checksums of what a demand model holds fixed, by which `compare` tells whether two runs share it.
 * They depend on the zones' ids and on seven digits of each value, and not on a file's format or
 * order. */
#ifndef WD_DEMAND_CHECKSUMS_H
#define WD_DEMAND_CHECKSUMS_H

#include "demand/gravity.h"

/* Of the productions and attractions that are distributed. */
uint64_t wd_trip_ends_checksum(const wd_gravity *gravity);

/* Of the other mode's costs, for the OD pairs between zones that it serves. */
uint64_t wd_other_costs_checksum(const wd_demand *costs);

#endif
