/* A workspace against cold solves, and what it promises of checkpoints, refusals and results. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "equilibrium/scenario_graph.h"
#include "equilibrium/workspace.h"
#include "helpers/files.h"
#include "helpers/judge.h"
#include "helpers/random.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

enum {
    ROOM = 1024, /* for any array of these tests */
    UPDATE_KINDS = 9
};

/* A workspace, and a second scenario that gets the same updates by the older, single-value
 * functions, so that its cold solves share nothing with the workspace. */
typedef struct {
    wd_workspace *workspace;
    wd_scenario *mirror;
    generator random;
    size_t links;
    size_t zones;
    size_t classes;
} twins;

static wd_scenario *exact_scenario(unsigned seed) {
    wd_scenario *scenario = random_scenario(seed, 14);
    wd_scenario_settings(scenario)->gap = 1e-12;
    return scenario;
}

static twins twins_of(unsigned seed) {
    twins self = {.mirror = exact_scenario(seed), .random = {seed}};
    REQUIRE(wd_workspace_create(exact_scenario(seed), &self.workspace, NULL) == WD_OK);
    wd_scenario_settings(wd_workspace_scenario(self.workspace))->threads = 1 + seed % 3;
    self.links = wd_network_link_count(wd_scenario_network(self.mirror));
    self.zones = wd_workspace_zone_count(self.workspace);
    self.classes = self.mirror->classes.count;
    REQUIRE(self.links + 20 < ROOM && self.zones * self.zones < ROOM);
    return self;
}

static void twins_release(twins *self) {
    wd_workspace_destroy(self->workspace);
    wd_scenario_destroy(self->mirror);
}

static size_t pick(twins *self, size_t count) {
    return (size_t)random_below(&self->random, (int)count);
}

static void edit_mirror(twins *self, const char *elements) {
    REQUIRE(wd_scenario_edit(self->mirror, elements, NULL) == WD_OK);
}

static void edit_both(twins *self, const char *elements) {
    edit_mirror(self, elements);
    REQUIRE(wd_scenario_edit(wd_workspace_scenario(self->workspace), elements, NULL) == WD_OK);
    self->links = wd_network_link_count(wd_scenario_network(self->mirror));
}

static void change_link_values(twins *self) {
    wd_link_property property = (wd_link_property)pick(self, WD_LINK_PRELOAD + 1);
    double values[ROOM];
    REQUIRE(wd_workspace_get_link_values(self->workspace, property, values, self->links, NULL) ==
            WD_OK);
    for (size_t link = pick(self, 3); link < self->links; link += 1 + pick(self, 5)) {
        values[link] = values[link] * random_between(&self->random, 0.6, 1.6) + 0.1;
        REQUIRE(wd_network_set_link_value(wd_scenario_network(self->mirror), link, property,
                                          values[link], NULL) == WD_OK);
    }
    REQUIRE(wd_workspace_set_link_values(self->workspace, property, values, self->links, NULL) ==
            WD_OK);
}

static void close_or_open(twins *self, size_t class_index) {
    bool closed[ROOM];
    REQUIRE(wd_workspace_get_closed(self->workspace, class_index, closed, self->links, NULL) ==
            WD_OK);
    for (size_t link = 0; link < self->links; link++) {
        if (pick(self, closed[link] ? 2 : 12) == 0) {
            closed[link] = !closed[link];
            edit_mirror(self,
                        format_text("<%s link='L%zu' %s/>", closed[link] ? "close" : "open", link,
                                    class_index == WD_ALL_CLASSES
                                        ? ""
                                        : format_text("class='c%zu'", class_index)));
        }
    }
    REQUIRE(wd_workspace_set_closed(self->workspace, class_index, closed, self->links, NULL) ==
            WD_OK);
}

static void change_class_toll(twins *self, size_t class_index) {
    double tolls[ROOM];
    size_t link = pick(self, self->links);
    REQUIRE(wd_workspace_get_class_tolls(self->workspace, class_index, tolls, self->links, NULL) ==
            WD_OK);
    tolls[link] = (double)pick(self, 9);
    edit_mirror(self, format_text("<set link='L%zu' class='c%zu' toll='%g'/>", link, class_index,
                                  tolls[link]));
    REQUIRE(wd_workspace_set_class_tolls(self->workspace, class_index, tolls, self->links, NULL) ==
            WD_OK);
}

