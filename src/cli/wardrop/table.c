/* Numbers are rounded and stand to the right. Texts stand to the left. */
#include "cli/wardrop/table.h"

#include <math.h>
#include <stdio.h>

#include "analysis/result.h"

enum {
    NUMBER_SIZE = 32
};

/* Returns a cell's text, which for a number is in `digits`. */
static const char *text_of(const wd_column_view *column, size_t row, char digits[NUMBER_SIZE]) {
    wd_cell cell = column->cell(column, row);
    *digits = '\0';
    if (column->info.type == WD_DATA_TEXT) {
        return cell.code == WD_NO_LABEL ? "" : wd_label(&column->labels, (size_t)cell.code);
    }
    if (column->info.type == WD_DATA_INTEGER && cell.integer != WD_NO_INTEGER) {
        (void)snprintf(digits, NUMBER_SIZE, "%lld", (long long)cell.integer);
    } else if (column->info.type == WD_DATA_REAL && isfinite(cell.real)) {
        (void)snprintf(digits, NUMBER_SIZE, "%.*g", fabs(cell.real) < 100 ? 6 : 9, cell.real);
    }
    return digits;
}

static int width_of(const wd_column_view *column, size_t row_count) {
    size_t width = strlen(column->info.name);
    for (size_t row = 0; row < row_count; row++) {
        char digits[NUMBER_SIZE];
        size_t length = strlen(text_of(column, row, digits));
        width = length > width ? length : width;
    }
    return (int)width;
}

/* Line 0 is the header. */
static void print_line(const wd_table_view *table, size_t line, size_t row_count) {
    for (size_t i = 0; i < table->columns.count; i++) {
        const wd_column_view *column = table->columns.items[i];
        char digits[NUMBER_SIZE];
        int width = width_of(column, row_count);
        if (column->info.type == WD_DATA_TEXT) {
            width = i + 1 < table->columns.count ? -width : 0;
        }
        printf("%s%*s", i > 0 ? "  " : "", width,
               line > 0 ? text_of(column, line - 1, digits) : column->info.name);
    }
    putchar('\n');
}

void cli_print_table(const wd_result *result, const char *name, const char *heading, size_t most) {
    const wd_data_table *table = wd_tables_find_table(&result->tables, name);
    if (!table || table->row_count == 0) {
        return;
    }
    size_t shown = table->row_count < most ? table->row_count : most;
    printf("\n%s\n", heading);
    for (size_t line = 0; line <= shown; line++) {
        print_line((const wd_table_view *)table, line, shown);
    }
    if (shown < table->row_count) {
        printf("... and %zu more in %s.csv\n", table->row_count - shown, name);
    }
}
