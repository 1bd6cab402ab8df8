/* The router makes a pass over the blocks on all threads, and is the only parallel part of a solve.
 *
 * It takes each class's destinations in batches of WD_LANES. For a batch, a worker asks the oracle
 * for the shortest paths to those destinations, and then calls the pass's `visit` for each. A
 * "task" is one or more batches in a row. What its visits add up goes to a buffer, and the buffers
 * are merged in a fixed order. So the sums are the same to the bit for any number of threads. */
#ifndef WD_EQUILIBRIUM_ROUTER_H
#define WD_EQUILIBRIUM_ROUTER_H

#include "equilibrium/bush/bush.h"
#include "equilibrium/problem.h"
#include "support/parallel.h"
#include "support/sum.h"

/* The scratch space of one thread. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_trees trees; /* of the batch in hand */
    wd_bush_space bush_space;
    double *flows; /* by arc: where a visit adds flow, which is in its task's buffer */
} wd_router_worker;

/* What one task adds to a pass, until its turn to be merged. */
typedef struct {
    _Alignas(WD_CACHE_LINE) double *flows; /* by arc; zero between tasks */
    wd_sum cost;
} wd_router_buffer;

typedef struct {
    const wd_problem *problem;
    wd_oracle oracle_kind;
    wd_path_oracle oracle;
    double *oracle_costs; /* by arc: one class's, and infinite where it is barred */
    bool has_costs;       /* the oracle has been given them */
    size_t worker_count;
    wd_router_worker *workers;
    size_t buffer_count;
    wd_router_buffer *buffers;

    /* Optional. Asked now and then during a pass that allows it; true makes the pass fail with
     * WD_ERROR_SOLVER. After any failed pass the buffers may hold flow, so no later pass may add
     * flows until they have been emptied. */
    bool (*abandon)(void *state);
    void *abandon_state;
} wd_router;

/* Makes a router with an oracle of this kind and at most this many threads. It borrows the problem.
 * Release the router whether or not this succeeds. */
wd_status wd_router_create(wd_router *router, const wd_problem *problem, wd_oracle oracle,
                           size_t threads);

/* Frees the oracle and the scratch space. Accepts a zeroed router. */
void wd_router_release(wd_router *router);

/* Whether a router whose problem was updated, with the same graph, is still what wd_router_create
 * would make. */
bool wd_router_suits(const wd_router *router, wd_oracle oracle, size_t threads);

/* How many threads a pass over so many batches should take: all the workers, or one if it is small.
 */
size_t wd_router_threads(const wd_router *router, size_t batch_count);

/* Asks the router's `abandon`, for work between passes. */
static inline bool wd_router_must_stop(const wd_router *router) {
    return router->abandon && router->abandon(router->abandon_state);
}

/* One block's turn in a pass. */
typedef struct {
    const wd_destination *destination;
    size_t class_index;
    size_t block;
    int lane;                /* of the destination, in the worker's trees */
    size_t worker;           /* picks scratch space that no other thread has */
    wd_router_worker *space; /* the router's own scratch space for that worker */
    size_t buffer;           /* picks where the batch's findings wait for `merge` */
} wd_visit;

/* What to do in one pass. A member that is not needed may be left zero. */
typedef struct {
    /* Takes only every `stride`th batch of each class, from `offset` on, which spreads them over
     * the map. A stride of 0 counts as 1. */
    size_t offset;
    size_t stride;
    /* Optional, by block. Only the blocks that are true here are visited. */
    const bool *only_blocks;

    wd_route_need need;  /* what the visits read from the worker's trees */
    const double *costs; /* by class and arc, unless nothing is needed */

    /* Optional. Called for each block, in parallel. */
    wd_status (*visit)(void *state, wd_visit visit);
    /* Optional. Called after each batch, in order and one at a time. */
    wd_status (*merge)(void *state, size_t buffer);
    void *state;

    /* Optional, by class and arc. What the visits add to their worker's `flows` is added here. */
    double *flows;
    /* Optional. The cost of the blocks' trips by their shortest paths is added here. */
    wd_sum *shortest_cost;
    bool may_be_abandoned; /* by the router's `abandon` */
    bool is_light; /* a visit takes far less than a pass over the bush, so tasks are made larger */
} wd_pass;

/* Gives the oracle one class's part of the costs, which are by class and arc. If it has those
 * already, it is spared the work of taking them in. */
void wd_router_set_costs(wd_router *router, size_t class_index, const double *costs);

/* Empties the buffers of what a failed pass may have left in them. */
void wd_router_empty_buffers(wd_router *router);

/* Makes a pass, class by class. It ends at the first failure of a visit or a merge. */
wd_status wd_router_run(wd_router *router, const wd_pass *pass);

/* What a pass that follows every trip should need: whole trees, or only some arcs where the trips
 * are sparse. */
wd_route_need wd_router_need_of_trips(const wd_router *router);

/* The cost of one destination's trips by their shortest paths, which are in this lane. */
double wd_cost_of_trips(const wd_destination *destination, const wd_trees *trees, int lane);

/* How far flows are from equilibrium. */
typedef struct {
    double total_cost;
    double excess_cost; /* negative if the flows do not carry all trips, or by rounding */
    double relative_gap;
} wd_appraisal;

/* Measures the gap of any flows, which need not come from a solve, and leaves their costs in
 * `costs`. */
wd_status wd_router_appraise(wd_router *router, const double *flows, double *costs,
                             wd_appraisal *appraisal);

/* All-or-nothing loading: adds every trip to `flows`, along a shortest path at these costs. */
wd_status wd_router_load_shortest(wd_router *router, const double *costs, double *flows);

#endif