/* Cells empty and fill, and now and then a whole destination or the whole class does. */
static void change_trips(twins *self, size_t class_index) {
    const char *ids[ROOM];
    double trips[ROOM];
    size_t cells = self->zones * self->zones;
    size_t emptied = pick(self, 2 * self->zones);
    bool all_emptied = pick(self, 8) == 0;
    REQUIRE(wd_workspace_get_zone_ids(self->workspace, ids, self->zones, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_trips(self->workspace, class_index, trips, cells, NULL) == WD_OK);
    for (size_t cell = 0; cell < cells; cell++) {
        bool empty = all_emptied || cell % self->zones == emptied;
        if (empty || pick(self, 3) == 0) {
            trips[cell] = empty || pick(self, 4) == 0 ? 0 : random_between(&self->random, 1, 60);
            REQUIRE(wd_demand_set_trips(wd_scenario_demand(self->mirror, class_index),
                                        ids[cell / self->zones], ids[cell % self->zones],
                                        trips[cell], NULL) == WD_OK);
        }
    }
    REQUIRE(wd_workspace_set_trips(self->workspace, class_index, trips, cells, NULL) == WD_OK);
}

/* May split a junction, and so change the graph. A node with a delay can have no rules. */
static void change_turn(twins *self) {
    const wd_network *network = wd_scenario_network(self->mirror);
    size_t from = pick(self, self->links);
    if (network->nodes.items[network->links.items[from].to].delay > 0) {
        return;
    }
    for (size_t to = 0; to < self->links; to++) {
        if (strcmp(wd_network_link_to(network, from), wd_network_link_from(network, to)) == 0) {
            edit_both(self,
                      format_text("<turn from='L%zu' to='L%zu' %s/>", from, to,
                                  pick(self, 3) ? format_text("penalty='%zu'", 1 + pick(self, 4))
                                                : "ban='true'"));
            return;
        }
    }
}

static void add_link(twins *self) {
    const wd_network *network = wd_scenario_network(self->mirror);
    edit_both(self, format_text("<link id='L%zu' from='%s' to='%s' time='2' capacity='80'/>",
                                self->links, wd_network_link_from(network, pick(self, self->links)),
                                wd_network_link_to(network, pick(self, self->links))));
}

static void update_at_random(twins *self) {
    size_t class_index = pick(self, self->classes);
    switch (pick(self, UPDATE_KINDS)) {
    case 0:
        close_or_open(self, WD_ALL_CLASSES);
        break;
    case 1:
        close_or_open(self, class_index);
        break;
    case 2:
        change_class_toll(self, class_index);
        break;
    case 3:
    case 4:
        change_trips(self, class_index);
        break;
    case 5:
        change_turn(self);
        break;
    case 6:
        add_link(self);
        break;
    default:
        change_link_values(self);
    }
}

/* The arrays must be the result's figures. */
static void check_arrays(twins *self, const wd_result *result) {
    double values[ROOM];
    double times[ROOM];
    REQUIRE(wd_workspace_get_flows(self->workspace, WD_ALL_CLASSES, values, self->links, NULL) ==
            WD_OK);
    REQUIRE(wd_workspace_get_times(self->workspace, times, self->links, NULL) == WD_OK);
    for (size_t link = 0; link < self->links; link++) {
        const wd_link_result *expected = wd_result_link(result, link);
        CHECK(values[link] == expected->flow);
        CHECK(self->mirror->network->links.items[link].closed ? isnan(times[link])
                                                              : times[link] == expected->time);
    }
    size_t last = self->classes - 1;
    REQUIRE(wd_workspace_get_flows(self->workspace, last, values, self->links, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_costs(self->workspace, last, times, self->links, NULL) == WD_OK);
    for (size_t link = 0; link < self->links; link++) {
        CHECK(values[link] == wd_result_class_flow(result, last, link));
        CHECK(times[link] >= wd_result_link(result, link)->time || values[link] == 0);
    }
}

static void check_against_cold_solve(twins *self) {
    wd_result *warm = NULL;
    wd_result *cold = NULL;
    REQUIRE(wd_workspace_solve(self->workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_result(self->workspace, &warm, NULL) == WD_OK);
    REQUIRE(wd_scenario_run(self->mirror, NULL, &cold, NULL) == WD_OK);
    const wd_summary *found = wd_workspace_summary(self->workspace);
    const wd_summary *expected = wd_result_summary(cold);
    CHECK(found->outcome == WD_OUTCOME_CONVERGED);
    CHECK_AT_MOST(judge_scenario_result(self->mirror, warm), 2e-12);
    CHECK_NEAR(found->objective, expected->objective, 1e-10 * expected->objective);
    CHECK_NEAR(found->trips_assigned, expected->trips_assigned, 1e-9);
    CHECK_NEAR(found->trips_unreachable, expected->trips_unreachable, 1e-9);
    check_arrays(self, warm);
    wd_result_destroy(warm);
    wd_result_destroy(cold);
}

static void random_updates_give_the_equilibrium_of_a_cold_solve(void) {
    size_t solves = 0;
    size_t warm_solves = 0;
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        for (int round = 0; round < 8; round++) {
            check_against_cold_solve(&self);
            solves += round > 0;
            warm_solves += wd_workspace_summary(self.workspace)->warm_started;
            for (size_t left = 1 + pick(&self, 3); left > 0; left--) {
                update_at_random(&self);
            }
        }
        twins_release(&self);
    }
    CHECK(10 * warm_solves > 8 * solves);
}

static void solve_for_flows(wd_workspace *workspace, double flows[ROOM]) {
    size_t count = wd_network_link_count(wd_scenario_network(wd_workspace_scenario(workspace)));
    memset(flows, 0, ROOM * sizeof *flows);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_flows(workspace, 0, flows, count, NULL) == WD_OK);
}

static void check_same_flows(const double found[ROOM], const double expected[ROOM]) {
    size_t differences = 0;
    for (size_t i = 0; i < ROOM; i++) {
        differences += found[i] != expected[i];
    }
    CHECK(differences == 0);
}

static bool stop_at_second_poll(void *state) {
    return ++*(int *)state >= 2;
}

/* Leaves as much behind in the workspace as it can: other graphs, methods, and an abandoned pass.
 */
static void wander(twins *self) {
    wd_settings *settings = wd_scenario_settings(wd_workspace_scenario(self->workspace));
    for (int round = 0; round < 4; round++) {
        int polls = 0;
        update_at_random(self);
        settings->method = pick(self, 2) ? WD_METHOD_BLOCK_PAIRWISE : WD_METHOD_BICONJUGATE;
        settings->oracle = (wd_oracle)pick(self, ORACLE_COUNT);
        settings->max_iterations = 20;
        settings->interrupted = pick(self, 2) ? stop_at_second_poll : NULL;
        settings->callback_state = &polls;
        REQUIRE(wd_workspace_solve(self->workspace, NULL) == WD_OK);
        settings->interrupted = NULL;
    }
}

static void a_checkpoint_continues_to_the_bit_whatever_came_between(void) {
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        double expected[ROOM];
        double found[ROOM];
        wd_checkpoint *checkpoint = NULL;
        solve_for_flows(self.workspace, expected);
        update_at_random(&self);
        REQUIRE(wd_workspace_save(self.workspace, &checkpoint, NULL) == WD_OK);
        solve_for_flows(self.workspace, expected);
        wander(&self);
        REQUIRE(wd_workspace_restore(self.workspace, checkpoint, NULL) == WD_OK);
        CHECK(wd_workspace_summary(self.workspace) == NULL);
        solve_for_flows(self.workspace, found);
        check_same_flows(found, expected);
        twins_release(&self);

        twins other = twins_of(seed + 1000);
        solve_for_flows(other.workspace, found);
        REQUIRE(wd_workspace_restore(other.workspace, checkpoint, NULL) == WD_OK);
        wd_checkpoint_destroy(checkpoint);
        solve_for_flows(other.workspace, found);
        check_same_flows(found, expected);
        twins_release(&other);
    }
}

