/* Walks through the routes of a solve, class by class and on all of the router's threads.
 *
 * One walk serves several "readers", so each bush is listed once and each destination searched for
 * at most once. A reader's visits run in parallel. What must be added up in order waits in the
 * visit's slot for the reader's merge, so the results do not depend on the number of threads. */
#ifndef WD_ANALYSIS_ROUTE_WALK_H
#define WD_ANALYSIS_ROUTE_WALK_H

#include "analysis/routes.h"

/* What a reader needs of the routes. Each value includes those before it, and a reader may be given
 * more than it needs. */
typedef enum {
    WD_ROUTES_OF_TRIPS,     /* from the zones with trips, for which bushes need no search */
    WD_ROUTES_OF_ALL_ZONES, /* from the others too, and the `logsums` */
    WD_ROUTES_AND_TREES     /* also the `trees`, but for a class with <logit> */
} wd_route_extent;

/* Takes in the routes of one class to one destination. A failure ends the walk. */
typedef wd_status (*wd_route_visitor)(void *state, wd_routes *routes);

typedef struct {
    wd_route_extent extent;
    /* Optional. Called before a class's visits, with only the members of that class set. */
    void (*begin_class)(void *state, const wd_routes *routes);
    /* Optional. Called for each destination, in parallel. */
    wd_route_visitor visit;
    /* Optional. Called after that, one at a time and in order. Only the class, `destination` and
     * `slot` are still as the visit had them. */
    wd_status (*merge)(void *state, const wd_routes *routes);
    void *state;
} wd_route_reader;

/* How many workers and slots a walk may use. */
size_t wd_walk_workers(const wd_routes *routes);
size_t wd_walk_slots(const wd_routes *routes);

/* Shows the routes of every class to `count` readers. */
wd_status wd_walk_routes(const wd_routes *routes, const wd_route_reader *readers, size_t count);

/* Shows those of one class to one reader. */
wd_status wd_walk_class(const wd_routes *routes, size_t class_index, const wd_route_reader *reader);

/* Shows `visit` the routes of all trips in order, on one thread. */
wd_status wd_routes_visit(const wd_routes *routes, wd_route_visitor visit, void *state);

#endif
