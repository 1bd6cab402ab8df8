/* Finds links by their two nodes, by their type, and as the opposite direction of another, in a
 * time that does not grow with the network. The index is made on demand, so a network that is only
 * read and solved has none: call wd_network_index_links before any other function here, and again
 * once links have been added. */
#ifndef WD_MODEL_LINK_INDEX_H
#define WD_MODEL_LINK_INDEX_H

#include "support/hash_index.h"
#include "support/log.h"
#include "support/memory.h"
#include "support/slice.h"
#include "wardrop/network.h"

/* The second direction of the two-way link "7" is the link "7:reverse". */
#define WD_REVERSE_SUFFIX ":reverse"

/* The ends of the chain of one type's links; -1 while it has none. */
typedef struct {
    int32_t first;
    int32_t last;
} wd_type_chain;

/* A zeroed index is empty. */
typedef struct {
    wd_hash_index by_ends;
    WD_LIST(int32_t) next_of_type; /* by link, for all that are indexed; -1 after the last */
    WD_LIST(wd_type_chain) types;
} wd_link_index;

/* Frees the index's memory. */
void wd_link_index_release(wd_link_index *index);

/* Adds the links that the network's index lacks. Fails only when memory runs out. */
wd_status wd_network_index_links(wd_network *network);

/* Returns the first link of a type, or -1. */
int32_t wd_first_link_of_type(const wd_network *network, int32_t type);

/* Returns the next link that has the type of this one, or -1. */
int32_t wd_next_link_of_type(const wd_network *network, int32_t link);

/* Returns each link from one node to another, in no particular order, and then -1. *probe must
 * start at 0. */
int32_t wd_next_link_between(const wd_network *network, int32_t from, int32_t to, size_t *probe);

/* Calls `visit` with the two links of each turn that runs through three nodes in order, of which
 * parallel links make several. Returns its first failure. The links must be indexed. */
wd_status wd_visit_turns_through(const wd_network *network, const int32_t nodes[3],
                                 wd_status (*visit)(void *state, int32_t from, int32_t to),
                                 void *state);

/* Returns whether any link runs from one node to another. */
bool wd_network_joins(const wd_network *network, int32_t from, int32_t to);

/* Sets *link to the one link from a node to another, both given by id. With `either_way`, one that
 * runs back will do if there is none. Refuses if there is no link, or if there are several, which
 * it lists. */
wd_status wd_network_link_between(const wd_network *network, wd_slice from, wd_slice to,
                                  bool either_way, wd_place place, int32_t *link, wd_log *log);

/* Returns a link's twin, or -1. Twins are two directions that the file gave one id, so that a user
 * may take them for one link. The second has WD_REVERSE_SUFFIX or "@<line>" after that id. */
int32_t wd_network_twin(const wd_network *network, int32_t link);

/* Returns whether an id has the suffix of a second twin, and so can only mean one direction. */
bool wd_is_id_of_second_twin(wd_slice id);

/* Sets *opposite to the link that runs back along the same road, or to -1 if the road is one-way.
 * That is the link's twin, or the one whose id differs by a '-' in front, as in SUMO, or else the
 * only link back that is no such partner of another. Refuses if several fit, which it lists. */
wd_status wd_network_opposite(const wd_network *network, int32_t link, wd_place place,
                              int32_t *opposite, wd_log *log);

#endif
