/* Maximises entropy through its dual, in three steps:
 *
 * 1. Each bush is widened to all arcs that carry flow and lie on one of its shortest routes.
 * 2. One weight for each link is fitted, by a quasi-Newton method, so that routing all trips by the
 *    weights gives the links their equilibrium totals again. Only a bush's choice subgraph
 *    (choice_subgraph.h) depends on the weights.
 * 3. The shares at each bush's forks are set from the weights. */
#include "equilibrium/bush/proportion.h"

#include <math.h>

#include "equilibrium/bush/choice_subgraph.h"
#include "equilibrium/bush/quasi_newton.h"
#include "support/powers.h"

/* The flows are not exactly at equilibrium, so an arc counts as on a shortest route if its reduced
 * cost is at most a small share of the distance: the slack. That is GAPS_OF_SLACK times the
 * relative gap, kept between the two bounds. */
static const double GAPS_OF_SLACK = 1e3;
static const double LEAST_SLACK = 1e-10;
static const double MOST_SLACK = 1e-5;

/* The fit ends once every link's flow is within this share of its total. */
static const double TOLERANCE = 1e-7;

/* A smaller flow, as a share of the largest, is fitted only as closely as one of this size. */
static const double LEAST_SCALE = 1e-3;

enum {
    MAX_ITERATIONS = 500
};

/* The state of one fit. Arrays are by arc unless they say otherwise. */
typedef struct {
    wd_block_pairwise *method;
    wd_router *router;
    const wd_problem *problem;
    double slack;
    double *flows; /* by class and arc: the caller's */
    double *costs; /* by class and arc, at equilibrium */
    /* The flow of all classes at equilibrium. The fit aims only at those that equilibrium fixes: of
     * links, and of turns with a delay, which count as links here. */
    double *totals;
    double least_scale; /* LEAST_SCALE times the largest total */
    double *weights;    /* a route's share goes with the product of its arcs' weights */
    /* The arcs whose weights are the unknowns: those of links that are in any choice subgraph. */
    WD_LIST(int32_t) fitted;
    double *exponents; /* by fitted link: the logarithm of its weight */
    double *scales;    /* by fitted link: about how fast its flow changes with its exponent */
    double *scratch;   /* scratch_size doubles for each worker */
    wd_choice_subgraph *subgraphs; /* by block */
    double *fixed_flows;           /* by class and arc: the flow outside the choice subgraphs */
} entropy_fit;

/* Widens a bush to every used arc that is on a shortest route, and extracts its choice subgraph.
 *
 * The flows added to the open bush are not real: they only say which arcs belong. Arcs of no cost
 * can form a cycle, and closing breaks a cycle at its least flow. So the bush's own arcs get a
 * large flow and the new ones a flow of 1, which drops a new arc rather than one that a route
 * needs. */
static wd_status widen_bush(void *state, wd_visit visit) {
    const entropy_fit *self = state;
    const wd_graph *graph = &self->problem->graph;
    const wd_trees *trees = &visit.space->trees;
    const double *costs = self->router->oracle_costs;
    wd_open_bush *open = wd_block_pairwise_open_bush(self->method, visit.worker);
    wd_bush *bush = wd_block_pairwise_bush(self->method, visit.block);
    for (int32_t i = 0; i < bush->arc_count; i++) {
        wd_open_bush_add(open, &(int32_t){wd_bush_arc(bush, i)}, 1, graph->arc_count);
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        double distance = trees->distance[graph->tail[arc]][visit.lane];
        double through = costs[arc] + trees->distance[graph->head[arc]][visit.lane];
        bool usable = self->totals[arc] > TOLERANCE * self->least_scale ||
                      !wd_problem_fixes_total(self->problem, arc);
        if (usable && through - distance <= self->slack * distance && through < INFINITY) {
            wd_open_bush_add(open, &arc, 1, 1);
        }
    }
    WD_TRY(wd_bush_close(open, bush, visit.destination));
    wd_bush_open(open, bush, visit.destination);
    wd_status status = wd_choice_subgraph_extract(&self->subgraphs[visit.block], open,
                                                  visit.destination, visit.space->flows);
    wd_open_bush_discard(open);
    return status;
}

/* The doubles that one worker needs, with a margin that keeps workers off each other's cache lines.
 */
static size_t scratch_size(const wd_problem *problem) {
    return 2 * (size_t)problem->graph.vertex_count + WD_CACHE_LINE;
}

/* Adds the flows that the weights give a block's choice subgraph. */
static wd_status load_by_weights(void *state, wd_visit visit) {
    const entropy_fit *self = state;
    wd_choice_subgraph_load(&self->subgraphs[visit.block], self->weights,
                            self->scratch + visit.worker * scratch_size(self->problem),
                            visit.space->flows);
    return WD_OK;
}

/* Sets the shares of a block's bush from the weights, and loads it. */
static wd_status share_by_weights(void *state, wd_visit visit) {
    const entropy_fit *self = state;
    wd_bush *bush = wd_block_pairwise_bush(self->method, visit.block);
    wd_choice_subgraph_set_shares(&self->subgraphs[visit.block], self->weights,
                                  self->scratch + visit.worker * scratch_size(self->problem), bush);
    wd_bush_load(&visit.space->bush_space, bush, visit.destination, visit.space->flows);
    return WD_OK;
}

