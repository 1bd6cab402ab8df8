/* Each function here takes a struct that was copied by assignment, and gives it memory of its own
 * in the way of support/deep_copy.h. */
#include "model/copy.h"

#include "support/deep_copy.h"

static void copy_provenance(wd_provenance *file, bool *whole) {
    file->path = wd_copy_text(file->path, whole);
    file->sha256 = wd_copy_text(file->sha256, whole);
}

static void copy_notes(wd_notes *notes, bool *whole) {
    WD_COPY_LIST(notes->figures, whole);
    wd_copy_ids(&notes->options, whole);
    wd_copy_ids(&notes->assumptions, whole);
    wd_copy_ids(&notes->warnings, whole);
    wd_unread_copy(&notes->unread, whole);
    WD_COPY_LIST(notes->companions, whole);
    for (size_t i = 0; i < notes->companions.count; i++) {
        copy_provenance(&notes->companions.items[i].file, whole);
    }
}

static wd_demand *copy_of_demand(const wd_demand *original, bool *whole) {
    wd_demand *demand = wd_copy_bytes(original, sizeof *original, whole);
    if (demand) {
        wd_copy_ids(&demand->zone_ids, whole);
        (void)wd_trip_columns_share(demand->columns);
        WD_COPY_LIST(demand->entries, whole);
        WD_COPY_LIST(demand->lines, whole);
        WD_COPY_ARRAY(demand->index.slots, demand->index.size, whole);
        WD_COPY_LIST(demand->left_out.not_understood, whole);
        wd_copy_ids(&demand->left_out.paths, whole);
        WD_COPY_ARRAY(demand->by_zone.order, 2 * demand->by_zone.entry_count, whole);
        copy_provenance(&demand->file, whole);
        copy_notes(&demand->notes, whole);
    }
    return demand;
}

/* Gives the links copies of their delay tables. Neighbours that shared one still do. */
static void copy_delay_tables(wd_network *network, bool *whole) {
    const wd_delay_table *original = NULL;
    wd_delay_table *copy = NULL;
    network->tables.items = NULL;
    network->tables.count = network->tables.capacity = 0;
    for (size_t link = 0; link < network->links.count; link++) {
        wd_delay *delay = &network->links.items[link].delay;
        if (delay->table && delay->table != original) {
            original = delay->table;
            copy = wd_network_add_table(network, original->count);
            if (!copy) {
                *whole = false;
                return;
            }
            memcpy(copy, original, sizeof *copy + original->count * sizeof copy->points[0]);
        }
        delay->table = delay->table ? copy : NULL;
    }
}

/* Copies all but the turn delays. */
static wd_network *copy_of_links(const wd_network *original, bool *whole) {
    wd_network *network = wd_copy_bytes(original, sizeof *original, whole);
    if (!network) {
        return NULL;
    }
    wd_ids *const ids[] = {&network->node_ids,       &network->link_ids,    &network->type_ids,
                           &network->centroid_zones, &network->areas,       &network->modes,
                           &network->delay_formulas, &network->turn_classes};
    for (size_t i = 0; i < WD_COUNT(ids); i++) {
        wd_copy_ids(ids[i], whole);
    }
    WD_COPY_LIST(network->nodes, whole);
    WD_COPY_LIST(network->links, whole);
    WD_COPY_LIST(network->turns, whole);
    WD_COPY_LIST(network->give_ways, whole);
    WD_COPY_LIST(network->mode_times, whole);
    WD_COPY_ARRAY(network->link_index.by_ends.slots, network->link_index.by_ends.size, whole);
    WD_COPY_LIST(network->link_index.next_of_type, whole);
    WD_COPY_LIST(network->link_index.types, whole);
    WD_COPY_LIST(network->centroids, whole);
    WD_COPY_LIST(network->points, whole);
    copy_delay_tables(network, whole);
    wd_attributes_copy(&network->attributes, whole);
    wd_link_outputs_copy(&network->outputs, whole);
    network->crs = wd_copy_text(network->crs, whole);
    wd_stated_classes_copy(&network->stated, whole);
    network->demand_path = wd_copy_text(network->demand_path, whole);
    copy_provenance(&network->file, whole);
    copy_notes(&network->notes, whole);
    return network;
}

static wd_network *copy_of_network(const wd_network *original, bool *whole) {
    wd_network *network = copy_of_links(original, whole);
    if (network && network->turn_delays) {
        network->turn_delays = copy_of_links(original->turn_delays, whole);
    }
    return network;
}

/* Points a text of the scenario, unless it is NULL, at a copy in its own_texts. */
static void keep_text(wd_scenario *scenario, const char **text, bool *whole) {
    if (*text) {
        *text = wd_texts_keep(&scenario->own_texts, *text);
        *whole &= *text != NULL;
    }
}

/* Neighbours that shared a path still do. */
static void copy_decisions(wd_scenario *scenario, bool *whole) {
    wd_decisions *decisions = &scenario->decisions;
    const char *original = NULL;
    const char *copy = NULL;
    WD_COPY_LIST(decisions->links, whole);
    WD_COPY_ARRAY(decisions->taken.slots, decisions->taken.size, whole);
    for (size_t i = 0; i < decisions->links.count; i++) {
        const char **path = &decisions->links.items[i].place.path;
        if (*path != original) {
            original = copy = *path;
            keep_text(scenario, &copy, whole);
        }
        *path = copy;
    }
}

