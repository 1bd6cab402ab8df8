/* Interprets the targets of samples as labels: the two labels of a support vector machine, which
 * may have any values, or a classifier's classes, which count from 0. Either may be text in the
 * file. `path` is the samples' file, for messages. */
#ifndef CLI_FWSOLVE_DATA_LABELS_H
#define CLI_FWSOLVE_DATA_LABELS_H

#include <stdio.h>

#include "cli/fwsolve/data/samples.h"
#include "support/text/number.h"

/* For the reader: sets *target to the number of a text label, which is added if it is new. Refuses
 * a number, and text that stands for a missing value. */
wd_status wd_number_label(wd_samples *samples, wd_slice label, wd_place place, double *target,
                          wd_log *log);

/* For the reader: renumbers text labels in the order of their bytes, so that the order of the
 * samples does not matter. Warns if the first sample looks like a header. */
wd_status wd_sort_labels(wd_samples *samples, const char *path, wd_log *log);

/* Returns whether the file's labels are text. */
static inline bool wd_has_text_labels(const wd_samples *samples) {
    return wd_ids_count(&samples->label_names) > 0;
}

/* Returns a label as the file has it: the samples' own text, or a number written to `room`. */
const char *wd_label_text(const wd_samples *samples, double label, wd_number_text *room);

/* Prints a label in that way, as a CSV cell. */
void wd_print_label(FILE *stream, const wd_samples *samples, double label);

typedef struct {
    double negative;
    double positive; /* the larger */
} wd_label_pair;

/* Finds the two labels, and writes 1 or -1 to `signs` for each sample. Refuses samples that do not
 * have exactly two different labels. */
wd_status wd_find_signs(const wd_samples *samples, const char *path, wd_label_pair *labels,
                        double *signs, wd_log *log);

/* Returns the label that a score predicts. */
static inline double wd_label_of_score(wd_label_pair labels, double score) {
    return score > 0 ? labels.positive : labels.negative;
}

/* Returns how many samples have the label that their score predicts. */
size_t wd_count_correct(const wd_samples *samples, wd_label_pair labels, const double *scores);

/* Warns of the first sample, if any, that has neither of the two labels. */
void wd_warn_of_other_labels(const wd_samples *samples, const char *path, wd_label_pair labels,
                             wd_log *log);

/* Writes the number of classes, which is one more than the largest. Refuses a target that is not a
 * whole number from 0 to 99, and more than 100 text labels. */
wd_status wd_count_classes(const wd_samples *samples, const char *path, size_t *count, wd_log *log);

/* Returns whether the text can name a class, as one of the text labels or else as a whole number,
 * and if so sets *number. */
bool wd_find_class(const wd_samples *samples, const char *text, size_t *number);

/* Returns a sample's class, once wd_count_classes has accepted the samples. */
static inline size_t wd_class_of(const wd_samples *samples, size_t sample) {
    return (size_t)samples->targets.items[sample];
}

#endif
