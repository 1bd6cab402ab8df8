/* At fixed flows x, the gap under tolls is convex and piecewise linear in them, and is 0 just where
 * x is an equilibrium. So for a small enough e, the tolls that minimise gap + e * revenue are those
 * of least revenue. The dual of that is to route all trips at least cost, in money, with at most
 * (1 + e) x on each link that may be tolled; the tolls are the prices of those limits. Flow above a
 * limit pays the highest toll allowed. This program is always feasible, even if x has an error, and
 * it leaves the classes free to share x in any way. It is solved by baseline/'s column generation.
 */
#include "optimise/least_revenue.h"

#include "baseline/master.h"

/* The e above. It must be well above the relative error of the flows. */
static const double SLACK = 1e-6;

/* An empty link counts as having this share of an OD pair's mean trips, so that its toll too is the
 * least that serves. */
static const double LEAST_FLOW = 1e-2;

/* A toll without a max stays below this multiple of the highest marginal time. */
static const double HIGHEST_TOLL = 1e3;

/* Relative differences below this are rounding. */
static const double ROUNDING = 1e-11;

typedef struct {
    double price;      /* of its limit, in the first class's time */
    double most_price; /* what flow above the limit pays */
    bool tight;        /* its row's slack is not basic */
    bool exceeds;      /* the column of that flow is */
} arc_limit;

typedef struct {
    const wd_decision_space *space;
    const wd_optimal_arc *arcs;
    arc_limit *limits; /* by arc */
    wd_master master;
    wd_budget budget;
} toll_program;

static double toll_factor(const wd_decision_space *space, size_t class_index) {
    const wd_search *search = space->search;
    return wd_class_toll_factor(&search->scenario->classes.items[class_index], &search->settings);
}

wd_status wd_check_toll_program(const wd_decision_space *space, wd_log *log) {
    const wd_scenario *scenario = space->search->scenario;
    for (size_t i = 0; i < space->decision_count; i++) {
        const wd_decision *decision = &space->decisions[i];
        if (decision->kind == WD_DECIDE_TOLL && decision->with_previous) {
            return WD_REFUSE(log, decision->place,
                             "least-revenue gives each link a toll of its own; remove together");
        }
        for (size_t at = 0; decision->kind == WD_DECIDE_TOLL && at < scenario->classes.count;
             at++) {
            const wd_class *traffic = &scenario->classes.items[at];
            if (toll_factor(space, at) == 0 ||
                wd_class_terms(traffic, (size_t)decision->link).has_toll) {
                return WD_REFUSE(
                    log, decision->place,
                    "least-revenue needs every class to heed the tolls, but on link %.60s the "
                    "class %s has %s",
                    wd_network_link_id(scenario->network, (size_t)decision->link), traffic->name,
                    toll_factor(space, at) == 0 ? "a toll factor of 0" : "a toll of its own");
            }
        }
    }
    return WD_OK;
}

/* Sets the master's costs, in the time that the first class would give for as much money. */
static void set_costs(toll_program *self, bool with_prices) {
    const wd_problem *problem = self->master.problem;
    for (size_t i = 0; i < problem->class_count; i++) {
        double weight = toll_factor(self->space, 0) / toll_factor(self->space, i);
        double *costs = self->master.costs + wd_class_offset(problem, i);
        for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
            costs[arc] = weight * (self->arcs[arc].time + problem->classes[i].charges[arc]) +
                         (with_prices ? self->limits[arc].price : 0);
        }
    }
}

static double limit_of(const toll_program *self, int32_t arc) {
    double flow = self->arcs[arc].flow / self->master.unit;
    return flow + SLACK * fmax(flow, LEAST_FLOW);
}

/* Builds a round's program. The columns of excess flow come last, in the order of the rows. */
static wd_status build_master(toll_program *self) {
    wd_master *master = &self->master;
    int32_t arc_count = master->problem->graph.arc_count;
    wd_lp_clear(&master->lp);
    for (int32_t arc = 0; arc < arc_count; arc++) {
        wd_lp_row row = {.limit = limit_of(self, arc), .basic = !self->limits[arc].tight};
        master->row_of_arc[arc] =
            self->limits[arc].most_price > 0 ? wd_lp_add_row(&master->lp, row) : -1;
    }
    set_costs(self, false);
    WD_TRY(wd_master_add_paths(master));
    for (int32_t arc = 0; arc < arc_count; arc++) {
        if (master->row_of_arc[arc] >= 0) {
            wd_lp_add_column(
                &master->lp,
                (wd_lp_column){.cost = self->limits[arc].most_price,
                               .upper = INFINITY,
                               .state = self->limits[arc].exceeds ? WD_LP_BASIC : WD_LP_AT_LOWER});
            wd_lp_add_entry(&master->lp, master->row_of_arc[arc], -1);
        }
    }
    return wd_lp_status(&master->lp);
}

/* Reads the prices and the basis, and returns the cost of the master's flows. */
static double read_master(toll_program *self) {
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
            limit->price = fmin(wd_master_price(master, arc), limit->most_price);
            limit->tight = !master->lp.rows.items[row].basic;
            limit->exceeds = excess->state == WD_LP_BASIC;
            wd_sum_add(&cost, excess->cost * excess->value * master->unit);
        }
    }
    return wd_sum_value(cost);
}

static wd_status generate_columns(toll_program *self) {
    wd_master *master = &self->master;
    double least = INFINITY;
    size_t added = 1;
    while (added > 0 && !wd_budget_is_spent(&self->budget)) {
        WD_TRY(build_master(self));
        WD_TRY(wd_master_solve(master, &self->budget));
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

static wd_status solve(toll_program *self, double *point) {
    const wd_decision_space *space = self->space;
    const wd_problem *problem = &space->workspace->problem;
    double factor = toll_factor(space, 0);
    double highest = 0;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        highest = fmax(highest, self->arcs[arc].flow > 0 ? self->arcs[arc].marginal_time +
                                                               problem->classes[0].charges[arc]
                                                         : 0);
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t at = self->arcs[arc].variable;
        self->limits[arc].most_price =
            at < 0 ? 0
                   : fmin(factor * (space->upper[at] - space->lower[at]), HIGHEST_TOLL * highest);
    }
    WD_TRY(wd_master_create(&self->master, problem, self->budget.settings->oracle));
    WD_TRY(generate_columns(self));
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t at = self->arcs[arc].variable;
        if (at >= 0 && self->limits[arc].price > ROUNDING * highest) {
            point[at] = fmin(point[at] + self->limits[arc].price / factor, space->upper[at]);
        }
    }
    return WD_OK;
}

wd_status wd_solve_toll_program(const wd_decision_space *space, const wd_optimal_arc *arcs,
                                double *point, wd_outcome *outcome) {
    const wd_workspace *workspace = space->workspace;
    toll_program self = {
        .space = space,
        .arcs = arcs,
        .limits = WD_NEW(arc_limit, workspace->problem.graph.arc_count),
        .budget = {&workspace->settings, wd_now(), INFINITY, WD_OUTCOME_CONVERGED}};
    wd_status status = self.limits ? solve(&self, point) : WD_ERROR_MEMORY;
    *outcome = self.budget.outcome;
    wd_master_release(&self.master);
    free(self.limits);
    return status;
}
