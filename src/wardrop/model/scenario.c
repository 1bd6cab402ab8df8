/* Making and destroying scenarios, and their classes. */
#include "model/scenario.h"

#include "model/estimate_settings.h"
#include "model/given.h"
#include "model/link_columns.h"
#include "model/settings.h"
#include "support/warnings.h"

enum {
    MAX_NAME_LENGTH = 200
};

wd_scenario *wd_scenario_allocate(void) {
    wd_scenario *scenario = WD_NEW(wd_scenario, 1);
    wd_settings *settings = scenario ? wd_settings_create() : NULL;
    if (!settings) {
        free(scenario);
        return NULL;
    }
    settings->keep_state = true;
    scenario->settings = settings;
    scenario->estimate = wd_default_estimate_settings();
    return scenario;
}

wd_status wd_scenario_check_name(const char *name, wd_place place, wd_log *log) {
    bool fit =
        *name && *name != '.' && strlen(name) <= MAX_NAME_LENGTH && !strpbrk(name, "/\\\t\r\n");
    return fit ? WD_OK
               : WD_REFUSE(log, place,
                           "name is '%.60s'; it names a folder, so keep it short, without slashes "
                           "or a dot in front",
                           name);
}

static wd_status set_name(wd_scenario *scenario, const char *name, wd_log *log) {
    WD_TRY(wd_check_id(name, "name", log));
    WD_TRY(wd_scenario_check_name(name, WD_NOWHERE, log));
    scenario->name = wd_texts_keep(&scenario->own_texts, name);
    scenario->revision++;
    return scenario->name ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_scenario_create(const char *name, wd_network *network, wd_scenario **scenario,
                             wd_log *log) {
    *scenario = wd_scenario_allocate();
    wd_status status = *scenario ? set_name(*scenario, name, log) : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        (*scenario)->network = (*scenario)->own_network = network;
    } else {
        wd_network_destroy(network);
        wd_scenario_destroy(*scenario);
        *scenario = NULL;
    }
    return wd_conclude(log, status);
}

wd_status wd_scenario_note_file(wd_scenario *scenario, const char *path, const char *sha256) {
    if (!WD_PUSH(scenario->files, (wd_provenance){0})) {
        return WD_ERROR_MEMORY;
    }
    return wd_provenance_set(&scenario->files.items[scenario->files.count - 1], path, sha256);
}

const wd_unread *wd_scenario_unread(const wd_scenario *scenario, size_t index) {
    if (index == 0) {
        return &scenario->network->notes.unread;
    }
    if (index <= scenario->classes.count) {
        return &scenario->classes.items[index - 1].demand->notes.unread;
    }
    return index == scenario->classes.count + 1 ? &scenario->unread : NULL;
}

wd_status wd_scenario_append_class(wd_scenario *scenario, const char *name) {
    wd_class added = {.name = wd_texts_keep(&scenario->own_texts, name),
                      .pce = 1,
                      .theta = scenario->theta,
                      .toll_factor = NAN,
                      .distance_factor = NAN};
    return added.name && WD_PUSH(scenario->classes, added) ? WD_OK : WD_ERROR_MEMORY;
}

/* Whether any link or turn treats the network's modes differently. */
static bool modes_differ(const wd_network *network) {
    uint64_t all = (UINT64_C(1) << wd_ids_count(&network->modes)) - 1;
    bool differ = network->mode_times.count > 0;
    for (size_t link = 0; !differ && link < network->links.count; link++) {
        differ = (network->links.items[link].barred_modes & all) != 0;
    }
    for (size_t turn = 0; !differ && turn < network->turns.count; turn++) {
        differ = network->turns.items[turn].modes != 0;
    }
    return differ && wd_ids_count(&network->modes) > 1;
}

void wd_warn_of_classes_without_mode(const wd_scenario *scenario, wd_place place, wd_log *log) {
    for (size_t i = 0; i < scenario->classes.count; i++) {
        const wd_class *traffic = &scenario->classes.items[i];
        if (traffic->mode == 0 && modes_differ(scenario->network)) {
            wd_warn(log, place,
                    "the class %s has no mode, so it may use the links and turns of every mode "
                    "that the network was read for; give it one by <class mode>",
                    traffic->name);
        }
    }
}

