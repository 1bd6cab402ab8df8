/* Shortest paths to a batch of destinations: the interface that both oracles implement. */
#ifndef WD_PATHS_ORACLE_H
#define WD_PATHS_ORACLE_H

#include "paths/graph.h"
#include "wardrop/settings.h"

/* Destinations per batch. One vertex's distances fill one cache line. */
enum {
    WD_LANES = 8
};

/* A batch's trees, and the scratch space to find them. Each thread has its own. */
typedef struct {
    /* Both are by vertex, then lane. Where the destination cannot be reached, the distance is
     * infinite. There and at the destination the next arc is -1. From any other vertex the next
     * arcs lead to the destination without a cycle, even over arcs that cost nothing. */
    double (*distance)[WD_LANES];
    int32_t (*next)[WD_LANES];

    bool *marks; /* by vertex; all false between searches */
    int32_t *pending;
} wd_trees;

/* Release the trees whether or not this succeeds. */
wd_status wd_trees_allocate(wd_trees *trees, const wd_graph *graph);
void wd_trees_release(wd_trees *trees);

typedef struct {
    int32_t destinations[WD_LANES]; /* through vertices or sinks */
    int count;
    bool distances_only; /* leaves the next arcs undefined */
} wd_batch;

typedef struct {
    void *state;
    /* One cost per arc, not negative, and infinite if it is barred. They are copied. */
    void (*set_costs)(void *state, const double *costs);
    /* Several threads may search at once. */
    wd_status (*search)(const void *state, const wd_batch *batch, wd_trees *trees);
    void (*release)(void *state);
} wd_path_oracle;

/* The oracle borrows the graph. Release it whether or not this succeeds. */
wd_status wd_path_oracle_create(wd_path_oracle *oracle, wd_oracle kind, const wd_graph *graph);
void wd_path_oracle_release(wd_path_oracle *oracle);

#endif
