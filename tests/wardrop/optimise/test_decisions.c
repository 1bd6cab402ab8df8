/* <decide>: optima worked out by hand, refusals, and random scenarios held to independent solves.
 */
#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#include "frankwolfe/core/random.h"

#define IN_TIME "<solver toll-factor='1'/>"

/* On net P the equilibrium has 200 trips on A, and the system optimum 175. */
static const double P_EQUILIBRIUM = 9000, P_OPTIMUM = 8875;

/* Optimises base.xml with these elements into out/edit, and returns the summary's `optimisation`.
 */
static const char *optimise(const char *elements) {
    outcome run = run_command(
        format_text("wardrop optimise %s -o out --no-report -q", write_edits(elements)));
    CHECK_TEXT(run.status == 0 ? "" : run.errors, "");
    const char *summary = read_text("out/edit/summary.json");
    REQUIRE(summary && strstr(summary, "\"optimisation\""));
    return strstr(summary, "\"optimisation\"");
}

static double decided(const char *link) {
    return cell("out/edit/decisions.csv", format_text("%s,*", link), "value");
}

static bool is_proved(const char *found) {
    return strstr(found, "\"proved\": true") != NULL;
}

static void one_toll_gives_the_system_optimum(void) {
    write_base_p();
    const char *found = optimise("<solver toll-factor='2'/><decide link='A' what='toll'/>");
    CHECK_NEAR(json_number(found, "objective"), P_OPTIMUM, 1e-6);
    CHECK_NEAR(json_number(found, "objective_before"), P_EQUILIBRIUM, 1e-6);
    CHECK_NEAR(json_number(found, "lower_bound"), P_OPTIMUM, 1e-6);
    CHECK_NEAR(decided("A"), 2.5, 1e-6);
    CHECK(is_proved(found));
    CHECK(run_command("wardrop run out/edit/scenario.xml -o again && cmp out/edit/links.csv "
                      "again/edit-optimised/links.csv")
              .status == 0);
}

static void bounds_and_costs_hold_a_toll_back(void) {
    write_base_p();
    /* A toll of v gives a total time of 8875 + 5 (5 - v)^2. */
    const char *found = optimise(IN_TIME "<decide link='A' what='toll' max='2'/>");
    CHECK(decided("A") == 2 && !is_proved(found));
    CHECK_NEAR(json_number(found, "objective"), P_OPTIMUM + 45, 1e-6);
    found = optimise(IN_TIME "<decide link='A' what='toll' cost='20'/>");
    CHECK_NEAR(decided("A"), 3, 1e-3);
    CHECK_NEAR(json_number(found, "objective"), P_OPTIMUM + 20 + 60, 1e-5);
    found = optimise(IN_TIME "<decide what='toll' min='1' max='9' together='true'/>");
    CHECK(decided("A") == 1 && decided("B") == 1);
    CHECK_NEAR(json_number(found, "objective"), P_EQUILIBRIUM, 1e-6);
}

static void a_class_keeps_a_toll_of_its_own(void) {
    write_base_p();
    CHECK(is_proved(optimise(IN_TIME "<set link='B' class='car' toll='2'/><decide what='toll'/>")));
    CHECK_CONTAINS(read_text("stderr.txt"), "the class car has a toll of its own on link B");
    CHECK_NEAR(decided("A"), 7, 1e-2);
}

/* A toll of 40 or more empties A, and total time is flat from there. */
static void a_start_on_an_empty_link_is_left(void) {
    write_base_p();
    const char *found = optimise(
        IN_TIME "<set link='A' toll='500'/><decide link='A' what='toll' cost='1e-9' max='1000'/>");
    CHECK_NEAR(json_number(found, "objective_before"), 15000, 1e-6);
    CHECK_NEAR(decided("A"), 5, 1e-2);
}

