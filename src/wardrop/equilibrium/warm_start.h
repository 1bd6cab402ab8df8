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

/* An arc of the solve's graph, or an element that was cut from it. */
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

/* Makes a warm start with the keys of a problem's arcs and blocks, in their order; the
 * elements that are cut follow the arcs. Its bushes are empty. Its totals are those of `flows`, or
 * 0 if that is NULL. Leaves NULL on failure. */
wd_status wd_warm_start_create(const wd_problem *problem, const double *flows,
                               wd_warm_start **start);

/* Which of a problem's arcs each saved arc stands for. Either may be a chain that the other is only
 * a part of, so an arc goes with the saved one that has the first of its known elements. */
typedef struct {
    int32_t *saved;     /* by arc: its saved arc, or -1 */
    int32_t *first_arc; /* by saved arc: one of its arcs, or -1 */
    int32_t *next_arc;  /* by arc: another of the same saved arc, or -1 */
    size_t link_count;  /* of the network's links that the warm start knows */
} wd_arc_matches;

/* Matches a warm start to a problem. Release the matches whether or not this succeeds. */
wd_status wd_match_arcs(wd_arc_matches *matches, const wd_warm_start *start,
                        const wd_problem *problem);
void wd_arc_matches_release(wd_arc_matches *matches);

/* Returns the saved total of an arc, within what the problem's trips allow; 0 if it has none. */
double wd_saved_total(const wd_arc_matches *matches, const wd_warm_start *start,
                      const wd_problem *problem, int32_t arc);

/* Numbers the keys of a problem's blocks in their order, in an empty `keys`. */
wd_status wd_index_block_keys(const wd_problem *problem, wd_ids *keys);

/* Writes the saved total of each of the problem's arcs, or 0 if it has none. Sets *fits if at least
 * half of the links have one. */
wd_status wd_warm_start_totals(const wd_warm_start *start, const wd_problem *problem,
                               double *totals, bool *fits);

/* Makes a deep copy. NULL gives NULL, as does a failure. */
wd_status wd_warm_start_copy(const wd_warm_start *start, wd_warm_start **copy);

#endif
