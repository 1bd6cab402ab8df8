/* What all searches share, driven by two that decide fixed things on net P: a toll, and trips. */
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "run/search.h"

#define TOLL "  <set link=\"A\" both-ways=\"false\" toll=\"3.3333333333333335\"/>\n"

static wd_status solve_three_times(wd_search *search, wd_log *log) {
    wd_workspace *workspace = NULL;
    wd_status status = wd_search_create_workspace(search, &workspace, log);
    for (int step = 0; status == WD_OK && step < 3 && !wd_search_stopped(search); step++) {
        status = wd_search_solve(search, workspace, log);
        status = status == WD_OK ? wd_search_note_step(search, 9 - step, NAN) : status;
    }
    wd_workspace_destroy(workspace);
    return status;
}

static wd_status decide_toll(wd_search *search, wd_result **result, wd_log *log) {
    WD_TRY(solve_three_times(search, log));
    wd_warn(log, WD_NOWHERE, "a doubt of the search");
    return wd_search_finish(search, (wd_decided){.edits = TOLL}, result, log);
}

/* Gives the last three of four classes new trips. */
static wd_status decide_trips(wd_search *search, wd_result **result, wd_log *log) {
    const double *const trips[] = {NULL, (double[]){5, 100.0 / 3, 0, 0}, (double[]){0, 7, 0, 0},
                                   (double[4]){0}};
    return wd_search_finish(search, (wd_decided){.trips = trips}, result, log);
}

static const wd_result *search_plan(plan self, wd_search_function *find) {
    REQUIRE(wd_search_run(self.scenario, find, &self.study->result, self.study->log) == WD_OK);
    return self.study->result;
}

static void check_repeats(const char *directory) {
    solve_into(format_text("%s/scenario.xml", directory), "again");
    CHECK_TEXT(read_text("again/links.csv"), read_text(format_text("%s/links.csv", directory)));
}

static void the_file_repeats_the_result_with_the_settings_that_were_used(void) {
    write_base_p();
    plan self = plan_read(write_edits("<solver objective='system' toll-factor='5'/>"));
    wd_scenario_settings(self.scenario)->objective = WD_OBJECTIVE_USER;
    wd_scenario_settings(self.scenario)->toll_factor = 3;
    const wd_result *result = search_plan(self, decide_toll);
    wd_scenario_destroy(self.scenario);
    self.scenario = NULL;
    CHECK_NEAR(wd_result_link(result, 0)->flow, 150, 1e-8);
    CHECK(wd_result_search(result)->solves == 3 && wd_result_search(result)->steps == 3);
    CHECK_TEXT(wd_result_search(result)->edits, TOLL);
    CHECK_TEXT(wd_result_warning(result, 0), "a doubt of the search");
    plan_write(self, "out/best");
    plan_destroy(self);
    CHECK_NEAR(cell("out/best/search.csv", "2,*", "objective"), 7, 0);
    CHECK(count_of(read_text("out/best/summary.json"), "fingerprint") == 0);
    CHECK(count_of(read_text("out/best/summary.json"), "edited_in_memory") == 0);
    CHECK_CONTAINS(read_text("out/best/scenario.xml"), "base=\"../../edit.xml\"");
    check_repeats("out/best");
    CHECK(run_command("xmllint --noout --schema '" SOURCE_DIR
                      "/src/package/schemas/scenario.xsd' out/best/scenario.xml")
              .status == 0);
}

static void the_base_is_found_through_links_and_odd_names(void) {
    write_base_p();
    REQUIRE(run_command("mkdir -p 'R&D <1>' far/away && mv *.xml *.csv 'R&D <1>' && "
                        "ln -s far/away near")
                .status == 0);
    plan self = plan_read("R&D <1>/base.xml");
    search_plan(self, decide_toll);
    plan_write(self, "near/best");
    char folder[4096];
    REQUIRE(getcwd(folder, sizeof folder));
    plan_write(self, format_text("%s/absolute", folder));
    plan_destroy(self);
    check_repeats("near/best");
    REQUIRE(run_command("mv absolute far/moved").status == 0);
    check_repeats("far/moved");
}

