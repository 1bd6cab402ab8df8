/* The network as its file gave it: nodes, links and turns, with their ids. The readers in formats/
 * fill it through the functions here, and the solvers work on a routing graph that is built from
 * it. Nodes and links are numbered from 0, in the same order as their ids in node_ids and link_ids.
 *
 * A function here that takes no log fails only when memory runs out. */
#ifndef WD_MODEL_NETWORK_H
#define WD_MODEL_NETWORK_H

#include "model/attributes.h"
#include "model/delay.h"
#include "model/give_way.h"
#include "model/link_index.h"
#include "model/link_outputs.h"
#include "model/notes.h"
#include "model/stated_classes.h"
#include "model/units.h"
#include "support/suggest.h"
#include "wardrop/network.h"

/* A junction, or a place where trips begin and end. */
typedef struct {
    bool closed; /* to through traffic: trips may only begin or end here */
    bool zone;   /* declared as one; wd_network_is_zone has the whole rule */
    double x;    /* NaN if unknown */
    double y;
    int32_t area;  /* in the network's areas, or -1 */
    int32_t delay; /* of through traffic: 0, or 1 + a link of the network's turn_delays */
} wd_node;

/* A position, in the network's coordinate system. */
typedef struct {
    double x;
    double y;
} wd_point;

/* One direction of a road. */
typedef struct {
    int32_t from; /* nodes */
    int32_t to;
    wd_delay delay; /* with the capacity per hour */
    double length;  /* in the network's length_unit */
    double toll;
    double lanes;          /* NaN if unknown */
    double preload;        /* fixed traffic, in passenger-car equivalents over the period */
    int32_t type;          /* in the network's type_ids; -1 if it has none */
    bool closed;           /* to all traffic */
    size_t line;           /* in the network's file; 0 if it was added later */
    uint32_t barred_modes; /* bit i is set if mode i of the network may not use it */

    /* Its file gives it no capacity, so a built-in delay function leaves its time constant. */
    bool unlimited;
    bool stated_unlimited; /* its file says that this is meant */

    size_t first_point; /* of its shape, ends included, in the network's points */
    size_t point_count; /* 0 if it has no shape */

    bool connector; /* a reader added it, to join a centroid to the roads */
    int32_t served; /* the one link that such a connector leads to or from, or -1 */
} wd_link;

/* A rule for the movement from one link onto another that leaves its end. A turn that the network
 * does not list is allowed and free. A rule is for all traffic unless it names modes or a class,
 * and for the traffic that it is for, it overrides every earlier one. So "banned, but for buses" is
 * a ban for all, and then a penalty of 0 for that mode. Initialise one by its members' names. */
typedef struct {
    int32_t from;
    int32_t to;
    double penalty; /* a time; infinite for a ban */
    uint32_t modes; /* 0, or the bits of the network's modes that alone it is for */
    int32_t
        only_class; /* 0, or 1 + the number in the network's turn_classes of the one it is for */
    /* 0, or 1 + a link of the network's turn_delays, whose time adds to the penalty. All traffic
     * shares a delay: only a rule for all may have one, and only such a rule removes it. */
    int32_t delay;
} wd_turn;

/* Returns whether a rule is for all traffic. */
static inline bool wd_turn_is_for_all(wd_turn turn) {
    return turn.modes == 0 && turn.only_class == 0;
}

/* Whether routes may pass through zones: as the file says, always or never. */
typedef enum {
    WD_CENTROIDS_FROM_FILE,
    WD_CENTROIDS_OPEN,
    WD_CENTROIDS_CLOSED
} wd_centroid_rule;

/* The node "zone:7" is the centroid of zone 7. See centroids.h. */
#define WD_CENTROID_PREFIX "zone:"

enum {
    WD_MAX_MODES = 32 /* the bits of barred_modes */
};

struct wd_network {
    wd_ids node_ids;
    wd_ids link_ids;
    WD_LIST(wd_node) nodes;
    WD_LIST(wd_link) links;
    WD_LIST(wd_turn) turns;
    wd_ids turn_classes;     /* the names of the classes that have turns of their own */
    wd_network *turn_delays; /* owned, or NULL; see turn_delays.h */
    wd_give_ways give_ways;
    wd_link_index link_index;
    wd_ids type_ids;        /* the names of the link types */
    WD_LIST(void *) tables; /* owns each wd_delay_table that the links' delays point to */
    wd_ids delay_formulas;
    wd_attributes attributes; /* a row for each link: all that its file says of it */
    wd_link_outputs outputs;
    size_t links_of_last_element; /* the 1 or 2 that a <link> added, for the elements within it */
    /* Static, or NULL: why its file has no delay functions, until a <delay> gives some. */
    const char *missing_delays;
    unsigned columns_not_given; /* by a link table: 1 << wd_link_column each */

