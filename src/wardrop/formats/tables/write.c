/* Any result table as CSV. support/text/csv.h keeps the text of each cell from being misread. */
#include <inttypes.h>
#include <math.h>

#include "formats/common/shapes.h"
#include "formats/table_writers.h"
#include "support/text/csv.h"
#include "support/text/number.h"

enum {
    CELL_ROOM = sizeof(wd_number_text)
};

/* Always in quotes, so that a list of one number is still read as text. */
static void print_list(FILE *stream, const char *list) {
    bool formula = strchr("=+-@", *list) || wd_looks_like_formula(wd_slice_of(list));
    fputs(formula ? "\"'" : "\"", stream);
    wd_print_csv_quoted(stream, list);
    fputc('"', stream);
}

static void print_line(FILE *stream, const wd_network *network, const wd_link *link) {
    size_t count = wd_shape_count(network, link);
    for (size_t i = 0; i < count; i++) {
        wd_point point = wd_shape_point(network, link, i);
        fprintf(stream, "%s%s %s", i > 0 ? ", " : "\"LINESTRING (", wd_format_number(point.x).text,
                wd_format_number(point.y).text);
    }
    fputs(count > 0 ? ")\"" : "", stream);
}

static void print_cell(FILE *stream, const wd_column_view *column, wd_cell cell) {
    if (column->info.type == WD_DATA_LINE) {
        print_line(stream, column->network, &column->network->links.items[cell.code]);
    } else if (column->info.type == WD_DATA_INTEGER) {
        fprintf(stream, "%" PRId64, cell.integer);
    } else {
        const char *text = wd_label(&column->labels, (size_t)cell.code);
        (column->is_list ? print_list : wd_print_csv_text)(stream, text);
    }
}

/* Copies a short text of letters, digits and underscores, which needs no quotes, and returns its
 * end. Returns NULL for any other. */
static char *put_word(char *to, const char *text) {
    for (size_t i = 0; i < CELL_ROOM; i++) {
        char letter = to[i] = text[i];
        if (!wd_is_digit(letter) && letter != '_' &&
            !(wd_lower(letter) >= 'a' && wd_lower(letter) <= 'z')) {
            return letter == '\0' ? to + i : NULL;
        }
    }
    return NULL;
}

/* Writes a cell of one of the common kinds into CELL_ROOM bytes, and returns its end. Returns NULL
 * for one that takes print_cell. */
static char *put_cell(char *to, const wd_column_view *column, wd_cell cell) {
    switch (column->info.type) {
    case WD_DATA_REAL:
        return isfinite(cell.real) ? wd_put_number(to, cell.real) : to;
    case WD_DATA_TEXT:
        if (cell.code == WD_NO_LABEL) {
            return to;
        }
        return column->is_list ? NULL : put_word(to, wd_label(&column->labels, (size_t)cell.code));
    case WD_DATA_INTEGER:
        return cell.integer == WD_NO_INTEGER ? to : NULL;
    default:
        return NULL;
    }
}

/* A call of stdio costs as much as formatting a number, so cells are gathered in `text` first. */
static void print_row(FILE *stream, const wd_table_view *table, size_t row) {
    char text[16 * CELL_ROOM];
    char *end = text;
    for (size_t i = 0; i < table->columns.count; i++) {
        const wd_column_view *column = table->columns.items[i];
        wd_cell cell = column->cell(column, row);
        char *after = put_cell(end, column, cell);
        if (!after || text + sizeof text - after < CELL_ROOM + 2) {
            (void)fwrite(text, 1, (size_t)((after ? after : end) - text), stream);
            if (!after) {
                print_cell(stream, column, cell);
            }
            after = text;
        }
        *after = i + 1 < table->columns.count ? ',' : '\n';
        end = after + 1;
    }
    (void)fwrite(text, 1, (size_t)(end - text), stream);
}

wd_status wd_write_csv(FILE *stream, const void *output) {
    const wd_view_output *self = output;
    const wd_table_view *table = self->view.table;
    for (size_t i = 0; i < table->columns.count; i++) {
        wd_print_csv_text(stream, table->columns.items[i]->info.name);
        fputc(i + 1 < table->columns.count ? ',' : '\n', stream);
    }
    return wd_stream_rows(stream, self, print_row);
}
