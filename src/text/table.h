/* Rows of cells, separated as the first row shows: by "::", tabs, semicolons, commas or blanks. A
 * cell may be in double quotes, but not run over a line end. */
#ifndef WD_TEXT_TABLE_H
#define WD_TEXT_TABLE_H

#include <stdio.h>

#include "base/memory.h"
#include "text/source.h"

typedef struct {
    wd_source *source;
    wd_log *log;
    char separator;          /* ':' stands for two, and ' ' for any run of blanks */
    WD_LIST(wd_slice) cells; /* of the current row, without quotes; none at the end of the file */
    bool doubts_points;      /* semicolons separate, and no number shows that a point is decimal */
    size_t first_line;
    size_t width; /* of the first row, which every other must match */
} wd_table;

/* Reads the first row. Release the table whether or not this succeeds. */
wd_status wd_table_begin(wd_table *table, wd_source *source, wd_log *log);
void wd_table_release(wd_table *table);

/* Moves to the next row that has anything in it. Lines that begin with "# " are comments. */
wd_status wd_table_advance(wd_table *table);

/* A first row with any number in it is data, so that a bad value there is not taken for a name. */
bool wd_table_holds_any_number(const wd_table *table);

/* A decimal comma is accepted where semicolons separate the cells. */

wd_status wd_table_number(const wd_table *table, size_t column, double *value);

/* Prints text as one cell of a CSV file. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front. */
void wd_print_csv_text(FILE *stream, const char *text);

/* Several such cells, which begin a row. */
void wd_print_csv_texts(FILE *stream, const char *const *texts, size_t count);

/* Part of a cell that the caller has put in quotes. */
void wd_print_csv_quoted(FILE *stream, const char *text);

/* Further cells of a row. An unknown value is an empty cell. */
void wd_print_csv_numbers(FILE *stream, const double *values, size_t count);

#endif
