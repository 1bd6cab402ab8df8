/* The callbacks that libfrankwolfe calls, each a thin layer over the problem or the router. */
#include "equilibrium/plugins.h"

fw_status wd_plugin_status(wd_status status) {
    if (status == WD_OK) {
        return FW_OK;
    }
    return status == WD_ERROR_MEMORY ? FW_ERROR_MEMORY : FW_ERROR_PLUGIN;
}

/* Where arcs give way there is no objective, and the loop gets a constant. It needs only the costs
 * for the gap, and their slopes for a step. */
static fw_status evaluate(void *state, const double *flows, double *value, double *costs) {
    const wd_problem *problem = state;
    double objective = wd_problem_evaluate(problem, flows, costs);
    *value = problem->opposition ? 0 : objective;
    return FW_OK;
}

static fw_status find_slope(void *state, const double *flows, const double *direction, double step,
                            double *slope) {
    *slope = wd_problem_slope(state, flows, direction, step);
    return FW_OK;
}

/* An arc's time depends on its total flow alone, so every class gets the same product. */
static fw_status multiply_hessian(void *state, const double *flows, const double *direction,
                                  double *product) {
    const wd_problem *problem = state;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double rise = wd_problem_time(problem, arc, wd_problem_total(problem, flows, arc)).slope *
                      wd_problem_total(problem, direction, arc);
        for (size_t i = 0; i < problem->class_count; i++) {
            product[wd_class_offset(problem, i) + (size_t)arc] = rise;
        }
    }
    return FW_OK;
}

fw_objective *wd_objective_plugin(wd_problem *problem) {
    fw_objective *objective = fw_objective_create(wd_problem_size(problem));
    if (objective) {
        objective->state = problem;
        objective->evaluate = evaluate;
        objective->slope = find_slope;
        objective->hessian_product = multiply_hessian;
    }
    return objective;
}

static fw_status load_shortest(void *state, const double *costs, fw_atom *vertex) {
    wd_router *router = state;
    double *flows = fw_atom_make_dense(vertex);
    return flows ? wd_plugin_status(wd_router_load_shortest(router, costs, flows))
                 : FW_ERROR_MEMORY;
}

fw_oracle *wd_oracle_plugin(wd_router *router) {
    fw_oracle *oracle = fw_oracle_create(wd_problem_size(router->problem));
    if (oracle) {
        oracle->state = router;
        oracle->minimize = load_shortest;
    }
    return oracle;
}
