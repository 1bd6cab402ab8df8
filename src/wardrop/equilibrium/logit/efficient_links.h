/* The routes among which a logit class chooses. Dial's (1971) efficient links change with the
 * costs, so that his equilibrium need not exist. Here each destination's are fixed once: they are
 * the links that lead strictly closer to it at the costs of the user equilibrium.
 *
 * A "step" is a link together with the turn onto it, if its junction is split. It is efficient if
 * the distance after it is less than that before it, so splitting a junction changes nothing.
 * Distances that differ only by the equilibrium's noise count as equal.
 *
 * A "free" step costs nothing, and so never leads closer. It is efficient if it leads no further
 * away, unless its link is on a loop of free links. Such loops must be cut, but not where the user
 * equilibrium needs them. So a vertex has a rank: the most links of loops that the equilibrium's
 * routes take in a row from it or, if it is on none of those, the fewest that a shortest route
 * must. A free step on a loop is efficient if it lowers the rank. */
#ifndef WD_EQUILIBRIUM_LOGIT_EFFICIENT_LINKS_H
#define WD_EQUILIBRIUM_LOGIT_EFFICIENT_LINKS_H

#include "equilibrium/bush/bush.h"
#include "equilibrium/problem.h"

/* What one class's efficient links follow from, beside the costs. */
typedef struct {
    bool *on_loop;          /* by arc: it is a link on a loop of free links */
    WD_LIST(int32_t) loops; /* the vertices from which a step takes such a link */
    wd_bush *routes;        /* by destination node: the equilibrium's; NULL without loops */
} wd_class_loops;

/* All that is kept of the user equilibrium. It does not depend on the problem's trips afterwards.
 */
typedef struct {
    double *costs;    /* by class and arc */
    double free_cost; /* the most that a free step costs */
    bool *is_step;    /* by arc: a step begins with it, so that it need not be efficient */
    size_t class_count;
    int32_t node_count;
    wd_class_loops *classes;
} wd_efficient_links;

/* Fixes the efficient links at these flows, which are by class and arc. Leaves NULL on failure. */
wd_status wd_efficient_links_create(const wd_problem *problem, const double *flows,
                                    wd_efficient_links **links);

/* Copies a bush of the equilibrium if its class has loops. Call it for each block, before any
 * draft. */
wd_status wd_efficient_links_note_routes(wd_efficient_links *links, size_t class_index,
                                         const wd_destination *destination, const wd_bush *bush);

/* Accepts NULL. */
void wd_efficient_links_destroy(wd_efficient_links *links);

/* Scratch space for drafts. Each thread has its own. */
typedef struct {
    double *distance;  /* by vertex, as are the next two */
    int32_t *rank;     /* valid only for the class's `loops`; others have 0 */
    int32_t *next_arc; /* to be tried by the search; -1 until that has come to the vertex */
    int32_t *stack;
    bool *is_efficient; /* by arc */
} wd_efficient_space;

/* Release the space whether or not this succeeds. A zeroed one may be released. */
wd_status wd_efficient_space_allocate(wd_efficient_space *space, const wd_graph *graph);
void wd_efficient_space_release(wd_efficient_space *space);

/* One class's trips to one destination, and their shortest paths at the links' `costs`. */
typedef struct {
    const wd_problem *problem;
    size_t class_index;
    const wd_destination *destination; /* its trips are not read */
    const wd_trees *trees;
    int lane;
} wd_efficient_request;

/* Makes the draft of `bush_space` the bush of all efficient routes from the destination's origins.
 * Its shares are left for wd_logit_share to set. */
void wd_draft_efficient_links(const wd_efficient_links *links, const wd_efficient_request *request,
                              wd_efficient_space *space, wd_bush_space *bush_space);

#endif
