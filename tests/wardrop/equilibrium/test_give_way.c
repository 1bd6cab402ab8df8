/* Give-way junctions and the junction functions. Times and gaps are worked out anew here, from the
 * textbook forms of the delays and the flows of the result. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* Flows are per hour, gaps in seconds, and these three return minutes. */
static double queueing_delay(double flow, double capacity, double hours, double randomness) {
    double x = flow / capacity;
    return 15 * hours * (x - 1 + sqrt((x - 1) * (x - 1) + randomness * x / (capacity * hours)));
}

static double priority_delay(double flow, double opposing, double gap, double follow_up,
                             double hours) {
    double capacity = fmax(50, 3600 / follow_up * exp(-opposing / 3600 * (gap - follow_up / 2)));
    return 60 / capacity + queueing_delay(flow, capacity, hours, 8);
}

static double signal_delay(double flow, double saturation, double cycle, double green,
                           double hours) {
    double share = green / cycle;
    double capacity = saturation * share;
    double uniform = 0.5 * cycle * pow(1 - share, 2) / (1 - share * fmin(flow / capacity, 1));
    return uniform / 60 + queueing_delay(flow, capacity, hours, 4);
}

static double time_of(plan self, size_t link) {
    return wd_result_link(self.study->result, link)->time;
}

enum {
    MAJOR,
    MINOR
};

/* 600 trips come by the major road. 500 others give way to them, or take a bypass. */
static void write_junction(void) {
    write_base(
        "<node id='1'/><node id='2'/><node id='3'/><node id='4'/>"
        "<link id='major' from='1' to='4' time='0.75' capacity='1000' a='0.1' b='1.5' type='1'/>"
        "<link id='minor' from='2' to='4' time='0.75' capacity='400' type='0'/>"
        "<link id='on' from='4' to='3' time='1' capacity='none' type='2'/>"
        "<link id='bypass' from='2' to='3' time='5.25' capacity='none' type='2'/>",
        "1,3,600\n2,3,500\n");
}

#define RULE "<give-way where='type == 0' to='type == 1'/>"
#define SOFT_DELAY                                                                                \
    "<delay type='0' formula='time + log(1 + exp(0.8 * (flow / capacity + opposing_ratio - 1))) " \
    "/ 0.2'/>"

/* The minor road must take 4.25 minutes. */
static double minor_flow_at(double opposing_ratio) {
    return 400 * (1 + log(exp(0.7) - 1) / 0.8 - opposing_ratio);
}

static void every_method_finds_the_equilibrium_that_is_known_by_hand(void) {
    write_junction();
    for (int method = 0; method < METHOD_COUNT; method++) {
        bool is_default = method == WD_METHOD_BLOCK_PAIRWISE;
        plan self = plan_read(
            write_edits(format_text(RULE SOFT_DELAY "<solver method='%s' gap='%g'/>",
                                    wd_method_name((wd_method)method), is_default ? 1e-13 : 1e-5)));
        const wd_summary *summary = plan_solve(self, NULL);
        CHECK_NEAR(study_flow(self.study, MINOR), minor_flow_at(0.6), is_default ? 1e-8 : 0.1);
        CHECK_NEAR(summary->total_time, 3695.914110, is_default ? 1e-6 : 0.1);
        CHECK(isnan(summary->objective));
        CHECK_TEXT(self.study->warnings, "");
        plan_destroy(self);
    }
}

static void the_opposing_flow_follows_the_edits(void) {
    const struct {
        const char *edits;
        double ratio;
    } CASES[] = {
        {RULE, 0.6}, /* a rule that is given twice counts once */
        {"<give-way where='type == 0' to='type == 1' to-onto='1'/>", 0.6},
        {"<set link='major' preload='100'/>", 0.7},
        {"<scale link='major' capacity='2'/>", 0.3},
        {"<set link='major' preload='100'/><close link='major'/><solver drop-unreachable='true'/>",
         0},
        {"<give-way where='type == 0' clear='true'/>", 0}};
    write_junction();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(write_edits(format_text(RULE SOFT_DELAY "%s", CASES[i].edits)));
        plan_solve(self, NULL);
        CHECK_NEAR(study_flow(self.study, MINOR), minor_flow_at(CASES[i].ratio), 1e-6);
        plan_destroy(self);
    }
}

