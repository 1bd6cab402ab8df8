/* Projects under a budget: cases that can be worked by hand, refusals and stopping.
 * Net P has 300 trips and a total time of 9000. */
#include <sys/stat.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* With these built, everyone takes 25, 26.67 and 23.33. */
#define NEW_ROAD "<link id='C' from='1' to='2' time='25' capacity='none'/>"
#define WIDEN_B "<scale link='B' capacity='2'/>"
#define WIDEN_A "<scale link='A' capacity='2'/>"
#define PROJECT(name, attributes, edits) \
    "<project name='" name "' " attributes ">" edits "</project>\n"

/* Requires success, and writes the result to the folder "out". */
static const wd_optimisation *optimise(plan self) {
    wd_result_destroy(self.study->result);
    wd_status status = wd_scenario_optimise(self.scenario, &self.study->result, self.study->log);
    CHECK_TEXT(status == WD_OK ? "" : wd_log_error(self.study->log), "");
    REQUIRE(status == WD_OK);
    plan_write(self, "out");
    return wd_result_optimisation(self.study->result);
}

static void check_best(const char *elements, const char *names, double time) {
    test_context("%s", elements);
    plan self = plan_read(write_edits(elements));
    const wd_optimisation *found = optimise(self);
    const char *built = "";
    for (size_t i = 0; i < found->project_count; i++) {
        built = format_text("%s%s%s", built, i > 0 ? " " : "", found->projects[i]);
    }
    CHECK_TEXT(built, names);
    CHECK(found->proved);
    CHECK_NEAR(found->objective, time, 1e-6);
    CHECK_NEAR(found->lower_bound, time, 1e-6);
    plan_destroy(self);
    self = plan_read("out/scenario.xml");
    CHECK_NEAR(plan_solve(self, NULL)->total_time, time, 1e-6);
    plan_destroy(self);
}

static void the_budget_needs_and_exclusions_limit_the_choice(void) {
    write_base_p();
    check_best(PROJECT("a", "cost='0.1'", WIDEN_A)
                   PROJECT("b", "cost='0.2'", WIDEN_B) "<budget total='0.3'/>",
               "a b", 6750);
    CHECK_TEXT(read_text("out/projects.csv"), "project,cost,built\na,0.1,true\nb,0.2,true\n");
    CHECK_TEXT(read_text("out/project_links.csv"), "project,link_id\na,A\nb,B\n");
    CHECK_NEAR(cell("out/designs.csv", "2,*,a,true", "objective"), 7000, 1e-6);
    CHECK_NEAR(cell("out/designs.csv", "3,*,b,true", "objective"), 8000, 1e-6);
    CHECK_NEAR(cell("out/designs.csv", "4,*,,true", "objective"), 9000, 1e-6);
    check_best(PROJECT("a", "cost='1'", WIDEN_A) "<budget total='0.99'/>", "", 9000);
    check_best(PROJECT("a", "cost='1'", WIDEN_A) PROJECT("b", "cost='1' excludes='a'", WIDEN_B),
               "a", 7000);
    check_best(PROJECT("a", "cost='1' needs='b'", WIDEN_A)
                   PROJECT("b", "cost='1' needs='c'", WIDEN_B)
                       PROJECT("c", "cost='1'", NEW_ROAD) "<budget total='2'/>",
               "c", 7500);
}

static void edits_apply_in_file_order_after_all_others(void) {
    write_base_p();
    check_best(PROJECT("twice", "cost='1'", WIDEN_A) "<set link='A' capacity='100'/>", "twice",
               7000);
    check_best(PROJECT("set", "cost='1'", "<set link='A' capacity='200'/>")
                   PROJECT("twice", "cost='1'", WIDEN_A),
               "set twice", 5250);
    check_best(PROJECT("twice", "cost='1'", WIDEN_A)
                   PROJECT("set", "cost='2'", "<set link='A' capacity='200'/>"),
               "twice", 7000);
    check_best(PROJECT("slow", "cost='1'", NEW_ROAD)
                   PROJECT("fast", "cost='1' excludes='slow'",
                           "<link id='C' from='1' to='2' time='5' capacity='none'>"
                           "<attribute name='note' value='&lt;a&gt;'/></link>"),
               "fast", 1500);
}

static void an_edit_does_not_see_the_links_of_unbuilt_projects(void) {
    write_base_p();
    check_best(PROJECT("c", "cost='1'",
                       "<link id='C' from='1' to='2' time='25' capacity='9' type='street'/>")
                   PROJECT("lanes", "cost='1' excludes='c'", "<set type='street' lanes='4'/>"),
               "lanes", 7000);
}

static void files_of_a_project_are_relative_to_its_scenario(void) {
    write_base_p();
    REQUIRE(mkdir("plans", 0777) == 0);
    write_text("plans/fewer.csv", "origin,destination,trips\n1,2,100\n");
    write_text("plans/tram.xml",
               "<scenario base='../base.xml'>" PROJECT(
                   "tram", "cost='1'", "<class name='car' demand='fewer.csv'/>") "</scenario>");
    write_text("base2.xml", "<scenario base='plans/tram.xml'/>");
    plan self = plan_read("base2.xml");
    CHECK_NEAR(optimise(self)->objective, 2000, 1e-6);
    plan_destroy(self);
    self = plan_read("out/scenario.xml");
    CHECK_NEAR(plan_solve(self, NULL)->total_time, 2000, 1e-6);
    plan_destroy(self);
}