/* With B closed, total time is 3000 + 900000 / capacity, which falls by 10 a unit at 300. */
static void capacity_is_added_while_it_pays(void) {
    static const char *const DELAYS[] = {"", "<delay formula='time * (1 + flow / capacity)'/>",
                                         "<delay formula='time * (capacity + flow) / capacity'/>"};
    write_base_p();
    for (size_t i = 0; i < COUNT(DELAYS); i++) {
        const char *found = optimise(
            format_text("%s<close link='B'/><decide link='A' what='capacity' cost='2.5 * length'/>",
                        DELAYS[i]));
        CHECK_NEAR(decided("A"), 200, 0.1);
        CHECK_NEAR(json_number(found, "objective"), 8000, 1e-4);
        CHECK(is_proved(found));
    }
    const char *found =
        optimise("<close link='B'/><decide link='A' what='capacity' cost='0.025' power='2'/>");
    CHECK_NEAR(json_number(found, "objective"), 7000, 1e-4);
    CHECK_NEAR(cell("out/edit/decisions.csv", "A,*", "cost"), 1000, 1);
    /* Under economies of scale, adding nothing is a local minimum of 12000. */
    found = optimise(
        "<close link='B'/><decide link='A' what='capacity' max='200' cost='200' power='0.5'/>");
    CHECK_NEAR(json_number(found, "objective"), 6000 + 200 * sqrt(200), 1e-4);
}

static void no_bound_is_given_that_could_be_false(void) {
    static const char *const CASES[] = {
        "<delay formula='time + flow / sqrt(capacity)'/><decide link='A' what='capacity' "
        "cost='5'/>",
        IN_TIME
        "<delay formula='time + flow / (10 + toll)'/><decide link='A' what='toll' max='9'/>",
        IN_TIME
        "<delay formula='time + min(flow, 100) / 5 + flow / 100'/><decide link='A' what='toll'/>"};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const char *found = optimise(CASES[i]);
        CHECK_CONTAINS(found, "\"lower_bound\": null");
        CHECK_CONTAINS(read_text("stderr.txt"), "the search has no lower bound");
        CHECK(!is_proved(found));
        CHECK_AT_MOST(json_number(found, "objective"),
                      json_number(found, "objective_before") + 1e-6);
    }
}

/* Distance weighs on A and B by 4 and 6, which drivers heed and total time does not. */
static void least_revenue_by_hand(void) {
    write_base_p();
    optimise(IN_TIME "<solver distance-factor='1'/><decide what='toll' min='1'/><optimise "
                     "least-revenue='true'/>");
    CHECK_NEAR(decided("A"), 8, 1e-6);
    CHECK_NEAR(decided("B"), 1, 1e-6);
    /* Half of the trips mind a toll four times as much. At the optimum they alone use both roads.
     */
    write_text("half.csv", "origin,destination,trips\n1,2,150\n");
    const char *found = optimise("<class name='car' demand='half.csv' value-of-time='1'/><class "
                                 "name='poor' demand='half.csv' value-of-time='0.25'/><decide "
                                 "what='toll'/><optimise least-revenue='true'/>");
    CHECK_NEAR(decided("A"), 1.25, 1e-6);
    CHECK(decided("B") == 0 && is_proved(found));
}

static void what_cannot_be_decided_is_refused(void) {
#define LEAST IN_TIME "<optimise least-revenue='true'/>"
    static const char *const CASES[][2] = {
        {"<decide link='A' what='toll'/>", "edit.xml:2: the toll factor is 0"},
        {"<decide link='A' what='lanes'/>", "unknown what 'lanes'"},
        {"<decide link='A' what='capacity'/>", "give a max or a cost"},
        {"<decide link='A' what='toll' min='3' max='2'/>", "above the max"},
        {"<decide link='A' what='toll' min='-1'/>", "min"},
        {"<decide link='A' what='toll' power='2'/>", "give cost too"},
        {"<decide what='toll' max='length' together='true'/>", "the same min and max"},
        {"<decide what='toll'/><decide link='B' what='toll'/>", "toll of link B already"},
        {"<optimise starts='0'/>", "starts is '0'"},
        {"<link id='C' from='1' to='2' time='90' capacity='none'/><decide what='capacity' "
         "max='1'/>",
         "link C has no capacity"},
        {IN_TIME "<set link='A' class='car' toll='1'/><decide link='A' what='toll'/>",
         "one of its own on link A"},
        {IN_TIME "<solver objective='system'/><decide what='toll'/>", "remove the objective"},
        {LEAST "<decide link='B' what='toll'/>", "allow tolls on more links"},
        {LEAST "<decide what='toll' max='1'/>", "a higher max"},
        {LEAST "<decide what='toll' together='true'/>", "remove together"},
        {LEAST "<decide what='capacity' max='1'/>", "for tolls alone"},
        {LEAST "<class name='bus' demand='trips.csv' pce='2'/><decide what='toll'/>", "one PCE"},
        {LEAST "<class name='bus' demand='trips.csv' toll-factor='0'/><decide what='toll'/>",
         "the class bus has a toll factor of 0"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][0]);
        outcome run =
            run_command(format_text("wardrop optimise %s -o out", write_edits(CASES[i][0])));
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.errors, CASES[i][1]);
    }
}

