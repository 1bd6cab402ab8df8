/* Named columns of cells in memory: the attributes of a network's links, and the rows of any table
 * that links are made from. A cell keeps its text as it was written, so that 007 stays 007, and
 * knows its number if it reads as one. Each distinct text is stored once. */
#ifndef WD_MODEL_ATTRIBUTES_H
#define WD_MODEL_ATTRIBUTES_H

#include "model/formula/formula.h"

/* By row: 0 for an empty cell, and else 1 + the number of its text. Rows past the end are empty. */
typedef WD_LIST(int32_t) wd_attribute_cells;

typedef struct {
    wd_attribute_cells cells;
    bool unused;    /* it comes from a file, and nothing has read it yet */
    char alias[12]; /* another name that finds it, such as the cut one in a shapefile; or empty */
    bool is_converted; /* its format defines it, and the link's own values were made of it */
} wd_attribute_column;

/* A zeroed one has no columns. It does not count its rows: that is up to its owner. */
typedef struct {
    wd_ids names;                         /* of the columns, in their order */
    WD_LIST(wd_attribute_column) columns; /* one for each name */
    wd_ids texts;
    WD_LIST(double) numbers; /* by text; NaN for one that is no number */
} wd_attributes;

/* Frees all that they hold. Zero them before using them again. */
void wd_attributes_release(wd_attributes *attributes);

/* Gives attributes that were copied by assignment memory of their own, as support/deep_copy.h
 * does. */
void wd_attributes_copy(wd_attributes *attributes, bool *whole);

/* Returns the number of columns. */
static inline int32_t wd_attribute_count(const wd_attributes *attributes) {
    return (int32_t)attributes->columns.count;
}

/* Returns a column's name, which moves when a column is added. */
static inline const char *wd_attribute_name(const wd_attributes *attributes, int32_t column) {
    return wd_ids_text(&attributes->names, column);
}

/* Returns the column with exactly this name, or else the last that has it in another letter case,
 * or else one with that alias, or else -1. */
int32_t wd_attribute_find(const wd_attributes *attributes, wd_slice name);

/* Sets *column to the one with exactly this name, which is added without values if it is new. This
 * and the functions that set cells fail only when memory runs out. */
wd_status wd_attribute_add(wd_attributes *attributes, wd_slice name, int32_t *column);

/* Sets a cell to a copy of a text, which must not point into the attributes unless it is the whole
 * of a cell. */
wd_status wd_attribute_set(wd_attributes *attributes, int32_t column, size_t row, wd_slice text);

/* Sets a cell to a value. A computed number gets a text that reads back exactly, and one that is
 * not finite leaves the cell empty. */
wd_status wd_attribute_set_value(wd_attributes *attributes, int32_t column, size_t row,
                                 wd_value value);

/* Returns a cell. Its text is never NULL, and moves when any cell is set. */
wd_value wd_attribute_value(const wd_attributes *attributes, int32_t column, size_t row);

/* Marks the columns that a formula reads as used. Its names must have been resolved to them. */
void wd_attributes_note_use(wd_attributes *attributes, const wd_formula *formula);

/* Makes each row i a copy of what was row rows[i], and leaves `count` rows. A failure leaves only
 * some columns changed. */
wd_status wd_attributes_select_rows(wd_attributes *attributes, const size_t *rows, size_t count);

/* Empties every row from `count` on. */
void wd_attributes_truncate(wd_attributes *attributes, size_t count);

/* The columns' names with commas, for a message. Very many end in "...". */
typedef struct {
    char text[3000];
} wd_column_names;

/* Returns the names of all columns. */
wd_column_names wd_list_attributes(const wd_attributes *attributes);

#endif
