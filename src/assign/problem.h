/* The assignment problem: minimise the sum over arcs of the integral of their cost, over the flows
 * that carry all trips. Flows and costs in src/assign are indexed by arc, not by link. */
#ifndef WD_ASSIGN_PROBLEM_H
#define WD_ASSIGN_PROBLEM_H

#include "assign/prices.h"
#include "assign/trip_table.h"
#include "wardrop/settings.h"

typedef struct {
    wd_delay delay; /* for the system optimum, the marginal one */
    double charge;  /* the weighted toll and length */
} wd_arc_cost;

typedef struct {
    wd_graph graph;
    wd_trip_table trips;
    wd_arc_cost *arc_costs;
} wd_problem;

/* The settings have their defaults filled in. Release the problem whether or not this succeeds. */
wd_status wd_problem_build(wd_problem *problem, const wd_network *network, const wd_demand *demand,
                           const wd_settings *settings, wd_log *log);
void wd_problem_release(wd_problem *problem);

/* The cost that routes are chosen by, with its slope and its share of the objective. */
static inline wd_curve_point wd_problem_cost(const wd_problem *problem, int32_t arc, double flow) {
    const wd_arc_cost *cost = &problem->arc_costs[arc];
    wd_curve_point point = wd_delay_time(&cost->delay, flow);
    point.value += cost->charge;
    point.integral += cost->charge * flow;
    return point;
}

/* False if the arc's cost at this flow is too large to compute with. */
bool wd_problem_can_cost(const wd_problem *problem, int32_t arc, double flow);

/* Writes every arc's cost, and returns the objective. */
double wd_problem_evaluate(const wd_problem *problem, const double *flows, double *costs);

void wd_problem_price(const wd_problem *problem, const double *flows, wd_price *prices);

/* The objective's derivative along `direction` at flows + step * direction. */
double wd_problem_slope(const wd_problem *problem, const double *flows, const double *direction,
                        double step);

#endif
