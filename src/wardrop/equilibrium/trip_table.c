/* Matches the demand's zones to nodes, takes its entries destination by destination, and tests
 * each for a route. */
#include "equilibrium/trip_table.h"

#include <inttypes.h>

#include "equilibrium/class_turns.h"
#include "paths/reach.h"
#include "support/buckets.h"
#include "support/log.h"

/* A count of the demand's entries of one kind, such as those without a route, for a message. */
typedef struct {
    size_t count;
    wd_trip_entry first; /* on the earliest line */
    size_t line;
    int32_t index; /* of that one in the demand's list, or -1 if it is packed */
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
    int32_t *slot_of_zone; /* its last place among the origins of a destination */
    int32_t *first_entry;  /* by destination zone, as positions in `entries` */
    int32_t *entries;      /* the indices of the demand's listed entries, sorted by destination */
    int32_t ring_count;    /* the origins in one round of the table's ring */

    /* The current destination. */
    int32_t origin_count;
    int32_t *origin_zones;
    int32_t *origins;
    double *trips;

    WD_LIST(int32_t) kept_origins; /* which become the table's arrays */
    WD_LIST(double) kept_trips;

    tally intrazonal;
    tally unreachable;
    tally repeated;
    wd_sum assigned;
} builder;

static wd_place place_of(const wd_demand *demand, size_t line) {
    return (wd_place){demand->file.path, line};
}

/* Returns the first entry that names a zone. Its `demand` is NULL if there is none, or if a program
 * has set all of the zone's trips to 0. */
static wd_demand_cursor first_entry_of(const wd_demand *demand, int32_t zone) {
    wd_demand_cursor first = {0};
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        if ((at.entry.origin == zone || at.entry.destination == zone) &&
            (at.entry.trips > 0 || !demand->edited) &&
            (!first.demand || (at.line > 0 && at.line < first.line))) {
            first = at;
        }
    }
    return first;
}

/* Refuses an id that is no zone of the network, unless no entry names it. */
static wd_status refuse_zone(const builder *build, int32_t zone, wd_log *log) {
    const wd_demand *demand = build->demand;
    wd_demand_cursor first = first_entry_of(demand, zone);
    if (!first.demand) {
        return WD_OK;
    }
    const char *role = first.entry.origin == zone ? "origin" : "destination";
    const char *id = wd_ids_text(&demand->zone_ids, zone);
    if (build->network->numbered_zones > 0) {
        return WD_REFUSE(log, place_of(demand, first.line),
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
        log, place_of(demand, first.line), "%s %s is not a %s of the network; the nearest is '%s'",
        role, id, network->names_zones ? "zone" : "node", suggestion.best ? suggestion.best : "");
}

/* A centroid answers both to its zone's id and to its own. A demand that used both would have one
 * destination twice, so it is refused. */
static wd_status refuse_alias(const builder *build, int32_t zone, wd_log *log) {
    const wd_ids *zones = &build->demand->zone_ids;
    const char *id = wd_ids_text(zones, zone);
    const char *usual = wd_network_zone_id(build->network, build->node_of_zone[zone]);
    return strcmp(id, usual) == 0 || wd_ids_find(zones, wd_slice_of(usual)) < 0
               ? WD_OK
               : WD_REFUSE(log, place_of(build->demand, first_entry_of(build->demand, zone).line),
                           "%s and %s are one zone; use one id for it throughout", id, usual);
}

static wd_status match_zones(builder *build, wd_log *log) {
    const wd_ids *zones = &build->demand->zone_ids;
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        int32_t *node = &build->node_of_zone[zone];
        if (!wd_network_find_zone(build->network, wd_ids_text(zones, zone), node)) {
            WD_TRY(refuse_zone(build, zone, log));
        }
        if (*node >= 0) {
            WD_TRY(refuse_alias(build, zone, log));
        }
    }
    return WD_OK;
}

