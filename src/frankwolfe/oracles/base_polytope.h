#ifndef FW_ORACLES_BASE_POLYTOPE_H
#define FW_ORACLES_BASE_POLYTOPE_H

#include "frankwolfe/oracle.h"

/* The order in which a base polytope's oracle took the elements in its last call. */
const size_t *fw_last_greedy_order(const fw_oracle *oracle);

#endif