void wd_scenario_settle_period(wd_scenario *scenario, wd_place place, wd_log *log) {
    bool found = false;
    for (size_t i = 0; !scenario->period_given && i < scenario->classes.count; i++) {
        const wd_class *traffic = &scenario->classes.items[i];
        double own = traffic->demand->hours;
        if (traffic->demand->doubt_of_hours) {
            wd_warn(log, (wd_place){traffic->demand->file.path, 0}, "the period is %g hours, %s",
                    own, traffic->demand->doubt_of_hours);
        }
        if (!found) {
            scenario->hours = wd_default_hours(scenario->network, traffic->demand);
            found = own > 0;
        } else if (own > 0 && own != scenario->hours) {
            wd_warn(log, place,
                    "the class %s covers %g hours, but the period is taken to be %g; say which by "
                    "<period>",
                    traffic->name, own, scenario->hours);
        }
    }
}

static wd_status add_class(wd_scenario *scenario, const char *name, wd_demand *demand,
                           wd_log *log) {
    WD_TRY(wd_check_id(name, "class name", log));
    if (wd_scenario_find_class(scenario, wd_slice_of(name)) >= 0) {
        return WD_REFUSE(log, WD_NOWHERE, "there already is a class '%s'", name);
    }
    WD_TRY(wd_scenario_append_class(scenario, name));
    wd_class_replace_demand(&scenario->classes.items[scenario->classes.count - 1], demand);
    scenario->revision++;
    return WD_OK;
}

wd_status wd_scenario_add_class(wd_scenario *scenario, const char *name, wd_demand *demand,
                                wd_log *log) {
    wd_status status = add_class(scenario, name, demand, log);
    if (status != WD_OK) {
        wd_demand_destroy(demand);
        return wd_conclude(log, status);
    }
    wd_recorder recorder;
    wd_scenario_settle_period(scenario, WD_NOWHERE, wd_recorder_begin(&recorder, log));
    return wd_conclude(log, wd_recorder_end(&recorder, WD_OK, &scenario->warnings));
}

wd_status wd_scenario_gather_warnings(const wd_scenario *scenario, wd_ids *warnings) {
    WD_TRY(wd_warnings_add(warnings, &scenario->warnings));
    WD_TRY(wd_warnings_add(warnings, &scenario->network->notes.warnings));
    for (size_t i = 0; i < scenario->classes.count; i++) {
        WD_TRY(wd_warnings_add(warnings, &scenario->classes.items[i].demand->notes.warnings));
    }
    return WD_OK;
}

wd_status wd_scenario_resolve_settings(const wd_scenario *scenario, wd_settings *settings,
                                       wd_log *log) {
    WD_TRY(wd_scenario_check_sound(scenario, log));
    if (scenario->classes.count == 0 || scenario->network->links.count == 0) {
        return WD_REFUSE(log, WD_NOWHERE, "there is nothing to assign; add a %s",
                         scenario->classes.count == 0 ? "class" : "link");
    }
    return wd_settings_resolve(settings, scenario->network, log);
}

bool wd_scenario_is_zone(const wd_scenario *scenario, int32_t node) {
    const wd_network *network = scenario->network;
    bool found = wd_network_is_named_zone(network, node);
    if (!found && network->names_zones) {
        return false;
    }
    wd_slice id = wd_slice_of(wd_network_zone_id(network, node));
    for (size_t i = 0; !found && i < scenario->classes.count; i++) {
        found = wd_ids_find(&scenario->classes.items[i].demand->zone_ids, id) >= 0;
    }
    int32_t named = -1; /* a centroid takes the id from a node that has it too */
    (void)wd_network_find_zone(network, id.start, &named);
    return found && named == node;
}

bool wd_scenario_is_unedited(const wd_scenario *scenario) {
    bool edited = scenario->revision > 0 || scenario->network->revision > 0;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        edited |= scenario->classes.items[i].demand->edited;
    }
    return !edited;
}

void wd_scenario_destroy(wd_scenario *scenario) {
    if (!scenario) {
        return;
    }
    for (size_t i = 0; i < scenario->classes.count; i++) {
        free(scenario->classes.items[i].terms.items);
        wd_demand_destroy(scenario->classes.items[i].own_demand);
    }
    for (size_t i = 0; i < scenario->files.count; i++) {
        wd_provenance_release(&scenario->files.items[i]);
    }
    wd_texts_release(&scenario->own_texts);
    free(scenario->classes.items);
    wd_demand_models_release(&scenario->demand_models);
    wd_projects_release(&scenario->projects);
    free(scenario->decisions.links.items);
    wd_hash_index_release(&scenario->decisions.taken);
    free(scenario->selected_links.items);
    for (size_t i = 0; i < scenario->link_sets.count; i++) {
        free(scenario->link_sets.items[i].links.items);
    }
    free(scenario->link_sets.items);
    wd_ids_release(&scenario->link_set_names);
    free(scenario->subarea_links.items);
    free(scenario->traced_od_pairs.items);
    wd_hash_index_release(&scenario->questions_asked);
    free(scenario->counts.items);
    free(scenario->counted_flows.items);
    free(scenario->files.items);
    wd_unread_release(&scenario->unread);
    for (size_t i = 0; i < scenario->sweeps.count; i++) {
        wd_ids_release(&scenario->sweeps.items[i].values);
    }
    free(scenario->sweeps.items);
    free(scenario->periods.items);
    wd_ids_release(&scenario->variant_names);
    free(scenario->canonical_text.items);
    wd_ids_release(&scenario->screenlines);
    wd_ids_release(&scenario->warnings);
    wd_network_destroy(scenario->own_network);
    wd_settings_destroy(scenario->settings);
    free(scenario);
}