static void a_copy_continues_as_its_original_does(void) {
    for (unsigned seed = 0; seed < seed_count(20); seed++) {
        twins self = twins_of(seed);
        twins other = twins_of(seed + 1000);
        double expected[ROOM];
        double found[ROOM];
        solve_for_flows(other.workspace, found);
        solve_for_flows(self.workspace, expected);
        update_at_random(&self);
        REQUIRE(wd_workspace_copy_from(other.workspace, self.workspace, NULL) == WD_OK);
        solve_for_flows(self.workspace, expected);
        twins_release(&self);
        solve_for_flows(other.workspace, found);
        check_same_flows(found, expected);
        twins_release(&other);
    }
}

static void a_cold_start_is_that_of_a_new_workspace(void) {
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        double expected[ROOM];
        double found[ROOM];
        solve_for_flows(self.workspace, expected);
        wander(&self);
        REQUIRE(wd_workspace_set_scenario(self.workspace, exact_scenario(seed), NULL) == WD_OK);
        wd_workspace_start_from(self.workspace, NULL);
        solve_for_flows(self.workspace, found);
        CHECK(!wd_workspace_summary(self.workspace)->warm_started);
        check_same_flows(found, expected);
        twins_release(&self);
    }
}

/* Net P with 300 trips: 200 take A and 100 take B, in 30 minutes. */
static wd_workspace *workspace_of_p(wd_log *log) {
    wd_scenario *scenario = NULL;
    wd_workspace *workspace = NULL;
    write_base_p();
    REQUIRE(wd_scenario_read("base.xml", &scenario, log) == WD_OK);
    REQUIRE(wd_workspace_create(scenario, &workspace, log) == WD_OK);
    return workspace;
}

