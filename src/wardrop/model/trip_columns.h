/* The entries of a large demand, packed into one column for each destination.
 *
 * A column's trips are a plain array, which the solver reads where it stands. Its origins and the
 * lines of its file are needed only in order, and are kept as steps from one entry to the next,
 * each with the number of times that it repeats. So an entry of a full matrix takes 8 bytes, and
 * one of a sparse matrix about 12.
 *
 * Copies of a demand and its trip tables share the columns, which must not change while they do. */
#ifndef WD_MODEL_TRIP_COLUMNS_H
#define WD_MODEL_TRIP_COLUMNS_H

#include <stdint.h>

#include "support/memory.h"

/* Where an entry comes from; or the step between two entries, as the difference of theirs. */
typedef struct {
    int64_t origin; /* a number in the demand's zone_ids */
    int64_t line;   /* of the file, or 0 */
} wd_entry_source;

/* Entries that follow one another by the same step. */
typedef struct {
    wd_entry_source step;
    int64_t count;
} wd_entry_run;

/* The entries whose destination is one zone. */
typedef struct {
    WD_LIST(double) trips;
    wd_entry_source last;  /* of the last entry */
    wd_entry_run open_run; /* which ends in that entry */
    WD_LIST(uint8_t) runs; /* the earlier ones, as numbers of variable length */
    bool is_origin;        /* of an entry in any column */
} wd_trip_column;

typedef struct {
    WD_LIST(wd_trip_column) zones; /* by the demand's zone; later zones have no entries */
    size_t entry_count;
    _Atomic size_t shares;
} wd_trip_columns;

/* A position in a column. Begin with only `column` set. */
typedef struct {
    const wd_trip_column *column;
    wd_entry_source source; /* of the current entry */
    size_t passed;          /* entries, the current one included */
    size_t next_byte;
    wd_entry_run rest; /* of the current run */
} wd_column_cursor;

/* Returns columns without entries, with one share, or NULL when memory runs out. */
wd_trip_columns *wd_trip_columns_create(void);

/* Takes a further share of the columns, which may be NULL, and returns them. */
wd_trip_columns *wd_trip_columns_share(wd_trip_columns *columns);

/* Gives up a share, and frees the columns with the last one. Accepts NULL. */
void wd_trip_columns_drop(wd_trip_columns *columns);

/* Replaces *columns, if they are shared, by a copy that may be changed. Returns false, with
 * *columns unchanged, when memory runs out. */
bool wd_trip_columns_unshare(wd_trip_columns **columns);

/* Appends an entry. Both its zones are below `zone_count`. Returns false when memory runs out. */
bool wd_trip_columns_append(wd_trip_columns *columns, int32_t zone_count, wd_entry_source source,
                            int32_t destination, double trips);

/* Frees spare room after the last entry was appended. A full column, which has each origin but its
 * own zone once, is also put in the order of the zones, beginning after its own and going round.
 * The origins of all full columns are then stretches of one list. Returns false when memory runs
 * out, and the columns can then only be dropped. */
bool wd_trip_columns_finish(wd_trip_columns *columns);

/* Returns the bytes that the columns take. */
size_t wd_trip_columns_size(const wd_trip_columns *columns);

/* Reads a cursor's next run. Use it through wd_column_advance. */
void wd_column_begin_run(wd_column_cursor *cursor);

/* Moves to the next entry, whose trips are at index `passed - 1`. Returns false at the end. */
static inline bool wd_column_advance(wd_column_cursor *cursor) {
    if (cursor->passed == cursor->column->trips.count) {
        return false;
    }
    if (cursor->rest.count == 0) {
        wd_column_begin_run(cursor);
    }
    cursor->rest.count--;
    cursor->source.origin += cursor->rest.step.origin;
    cursor->source.line += cursor->rest.step.line;
    cursor->passed++;
    return true;
}

#endif
