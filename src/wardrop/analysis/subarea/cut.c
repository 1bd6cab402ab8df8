/* Makes the subarea's nodes, links, gateways and classes. turns.c adds its turns. */
#include "analysis/subarea/cut.h"

#include <stdio.h>

#include "support/deep_copy.h"

static const wd_network *whole_network(const wd_cut *cut) {
    return cut->whole->scenario->network;
}

/* Gives the subarea's network all of the whole one's that is not about a single node or link. */
static wd_status copy_properties(wd_network *part, const wd_network *whole) {
    bool copied = true;
    part->names_zones = true;
    part->length_unit = whole->length_unit;
    part->in_minutes = whole->in_minutes;
    part->toll_factor = whole->toll_factor;
    part->distance_factor = whole->distance_factor;
    part->columns_not_given = whole->columns_not_given;
    part->crs = wd_copy_text(whole->crs, &copied);
    part->type_ids = whole->type_ids;
    wd_copy_ids(&part->type_ids, &copied);
    part->delay_formulas = whole->delay_formulas;
    wd_copy_ids(&part->delay_formulas, &copied);
    part->attributes = whole->attributes;
    wd_attributes_copy(&part->attributes, &copied);
    return copied ? WD_OK : WD_ERROR_MEMORY;
}

/* Adds the ends of the chosen links, in the order of the whole network. */
static wd_status add_nodes(wd_cut *cut) {
    const wd_scenario *scenario = cut->whole->scenario;
    const wd_network *whole = scenario->network;
    wd_network *part = cut->scenario->own_network;
    for (size_t node = 0; node < whole->nodes.count; node++) {
        cut->nodes[node] = -1;
    }
    for (size_t i = 0; i < scenario->subarea_links.count; i++) {
        const wd_link *link = &whole->links.items[scenario->subarea_links.items[i]];
        cut->nodes[link->from] = cut->nodes[link->to] = 0;
    }
    for (int32_t node = 0; node < (int32_t)whole->nodes.count; node++) {
        if (cut->nodes[node] < 0) {
            continue;
        }
        WD_TRY(wd_network_intern_node(part, wd_slice_of(wd_ids_text(&whole->node_ids, node)),
                                      &cut->nodes[node]));
        wd_node *added = &part->nodes.items[cut->nodes[node]];
        *added = whole->nodes.items[node];
        added->zone = wd_scenario_is_zone(scenario, node);
        added->area = -1;
        added->delay = 0;
    }
    return WD_OK;
}

static wd_status add_inside_link(wd_cut *cut, size_t index) {
    const wd_network *whole = whole_network(cut);
    wd_network *part = cut->scenario->own_network;
    wd_link link = whole->links.items[index];
    link.from = cut->nodes[link.from];
    link.to = cut->nodes[link.to];
    link.barred_modes = 0; /* the classes' terms say the same */
    link.served = -1;
    link.first_point = part->points.count;
    for (size_t i = 0; i < link.point_count; i++) {
        wd_point point = whole->points.items[whole->links.items[index].first_point + i];
        WD_TRY(WD_PUSH(part->points, point) ? WD_OK : WD_ERROR_MEMORY);
    }
    cut->links[index].inside = (int32_t)part->links.count;
    return wd_network_append_link(part, wd_slice_of(wd_network_link_id(whole, index)), link);
}

/* Adds the chosen links, in the order of the whole network, with their attributes. */
static wd_status add_inside_links(wd_cut *cut) {
    const wd_link_numbers *chosen = &cut->whole->scenario->subarea_links;
    size_t link_count = whole_network(cut)->links.count;
    size_t *rows = WD_NEW(size_t, chosen->count);
    wd_status status = WD_OK;
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < link_count; link++) {
        cut->links[link] = (wd_cut_link){-1, -1, -1};
    }
    for (size_t i = 0; i < chosen->count; i++) {
        cut->links[chosen->items[i]].inside = 0;
    }
    for (size_t link = 0; link < link_count; link++) {
        if (cut->links[link].inside >= 0) {
            WD_TRY_OR_CLEAN_UP(add_inside_link(cut, link));
            rows[cut->links[link].inside] = link;
        }
    }
    status =
        wd_attributes_select_rows(&cut->scenario->own_network->attributes, rows, chosen->count);
