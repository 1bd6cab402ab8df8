/* The list of entries, and its random split into training and held-out data. */
#include "cli/fwsolve/data/entries.h"

#include "frankwolfe/core/random.h"

void wd_entries_release(wd_entries *entries) {
    free(entries->rows.items);
    free(entries->columns.items);
    free(entries->values.items);
    *entries = (wd_entries){0};
}

/* Selection sampling: each entry is taken with the probability (still wanted) / (still left), which
 * gives exactly the wanted number in one pass. */
wd_status wd_entries_split(wd_entries *entries, double share, uint64_t seed, wd_entries *others) {
    size_t count = entries->values.count;
    size_t wanted = (size_t)(share * (double)count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t row = entries->rows.items[kept] = entries->rows.items[i];
        size_t column = entries->columns.items[kept] = entries->columns.items[i];
        double value = entries->values.items[kept] = entries->values.items[i];
        if (fw_random_below(&seed, count - i) < wanted) {
            WD_TRY(wd_entries_add(others, row, column, value));
            wanted--;
        } else {
            kept++;
        }
    }
    entries->rows.count = entries->columns.count = entries->values.count = kept;
    return WD_OK;
}

/* The readers have checked every entry, so only memory can fail. */
wd_status wd_entries_to_matrix(const wd_entries *entries, size_t row_count, size_t column_count,
                               fw_matrix **matrix) {
    return fw_matrix_create(row_count, column_count, entries->values.count, entries->rows.items,
                            entries->columns.items, entries->values.items, matrix) == FW_OK
               ? WD_OK
               : WD_ERROR_MEMORY;
}
