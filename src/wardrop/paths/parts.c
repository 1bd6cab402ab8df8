/* Asks igraph for the components. */
#include "paths/parts.h"

#include "paths/igraph_call.h"

typedef struct {
    const wd_network *network;
    const bool *has_link;
    bool strong;
    int32_t *parts;
} request;

static igraph_error_t find_parts(void *argument) {
    const request *self = argument;
    igraph_t graph;
    igraph_vector_int_t parts;
    igraph_error_t error = wd_igraph_of(&graph, self->network, self->has_link);
    if (error != IGRAPH_SUCCESS) {
        return error;
    }
    error = igraph_vector_int_init(&parts, 0);
    if (error == IGRAPH_SUCCESS) {
        error = igraph_connected_components(&graph, &parts, NULL, NULL,
                                            self->strong ? IGRAPH_STRONG : IGRAPH_WEAK);
        for (size_t node = 0; error == IGRAPH_SUCCESS && node < self->network->nodes.count;
             node++) {
            self->parts[node] = (int32_t)VECTOR(parts)[node];
        }
        igraph_vector_int_destroy(&parts);
    }
    igraph_destroy(&graph);
    return error;
}

wd_status wd_find_parts(const wd_network *network, bool strong, int32_t *part_of_node) {
    request self = {network, NULL, strong, NULL};
    self.parts = part_of_node;
    return wd_call_igraph(find_parts, &self);
}

wd_status wd_find_strong_parts(const wd_network *network, const bool *has_link,
                               int32_t *part_of_node) {
    request self = {network, has_link, true, NULL};
    self.parts = part_of_node;
    return wd_call_igraph(find_parts, &self);
}
