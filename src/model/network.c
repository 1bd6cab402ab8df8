#include "model/network.h"

#include <math.h>
#include <stdio.h>

wd_network *wd_network_create(void) {
    return WD_NEW(wd_network, 1);
}

void wd_network_destroy(wd_network *network) {
    if (!network) {
        return;
    }
    wd_ids_release(&network->node_ids);
    wd_ids_release(&network->link_ids);
    free(network->nodes.items);
    free(network->links.items);
    free(network->turns.items);
    wd_ids_release(&network->type_ids);
    for (size_t i = 0; i < network->tables.count; i++) {
        free(network->tables.items[i]);
    }
    free(network->tables.items);
    wd_provenance_release(&network->file);
    wd_provenance_release(&network->node_file);
    free(network);
}

wd_status wd_network_add_node(wd_network *network, wd_slice id, int32_t *node) {
    if (!WD_RESERVE(network->nodes, 1) || wd_ids_add(&network->node_ids, id, node) != WD_OK) {
        return WD_ERROR_MEMORY;
    }
    if ((size_t)*node == network->nodes.count) {
        network->nodes.items[network->nodes.count++] = (wd_node){.x = NAN, .y = NAN};
    }
    return WD_OK;
}

wd_status wd_network_add_link(wd_network *network, wd_slice id, wd_link link) {
    int32_t number = 0;
    if (!WD_RESERVE(network->links, 1) || wd_ids_add(&network->link_ids, id, &number) != WD_OK) {
        return WD_ERROR_MEMORY;
    }
    network->links.items[network->links.count++] = link;
    return WD_OK;
}

wd_status wd_network_link_between(const wd_network *network, wd_slice from, wd_slice to,
                                  wd_place place, int32_t *link, wd_log *log) {
    int32_t ends[2];
    WD_TRY(wd_ids_require(&network->node_ids, from, "node", place, &ends[0], log));
    WD_TRY(wd_ids_require(&network->node_ids, to, "node", place, &ends[1], log));
    char listed[400] = "";
    size_t found = 0;
    for (int32_t i = 0; i < wd_ids_count(&network->link_ids); i++) {
        if (network->links.items[i].from == ends[0] && network->links.items[i].to == ends[1]) {
            size_t used = strlen(listed);
            (void)snprintf(listed + used, sizeof listed - used, "%s%s", found++ ? ", " : "",
                           wd_ids_text(&network->link_ids, i));
            *link = i;
        }
    }
    if (found > 1) {
        return WD_REFUSE(log, place,
                         "the link from %.*s to %.*s is ambiguous; name one of the links %s",
                         WD_QUOTE(from), WD_QUOTE(to), listed);
    }
    return found == 1 ? WD_OK
                      : WD_REFUSE(log, place, "no link runs from %.*s to %.*s", WD_QUOTE(from),
                                  WD_QUOTE(to));
}

bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node) {
    *node = wd_ids_find(&network->node_ids, wd_slice_of(id));
    if (*node >= 0 && (!network->names_zones || network->nodes.items[*node].zone)) {
        return true;
    }
    char *end = NULL;
    unsigned long long number = strtoull(id, &end, 10);
    return *end == '\0' && number >= 1 && number <= network->numbered_zones;
}

size_t wd_network_node_count(const wd_network *network) {
    return network->nodes.count;
}

size_t wd_network_link_count(const wd_network *network) {
    return network->links.count;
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
