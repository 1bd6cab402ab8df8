/* Recognises a file and calls its format's reader, and then does what is the same for all formats:
 * records where the data came from, and applies the options that no reader needs to know of. */
#include "formats/read.h"

#include <math.h>

#include "formats/common/kept_attributes.h"
#include "formats/common/zones.h"
#include "formats/link_table/layer.h"
#include "formats/link_table/links.h"
#include "formats/link_table/review.h"
#include "formats/recognise.h"
#include "model/formula/table_parameters.h"
#include "support/warnings.h"

static const wd_reading NO_OPTIONS = {0};

/* An option that is silently of no effect would pass for applied. */
static void warn_of_unused_options(const wd_input *input, const wd_format *format) {
    wd_option_scope scope = input->demand ? WD_FOR_DEMAND : WD_FOR_NETWORK;
    if (!input->demand && input->reading->parts.count > 0 &&
        !wd_format_uses(format, WD_OPTION_PART)) {
        wd_warn(input->log, wd_input_file(input),
                "the option part=%s has no effect on this format (%s)",
                input->reading->parts.items[0].name, format->name);
    }
    for (wd_option_id id = 0; id < WD_READING_OPTIONS; id++) {
        const wd_reading_option *option = &WD_READING_OPTION_TABLE[id];
        const char *given = input->reading->given[id];
        if (given && option->scope == scope && option->formats == WD_IN_SOME_FORMATS &&
            !wd_format_uses(format, id)) {
            wd_warn(input->log, wd_input_file(input),
                    "the option %s has no effect on this format (%s)", given, format->name);
        }
    }
}

/* Calls the reader, and warns of what it did not use. It warns even if the file is refused, since
 * an unread column may be the cause. */
static wd_status read_and_account(const wd_format *format, const wd_input *input, wd_notes *notes) {
    input->source->unread = &notes->unread;
    wd_status status = format->read(input);
    if (status == WD_OK && format->content == WD_HOLDS_NETWORK) {
        wd_defer_unread_attributes(input->network);
    }
    wd_status warned = wd_unread_warn(&notes->unread, input->log);
    if (input->demand) {
        wd_warn_of_not_understood(&input->demand->left_out, input->log);
    }
    return status == WD_OK ? warned : status;
}

/* Reads a network or a demand, and notes its format, its file and the options. */
static wd_status read_main_file(const wd_format *format, const wd_input *input) {
    wd_notes *notes = input->demand ? &input->demand->notes : &input->network->notes;
    wd_provenance *file = input->demand ? &input->demand->file : &input->network->file;
    notes->format = format->name;
    WD_TRY(wd_reading_describe(input->reading, &notes->options));
    WD_TRY(wd_provenance_set(file, input->source->place.path, input->source->sha256));
    wd_unread_ignore(&notes->unread, input->reading->ignore);
    WD_TRY(read_and_account(format, input, notes));
    /* The reader may have named a more exact format. */
    warn_of_unused_options(input, wd_format_named(notes->format, format->content));
    return notes->failed ? WD_ERROR_MEMORY : WD_OK;
}

/* Reads zones or geometry into a network, and notes the file as one that goes with it. */
static wd_status read_companion_file(const wd_format *format, const wd_input *input) {
    wd_notes *notes = &input->network->notes;
    WD_TRY(read_and_account(format, input, notes));
    wd_note_companion(notes, format->role, input->source->place.path, input->source->sha256);
    return notes->failed ? WD_ERROR_MEMORY : WD_OK;
}

/* The input comes without its source, and perhaps without a reading. */
static wd_status read_path(const char *path, wd_content wanted, wd_input input) {
    wd_recognised_file file;
    input.source = &file.source;
    input.reading = input.reading ? input.reading : &NO_OPTIONS;
    wd_status status = wd_recognise(path, wanted, input.reading, &file, input.log);
    if (status == WD_OK) {
        bool is_main = wanted == WD_HOLDS_NETWORK || wanted == WD_HOLDS_DEMAND;
        status = is_main ? read_main_file(file.format, &input)
                         : read_companion_file(file.format, &input);
    }
    if (status == WD_OK && input.reading->kept_file && !file.table_path &&
        wd_is_hdf5(file.source.rest)) {
        *input.reading->kept_file = file.source;
        input.reading->kept_file->unread = NULL;
        file.source = (wd_source){0};
    }
    wd_recognised_file_close(&file);
    return status;
}

