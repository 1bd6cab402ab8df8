/* The network as its file gave it. */
#ifndef WD_MODEL_NETWORK_H
#define WD_MODEL_NETWORK_H

#include "base/ids.h"
#include "model/delay.h"
#include "model/provenance.h"
#include "wardrop/network.h"

typedef struct {
    bool closed; /* to through traffic: trips may only begin or end here */
    double x;    /* NaN if unknown */
    double y;
} wd_node;

typedef struct {
    int32_t from;
    int32_t to;
    wd_delay delay;
    double length;
    double toll;
    size_t line; /* in the network's file */
} wd_link;

struct wd_network {
    wd_ids node_ids;
    wd_ids link_ids;
    WD_LIST(wd_node) nodes;
    WD_LIST(wd_link) links;

    /* If not 0, the zones are the ids from 1 to this, whether or not a link touches them.
     * Otherwise trips may use any node. */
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

/* Whether trips may use this id. If so, *node is its node, or -1 if no link touches it. */
bool wd_network_find_zone(const wd_network *network, const char *id, int32_t *node);

#endif
