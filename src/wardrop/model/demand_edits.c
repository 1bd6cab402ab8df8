/* The functions of wardrop/build.h that look up and change the trips of single OD pairs. They index
 * the entries on first use, so that a demand that is only read and solved needs no index. */
#include <math.h>

#include "model/demand.h"
#include "model/given.h"

static uint32_t hash_of(wd_trip_entry od_pair) {
    return wd_hash_pair(od_pair.origin, od_pair.destination);
}

/* Returns the indexed entry of an OD pair, or NULL if there is none. */
static wd_trip_entry *find_entry(const wd_demand *demand, wd_trip_entry od_pair) {
    size_t probe = 0;
    int32_t at = 0;
    while ((at = wd_hash_index_next(&demand->index, hash_of(od_pair), &probe)) >= 0) {
        wd_trip_entry *entry = &demand->entries.items[at];
        if (entry->origin == od_pair.origin && entry->destination == od_pair.destination) {
            return entry;
        }
    }
    return NULL;
}

/* Brings the index up to date. All trips of a repeated OD pair move to its first entry. */
static wd_status index_entries(wd_demand *demand) {
    WD_TRY(wd_demand_unpack(demand));
    for (; demand->indexed < demand->entries.count; demand->indexed++) {
        wd_trip_entry *entry = &demand->entries.items[demand->indexed];
        wd_trip_entry *first = find_entry(demand, *entry);
        if (first) {
            first->trips += entry->trips;
            entry->trips = 0;
        } else if (!wd_hash_index_add(&demand->index, hash_of(*entry), (int32_t)demand->indexed)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Returns an entry without trips between two zones. A zone that the demand lacks is -1. */
static wd_trip_entry od_pair_named(const wd_demand *demand, const char *origin,
                                   const char *destination) {
    return (wd_trip_entry){wd_ids_find(&demand->zone_ids, wd_slice_of(origin)),
                           wd_ids_find(&demand->zone_ids, wd_slice_of(destination)), 0};
}

wd_status wd_demand_get_trips(wd_demand *demand, const char *origin, const char *destination,
                              double *trips, wd_log *log) {
    WD_TRY(wd_conclude(log, index_entries(demand)));
    const wd_trip_entry *entry = find_entry(demand, od_pair_named(demand, origin, destination));
    *trips = entry ? entry->trips : 0;
    return WD_OK;
}

/* Appends an OD pair's first entry. A zone's id is added only if it is new: a known one may point
 * into the demand's own text, which adding the other can move. */
static wd_status add_entry(wd_demand *demand, wd_trip_entry od_pair, const char *origin,
                           const char *destination, wd_log *log) {
    WD_TRY(wd_check_id(origin, "zone id", log));
    WD_TRY(wd_check_id(destination, "zone id", log));
    if (od_pair.origin < 0) {
        WD_TRY(wd_ids_add(&demand->zone_ids, wd_slice_of(origin), &od_pair.origin));
    }
    if (od_pair.destination < 0) {
        WD_TRY(wd_ids_add(&demand->zone_ids, wd_slice_of(destination), &od_pair.destination));
    }
    return wd_demand_append(demand, od_pair, 0);
}

static wd_status set_trips(wd_demand *demand, const char *origin, const char *destination,
                           double trips, wd_log *log) {
    WD_TRY(wd_check_amount(trips, "number of trips", log));
    WD_TRY(wd_check_amount(fabs(wd_demand_total(demand) + trips), "total of the trips", log));
    WD_TRY(index_entries(demand));
    wd_trip_entry od_pair = od_pair_named(demand, origin, destination);
    wd_trip_entry *entry = find_entry(demand, od_pair);
    if (!entry) {
        od_pair.trips = trips;
        return add_entry(demand, od_pair, origin, destination, log);
    }
    wd_sum_add(&demand->total, -entry->trips);
    wd_sum_add(&demand->total, trips);
    entry->trips = trips;
    return WD_OK;
}

wd_status wd_demand_set_trips(wd_demand *demand, const char *origin, const char *destination,
                              double trips, wd_log *log) {
    wd_status status = set_trips(demand, origin, destination, trips, log);
    demand->edited |= status == WD_OK;
    return wd_conclude(log, status);
}
