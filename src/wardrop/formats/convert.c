/* Reads the inputs of a conversion, brings them into the form that every writer works from, and
 * calls the writer that the table of formats gives for the target. */
#include "wardrop/convert.h"

#include "formats/common/conversion.h"
#include "formats/recognise.h"
#include "model/centroids.h"

const char *wd_target_name(wd_target target) {
    const wd_format_target *found = wd_find_target(target);
    return found ? found->name : NULL;
}

bool wd_target_for_output(const char *output, wd_target *target) {
    const wd_format_target *found = wd_target_of_path(output);
    if (found) {
        *target = found->target;
    }
    return found != NULL;
}

static int by_od_pair(const void *one, const void *other) {
    const wd_trip_entry *a = one;
    const wd_trip_entry *b = other;
    return a->origin != b->origin ? a->origin - b->origin : a->destination - b->destination;
}

/* Fills in the conversion's OD pairs from the demand's entries, adding up those that repeat. */
static wd_status merge_od_pairs(wd_conversion *conversion) {
    const wd_demand *demand = conversion->demand;
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        if (at.entry.trips > 0 && !WD_PUSH(conversion->od_pairs, at.entry)) {
            return WD_ERROR_MEMORY;
        }
    }
    wd_trip_entry *od_pairs = conversion->od_pairs.items;
    if (!od_pairs) {
        return WD_REFUSE(conversion->log, ((wd_place){demand->file.path, 0}),
                         "it has no trips to convert");
    }
    qsort(od_pairs, conversion->od_pairs.count, sizeof *od_pairs, by_od_pair);
    size_t last = 0;
    for (size_t i = 1; i < conversion->od_pairs.count; i++) {
        if (by_od_pair(&od_pairs[last], &od_pairs[i]) == 0) {
            od_pairs[last].trips += od_pairs[i].trips;
        } else {
            od_pairs[++last] = od_pairs[i];
        }
    }
    conversion->od_pairs.count = last + 1;
    return WD_OK;
}

/* Gives every zone of the demand a node. A TNTP network may number zones that no link touches,
 * which the other formats cannot express. */
static wd_status place_zones(const wd_conversion *conversion) {
    wd_network *network = conversion->network;
    const wd_demand *demand = conversion->demand;
    WD_TRY(wd_centroids_from_areas(network));
    for (int32_t zone = 0; demand && zone < wd_ids_count(&demand->zone_ids); zone++) {
        const char *id = wd_ids_text(&demand->zone_ids, zone);
        int32_t node = 0;
        if (!wd_network_find_zone(network, id, &node)) {
            return WD_REFUSE(conversion->log, ((wd_place){demand->file.path, 0}),
                             "%s is not a zone of the network", id);
        }
        if (node < 0) {
            WD_TRY(wd_network_intern_node(network, wd_slice_of(id), &node));
        }
    }
    return WD_OK;
}

static const char *path_of_demand(const void *demand, size_t index) {
    (void)index;
    return ((const wd_demand *)demand)->file.path;
}

/* Reads a demand alone, or a network with the given demand or else its own. */
static wd_status read_inputs(wd_conversion *conversion, const char *input, const char *demand,
                             const wd_reading *reading) {
    if (!demand) {
        const wd_format *format = NULL;
        WD_TRY(wd_format_of(input, reading, &format, conversion->log));
        if (format->content == WD_HOLDS_DEMAND) {
            return wd_demand_read(input, NULL, reading, &conversion->demand, conversion->log);
        }
    }
    WD_TRY(wd_network_read(input, reading, &conversion->network, conversion->log));
    demand = demand ? demand : conversion->network->demand_path;
    if (demand) {
        WD_TRY(wd_demand_read(demand, conversion->network, reading, &conversion->demand,
                              conversion->log));
    }
    wd_warn_of_demands_left_out(conversion->network, conversion->demand != NULL, path_of_demand,
                                conversion->demand, conversion->log);
    WD_TRY(place_zones(conversion));
    WD_TRY(wd_turn_set_of(&conversion->turns, conversion->network));
    return wd_exits_build(&conversion->exits, conversion->network);
}

wd_status wd_convert(const char *input, const char *demand, const wd_reading *reading,
                     wd_target target, const char *output, char **written, wd_log *log) {
    const wd_format_target *writer = wd_find_target(target);
    wd_conversion conversion = {.output = output, .log = log, .written = written};
    *written = NULL;
    if (!*output) {
        return WD_FAIL(log, WD_ERROR_OUTPUT, WD_NOWHERE,
                       "the path to write to is empty; name a file or a folder");
    }
    if (!writer) {
        return WD_REFUSE(log, WD_NOWHERE, "the target is unknown");
    }
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(read_inputs(&conversion, input, demand, reading));
    if (conversion.demand) {
        WD_TRY_OR_CLEAN_UP(merge_od_pairs(&conversion));
    }
    status = writer->write(&conversion);
cleanup:
    wd_demand_destroy(conversion.demand);
    wd_network_destroy(conversion.network);
    free(conversion.od_pairs.items);
    wd_turn_set_release(&conversion.turns);
    wd_exits_release(&conversion.exits);
    if (status != WD_OK) {
        free(*written);
        *written = NULL;
    }
    return wd_conclude(log, status);
}
