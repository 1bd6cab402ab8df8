/* What a solve found, in the network's terms: flows and times by link, the totals, and how the gap
 * fell. A workspace holds that of its last solve, and each wd_result holds one of its own. */
#ifndef WD_EQUILIBRIUM_SOLUTION_H
#define WD_EQUILIBRIUM_SOLUTION_H

#include "equilibrium/problem.h"
#include "equilibrium/realised_trips.h"
#include "equilibrium/residuals.h"
#include "wardrop/result.h"

/* One class's totals, by vehicles and not by passenger-car equivalents. */
typedef struct {
    double trips_assigned;
    double total_time;
    double total_cost;
    double distance;
    double toll_revenue;
} wd_class_totals;

/* A zeroed one is empty. */
typedef struct {
    wd_summary summary;
    char *imbalance_node; /* owns the text that the summary points to */
    double excess_cost;   /* the absolute gap */
    double start_time;    /* by wd_now */
    bool unfinished;      /* the solve ended before the flows were made proportional */

    size_t link_count;
    size_t class_count;
    wd_link_result *links;
    double *class_flows; /* by class, then link; in vehicles */
    wd_class_totals *class_totals;
    WD_LIST(wd_progress) iterations;
    wd_residuals residuals;
    wd_realised_trips realised;
} wd_solution;

/* Makes room for the figures and starts the clock. Release the solution whether or not this
 * succeeds. */
wd_status wd_solution_begin(wd_solution *solution, size_t class_count, size_t link_count);

/* Frees the arrays, and leaves the solution empty. */
void wd_solution_release(wd_solution *solution);

/* Overwrites `copy` with a deep copy. Release it whether or not this succeeds. */
wd_status wd_solution_copy(wd_solution *copy, const wd_solution *solution);

/* The seconds since the solution was begun. */
double wd_solution_elapsed(const wd_solution *solution);

/* Appends an iteration, and hands it to the settings' progress function. */
wd_status wd_solution_note_iteration(wd_solution *solution, const wd_settings *settings,
                                     double relative_gap, double objective);

/* Appends a step of a residual at the present time, as wd_residuals_note does. */
wd_status wd_solution_note_residual(wd_solution *solution, const wd_settings *settings,
                                    wd_residual_kind kind, double value);

/* Fills in every figure but the outcome and the iterations, from flows by class and arc and from
 * their absolute and relative gap. Call it once. */
wd_status wd_solution_describe(wd_solution *solution, const wd_problem *problem,
                               const double *flows, double excess_cost, double relative_gap);

#endif
