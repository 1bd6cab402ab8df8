/* Below, x is the flows of the solve, g their absolute gap, and t the arcs' times. */
#include "optimise/projects/time_bounds.h"

bool wd_can_bound_equilibrium_time(const wd_problem *problem) {
    bool applies = !problem->marginal;
    for (size_t i = 0; applies && i < problem->class_count; i++) {
        const wd_problem_class *traffic = &problem->classes[i];
        applies = traffic->pce == problem->classes[0].pce;
        for (int32_t arc = 0; applies && arc < problem->graph.arc_count; arc++) {
            applies = traffic->charges[arc] == traffic->extra_times[arc];
        }
    }
    return applies;
}

/* The sum of x (t(x) - t((1 - share) x)). */
static double relief(const wd_workspace *solved, double share) {
    const wd_problem *problem = &solved->problem;
    double sum = 0;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        double flow = wd_problem_total(problem, solved->flows, arc);
        sum += flow * (wd_problem_time(problem, arc, flow).value -
                       wd_problem_time(problem, arc, (1 - share) * flow).value);
    }
    return sum;
}

/* Let z be the equilibrium. The variational inequalities of x and z add up to
 * (t(x) - t(z)) . (x - z) <= g, of which no term is negative. And z costs at least T(x) - g at the
 * times t(x), so T(z) >= T(x) - g - x . (t(x) - t(z)). For any share s, an arc with z > (1 - s) x
 * adds to the last term no more than to the relief, and all other arcs together at most g / s.
 * This needs only that times do not fall. The share is the best one for a linear relief. */
double wd_equilibrium_time_bound(const wd_workspace *solved) {
    static const double TRIAL_SHARE = 0.01;
    const wd_solution *solution = &solved->solution;
    double gap = fmax(solution->excess_cost, 0);
    if (gap == 0) {
        return solution->summary.total_time;
    }
    double share = fmin(sqrt(gap * TRIAL_SHARE / fmax(relief(solved, TRIAL_SHARE), 0)), 1);
    return solution->summary.total_time -
           (gap + gap / share + relief(solved, share)) / solved->problem.classes[0].pce;
}

void wd_ask_for_least_time(wd_scenario *scenario) {
    double pce = INFINITY;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        pce = fmin(pce, scenario->classes.items[i].pce);
    }
    for (size_t i = 0; i < scenario->classes.count; i++) {
        wd_class *traffic = &scenario->classes.items[i];
        traffic->pce = pce;
        traffic->toll_factor = traffic->distance_factor = 0;
        for (size_t link = 0; link < traffic->terms.count; link++) {
            traffic->terms.items[link].cost = 0;
        }
    }
    scenario->settings->objective = WD_OBJECTIVE_SYSTEM;
    scenario->settings->u_turns = true; /* or a new link could ban one, at what was a dead end */
}

/* Frank and Wolfe's bound, since the objective is convex. */
double wd_least_time_bound(const wd_workspace *solved) {
    const wd_solution *solution = &solved->solution;
    return (solution->summary.objective - fmax(solution->excess_cost, 0)) /
           solved->problem.classes[0].pce;
}

/* The bound is also the Lagrangian dual at the marginal times m as prices: all trips by their
 * cheapest routes, less the most that each link could earn, x (m - t). Without a link no route is
 * cheaper, and its earnings go. */
void wd_least_time_losses(const wd_workspace *solved, double *losses) {
    const wd_problem *problem = &solved->problem;
    for (int32_t link = 0; link < problem->graph.link_count; link++) {
        losses[link] =
            wd_element_external_time(problem, solved->flows, link) / problem->classes[0].pce;
    }
}