/* The pivot is shared, since it never changes. */
static void copy_demand_models(wd_demand_models *models, bool *whole) {
    (void)wd_pivot_share(models->pivot);
    WD_COPY_LIST(models->stated, whole);
    for (size_t i = 0; i < models->stated.count; i++) {
        wd_demand_model *model = &models->stated.items[i];
        model->path = wd_copy_text(model->path, whole);
        wd_copy_ids(&model->trip_ends.zones, whole);
        WD_COPY_LIST(model->trip_ends.ends, whole);
        model->trip_ends.path = wd_copy_text(model->trip_ends.path, whole);
        model->other_costs = copy_of_demand(model->other_costs, whole);
    }
}

static void copy_scenario(wd_scenario *scenario, bool borrows_trips, bool *whole) {
    scenario->own_texts = (wd_texts){0};
    keep_text(scenario, &scenario->name, whole);
    keep_text(scenario, &scenario->base_path, whole);
    keep_text(scenario, &scenario->base_name, whole);
    scenario->network = scenario->own_network = copy_of_network(scenario->network, whole);
    WD_COPY_ARRAY(scenario->settings, 1, whole);
    WD_COPY_LIST(scenario->classes, whole);
    for (size_t i = 0; i < scenario->classes.count; i++) {
        wd_class *traffic = &scenario->classes.items[i];
        keep_text(scenario, &traffic->name, whole);
        traffic->own_demand = borrows_trips ? NULL : copy_of_demand(traffic->demand, whole);
        traffic->demand = borrows_trips ? traffic->demand : traffic->own_demand;
        WD_COPY_LIST(traffic->terms, whole);
    }
    copy_demand_models(&scenario->demand_models, whole);
    copy_decisions(scenario, whole);
    wd_projects_copy(&scenario->projects, whole);
    WD_COPY_LIST(scenario->selected_links, whole);
    WD_COPY_LIST(scenario->link_sets, whole);
    for (size_t i = 0; i < scenario->link_sets.count; i++) {
        WD_COPY_LIST(scenario->link_sets.items[i].links, whole);
    }
    wd_copy_ids(&scenario->link_set_names, whole);
    WD_COPY_LIST(scenario->subarea_links, whole);
    WD_COPY_LIST(scenario->traced_od_pairs, whole);
    WD_COPY_ARRAY(scenario->questions_asked.slots, scenario->questions_asked.size, whole);
    WD_COPY_LIST(scenario->counts, whole);
    WD_COPY_LIST(scenario->counted_flows, whole);
    wd_copy_ids(&scenario->screenlines, whole);
    wd_copy_ids(&scenario->warnings, whole);
    WD_COPY_LIST(scenario->files, whole);
    for (size_t i = 0; i < scenario->files.count; i++) {
        copy_provenance(&scenario->files.items[i], whole);
    }
    wd_unread_copy(&scenario->unread, whole);
    WD_COPY_LIST(scenario->canonical_text, whole);
    WD_COPY_LIST(scenario->sweeps, whole);
    for (size_t i = 0; i < scenario->sweeps.count; i++) {
        keep_text(scenario, &scenario->sweeps.items[i].name, whole);
        wd_copy_ids(&scenario->sweeps.items[i].values, whole);
    }
    WD_COPY_LIST(scenario->periods, whole);
    for (size_t i = 0; i < scenario->periods.count; i++) {
        keep_text(scenario, &scenario->periods.items[i].name, whole);
    }
    wd_copy_ids(&scenario->variant_names, whole);
}

static wd_status make_copy(const wd_scenario *scenario, bool borrows_trips, wd_scenario **copy) {
    bool whole = true;
    *copy = wd_copy_bytes(scenario, sizeof *scenario, &whole);
    if (*copy) {
        copy_scenario(*copy, borrows_trips, &whole);
    }
    if (whole) {
        return WD_OK;
    }
    wd_scenario_destroy(*copy);
    *copy = NULL;
    return WD_ERROR_MEMORY;
}

wd_status wd_scenario_copy(const wd_scenario *scenario, wd_scenario **copy) {
    return make_copy(scenario, false, copy);
}

wd_status wd_scenario_copy_but_trips(const wd_scenario *scenario, wd_scenario **copy) {
    return make_copy(scenario, true, copy);
}

/* Gives `target` all that `source` holds, in the target's own network and settings. */
static void assign_contents(wd_scenario *target, const wd_scenario *source,
                            const wd_network *network, const wd_settings *settings) {
    wd_network *own_network = target->own_network;
    wd_settings *own_settings = target->settings;
    *target = *source;
    *own_network = *network;
    *own_settings = *settings;
    target->network = target->own_network = own_network;
    target->settings = own_settings;
}

void wd_scenario_exchange(wd_scenario *kept, wd_scenario *other) {
    const wd_scenario scenario = *kept;
    const wd_network network = *kept->network;
    const wd_settings settings = *kept->settings;
    size_t revision = wd_scenario_revision(kept);
    assign_contents(kept, other, other->network, other->settings);
    assign_contents(other, &scenario, &network, &settings);
    kept->first_revision = revision + 1;
}