static void a_workspace_follows_new_capacities_and_goes_back(void) {
    write_junction();
    plan self = plan_read(write_edits(RULE SOFT_DELAY));
    wd_log *log = self.study->log;
    wd_workspace *workspace = NULL;
    wd_checkpoint *checkpoint = NULL;
    double values[4];
    REQUIRE(wd_workspace_create(self.scenario, &workspace, log) == WD_OK);
    self.scenario = NULL;
    REQUIRE(wd_workspace_solve(workspace, log) == WD_OK);
    REQUIRE(wd_workspace_save(workspace, &checkpoint, log) == WD_OK);
    REQUIRE(wd_workspace_get_link_values(workspace, WD_LINK_CAPACITY, values, 4, log) == WD_OK);
    values[MAJOR] = 1500;
    REQUIRE(wd_workspace_set_link_values(workspace, WD_LINK_CAPACITY, values, 4, log) == WD_OK);
    for (int restored = 0; restored < 2; restored++) {
        REQUIRE(wd_workspace_solve(workspace, log) == WD_OK);
        REQUIRE(wd_workspace_get_flows(workspace, 0, values, 4, log) == WD_OK);
        CHECK_NEAR(values[MINOR], minor_flow_at(restored ? 0.6 : 0.4), 1e-6);
        CHECK(wd_workspace_summary(workspace)->warm_started);
        REQUIRE(wd_workspace_restore(workspace, checkpoint, log) == WD_OK);
    }
    wd_checkpoint_destroy(checkpoint);
    wd_workspace_destroy(workspace);
    plan_destroy(self);
}

static void a_soft_maximum_does_not_overflow(void) {
    static const char *const SUMS[] = {"1 + exp(1000 * opposing)", "exp(1000 * opposing) + 1",
                                       "1 + exp(6e5)"};
    write_junction();
    for (size_t i = 0; i < COUNT(SUMS); i++) {
        plan self = plan_read(write_edits(
            format_text(RULE "<delay type='0' formula='log(%s) / 1e6 + flow / 100'/>", SUMS[i])));
        plan_solve(self, NULL);
        CHECK_NEAR(study_flow(self.study, MINOR), 365, 1e-7);
        plan_destroy(self);
    }
}

enum {
    SIDE = 4,
    NODES = SIDE * SIDE,
    LINKS = 4 * SIDE * (SIDE - 1)
};

static const double HOURS = 2;

/* A grid whose links have priority, give way, or have a signal, by their `type` from 0 to 2. */
typedef struct {
    struct {
        int from;
        int to;
        int type;
        double time;
        double preload;
    } links[LINKS];
    double trips[NODES][NODES]; /* of cars, and a fifth as many trucks of 2.5 PCE */
} town;

static void write_town(town *self, generator *random) {
    const char *parts = "";
    const char *rows = "";
    int count = 0;
    for (int from = 0; from < NODES; from++) {
        parts = format_text("<node id='%d'/>%s", from, parts);
        for (int to = 0; to < NODES; to++) {
            self->trips[from][to] = from == to ? 0 : random_below(random, 80);
            rows = from == to ? rows
                              : format_text("%s%d,%d,%g\n", rows, from, to, self->trips[from][to]);
            if (abs(from / SIDE - to / SIDE) + abs(from % SIDE - to % SIDE) != 1) {
                continue;
            }
            self->links[count].from = from;
            self->links[count].to = to;
            self->links[count].type = random_below(random, 3);
            self->links[count].time = 1 + random_below(random, 8) / 4.0;
            self->links[count].preload = random_below(random, 100);
            parts = format_text("%s<link id='%d' from='%d' to='%d' type='%d' time='%g' "
                                "preload='%g' capacity='1200'/>",
                                parts, count, from, to, self->links[count].type,
                                self->links[count].time, self->links[count].preload);
            count++;
        }
    }
    write_base(parts, rows);
}

static double true_time(const town *self, const double *flows, int link) {
    double opposing = 0;
    for (int other = 0; other < LINKS; other++) {
        bool opposes =
            self->links[other].to == self->links[link].to && self->links[other].type == 0;
        opposing += opposes ? (flows[other] + self->links[other].preload) / HOURS : 0;
    }
    double flow = (flows[link] + self->links[link].preload) / HOURS;
    double time = self->links[link].time;
    switch (self->links[link].type) {
    case 0:
        return time * (1 + 0.15 * pow(flow / 1200, 4));
    case 1:
        return time + priority_delay(flow, opposing, 4 + time, 4, HOURS);
    default:
        return time + signal_delay(flow, 1200, 60, 10 * time, HOURS);
    }
}

