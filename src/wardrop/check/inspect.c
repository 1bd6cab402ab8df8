/* The inspection of a set of files. It first finds what each holds, and then reads each network
 * with its members: the demand, zones, geometry and flows that belong to it. */
#include "check/findings.h"
#include "formats/gis/format.h"
#include "formats/read.h"
#include "formats/recognise.h"
#include "formats/visum/format.h"
#include "wardrop/assign.h"

/* One file. */
typedef struct {
    wd_findings found;
    const wd_format *format; /* NULL if the file was refused before it was recognised */
    size_t owner; /* the index of its network's entry; the count of given files if it has none */
} entry;

struct wd_inspection {
    entry *entries; /* room for twice the given files, since each may hold a demand too */
    size_t count;
    size_t given; /* the first so many are the files that the caller named */
    const wd_reading *reading;
};

/* False for a file that has been refused. */
static bool holds(const entry *own, wd_content content) {
    return !own->found.file.error && own->format && own->format->content == content;
}

static void take_fact(void *state, const char *name, const char *text, double number) {
    wd_findings_add(
        state,
        (wd_finding){.kind = WD_FINDING_FIGURE, .name = name, .text = text, .number = number});
}

/* Tells what a layer has, even if it is then refused. Its reader gives the warnings, if it has one.
 */
static wd_status describe_layer(const wd_inspection *self, entry *own) {
    wd_findings *found = &own->found;
    bool is_read = own->format->read != NULL;
    wd_status status = wd_describe_gdal_table(found->file.path, self->reading, take_fact, found,
                                              is_read ? NULL : found->log);
    return wd_findings_conclude(found, is_read && status == WD_ERROR_INPUT ? WD_OK : status);
}

/* Tells what an attribute file of Visum holds. */
static wd_status describe_attribute_file(wd_findings *found) {
    wd_source source;
    wd_column_names tables;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_source_open(&source, found->file.path, found->log));
    WD_TRY_OR_CLEAN_UP(wd_describe_visum_tables(&source, &tables, found->log));
    wd_add_fact(found, "tables", tables.text);
cleanup:
    wd_source_close(&source);
    return wd_findings_conclude(found, status);
}

/* Appends a file, and finds its format. */
static wd_status add_entry(wd_inspection *self, const char *path) {
    entry *added = &self->entries[self->count++];
    wd_findings *found = &added->found;
    WD_TRY(wd_findings_begin(found, path));
    WD_TRY(
        wd_findings_conclude(found, wd_format_of(path, self->reading, &added->format, found->log)));
    found->findings.count = 0; /* the reader warns again */
    if (added->format) {
        found->file.content = wd_content_name(added->format->content);
        found->file.format = added->format->name;
    }
    if (added->format && strcmp(added->format->name, WD_GDAL_TABLE) == 0) {
        return describe_layer(self, added);
    }
    if (added->format == wd_format_named(WD_VISUM, WD_HOLDS_TABLE)) {
        return describe_attribute_file(found);
    }
    return WD_OK;
}

static wd_status take_matrix(void *state, const wd_matrix_summary *matrix) {
    wd_findings_add(state, (wd_finding){WD_FINDING_MATRIX, matrix->name, NULL, matrix->sum,
                                        matrix->rows, matrix->columns, NULL});
    return WD_OK;
}

static wd_status list_matrices(const wd_format *format, wd_findings *found) {
    /* It has been loaded before, and its reader warns of its encoding. */
    wd_recognised_file file;
    wd_status status = wd_recognise(found->file.path, format->content, NULL, &file, NULL);
    if (status == WD_OK) {
        status = format->list_matrices(&file.source, take_matrix, found, found->log);
    }
    wd_recognised_file_close(&file);
    return status;
}

/* The network may be NULL. Without one, a file of several matrices is only listed, unless the
 * reading chooses among them. */