/* An entry, with its index in the demand's list; or with -1 and its line if it is packed. */
typedef struct {
    wd_trip_entry entry;
    int32_t index;
    size_t line;
} placed_entry;

static void count_entry(const builder *build, tally *kind, const placed_entry *own) {
    size_t line = own->index < 0 ? own->line : wd_demand_line(build->demand, (size_t)own->index);
    bool is_earlier = line == kind->line ? own->index < kind->index : line < kind->line;
    if (kind->count == 0 || is_earlier) {
        kind->first = own->entry;
        kind->line = line;
        kind->index = own->index;
    }
    kind->count++;
    wd_sum_add(&kind->trips, own->entry.trips);
}

/* Adds an entry's trips to those of the current destination, or counts why not. */
static void take_entry(builder *build, const placed_entry *own) {
    wd_trip_entry entry = own->entry;
    int32_t from = build->node_of_zone[entry.origin];
    int32_t to = build->node_of_zone[entry.destination];
    if (entry.trips == 0) {
        return;
    }
    if (entry.origin == entry.destination) {
        count_entry(build, &build->intrazonal, own);
        return;
    }
    if (from < 0 || to < 0 ||
        !wd_reaches(&build->reach, build->graph->departure[from], build->graph->arrival[to])) {
        count_entry(build, &build->unreachable, own);
        build->table->unreachable_by_zone[entry.origin] += entry.trips;
        build->table->unreachable_by_zone[entry.destination] += entry.trips;
        return;
    }
    int32_t *slot = &build->slot_of_zone[entry.origin];
    if (*slot < build->origin_count && build->origin_zones[*slot] == entry.origin) {
        count_entry(build, &build->repeated, own);
        build->trips[*slot] += entry.trips * build->traffic->pce;
    } else {
        *slot = build->origin_count++;
        build->origin_zones[*slot] = entry.origin;
        build->origins[*slot] = build->graph->departure[from];
        build->trips[*slot] = entry.trips * build->traffic->pce;
    }
    wd_sum_add(&build->assigned, entry.trips);
}

/* Returns the packed entries to a zone, of which there may be none. */
static const wd_trip_column *column_of(const builder *build, int32_t zone) {
    static const wd_trip_column EMPTY = {0};
    const wd_trip_columns *columns = build->table->columns;
    return columns && (size_t)zone < columns->zones.count ? &columns->zones.items[zone] : &EMPTY;
}

/* Makes a zone the current destination. */
static void take_entries_to(builder *build, int32_t zone) {
    const wd_trip_column *column = column_of(build, zone);
    build->origin_count = 0;
    for (wd_column_cursor at = {.column = column}; wd_column_advance(&at);) {
        wd_trip_entry entry = {(int32_t)at.source.origin, zone, column->trips.items[at.passed - 1]};
        take_entry(build, &(placed_entry){entry, -1, (size_t)at.source.line});
    }
    for (int32_t at = build->first_entry[zone]; at < build->first_entry[zone + 1]; at++) {
        int32_t index = build->entries[at];
        take_entry(build, &(placed_entry){build->demand->entries.items[index], index, 0});
    }
}

/* Adds the current destination to the table. It borrows its origins from `stretch`, and its trips
 * from its column, if those are the same. Otherwise it gets copies, and its pointer is left NULL.
 */
