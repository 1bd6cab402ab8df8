/* The elements of a scenario that name its files, <network> and <class>. Besides their own
 * attributes they have those that say how to read the file, which come from the table of reading
 * options. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "formats/common/modes.h"
#include "formats/gis/format.h"
#include "formats/gis/signatures.h"
#include "formats/xml/rules.h"

wd_status wd_xml_path(wd_scenario *scenario, const wd_element *element, const char *name,
                      const char **path) {
    const char *given = wd_xml_text(element, name);
    const char *own = element->place.path;
    const char *slash = strrchr(own, '/');
    int kept = slash && *given != '/' ? (int)(slash + 1 - own) : 0;
    size_t size = (size_t)kept + strlen(given) + 1;
    char *joined = malloc(size);
    if (!joined) {
        return WD_ERROR_MEMORY;
    }
    (void)snprintf(joined, size, "%.*s%s", kept, own, given);
    *path = wd_texts_keep(&scenario->own_texts, joined);
    free(joined);
    if (!*path) {
        return WD_ERROR_MEMORY;
    }
    if (!wd_layer_in_path(*path) && access(*path, R_OK) != 0) {
        return WD_REFUSE(element->log, element->place, "%s is '%s', but %s cannot be opened: %s",
                         name, given, *path, strerror(errno));
    }
    return WD_OK;
}

wd_status wd_xml_table_path(wd_scenario *scenario, const wd_element *element, const char **path) {
    WD_TRY(wd_xml_path(scenario, element, "file", path));
    const char *layer = wd_xml_text(element, "layer");
    if (!layer) {
        return WD_OK;
    }
    wd_letters joined = {0};
    bool whole = wd_append(&joined, wd_slice_of(*path)) && WD_PUSH(joined, '#') &&
                 wd_append_whole(&joined, layer);
    *path = whole ? wd_texts_keep(&scenario->own_texts, joined.items) : NULL;
    free(joined.items);
    return *path ? WD_OK : WD_ERROR_MEMORY;
}

/* The command line has one `layer` for all its files, but here it was meant for this one. */
static void warn_of_idle_layer(const wd_reading *reading, const wd_notes *notes, wd_place place,
                               wd_log *log) {
    if (reading->layer && strcmp(notes->format, WD_GDAL_TABLE) != 0 &&
        strcmp(notes->format, WD_GDAL_MATRIX) != 0) {
        wd_warn(log, place, "the attribute layer has no effect on this format (%s)", notes->format);
    }
}

wd_status wd_xml_read_options(wd_scenario *scenario, const wd_element *element,
                              wd_option_scope scope, wd_reading **reading) {
    *reading = wd_reading_create();
    if (!*reading) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < WD_READING_OPTIONS; i++) {
        const wd_reading_option *option = &WD_READING_OPTION_TABLE[i];
        const char *value = wd_xml_text(element, option->name);
        if (!value || !wd_option_is_for(option, scope)) {
            continue;
        }
        if (option->type == WD_TAKES_PATH) {
            WD_TRY(wd_xml_path(scenario, element, option->name, &value));
        }
        WD_TRY(wd_reading_set_at(*reading, option->name, value, element->place, element->log));
    }
    return WD_OK;
}

/* Begins a <network>. Its file is read at its end, once its columns are known. */
static wd_status begin_network(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_scenario *scenario = target->scenario;
    if (target->network) {
        return WD_REFUSE(element->log, element->place,
                         "there already is a network; edit it, or begin a new base");
    }
    WD_TRY(wd_xml_path(scenario, element, "file", &target->network_path));
    WD_TRY(wd_xml_read_options(scenario, element, WD_FOR_NETWORK, &target->reading));
    target->reading->place = element->place;
    target->reading->in_scenario = true;
    return WD_OK;
}

wd_status wd_xml_load_network(wd_xml_target *target, wd_log *log) {
    wd_scenario *scenario = target->scenario;
    wd_status status =
        wd_network_read(target->network_path, target->reading, &scenario->own_network, log);
    if (status == WD_OK) {
        warn_of_idle_layer(target->reading, &scenario->own_network->notes, target->reading->place,
                           log);
    }
    wd_reading_destroy(target->reading);
    target->reading = NULL;
    scenario->network = target->network = scenario->own_network;
    return status;
}

/* Sets *index to the class of the element's name. Only an element with a demand may add one. */
static wd_status find_or_add_class(wd_scenario *scenario, const wd_element *element,
                                   size_t *index) {
    const char *name = wd_xml_text(element, "name");
    int32_t found = wd_scenario_find_class(scenario, wd_slice_of(name));
    if (found < 0 && !wd_xml_text(element, "demand")) {
        wd_suggestion suggestion = wd_scenario_suggest_class(scenario, wd_slice_of(name));
        if (suggestion.best) {
            return WD_REFUSE(element->log, element->place,
                             "unknown class '%s'; the nearest is '%s', and a new "
                             "class needs the attribute demand",
                             name, suggestion.best);
        }
        return WD_REFUSE(element->log, element->place, "a new class needs the attribute demand");
    }
    *index = found < 0 ? scenario->classes.count : (size_t)found;
    return found < 0 ? wd_scenario_append_class(scenario, name) : WD_OK;
}

