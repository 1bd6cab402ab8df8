#ifndef FW_ORACLES_PRODUCT_H
#define FW_ORACLES_PRODUCT_H

#include "frankwolfe/oracle.h"

struct fw_product {
    size_t count;
    fw_oracle **parts;
    fw_atom **vertices; /* scratch, one per part */
    double *joined;     /* scratch */
};

#endif
