/* Where a link's time depends only on flow / capacity, flow times time is the perspective of a
 * convex function, and so is convex in flow and capacity together (Boyd and Vandenberghe, 2004,
 * section 3.2.6). Total time therefore lies above its tangent plane at any flows and capacities.
 * The least of that plane plus the decisions' costs is a bound, however rough the solve was: over
 * the flows it is the Frank-Wolfe gap, and over each capacity a problem in one variable. A descent
 * on the capacities then moves the plane to where that bound is highest. */
#include "optimise/decision_bound.h"

#include "support/bounded_minimum.h"
#include "support/powers.h"

/* The tolls of first_best.h need flows as exact as can be had. */
static const double TIGHT_GAP = 1e-13;
enum {
    MAX_SOLVE_ITERATIONS = 200 /* marginal times that jump, as a table's do, may never converge */
};

typedef struct {
    wd_decision_space *space;
    /* By variable: no better point than the space's best has more, as it would cost too much. */
    double *upper;
    double *slopes; /* by variable: of total time, at the last solve */
    /* By decision: a capacity that total time is not known to be convex in. It is given its most,
     * and costs only what its variable does. */
    bool *at_most;
    wd_log quiet; /* has the reason if there is no bound */
} relaxation;

/* Replaces the classes' charges by their extra times. With `by_vehicles`, the objective divided by
 * the returned PCE, the largest, is at most the total time of vehicles: a smaller vehicle is
 * charged its time on the empty road in full, and its delay only as if it were of that size.
 * Counting all of it would not be convex. */
static double charge_time_alone(wd_problem *problem, bool by_vehicles) {
    double largest = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        largest =
            fmax(largest, problem->classes[i].trips.assigned > 0 ? problem->classes[i].pce : 0);
    }
    for (size_t i = 0; i < problem->class_count; i++) {
        wd_problem_class *traffic = &problem->classes[i];
        double weight = by_vehicles ? fmax(largest / traffic->pce, 1) : 1;
        traffic->has_first_charges = true;
        for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
            traffic->charges[arc] = weight * traffic->extra_times[arc] +
                                    (weight - 1) * wd_problem_time(problem, arc, 0).value;
            traffic->has_first_charges &= traffic->charges[arc] == problem->classes[0].charges[arc];
        }
    }
    return largest > 0 ? largest : 1;
}

/* Refuses delay functions for which the problem is not convex. */
static wd_status solve_system_optimum(wd_decision_space *space, bool by_vehicles, double *pce,
                                      wd_log *quiet) {
    wd_workspace *workspace = space->workspace;
    wd_settings settings = *workspace->scenario->settings;
    settings.objective = WD_OBJECTIVE_SYSTEM;
    settings.gap = TIGHT_GAP;
    settings.max_iterations = MAX_SOLVE_ITERATIONS;
    settings.proportional = false;
    WD_TRY(wd_workspace_prepare(workspace, &settings, quiet));
    *pce = charge_time_alone(&workspace->problem, by_vehicles);
    space->search->solves++;
    return wd_workspace_find_equilibrium(workspace, quiet);
}

/* Passes on any failure but a refusal. */
static wd_status forgive_refusal(const wd_decision_space *space, wd_status status,
                                 const wd_log *quiet) {
    if (status == WD_ERROR_SOLVER) {
        return WD_FAIL(space->log, status, WD_NOWHERE, "%s", wd_log_error(quiet));
    }
    return status == WD_ERROR_INPUT ? WD_OK : status;
}

wd_status wd_solve_for_least_time(wd_decision_space *space, bool *found) {
    wd_log quiet = {0};
    double pce = 1;
    wd_status status = solve_system_optimum(space, false, &pce, &quiet);
    *found =
        status == WD_OK && space->workspace->solution.summary.outcome != WD_OUTCOME_INTERRUPTED;
    return forgive_refusal(space, status, &quiet);
}

/* With x for the flow, c for the capacity, t for the time and m for the marginal time, the
 * derivative of x t(x / c) by c is -x (m - t) / c. */
static void find_slopes(const relaxation *self, double pce) {
    const wd_decision_space *space = self->space;
    const wd_workspace *workspace = space->workspace;
    const wd_problem *problem = &workspace->problem;
    memset(self->slopes, 0, space->size * sizeof *self->slopes);
    for (size_t i = 0; i < space->decision_count; i++) {
        int32_t link = space->decisions[i].link;
        if (space->decisions[i].kind == WD_DECIDE_CAPACITY && !self->at_most[i]) {
            self->slopes[space->variable_of[i]] -=
                wd_element_external_time(problem, workspace->flows, link) / pce /
                workspace->scenario->network->links.items[link].delay.capacity;
        }
    }
}

/* The least of slope * (value - here) + the cost of the value, from the decision's min to `upper`.
 */
static double least_change(const wd_decision *decision, double slope, double here, double upper) {
    double turning = decision->min;
    if (slope < 0 && decision->power > 1 && decision->cost > 0) {
        turning = wd_power(-slope / (decision->cost * decision->power), 1 / (decision->power - 1));
    }
    const double values[] = {decision->min, fmin(fmax(turning, decision->min), upper), upper};
    double least = INFINITY;
    for (size_t i = 0; i < WD_COUNT(values); i++) {
        least = fmin(least, slope * (values[i] - here) + wd_decision_cost(decision, values[i]));
    }
    return least;
}

