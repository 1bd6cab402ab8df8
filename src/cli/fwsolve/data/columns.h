/* Finds the columns of a CSV file that hold the features and the target. */
#ifndef CLI_FWSOLVE_DATA_COLUMNS_H
#define CLI_FWSOLVE_DATA_COLUMNS_H

#include "cli/fwsolve/data/samples.h"
#include "support/text/table.h"

/* Positions in a row, counted from 0. Release it by freeing `features`, even after a failure. */
typedef struct {
    size_t *features;
    size_t feature_count;
    bool has_target;
    size_t target;
} wd_sample_columns;

/* Takes the first `feature_count` columns as the features, and any next one as the target. */
wd_status wd_columns_in_order(const wd_table *table, size_t feature_count,
                              wd_sample_columns *columns);

/* Finds the features of `first` in a second file, whose table is at its first row. If both files
 * have headers, columns are found by name: a missing one is refused, and a spare one is named in a
 * warning. Without headers, or with a warning if they share no feature, columns go by position. */
wd_status wd_match_columns(const wd_table *table, bool has_header, const wd_samples *first,
                           bool may_have_target, wd_sample_columns *columns);

#endif
