/* The network as its file gave it. */
#ifndef WD_MODEL_NETWORK_H
#define WD_MODEL_NETWORK_H

#include "base/suggest.h"
#include "model/delay.h"
#include "model/provenance.h"
#include "wardrop/network.h"

typedef struct {
    bool closed; /* to through traffic: trips may only begin or end here */
    bool zone;   /* declared as one */
    double x;    /* NaN if unknown */
    double y;
} wd_node;

typedef struct {
    int32_t from;
    int32_t to;
    wd_delay delay;
    double length;
    double toll;
    double lanes;   /* NaN if unknown */
    double preload; /* fixed traffic, in passenger-car equivalents over the period */
    int32_t type;   /* in the network's type_ids; -1 if it has none */
    bool closed;
    size_t line; /* in the network's file; 0 if a scenario added it */
} wd_link;

/* From one link onto another that leaves its end. A later entry overrides an earlier one. */
typedef struct {
    int32_t from;
    int32_t to;
    double penalty; /* infinite for a ban */
} wd_turn;

struct wd_network {
    wd_ids node_ids;
    wd_ids link_ids;
    WD_LIST(wd_node) nodes;
    WD_LIST(wd_link) links;
    WD_LIST(wd_turn) turns;
    wd_ids type_ids;
    WD_LIST(void *) tables; /* that the links' delays point to */

    /* The zones are the nodes declared as such, and the ids from 1 to this whether or not a link
     * touches them. A network that names no zones lets trips use any node. */
    bool names_zones;
    uint64_t numbered_zones;
    double toll_factor;
    double distance_factor;

    wd_provenance file;
    wd_provenance node_file;
};

/* An empty network, or NULL when memory runs out. */
wd_network *wd_network_create(void);

/* Finds the node, or adds it as open to through traffic. */
wd_status wd_network_add_node(wd_network *network, wd_slice id, int32_t *node);

/* The id must be new. */
wd_status wd_network_add_link(wd_network *network, wd_slice id, wd_link link);

/* The one link between two nodes, or a refusal that lists the ids if there are several. */
wd_status wd_network_link_between(const wd_network *network, wd_slice from, wd_slice to,
                                  wd_place place, int32_t *link, wd_log *log);

/* Whether trips may use this id. If so, *node is its node, or -1 if no link touches it. */
bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node);

#endif
