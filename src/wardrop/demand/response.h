/* One class's demand function: the trips that its models give at any costs. Its trips within a
 * zone, and any that were dropped for want of a route, stay as they are. */
#ifndef WD_DEMAND_RESPONSE_H
#define WD_DEMAND_RESPONSE_H

#include "demand/gravity.h"
#include "equilibrium/solved_pivots.h"

/* It must not move once it is begun. */
typedef struct {
    const wd_scenario *scenario;
    size_t class_index;
    const wd_demand_model *models[WD_DEMAND_MODEL_KINDS]; /* NULL for those that it lacks */
    double *given; /* the scenario's trips, as a matrix by origin and destination */
    double *kept;  /* likewise: those that stay, and 0 for the pairs */
    wd_od_pairs pairs;
    wd_gravity gravity; /* of a distribution */

    /* By pair. */
    double *costs;       /* for the caller to write */
    double *log_given;   /* unless it is distributed */
    double *base_costs;  /* if it is elastic: the pivot's, or NaN for a pair that keeps its trips */
    double *other_costs; /* with mode choice: infinite where the other mode is not there */
} wd_response;

/* Whether a class has any demand model. */
bool wd_class_responds(const wd_scenario *scenario, size_t class_index);

/* Sets up the function of such a class of a prepared problem. Refuses models that do not fit the
 * class or each other, and warns of trips that cannot respond. Elastic demand can only be evaluated
 * if `pivot` is not NULL. Release the response whether or not this succeeds. */
wd_status wd_response_begin(wd_response *self, const wd_problem *problem, size_t class_index,
                            const wd_zones *zones, const wd_solved_pivot *pivot, wd_log *log);
void wd_response_release(wd_response *self);

/* Gives the refusals and warnings of every class's models, as far as they need no solve. */
wd_status wd_check_demand_models(const wd_problem *problem, wd_log *log);

/* Writes the logarithm of each pair's trips at `costs`. A distribution is balanced to `tolerance`.
 */
wd_status wd_response_evaluate(wd_response *self, double tolerance, double *log_trips, wd_log *log);

/* The mean cost and the misfit in the trip ends of a distribution: of these trips by pair or, if
 * mode choice has since thinned them, of those that it last gave. */
double wd_response_mean_cost(const wd_response *self, const double *trips);
double wd_response_misfit(const wd_response *self, const double *trips);

/* Refuses the mean cost of a calibration that has run into a limit of beta. */
wd_status wd_response_check_calibration(const wd_response *self, wd_log *log);

/* Appends the class's trips before and after to `realised`, given those by pair. Only
 * wd_response_release may follow. */
wd_status wd_response_finish(wd_response *self, const double *trips, wd_realised_trips *realised);

static inline const char *wd_response_class_name(const wd_response *self) {
    return self->scenario->classes.items[self->class_index].name;
}

#endif
