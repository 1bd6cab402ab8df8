/* A scenario's <decide> as a function to minimise. It has a variable for each decision, or for each
 * run of them that are decided together, and a "point" has a value for each variable. The objective
 * is the total time at equilibrium plus the decisions' costs. The space remembers the best point
 * that it has been asked about. */
#ifndef WD_OPTIMISE_DECISION_SPACE_H
#define WD_OPTIMISE_DECISION_SPACE_H

#include "equilibrium/workspace.h"
#include "run/search.h"

/* A zeroed one may be released. */
typedef struct {
    wd_search *search;
    wd_log *log;
    const wd_decision *decisions; /* the search's scenario's */
    size_t decision_count;
    size_t *variable_of; /* by decision */
    wd_workspace *workspace;

    size_t size;   /* the number of variables */
    double *lower; /* by variable, as are the next three */
    double *upper; /* may be infinite */
    double *spans; /* finite and above 0: how far above `lower` it is worth looking at first */
    double *best;  /* at first, the point nearest to the scenario as it stands */

    double objective_before; /* of the scenario as it stands */
    double best_objective;   /* infinite until a point has been evaluated */
    double lower_bound;      /* NaN until one is known */
    double *by_link;         /* scratch */
} wd_decision_space;

/* Makes the space and solves the scenario as it stands. The decisions must have been checked.
 * Release the space whether or not this succeeds. */
wd_status wd_decision_space_create(wd_decision_space *self, wd_search *search, wd_log *log);
void wd_decision_space_release(wd_decision_space *self);

/* What a decision adds to the objective at a value, and the derivative of that, which is finite. */
double wd_decision_cost(const wd_decision *decision, double value);
double wd_decision_marginal_cost(const wd_decision *decision, double value);

/* The property of a link that a decision sets, and what it sets it to at a value. */
static inline wd_link_property wd_decision_property(const wd_decision *decision) {
    return decision->kind == WD_DECIDE_TOLL ? WD_LINK_TOLL : WD_LINK_CAPACITY;
}
double wd_decision_link_value(const wd_decision_space *self, const wd_decision *decision,
                              double value);

/* Gives the workspace's network one decision's value, or those of a whole point. */
wd_status wd_decision_apply(const wd_decision_space *self, const wd_decision *decision,
                            double value);
wd_status wd_decision_space_apply(const wd_decision_space *self, const double *point);

/* The sum of the decisions' costs at a point. */
double wd_decision_space_cost(const wd_decision_space *self, const double *point);

/* Solves the equilibrium at a point, and notes a step of the search if that is the best so far.
 * The objective is NaN if the solve was stopped or did not converge. */
wd_status wd_decision_space_evaluate(wd_decision_space *self, const double *point,
                                     double *objective);

/* Writes the objective's gradient at the point that was evaluated last. */
wd_status wd_decision_space_differentiate(wd_decision_space *self, const double *point,
                                          double *gradient);

/* An objective within this share of the lower bound is proved to be the least. */
#define WD_PROOF_TOLERANCE 1e-6

/* Whether an objective meets the lower bound, to a relative tolerance. */
static inline bool wd_meets_bound(const wd_decision_space *self, double objective,
                                  double tolerance) {
    return objective - self->lower_bound <= tolerance * self->lower_bound;
}

/* Whether the best point is so near the lower bound that there is nothing left to look for. */
static inline bool wd_decision_space_is_settled(const wd_decision_space *self) {
    return wd_meets_bound(self, self->best_objective, 1e-8);
}

/* Whether the classes that have trips differ in their passenger-car equivalents. */
bool wd_has_mixed_pce(const wd_problem *problem);

/* About what a solve costs: the number of arcs times that of blocks. */
static inline double wd_decision_space_work(const wd_decision_space *self) {
    const wd_problem *problem = &self->workspace->problem;
    return (double)problem->graph.arc_count * (double)problem->block_count;
}

/* The most iterations that one descent may take, which are fewer on a large network. */
int wd_decision_space_iterations(const wd_decision_space *self);

#endif