static wd_status inspect_demand(const wd_inspection *self, entry *own, wd_network *network) {
    wd_findings *found = &own->found;
    if (own->format && own->format->list_matrices) {
        WD_TRY(list_matrices(own->format, found));
        if (!network && !(self->reading && self->reading->matrix) && found->findings.count > 1) {
            return WD_OK;
        }
    }
    wd_demand *demand = NULL;
    size_t first_unread = network ? network->notes.unread.entries.count : 0;
    WD_TRY(wd_demand_read(found->file.path, network, self->reading, &demand, found->log));
    found->file.format = demand->notes.format;
    wd_inspect_demand(found, demand);
    if (network) {
        wd_add_unread(found, &network->notes.unread, first_unread); /* of zones that it needed */
    }
    wd_status status = network ? wd_inspect_reach(found, NULL, network, demand) : WD_OK;
    wd_demand_destroy(demand);
    return status;
}

/* Gives the warnings and errors of a later period, and drops its figures. */
static wd_status inspect_period(wd_findings *found, size_t period) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_scenario_read_variant(found->file.path, period, &scenario, found->log));
    wd_findings figures = {.log = found->log};
    wd_status status = wd_inspect_reach(&figures, scenario, NULL, NULL);
    figures.log = NULL;
    wd_findings_release(&figures);
    wd_scenario_destroy(scenario);
    return status;
}

static wd_status inspect_scenario(wd_findings *found) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_scenario_read(found->file.path, &scenario, found->log));
    if (scenario->choice_count > 1) {
        wd_warn(found->log, (wd_place){found->file.path, 0},
                "this sweeps %zu variants, and only the first is checked: %s",
                scenario->choice_count, wd_scenario_variant_name(scenario, 0));
    }
    if (scenario->periods.count > 0) {
        wd_add_figure(found, "periods", (double)scenario->periods.count);
        wd_add_fact(found, "period_shown", scenario->periods.items[0].name);
    }
    double trips = 0;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        trips += wd_demand_total(scenario->classes.items[i].demand);
        wd_add_assumptions(found, &scenario->classes.items[i].demand->notes);
    }
    const wd_unread *unread = NULL;
    for (size_t set = 0; (unread = wd_scenario_unread(scenario, set)); set++) {
        wd_add_unread(found, unread, 0);
    }
    wd_add_fact(found, "name", scenario->name);
    wd_add_figure(found, "classes", (double)scenario->classes.count);
    wd_add_figure(found, "trips", trips);
    wd_add_figure(found, "hours", scenario->hours);
    wd_status status = wd_inspect_network(found, scenario->network);
    if (status == WD_OK) {
        status = wd_inspect_reach(found, scenario, NULL, NULL);
    }
    for (size_t period = 1; status == WD_OK && period < scenario->periods.count; period++) {
        status = inspect_period(found, period);
    }
    wd_scenario_destroy(scenario);
    return status;
}

static wd_status inspect_flows(wd_findings *found, const wd_network *network) {
    if (!network) {
        return WD_REFUSE(found->log, ((wd_place){found->file.path, 0}),
                         "flows can only be checked with their network");
    }
    double *flows = WD_NEW(double, network->links.count);
    wd_status status = flows ? wd_flows_read(found->file.path, network, flows,
                                             wd_network_link_count(network), found->log)
                             : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        wd_add_figure(found, "links", (double)network->links.count);
    }
    free(flows);
    return status;
}

/* Reads zones or geometry, into an empty network if there is none. The figures that this adds to
 * the network's notes are moved to the file's own findings. */
