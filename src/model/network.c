#include "model/network.h"

#include <math.h>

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

bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node) {
    *node = wd_ids_find(&network->node_ids, wd_slice_of(id));
    if (network->numbered_zones == 0) {
        return *node >= 0;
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
