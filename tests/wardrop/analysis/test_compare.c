/* What changes between two runs, and the commands that make and compare them. */
#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

static wd_comparison *compare(const char *before, const char *after) {
    wd_comparison *comparison = NULL;
    REQUIRE(wd_compare(before, after, &comparison, NULL) == WD_OK);
    return comparison;
}

static wd_comparison *compare_with_base(const char *edits) {
    solve_into("base.xml", "before");
    solve_into(write_edits(edits), "after");
    return compare("before", "after");
}

static const wd_link_change *link_change(const wd_comparison *comparison, size_t index) {
    const wd_link_change *change = wd_comparison_link(comparison, index);
    REQUIRE(change);
    return change;
}

/* The times are 1 + 10x and 51 + x. A bridge of 10 + x takes every trip from 85 to 94. */
static void braess_bridge_makes_everyone_slower(void) {
    write_base("<node id='s'/><node id='l'/><node id='r'/><node id='t'/>"
               "<link id='sl' from='s' to='l' time='1' capacity='0.1' a='1' b='1'/>"
               "<link id='lt' from='l' to='t' time='51' capacity='51' a='1' b='1'/>"
               "<link id='sr' from='s' to='r' time='51' capacity='51' a='1' b='1'/>"
               "<link id='rt' from='r' to='t' time='1' capacity='0.1' a='1' b='1'/>",
               "s,t,6\n");
    wd_comparison *comparison = compare_with_base(
        "<link id='bridge' from='l' to='r' time='10' capacity='10' a='1' b='1'/>");
    const wd_changes *changes = wd_comparison_changes(comparison);
    CHECK_NEAR(changes->before->vehicle_hours, 8.5, 1e-6);
    CHECK_NEAR(changes->after->vehicle_hours, 9.4, 1e-6);
    CHECK_NEAR(changes->user_benefit_hours, -0.9, 1e-6);
    const wd_link_change *bridge = link_change(comparison, 4);
    CHECK_TEXT(bridge->id, "bridge");
    CHECK(bridge->fate == WD_FATE_ADDED && bridge->flow[0] == 0 && isnan(bridge->time[0]));
    CHECK_NEAR(bridge->flow[1], 2, 1e-6);
    CHECK(wd_comparison_link(comparison, 5) == NULL);
    wd_comparison_destroy(comparison);

    comparison = compare("after", "before");
    CHECK_NEAR(wd_comparison_changes(comparison)->user_benefit_hours, 0.9, 1e-6);
    CHECK(link_change(comparison, 4)->fate == WD_FATE_CLOSED);
    wd_comparison_destroy(comparison);
}

static void a_closure_moves_the_flow_and_costs_100_hours(void) {
    write_base_p();
    wd_comparison *comparison = compare_with_base("<close link='A'/>");
    const wd_changes *changes = wd_comparison_changes(comparison);
    CHECK_NEAR(changes->after->vehicle_hours - changes->before->vehicle_hours, 100, 1e-6);
    CHECK_NEAR(changes->before->vehicle_distance, 200 * 4 + 100 * 6, 1e-6);
    CHECK_NEAR(changes->after->vehicle_distance, 300 * 6, 1e-6);
    CHECK_NEAR(changes->user_benefit_hours, -100, 1e-6);
    CHECK_NEAR(changes->unmatched_trips, 0, 0);
    CHECK(changes->before->converged && changes->after->converged);
    CHECK_AT_MOST(changes->before->excess_hours, 150 * 1e-12);
    const wd_link_change *closed = link_change(comparison, 0);
    CHECK(closed->fate == WD_FATE_CLOSED && closed->flow[1] == 0 && isnan(closed->time[1]));
    CHECK(link_change(comparison, 1)->fate == WD_FATE_KEPT);
    CHECK_NEAR(link_change(comparison, 1)->time[1], 50, 1e-6);
    wd_comparison_destroy(comparison);

    comparison = compare("after", "before");
    CHECK(link_change(comparison, 0)->fate == WD_FATE_ADDED);
    wd_comparison_destroy(comparison);
}

