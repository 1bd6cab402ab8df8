/* The two forms of the linear program of least_revenue.h. Both are solved as their duals, by column
 * generation, with a row for each arc that may be tolled. The tolls are the prices of those rows.
 */
#ifndef WD_OPTIMISE_TOLL_PROGRAM_H
#define WD_OPTIMISE_TOLL_PROGRAM_H

#include "baseline/budget.h"
#include "optimise/least_revenue.h"

/* Prices are in the first class's time. */
typedef struct {
    const wd_problem *problem; /* with every toll at its least */
    const wd_optimum *optimum;
    double *weights;     /* by class: the first class's toll factor over its own */
    double *most_prices; /* by arc: finite, and 0 where there is no toll to raise */
    double *prices;      /* by arc: the answer, which starts at 0 */
    wd_budget budget;
} wd_toll_program;

/* Keeps the optimum's routes, and so needs classes that all have the same costs. */
wd_status wd_find_tolls_by_segment_pairs(wd_toll_program *program);

/* Keeps only the optimum's flows, and finds how the classes must share them. It is far slower. */
wd_status wd_find_tolls_by_paths(wd_toll_program *program);

#endif
