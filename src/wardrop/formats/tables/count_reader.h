/* What the files that read a table of counts share. counts.c reads its rows and their links,
 * counted_turns.c their turns, and screenline_totals.c finds the links that a total is of. */
#ifndef WD_FORMATS_TABLES_COUNT_READER_H
#define WD_FORMATS_TABLES_COUNT_READER_H

#include "model/counts.h"
#include "support/text/table.h"

enum {
    COUNT,
    LINK,
    FROM,
    TO,
    CLASS,
    SCREENLINE,
    BOTH_WAYS,
    WEIGHT,     /* this and the rest can be ignored by name */
    SHORT_FROM, /* as tables of turns may spell FROM and TO */
    SHORT_TO,
    VIA,
    FROM_LINK,
    TO_LINK,
    COLUMN_COUNT
};

/* A row without a count, which only puts its link on a screenline. */
typedef struct {
    wd_count place;
    size_t line;
} wd_uncounted_link;

typedef struct {
    wd_scenario *scenario;
    wd_counted_ways ways;  /* of the links whose rows do not say */
    size_t earlier;        /* the counts that the scenario had, which those of the table follow */
    WD_LIST(size_t) lines; /* by count of the table */
    bool has_kind[WD_COUNT_KINDS];
    WD_LIST(wd_uncounted_link) uncounted;
    wd_ids names;       /* of the table's screenlines */
    wd_ids plain_names; /* the same in lower case and without punctuation */
    wd_tally respelled; /* screenlines whose plain name an earlier one has */
    wd_tally bad_weights;
    bool has_only_links;  /* every row names a link, so none is taken for a turn */
    wd_tally not_turns;   /* link counts with something in the columns of turns */
    wd_tally maybe_turns; /* link counts whose nodes make a turn as well */
} wd_count_reader;

static inline bool wd_has_cell(const wd_table *table, size_t column) {
    return !wd_slice_is_empty(wd_table_cell(table, column));
}

/* These two return the columns of the first and the last node. */
static inline size_t wd_from_column(const wd_table *table) {
    return wd_table_has(table, FROM) ? FROM : SHORT_FROM;
}

static inline size_t wd_to_column(const wd_table *table) {
    return wd_table_has(table, TO) ? TO : SHORT_TO;
}

/* If the current row is of a turn, gives the count that kind and its flows. Refuses a turn that the
 * network does not have. */
wd_status wd_read_counted_turn(wd_count_reader *reader, const wd_table *table, wd_count *count);

/* Gives each screenline total of the table its links, once all rows are read. Refuses a total
 * without links, and a link that has neither a count nor such a total. */
wd_status wd_settle_screenline_totals(wd_count_reader *reader, const char *path, wd_log *log);

#endif
