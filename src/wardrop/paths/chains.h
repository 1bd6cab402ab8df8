/* Finds the chains and the dead ends of a directed graph.
 *
 * Routes run between kept vertices, and never visit a vertex twice. So an edge is cut if a route
 * could leave it only by turning back, or enter it only so. Two edges are joined if every route
 * that takes one takes the other next. Both steps are repeated until neither applies:
 *
 *     A <==> x <==> y <==> B         becomes         A <==> B
 *            ^
 *            +==> z
 *
 * Costs play no part, so the outcome holds for any costs that are not negative, and with any edges
 * closed. A way round a banned turn leads to another vertex than it left, and so is never cut. */
#ifndef WD_PATHS_CHAINS_H
#define WD_PATHS_CHAINS_H

#include <stdbool.h>
#include <stdint.h>

#include "support/log.h"

/* A graph whose vertices are numbered as in graph.h. No route leads from a source to its own sink.
 */
typedef struct {
    int32_t edge_count;
    int32_t vertex_count;
    int32_t first_sink;
    int32_t source_count;
    const int32_t *tails; /* by edge */
    const int32_t *heads;
    const bool *kept; /* by vertex. An edge between two kept ones is a chain by itself */
} wd_edge_list;

/* Writes two arrays by edge. `last` has the last edge of the chain that an edge begins, or -1 if it
 * begins none. `next` has the edge that follows it in its chain, or -1. An edge that is in no chain
 * has been cut. Fails only when memory runs out. */
wd_status wd_find_chains(const wd_edge_list *edges, int32_t *last, int32_t *next);

#endif
