/* Matches the demand's zones to nodes, sorts its entries by destination, and tests each for a
 * route. */
#include "equilibrium/trip_table.h"

#include <inttypes.h>

#include "equilibrium/class_turns.h"
#include "paths/reach.h"
#include "support/buckets.h"
#include "support/log.h"

/* A count of the demand's entries of one kind, such as those without a route, for a message. */
typedef struct {
    size_t count;
    int32_t first; /* the index of the earliest */
    wd_sum trips;
} tally;

typedef struct {
    const wd_network *network;
    const wd_graph *graph;
    const wd_demand *demand;
    const wd_class *traffic;
    const bool *barred;
    wd_trip_table *table;
    wd_reach reach;

    int32_t *node_of_zone; /* -1 for a zone that no link touches */
    int32_t *slot_of_zone; /* its last place as an origin in the table's arrays, or -1 */
    int32_t *first_entry;  /* by destination zone, as positions in `entries` */
    int32_t *entries;      /* the indices of the demand's entries, sorted by destination */
    int32_t stored;        /* the OD pairs in the table so far */

    tally intrazonal;
    tally unreachable;
    tally repeated;
    wd_sum assigned;
} builder;

static wd_place place_of(const wd_demand *demand, size_t entry) {
    return (wd_place){demand->file.path, wd_demand_line(demand, entry)};
}

/* The first entry that names a zone. It is past the last one if there is none, or if a program has
 * set all of the zone's trips to 0. */
static size_t first_entry_of(const wd_demand *demand, int32_t zone) {
    for (size_t at = 0; at < demand->entries.count; at++) {
        wd_trip_entry entry = demand->entries.items[at];
        if ((entry.origin == zone || entry.destination == zone) &&
            (entry.trips > 0 || !demand->edited)) {
            return at;
        }
    }
    return demand->entries.count;
}

/* Refuses an id that is no zone of the network, unless no entry names it. */
static wd_status refuse_zone(const builder *build, int32_t zone, wd_log *log) {
    const wd_demand *demand = build->demand;
    size_t entry = first_entry_of(demand, zone);
    if (entry == demand->entries.count) {
        return WD_OK;
    }
    const char *role = demand->entries.items[entry].origin == zone ? "origin" : "destination";
    const char *id = wd_ids_text(&demand->zone_ids, zone);
    if (build->network->numbered_zones > 0) {
        return WD_REFUSE(log, place_of(demand, entry),
                         "%s %s is not a zone: the network's zones are 1 to %" PRIu64
                         "; correct the id, or last-zone, or <NUMBER OF ZONES> in a TNTP network",
                         role, id, build->network->numbered_zones);
    }
    const wd_network *network = build->network;
    wd_suggestion suggestion = {.typed = wd_slice_of(id)};
    for (int32_t node = 0; node < wd_ids_count(&network->node_ids); node++) {
        if (!network->names_zones || network->nodes.items[node].zone) {
            wd_consider(&suggestion, wd_network_zone_id(network, node));
        }
    }
    return WD_REFUSE(
        log, place_of(demand, entry), "%s %s is not a %s of the network; the nearest is '%s'", role,
        id, network->names_zones ? "zone" : "node", suggestion.best ? suggestion.best : "");
}

/* A centroid answers both to its zone's id and to its own. A demand that used both would have one
 * destination twice, so it is refused. */
static wd_status refuse_alias(const builder *build, int32_t zone, wd_log *log) {
    const wd_ids *zones = &build->demand->zone_ids;
    const char *id = wd_ids_text(zones, zone);
    const char *usual = wd_network_zone_id(build->network, build->node_of_zone[zone]);
    return strcmp(id, usual) == 0 || wd_ids_find(zones, wd_slice_of(usual)) < 0
               ? WD_OK
               : WD_REFUSE(log, place_of(build->demand, first_entry_of(build->demand, zone)),
                           "%s and %s are one zone; use one id for it throughout", id, usual);
}