cleanup:
    free(rows);
    return status;
}

static bool is_taken(const wd_network *network, wd_slice id) {
    return wd_ids_find(&network->node_ids, id) >= 0 || wd_ids_find(&network->link_ids, id) >= 0 ||
           wd_ids_find(&network->centroid_zones, id) >= 0;
}

/* Sets the id of a gateway and its connector: "in:" or "out:", the link's id, and as many
 * underscores as make it new. Returns false when memory runs out. */
static bool name_gateway(const wd_network *part, const char *link_id, bool is_entry,
                         wd_letters *id) {
    bool named = wd_append(id, wd_slice_of(is_entry ? "in:" : "out:")) &&
                 wd_append(id, wd_slice_of(link_id));
    while (named && is_taken(part, (wd_slice){id->items, id->items + id->count})) {
        named = WD_PUSH(*id, '_');
    }
    return named && WD_PUSH(*id, '\0');
}

/* The gateway lies at the far end of the link that it stands for. */
static wd_status add_gateway(wd_cut *cut, size_t index, bool is_entry) {
    const wd_network *whole = whole_network(cut);
    const wd_link *own = &whole->links.items[index];
    const wd_node *far = &whole->nodes.items[is_entry ? own->from : own->to];
    wd_network *part = cut->scenario->own_network;
    wd_link connector = {.from = cut->nodes[own->from],
                         .to = cut->nodes[own->to],
                         .delay = {.b = WD_BPR_EXPONENT, .b_over = NAN},
                         .lanes = NAN,
                         .unlimited = true,
                         .served = -1};
    int32_t *zone = is_entry ? &connector.from : &connector.to;
    wd_letters id = {0};
    wd_status status = WD_ERROR_MEMORY;
    if (!name_gateway(part, wd_network_link_id(whole, index), is_entry, &id)) {
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(wd_network_intern_node(part, wd_slice_of(id.items), zone));
    part->nodes.items[*zone] =
        (wd_node){.closed = true, .zone = true, .x = far->x, .y = far->y, .area = -1};
    WD_TRY_OR_CLEAN_UP(wd_ids_add(&part->type_ids, wd_slice_of("gateway"), &connector.type));
    *(is_entry ? &cut->links[index].entry : &cut->links[index].exit) = (int32_t)part->links.count;
    status = wd_network_append_link(part, wd_slice_of(id.items), connector);
cleanup:
    free(id.items);
    return status;
}

static wd_status add_gateways(wd_cut *cut) {
    const wd_network *whole = whole_network(cut);
    const wd_link_numbers *chosen = &cut->whole->scenario->subarea_links;
    /* By node: whether through traffic can go on by a chosen link, and can have come by one. */
    struct {
        bool leads_in, leads_out;
    } *nodes = wd_allocate(whole->nodes.count, sizeof *nodes);
    wd_status status = WD_OK;
    if (!nodes) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < chosen->count; i++) {
        const wd_link *link = &whole->links.items[chosen->items[i]];
        nodes[link->from].leads_in = !whole->nodes.items[link->from].closed;
        nodes[link->to].leads_out = !whole->nodes.items[link->to].closed;
    }
    for (size_t node = 0; node < whole->nodes.count; node++) {
        if (wd_cut_has_node_delay(cut, node)) {
            nodes[node].leads_in = nodes[node].leads_out = true;
        }
    }
    for (size_t index = 0; index < whole->links.count; index++) {
        const wd_link *link = &whole->links.items[index];
        bool is_outside = cut->links[index].inside < 0 && !link->closed;
        if (is_outside && nodes[link->to].leads_in) {
            WD_TRY_OR_CLEAN_UP(add_gateway(cut, index, true));
        }
        if (is_outside && nodes[link->from].leads_out) {
            WD_TRY_OR_CLEAN_UP(add_gateway(cut, index, false));
        }
    }
cleanup:
    free(nodes);
    return status;
}

