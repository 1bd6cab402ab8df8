#include "assign/problem.h"

#include "base/log.h"

/* Far enough below overflow for sums and products of costs. */
static const double LARGEST_COST = 1e250;

bool wd_problem_can_cost(const wd_problem *problem, int32_t arc, double flow) {
    wd_curve_point point = wd_problem_cost(problem, arc, flow);
    return point.value + point.slope + point.integral < LARGEST_COST;
}

/* No arc can carry more than all trips, so the solver will never meet a cost that overflows. */
static wd_status check_costs(const wd_problem *problem, const wd_network *network, wd_log *log) {
    double most = problem->trips.assigned;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        if (!wd_problem_can_cost(problem, arc, most)) {
            size_t link = (size_t)problem->graph.link[arc];
            wd_place place = {network->file.path, network->links.items[link].line};
            return WD_REFUSE(log, place,
                             "the cost of the link from %s to %s overflows at a flow of %g; check "
                             "its capacity, time, b, power and toll, and the number of trips",
                             wd_network_link_from(network, link), wd_network_link_to(network, link),
                             most);
        }
    }
    return WD_OK;
}

wd_status wd_problem_build(wd_problem *problem, const wd_network *network, const wd_demand *demand,
                           const wd_settings *settings, wd_log *log) {
    *problem = (wd_problem){.arc_costs = WD_NEW(wd_arc_cost, network->links.count)};
    if (!problem->arc_costs) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_graph_build(&problem->graph, network, log));
    WD_TRY(wd_trip_table_build(&problem->trips, network, &problem->graph, demand,
                               settings->drop_unreachable, log));
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        const wd_link *link = &network->links.items[problem->graph.link[arc]];
        bool marginal = settings->objective == WD_OBJECTIVE_SYSTEM;
        problem->arc_costs[arc] =
            (wd_arc_cost){.delay = marginal ? wd_delay_marginal(link->delay) : link->delay,
                          .charge = settings->toll_factor * link->toll +
                                    settings->distance_factor * link->length};
    }
    return check_costs(problem, network, log);
}

void wd_problem_release(wd_problem *problem) {
    wd_graph_release(&problem->graph);
    wd_trip_table_release(&problem->trips);
    free(problem->arc_costs);
}

double wd_problem_evaluate(const wd_problem *problem, const double *flows, double *costs) {
    wd_sum objective = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_curve_point point = wd_problem_cost(problem, arc, flows[arc]);
        costs[arc] = point.value;
        wd_sum_add(&objective, point.integral);
    }
    return wd_sum_value(objective);
}

void wd_problem_price(const wd_problem *problem, const double *flows, wd_price *prices) {
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_curve_point point = wd_problem_cost(problem, arc, flows[arc]);
        prices[arc] = (wd_price){point.value, point.slope};
    }
}

double wd_problem_slope(const wd_problem *problem, const double *flows, const double *direction,
                        double step) {
    wd_sum slope = {0};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        if (direction[arc] != 0) {
            double cost = wd_problem_cost(problem, arc, flows[arc] + step * direction[arc]).value;
            wd_sum_add(&slope, cost * direction[arc]);
        }
    }
    return wd_sum_value(slope);
}
