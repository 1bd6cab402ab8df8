/* The readers of trip matrices also read the costs of another mode, for <mode-choice>. There a cell
 * may say that the mode does not serve an OD pair, by being infinite, NaN or marked as missing. */
#ifndef WD_FORMATS_COMMON_COST_CELLS_H
#define WD_FORMATS_COMMON_COST_CELLS_H

#include <math.h>

#include "formats/format.h"

/* What such a cell is read as: a cost that nobody pays, but that can be added up. */
#define WD_UNSERVED_COST 1e100

/* Returns a cell of a binary matrix as it is to be read. */
static inline double wd_matrix_cell(const wd_input *input, double cell) {
    return input->reading->of_costs && (isnan(cell) || cell == INFINITY) ? WD_UNSERVED_COST : cell;
}

/* Whether a cell of text is a cost, and says that there is no service. */
static inline bool wd_says_unserved(const wd_input *input, wd_slice cell) {
    static const char *const WORDS[] = {"inf", "infinity", "nan", "na", "null"};
    for (size_t i = 0; input->reading->of_costs && i < WD_COUNT(WORDS); i++) {
        if (wd_slice_is_named(cell, WORDS[i])) {
            return true;
        }
    }
    return false;
}

#endif
