/* Routes are an equilibrium just if no segment that they use costs more than another between the
 * same vertices. So the program is to minimise flows times prices, with one inequality for each
 * such segment pair. Few of those bind, and destinations share them, so they are added as shortest
 * paths show them to be broken. In the dual each is a column, which moves flow from the one side to
 * the other. Its upper bound makes it a penalty, so there is an answer even if no tolls serve. */
#include "baseline/simplex.h"
#include "optimise/toll_program.h"

/* The most flow that a column may move, as a multiple of all trips. */
static const double PENALTY = 100;

/* A fork's share below this is an error of the solve, and not a route. */
static const double LEAST_SHARE = 1e-8;

/* An excess below this share of the cost to the destination is rounding. */
static const double LEAST_EXCESS = 1e-9;

/* An empty link counts as having this share of the mean flow, so that its toll too is the least
 * that serves. */
static const double LEAST_FLOW = 1e-7;

typedef struct {
    wd_toll_program *program;
    wd_router router; /* with one thread */
    wd_lp lp;
    double unit;         /* the flow that counts as 1 in `lp` */
    int32_t *row_of_arc; /* or -1 */
    double *costs;       /* by class and arc, with the prices */
    int32_t *used_next;  /* by vertex: the arc that takes most of the bush's flow from it */
    double *loads;       /* by vertex: the bush's flow through it, and 0 between bushes */
    size_t *marks;       /* by vertex: the number of the last walk that passed it */
    size_t walks;
    wd_pair_set known; /* of each segment pair with a column, the two halves of a hash */
    size_t added;      /* in this round */
} pair_solver;

/* One segment pair: it leaves `arc`'s tail by that arc and the bush, or else by the shortest path.
 */
typedef struct {
    const wd_visit *visit;
    int32_t arc;
    int32_t end; /* the vertex where the sides meet */
} segment_pair;

/* The arc of a side after `arc`, or its first for -1. Returns -1 at the pair's end. */
static int32_t follow(const pair_solver *self, const segment_pair *pair, bool is_used,
                      int32_t arc) {
    const wd_graph *graph = &self->program->problem->graph;
    int32_t vertex = arc < 0 ? graph->tail[pair->arc] : graph->head[arc];
    if (vertex == pair->end) {
        return -1;
    }
    if (is_used) {
        return arc < 0 ? pair->arc : self->used_next[vertex];
    }
    return wd_next_arc(&pair->visit->space->trees, vertex, pair->visit->lane);
}

static segment_pair find_pair(pair_solver *self, const wd_visit *visit, int32_t first) {
    const wd_graph *graph = &self->program->problem->graph;
    segment_pair pair = {visit, first, visit->destination->vertex};
    self->walks++;
    for (int32_t arc = -1; (arc = follow(self, &pair, false, arc)) >= 0;) {
        self->marks[graph->head[arc]] = self->walks;
    }
    int32_t arc = first;
    while (self->marks[graph->head[arc]] != self->walks) {
        arc = self->used_next[graph->head[arc]];
    }
    pair.end = graph->head[arc];
    return pair;
}

/* Adds the pair's column, unless it has one. The sides share no arc. */
static wd_status add_pair(pair_solver *self, const segment_pair *pair) {
    const wd_toll_program *program = self->program;
    uint64_t hash = 0;
    double saving = 0;
    for (int is_used = 0; is_used < 2; is_used++) {
        for (int32_t arc = -1; (arc = follow(self, pair, is_used, arc)) >= 0;) {
            hash = (hash ^ hash >> 29 ^ (2 * (uint64_t)arc + 2 + (uint64_t)is_used)) *
                   0x9E3779B97F4A7C15U;
            saving += (is_used ? 1 : -1) * (program->optimum->arcs[arc].time +
                                            program->problem->classes[0].charges[arc]);
        }
    }
    int32_t high = (int32_t)(hash >> 33);
    int32_t low = (int32_t)(hash & INT32_MAX);
    if (wd_pair_set_has(&self->known, high, low)) {
        return WD_OK;
    }
    wd_lp_add_column(&self->lp,
                     (wd_lp_column){.cost = -saving,
                                    .upper = PENALTY * program->problem->assigned / self->unit});
    for (int is_used = 0; is_used < 2; is_used++) {
        for (int32_t arc = -1; (arc = follow(self, pair, is_used, arc)) >= 0;) {
            wd_lp_add_entry(&self->lp, self->row_of_arc[arc], is_used ? -1 : 1);
        }
    }
    self->added++;
    return wd_pair_set_add(&self->known, high, low) ? wd_lp_status(&self->lp) : WD_ERROR_MEMORY;
}

static void choose_used_arcs(pair_solver *self, const wd_bush *bush) {
    const wd_graph *graph = &self->program->problem->graph;
    double most = 0;
    for (int32_t i = 0, fork = 0, previous = -1; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        double share = bush->arcs[i] < 0 ? bush->shares[fork++] : 1;
        if (graph->tail[arc] != previous || share > most) {
            self->used_next[graph->tail[arc]] = arc;
            most = share;
        }
        previous = graph->tail[arc];
    }
}