static wd_status match_zones(builder *build, wd_log *log) {
    const wd_ids *zones = &build->demand->zone_ids;
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        int32_t *node = &build->node_of_zone[zone];
        build->slot_of_zone[zone] = -1;
        if (!wd_network_find_zone(build->network, wd_ids_text(zones, zone), node)) {
            WD_TRY(refuse_zone(build, zone, log));
        }
        if (*node >= 0) {
            WD_TRY(refuse_alias(build, zone, log));
        }
    }
    return WD_OK;
}

static void count_entry(tally *kind, int32_t entry, double trips) {
    kind->first = kind->count == 0 || entry < kind->first ? entry : kind->first;
    kind->count++;
    wd_sum_add(&kind->trips, trips);
}

/* Stores an entry's trips, or counts why not. `first_slot` is where the origins of the entry's
 * destination begin. */
static void take_entry(builder *build, int32_t index, int32_t first_slot) {
    wd_trip_entry entry = build->demand->entries.items[index];
    int32_t from = build->node_of_zone[entry.origin];
    int32_t to = build->node_of_zone[entry.destination];
    if (entry.trips == 0) {
        return;
    }
    if (entry.origin == entry.destination) {
        count_entry(&build->intrazonal, index, entry.trips);
        return;
    }
    if (from < 0 || to < 0 ||
        !wd_reaches(&build->reach, build->graph->departure[from], build->graph->arrival[to])) {
        count_entry(&build->unreachable, index, entry.trips);
        build->table->unreachable_by_zone[entry.origin] += entry.trips;
        build->table->unreachable_by_zone[entry.destination] += entry.trips;
        return;
    }
    int32_t *slot = &build->slot_of_zone[entry.origin];
    if (*slot >= first_slot) { /* this destination has the origin already */
        count_entry(&build->repeated, index, entry.trips);
    } else {
        *slot = build->stored++;
        build->table->origins[*slot] = build->graph->departure[from];
    }
    build->table->trips[*slot] += entry.trips * build->traffic->pce;
    wd_sum_add(&build->assigned, entry.trips);
}

static void group_by_destination(builder *build) {
    wd_trip_table *table = build->table;
    const wd_demand *demand = build->demand;
    int32_t zone_count = wd_ids_count(&demand->zone_ids);
    int32_t *keys = table->origins; /* borrowed as scratch, before take_entry fills it */
    for (size_t entry = 0; entry < demand->entries.count; entry++) {
        keys[entry] = demand->entries.items[entry].destination;
    }
    wd_sort_into_buckets((int32_t)demand->entries.count, keys, zone_count, build->first_entry,
                         build->entries);
    for (int32_t zone = 0; zone < zone_count; zone++) {
        int32_t first_slot = build->stored;
        for (int32_t at = build->first_entry[zone]; at < build->first_entry[zone + 1]; at++) {
            take_entry(build, build->entries[at], first_slot);
        }
        if (build->stored > first_slot) {
            table->destinations[table->destination_count++] =
                (wd_destination){.vertex = build->graph->arrival[build->node_of_zone[zone]],
                                 .origin_count = build->stored - first_slot,
                                 .origins = table->origins + first_slot,
                                 .trips = table->trips + first_slot,
                                 .node = build->node_of_zone[zone]};
        }
    }
    table->od_pair_count = (size_t)build->stored;
    table->unreachable_pairs = build->unreachable.count;
    table->repeated = build->repeated.count;
    table->read = wd_demand_total(demand);
    table->intrazonal = wd_sum_value(build->intrazonal.trips);
    table->unreachable = wd_sum_value(build->unreachable.trips);
    table->assigned = wd_sum_value(build->assigned);
}

void wd_warn_of_zone_counts(const wd_network *network, const wd_demand *demand, wd_log *log) {
    if (demand->declared_zones > 0 && network->declared_zones > 0 &&
        demand->declared_zones != network->declared_zones) {
        wd_warn(log, (wd_place){demand->file.path, 0},
                "<NUMBER OF ZONES> is %" PRIu64 " here and %" PRIu64
                " in the network; do the two belong together?",
                demand->declared_zones, network->declared_zones);
    }
}

