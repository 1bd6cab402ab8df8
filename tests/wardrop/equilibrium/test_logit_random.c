/* Logit equilibria of seeded networks. Those of moderate scenarios are judged by listing every
 * efficient path, with nothing of the solver but its routing graph and its arcs' costs. */
#include <math.h>

#include "equilibrium/workspace.h"
#include "helpers/files.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

enum {
    MOST_VERTICES = 400,
    MOST_ARCS = 1000,
    MOST_ZONES = 8
};

/* One class's paths to one destination. */
typedef struct {
    const wd_graph *graph;
    const bool *barred;
    const double *fixed_costs; /* of the user equilibrium */
    const double *costs;
    double theta;
    int32_t destination;
    double distance[MOST_VERTICES]; /* by the fixed costs */
} path_set;

/* Sums over the paths from one origin, each weighted by exp(-theta * (cost - base)). */
typedef struct {
    double base; /* the least cost */
    double weight;
    double cost;
    double on_arc[MOST_ARCS];
} path_sums;

static void find_distances(path_set *paths) {
    const wd_graph *graph = paths->graph;
    REQUIRE(graph->vertex_count <= MOST_VERTICES && graph->arc_count <= MOST_ARCS);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        paths->distance[vertex] = vertex == paths->destination ? 0 : INFINITY;
    }
    for (bool fell = true; fell;) {
        fell = false;
        for (int32_t arc = 0; arc < graph->arc_count; arc++) {
            double through = paths->fixed_costs[arc] + paths->distance[graph->head[arc]];
            if (!paths->barred[arc] && through < paths->distance[graph->tail[arc]]) {
                paths->distance[graph->tail[arc]] = through;
                fell = true;
            }
        }
    }
}

static void add_path(const path_set *paths, const int32_t *arcs, int length, path_sums *sums) {
    double cost = 0;
    for (int i = 0; i < length; i++) {
        cost += paths->costs[arcs[i]];
    }
    sums->base = fmin(sums->base, cost);
    double weight = exp(-paths->theta * (cost - sums->base));
    sums->weight += weight;
    sums->cost += weight * cost;
    for (int i = 0; i < length; i++) {
        sums->on_arc[arcs[i]] += weight;
    }
}

/* Whether a path's last arc may follow those before: each link must end closer to the destination
 * than the path was before it turned onto that link. */
static bool may_follow(const path_set *paths, const int32_t *arcs, int last) {
    const wd_graph *graph = paths->graph;
    double after = paths->distance[graph->head[arcs[last]]];
    bool has_turned = last > 0 && (graph->kind[arcs[last - 1]] == WD_ARC_TURN ||
                                   graph->kind[arcs[last - 1]] == WD_ARC_CONNECTOR);
    double before = paths->distance[graph->tail[arcs[has_turned ? last - 1 : last]]];
    return !paths->barred[arcs[last]] && isfinite(after) &&
           (graph->kind[arcs[last]] != WD_ARC_LINK || after < before * (1 - 1e-9));
}

static void list_paths(const path_set *paths, int32_t origin, path_sums *sums) {
    const wd_graph *graph = paths->graph;
    int32_t arcs[MOST_VERTICES] = {graph->first_out[origin]};
    for (int last = 0; last >= 0;) {
        int32_t tail = last > 0 ? graph->head[arcs[last - 1]] : origin;
        if (arcs[last] == graph->first_out[tail + 1]) {
            last--;
        } else if (may_follow(paths, arcs, last) && graph->head[arcs[last]] != paths->destination) {
            arcs[last + 1] = graph->first_out[graph->head[arcs[last]]];
            last++;
            continue;
        } else if (may_follow(paths, arcs, last)) {
            add_path(paths, arcs, last + 1, sums);
        }
        if (last >= 0) {
            arcs[last]++;
        }
    }
}

/* The first listing finds the base. */
static path_sums sum_paths(const path_set *paths, int32_t origin) {
    path_sums sums = {.base = INFINITY};
    list_paths(paths, origin, &sums);
    sums = (path_sums){.base = sums.base};
    list_paths(paths, origin, &sums);
    return sums;
}

static path_set paths_of(const wd_workspace *workspace, size_t class_index,
                         const double *fixed_costs, const double *costs, int32_t destination) {
    const wd_problem *problem = &workspace->problem;
    size_t offset = wd_class_offset(problem, class_index);
    path_set paths = {.graph = &problem->graph,
                      .barred = problem->classes[class_index].barred,
                      .fixed_costs = fixed_costs + offset,
                      .costs = costs + offset,
                      .theta = problem->classes[class_index].theta,
                      .destination = destination};
    find_distances(&paths);
    return paths;
}

