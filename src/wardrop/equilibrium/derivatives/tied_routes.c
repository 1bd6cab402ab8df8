/* Tries every arc that leaves a vertex of a bush, and follows the shortest path from its head. */
#include "equilibrium/derivatives/tied_routes.h"

#include <math.h>

/* A route is tied if it costs at most this share more than the cheapest. */
static const double TIE = 1e-10;

/* Sums of g - D v differ if they do so by this share of the terms in them. */
static const double DIFFERENCE = 1e-4;

/* Along the routes from a vertex: the mean sum of g - D v, and that of its terms' sizes. */
typedef struct {
    double sum;
    double size;
} route_sum;

typedef struct {
    wd_workspace *workspace;
    const wd_adjoint *adjoint;
    const wd_graph *graph;
    route_sum *sums; /* by worker and vertex; the size is -1 outside the bush in hand */
} tie_search;

static route_sum extend(const tie_search *self, route_sum so_far, int32_t arc) {
    double gradient = self->adjoint->per_total[arc];
    double shift = self->adjoint->cost_shifts[arc];
    return (route_sum){so_far.sum + gradient - shift, so_far.size + fabs(gradient) + fabs(shift)};
}

static void sum_along_bush(const tie_search *self, const wd_bush *bush, route_sum *sums) {
    const double *share = bush->shares;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        route_sum *tail = &sums[self->graph->tail[arc]];
        route_sum through = extend(self, sums[self->graph->head[arc]], arc);
        double part = bush->arcs[i] < 0 ? *share++ : 1;
        *tail = tail->size < 0 ? (route_sum){0, 0} : *tail;
        *tail = (route_sum){tail->sum + part * through.sum, tail->size + part * through.size};
    }
}

/* Marks the shortest route that begins with this arc, up to the bush, if its sum is another. A mark
 * is a flow of 1, for the router to add up. */
static void try_route(const tie_search *self, wd_visit visit, const route_sum *sums,
                      int32_t first) {
    const wd_trees *trees = &visit.space->trees;
    route_sum route = extend(self, (route_sum){0, 0}, first);
    int32_t end = self->graph->head[first];
    while (sums[end].size < 0) {
        int32_t arc = wd_next_arc(trees, end, visit.lane);
        route = extend(self, route, arc);
        end = self->graph->head[arc];
    }
    route_sum used = sums[self->graph->tail[first]];
    if (fabs(route.sum + sums[end].sum - used.sum) <=
        DIFFERENCE * (route.size + sums[end].size + used.size)) {
        return;
    }
    visit.space->flows[first] = 1;
    for (int32_t at = self->graph->head[first]; at != end;) {
        int32_t arc = wd_next_arc(trees, at, visit.lane);
        visit.space->flows[arc] = 1;
        at = self->graph->head[arc];
    }
}

static wd_status search_block(void *state, wd_visit visit) {
    const tie_search *self = state;
    const wd_graph *graph = self->graph;
    const wd_bush *bush = wd_workspace_bush(self->workspace, visit.block);
    const double *costs = self->workspace->router.oracle_costs;
    double(*distance)[WD_LANES] = visit.space->trees.distance;
    route_sum *sums = self->sums + visit.worker * (size_t)graph->vertex_count;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        sums[vertex] = (route_sum){0, vertex == visit.destination->vertex ? 0 : -1};
    }
    sum_along_bush(self, bush, sums);
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t tail = graph->tail[wd_bush_arc(bush, i)];
        double limit = distance[tail][visit.lane] * (1 + TIE);
        for (int32_t arc = graph->first_out[tail]; arc < graph->first_out[tail + 1]; arc++) {
            /* The only arc out of a vertex is where its sum came from. */
            if (arc != bush->arcs[i] &&
                costs[arc] + distance[graph->head[arc]][visit.lane] <= limit) {
                try_route(self, visit, sums, arc);
            }
        }
    }
    return WD_OK;
}

wd_status wd_find_tied_routes(wd_workspace *workspace, const wd_adjoint *adjoint, bool *tied) {
    const wd_problem *problem = &workspace->problem;
    wd_router *router = &workspace->router;
    tie_search self = {
        workspace, adjoint, &problem->graph,
        wd_allocate(router->worker_count * (size_t)problem->graph.vertex_count, sizeof(route_sum))};
    double *costs = WD_NEW(double, wd_problem_size(problem));
    double *marks = WD_NEW(double, wd_problem_size(problem));
    wd_status status = WD_ERROR_MEMORY;
    if (self.sums && costs && marks) {
        wd_problem_costs(problem, workspace->flows, costs);
        wd_router_empty_buffers(router);
        status = wd_router_run(router, &(wd_pass){.need = WD_NEED_SOME_ARCS,
                                                  .costs = costs,
                                                  .visit = search_block,
                                                  .state = &self,
                                                  .flows = marks});
    }
    for (int32_t arc = 0; status == WD_OK && arc < problem->graph.arc_count; arc++) {
        tied[arc] = wd_problem_total(problem, marks, arc) > 0;
    }
    free(self.sums);
    free(costs);
    free(marks);
    return status;
}
