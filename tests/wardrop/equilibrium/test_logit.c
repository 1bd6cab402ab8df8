/* <logit> on networks whose answers are known, and together with the other features. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define CITY SOURCE_DIR "/networks/city/"

static plan solve_edits(const char *elements) {
    plan self = plan_read(write_edits(elements));
    plan_solve(self, NULL);
    return self;
}

static double skim(plan self, size_t class_index, wd_skim measure) {
    return wd_result_skim(self.study->result, class_index, measure, "1", "2");
}

static const char *link_text(const char *from, const char *to, double time, double capacity) {
    return format_text(
        "<link id='%s-%s' from='%s' to='%s' time='%.17g' capacity='%g' a='%d' b='1'/>\n", from, to,
        from, to, time, capacity > 0 ? capacity : 1, capacity > 0);
}

/* Nodes with the ids from 1 on, of which the first are zones that are open to through traffic. */
static const char *nodes_text(int zones, int count) {
    static char text[40000];
    for (int i = 0, length = 0; i < count; i++) {
        length += snprintf(text + length, sizeof text - (size_t)length, "<node id='%d'%s/>", i + 1,
                           i < zones ? " zone='true' through='true'" : "");
    }
    return text;
}

static void two_routes_share_trips_by_their_costs(void) {
    write_base_p();
    plan self = solve_edits("<logit theta='0.1'/><skims/>");
    double on_a = study_flow(self.study, 0);
    double a = 10 + on_a / 10;
    double b = 20 + (300 - on_a) / 10;
    CHECK_NEAR(on_a, 300 / (1 + exp(0.1 * (a - b))), 1e-9);
    CHECK_NEAR(skim(self, 0, WD_SKIM_LOGSUM), -10 * log(exp(-a / 10) + exp(-b / 10)), 1e-10);
    CHECK_NEAR(skim(self, 0, WD_SKIM_DISTANCE), (4 * on_a + 6 * (300 - on_a)) / 300, 1e-12);
    const wd_summary *summary = wd_result_summary(self.study->result);
    CHECK_NEAR(300 * skim(self, 0, WD_SKIM_COST), summary->total_cost, 1e-9);
    CHECK_NEAR(summary->relative_gap, 1 - 300 * fmin(a, b) / summary->total_cost, 1e-14);
    plan_write(self, "out");
    CHECK_NEAR(cell("out/skims.csv", "car,1,2,*", "logsum"), skim(self, 0, WD_SKIM_LOGSUM), 0);
    plan_destroy(self);
}

static void without_logit_the_logsum_is_the_cost_and_is_not_written(void) {
    write_base_p();
    plan self = solve_edits("<skims/>");
    CHECK_NEAR(skim(self, 0, WD_SKIM_LOGSUM), 30, 1e-9);
    plan_write(self, "out");
    CHECK(!strstr(read_text("out/skims.csv"), "logsum"));
    plan_destroy(self);
}

static void a_later_element_replaces_an_earlier_and_holds_for_later_classes(void) {
    write_base_p();
    plan self = solve_edits("<logit class='car' theta='9'/><logit theta='0.1'/>"
                            "<class name='van' demand='trips.csv' pce='2'/>");
    CHECK_NEAR(plan_class_flow(self, 0, 0), plan_class_flow(self, 1, 0), 1e-9);
    CHECK(!wd_result_residual(self.study->result, 1));
    plan_destroy(self);
}

/* The deterministic class makes both routes cost the same, so the other splits evenly. */
static void a_deterministic_class_takes_up_the_difference(void) {
    write_base_p();
    plan self = solve_edits("<class name='van' demand='trips.csv'/>"
                            "<logit class='van' theta='3'/><solver gap='1e-10'/><skims/>");
    CHECK_NEAR(plan_class_flow(self, 0, 0), 200, 1e-6);
    CHECK_NEAR(plan_class_flow(self, 1, 0), 150, 1e-6);
    CHECK_NEAR(skim(self, 0, WD_SKIM_LOGSUM), 45, 1e-9);
    CHECK_NEAR(skim(self, 1, WD_SKIM_LOGSUM), 45 - log(2) / 3, 1e-9);
    CHECK_TEXT(wd_result_residual(self.study->result, 1)->name, "deterministic_gap");
    plan_destroy(self);
}

