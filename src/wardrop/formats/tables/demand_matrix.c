/* Reads trips as a matrix: a table with a row for each origin and a column for each destination. */
#include <stdio.h>

#include "formats/common/cost_cells.h"
#include "formats/common/zones.h"
#include "formats/tables/demand.h"
#include "formats/tables/totals.h"

typedef struct {
    const wd_input *input;
    bool labelled;         /* the first row and column name the zones */
    wd_ids destinations;   /* by column, not counting the column of labels */
    wd_ids origins;        /* by row */
    wd_matrix_zone *zones; /* by destination */
    bool *holds_totals;    /* by destination */
    wd_stated_totals totals;
    size_t blank_cells;
} matrix_reader;

/* Adds the label at a position of the current row or, in a matrix without labels, the next
 * number. */
static wd_status add_label(const matrix_reader *reader, const wd_table *table, wd_ids *labels,
                           size_t position, int32_t *number) {
    int32_t expected = wd_ids_count(labels);
    char counted[24];
    (void)snprintf(counted, sizeof counted, "%d", expected + 1);
    wd_slice label = reader->labelled
                         ? wd_known_id(reader->input->network, wd_table_text(table, position))
                         : wd_slice_of(counted);
    WD_TRY(wd_ids_add(labels, label, number));
    if (*number != expected || wd_slice_is_empty(label)) {
        return WD_REFUSE(
            table->log, wd_table_place(table),
            "the label '%.*s' is empty or repeated, so this is no matrix; a list needs "
            "the columns origin, destination and trips",
            WD_QUOTE(label));
    }
    return WD_OK;
}

/* Notes the sum of a row of totals, unless some are missing or no numbers. */
static void read_totals(matrix_reader *reader, const wd_table *table) {
    double sum = 0;
    for (int32_t column = 0; column < wd_ids_count(&reader->destinations); column++) {
        double total = 0;
        if (!reader->holds_totals[column] && !wd_table_parse(table, (size_t)column + 1, &total)) {
            return;
        }
        sum += total;
    }
    wd_state_total(&reader->totals, sum, table->row.line);
}

static wd_status read_row(void *state, const wd_table *table) {
    matrix_reader *reader = state;
    int32_t row = 0;
    if (reader->labelled && wd_is_total_label(reader->input->network, wd_table_text(table, 0))) {
        read_totals(reader, table);
        return WD_OK;
    }
    WD_TRY(add_label(reader, table, &reader->origins, 0, &row));
    wd_matrix_zone origin = {wd_slice_of(wd_ids_text(&reader->origins, row)), -1};
    for (int32_t column = 0; column < wd_ids_count(&reader->destinations); column++) {
        size_t position = (size_t)column + reader->labelled;
        double trips = 0;
        if (wd_slice_is_empty(wd_table_text(table, position))) {
            reader->blank_cells++;
            continue;
        }
        if (wd_says_unserved(reader->input, wd_table_text(table, position))) {
            trips = WD_UNSERVED_COST;
        } else {
            WD_TRY(wd_table_number(table, position, NULL, &trips));
        }
        wd_matrix_zone *destination = &reader->zones[column];
        if (trips < 0) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "the trips from %.*s to %.*s are %g; they must not be negative",
                             WD_QUOTE(origin.id), WD_QUOTE(destination->id), trips);
        }
        if (trips > 0 && !reader->holds_totals[column]) {
            WD_TRY(wd_demand_append_cell(reader->input->demand, &origin, destination, trips,
                                         table->row.line));
        }
    }
    wd_source_discard(table->source, table->source->rest.start);
    return WD_OK;
}

static wd_status read_matrix(matrix_reader *reader, wd_table *table) {
    const wd_input *input = reader->input;
    wd_notes *notes = &input->demand->notes;
    int32_t columns = 0;
    for (size_t position = reader->labelled; position < table->width; position++) {
        int32_t number = 0;
        WD_TRY(add_label(reader, table, &reader->destinations, position, &number));
        reader->holds_totals[number] = wd_is_total_label(
            input->network, wd_slice_of(wd_ids_text(&reader->destinations, number)));
        columns += !reader->holds_totals[number];
    }
    reader->zones = wd_matrix_zones(&reader->destinations);
    if (!reader->zones) {
        return WD_ERROR_MEMORY;
    }
    if (!reader->labelled) {
        WD_TRY(read_row(reader, table));
    }
    WD_TRY(wd_table_read(table, read_row, reader));
    notes->format = WD_CSV_MATRIX;
    int32_t rows = wd_ids_count(&reader->origins);
    wd_check_totals(&reader->totals, wd_demand_total(input->demand), input->source->place.path,
                    input->log);
    wd_note_figure(notes, "rows", rows);
    wd_note_figure(notes, "columns", columns);
    wd_assume(notes, NULL, WD_NOWHERE, "rows are origins, and columns destinations");
    if (!reader->labelled) {
        wd_assume(notes, input->log, wd_input_file(input),
                  "the matrix has no labels; its zones are taken to be 1 to %zu", table->width);
    } else if (rows != columns) {
        wd_warn(input->log, wd_input_file(input),
                "the matrix has %d rows and %d columns; is it complete?", rows, columns);
    }
    if (reader->blank_cells > 0) {
        wd_assume(notes, NULL, WD_NOWHERE, "empty cells count as 0: %zu", reader->blank_cells);
    }
    return WD_OK;
}

wd_status wd_read_demand_matrix(const wd_input *input, wd_table *table, bool labelled) {
    matrix_reader reader = {
        .input = input, .labelled = labelled, .holds_totals = WD_NEW(bool, table->width)};
    wd_status status = reader.holds_totals ? read_matrix(&reader, table) : WD_ERROR_MEMORY;
    wd_ids_release(&reader.destinations);
    wd_ids_release(&reader.origins);
    free(reader.zones);
    free(reader.holds_totals);
    return status;
}
