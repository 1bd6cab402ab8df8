/* Merging chains and cutting dead ends must change no result. Random detailed scenarios are solved
 * with and without it, and held to each other and to the independent judge. WARDROP_SEEDS runs more
 * of them than the default. */
#include <math.h>

#include "equilibrium/workspace.h"
#include "helpers/files.h"
#include "helpers/judge.h"
#include "helpers/random.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

static const double GAP = 1e-12;

/* Of two figures, as a share of 1 + their size. It allows for the fit of proportional flows. */
static const double AGREEMENT = 2e-3;

/* A road from A to B through x and y, with a dead end from x to z. */
#define ROAD(id, from, to) \
    "<link id='" id "' from='" from "' to='" to "' time='1' capacity='100' both-ways='true'/>"
#define ROADS                                                                          \
    "<node id='A' zone='true'/><node id='B' zone='true'/><node id='x'/><node id='y'/>" \
    "<node id='z'/>" ROAD("Ax", "A", "x") ROAD("xy", "x", "y") ROAD("yB", "y", "B")    \
        ROAD("xz", "x", "z")

static wd_workspace *workspace_of(wd_scenario *scenario, bool unreduced) {
    wd_workspace *workspace = NULL;
    wd_scenario_settings(scenario)->gap = GAP;
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    workspace->problem.unreduced = unreduced;
    return workspace;
}

static void edit(wd_workspace *workspace, const char *elements) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_status status = wd_scenario_edit(wd_workspace_scenario(workspace), elements, log);
    CHECK_TEXT(status == WD_OK ? "" : wd_log_error(log), "");
    wd_log_destroy(log);
}

static wd_result *solve_and_judge(wd_workspace *workspace) {
    wd_result *result = NULL;
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_result(workspace, &result, NULL) == WD_OK);
    CHECK_AT_MOST(judge_scenario_result(workspace->scenario, result), 1.02 * GAP);
    return result;
}

static wd_workspace *workspace_of_roads(const char *edits) {
    write_base(ROADS, "A,B,100\nB,A,50\n");
    wd_scenario *scenario = NULL;
    REQUIRE(wd_scenario_read(write_edits(edits), &scenario, NULL) == WD_OK);
    wd_workspace *workspace = workspace_of(scenario, false);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    return workspace;
}

static const wd_link_result *link_result(const wd_workspace *workspace, const char *id) {
    int32_t link = wd_ids_find(&workspace->scenario->network->link_ids, wd_slice_of(id));
    REQUIRE(link >= 0);
    return &workspace->solution.links[link];
}

static void a_road_becomes_one_arc_and_one_term_each_way(void) {
    wd_workspace *workspace = workspace_of_roads("<set link='xy' capacity='50'/>");
    const wd_problem *problem = &workspace->problem;
    REQUIRE(problem->graph.arc_count == 2);
    CHECK(problem->graph.through_count == 0 && !problem->roads[0].next && !problem->roads[1].next);
    CHECK_NEAR(wd_problem_real_time(problem, workspace->flows, problem->graph.arc_of[0]),
               1.15 + 3.4 + 1.15, 1e-14);
    CHECK_NEAR(link_result(workspace, "xy")->flow, 100, 0);
    CHECK_NEAR(link_result(workspace, "xy")->time, 3.4, 1e-14);
    CHECK_NEAR(link_result(workspace, "xz")->flow, 0, 0);
    CHECK_NEAR(link_result(workspace, "xz")->time, 1, 0);
    wd_workspace_destroy(workspace);
}

static void a_dead_end_stays_if_it_leads_round_a_ban(void) {
    wd_workspace *workspace = workspace_of_roads("<turn from='Ax' to='xy' ban='true'/>");
    CHECK_NEAR(link_result(workspace, "xz")->flow, 100, 0);
    CHECK_NEAR(link_result(workspace, "xy")->flow, 100, 0);
    wd_workspace_destroy(workspace);
}

