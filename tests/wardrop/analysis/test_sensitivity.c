/* Derivatives of the equilibrium against values by hand and against finite differences. */
#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

enum {
    ROOM = 1024 /* for any array of these tests */
};

static wd_workspace *solved(wd_scenario *scenario) {
    wd_workspace *workspace = NULL;
    wd_scenario_settings(scenario)->gap = 1e-14;
    wd_scenario_settings(scenario)->max_iterations = 300;
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    return workspace;
}

static wd_workspace *solved_file(const char *path) {
    wd_scenario *scenario = NULL;
    REQUIRE(wd_scenario_read(path, &scenario, NULL) == WD_OK);
    return solved(scenario);
}

/* With times 10 + 10 a / c and 20 + (q - a) / 10, and a toll p on A, the equilibrium has
 * a = (10 - p + q / 10) / (10 / c + 1 / 10), and the total time is q (20 + (q - a) / 10) - a p. */
static void two_roads_by_hand(void) {
    write_base_p();
    solve_into(write_edits("<solver toll-factor='2'/><sensitivity/>"), "out");
    CHECK_CONTAINS(read_text("out/sensitivity.csv"),
                   "link_id,per_capacity,per_toll,per_free_flow_time\n");
    CHECK_NEAR(cell("out/sensitivity.csv", "A,*", "per_capacity"), -30, 1e-7);
    CHECK_NEAR(cell("out/sensitivity.csv", "A,*", "per_toll"), 2 * -50, 1e-7);
    CHECK_NEAR(cell("out/sensitivity.csv", "B,*", "per_toll"), 2 * 50, 1e-7);
    CHECK_NEAR(cell("out/sensitivity.csv", "A,*", "per_free_flow_time"), 3 * 150, 1e-7);
    CHECK_TEXT(read_text("out/one_sided.csv"), "link_id,cause\n");
}

static void widening_a_shortcut_does_harm(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/><node id='a'/><node id='b'/>"
               "<link id='1a' from='1' to='a' time='1' capacity='1' a='1' b='1'/>"
               "<link id='b2' from='b' to='2' time='1' capacity='1' a='1' b='1'/>"
               "<link id='a2' from='a' to='2' time='10' capacity='1' a='0'/>"
               "<link id='1b' from='1' to='b' time='10' capacity='1' a='0'/>"
               "<link id='ab' from='a' to='b' time='1' capacity='1' a='1' b='1'/>",
               "1,2,10\n");
    outcome run = run_command("wardrop run base.xml --sensitivity -o out --no-report");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.output, "Where widening does harm\nlink");
    /* The shortcut takes z = 3 / (1 / 2 + 1 / c), and each trip 16 + z / 2. */
    CHECK_NEAR(cell("out/base/sensitivity.csv", "ab,*", "per_capacity"), 20.0 / 3, 1e-7);
    CHECK_NEAR(cell("out/base/sensitivity.csv", "a2,*", "per_capacity"), 0, 0);
}

static void a_delay_formula_gives_the_same(void) {
    write_base_p();
    solve_into(write_edits("<period hours='2'/><scale-demand factor='2'/><sensitivity/>"
                           "<delay formula='time * (1 + flow / capacity)"
                           " + if(time gt 10 and time lt 15, 7, 0)'/>"),
               "out");
    CHECK_NEAR(cell("out/sensitivity.csv", "A,*", "per_capacity"), 2 * -30, 1e-6);
    /* The formula jumps just above this time, so only the slope below it counts. */
    CHECK_NEAR(cell("out/sensitivity.csv", "A,*", "per_free_flow_time"), 2 * 450, 1e-6);
}

static void one_sided_derivatives_are_named(void) {
    write_base(P_XML_PARTS, "1,2,100\n"); /* at which B is as quick as A, but empty */
    solve_into(write_edits("<sensitivity/>"), "tie");
    CHECK_TEXT(read_text("tie/one_sided.csv"), "link_id,cause\nB,tied_route\n");
    write_base(P_XML_PARTS, "1,2,99\n");
    solve_into(write_edits("<sensitivity/>"), "no_tie");
    CHECK_TEXT(read_text("no_tie/one_sided.csv"), "link_id,cause\n");
    solve_into(write_edits("<class name='van' demand='trips.csv' toll-factor='3'/><sensitivity/>"),
               "classes");
    CHECK_TEXT(read_text("classes/one_sided.csv"),
               "link_id,cause\nA,toll_factors\nB,toll_factors\n");
}

/* Cars weigh B and C each against A, and vans weigh them against each other. So no segment pair has
 * both classes, and yet a toll on B or C parts them. One on A does not. */
