/* The mean of g over the classes on each arc is a first guess at u, and conjugate residuals find
 * the rest. A product with C_k takes two passes over each choice subgraph of the class. */
#include "equilibrium/derivatives/total_gradient.h"

#include "equilibrium/bush/choice_subgraph.h"
#include "equilibrium/derivatives/conjugate_residuals.h"

static const double TOLERANCE = 1e-8;

enum {
    MAX_ITERATIONS = 200
};

/* How one block's traffic runs over an arc of its choice subgraph. */
typedef struct {
    double flow;
    double share; /* of the traffic through its tail */
} arc_use;

typedef struct {
    wd_choice_subgraph subgraph;
    arc_use *uses; /* by the subgraph's arc */
} block_choices;

typedef struct {
    wd_workspace *workspace;
    const wd_problem *problem;
    wd_open_bush *open;    /* by worker */
    double *scratch;       /* scratch_size doubles for each worker */
    block_choices *blocks; /* by block */
    double *class_sums;    /* by class and arc: what a pass adds up */

    const double *values; /* what the pass in hand multiplies by */
    size_t class_stride;  /* from one class's values to the next; 0 if they share them */
} covariance;

static size_t scratch_size(const wd_problem *problem) {
    return 2 * (size_t)problem->graph.vertex_count + WD_CACHE_LINE;
}

/* Notes the flows and shares of a block's choice subgraph. */
static wd_status note_uses(block_choices *block, const double *flow, double *through) {
    const wd_choice_subgraph *subgraph = &block->subgraph;
    block->uses = WD_NEW(arc_use, subgraph->arc_count);
    if (!block->uses) {
        return WD_ERROR_MEMORY;
    }
    memset(through, 0, (size_t)subgraph->vertex_count * sizeof *through);
    for (int32_t i = 0; i < subgraph->arc_count; i++) {
        through[subgraph->arcs[i].tail] += flow[subgraph->arcs[i].arc];
    }
    for (int32_t i = 0; i < subgraph->arc_count; i++) {
        double own = flow[subgraph->arcs[i].arc];
        block->uses[i] = (arc_use){own, own > 0 ? own / through[subgraph->arcs[i].tail] : 0};
    }
    return WD_OK;
}

/* Extracts a block's choice subgraph, and adds up the flows outside it. */
static wd_status extract_choices(void *state, wd_visit visit) {
    const covariance *self = state;
    wd_open_bush *open = &self->open[visit.worker];
    block_choices *block = &self->blocks[visit.block];
    wd_bush_open(open, wd_workspace_bush(self->workspace, visit.block), visit.destination);
    wd_status status =
        wd_choice_subgraph_extract(&block->subgraph, open, visit.destination, visit.space->flows);
    if (status == WD_OK) {
        status = note_uses(block, open->flow,
                           self->scratch + visit.worker * scratch_size(self->problem));
    }
    wd_open_bush_discard(open);
    return status;
}

/* Adds the block's covariance times the values. An arc gains by its flow times how much its routes
 * exceed the mean of those from its tail, and passes on its share of what its tail has gained. */
static wd_status multiply_block(void *state, wd_visit visit) {
    const covariance *self = state;
    const wd_choice_subgraph *subgraph = &self->blocks[visit.block].subgraph;
    const arc_use *uses = self->blocks[visit.block].uses;
    const double *values = self->values + visit.class_index * self->class_stride;
    double *mean = self->scratch + visit.worker * scratch_size(self->problem);
    double *gained = mean + subgraph->vertex_count;
    memset(mean, 0, 2 * (size_t)subgraph->vertex_count * sizeof *mean);
    for (int32_t i = 0; i < subgraph->arc_count; i++) {
        wd_choice_arc at = subgraph->arcs[i];
        mean[at.tail] += uses[i].share * (values[at.arc] + mean[at.head]);
    }
    for (int32_t i = subgraph->arc_count - 1; i >= 0; i--) {
        wd_choice_arc at = subgraph->arcs[i];
        double gain = uses[i].flow * (values[at.arc] + mean[at.head] - mean[at.tail]) +
                      uses[i].share * gained[at.tail];
        gained[at.head] += gain;
        visit.space->flows[at.arc] += gain;
    }
    return WD_OK;
}

/* Makes a pass, and writes what its visits added up over all classes. */
static wd_status add_up(covariance *self, wd_status (*visit)(void *, wd_visit), double *totals) {
    memset(self->class_sums, 0, wd_problem_size(self->problem) * sizeof *self->class_sums);
    WD_TRY(wd_router_run(
        &self->workspace->router,
        &(wd_pass){.visit = visit, .state = self, .flows = self->class_sums, .is_light = true}));
    for (int32_t arc = 0; arc < self->problem->graph.arc_count; arc++) {
        totals[arc] = wd_problem_total(self->problem, self->class_sums, arc);
    }
    return WD_OK;
}

/* The product of the linear system. */
static wd_status multiply(void *state, const double *vector, double *product) {
    covariance *self = state;
    self->values = vector;
    self->class_stride = 0;
    return add_up(self, multiply_block, product);
}

