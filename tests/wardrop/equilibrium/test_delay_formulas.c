/* Delay formulas give the equilibria of the built-in functions that they spell, have exact
 * derivatives, and are refused when they are unfit. */
#include "helpers/files.h"
#include "helpers/reading.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/formula/delay_formula.h"

#define R "(flow / capacity)"

/* Three routes from 1 to 2, one of them with a preload, and trips enough to overload two. */
static void write_network(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/><node id='3'/>"
               "<link id='A' from='1' to='2' time='10' capacity='100' length='4' preload='15'/>"
               "<link id='B' from='1' to='3' time='8' capacity='150' length='3'/>"
               "<link id='C' from='3' to='2' time='6' capacity='120' length='2'/>"
               "<link id='D' from='1' to='2' time='21' capacity='300' length='9'/>",
               "1,2,800\n");
}

typedef struct {
    double objective;
    double flows[4];
} answer;

static answer solve(const char *elements) {
    plan self = plan_read(write_edits(format_text("<period hours='2'/>%s", elements)));
    answer found = {.objective = plan_solve(self, NULL)->objective};
    for (size_t link = 0; link < COUNT(found.flows); link++) {
        found.flows[link] = plan_class_flow(self, 0, link);
    }
    plan_destroy(self);
    return found;
}

static void check_same(const char *one, const char *other) {
    answer expected = solve(one);
    answer actual = solve(other);
    CHECK_NEAR(actual.objective, expected.objective, 1e-9 * expected.objective);
    for (size_t link = 0; link < COUNT(actual.flows); link++) {
        CHECK_NEAR(actual.flows[link], expected.flows[link], 1e-5);
    }
}

static void formulas_match_the_built_in_functions(void) {
    static const char *const CASES[][2] = {
        {"function='bpr'", "TIME * (1 + a * (Flow / CAPACITY) ^ b)"},
        {"function='bpr' a='2' b='2.7'", "time * (1 + 2 * " R " ^ 2.7)"},
        {"function='bpr' a='1' b='0.5'", "time * (1 + sqrt" R ")"},
        {"function='bpr2' a='0.5' b='2' b-over='5'",
         "time * (1 + 0.5 * " R " ^ if(" R " gt 1, 5, 2))"},
        {"function='conical' a='4' b='1.125'",
         "time * (2 + sqrt(16 * (1 - " R ") ^ 2 + 1.125 ^ 2) - 4 * (1 - " R ") - 1.125)"},
        /* The first branch has a pole at 1.1, where it is not taken. */
        {"function='inrets' a='0.9'",
         "time * if(" R " le 1, (1.1 - 0.9 * " R ") / (1.1 - " R "), 2 * " R " ^ 2)"},
        {"function='inrets' a='0.9'", "(" R " le 1) * time * (1.1 - 0.9 * " R ") / (1.1 - " R
                                      ") + (" R " gt 1) * 2 * time * " R " ^ 2"},
        {"function='akcelik' a='15' b='4'",
         "time + 15 * (" R " - 1 + sqrt((" R " - 1) ^ 2 + 4 * " R " / capacity))"},
        {"function='table' points='0:1 0.5:1 1:2 2:6'", "time * max(1, 2 * " R ", 4 * " R " - 2)"}};
    write_network();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][1]);
        check_same(format_text("<delay %s/>", CASES[i][0]),
                   format_text("<delay formula='%s'/>", CASES[i][1]));
    }
}

static void formulas_serve_the_system_optimum_and_every_method(void) {
    static const char *const SOLVERS[] = {"objective='system'", "method='biconjugate' gap='1e-13'",
                                          "method='simplicial' gap='1e-13'"};
    write_network();
    for (size_t i = 0; i < COUNT(SOLVERS); i++) {
        test_context("%s", SOLVERS[i]);
        check_same(format_text("<solver %s/>", SOLVERS[i]),
                   format_text("<solver %s/><delay formula='time * (1 + 0.15 * " R " ^ 4)'/>",
                               SOLVERS[i]));
    }
    CHECK_CONTAINS(refusal_of(write_edits("<solver objective='system'/>"
                                          "<delay formula='time * (1 + min(" R ", 1))'/>")),
                   "marginal time of link A falls at a flow of 100");
}