static void a_closure_makes_a_dead_end_to_turn_at(void) {
    wd_workspace *workspace = workspace_of_roads("<solver u-turns='false'/><node id='end'/>" ROAD(
        "on", "z", "end") "<turn from='Ax' to='xy' ban='true'/>");
    CHECK_NEAR(link_result(workspace, "on")->flow, 100, 0);
    const wd_graph *graph = &workspace->problem.graph;
    CHECK(graph->kind[graph->arc_of[graph->link_count - 1]] == WD_ARC_CHAIN);
    edit(workspace, "<close link='on'/>");
    wd_result_destroy(solve_and_judge(workspace));
    CHECK_NEAR(link_result(workspace, "on")->flow, 0, 0);
    CHECK_NEAR(link_result(workspace, "xz")->flow, 100, 0);
    wd_workspace_destroy(workspace);
}

static void a_node_of_a_dead_end_can_be_given_trips(void) {
    wd_network *network = wd_network_create();
    wd_demand *demand = wd_demand_create();
    wd_scenario *scenario = NULL;
    REQUIRE(network && demand);
    static const char *const LINKS[][3] = {{"ax", "a", "x"}, {"xb", "x", "b"}, {"xz", "x", "z"}};
    for (const char *node = "axbz"; *node; node++) {
        REQUIRE(wd_network_add_node(network, format_text("%c", *node), WD_NODE_JUNCTION, NAN, NAN,
                                    NULL) == WD_OK);
    }
    for (size_t i = 0; i < COUNT(LINKS); i++) {
        REQUIRE(wd_network_add_link(network, LINKS[i][0], LINKS[i][1], LINKS[i][2], 1, 100, NULL) ==
                WD_OK);
    }
    REQUIRE(wd_demand_set_trips(demand, "a", "b", 10, NULL) == WD_OK);
    REQUIRE(wd_scenario_create("any", network, &scenario, NULL) == WD_OK);
    REQUIRE(wd_scenario_add_class(scenario, "car", demand, NULL) == WD_OK);
    wd_workspace *workspace = workspace_of(scenario, false);
    wd_result_destroy(solve_and_judge(workspace));
    CHECK(workspace->problem.graph.arc_count == 1);
    REQUIRE(wd_demand_set_trips(demand, "a", "z", 5, NULL) == WD_OK);
    wd_result_destroy(solve_and_judge(workspace));
    CHECK(wd_workspace_summary(workspace)->warm_started);
    CHECK_NEAR(link_result(workspace, "ax")->flow, 15, 0);
    CHECK_NEAR(link_result(workspace, "xz")->flow, 5, 0);
    wd_workspace_destroy(workspace);
}

static void verify_sees_flows_that_differ_along_a_chain(void) {
    study *self = study_of_texts("<NUMBER OF ZONES> 2\n<END OF METADATA>\n"
                                 "1 3 100 1 1 1 1 0 0 1 ;\n3 2 100 1 1 1 1 0 0 1 ;\n"
                                 "3 4 100 1 1 1 1 0 0 1 ;\n4 3 100 1 1 1 1 0 0 1 ;\n",
                                 P_TRIPS);
    CHECK(study_verify(self, (double[]){300, 300, 0, 0})->outcome == WD_OUTCOME_CONVERGED);
    CHECK(study_verify(self, (double[]){300, 310, 0, 0})->outcome == WD_OUTCOME_INFEASIBLE);
    CHECK(study_verify(self, (double[]){300, 300, 50, 50})->outcome == WD_OUTCOME_NOT_CONVERGED);
    study_destroy(self);
}

/* ---- Reduced against unreduced ---- */

/* One scenario in two workspaces. */
typedef struct {
    wd_workspace *reduced;
    wd_workspace *whole;
    generator random;
} twins;

static twins twins_of(unsigned seed) {
    return (twins){workspace_of(random_detailed_scenario(seed, 7), false),
                   workspace_of(random_detailed_scenario(seed, 7), true),
                   {seed}};
}

static void release_twins(const twins *self) {
    wd_workspace_destroy(self->reduced);
    wd_workspace_destroy(self->whole);
}

static void edit_both(const twins *self, const char *elements) {
    edit(self->reduced, elements);
    edit(self->whole, elements);
}