/* Two deterministic classes that are alike must then share each route alike. */
static void deterministic_classes_are_proportional(void) {
    write_base_p();
    plan self = solve_edits("<class name='bus' demand='trips.csv'/>"
                            "<class name='van' demand='trips.csv'/>"
                            "<logit class='van' theta='3'/><solver gap='1e-10'/>");
    CHECK_NEAR(plan_class_flow(self, 0, 0), 175, 1e-3);
    CHECK_NEAR(plan_class_flow(self, 1, 0), 175, 1e-3);
    plan_destroy(self);
}

/* There are 2 ^ 1100 routes, each with a weight of exp(-1.1e6 * theta). */
static void long_trips_with_many_routes_do_not_overflow(void) {
    enum {
        STAGES = 1100
    };
    static char links[STAGES * 200];
    size_t length = 0;
    for (int i = 0; i < 2 * STAGES; i++) {
        const char *link =
            format_text("<link id='%d' from='%d' to='%d' time='1000' capacity='1' a='0'/>", i,
                        i < 2 ? 1 : 2 + i / 2, i / 2 + 1 == STAGES ? 2 : 3 + i / 2);
        memcpy(links + length, link, strlen(link) + 1);
        length += strlen(link);
    }
    write_base(format_text("%s%s", nodes_text(2, STAGES + 1), links), "1,2,10\n");
    for (int digits = -2; digits <= 6; digits += 4) {
        double theta = pow(10, digits);
        plan self = solve_edits(format_text("<logit theta='%g'/><skims/>", theta));
        CHECK_NEAR(study_flow(self.study, STAGES), 5, 1e-12);
        CHECK_NEAR(skim(self, 0, WD_SKIM_LOGSUM), STAGES * (1000 - log(2) / theta), 1e-6);
        plan_destroy(self);
    }
}

static void a_large_theta_gives_the_user_equilibrium(void) {
    write_base_p();
    plan self = solve_edits("<logit theta='1e5'/><solver gap='1e-8'/>");
    CHECK_NEAR(study_flow(self.study, 0), 200 - 5 * log(2) / 1e5, 1e-9);
    plan_destroy(self);
}

enum {
    SIDE = 7
};

static const char *grid_node(int x, int y) {
    return format_text("%d", 1 + x + SIDE * y);
}

/* Trips join all nodes of a congested square grid, so that many distances tie. */
static void write_grid(void) {
    const char *parts = nodes_text(SIDE * SIDE, SIDE * SIDE);
    const char *trips = "";
    for (int i = 0; i < SIDE * SIDE; i++) {
        const char *row = "";
        for (int j = 0; j < SIDE * SIDE; j++) {
            row = format_text("%s%d,%d,3.7\n", row, i + 1, j + 1);
        }
        trips = format_text("%s%s", trips, row);
    }
    for (int line = 0; line < SIDE; line++) {
        for (int at = 0; at + 1 < SIDE; at++) {
            parts = format_text("%s%s%s%s%s", parts,
                                link_text(grid_node(at, line), grid_node(at + 1, line), 1.1, 170),
                                link_text(grid_node(at + 1, line), grid_node(at, line), 1.1, 170),
                                link_text(grid_node(line, at), grid_node(line, at + 1), 1.1, 170),
                                link_text(grid_node(line, at + 1), grid_node(line, at), 1.1, 170));
        }
    }
    write_base(parts, trips);
}

/* Each link is compared with its mirror image in the diagonal, and with it turned by half. */
static void a_symmetric_grid_has_symmetric_flows(void) {
    write_grid();
    plan self = solve_edits("<delay function='bpr' a='0.6' b='4'/><logit theta='0.3'/>");
    for (size_t line = 0; line < SIDE; line++) {
        for (size_t at = 0; at + 1 < SIDE; at++) {
            size_t link = 4 * (line * (SIDE - 1) + at);
            size_t turned = 4 * ((SIDE - 1 - line) * (SIDE - 1) + SIDE - 2 - at) + 1;
            CHECK_NEAR(study_flow(self.study, link), study_flow(self.study, link + 2), 1e-8);
            CHECK_NEAR(study_flow(self.study, link), study_flow(self.study, turned), 1e-8);
        }
    }
    plan_destroy(self);
}

