/* Builds sparse matrices and multiplies by them. Building takes linear time: a counting sort groups
 * the entries by column, transposing that gives sorted rows, repeated entries are merged, and a
 * second transposition gives sorted columns. Entries that come in order need only that last step.
 */
#include "algebra/sparse.h"

#include <stdint.h>
#include <stdlib.h>

#include "core/memory.h"
#include "core/vector.h"

enum {
    BAND_HEIGHT = 32 /* rows of a dense matrix that are transposed together, within the cache */
};

static void release_lines(fw_compressed *lines) {
    free(lines->first);
    free(lines->indices);
    free(lines->values);
}

void fw_matrix_destroy(fw_matrix *matrix) {
    if (matrix) {
        release_lines(&matrix->rows);
        release_lines(&matrix->columns);
        free(matrix);
    }
}

/* Allocates `count` empty lines. Release them even if this fails. */
static bool allocate_lines(fw_compressed *lines, size_t count, size_t entry_count) {
    *lines = (fw_compressed){.count = count,
                             .first = FW_NEW(size_t, count + 2),
                             .indices = FW_NEW(size_t, entry_count),
                             .values = FW_NEW(double, entry_count)};
    return lines->first && lines->indices && lines->values;
}

/* The first half of a counting sort: allocates `count` lines for entries whose lines are `keys`. It
 * leaves first[i + 1] at the start of line i. As `place` fills the line, that advances to the
 * line's end, which is its final value. */
static bool prepare_lines(fw_compressed *lines, size_t count, size_t entry_count,
                          const size_t *keys) {
    if (!allocate_lines(lines, count, entry_count)) {
        return false;
    }
    for (size_t i = 0; i < entry_count; i++) {
        lines->first[keys[i] + 2]++;
    }
    for (size_t line = 0; line < count; line++) {
        lines->first[line + 2] += lines->first[line + 1];
    }
    return true;
}

static void place(fw_compressed *lines, size_t line, size_t index, double value) {
    size_t at = lines->first[line + 1]++;
    lines->indices[at] = index;
    lines->values[at] = value;
}

/* Writes the transpose, which has `count` lines. They are sorted even if the source's are not. */
static bool transpose(const fw_compressed *from, size_t count, fw_compressed *to) {
    if (!prepare_lines(to, count, fw_compressed_entry_count(from), from->indices)) {
        return false;
    }
    for (size_t line = 0; line < from->count; line++) {
        for (size_t at = from->first[line]; at < from->first[line + 1]; at++) {
            place(to, from->indices[at], line, from->values[at]);
        }
    }
    return true;
}

/* Adds up repeats and drops zeros, in sorted lines. */
static void merge_entries(fw_compressed *lines) {
    size_t kept = 0;
    size_t at = 0;
    for (size_t line = 0; line < lines->count; line++) {
        size_t end = lines->first[line + 1];
        while (at < end) {
            size_t index = lines->indices[at];
            double sum = 0;
            for (; at < end && lines->indices[at] == index; at++) {
                sum += lines->values[at];
            }
            lines->indices[kept] = index;
            lines->values[kept] = sum;
            kept += sum != 0;
        }
        lines->first[line + 1] = kept;
    }
}

/* Returns whether the entries go row by row, and never back along a row. */
static bool are_in_order(size_t entry_count, const size_t *rows, const size_t *columns) {
    for (size_t i = 1; i < entry_count; i++) {
        if (rows[i] < rows[i - 1] || (rows[i] == rows[i - 1] && columns[i] < columns[i - 1])) {
            return false;
        }
    }
    return true;
}

/* Groups entries into `count` lines by their keys, keeping their order. */
static bool group(fw_compressed *lines, size_t count, size_t entry_count, const size_t *keys,
                  const size_t *indices, const double *values) {
    if (!prepare_lines(lines, count, entry_count, keys)) {
        return false;
    }
    for (size_t i = 0; i < entry_count; i++) {
        place(lines, keys[i], indices[i], values[i]);
    }
    return true;
}

fw_status fw_matrix_create(size_t row_count, size_t column_count, size_t entry_count,
                           const size_t *rows, const size_t *columns, const double *values,
                           fw_matrix **matrix) {
    *matrix = NULL;
    bool valid = row_count < SIZE_MAX / 16 && column_count < SIZE_MAX / 16 &&
                 fw_vector_is_finite(entry_count, values);
    for (size_t i = 0; valid && i < entry_count; i++) {
        valid = rows[i] < row_count && columns[i] < column_count;
    }
    if (!valid) {
        return FW_ERROR_ARGUMENT;
    }
    fw_matrix *created = FW_NEW(fw_matrix, 1);
    fw_compressed unsorted = {0};
    bool allocated =
        created && (are_in_order(entry_count, rows, columns)
                        ? group(&created->rows, row_count, entry_count, rows, columns, values)
                        : group(&unsorted, column_count, entry_count, columns, rows, values) &&
                              transpose(&unsorted, row_count, &created->rows));
    release_lines(&unsorted);
    if (allocated) {
        merge_entries(&created->rows);
    }
    if (!allocated || !transpose(&created->rows, column_count, &created->columns)) {
        fw_matrix_destroy(created);
        return FW_ERROR_MEMORY;
    }
    *matrix = created;
    return FW_OK;
}

