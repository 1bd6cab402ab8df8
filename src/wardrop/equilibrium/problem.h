/* The assignment problem on the routing graph (Beckmann, McGuire and Winsten, 1956): minimise the
 * sum over arcs of the integral of their time, plus each class's flow times its charges, over the
 * flows that carry all trips. The gradient is the cost of each arc to each class, so the minimum is
 * the user equilibrium. With marginal times in place of times it is the system optimum.
 *
 * In this folder, flows are in passenger-car equivalents and are indexed by arc, not by link. A
 * vector of flows or costs has all arcs of the first class, then all of the second, and so on.
 * "Totals" are summed over the classes. A "block" is one class's flow to one destination: the
 * feasible set is the product of the blocks' own. */
#ifndef WD_EQUILIBRIUM_PROBLEM_H
#define WD_EQUILIBRIUM_PROBLEM_H

#include "equilibrium/bush/prices.h"
#include "equilibrium/road_curves.h"
#include "equilibrium/trip_table.h"

/* How the time of an element or an arc depends on its flow. That of a turn is its delay, or else
 * its penalty. A chain's is a list of terms to add up, in which like functions are one term. */
typedef struct wd_road {
    wd_delay delay; /* with the capacity of the whole period */
    double preload; /* fixed traffic, which slows the rest but is no part of the flows */
    const wd_link_curve *curve; /* if a formula gives the time, in place of the delay */
    double newton_factor;       /* see wd_delay_newton_factor */
    const struct wd_road *next; /* a chain's next term, or NULL */
} wd_road;

/* What an element is to one class. The class's arrays by arc have these for whole arcs. */
typedef struct {
    double charge;
    double extra_time;
    bool barred;
} wd_element_charges;

/* A time at one flow, and its derivative, which is finite. */
typedef struct {
    double value;
    double slope;
} wd_arc_time;

typedef struct {
    wd_trip_table trips; /* one block for each of its destinations */
    size_t first_block;
    double pce;         /* the passenger-car equivalents of one vehicle */
    double theta;       /* of its logit route choice; 0 without one */
    double toll_factor; /* time per unit of toll */
    double distance_factor;
    double *penalties; /* by movement, if turns differ by class; infinite for a ban */
    /* By arc: all of its cost that the arc's shared time lacks, in units of time. That is its extra
     * time, its weighted toll and length, and its further cost. */
    double *charges;
    double *extra_times; /* by arc: the part of the charges that is time, and is never negative */
    bool *barred;        /* by arc: closed, to everyone or to this class */
    bool has_first_charges; /* its charges equal those of the first class */
} wd_problem_class;

/* See opposition.h. */
typedef struct wd_opposition wd_opposition;

/* The links and turns whose give-way rules and delays do not fit each other. */
typedef struct {
    wd_tally ignoring;  /* give way, with a delay that reads no opposing flow */
    wd_tally unopposed; /* the other way round */
    wd_tally uncapped;  /* read the ratio of an arc without capacity */
} wd_mismatches;

/* A zeroed one is empty. */
typedef struct {
    const wd_scenario *scenario; /* borrowed */
    bool unreduced; /* set it before an update, to make every element an arc of its own */
    wd_graph graph;
    wd_road *roads; /* by arc */
    wd_road *terms; /* room for the further terms of chains */
    wd_road_curves curves;
    wd_road_curves turn_curves; /* of the network's turn delays */
    wd_opposition *opposition;  /* NULL unless some arc's time depends on another's flow */
    wd_mismatches mismatches;
    /* Each class has the penalties of turns among its extra times, and the arcs have none. */
    bool has_turns_by_class;
    bool marginal;  /* routes are chosen by marginal times, for the system optimum */
    bool has_logit; /* in some class */
    size_t class_count;
    wd_problem_class *classes;
    size_t block_count;
    size_t od_pair_count; /* those with trips, counted once for each class */
    double assigned;      /* all classes' trips, in passenger-car equivalents */
    double most_assigned; /* the flow that the roads have been checked for */
} wd_problem;

/* Builds the problem of a scenario, whose settings have their defaults filled in. Refuses trips
 * that cannot be assigned and costs that overflow. Release the problem whether or not this
 * succeeds. */
wd_status wd_problem_build(wd_problem *problem, const wd_scenario *scenario,
                           const wd_settings *settings, wd_log *log);

/* As wd_problem_build, for a problem that is empty or was built before, even if that failed. Keeps
 * its graph if that still fits, and otherwise sets *graph_rebuilt. A demand that the scenario
 * borrows must have stayed as it was. */
wd_status wd_problem_update(wd_problem *problem, const wd_scenario *scenario,
                            const wd_settings *settings, bool *graph_rebuilt, wd_log *log);

/* Brings the problem up to date with changes to its classes' trip tables. Refuses costs that
 * overflow with more trips than before. */
wd_status wd_problem_recount_trips(wd_problem *problem, wd_log *log);

/* Frees the graph and all arrays. */
void wd_problem_release(wd_problem *problem);

/* The destination and trips of a block. Writes its class to *class_index. */
const wd_destination *wd_problem_block(const wd_problem *problem, size_t block,
                                       size_t *class_index);

