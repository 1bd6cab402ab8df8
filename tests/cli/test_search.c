/* `wardrop optimise` and `wardrop estimate`, mostly on net P. Its equilibrium has 200 trips on A
 * and a total time of 9000, and a toll of 5 there gives the system optimum, 175 trips and 8875. */
#include <math.h>
#include <signal.h>
#include <string.h>
#include <time.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define TOLL "<solver toll-factor='1'/><decide link='A' what='toll' max='20'/>"
#define PROJECTS                                                              \
    "<project name='wider' cost='2'><set link='A' capacity='200'/></project>" \
    "<project name='B&amp;B' cost='1'><set link='B' capacity='400'/></project><budget total='2'/>"

/* The number after a key within an object of the summary. */
static double member(const char *json, const char *object, const char *key) {
    const char *start = strstr(json, format_text("\"%s\": {", object));
    return start ? json_number(start, key) : NAN;
}

/* Runs out/edit/scenario.xml from another directory, and expects the very same flows. */
static void check_repeats(void) {
    outcome again =
        run_command("rm -rf again && mkdir again && cd again && wardrop run -q --strict "
                    "../out/edit/scenario.xml -o . && cp edit-*/links.csv .");
    CHECK(again.status == 0);
    CHECK(!strstr(again.output, "Undecided"));
    REQUIRE(read_text("out/edit/links.csv"));
    CHECK_TEXT(read_text("again/links.csv"), read_text("out/edit/links.csv"));
}

static void a_toll_is_found_shown_and_repeated(void) {
    write_base_p();
    write_edits("<decide link='A' what='toll' max='20'/>");
    outcome found = run_command("wardrop optimize edit.xml -o out --toll-factor 2 --sensitivity");
    CHECK(found.status == 0);
    CHECK_CONTAINS(found.errors, "step ");
    CHECK_CONTAINS(found.output, "proved: no other");
    CHECK_CONTAINS(found.output, "Lower bound   8875");
    CHECK_NEAR(cell("out/edit/decisions.csv", "A,*", "value"), 2.5, 1e-4);
    const char *summary = read_text("out/edit/summary.json");
    CHECK_NEAR(member(summary, "optimisation", "objective"), 8875, 1e-5);
    CHECK_NEAR(member(summary, "optimisation", "objective_before"), 9000, 1e-7);
    check_repeats();
    CHECK(read_text("again/edit-optimised/sensitivity.csv"));
    CHECK_CONTAINS(run_command("wardrop optimise out/edit/scenario.xml").errors, "nothing to");
    REQUIRE(run_command("wardrop run edit.xml -o plain --toll-factor 2").status == 0);
    const char *change = run_command("wardrop compare plain/edit out/edit --json").output;
    CHECK_NEAR(member(change, "after", "vehicle_hours"), 8875.0 / 60, 1e-6);
}

static void an_optimum_above_its_bound_is_called_local(void) {
    write_base_p();
    write_edits("<decide link='A' what='capacity' max='100' cost='5'/>");
    outcome found = run_command("wardrop optimise edit.xml -q --starts 2");
    CHECK(found.status == 0);
    CHECK_TEXT(found.errors, "");
    CHECK_CONTAINS(found.output, "local: a better choice may exist");
    CHECK_CONTAINS(found.output, "plus costs of 500");
}

static void projects_come_with_their_runners_up(void) {
    write_base_p();
    write_edits(PROJECTS);
    outcome found = run_command("wardrop optimise edit.xml -o out -q");
    CHECK(found.status == 0);
    CHECK_CONTAINS(found.output, "Build         wider\n");
    CHECK_CONTAINS(found.output, "2 of a budget of 2");
    CHECK_CONTAINS(found.output, "B&B");
    check_repeats();
    outcome printed = run_command("wardrop optimise edit.xml -o out -q --json --strict");
    CHECK_TEXT(printed.output, read_text("out/edit/summary.json"));
    CHECK_CONTAINS(printed.output, "\"proved\": true");
    CHECK_NEAR(member(printed.output, "optimisation", "objective"), 7000, 1e-6);
}

static void trips_are_estimated_shown_and_repeated(void) {
    write_base_p();
    write_text("counts.csv", "link_id,count\nA,230\nB,130\n");
    write_edits("<counts file='counts.csv'/><estimate fit='1000'/>");
    CHECK_CONTAINS(run_command("wardrop run edit.xml").output, "not estimated");
    outcome found = run_command("wardrop estimate edit.xml -o out");
    CHECK(found.status == 0);
    CHECK_CONTAINS(found.output, "used, after");
    CHECK_NEAR(cell("out/edit/links.csv", "A,*", "flow"), 230, 1);
    check_repeats();
    found = run_command("wardrop estimate edit.xml --holdout 0.5");
    CHECK_CONTAINS(found.output, "held out, after");
    CHECK(run_command("wardrop estimate edit.xml --max-cell 1.1 -o out").status == 0);
    CHECK_NEAR(member(read_text("out/edit/summary.json"), "trips", "read"), 330, 0.1);
    CHECK(run_command("wardrop estimate edit.xml --holdout 1").status == 2);
}

/* The last bits depend on the order of the trips and of the zones. demand.omx sorts its zones, and
 * its reader meets them out of order where cells are empty. */
