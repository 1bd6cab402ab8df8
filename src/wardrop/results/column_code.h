/* The code in which run.bin holds a column of OD pairs, without loss.
 *
 * A column begins with its count. Unless it has all zones, each origin follows, as the number of
 * zones that were skipped before it. Those are small numbers (support/text/binary.h). Then each OD
 * pair has a byte whose low and high halves are two lengths, and that many bytes of its cost and of
 * its trips:
 *
 * - Two routes that cross could swap their ends. So a cost differs from that of the origin before
 *   it by nearly what it did for the destination before. The low bytes of the error of that guess
 *   are stored, as in Burtscher and Ratanaworabhan's FPC (2009).
 * - Trips are often 0, or whole, or of single precision, so only their high bytes are stored. */
#ifndef WD_RESULTS_COLUMN_CODE_H
#define WD_RESULTS_COLUMN_CODE_H

#include "analysis/stored_run.h"
#include "support/text/binary.h"

/* What writer or reader remembers, from the first column of a file to the last. */
typedef struct {
    size_t zone_count;
    double *last_costs; /* by origin; 0 at first */
    char *code;         /* the writer's, for one column */
} wd_column_coder;

/* Release the coder whether or not this succeeds. */
wd_status wd_column_coder_create(wd_column_coder *coder, size_t zone_count);
void wd_column_coder_release(wd_column_coder *coder);

/* Appends a column. It must have its `origins` unless it has all zones or none. */
void wd_pack_column(wd_packer *packer, wd_column_coder *coder, wd_stored_column column);

/* The room for OD pairs that is left for the columns still to be read. */
typedef struct {
    size_t count;
    int32_t *origins;
    wd_stored_od_pair *od_pairs;
} wd_column_room;

/* Reads a column into the room, and takes off what it used. Sets the file's `failed` if the column
 * is cut short, does not fit or names an unknown zone. */
wd_stored_column wd_unpack_column(wd_unpacker *file, wd_column_coder *coder, wd_column_room *room);

#endif
