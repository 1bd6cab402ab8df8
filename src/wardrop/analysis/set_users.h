/* Finds the traffic to one destination that uses any, or all, of a set of links. A single selected
 * link is a set of one. It takes two passes over the routes, however large the set, and none if
 * they miss it. */
#ifndef WD_ANALYSIS_SET_USERS_H
#define WD_ANALYSIS_SET_USERS_H

#include "analysis/routes.h"

/* A vertex's traffic, on either side of the first link of the set that it uses. */
typedef struct {
    double before; /* all that has used none, whether or not it will */
    double after;  /* all that has used one */
} wd_traffic_split;

typedef struct {
    int32_t arc;
    double flow; /* in vehicles */
} wd_arc_flow;

typedef WD_LIST(wd_arc_flow) wd_arc_flows;

/* The working memory of one thread. A zeroed one may be released. */
typedef struct {
    const int32_t *arc_of_link;
    bool *is_in_set;  /* by arc, as is the next */
    int32_t *step_of; /* its step, if the routes have it; otherwise anything not negative */
    wd_traffic_split *traffic; /* by vertex, as is the next */
    size_t *most_ahead;        /* the most links of the set that any route from there uses */
} wd_set_users;

/* Release it whether or not this succeeds. */
wd_status wd_set_users_create(wd_set_users *self, const wd_graph *graph);
void wd_set_users_release(wd_set_users *self);

/* Turns to the routes of another destination. */
void wd_set_users_begin(wd_set_users *self, const wd_routes *routes);

/* Appends to `flows` the vehicles on each arc whose route uses any of `count` distinct links, or
 * with `needs_all` every one. If it appends any, wd_routes_value then gives the share of a zone's
 * trips that do. */
wd_status wd_load_set_users(wd_set_users *self, wd_routes *routes, const int32_t *links,
                            size_t count, bool needs_all, wd_arc_flows *flows);

#endif
