/* A growing list of (row, column, value) entries, in which the readers collect a sparse matrix
 * before they know its size. Functions that return a status fail only when memory runs out. */
#ifndef CLI_FWSOLVE_DATA_ENTRIES_H
#define CLI_FWSOLVE_DATA_ENTRIES_H

#include "frankwolfe.h"
#include "support/log.h"
#include "support/memory.h"

/* The limit on an index or a count that a file states. Memory is allocated in proportion to such a
 * number, so a tiny file could otherwise ask for any amount. */
enum {
    WD_LARGEST_INDEX = 20000000
};

/* Three lists of the same length. A zeroed struct is empty. */
typedef struct {
    WD_LIST(size_t) rows;
    WD_LIST(size_t) columns;
    WD_LIST(double) values;
} wd_entries;

/* Appends an entry, whose row and column count from 0. */
static inline wd_status wd_entries_add(wd_entries *entries, size_t row, size_t column,
                                       double value) {
    return WD_PUSH(entries->rows, row) && WD_PUSH(entries->columns, column) &&
                   WD_PUSH(entries->values, value)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Frees the lists, and leaves the struct empty. */
void wd_entries_release(wd_entries *entries);

/* Moves a seeded random share of the entries, rounded down, to `others`. */
wd_status wd_entries_split(wd_entries *entries, double share, uint64_t seed, wd_entries *others);

/* Makes a matrix for the caller to destroy. The entries must be finite, and lie within its size. */
wd_status wd_entries_to_matrix(const wd_entries *entries, size_t row_count, size_t column_count,
                               fw_matrix **matrix);

#endif