static wd_status inspect_companion(const wd_inspection *self, entry *own, wd_network *network) {
    wd_findings *found = &own->found;
    wd_network *empty_network = network ? NULL : wd_network_create();
    network = network ? network : empty_network;
    if (!network) {
        return WD_ERROR_MEMORY;
    }
    wd_unread *unread = &network->notes.unread;
    wd_unread_ignore(unread, self->reading ? self->reading->ignore : NULL);
    size_t first_unread = unread->entries.count;
    size_t first = network->notes.figures.count;
    wd_status status = own->format->content == WD_HOLDS_ZONES
                           ? wd_network_read_zones(network, found->file.path, found->log)
                           : wd_network_read_geometry(network, found->file.path, found->log);
    wd_add_figures(found, &network->notes, first);
    network->notes.figures.count = first;
    wd_add_unread(found, unread, first_unread);
    wd_network_destroy(empty_network);
    return status;
}

static wd_status describe_file(entry *own, const wd_reading *reading, wd_log *log) {
    wd_source source;
    wd_status status = wd_source_load(&source, own->found.file.path, log);
    if (status == WD_OK) {
        status = own->format->describe(&source, reading, take_fact, &own->found, log);
    }
    wd_source_close(&source);
    return status;
}

static wd_status inspect_member(const wd_inspection *self, entry *own, wd_network *network) {
    switch (own->format->content) {
    case WD_HOLDS_DEMAND:
        return inspect_demand(self, own, network);
    case WD_HOLDS_SCENARIO:
        return inspect_scenario(&own->found);
    case WD_HOLDS_FLOWS:
        return inspect_flows(&own->found, network);
    case WD_HOLDS_PART: /* one that has a network was read with it */
        return own->owner < self->given ? WD_OK : describe_file(own, NULL, own->found.log);
    default:
        return inspect_companion(self, own, network);
    }
}

/* Inspects the members of a network, which may be NULL, that have one content. Adds their number
 * to *count. */
static wd_status inspect_members_with(wd_inspection *self, size_t owner, wd_network *network,
                                      wd_content content, size_t *count) {
    for (size_t i = 0; i < self->given; i++) {
        entry *own = &self->entries[i];
        if (own->owner == owner && holds(own, content)) {
            ++*count;
            WD_TRY(wd_findings_conclude(&own->found, inspect_member(self, own, network)));
        }
    }
    return WD_OK;
}

/* Adds an entry for the demand that the network's own file or folder holds, and inspects it. */
static wd_status inspect_held_demand(wd_inspection *self, wd_network *network) {
    entry *held = &self->entries[self->count];
    WD_TRY(add_entry(self, network->demand_path));
    held->found.file.content = wd_content_name(WD_HOLDS_DEMAND);
    return wd_findings_conclude(&held->found, inspect_demand(self, held, network));
}

/* The network may be NULL. Zones come before the demand that uses them, and flows after it, since
 * they have rows for the connectors that it adds. */
static wd_status inspect_members(wd_inspection *self, size_t owner, wd_network *network) {
    static const wd_content ORDER[] = {WD_HOLDS_GEOMETRY, WD_HOLDS_ZONES,    WD_HOLDS_DEMAND,
                                       WD_HOLDS_FLOWS,    WD_HOLDS_SCENARIO, WD_HOLDS_PART};
    for (size_t turn = 0; turn < WD_COUNT(ORDER); turn++) {
        size_t count = 0;
        WD_TRY(inspect_members_with(self, owner, network, ORDER[turn], &count));
        if (ORDER[turn] == WD_HOLDS_DEMAND && count == 0 && network && network->demand_path) {
            WD_TRY(inspect_held_demand(self, network));
        }
    }
    return WD_OK;
}

