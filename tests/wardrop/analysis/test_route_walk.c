/* What one walk through the routes gives does not depend on the threads or on what else it was
 * asked for; and <skims> gives only what it names. */
#include <math.h>
#include <stdio.h>

#include "analysis/result.h"
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define SELECTIONS                                                           \
    "<select link='L1'/><select link='L4'/><select set='any' link='L0'/>"    \
    "<select set='any' link='L3'/><select set='all' link='L1' match='all'/>" \
    "<select set='all' link='L2'/>"

static bool are_same(double one, double other) {
    return one == other || (isnan(one) && isnan(other));
}

static wd_result *run(wd_scenario *scenario, const char *edits) {
    wd_result *result = NULL;
    REQUIRE(!*edits || wd_scenario_edit(scenario, edits, NULL) == WD_OK);
    REQUIRE(wd_scenario_run(scenario, NULL, &result, NULL) == WD_OK);
    return result;
}

static size_t count_cells(const wd_result *result) {
    return (size_t)wd_ids_count(&result->zones) * (size_t)wd_ids_count(&result->zones);
}

/* Returns all of a result's OD costs, with trips or without, as many as *count. Free them. */
static wd_stored_od_pair *read_od_costs(const wd_result *result, size_t *count) {
    const wd_od_costs *od_costs = result->od_costs;
    size_t zone_count = od_costs->zone_count;
    wd_stored_od_pair *od_pairs =
        WD_NEW(wd_stored_od_pair, od_costs->class_count * count_cells(result));
    int32_t *origins = WD_NEW(int32_t, zone_count);
    REQUIRE(od_pairs && origins);
    *count = 0;
    for (size_t i = 0; i < od_costs->class_count * zone_count; i++) {
        *count +=
            wd_od_costs_read(od_costs, i / zone_count, i % zone_count, od_pairs + *count, origins)
                .count;
    }
    CHECK(*count == wd_od_costs_count(od_costs));
    free(origins);
    return od_pairs;
}

static void check_same_od_costs(const wd_result *one, const wd_result *other) {
    size_t count = 0;
    size_t other_count = 0;
    wd_stored_od_pair *own = read_od_costs(one, &count);
    wd_stored_od_pair *others = read_od_costs(other, &other_count);
    REQUIRE(count > 0 && count == other_count);
    size_t differences = 0;
    for (size_t i = 0; i < count; i++) {
        differences += !are_same(own[i].cost, others[i].cost) || own[i].trips != others[i].trips;
    }
    CHECK(differences == 0);
    free(own);
    free(others);
}

/* Checks that `other` has the table's columns, with the same cells. */
static void check_same_table(const wd_table_view *table, const wd_tables *other) {
    const wd_data_table *twin = wd_tables_find_table(other, table->info.name);
    REQUIRE(twin && twin->row_count == table->info.row_count);
    size_t differences = 0;
    for (size_t i = 0; i < table->columns.count; i++) {
        const wd_column_view *own = table->columns.items[i];
        const wd_column_view *others =
            (const wd_column_view *)wd_data_table_find_column(twin, own->info.name);
        REQUIRE(others);
        for (size_t row = 0; row < twin->row_count; row++) {
            wd_cell cells[] = {own->cell(own, row), others->cell(others, row)};
            differences += own->info.type == WD_DATA_REAL ? !are_same(cells[0].real, cells[1].real)
                                                          : cells[0].code != cells[1].code;
        }
    }
    CHECK(differences == 0);
}

/* Checks that `whole` has all the answers of `part`. */
static void check_has_answers(const wd_result *whole, const wd_result *part) {
    for (size_t i = 0; i < part->tables.views.count; i++) {
        if (part->tables.views.items[i].table) {
            check_same_table(part->tables.views.items[i].table, &whole->tables);
        }
    }
    check_same_od_costs(whole, part);
}

/* Few iterations leave OD pairs unconverged, whose skims are not their OD costs. */
static wd_scenario *rough_scenario(unsigned seed) {
    wd_scenario *scenario = random_scenario(seed, 25);
    wd_settings *settings = wd_scenario_settings(scenario);
    settings->proportional = false;
    settings->max_iterations = 1 + seed % 3;
    REQUIRE(wd_scenario_edit(scenario, SELECTIONS, NULL) == WD_OK);
    return scenario;
}

static void an_answer_does_not_depend_on_what_else_is_asked(void) {
    static const char *const FEWER[] = {"time", "cost", "toll distance", "time cost toll",
                                        "logsum"};
    for (unsigned seed = 0; seed < seed_count(100); seed++) {
        wd_scenario *scenario = rough_scenario(seed);
        wd_result *none = run(scenario, "");
        wd_result *fewer = run(scenario, format_text("<skims measures='%s' intrazonal-share='%g'/>",
                                                     FEWER[seed % COUNT(FEWER)], seed % 2 * 0.5));
        wd_result *all = run(scenario, "<skims measures='cost time distance toll logsum'/>");
        check_has_answers(all, none);
        check_has_answers(all, fewer);
        wd_result_destroy(none);
        wd_result_destroy(fewer);
        wd_result_destroy(all);
        wd_scenario_destroy(scenario);
    }
}