/* The period comes from a prior that is replaced, and no name is fit for a matrix. */
static void new_trips_keep_their_classes_and_their_period(void) {
    write_base_p();
    write_text("long.xml", "<demand hours='2'><trips from='1' to='2' count='50'/></demand>");
    plan self = plan_read(
        write_edits("<class name='a/&lt;b' demand='long.xml' scale='3' pce='2'/>"
                    "<class name='a_&lt;b' demand='trips.csv'/><class name='.' demand='trips.csv'/>"
                    "<scale-demand factor='2'/>"));
    const wd_summary *summary = wd_result_summary(search_plan(self, decide_trips));
    CHECK_NEAR(summary->trips_read, 600 + 5 + 100.0 / 3 + 7, 1e-9);
    plan_write(self, "out");
    plan_destroy(self);
    check_repeats("out");
    CHECK_NEAR(json_number(read_text("again/summary.json"), "period_hours"), 2, 0);
    CHECK_NEAR(json_number(read_text("again/summary.json"), "intrazonal"), 5, 0);
}

static void a_scenario_edited_in_memory_gets_no_file(void) {
    write_base_p();
    plan self = plan_read("base.xml");
    REQUIRE(wd_scenario_edit(self.scenario, "<solver toll-factor='3'/>", NULL) == WD_OK);
    CHECK_NEAR(wd_result_link(search_plan(self, decide_toll), 0)->flow, 150, 1e-8);
    plan_write(self, "out");
    CHECK(!read_text("out/scenario.xml"));
    CHECK_CONTAINS(read_text("out/summary.json"), "\"edited_in_memory\": true");
    plan_destroy(self);
}

static void count_step(void *steps, const wd_search_progress *progress) {
    CHECK(progress->step == (*(size_t *)steps)++);
}

static bool after_a_step(void *steps) {
    return *(size_t *)steps > 0;
}

static void a_stopped_search_still_ends_in_an_equilibrium(void) {
    write_base_p();
    for (size_t interrupts = 0; interrupts < 2; interrupts++) {
        plan self = plan_read("base.xml");
        size_t steps = 0;
        wd_settings *settings = wd_scenario_settings(self.scenario);
        settings->search_progress = count_step;
        settings->callback_state = &steps;
        settings->interrupted = after_a_step;
        settings->time_limit = interrupts ? INFINITY : 0;
        const wd_result *result = search_plan(self, decide_toll);
        CHECK(steps == interrupts);
        CHECK(wd_result_search(result)->outcome ==
              (interrupts ? WD_OUTCOME_INTERRUPTED : WD_OUTCOME_TIME_LIMIT));
        CHECK(wd_result_summary(result)->outcome == WD_OUTCOME_CONVERGED);
        plan_write(self, "out");
        plan_destroy(self);
        check_repeats("out");
    }
}

static void variants_and_failed_solves_are_refused(void) {
    static const char *const CASES[][2] = {
        {"<sweep name='t' values='1 2'/><set link='A' toll='{t}'/>", "with a <sweep>"},
        {"<period name='AM' hours='1'/><period name='PM' hours='1'/>", "named periods"},
        {"<close link='A'/><close link='B'/>", "no route"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(write_edits(CASES[i][0]));
        wd_result *result = NULL;
        CHECK(wd_search_run(self.scenario, decide_toll, &result, self.study->log) ==
              WD_ERROR_INPUT);
        CHECK(!result);
        CHECK_CONTAINS(wd_log_error(self.study->log), CASES[i][1]);
        plan_destroy(self);
    }
}

TESTS(TEST(the_file_repeats_the_result_with_the_settings_that_were_used),
      TEST(the_base_is_found_through_links_and_odd_names),
      TEST(new_trips_keep_their_classes_and_their_period),
      TEST(a_scenario_edited_in_memory_gets_no_file),
      TEST(a_stopped_search_still_ends_in_an_equilibrium),
      TEST(variants_and_failed_solves_are_refused));
