/* The division of greatest entropy, where the solver's own would differ. */
#include <math.h>

#include "helpers/files.h"
#include "helpers/judge.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define LINEAR "a='1' b='1'/>"

/* Net P twice in a row: 200 and 100 on each half. */
#define TWO_FORKS                                                        \
    "<node id='1' zone='true'/><node id='x'/><node id='2' zone='true'/>" \
    "<link id='A' from='1' to='x' time='10' capacity='100' " LINEAR      \
    "<link id='B' from='1' to='x' time='20' capacity='200' " LINEAR      \
    "<link id='C' from='x' to='2' time='10' capacity='100' " LINEAR      \
    "<link id='D' from='x' to='2' time='20' capacity='200' " LINEAR

static void turns_divide_independently_of_the_way_in(void) {
    write_base(TWO_FORKS, "1,2,300\n");
    solve_into(write_edits("<turn from='A' to='C' penalty='0'/>"), "out");
    CHECK_NEAR(cell("out/turns.csv", "x,A,C,*", "flow"), 400.0 / 3, 1e-3);
    CHECK_NEAR(cell("out/turns.csv", "x,A,D,*", "flow"), 200.0 / 3, 1e-3);
    CHECK_NEAR(cell("out/turns.csv", "x,B,C,*", "flow"), 200.0 / 3, 1e-3);
    CHECK_NEAR(cell("out/turns.csv", "x,B,D,*", "flow"), 100.0 / 3, 1e-3);
}

/* E costs the equilibrium's 30 at a flow of about 1e-10. */
static void a_link_with_next_to_no_flow_does_not_upset_the_fit(void) {
    write_base(TWO_FORKS
               "<link id='E' from='1' to='x' time='29.99997' capacity='100' a='1' b='0.5'/>",
               "1,2,300\n");
    plan self = plan_read(write_edits(
        "<class name='van' demand='trips.csv' scale='0.25'/><class name='car' scale='0.75'/>"));
    CHECK_AT_MOST(plan_solve(self, NULL)->proportionality, 1e-3);
    for (size_t link = 0; link < 4; link++) {
        CHECK_NEAR(plan_class_flow(self, 1, link), link % 2 ? 25 : 50, 1e-3);
    }
    plan_destroy(self);
}

/* The cars choose between S and the way through x, where the vans join them. All take 40 minutes
 * from 1, with 100 on S, 200 on C and 100 on D. */
static void a_choice_within_a_choice_is_shared_alike(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/><node id='3' zone='true'/>"
               "<node id='x'/><link id='S' from='1' to='2' time='20' capacity='100' " LINEAR
               "<link id='A' from='1' to='x' time='5' capacity='210' " LINEAR
               "<link id='B' from='3' to='x' time='5' capacity='90' " LINEAR
               "<link id='C' from='x' to='2' time='10' capacity='100' " LINEAR
               "<link id='D' from='x' to='2' time='20' capacity='200' " LINEAR,
               "1,2,310\n");
    write_text("vans.csv", "origin,destination,trips\n3,2,90\n");
    plan self = plan_read(write_edits("<class name='van' demand='vans.csv'/>"));
    CHECK_AT_MOST(plan_solve(self, NULL)->proportionality, 1e-4);
    static const double FLOWS[2][5] = {{100, 210, 0, 140, 70}, {0, 0, 90, 60, 30}};
    for (size_t link = 0; link < 5; link++) {
        CHECK_NEAR(plan_class_flow(self, 0, link), FLOWS[0][link], 1e-4);
        CHECK_NEAR(plan_class_flow(self, 1, link), FLOWS[1][link], 1e-4);
    }
    plan_destroy(self);
}

/* The class flows come from the pooled choices, and a link's users from the bushes. */
static void routes_carry_the_divided_flows_at_any_gap(void) {
    for (unsigned seed = 0; seed < seed_count(100) / 4; seed++) {
        write_base_p();
        plan self = plan_read("base.xml");
        wd_scenario_destroy(self.scenario);
        self.scenario = random_scenario(seed, 30);
        double gap = wd_scenario_settings(self.scenario)->gap = seed % 2 ? 1e-3 : 1e-6;
        for (int link = 0; link < 6; link++) {
            const char *select = format_text("<select link='L%d'/>", link);
            REQUIRE(wd_scenario_edit(self.scenario, select, NULL) == WD_OK);
        }
        CHECK(!isnan(plan_solve(self, NULL)->proportionality));
        CHECK_AT_MOST(judge_scenario_result(self.scenario, self.study->result), gap);
        plan_write(self, "out");
        for (size_t link = 0; link < 6; link++) {
            double flow = plan_class_flow(self, 0, link);
            const char *row = format_text("L%zu,c0,L%zu,*", link, link);
            if (flow > 1e-3) {
                CHECK_NEAR(cell("out/select_link_flows.csv", row, "flow"), flow, 1e-9 * flow);
            }
        }
        plan_destroy(self);
    }
}

static plan solve_city(double gap) {
    plan self = plan_read(SOURCE_DIR "/networks/city/base.xml");
    wd_scenario_settings(self.scenario)->gap = gap;
    CHECK(!isnan(plan_solve(self, NULL)->proportionality));
    return self;
}

static void only_a_gap_looser_than_the_default_ends_the_solve_sooner(void) {
    plan exact = solve_city(1e-8);
    plan loose = solve_city(1e-4);
    const wd_summary *exact_summary = wd_result_summary(exact.study->result);
    CHECK_AT_MOST(exact_summary->relative_gap, 1e-11);
    CHECK(wd_result_summary(loose.study->result)->iterations < exact_summary->iterations);
    for (size_t link = 0; link < wd_network_link_count(wd_scenario_network(exact.scenario));
         link++) {
        CHECK_NEAR(plan_class_flow(loose, 0, link), plan_class_flow(exact, 0, link), 5);
    }
    plan_destroy(exact);
    plan_destroy(loose);
}

TESTS(TEST(turns_divide_independently_of_the_way_in),
      TEST(a_link_with_next_to_no_flow_does_not_upset_the_fit),
      TEST(a_choice_within_a_choice_is_shared_alike),
      TEST(routes_carry_the_divided_flows_at_any_gap),
      TEST(only_a_gap_looser_than_the_default_ends_the_solve_sooner));
