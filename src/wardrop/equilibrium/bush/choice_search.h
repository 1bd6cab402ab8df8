/* Takes bushes apart into their choices (choices.h), and the arcs whose flows no share changes. */
#ifndef WD_EQUILIBRIUM_BUSH_CHOICE_SEARCH_H
#define WD_EQUILIBRIUM_BUSH_CHOICE_SEARCH_H

#include "equilibrium/bush/choices.h"
#include "equilibrium/router.h"

/* Where the bushes come from. */
typedef struct {
    /* Called for each block, in parallel, and may change its bush first. */
    wd_status (*fetch)(void *state, wd_visit visit, const wd_bush **bush);
    void *state;
    /* Optional, by class and arc. The worker's trees then hold the distances at these costs. */
    const double *costs;
} wd_bush_source;

/* Fills a zeroed pool in one pass. Its `of_forks` then follows the blocks and their forks in order,
 * and a choice's branches follow its fork's shares. Adds to `fixed_flows`, which is by class and
 * arc, the trips that take an arc outside any choice. Release the pool whether or not this
 * succeeds. */
wd_status wd_pool_choices(wd_router *router, const wd_bush_source *source, wd_choice_pool *pool,
                          double *fixed_flows);

#endif