static void a_design_that_strands_trips_is_passed_over(void) {
    write_base_p();
    check_best(PROJECT("shut", "cost='0'", "<close link='A'/><close link='B'/>"), "", 9000);
    check_best("<solver drop-unreachable='true'/>" PROJECT("shut", "cost='0'",
                                                           "<close link='A'/><close link='B'/>"),
               "", 9000);
    check_best("<close link='A'/><close link='B'/>" PROJECT("c", "cost='1'", NEW_ROAD), "c", 7500);
    CHECK_CONTAINS(read_text("out/summary.json"), "\"objective_before\": null");
}

static void faulty_projects_are_refused(void) {
    static const char *const CASES[][2] = {
        {"<project name='a'/>", "cost"},
        {"<project name='a' cost='-1'/>", "cost is '-1'"},
        {"<project name='a b' cost='1'/>", "a name can have neither"},
        {"<project name='a' cost='1'/>\n<project name='a' cost='1'/>", "edit.xml:3: there already"},
        {PROJECT("a", "cost='1'", "<skims/>"), "skims"},
        {PROJECT("a", "cost='1'", "<project name='b' cost='1'/>"), "project"},
        {PROJECT("road", "cost='1' needs='raod'", WIDEN_A), "the nearest is 'road'"},
        {PROJECT("a", "cost='1' needs='b'", WIDEN_A) PROJECT("b", "cost='1' excludes='a'", WIDEN_B),
         "edit.xml:2: the project a can never be built"},
        {PROJECT("a", "cost='1'", NEW_ROAD) PROJECT("b", "cost='1'", "<close link='C'/>"),
         "edit.xml:3: unknown link 'C'"},
        {PROJECT("a", "cost='1'", NEW_ROAD) PROJECT("b", "cost='1'", NEW_ROAD),
         "(with the projects a b built)"},
        {"<close link='A'/><close link='B'/><budget total='0'/>" PROJECT("c", "cost='1'", NEW_ROAD),
         "every allowed set of projects leaves trips without a route"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][0]);
        wd_log *log = wd_log_create(NULL, NULL);
        wd_scenario *scenario = NULL;
        wd_result *result = NULL;
        wd_status status = wd_scenario_read(write_edits(CASES[i][0]), &scenario, log);
        status = status == WD_OK ? wd_scenario_optimise(scenario, &result, log) : status;
        CHECK(status == WD_ERROR_INPUT && !result);
        CHECK_CONTAINS(wd_log_error(log), CASES[i][1]);
        wd_scenario_destroy(scenario);
        wd_log_destroy(log);
    }
}

static bool runs_out(void *polls_left) {
    return --*(int *)polls_left < 0;
}

static void a_stopped_search_gives_its_best_with_a_true_bound(void) {
    write_base_p();
    const char *elements = "<budget total='9'/>";
    for (int i = 1; i <= 8; i++) {
        elements = format_text("%s<project name='p%d' cost='%d'><link id='C%d' from='1' to='2' "
                               "time='%d' capacity='%d'/></project>",
                               elements, i, 1 + i % 4, i, 12 + i, 10 + 7 * i % 23);
    }
    plan self = plan_read(write_edits(elements));
    const double best = optimise(self)->objective;
    wd_settings *settings = wd_scenario_settings(self.scenario);
    int polls_left = 0;
    int unproved = 0;
    settings->threads = 1;
    settings->interrupted = runs_out;
    settings->callback_state = &polls_left;
    for (int polls = 0; polls < 3000; polls = 2 * polls + 1) {
        polls_left = polls;
        const wd_optimisation *found = optimise(self);
        CHECK_AT_MOST(found->lower_bound, best + 1e-6);
        CHECK_AT_MOST(best, found->objective + 1e-6);
        CHECK_AT_MOST(found->cost, 9);
        CHECK(found->proved
                  ? found->objective <= best + 1e-6
                  : wd_result_search(self.study->result)->outcome == WD_OUTCOME_INTERRUPTED);
        unproved += !found->proved && found->lower_bound > 0 && found->project_count > 0;
    }
    CHECK(unproved > 0);
    plan_destroy(self);
}

static void the_result_does_not_depend_on_the_threads(void) {
    const char *designs[2];
    size_t solves[2];
    plan self = plan_read(SOURCE_DIR "/networks/city/projects.xml");
    for (size_t i = 0; i < 2; i++) {
        wd_scenario_settings(self.scenario)->threads = 1 + 2 * i;
        CHECK(optimise(self)->proved);
        designs[i] = read_text("out/designs.csv");
        solves[i] = wd_result_search(self.study->result)->solves;
    }
    CHECK_TEXT(designs[1], designs[0]);
    CHECK(solves[1] == solves[0]);
    plan_destroy(self);
}

TESTS(TEST(the_budget_needs_and_exclusions_limit_the_choice),
      TEST(edits_apply_in_file_order_after_all_others),
      TEST(an_edit_does_not_see_the_links_of_unbuilt_projects),
      TEST(files_of_a_project_are_relative_to_its_scenario),
      TEST(a_design_that_strands_trips_is_passed_over), TEST(faulty_projects_are_refused),
      TEST(a_stopped_search_gives_its_best_with_a_true_bound),
      TEST(the_result_does_not_depend_on_the_threads));