static void later_edits_enter_the_formula(void) {
    write_network();
    check_same("<scale link='A' capacity='2'/><set link='D' time='15'/>",
               "<delay formula='time * (1 + 0.15 * " R " ^ 4)'/>"
               "<scale link='A' capacity='2'/><set link='D' time='15'/>");
    check_same("<delay link='D' function='bpr' a='0'/><set link='D' time='18'/>",
               "<delay where='length gt 5' formula='2 * length'/>");
    check_same("<close link='D'/>", "<delay link='D' formula='log(-flow)'/><close link='D'/>");
}

static void a_small_drop_at_a_joint_is_accepted(void) {
    write_network();
    answer found =
        solve("<delay formula='time * if(" R " le 1, 1 + " R " ^ 4, 3.97 * " R " - 2)'/>");
    double r_of_a = (found.flows[0] + 15) / 200;
    double r_of_d = found.flows[3] / 600;
    CHECK(r_of_a > 1 && r_of_d < 1);
    CHECK_NEAR(10 * (3.97 * r_of_a - 2), 21 * (1 + pow(r_of_d, 4)), 1e-8);
}

static void unfit_formulas_are_refused_with_the_link_and_the_flow(void) {
    static const char *const CASES[][2] = {
        {"time / (1 - " R ")", "gives no finite time at a flow of 100; there time is 10"},
        {"time + flow + log(flow - 20)", "gives no finite time at a flow of 15"},
        {"flow - 20", "gives the negative time -5 at a flow of 15"},
        {"time * (2 - " R " / 50)", "falls from a time of 19.97"},
        {"time * if(flow lt 333, 1 + " R ", 0.8 + " R " * 0.8)", "to 34.64 at a flow of 333"},
        {"time * lanes + flow", "lanes is empty"}};
    write_network();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("%s", CASES[i][0]);
        const char *refusal =
            refusal_of(write_edits(format_text("<delay formula='%s'/>", CASES[i][0])));
        CHECK_CONTAINS(refusal, "on link A");
        CHECK_CONTAINS(refusal, CASES[i][1]);
    }
    CHECK_CONTAINS(refusal_of(write_edits("<delay formula='time * alpha'/>")),
                   "edit.xml:2: formula names 'alpha'");
    CHECK_CONTAINS(refusal_of(write_edits("<delay formula='time' a='1'/>")), "formula");
}

static void check_derivatives(const wd_link_curve *curve) {
    static const double STEP = 1e-3;
    double flows[WD_CURVE_BATCH];
    double times[WD_CURVE_BATCH];
    for (size_t i = 0; i < WD_CURVE_BATCH; i++) {
        flows[i] = 3.3 + 17.1 * (double)i;
    }
    wd_curve_evaluate_batch(curve, flows, times);
    for (size_t i = 0; i < WD_CURVE_BATCH; i++) {
        uint64_t piece = 0;
        wd_jet here = wd_curve_evaluate(curve, flows[i], &piece);
        wd_jet below = wd_curve_evaluate(curve, flows[i] - STEP, &piece);
        wd_jet above = wd_curve_evaluate(curve, flows[i] + STEP, &piece);
        double area = wd_curve_integral(curve, 0, flows[i] + 0.05) -
                      wd_curve_integral(curve, 0, flows[i] - 0.05);
        CHECK_NEAR(times[i], here.value, 1e-14 * fabs(here.value));
        CHECK_NEAR(here.slope, (above.value - below.value) / (2 * STEP), 1e-7);
        CHECK_NEAR(here.curvature, (above.slope - below.slope) / (2 * STEP), 1e-7);
        CHECK_NEAR(area / 0.1, here.value, 1e-4 * fabs(here.value));
    }
}