/* Writes 1 over the flow that has a choice, for each arc whose total is fixed, and else 0. */
static void make_preconditioner(const covariance *self, double *scales) {
    const wd_problem *problem = self->problem;
    memset(scales, 0, (size_t)problem->graph.arc_count * sizeof *scales);
    for (size_t block = 0; block < problem->block_count; block++) {
        const block_choices *own = &self->blocks[block];
        for (int32_t i = 0; i < own->subgraph.arc_count; i++) {
            scales[own->subgraph.arcs[i].arc] += own->uses[i].flow;
        }
    }
    /* An arc that rounding has left a trace of flow on must not dominate the residual. */
    double least = 1e-12 * problem->assigned;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        bool varies = scales[arc] > least && wd_problem_fixes_total(problem, arc);
        scales[arc] = varies ? 1 / scales[arc] : 0;
    }
}

/* Adds to the first guess what the classes' deviations from it call for. `room` is for three arrays
 * by arc. */
static wd_status correct(covariance *self, const double *deviations, double *room,
                         double *per_total, double *relative_residual) {
    wd_router *router = &self->workspace->router;
    size_t arc_count = (size_t)self->problem->graph.arc_count;
    double *scales = room;
    double *right_side = room + arc_count;
    double *correction = room + 2 * arc_count;
    for (size_t i = 0; i < router->worker_count; i++) {
        WD_TRY(wd_open_bush_allocate(&self->open[i], &router->workers[i].bush_space));
    }
    wd_router_empty_buffers(router);
    WD_TRY(add_up(self, extract_choices, right_side));
    make_preconditioner(self, scales);
    self->values = deviations;
    self->class_stride = arc_count;
    WD_TRY(add_up(self, multiply_block, right_side));
    const wd_linear_system system = {arc_count, multiply, self, scales, TOLERANCE, MAX_ITERATIONS};
    WD_TRY(wd_solve_by_conjugate_residuals(&system, right_side, correction, relative_residual));
    for (size_t arc = 0; arc < arc_count; arc++) {
        per_total[arc] += correction[arc];
    }
    return WD_OK;
}

static wd_status allocate_and_correct(wd_workspace *workspace, const double *deviations,
                                      double *per_total, double *relative_residual) {
    const wd_problem *problem = &workspace->problem;
    size_t worker_count = workspace->router.worker_count;
    covariance self = {.workspace = workspace,
                       .problem = problem,
                       .open = WD_NEW(wd_open_bush, worker_count),
                       .scratch = wd_allocate(worker_count * scratch_size(problem), sizeof(double)),
                       .blocks = WD_NEW(block_choices, problem->block_count),
                       .class_sums = WD_NEW(double, wd_problem_size(problem))};
    double *room = wd_allocate((size_t)problem->graph.arc_count, 3 * sizeof(double));
    wd_status status = self.open && self.scratch && self.blocks && self.class_sums && room
                           ? correct(&self, deviations, room, per_total, relative_residual)
                           : WD_ERROR_MEMORY;
    for (size_t i = 0; self.open && i < worker_count; i++) {
        wd_open_bush_release(&self.open[i]);
    }
    for (size_t i = 0; self.blocks && i < problem->block_count; i++) {
        wd_choice_subgraph_release(&self.blocks[i].subgraph);
        free(self.blocks[i].uses);
    }
    free(self.open);
    free(self.scratch);
    free(self.blocks);
    free(self.class_sums);
    free(room);
    return status;
}

/* The mean over the classes by their flows, which is exact where they all have the same value. */
static double first_guess(const wd_workspace *workspace, const double *per_flow, int32_t arc) {
    const wd_problem *problem = &workspace->problem;
    double total = wd_problem_total(problem, workspace->flows, arc);
    double mean = per_flow[arc];
    for (size_t i = 1; total > 0 && i < problem->class_count; i++) {
        size_t at = wd_class_offset(problem, i) + (size_t)arc;
        mean += workspace->flows[at] / total * (per_flow[at] - per_flow[arc]);
    }
    return wd_problem_fixes_total(problem, arc) ? mean : 0;
}

wd_status wd_find_total_gradient(wd_workspace *workspace, const double *per_flow, double *per_total,
                                 double *relative_residual) {
    const wd_problem *problem = &workspace->problem;
    double *deviations = WD_NEW(double, wd_problem_size(problem));
    if (!deviations) {
        return WD_ERROR_MEMORY;
    }
    bool deviates = false;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        per_total[arc] = first_guess(workspace, per_flow, arc);
        for (size_t i = 0; i < problem->class_count; i++) {
            size_t at = wd_class_offset(problem, i) + (size_t)arc;
            deviations[at] = per_flow[at] - per_total[arc];
            deviates |= deviations[at] != 0 && workspace->flows[at] > 0;
        }
    }
    *relative_residual = 0;
    wd_status status =
        deviates ? allocate_and_correct(workspace, deviations, per_total, relative_residual)
                 : WD_OK;
    free(deviations);
    return status;
}
