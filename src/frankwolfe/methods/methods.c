/* The table of methods, by their fw_method, and the custom method, which leaves each step to the
 * settings' `improve` function. */
#include "methods/methods.h"

#include <math.h>

#include "core/vector.h"

static fw_status advance_custom(fw_solver *solver) {
    bool moved = true;
    solver->gradient_state = FW_GRADIENT_STALE;
    FW_TRY(solver->settings.improve(solver->settings.improve_state, &solver->iterate,
                                    fw_tracked_all(&solver->point), &moved));
    solver->iterate.step = moved ? 1 : 0;
    solver->largest_coordinate = fmax(solver->largest_coordinate,
                                      fw_vector_max_norm(solver->dimension, solver->point.values));
    return FW_OK;
}

static const fw_method_traits CUSTOM = {
    .name = "custom", .advance = advance_custom, .takes_no_step_rule = true};

static const fw_method_traits *const METHODS[] = {
    [FW_METHOD_CUSTOM] = &CUSTOM,
    [FW_METHOD_FW] = &FW_CLASSIC,
    [FW_METHOD_AWAY] = &FW_AWAY,
    [FW_METHOD_PAIRWISE] = &FW_PAIRWISE,
    [FW_METHOD_BLENDED] = &FW_BLENDED,
    [FW_METHOD_CONJUGATE] = &FW_CONJUGATE,
    [FW_METHOD_BICONJUGATE] = &FW_BICONJUGATE,
    [FW_METHOD_CORRECTIVE] = &FW_CORRECTIVE,
    [FW_METHOD_WOLFE] = &FW_WOLFE,
    [FW_METHOD_IN_FACE] = &FW_IN_FACE,
    [FW_METHOD_RANK_K] = &FW_RANK_K,
    [FW_METHOD_ACTIVE_SET] = &FW_ACTIVE_SET,
    [FW_METHOD_BOOSTED] = &FW_BOOSTED,
    [FW_METHOD_CHAIN] = &FW_CHAIN,
    [FW_METHOD_SLIDING] = &FW_SLIDING,
    [FW_METHOD_LOCAL] = &FW_LOCAL,
    [FW_METHOD_RETRACTION] = &FW_RETRACTION,
};

const fw_method_traits *fw_traits_of(fw_method method) {
    return METHODS[method];
}

const char *fw_method_name(fw_method method) {
    if ((size_t)method >= sizeof METHODS / sizeof METHODS[0]) {
        return NULL;
    }
    return method == FW_METHOD_DEFAULT ? "default" : METHODS[method]->name;
}
