/* Cells point into the source's text. Only those with doubled quotes have to be copied. */
#include "support/text/row.h"

/* The state while one row is cut into cells. */
typedef struct {
    wd_row *row;
    wd_source *source;
    char separator;
    wd_slice line; /* what is left of it */
    wd_log *log;
} row_parser;

void wd_row_release(wd_row *row) {
    free(row->cells.items);
    free(row->letters.items);
}

char wd_find_separator(wd_slice line) {
    static const char BY_PRECEDENCE[] = ":\t;, ";
    const char *best = strchr(BY_PRECEDENCE, ' ');
    bool quoted = false;
    wd_slice_trim(&line);
    for (const char *at = line.start; at < line.end; at++) {
        quoted ^= *at == '"';
        const char *found = quoted ? NULL : strchr(BY_PRECEDENCE, *at);
        if (found && found < best && (*at != ':' || (at + 1 < line.end && at[1] == ':'))) {
            best = found;
        }
    }
    return *best;
}

/* Returns whether a separator begins at this position of the line. */
static bool separates(const row_parser *self, const char *at) {
    if (self->separator == ':') {
        return at[0] == ':' && at + 1 < self->line.end && at[1] == ':';
    }
    return self->separator == ' ' ? wd_is_blank(*at) : *at == self->separator;
}

/* Skips the blanks that are not themselves separators. */
static void skip_padding(row_parser *self) {
    while (!wd_slice_is_empty(self->line) && wd_is_blank(*self->line.start) &&
           !separates(self, self->line.start)) {
        self->line.start++;
    }
}

/* Drops a cell's outer blanks, and the no-break spaces that spreadsheets also pad with. */
static void trim(wd_slice *cell) {
    static const char NO_BREAK[] = "\xC2\xA0";
    for (size_t length = 0; length != wd_slice_length(*cell);) {
        length = wd_slice_length(*cell);
        wd_slice_trim(cell);
        cell->start += wd_slice_has_prefix(*cell, NO_BREAK) ? 2 : 0;
        cell->end -= wd_slice_length(*cell) >= 2 && memcmp(cell->end - 2, NO_BREAK, 2) == 0 ? 2 : 0;
    }
}

/* Cuts off a cell that begins with a quote, and reads further lines until that is closed. The cell
 * keeps its doubled quotes, and *doubled is set if it has any. */
static wd_status cut_quoted(row_parser *self, wd_slice *cell, bool *doubled) {
    wd_place place = {self->source->place.path, self->row->line};
    const char *at = cell->start = self->line.start + 1;
    for (;; at += 2, *doubled = true) {
        at = memchr(at, '"', (size_t)(self->line.end - at));
        while (!at && !wd_slice_is_empty(self->source->rest)) {
            self->line = wd_source_cut_line(self->source);
            at = memchr(self->line.start, '"', wd_slice_length(self->line));
        }
        if (!at || at + 1 == self->line.end || at[1] != '"') {
            break;
        }
    }
    if (at) {
        cell->end = at;
        self->line.start = at + 1;
        skip_padding(self);
    }
    if (!at || !(wd_slice_is_empty(self->line) || separates(self, self->line.start))) {
        return WD_REFUSE(self->log, place,
                         "column %zu has a quote that is not closed at the end of its cell",
                         self->row->cells.count + 1);
    }
    return WD_OK;
}

static bool has_doubled_quote(wd_slice cell) {
    const char *quote = memchr(cell.start, '"', wd_slice_length(cell));
    return quote && quote + 1 < cell.end && quote[1] == '"';
}

/* Replaces each cell that has doubled quotes by a copy with single ones. Room for all is made
 * first, as growth would move the earlier copies. */
