/* One class's trips in the solver's terms. A wd_demand lists trips by the ids of its file; a trip
 * table has them by vertex and grouped by destination, with those that cannot be assigned counted
 * and left out. */
#ifndef WD_EQUILIBRIUM_TRIP_TABLE_H
#define WD_EQUILIBRIUM_TRIP_TABLE_H

#include "model/scenario.h"
#include "paths/graph.h"

/* The trips to one destination. */
typedef struct {
    int32_t vertex;
    int32_t origin_count;
    const int32_t *origins; /* distinct vertices, each with a route here */
    const double *trips;    /* by origin; positive, in passenger-car equivalents */
    int32_t node;           /* the destination, in the network */
} wd_destination;

typedef struct {
    wd_destination *destinations; /* those with trips to assign, in the demand's order of zones */
    size_t destination_count;
    size_t od_pair_count;

    /* What the destinations point into. Those whose trips are just as a column of the demand has
     * them use that column, and those that have all origins use a stretch of the ring. */
    int32_t *origins;
    double *trips;
    wd_trip_columns *columns; /* a share of the demand's, or NULL */
    int32_t *ring;            /* the origins of the columns, twice over */
    size_t size;              /* the bytes of `origins` and `trips` */

    /* In vehicles. The first is the sum of the other three. */
    double read;
    double intrazonal;
    double unreachable;
    double assigned;

    double
        *unreachable_by_zone; /* by the demand's zone: the trips from or to it that have no route */
    size_t unreachable_pairs; /* the entries that have trips and no route */
    size_t repeated;          /* the entries that repeat an earlier one's OD pair */

    /* The demand that the table was made of, if the class only borrows that and so cannot change
     * it, and if the table holds all its trips as they are. Else NULL. */
    const wd_demand *source;
    double pce;
    int32_t *node_of_zone; /* by the demand's zone; -1 for one that no link touches */
} wd_trip_table;

/* Builds the table of a class that may not use the arcs marked in `barred`. It must be zeroed, or
 * one that was built on the same graph, which is kept if it would come out the same. Refuses
 * unknown zones and, unless they may be dropped, trips without a route. Release the table whether
 * or not this succeeds. */
wd_status wd_trip_table_update(wd_trip_table *table, const wd_network *network,
                               const wd_graph *graph, const wd_class *traffic, const bool *barred,
                               const wd_settings *settings, wd_log *log);

/* Frees the table's arrays. */
void wd_trip_table_release(wd_trip_table *table);

/* Warns if the network's file and the demand's declare different numbers of zones. */
void wd_warn_of_zone_counts(const wd_network *network, const wd_demand *demand, wd_log *log);

#endif
