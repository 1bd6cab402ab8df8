/* Samples, one to a row, from a CSV or a LIBSVM file. The content says which. */
#ifndef CLI_FWSOLVE_DATA_SAMPLES_H
#define CLI_FWSOLVE_DATA_SAMPLES_H

#include "cli/fwsolve/data/entries.h"
#include "support/ids.h"
#include "support/text/source.h"

/* A zeroed struct is empty. */
typedef struct {
    fw_matrix *features;     /* one row per sample */
    WD_LIST(double) targets; /* one per sample */
    WD_LIST(char *) names;   /* the header's cells, if there is one */
    bool sparse;             /* from LIBSVM, where the width is only the largest index in use */
    bool has_targets;        /* the file has them; otherwise they are 0 */
    wd_ids label_names;      /* where labels are text; a target is then a number in this table */
} wd_samples;

/* Each reader fills in empty samples, and uses up the source's text. Bad input is refused through
 * the log, with its line. Release the samples even if reading fails. */

/* With `has_target`, a CSV file's last column is the target. A LIBSVM file always has targets. */
wd_status wd_samples_read(wd_source *source, bool has_target, wd_samples *samples, wd_log *log);

/* Reads samples whose targets are labels: all numbers, or all text. Text is numbered from 0 in the
 * order of its bytes. */
wd_status wd_samples_read_labelled(wd_source *source, wd_samples *samples, wd_log *log);

/* Reads a second file with the features of `first`, in the order that they have there; columns.h
 * says how they are found. With `may_have_labels`, any labels are numbered as in `first`, and new
 * text gets further numbers. */
wd_status wd_samples_read_like(wd_source *source, const wd_samples *first, bool may_have_labels,
                               wd_samples *samples, wd_log *log);

void wd_samples_release(wd_samples *samples);

#endif
