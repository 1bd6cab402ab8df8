#include "paths/igraph_call.h"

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
    return error == IGRAPH_ENOMEM ? WD_ERROR_MEMORY : WD_ERROR_SOLVER;
}
