/* Results as typed tables and matrices: the very data that the CSV and OMX files are written from.
 *
 * A whole column or matrix is read into an array with one call. Text is coded as in a categorical
 * column of a data frame: the column has its distinct labels once, and a code for each row.
 *
 * Tables are views that copy nothing. They, and all that they hand out, last until they or their
 * source are destroyed. Once a result's network or scenario is changed, its labels must not be
 * used, and reading is refused. Later releases may add tables and columns, so find them by name. */
#ifndef WARDROP_TABLES_H
#define WARDROP_TABLES_H

#include <stdint.h>

#include "batch.h"
#include "compare.h"
#include "result.h"

typedef struct wd_tables wd_tables;

/* Gives the tables and matrices of a run, a verification or a baseline: one for each CSV file and
 * each matrix of an OMX file that wd_result_write_directory would write. */
WD_API wd_status wd_result_tables(const wd_result *result, wd_tables **tables, wd_log *log);

/* Gives the tables of a comparison: "link_changes", then "group_changes" if a run has groupings,
 * and "class_benefits" and "zone_benefits" if the runs' trips differ. */
WD_API wd_status wd_comparison_tables(const wd_comparison *comparison, wd_tables **tables,
                                      wd_log *log);

/* Gives the one table of a ranking, "ranking". */
WD_API wd_status wd_ranking_tables(const wd_ranking *ranking, wd_tables **tables, wd_log *log);

/* Accepts NULL. The result, comparison or ranking stays as it is. */
WD_API void wd_tables_destroy(wd_tables *tables);

typedef struct {
    const char *name; /* that of its file without ".csv", such as "links" */
    size_t row_count;
    size_t column_count;
} wd_data_table;

/* Returns a table by its position; NULL past the last. */
WD_API const wd_data_table *wd_tables_table(const wd_tables *tables, size_t index);

/* Returns the table of this name, or NULL. */
WD_API const wd_data_table *wd_tables_find_table(const wd_tables *tables, const char *name);

/* Distinct texts, numbered from 0. Label i is the string at `text + starts[i]`. */
typedef struct {
    size_t count;
    const char *text;     /* every label in turn, each ended by a NUL */
    size_t size;          /* of that text in bytes, the NULs included */
    const size_t *starts; /* `count` offsets into it */
} wd_labels;

typedef enum {
    WD_DATA_TEXT,    /* ids and names */
    WD_DATA_INTEGER, /* whole numbers */
    WD_DATA_REAL,
    WD_DATA_LINE /* the points that a link is drawn through */
} wd_data_type;

typedef struct {
    const char *name; /* as in the header of the file */
    wd_data_type type;
    const wd_labels *labels; /* of a text column, which need not use them all; else NULL */
} wd_data_column;

/* Returns a column by its position; NULL past the last. */
WD_API const wd_data_column *wd_data_table_column(const wd_data_table *table, size_t index);

/* Returns the column of this name, or NULL. */
WD_API const wd_data_column *wd_data_table_find_column(const wd_data_table *table,
                                                       const char *name);

/* What stands for an empty cell. In a real column, that is NaN or infinity. */
#define WD_NO_LABEL (-1)
#define WD_NO_INTEGER INT64_MIN

/* These three read `count` rows of a column, from row `first`, into an array of that length. They
 * refuse a column of another type, and rows past the last. A code is the number of a label. */
WD_API wd_status wd_data_column_read_codes(const wd_data_column *column, size_t first, size_t count,
                                           int32_t *codes, wd_log *log);
WD_API wd_status wd_data_column_read_integers(const wd_data_column *column, size_t first,
                                              size_t count, int64_t *values, wd_log *log);
WD_API wd_status wd_data_column_read_reals(const wd_data_column *column, size_t first, size_t count,
                                           double *values, wd_log *log);

/* Reads `count` lines from row `first`. `starts` gets count + 1 entries: line i has the points
 * from starts[i] up to starts[i + 1]. Unless `points` is NULL, it gets the x and y of each, which
 * makes 2 * starts[count] numbers. So call this first with NULL, to learn the size. */
WD_API wd_status wd_data_column_read_lines(const wd_data_column *column, size_t first, size_t count,
                                           int64_t *starts, double *points, wd_log *log);

/* A square matrix between zones. */
typedef struct {
    const char *set;  /* the name of its file without ".omx", such as "skims" */
    const char *name; /* as in that file, such as "car_cost" */
    const wd_labels *zones;
} wd_data_matrix;

/* Returns a matrix by its position; NULL past the last. */
WD_API const wd_data_matrix *wd_tables_matrix(const wd_tables *tables, size_t index);

/* Returns the matrix of this set and name, or NULL. */
WD_API const wd_data_matrix *wd_tables_find_matrix(const wd_tables *tables, const char *set,
                                                   const char *name);

/* Reads a matrix of n zones into `values`, whose length `count` must be n * n. The cell from origin
 * i to destination j goes to values[i * n + j], with the zones in the order of their labels. */
WD_API wd_status wd_data_matrix_read(const wd_data_matrix *matrix, double *values, size_t count,
                                     wd_log *log);

#endif
