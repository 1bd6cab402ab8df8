/* Keeps a network's nodes and links in step with their ids, and answers questions about it.
 * network_edits.c has the public functions that change one. */
#include "model/network.h"

#include <math.h>
#include <stdio.h>

wd_network *wd_network_create(void) {
    return WD_NEW(wd_network, 1);
}

/* Frees all but the turn delays. */
static void free_network(wd_network *network) {
    if (!network) {
        return;
    }
    wd_ids_release(&network->node_ids);
    wd_ids_release(&network->link_ids);
    free(network->nodes.items);
    free(network->links.items);
    free(network->turns.items);
    free(network->give_ways.items);
    wd_ids_release(&network->turn_classes);
    free(network->mode_times.items);
    wd_link_index_release(&network->link_index);
    wd_ids_release(&network->type_ids);
    wd_ids_release(&network->delay_formulas);
    wd_attributes_release(&network->attributes);
    wd_link_outputs_release(&network->outputs);
    for (size_t i = 0; i < network->tables.count; i++) {
        free(network->tables.items[i]);
    }
    free(network->tables.items);
    wd_provenance_release(&network->file);
    wd_notes_release(&network->notes);
    wd_ids_release(&network->centroid_zones);
    free(network->centroids.items);
    wd_ids_release(&network->areas);
    wd_ids_release(&network->modes);
    free(network->points.items);
    wd_stated_classes_release(&network->stated);
    free(network->demand_path);
    free(network->crs);
    free(network);
}

void wd_network_destroy(wd_network *network) {
    free_network(network ? network->turn_delays : NULL);
    free_network(network);
}

wd_status wd_network_intern_node(wd_network *network, wd_slice id, int32_t *node) {
    if (!WD_RESERVE(network->nodes, 1) || wd_ids_add(&network->node_ids, id, node) != WD_OK) {
        return WD_ERROR_MEMORY;
    }
    if ((size_t)*node < network->nodes.count) {
        return WD_OK;
    }
    network->nodes.items[network->nodes.count++] = (wd_node){.x = NAN, .y = NAN, .area = -1};
    if (!wd_slice_has_prefix(id, WD_CENTROID_PREFIX)) {
        return WD_OK;
    }
    if (!WD_PUSH(network->centroids, *node)) {
        return WD_ERROR_MEMORY;
    }
    int32_t number = 0;
    id.start += strlen(WD_CENTROID_PREFIX);
    return wd_ids_add(&network->centroid_zones, id, &number);
}

wd_status wd_network_append_link(wd_network *network, wd_slice id, wd_link link) {
    int32_t number = 0;
    if (!WD_RESERVE(network->links, 1) || wd_ids_add(&network->link_ids, id, &number) != WD_OK) {
        return WD_ERROR_MEMORY;
    }
    network->links.items[network->links.count++] = link;
    return WD_OK;
}

wd_status wd_network_add_new_link(wd_network *network, wd_slice id, wd_link link, wd_place place,
                                  wd_log *log) {
    int32_t duplicate = wd_ids_find(&network->link_ids, id);
    if (duplicate < 0) {
        return wd_network_append_link(network, id, link);
    }
    char where[48] = "";
    if (link.line > 0) {
        (void)snprintf(where, sizeof where, " of that on line %zu",
                       network->links.items[duplicate].line);
    }
    return WD_REFUSE(log, place, "the link id '%.*s' is a duplicate%s; give one another id",
                     WD_QUOTE(id), where);
}

wd_status wd_network_add_new_node(wd_network *network, wd_slice id, wd_point point, wd_place place,
                                  wd_log *log) {
    size_t known = network->nodes.count;
    int32_t node = 0;
    WD_TRY(wd_network_intern_node(network, id, &node));
    if (network->nodes.count == known) {
        return WD_REFUSE(log, place,
                         "the node id '%.*s' is a duplicate; give one of them another id",
                         WD_QUOTE(id));
    }
    network->nodes.items[node].x = isnan(point.y) ? NAN : point.x;
    network->nodes.items[node].y = isnan(point.x) ? NAN : point.y;
    return WD_OK;
}

wd_status wd_network_declare_node(wd_network *network, wd_slice id, wd_node node, bool of_file,
                                  wd_place place, wd_log *log) {
    WD_TRY(wd_network_add_new_node(network, id, (wd_point){node.x, node.y}, place, log));
    wd_node *added = &network->nodes.items[network->nodes.count - 1];
    added->zone = node.zone;
    added->closed = node.closed;
    /* A zone that is added later must not take away those of a file that names none. */
    network->names_zones |= node.zone && (of_file || !network->file.path);
    return WD_OK;
}