static int any_link(twins *self) {
    return random_below(&self->random, (int)self->whole->scenario->network->links.count);
}

static void check_agreement(double actual, double expected, const char *what) {
    test_check((isnan(actual) && isnan(expected)) || actual == expected ||
                   fabs(actual - expected) <= AGREEMENT * (1 + fabs(expected)),
               __FILE__, __LINE__, "%s is %.9g, and %.9g without the reduction", what, actual,
               expected);
}

/* Lists each row's texts, which tell it from the others. */
static wd_ids row_keys(const wd_data_table *table) {
    wd_ids keys = {0};
    for (size_t row = 0; row < table->row_count; row++) {
        const char *key = table->name;
        for (size_t i = 0; i < table->column_count; i++) {
            const wd_data_column *column = wd_data_table_column(table, i);
            int32_t code = WD_NO_LABEL;
            if (column->type == WD_DATA_TEXT &&
                wd_data_column_read_codes(column, row, 1, &code, NULL) == WD_OK && code >= 0) {
                key =
                    format_text("%s,%s", key, column->labels->text + column->labels->starts[code]);
            }
        }
        int32_t number = 0;
        REQUIRE(wd_ids_add(&keys, wd_slice_of(key), &number) == WD_OK && (size_t)number == row);
    }
    return keys;
}

/* A row that a table lacks has 0. */
static double real_at(const wd_data_table *table, const char *name, int32_t row) {
    double value = 0;
    REQUIRE(row < 0 || wd_data_column_read_reals(wd_data_table_find_column(table, name),
                                                 (size_t)row, 1, &value, NULL) == WD_OK);
    return value;
}

/* Looks up each row of one table in the other. Only a row with next to no flow may be missing. */
static void compare_rows(const wd_data_table *one, const wd_data_table *other) {
    wd_ids keys = row_keys(one);
    wd_ids other_keys = row_keys(other);
    for (int32_t row = 0; row < wd_ids_count(&keys); row++) {
        const char *key = wd_ids_text(&keys, row);
        int32_t match = wd_ids_find(&other_keys, wd_slice_of(key));
        for (size_t i = 0; i < one->column_count; i++) {
            const wd_data_column *column = wd_data_table_column(one, i);
            bool is_cost_of_missing_path = match < 0 && strcmp(column->name, "cost") == 0;
            if (column->type == WD_DATA_REAL && !is_cost_of_missing_path) {
                check_agreement(real_at(one, column->name, row),
                                real_at(other, column->name, match), key);
            }
        }
    }
    wd_ids_release(&keys);
    wd_ids_release(&other_keys);
}

/* Flows by class and route are unique only if both solves have made them proportional. */
static bool are_proportional(const twins *self) {
    return !(wd_workspace_summary(self->reduced)->proportionality > AGREEMENT / 10) &&
           !(wd_workspace_summary(self->whole)->proportionality > AGREEMENT / 10);
}

