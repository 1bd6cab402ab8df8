/* The trips of a subarea: one for each stretch of its links in a route of the whole network. */
#ifndef WD_ANALYSIS_SUBAREA_TRIPS_H
#define WD_ANALYSIS_SUBAREA_TRIPS_H

#include "analysis/route_walk.h"
#include "analysis/subarea/cut.h"

typedef struct {
    int32_t class_index;
    int32_t origin; /* nodes of the subarea */
    int32_t destination;
    double trips; /* in vehicles */
} wd_subarea_trip;

/* Each class and OD pair once. A zeroed one is empty; free its list and release its index. */
typedef struct {
    WD_LIST(wd_subarea_trip) rows;
    wd_hash_index index;
} wd_subarea_trips;

/* Walks through the routes, and fills empty trips. */
wd_status wd_trace_subarea_trips(wd_subarea_trips *trips, const wd_cut *cut, wd_routes *routes);

#endif