static void a_result_keeps_its_trips_when_its_workspace_goes_on(void) {
    wd_scenario *scenario = rough_scenario(7);
    wd_result *once = run(scenario, "");
    wd_workspace *workspace = NULL;
    wd_result *kept = NULL;
    REQUIRE(wd_workspace_create(rough_scenario(7), &workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_result(workspace, &kept, NULL) == WD_OK);
    REQUIRE(wd_scenario_edit(wd_workspace_scenario(workspace), "<scale-demand factor='2'/>",
                             NULL) == WD_OK);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    check_same_od_costs(once, kept);
    wd_result_destroy(kept);
    wd_result_destroy(once);
    wd_workspace_destroy(workspace);
    wd_scenario_destroy(scenario);
}

/* Writes base.xml for a square grid in which every node is a zone. Each sends trips to every
 * `stride`th node. */
static void write_grid(int side, int stride) {
    FILE *network = fopen("links.csv", "w");
    FILE *trips = fopen("trips.csv", "w");
    REQUIRE(network && trips);
    fputs("link_id,from_node_id,to_node_id,free_flow_time,capacity,length,toll\n", network);
    fputs("origin,destination,trips\n", trips);
    for (int node = 0, link = 0; node < side * side; node++) {
        const int others[] = {node % side > 0 ? node - 1 : -1, node - side};
        for (int i = 0; i < 4; i++) {
            int other = others[i / 2];
            if (other >= 0) {
                fprintf(network, "L%d,%d,%d,%g,900,%d,%d\n", link, 1 + (i % 2 ? node : other),
                        1 + (i % 2 ? other : node), 1 + link * 37 % 101 / 100.0, 1 + link % 3,
                        link % 7 == 0);
                link++;
            }
        }
        for (int other = (node + 1) % stride; other < side * side; other += stride) {
            fprintf(trips, "%d,%d,%d\n", 1 + node, 1 + other, 1 + (node + other) % 5);
        }
    }
    REQUIRE(fclose(network) == 0 && fclose(trips) == 0);
    write_text("base.xml",
               "<scenario><network file='links.csv'/><class name='car' demand='trips.csv'/>"
               "<solver proportional='false' max-iterations='2'/></scenario>");
}

/* The grid is large enough for a release build to share the walk. */
static void answers_do_not_depend_on_the_threads(void) {
    write_grid(17, 3);
    const char *const edits[] = {"<class name='van' demand='trips.csv' pce='2' toll-factor='1'/>",
                                 "<logit theta='2'/>"};
    for (size_t i = 0; i < COUNT(edits); i++) {
        plan self = plan_read(write_edits(
            format_text("%s" SELECTIONS "<skims intrazonal-share='0.5' intrazonal-neighbours='3'/>",
                        edits[i])));
        wd_scenario_settings(self.scenario)->threads = 1;
        wd_result *one = run(self.scenario, "");
        wd_scenario_settings(self.scenario)->threads = 3;
        wd_result *three = run(self.scenario, "");
        CHECK(wd_tables_find_table(&one->tables, "select_set_trips")->row_count > 100);
        check_has_answers(one, three);
        wd_result_destroy(one);
        wd_result_destroy(three);
        plan_destroy(self);
    }
}

/* Writes base.xml for a ring of one-way links, with more zones than have all their OD costs kept.
 * Each sends a trip to the next. */
static void write_ring(int zone_count) {
    FILE *network = fopen("links.csv", "w");
    FILE *trips = fopen("trips.csv", "w");
    REQUIRE(network && trips);
    fputs("link_id,from_node_id,to_node_id,free_flow_time,capacity\n", network);
    fputs("origin,destination,trips\n", trips);
    for (int zone = 1; zone <= zone_count; zone++) {
        fprintf(network, "L%d,%d,%d,%d,1e9\n", zone, zone, zone % zone_count + 1, 1 + zone % 4);
        fprintf(trips, "%d,%d,1\n", zone, zone % zone_count + 1);
    }
    REQUIRE(fclose(network) == 0 && fclose(trips) == 0);
    write_text("base.xml",
               "<scenario><network file='links.csv'/><class name='car' demand='trips.csv'/>"
               "<solver proportional='false'/></scenario>");
}

static void many_zones_keep_only_the_costs_of_trips(void) {
    const size_t zone_count = WD_MOST_ZONES_RECORDED_WHOLE + 1;
    write_ring((int)zone_count);
    plan self = plan_read("base.xml");
    wd_result *plain = run(self.scenario, "");
    wd_result *skimmed = run(self.scenario, "<skims measures='cost' formats='omx'/>");
    size_t count = 0;
    wd_stored_od_pair *od_pairs = read_od_costs(plain, &count);
    CHECK(count == zone_count);
    CHECK_NEAR(od_pairs[2].cost, 3, 1e-9); /* on L2, from the second zone to the third */
    CHECK_NEAR(od_pairs[2].trips, 1, 0);
    check_same_od_costs(plain, skimmed);
    free(od_pairs);
    wd_result_destroy(plain);
    wd_result_destroy(skimmed);
    plan_destroy(self);
}

/* The memory limit refuses each run just before it would be solved. */
static void a_huge_table_is_announced_before_the_solve(void) {
    write_ring(3000);
    const char *command = "wardrop run edit.xml -o out --memory-limit 1";
    write_edits("<skims/>");
    CHECK_CONTAINS(run_command(command).errors, "skims.csv will have 9 million rows");
    CHECK(!strstr(run_command("wardrop run edit.xml --memory-limit 1").errors, "skims.csv"));
    write_edits("<skims formats='omx'/><select link='L1'/>");
    outcome done = run_command(command);
    CHECK(done.status == 2 && !strstr(done.errors, " GB; "));
    write_grid(24, 1);
    write_edits("<select where='capacity gt 0'/>");
    CHECK_CONTAINS(run_command(command).errors, "select_link_trips.csv may take");
}

static void skims_have_only_the_formats_and_measures_that_are_named(void) {
    write_base_p();
    plan self = plan_read(write_edits("<skims formats='omx' measures=' time  cost time'/>"));
    plan_solve(self, NULL);
    plan_write(self, "out");
    const wd_result *result = self.study->result;
    CHECK(read_text("out/skims.omx") && !read_text("out/skims.csv"));
    CHECK(wd_tables_find_matrix(&result->tables, "skims", "car_time") != NULL);
    CHECK(!wd_tables_find_matrix(&result->tables, "skims", "car_toll"));
    CHECK_NEAR(wd_result_skim(result, 0, WD_SKIM_TIME, "1", "2"), 30, 1e-9);
    CHECK_NEAR(wd_result_skim(result, 0, WD_SKIM_LOGSUM, "1", "2"), 30, 1e-9);
    CHECK(isnan(wd_result_skim(result, 0, WD_SKIM_DISTANCE, "1", "2")));
    plan_destroy(self);

    solve_into(write_edits("<skims formats='csv'/><skims measures='distance time'/>"), "out");
    CHECK(!read_text("out/skims.omx"));
    CHECK_CONTAINS(read_text("out/skims.csv"), "class,origin,destination,time,distance\n");
    CHECK_NEAR(cell("out/skims.csv", "car,1,2,*", "distance"), (200 * 4.0 + 100 * 6.0) / 300, 1e-9);

    self = plan_read(write_edits("<logit theta='1'/><skims measures='cost'/>"));
    plan_solve(self, NULL);
    CHECK(isnan(wd_result_skim(self.study->result, 0, WD_SKIM_LOGSUM, "1", "2")));
    plan_destroy(self);
}

static void unknown_formats_and_measures_are_refused(void) {
    write_base_p();
    CHECK_CONTAINS(refusal_of(write_edits("<skims measures='cost tiem'/>")), "tiem");
    CHECK_CONTAINS(refusal_of(write_edits("<skims formats='csv,omx'/>")), "csv,omx");
    CHECK(refusal_of(write_edits("<skims formats=' '/>")) != NULL);
}

static void a_run_with_other_measures_is_not_up_to_date(void) {
    write_base_p();
    const char *const edits[] = {"<skims measures='cost'/>", "<skims measures='time'/>"};
    for (size_t i = 0; i < 2 * COUNT(edits); i++) {
        write_edits(edits[i / 2]);
        outcome done = run_command("wardrop run edit.xml -o out");
        CHECK(done.status == 0 && (strstr(done.output, "edit is up to date") != NULL) == i % 2);
    }
}

TESTS(TEST(an_answer_does_not_depend_on_what_else_is_asked),
      TEST(a_result_keeps_its_trips_when_its_workspace_goes_on),
      TEST(answers_do_not_depend_on_the_threads), TEST(many_zones_keep_only_the_costs_of_trips),
      TEST(a_huge_table_is_announced_before_the_solve),
      TEST(skims_have_only_the_formats_and_measures_that_are_named),
      TEST(unknown_formats_and_measures_are_refused),
      TEST(a_run_with_other_measures_is_not_up_to_date));