/* Returns the sum over the links of how far a class's flows are from its loading by paths. */
static double misfit_of(const wd_workspace *workspace, size_t class_index,
                        const double *fixed_costs, const double *costs, double *total) {
    const wd_problem *problem = &workspace->problem;
    const wd_trip_table *trips = &problem->classes[class_index].trips;
    double loaded[MOST_ARCS] = {0};
    for (size_t at = 0; at < trips->destination_count; at++) {
        const wd_destination *to = &trips->destinations[at];
        const path_set paths = paths_of(workspace, class_index, fixed_costs, costs, to->vertex);
        for (int32_t i = 0; i < to->origin_count; i++) {
            const path_sums sums = sum_paths(&paths, to->origins[i]);
            for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
                loaded[arc] += to->trips[i] * sums.on_arc[arc] / sums.weight;
            }
        }
    }
    const double *flows = workspace->flows + wd_class_offset(problem, class_index);
    double misfit = 0;
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        if (problem->graph.kind[arc] == WD_ARC_LINK) {
            misfit += fabs(loaded[arc] - flows[arc]);
            *total += flows[arc];
        }
    }
    return misfit;
}

/* Checks the mean cost and the logsum between all zones, with trips or without. */
static void check_skims(wd_workspace *workspace, size_t class_index, const double *fixed_costs,
                        const double *costs) {
    const wd_graph *graph = &workspace->problem.graph;
    size_t count = wd_workspace_zone_count(workspace);
    const char *ids[MOST_ZONES];
    int32_t nodes[MOST_ZONES];
    double means[MOST_ZONES * MOST_ZONES];
    double logsums[MOST_ZONES * MOST_ZONES];
    REQUIRE(count <= MOST_ZONES);
    REQUIRE(wd_workspace_get_zone_ids(workspace, ids, count, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_skim(workspace, class_index, WD_SKIM_COST, means, count * count,
                                  NULL) == WD_OK);
    REQUIRE(wd_workspace_get_skim(workspace, class_index, WD_SKIM_LOGSUM, logsums, count * count,
                                  NULL) == WD_OK);
    for (size_t zone = 0; zone < count; zone++) {
        nodes[zone] = wd_ids_find(&workspace->scenario->network->node_ids, wd_slice_of(ids[zone]));
    }
    for (size_t at = 0; at < count * count; at++) {
        if (at / count == at % count) {
            CHECK(means[at] == 0 && logsums[at] == 0);
            continue;
        }
        const path_set paths =
            paths_of(workspace, class_index, fixed_costs, costs, graph->arrival[nodes[at % count]]);
        const path_sums sums = sum_paths(&paths, graph->departure[nodes[at / count]]);
        if (sums.weight == 0) {
            CHECK(means[at] == INFINITY && logsums[at] == INFINITY);
            continue;
        }
        CHECK_NEAR(logsums[at], sums.base - log(sums.weight) / paths.theta, 1e-11 * sums.base);
        CHECK_NEAR(means[at], sums.cost / sums.weight, 1e-6 * sums.base);
    }
}

/* Returns the cost of a class's flows above that of its shortest paths. */
static double excess_of(const wd_workspace *workspace, size_t class_index, const double *costs,
                        double *total) {
    const wd_problem *problem = &workspace->problem;
    const wd_trip_table *trips = &problem->classes[class_index].trips;
    size_t offset = wd_class_offset(problem, class_index);
    double excess = 0;
    for (size_t at = offset; at < offset + (size_t)problem->graph.arc_count; at++) {
        excess += workspace->flows[at] * costs[at];
    }
    *total += excess;
    for (size_t at = 0; at < trips->destination_count; at++) {
        const wd_destination *to = &trips->destinations[at];
        const path_set paths = paths_of(workspace, class_index, costs, costs, to->vertex);
        for (int32_t i = 0; i < to->origin_count; i++) {
            excess -= to->trips[i] * paths.distance[to->origins[i]];
        }
    }
    return excess;
}

static double *solve_for_costs(wd_workspace *workspace, double gap) {
    wd_scenario_settings(wd_workspace_scenario(workspace))->gap = gap;
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    CHECK_TEXT(wd_outcome_name(wd_workspace_summary(workspace)->outcome), "converged");
    double *costs = WD_NEW(double, wd_problem_size(&workspace->problem));
    REQUIRE(costs);
    wd_problem_costs(&workspace->problem, workspace->flows, costs);
    return costs;
}

/* Solves a scenario without logit, and then with it in all classes or in the first only. */
static void judge_by_paths(unsigned seed, bool is_mixed) {
    static const double THETAS[] = {0.02, 0.3, 1, 5, 40};
    wd_scenario *scenario = random_scenario(seed, 8);
    wd_scenario_settings(scenario)->objective = WD_OBJECTIVE_USER;
    wd_workspace *workspace = NULL;
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    workspace->problem.unreduced = true; /* so that both solves have the same arcs */
    double *fixed_costs = solve_for_costs(workspace, 1e-13);
    for (size_t i = 0; i < (is_mixed ? 1 : scenario->classes.count); i++) {
        double theta = THETAS[(seed + 2 * i) % COUNT(THETAS)];
        REQUIRE(wd_scenario_edit(scenario,
                                 format_text("<logit class='c%zu' theta='%g'/>", i, theta),
                                 NULL) == WD_OK);
    }
    double *costs = solve_for_costs(workspace, 1e-9);
    double misfit = 0;
    double flow = 0;
    double excess[2] = {0}; /* of the deterministic classes, and of the logit ones */
    double cost[2] = {0};
    for (size_t i = 0; i < scenario->classes.count; i++) {
        bool is_logit = scenario->classes.items[i].theta > 0;
        excess[is_logit] += excess_of(workspace, i, costs, &cost[is_logit]);
        if (is_logit) {
            misfit += misfit_of(workspace, i, fixed_costs, costs, &flow);
            check_skims(workspace, i, fixed_costs, costs);
        }
    }
    const wd_summary *summary = wd_workspace_summary(workspace);
    CHECK_AT_MOST(misfit, 1.01e-9 * flow);
    CHECK_NEAR(wd_workspace_residual(workspace, 0)->value * flow, misfit, 1e-11 * flow);
    CHECK_AT_MOST(excess[0], 1e-9 * cost[0]);
    CHECK_NEAR(summary->relative_gap * (cost[0] + cost[1]), excess[0] + excess[1],
               1e-12 * (cost[0] + cost[1]));
    free(fixed_costs);
    free(costs);
    wd_workspace_destroy(workspace);
}

static void flows_and_skims_are_those_of_all_efficient_paths(void) {
    for (unsigned seed = 0; seed < seed_count(150); seed++) {
        judge_by_paths(seed, false);
    }
}

static void deterministic_classes_keep_their_equilibrium_beside_a_logit_one(void) {
    for (unsigned seed = 0; seed < seed_count(100); seed++) {
        judge_by_paths(seed, true);
    }
}

/* Solves the files of random_study, however that ends. */
static plan solve_files(const char *elements) {
    write_text("case.xml", format_text("<scenario><network file='net.tntp'/>"
                                       "<class name='car' demand='trips.tntp'/>%s</scenario>",
                                       elements));
    plan self = plan_read("case.xml");
    wd_settings *settings = wd_scenario_settings(self.scenario);
    settings->gap = 1e-8;
    settings->drop_unreachable = true;
    settings->threads = 1;
    REQUIRE(wd_scenario_run(self.scenario, NULL, &self.study->result, self.study->log) == WD_OK);
    return self;
}

/* Fisk's objective is least at the logit flows. So if the efficient links can carry the user
 * equilibrium, Beckmann's is above its least by no more than the routes' entropy over theta. A bush
 * has fewer than 2 ^ links routes. */
static void free_links_keep_zones_connected_and_the_user_equilibrium_as_the_limit(void) {
    for (unsigned seed = 0; seed < seed_count(150); seed++) {
        study *files = random_study(seed, 12);
        double links = (double)wd_network_link_count(files->network);
        study_destroy(files);
        plan exact = solve_files("");
        plan broad = solve_files("<logit theta='0.5'/>");
        plan sharp = solve_files("<logit theta='1e4'/>");
        const wd_summary *least = wd_result_summary(exact.study->result);
        const wd_summary *found = wd_result_summary(broad.study->result);
        CHECK_TEXT(wd_outcome_name(found->outcome), "converged");
        CHECK_AT_MOST(found->imbalance, 1e-12 * least->trips_assigned);
        CHECK_AT_MOST(wd_result_summary(sharp.study->result)->objective,
                      least->objective * (1 + 1e-7) + least->trips_assigned * links * log(2) / 1e4);
        plan_destroy(exact);
        plan_destroy(broad);
        plan_destroy(sharp);
    }
}

/* A penalty of 0 for one turn at every junction. */
static const char *turns_without_penalty(const wd_network *network) {
    const char *turns = "";
    for (size_t from = 0; from < network->links.count; from++) {
        for (size_t to = 0; to < network->links.count; to++) {
            if (network->links.items[from].to == network->links.items[to].from) {
                turns = format_text("%s<turn from='%zu' to='%zu' penalty='0'/>", turns, from + 1,
                                    to + 1);
                break;
            }
        }
    }
    return turns;
}

/* An added cost keeps the links from being free, as loops of those are cut by the routes that the
 * user equilibrium happens to have. */
static void splitting_junctions_changes_no_flow(void) {
    for (unsigned seed = 0; seed < seed_count(150); seed++) {
        study *files = random_study(seed, 10);
        const char *logit = "<set class='car' where='length ge 0' cost='0.5'/><logit theta='0.7'/>";
        plan whole = solve_files(logit);
        plan split = solve_files(format_text("%s%s", logit, turns_without_penalty(files->network)));
        double trips = wd_result_summary(whole.study->result)->trips_assigned;
        for (size_t link = 0; link < wd_network_link_count(files->network); link++) {
            CHECK_NEAR(study_flow(split.study, link), study_flow(whole.study, link), 1e-6 * trips);
        }
        plan_destroy(whole);
        plan_destroy(split);
        study_destroy(files);
    }
}

TESTS(TEST(flows_and_skims_are_those_of_all_efficient_paths),
      TEST(deterministic_classes_keep_their_equilibrium_beside_a_logit_one),
      TEST(free_links_keep_zones_connected_and_the_user_equilibrium_as_the_limit),
      TEST(splitting_junctions_changes_no_flow));
