/* A pass upstream finds the share of each vertex's traffic that goes on to use the set, and a pass
 * downstream loads those users. That is exact, because traffic splits at a fork in the same shares
 * wherever it came from. */
#include "analysis/set_users.h"

wd_status wd_set_users_create(wd_set_users *self, const wd_graph *graph) {
    *self = (wd_set_users){
        graph->arc_of, WD_NEW(bool, graph->arc_count), WD_NEW(int32_t, graph->arc_count),
        WD_NEW(wd_traffic_split, graph->vertex_count), WD_NEW(size_t, graph->vertex_count)};
    if (!self->is_in_set || !self->step_of || !self->traffic || !self->most_ahead) {
        return WD_ERROR_MEMORY;
    }
    return WD_OK;
}

void wd_set_users_release(wd_set_users *self) {
    free(self->is_in_set);
    free(self->step_of);
    free(self->traffic);
    free(self->most_ahead);
}

void wd_set_users_begin(wd_set_users *self, const wd_routes *routes) {
    int32_t *step_of = self->step_of;
    const wd_route_step *steps = routes->steps;
    for (size_t i = 0, count = routes->step_count; i < count; i++) {
        step_of[steps[i].arc] = (int32_t)i;
    }
}

/* Returns the first step that takes any of the links, or the number of steps if none does. */
static size_t find_first_step(const wd_set_users *self, const wd_routes *routes,
                              const int32_t *links, size_t count) {
    size_t first = routes->step_count;
    for (size_t i = 0; i < count; i++) {
        int32_t arc = self->arc_of_link[links[i]];
        size_t step = (size_t)self->step_of[arc];
        first = step < first && routes->steps[step].arc == arc ? step : first;
    }
    return first;
}

/* The list must have room. */
static void add_flow(wd_arc_flows *flows, int32_t arc, double flow) {
    if (flow > 0) {
        flows->items[flows->count++] = (wd_arc_flow){arc, flow};
    }
}

/* On each arc, the users are those that have passed a link of the set and those that are yet to.
 * No step before the `first` leads to the set. */
static void load_users_of_any(wd_set_users *self, wd_routes *routes, size_t first,
                              wd_arc_flows *flows) {
    double *will_use = routes->values;
    for (size_t i = first; i < routes->step_count; i++) {
        const wd_route_step *step = &routes->steps[i];
        double ahead = self->is_in_set[step->arc] ? 1 : will_use[step->head];
        if (ahead > 0) {
            will_use[step->tail] += step->share * ahead;
        }
    }
    for (size_t i = routes->step_count; i-- > 0;) {
        const wd_route_step *step = &routes->steps[i];
        if (will_use[step->tail] == 0 && self->traffic[step->tail].after == 0) {
            continue;
        }
        double before = step->share * self->traffic[step->tail].before;
        double after = step->share * self->traffic[step->tail].after;
        if (self->is_in_set[step->arc]) {
            after += before;
            before = 0;
        }
        add_flow(flows, step->arc, after + before * will_use[step->head]);
        self->traffic[step->head].before += before;
        self->traffic[step->head].after += after;
    }
}

static size_t most_by_step(const wd_set_users *self, const wd_route_step *step) {
    return self->is_in_set[step->arc] + self->most_ahead[step->head];
}

/* No route has a link twice, so one with the whole set has as many of its links as any route can.
 * Such a route begins where the most ahead is the size of the set, and takes only steps that give
 * up none of the most ahead. */
static void load_users_of_all(wd_set_users *self, wd_routes *routes, size_t count,
                              wd_arc_flows *flows) {
    const wd_graph *graph = &routes->problem->graph;
    double *gives_up_none = routes->values;
    memset(self->most_ahead, 0, (size_t)graph->vertex_count * sizeof *self->most_ahead);
    gives_up_none[wd_routes_end(routes)] = 1;
    for (size_t i = 0; i < routes->step_count; i++) {
        const wd_route_step *step = &routes->steps[i];
        if (most_by_step(self, step) > self->most_ahead[step->tail]) {
            self->most_ahead[step->tail] = most_by_step(self, step);
            gives_up_none[step->tail] = 0;
        }
        if (most_by_step(self, step) == self->most_ahead[step->tail]) {
            gives_up_none[step->tail] += step->share * gives_up_none[step->head];
        }
    }
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        if (self->most_ahead[wd_routes_origin(routes, zone)] < count) {
            self->traffic[wd_routes_origin(routes, zone)].before = 0;
        }
    }
    for (size_t i = routes->step_count; i-- > 0;) {
        const wd_route_step *step = &routes->steps[i];
        if (most_by_step(self, step) == self->most_ahead[step->tail]) {
            double flow = step->share * self->traffic[step->tail].before;
            add_flow(flows, step->arc, flow * gives_up_none[step->head]);
            self->traffic[step->head].before += flow;
        }
    }
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        if (self->most_ahead[wd_routes_origin(routes, zone)] < count) {
            routes->values[wd_routes_origin(routes, zone)] = 0;
        }
    }
}

static void mark_links(wd_set_users *self, const int32_t *links, size_t count, bool is_in_set) {
    for (size_t i = 0; i < count; i++) {
        self->is_in_set[self->arc_of_link[links[i]]] = is_in_set;
    }
}

wd_status wd_load_set_users(wd_set_users *self, wd_routes *routes, const int32_t *links,
                            size_t count, bool needs_all, wd_arc_flows *flows) {
    size_t first = find_first_step(self, routes, links, count);
    if (first == routes->step_count) {
        return WD_OK;
    }
    if (!WD_RESERVE(*flows, routes->step_count)) {
        return WD_ERROR_MEMORY;
    }
    size_t vertex_count = (size_t)routes->problem->graph.vertex_count;
    memset(routes->values, 0, vertex_count * sizeof *routes->values);
    memset(self->traffic, 0, vertex_count * sizeof *self->traffic);
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        self->traffic[wd_routes_origin(routes, zone)].before = routes->trips[zone];
    }
    mark_links(self, links, count, true);
    if (needs_all) {
        load_users_of_all(self, routes, count, flows);
    } else {
        load_users_of_any(self, routes, first, flows);
    }
    mark_links(self, links, count, false);
    return WD_OK;
}
