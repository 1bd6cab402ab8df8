/* A short cut for the corrective methods. For |Ax - target|^2 / 2, the product a'Hb of two atoms is
 * <Aa, Ab>, which reads only the columns of A that the atoms touch. */
#ifndef FW_OBJECTIVES_LEAST_SQUARES_H
#define FW_OBJECTIVES_LEAST_SQUARES_H

#include "core/active_set.h"
#include "frankwolfe/objective.h"

/* Returns whether the objective's Hessian is that of fw_objective_create_least_squares. */
bool fw_is_least_squares(const fw_objective *objective);

/* For each member i from `first` on and each j up to i, writes their product to both
 * products[i * stride + j] and its mirror image. The atoms must not be matrices. Fails only when
 * memory runs out. */
fw_status fw_least_squares_products(const fw_objective *objective, const fw_active_set *set,
                                    size_t first, size_t stride, double *products);

#endif
