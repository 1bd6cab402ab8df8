/* Each count of a scenario as a sparse linear function of the flows by class and arc, which are in
 * passenger-car equivalents and laid out as equilibrium/problem.h says.
 *
 * Count i is scenario->counts.items[i], which has its kind, class, observed value and weight.
 * model/counts.h gives its label. */
#ifndef WD_ANALYSIS_COUNTS_TERMS_H
#define WD_ANALYSIS_COUNTS_TERMS_H

#include "equilibrium/problem.h"
#include "model/counts.h"

typedef struct {
    size_t at;       /* in a vector of flows */
    double vehicles; /* for each unit of that flow */
} wd_count_term;

/* Those of count i are terms.items[first[i]] to terms.items[first[i + 1] - 1]. A turn that nobody
 * may take has no arc, so a count can have no terms. */
typedef struct {
    size_t count;
    size_t *first;
    WD_LIST(wd_count_term) terms;
} wd_count_terms;

/* States the counts of the problem's scenario. The terms hold until its graph or its classes
 * change, which new trips do not cause. Fails only when memory runs out. Release the terms whether
 * or not this succeeds. */
wd_status wd_count_terms_build(wd_count_terms *terms, const wd_problem *problem);

/* Frees the arrays. */
void wd_count_terms_release(wd_count_terms *terms);

/* Returns the vehicles that the flows give for one count. */
double wd_count_terms_value(const wd_count_terms *terms, size_t count, const double *flows);

/* Adds `factor` times the gradient of that value to `per_flow`, which is laid out as flows are. */
void wd_count_terms_add_gradient(const wd_count_terms *terms, size_t count, double factor,
                                 double *per_flow);

#endif
