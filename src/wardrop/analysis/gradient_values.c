/* Reads a gradient: by the chain rule, from its adjoint to the links' values and the trips. */
#include "analysis/gradient.h"
#include "analysis/route_walk.h"
#include "equilibrium/arrays.h"
#include "equilibrium/derivatives/link_partials.h"
#include "equilibrium/derivatives/tied_routes.h"

static wd_status check_current(const wd_gradient *gradient, wd_log *log) {
    WD_TRY(wd_workspace_check_solved(gradient->workspace, log));
    if (gradient->solve_number != gradient->workspace->solve_count) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the workspace has been solved again since the gradient was made; "
                         "differentiate it anew");
    }
    return WD_OK;
}

static wd_status check_links(const wd_gradient *gradient, size_t class_index, size_t count,
                             wd_log *log) {
    WD_TRY(check_current(gradient, log));
    return wd_workspace_check_links(gradient->workspace, class_index, count, log);
}

/* Returns the derivative by a value of a link, given the partials of its time. A class with
 * a free-flow time of its own keeps that, so its extra time falls as the link's time rises. A class
 * with a toll of its own ignores the link's. */
static double by_chain_rule(const wd_gradient *gradient, wd_link_property property, int32_t link,
                            wd_link_partials partials) {
    const wd_workspace *workspace = gradient->workspace;
    const wd_problem *problem = &workspace->problem;
    int32_t arc = problem->graph.arc_of[link];
    double sum = 0;
    for (size_t i = 0; arc >= 0 && i < problem->class_count; i++) {
        const wd_class *traffic = &workspace->scenario->classes.items[i];
        size_t at = wd_class_offset(problem, i) + (size_t)arc;
        double extra_time =
            property == WD_LINK_TIME && wd_element_charges_of(problem, i, link).extra_time > 0 ? -1
                                                                                               : 0;
        bool pays = property == WD_LINK_TOLL && !wd_class_terms(traffic, (size_t)link).has_toll;
        double charge =
            extra_time + (pays ? wd_class_toll_factor(traffic, &workspace->settings) : 0);
        sum += gradient->adjoint.per_cost[at] * (partials.choice_time + charge);
        if (gradient->is_of_total_time) {
            sum += workspace->flows[at] / traffic->pce * (partials.real_time + extra_time);
        }
    }
    return sum;
}

wd_status wd_gradient_get_link_values(wd_gradient *gradient, wd_link_property property,
                                      double *values, size_t count, wd_log *log) {
    WD_TRY(check_links(gradient, WD_ALL_CLASSES, count, log));
    if (property == WD_LINK_LENGTH || (size_t)property > WD_LINK_PRELOAD) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "derivatives are by a link's time, capacity, toll or preload, and not by "
                         "the property %d",
                         (int)property);
    }
    wd_workspace *workspace = gradient->workspace;
    const wd_graph *graph = &workspace->problem.graph;
    wd_link_partials *partials = WD_NEW(wd_link_partials, graph->link_count);
    wd_status status =
        partials ? wd_find_link_partials(&workspace->problem, workspace->flows, property, partials)
                 : WD_ERROR_MEMORY;
    for (int32_t link = 0; status == WD_OK && link < graph->link_count; link++) {
        values[link] = by_chain_rule(gradient, property, link, partials[link]);
    }
    free(partials);
    return wd_conclude(log, status);
}

wd_status wd_gradient_get_costs(wd_gradient *gradient, size_t class_index, double *values,
                                size_t count, wd_log *log) {
    WD_TRY(check_links(gradient, class_index, count, log));
    const wd_problem *problem = &gradient->workspace->problem;
    const double *per_cost = gradient->adjoint.per_cost;
    for (int32_t link = 0; link < problem->graph.link_count; link++) {
        values[link] =
            class_index == WD_ALL_CLASSES
                ? wd_element_total(problem, per_cost, link)
                : wd_element_flow(problem, per_cost + wd_class_offset(problem, class_index), link);
    }
    return WD_OK;
}

typedef struct {
    double *per_vehicle; /* by arc: g - D v, for one vehicle of the class */
    double *cells;       /* the caller's */
} trip_reader;

/* The wd_route_visitor that fills one column of the matrix. */
static wd_status sum_along_routes(void *state, wd_routes *routes) {
    const trip_reader *self = state;
    wd_routes_measure(routes, self->per_vehicle);
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        self->cells[zone * routes->zones.count + routes->destination] =
            wd_routes_value(routes, zone);
    }
    return WD_OK;
}

wd_status wd_gradient_get_trips(wd_gradient *gradient, size_t class_index, double *cells,
                                size_t count, wd_log *log) {
    WD_TRY(check_current(gradient, log));
    WD_TRY(wd_workspace_check_matrix(gradient->workspace, class_index, count, log));
    const wd_problem *problem = &gradient->workspace->problem;
    const double *per_flow = gradient->per_flow + wd_class_offset(problem, class_index);
    trip_reader self = {.per_vehicle = WD_NEW(double, problem->graph.arc_count)};
    self.cells = cells;
    wd_routes routes = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(self.per_vehicle ? wd_routes_create(&routes, gradient->workspace)
                                        : WD_ERROR_MEMORY);
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self.per_vehicle[arc] = problem->classes[class_index].pce *
                                (per_flow[arc] - gradient->adjoint.cost_shifts[arc]);
    }
    const wd_route_reader reader = {WD_ROUTES_OF_ALL_ZONES, .visit = sum_along_routes,
                                    .state = &self};
    status = wd_walk_class(&routes, class_index, &reader);
cleanup:
    wd_routes_release(&routes);
    free(self.per_vehicle);
    return wd_conclude(log, status);
}

wd_status wd_gradient_get_one_sided(wd_gradient *gradient, unsigned *causes, size_t count,
                                    wd_log *log) {
    WD_TRY(check_links(gradient, WD_ALL_CLASSES, count, log));
    const wd_graph *graph = &gradient->workspace->problem.graph;
    bool *tied = wd_allocate((size_t)graph->arc_count, 2 * sizeof(bool));
    if (!tied) {
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    bool *parts = tied + graph->arc_count;
    wd_status status = wd_find_tied_routes(gradient->workspace, &gradient->adjoint, tied);
    status = status == WD_OK ? wd_find_parting_tolls(gradient->workspace, parts) : status;
    for (int32_t link = 0; status == WD_OK && link < graph->link_count; link++) {
        int32_t arc = graph->arc_of[link];
        causes[link] = (arc >= 0 && tied[arc] ? WD_ONE_SIDED_BY_ROUTE : 0U) |
                       (arc >= 0 && parts[arc] ? WD_ONE_SIDED_BY_TOLL_FACTORS : 0U);
    }
    free(tied);
    return wd_conclude(log, status);
}
