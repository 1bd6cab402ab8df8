/* Derivatives of an equilibrium: how a function of the link flows responds to a small change of the
 * network or the trips, with drivers rerouting. One linear solve gives the response to every link
 * and every OD pair. docs/sensitivity.md has the method, and says where a derivative is one-sided.
 *
 * Arrays are laid out as in wardrop/workspace.h. */
#ifndef WARDROP_SENSITIVITY_H
#define WARDROP_SENSITIVITY_H

#include "workspace.h"

/* The gradient of one function at a workspace's last solve, which must have been by block-pairwise.
 * It borrows the workspace, so destroy it first. Once the workspace's network is changed or it is
 * solved again, the gradient refuses to be read. */
typedef struct wd_gradient wd_gradient;

/* Differentiates a function of the links' flows in passenger-car equivalents. `per_flow` has its
 * partial derivative by each link's flow. What the function owes directly to a toll, a capacity or
 * the trips is for the caller to add. */
WD_API wd_status wd_workspace_differentiate(wd_workspace *workspace, const double *per_flow,
                                            size_t count, wd_gradient **gradient, wd_log *log);

/* Does so for a function of each class's flows in vehicles. `per_flow` has all links of the first
 * class, then all of the second, and so on. */
WD_API wd_status wd_workspace_differentiate_by_class(wd_workspace *workspace,
                                                     const double *per_flow, size_t count,
                                                     wd_gradient **gradient, wd_log *log);

/* Differentiates the summary's total_time, with all that it owes directly to the links' values. */
WD_API wd_status wd_workspace_differentiate_total_time(wd_workspace *workspace,
                                                       wd_gradient **gradient, wd_log *log);

/* Frees a gradient. Accepts NULL. */
WD_API void wd_gradient_destroy(wd_gradient *gradient);

/* Writes the derivative by each link's time, capacity per hour, toll or preload.
 * It is 0 for a closed link, and for the capacity of a link that has none. */
WD_API wd_status wd_gradient_get_link_values(wd_gradient *gradient, wd_link_property property,
                                             double *values, size_t count, wd_log *log);

/* Writes the derivative by a cost, in units of time, that is added to each link: for one class or,
 * with WD_ALL_CLASSES, for everyone. Times the class's toll factor, it is that by its own toll. */
WD_API wd_status wd_gradient_get_costs(wd_gradient *gradient, size_t class_index, double *values,
                                       size_t count, wd_log *log);

/* Writes the derivative by each cell of a class's trips, as a matrix. That of an empty cell is for
 * its first trips. It is 0 within a zone, and NaN between zones without a route. */
WD_API wd_status wd_gradient_get_trips(wd_gradient *gradient, size_t class_index, double *cells,
                                       size_t count, wd_log *log);

/* Why the derivatives at a link may hold for a change in one direction only. */
enum {
    /* It is on an unused route that is as cheap as those in use. The derivatives of the links on
     * and around it hold for changes that keep that route unused. */
    WD_ONE_SIDED_BY_ROUTE = 1,
    /* Classes with different toll factors choose alike between it and another way, and the least
     * toll would part them. The derivative by its toll is for their mean factor. */
    WD_ONE_SIDED_BY_TOLL_FACTORS = 2
};

/* Writes the sum of those flags for each link. */
WD_API wd_status wd_gradient_get_one_sided(wd_gradient *gradient, unsigned *causes, size_t count,
                                           wd_log *log);

#endif
