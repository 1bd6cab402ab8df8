/* A quadratic whose gradient is dear as a whole but cheap block by block, because it keeps a
 * summary of the point, such as a model's weights. A block method then never forms the whole
 * gradient within a pass. The slots get the objective's state, and its `evaluate` must set the
 * summary to that of its point. */
#ifndef FW_OBJECTIVES_BY_BLOCKS_H
#define FW_OBJECTIVES_BY_BLOCKS_H

#include "core/tracked.h"

struct fw_by_blocks {
    /* Writes the gradient for one part of the product, in that part's own coordinates. */
    void (*gradient)(void *state, size_t block, double *gradient);

    /* Returns the second derivative along a direction. */
    double (*curvature)(void *state, const fw_tracked *direction);

    /* Updates the summary for a step along the direction of the last call of `curvature`. */
    void (*move)(void *state, double step);
};

#endif
