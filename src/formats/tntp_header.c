/* Which field of a TNTP table holds what. The names stand in a '~' comment or a plain first line,
 * and may hold spaces and units, as in "Free Flow Time (min)". */
#include "formats/tntp_table.h"

enum {
    UNKNOWN = -1,
    MAX_WIDTH = 64
};

typedef struct {
    int columns[MAX_WIDTH]; /* by position */
    wd_slice names[MAX_WIDTH];
    size_t width;
    size_t known;
    size_t line;
} header;

static void skip_units(wd_slice *text) {
    if (wd_slice_starts_with(*text, '(') || wd_slice_starts_with(*text, '[')) {
        const char *close =
            memchr(text->start, *text->start == '(' ? ')' : ']', wd_slice_length(*text));
        text->start = close ? close + 1 : text->end;
        wd_slice_skip_blanks(text);
    }
}

/* Cuts off the longest column name that `text` begins with. */
static int cut_known_name(const wd_tntp_table *table, wd_slice *text) {
    int found = UNKNOWN;
    wd_slice shortest_rest = *text;
    for (size_t column = 0; column < table->column_count; column++) {
        const char *const *names = table->columns[column].names;
        for (size_t alias = 0; alias < WD_TNTP_MAX_ALIASES && names[alias]; alias++) {
            wd_slice rest = *text;
            if (wd_tntp_cut_word(&rest, names[alias]) && rest.start > shortest_rest.start &&
                (wd_slice_is_empty(rest) || wd_is_blank(rest.start[-1]) ||
                 strchr("([:;", *rest.start))) {
                found = (int)column;
                shortest_rest = rest;
            }
        }
    }
    *text = shortest_rest;
    skip_units(text);
    return found;
}

/* Cuts off one name. Where tabs separate the names, it runs to the next tab. */
static int cut_name(const wd_tntp_table *table, wd_slice *text, bool tabbed, wd_slice *name) {
    const char *tab = tabbed ? memchr(text->start, '\t', wd_slice_length(*text)) : NULL;
    wd_slice cell = {text->start, tab ? tab : text->end};
    *name = cell;
    int column = cut_known_name(table, &cell);
    wd_slice probe = cell;
    bool whole = !tabbed || wd_slice_is_empty(cell) || strchr(":;", *cell.start) ||
                 cut_known_name(table, &probe) != UNKNOWN;
    if (column == UNKNOWN || !whole) {
        column = UNKNOWN;
        if (tabbed) {
            cell.start = cell.end;
        } else {
            (void)wd_tntp_cut_field(&cell);
            skip_units(&cell);
        }
    }
    text->start = name->end = cell.start;
    return column;
}

static header parse_header(const wd_tntp_table *table, wd_slice text, size_t line) {
    header parsed = {.line = line};
    while (wd_slice_starts_with(text, '~') || wd_slice_starts_with(text, '\t')) {
        text.start++;
        wd_slice_skip_blanks(&text);
    }
    bool tabbed = memchr(text.start, '\t', wd_slice_length(text)) != NULL;
    while (!wd_slice_is_empty(text) && *text.start != ';' && parsed.width < MAX_WIDTH) {
        if (*text.start == ':' || *text.start == '~') {
            text.start++;
        } else {
            int column = cut_name(table, &text, tabbed, &parsed.names[parsed.width]);
            parsed.known += column != UNKNOWN;
            parsed.columns[parsed.width++] = column;
        }
        wd_slice_skip_blanks(&text);
    }
    return parsed;
}

/* A remark may use a column's name or two, but a header is mostly names. */
static bool is_header(const header *parsed) {
    return parsed->known >= 3 && (2 * parsed->known > parsed->width || parsed->known >= 6);
}

/* The last comment before the data that names the columns; its line is 0 if there is none. */
static header find_comment_header(const wd_tntp_table *table) {
    header found = {.line = 0};
    wd_source source = table->tntp->preamble;
    wd_slice line;
    while (wd_source_next_line(&source, &line) && source.place.line < table->tntp->first_line) {
        if (*line.start == '~') {
            header parsed = parse_header(table, line, source.place.line);
            found = is_header(&parsed) && parsed.known >= found.known ? parsed : found;
        }
    }
    return found;
}

static wd_status place_named_columns(wd_tntp_table *table, const header *names, wd_place place) {
    for (size_t position = 0; position < names->width; position++) {
        int column = names->columns[position];
        if (column != UNKNOWN && table->positions[column] != UNKNOWN) {
            return WD_REFUSE(table->tntp->log, place, "the header names the column '%s' twice",
                             table->columns[column].names[0]);
        }
        if (column != UNKNOWN) {
            table->positions[column] = (int)position;
        }
    }
    return WD_OK;
}

/* A column that the header does not name may stand in its usual place under a strange name. That
 * is assumed of a required one. An optional one is left out, since some files keep other data in
 * those places. Either way the user is told. */
static wd_status place_other_columns(wd_tntp_table *table, const header *names, wd_place place) {
    wd_log *log = table->tntp->log;
    for (size_t column = 0; column < table->column_count; column++) {
        const wd_tntp_column *wanted = &table->columns[column];
        bool strange = column < names->width && names->columns[column] == UNKNOWN;
        if (table->positions[column] != UNKNOWN || (!strange && !wanted->required)) {
            continue;
        }
        if (!strange) {
            return WD_REFUSE(log, place, "the header has no column '%s'", wanted->names[0]);
        }
        if (wanted->required) {
            table->positions[column] = (int)column;
            wd_warn(log, place, "column %zu, '%.*s', is taken for '%s'", column + 1,
                    WD_QUOTE(names->names[column]), wanted->names[0]);
        } else if (!wanted->unused) {
            wd_warn(log, place, "column %zu, '%.*s', is ignored; if it holds '%s', call it that",
                    column + 1, WD_QUOTE(names->names[column]), wanted->names[0]);
        }
    }
    return WD_OK;
}

static wd_status adopt_header(wd_tntp_table *table, const header *names) {
    wd_place place = {table->tntp->source.place.path, names->line};
    table->header_line = names->line;
    table->header_width = names->width;
    for (size_t column = 0; column < table->column_count; column++) {
        table->positions[column] = UNKNOWN;
    }
    WD_TRY(place_named_columns(table, names, place));
    return place_other_columns(table, names, place);
}

wd_status wd_tntp_table_begin(wd_tntp_table *table, wd_tntp *tntp, const wd_tntp_column *columns,
                              size_t column_count) {
    *table = (wd_tntp_table){.tntp = tntp, .columns = columns, .column_count = column_count};
    header names = find_comment_header(table);
    if (!wd_tntp_at_end(tntp) && !wd_is_digit(*tntp->line.start) && *tntp->line.start != '-') {
        names = parse_header(table, tntp->line, tntp->source.place.line);
        if (names.known < 2) {
            return wd_tntp_refuse_kind(tntp);
        }
        WD_TRY(wd_tntp_advance(tntp));
        tntp->first_line = tntp->source.place.line;
    }
    if (names.line > 0) {
        return adopt_header(table, &names);
    }
    for (size_t column = 0; column < column_count; column++) {
        table->positions[column] = (int)column;
        table->header_width = columns[column].required ? column + 1 : table->header_width;
    }
    return WD_OK;
}