wd_status wd_network_add_turn(wd_network *network, wd_turn turn, wd_place place, wd_log *log) {
    if (network->links.items[turn.from].to != network->links.items[turn.to].from) {
        return WD_REFUSE(
            log, place,
            "there is no such turn: link %s ends at node %s, and link %s begins at node %s",
            wd_network_link_id(network, (size_t)turn.from),
            wd_network_link_to(network, (size_t)turn.from),
            wd_network_link_id(network, (size_t)turn.to),
            wd_network_link_from(network, (size_t)turn.to));
    }
    if (network->nodes.items[network->links.items[turn.from].to].closed) {
        wd_warn(log, place, "this turn has no effect: node %s is closed to through traffic",
                wd_network_link_to(network, (size_t)turn.from));
    }
    return WD_PUSH(network->turns, turn) ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_network_set_mode_time(wd_network *network, size_t link, int32_t mode, double time) {
    size_t at = link * (size_t)wd_ids_count(&network->modes) + (size_t)mode;
    while (network->mode_times.count <= at) {
        if (!WD_PUSH(network->mode_times, 0)) {
            return WD_ERROR_MEMORY;
        }
    }
    network->mode_times.items[at] = time;
    return WD_OK;
}

double wd_network_mode_time(const wd_network *network, size_t link, uint32_t modes) {
    size_t count = (size_t)wd_ids_count(&network->modes);
    double time = 0;
    for (size_t mode = 0; mode < count && link * count + mode < network->mode_times.count; mode++) {
        if (modes >> mode & 1) {
            time = fmax(time, network->mode_times.items[link * count + mode]);
        }
    }
    return time;
}

wd_delay_table *wd_network_add_table(wd_network *network, size_t room) {
    if (!WD_RESERVE(network->tables, 1)) {
        return NULL;
    }
    wd_delay_table *table = wd_allocate(1, sizeof *table + room * sizeof table->points[0]);
    if (table) {
        network->tables.items[network->tables.count++] = table;
    }
    return table;
}

static bool is_numbered_zone(const wd_network *network, const char *id) {
    char *end = NULL;
    unsigned long long number = strtoull(id, &end, 10);
    return *end == '\0' && number >= 1 && number <= network->numbered_zones;
}

bool wd_network_is_zone(const wd_network *network, int32_t node) {
    return !network->names_zones || network->nodes.items[node].zone ||
           is_numbered_zone(network, wd_ids_text(&network->node_ids, node));
}

bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node) {
    int32_t centroid = wd_ids_find(&network->centroid_zones, wd_slice_of(id));
    *node = centroid >= 0 ? network->centroids.items[centroid]
                          : wd_ids_find(&network->node_ids, wd_slice_of(id));
    return *node >= 0 ? wd_network_is_zone(network, *node) : is_numbered_zone(network, id);
}

const char *wd_network_zone_id(const wd_network *network, int32_t node) {
    const char *id = wd_ids_text(&network->node_ids, node);
    return wd_slice_has_prefix(wd_slice_of(id), WD_CENTROID_PREFIX)
               ? id + strlen(WD_CENTROID_PREFIX)
               : id;
}

void wd_network_forget_areas(wd_network *network) {
    wd_ids_release(&network->areas);
    network->areas = (wd_ids){0};
    for (size_t node = 0; node < network->nodes.count; node++) {
        network->nodes.items[node].area = -1;
    }
}

bool wd_network_has_node_delays(const wd_network *network) {
    bool found = false;
    for (size_t i = 0; network->turn_delays && i < network->nodes.count; i++) {
        found |= network->nodes.items[i].delay > 0 && !network->nodes.items[i].closed;
    }
    return found;
}

bool wd_network_has_positions(const wd_network *network) {
    bool found = false;
    for (size_t i = 0; i < network->nodes.count; i++) {
        found |= !isnan(network->nodes.items[i].x);
    }
    return found;
}

bool wd_network_is_geographic(const wd_network *network) {
    bool fits = !network->crs || strcmp(network->crs, "EPSG:4326") == 0;
    for (size_t i = 0; i < network->nodes.count; i++) {
        fits &= !(fabs(network->nodes.items[i].x) > 180 || fabs(network->nodes.items[i].y) > 90);
    }
    return fits;
}

wd_status wd_network_set_crs(wd_network *network, wd_slice crs) {
    wd_slice_trim(&crs);
    (void)wd_slice_cut_name(&crs, "epsg:");
    free(network->crs);
    network->crs = NULL;
    if (wd_slice_is_empty(crs)) {
        return WD_OK;
    }
    const char *prefix = wd_is_digit(*crs.start) ? "EPSG:" : "";
    network->crs = WD_NEW(char, strlen(prefix) + wd_slice_length(crs) + 1);
    if (!network->crs) {
        return WD_ERROR_MEMORY;
    }
    memcpy(stpcpy(network->crs, prefix), crs.start, wd_slice_length(crs));
    return WD_OK;
}

const char *wd_network_length_unit(const wd_network *network) {
    return network->length_unit ? network->length_unit->names[0] : NULL;
}

const char *wd_network_time_unit(const wd_network *network) {
    return network->in_minutes ? "minutes" : NULL;
}

size_t wd_network_node_count(const wd_network *network) {
    return network->nodes.count;
}

size_t wd_network_link_count(const wd_network *network) {
    return network->links.count;
}

const char *wd_network_node_id(const wd_network *network, size_t node) {
    return node < network->nodes.count ? wd_ids_text(&network->node_ids, (int32_t)node) : NULL;
}

const char *wd_network_link_id(const wd_network *network, size_t link) {
    return link < network->links.count ? wd_ids_text(&network->link_ids, (int32_t)link) : NULL;
}

const char *wd_network_link_from(const wd_network *network, size_t link) {
    return link < network->links.count
               ? wd_ids_text(&network->node_ids, network->links.items[link].from)
               : NULL;
}

const char *wd_network_link_to(const wd_network *network, size_t link) {
    return link < network->links.count
               ? wd_ids_text(&network->node_ids, network->links.items[link].to)
               : NULL;
}

size_t wd_network_find_link(const wd_network *network, const char *id) {
    int32_t link = wd_ids_find(&network->link_ids, wd_slice_of(id));
    return link < 0 ? network->links.count : (size_t)link;
}