/* The length of a vector of flows or costs. */
static inline size_t wd_problem_size(const wd_problem *problem) {
    return problem->class_count * (size_t)problem->graph.arc_count;
}

/* Where a class's arcs begin in such a vector. */
static inline size_t wd_class_offset(const wd_problem *problem, size_t class_index) {
    return class_index * (size_t)problem->graph.arc_count;
}

/* The flow of all classes on one arc. */
static inline double wd_problem_total(const wd_problem *problem, const double *flows, int32_t arc) {
    double total = flows[arc];
    for (size_t i = 1; i < problem->class_count; i++) {
        total += flows[wd_class_offset(problem, i) + (size_t)arc];
    }
    return total;
}

/* The flow of the classes that choose routes by logit, on one arc. */
static inline double wd_logit_total(const wd_problem *problem, const double *flows, int32_t arc) {
    double total = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        total +=
            problem->classes[i].theta > 0 ? flows[wd_class_offset(problem, i) + (size_t)arc] : 0;
    }
    return total;
}

/* The number of vehicles of all classes on one arc. */
static inline double wd_problem_vehicles(const wd_problem *problem, const double *flows,
                                         int32_t arc) {
    double vehicles = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        vehicles += flows[wd_class_offset(problem, i) + (size_t)arc] / problem->classes[i].pce;
    }
    return vehicles;
}

/* The flow on an element, of `flows` by arc. */
static inline double wd_element_flow(const wd_problem *problem, const double *flows,
                                     int32_t element) {
    return problem->graph.arc_of[element] < 0 ? 0 : flows[problem->graph.arc_of[element]];
}

/* The flow of all classes on an element, of `flows` by class and arc. */
static inline double wd_element_total(const wd_problem *problem, const double *flows,
                                      int32_t element) {
    int32_t arc = problem->graph.arc_of[element];
    return arc < 0 ? 0 : wd_problem_total(problem, flows, arc);
}

/* Where an element's delay is kept. */
typedef struct {
    const wd_network *network; /* NULL for a movement without a delay */
    const wd_road_curves *curves;
    size_t link;
} wd_delay_source;

wd_delay_source wd_element_delay_source(const wd_problem *problem, int32_t element);

/* An element's own road, and its own charges. Both are worked out from the scenario, which must not
 * have changed since the problem was brought up to date. */
wd_road wd_element_road(const wd_problem *problem, int32_t element);
wd_element_charges wd_element_charges_of(const wd_problem *problem, size_t class_index,
                                         int32_t element);

/* The time that travellers spend on an element, as wd_problem_real_time gives it for an arc. */
double wd_element_real_time(const wd_problem *problem, const double *flows, int32_t element);

/* The time that an element's flow costs all the rest, which is 0 unless routes are chosen by
 * marginal times: the flow times the excess of the marginal time over the real one. */
double wd_element_external_time(const wd_problem *problem, const double *flows, int32_t element);

/* The step of an update that sets the arcs' roads from their elements', once the classes and the
 * curves are in place. Refuses an element that the solver could not work with. */
wd_status wd_problem_add_up_roads(wd_problem *problem, wd_log *log);

/* Writes each arc's length, and the toll that a class pays on it. */
void wd_sum_lengths_and_tolls(const wd_problem *problem, size_t class_index, double *lengths,
                              double *tolls);

/* A road's time, or else its marginal time, at this total flow. */
wd_arc_time wd_road_time(const wd_road *road, bool marginal, double total);

/* The time that routes are chosen by, on an arc with this total flow. For the system optimum it is
 * the marginal time. */
wd_arc_time wd_problem_time(const wd_problem *problem, int32_t arc, double total);

/* The same, with the arc's term of the objective, which takes far longer for a formula. */
wd_curve_point wd_problem_time_and_integral(const wd_problem *problem, int32_t arc, double total);

/* Whether equilibrium fixes an arc's total flow, as it does for links, chains, and turns and nodes
 * with a delay. A turn that others give way to counts too, since its flow cannot change at no cost.
 */
bool wd_problem_fixes_total(const wd_problem *problem, int32_t arc);

/* The time that travellers spend on an arc, whatever the objective, without their extra times. */
double wd_problem_real_time(const wd_problem *problem, const double *flows, int32_t arc);

/* Whether the arc's cost at this total flow is small enough to compute with. */
bool wd_problem_can_cost(const wd_problem *problem, int32_t arc, double total);

/* Writes every class's costs at these flows. A barred arc gets a finite cost like any other; the
 * router keeps the trips off it. */
void wd_problem_costs(const wd_problem *problem, const double *flows, double *costs);

/* Does as wd_problem_costs, and returns the objective. Where arcs give way, it first sets the
 * opposing flows to these, and returns NaN: there is no objective. */
double wd_problem_evaluate(const wd_problem *problem, const double *flows, double *costs);

/* The first class's cost on an arc with this total flow, and the slope for a Newton step. */
wd_price wd_problem_price(const wd_problem *problem, int32_t arc, double total);

/* The derivative of the objective along a direction, at flows + step * direction. */
double wd_problem_slope(const wd_problem *problem, const double *flows, const double *direction,
                        double step);

#endif