static wd_result *optimise_in_memory(wd_scenario *scenario, const char *elements) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_result *result = NULL;
    wd_scenario_settings(scenario)->objective = WD_OBJECTIVE_USER;
    bool is_done = wd_scenario_edit(scenario, elements, log) == WD_OK &&
                   wd_scenario_optimise(scenario, &result, log) == WD_OK;
    CHECK_TEXT(is_done ? "" : wd_log_error(log), "");
    wd_log_destroy(log);
    return result;
}

static bool stops_at_last(void *polls_left) {
    return --*(int *)polls_left < 0;
}

static void a_stopped_search_gives_its_best(void) {
    write_base_p();
    for (int polls = 0; polls < 90; polls++) {
        plan self = plan_read("base.xml");
        int left = polls;
        wd_scenario_settings(self.scenario)->interrupted = stops_at_last;
        wd_scenario_settings(self.scenario)->callback_state = &left;
        wd_result *result = optimise_in_memory(
            self.scenario, polls % 2 ? LEAST "<decide what='toll'/>"
                                     : IN_TIME "<decide link='A' what='toll' cost='20'/>");
        REQUIRE(result);
        CHECK(wd_result_search(result)->outcome ==
              (left < 0 ? WD_OUTCOME_INTERRUPTED : WD_OUTCOME_CONVERGED));
        CHECK(wd_result_summary(result)->outcome == WD_OUTCOME_CONVERGED);
        CHECK_AT_MOST(wd_result_optimisation(result)->objective, P_EQUILIBRIUM + 1e-6);
        CHECK(!(wd_result_optimisation(result)->lower_bound > P_OPTIMUM + 1e-6));
        wd_result_destroy(result);
        plan_destroy(self);
    }
}

/* The objective of a random choice, by an ordinary solve. */
static double sample(unsigned seed, uint64_t *random, double power) {
    wd_scenario *scenario = random_scenario(seed, 8);
    wd_network *network = wd_scenario_network(scenario);
    wd_scenario_settings(scenario)->objective = WD_OBJECTIVE_USER;
    wd_scenario_settings(scenario)->gap = 1e-11;
    REQUIRE(wd_scenario_edit(scenario, "<class name='c0' toll-factor='0.7'/>", NULL) == WD_OK);
    double cost = 0;
    for (size_t link = 0; link < wd_network_link_count(network); link++) {
        double capacity = wd_network_link_value(network, link, WD_LINK_CAPACITY);
        double added = isinf(capacity) ? 0 : capacity * fmax(2 * fw_random(random) - 1, 0);
        cost += 0.05 * pow(added, power);
        REQUIRE(added == 0 || wd_network_set_link_value(network, link, WD_LINK_CAPACITY,
                                                        capacity + added, NULL) == WD_OK);
    }
    wd_result *result = NULL;
    REQUIRE(wd_scenario_run(scenario, NULL, &result, NULL) == WD_OK);
    cost += wd_result_summary(result)->total_time;
    wd_result_destroy(result);
    wd_scenario_destroy(scenario);
    return cost;
}

