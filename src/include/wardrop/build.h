/* Networks and trips that are built or changed in memory, whether or not they were read from files.
 * Ids are copied, and must be UTF-8 without control characters. A refusal changes nothing. */
#ifndef WARDROP_BUILD_H
#define WARDROP_BUILD_H

#include "demand.h"

/* Both are empty, or NULL when memory runs out. */
WD_API wd_network *wd_network_create(void);
WD_API wd_demand *wd_demand_create(void);

/* In a network without zones, trips may begin and end at any node. */
typedef enum {
    WD_NODE_JUNCTION,
    WD_NODE_ZONE, /* trips begin and end here, and none passes through */
    WD_NODE_THROUGH_ZONE
} wd_node_kind;

/* A junction past the last node. */
WD_API wd_node_kind wd_network_node_kind(const wd_network *network, size_t node);

/* x and y are for maps only, and may be NaN. */
WD_API wd_status wd_network_add_node(wd_network *network, const char *id, wd_node_kind kind,
                                     double x, double y, wd_log *log);

/* A one-way link between two known nodes, at the next index. Its time is BPR's, from the free-flow
 * time and the capacity per hour, or constant if that capacity is infinite. */
WD_API wd_status wd_network_add_link(wd_network *network, const char *id, const char *from,
                                     const char *to, double time, double capacity, wd_log *log);

typedef enum {
    WD_LINK_TIME, /* at free flow */
    WD_LINK_CAPACITY,
    WD_LINK_LENGTH,
    WD_LINK_TOLL,
    WD_LINK_PRELOAD
} wd_link_property;

/* NaN past the last link. An infinite capacity means a constant time; a link that is given a finite
 * one in its place gets the usual BPR function. */
WD_API double wd_network_link_value(const wd_network *network, size_t link,
                                    wd_link_property property);
WD_API wd_status wd_network_set_link_value(wd_network *network, size_t link,
                                           wd_link_property property, double value, wd_log *log);

/* docs/scenarios.md has the formulas. */
typedef enum {
    WD_DELAY_BPR,
    WD_DELAY_BPR2,
    WD_DELAY_CONICAL,
    WD_DELAY_INRETS,
    WD_DELAY_AKCELIK,
    WD_DELAY_TABLE
} wd_delay_kind;

/* As in XML files; NULL past the last value. */
WD_API const char *wd_delay_name(wd_delay_kind kind);

/* The parameters are a, b and b-over, as far as they are given; or a
 * table's ratios and factors in turn. */
WD_API wd_status wd_network_set_delay(wd_network *network, size_t link, wd_delay_kind kind,
                                      const double *parameters, size_t count, wd_log *log);

/* From one link onto the next. An infinite penalty is a ban. */
WD_API wd_status wd_network_set_turn(wd_network *network, size_t from, size_t to, double penalty,
                                     wd_log *log);

/* Replaces the trips between two zones. */
WD_API wd_status wd_demand_set_trips(wd_demand *demand, const char *origin, const char *destination,
                                     double trips, wd_log *log);

/* 0 for a pair that it does not have. The first call indexes the demand, and so may fail. */
WD_API wd_status wd_demand_get_trips(wd_demand *demand, const char *origin, const char *destination,
                                     double *trips, wd_log *log);

#endif
