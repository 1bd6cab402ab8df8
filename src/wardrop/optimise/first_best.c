#include "optimise/first_best.h"

#include "optimise/decision_bound.h"
#include "optimise/least_revenue.h"

/* In the terms of wd_toll_program_effort. */
static const double QUICK_PROGRAM = 2, LARGEST_PROGRAM = 50;

/* Finds the flows of least total time at the point's capacities, and leaves the workspace's problem
 * that of the drivers at that point. Release the optimum whether or not this succeeds. It stays
 * empty if there are no such flows. */
static wd_status find_optimum(wd_decision_space *space, const double *point, wd_optimum *optimum) {
    wd_workspace *workspace = space->workspace;
    const wd_problem *problem = &workspace->problem;
    bool found = false;
    WD_TRY(wd_decision_space_apply(space, point));
    WD_TRY(wd_solve_for_least_time(space, &found));
    if (!found) {
        return WD_OK;
    }
    wd_optimal_arc *arcs = optimum->arcs = WD_NEW(wd_optimal_arc, problem->graph.arc_count);
    if (!arcs) {
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < workspace->solution.link_count; link++) {
        space->by_link[link] = -1;
    }
    for (size_t i = 0; i < space->decision_count; i++) {
        if (space->decisions[i].kind == WD_DECIDE_TOLL) {
            space->by_link[space->decisions[i].link] = (double)space->variable_of[i];
        }
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t link = problem->graph.link[arc];
        double flow = wd_problem_total(problem, workspace->flows, arc);
        arcs[arc] = (wd_optimal_arc){.flow = flow,
                                     .time = wd_problem_real_time(problem, workspace->flows, arc),
                                     .marginal_time = wd_problem_time(problem, arc, flow).value,
                                     .variable = link >= 0 ? (int32_t)space->by_link[link] : -1};
    }
    WD_TRY(wd_workspace_copy_routes(workspace, &optimum->routes));
    wd_log silent = {0};
    return wd_workspace_prepare(workspace, workspace->scenario->settings, &silent);
}

static void release_optimum(wd_optimum *optimum) {
    free(optimum->arcs);
    wd_warm_start_destroy(optimum->routes);
}

/* The class with the most traffic among those that mind tolls. */
static size_t main_class(const wd_decision_space *space) {
    const wd_scenario *scenario = space->search->scenario;
    const wd_problem_class *classes = space->workspace->problem.classes;
    size_t chosen = 0;
    double most = -1;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        double traffic = classes[i].trips.assigned * classes[i].pce;
        if (traffic > most &&
            wd_class_toll_factor(&scenario->classes.items[i], &space->search->settings) > 0) {
            chosen = i;
            most = traffic;
        }
    }
    return chosen;
}

/* Raises the tolls so that each link costs the main class its marginal time (Pigou, 1920). Where a
 * link costs more than that already, as for its distance, all are raised to one multiple of it,
 * which leads to the same routes. Links with one toll get the mean of theirs. `counts` is by
 * variable, and zeroed. */
static void set_marginal_cost_tolls(const wd_decision_space *space, const wd_optimal_arc *arcs,
                                    double *counts, double *point) {
    const wd_problem *problem = &space->workspace->problem;
    size_t index = main_class(space);
    const wd_problem_class *traffic = &problem->classes[index];
    double factor =
        wd_class_toll_factor(&problem->scenario->classes.items[index], &space->search->settings);
    double multiple = 1;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        if (arcs[arc].variable >= 0 && arcs[arc].marginal_time > 0 && !traffic->barred[arc]) {
            multiple = fmax(multiple, (arcs[arc].time + traffic->charges[arc]) /
                                          (arcs[arc].marginal_time + traffic->extra_times[arc]));
        }
        if (arcs[arc].variable >= 0) {
            counts[arcs[arc].variable]++;
        }
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        int32_t variable = arcs[arc].variable;
        double lacking = multiple * (arcs[arc].marginal_time + traffic->extra_times[arc]) -
                         arcs[arc].time - traffic->charges[arc];
        if (variable >= 0 && lacking > 0) {
            point[variable] =
                fmin(point[variable] + lacking / factor / counts[variable], space->upper[variable]);
        }
    }
}

/* Evaluates the marginal-cost tolls, and leaves the workspace's problem that of the point again. */
static wd_status try_marginal_cost_tolls(wd_decision_space *space, const wd_optimal_arc *optimum,
                                         const double *point) {
    double *tolls = WD_NEW(double, 2 * space->size);
    if (!tolls) {
        return WD_ERROR_MEMORY;
    }
    memcpy(tolls, point, space->size * sizeof *point);
    set_marginal_cost_tolls(space, optimum, tolls + space->size, tolls);
    double objective = NAN;
    wd_status status = wd_decision_space_evaluate(space, tolls, &objective);
    free(tolls);
    WD_TRY(status);
    WD_TRY(wd_decision_space_apply(space, point));
    wd_log silent = {0};
    return wd_workspace_prepare(space->workspace, space->workspace->scenario->settings, &silent);
}