static wd_status make_quotes_single(wd_row *row) {
    size_t room = 0;
    for (size_t i = 0; i < row->cells.count; i++) {
        room += wd_slice_length(row->cells.items[i]);
    }
    row->letters.count = 0;
    if (!WD_RESERVE(row->letters, room)) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < row->cells.count; i++) {
        wd_slice *cell = &row->cells.items[i];
        if (has_doubled_quote(*cell)) {
            char *start = row->letters.items + row->letters.count;
            for (const char *at = cell->start; at < cell->end; at += *at == '"' ? 2 : 1) {
                row->letters.items[row->letters.count++] = *at;
            }
            *cell = (wd_slice){start, row->letters.items + row->letters.count};
        }
    }
    return WD_OK;
}

/* Returns whether a byte is ASCII that can neither pad nor quote a cell. */
static bool is_plain(char letter) {
    return (unsigned char)letter > '"' && (unsigned char)letter < 0x80;
}

/* The quick way through most of a row. Cuts off cells with their separators, as long as they have
 * nothing to trim or unquote. It leaves the line's last cell. */
static wd_status cut_plain_cells(row_parser *self) {
    wd_row *row = self->row;
    wd_slice line = self->line;
    while (!wd_slice_is_empty(line) && is_plain(*line.start)) {
        const char *end = memchr(line.start, self->separator, wd_slice_length(line));
        if (!end || end == line.start || !is_plain(end[-1])) {
            break;
        }
        if (!WD_PUSH(row->cells, (wd_slice){line.start, end})) {
            return WD_ERROR_MEMORY;
        }
        row->filled = row->cells.count;
        line.start = end + 1;
    }
    self->line = line;
    return WD_OK;
}

static wd_status cut_cells(row_parser *self) {
    wd_row *row = self->row;
    bool doubled = false;
    for (bool more = true; more;) {
        if (self->separator != ' ' && self->separator != ':') {
            WD_TRY(cut_plain_cells(self));
        }
        skip_padding(self);
        wd_slice cell = {self->line.start, self->line.start};
        if (wd_slice_starts_with(self->line, '"')) {
            WD_TRY(cut_quoted(self, &cell, &doubled));
        } else {
            while (cell.end < self->line.end && !separates(self, cell.end)) {
                cell.end++;
            }
            self->line.start = cell.end;
        }
        trim(&cell);
        if (!WD_PUSH(row->cells, cell)) {
            return WD_ERROR_MEMORY;
        }
        row->filled = wd_slice_is_empty(cell) ? row->filled : row->cells.count;
        more = !wd_slice_is_empty(self->line);
        self->line.start += more ? 1 + (self->separator == ':') : 0;
        if (self->separator == ' ') {
            wd_slice_skip_blanks(&self->line);
        }
    }
    if (doubled) {
        return make_quotes_single(row);
    }
    return WD_OK;
}

/* A comment needs a blank after its '#'. An id such as #12, or a spreadsheet's #N/A, must not make
 * a row vanish. */
static bool is_comment(wd_slice line) {
    return *line.start == '#' && (line.start + 1 == line.end || wd_is_blank(line.start[1]));
}

wd_status wd_row_read(wd_row *row, wd_source *source, wd_dialect *dialect, wd_log *log) {
    row->filled = 0;
    while (row->filled == 0 && !wd_slice_is_empty(source->rest)) {
        wd_slice line = wd_source_cut_line(source);
        wd_slice content = line;
        wd_slice_trim(&content);
        if (wd_slice_is_empty(content) || is_comment(content)) {
            continue;
        }
        char separator = dialect->separator;
        if (separator == '\0') {
            separator = wd_find_separator(content);
        }
        for (size_t i = 0; i < dialect->indent && wd_slice_starts_with(line, '\t'); i++) {
            line.start++;
        }
        row->cells.count = 0;
        row->line = source->place.line;
        /* Where tabs separate, those at the ends of a line stand for empty cells. */
        row_parser parser = {row, source, separator, separator == '\t' ? line : content, log};
        WD_TRY(cut_cells(&parser));
        if (row->filled > 0) {
            dialect->separator = separator;
        }
    }
    row->cells.count = row->filled > 0 ? row->cells.count : 0;
    return WD_OK;
}
