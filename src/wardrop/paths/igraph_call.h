/* The fence around igraph. Debian's build of it is not thread-safe, and by default it prints
 * warnings and aborts on errors, none of which a library may do. All use of igraph goes through
 * this module. */
#ifndef WD_PATHS_IGRAPH_CALL_H
#define WD_PATHS_IGRAPH_CALL_H

#include <igraph.h>

#include "model/network.h"

/* Runs `call(argument)` under one process-wide lock, with igraph's handlers silenced, and then puts
 * the host program's handlers back. Calls must not nest. Returns WD_OK, WD_ERROR_MEMORY or, for any
 * other error of igraph's, WD_ERROR_IGRAPH. */
wd_status wd_call_igraph(igraph_error_t (*call)(void *), void *argument);

/* Builds a directed graph whose vertex and edge ids are the network's node and link indices. A
 * closed link becomes a loop, which keeps its index and joins nothing. So does one that is false in
 * `has_link`, unless that is NULL. Use it only inside wd_call_igraph. On success the caller
 * destroys the graph. */
igraph_error_t wd_igraph_of(igraph_t *graph, const wd_network *network, const bool *has_link);

#endif
