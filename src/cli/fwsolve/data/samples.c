/* Reads samples from CSV, through wd_table, or from LIBSVM's lines of "label index:value ...". The
 * first gives dense rows and the second sparse entries, which become the matrix at the end. Fresh
 * memory costs more time than parsing does, so the text is given back as it is read. */
#include "cli/fwsolve/data/samples.h"

#include "cli/fwsolve/data/columns.h"
#include "cli/fwsolve/data/labels.h"
#include "cli/fwsolve/data/sparse_row.h"
#include "support/text/number.h"

typedef struct {
    wd_source *source;
    wd_log *log;
    wd_samples *samples;
    const wd_samples *first; /* the file whose features this one has, or NULL */
    bool wants_target;
    bool wants_labels; /* so that targets may be text */

    wd_entries entries; /* of LIBSVM */
    size_t width;       /* its number of features so far */

    wd_table table; /* of CSV */
    wd_sample_columns columns;
    WD_LIST(double) cells; /* its features, row by row */
} samples_reader;

/* Decides by the first line with a second word: in LIBSVM that is index:value. Lines of one word
 * are passed over, since a LIBSVM sample of all zeros is a label alone. */
static bool is_libsvm(wd_source source) {
    for (wd_slice line; wd_source_next_line(&source, &line);) {
        bool comment = *line.start == '#';
        (void)wd_slice_cut_word(&line);
        wd_slice second = wd_slice_cut_word(&line);
        if (!comment && !wd_slice_is_empty(second)) {
            return wd_is_digit(*second.start) && memchr(second.start, ':', wd_slice_length(second));
        }
    }
    return false;
}

/* Returns whether the present sample's label must be text, given whether it is a number. The first
 * label of the first file decides for all. */
static bool expects_text(const samples_reader *reader, bool is_number) {
    bool decides = !reader->first && reader->samples->targets.count == 0;
    return reader->wants_labels &&
           (decides ? !is_number : wd_ids_count(&reader->samples->label_names) > 0);
}

static wd_status add_target(samples_reader *reader, double target) {
    return WD_PUSH(reader->samples->targets, target) ? WD_OK : WD_ERROR_MEMORY;
}

/* A word with a colon is a pair on a line that lacks its label, and so is never taken for text. */
static wd_status read_libsvm_target(samples_reader *reader, wd_slice word) {
    double target = 0;
    bool is_number = wd_parse_number(word, &target);
    if (memchr(word.start, ':', wd_slice_length(word))) {
        return WD_REFUSE(reader->log, reader->source->place,
                         "the label is '%.*s'; a line needs its label before any index:value",
                         WD_QUOTE(word));
    }
    if (expects_text(reader, is_number)) {
        WD_TRY(wd_number_label(reader->samples, word, reader->source->place, &target, reader->log));
    } else if (!is_number) {
        return WD_REFUSE(reader->log, reader->source->place,
                         "the label is '%.*s'; it must be a finite number", WD_QUOTE(word));
    }
    return add_target(reader, target);
}

static wd_status read_libsvm(samples_reader *reader) {
    wd_samples *samples = reader->samples;
    samples->sparse = samples->has_targets = true;
    for (wd_slice line; wd_source_next_line(reader->source, &line);) {
        wd_source_discard(reader->source, line.start);
        if (*line.start != '#') {
            WD_TRY(read_libsvm_target(reader, wd_slice_cut_word(&line)));
            WD_TRY(wd_read_sparse_row(reader->source, line, samples->targets.count - 1,
                                      &reader->entries, &reader->width, reader->log));
        }
    }
    return wd_entries_to_matrix(&reader->entries, samples->targets.count, reader->width,
                                &samples->features);
}

static wd_status read_names(const wd_table *table, wd_samples *samples) {
    if (table->width > 1 && wd_slice_is_empty(table->row.cells.items[0])) {
        return WD_REFUSE(table->log, table->source->place,
                         "the first column has no name; if it only numbers the rows, remove it");
    }
    for (size_t column = 0; column < table->width; column++) {
        wd_slice cell = table->row.cells.items[column];
        char *name =
            WD_RESERVE(samples->names, 1) ? strndup(cell.start, wd_slice_length(cell)) : NULL;
        if (!name) {
            return WD_ERROR_MEMORY;
        }
        samples->names.items[samples->names.count++] = name;
    }
    return WD_OK;
}