    /* The zones are the nodes declared as such, and the ids from 1 to numbered_zones whether or
     * not a link touches them. A network that names no zones lets trips use any node. */
    bool names_zones;
    uint64_t numbered_zones;
    uint64_t declared_zones;        /* the count that the file states, or 0 */
    wd_ids centroid_zones;          /* the zones that have a node "zone:<id>" */
    WD_LIST(int32_t) centroids;     /* the node of each of those zones */
    wd_centroid_rule centroid_rule; /* as it was read with */
    wd_ids areas; /* groups of nodes, until the demand shows whether they are its zones */

    wd_ids modes;               /* that it was read for; none if the format has no modes */
    bool modes_are_codes;       /* so that their case counts, and no other word means one */
    WD_LIST(double) mode_times; /* by link and then mode; 0 or missing where a mode has none */
    WD_LIST(wd_point) points;   /* the shapes of all links, end to end */
    wd_point offset;            /* by which the file's own coordinates exceed these, as in SUMO */
    char *crs;                  /* such as "EPSG:4326"; NULL if unknown */
    const wd_unit *length_unit; /* NULL if unknown */
    bool in_minutes;            /* its times are known to be minutes */
    double hours;               /* of the period that it was made for; 0 if it does not say */
    double toll_factor;         /* the time that a unit of toll is worth, as the file states */
    double distance_factor;     /* the time that a unit of length is worth, as the file states */

    wd_stated_classes stated; /* the classes that its files describe */
    char *demand_path;        /* of the trips that its file or folder holds too, or NULL */
    size_t revision;          /* counts the changes made through wardrop/build.h */
    wd_provenance file;
    wd_notes notes;
};

/* Sets *node to the node with this id. If there is none, adds one that is open to through traffic
 * and has no position. */
wd_status wd_network_intern_node(wd_network *network, wd_slice id, int32_t *node);

/* Adds a link at the next index. The caller must know that its id is new. */
wd_status wd_network_append_link(wd_network *network, wd_slice id, wd_link link);

/* Adds a link at the next index, or refuses at `place` an id that is taken. */
wd_status wd_network_add_new_link(wd_network *network, wd_slice id, wd_link link, wd_place place,
                                  wd_log *log);

/* Adds a node at the next index, or refuses at `place` an id that is taken. If either coordinate is
 * NaN, the node has no position. */
wd_status wd_network_add_new_node(wd_network *network, wd_slice id, wd_point point, wd_place place,
                                  wd_log *log);

/* Adds a new node with the position and the `zone` and `closed` flags of `node`, or refuses an id
 * that is taken. `of_file` says that the network's own file declares it: a zone that is added later
 * does not stop trips from using any node of a file that names no zones. */
wd_status wd_network_declare_node(wd_network *network, wd_slice id, wd_node node, bool of_file,
                                  wd_place place, wd_log *log);

/* Appends a turn. Refuses links that do not meet, and warns if they meet at a closed node. */
wd_status wd_network_add_turn(wd_network *network, wd_turn turn, wd_place place, wd_log *log);

/* Gives a mode, by its number in `modes`, a free-flow time of its own on a link. A mode can only be
 * slower than the link, so the link must have the time of its fastest mode. The difference is a
 * constant on top of the link's time at every flow. It holds for the classes of that mode, and for
 * every class if the network has no other. All modes must be known before the first call. */
wd_status wd_network_set_mode_time(wd_network *network, size_t link, int32_t mode, double time);

/* Returns the longest time that wd_network_set_mode_time has given a link for any of the modes in a
 * mask, or 0. */
double wd_network_mode_time(const wd_network *network, size_t link, uint32_t modes);

/* Returns an empty delay table with room for `room` points, which the network owns; or NULL when
 * memory runs out. */
wd_delay_table *wd_network_add_table(wd_network *network, size_t room);

/* Returns whether trips may begin and end at the zone with this id. If so, *node is its centroid or
 * its own node, or -1 for a numbered zone that no link touches. */
bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node);

/* Returns whether trips may begin and end at a node, as at any if the network names no zones. */
bool wd_network_is_zone(const wd_network *network, int32_t node);

/* Returns whether the network names zones, and this node is one of them. */
static inline bool wd_network_is_named_zone(const wd_network *network, int32_t node) {
    return network->names_zones && wd_network_is_zone(network, node);
}

/* Returns the id that trips call a node by: its own, less any WD_CENTROID_PREFIX. */
const char *wd_network_zone_id(const wd_network *network, int32_t node);

/* Removes all areas, so that no node belongs to one. */
void wd_network_forget_areas(wd_network *network);

/* Returns whether any node that traffic may pass through has a delay. */
bool wd_network_has_node_delays(const wd_network *network);

/* Returns whether any node has a position. */
bool wd_network_has_positions(const wd_network *network);

/* Returns whether all positions could be longitudes and latitudes, and no other system is named. */
bool wd_network_is_geographic(const wd_network *network);

/* Sets the coordinate reference system. "4326" and "epsg:4326" both become "EPSG:4326", and empty
 * text makes it unknown. */
wd_status wd_network_set_crs(wd_network *network, wd_slice crs);

#endif
