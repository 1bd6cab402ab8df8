/* Reads a table of ratings. Three of its columns have a role: the user, the item and the rating. A
 * header may name them in any order, and otherwise they are the first three. */
#include "cli/fwsolve/data/ratings.h"

#include <strings.h>

#include "support/text/table.h"

enum {
    USER,
    ITEM,
    RATING,
    ROLE_COUNT
};

/* Returns the role that a header's cell names, or ROLE_COUNT for none. The name of a user or an
 * item column need only begin with a known word, as userId does. That of the rating must match in
 * full, since rating_count is something else. */
static size_t role_of(wd_slice cell) {
    static const struct {
        const char *start;
        size_t role;
    } NAMES[] = {{"user", USER},    {"customer", USER}, {"item", ITEM},
                 {"movie", ITEM},   {"product", ITEM},  {"rating", RATING},
                 {"score", RATING}, {"stars", RATING},  {"ratings", RATING}};
    for (size_t i = 0; i < WD_COUNT(NAMES); i++) {
        size_t length = strlen(NAMES[i].start);
        bool fits = NAMES[i].role == RATING ? wd_slice_length(cell) == length
                                            : wd_slice_length(cell) >= length;
        if (fits && strncasecmp(cell.start, NAMES[i].start, length) == 0) {
            return NAMES[i].role;
        }
    }
    return ROLE_COUNT;
}

/* Returns the role that a cell had in the header of an earlier file, or else that of its name. */
static size_t find_role(const wd_ids *headings, wd_slice cell) {
    for (int32_t role = 0; wd_ids_count(headings) == ROLE_COUNT && role < ROLE_COUNT; role++) {
        if (wd_slice_is_named(cell, wd_ids_text(headings, role))) {
            return (size_t)role;
        }
    }
    return role_of(cell);
}

/* Roles that no header names take the first free columns, in order. */
static void fill_in_roles(size_t columns[ROLE_COUNT]) {
    for (size_t role = 0, next = 0; role < ROLE_COUNT; role++) {
        while (columns[USER] == next || columns[ITEM] == next || columns[RATING] == next) {
            next++;
        }
        columns[role] = columns[role] == SIZE_MAX ? next : columns[role];
    }
}

/* Writes the column of each role, and moves past the header if there is one. */
static wd_status read_header(wd_table *table, wd_ids *headings, size_t columns[ROLE_COUNT]) {
    if (table->width < ROLE_COUNT) {
        return WD_REFUSE(
            table->log, table->source->place,
            "a row of ratings needs a user, an item and a rating, but this one has %zu "
            "cells",
            table->width);
    }
    bool is_header = !wd_table_holds_any_number(table);
    columns[USER] = columns[ITEM] = columns[RATING] = SIZE_MAX;
    for (size_t column = table->width; is_header && column-- > 0;) {
        size_t role = find_role(headings, table->row.cells.items[column]);
        if (role < ROLE_COUNT) {
            columns[role] = column;
        }
    }
    if (is_header && columns[RATING] == SIZE_MAX && table->width > ROLE_COUNT) {
        return WD_REFUSE(table->log, table->source->place,
                         "the header does not say which column to fit; name it 'rating'");
    }
    fill_in_roles(columns);
    bool is_first_header = is_header && wd_ids_count(headings) == 0;
    for (int32_t role = 0, number = 0; is_first_header && role < ROLE_COUNT; role++) {
        WD_TRY(wd_ids_add(headings, table->row.cells.items[columns[role]], &number));
    }
    return is_header ? wd_table_advance(table) : WD_OK;
}

static wd_status read_id(const wd_table *table, size_t column, wd_ids *ids, int32_t *number) {
    if (wd_slice_is_empty(table->row.cells.items[column])) {
        return WD_REFUSE(table->log, table->source->place, "column %zu is empty; it needs an id",
                         column + 1);
    }
    return wd_ids_add(ids, table->row.cells.items[column], number);
}

static wd_status read_rows(wd_table *table, wd_ids *headings, wd_ids *users, wd_ids *items,
                           wd_entries *entries) {
    size_t columns[ROLE_COUNT];
    WD_TRY(read_header(table, headings, columns));
    if (table->row.cells.count == 0) {
        return WD_REFUSE(table->log, table->source->place, "the file has no ratings");
    }
    while (table->row.cells.count > 0) {
        int32_t user = 0;
        int32_t item = 0;
        double rating = 0;
        WD_TRY(read_id(table, columns[USER], users, &user));
        WD_TRY(read_id(table, columns[ITEM], items, &item));
        WD_TRY(wd_table_number(table, columns[RATING], NULL, &rating));
        WD_TRY(wd_entries_add(entries, (size_t)user, (size_t)item, rating));
        WD_TRY(wd_table_advance(table));
    }
    return WD_OK;
}

wd_status wd_ratings_read(wd_source *source, wd_ids *headings, wd_ids *users, wd_ids *items,
                          wd_entries *entries, wd_log *log) {
    WD_TRY(wd_source_check_is_text(source, log));
    wd_table table;
    wd_status status = wd_table_begin(&table, source, log);
    if (status == WD_OK) {
        status = read_rows(&table, headings, users, items, entries);
    }
    wd_table_release(&table);
    return status;
}
