/* Results as tables of named, typed columns, and as sets of named matrices. An analysis offers
 * these and knows no file format; the writers in formats/table_writers.h and the public readers in
 * wardrop/tables.h take any of them.
 *
 * They are views. A column is a function from a row to a cell, over data that stays in whatever
 * form suits its analysis, so a long table such as the skims is never stored as rows. The functions
 * are called from several threads at once. Each view begins with the public struct that describes
 * it, and a pointer to the one is a pointer to the other. */
#ifndef WD_MODEL_VIEWS_H
#define WD_MODEL_VIEWS_H

#include <stddef.h>

#include "support/ids.h"
#include "wardrop/tables.h"

typedef union {
    int32_t code; /* of a text: the number of its label, or WD_NO_LABEL. Of a line: its link */
    int64_t integer;
    double real;
} wd_cell;

typedef struct wd_table_view wd_table_view;
typedef struct wd_column_view wd_column_view;
typedef wd_cell (*wd_cell_function)(const wd_column_view *column, size_t row);

struct wd_column_view {
    wd_data_column info;
    wd_cell_function cell;
    const void *source;        /* what `cell` reads */
    size_t part;               /* which part of that, in the function's own terms */
    size_t stride;             /* of a field: the bytes from one row to the next */
    const wd_ids *ids;         /* of a text: its labels, which must be complete */
    bool is_list;              /* of a text: each label is ids with blanks between them */
    const wd_network *network; /* of a line */

    const wd_table_view *table; /* these two are set when it is added */
    wd_labels labels;
};

struct wd_table_view {
    wd_data_table info;
    WD_LIST(wd_column_view *) columns;
    const wd_tables *owner;
};

typedef struct wd_matrix_set wd_matrix_set;

typedef struct {
    wd_data_matrix info;
    const wd_matrix_set *set;
    size_t index; /* within that */
} wd_matrix_view;

/* Gives a cell of one of a set's matrices. Origins next to each other are read in turn. */
typedef double (*wd_matrix_function)(const void *source, size_t matrix, size_t origin,
                                     size_t destination);

/* Square matrices between the same zones. */
struct wd_matrix_set {
    const char *name;
    wd_labels zones;
    wd_matrix_function cell;
    const void *source;
    wd_ids names;
    WD_LIST(wd_matrix_view *) matrices;
    const wd_tables *owner;
};

/* Either a table or a set of matrices; the other is NULL. */
typedef struct {
    wd_table_view *table;
    wd_matrix_set *matrices;
    bool borrowed; /* other tables own it */
} wd_view;

/* Views in the order of their files, and the memory behind them. A zeroed one is empty. It must not
 * move once it holds anything. */
struct wd_tables {
    WD_LIST(wd_view) views;
    WD_LIST(void *) blocks;
    WD_LIST(wd_ids *) ids;
    const wd_scenario *scenario; /* that the views borrow from, or NULL */
    size_t revision;             /* of that, for which they hold */
};

/* Frees the views that it owns, and the memory that it was given. */
void wd_tables_release(wd_tables *tables);

/* Ends a public function that makes tables: on failure, destroys them, leaves NULL, and completes
 * the message. Returns the status. */
wd_status wd_tables_conclude(wd_tables **tables, wd_status status, wd_log *log);

/* Returns zeroed memory that lasts as long as the tables, or NULL when memory runs out. */
void *wd_tables_allocate(wd_tables *tables, size_t count, size_t item_size);

/* Hands a block from malloc over to the tables. A failure frees it. */
wd_status wd_tables_adopt(wd_tables *tables, void *block);

/* Returns labels that last as long as the tables, and begin with `count` distinct texts. Returns
 * NULL when memory runs out. */
wd_ids *wd_tables_new_labels(wd_tables *tables, const char *const *texts, size_t count);

/* Adds a table with `count` columns. The names are borrowed. Unless `table` is NULL, it gets the
 * new table, for more columns to be added. */
wd_status wd_tables_add_table(wd_tables *tables, const char *name, size_t row_count,
                              const wd_column_view *columns, size_t count, wd_table_view **table);

/* Adds a column to one of the tables. If `suffix` is not NULL, the name is "<name>_<suffix>". */
wd_status wd_tables_add_column(wd_tables *tables, wd_table_view *table, wd_column_view column,
                               const char *suffix);

/* Adds a set without matrices. The name, the zones and the source are borrowed. */
wd_status wd_tables_add_matrix_set(wd_tables *tables, const char *name, const wd_ids *zones,
                                   wd_matrix_function cell, const void *source,
                                   wd_matrix_set **set);

/* Adds a set's next matrix, named "<first>_<second>", or "<first>" if the second is NULL. A slash
 * becomes an underscore, and a name that is taken gets a number. */
wd_status wd_tables_add_matrix(wd_tables *tables, wd_matrix_set *set, const char *first,
                               const char *second);

/* Lists the views of `other` here too. They can be read for as long as it lasts. */
wd_status wd_tables_borrow(wd_tables *tables, const wd_tables *other);

/* The cell functions of the two macros below. */
wd_cell wd_real_field(const wd_column_view *column, size_t row);
wd_cell wd_code_field(const wd_column_view *column, size_t row);

/* The cell function of a text or line column whose row i has the code i. */
wd_cell wd_row_as_code(const wd_column_view *column, size_t row);

/* A column over a double member of an array of structs. */
#define WD_REAL_FIELD(name, rows, type, member)       \
    ((wd_column_view){{name, WD_DATA_REAL, NULL},     \
                      wd_real_field,                  \
                      .source = (rows),               \
                      .part = offsetof(type, member), \
                      .stride = sizeof(type)})

/* A column over an int32_t member of an array of structs, which numbers the labels. */
#define WD_TEXT_FIELD(name, labels, rows, type, member) \
    ((wd_column_view){{name, WD_DATA_TEXT, NULL},       \
                      wd_code_field,                    \
                      .source = (rows),                 \
                      .part = offsetof(type, member),   \
                      .stride = sizeof(type),           \
                      .ids = (labels)})

/* A column of numbers that a function computes. */
static inline wd_column_view wd_number_column(const char *name, wd_data_type type,
                                              wd_cell_function cell, const void *source,
                                              size_t part) {
    return (wd_column_view){{name, type, NULL}, cell, .source = source, .part = part};
}

/* A column of text whose codes a function computes. */
static inline wd_column_view wd_text_column(const char *name, const wd_ids *labels,
                                            wd_cell_function cell, const void *source,
                                            size_t part) {
    return (wd_column_view){
        {name, WD_DATA_TEXT, NULL}, cell, .source = source, .part = part, .ids = labels};
}

/* Returns the ids as labels, which last until another id is added. */
static inline wd_labels wd_labels_of(const wd_ids *ids) {
    return (wd_labels){ids->starts.count, ids->letters.items ? ids->letters.items : "",
                       ids->letters.count, ids->starts.items};
}

/* Returns the label with this number. */
static inline const char *wd_label(const wd_labels *labels, size_t number) {
    return labels->text + labels->starts[number];
}

#endif