static wd_status keep_destination(builder *build, int32_t zone, const int32_t *stretch) {
    const wd_trip_column *column = column_of(build, zone);
    size_t count = (size_t)build->origin_count;
    int32_t node = build->node_of_zone[zone];
    wd_destination *kept = &build->table->destinations[build->table->destination_count++];
    *kept = (wd_destination){
        .vertex = build->graph->arrival[node], .origin_count = build->origin_count, .node = node};
    build->table->od_pair_count += count;

    if (build->origin_count <= build->ring_count &&
        memcmp(build->origins, stretch, count * sizeof *stretch) == 0) {
        kept->origins = stretch;
    } else if (WD_RESERVE(build->kept_origins, count)) {
        memcpy(build->kept_origins.items + build->kept_origins.count, build->origins,
               count * sizeof *build->origins);
        build->kept_origins.count += count;
    } else {
        return WD_ERROR_MEMORY;
    }

    if (count == column->trips.count &&
        memcmp(build->trips, column->trips.items, count * sizeof *build->trips) == 0) {
        kept->trips = column->trips.items;
    } else if (WD_RESERVE(build->kept_trips, count)) {
        memcpy(build->kept_trips.items + build->kept_trips.count, build->trips,
               count * sizeof *build->trips);
        build->kept_trips.count += count;
    } else {
        return WD_ERROR_MEMORY;
    }
    return WD_OK;
}

/* Points the destinations that borrow nothing at their copies, which no longer move. */
static void point_at_copies(wd_trip_table *table) {
    size_t origins = 0;
    size_t trips = 0;
    for (size_t i = 0; i < table->destination_count; i++) {
        wd_destination *destination = &table->destinations[i];
        if (!destination->origins) {
            destination->origins = table->origins + origins;
            origins += (size_t)destination->origin_count;
        }
        if (!destination->trips) {
            destination->trips = table->trips + trips;
            trips += (size_t)destination->origin_count;
        }
    }
    table->size = origins * sizeof *table->origins + trips * sizeof *table->trips;
}

static void fill_ring(builder *build, int32_t zone_count) {
    int32_t *ring = build->table->ring;
    for (int32_t zone = 0; zone < zone_count; zone++) {
        int32_t node = build->node_of_zone[zone];
        if (column_of(build, zone)->is_origin) {
            ring[build->ring_count++] = node < 0 ? -1 : build->graph->departure[node];
        }
    }
    memcpy(ring + build->ring_count, ring, (size_t)build->ring_count * sizeof *ring);
}

static wd_status sort_listed_entries(builder *build, int32_t zone_count) {
    const wd_demand *demand = build->demand;
    int32_t *keys = WD_NEW(int32_t, demand->entries.count);
    if (!keys) {
        return WD_ERROR_MEMORY;
    }
    for (size_t entry = 0; entry < demand->entries.count; entry++) {
        keys[entry] = demand->entries.items[entry].destination;
    }
    wd_sort_into_buckets((int32_t)demand->entries.count, keys, zone_count, build->first_entry,
                         build->entries);
    free(keys);
    return WD_OK;
}

static wd_status group_by_destination(builder *build) {
    wd_trip_table *table = build->table;
    const wd_demand *demand = build->demand;
    int32_t zone_count = wd_ids_count(&demand->zone_ids);
    WD_TRY(sort_listed_entries(build, zone_count));
    fill_ring(build, zone_count);
    const int32_t *stretch = table->ring; /* which begins after the destination's own zone */
    wd_status status = WD_OK;
    for (int32_t zone = 0; zone < zone_count && status == WD_OK; zone++) {
        stretch += column_of(build, zone)->is_origin;
        take_entries_to(build, zone);
        status = build->origin_count > 0 ? keep_destination(build, zone, stretch) : WD_OK;
    }
    table->origins = build->kept_origins.items;
    table->trips = build->kept_trips.items;
    WD_TRY(status);
    point_at_copies(table);
    table->unreachable_pairs = build->unreachable.count;
    table->repeated = build->repeated.count;
    table->read = wd_demand_total(demand);
    table->intrazonal = wd_sum_value(build->intrazonal.trips);
    table->unreachable = wd_sum_value(build->unreachable.trips);
    table->assigned = wd_sum_value(build->assigned);
    return WD_OK;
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
        wd_trip_entry entry = build->repeated.first;
        wd_warn(
            log, place_of(demand, build->repeated.line),
            "the OD pair from %s to %s appears again (repeats in all: %zu); the trips are added",
            wd_ids_text(zones, entry.origin), wd_ids_text(zones, entry.destination),
            build->repeated.count);
    }
    if (build->unreachable.count == 0) {
        return WD_OK;
    }
    wd_trip_entry entry = build->unreachable.first;
    wd_place place = place_of(demand, build->unreachable.line);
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
    if (!build->table->destinations || !build->table->ring || !build->table->unreachable_by_zone ||
        !build->node_of_zone || !build->slot_of_zone || !build->first_entry || !build->entries ||
        !build->origin_zones || !build->origins || !build->trips) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(match_zones(build, log));
    WD_TRY(wd_reach_prepare(&build->reach, build->graph, build->barred));
    WD_TRY(group_by_destination(build));
    return report_oddities(build, settings, log);
}

