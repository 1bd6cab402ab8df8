/* Demand models on networks that can be solved by hand. On net P, q trips cost 15 + q / 20 each,
 * and so the 300 of its base cost 30. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* With this toll on both links, an elasticity of -1 gives q (35 + q / 20) = 9000: 200 trips. */
#define TOLL "<class name='car' toll-factor='1'/><set where='capacity gt 0' toll='20'/>"
#define ELASTIC "<elastic elasticity='-1'/>"

#define ROAD(from, to, time) \
    "<link id='" #from #to "' from='" #from "' to='" #to "' time='" #time "' capacity='100'/>"
#define ZONE(id) "<node id='" #id "' zone='true'/>"

/* Zones 1 and 2 each have a road to 3 and to 4. */
static void write_square(void) {
    write_base(ZONE(1) ZONE(2) ZONE(3) ZONE(4) ROAD(1, 3, 10) ROAD(1, 4, 20) ROAD(2, 3, 20)
                   ROAD(2, 4, 10),
               "1,4,100\n2,3,100\n1,1,7\n");
}

static double trips_of(const char *path) {
    plan self = plan_read(path);
    double trips = plan_solve(self, NULL)->trips_assigned;
    plan_destroy(self);
    return trips;
}

static void check_warning(const char *elements, double trips, const char *warning) {
    plan self = plan_read(write_edits(elements));
    CHECK_NEAR(plan_solve(self, NULL)->trips_assigned, trips, 1e-8);
    CHECK_CONTAINS(self.study->warnings, warning);
    plan_destroy(self);
}

static void elastic_demand_pivots_on_the_base_of_the_file_that_has_it(void) {
    write_base_p();
    solve_into(write_edits(TOLL ELASTIC), "out");
    CHECK_NEAR(cell("out/trip_end_changes.csv", "car,1,*", "origins_before"), 300, 0);
    CHECK_NEAR(cell("out/trip_end_changes.csv", "car,2,*", "destinations_after"), 200, 1e-8);
    CHECK_NEAR(json_number(read_text("out/summary.json"), "adjustment"), -100, 1e-8);
    write_text("on.xml", "<scenario base='edit.xml'><elastic elasticity='-1'/></scenario>");
    CHECK_NEAR(trips_of("on.xml"), 200, 1e-8);
    write_text("off.xml", "<scenario base='edit.xml'><elastic elasticity='0'/></scenario>");
    CHECK_NEAR(trips_of("off.xml"), 300, 1e-8);

    write_text("root.xml", "<scenario>"
                           "<network file='net.xml'/><class name='car' demand='trips.csv'/>" ELASTIC
                           "<solver gap='1e-12'/></scenario>");
    write_text("scheme.xml", "<scenario base='root.xml'>" TOLL "</scenario>");
    CHECK_NEAR(trips_of("root.xml"), 300, 1e-8);
    CHECK_NEAR(trips_of("scheme.xml"), 200, 1e-8);
}

static void options_hold_for_the_pivot_and_elements_do_not(void) {
    write_base_p();
    plan self = plan_read(write_edits(ELASTIC));
    wd_scenario_settings(self.scenario)->distance_factor = 1;
    CHECK_NEAR(plan_solve(self, NULL)->trips_assigned, 300, 1e-8);
    plan_destroy(self);
    self = plan_read(write_edits(ELASTIC));
    REQUIRE(wd_scenario_edit(self.scenario, "<solver distance-factor='1'/>", NULL) == WD_OK);
    double trips = plan_solve(self, NULL)->trips_assigned;
    CHECK_NEAR(trips * (20 + trips / 20), 9000, 1e-6);
    plan_destroy(self);
}

static void each_period_of_a_sweep_pivots_on_its_own(void) {
    write_base_p();
    write_text(
        "day.xml",
        "<scenario base='base.xml'><period name='AM' hours='1'/><period name='PM' hours='1'/>"
        "<during period='PM'><scale-demand factor='2'/></during></scenario>");
    write_text(
        "tolls.xml",
        "<scenario base='day.xml'><sweep name='t' values='0 20'/>" ELASTIC
        "<class name='car' toll-factor='1'/><set where='capacity gt 0' toll='{t}'/></scenario>");
    REQUIRE(run_command("wardrop run tolls.xml -q -o out").status == 0);
    const char *const FOLDERS[] = {"t=0/AM", "t=0/PM", "t=20/AM", "t=20/PM"};
    const double expected[] = {300, 600, 200, sqrt(350 * 350 + 20 * 600 * 45) - 350};
    for (size_t i = 0; i < COUNT(FOLDERS); i++) {
        const char *path = format_text("out/tolls/%s/trip_end_changes.csv", FOLDERS[i]);
        CHECK_NEAR(cell(path, "car,1,*", "origins_after"), expected[i], 1e-7);
    }
}