/* Fills `fitted`, and starts every weight at 1. Until then, a weight of 1 marks an arc that is in
 * some choice subgraph. */
static wd_status list_fitted(entropy_fit *self) {
    const wd_graph *graph = &self->problem->graph;
    for (size_t block = 0; block < self->problem->block_count; block++) {
        for (int32_t i = 0; i < self->subgraphs[block].arc_count; i++) {
            self->weights[self->subgraphs[block].arcs[i].arc] = 1;
        }
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        if (self->weights[arc] > 0 && wd_problem_fixes_total(self->problem, arc) &&
            !WD_PUSH(self->fitted, arc)) {
            return WD_ERROR_MEMORY;
        }
        self->weights[arc] = 1;
    }
    return WD_OK;
}

/* The dual of the entropy problem is convex in the exponents. Its gradient is each fitted link's
 * flow under the weights, less its equilibrium total. */
static wd_status dual_gradient(void *state, const double *exponents, double *gradient) {
    entropy_fit *self = state;
    for (size_t i = 0; i < self->fitted.count; i++) {
        self->weights[self->fitted.items[i]] = wd_exp(exponents[i]);
    }
    memcpy(self->flows, self->fixed_flows, wd_problem_size(self->problem) * sizeof *self->flows);
    WD_TRY(wd_router_run(self->router, &(wd_pass){.visit = load_by_weights,
                                                  .state = self,
                                                  .flows = self->flows,
                                                  .is_light = true}));
    for (size_t i = 0; i < self->fitted.count; i++) {
        int32_t arc = self->fitted.items[i];
        double total = wd_problem_total(self->problem, self->flows, arc);
        gradient[i] = total - self->totals[arc];
        self->scales[i] = fmax(fmax(total, self->totals[arc]), self->least_scale);
    }
    return WD_OK;
}

static bool must_stop(void *state) {
    return wd_router_must_stop(((const entropy_fit *)state)->router);
}

/* The three steps at the top of this file. */
static wd_status fit_weights(entropy_fit *self) {
    const wd_problem *problem = self->problem;
    wd_problem_costs(problem, self->flows, self->costs);
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self->totals[arc] = wd_problem_total(problem, self->flows, arc);
        self->least_scale = fmax(self->least_scale, LEAST_SCALE * self->totals[arc]);
    }
    WD_TRY(wd_router_run(self->router, &(wd_pass){.need = WD_NEED_DISTANCES,
                                                  .costs = self->costs,
                                                  .visit = widen_bush,
                                                  .state = self,
                                                  .flows = self->fixed_flows}));
    WD_TRY(list_fitted(self));
    const wd_quasi_newton search = {.dimension = self->fitted.count,
                                    .gradient = dual_gradient,
                                    .must_stop = must_stop,
                                    .state = self,
                                    .scales = self->scales,
                                    .tolerance = TOLERANCE,
                                    .max_iterations = MAX_ITERATIONS};
    WD_TRY(wd_minimize_by_quasi_newton(&search, self->exponents));
    memset(self->flows, 0, wd_problem_size(problem) * sizeof *self->flows);
    return wd_router_run(
        self->router, &(wd_pass){.visit = share_by_weights, .state = self, .flows = self->flows});
}

wd_status wd_make_proportional(wd_block_pairwise *method, wd_router *router, double relative_gap,
                               double *flows) {
    const wd_problem *problem = router->problem;
    entropy_fit self = {.method = method,
                        .router = router,
                        .problem = problem,
                        .slack = fmin(fmax(GAPS_OF_SLACK * relative_gap, LEAST_SLACK), MOST_SLACK),
                        .costs = WD_NEW(double, wd_problem_size(problem)),
                        .totals = WD_NEW(double, problem->graph.arc_count),
                        .weights = WD_NEW(double, problem->graph.arc_count),
                        .exponents = WD_NEW(double, problem->graph.arc_count),
                        .scales = WD_NEW(double, problem->graph.arc_count),
                        .scratch = WD_NEW(double, router->worker_count *scratch_size(problem)),
                        .subgraphs = WD_NEW(wd_choice_subgraph, problem->block_count),
                        .fixed_flows = WD_NEW(double, wd_problem_size(problem))};
    self.flows = flows;
    wd_status status = self.costs && self.totals && self.weights && self.exponents && self.scales &&
                               self.scratch && self.subgraphs && self.fixed_flows
                           ? fit_weights(&self)
                           : WD_ERROR_MEMORY;
    for (size_t i = 0; self.subgraphs && i < problem->block_count; i++) {
        wd_choice_subgraph_release(&self.subgraphs[i]);
    }
    free(self.subgraphs);
    free(self.scratch);
    free(self.fitted.items);
    free(self.fixed_flows);
    free(self.costs);
    free(self.totals);
    free(self.scales);
    free(self.weights);
    free(self.exponents);
    return status;
}
