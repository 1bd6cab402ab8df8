/* The part of a bush from its forks on. Only its flows change with the shares, and it is often
 * small. */
#ifndef WD_ASSIGN_FORKED_PART_H
#define WD_ASSIGN_FORKED_PART_H

#include "assign/bush.h"

/* A zeroed one is empty. */
typedef struct {
    wd_bush bush;          /* borrows the whole bush's shares */
    wd_destination inflow; /* where traffic enters the part */
    int32_t *origins;      /* what the inflow points to */
    double *trips;
} wd_forked_part;

/* Adds the flows of the rest of the bush to `fixed_flows`. Release the part whether or not this
 * succeeds. */
wd_status wd_forked_part_cut(wd_forked_part *part, wd_bush_space *space, const wd_bush *bush,
                             const wd_destination *destination, double *fixed_flows);
void wd_forked_part_release(wd_forked_part *part);

#endif
