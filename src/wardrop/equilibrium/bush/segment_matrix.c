/* Arcs are merged by hashing. Each side of each row has a random-looking 64-bit key, an arc's
 * signature is the sum of the keys of the sides that use it, and arcs with one signature make one
 * column. */
#include "equilibrium/bush/segment_matrix.h"

#include <string.h>

#include "support/buckets.h"

enum {
    /* The first columns are padding. With only one, each write to it would wait for the last. */
    PADDING_COLUMNS = 4,
    SORTED_LENGTHS = 128 /* rows with more groups than this are sorted as equals */
};

int32_t wd_segment_matrix_max_columns(int32_t arc_count) {
    return PADDING_COLUMNS + arc_count;
}

wd_status wd_segment_matrix_allocate(wd_segment_matrix *matrix, int32_t arc_count) {
    *matrix =
        (wd_segment_matrix){.arc_count = arc_count,
                            .arcs = WD_NEW(wd_matrix_arc, arc_count),
                            .slopes = WD_NEW(double, wd_segment_matrix_max_columns(arc_count))};
    return matrix->arcs && matrix->slopes ? WD_OK : WD_ERROR_MEMORY;
}

void wd_segment_matrix_release(wd_segment_matrix *matrix) {
    free(matrix->rows.items);
    free(matrix->slopes);
    free(matrix->arcs);
    wd_hash_index_release(&matrix->index);
    free(matrix->groups.items);
    free(matrix->keys.items);
}

/* Returns well-mixed bits. Should two signatures be equal by chance, the joint step is poorer but
 * still safe, since the correction's line search uses the real arcs. */
static uint64_t key_of_side(size_t row, int side) {
    uint64_t bits = (2 * row + (size_t)side + 1) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15U;
    return bits ^ bits >> 29;
}

static void add_to_signatures(wd_segment_matrix *matrix, const wd_segment_pair_list *list,
                              const wd_segment_pair *pair, size_t row) {
    for (int side = 0; side < 2; side++) {
        const int32_t *arcs = wd_segment_pair_side(list, pair, side);
        uint64_t key = key_of_side(row, side);
        for (int32_t i = 0; i < pair->length[side]; i++) {
            matrix->arcs[arcs[i]].signature += key;
        }
    }
}

/* Adds the arc's slope to the column with its signature, which it starts if there is none. Returns
 * false when memory runs out. */
static bool place_arc(wd_segment_matrix *matrix, int32_t arc, double slope) {
    uint64_t signature = matrix->arcs[arc].signature;
    uint32_t hash = (uint32_t)signature;
    size_t probe = 0;
    int32_t other = 0;
    while ((other = wd_hash_index_next(&matrix->index, hash, &probe)) >= 0) {
        if (matrix->arcs[other].signature == signature) {
            matrix->slopes[matrix->arcs[other].column] += slope;
            return true;
        }
    }
    matrix->arcs[arc].column = matrix->column_count;
    matrix->slopes[matrix->column_count++] = slope;
    return wd_hash_index_add(&matrix->index, hash, arc);
}

/* Gives a column to each signature among the arcs that have a slope. Returns false when memory runs
 * out. */
static bool find_columns(wd_segment_matrix *matrix, const wd_price *prices) {
    wd_hash_index_clear(&matrix->index);
    matrix->column_count = PADDING_COLUMNS;
    for (int32_t arc = 0; arc < matrix->arc_count; arc++) {
        matrix->arcs[arc].column = -1;
        if (matrix->arcs[arc].signature != 0 && prices[arc].slope > 0 &&
            !place_arc(matrix, arc, prices[arc].slope)) {
            return false;
        }
    }
    return true;
}

/* Writes a row's column groups and returns their number. A column is written for the first of its
 * arcs alone. To spare a branch, the other arcs write a -1 that is then overwritten or lies past
 * the end, so `groups` must have room for one more group. */
static int32_t write_groups(const wd_segment_matrix *matrix, const wd_segment_pair_list *list,
                            const wd_segment_pair *pair, wd_column_group *groups) {
    int32_t counts[2] = {0, 0};
    for (int side = 0; side < 2; side++) {
        const int32_t *arcs = wd_segment_pair_side(list, pair, side);
        for (int32_t i = 0; i < pair->length[side]; i++) {
            int32_t column = matrix->arcs[arcs[i]].column;
            groups[counts[side] >> 1].side[side][counts[side] & 1] = column;
            counts[side] += column >= 0;
        }
    }
    int32_t group_count = ((counts[0] > counts[1] ? counts[0] : counts[1]) + 1) / 2;
    for (int side = 0; side < 2; side++) {
        for (int32_t at = counts[side]; at < 2 * group_count; at++) {
            groups[at >> 1].side[side][at & 1] = at % PADDING_COLUMNS;
        }
    }
    return group_count;
}

/* Writes each row once to learn its length, sorts the rows by that, and writes them in that
 * order. */
static void write_rows(wd_segment_matrix *matrix, wd_segment_pair_list *list,
                       const int32_t *indices) {
    int32_t first[SORTED_LENGTHS + 1];
    int32_t *keys = matrix->keys.items;
    int32_t *order = keys + matrix->rows.count;
    wd_column_group *groups = matrix->groups.items;
    for (size_t i = 0; i < matrix->rows.count; i++) {
        int32_t length = write_groups(matrix, list, &list->pairs.items[indices[i]], groups);
        keys[i] = length < SORTED_LENGTHS ? length : SORTED_LENGTHS - 1;
    }
    wd_sort_into_buckets((int32_t)matrix->rows.count, keys, SORTED_LENGTHS, first, order);
    for (size_t i = 0; i < matrix->rows.count; i++) {
        wd_segment_pair *pair = &list->pairs.items[indices[order[i]]];
        matrix->rows.items[i] =
            (wd_matrix_row){pair, groups, write_groups(matrix, list, pair, groups)};
        groups += matrix->rows.items[i].group_count;
    }
}

wd_status wd_segment_matrix_fill(wd_segment_matrix *matrix, wd_segment_pair_list *list,
                                 const int32_t *indices, size_t count, const wd_price *prices) {
    memset(matrix->arcs, 0, (size_t)matrix->arc_count * sizeof *matrix->arcs);
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        const wd_segment_pair *pair = &list->pairs.items[indices[i]];
        add_to_signatures(matrix, list, pair, i);
        entries += (size_t)pair->length[0] + (size_t)pair->length[1];
    }
    matrix->rows.count = 0;
    if (!find_columns(matrix, prices) || !WD_RESERVE(matrix->rows, count) ||
        !WD_RESERVE(matrix->keys, 2 * count + 1) || !WD_RESERVE(matrix->groups, entries / 2 + 1)) {
        return WD_ERROR_MEMORY;
    }
    matrix->rows.count = count;
    write_rows(matrix, list, indices);
    return WD_OK;
}
