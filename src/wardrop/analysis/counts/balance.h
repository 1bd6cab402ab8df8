/* The linear equations that all flows obey, whatever the trips: what enters a vertex leaves it,
 * unless it is a zone's, and each count is a sum of flows. The unknowns are vehicles on arcs, and
 * are never negative. An arc that leads from no zone or to none has no unknown.
 *
 * Two reductions keep them small. Classes that no count tells apart share their unknowns. And a
 * vertex with uncounted paths both from and to a zone has no equation, since those can make up any
 * difference there. */
#ifndef WD_ANALYSIS_COUNTS_BALANCE_H
#define WD_ANALYSIS_COUNTS_BALANCE_H

#include "analysis/counts/terms.h"

/* A sparse matrix as GLPK takes it: rows, columns and entries are numbered from 1. Row i + 1 is the
 * sum of count i, and is empty if that has the weight 0. The later rows must be 0. */
typedef struct {
    int row_count;
    int column_count;
    WD_LIST(int) rows; /* these three are by entry */
    WD_LIST(int) columns;
    WD_LIST(double) values;
} wd_balance;

/* Fails only when memory runs out. Release the balance whether or not this succeeds. */
wd_status wd_balance_build(wd_balance *balance, const wd_problem *problem);

/* Frees the entries. */
void wd_balance_release(wd_balance *balance);

#endif