/* With tolls on most links the program may well reach the bound, and so is worth a wait. */
static bool is_worth_a_program(const wd_decision_space *space) {
    const wd_problem *problem = &space->workspace->problem;
    bool is_promising =
        2 * space->size > (size_t)problem->graph.link_count && !wd_has_mixed_pce(problem);
    return !wd_decision_space_is_settled(space) && wd_check_toll_program(space, NULL) == WD_OK &&
           wd_toll_program_effort(space) <= (is_promising ? LARGEST_PROGRAM : QUICK_PROGRAM);
}

wd_status wd_try_first_best_tolls(wd_decision_space *space, double *point) {
    bool has_tolls = false;
    for (size_t i = 0; i < space->decision_count; i++) {
        has_tolls |= space->decisions[i].kind == WD_DECIDE_TOLL;
    }
    double objective = NAN;
    if (!has_tolls) {
        return wd_decision_space_evaluate(space, point, &objective);
    }
    wd_optimum optimum = {0};
    wd_status status = find_optimum(space, point, &optimum);
    if (status != WD_OK || !optimum.arcs) {
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(try_marginal_cost_tolls(space, optimum.arcs, point));
    if (is_worth_a_program(space)) {
        wd_outcome outcome = WD_OUTCOME_CONVERGED;
        WD_TRY_OR_CLEAN_UP(wd_solve_toll_program(space, &optimum, point, &outcome));
        status = wd_decision_space_evaluate(space, point, &objective);
    }
cleanup:
    release_optimum(&optimum);
    return status;
}

static wd_status check_least_revenue(const wd_decision_space *space) {
    for (size_t i = 0; i < space->decision_count; i++) {
        const wd_decision *decision = &space->decisions[i];
        if (decision->kind != WD_DECIDE_TOLL || decision->cost > 0) {
            return WD_REFUSE(
                space->log, decision->place,
                "least-revenue is for tolls alone, with no cost; remove this <decide>%s",
                decision->kind == WD_DECIDE_TOLL ? "'s cost" : ", or settle the capacities first");
        }
    }
    WD_TRY(wd_check_toll_program(space, space->log));
    if (wd_has_mixed_pce(&space->workspace->problem)) {
        return WD_REFUSE(space->log, WD_NOWHERE,
                         "least-revenue needs classes of one PCE, as the least total time is not "
                         "known otherwise; remove it to search for good tolls");
    }
    if (isnan(space->lower_bound)) {
        return WD_REFUSE(space->log, WD_NOWHERE,
                         "least-revenue needs the system optimum, which these delay functions do "
                         "not allow; remove it to search for good tolls");
    }
    return WD_OK;
}

/* The workspace's problem must be that of the drivers. */
static wd_status check_size(const wd_decision_space *space) {
    if (wd_toll_program_effort(space) > LARGEST_PROGRAM) {
        return WD_REFUSE(
            space->log, WD_NOWHERE,
            "with %zu tolls and %zu OD pairs, the linear program of least-revenue is too large for "
            "GLPK; remove least-revenue to start from marginal-cost tolls",
            space->size, space->workspace->problem.od_pair_count);
    }
    return WD_OK;
}

/* The program knows only that the optimal flows would be an equilibrium if any tolls could make
 * them one, so its tolls are put to the test. */
static wd_status adopt_tolls(wd_decision_space *space, const double *point, wd_outcome outcome) {
    double objective = NAN;
    if (outcome == WD_OUTCOME_STALLED) {
        return WD_FAIL(space->log, WD_ERROR_SOLVER, WD_NOWHERE,
                       "GLPK could not solve the linear program of least-revenue; remove it to get "
                       "marginal-cost tolls");
    }
    if (outcome == WD_OUTCOME_CONVERGED) {
        WD_TRY(wd_decision_space_evaluate(space, point, &objective));
    }
    if (isnan(objective) && wd_search_stopped(space->search)) {
        return WD_OK;
    }
    if (!wd_meets_bound(space, objective, WD_PROOF_TOLERANCE)) {
        return WD_REFUSE(
            space->log, space->decisions[0].place,
            "least-revenue needs tolls that give the system optimum's total time of %.9g, but the "
            "linear program's give %.9g; allow tolls on more links or with a higher max, or remove "
            "least-revenue to search for the best of these",
            space->lower_bound, objective);
    }
    memcpy(space->best, point, space->size * sizeof *point);
    space->best_objective = objective;
    return wd_search_note_step(space->search, objective, space->lower_bound);
}

wd_status wd_choose_least_revenue(wd_decision_space *space, double *point) {
    wd_optimum optimum = {0};
    wd_outcome outcome = WD_OUTCOME_CONVERGED;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(check_least_revenue(space));
    WD_TRY_OR_CLEAN_UP(find_optimum(space, point, &optimum));
    if (optimum.arcs) {
        WD_TRY_OR_CLEAN_UP(check_size(space));
        WD_TRY_OR_CLEAN_UP(try_marginal_cost_tolls(space, optimum.arcs, point));
        WD_TRY_OR_CLEAN_UP(wd_solve_toll_program(space, &optimum, point, &outcome));
        status = adopt_tolls(space, point, outcome);
    }
cleanup:
    release_optimum(&optimum);
    return status;
}