void wd_class_replace_demand(wd_class *traffic, wd_demand *demand) {
    if (!traffic->own_demand) {
        traffic->demand = traffic->own_demand = demand;
        return;
    }
    wd_demand old = *traffic->own_demand;
    *traffic->own_demand = *demand;
    *demand = old;
    wd_demand_destroy(demand);
}

wd_link_terms *wd_class_edit_terms(wd_class *traffic, size_t link) {
    while (traffic->terms.count <= link) {
        if (!WD_PUSH(traffic->terms, (wd_link_terms){0})) {
            return NULL;
        }
    }
    return &traffic->terms.items[link];
}

double wd_class_extra_time(const wd_class *traffic, const wd_network *network, size_t link) {
    const wd_link *own = &network->links.items[link];
    wd_link_terms terms = wd_class_terms(traffic, link);
    double time = terms.time;
    if (!terms.has_time) {
        time = wd_network_mode_time(network, link, wd_class_modes(traffic, network));
    } else if (terms.speed > 0) {
        time = wd_minutes_per_length_at_unit_speed(network) * own->length / terms.speed;
    }
    return time > own->delay.free_time ? time - own->delay.free_time : 0;
}

int32_t wd_scenario_find_class(const wd_scenario *scenario, wd_slice name) {
    for (size_t i = 0; i < scenario->classes.count; i++) {
        if (wd_slice_equals(name, scenario->classes.items[i].name)) {
            return (int32_t)i;
        }
    }
    return -1;
}

const char *wd_scenario_name(const wd_scenario *scenario) {
    return scenario->name;
}

const char *wd_scenario_base_path(const wd_scenario *scenario) {
    return scenario->base_path;
}

const char *wd_scenario_base_name(const wd_scenario *scenario) {
    return scenario->base_name;
}

size_t wd_scenario_variant_count(const wd_scenario *scenario) {
    size_t periods = scenario->periods.count;
    size_t choices = scenario->choice_count;
    return periods > 0 && choices > 0 ? periods * choices : periods + choices;
}

size_t wd_scenario_period_count(const wd_scenario *scenario) {
    return scenario->periods.count;
}

const char *wd_scenario_period_name(const wd_scenario *scenario, size_t period) {
    return period < scenario->periods.count ? scenario->periods.items[period].name : NULL;
}

double wd_scenario_period_factor(const wd_scenario *scenario, size_t period) {
    return period < scenario->periods.count ? scenario->periods.items[period].factor : NAN;
}

const char *wd_scenario_variant_name(const wd_scenario *scenario, size_t variant) {
    return variant < wd_scenario_variant_count(scenario)
               ? wd_ids_text(&scenario->variant_names, (int32_t)variant)
               : NULL;
}

wd_network *wd_scenario_network(wd_scenario *scenario) {
    return scenario->own_network;
}

wd_demand *wd_scenario_demand(wd_scenario *scenario, size_t class_index) {
    return class_index < scenario->classes.count ? scenario->classes.items[class_index].own_demand
                                                 : NULL;
}

wd_settings *wd_scenario_settings(wd_scenario *scenario) {
    return scenario->settings;
}

const char *wd_scenario_class_name(const wd_scenario *scenario, size_t index) {
    return index < scenario->classes.count ? scenario->classes.items[index].name : NULL;
}

wd_suggestion wd_scenario_suggest_class(const wd_scenario *scenario, wd_slice name) {
    wd_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < scenario->classes.count; i++) {
        wd_consider(&suggestion, scenario->classes.items[i].name);
    }
    return suggestion;
}

wd_status wd_scenario_require_class(const wd_scenario *scenario, wd_slice name, wd_place place,
                                    int32_t *index, wd_log *log) {
    *index = wd_scenario_find_class(scenario, name);
    if (*index >= 0) {
        return WD_OK;
    }
    wd_suggestion suggestion = wd_scenario_suggest_class(scenario, name);
    wd_record_unknown(log, place, &suggestion, "class");
    return WD_ERROR_INPUT;
}
