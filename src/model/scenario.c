#include "model/scenario.h"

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
    for (size_t i = 0; i < scenario->own_texts.count; i++) {
        free(scenario->own_texts.items[i]);
    }
    free(scenario->classes.items);
    free(scenario->selected_links.items);
    free(scenario->traced_pairs.items);
    free(scenario->counts.items);
    free(scenario->files.items);
    for (size_t i = 0; i < scenario->sweeps.count; i++) {
        wd_ids_release(&scenario->sweeps.items[i].values);
    }
    free(scenario->sweeps.items);
    wd_ids_release(&scenario->variant_names);
    free(scenario->essence.items);
    free(scenario->own_texts.items);
    wd_ids_release(&scenario->screenlines);
    wd_network_destroy(scenario->own_network);
    wd_settings_destroy(scenario->settings);
    free(scenario);
}

wd_link_terms *wd_class_edit_terms(wd_class *traffic, size_t link) {
    while (traffic->terms.count <= link) {
        if (!WD_PUSH(traffic->terms, (wd_link_terms){0})) {
            return NULL;
        }
    }
    return &traffic->terms.items[link];
}

char *wd_scenario_keep_text(wd_scenario *scenario, const char *text) {
    char *copy = WD_RESERVE(scenario->own_texts, 1) ? strdup(text) : NULL;
    if (copy) {
        scenario->own_texts.items[scenario->own_texts.count++] = copy;
    }
    return copy;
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
    return scenario->variant_count;
}

const char *wd_scenario_variant_name(const wd_scenario *scenario, size_t variant) {
    return variant < scenario->variant_count
               ? wd_ids_text(&scenario->variant_names, (int32_t)variant)
               : NULL;
}

const wd_network *wd_scenario_network(const wd_scenario *scenario) {
    return scenario->network;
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