static void a_result_is_outdated_by_its_pivot(void) {
    write_base_p();
    write_text("own.csv", "origin,destination,trips\n1,2,300\n");
    (void)write_edits("<class name='car' demand='own.csv'/>" ELASTIC);
    REQUIRE(run_command("wardrop run edit.xml -o out").status == 0);
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o out").output, "up to date");
    write_text("trips.csv", "origin,destination,trips\n1,2,200\n");
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o out").output, "300 trips before, 265.33");
}

static void count_iteration(void *count, const wd_progress *progress) {
    (void)progress;
    ++*(size_t *)count;
}

static void solving_again_neither_compounds_nor_solves_the_pivot(void) {
    write_base_p();
    wd_scenario *scenario = NULL;
    wd_workspace *workspace = NULL;
    wd_checkpoint *checkpoint = NULL;
    REQUIRE(wd_scenario_read("base.xml", &scenario, NULL) == WD_OK);
    REQUIRE(wd_scenario_edit(scenario, ELASTIC TOLL, NULL) == WD_OK);
    size_t reported = 0;
    wd_scenario_settings(scenario)->progress = count_iteration;
    wd_scenario_settings(scenario)->callback_state = &reported;
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_save(workspace, &checkpoint, NULL) == WD_OK);
    double trips[3][4];
    for (size_t turn = 0; turn < COUNT(trips); turn++) {
        reported = 0;
        REQUIRE(turn < 2 || wd_workspace_restore(workspace, checkpoint, NULL) == WD_OK);
        REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
        size_t own = wd_workspace_summary(workspace)->iterations + 1;
        CHECK(turn == 0 ? reported > own : reported == own);
        CHECK(turn != 1 || own <= 4);
        REQUIRE(wd_workspace_get_resulting_trips(workspace, 0, trips[turn], 4, NULL) == WD_OK);
        CHECK_NEAR(trips[turn][1], 200, 1e-8);
    }
    CHECK_NEAR(trips[2][1], trips[0][1], 0);
    REQUIRE(wd_workspace_get_trips(workspace, 0, trips[0], 4, NULL) == WD_OK);
    CHECK_NEAR(trips[0][1], 300, 0);
    wd_checkpoint_destroy(checkpoint);
    wd_workspace_destroy(workspace);
}

static void pairs_without_a_cost_to_respond_to_keep_their_trips(void) {
    write_base_p();
    write_text("more.csv", "origin,destination,trips\n1,2,300\n2,1,40\n1,5,2\n");
    check_warning(ZONE(5) ROAD(2, 1, 5)
                      ROAD(1, 5, 5) "<class name='car' demand='more.csv'/>" ELASTIC,
                  342, "keep their trips, as the base has no route or no cost for them: 2");
    write_square();
    write_text("other.csv", "origin,destination,cost\n1,4,23\n");
    check_warning(
        "<mode-choice costs='other.csv' beta='1' constant='-2.8125'/>", 150,
        "stay on the road, as the other mode's cost is 0 or missing: 1, such as that from 2 to 3");
}

static void the_other_costs_may_be_a_matrix_or_a_skim(void) {
    write_base_p();
    write_text("square.csv", ",1,2\n1,NaN,22.5\n2,inf,0\n");
    CHECK_NEAR(trips_of(write_edits("<mode-choice costs='square.csv' beta='0.1'/>")), 150, 1e-8);
    CHECK_NEAR(trips_of(write_edits("<mode-choice costs='square.csv' beta='40'/>")), 150, 1e-8);
    solve_into(write_edits("<skims/>"), "skims");
    CHECK_NEAR(
        trips_of(write_edits(
            "<mode-choice costs='skims/skims.omx' matrix='car_cost' beta='0.1' constant='-7.5'/>")),
        150, 1e-8);
    CHECK_NEAR(
        trips_of(write_edits("<mode-choice costs='square.csv' beta='100' constant='-1000'/>")), 0,
        1e-20);
}

/* By symmetry, x trips take each short road and 100 - x each long one. */
static double square_cost(double time, double trips) {
    return time * (1 + 0.15 * pow(trips / 100, 4));
}

