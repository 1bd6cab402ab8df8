/* A set of values for the options of reading_options.h: what the user has said about files that
 * leave something open. Readers look at its members directly. */
#ifndef WD_FORMATS_READING_H
#define WD_FORMATS_READING_H

#include "formats/reading_options.h"
#include "model/network.h"
#include "support/log.h"
#include "support/text/source.h"
#include "wardrop/reading.h"

/* What the ids in a demand stand for, in the order of the choices of demand-ids. */
typedef enum {
    WD_IDS_AS_THEY_FIT,
    WD_IDS_ARE_ZONES,
    WD_IDS_ARE_NODES
} wd_id_rule;

/* Where a leg of a plan begins and ends, in the order of the choices of trip-ends. */
typedef enum {
    WD_ENDS_BY_DEFAULT, /* at its activities, but at its route's ends where it meets another leg */
    WD_ENDS_AT_ACTIVITIES,
    WD_ENDS_AT_ROUTES
} wd_trip_end_rule;

/* Which of the places on a trip's way it must visit, in the order of the choices of waypoints. */
typedef enum {
    WD_WAYPOINTS_UNSET, /* as WD_WAYPOINTS_STOPS, with warnings */
    WD_WAYPOINTS_STOPS,
    WD_WAYPOINTS_ALL,
    WD_WAYPOINTS_NONE
} wd_waypoint_rule;

/* Which turns a table of movements lists, in the order of the choices of movements. */
typedef enum {
    WD_MOVEMENTS_AS_SPECIFIED,
    WD_MOVEMENTS_ALLOWED,
    WD_MOVEMENTS_BANNED
} wd_movement_rule;

/* A column's name and formula, or a look-up table's path and keys. */
typedef struct {
    char *name;
    char *text;
    wd_place place; /* where it is written; the path is borrowed */
} wd_definition;

typedef WD_LIST(wd_definition) wd_definitions;

/* How to read a table of nodes or of connectors that goes with a link table. */
typedef struct {
    const char *where;
    wd_definitions columns;
    wd_definitions joins;
    wd_place place; /* of its element, if it has one */
} wd_layer_reading;

/* An option that is not set is 0 or NULL. The texts point into `given`. */
struct wd_reading {
    const char *nodes;    /* the path of a file of node positions */
    const char *geometry; /* the path of a file of link shapes */
    const char *zones;    /* the path of a file of zones */
    const char *mode;     /* a list with commas, or "all" */
    const wd_unit *length_unit;
    const wd_unit *speed_unit;
    double lane_capacity; /* vehicles an hour */
    double default_speed; /* in the network's unit of speed */
    wd_centroid_rule centroids;
    bool repair;
    bool header_units;
    const char *time_column;
    wd_movement_rule movements;
    const char *demand_period; /* its name or its number */
    double time_of_day[2];     /* seconds after midnight */
    unsigned day;              /* 1 for Sunday to 7 for Saturday, and 8 for a holiday */
    const char *where;
    size_t last_zone;
    wd_definitions columns; /* those that Wardrop knows have their names in lower case */
    wd_definitions joins;
    wd_definitions parts;   /* further files of the network, in order; their texts are empty */
    double snap_tolerance;  /* in the unit of the coordinates */
    const char *connectors; /* the path of a table of them */
    wd_layer_reading node_layer;
    wd_layer_reading connector_layer;
    const char *delay;
    const char *attributes; /* this and the next are lists with commas */
    const char *group_by;
    wd_place place;   /* of the element that gives the options, if one does */
    bool in_scenario; /* which may yet say more about the links, and reviews them at its end */

    wd_id_rule demand_ids;
    const char *matrix;
    const char *lookup;
    bool nan_as_zero;
    const char *leg_mode;   /* a list with commas */
    const char *facilities; /* the path of a file of them */
    wd_trip_end_rule trip_ends;
    wd_waypoint_rule waypoints;
    bool route_shares;
    bool for_scenario; /* which may yet state the period */
    bool of_costs;     /* the matrix holds costs in place of trips; see common/cost_cells.h */
    double window[2];  /* seconds after midnight: from the first, and before the second */
    double sample;     /* the share of all trips that the file holds */
    double hours;      /* the length of the period */

    /* Borrowed, or NULL. An OMX file is left open here, so that further matrices can be read from
     * it without loading it again. Its path must last as long. */
    wd_source *kept_file;

    const char *layer;  /* of a file that has several, unless its path names one */
    const char *ignore; /* patterns of the unread parts not to warn of, with commas */

    /* By wd_option_id: "name=value" as it was set, or NULL. Results record these for a rerun. */
    char *given[WD_READING_OPTIONS];
};

/* Sets an option as wd_reading_set does, for a value that stands at `place` in a file, which a
 * refusal names. A failure leaves the earlier value. */
wd_status wd_reading_set_at(wd_reading *reading, const char *name, const char *value,
                            wd_place place, wd_log *log);

/* Adds a formula to one of a reading's lists of columns, and refuses one that is malformed. The
 * texts are copied. */
wd_status wd_define_column(wd_definitions *columns, wd_slice name, const char *formula,
                           wd_place place, wd_log *log);

/* Adds a look-up table to one of a reading's lists of joins. The texts are copied. Fails only when
 * memory runs out. */
wd_status wd_define_join(wd_definitions *joins, wd_slice path, const char *keys, wd_place place);

/* Returns the last formula for the column with exactly this name, or NULL. */
const wd_definition *wd_reading_column(const wd_reading *reading, const char *name);

/* Adds every option that is set to a list, as "name=value". Fails only when memory runs out. */
wd_status wd_reading_describe(const wd_reading *reading, wd_ids *options);

/* Whether only the trips that leave in a window of time are wanted. */
static inline bool wd_reading_has_window(const wd_reading *reading) {
    return reading->window[1] > 0;
}

#endif
