/* The lock is a named OpenMP critical section, so it needs no setting up. */
#include "paths/igraph_call.h"

#include "support/log.h"

wd_status wd_call_igraph(igraph_error_t (*call)(void *), void *argument) {
    igraph_error_t error = IGRAPH_SUCCESS;
#pragma omp critical(wd_igraph)
    {
        igraph_error_handler_t *on_error = igraph_set_error_handler(igraph_error_handler_ignore);
        igraph_warning_handler_t *on_warning =
            igraph_set_warning_handler(igraph_warning_handler_ignore);
        error = call(argument);
        (void)igraph_set_warning_handler(on_warning);
        (void)igraph_set_error_handler(on_error);
    }
    if (error == IGRAPH_SUCCESS) {
        return WD_OK;
    }
    return error == IGRAPH_ENOMEM ? WD_ERROR_MEMORY : WD_ERROR_IGRAPH;
}

igraph_error_t wd_igraph_of(igraph_t *graph, const wd_network *network, const bool *has_link) {
    igraph_vector_int_t ends;
    igraph_error_t error =
        igraph_vector_int_init(&ends, 2 * (igraph_integer_t)network->links.count);
    if (error != IGRAPH_SUCCESS) {
        return error;
    }
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        VECTOR(ends)[2 * i] = link->from;
        VECTOR(ends)
        [2 * i + 1] = link->closed || (has_link && !has_link[i]) ? link->from : link->to;
    }
    error = igraph_create(graph, &ends, (igraph_integer_t)network->nodes.count, IGRAPH_DIRECTED);
    igraph_vector_int_destroy(&ends);
    return error;
}
