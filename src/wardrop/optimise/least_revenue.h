/* The linear program for the tolls that make given flows an equilibrium and raise the least revenue
 * (Hearn and Ramana, 1998), with any classes and turns. */
#ifndef WD_OPTIMISE_LEAST_REVENUE_H
#define WD_OPTIMISE_LEAST_REVENUE_H

#include "optimise/decision_space.h"

/* One arc of a wd_optimum. */
typedef struct {
    double flow; /* in passenger-car equivalents */
    double time;
    double marginal_time;
    int32_t variable; /* of its toll, or -1 */
} wd_optimal_arc;

/* The flows that the tolls are to bring about, and routes that give them. It owns both. */
typedef struct {
    wd_optimal_arc *arcs;
    wd_warm_start *routes;
} wd_optimum;

/* The size of the program, as a multiple of one that GLPK solves at once. Its time grows about as
 * the square of this. */
double wd_toll_program_effort(const wd_decision_space *space);

/* Refuses what the program cannot state: tolls that are decided together, and a class that does not
 * heed one of the tolls. */
wd_status wd_check_toll_program(const wd_decision_space *space, wd_log *log);

/* Raises the tolls of `point`, which must be at their least and be those of the workspace's
 * problem. If no tolls within the bounds make the flows an equilibrium, these are the ones that
 * leave the least gap. The outcome is converged, stalled, or interrupted if the search was stopped.
 */
wd_status wd_solve_toll_program(const wd_decision_space *space, const wd_optimum *optimum,
                                double *point, wd_outcome *outcome);

#endif
