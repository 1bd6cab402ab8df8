/* Finds the traffic to one destination that uses any, or all, of a set of links. A single selected
 * link is a set of one. It takes two passes over the routes, however large the set. */
#ifndef WD_ANALYSIS_SET_USERS_H
#define WD_ANALYSIS_SET_USERS_H

#include "analysis/routes.h"

/* A vertex's traffic, on either side of the first link of the set that it uses. */
typedef struct {
    double before; /* all that has used none, whether or not it will */
    double after;  /* all that has used one */
} wd_traffic_split;

/* The working memory. A zeroed one may be released. */
typedef struct {
    const int32_t *arc_of_link;
    bool *is_in_set;           /* by arc */
    wd_traffic_split *traffic; /* by vertex, as is the next */
    size_t *most_ahead;        /* the most links of the set that any route from there uses */
} wd_set_users;

/* Release it whether or not this succeeds. */
wd_status wd_set_users_create(wd_set_users *self, const wd_graph *graph);
void wd_set_users_release(wd_set_users *self);

/* Adds to `flows`, by arc, the vehicles whose route uses any of `count` distinct links, or with
 * `needs_all` every one. Afterwards wd_routes_value gives the share of a zone's trips that do. */
void wd_load_set_users(wd_set_users *self, wd_routes *routes, const int32_t *links, size_t count,
                       bool needs_all, double *flows);

#endif