/* The user equilibrium needs the free link from 3 to 4, though 3 has a shortest route without it.
 */
static void a_loop_of_free_links_is_cut_where_the_equilibrium_allows(void) {
    write_base(format_text("%s%s%s%s%s%s", nodes_text(2, 4), link_text("1", "3", 0, 0),
                           link_text("3", "4", 0, 0), link_text("4", "3", 0, 0),
                           link_text("3", "2", 10, 100), link_text("4", "2", 10, 100)),
               "1,2,300\n");
    plan self = solve_edits("<logit theta='0.5'/>");
    CHECK_NEAR(study_flow(self.study, 1), 150, 1e-9);
    CHECK_NEAR(study_flow(self.study, 2), 0, 0);
    plan_destroy(self);
}

static plan solve_city(const char *elements, size_t threads, const char *warm_start) {
    write_text(
        "city.xml",
        format_text("<scenario name='own' base='" CITY "logit.xml'>%s</scenario>", elements));
    plan self = plan_read("city.xml");
    wd_scenario_settings(self.scenario)->threads = threads;
    plan_solve(self, warm_start);
    return self;
}

static void check_same_flows(plan one, plan other, double tolerance) {
    for (size_t link = 0; wd_result_link(one.study->result, link); link++) {
        CHECK_NEAR(study_flow(one.study, link), study_flow(other.study, link), tolerance);
    }
}

static void neither_threads_nor_the_start_change_the_flows(void) {
    solve_into(CITY "logit.xml", "start");
    const char *edit = "<set type='bridge' toll='1'/>";
    plan cold = solve_city(edit, 1, NULL);
    plan threaded = solve_city(edit, 3, NULL);
    plan warm = solve_city(edit, 1, "start");
    check_same_flows(cold, threaded, 0);
    check_same_flows(cold, warm, 1e-4);
    CHECK(wd_result_summary(warm.study->result)->warm_started);
    plan_destroy(cold);
    plan_destroy(threaded);
    plan_destroy(warm);

    plan deterministic = plan_read(CITY "toll.xml");
    CHECK(plan_solve(deterministic, "start")->warm_started);
    plan_destroy(deterministic);
}

static void routes_are_traced_and_benefits_follow_the_logsum(void) {
    write_base_p();
    const char *questions =
        "<logit theta='0.1'/><skims/><select link='A'/><paths from='1' to='2'/>";
    plan before = solve_edits(questions);
    plan_write(before, "before");
    CHECK_NEAR(cell("before/paths.csv", "*A*", "flow"), study_flow(before.study, 0), 1e-9);
    CHECK_NEAR(cell("before/select_link_trips.csv", "A,*", "trips"), study_flow(before.study, 0),
               1e-9);
    plan after = solve_edits(format_text("%s<scale link='B' capacity='2'/>", questions));
    plan_write(after, "after");
    wd_comparison *comparison = NULL;
    REQUIRE(wd_compare("before", "after", &comparison, NULL) == WD_OK);
    CHECK_NEAR(wd_comparison_changes(comparison)->user_benefit_hours * 60,
               300 * (skim(before, 0, WD_SKIM_LOGSUM) - skim(after, 0, WD_SKIM_LOGSUM)), 1e-8);
    wd_comparison_destroy(comparison);
    plan_destroy(before);
    plan_destroy(after);
}

static void a_subarea_keeps_theta(void) {
    write_base_p();
    plan whole = solve_edits("<logit theta='0.1'/><subarea where='1'/>");
    CHECK_CONTAINS(whole.study->warnings, "efficient links of its own");
    plan_write(whole, "out");
    plan part = plan_read("out/subarea.xml");
    plan_solve(part, NULL);
    CHECK_NEAR(study_flow(part.study, 0), study_flow(whole.study, 0), 1e-8);
    plan_destroy(whole);
    plan_destroy(part);
}

static bool after_some_polls(void *state) {
    return --*(int *)state < 0;
}