static void an_estimate_repeats_though_its_zones_are_out_of_order(void) {
    enum {
        ZONES = 6
    };
    const char *parts = "";
    const char *trips = "";
    for (int zone = ZONES; zone > 0; zone--) {
        parts = format_text("%s<node id='%d'/>", parts, zone);
    }
    for (int from = 1; from <= ZONES; from++) {
        for (int to = 1; to <= ZONES; to++) {
            bool is_empty = from == 1 && to < ZONES - 1;
            trips = is_empty ? trips : format_text("%s%d,%d,10\n", trips, from, to);
        }
        parts = format_text(
            "%s<link id='%d' from='%d' to='%d' time='1.%d' capacity='%d' both-ways='true'/>", parts,
            from, from, from % ZONES + 1, from, 20 + from);
    }
    write_base(parts, trips);
    write_text("counts.csv", "link_id,count,both_ways\n1,57,false\n4,39,false\n");
    write_edits("<counts file='counts.csv'/>");
    REQUIRE(run_command("wardrop estimate edit.xml -o out").status == 0);
    CHECK_NEAR(json_number(read_text("out/edit/summary.json"), "in_files"), 320, 0);
    check_repeats();
}

static void a_plain_run_and_a_search_are_never_taken_for_each_other(void) {
    write_base_p();
    write_edits(TOLL);
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o out").output, "nothing of <decide>");
    REQUIRE(run_command("wardrop optimise edit.xml -o out").status == 0);
    REQUIRE(run_command("wardrop run out/edit/scenario.xml -o out --strict").status == 0);
    CHECK_NEAR(cell("out/edit-optimised/links.csv", "A,*", "flow"), 175, 1e-3);
    CHECK(run_command("wardrop run edit.xml out/edit/scenario.xml -o out").status == 2);
    CHECK(run_command("wardrop run edit.xml -o out --strict").status == 2);
    CHECK_NEAR(cell("out/edit/links.csv", "A,*", "flow"), 175, 1e-3);
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o out").errors, "those of an optimisation");
    CHECK_NEAR(cell("out/edit/links.csv", "A,*", "flow"), 200, 1e-8);
    CHECK(!read_text("out/edit/scenario.xml") && !read_text("out/edit/decisions.csv"));
}

static void a_time_limit_leaves_a_result_that_repeats(void) {
    static const char *const CASES[][2] = {
        {"optimise", TOLL}, {"optimise", PROJECTS}, {"estimate", "<counts file='counts.csv'/>"}};
    write_base_p();
    write_text("counts.csv", "link_id,count\nA,230\n");
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][1]);
        write_edits(CASES[i][1]);
        outcome stopped =
            run_command(format_text("wardrop %s edit.xml -o out --time-limit 0", CASES[i][0]));
        CHECK(stopped.status == 3);
        CHECK_CONTAINS(stopped.output, "stopped at the time limit");
        CHECK(!strstr(stopped.output, "nan"));
        CHECK_CONTAINS(read_text("out/edit/summary.json"), "\"status\": \"time_limit\"");
        check_repeats();
    }
}

static void a_signal_leaves_the_best_so_far(void) {
    write_base_p();
    write_edits("<decide link='A' what='capacity' max='100' cost='5'/>");
    write_text("stderr.txt", "");
    pid_t process =
        start_command("exec wardrop optimise edit.xml -o out --starts 1000000 --time-limit 60");
    for (int i = 0; i < 30000 && !strstr(read_text("stderr.txt"), "bound"); i++) {
        (void)nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
    REQUIRE(kill(process, SIGTERM) == 0);
    outcome stopped = finish_command(process);
    CHECK(stopped.status == 3);
    CHECK_CONTAINS(stopped.output, "interrupted after");
    CHECK_CONTAINS(stopped.output, "not proved");
    check_repeats();
}

static void mistakes_are_refused_before_the_search(void) {
    static const char *const CASES[][3] = {
        {"optimise edit.xml -o out", "", "nothing to optimise"},
        {"estimate edit.xml -o out", "", "no counts"},
        {"optimise edit.xml -o out", TOLL PROJECTS, "cannot be optimised together"},
        {"optimise edit.xml -o out --least-revenue", PROJECTS, "is for <decide>"},
        {"optimise edit.xml -o trips.csv", TOLL, "trips.csv"},
        {"optimise own/scenario.xml -o .", TOLL, "would overwrite"}};
    write_base_p();
    REQUIRE(run_command("mkdir own").status == 0);
    write_text("own/scenario.xml", "<scenario name='own' base='../edit.xml'/>");
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][2]);
        write_edits(CASES[i][1]);
        outcome refused = run_command(format_text("wardrop %s", CASES[i][0]));
        CHECK(refused.status == 2);
        CHECK_CONTAINS(refused.errors, CASES[i][2]);
        CHECK(!strstr(refused.errors, "step ") && !read_text("out/edit/summary.json"));
    }
}

static void elements_for_another_kind_of_search_are_named(void) {
    static const char *const CASES[][2] = {
        {TOLL "<budget total='1'/>", "<budget> limits only projects"},
        {PROJECTS "<optimise starts='2'/>", "<optimise> is for <decide>"},
        {PROJECTS "<estimate fit='2'/>", "the trips are not estimated"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_edits(CASES[i][0]);
        outcome warned = run_command("wardrop optimise edit.xml");
        CHECK(warned.status == 0);
        CHECK_CONTAINS(warned.errors, CASES[i][1]);
    }
}

TESTS(TEST(a_toll_is_found_shown_and_repeated), TEST(an_optimum_above_its_bound_is_called_local),
      TEST(projects_come_with_their_runners_up), TEST(trips_are_estimated_shown_and_repeated),
      TEST(an_estimate_repeats_though_its_zones_are_out_of_order),
      TEST(a_plain_run_and_a_search_are_never_taken_for_each_other),
      TEST(a_time_limit_leaves_a_result_that_repeats), TEST(a_signal_leaves_the_best_so_far),
      TEST(mistakes_are_refused_before_the_search),
      TEST(elements_for_another_kind_of_search_are_named));