/* Adds the reading's own parts to a list, and then the files that are parts of a network. */
static wd_status list_parts(const wd_inspection *self, size_t owner, wd_definitions *parts) {
    bool whole = true;
    for (size_t i = 0; whole && self->reading && i < self->reading->parts.count; i++) {
        whole = WD_PUSH(*parts, self->reading->parts.items[i]);
    }
    for (size_t i = 0; whole && i < self->given; i++) {
        entry *own = &self->entries[i];
        if (own->owner == owner && holds(own, WD_HOLDS_PART)) {
            char *path = wd_texts_keep(&own->found.texts, own->found.file.path);
            whole = path && WD_PUSH(*parts, (wd_definition){.name = path, .text = ""});
        }
    }
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

/* Reads a network with its parts. Of one that is refused, its format may still tell something. */
static wd_status read_network(wd_inspection *self, size_t index, wd_network **network) {
    entry *own = &self->entries[index];
    wd_findings *found = &own->found;
    wd_reading reading = self->reading ? *self->reading : (wd_reading){0};
    reading.parts = (wd_definitions){0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(list_parts(self, index, &reading.parts));
    WD_TRY_OR_CLEAN_UP(wd_findings_conclude(
        found, wd_network_read(found->file.path, &reading, network, found->log)));
    if (!*network && own->format->describe) {
        status = describe_file(own, &reading, NULL) == WD_ERROR_MEMORY || found->failed
                     ? WD_ERROR_MEMORY
                     : WD_OK;
    }
cleanup:
    free(reading.parts.items);
    return status;
}

/* A network is described after its members, which may add zones and positions to it. They are
 * inspected even if it is refused. */
static wd_status inspect_network(wd_inspection *self, size_t index) {
    wd_findings *found = &self->entries[index].found;
    wd_network *network = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(read_network(self, index, &network));
    if (network) {
        wd_add_unread(found, &network->notes.unread, 0);
    }
    if (network && !network->demand_path && self->entries[index].format->list_matrices) {
        WD_TRY_OR_CLEAN_UP(
            wd_findings_conclude(found, list_matrices(self->entries[index].format, found)));
    }
    WD_TRY_OR_CLEAN_UP(inspect_members(self, index, network));
    if (network) {
        status = wd_findings_conclude(found, wd_inspect_network(found, network));
    }
cleanup:
    wd_network_destroy(network);
    return status;
}

/* A file belongs to the last network before it, or else to the first. */
static wd_status inspect_all(wd_inspection *self, const char *const *paths) {
    size_t owner = self->given;
    for (size_t i = 0; i < self->given; i++) {
        WD_TRY(add_entry(self, paths[i]));
        owner = owner == self->given && holds(&self->entries[i], WD_HOLDS_NETWORK) ? i : owner;
    }
    for (size_t i = 0; i < self->given; i++) {
        owner = self->entries[i].owner = holds(&self->entries[i], WD_HOLDS_NETWORK) ? i : owner;
    }
    for (size_t i = 0; i < self->given; i++) {
        if (holds(&self->entries[i], WD_HOLDS_NETWORK)) {
            WD_TRY(inspect_network(self, i));
        }
    }
    return inspect_members(self, self->given, NULL);
}

wd_status wd_inspect(const char *const *paths, size_t count, const wd_reading *reading,
                     wd_inspection **inspection, wd_log *log) {
    wd_inspection *self = *inspection = WD_NEW(wd_inspection, 1);
    if (self) {
        *self = (wd_inspection){WD_NEW(entry, 2 * count), 0, count, reading};
    }
    wd_status status = self && self->entries ? inspect_all(self, paths) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_inspection_destroy(self);
        *inspection = NULL;
        wd_record_error(log, WD_NOWHERE, "a library failed to analyse the network");
    }
    return wd_conclude(log, status);
}

void wd_inspection_destroy(wd_inspection *inspection) {
    for (size_t i = 0; inspection && i < inspection->count; i++) {
        wd_findings_release(&inspection->entries[i].found);
    }
    free(inspection ? inspection->entries : NULL);
    free(inspection);
}

const wd_inspected_file *wd_inspection_file(const wd_inspection *inspection, size_t file) {
    return file < inspection->count ? &inspection->entries[file].found.file : NULL;
}

const wd_finding *wd_inspection_finding(const wd_inspection *inspection, size_t file,
                                        size_t index) {
    const wd_findings *found = file < inspection->count ? &inspection->entries[file].found : NULL;
    return found && index < found->findings.count ? &found->findings.items[index] : NULL;
}
