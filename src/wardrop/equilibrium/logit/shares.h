/* Logit choice among all the routes of one bush, without listing them (Dial, 1971). A route's part
 * of its trips is proportional to exp(-theta * its cost). The "logsum" of a vertex is
 *
 *     S = -log(sum over its routes of exp(-theta * cost)) / theta,
 *
 * and an arc's share of its tail's traffic is exp(-theta * (cost + S(head) - S(tail))). Only
 * differences from a fork's best arc are exponentiated, so nothing overflows.
 *
 * Costs, changes and sums are by arc. The other arrays are by vertex. */
#ifndef WD_EQUILIBRIUM_LOGIT_SHARES_H
#define WD_EQUILIBRIUM_LOGIT_SHARES_H

#include "equilibrium/bush/bush.h"

/* One class's choice of routes to one destination. */
typedef struct {
    const wd_graph *graph;
    const wd_destination *destination;
    wd_bush *bush;
    double theta;
} wd_logit_choice;

/* Sets the bush's shares for these costs, and writes the logsum of each of its vertices. */
void wd_logit_share(const wd_logit_choice *choice, const double *costs, double *logsums);

/* Adds to `sums` the rate at which the flows fall as the costs rise by `changes`. That is theta
 * times the covariance of the arcs' flows, times the changes. `scratch` has room for three values
 * by vertex. */
void wd_logit_add_response(const wd_logit_choice *choice, const double *changes, double *scratch,
                           double *sums);

/* Adds to `sums` an upper bound on the diagonal of that matrix. `scratch` is as above. */
void wd_logit_add_own_response(const wd_logit_choice *choice, double *scratch, double *sums);

/* Moves the shares as these changes of the costs would, to first order. Unlike new costs, the
 * changes may be smaller than the rounding of a route's cost. `scratch` is as above. */
void wd_logit_shift_shares(const wd_logit_choice *choice, const double *changes, double *scratch);

#endif