/* The cost of all trips by their shortest paths, in PCE, by Floyd and Warshall's method. */
static double least_cost(const town *self, const double *times) {
    double distance[NODES][NODES];
    for (int i = 0; i < NODES * NODES; i++) {
        distance[i / NODES][i % NODES] = i / NODES == i % NODES ? 0 : INFINITY;
    }
    for (int link = 0; link < LINKS; link++) {
        distance[self->links[link].from][self->links[link].to] = times[link];
    }
    for (int via = 0; via < NODES; via++) {
        for (int i = 0; i < NODES * NODES; i++) {
            double *direct = &distance[i / NODES][i % NODES];
            *direct = fmin(*direct, distance[i / NODES][via] + distance[via][i % NODES]);
        }
    }
    double cost = 0;
    for (int i = 0; i < NODES * NODES; i++) {
        cost += 1.5 * self->trips[i / NODES][i % NODES] * distance[i / NODES][i % NODES];
    }
    return cost;
}

static void random_towns_reach_their_true_gap(void) {
    for (uint64_t seed = 1; seed <= 40; seed++) {
        town made;
        write_town(&made, &(generator){seed});
        plan self = plan_read(write_edits(
            "<class name='truck' demand='trips.csv' scale='0.2' pce='2.5'/><period hours='2'/>"
            "<give-way where='type == 1' to='type == 0'/><solver gap='1e-10'/>"
            "<delay type='1' function='priority' critical-gap='4 + time'/>"
            "<delay type='2' function='signal' cycle='60' green='10 * time'/>"));
        test_context("seed %d", (int)seed);
        CHECK_AT_MOST(plan_solve(self, NULL)->imbalance, 1e-7);
        double flows[LINKS];
        double times[LINKS];
        double cost = 0;
        for (size_t link = 0; link < LINKS; link++) {
            flows[link] = study_flow(self.study, link);
        }
        for (int link = 0; link < LINKS; link++) {
            times[link] = true_time(&made, flows, link);
            CHECK_NEAR(time_of(self, (size_t)link), times[link], 1e-11 * times[link]);
            cost += flows[link] * times[link];
        }
        CHECK_NEAR(1 - least_cost(&made, times) / cost, 0, 1.01e-10);
        plan_destroy(self);
    }
}

/* From the west, 400 go straight on and 200 turn south. 150 from the south turn east. */
static void write_t_junction(void) {
    write_base("<node id='w'/><node id='e'/><node id='s'/><node id='x'/>"
               "<link id='wx' from='w' to='x' time='1' capacity='none'/>"
               "<link id='xe' from='x' to='e' time='1' capacity='none'/>"
               "<link id='xs' from='x' to='s' time='1' capacity='none'/>"
               "<link id='sx' from='s' to='x' time='1' capacity='none'/>",
               "w,e,400\nw,s,200\ns,e,150\n");
    write_text("turns.csv", "from,via,to,critical_gap,penalty\ns,x,e,5,\nw,x,s,,0\n");
    write_text("signals.csv", "from,via,to,green,saturation_flow\ns,x,e,20,1700\n");
}

#define FROM_SOUTH "<give-way where=\"id == 'sx'\" to=\"id == 'wx'\" "

static void turns_and_links_give_way_to_each_other(void) {
    const struct {
        const char *edits;
        double delay;
    } CASES[] = {
        {FROM_SOUTH "function='priority'/>", priority_delay(150, 600, 6.5, 4, 1)},
        {FROM_SOUTH "to-onto=\"id == 'xe'\" function='priority' follow-up='3'/>",
         priority_delay(150, 400, 6.5, 3, 1)},
        {FROM_SOUTH "onto=\"id == 'xe'\"/><turn from='sx' to='xe' function='priority'/>",
         priority_delay(150, 600, 6.5, 4, 1)},
        {FROM_SOUTH "onto=\"id == 'xe'\" to-onto=\"id == 'xs'\"/><turns file='turns.csv' "
                    "function='priority'/>",
         priority_delay(150, 200, 5, 4, 1)},
        {FROM_SOUTH "function='priority' critical-gap='60'/>", priority_delay(150, 600, 60, 4, 1)},
        {FROM_SOUTH "formula='time + opposing / 100'/>", 6},
        {FROM_SOUTH "formula='opposing'/>", 599},
        {"<turns file='signals.csv' function='signal' cycle='80'/>",
         signal_delay(150, 1700, 80, 20, 1)},
        {"<turn from='sx' to='xe' function='signal' capacity='200'/>",
         signal_delay(150, 200, 90, 45, 1)},
        {"<close link='sx'/><link id='new' from='s' to='x' time='1' capacity='900' "
         "function='signal' green='90'/>",
         signal_delay(150, 900, 90, 90, 1)}};
    write_t_junction();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(write_edits(format_text("%s<skims/>", CASES[i].edits)));
        CHECK_NEAR(plan_solve(self, NULL)->total_time, 1500 + 150 * CASES[i].delay, 1e-8);
        plan_destroy(self);
    }
}