/* Finds the columns, and moves past the first row if that holds no number and so is a header. */
static wd_status read_header(samples_reader *reader) {
    wd_table *table = &reader->table;
    bool has_header = !wd_table_holds_any_number(table);
    if (has_header) {
        WD_TRY(read_names(table, reader->samples));
    }
    WD_TRY(reader->first
               ? wd_match_columns(table, has_header, reader->first, reader->wants_target,
                                  &reader->columns)
               : wd_columns_in_order(table, table->width - reader->wants_target, &reader->columns));
    reader->samples->has_targets = reader->columns.has_target;
    return has_header ? wd_table_advance(table) : WD_OK;
}

static wd_status read_row(samples_reader *reader) {
    const wd_table *table = &reader->table;
    const wd_sample_columns *columns = &reader->columns;
    if (!WD_RESERVE(reader->cells, columns->feature_count)) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < columns->feature_count; i++) {
        WD_TRY(wd_table_number(table, columns->features[i], NULL,
                               &reader->cells.items[reader->cells.count++]));
    }
    double target = 0;
    if (columns->has_target) {
        WD_TRY(expects_text(reader, wd_table_parse(table, columns->target, &target))
                   ? wd_number_label(reader->samples, wd_table_text(table, columns->target),
                                     wd_table_place(table), &target, reader->log)
                   : wd_table_number(table, columns->target, NULL, &target));
    }
    return add_target(reader, target);
}

static wd_status read_csv(samples_reader *reader) {
    wd_samples *samples = reader->samples;
    WD_TRY(wd_table_begin(&reader->table, reader->source, reader->log));
    WD_TRY(read_header(reader));
    while (!wd_table_at_end(&reader->table)) {
        WD_TRY(read_row(reader));
        wd_source_discard(reader->source, reader->source->rest.start);
        WD_TRY(wd_table_advance(&reader->table));
    }
    if (samples->targets.count == 0) {
        return WD_REFUSE(reader->log, reader->source->place, "the file has no rows of numbers");
    }
    /* Every cell is checked, so only memory can fail. */
    return fw_matrix_create_dense(samples->targets.count, reader->columns.feature_count,
                                  reader->cells.items, &samples->features) == FW_OK
               ? WD_OK
               : WD_ERROR_MEMORY;
}

static wd_status read_samples(samples_reader reader) {
    wd_status status = wd_source_check_is_text(reader.source, reader.log);
    if (status == WD_OK) {
        status = is_libsvm(*reader.source) ? read_libsvm(&reader) : read_csv(&reader);
    }
    wd_entries_release(&reader.entries);
    wd_table_release(&reader.table);
    free(reader.columns.features);
    free(reader.cells.items);
    return status;
}

wd_status wd_samples_read(wd_source *source, bool has_target, wd_samples *samples, wd_log *log) {
    return read_samples((samples_reader){
        .source = source, .log = log, .samples = samples, .wants_target = has_target});
}

wd_status wd_samples_read_labelled(wd_source *source, wd_samples *samples, wd_log *log) {
    WD_TRY(read_samples((samples_reader){.source = source,
                                         .log = log,
                                         .samples = samples,
                                         .wants_target = true,
                                         .wants_labels = true}));
    return wd_sort_labels(samples, source->place.path, log);
}

wd_status wd_samples_read_like(wd_source *source, const wd_samples *first, bool may_have_labels,
                               wd_samples *samples, wd_log *log) {
    WD_TRY(wd_ids_add_all(&samples->label_names, &first->label_names));
    return read_samples((samples_reader){.source = source,
                                         .log = log,
                                         .samples = samples,
                                         .first = first,
                                         .wants_target = may_have_labels,
                                         .wants_labels = may_have_labels});
}

void wd_samples_release(wd_samples *samples) {
    fw_matrix_destroy(samples->features);
    free(samples->targets.items);
    for (size_t i = 0; i < samples->names.count; i++) {
        free(samples->names.items[i]);
    }
    free(samples->names.items);
    wd_ids_release(&samples->label_names);
}