/* Solves both, and compares their objectives and tables. Returns how many tables it compared. */
static size_t compare_results(const twins *self, const char *const *names, size_t count) {
    wd_result *results[] = {solve_and_judge(self->reduced), solve_and_judge(self->whole)};
    wd_tables *tables[2] = {NULL, NULL};
    size_t found = 0;
    REQUIRE(wd_result_tables(results[0], &tables[0], NULL) == WD_OK);
    REQUIRE(wd_result_tables(results[1], &tables[1], NULL) == WD_OK);
    double objective = wd_result_summary(results[1])->objective;
    CHECK_NEAR(wd_result_summary(results[0])->objective, objective, 1e-10 * objective);
    for (size_t i = 0; i < count && are_proportional(self); i++) {
        const wd_data_table *reduced = wd_tables_find_table(tables[0], names[i]);
        const wd_data_table *whole = wd_tables_find_table(tables[1], names[i]);
        REQUIRE(!reduced == !whole);
        if (whole) {
            compare_rows(reduced, whole);
            compare_rows(whole, reduced);
            found++;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        wd_tables_destroy(tables[i]);
        wd_result_destroy(results[i]);
    }
    return found;
}

/* OD pairs without trips take any of their shortest routes, so only their cost is unique. */
static void compare_skims(const twins *self) {
    enum {
        MOST_CELLS = 64
    };
    size_t count = wd_workspace_zone_count(self->whole) * wd_workspace_zone_count(self->whole);
    double trips[MOST_CELLS];
    double reduced[MOST_CELLS];
    double whole[MOST_CELLS];
    REQUIRE(count <= MOST_CELLS &&
            wd_workspace_get_trips(self->whole, 0, trips, count, NULL) == WD_OK);
    for (wd_skim measure = WD_SKIM_COST; measure <= WD_SKIM_TOLL; measure++) {
        REQUIRE(wd_workspace_get_skim(self->reduced, 0, measure, reduced, count, NULL) == WD_OK);
        REQUIRE(wd_workspace_get_skim(self->whole, 0, measure, whole, count, NULL) == WD_OK);
        bool is_unique = measure == WD_SKIM_COST && !self->whole->problem.marginal;
        for (size_t cell = 0; cell < count; cell++) {
            if (is_unique || trips[cell] > 0) {
                check_agreement(reduced[cell], whole[cell], "a skim");
            }
        }
    }
}

/* The judge knows no formulas, so these say what the links' functions do. */
static void give_formulas(twins *self) {
    for (int i = 0; i < 4; i++) {
        int link = any_link(self);
        edit_both(
            self,
            format_text(
                "<set link='L%d' capacity='300'/><delay link='L%d' function='bpr' a='0.5' b='3'/>"
                "<delay link='L%d' formula='time * (1 + 0.5 * (flow / capacity) ^ 3)'/>",
                link, link, link));
    }
}

static void ask_questions(twins *self) {
    edit_both(self, "<skims/><paths from='Z0' to='Z1'/><paths from='Z1' to='Z0'/>");
    edit_both(self, format_text("<select link='L%d'/>", any_link(self)));
    int first = any_link(self) / 2;
    edit_both(self, format_text("<select set='both' match='all' where=\"id in ('L%d', 'L%d')\"/>",
                                first, first + 2));
    write_text("counts.csv", format_text("link_id,count\nL%d,100\n", any_link(self)));
    edit_both(self, "<counts file='counts.csv'/>");
    /* Every scenario ends with a zone's road, so this subarea has a way in. */
    edit_both(self, format_text("<subarea where=\"id in ('L%d', 'L%zu')\"/>", any_link(self),
                                self->whole->scenario->network->links.count - 1));
}

static void every_answer_is_that_of_the_whole_network(void) {
    static const char *const TABLES[] = {"links",
                                         "paths",
                                         "select_link_flows",
                                         "select_link_trips",
                                         "select_set_flows",
                                         "select_set_trips",
                                         "count_fit",
                                         "subarea_trips",
                                         "turns",
                                         "node_delays"};
    size_t arcs[2] = {0, 0};
    size_t compared = 0;
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        give_formulas(&self);
        ask_questions(&self);
        compared += compare_results(&self, TABLES, COUNT(TABLES));
        if (are_proportional(&self)) {
            compare_skims(&self);
        }
        arcs[0] += (size_t)self.reduced->problem.graph.arc_count;
        arcs[1] += (size_t)self.whole->problem.graph.arc_count;
        release_twins(&self);
    }
    CHECK(compared >= (COUNT(TABLES) - 2) * seed_count(40));
    CHECK_AT_MOST((double)arcs[0] / (double)arcs[1], 0.8);
}

/* Writes the derivatives of a function of the flows by one value of each link, or by its cost. */
static void differentiate(wd_workspace *workspace, bool of_total_time, wd_link_property property,
                          double *values) {
    size_t count = workspace->scenario->network->links.count;
    wd_gradient *gradient = NULL;
    for (size_t link = 0; link < count; link++) {
        values[link] = (double)(link % 5);
    }
    REQUIRE((of_total_time
                 ? wd_workspace_differentiate_total_time(workspace, &gradient, NULL)
                 : wd_workspace_differentiate(workspace, values, count, &gradient, NULL)) == WD_OK);
    REQUIRE((property == WD_LINK_LENGTH
                 ? wd_gradient_get_costs(gradient, WD_ALL_CLASSES, values, count, NULL)
                 : wd_gradient_get_link_values(gradient, property, values, count, NULL)) == WD_OK);
    wd_gradient_destroy(gradient);
}