/* The router's visit: adds a pair for each arc in use that is on no shortest path. It goes through
 * the bush from upstream, to learn which arcs have flow. */
static wd_status add_broken_pairs(void *state, wd_visit visit) {
    pair_solver *self = state;
    const wd_graph *graph = &self->program->problem->graph;
    const wd_bush *bush = &self->program->optimum->routes->blocks.items[visit.block].bush;
    choose_used_arcs(self, bush);
    for (int32_t i = 0; i < visit.destination->origin_count; i++) {
        self->loads[visit.destination->origins[i]] = visit.destination->trips[i];
    }
    for (int32_t i = bush->arc_count - 1, fork = bush->share_count; i >= 0; i--) {
        int32_t arc = wd_bush_arc(bush, i);
        double share = bush->arcs[i] < 0 ? bush->shares[--fork] : 1;
        double flow = share >= LEAST_SHARE ? share * self->loads[graph->tail[arc]] : 0;
        double through =
            self->costs[arc] + visit.space->trees.distance[graph->head[arc]][visit.lane];
        self->loads[graph->head[arc]] += flow;
        if (flow > 0 && visit.space->trees.distance[graph->tail[arc]][visit.lane] <
                            through * (1 - LEAST_EXCESS)) {
            segment_pair pair = find_pair(self, &visit, arc);
            WD_TRY(add_pair(self, &pair));
        }
    }
    memset(self->loads, 0, (size_t)graph->vertex_count * sizeof *self->loads);
    return WD_OK;
}

/* Adds each arc's row, and a column that keeps its price below the most. */
static wd_status add_rows(pair_solver *self) {
    const wd_toll_program *program = self->program;
    int32_t arc_count = program->problem->graph.arc_count;
    for (int32_t arc = 0; arc < arc_count; arc++) {
        self->unit += program->optimum->arcs[arc].flow / arc_count;
    }
    self->unit = self->unit > 0 ? self->unit : 1;
    for (int32_t arc = 0; arc < arc_count; arc++) {
        wd_lp_row row = {.limit = fmax(program->optimum->arcs[arc].flow / self->unit, LEAST_FLOW),
                         .basic = true};
        self->row_of_arc[arc] = -1;
        if (program->most_prices[arc] > 0) {
            self->row_of_arc[arc] = wd_lp_add_row(&self->lp, row);
            wd_lp_add_column(&self->lp,
                             (wd_lp_column){.cost = program->most_prices[arc], .upper = INFINITY});
            wd_lp_add_entry(&self->lp, self->row_of_arc[arc], -1);
        }
    }
    return wd_lp_status(&self->lp);
}

/* Takes the prices from the last solve, and adds them to the costs. */
static void set_costs(pair_solver *self) {
    wd_toll_program *program = self->program;
    const wd_problem *problem = program->problem;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t row = self->row_of_arc[arc];
        program->prices[arc] =
            row < 0 ? 0 : fmin(fmax(self->lp.rows.items[row].price, 0), program->most_prices[arc]);
        for (size_t i = 0; i < problem->class_count; i++) {
            self->costs[wd_class_offset(problem, i) + (size_t)arc] =
                program->optimum->arcs[arc].time + problem->classes[0].charges[arc] +
                program->prices[arc];
        }
    }
}

static wd_status generate_columns(pair_solver *self) {
    wd_toll_program *program = self->program;
    const wd_pass pass = {
        .need = WD_NEED_TREES, .costs = self->costs, .visit = add_broken_pairs, .state = self};
    WD_TRY(wd_router_create(&self->router, program->problem, program->budget.settings->oracle, 1));
    WD_TRY(add_rows(self));
    while (self->lp.rows.count > 0 && !wd_budget_is_spent(&program->budget)) {
        set_costs(self);
        self->added = 0;
        WD_TRY(wd_router_run(&self->router, &pass));
        if (self->added == 0) {
            break;
        }
        WD_TRY(wd_simplex_solve(&self->lp, WD_SIMPLEX_PRIMAL, &program->budget));
    }
    return WD_OK;
}

wd_status wd_find_tolls_by_segment_pairs(wd_toll_program *program) {
    const wd_graph *graph = &program->problem->graph;
    pair_solver self = {.program = program,
                        .row_of_arc = WD_NEW(int32_t, graph->arc_count),
                        .costs = WD_NEW(double, wd_problem_size(program->problem)),
                        .used_next = WD_NEW(int32_t, graph->vertex_count),
                        .loads = WD_NEW(double, graph->vertex_count),
                        .marks = WD_NEW(size_t, graph->vertex_count)};
    wd_status status = self.row_of_arc && self.costs && self.used_next && self.loads && self.marks
                           ? generate_columns(&self)
                           : WD_ERROR_MEMORY;
    wd_router_release(&self.router);
    wd_lp_release(&self.lp);
    wd_hash_index_release(&self.known);
    free(self.row_of_arc);
    free(self.costs);
    free(self.used_next);
    free(self.loads);
    free(self.marks);
    return status;
}
