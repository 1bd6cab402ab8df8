/* Makes gradients: states a function's partial derivatives by class and arc, and solves for its
 * adjoint. gradient_values.c reads them. */
#include "analysis/gradient.h"

#include <math.h>

#include "equilibrium/arrays.h"
#include "model/responses.h"

wd_status wd_check_differentiable(const wd_scenario *scenario, const wd_settings *settings,
                                  wd_log *log) {
    WD_TRY(wd_refuse_responses(scenario, WD_ALL_RESPONSES, "a sensitivity", "has no derivative yet",
                               log));
    if (!wd_method_keeps_routes(settings->method)) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "derivatives need routes, which the method %s does not keep; use "
                         "block-pairwise",
                         wd_method_name(settings->method));
    }
    return WD_OK;
}

/* Makes a gradient whose partial derivatives are 0. Destroy it whether or not this succeeds. */
static wd_status create(wd_workspace *workspace, wd_gradient **gradient, wd_log *log) {
    *gradient = NULL;
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_check_differentiable(workspace->scenario, &workspace->settings, log));
    *gradient = WD_NEW(wd_gradient, 1);
    if (!*gradient) {
        return WD_ERROR_MEMORY;
    }
    **gradient = (wd_gradient){.workspace = workspace,
                               .solve_number = workspace->solve_count,
                               .per_flow = WD_NEW(double, wd_problem_size(&workspace->problem))};
    return (*gradient)->per_flow ? WD_OK : WD_ERROR_MEMORY;
}

void wd_gradient_destroy(wd_gradient *gradient) {
    if (gradient) {
        free(gradient->per_flow);
        wd_adjoint_release(&gradient->adjoint);
        free(gradient);
    }
}

/* How the functions that make a gradient end. */
static wd_status hand_out(wd_gradient **gradient, wd_status status, wd_log *log) {
    if (status != WD_OK) {
        wd_gradient_destroy(*gradient);
        *gradient = NULL;
    }
    return wd_conclude(log, status);
}

static wd_status make_by_arcs(wd_workspace *workspace, const double *per_flow,
                              wd_gradient **gradient, wd_log *log) {
    WD_TRY(create(workspace, gradient, log));
    memcpy((*gradient)->per_flow, per_flow, wd_problem_size(&workspace->problem) * sizeof(double));
    return wd_adjoint_solve(&(*gradient)->adjoint, workspace, per_flow);
}

wd_status wd_differentiate_by_arcs(wd_workspace *workspace, const double *per_flow,
                                   wd_gradient **gradient, wd_log *log) {
    return hand_out(gradient, make_by_arcs(workspace, per_flow, gradient, log), log);
}

/* Refuses a caller's partial derivatives unless they are so many for each link, and finite. */
static wd_status check_partials(const wd_network *network, const double *per_flow, size_t count,
                                size_t per_link, wd_log *log) {
    size_t link_count = network->links.count;
    if (count != per_link * link_count) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the array has %zu entries; it needs %zu for each of the %zu links", count,
                         per_link, link_count);
    }
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(per_flow[i])) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "the derivative by the flow of link %s is %g; it must be finite",
                             wd_network_link_id(network, i % link_count), per_flow[i]);
        }
    }
    return WD_OK;
}

/* `per_flow` is by link, or by class and link and then per vehicle. */
static wd_status make_by_links(wd_workspace *workspace, const double *per_flow, size_t count,
                               bool by_class, wd_gradient **gradient, wd_log *log) {
    const wd_problem *problem = &workspace->problem;
    WD_TRY(create(workspace, gradient, log));
    const wd_network *network = workspace->scenario->network;
    WD_TRY(check_partials(network, per_flow, count, by_class ? problem->class_count : 1, log));
    for (size_t i = 0; i < problem->class_count; i++) {
        const double *given = by_class ? per_flow + i * network->links.count : per_flow;
        double *own = (*gradient)->per_flow + wd_class_offset(problem, i);
        for (int32_t link = 0; link < problem->graph.link_count; link++) {
            int32_t arc = problem->graph.arc_of[link];
            if (arc >= 0) {
                own[arc] += given[link] / (by_class ? problem->classes[i].pce : 1);
            }
        }
    }
    return wd_adjoint_solve(&(*gradient)->adjoint, workspace, (*gradient)->per_flow);
}

wd_status wd_workspace_differentiate(wd_workspace *workspace, const double *per_flow, size_t count,
                                     wd_gradient **gradient, wd_log *log) {
    return hand_out(gradient, make_by_links(workspace, per_flow, count, false, gradient, log), log);
}

wd_status wd_workspace_differentiate_by_class(wd_workspace *workspace, const double *per_flow,
                                              size_t count, wd_gradient **gradient, wd_log *log) {
    return hand_out(gradient, make_by_links(workspace, per_flow, count, true, gradient, log), log);
}

/* One more vehicle on an arc adds its own time, and slows all the others. Writes that per
 * passenger-car equivalent to `per_flow`, and the same less the vehicle's cost to `beyond_cost`. */
static void differentiate_time(const wd_workspace *workspace, int32_t arc, double *per_flow,
                               double *beyond_cost) {
    const wd_problem *problem = &workspace->problem;
    double total = wd_problem_total(problem, workspace->flows, arc);
    wd_arc_time time = wd_road_time(&problem->roads[arc], false, total);
    double choice_time = wd_problem_time(problem, arc, total).value;
    double delay_to_others = wd_problem_vehicles(problem, workspace->flows, arc) * time.slope;
    for (size_t i = 0; i < problem->class_count; i++) {
        const wd_problem_class *own = &problem->classes[i];
        size_t at = wd_class_offset(problem, i) + (size_t)arc;
        double excess = (time.value - choice_time) + (own->extra_times[arc] - own->charges[arc]);
        per_flow[at] = delay_to_others + (time.value + own->extra_times[arc]) / own->pce;
        beyond_cost[at] = delay_to_others + excess / own->pce;
    }
}

static wd_status make_of_total_time(wd_workspace *workspace, wd_gradient **gradient, wd_log *log) {
    const wd_problem *problem = &workspace->problem;
    WD_TRY(create(workspace, gradient, log));
    double *beyond_cost = WD_NEW(double, wd_problem_size(problem));
    if (!beyond_cost) {
        return WD_ERROR_MEMORY;
    }
    (*gradient)->is_of_total_time = true;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        differentiate_time(workspace, arc, (*gradient)->per_flow, beyond_cost);
    }
    wd_status status = wd_adjoint_solve(&(*gradient)->adjoint, workspace, beyond_cost);
    free(beyond_cost);
    return status;
}

wd_status wd_workspace_differentiate_total_time(wd_workspace *workspace, wd_gradient **gradient,
                                                wd_log *log) {
    return hand_out(gradient, make_of_total_time(workspace, gradient, log), log);
}
