/* rows.bin, by which a sweep without folders resumes. It holds the standing of each variant that
 * has converged, under a checksum of all that this depends on.
 *
 * The file only grows, by one record for each variant, which has the frame of
 * support/text/binary.h: the key, the figures, and the warnings of its solves. A reader passes over
 * a record that is not whole. So a kill, or a clash between two machines, costs only a variant's
 * solve. */
#ifndef WD_BATCH_ROW_FILE_H
#define WD_BATCH_ROW_FILE_H

#include "analysis/compare.h"
#include "support/text/checksum.h"

#define WD_ROW_FILE "rows.bin"

/* It owns its warnings. */
typedef struct {
    char key[WD_SHA256_TEXT_SIZE];
    wd_standing standing;
    bool began_warm;
    wd_ids warnings;
} wd_kept_row;

/* A zeroed one may be closed. */
typedef struct {
    char *path;
    wd_ids keys;
    WD_LIST(wd_kept_row) rows; /* as the keys: the last of each that the file had when opened */
} wd_row_file;

/* Reads the file of a sweep's folder, if there is one. Close it whether or not this succeeds. */
wd_status wd_row_file_open(wd_row_file *file, const char *folder, wd_log *log);

/* Returns the row with this key, or NULL. */
const wd_kept_row *wd_row_file_find(const wd_row_file *file, const char *key);

/* Adds a row to the file on disk, and creates that and its folder as needed. */
wd_status wd_row_file_append(const wd_row_file *file, const wd_kept_row *row, wd_log *log);

void wd_row_file_close(wd_row_file *file);

#endif