/* The subarea has no modes, so what a class has by its mode becomes its own. */
static wd_status copy_terms(const wd_cut *cut, const wd_class *own, size_t link, wd_class *added) {
    const wd_network *whole = whole_network(cut);
    wd_link_terms *terms = wd_class_edit_terms(added, (size_t)cut->links[link].inside);
    if (!terms) {
        return WD_ERROR_MEMORY;
    }
    double extra_time = wd_class_extra_time(own, whole, link);
    *terms = wd_class_terms(own, link);
    terms->barred |= (whole->links.items[link].barred_modes & own->mode) != 0;
    terms->has_time = extra_time > 0;
    terms->time = terms->has_time ? whole->links.items[link].delay.free_time + extra_time : 0;
    terms->speed = 0;
    return WD_OK;
}

static wd_status add_classes(wd_cut *cut, const wd_settings *settings) {
    const wd_scenario *whole = cut->whole->scenario;
    for (size_t i = 0; i < whole->classes.count; i++) {
        const wd_class *own = &whole->classes.items[i];
        WD_TRY(wd_scenario_append_class(cut->scenario, own->name));
        wd_class *added = &cut->scenario->classes.items[i];
        added->pce = own->pce;
        added->theta = own->theta;
        added->toll_factor = wd_class_toll_factor(own, settings);
        added->distance_factor = wd_class_distance_factor(own, settings);
        for (size_t at = 0; at < whole->subarea_links.count; at++) {
            WD_TRY(copy_terms(cut, own, (size_t)whole->subarea_links.items[at], added));
        }
    }
    return WD_OK;
}

/* Names it such as "base-AM-subarea", or just "subarea" if that would be too long for a folder. */
static wd_status create_scenario(wd_cut *cut) {
    const wd_scenario *whole = cut->whole->scenario;
    const char *variant = wd_scenario_variant_name(whole, whole->variant);
    char name[200];
    int length = snprintf(name, sizeof name, "%s%s%s-subarea", whole->name, variant ? "-" : "",
                          variant ? variant : "");
    for (char *slash = name; (slash = strchr(slash, '/')) != NULL;) {
        *slash = '-';
    }
    wd_network *network = wd_network_create();
    if (!network) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_scenario_create((size_t)length < sizeof name ? name : "subarea", network,
                              &cut->scenario, NULL));
    cut->scenario->hours = whole->hours;
    *cut->scenario->settings = *whole->settings;
    cut->scenario->settings->u_turns = true; /* its turns state every ban */
    return copy_properties(network, whole->network);
}

static wd_status check_zones(const wd_network *part, wd_log *log) {
    for (size_t node = 0; node < part->nodes.count; node++) {
        if (part->nodes.items[node].zone) {
            return WD_OK;
        }
    }
    return WD_REFUSE(log, WD_NOWHERE,
                     "the subarea has no zone, and no open link leads into it; choose other links");
}

wd_status wd_cut_subarea(wd_cut *cut, const wd_problem *whole, const wd_settings *settings,
                         wd_log *log) {
    const wd_network *network = whole->scenario->network;
    *cut = (wd_cut){.whole = whole,
                    .links = WD_NEW(wd_cut_link, network->links.count),
                    .nodes = WD_NEW(int32_t, network->nodes.count)};
    if (!cut->links || !cut->nodes) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(create_scenario(cut));
    WD_TRY(add_nodes(cut));
    WD_TRY(add_inside_links(cut));
    WD_TRY(add_gateways(cut));
    WD_TRY(check_zones(cut->scenario->network, log));
    WD_TRY(add_classes(cut, settings));
    return wd_cut_turns(cut, settings, log);
}

void wd_cut_release(wd_cut *cut) {
    wd_scenario_destroy(cut->scenario);
    free(cut->links);
    free(cut->nodes);
}
