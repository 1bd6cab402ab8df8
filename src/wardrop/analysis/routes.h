/* Walks through the routes of a solve, one class and destination at a time, for the analyses that
 * need more than link flows.
 *
 * The routes to a destination form an acyclic graph, given as steps. Zones with trips follow the
 * solver's bush. Every other zone, and all under a method that keeps no bushes, follows a shortest
 * path until that meets the bush. So every zone that can reach the destination has routes.
 * In a class with <logit>, the other zones have all their efficient routes instead. */
#ifndef WD_ANALYSIS_ROUTES_H
#define WD_ANALYSIS_ROUTES_H

#include "analysis/result.h"
#include "equilibrium/workspace.h"

/* One arc of the routes to a destination. */
typedef struct {
    int32_t arc;
    int32_t tail;
    int32_t head;
    double share; /* of the tail's traffic that takes this arc */
} wd_route_step;

typedef struct {
    wd_workspace *workspace; /* solved; its router is used for the shortest routes */
    const wd_problem *problem;
    const wd_network *network;
    WD_LIST(int32_t) zones; /* the node of each; "by zone" means in this order */

    /* Of the class and destination that are being visited. */
    size_t class_index;
    size_t destination;   /* in `zones` */
    wd_route_step *steps; /* downstream first, those of one tail together */
    size_t step_count;
    double *trips; /* by zone, in vehicles */
    double *times; /* by arc: the class's own */
    double *costs; /* by arc: what the class's travellers feel, even at a system optimum */
    const double *choice_costs; /* by arc: what its routes are chosen by */
    const wd_trees *trees;      /* by those costs, to several destinations; NULL under <logit> */
    int lane;                   /* which of the trees is this destination's */

    double *logsums; /* by vertex, under <logit> */

    double *values; /* by vertex: what wd_routes_measure found last */
} wd_routes;

/* Prepares to walk through a solved workspace. Release the routes whether or not this succeeds. */
wd_status wd_routes_create(wd_routes *routes, wd_workspace *workspace);
void wd_routes_release(wd_routes *routes);

/* Adds each zone's id to `ids`, in the order of `zones`. */
wd_status wd_routes_list_zones(const wd_routes *routes, wd_ids *ids);

/* Takes in the routes of one class to one destination. A failure ends the walk. */
typedef wd_status (*wd_route_visitor)(void *state, wd_routes *routes);

/* Calls `visit` for every class, and within that for every destination. */
wd_status wd_routes_visit(wd_routes *routes, wd_route_visitor visit, void *state);

/* Calls `visit` for each destination of the classes from `first` to before `end`. */
wd_status wd_routes_visit_classes(wd_routes *routes, size_t first, size_t end,
                                  wd_route_visitor visit, void *state);

/* Sums a measure, given by arc, along the routes from each vertex to the destination, and leaves
 * the mean in `values`. A zone without routes gets NaN. */
void wd_routes_measure(wd_routes *routes, const double *measure);

/* Leaves in `values` the cost by which travellers judge a trip, and on which demand and benefits
 * depend. That is the logsum in a class with <logit>, and otherwise the mean of `costs`. */
void wd_routes_measure_logsum(wd_routes *routes);

/* Returns the vertex at which a zone's trips begin. */
static inline int32_t wd_routes_origin(const wd_routes *routes, size_t zone) {
    return routes->problem->graph.departure[routes->zones.items[zone]];
}

/* Returns the sum of a measure along a shortest route from a zone, which must have one. */
double wd_routes_measure_shortest(const wd_routes *routes, size_t zone, const double *measure);

/* Returns what wd_routes_measure found from a zone; 0 from the destination itself. */
static inline double wd_routes_value(const wd_routes *routes, size_t zone) {
    return zone == routes->destination ? 0 : routes->values[wd_routes_origin(routes, zone)];
}

#endif