static void a_toll_parts_classes_that_share_no_segment_pair(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/>"
               "<link id='A' from='1' to='2' time='1' capacity='900'/>"
               "<link id='B' from='1' to='2' time='1' capacity='200'/>"
               "<link id='C' from='1' to='2' time='1' capacity='100'/>",
               "1,2,2000\n");
    solve_into(write_edits("<class name='van' demand='trips.csv' scale='0.05' toll-factor='3'/>"
                           "<close link='A' class='van'/><sensitivity/>"),
               "out");
    CHECK_TEXT(read_text("out/one_sided.csv"), "link_id,cause\nB,toll_factors\nC,toll_factors\n");
}

static void what_has_no_derivative_is_refused(void) {
    write_base_p();
    CHECK_CONTAINS(refusal_of(write_edits("<solver method='fw'/><sensitivity/>")),
                   "derivatives need routes, which the method fw does not keep");
    wd_log *log = wd_log_create(NULL, NULL);
    wd_workspace *workspace = solved_file("base.xml");
    wd_gradient *gradient = NULL;
    double values[2] = {1, NAN};
    CHECK(wd_workspace_differentiate(workspace, values, 2, &gradient, log) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(log), "link B is nan");
    CHECK(wd_workspace_differentiate(workspace, values, 1, &gradient, log) == WD_ERROR_INPUT);
    CHECK(!gradient);
    REQUIRE(wd_workspace_differentiate_total_time(workspace, &gradient, log) == WD_OK);
    CHECK(wd_gradient_get_link_values(gradient, WD_LINK_LENGTH, values, 2, log) == WD_ERROR_INPUT);
    REQUIRE(wd_workspace_solve(workspace, log) == WD_OK);
    CHECK(wd_gradient_get_costs(gradient, WD_ALL_CLASSES, values, 2, log) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(log), "solved again");
    wd_gradient_destroy(gradient);
    wd_workspace_destroy(workspace);
    wd_log_destroy(log);
}

typedef enum {
    TOTAL_TIME,
    OF_TOTAL_FLOWS,
    OF_CLASS_FLOWS,
    FUNCTION_KINDS
} function_kind;

/* A random scenario, and a function of its equilibrium: total time, or a random linear one. */
typedef struct {
    wd_workspace *workspace;
    generator random;
    function_kind kind;
    size_t links;
    size_t classes;
    double weights[ROOM];
    size_t compared; /* over all seeds, as is the next */
    size_t passed_over;
} trial;

static double function_value(const trial *self) {
    REQUIRE(wd_workspace_solve(self->workspace, NULL) == WD_OK);
    if (self->kind == TOTAL_TIME) {
        return wd_workspace_summary(self->workspace)->total_time;
    }
    double sum = 0;
    double flows[ROOM];
    for (size_t i = 0; i < (self->kind == OF_CLASS_FLOWS ? self->classes : 1); i++) {
        REQUIRE(wd_workspace_get_flows(self->workspace,
                                       self->kind == OF_CLASS_FLOWS ? i : WD_ALL_CLASSES, flows,
                                       self->links, NULL) == WD_OK);
        for (size_t link = 0; link < self->links; link++) {
            sum += self->weights[i * self->links + link] * flows[link];
        }
    }
    return sum;
}

static wd_gradient *function_gradient(const trial *self) {
    wd_gradient *gradient = NULL;
    REQUIRE(wd_workspace_solve(self->workspace, NULL) == WD_OK);
    wd_status status = WD_OK;
    if (self->kind == TOTAL_TIME) {
        status = wd_workspace_differentiate_total_time(self->workspace, &gradient, NULL);
    } else if (self->kind == OF_TOTAL_FLOWS) {
        status = wd_workspace_differentiate(self->workspace, self->weights, self->links, &gradient,
                                            NULL);
    } else {
        status = wd_workspace_differentiate_by_class(self->workspace, self->weights,
                                                     self->classes * self->links, &gradient, NULL);
    }
    REQUIRE(status == WD_OK);
    return gradient;
}

/* One array of inputs: a property of the links, or with a negative one, a class's trips. */
typedef struct {
    int property;
    size_t class_index;
    size_t count;
    double values[ROOM];
    double direction[ROOM];
} inputs;

static double value_after(const trial *self, const inputs *start, double step) {
    double values[ROOM];
    for (size_t i = 0; i < start->count; i++) {
        values[i] = start->values[i] + step * start->direction[i];
    }
    REQUIRE((start->property < 0
                 ? wd_workspace_set_trips(self->workspace, start->class_index, values, start->count,
                                          NULL)
                 : wd_workspace_set_link_values(self->workspace, (wd_link_property)start->property,
                                                values, start->count, NULL)) == WD_OK);
    return function_value(self);
}

/* Reads the inputs and the derivatives by them. Those by the tolls of one-sided links become NaN.
 */