static void check_flows_of_p(wd_workspace *workspace, double on_a, double on_b) {
    double flows[ROOM];
    solve_for_flows(workspace, flows);
    CHECK_NEAR(flows[0], on_a, 1e-8);
    CHECK_NEAR(flows[1], on_b, 1e-8);
}

static void updates_by_arrays_give_the_known_answers(void) {
    wd_workspace *workspace = workspace_of_p(NULL);
    double cells[4];
    check_flows_of_p(workspace, 200, 100);
    REQUIRE(wd_workspace_get_skim(workspace, 0, WD_SKIM_DISTANCE, cells, 4, NULL) == WD_OK);
    CHECK_NEAR(cells[1], (200 * 4 + 100 * 6) / 300.0, 1e-9);
    CHECK(cells[0] == 0 && cells[2] == INFINITY && cells[3] == 0);

    REQUIRE(wd_workspace_set_trips(workspace, 0, (double[]){7, 500, 0, 0}, 4, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_skim(workspace, 0, WD_SKIM_COST, cells, 4, NULL) == WD_OK);
    CHECK_NEAR(cells[1], 30, 1e-9);
    check_flows_of_p(workspace, 300, 200);
    CHECK(wd_workspace_summary(workspace)->trips_intrazonal == 7);

    wd_scenario_settings(wd_workspace_scenario(workspace))->toll_factor = 2;
    REQUIRE(wd_workspace_set_class_tolls(workspace, 0, (double[]){5, NAN}, 2, NULL) == WD_OK);
    check_flows_of_p(workspace, 250, 250);
    REQUIRE(wd_workspace_get_costs(workspace, 0, cells, 2, NULL) == WD_OK);
    CHECK_NEAR(cells[0], 45, 1e-9);

    REQUIRE(wd_workspace_set_closed(workspace, 0, (bool[]){true, false}, 2, NULL) == WD_OK);
    check_flows_of_p(workspace, 0, 500);
    REQUIRE(wd_workspace_get_costs(workspace, 0, cells, 2, NULL) == WD_OK);
    CHECK(isnan(cells[0]));
    CHECK_NEAR(cells[1], 70, 1e-9);
    wd_workspace_destroy(workspace);
}

static void the_graph_is_kept_until_the_network_changes_shape(void) {
    wd_workspace *workspace = workspace_of_p(NULL);
    check_flows_of_p(workspace, 200, 100);
    const int32_t *ranks = workspace->problem.graph.rank;
    const void *oracle = workspace->router.oracle.state;
    check_flows_of_p(workspace, 200, 100);
    CHECK(wd_workspace_summary(workspace)->iterations == 0);
    bool rebuilt = true;
    wd_scenario *scenario = wd_workspace_scenario(workspace);
    REQUIRE(wd_scenario_edit(scenario, "<close link='A'/><set link='B' capacity='9'/>", NULL) ==
            WD_OK);
    REQUIRE(wd_update_graph_for(&workspace->problem.graph, scenario, &workspace->settings, false,
                                &rebuilt, NULL) == WD_OK);
    CHECK(!rebuilt);
    check_flows_of_p(workspace, 0, 300);
    CHECK(workspace->problem.graph.rank == ranks && workspace->router.oracle.state == oracle);
    REQUIRE(wd_scenario_edit(scenario, "<link id='C' from='1' to='2' time='1' capacity='1' a='0'/>",
                             NULL) == WD_OK);
    check_flows_of_p(workspace, 0, 0);
    CHECK(workspace->problem.graph.arc_count == 3);
    wd_workspace_destroy(workspace);
}

static void expect_refusal(wd_status status, const wd_log *log, const char *message) {
    CHECK(status == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(log), message);
}

static void a_refused_update_changes_nothing(void) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_workspace *workspace = workspace_of_p(log);
    double two[2] = {1, NAN};
    expect_refusal(wd_workspace_get_times(workspace, two, 2, log), log, "solve it first");
    check_flows_of_p(workspace, 200, 100);
    expect_refusal(wd_workspace_set_link_values(workspace, WD_LINK_TIME, two, 2, log), log,
                   "entry 1, for link B");
    expect_refusal(wd_workspace_set_link_values(workspace, WD_LINK_TIME, two, 1, log), log,
                   "each of the 2 links");
    expect_refusal(wd_workspace_set_link_values(workspace, (wd_link_property)99, two, 2, log), log,
                   "no property 99");
    expect_refusal(wd_workspace_set_class_tolls(workspace, 0, (double[]){1, -1}, 2, log), log,
                   "for link B");
    expect_refusal(wd_workspace_set_class_tolls(workspace, WD_ALL_CLASSES, two, 2, log), log,
                   "one class at a time");
    expect_refusal(wd_workspace_set_closed(workspace, 1, (bool[]){true, true}, 2, log), log,
                   "no class at index 1");
    expect_refusal(wd_workspace_set_trips(workspace, 0, (double[]){0, 1, NAN, 0}, 4, log), log,
                   "from 2 to 1 are nan");
    expect_refusal(wd_workspace_set_trips(workspace, 0, (double[]){0, 1e308, 1e308, 0}, 4, log),
                   log, "total must be finite");
    expect_refusal(wd_workspace_set_trips(workspace, 0, two, 2, log), log,
                   "it needs 4, for 2 zones");
    expect_refusal(wd_workspace_get_skim(workspace, 0, (wd_skim)9, (double[4]){0}, 4, log), log,
                   "no skim measure");
    CHECK(wd_workspace_summary(workspace) != NULL);
    check_flows_of_p(workspace, 200, 100);
    wd_workspace_destroy(workspace);
    wd_log_destroy(log);
}

