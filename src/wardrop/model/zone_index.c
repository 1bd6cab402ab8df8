/* Two counting sorts make the index, and bisection finds a zone's entries in it. */
#include "model/zone_index.h"

#include <math.h>

#include "model/demand.h"
#include "support/buckets.h"

enum {
    ANY_ZONE = -2, /* unlike -1, which is an unknown one */
    NO_ZONE = -3
};

/* A total that falls to this share of what it was may be nothing but rounding. */
static const double ROUNDING = 1e-9;

/* The second sort is stable, so each origin's entries stay in the order of their destinations. */
static void sort_entries(const wd_demand *demand, int32_t *keys, int32_t *first, int32_t *order) {
    int32_t count = (int32_t)demand->entries.count;
    int32_t zone_count = wd_ids_count(&demand->zone_ids);
    int32_t *by_origin = order + count;
    for (int32_t i = 0; i < count; i++) {
        keys[i] = demand->entries.items[i].destination;
    }
    wd_sort_into_buckets(count, keys, zone_count, first, order);
    for (int32_t i = 0; i < count; i++) {
        keys[i] = demand->entries.items[order[i]].origin;
    }
    wd_sort_into_buckets(count, keys, zone_count, first, by_origin);
    for (int32_t i = 0; i < count; i++) {
        by_origin[i] = order[by_origin[i]];
    }
}

static wd_status index_zones(wd_demand *demand) {
    WD_TRY(wd_demand_unpack(demand));
    size_t count = demand->entries.count;
    if (demand->by_zone.order && demand->by_zone.entry_count == count) {
        return WD_OK;
    }
    int32_t *keys = WD_NEW(int32_t, count);
    int32_t *first = WD_NEW(int32_t, wd_ids_count(&demand->zone_ids) + 1);
    int32_t *order = WD_NEW(int32_t, 2 * count);
    wd_status status = keys && first && order ? WD_OK : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        sort_entries(demand, keys, first, order);
        free(demand->by_zone.order);
        demand->by_zone = (wd_zone_index){order, count};
    } else {
        free(order);
    }
    free(keys);
    free(first);
    return status;
}

/* Orders an entry against two zones, origin first. ANY_ZONE equals every zone. */
static int compare(wd_trip_entry entry, int32_t origin, int32_t destination) {
    if (origin != ANY_ZONE && entry.origin != origin) {
        return entry.origin < origin ? -1 : 1;
    }
    if (destination != ANY_ZONE && entry.destination != destination) {
        return entry.destination < destination ? -1 : 1;
    }
    return 0;
}

/* Scales the entries between two zones, of which one may be ANY_ZONE, but for those from
 * `done_origin`. */
static void scale_range(wd_demand *demand, int32_t origin, int32_t destination, int32_t done_origin,
                        double factor) {
    size_t count = demand->entries.count;
    const int32_t *order = demand->by_zone.order + (origin == ANY_ZONE ? 0 : count);
    wd_trip_entry *entries = demand->entries.items;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare(entries[order[middle]], origin, destination) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < count && compare(entries[order[low]], origin, destination) == 0; low++) {
        wd_trip_entry *entry = &entries[order[low]];
        if (entry->origin != done_origin) {
            wd_sum_add(&demand->total, -entry->trips);
            entry->trips *= factor;
            wd_sum_add(&demand->total, entry->trips);
        }
    }
}

static int32_t zone_named(const wd_demand *demand, const char *id) {
    return id ? wd_ids_find(&demand->zone_ids, wd_slice_of(id)) : ANY_ZONE;
}

wd_status wd_demand_scale_between(wd_demand *demand, const char *origin, const char *destination,
                                  bool either, double factor) {
    if (either ? !origin || !destination : !origin && !destination) {
        return wd_demand_scale(demand, factor);
    }
    WD_TRY(index_zones(demand));
    double before = wd_demand_total(demand);
    int32_t from = zone_named(demand, origin);
    int32_t to = zone_named(demand, destination);
    scale_range(demand, from, either ? ANY_ZONE : to, NO_ZONE, factor);
    if (either) {
        scale_range(demand, ANY_ZONE, to, from, factor);
    }
    if (before > 0 && fabs(wd_demand_total(demand)) < ROUNDING * before) {
        return wd_demand_scale(demand, 1); /* which adds it up anew */
    }
    return WD_OK;
}
