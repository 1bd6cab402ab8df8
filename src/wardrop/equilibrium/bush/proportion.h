/* Equilibrium fixes link totals, but not whose flow they are. Of all the ways to divide them, the
 * one of greatest entropy is unique, and splits every destination and class in the same proportions
 * between two equal segments (Bar-Gera, 2010). In it, a route's share of its trips goes with the
 * product of one weight per arc. This finds those weights.
 *
 * It runs once, after the sweeps have converged, and only where results tell flows apart: by class,
 * by turn or by route. */
#ifndef WD_EQUILIBRIUM_BUSH_PROPORTION_H
#define WD_EQUILIBRIUM_BUSH_PROPORTION_H

#include "equilibrium/bush/block_pairwise.h"

/* The shares of greatest entropy, until the bushes take them. */
typedef struct wd_division wd_division;

/* Divides the bushes' flows, which are close to equilibrium with this relative gap, and replaces
 * `flows` by the result. Its totals only come close to the old ones, so its gap must be measured
 * anew. The bushes gain routes, but carry the old flows until the division is applied. The router's
 * `abandon` cuts this short without an error. Destroy the division whether or not this succeeds. */
wd_status wd_divide_in_proportion(wd_block_pairwise *method, wd_router *router, double relative_gap,
                                  double *flows, wd_division **division);

/* Gives the bushes the division's shares. They must not have changed since it was made. */
void wd_division_apply(const wd_division *division);

/* Frees the division. Accepts NULL. */
void wd_division_destroy(wd_division *division);

#endif