static wd_status read_geometry(wd_network *network, const char *path, wd_log *log) {
    return read_path(path, WD_HOLDS_GEOMETRY, (wd_input){.network = network, .log = log});
}

wd_status wd_network_read_geometry(wd_network *network, const char *path, wd_log *log) {
    wd_recorder recorder;
    wd_status status = read_geometry(network, path, wd_recorder_begin(&recorder, log));
    return wd_conclude(log, wd_recorder_end(&recorder, status, &network->notes.warnings));
}

wd_status wd_network_read_zones(wd_network *network, const char *path, wd_log *log) {
    return read_path(path, WD_HOLDS_ZONES, (wd_input){.network = network, .log = log});
}

/* The option overrides what a file states, but not the metres that MATSim and SUMO always use. */
static void settle_length_unit(wd_network *network, const wd_unit *given, wd_log *log) {
    const wd_unit *stated = network->length_unit;
    const wd_format *format = wd_format_named(network->notes.format, WD_HOLDS_NETWORK);
    if (!stated) {
        network->length_unit = given;
    } else if (given && given != stated && wd_format_uses(format, WD_OPTION_LENGTH_UNIT)) {
        network->length_unit = given;
        wd_warn(log, (wd_place){network->file.path, 0},
                "length-unit is %s here, but the option says %s; the lengths are taken to be in "
                "%s, and are not converted",
                stated->names[0], given->names[0], given->names[0]);
    }
}

/* Makes the nodes numbered from 1 to `last` the zones, closed to through traffic, and no others. */
static wd_status number_zones(wd_network *network, size_t last, wd_log *log) {
    size_t count = 0;
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        wd_node *own = &network->nodes.items[node];
        if (wd_network_zone_id(network, node) == wd_ids_text(&network->node_ids, node)) {
            own->zone = false;
        }
    }
    network->names_zones = true;
    network->numbered_zones = last;
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        network->nodes.items[node].closed = wd_network_is_zone(network, node);
        count += network->nodes.items[node].closed;
    }
    if (count == 0) {
        return WD_REFUSE(log, ((wd_place){network->file.path, 0}),
                         "last-zone is %zu, but no node has a number from 1 to that", last);
    }
    return WD_OK;
}

/* Gives every link but the connectors the formula of the option `delay`. */
static wd_status apply_delay(wd_network *network, const char *text, wd_log *log) {
    int32_t formula = 0;
    WD_TRY(wd_network_add_table_formula(network, text, WD_NOWHERE, &formula, log));
    for (size_t index = 0; index < network->links.count; index++) {
        wd_link *link = &network->links.items[index];
        link->delay.formula = link->connector ? 0 : formula;
    }
    return WD_OK;
}

/* Only a link table takes its nodes and connectors from layers. Any other network can get positions
 * from a file of nodes. */
static wd_status read_positions(wd_network *network, const wd_reading *reading, wd_log *log) {
    const wd_format *format = wd_format_named(network->notes.format, WD_HOLDS_NETWORK);
    if (wd_format_uses(format, WD_OPTION_SNAP_TOLERANCE)) {
        return WD_OK;
    }
    bool has_connectors = wd_layer_is_given(reading->connectors, &reading->connector_layer);
    if (has_connectors || wd_layer_is_given(NULL, &reading->node_layer)) {
        return WD_REFUSE(log, ((wd_place){network->file.path, 0}),
                         "only a link table takes %s; this format (%s) has its own",
                         has_connectors ? "a table of connectors"
                                        : "formulas, joins or a filter for its nodes",
                         format->name);
    }
    return reading->nodes ? read_geometry(network, reading->nodes, log) : WD_OK;
}

