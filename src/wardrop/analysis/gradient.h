/* The inside of the gradients of wardrop/sensitivity.h. */
#ifndef WD_ANALYSIS_GRADIENT_H
#define WD_ANALYSIS_GRADIENT_H

#include "equilibrium/derivatives/adjoint.h"
#include "wardrop/sensitivity.h"

struct wd_gradient {
    wd_workspace *workspace; /* borrowed */
    size_t solve_number;     /* of the workspace, when the gradient was made */
    double *per_flow;        /* by class and arc, per passenger-car equivalent */
    bool is_of_total_time;   /* which depends on the links' times directly too */
    wd_adjoint adjoint;
};

/* Differentiates a function of the flows on all arcs, turns among them. `per_flow` is by class and
 * arc, per passenger-car equivalent, as equilibrium/problem.h lays flows out. Leaves NULL on
 * failure. */
wd_status wd_differentiate_by_arcs(wd_workspace *workspace, const double *per_flow,
                                   wd_gradient **gradient, wd_log *log);

/* Refuses a method that keeps no routes, since derivatives are worked out from those, and a
 * scenario whose responses have no derivatives. */
wd_status wd_check_differentiable(const wd_scenario *scenario, const wd_settings *settings,
                                  wd_log *log);

#endif
