/* The mean of g over the classes on each arc is a first guess at u, and conjugate residuals find
 * the rest. A product with C_k takes two passes over the pool of choices. */
#include "equilibrium/derivatives/total_gradient.h"

#include <string.h>

#include "equilibrium/bush/choice_search.h"
#include "equilibrium/derivatives/conjugate_residuals.h"

static const double TOLERANCE = 1e-8;

enum {
    MAX_ITERATIONS = 200
};

/* Arrays are by step of the pool, unless they say otherwise. */
typedef struct {
    wd_workspace *workspace;
    wd_choice_pool pool;
    double *shares; /* by branch */
    double *flows;  /* within the choices, of the classes in hand */
    double *direction;
    double *changes;
} covariance;

static wd_status fetch_bush(void *state, wd_visit visit, const wd_bush **bush) {
    *bush = wd_workspace_bush(state, visit.block);
    return WD_OK;
}

/* Gives each choice the mean shares of its forks. In proportional flows, those are all the same. */
static void average_shares(const covariance *self) {
    const wd_choice *choices = self->pool.list.choices.items;
    const int32_t *of_fork = self->pool.of_forks.items;
    double *fork_counts = self->flows + self->pool.arc_count;
    for (size_t block = 0; block < self->workspace->problem.block_count; block++) {
        const wd_bush *bush = wd_workspace_bush(self->workspace, block);
        for (int32_t done = 0; done < bush->share_count; of_fork++) {
            double *mean = self->shares + choices[*of_fork].first_branch;
            double count = ++fork_counts[*of_fork];
            for (int32_t k = 0; k < choices[*of_fork].branch_count; k++) {
                mean[k] += (bush->shares[done++] - mean[k]) / count;
            }
        }
    }
}

static void load(const covariance *self, size_t class_index) {
    memset(self->flows, 0, (size_t)self->pool.arc_count * sizeof *self->flows);
    wd_choice_pool_load(&self->pool, class_index, self->shares, self->flows);
}

/* Multiplies by the covariance of the classes that were loaded last. Both vectors are by arc. */
static wd_status multiply(void *state, const double *vector, double *product) {
    const covariance *self = state;
    size_t bytes = (size_t)self->pool.arc_count * sizeof *vector;
    memcpy(self->direction, vector, bytes);
    memset(self->changes, 0, bytes);
    wd_choice_pool_differentiate(&self->pool, self->shares, self->flows, self->direction,
                                 self->changes);
    memcpy(product, self->changes, bytes);
    return WD_OK;
}

/* Writes 1 over the flow that has a choice, for each arc whose total is fixed, and else 0. */
static void make_preconditioner(const covariance *self, double *scales) {
    const wd_problem *problem = &self->workspace->problem;
    /* An arc that rounding has left a trace of flow on must not dominate the residual. */
    double least = 1e-12 * problem->assigned;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        bool varies = self->flows[arc] > least && wd_problem_fixes_total(problem, arc);
        scales[arc] = varies ? 1 / self->flows[arc] : 0;
    }
}

/* Adds to the first guess what the classes' deviations from it call for. `room` is zeroed, and is
 * for three arrays by arc. */
static wd_status correct(covariance *self, const double *deviations, double *room,
                         double *per_total, double *relative_residual) {
    size_t arc_count = (size_t)self->pool.arc_count;
    double *scales = room;
    double *right_side = room + arc_count;
    double *correction = room + 2 * arc_count;
    average_shares(self);
    for (size_t k = 0; k < self->pool.class_count; k++) {
        load(self, k);
        WD_TRY(multiply(self, deviations + k * arc_count, scales));
        for (size_t arc = 0; arc < arc_count; arc++) {
            right_side[arc] += scales[arc];
        }
    }
    load(self, WD_ALL_CLASSES);
    make_preconditioner(self, scales);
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
    covariance self = {.workspace = workspace};
    double *fixed_flows = WD_NEW(double, wd_problem_size(problem));
    double *room = wd_allocate((size_t)problem->graph.arc_count, 3 * sizeof(double));
    wd_status status = WD_ERROR_MEMORY;
    if (!fixed_flows || !room) {
        goto cleanup;
    }
    wd_router_empty_buffers(&workspace->router);
    WD_TRY_OR_CLEAN_UP(wd_pool_choices(&workspace->router,
                                       &(wd_bush_source){fetch_bush, workspace, NULL}, &self.pool,
                                       fixed_flows));
    self.shares = WD_NEW(double, self.pool.branch_count);
    self.flows = WD_NEW(double, wd_choice_pool_step_range(&self.pool));
    self.direction = WD_NEW(double, wd_choice_pool_step_range(&self.pool));
    self.changes = WD_NEW(double, wd_choice_pool_step_range(&self.pool));
    status = self.shares && self.flows && self.direction && self.changes
                 ? correct(&self, deviations, room, per_total, relative_residual)
                 : WD_ERROR_MEMORY;
cleanup:
    wd_choice_pool_release(&self.pool);
    free(self.shares);
    free(self.flows);
    free(self.direction);
    free(self.changes);
    free(fixed_flows);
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
