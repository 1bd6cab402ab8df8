/* Trips as a table with a row for each origin and a column for each destination. */
#include <stdio.h>

#include "formats/tables/demand.h"
#include "formats/zones.h"

enum {
    LIST_WIDTH = 3
};

typedef struct {
    const wd_input *input;
    bool labelled;
    wd_ids destinations; /* by column, after the labels' */
    wd_ids origins;
    size_t blank_cells;
} matrix_reader;

static bool is_total(wd_slice label) {
    return wd_slice_is_named(label, "total") || wd_slice_is_named(label, "sum") ||
           wd_slice_is_named(label, "grand total") || wd_slice_is_named(label, "all");
}

static wd_status add_label(const matrix_reader *reader, const wd_table *table, wd_ids *labels,
                           size_t position, int32_t *number) {
    int32_t expected = wd_ids_count(labels);
    char counted[24];
    (void)snprintf(counted, sizeof counted, "%d", expected + 1);
    wd_slice label = reader->labelled
                         ? wd_known_id(reader->input->network, wd_table_text(table, position))
                         : wd_slice_of(counted);
    WD_TRY(wd_ids_add(labels, label, number));
    return *number == expected && !wd_slice_is_empty(label)
               ? WD_OK
               : WD_REFUSE(
                     table->log, wd_table_place(table),
                     "the label '%.*s' is empty or repeated, so this is no matrix; a list needs "
                     "the columns origin, destination and trips",
                     WD_QUOTE(label));
}

static wd_status read_row(void *state, const wd_table *table) {
    matrix_reader *reader = state;
    int32_t row = 0;
    WD_TRY(add_label(reader, table, &reader->origins, 0, &row));
    wd_slice origin = wd_slice_of(wd_ids_text(&reader->origins, row));
    for (int32_t column = 0; !is_total(origin) && column < wd_ids_count(&reader->destinations);
         column++) {
        size_t position = (size_t)column + reader->labelled;
        double trips = 0;
        if (wd_slice_is_empty(wd_table_text(table, position))) {
            reader->blank_cells++;
            continue;
        }
        WD_TRY(wd_table_number(table, position, NULL, &trips));
        wd_slice destination = wd_slice_of(wd_ids_text(&reader->destinations, column));
        if (trips < 0) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "the trips from %.*s to %.*s are %g; they must not be negative",
                             WD_QUOTE(origin), WD_QUOTE(destination), trips);
        }
        if (trips > 0 && !is_total(destination)) {
            WD_TRY(wd_demand_add_between(reader->input->demand, origin, destination, trips,
                                         table->row.line));
        }
    }
    return WD_OK;
}

/* What the rest of the table looks like, seen from its first row. */
typedef struct {
    size_t rows;
    bool labels_match; /* the first column repeats the first row */
    bool labels_meet;  /* it has at least one of its cells */
} table_shape;

static wd_status survey(const wd_table *table, table_shape *shape) {
    wd_source source = *table->source;
    wd_dialect dialect = table->dialect;
    wd_row row = {0};
    wd_status status = WD_OK;
    for (*shape = (table_shape){1, true, false};
         (status = wd_row_read(&row, &source, &dialect, table->log)) == WD_OK &&
         row.cells.count > 0;
         shape->rows++) {
        shape->labels_match &=
            shape->rows < table->width &&
            wd_slices_equal(row.cells.items[0], table->row.cells.items[shape->rows]);
        for (size_t i = 1; table->width == LIST_WIDTH && i < table->width; i++) {
            shape->labels_meet |= wd_slices_equal(row.cells.items[0], table->row.cells.items[i]);
        }
    }
    wd_row_release(&row);
    return status;
}

static wd_status read_matrix(matrix_reader *reader, wd_table *table) {
    const wd_input *input = reader->input;
    wd_notes *notes = &input->demand->notes;
    for (size_t position = reader->labelled; position < table->width; position++) {
        int32_t number = 0;
        WD_TRY(add_label(reader, table, &reader->destinations, position, &number));
    }
    WD_TRY(reader->labelled ? WD_OK : read_row(reader, table));
    WD_TRY(wd_table_read(table, read_row, reader));
    notes->format = "CSV matrix";
    wd_note_figure(notes, "rows", wd_ids_count(&reader->origins));
    wd_note_figure(notes, "columns", wd_ids_count(&reader->destinations));
    wd_assume(notes, NULL, WD_NOWHERE, "rows are origins, and columns destinations");
    if (!reader->labelled) {
        wd_assume(notes, input->log, wd_input_file(input),
                  "the matrix has no labels; its zones are taken to be 1 to %zu", table->width);
    } else if (wd_ids_count(&reader->origins) != wd_ids_count(&reader->destinations)) {
        wd_warn(input->log, wd_input_file(input),
                "the matrix has %d rows and %d columns; is it complete?",
                wd_ids_count(&reader->origins), wd_ids_count(&reader->destinations));
    }
    if (reader->blank_cells > 0) {
        wd_assume(notes, NULL, WD_NOWHERE, "empty cells count as 0: %zu", reader->blank_cells);
    }
    return WD_OK;
}

wd_status wd_read_demand_matrix(const wd_input *input, wd_table *table) {
    table_shape shape;
    double corner = 0;
    bool has_corner = !wd_table_parse(table, 0, &corner);
    WD_TRY(survey(table, &shape));
    bool square = shape.rows == table->width;
    bool labelled = wd_slice_is_empty(wd_table_text(table, 0)) ||
                    (square && shape.labels_match && (has_corner || table->width > LIST_WIDTH));
    if (!labelled && table->width == LIST_WIDTH &&
        (has_corner ? !(square && shape.labels_meet) : !square)) {
        return wd_read_bare_demand_list(input, table);
    }
    if (table->width < 2 || shape.rows < 2 ||
        (!has_corner && !labelled && (!square || table->width == LIST_WIDTH))) {
        return WD_REFUSE(
            input->log, wd_table_place(table),
            "this is not trips in any known form: a list needs the header origin, destination, "
            "trips, and a matrix the zones above and beside it, with no number in the corner");
    }
    matrix_reader reader = {.input = input, .labelled = labelled || has_corner};
    wd_status status = read_matrix(&reader, table);
    wd_ids_release(&reader.destinations);
    wd_ids_release(&reader.origins);
    return status;
}