/* Wherever a solve is stopped, its flows carry the trips and its status tells of its residual. */
static void check_stops(const char *elements) {
    write_grid();
    plan self = plan_read(write_edits(elements));
    wd_settings *settings = wd_scenario_settings(self.scenario);
    settings->threads = 1;
    settings->gap = 1e-9;
    settings->interrupted = after_some_polls;
    wd_outcome outcome = WD_OUTCOME_INTERRUPTED;
    for (int allowed = 0; outcome == WD_OUTCOME_INTERRUPTED; allowed += 3 + allowed / 3) {
        int polls = allowed;
        settings->callback_state = &polls;
        wd_result *result = NULL;
        REQUIRE(wd_scenario_run(self.scenario, NULL, &result, self.study->log) == WD_OK);
        outcome = wd_result_summary(result)->outcome;
        CHECK_AT_MOST(wd_result_summary(result)->imbalance, 1e-9);
        CHECK(outcome == WD_OUTCOME_INTERRUPTED ||
              (outcome == WD_OUTCOME_CONVERGED && allowed > 0 &&
               wd_result_residual(result, 0)->value <= 1e-9));
        wd_result_destroy(result);
    }
    CHECK_CONTAINS(self.study->warnings, "may differ from the exact one's");
    plan_destroy(self);
}

static void an_interrupted_solve_is_whole_and_truthful(void) {
    check_stops("<logit theta='2'/>");
    check_stops("<class name='van' demand='trips.csv'/><logit class='van' theta='0.2'/>");
}

static void limits_are_kept(void) {
    write_grid();
    plan self = plan_read(write_edits("<logit theta='2'/>"));
    wd_settings *settings = wd_scenario_settings(self.scenario);
    size_t needed = plan_solve(self, NULL)->iterations;
    for (size_t limit = 1; limit <= needed; limit++) {
        bool is_timed = limit == needed;
        settings->max_iterations = limit;
        settings->time_limit = is_timed ? 1e-9 : INFINITY;
        wd_result *result = NULL;
        REQUIRE(wd_scenario_run(self.scenario, NULL, &result, NULL) == WD_OK);
        const wd_summary *summary = wd_result_summary(result);
        CHECK(summary->outcome == (is_timed ? WD_OUTCOME_TIME_LIMIT : WD_OUTCOME_ITERATION_LIMIT));
        CHECK(summary->iterations <= limit);
        wd_result_destroy(result);
    }
    plan_destroy(self);
}

static void bad_values_and_combinations_are_refused_by_name(void) {
    static const char *const CASES[][2] = {
        {"<logit/>", "theta"},
        {"<logit theta='0'/>", "theta"},
        {"<logit theta='-1'/>", "theta"},
        {"<logit theta='nan'/>", "theta"},
        {"<logit theta='1e10'/>", "it must be from 1e-09 to 1e+09"},
        {"<logit theta='1' class='cra'/>", "'car'"},
        {"<logit theta='1'/><solver objective='system'/>", "no meaning under <logit>"},
        {"<logit theta='1'/><solver method='biconjugate'/>",
         "routes that are needed under <logit>"},
        {"<logit theta='1'/><sensitivity/>", "no derivative yet under <logit>"},
        {"<logit theta='1'/><give-way where=\"id == 'A'\" to=\"id == 'B'\" function='priority'/>",
         "<give-way> cannot be solved yet under <logit>"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        CHECK_CONTAINS(refusal_of(write_edits(CASES[i][0])), CASES[i][1]);
    }
}

TESTS(TEST(two_routes_share_trips_by_their_costs),
      TEST(without_logit_the_logsum_is_the_cost_and_is_not_written),
      TEST(a_later_element_replaces_an_earlier_and_holds_for_later_classes),
      TEST(a_deterministic_class_takes_up_the_difference),
      TEST(deterministic_classes_are_proportional),
      TEST(long_trips_with_many_routes_do_not_overflow),
      TEST(a_large_theta_gives_the_user_equilibrium), TEST(a_symmetric_grid_has_symmetric_flows),
      TEST(a_loop_of_free_links_is_cut_where_the_equilibrium_allows),
      TEST(neither_threads_nor_the_start_change_the_flows),
      TEST(routes_are_traced_and_benefits_follow_the_logsum), TEST(a_subarea_keeps_theta),
      TEST(an_interrupted_solve_is_whole_and_truthful), TEST(limits_are_kept),
      TEST(bad_values_and_combinations_are_refused_by_name));