/* These have classes, turns, preloads and every delay function. */
static void no_random_choice_beats_the_bound(void) {
    unsigned bounded = 0;
    unsigned seeds = seed_count(100);
    for (unsigned seed = 1; seed <= seeds; seed++) {
        double power = 0.5 * (1 + seed % 4);
        wd_scenario *scenario = random_scenario(seed, 8);
        /* Few of those that are made for the user equilibrium have convex delay functions. */
        if (wd_scenario_settings(scenario)->objective == WD_OBJECTIVE_USER && seed % 5 != 0) {
            wd_scenario_destroy(scenario);
            continue;
        }
        const wd_network *network = wd_scenario_network(scenario);
        const char *elements = "<class name='c0' toll-factor='0.7'/><optimise starts='2'/>";
        for (size_t link = 0; link < wd_network_link_count(network); link++) {
            double capacity = wd_network_link_value(network, link, WD_LINK_CAPACITY);
            if (isfinite(capacity)) {
                elements = format_text(
                    "%s<decide link='%s' what='capacity' max='%.17g' cost='0.05' power='%g'/>",
                    elements, wd_network_link_id(network, link), capacity, power);
            }
        }
        wd_result *result = optimise_in_memory(scenario, elements);
        REQUIRE(result);
        const wd_optimisation *found = wd_result_optimisation(result);
        double least = fmin(found->objective, found->objective_before);
        uint64_t random = seed;
        for (int i = 0; i < 3; i++) {
            least = fmin(least, sample(seed, &random, power));
        }
        CHECK_AT_MOST(found->objective, found->objective_before * (1 + 1e-6));
        CHECK(!(found->lower_bound > least * (1 + 1e-9)));
        bounded += found->lower_bound > 0;
        wd_result_destroy(result);
        wd_scenario_destroy(scenario);
    }
    CHECK(bounded > seeds / 8);
}

/* The city has turn penalties and bans. Its trucks are taken for cars here. */
static void tolls_everywhere_reach_the_bound(void) {
    static const char *const CASES[] = {"", "<optimise least-revenue='true'/>",
                                        "<solver distance-factor='0.3'/>"};
    double revenues[COUNT(CASES)];
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(SOURCE_DIR "/networks/city/base.xml");
        wd_result *result = optimise_in_memory(
            self.scenario,
            format_text("<class name='truck' pce='1' value-of-time='0.25'/><decide what='toll'/>%s",
                        CASES[i]));
        REQUIRE(result);
        const wd_optimisation *found = wd_result_optimisation(result);
        CHECK(found->proved && found->objective < 0.999 * found->objective_before);
        CHECK_NEAR(wd_result_summary(result)->total_time / found->lower_bound, 1, 1e-6);
        revenues[i] = wd_result_summary(result)->toll_revenue;
        wd_result_destroy(result);
        plan_destroy(self);
    }
    CHECK(revenues[1] > 0 && revenues[1] < 0.8 * revenues[0]);
}

static void threads_do_not_change_a_bit(void) {
    write_text("grid.xml", "<scenario><network file='" SOURCE_DIR
                           "/networks/grid/grid_net.tntp'/><class name='car' demand='" SOURCE_DIR
                           "/networks/grid/grid_trips.tntp'/>" IN_TIME
                           "<decide where='id le 9' what='toll' max='3'/></scenario>");
    CHECK(run_command("for n in 1 2; do wardrop optimise grid.xml -o t$n --threads $n --starts 3 "
                      "--no-report || exit; done; cmp t1/grid/decisions.csv t2/grid/decisions.csv")
              .status == 0);
}

TESTS(TEST(one_toll_gives_the_system_optimum), TEST(bounds_and_costs_hold_a_toll_back),
      TEST(a_start_on_an_empty_link_is_left), TEST(a_class_keeps_a_toll_of_its_own),
      TEST(capacity_is_added_while_it_pays), TEST(no_bound_is_given_that_could_be_false),
      TEST(least_revenue_by_hand), TEST(what_cannot_be_decided_is_refused),
      TEST(a_stopped_search_gives_its_best), TEST(no_random_choice_beats_the_bound),
      TEST(tolls_everywhere_reach_the_bound), TEST(threads_do_not_change_a_bit));