static wd_status build_table(wd_trip_table *table, const wd_network *network, const wd_graph *graph,
                             const wd_class *traffic, const bool *barred,
                             const wd_settings *settings, wd_log *log) {
    const wd_demand *demand = traffic->demand;
    int32_t zone_count = wd_ids_count(&demand->zone_ids);
    *table = (wd_trip_table){.destinations = WD_NEW(wd_destination, zone_count),
                             .columns = wd_trip_columns_share(demand->columns),
                             .ring = WD_NEW(int32_t, 2 * zone_count),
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
                     .entries = WD_NEW(int32_t, demand->entries.count),
                     .origin_zones = WD_NEW(int32_t, zone_count),
                     .origins = WD_NEW(int32_t, zone_count),
                     .trips = WD_NEW(double, zone_count)};
    wd_status status = fill(&build, settings, log);
    wd_reach_release(&build.reach);
    table->node_of_zone = build.node_of_zone;
    table->pce = traffic->pce;
    bool is_plain =
        table->unreachable_pairs == 0 && (table->repeated == 0 || demand->repeats_pairs);
    table->source = status == WD_OK && is_plain && !traffic->own_demand ? demand : NULL;
    free(build.slot_of_zone);
    free(build.first_entry);
    free(build.entries);
    free(build.origin_zones);
    free(build.origins);
    free(build.trips);
    return status;
}

static bool has_same_zones(const wd_trip_table *table, const wd_network *network) {
    const wd_ids *zones = &table->source->zone_ids;
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        int32_t node = -1;
        if (!wd_network_find_zone(network, wd_ids_text(zones, zone), &node) ||
            node != table->node_of_zone[zone]) {
            return false;
        }
    }
    return true;
}

static bool has_all_routes(const wd_trip_table *table, wd_reach *reach) {
    for (size_t i = 0; i < table->destination_count; i++) {
        const wd_destination *destination = &table->destinations[i];
        for (int32_t at = 0; at < destination->origin_count; at++) {
            if (!wd_reaches(reach, destination->origins[at], destination->vertex)) {
                return false;
            }
        }
    }
    return true;
}

wd_status wd_trip_table_update(wd_trip_table *table, const wd_network *network,
                               const wd_graph *graph, const wd_class *traffic, const bool *barred,
                               const wd_settings *settings, wd_log *log) {
    bool fits = !traffic->own_demand && table->source == traffic->demand &&
                table->pce == traffic->pce && has_same_zones(table, network);
    if (fits) {
        wd_reach reach;
        wd_status status = wd_reach_prepare(&reach, graph, barred);
        fits = status == WD_OK && has_all_routes(table, &reach);
        wd_reach_release(&reach);
        WD_TRY(status);
    }
    if (fits) {
        wd_warn_of_zone_counts(network, traffic->demand, log);
        return WD_OK;
    }
    wd_trip_table_release(table);
    return build_table(table, network, graph, traffic, barred, settings, log);
}

void wd_trip_table_release(wd_trip_table *table) {
    free(table->destinations);
    free(table->origins);
    free(table->trips);
    wd_trip_columns_drop(table->columns);
    free(table->ring);
    free(table->node_of_zone);
    free(table->unreachable_by_zone);
}