/* Each of two origins has a road that gives way to one of the other's, and a road of fixed time.
 * Where one origin takes its first road, the other leaves its second, and so round. */
static const char *write_rivals(const char *formula, double fixed_time) {
    write_base(format_text("<node id='o'/><node id='p'/><node id='d'/>"
                           "<link id='1' from='o' to='d' time='1' capacity='1000' formula='%s'/>"
                           "<link id='2' from='o' to='d' time='%g' capacity='none'/>"
                           "<link id='3' from='p' to='d' time='%g' capacity='none'/>"
                           "<link id='4' from='p' to='d' time='1' capacity='1000' formula='%s'/>",
                           formula, fixed_time, fixed_time, formula),
               "o,d,1000\np,d,1000\n");
    return write_edits("<give-way where='id == 1' to='id == 3'/><give-way where='id == 4' to='id "
                       "== 1'/><solver gap='1e-9'/>");
}

/* With x on link 1 and y on link 4, in thousands: x + k (1 - y) = y + k x = 0.45 (1 + k). */
static void swings_are_damped(void) {
    for (int k = 1; k <= 3; k += 2) {
        plan self = plan_read(
            write_rivals(format_text("1 + (flow + %d * opposing) / 1000", k), 1 + 0.45 * (1 + k)));
        plan_solve(self, NULL);
        double x = (0.45 * (1 + k) * (1 + k) - k) / (1 + k * k);
        CHECK_NEAR(study_flow(self.study, 0), 1000 * x, 1e-4);
        plan_destroy(self);
    }
}

static void a_run_without_an_equilibrium_does_not_settle(void) {
    write_rivals("1 + flow / 1000 + 10 * (opposing gt 500)", 5);
    outcome run = run_command("wardrop run edit.xml -o out");
    CHECK(run.status == 3);
    CHECK_CONTAINS(run.errors, "the flows at give-way junctions did not settle");
    CHECK_CONTAINS(run.output, "none, as junctions give way; there may be other equilibria");
    const char *summary = read_text("out/edit/summary.json");
    CHECK_CONTAINS(summary, "\"status\": \"stalled\"");
    CHECK_CONTAINS(summary, "\"objective\": null");
    CHECK_CONTAINS(summary, "\"may_have_other_equilibria\": true");
    CHECK(json_number(summary, "relative_gap") > 0.01);
}

static void sweeps_start_warm_and_skims_have_the_true_costs(void) {
    write_junction();
    write_edits("<sweep name='load' values='0 200'/>" RULE SOFT_DELAY
                "<set link='major' preload='{load}'/><skims/>");
    CHECK(
        run_command("wardrop run edit.xml -o out && cat out/*/*200/links.csv > last.csv").status ==
        0);
    CHECK_NEAR(cell("last.csv", "minor,*", "flow"), minor_flow_at(0.8), 1e-6);
    CHECK_NEAR(cell("last.csv", "minor,*", "time"), 4.25, 1e-9);
    CHECK(
        run_command("cat out/*/*200/skims.csv > skims.csv && cat out/*/*200/summary.json").status ==
        0);
    CHECK_CONTAINS(read_text("stdout.txt"), "\"warm_started\": true");
    CHECK_NEAR(cell("skims.csv", "car,2,3,*", "time"), 5.25, 1e-9);
}

