#include "text/table.h"

#include <math.h>

#include "text/number.h"

enum {
    LONGEST_NUMBER = 64 /* with a decimal comma */
};

static char find_separator(wd_slice line) {
    static const char BY_PRECEDENCE[] = ":\t;, ";
    const char *best = strchr(BY_PRECEDENCE, ' ');
    bool quoted = false;
    for (const char *at = line.start; at < line.end; at++) {
        quoted ^= *at == '"';
        const char *found = quoted ? NULL : strchr(BY_PRECEDENCE, *at);
        if (found && found < best && (*at != ':' || (at + 1 < line.end && at[1] == ':'))) {
            best = found;
        }
    }
    return *best;
}

static bool separates(const wd_table *table, const char *at, const char *end) {
    if (table->separator == ':') {
        return at[0] == ':' && at + 1 < end && at[1] == ':';
    }
    return table->separator == ' ' ? wd_is_blank(*at) : *at == table->separator;
}

/* Doubled quotes are made single in place, in the source's own memory. */
static wd_slice unquote(const wd_table *table, wd_slice cell) {
    wd_slice_trim(&cell);
    if (wd_slice_length(cell) < 2 || *cell.start != '"' || cell.end[-1] != '"') {
        return cell;
    }
    char *content = table->source->content;
    char *end = content + (cell.start - content);
    for (const char *at = cell.start + 1; at < cell.end - 1; at += *at == '"' ? 2 : 1) {
        *end++ = *at;
    }
    return (wd_slice){cell.start, end};
}

static wd_status split(wd_table *table, wd_slice line) {
    table->cells.count = 0;
    for (bool more = true; more;) {
        const char *at = line.start;
        bool quoted = false;
        for (; at < line.end && (quoted || !separates(table, at, line.end)); at++) {
            quoted ^= *at == '"';
        }
        if (quoted) {
            return WD_REFUSE(table->log, table->source->place,
                             "column %zu has a quote that is not closed on its line",
                             table->cells.count + 1);
        }
        if (!WD_PUSH(table->cells, unquote(table, (wd_slice){line.start, at}))) {
            return WD_ERROR_MEMORY;
        }
        more = at < line.end;
        line.start = more ? at + (table->separator == ':' ? 2 : 1) : at;
        if (table->separator == ' ') {
            wd_slice_skip_blanks(&line);
        }
    }
    return WD_OK;
}

/* Spreadsheets pad rows with empty cells, and write empty rows as separators alone. */
static void drop_trailing_empty_cells(wd_table *table) {
    size_t filled = table->cells.count;
    while (filled > 0 && wd_slice_is_empty(table->cells.items[filled - 1])) {
        filled--;
    }
    size_t kept = table->width < table->cells.count ? table->width : table->cells.count;
    table->cells.count = filled > 0 && filled < kept ? kept : filled;
}

/* The blank tells it from an id, or a spreadsheet's #N/A, which must not make a row vanish. */
static bool is_comment(wd_slice line) {
    return *line.start == '#' && (line.start + 1 == line.end || wd_is_blank(line.start[1]));
}

/* Lines come without blanks at their ends, but tabs there are empty cells. A row that lost its
 * first cell that way stays short, and is refused. */
static wd_slice with_last_cells(const wd_table *table, wd_slice line) {
    bool lost_first = line.start > table->source->content && wd_is_blank(line.start[-1]);
    while (table->separator == '\t' && !lost_first && line.end < table->source->rest.end &&
           wd_is_blank(*line.end)) {
        line.end++;
    }
    return line;
}

/* As in 1.200: one to three digits, a point, and three more. */
static bool may_group_thousands(wd_slice number) {
    number.start += wd_slice_starts_with(number, '-');
    size_t length = wd_slice_length(number);
    bool fits = length >= 5 && length <= 7 && *number.start != '0' && number.end[-4] == '.';
    for (const char *at = number.start; fits && at < number.end; at++) {
        fits = at == number.end - 4 || wd_is_digit(*at);
    }
    return fits;
}