static void read_inputs(const trial *self, inputs *start, double *derivatives) {
    wd_gradient *gradient = function_gradient(self);
    if (start->property < 0) {
        REQUIRE(wd_workspace_get_trips(self->workspace, start->class_index, start->values,
                                       start->count, NULL) == WD_OK);
        REQUIRE(wd_gradient_get_trips(gradient, start->class_index, derivatives, start->count,
                                      NULL) == WD_OK);
    } else {
        wd_link_property property = (wd_link_property)start->property;
        unsigned causes[ROOM];
        REQUIRE(wd_workspace_get_link_values(self->workspace, property, start->values, start->count,
                                             NULL) == WD_OK);
        REQUIRE(wd_gradient_get_link_values(gradient, property, derivatives, start->count, NULL) ==
                WD_OK);
        REQUIRE(wd_gradient_get_one_sided(gradient, causes, start->count, NULL) == WD_OK);
        for (size_t i = 0; i < start->count; i++) {
            CHECK(isfinite(derivatives[i]));
            derivatives[i] = property == WD_LINK_TOLL && causes[i] ? NAN : derivatives[i];
        }
    }
    wd_gradient_destroy(gradient);
}

/* Compares the derivative along a random direction with a central difference. Where the differences
 * to the two sides disagree, a route enters or leaves within the step, and nothing is compared; nor
 * is it after a solve that is inexact. */
static void check_direction(trial *self, inputs *start) {
    static const double STEP = 1e-4;
    double derivatives[ROOM];
    read_inputs(self, start, derivatives);
    double predicted = 0;
    double size = 0;
    for (size_t i = 0; i < start->count; i++) {
        bool moves = isfinite(start->values[i]) && !isnan(derivatives[i]);
        start->direction[i] = moves ? start->values[i] * random_between(&self->random, -1, 1) : 0;
        predicted += moves ? start->direction[i] * derivatives[i] : 0;
        size += moves ? fabs(start->direction[i] * derivatives[i]) : 0;
    }
    double below = value_after(self, start, -STEP);
    double above = value_after(self, start, STEP);
    double at = value_after(self, start, 0);
    /* Class flows are proportional to about seven digits, and the rest is exact to twelve. */
    double noise = (self->classes > 1 ? 3e-8 : 1e-11) * (fabs(at) + 1000) / STEP;
    double bend = fabs(above - 2 * at + below) / STEP;
    const wd_summary *summary = wd_workspace_summary(self->workspace);
    if (bend > 1e-2 * size + noise || summary->relative_gap > 1e-12 ||
        summary->proportionality > 1e-2) {
        self->passed_over++;
        return;
    }
    self->compared++;
    CHECK_NEAR(predicted, (above - below) / (2 * STEP), 1e-5 * size + bend / 2 + noise);
}

static void check_scenario(trial *self, unsigned seed) {
    static const int PROPERTIES[] = {WD_LINK_TIME, WD_LINK_CAPACITY, WD_LINK_TOLL, WD_LINK_PRELOAD,
                                     -1};
    wd_scenario *scenario = random_scenario(seed, 12);
    self->random = (generator){seed};
    self->kind = (function_kind)(seed % FUNCTION_KINDS);
    self->links = wd_network_link_count(wd_scenario_network(scenario));
    for (self->classes = 0; wd_scenario_class_name(scenario, self->classes);) {
        self->classes++;
    }
    REQUIRE(self->classes * self->links <= ROOM);
    for (size_t i = 0; i < ROOM; i++) {
        self->weights[i] = random_between(&self->random, -1, 1);
    }
    self->workspace = solved(scenario);
    size_t zones = wd_workspace_zone_count(self->workspace);
    for (size_t i = 0; i < COUNT(PROPERTIES); i++) {
        test_context("seed %u, property %d", seed, PROPERTIES[i]);
        inputs start = {.property = PROPERTIES[i],
                        .class_index = seed / FUNCTION_KINDS % self->classes,
                        .count = PROPERTIES[i] < 0 ? zones * zones : self->links};
        check_direction(self, &start);
    }
    wd_workspace_destroy(self->workspace);
}

static void random_scenarios_match_finite_differences(void) {
    trial self = {0};
    for (unsigned seed = 1; seed <= seed_count(90); seed++) {
        check_scenario(&self, seed);
    }
    CHECK(self.compared > 8 * self.passed_over);
}

static void threads_do_not_change_a_bit(void) {
    for (int threads = 1; threads <= 3; threads += 2) {
        REQUIRE(run_command(format_text("wardrop run '" SOURCE_DIR "/networks/city/base.xml' -o "
                                        "t%d --threads %d --sensitivity --no-report",
                                        threads, threads))
                    .status == 0);
    }
    CHECK(cell("t1/base/sensitivity.csv", "*,-[1-9]*,*,*", "per_capacity") < 0);
    CHECK(run_command("cmp t1/base/sensitivity.csv t3/base/sensitivity.csv").status == 0);
}

TESTS(TEST(two_roads_by_hand), TEST(widening_a_shortcut_does_harm),
      TEST(a_delay_formula_gives_the_same), TEST(one_sided_derivatives_are_named),
      TEST(a_toll_parts_classes_that_share_no_segment_pair),
      TEST(what_has_no_derivative_is_refused), TEST(random_scenarios_match_finite_differences),
      TEST(threads_do_not_change_a_bit));
