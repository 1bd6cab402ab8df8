/* Reads the "index:value ..." part of a line, for the LIBSVM and SVM-hmm readers. */
#ifndef CLI_FWSOLVE_DATA_SPARSE_ROW_H
#define CLI_FWSOLVE_DATA_SPARSE_ROW_H

#include "cli/fwsolve/data/entries.h"
#include "support/text/source.h"

/* Appends the pairs in `line`, up to any word that begins with #, to `entries` as this row. Raises
 * *width to the last index. Refuses a bad pair at the source's present line. */
wd_status wd_read_sparse_row(const wd_source *source, wd_slice line, size_t row,
                             wd_entries *entries, size_t *width, wd_log *log);

#endif