static bool shows_decimal_points(wd_slice text) {
    while (!wd_slice_is_empty(text)) {
        wd_slice cell = {text.start, text.start};
        while (cell.end < text.end && !strchr("; \t\r\n\"", *cell.end)) {
            cell.end++;
        }
        double value = 0;
        if (memchr(cell.start, '.', wd_slice_length(cell)) && !may_group_thousands(cell) &&
            wd_parse_number(cell, &value)) {
            return true;
        }
        text.start = cell.end + (cell.end < text.end);
    }
    return false;
}

wd_status wd_table_advance(wd_table *table) {
    wd_slice line;
    table->cells.count = 0;
    while (table->cells.count == 0 && wd_source_next_line(table->source, &line)) {
        if (!is_comment(line)) {
            if (table->width == 0) {
                table->separator = find_separator(line);
            }
            WD_TRY(split(table, with_last_cells(table, line)));
            drop_trailing_empty_cells(table);
        }
    }
    if (table->width == 0) {
        table->width = table->cells.count;
        table->first_line = table->source->place.line;
    }
    if (table->cells.count > 0 && table->cells.count != table->width) {
        return WD_REFUSE(table->log, table->source->place,
                         "this row has %zu cells, but line %zu has %zu; every row needs the same, "
                         "and a title or a remark needs '# ' in front",
                         table->cells.count, table->first_line, table->width);
    }
    return WD_OK;
}

wd_status wd_table_begin(wd_table *table, wd_source *source, wd_log *log) {
    *table = (wd_table){.source = source, .log = log};
    wd_slice whole = source->rest;
    WD_TRY(wd_table_advance(table));
    table->doubts_points = table->separator == ';' && !shows_decimal_points(whole);
    return table->width > 0 ? WD_OK : WD_REFUSE(log, source->place, "the file has no rows");
}

void wd_table_release(wd_table *table) {
    free(table->cells.items);
}

static bool parse_cell(const wd_table *table, wd_slice cell, double *value) {
    size_t length = wd_slice_length(cell);
    const char *comma = memchr(cell.start, ',', length);
    if (!comma || table->separator != ';' || length > LONGEST_NUMBER) {
        return wd_parse_number(cell, value);
    }
    char copy[LONGEST_NUMBER];
    memcpy(copy, cell.start, length);
    copy[comma - cell.start] = '.';
    return wd_parse_number((wd_slice){copy, copy + length}, value);
}

bool wd_table_holds_any_number(const wd_table *table) {
    double value = 0;
    for (size_t column = 0; column < table->cells.count; column++) {
        if (parse_cell(table, table->cells.items[column], &value)) {
            return true;
        }
    }
    return false;
}

wd_status wd_table_number(const wd_table *table, size_t column, double *value) {
    wd_slice cell = table->cells.items[column];
    if (table->doubts_points && may_group_thousands(cell)) {
        return WD_REFUSE(table->log, table->source->place,
                         "column %zu is '%.*s', whose point may separate thousands; write it with "
                         "a decimal comma, or without the point",
                         column + 1, WD_QUOTE(cell));
    }
    return parse_cell(table, cell, value)
               ? WD_OK
               : WD_REFUSE(table->log, table->source->place,
                           "column %zu is '%.*s'; it must be a finite number", column + 1,
                           WD_QUOTE(cell));
}

void wd_print_csv_text(FILE *stream, const char *text) {
    double number = 0;
    bool formula =
        *text && strchr("=+-@\t\r", *text) && !wd_parse_number(wd_slice_of(text), &number);
    bool quoted = formula || strpbrk(text, ",;\"\r\n");
    fputs(quoted ? "\"" : "", stream);
    fputs(formula ? "'" : "", stream);
    wd_print_csv_quoted(stream, text);
    fputs(quoted ? "\"" : "", stream);
}

void wd_print_csv_texts(FILE *stream, const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? "," : "", stream);
        wd_print_csv_text(stream, texts[i]);
    }
}

void wd_print_csv_quoted(FILE *stream, const char *text) {
    for (; *text; text++) {
        fputs(*text == '"' ? "\"" : "", stream);
        fputc(*text, stream);
    }
}

void wd_print_csv_numbers(FILE *stream, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fputc(',', stream);
        fputs(isfinite(values[i]) ? wd_format_number(values[i]).text : "", stream);
    }
}