static void a_refused_solve_keeps_the_routes(void) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_workspace *workspace = workspace_of_p(log);
    check_flows_of_p(workspace, 200, 100);
    REQUIRE(wd_workspace_set_closed(workspace, WD_ALL_CLASSES, (bool[]){true, true}, 2, log) ==
            WD_OK);
    expect_refusal(wd_workspace_get_times(workspace, (double[2]){0}, 2, log), log,
                   "has changed since");
    expect_refusal(wd_workspace_solve(workspace, log), log, "no route for the 300 trips");
    REQUIRE(wd_workspace_set_closed(workspace, WD_ALL_CLASSES, (bool[]){false, false}, 2, log) ==
            WD_OK);
    check_flows_of_p(workspace, 200, 100);
    CHECK(wd_workspace_summary(workspace)->warm_started &&
          wd_workspace_summary(workspace)->iterations == 0);
    wd_workspace_destroy(workspace);
    wd_log_destroy(log);
}

static void a_result_is_not_written_for_another_state(void) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_workspace *workspace = workspace_of_p(log);
    wd_checkpoint *checkpoint = NULL;
    wd_result *result = NULL;
    REQUIRE(wd_workspace_save(workspace, &checkpoint, log) == WD_OK);
    check_flows_of_p(workspace, 200, 100);
    REQUIRE(wd_workspace_set_trips(workspace, 0, (double[]){0, 9, 0, 0}, 4, log) == WD_OK);
    REQUIRE(wd_workspace_result(workspace, &result, log) == WD_OK);
    REQUIRE(wd_result_write_directory(result, "out", 0, log) == WD_OK);
    CHECK(strstr(read_text("out/summary.json"), "fingerprint") == NULL);
    REQUIRE(wd_workspace_restore(workspace, checkpoint, log) == WD_OK);
    expect_refusal(wd_result_write_directory(result, "out", 0, log), log, "has changed since");
    CHECK_NEAR(wd_result_link(result, 0)->flow, 200, 1e-8);
    wd_result_destroy(result);
    wd_checkpoint_destroy(checkpoint);
    wd_workspace_destroy(workspace);
    wd_log_destroy(log);
}

TESTS(TEST(random_updates_give_the_equilibrium_of_a_cold_solve),
      TEST(a_checkpoint_continues_to_the_bit_whatever_came_between),
      TEST(a_copy_continues_as_its_original_does), TEST(a_cold_start_is_that_of_a_new_workspace),
      TEST(updates_by_arrays_give_the_known_answers),
      TEST(the_graph_is_kept_until_the_network_changes_shape),
      TEST(a_refused_update_changes_nothing), TEST(a_refused_solve_keeps_the_routes),
      TEST(a_result_is_not_written_for_another_state));
