/* A warm start: the routes of a solve, cut loose from its graph so that a changed scenario can
 * start from them. Arcs and blocks are named by keys that are made of ids, and so outlast edits.
 *
 * It only suggests routes. One that was read from a file may hold anything, so bush/restore.c
 * checks every bush, loads the trips anew, and leaves the gap to be measured anew. */
#ifndef WD_EQUILIBRIUM_WARM_START_H
#define WD_EQUILIBRIUM_WARM_START_H

#include "equilibrium/bush/bush.h"
#include "equilibrium/problem.h"
#include "wardrop/workspace.h"

typedef struct {
    size_t key;   /* where it begins in the warm start's `keys` */
    double total; /* the flow of all classes */
} wd_saved_arc;

typedef struct {
    size_t key;
    wd_bush bush; /* its arcs are indices into the warm start's `arcs` */
} wd_saved_block;

struct wd_warm_start {
    char *path;      /* of the file that it was read from, or NULL */
    wd_letters keys; /* each with its terminator */
    WD_LIST(wd_saved_arc) arcs;
    WD_LIST(wd_saved_block) blocks;
};

/* The text of an arc's or a block's key. */
static inline const char *wd_warm_start_key(const wd_warm_start *start, size_t key) {
    return start->keys.items + key;
}

/* Makes a warm start with the keys of a problem's arcs and blocks, in their order. Its bushes are
 * empty. Its totals are those of `flows`, or 0 if that is NULL. Leaves NULL on failure. */
wd_status wd_warm_start_create(const wd_problem *problem, const double *flows,
                               wd_warm_start **start);

/* Writes the saved total of each of the problem's arcs, or 0 if it has none. Sets *fits if at least
 * half of the links have one. */
wd_status wd_warm_start_totals(const wd_warm_start *start, const wd_problem *problem,
                               double *totals, bool *fits);

/* Makes a deep copy. NULL gives NULL, as does a failure. */
wd_status wd_warm_start_copy(const wd_warm_start *start, wd_warm_start **copy);

#endif