static void the_benefit_is_the_rule_of_a_half(void) {
    const struct {
        const char *edits;
        double minutes;
        double revenue;
        double unmatched;
    } cases[] = {
        {"", 0, 0, 0},
        {"<scale-demand factor='2'/>", 450 * (30 - 45), 0, 0},
        {"<class name='car' pce='2'/>", 300 * (30 - 45), 0, 0},
        {"<solver toll-factor='1'/><set link='A' toll='5'/>", 300 * (30 - 32.5), 175 * 5, 0},
        {"<class name='van' demand='trips.csv' scale='0.2'/>", 300 * (30 - 33), 0, 60},
        {"<close link='A'/><close link='B'/><solver drop-unreachable='true'/>", 0, 0, 300}};
    write_base_p();
    for (size_t i = 0; i < COUNT(cases); i++) {
        wd_comparison *comparison = compare_with_base(cases[i].edits);
        const wd_changes *changes = wd_comparison_changes(comparison);
        CHECK_NEAR(changes->user_benefit_hours, cases[i].minutes / 60, 1e-6);
        CHECK_NEAR(changes->after->toll_revenue, cases[i].revenue, 1e-5);
        CHECK_NEAR(changes->unmatched_trips, cases[i].unmatched, 1e-9);
        wd_comparison_destroy(comparison);
    }
}

/* The cost is 15 + trips / 20. Cars fall from 300 to 200, and 40 vans are new: it goes from 30 to
 * 27. */
static void the_benefit_is_split_by_class_and_by_kind_of_trip(void) {
    write_base_p();
    write_text("few.csv", "origin,destination,trips\n1,2,200\n");
    write_text("before.xml",
               "<scenario><network file='net.xml'/><class name='car' demand='trips.csv'/>"
               "<class name='van' demand='few.csv' scale='0'/></scenario>");
    write_text("after.xml",
               "<scenario><network file='net.xml'/><class name='van' demand='few.csv' scale='0.2'/>"
               "<class name='car' demand='few.csv'/></scenario>");
    REQUIRE(run_command("wardrop run before.xml after.xml -o . --gap 1e-12").status == 0);
    outcome run = run_command("wardrop compare before after -o changes");
    CHECK_CONTAINS(run.output, "+2.50 for 100.00 trips lost");
    const char *json = read_text("changes/comparison.json");
    CHECK_NEAR(json_number(json, "trips_gained"), 40, 1e-9);
    CHECK_NEAR(json_number(json, "existing_benefit_hours"), 200 * 3 / 60.0, 1e-6);
    CHECK_NEAR(json_number(json, "gained_benefit_hours"), 40 * 1.5 / 60, 1e-6);
    CHECK_NEAR(json_number(json, "user_benefit_hours"), 13.5, 1e-6);
    CHECK_NEAR(cell("changes/class_benefits.csv", "car,*", "trips_lost"), 100, 1e-9);
    CHECK_NEAR(cell("changes/class_benefits.csv", "van,*", "user_benefit_hours"), 1, 1e-6);
    CHECK_NEAR(cell("changes/zone_benefits.csv", "car,1,*", "user_benefit_hours"), 12.5, 1e-6);
    CHECK_NEAR(cell("changes/zone_benefits.csv", "van,2,*", "destinations_after"), 40, 1e-9);

    size_t entries = count_entries("changes");
    CHECK(run_command("wardrop compare before before -o changes").status == 0);
    CHECK(count_entries("changes") == entries - 2);
}

