/* Checks and converts labels. Once a file is read its lines are not known, so messages name a
 * sample by its number. */
#include "cli/fwsolve/data/labels.h"

#include <math.h>

#include "support/text/csv.h"
#include "support/text/table_cells.h"

enum {
    MOST_CLASSES = 100
};

wd_status wd_number_label(wd_samples *samples, wd_slice label, wd_place place, double *target,
                          wd_log *log) {
    if (wd_cell_is_missing(label) || wd_slice_equals(label, "?") || wd_slice_equals(label, "N/A") ||
        wd_slice_equals(label, "#N/A")) {
        return WD_REFUSE(log, place,
                         "the label is '%.*s', which means that it is missing; give the sample a "
                         "label, or remove it",
                         WD_QUOTE(label));
    }
    if (wd_has_text_labels(samples) && wd_parse_number(label, target)) {
        return WD_REFUSE(log, place,
                         "the label is '%.*s', but an earlier one is '%.60s'; labels must be all "
                         "numbers or all text",
                         WD_QUOTE(label), wd_ids_text(&samples->label_names, 0));
    }
    int32_t number = 0;
    WD_TRY(wd_ids_add(&samples->label_names, label, &number));
    *target = number;
    return WD_OK;
}

/* A header with a number in it, such as 0,1,label, is read as a sample with a label of its own. */
static void warn_of_header(const wd_samples *samples, const char *path, wd_log *log) {
    size_t alike = 0;
    for (size_t i = 0; i < samples->targets.count; i++) {
        alike += samples->targets.items[i] == samples->targets.items[0];
    }
    if (alike == 1 && samples->names.count == 0 && !samples->sparse &&
        wd_ids_count(&samples->label_names) > 2) {
        wd_warn(log, (wd_place){path, 0},
                "only the first sample has the label '%.60s'; if that row is a header, remove it "
                "or use names that are not numbers",
                wd_ids_text(&samples->label_names, 0));
    }
}

static int compare_texts(const void *one, const void *other) {
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

wd_status wd_sort_labels(wd_samples *samples, const char *path, wd_log *log) {
    if (!wd_has_text_labels(samples)) {
        return WD_OK;
    }
    warn_of_header(samples, path, log);
    wd_ids unsorted = samples->label_names;
    int32_t count = wd_ids_count(&unsorted);
    const char **texts = WD_NEW(const char *, count);
    if (!texts) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t i = 0; i < count; i++) {
        texts[i] = wd_ids_text(&unsorted, i);
    }
    qsort((void *)texts, (size_t)count, sizeof *texts, compare_texts);
    samples->label_names = (wd_ids){0};
    wd_status status = WD_OK;
    for (int32_t i = 0, number = 0; status == WD_OK && i < count; i++) {
        status = wd_ids_add(&samples->label_names, wd_slice_of(texts[i]), &number);
    }
    for (size_t i = 0; status == WD_OK && i < samples->targets.count; i++) {
        const char *text = wd_ids_text(&unsorted, (int32_t)samples->targets.items[i]);
        samples->targets.items[i] = wd_ids_find(&samples->label_names, wd_slice_of(text));
    }
    free((void *)texts);
    wd_ids_release(&unsorted);
    return status;
}

const char *wd_label_text(const wd_samples *samples, double label, wd_number_text *room) {
    *room = wd_format_number(label);
    return wd_has_text_labels(samples) ? wd_ids_text(&samples->label_names, (int32_t)label)
                                       : room->text;
}

void wd_print_label(FILE *stream, const wd_samples *samples, double label) {
    wd_number_text room;
    wd_print_csv_text(stream, wd_label_text(samples, label, &room));
}

wd_status wd_find_signs(const wd_samples *samples, const char *path, wd_label_pair *labels,
                        double *signs, wd_log *log) {
    *labels = (wd_label_pair){INFINITY, -INFINITY};
    for (size_t i = 0; i < samples->targets.count; i++) {
        labels->negative = fmin(labels->negative, samples->targets.items[i]);
        labels->positive = fmax(labels->positive, samples->targets.items[i]);
    }
    for (size_t i = 0; i < samples->targets.count; i++) {
        double label = samples->targets.items[i];
        if ((label == labels->negative) == (label == labels->positive)) {
            wd_number_text room[3];
            return WD_REFUSE(log, ((wd_place){path, 0}),
                             "the labels run from %.60s to %.60s and sample %zu has %.60s; this "
                             "needs exactly two",
                             wd_label_text(samples, labels->negative, &room[0]),
                             wd_label_text(samples, labels->positive, &room[1]), i + 1,
                             wd_label_text(samples, label, &room[2]));
        }
        signs[i] = label == labels->positive ? 1 : -1;
    }
    return WD_OK;
}

size_t wd_count_correct(const wd_samples *samples, wd_label_pair labels, const double *scores) {
    size_t correct = 0;
    for (size_t i = 0; i < samples->targets.count; i++) {
        correct += wd_label_of_score(labels, scores[i]) == samples->targets.items[i];
    }
    return correct;
}

void wd_warn_of_other_labels(const wd_samples *samples, const char *path, wd_label_pair labels,
                             wd_log *log) {
    for (size_t i = 0; i < samples->targets.count; i++) {
        double label = samples->targets.items[i];
        if (label != labels.negative && label != labels.positive) {
            wd_number_text room[3];
            wd_warn(
                log, (wd_place){path, 0},
                "sample %zu has the label %.60s, but training had %.60s and %.60s; such samples "
                "count as wrong",
                i + 1, wd_label_text(samples, label, &room[0]),
                wd_label_text(samples, labels.negative, &room[1]),
                wd_label_text(samples, labels.positive, &room[2]));
            return;
        }
    }
}

wd_status wd_count_classes(const wd_samples *samples, const char *path, size_t *count,
                           wd_log *log) {
    *count = 0;
    if (wd_ids_count(&samples->label_names) > MOST_CLASSES) {
        return WD_REFUSE(log, ((wd_place){path, 0}),
                         "there are %d different labels, and at most %d classes are allowed",
                         (int)wd_ids_count(&samples->label_names), MOST_CLASSES);
    }
    for (size_t i = 0; i < samples->targets.count; i++) {
        double label = samples->targets.items[i];
        if (label != floor(label) || label < 0 || label >= MOST_CLASSES) {
            return WD_REFUSE(
                log, ((wd_place){path, 0}),
                "sample %zu has the class %g; classes are whole numbers from 0 to %d, or text",
                i + 1, label, MOST_CLASSES - 1);
        }
        if (wd_class_of(samples, i) >= *count) {
            *count = wd_class_of(samples, i) + 1;
        }
    }
    return WD_OK;
}

bool wd_find_class(const wd_samples *samples, const char *text, size_t *number) {
    if (!wd_has_text_labels(samples)) {
        return wd_parse_whole(wd_slice_of(text), 0, UINT32_MAX, number);
    }
    int32_t found = wd_ids_find(&samples->label_names, wd_slice_of(text));
    *number = found < 0 ? 0 : (size_t)found;
    return found >= 0;
}
