/* The routes of a solve for one class and destination, for the analyses that need more than link
 * flows. route_walk.h goes through all of them.
 *
 * The routes to a destination form an acyclic graph, given as steps. Zones with trips follow the
 * solver's bush. Every other zone, and all under a method that keeps no bushes, follows a shortest
 * path until that meets the bush. So every zone that can reach the destination has routes.
 * In a class with <logit>, the other zones have all their efficient routes instead. */
#ifndef WD_ANALYSIS_ROUTES_H
#define WD_ANALYSIS_ROUTES_H

#include "equilibrium/workspace.h"

/* The most measures that wd_routes_measure_together takes. */
enum {
    WD_MOST_MEASURES_TOGETHER = 4
};

/* One arc of the routes to a destination. */
typedef struct {
    int32_t arc;
    int32_t tail;
    int32_t head;
    double share; /* of the tail's traffic that takes this arc */
} wd_route_step;

/* wd_routes_create fills in the first group. A walk makes a copy for each of its threads, and fills
 * in the rest. */
typedef struct {
    wd_workspace *workspace; /* solved; its router is used for the shortest routes */
    const wd_problem *problem;
    const wd_network *network;
    WD_LIST(int32_t) zones; /* the node of each; "by zone" means in this order */
    int32_t *origins;       /* by zone: the vertex at which its trips begin */
    int32_t *zone_of;       /* by vertex: the other way round, or -1 */

    /* Of the class that is being visited. The arrays are by arc. */
    size_t class_index;
    const double *times;        /* the class's own */
    const double *costs;        /* what the class's travellers feel, even at a system optimum */
    const double *choice_costs; /* what its routes are chosen by */

    /* Of the destination. */
    size_t destination;           /* in `zones` */
    const wd_destination *loaded; /* its trips as the solver has them, or NULL if there are none */
    double *trips;                /* by zone, in vehicles */
    wd_route_step *steps;         /* downstream first, those of one tail together */
    size_t step_count;
    const wd_trees *trees; /* by `choice_costs`; NULL under <logit>, or if there was no search */
    int lane;              /* which of the trees is this destination's */
    double *logsums;       /* by vertex, under <logit> */

    size_t worker; /* below wd_walk_workers: picks scratch space that no other thread has */
    size_t slot;   /* below wd_walk_slots: picks where a visit's findings wait for their merge */

    /* By vertex: what wd_routes_measure found last. It has room for WD_MOST_MEASURES_TOGETHER. */
    double *values;
} wd_routes;

/* Prepares to walk through a solved workspace. Release the routes whether or not this succeeds. */
wd_status wd_routes_create(wd_routes *routes, wd_workspace *workspace);
void wd_routes_release(wd_routes *routes);

/* Adds each zone's id to `ids`, in the order of `zones`. */
wd_status wd_routes_list_zones(const wd_routes *routes, wd_ids *ids);

/* Sums a measure, given by arc, along the routes from each vertex to the destination, and leaves
 * the mean in `values`. A zone without routes gets NaN. */
void wd_routes_measure(wd_routes *routes, const double *measure);

/* Does so for several measures in one pass. Those of one arc lie together in `measures`, and those
 * of one vertex in `values`. */
void wd_routes_measure_together(wd_routes *routes, const double *measures, size_t count);

/* Leaves in `values` the cost by which travellers judge a trip, and on which demand and benefits
 * depend. That is the logsum in a class with <logit>, and otherwise the mean of `costs`. */
void wd_routes_measure_logsum(wd_routes *routes);

/* Writes the sums of `count` such measures along a shortest route from a zone, which must have
 * one. */
void wd_routes_measure_shortest(const wd_routes *routes, size_t zone, const double *measures,
                                size_t count, double *sums);

static inline bool wd_routes_are_logit(const wd_routes *routes) {
    return routes->problem->classes[routes->class_index].theta > 0;
}

/* Returns the vertex at which a zone's trips begin. */
static inline int32_t wd_routes_origin(const wd_routes *routes, size_t zone) {
    return routes->origins[zone];
}

/* Returns the vertex at which the routes end. */
static inline int32_t wd_routes_end(const wd_routes *routes) {
    return routes->problem->graph.arrival[routes->zones.items[routes->destination]];
}

/* Returns what wd_routes_measure found from a zone; 0 from the destination itself. */
static inline double wd_routes_value(const wd_routes *routes, size_t zone) {
    return zone == routes->destination ? 0 : routes->values[wd_routes_origin(routes, zone)];
}

#endif
