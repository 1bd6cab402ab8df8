/* What a workspace remembers of the pivots that it has solved, so that the variants of a sweep and
 * the solves of a program share one solve of their base. demand/pivot.h fills it in. */
#ifndef WD_EQUILIBRIUM_SOLVED_PIVOTS_H
#define WD_EQUILIBRIUM_SOLVED_PIVOTS_H

#include "equilibrium/warm_start.h"

typedef struct {
    wd_pivot *pivot;      /* a share of it */
    wd_settings settings; /* that it was solved with */
    wd_outcome outcome;
    wd_ids zones;
    double *costs;         /* by its class, destination and origin; not finite without a route */
    wd_warm_start *routes; /* NULL if its method keeps none */
} wd_solved_pivot;

/* One for each period at most. */
typedef WD_LIST(wd_solved_pivot) wd_solved_pivots;

static inline void wd_solved_pivot_release(wd_solved_pivot *solved) {
    wd_pivot_drop(solved->pivot);
    wd_ids_release(&solved->zones);
    free(solved->costs);
    wd_warm_start_destroy(solved->routes);
}

#endif