/* The least that the tangent plane's change and the costs can add up to. */
static double least_of_plane(const relaxation *self, const double *point) {
    const wd_decision_space *space = self->space;
    wd_sum sum = {0};
    for (size_t i = 0; i < space->decision_count;) {
        size_t variable = space->variable_of[i];
        wd_decision whole = space->decisions[i];
        for (i++; i < space->decision_count && space->decisions[i].with_previous; i++) {
            whole.cost += space->decisions[i].cost;
        }
        wd_sum_add(&sum, least_change(&whole, self->slopes[variable], point[variable],
                                      self->upper[variable]));
    }
    return wd_sum_value(sum);
}

static wd_status relaxed_value(void *state, const double *point, double *value) {
    relaxation *self = state;
    wd_decision_space *space = self->space;
    for (size_t i = 0; i < space->decision_count; i++) {
        const double *values = self->at_most[i] ? self->upper : point;
        WD_TRY(wd_decision_apply(space, &space->decisions[i], values[space->variable_of[i]]));
    }
    double pce = 1;
    WD_TRY(solve_system_optimum(space, true, &pce, &self->quiet));
    const wd_solution *solution = &space->workspace->solution;
    find_slopes(self, pce);
    *value = solution->summary.objective / pce + wd_decision_space_cost(space, point);
    double bound = (solution->summary.objective - fmax(solution->excess_cost, 0)) / pce +
                   least_of_plane(self, point);
    space->lower_bound = fmax(space->lower_bound, fmax(bound, 0));
    return WD_OK;
}

static wd_status relaxed_gradient(void *state, const double *point, double *gradient) {
    const relaxation *self = state;
    const wd_decision_space *space = self->space;
    memcpy(gradient, self->slopes, space->size * sizeof *gradient);
    for (size_t i = 0; i < space->decision_count; i++) {
        size_t variable = space->variable_of[i];
        gradient[variable] += wd_decision_marginal_cost(&space->decisions[i], point[variable]);
    }
    return WD_OK;
}

static bool must_stop(void *state) {
    return wd_search_stopped(((relaxation *)state)->space->search);
}

/* Sets *at_most for a decision, or refuses one whose effect on its link's time is not known. */
static wd_status classify(relaxation *self, const wd_decision *decision, bool *at_most) {
    const wd_network *network = self->space->search->scenario->network;
    const wd_link *link = &network->links.items[decision->link];
    bool is_toll = decision->kind == WD_DECIDE_TOLL;
    *at_most = !is_toll && (link->preload > 0 ||
                            (link->delay.formula == 0 && link->delay.kind == WD_DELAY_AKCELIK));
    if (link->delay.formula == 0 || link->closed) {
        return WD_OK;
    }
    wd_delay_inputs inputs;
    WD_TRY(wd_find_delay_inputs(network, link->delay.formula, &inputs));
    bool is_used = inputs.columns[is_toll ? WD_COLUMN_TOLL : WD_COLUMN_CAPACITY];
    if (is_used && (is_toll || !inputs.only_ratio)) {
        return WD_REFUSE(&self->quiet, WD_NOWHERE, "the delay formula of link %.60s uses %s",
                         wd_network_link_id(network, (size_t)decision->link),
                         is_toll ? "its toll" : "its capacity other than in flow / capacity");
    }
    *at_most |= !is_toll && !is_used;
    return WD_OK;
}

/* The descent begins at the least capacities, where the solver's test of convexity covers the
 * widest range of flow / capacity. */
static wd_status relax(relaxation *self, double *point) {
    wd_decision_space *space = self->space;
    memcpy(self->upper, space->upper, space->size * sizeof *self->upper);
    for (size_t i = 0; i < space->decision_count; i++) {
        const wd_decision *decision = &space->decisions[i];
        double *upper = &self->upper[space->variable_of[i]];
        WD_TRY(classify(self, decision, &self->at_most[i]));
        if (decision->kind == WD_DECIDE_TOLL) {
            *upper = decision->min;
        } else if (decision->cost > 0) {
            double affordable =
                wd_power(space->best_objective / decision->cost, 1 / decision->power);
            *upper = fmin(*upper, fmax(affordable, decision->min));
        }
    }
    const wd_bounded_problem problem = {.dimension = space->size,
                                        .lower = space->lower,
                                        .upper = self->upper,
                                        .spans = space->spans,
                                        .value = relaxed_value,
                                        .gradient = relaxed_gradient,
                                        .must_stop = must_stop,
                                        .state = self,
                                        .tolerance = 1e-14 * space->best_objective,
                                        .max_iterations = wd_decision_space_iterations(space)};
    double value = NAN;
    return wd_minimize_within_bounds(&problem, point, &value);
}

wd_status wd_bound_decisions(wd_decision_space *space, double *point) {
    relaxation self = {.space = space,
                       .upper = WD_NEW(double, space->size),
                       .slopes = WD_NEW(double, space->size),
                       .at_most = WD_NEW(bool, space->decision_count)};
    memcpy(point, space->lower, space->size * sizeof *point);
    wd_status status =
        self.upper && self.slopes && self.at_most ? relax(&self, point) : WD_ERROR_MEMORY;
    if (status == WD_ERROR_INPUT) {
        space->lower_bound = NAN;
        wd_warn(space->log, WD_NOWHERE, "the search has no lower bound: %s",
                wd_log_error(&self.quiet));
    }
    free(self.upper);
    free(self.slopes);
    free(self.at_most);
    return forgive_refusal(space, status, &self.quiet);
}