/* Tolls only pass from travellers to whoever collects them. */
static void with_fixed_trips_the_net_benefit_is_the_time_saved(void) {
    write_base_p();
    wd_comparison *comparison =
        compare_with_base("<solver toll-factor='2'/><set link='A' toll='2.5'/>");
    const wd_changes *changes = wd_comparison_changes(comparison);
    CHECK_NEAR(changes->net_benefit_hours, 125 / 60.0, 1e-6);
    CHECK_NEAR(changes->before->vehicle_hours - changes->after->vehicle_hours, 125 / 60.0, 1e-6);
    CHECK(changes->same_behaviour && isnan(changes->after->largest_residual));
    wd_comparison_destroy(comparison);
}

static void run_solves_a_shared_base_that_is_not_named(void) {
    write_base_p();
    write_text("one.xml", "<scenario base='base.xml' name='works'><close link='A'/></scenario>");
    write_text("wide.xml", "<scenario base='base.xml'><set link='A' lanes='3'/></scenario>");
    CHECK(run_command("wardrop run one.xml wide.xml -o out").status == 0);
    CHECK(count_entries("out") == 3);
    CHECK_NEAR(cell("out/base/links.csv", "A,*", "flow"), 200, 1e-6);
    CHECK_NEAR(cell("out/works/links.csv", "B,*", "flow"), 300, 1e-6);
    CHECK_NEAR(cell("out/wide/links.csv", "A,*", "flow"), 240, 1e-6);

    /* Only a run that looks at the saved routes can find them damaged. */
    write_text("out/base/routes.bin", "damaged");
    outcome run = run_command("wardrop run wide.xml -o out --redo");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.errors, "routes.bin");
    run = run_command("wardrop run wide.xml -o out --cold");
    CHECK(run.status == 0 && !strstr(run.errors, "routes.bin"));
    run = run_command("wardrop run wide.xml -o other --warm-start out/base");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.errors, "routes.bin");
}

static void options_override_the_solver_element(void) {
    write_base_p();
    (void)write_edits("<solver objective='user'/>");
    CHECK(run_command("wardrop run edit.xml -o out --objective system").status == 0);
    CHECK_NEAR(cell("out/edit/links.csv", "A,*", "flow"), 175, 1e-6);
}

static void the_compare_command_writes_both_files(void) {
    write_base_p();
    (void)write_edits("<close link='A'/>");
    CHECK(run_command("wardrop run edit.xml base.xml -o out").status == 0);
    outcome run = run_command("wardrop compare out/base out/edit -o changes");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.output, "-100");
    CHECK_NEAR(json_number(read_text("changes/comparison.json"), "user_benefit_hours"), -100, 1e-6);
    const char *links = "changes/link_changes.csv";
    CHECK_TEXT(cell_text(links, "A,1,2,*", "status"), "closed");
    CHECK_TEXT(cell_text(links, "B,1,2,*", "status"), "kept");
    CHECK_NEAR(cell(links, "A,*", "flow_change"), -200, 1e-6);
    CHECK_NEAR(cell(links, "B,*", "time_change"), 20, 1e-6);
}

static void a_missing_or_damaged_run_cannot_be_compared(void) {
    write_base_p();
    solve_into("base.xml", "good");
    solve_into("base.xml", "bad");
    write_text("bad/run.bin", "damaged");
    outcome run = run_command("wardrop compare good bad");
    CHECK(run.status > 0);
    CHECK_CONTAINS(run.errors, "bad/run.bin");
    run = run_command("wardrop compare absent good");
    CHECK(run.status > 0);
    CHECK_CONTAINS(run.errors, "absent");
}

TESTS(TEST(braess_bridge_makes_everyone_slower), TEST(a_closure_moves_the_flow_and_costs_100_hours),
      TEST(the_benefit_is_the_rule_of_a_half),
      TEST(the_benefit_is_split_by_class_and_by_kind_of_trip),
      TEST(with_fixed_trips_the_net_benefit_is_the_time_saved),
      TEST(run_solves_a_shared_base_that_is_not_named), TEST(options_override_the_solver_element),
      TEST(the_compare_command_writes_both_files),
      TEST(a_missing_or_damaged_run_cannot_be_compared));
