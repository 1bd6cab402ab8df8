/* At fixed flows x, the gap under tolls is convex and piecewise linear in them, and is 0 just where
 * x is an equilibrium. So for a small enough e, the tolls that minimise gap + e * revenue are those
 * of least revenue. The dual of that is to route all trips at least cost, in money, with at most
 * (1 + e) x on each link that may be tolled; the tolls are the prices of those limits. Flow above a
 * limit pays the highest toll allowed. This program is always feasible, even if x has an error, and
 * it leaves the classes free to share x in any way. It is solved by baseline/'s column generation.
 */
#include "baseline/master.h"
#include "optimise/toll_program.h"

/* The e above. It must be well above the relative error of the flows. */
static const double SLACK = 1e-6;

/* An empty link counts as having this share of an OD pair's mean trips, so that its toll too is the
 * least that serves. */
static const double LEAST_FLOW = 1e-2;

/* Relative differences below this are rounding. */
static const double ROUNDING = 1e-11;

/* Which of an arc's variables are in the basis. */
typedef struct {
    bool tight;   /* its row's slack is not */
    bool exceeds; /* the flow above its limit is */
} arc_limit;

typedef struct {
    wd_toll_program *program;
    arc_limit *limits; /* by arc */
    wd_master master;
} path_solver;

/* Sets the master's costs, in the time that the first class would give for as much money. */
static void set_costs(path_solver *self, bool with_prices) {
    const wd_problem *problem = self->master.problem;
    for (size_t i = 0; i < problem->class_count; i++) {
        double weight = self->program->weights[i];
        double *costs = self->master.costs + wd_class_offset(problem, i);
        for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
            costs[arc] = weight * (self->program->optimum->arcs[arc].time +
                                   problem->classes[i].charges[arc]) +
                         (with_prices ? self->program->prices[arc] : 0);
        }
    }
}

static double limit_of(const path_solver *self, int32_t arc) {
    double flow = self->program->optimum->arcs[arc].flow / self->master.unit;
    return flow + SLACK * fmax(flow, LEAST_FLOW);
}

/* Builds a round's program. The columns of excess flow come last, in the order of the rows. */
static wd_status build_master(path_solver *self) {
    wd_master *master = &self->master;
    int32_t arc_count = master->problem->graph.arc_count;
    wd_lp_clear(&master->lp);
    for (int32_t arc = 0; arc < arc_count; arc++) {
        wd_lp_row row = {.limit = limit_of(self, arc), .basic = !self->limits[arc].tight};
        master->row_of_arc[arc] =
            self->program->most_prices[arc] > 0 ? wd_lp_add_row(&master->lp, row) : -1;
    }
    set_costs(self, false);
    WD_TRY(wd_master_add_paths(master));
    for (int32_t arc = 0; arc < arc_count; arc++) {
        if (master->row_of_arc[arc] >= 0) {
            wd_lp_add_column(
                &master->lp,
                (wd_lp_column){.cost = self->program->most_prices[arc],
                               .upper = INFINITY,
                               .state = self->limits[arc].exceeds ? WD_LP_BASIC : WD_LP_AT_LOWER});
            wd_lp_add_entry(&master->lp, master->row_of_arc[arc], -1);
        }
    }
    return wd_lp_status(&master->lp);
}

/* Reads the prices and the basis, and returns the cost of the master's flows. */
static double read_master(path_solver *self) {
    const wd_master *master = &self->master;
    wd_sum cost = {0};
    for (size_t i = 0; i < wd_problem_size(master->problem); i++) {
        wd_sum_add(&cost, master->flows[i] * master->costs[i]);
    }
    for (int32_t arc = 0; arc < master->problem->graph.arc_count; arc++) {
        int32_t row = master->row_of_arc[arc];
        if (row >= 0) {
            const wd_lp_column *excess = &master->lp.columns.items[master->share_column + 1 + row];
            arc_limit *limit = &self->limits[arc];
            self->program->prices[arc] =
                fmin(wd_master_price(master, arc), self->program->most_prices[arc]);
            limit->tight = !master->lp.rows.items[row].basic;
            limit->exceeds = excess->state == WD_LP_BASIC;
            wd_sum_add(&cost, excess->cost * excess->value * master->unit);
        }
    }
    return wd_sum_value(cost);
}

static wd_status generate_columns(path_solver *self) {
    wd_master *master = &self->master;
    double least = INFINITY;
    size_t added = 1;
    WD_TRY(
        wd_master_create(master, self->program->problem, self->program->budget.settings->oracle));
    while (added > 0 && !wd_budget_is_spent(&self->program->budget)) {
        WD_TRY(build_master(self));
        WD_TRY(wd_master_solve(master, &self->program->budget));
        double cost = read_master(self);
        if (cost < least * (1 - ROUNDING)) {
            least = cost;
            WD_TRY(wd_path_pool_prune(&master->pool));
        }
        double paid = 0;
        set_costs(self, true);
        WD_TRY(wd_path_pool_search(&master->pool, master->costs, &paid));
        WD_TRY(wd_path_pool_extend(&master->pool, master->costs, &added));
    }
    return WD_OK;
}

wd_status wd_find_tolls_by_paths(wd_toll_program *program) {
    path_solver self = {.program = program,
                        .limits = WD_NEW(arc_limit, program->problem->graph.arc_count)};
    wd_status status = self.limits ? generate_columns(&self) : WD_ERROR_MEMORY;
    wd_master_release(&self.master);
    free(self.limits);
    return status;
}
