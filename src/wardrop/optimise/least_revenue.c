/* States the program in units of time, and hands it to the form that suits the classes. */
#include "optimise/least_revenue.h"

#include "optimise/toll_program.h"

/* A toll without a max stays below this multiple of the highest marginal cost. */
static const double HIGHEST_TOLL = 1e3;

/* A price below this share of that cost is rounding. */
static const double ROUNDING = 1e-11;

/* The sizes that GLPK takes about a second for, in the terms of wd_toll_program_effort. */
static const double QUICK_BY_PAIRS = 5e4, QUICK_BY_PATHS = 4e4;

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

static bool has_one_cost(const wd_decision_space *space) {
    const wd_problem *problem = &space->workspace->problem;
    bool has_one = true;
    for (size_t i = 0; i < problem->class_count; i++) {
        has_one &=
            problem->classes[i].has_first_charges && toll_factor(space, i) == toll_factor(space, 0);
    }
    return has_one;
}

double wd_toll_program_effort(const wd_decision_space *space) {
    const wd_problem *problem = &space->workspace->problem;
    double tolls = (double)space->size;
    return has_one_cost(space) ? tolls * (double)problem->block_count / QUICK_BY_PAIRS
                               : tolls * (double)problem->od_pair_count / QUICK_BY_PATHS;
}

static wd_status solve(const wd_decision_space *space, wd_toll_program *program, double *point) {
    const wd_problem *problem = program->problem;
    const wd_optimal_arc *arcs = program->optimum->arcs;
    double factor = toll_factor(space, 0);
    double highest = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        program->weights[i] = factor / toll_factor(space, i);
        for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
            double cost = arcs[arc].marginal_time + problem->classes[i].charges[arc];
            highest = fmax(highest, arcs[arc].flow > 0 ? program->weights[i] * cost : 0);
        }
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t at = arcs[arc].variable;
        program->most_prices[arc] =
            at < 0 ? 0
                   : fmin(factor * (space->upper[at] - space->lower[at]), HIGHEST_TOLL * highest);
    }
    WD_TRY(has_one_cost(space) ? wd_find_tolls_by_segment_pairs(program)
                               : wd_find_tolls_by_paths(program));
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t at = arcs[arc].variable;
        if (at >= 0 && program->prices[arc] > ROUNDING * highest) {
            point[at] = fmin(point[at] + program->prices[arc] / factor, space->upper[at]);
        }
    }
    return WD_OK;
}

wd_status wd_solve_toll_program(const wd_decision_space *space, const wd_optimum *optimum,
                                double *point, wd_outcome *outcome) {
    const wd_problem *problem = &space->workspace->problem;
    wd_toll_program program = {
        .problem = problem,
        .optimum = optimum,
        .weights = WD_NEW(double, problem->class_count),
        .most_prices = WD_NEW(double, problem->graph.arc_count),
        .prices = WD_NEW(double, problem->graph.arc_count),
        .budget = {&space->workspace->settings, wd_now(), INFINITY, WD_OUTCOME_CONVERGED}};
    wd_status status = program.weights && program.most_prices && program.prices
                           ? solve(space, &program, point)
                           : WD_ERROR_MEMORY;
    *outcome = program.budget.outcome;
    free(program.weights);
    free(program.most_prices);
    free(program.prices);
    return status;
}
