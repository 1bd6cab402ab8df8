/* Every way to make a sparse matrix gives the same rows and columns. */
#include "frankwolfe/algebra/sparse.h"

#include <math.h>

#include "helpers/optimisation.h"
#include "helpers/random.h"

enum {
    LONGEST_SIDE = 70,
    MOST_CELLS = LONGEST_SIDE * LONGEST_SIDE
};

/* Checks that the lines hold just the non-zero values, in order. The steps lead through `values`
 * from one line to the next, and along a line. */
static bool lines_hold(const fw_compressed *lines, size_t length, const double *values,
                       size_t line_step, size_t step) {
    size_t at = 0;
    bool right = lines->first[0] == 0;
    for (size_t line = 0; right && line < lines->count; line++) {
        for (size_t i = 0; right && i < length; i++) {
            double value = values[line * line_step + i * step];
            right = value == 0 || (at < lines->first[line + 1] && lines->indices[at] == i &&
                                   lines->values[at] == value);
            at += value != 0;
        }
        right = right && at == lines->first[line + 1];
    }
    return right;
}

static void check_and_destroy(fw_matrix *matrix, size_t height, size_t width,
                              const double *values) {
    CHECK(matrix->rows.count == height && lines_hold(&matrix->rows, width, values, width, 1));
    CHECK(matrix->columns.count == width && lines_hold(&matrix->columns, height, values, 1, width));
    fw_matrix_destroy(matrix);
}

/* Each cell is given as two entries that add up to it. */
static fw_matrix *create_from_entries(size_t height, size_t width, const double *values,
                                      bool backwards) {
    static size_t rows[2 * MOST_CELLS];
    static size_t columns[2 * MOST_CELLS];
    static double parts[2 * MOST_CELLS];
    size_t count = 2 * height * width;
    for (size_t i = 0; i < count; i++) {
        size_t cell = (backwards ? count - 1 - i : i) / 2;
        rows[i] = cell / width;
        columns[i] = cell % width;
        parts[i] = i % 2 == 0 ? values[cell] - 1 : 1;
    }
    fw_matrix *matrix = NULL;
    OK(fw_matrix_create(height, width, count, rows, columns, parts, &matrix));
    return matrix;
}

static void cells_and_entries_in_any_order_give_one_matrix(void) {
    static double values[MOST_CELLS];
    generator random = {1};
    for (int round = 0; round < 200; round++) {
        size_t height = (size_t)random_below(&random, LONGEST_SIDE + 1);
        size_t width = (size_t)random_below(&random, round % 2 == 0 ? LONGEST_SIDE + 1 : 3);
        for (size_t i = 0; i < height * width; i++) {
            values[i] =
                random_below(&random, 1 + round % 3) == 0 ? random_below(&random, 19) - 9 : 0;
        }
        fw_matrix *matrix = NULL;
        OK(fw_matrix_create_dense(height, width, values, &matrix));
        check_and_destroy(matrix, height, width, values);
        check_and_destroy(create_from_entries(height, width, values, false), height, width, values);
        check_and_destroy(create_from_entries(height, width, values, true), height, width, values);
    }
}

static void a_dense_matrix_must_be_finite(void) {
    fw_matrix *matrix = NULL;
    CHECK(fw_matrix_create_dense(1, 2, (const double[]){1, NAN}, &matrix) == FW_ERROR_ARGUMENT);
    CHECK(!matrix);
}

TESTS(TEST(cells_and_entries_in_any_order_give_one_matrix), TEST(a_dense_matrix_must_be_finite));
