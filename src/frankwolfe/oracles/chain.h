/* The labellings of a sequence. A labelling has one coordinate for each position and label, which
 * is 1 if the position has that label, and then one for each ordered pair of labels, which counts
 * how often the second follows the first. The hull of these points is the marginal polytope. */
#ifndef FW_ORACLES_CHAIN_H
#define FW_ORACLES_CHAIN_H

#include "frankwolfe/oracle.h"

static inline size_t fw_chain_dimension(size_t length, size_t label_count) {
    return (length + label_count) * label_count;
}

/* Writes the `length` labels of the least cost, for costs in those coordinates. The length must be
 * positive. Fails only when memory runs out. */
fw_status fw_viterbi(size_t length, size_t label_count, const double *costs, size_t *labels);

/* Makes the oracle of the marginal polytope. Fails only when memory runs out. */
fw_status fw_oracle_create_chain(size_t length, size_t label_count, fw_oracle **oracle);

#endif
