/* The routes to one destination leave the subarea by few gateways. For each of those, and for the
 * destination itself, one pass upstream over the subarea's own steps finds the share of each
 * vertex's traffic whose stretch ends there. Each place where stretches begin then sends that
 * share. */
#include "analysis/subarea/trips.h"

/* Traffic that comes to a vertex from outside, or sets out there. */
typedef struct {
    int32_t zone; /* a node of the subarea */
    int32_t vertex;
    double flow;
} source;

/* Of a vertex's traffic, the share whose stretch ends at the zone in hand. */
typedef struct {
    double if_inside;  /* of that which came by a chosen link */
    double if_outside; /* of the rest: a stretch begins with its next link, and ends there */
} ending_share;

typedef struct {
    const wd_cut *cut;
    wd_subarea_trips *trips;
    double *traffic;      /* by vertex */
    ending_share *shares; /* by vertex */

    /* Of the destination in hand, and only those with traffic. */
    WD_LIST(wd_route_step) steps; /* on chosen links, and across the subarea's nodes */
    WD_LIST(wd_route_step) exits;
    WD_LIST(source) sources;
} tracer;

static wd_status add_trips(wd_subarea_trips *trips, wd_subarea_trip added) {
    uint32_t hash =
        wd_hash_mix(wd_hash_pair(added.origin, added.destination), (uint32_t)added.class_index);
    size_t probe = 0;
    for (int32_t at; (at = wd_hash_index_next(&trips->index, hash, &probe)) >= 0;) {
        wd_subarea_trip *row = &trips->rows.items[at];
        if (row->class_index == added.class_index && row->origin == added.origin &&
            row->destination == added.destination) {
            row->trips += added.trips;
            return WD_OK;
        }
    }
    return trips->rows.count < INT32_MAX && WD_PUSH(trips->rows, added) &&
                   wd_hash_index_add(&trips->index, hash, (int32_t)trips->rows.count - 1)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Lists a step with traffic as what it is to the subarea. No chain touches the subarea's nodes.
 * Returns false when memory runs out. */
static bool list_step(tracer *self, const wd_routes *routes, wd_route_step step, double flow) {
    const wd_graph *graph = &routes->problem->graph;
    if (graph->kind[step.arc] != WD_ARC_LINK) {
        return self->cut->nodes[graph->node[step.tail]] < 0 || WD_PUSH(self->steps, step);
    }
    wd_cut_link link = self->cut->links[graph->link[step.arc]];
    if (link.entry >= 0) {
        const source entry = {self->cut->scenario->network->links.items[link.entry].from, step.head,
                              flow};
        if (!WD_PUSH(self->sources, entry)) {
            return false;
        }
    }
    return (link.inside < 0 || WD_PUSH(self->steps, step)) &&
           (link.exit < 0 || WD_PUSH(self->exits, step));
}

/* Loads the trips, and fills the three lists. The steps come upstream first. */
static wd_status list_traffic(tracer *self, const wd_routes *routes) {
    self->steps.count = self->exits.count = self->sources.count = 0;
    memset(self->traffic, 0, (size_t)routes->problem->graph.vertex_count * sizeof *self->traffic);
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        const source origin = {self->cut->nodes[routes->zones.items[zone]],
                               wd_routes_origin(routes, zone), routes->trips[zone]};
        self->traffic[origin.vertex] = origin.flow;
        if (origin.zone >= 0 && origin.flow > 0 && !WD_PUSH(self->sources, origin)) {
            return WD_ERROR_MEMORY;
        }
    }
    for (size_t i = routes->step_count; i-- > 0;) {
        wd_route_step step = routes->steps[i];
        double flow = step.share * self->traffic[step.tail];
        self->traffic[step.head] += flow;
        if (flow > 0 && !list_step(self, routes, step, flow)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Adds the trips that end at a zone of the subarea, as do so great a share of those that come to a
 * vertex by a chosen link. The shares are 0 before and after. */
static wd_status trace_ending(tracer *self, const wd_routes *routes, int32_t zone, int32_t vertex,
                              double share) {
    ending_share *shares = self->shares;
    shares[vertex].if_inside = share;
    for (size_t i = self->steps.count; i-- > 0;) {
        const wd_route_step *step = &self->steps.items[i];
        ending_share next = shares[step->head];
        wd_arc_kind kind = routes->problem->graph.kind[step->arc];
        bool is_inside = kind == WD_ARC_LINK || kind == WD_ARC_NODE;
        shares[step->tail].if_inside += step->share * next.if_inside;
        shares[step->tail].if_outside +=
            step->share * (is_inside ? next.if_inside : next.if_outside);
    }
    for (size_t i = 0; i < self->sources.count; i++) {
        const source *from = &self->sources.items[i];
        double trips = from->flow * shares[from->vertex].if_outside;
        if (trips > 0) {
            WD_TRY(add_trips(self->trips, (wd_subarea_trip){(int32_t)routes->class_index,
                                                            from->zone, zone, trips}));
        }
    }
    shares[vertex] = (ending_share){0};
    for (size_t i = 0; i < self->steps.count; i++) {
        shares[self->steps.items[i].tail] = (ending_share){0};
    }
    return WD_OK;
}

/* The wd_route_visitor. */
static wd_status trace_destination(void *state, wd_routes *routes) {
    tracer *self = state;
    const wd_graph *graph = &routes->problem->graph;
    const wd_link *links = self->cut->scenario->network->links.items;
    WD_TRY(list_traffic(self, routes));
    for (size_t i = 0; i < self->exits.count; i++) {
        const wd_route_step *step = &self->exits.items[i];
        int32_t gateway = links[self->cut->links[graph->link[step->arc]].exit].to;
        WD_TRY(trace_ending(self, routes, gateway, step->tail, step->share));
    }
    int32_t node = routes->zones.items[routes->destination];
    int32_t zone = self->cut->nodes[node];
    return zone >= 0 ? trace_ending(self, routes, zone, graph->arrival[node], 1) : WD_OK;
}

wd_status wd_trace_subarea_trips(wd_subarea_trips *trips, const wd_cut *cut, wd_routes *routes) {
    int32_t vertex_count = routes->problem->graph.vertex_count;
    tracer self = {.cut = cut,
                   .trips = trips,
                   .traffic = WD_NEW(double, vertex_count),
                   .shares = WD_NEW(ending_share, vertex_count)};
    wd_status status = self.traffic && self.shares
                           ? wd_routes_visit(routes, trace_destination, &self)
                           : WD_ERROR_MEMORY;
    free(self.traffic);
    free(self.shares);
    free(self.steps.items);
    free(self.exits.items);
    free(self.sources.items);
    return status;
}