static void derivatives_and_integrals_match_differences(void) {
    static const char *const FORMULAS[] = {
        "time * exp(" R ") + log(1 + flow)",
        "2 ^ " R " + (1 + " R ") ^ " R,
        "flow * flow / (50 + flow) - -flow ^ 1.5 / 99",
        "abs(flow - 80) + floor(flow / 70) + 1",
        "min(flow, 90) + (1 - " R ") ^ 3 + 1 / sqrt(flow + 1) + 9",
        "1 + (flow gt 50 and not flow ge 150) + (flow lt 10 or flow gt 200) + (flow == 7)"};
    write_network();
    plan self = plan_read("base.xml");
    for (size_t i = 0; i < COUNT(FORMULAS); i++) {
        test_context("%s", FORMULAS[i]);
        wd_delay_formula formula;
        double constants[20];
        REQUIRE(wd_delay_formula_compile(&formula, wd_scenario_network(self.scenario), FORMULAS[i],
                                         WD_NOWHERE, NULL) == WD_OK);
        REQUIRE(formula.constants.count <= COUNT(constants));
        wd_link_curve curve = wd_delay_formula_curve(&formula, 0, 1, constants);
        check_derivatives(&curve);
        wd_delay_formula_release(&formula);
    }
    plan_destroy(self);
}

static void the_plausibility_of_a_formula_without_capacity_is_judged(void) {
    write_text("links.csv", "from,to,time,capacity\n1,2,9000,\n");
    write_text("trips.csv", "o,d,trips\n1,2,10\n");
    study *self = assigned("links.csv", "trips.csv", "delay=time+flow");
    CHECK_CONTAINS(self->warnings, "even at free flow the mean trip takes 9");
    study_destroy(self);
}

static void a_program_can_set_a_formula(void) {
    study *self = study_of_texts(P_NETWORK, P_TRIPS);
    CHECK(wd_network_set_delay_formula(self->network, 0, "10 +", self->log) == WD_ERROR_INPUT);
    CHECK(wd_network_set_delay_formula(self->network, 0, "10 + flow / 5", self->log) == WD_OK);
    (void)study_assign(self);
    CHECK_NEAR(study_flow(self, 0), 400.0 / 3, 1e-6);
    study_destroy(self);
}

static void an_edit_that_a_file_column_hides_is_warned_of(void) {
    write_text("net.csv", "id,from,to,time,capacity,LANES\nA,1,2,10,100,2\n");
    write_text("trips.csv", "origin,destination,trips\n1,2,100\n");
    write_text("base.xml",
               "<scenario><network file='net.csv'/><class name='car' demand='trips.csv'/>"
               "<delay formula='time + flow / capacity + 12 / LANES'/></scenario>");
    plan self = plan_read(write_edits("<set link='A' lanes='4'/>"));
    CHECK_CONTAINS(self.study->warnings, "names the file's column for a value given here");
    CHECK_NEAR(plan_solve(self, NULL)->total_time, 100 * (10 + 0.5 + 6), 1e-9);
    plan_destroy(self);
    self = plan_read(write_edits(
        "<delay formula='time + flow / capacity + 12 / lanes'/><set link='A' lanes='4'/>"));
    CHECK(count_of(self.study->warnings, "names the file's column") == 0);
    CHECK_NEAR(plan_solve(self, NULL)->total_time, 100 * (10 + 0.5 + 3), 1e-9);
    plan_destroy(self);
}

TESTS(TEST(an_edit_that_a_file_column_hides_is_warned_of),
      TEST(formulas_match_the_built_in_functions),
      TEST(formulas_serve_the_system_optimum_and_every_method), TEST(later_edits_enter_the_formula),
      TEST(a_small_drop_at_a_joint_is_accepted),
      TEST(unfit_formulas_are_refused_with_the_link_and_the_flow),
      TEST(derivatives_and_integrals_match_differences),
      TEST(the_plausibility_of_a_formula_without_capacity_is_judged),
      TEST(a_program_can_set_a_formula));
