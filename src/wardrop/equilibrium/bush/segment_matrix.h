/* The sparse matrix that the joint step multiplies by. It has a row for each of some segment pairs,
 * with -1 for the arcs of side 0 and +1 for those of side 1: the change in flow when it moves one
 * unit.
 *
 * The step passes over it many times, so it is made small. Arcs that lie on the very same
 * sides always change together, and are merged into one column with the sum of their slopes. Arcs
 * without a slope never change in cost, and are left out.
 *
 *     arc:       a   b   c   d   e            column:  a+b   c   d+e
 *     row 0:    -1  -1  +1   .   .     =>               -1  +1    .
 *     row 1:     .   .  -1  +1  +1                       .  -1   +1 */
#ifndef WD_EQUILIBRIUM_BUSH_SEGMENT_MATRIX_H
#define WD_EQUILIBRIUM_BUSH_SEGMENT_MATRIX_H

#include "equilibrium/bush/prices.h"

/* A row's columns are stored four at a time, two of each side. One loop then serves both sides, and
 * the processor can work on its two sums at once. Where a side runs out of columns, its places hold
 * padding columns, which have no cost and no slope. */
typedef struct {
    int32_t side[2][2]; /* by side: two of its columns */
} wd_column_group;

/* One segment pair's row. */
typedef struct {
    wd_segment_pair *pair;         /* in the list that the matrix was filled from */
    const wd_column_group *groups; /* its columns, within the matrix's `groups` */
    int32_t group_count;
} wd_matrix_row;

/* What the matrix knows of an arc while it merges columns. */
typedef struct {
    uint64_t signature; /* a hash of the set of sides that use the arc; 0 if none does */
    int32_t column;     /* -1 unless it is the first arc of a column */
} wd_matrix_arc;

/* Callers read the first three members. The memory is kept from one filling to the next. */
typedef struct {
    WD_LIST(wd_matrix_row) rows; /* shortest first, which makes their loops predictable */
    double *slopes;              /* by column: the sum of its arcs' slopes */
    int32_t column_count;        /* with the padding columns */

    int32_t arc_count;
    wd_matrix_arc *arcs;             /* by arc */
    wd_hash_index index;             /* of the arcs that stand for columns, by signature */
    WD_LIST(wd_column_group) groups; /* of all rows, one after another */
    WD_LIST(int32_t) keys; /* scratch: the rows' lengths to sort by, and then their order */
} wd_segment_matrix;

/* Returns the most columns that a matrix over `arc_count` arcs can have, to size arrays by
 * column. */
int32_t wd_segment_matrix_max_columns(int32_t arc_count);

/* Allocates an empty matrix over `arc_count` arcs. Release it whether or not this succeeds. */
wd_status wd_segment_matrix_allocate(wd_segment_matrix *matrix, int32_t arc_count);

/* Frees the matrix's arrays. A zeroed matrix may be released. */
void wd_segment_matrix_release(wd_segment_matrix *matrix);

/* Replaces the rows by those of the `count` segment pairs with these indices in `list`, in an order
 * of its own. Slopes come from `prices`, which is by arc. The rows point into the list, which must
 * not grow while they are used. When memory runs out, no rows are left. */
wd_status wd_segment_matrix_fill(wd_segment_matrix *matrix, wd_segment_pair_list *list,
                                 const int32_t *indices, size_t count, const wd_price *prices);

/* Returns the cost of the row's side 0 less that of its side 1, under `prices`, which is by column.
 * The padding columns must have a cost and a slope of 0. */
static inline double wd_row_difference(const wd_matrix_row *row, const wd_price *prices) {
    double sums[2] = {0, 0};
    for (const wd_column_group *at = row->groups; at < row->groups + row->group_count; at++) {
        sums[0] += prices[at->side[0][0]].cost - prices[at->side[1][0]].cost;
        sums[1] += prices[at->side[0][1]].cost - prices[at->side[1][1]].cost;
    }
    return sums[0] + sums[1];
}

/* Updates `prices`, which is by column, for a move of `flow` from the row's side 0 to its side
 * 1. */
static inline void wd_row_reprice(const wd_matrix_row *row, wd_price *prices, double flow) {
    for (const wd_column_group *at = row->groups; at < row->groups + row->group_count; at++) {
        for (int i = 0; i < 2; i++) {
            prices[at->side[0][i]].cost -= flow * prices[at->side[0][i]].slope;
            prices[at->side[1][i]].cost += flow * prices[at->side[1][i]].slope;
        }
    }
}

#endif