static void a_table_gives_the_trip_ends_and_a_mean_cost_gives_beta(void) {
    write_square();
    write_text(
        "ends.csv",
        "Zone;Productions;Attractions\n1;107;3,5\n2;100;0\n3;0;50\n4;0;50\nTotal;207;103,5\n");
    double mean = 0.8 * square_cost(10, 80) + 0.2 * square_cost(20, 20);
    solve_into(write_edits(format_text(
                   "<distribute file='ends.csv' balance='productions' mean-cost='%.17g'/>", mean)),
               "out");
    CHECK_NEAR(cell("out/links.csv", "13,*", "flow"), 80, 1e-7);
    CHECK_NEAR(cell("out/trip_end_changes.csv", "car,1,*", "origins_after"), 107, 1e-8);
    CHECK_NEAR(json_number(read_text("out/summary.json"), "beta"),
               log(4) / (square_cost(20, 20) - square_cost(10, 80)), 1e-9);
}

static void a_large_beta_does_not_underflow(void) {
    write_square();
    solve_into(write_edits("<distribute beta='500'/>"), "out");
    CHECK_NEAR(cell("out/links.csv", "13,*", "flow"), 100, 1e-8);
}

static void trip_ends_that_leave_no_choice_are_met(void) {
    write_base(ZONE(1) ZONE(2) ZONE(3) ROAD(1, 2, 5) ROAD(2, 1, 5) ROAD(1, 3, 5) ROAD(3, 1, 5)
                   ROAD(2, 3, 1),
               "1,2,10\n1,3,20\n2,1,30\n3,1,40\n");
    solve_into(write_edits("<distribute beta='0.1'/>"), "out");
    CHECK_NEAR(cell("out/links.csv", "23,*", "flow"), 0, 1e-9);
}

static bool is_due(void *polls_left) {
    return --*(int *)polls_left < 0;
}

static void a_run_can_be_stopped_at_any_point(void) {
    write_base_p();
    for (int polls = 0; polls < 12; polls++) {
        plan self = plan_read(write_edits(TOLL ELASTIC));
        int polls_left = polls;
        wd_scenario_settings(self.scenario)->interrupted = is_due;
        wd_scenario_settings(self.scenario)->callback_state = &polls_left;
        REQUIRE(wd_scenario_run(self.scenario, NULL, &self.study->result, NULL) == WD_OK);
        CHECK(wd_result_summary(self.study->result)->outcome == WD_OUTCOME_INTERRUPTED);
        CHECK(isfinite(wd_result_residual(self.study->result, 0)->value));
        plan_destroy(self);
    }
    CHECK_CONTAINS(run_command("wardrop run edit.xml --json --time-limit 0").output,
                   "\"status\": \"time_limit\"");
    CHECK_CONTAINS(run_command("wardrop run edit.xml --json --max-iterations 3").output,
                   "\"status\": \"iteration_limit\"");
}

static void bad_models_are_refused(void) {
    static const char *const CASES[][2] = {
        {"<elastic elasticity='0.5'/>", "edit.xml:2: elasticity is 0.5"},
        {"<elastic elasticity='-1' class='cart'/>", "'car'"},
        {ELASTIC "<class name='van' demand='trips.csv'/>", "the base has no class van"},
        {ELASTIC "<period name='AM' hours='1'/>", "has no period AM"},
        {ELASTIC "<set link='14' time='0'/>", "from 1 to 4 now costs 0"},
        {ELASTIC "<close link='14'/>", "no route for the 100 trips"},
        {ELASTIC "<distribute beta='1'/>", "has both <elastic>"},
        {ELASTIC "<sensitivity/>", "no derivative yet under <elastic>"},
        {ELASTIC "<solver objective='system'/>", "no meaning under <elastic>"},
        {ELASTIC "<solver method='biconjugate'/>", "other than block-pairwise"},
        {"<distribute/>", "needs the attribute beta"},
        {"<distribute beta='-1'/>", "beta"},
        {"<distribute beta='1' balance='productions'/>", "give the attribute file too"},
        {"<distribute mean-cost='9'/>", "too low"},
        {"<distribute mean-cost='11'/>", "too low"},
        {"<distribute mean-cost='19'/>", "too high"},
        {"<mode-choice costs='twice.csv' beta='1'/>",
         "twice.csv:3: the OD pair from 1 to 4 has a second"},
        {"<mode-choice costs='foreign.csv' beta='1'/>", "no cost for any OD pair"}};
    write_square();
    write_text("twice.csv", "origin,destination,cost\n1,4,5\n1,4,6\n");
    write_text("foreign.csv", "origin,destination,cost\n8,9,5\n");
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][0]);
        CHECK_CONTAINS(refusal_of(write_edits(CASES[i][0])), CASES[i][1]);
    }
}

