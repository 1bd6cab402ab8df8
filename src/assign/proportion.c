#include "assign/proportion.h"

#include <math.h>

#include "assign/forked_part.h"
#include "assign/quasi_newton.h"

/* An arc is on a shortest route if its reduced cost is below this times the gap, as a share of the
 * distance, or below the least share. */
static const double GAPS_OF_SLACK = 1e3;
static const double LEAST_SLACK = 1e-10;
static const double MOST_SLACK = 1e-5;

/* On each arc's flow, as a share of it. */
static const double TOLERANCE = 1e-7;

/* A smaller flow, as a share of the largest, is fitted only as closely as one of this size. */
static const double LEAST_SCALE = 1e-3;

enum {
    MAX_ITERATIONS = 500
};

typedef struct {
    wd_block_pairwise *method;
    wd_router *router;
    const wd_problem *problem;
    double slack;
    double *flows;
    double *costs;
    double *totals; /* to match, on links. Equilibrium does not fix those of movements */
    double *scales; /* by arc: about how fast its flow changes with its exponent */
    double least_scale;
    double *weights;
    double *exponents;
    wd_forked_part *parts; /* by block */
    double *fixed_flows;   /* outside them */
} balancing;

/* Widens a bush to every used arc that is on a shortest route. The flows given to the open bush
 * only mark arcs: the old ones get the most, so that a cycle of free arcs loses a new one. */
static wd_status widen_bush(void *state, wd_visit visit) {
    const balancing *self = state;
    const wd_graph *graph = &self->problem->graph;
    const wd_trees *trees = &visit.space->trees;
    const double *costs = self->router->open_costs;
    wd_open_bush *open = wd_block_pairwise_open_bush(self->method, visit.worker);
    wd_bush *bush = wd_block_pairwise_bush(self->method, visit.block);
    for (int32_t i = 0; i < bush->arc_count; i++) {
        wd_open_bush_add(open, &(int32_t){wd_bush_arc(bush, i)}, 1, graph->arc_count);
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        double distance = trees->distance[graph->tail[arc]][visit.lane];
        double through = costs[arc] + trees->distance[graph->head[arc]][visit.lane];
        bool usable = self->totals[arc] > TOLERANCE * self->least_scale ||
                      graph->link[arc] >= graph->link_count;
        if (usable && through - distance <= self->slack * distance && through < INFINITY) {
            wd_open_bush_add(open, &arc, 1, 1);
        }
    }
    WD_TRY(wd_bush_close(open, bush, visit.destination));
    return wd_forked_part_cut(&self->parts[visit.block], &visit.space->bush_space, bush,
                              visit.destination, visit.space->flows);
}

/* Sets the shares from the weights, and loads the bush. A vertex's potential is the weight of all
 * routes from it. */
static wd_status load_by_weights(void *state, wd_visit visit) {
    const balancing *self = state;
    const wd_graph *graph = &self->problem->graph;
    const wd_forked_part *part = &self->parts[visit.block];
    const wd_bush *bush = &part->bush;
    double *potential = visit.space->bush_space.through;
    potential[visit.destination->vertex] = 1;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        potential[graph->tail[arc]] += self->weights[arc] * potential[graph->head[arc]];
    }
    double *share = bush->shares;
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = ~bush->arcs[i];
        if (arc >= 0) {
            *share++ =
                self->weights[arc] * potential[graph->head[arc]] / potential[graph->tail[arc]];
        }
    }
    for (int32_t i = 0; i < bush->arc_count; i++) {
        potential[graph->tail[wd_bush_arc(bush, i)]] = 0;
    }
    wd_bush_load(&visit.space->bush_space, bush, &part->inflow, visit.space->flows);
    return WD_OK;
}

/* The dual of the entropy problem is convex in the weights' logarithms, with this gradient. */
static wd_status find_excess(void *state, const double *exponents, double *excess) {
    balancing *self = state;
    int32_t arc_count = self->problem->graph.arc_count;
    for (int32_t arc = 0; arc < arc_count; arc++) {
        self->weights[arc] = exp(exponents[arc]);
    }
    memcpy(self->flows, self->fixed_flows, wd_problem_size(self->problem) * sizeof *self->flows);
    WD_TRY(wd_router_run(
        self->router, &(wd_pass){.visit = load_by_weights, .state = self, .flows = self->flows}));
    for (int32_t arc = 0; arc < arc_count; arc++) {
        double total = wd_problem_total(self->problem, self->flows, arc);
        bool is_link = self->problem->graph.link[arc] < self->problem->graph.link_count;
        excess[arc] = is_link ? total - self->totals[arc] : 0;
        self->scales[arc] = fmax(fmax(total, self->totals[arc]), self->least_scale);
    }
    return WD_OK;
}

static bool must_stop(void *state) {
    const wd_router *router = ((const balancing *)state)->router;
    return router->abandon && router->abandon(router->abandon_state);
}

static wd_status balance(balancing *self) {
    const wd_problem *problem = self->problem;
    (void)wd_problem_evaluate(problem, self->flows, self->costs);
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self->totals[arc] = wd_problem_total(problem, self->flows, arc);
        self->least_scale = fmax(self->least_scale, LEAST_SCALE * self->totals[arc]);
    }
    WD_TRY(wd_router_run(self->router, &(wd_pass){.need = WD_NEED_TREES,
                                                  .costs = self->costs,
                                                  .visit = widen_bush,
                                                  .state = self,
                                                  .flows = self->fixed_flows}));
    const wd_quasi_newton search = {.dimension = (size_t)problem->graph.arc_count,
                                    .gradient = find_excess,
                                    .must_stop = must_stop,
                                    .state = self,
                                    .scales = self->scales,
                                    .tolerance = TOLERANCE,
                                    .max_iterations = MAX_ITERATIONS};
    return wd_minimize_by_quasi_newton(&search, self->exponents);
}

wd_status wd_make_proportional(wd_block_pairwise *method, wd_router *router, double relative_gap,
                               double *flows) {
    const wd_problem *problem = router->problem;
    balancing self = {.method = method,
                      .router = router,
                      .problem = problem,
                      .slack = fmin(fmax(GAPS_OF_SLACK * relative_gap, LEAST_SLACK), MOST_SLACK),
                      .costs = WD_NEW(double, wd_problem_size(problem)),
                      .totals = WD_NEW(double, problem->graph.arc_count),
                      .weights = WD_NEW(double, problem->graph.arc_count),
                      .exponents = WD_NEW(double, problem->graph.arc_count),
                      .scales = WD_NEW(double, problem->graph.arc_count),
                      .parts = WD_NEW(wd_forked_part, problem->block_count),
                      .fixed_flows = WD_NEW(double, wd_problem_size(problem))};
    self.flows = flows;
    wd_status status = self.costs && self.totals && self.weights && self.exponents && self.scales &&
                               self.parts && self.fixed_flows
                           ? balance(&self)
                           : WD_ERROR_MEMORY;
    for (size_t i = 0; self.parts && i < problem->block_count; i++) {
        wd_forked_part_release(&self.parts[i]);
    }
    free(self.parts);
    free(self.fixed_flows);
    free(self.costs);
    free(self.totals);
    free(self.scales);
    free(self.weights);
    free(self.exponents);
    return status;
}