static void derivatives_are_those_of_the_whole_network(void) {
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        size_t count = self.whole->scenario->network->links.count;
        double *values = WD_NEW(double, 2 * count);
        REQUIRE(values && wd_workspace_solve(self.reduced, NULL) == WD_OK &&
                wd_workspace_solve(self.whole, NULL) == WD_OK);
        bool has_one_class = self.whole->problem.class_count == 1; /* else they may be one-sided */
        for (int turn = 0; has_one_class && turn < 2 * (WD_LINK_PRELOAD + 1); turn++) {
            differentiate(self.reduced, turn % 2, (wd_link_property)(turn / 2), values);
            differentiate(self.whole, turn % 2, (wd_link_property)(turn / 2), values + count);
            for (size_t link = 0; link < count; link++) {
                check_agreement(values[link], values[count + link], "a derivative");
            }
        }
        free(values);
        release_twins(&self);
    }
}

static void updates_reach_the_links_of_chains(void) {
    static const char *const TABLES[] = {"links"};
    size_t compared = 0;
    for (unsigned seed = 0; seed < seed_count(40) / 2; seed++) {
        twins self = twins_of(seed);
        REQUIRE(wd_workspace_solve(self.reduced, NULL) == WD_OK);
        const int32_t *order = self.reduced->problem.graph.rank;
        edit_both(&self, format_text("<close link='L%d' class='c0'/>", any_link(&self)));
        edit_both(&self, format_text("<set link='L%d' time='0.1' toll='1'/>", any_link(&self)));
        compared += compare_results(&self, TABLES, 1);
        CHECK(self.reduced->problem.graph.rank == order || !self.reduced->settings.u_turns);
        bool had_trips = self.reduced->problem.block_count > 0;
        edit_both(&self,
                  "<link id='new' from='W0' to='W3' time='1' capacity='500' both-ways='true'/>");
        compared += compare_results(&self, TABLES, 1);
        CHECK(wd_workspace_summary(self.reduced)->warm_started == had_trips);
        release_twins(&self);
    }
    CHECK(2 * compared > seed_count(40));
}

/* Starts one workspace from the routes of the other, whose chains end elsewhere. */
static void start_from_twin(wd_workspace *workspace, const wd_workspace *twin) {
    REQUIRE(wd_workspace_copy_from(workspace, twin, NULL) == WD_OK);
    wd_scenario_settings(wd_workspace_scenario(workspace))->max_iterations = 0;
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    CHECK(wd_workspace_summary(workspace)->warm_started || workspace->problem.block_count == 0);
    CHECK_AT_MOST(wd_workspace_summary(workspace)->relative_gap, 10 * GAP);
}

static void routes_pass_whole_between_the_two_graphs(void) {
    for (unsigned seed = 0; seed < seed_count(40); seed++) {
        twins self = twins_of(seed);
        REQUIRE(wd_workspace_solve(self.whole, NULL) == WD_OK);
        start_from_twin(self.reduced, self.whole);
        start_from_twin(self.whole, self.reduced);
        release_twins(&self);
    }
}

TESTS(TEST(a_road_becomes_one_arc_and_one_term_each_way),
      TEST(a_dead_end_stays_if_it_leads_round_a_ban), TEST(a_closure_makes_a_dead_end_to_turn_at),
      TEST(a_node_of_a_dead_end_can_be_given_trips),
      TEST(verify_sees_flows_that_differ_along_a_chain),
      TEST(every_answer_is_that_of_the_whole_network),
      TEST(derivatives_are_those_of_the_whole_network), TEST(updates_reach_the_links_of_chains),
      TEST(routes_pass_whole_between_the_two_graphs));