static void bad_trip_ends_are_refused(void) {
    static const char *const CASES[][2] = {
        {"1,17,7\n3,0,11\n", "productions add up to 17 and the attractions to 18"},
        {"1,17,7\n3,0,5\n3,0,5\n", "ends.csv:4: the zone 3 is on line 3 too"},
        {"1,17,7\n9,0,10\n", "ends.csv:3: 9 has trip ends, but is no zone"},
        {"1,17,\n3,0,10\n", "attractions has no value"},
        {"1,-1,7\n", "negative"},
        {"2,10,0\n3,0,10\n", "7 trips within it"},
        {"1,7,7\n3,10,0\n4,0,10\n", "the zone 4 attracts 10 trips"}};
    write_square();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_text("ends.csv", format_text("zone,productions,attractions\n%s", CASES[i][0]));
        CHECK_CONTAINS(refusal_of(write_edits("<distribute beta='0.1' file='ends.csv'/>")),
                       CASES[i][1]);
    }
    /* No one zone is at fault here: 1 and 2 together produce more than 3 and 4 attract. */
    write_text("ends.csv", "zone,p,a\n1,17,7\n2,10,0\n3,0,8\n4,0,8\n5,3,0\n6,3,0\n7,0,5\n8,0,5\n");
    CHECK_CONTAINS(refusal_of(write_edits(
                       ZONE(5) ZONE(6) ZONE(7) ZONE(8) ROAD(5, 7, 1) ROAD(5, 8, 1) ROAD(6, 7, 1)
                           ROAD(6, 8, 1) "<distribute beta='0.1' file='ends.csv'/>")),
                   "a part of the network produces more");
}

static void check_finds_what_a_run_would(void) {
    static const char *const CASES[][2] = {
        {ELASTIC "<class name='van' demand='trips.csv'/>", "the base has no class van"},
        {ELASTIC "<distribute beta='1'/>", "has both <elastic>"},
        {ELASTIC "<sensitivity/>", "no derivative yet under <elastic>"},
        {ELASTIC "<solver objective='system'/>", "no meaning under <elastic>"},
        {"<logit theta='1'/><solver method='biconjugate'/>", "needed under <logit>"},
        {"<distribute beta='1' file='ends.csv'/>", "the zone 4 attracts 10 trips"},
        {"<mode-choice costs='foreign.csv' beta='1'/>", "no cost for any OD pair"}};
    write_square();
    write_text("ends.csv", "zone,productions,attractions\n1,7,7\n3,10,0\n4,0,10\n");
    write_text("foreign.csv", "origin,destination,cost\n8,9,5\n");
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][0]);
        outcome run = run_command(format_text("wardrop check %s --json", write_edits(CASES[i][0])));
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.output, CASES[i][1]);
    }
    (void)write_edits(ELASTIC "<distribute beta='1'/><elastic elasticity='0'/>");
    CHECK(run_command("wardrop check edit.xml").status == 0);
}

static void a_pivot_without_the_same_logit_gets_a_warning(void) {
    write_square();
    check_warning(ELASTIC "<logit theta='1'/>", 200, "the class car differs in <logit> from base");
}

TESTS(TEST(elastic_demand_pivots_on_the_base_of_the_file_that_has_it),
      TEST(options_hold_for_the_pivot_and_elements_do_not),
      TEST(each_period_of_a_sweep_pivots_on_its_own), TEST(a_result_is_outdated_by_its_pivot),
      TEST(solving_again_neither_compounds_nor_solves_the_pivot),
      TEST(pairs_without_a_cost_to_respond_to_keep_their_trips),
      TEST(the_other_costs_may_be_a_matrix_or_a_skim),
      TEST(a_table_gives_the_trip_ends_and_a_mean_cost_gives_beta),
      TEST(a_large_beta_does_not_underflow), TEST(trip_ends_that_leave_no_choice_are_met),
      TEST(a_run_can_be_stopped_at_any_point), TEST(bad_models_are_refused),
      TEST(bad_trip_ends_are_refused), TEST(check_finds_what_a_run_would),
      TEST(a_pivot_without_the_same_logit_gets_a_warning));
