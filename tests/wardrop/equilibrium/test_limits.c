/* A limit never takes back what a solve has reached, not even in the step to proportional flows. */
#include <math.h>
#include <omp.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/judge.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* The invented city has two classes, so its flows are made proportional. */
static plan city(double gap) {
    plan self = plan_read(SOURCE_DIR "/networks/city/base.xml");
    wd_scenario_settings(self.scenario)->gap = gap;
    wd_scenario_settings(self.scenario)->threads = 1;
    return self;
}

/* Runs, and checks that the outcome follows the gap, and that the gap is that of the flows. */
static const wd_summary *run_and_judge(plan self) {
    wd_result_destroy(self.study->result);
    REQUIRE(wd_scenario_run(self.scenario, NULL, &self.study->result, self.study->log) == WD_OK);
    const wd_summary *summary = wd_result_summary(self.study->result);
    CHECK((summary->outcome == WD_OUTCOME_CONVERGED) ==
          (summary->relative_gap <= wd_scenario_settings(self.scenario)->gap));
    CHECK_NEAR(judge_scenario_result(self.scenario, self.study->result), summary->relative_gap,
               1e-14);
    return summary;
}

static void a_higher_iteration_limit_converges_too(void) {
    plan self = city(1e-12);
    bool converged = false;
    for (size_t limit = 0; limit < 14; limit++) {
        test_context("limit %zu", limit);
        wd_scenario_settings(self.scenario)->max_iterations = limit;
        const wd_summary *summary = run_and_judge(self);
        CHECK(summary->iterations <= limit);
        CHECK(!converged || summary->outcome == WD_OUTCOME_CONVERGED);
        converged = summary->outcome == WD_OUTCOME_CONVERGED;
    }
    CHECK(converged && !isnan(wd_result_summary(self.study->result)->proportionality));
    plan_destroy(self);
}

static void a_time_limit_after_the_target_is_met_is_convergence(void) {
    plan self = city(0.9);
    wd_scenario_settings(self.scenario)->time_limit = 0;
    const wd_summary *summary = run_and_judge(self);
    CHECK(summary->outcome == WD_OUTCOME_CONVERGED && summary->iterations == 0);
    CHECK_CONTAINS(self.study->warnings, "ended before class, turn and select-link flows");
    plan_destroy(self);
}

static bool count_down(void *state) {
    return (*(int *)state)-- <= 0;
}

/* The users of a link are all of its flow, if the routes are those of the flows. */
static void check_routes_match_flows(plan self, const char *id, size_t link) {
    plan_write(self, "out");
    const char *name = wd_scenario_class_name(self.scenario, 0);
    CHECK_NEAR(cell("out/select_link_flows.csv", format_text("%s,%s,%s,*", id, name, id), "flow"),
               plan_class_flow(self, 0, link), 1e-3);
}

static void a_later_interruption_converges_too(void) {
    plan self = city(1e-12);
    const wd_network *network = wd_scenario_network(self.scenario);
    size_t link = wd_network_find_link(network, "bridge2-north");
    REQUIRE(wd_scenario_edit(self.scenario, "<select link='bridge2-north'/>", NULL) == WD_OK);
    int left = 0;
    int unfinished = 0;
    bool converged = false;
    wd_scenario_settings(self.scenario)->interrupted = count_down;
    wd_scenario_settings(self.scenario)->callback_state = &left;
    for (int polls = 0; left <= 0; polls += 7) {
        test_context("%d polls", polls);
        left = polls;
        const wd_summary *summary = run_and_judge(self);
        CHECK(!converged || summary->outcome == WD_OUTCOME_CONVERGED);
        converged = summary->outcome == WD_OUTCOME_CONVERGED;
        unfinished += converged && isnan(summary->proportionality);
        if (converged) {
            check_routes_match_flows(self, "bridge2-north", link);
        }
    }
    CHECK(converged && unfinished > 0);
    plan_destroy(self);
}

static void a_system_optimum_warns_that_it_weighs_by_pce(void) {
    write_base_p();
    for (int pce = 1; pce <= 2; pce++) {
        plan self = plan_read(write_edits(format_text(
            "<class name='bus' demand='trips.csv' pce='%d'/><solver objective='system'/>", pce)));
        (void)plan_solve(self, NULL);
        CHECK((strstr(self.study->warnings, "the class bus has a PCE of 2") != NULL) == (pce == 2));
        plan_destroy(self);
    }
}

/* The first loading asks this from within its pass. */
static bool note_team(void *largest) {
    *(int *)largest =
        omp_get_num_threads() > *(int *)largest ? omp_get_num_threads() : *(int *)largest;
    return false;
}

static void small_passes_are_shared_only_in_builds_with_assertions(void) {
    int largest = 0;
    plan self = city(1e-4);
    wd_settings *settings = wd_scenario_settings(self.scenario);
    settings->threads = 2;
    settings->proportional = false;
    settings->interrupted = note_team;
    settings->callback_state = &largest;
    (void)run_and_judge(self);
#ifdef NDEBUG
    CHECK(largest == 1);
#else
    CHECK(largest == 2);
#endif
    plan_destroy(self);
}

TESTS(TEST(a_higher_iteration_limit_converges_too),
      TEST(a_time_limit_after_the_target_is_met_is_convergence),
      TEST(a_later_interruption_converges_too), TEST(a_system_optimum_warns_that_it_weighs_by_pce),
      TEST(small_passes_are_shared_only_in_builds_with_assertions));