static wd_status read_network(const char *path, const wd_reading *reading, wd_network *network,
                              wd_log *log) {
    WD_TRY(read_path(path, WD_HOLDS_NETWORK,
                     (wd_input){.reading = reading, .network = network, .log = log}));
    settle_length_unit(network, reading->length_unit, log);
    if (!wd_format_named(network->notes.format, WD_HOLDS_NETWORK)->is_link_table) {
        WD_TRY(wd_revise_links(&(wd_input){.reading = reading, .network = network, .log = log}));
    }
    if (reading->last_zone > 0) {
        WD_TRY(number_zones(network, reading->last_zone, log));
    }
    if (reading->delay) {
        WD_TRY(apply_delay(network, reading->delay, log));
    }
    WD_TRY(read_positions(network, reading, log));
    if (reading->geometry) {
        WD_TRY(read_geometry(network, reading->geometry, log));
    }
    if (reading->zones) {
        WD_TRY(wd_network_read_zones(network, reading->zones, log));
    }
    if (reading->attributes) {
        WD_TRY(wd_choose_attributes(network, reading->attributes, WD_NOWHERE, log));
    }
    if (reading->group_by) {
        WD_TRY(wd_add_groupings(network, reading->group_by, NULL, WD_NOWHERE, log));
    }
    network->centroid_rule = reading->centroids;
    wd_apply_centroid_rule(network, NULL);
    if (!reading->in_scenario) {
        WD_TRY(wd_review_link_columns(network, log));
    }
    return network->notes.failed ? WD_ERROR_MEMORY : WD_OK;
}

wd_status wd_network_read(const char *path, const wd_reading *reading, wd_network **network,
                          wd_log *log) {
    *network = wd_network_create();
    if (!*network) {
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    wd_recorder recorder;
    wd_status status = read_network(path, reading ? reading : &NO_OPTIONS, *network,
                                    wd_recorder_begin(&recorder, log));
    status = wd_recorder_end(&recorder, status, &(*network)->notes.warnings);
    if (status != WD_OK) {
        wd_network_destroy(*network);
        *network = NULL;
    }
    return wd_conclude(log, status);
}

/* Reads the network's zones from a file beside it, if its format keeps them so and the demand needs
 * them. */
static wd_status read_missing_zones(wd_network *network, const wd_demand *demand, wd_log *log) {
    const wd_format *format = wd_format_named(network->notes.format, WD_HOLDS_NETWORK);
    char *path = NULL;
    if (format && format->find_zone_file) {
        WD_TRY(format->find_zone_file(network, demand, &path, log));
    }
    if (!path) {
        return WD_OK;
    }
    bool is_guess = strcmp(path, network->file.path) != 0;
    wd_assume(&network->notes, is_guess ? log : NULL, WD_NOWHERE,
              "the zones are taken from %s (--zones)", path);
    wd_status status = wd_network_read_zones(network, path, log);
    free(path);
    return status;
}

/* Reads a demand, scales it up from a sample, and matches its zones to the network if there is
 * one. */
static wd_status read_demand(const char *path, wd_input input) {
    const wd_reading *reading = input.reading;
    wd_demand *demand = input.demand;
    WD_TRY(read_path(path, WD_HOLDS_DEMAND, input));
    WD_TRY(wd_demand_finish(demand));
    demand->total_as_read = wd_demand_total(demand);
    if (reading->sample > 0) {
        WD_TRY(wd_demand_scale(demand, 1 / reading->sample));
        wd_assume(&demand->notes, NULL, WD_NOWHERE,
                  "the file is a sample of %g, so its trips are multiplied by %g", reading->sample,
                  1 / reading->sample);
    }
    if (!isfinite(wd_demand_total(demand) + wd_demand_account(demand).in_file)) {
        return WD_REFUSE(input.log, ((wd_place){demand->file.path, 0}),
                         "the trips are too many to add up");
    }
    demand->hours = reading->hours > 0 ? reading->hours : demand->hours;
    if (input.network && !reading->of_costs) {
        if (reading->demand_ids != WD_IDS_ARE_NODES) {
            WD_TRY(read_missing_zones(input.network, demand, input.log));
        }
        WD_TRY(wd_match_zones(input.network, demand, reading->demand_ids, input.log));
    }
    return demand->notes.failed ? WD_ERROR_MEMORY : WD_OK;
}

wd_status wd_demand_read(const char *path, wd_network *network, const wd_reading *reading,
                         wd_demand **demand, wd_log *log) {
    *demand = wd_demand_create();
    if (!*demand) {
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    wd_recorder recorder;
    wd_input input = {NULL, reading ? reading : &NO_OPTIONS, network, *demand,
                      wd_recorder_begin(&recorder, log)};
    wd_status status =
        wd_recorder_end(&recorder, read_demand(path, input), &(*demand)->notes.warnings);
    if (status != WD_OK) {
        wd_demand_destroy(*demand);
        *demand = NULL;
    }
    return wd_conclude(log, status);
}
