/* A checksum is the sum of a pseudo-random term for each value, so their order does not count. */
#include "demand/checksums.h"

#include <float.h>

#include "formats/common/cost_cells.h"
#include "frankwolfe/core/random.h"

/* The term of a value that goes from one zone to another. A value of 0 is as good as none. */
static uint64_t term_of(const char *from, const char *to, double value) {
    float rounded = (float)fmin(value, FLT_MAX);
    uint32_t bits = 0;
    memcpy(&bits, &rounded, sizeof bits);
    uint64_t seed =
        ((uint64_t)wd_id_hash(wd_slice_of(from)) << 32 | wd_id_hash(wd_slice_of(to))) + bits;
    return value > 0 ? (uint64_t)(fw_random(&seed) * 0x1p53) : 0;
}

uint64_t wd_trip_ends_checksum(const wd_gravity *gravity) {
    const wd_zones *zones = gravity->pairs->zones;
    uint64_t sum = 0;
    for (size_t zone = 0; zone < zones->count; zone++) {
        sum += term_of(wd_zone_id(zones, zone), "", gravity->productions[zone]);
        sum += term_of("", wd_zone_id(zones, zone), gravity->attractions[zone]);
    }
    return sum;
}

uint64_t wd_other_costs_checksum(const wd_demand *costs) {
    uint64_t sum = 0;
    for (wd_demand_cursor at = {.demand = costs}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        if (entry.origin != entry.destination && entry.trips < WD_UNSERVED_COST) {
            sum += term_of(wd_ids_text(&costs->zone_ids, entry.origin),
                           wd_ids_text(&costs->zone_ids, entry.destination), entry.trips);
        }
    }
    return sum;
}
