/* A bush unpacked into flows by arc, so that it can be walked and changed. */
#ifndef WD_ASSIGN_OPEN_BUSH_H
#define WD_ASSIGN_OPEN_BUSH_H

#include "assign/bush.h"

/* Each thread has its own. */
typedef struct {
    wd_bush_space *space;
    double *flow;       /* by arc; 0 outside the bush */
    double *dust;       /* by arc: a flow up to this is only rounding */
    int32_t *first_arc; /* by vertex: the list of its arcs in the bush, which ends in -1 */
    int32_t *sibling;   /* by arc: the next on that list */

    int32_t *listed; /* every arc that is on a list; those of the stored bush upstream first */
    int32_t listed_count;

    uint8_t *visit; /* scratch for closing, by vertex */
    int32_t *path;
} wd_open_bush;

/* Borrows the space. Release the open bush whether or not this succeeds. */
wd_status wd_open_bush_allocate(wd_open_bush *open, wd_bush_space *space);
void wd_open_bush_release(wd_open_bush *open);

/* Makes it hold no arcs. */
void wd_open_bush_clear(wd_open_bush *open);

/* Unpacks a bush, in place of the one before. */
void wd_bush_open(wd_open_bush *open, const wd_bush *bush, const wd_destination *destination);

/* Adds flow, which may be negative, along a path. */
void wd_open_bush_add(wd_open_bush *open, const int32_t *arcs, int32_t count, double flow);

/* Packs the flows into `bush`, whose routes serve any origin that the flows leave out. Cancels flow
 * that runs in a cycle, and drops the dust that rounding leaves on an emptied arc. */
wd_status wd_bush_close(wd_open_bush *open, wd_bush *bush, const wd_destination *destination);

#endif
