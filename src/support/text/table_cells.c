/* A table's cells as text and as numbers. Both a point and a comma may be the decimal mark, so a
 * number such as 1,200 is refused wherever the file leaves its meaning open. */
#include "support/text/table_cells.h"

#include <stdio.h>

#include "support/text/csv.h"
#include "support/text/number.h"
#include "support/text/table.h"

enum {
    LONGEST_NUMBER = 64 /* bytes of one that is copied to replace its decimal comma */
};

/* Returns whether the mark may separate thousands, as in 1.200: it has one to three digits before
 * it, the first not 0, and three after it. */
static bool may_group_thousands(wd_slice number, char mark) {
    number.start += wd_slice_starts_with(number, '-');
    size_t length = wd_slice_length(number);
    bool fits = length >= 5 && length <= 7 && *number.start != '0' && number.end[-4] == mark;
    for (const char *at = number.start; fits && at < number.end; at++) {
        fits = at == number.end - 4 || wd_is_digit(*at);
    }
    return fits;
}

bool wd_shows_decimal_points(wd_slice text) {
    while (!wd_slice_is_empty(text)) {
        wd_slice cell = wd_slice_cut_item(&text, ";\r\n\"");
        double value = 0;
        if (memchr(cell.start, '.', wd_slice_length(cell)) && !may_group_thousands(cell, '.') &&
            wd_parse_number(cell, &value)) {
            return true;
        }
    }
    return false;
}

wd_slice wd_table_text(const wd_table *table, size_t position) {
    wd_slice cell = table->row.cells.items[position];
    cell.start += wd_slice_starts_with(cell, '\'') && wd_looks_like_formula(cell);
    return cell;
}

bool wd_table_parse(const wd_table *table, size_t position, double *value) {
    wd_slice cell = table->row.cells.items[position];
    size_t length = wd_slice_length(cell);
    const char *comma = memchr(cell.start, ',', length);
    if (!comma || length > LONGEST_NUMBER) {
        return wd_parse_number(cell, value);
    }
    char copy[LONGEST_NUMBER];
    memcpy(copy, cell.start, length);
    copy[comma - cell.start] = '.';
    return wd_parse_number((wd_slice){copy, copy + length}, value);
}

bool wd_table_holds_any_number(const wd_table *table) {
    double value = 0;
    for (size_t position = 0; position < table->row.cells.count; position++) {
        if (wd_table_parse(table, position, &value)) {
            return true;
        }
    }
    return false;
}

wd_status wd_table_number(const wd_table *table, size_t position, const char *name, double *value) {
    wd_slice cell = table->row.cells.items[position];
    wd_slice rest = cell;
    double plain = 0;
    if (!table->doubts_points && wd_cut_plain_number(&rest, &plain) && wd_slice_is_empty(rest)) {
        *value = plain;
        return WD_OK;
    }
    const char *fault = NULL;
    if (table->doubts_points && may_group_thousands(cell, '.')) {
        fault = ", whose point may separate thousands; write it with a decimal comma, or without "
                "the point";
    } else if (!table->doubts_points && may_group_thousands(cell, ',')) {
        fault = ", whose comma may separate thousands; write it with a decimal point, or without "
                "the comma";
    } else if (!wd_table_parse(table, position, value)) {
        fault = "; it must be a finite number, without a unit or a thousands separator";
    } else {
        return WD_OK;
    }
    char numbered[32];
    (void)snprintf(numbered, sizeof numbered, "column %zu", position + 1);
    return WD_REFUSE(table->log, wd_table_place(table), "%s is '%.*s'%s", name ? name : numbered,
                     WD_QUOTE(cell), fault);
}

bool wd_cell_is_missing(wd_slice cell) {
    static const char *const MISSING[] = {"nan", "na", "null", "(null)"};
    if (wd_slice_is_empty(cell)) {
        return true;
    }
    for (size_t i = 0; i < WD_COUNT(MISSING) && !wd_is_digit(*cell.start); i++) {
        if (wd_slice_is_named(cell, MISSING[i])) {
            return true;
        }
    }
    return false;
}

wd_slice wd_table_cell(const wd_table *table, size_t column) {
    if (!wd_table_has(table, column)) {
        return wd_slice_of("");
    }
    wd_slice cell = wd_table_text(table, (size_t)table->positions[column]);
    return wd_cell_is_missing(cell) ? (wd_slice){cell.start, cell.start} : cell;
}

wd_status wd_table_id(const wd_table *table, size_t column, wd_slice *id) {
    *id = wd_table_text(table, (size_t)table->positions[column]);
    if (wd_slice_is_empty(*id)) {
        return WD_REFUSE(table->log, wd_table_place(table), "%s is empty; give it a value",
                         table->columns[column].names[0]);
    }
    return WD_OK;
}

wd_status wd_table_value(const wd_table *table, size_t column, double *value) {
    if (wd_slice_is_empty(wd_table_cell(table, column))) {
        return WD_OK;
    }
    return wd_table_number(table, (size_t)table->positions[column], table->columns[column].names[0],
                           value);
}

wd_status wd_table_amount(const wd_table *table, size_t column, double *value) {
    WD_TRY(wd_table_value(table, column, value));
    if (*value < 0) {
        return WD_REFUSE(table->log, wd_table_place(table), "%s is %g; it must not be negative",
                         table->columns[column].names[0], *value);
    }
    return WD_OK;
}

wd_status wd_table_flag(const wd_table *table, size_t column, bool *value) {
    /* False and true take turns. */
    static const char *const WORDS[] = {"false", "true", "0", "1", "0.0", "1.0", "no", "yes"};
    wd_slice cell = wd_table_cell(table, column);
    if (wd_slice_is_empty(cell)) {
        return WD_OK;
    }
    for (size_t i = 0; i < WD_COUNT(WORDS); i++) {
        if (wd_slice_is_named(cell, WORDS[i])) {
            *value = i % 2 == 1;
            return WD_OK;
        }
    }
    return WD_REFUSE(table->log, wd_table_place(table), "%s is '%.*s'; it must be true or false",
                     table->columns[column].names[0], WD_QUOTE(cell));
}

wd_slice wd_unit_of_heading(const char *heading) {
    const char *open = strpbrk(heading, "([");
    wd_slice unit = wd_slice_of(open && open > heading ? open + 1 : "");
    while (unit.end > unit.start && strchr(")]_ ", unit.end[-1])) {
        unit.end--;
    }
    wd_slice_trim(&unit);
    return unit;
}
