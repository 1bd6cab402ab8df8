/* Labelled sequences in the format of SVM-hmm: one token to a line, as `label qid:N index:value
 * ...`, where the tokens of a sequence follow each other and share N. */
#ifndef CLI_FWSOLVE_DATA_SEQUENCES_H
#define CLI_FWSOLVE_DATA_SEQUENCES_H

#include "cli/fwsolve/data/entries.h"
#include "support/text/source.h"

/* A zeroed struct is empty. */
typedef struct {
    fw_matrix *features;     /* one row per token */
    WD_LIST(size_t) labels;  /* by token, as in the file */
    WD_LIST(size_t) lengths; /* by sequence */
    WD_LIST(size_t) ids;     /* by sequence: its qid */
    size_t largest_label;
} wd_sequences;

/* Reads the file into empty sequences. Labels count from 1, and with `allow_unknown` a token may
 * have 0 for none. Bad input is refused through the log, with its line. Release the sequences even
 * if this fails. */
wd_status wd_sequences_read(wd_source *source, bool allow_unknown, wd_sequences *sequences,
                            wd_log *log);
void wd_sequences_release(wd_sequences *sequences);

#endif
