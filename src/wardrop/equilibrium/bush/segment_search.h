/* Finds the segment pairs of one destination, and their claims on its flow.
 *
 * The "heaviest" arc of a vertex is the one with the most of this destination's flow, and the
 * heaviest route follows such arcs. There are two kinds of segment pair. Both begin with an arc of
 * the bush, from v to w, and go on from w by the heaviest route. They differ in their other side:
 *
 *     v ---> w ==> heaviest route ==> m        v ---> w ==> heaviest route ==> m
 *      \                              ^         \                              ^
 *       +====== heaviest route =======+          +------- shortest path -------+
 *
 *      at a fork, for each lighter arc           for an arc that is a detour
 *
 * Those at forks span all the ways in which flow can move within the bush. Those at detours lead
 * flow onto shorter routes, which is how a bush gains arcs.
 *
 * A detour is an arc with flow and a positive reduced cost: its cost, plus the distance from its
 * head, less that from its tail. Flow times reduced cost is the arc's "excess", and all arcs'
 * excesses add up to the destination's part of the gap. */
#ifndef WD_EQUILIBRIUM_BUSH_SEGMENT_SEARCH_H
#define WD_EQUILIBRIUM_BUSH_SEGMENT_SEARCH_H

#include "equilibrium/bush/bush.h"
#include "equilibrium/bush/claims.h"

/* What the search knows of a vertex. The last two members are stale outside the bush. */
typedef struct {
    double flow;           /* its traffic while the bush is loaded, and 0 at all other times */
    int32_t heaviest;      /* the position in the bush of its heaviest arc; -1 at the destination */
    int32_t heaviest_head; /* that arc's head, kept here to spare the walks a look-up */
} wd_search_vertex;

/* A "walk" traces the two sides of one segment pair, from where they part until they meet. It
 * leaves this at each vertex. */
typedef struct {
    uint32_t walk;  /* the number of the last walk that came by */
    int32_t length; /* the arcs that it took that walk to get here */
    /* Walks overlap, so the first arc of the shortest path is kept once one has asked for it. */
    int32_t next;
    int32_t next_head; /* 1 + that arc's head; 0 if it is not known, as between blocks */
} wd_walk_mark;

/* The search's scratch space. Each thread has its own. */
typedef struct {
    const wd_graph *graph;
    /* Where segment pairs are appended. It is borrowed, and set by the caller. */
    wd_segment_pair_list *found;
    wd_search_vertex *vertices; /* by vertex */
    wd_walk_mark *marks;        /* by vertex */
    int32_t *asked;             /* the vertices whose `next` is known */
    int32_t asked_count;
    uint32_t walk;       /* numbers the walks, so that their marks need no clearing */
    int32_t *candidates; /* the positions that segment pairs may begin at, upstream first */
    double *excesses;    /* by candidate */
    /* The present walk's two paths. A heaviest route has positions in the bush, and a shortest path
     * has arcs. */
    int32_t *segments[2];
    int32_t lengths[2]; /* of those paths, up to where they meet */
    wd_claim_space claims;
} wd_segment_search;

/* Allocates the scratch space for searches in `graph`. Release it whether or not this succeeds. */
wd_status wd_segment_search_allocate(wd_segment_search *search, const wd_graph *graph);

/* Frees the search's own arrays, and not `found`. A zeroed search may be released. */
void wd_segment_search_release(wd_segment_search *search);

/* One block, and the costs and shortest paths that it is compared with. Arrays are by arc. */
typedef struct {
    wd_bush bush;
    const wd_destination *destination;
    const wd_trees *trees;       /* on which wd_next_arc may be called */
    int lane;                    /* the destination's, in the trees */
    const double *costs;         /* its class's, at which the trees were found */
    const double *first_charges; /* the first class's */
    const double *charges;       /* its class's, or NULL if they equal the first class's */
    /* A detour gets a segment pair if its excess is at least this share of the detours' mean. */
    double least_excess_share;
    /* The block's retained segment pairs, as indices in a list. */
    const wd_segment_pair_list *retained;
    const int32_t *retained_indices;
    size_t retained_count;
} wd_search_inputs;

/* Appends to search->found the segment pairs of the bush: one for each arc that is not its tail's
 * heaviest, one for each detour with enough excess, and each retained one of which the bush has
 * just one side. It replaces `claims` by theirs; a side with
 * a claim has no `movable` yet. Fails only for lack of memory. */
wd_status wd_find_segment_pairs(wd_segment_search *search, const wd_search_inputs *inputs,
                                wd_claims *claims);

#endif