static wd_status report_oddities(const builder *build, const wd_settings *settings, wd_log *log) {
    const wd_demand *demand = build->demand;
    const wd_ids *zones = &demand->zone_ids;
    wd_warn_of_zone_counts(build->network, demand, log);
    if (build->repeated.count > 0 && !demand->repeats_pairs) {
        wd_trip_entry entry = demand->entries.items[build->repeated.first];
        wd_warn(
            log, place_of(demand, (size_t)build->repeated.first),
            "the OD pair from %s to %s appears again (repeats in all: %zu); the trips are added",
            wd_ids_text(zones, entry.origin), wd_ids_text(zones, entry.destination),
            build->repeated.count);
    }
    if (build->unreachable.count == 0) {
        return WD_OK;
    }
    wd_trip_entry entry = demand->entries.items[build->unreachable.first];
    wd_place place = place_of(demand, (size_t)build->unreachable.first);
    const char *origin = wd_ids_text(zones, entry.origin);
    const char *destination = wd_ids_text(zones, entry.destination);
    bool barred_class = build->traffic->terms.count > 0 || build->traffic->mode != 0 ||
                        wd_ids_count(&build->network->turn_classes) > 0;
    const char *u_turns = wd_must_ban_u_turns(build->network, settings)
                              ? "; U-turns are banned, which may be why"
                              : "";
    if (!settings->drop_unreachable) {
        return WD_REFUSE(
            log, place,
            "no route for the %.10g trips from %s to %s (OD pairs without a route%s%s: %zu, "
            "with %.10g trips); connect them, or leave them out by --drop-unreachable%s",
            entry.trips, origin, destination, barred_class ? " for the class " : "",
            barred_class ? build->traffic->name : "", build->unreachable.count,
            build->table->unreachable, u_turns);
    }
    wd_warn(log, place, "dropped %.10g trips without a route, such as those from %s to %s%s",
            build->table->unreachable, origin, destination, u_turns);
    return WD_OK;
}

static wd_status fill(builder *build, const wd_settings *settings, wd_log *log) {
    if (!build->table->destinations || !build->table->origins || !build->table->trips ||
        !build->table->unreachable_by_zone || !build->node_of_zone || !build->slot_of_zone ||
        !build->first_entry || !build->entries) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(match_zones(build, log));
    WD_TRY(wd_reach_prepare(&build->reach, build->graph, build->barred));
    group_by_destination(build);
    return report_oddities(build, settings, log);
}

wd_status wd_trip_table_build(wd_trip_table *table, const wd_network *network,
                              const wd_graph *graph, const wd_class *traffic, const bool *barred,
                              const wd_settings *settings, wd_log *log) {
    const wd_demand *demand = traffic->demand;
    int32_t zone_count = wd_ids_count(&demand->zone_ids);
    *table = (wd_trip_table){.destinations = WD_NEW(wd_destination, zone_count),
                             .origins = WD_NEW(int32_t, demand->entries.count),
                             .trips = WD_NEW(double, demand->entries.count),
                             .unreachable_by_zone = WD_NEW(double, zone_count)};
    builder build = {.network = network,
                     .graph = graph,
                     .demand = demand,
                     .traffic = traffic,
                     .barred = barred,
                     .table = table,
                     .node_of_zone = WD_NEW(int32_t, zone_count),
                     .slot_of_zone = WD_NEW(int32_t, zone_count),
                     .first_entry = WD_NEW(int32_t, zone_count + 1),
                     .entries = WD_NEW(int32_t, demand->entries.count)};
    wd_status status = fill(&build, settings, log);
    wd_reach_release(&build.reach);
    free(build.node_of_zone);
    free(build.slot_of_zone);
    free(build.first_entry);
    free(build.entries);
    return status;
}

void wd_trip_table_release(wd_trip_table *table) {
    free(table->destinations);
    free(table->origins);
    free(table->trips);
    free(table->unreachable_by_zone);
}