static void release_triplets(fw_triplets *triplets) {
    free(triplets->rows);
    free(triplets->columns);
    free(triplets->values);
}

bool fw_triplets_allocate(fw_triplets *triplets, size_t capacity) {
    *triplets = (fw_triplets){.rows = FW_NEW(size_t, capacity),
                              .columns = FW_NEW(size_t, capacity),
                              .values = FW_NEW(double, capacity)};
    if (!triplets->rows || !triplets->columns || !triplets->values) {
        release_triplets(triplets);
        return false;
    }
    return true;
}

fw_status fw_triplets_finish(fw_triplets *triplets, size_t row_count, size_t column_count,
                             fw_matrix **matrix) {
    fw_status status = fw_matrix_create(row_count, column_count, triplets->count, triplets->rows,
                                        triplets->columns, triplets->values, matrix);
    release_triplets(triplets);
    return status;
}

/* Writes the rows of a dense matrix, without its zeros. */
static bool compress_rows(size_t row_count, size_t column_count, const double *values,
                          fw_compressed *rows) {
    size_t entry_count = 0;
    for (size_t i = 0; i < row_count * column_count; i++) {
        entry_count += values[i] != 0;
    }
    /* A zero is written too, and then overwritten, so there is room for one more. */
    if (!allocate_lines(rows, row_count, entry_count + 1)) {
        return false;
    }
    for (size_t row = 0, kept = 0; row < row_count; row++) {
        for (size_t column = 0; column < column_count; column++) {
            double value = values[row * column_count + column];
            rows->indices[kept] = column;
            rows->values[kept] = value;
            kept += value != 0;
        }
        rows->first[row + 1] = kept;
    }
    return true;
}

/* Writes the columns of a dense matrix whose rows are compressed already. */
static bool compress_columns(const fw_compressed *rows, size_t column_count, const double *values,
                             fw_compressed *columns) {
    if (!prepare_lines(columns, column_count, fw_compressed_entry_count(rows), rows->indices)) {
        return false;
    }
    for (size_t top = 0; top < rows->count; top += BAND_HEIGHT) {
        size_t bottom = top + BAND_HEIGHT < rows->count ? top + BAND_HEIGHT : rows->count;
        for (size_t column = 0; column < column_count; column++) {
            for (size_t row = top; row < bottom; row++) {
                if (values[row * column_count + column] != 0) {
                    place(columns, column, row, values[row * column_count + column]);
                }
            }
        }
    }
    return true;
}

fw_status fw_matrix_create_dense(size_t row_count, size_t column_count, const double *values,
                                 fw_matrix **matrix) {
    *matrix = NULL;
    if (column_count > 0 && row_count > SIZE_MAX / 16 / column_count) {
        return FW_ERROR_MEMORY;
    }
    if (row_count >= SIZE_MAX / 16 || column_count >= SIZE_MAX / 16 ||
        !fw_vector_is_finite(row_count * column_count, values)) {
        return FW_ERROR_ARGUMENT;
    }
    fw_matrix *created = FW_NEW(fw_matrix, 1);
    if (!created || !compress_rows(row_count, column_count, values, &created->rows) ||
        !compress_columns(&created->rows, column_count, values, &created->columns)) {
        fw_matrix_destroy(created);
        return FW_ERROR_MEMORY;
    }
    *matrix = created;
    return FW_OK;
}

size_t fw_matrix_row_count(const fw_matrix *matrix) {
    return matrix->rows.count;
}

size_t fw_matrix_column_count(const fw_matrix *matrix) {
    return matrix->columns.count;
}

double fw_compressed_dot(const fw_compressed *lines, size_t line, const double *vector) {
    double sum = 0;
    for (size_t at = lines->first[line]; at < lines->first[line + 1]; at++) {
        sum += lines->values[at] * vector[lines->indices[at]];
    }
    return sum;
}

void fw_compressed_add_to(const fw_compressed *lines, size_t line, double scale, double *vector) {
    for (size_t at = lines->first[line]; at < lines->first[line + 1]; at++) {
        vector[lines->indices[at]] += scale * lines->values[at];
    }
}

void fw_compressed_multiply(const fw_compressed *lines, const double *vector, double *product) {
    for (size_t line = 0; line < lines->count; line++) {
        product[line] = fw_compressed_dot(lines, line, vector);
    }
}

void fw_matrix_multiply(const fw_matrix *matrix, const double *vector, double *product) {
    fw_compressed_multiply(&matrix->rows, vector, product);
}

void fw_matrix_row(const fw_matrix *matrix, size_t row, double *values) {
    fw_vector_clear(matrix->columns.count, values);
    fw_compressed_add_to(&matrix->rows, row, 1, values);
}
