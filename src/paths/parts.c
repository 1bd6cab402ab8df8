#include "paths/parts.h"

#include "paths/igraph_call.h"

typedef struct {
    const wd_network *network;
    bool strong;
    int32_t *parts;
} request;

static igraph_error_t create_graph(igraph_t *graph, const wd_network *network) {
    igraph_vector_int_t ends;
    igraph_error_t error =
        igraph_vector_int_init(&ends, 2 * (igraph_integer_t)network->links.count);
    if (error != IGRAPH_SUCCESS) {
        return error;
    }
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        VECTOR(ends)[2 * i] = link->from;
        VECTOR(ends)[2 * i + 1] = link->closed ? link->from : link->to;
    }
    error = igraph_create(graph, &ends, (igraph_integer_t)network->nodes.count, IGRAPH_DIRECTED);
    igraph_vector_int_destroy(&ends);
    return error;
}

static igraph_error_t find_parts(void *argument) {
    const request *self = argument;
    igraph_t graph;
    igraph_vector_int_t parts;
    igraph_error_t error = create_graph(&graph, self->network);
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
    request self = {network, strong, NULL};
    self.parts = part_of_node;
    return wd_call_igraph(find_parts, &self);
}