/* Confines the class to the links of its mode, if the element gives one. */
static wd_status read_mode(const wd_xml_target *target, const wd_element *element,
                           wd_class *traffic) {
    const char *mode = wd_xml_text(element, "mode");
    if (!mode) {
        return WD_OK;
    }
    traffic->mode = wd_modes_named(target->network, wd_slice_of(mode));
    if (traffic->mode == 0) {
        return WD_REFUSE(element->log, element->place,
                         "mode is '%.60s', which the network was not read for; add it to "
                         "<network mode=\"...\">, if its format has modes",
                         mode);
    }
    return WD_OK;
}

/* Replaces the class's trips by those of the file. Its mode also chooses the legs of MATSim's
 * plans. */
static wd_status read_demand(const wd_xml_target *target, const wd_element *element,
                             wd_class *traffic) {
    const char *path = NULL;
    const char *mode = wd_xml_text(element, "mode");
    WD_TRY(wd_xml_path(target->scenario, element, "demand", &path));
    wd_demand *demand = NULL;
    wd_reading *reading = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_read_options(target->scenario, element, WD_FOR_DEMAND, &reading));
    if (mode) {
        WD_TRY_OR_CLEAN_UP(wd_reading_set(reading, "mode", mode, element->log));
    }
    reading->for_scenario = true;
    reading->kept_file = target->kept_file;
    WD_TRY_OR_CLEAN_UP(wd_demand_read(path, target->network, reading, &demand, element->log));
    warn_of_idle_layer(reading, &demand->notes, element->place, element->log);
    wd_class_replace_demand(traffic, demand);
cleanup:
    wd_reading_destroy(reading);
    return status;
}

/* For a <class> that names no file, where they would have no effect. */
static wd_status refuse_reading_options(const wd_element *element) {
    for (size_t i = 0; i < WD_READING_OPTIONS; i++) {
        const wd_reading_option *option = &WD_READING_OPTION_TABLE[i];
        if (wd_option_is_for(option, WD_FOR_DEMAND) && wd_xml_text(element, option->name)) {
            return WD_REFUSE(element->log, element->place,
                             "%s says how to read a file; give the attribute demand too",
                             option->name);
        }
    }
    return WD_OK;
}

/* Adds a class, or changes those values of an earlier one that the element gives. */
static wd_status read_class(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    size_t index = 0;
    WD_TRY(wd_xml_need_network(state, element));
    size_t earlier_count = scenario->classes.count;
    WD_TRY(find_or_add_class(scenario, element, &index));
    wd_class *traffic = &scenario->classes.items[index];
    uint32_t earlier_mode = traffic->mode;
    WD_TRY(read_mode(state, element, traffic));
    if (index == earlier_count || traffic->mode != earlier_mode) {
        WD_TRY(wd_adopt_stated_values(scenario, index));
    }

    double scale = 1;
    double value_of_time = NAN;
    WD_TRY(wd_xml_exclusive(element, "toll-factor", "value-of-time"));
    WD_TRY(wd_xml_amount(element, "scale", &scale));
    WD_TRY(wd_xml_positive(element, "pce", &traffic->pce));
    WD_TRY(wd_xml_positive(element, "value-of-time", &value_of_time));
    WD_TRY(wd_xml_amount(element, "toll-factor", &traffic->toll_factor));
    WD_TRY(wd_xml_amount(element, "distance-factor", &traffic->distance_factor));
    traffic->toll_factor = isnan(value_of_time) ? traffic->toll_factor : 1 / value_of_time;
    WD_TRY(wd_xml_text(element, "demand") ? read_demand(state, element, traffic)
                                          : refuse_reading_options(element));
    if (scale != 1) {
        WD_TRY(wd_demand_scale(traffic->own_demand, scale));
    }
    return WD_OK;
}

/* These keep the names of one scope's options, each with a comma after it. */
#define NETWORK_OPTION(id, name, member, type, scope, ...) NETWORK_IF_##scope(name)
#define NETWORK_IF_NETWORK(name) name,
#define NETWORK_IF_DEMAND(name)
#define NETWORK_IF_PERIOD(name)
#define NETWORK_IF_ELEMENT(name)
#define NETWORK_IF_FILES(name) name,
#define DEMAND_OPTION(id, name, member, type, scope, ...) DEMAND_IF_##scope(name)
#define DEMAND_IF_NETWORK(name)
#define DEMAND_IF_DEMAND(name) name,
#define DEMAND_IF_PERIOD(name)
#define DEMAND_IF_ELEMENT(name)
#define DEMAND_IF_FILES(name) name,

const wd_xml_rule WD_XML_NETWORK_FILE = {
    .name = "network",
    .read = begin_network,
    .required_count = 1,
    .attributes = {"file", WD_READING_OPTION_ROWS(NETWORK_OPTION) NULL},
    .children = WD_XML_IN_NETWORK};
const wd_xml_rule WD_XML_CLASS = {.name = "class",
                                  .read = read_class,
                                  .required_count = 1,
                                  .attributes = {"name", "demand", "scale", "pce", "toll-factor",
                                                 "value-of-time", "distance-factor", "mode",
                                                 WD_READING_OPTION_ROWS(DEMAND_OPTION) NULL}};