static void rules_and_formulas_that_miss_each_other_are_warned_of(void) {
    static const char *const CASES[][2] = {
        {RULE, "whose delay ignores the opposing flow: 1, such as minor"},
        {SOFT_DELAY, "that give way to nothing: 1, such as minor"},
        {"<give-way where='type == 0' to='type == 2'/>", "nothing gives way by this <give-way>"},
        {"<link id='free' from='1' to='4' time='9' capacity='none' type='1'/>" RULE SOFT_DELAY,
         "adds nothing to opposing_ratio"},
        {"<attribute name='Opposing' value='1'/>" RULE "<delay type='0' formula='opposing'/>",
         "write [Opposing] for the column"}};
    write_junction();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(write_edits(CASES[i][0]));
        plan_solve(self, NULL);
        CHECK_CONTAINS(self.study->warnings, CASES[i][1]);
        CHECK_CONTAINS(run_command("wardrop check edit.xml 2>&1").output, CASES[i][1]);
        plan_destroy(self);
    }
}

/* More trips than the scenario's own make the solver set up the delays again. */
static void induced_trips_do_not_repeat_a_warning(void) {
    write_junction();
    plan self =
        plan_read(write_edits(RULE "<elastic elasticity='-1'/><set link='on' time='0.1'/>"));
    CHECK(plan_solve(self, NULL)->trips_assigned > 1100);
    const char *first = strstr(self.study->warnings, "ignores the opposing flow: 1,");
    REQUIRE(first != NULL);
    CHECK(!strstr(first + 1, "ignores the opposing flow"));
    plan_destroy(self);
}

static void what_has_no_meaning_is_refused(void) {
    static const char *const CASES[][2] = {
        {"<solver objective='system'/>", "a system optimum cannot be found yet under <give-way>"},
        {"<sensitivity/>", "has no derivative yet under <give-way>"},
        {"<subarea link='minor'/>", "<subarea> would lose who yields to whom"},
        {"<give-way where='1' to='1' class='car'/>", "cannot have a class"},
        {"<give-way where='1'/>", "needs to"},
        {"<give-way where='1' to='kind'/>", "kind"},
        {"<give-way where='1' to='1' onto='1' function='priority'/>", "only to whole links"},
        {"<node-delay node='4' time='1' capacity='9'/><give-way where='1' to='1' onto='1'/>",
         "<give-way> for its turns"},
        {"<delay type='0' formula='1 - opposing_ratio'/>", "opposing_ratio is 1.1"},
        {"<delay type='0' formula='(1 + flow) / exp(-opposing)'/>", "no finite time"},
        {"<delay type='0' function='priority' critical-gap='1'/>", "at least half of follow-up"},
        {"<delay type='0' function='priority' follow-up='0'/>", "follow-up"},
        {"<delay type='0' function='priority' a='1'/>", "priority has no parameter a"},
        {"<delay type='0' function='priority' green='1'/>", "only for function=\"signal\""},
        {"<delay type='0' function='signal' green='91'/>", "link minor: green must not be longer"},
        {"<delay link='on' function='signal'/>", "needs a saturation-flow"}};
    write_junction();
    for (size_t i = 0; i < COUNT(CASES); i++) {
        CHECK_CONTAINS(refusal_of(write_edits(format_text(RULE SOFT_DELAY "%s", CASES[i][0]))),
                       CASES[i][1]);
    }
    static const char *const COMMANDS[] = {"baseline", "estimate", "optimise"};
    write_edits(RULE SOFT_DELAY "<decide link='major' what='toll' max='1'/>");
    for (size_t i = 0; i < COUNT(COMMANDS); i++) {
        outcome run = run_command(format_text("wardrop %s edit.xml -o out", COMMANDS[i]));
        CHECK(run.status != 0);
        CHECK_CONTAINS(run.errors, "under <give-way>");
    }
}

TESTS(TEST(every_method_finds_the_equilibrium_that_is_known_by_hand),
      TEST(the_opposing_flow_follows_the_edits),
      TEST(a_workspace_follows_new_capacities_and_goes_back),
      TEST(a_soft_maximum_does_not_overflow), TEST(random_towns_reach_their_true_gap),
      TEST(turns_and_links_give_way_to_each_other), TEST(swings_are_damped),
      TEST(a_run_without_an_equilibrium_does_not_settle),
      TEST(sweeps_start_warm_and_skims_have_the_true_costs),
      TEST(rules_and_formulas_that_miss_each_other_are_warned_of),
      TEST(induced_trips_do_not_repeat_a_warning), TEST(what_has_no_meaning_is_refused));
