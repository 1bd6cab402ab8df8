/* Matrix estimation, on cases that can be worked out by hand and on seeded random scenarios. */
#include <math.h>

#include "helpers/files.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/counts.h"
#include "model/trip_matrix.h"

enum {
    MAX_ZONES = 32,
    MAX_CELLS = MAX_ZONES * MAX_ZONES
};

static const wd_estimation *estimate(plan self) {
    wd_result_destroy(self.study->result);
    wd_status status = wd_scenario_estimate(self.scenario, &self.study->result, self.study->log);
    test_check(status == WD_OK, __FILE__, __LINE__, "%s", wd_log_error(self.study->log));
    REQUIRE(status == WD_OK);
    return wd_result_estimation(self.study->result);
}

static plan plan_with(const char *counts, const char *elements) {
    write_text("counts.csv", counts);
    plan self = plan_read(write_edits(format_text("%s<counts file='counts.csv'/>", elements)));
    wd_scenario_settings(self.scenario)->threads = 1;
    return self;
}

/* Estimates on top of base.xml, writes the result to "out", and returns the total of the trips. */
static double estimated_trips(const char *counts, const char *elements) {
    plan self = plan_with(counts, elements);
    double trips = estimate(self)->trips_after;
    CHECK(wd_result_search(self.study->result)->outcome == WD_OUTCOME_CONVERGED);
    plan_write(self, "out");
    plan_destroy(self);
    return trips;
}

/* Returns the number of zones. */
static size_t read_estimate(plan self, const char *class_name, double *cells) {
    wd_tables *tables = NULL;
    REQUIRE(wd_result_tables(self.study->result, &tables, NULL) == WD_OK);
    const wd_data_matrix *matrix = wd_tables_find_matrix(tables, "demand", class_name);
    REQUIRE(matrix && matrix->zones->count <= MAX_ZONES);
    size_t zones = matrix->zones->count;
    REQUIRE(wd_data_matrix_read(matrix, cells, zones * zones, NULL) == WD_OK);
    wd_tables_destroy(tables);
    return zones;
}

/* The manual's objective on net P with a count on A, where A takes half of every further trip. The
 * variance of the one cell is the sum of those of its four factors. */
static double objective_on_p(double trips, double count, double fit) {
    double change = log(trips / 300);
    double error = (trips + 100) / 2 - count;
    return change * change / (2 * (0.04 + 0.01 + 0.01 + 0.09)) +
           fit * 2.5 * log1p(error * error / (9 * count));
}

/* With routes held fixed, A would take two thirds, and the search would end elsewhere. */
static void the_estimate_is_the_optimum(void) {
    static const double FITS[] = {0.05, 1, 100};
    write_base_p();
    for (size_t i = 0; i < COUNT(FITS); i++) {
        double best = 300;
        for (int step = 0; step < 20000; step++) {
            double trips = 300 + step / 100.0;
            if (objective_on_p(trips, 250, FITS[i]) < objective_on_p(best, 250, FITS[i])) {
                best = trips;
            }
        }
        const char *element = format_text("<estimate fit='%g'/>", FITS[i]);
        CHECK_NEAR(estimated_trips("link_id,count\nA,250\n", element), best, 0.5);
        CHECK_NEAR(estimated_trips(format_text("link_id,count,weight\nA,250,%g\n", FITS[i]), ""),
                   best, 0.5);
    }
    CHECK_NEAR(estimated_trips("link_id,count\nA,200\nB,100\n", ""), 300, 1e-3);
}

static void a_dirty_count_loses_its_pull(void) {
    write_base_p();
    double clean = estimated_trips("link_id,count\nA,250\nB,150\n", "");
    CHECK_NEAR(estimated_trips("link_id,count\nA,250\nB,150\nA,2500\n", ""), clean, 3);
    CHECK_TEXT(cell_text("out/count_conflicts.csv", "*,2500,*", "side"), "high");
    CHECK_CONTAINS(read_text("out/summary.json"), "no trips can meet");
}

static void a_prior_of_another_size_is_scaled(void) {
    write_base_p();
    const char *counts = "link_id,count,weight\nA,2050,10\nB,1950,10\n";
    CHECK_NEAR(estimated_trips(counts, ""), 4000, 100);
    CHECK_NEAR(estimated_trips(counts, "<scale-demand factor='200'/>"), 4000, 100);
}

/* Zones 1 and 2 lead to junction 5, and that to zones 3 and 4. Nothing leads to zone 1. */
static void write_crossing(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/><node id='3' zone='true'/>"
               "<node id='4' zone='true'/><node id='5'/>"
               "<link id='a' from='1' to='5' time='1' capacity='900' length='1'/>"
               "<link id='b' from='2' to='5' time='1' capacity='900' length='2'/>"
               "<link id='c' from='5' to='3' time='1' capacity='900' length='3'/>"
               "<link id='d' from='5' to='4' time='1' capacity='900' length='7'/>",
               "1,3,400\n1,4,200\n2,3,300\n1,1,50\n");
}

static void turns_classes_and_screenlines_are_met(void) {
    write_crossing();
    plan self = plan_with("link_id,from,via,to,screenline,class,count\n"
                          ",1,5,3,,car,500\n,1,5,4,,car,150\nd,,,,,truck,60\nb,,,,,truck,90\n"
                          "a,,,,in,,\nb,,,,in,,\n,,,,in,car,1000\n,,,,in,,1270\n",
                          "<class name='truck' demand='trips.csv' pce='2.5' scale='0.25'/>"
                          "<estimate fit='1000'/>");
    double cars[MAX_CELLS];
    double trucks[MAX_CELLS];
    CHECK(estimate(self)->used_after->count == 6);
    REQUIRE(read_estimate(self, "car", cars) == 4 && read_estimate(self, "truck", trucks) == 4);
    const double found[] = {cars[2], cars[3], cars[6], trucks[2], trucks[3], trucks[6]};
    const double expected[] = {500, 150, 350, 120, 60, 90};
    for (size_t i = 0; i < COUNT(found); i++) {
        CHECK_NEAR(found[i], expected[i], 1);
    }
    CHECK(cars[0] == 50 && cars[7] == 0);
    plan_write(self, "out");
    CHECK_NEAR(cell("out/estimation_counts.csv", "turn,1 > 5 > 3,car,*", "before"), 400, 1e-6);
    CHECK_NEAR(cell("out/estimation_counts.csv", "screenline,in,,*", "after"), 1270, 1);
    plan_destroy(self);
}

/* The cells go from 400, 200, 300 and 50 to 500, 100, 300 and 50. Their lengths are 4, 8 and 5. */
static void the_changes_are_reported(void) {
    write_crossing();
    plan self = plan_with("link_id,count\nb,300\nc,800\nd,100\n", "<estimate fit='1e5'/>");
    const wd_estimation *found = estimate(self);
    CHECK_NEAR(found->cells->slope, 86875.0 / 66875, 2e-3);
    CHECK_NEAR(found->cells->intercept, 237.5 * (1 - 86875.0 / 66875), 0.5);
    CHECK_NEAR(found->cells->r_squared, 86875.0 * 86875 / (66875.0 * 126875), 2e-3);
    CHECK_NEAR(found->origins->slope, 1, 2e-3);
    CHECK(!found->cells->within_limits && found->origins->within_limits &&
          !found->destinations->within_limits && !found->lengths_within_limits);
    CHECK_NEAR(found->mean_length_before, 4700.0 / 900, 1e-9);
    CHECK_NEAR(found->mean_length_after, 4300.0 / 900, 2e-3);
    CHECK_NEAR(found->length_deviation_before, sqrt(26700.0 / 900 - pow(4700.0 / 900, 2)), 1e-9);
    CHECK(found->trips_before == 950 && !found->held_out_before && !found->held_out_after);
    plan_write(self, "out");
    CHECK_NEAR(cell("out/trip_end_changes.csv", "car,3,*", "destinations_before"), 700, 0);
    CHECK_NEAR(cell("out/trip_end_changes.csv", "car,3,*", "destinations_after"), 800, 0.5);
    CHECK_NEAR(cell("out/trip_lengths.csv", "8,8.5,*", "before"), 200, 0);
    CHECK_NEAR(cell("out/trip_lengths.csv", "8,8.5,*", "after"), 100, 0.5);
    plan_destroy(self);
}

static void bounds_are_reached(void) {
    write_base_p();
    const char *high = "link_id,count,weight\nA,250,100\n";
    CHECK_NEAR(estimated_trips(high, "<estimate max-cell='1.1'/>"), 330, 0.3);
    CHECK_NEAR(estimated_trips(high, "<estimate max-trip-end='1.1'/>"), 330, 0.7);
    CHECK_NEAR(estimated_trips(high, "<estimate max-cell='1'/>"), 300, 0);
    CHECK_NEAR(estimated_trips(high, "<estimate min-cell='1'/>"), 400, 1);
    CHECK_NEAR(estimated_trips("link_id,count\nA,150\n", "<estimate min-cell='0.9'/>"), 270, 1);

    /* With every trip end fixed, a turn can still be met by exchanging trips. */
    write_crossing();
    write_text("trips.csv", "origin,destination,trips\n1,3,400\n1,4,200\n2,3,300\n2,4,300\n");
    const char *fixed = "<estimate min-trip-end='1' max-trip-end='1' fit='100'/>";
    CHECK_NEAR(estimated_trips("from,via,to,count\n1,5,4,260\n", fixed), 1200, 1e-6);
    CHECK_NEAR(cell("out/estimation_counts.csv", "turn,*", "after"), 260, 2);
}

/* A random scenario that has its own flows as counts on every link, and then other trips. */
static plan random_plan(unsigned seed) {
    plan self = {study_create(), random_scenario(seed, 14)};
    wd_scenario *scenario = self.scenario;
    REQUIRE(wd_scenario_run(scenario, NULL, &self.study->result, NULL) == WD_OK);
    for (size_t link = 0; link < scenario->network->links.count; link++) {
        wd_count count = wd_blank_count(WD_COUNTED_ONE_WAY);
        count.link = (int32_t)link;
        for (size_t i = 0; i < scenario->classes.count; i++) {
            count.count += plan_class_flow(self, i, link);
        }
        REQUIRE(WD_PUSH(scenario->counts, count));
    }
    REQUIRE(wd_scenario_edit(scenario,
                             "<scale-demand factor='0.8'/><scale-demand origin='Z0' factor='1.6'/>"
                             "<estimate fit='100'/>",
                             NULL) == WD_OK);
    return self;
}

static bool is_within(double value, double prior, double least, double most) {
    return value >= prior * least * (1 - 1e-9) && (value <= prior * most * (1 + 1e-9) || !value);
}

static void check_bounds(plan self) {
    const wd_estimate_settings *bounds = wd_scenario_estimate_settings(self.scenario);
    for (size_t i = 0; i < self.scenario->classes.count; i++) {
        double prior[MAX_CELLS];
        double trips[MAX_CELLS];
        double ends[2][2 * MAX_ZONES] = {0};
        size_t zones = read_estimate(self, wd_scenario_class_name(self.scenario, i), trips);
        REQUIRE(wd_scenario_get_trip_matrix(self.scenario, i, prior, NULL) == WD_OK);
        for (size_t at = 0; at < zones * zones; at++) {
            CHECK(is_within(trips[at], prior[at], bounds->min_cell, bounds->max_cell));
            CHECK((trips[at] == 0) == (prior[at] == 0));
            CHECK(at / zones != at % zones || trips[at] == prior[at]);
            ends[0][at / zones] += prior[at];
            ends[0][zones + at % zones] += prior[at];
            ends[1][at / zones] += trips[at];
            ends[1][zones + at % zones] += trips[at];
        }
        for (size_t at = 0; at < 2 * zones; at++) {
            CHECK(is_within(ends[1][at], ends[0][at], bounds->min_trip_end, bounds->max_trip_end));
        }
    }
}

static void random_scenarios_regain_their_flows(void) {
    for (unsigned seed = 1; seed <= 25; seed++) {
        plan self = random_plan(seed);
        const wd_estimation *found = estimate(self);
        if (found->used_before->rmse_percent > 5) {
            CHECK_AT_MOST(found->used_after->rmse_percent, found->used_before->rmse_percent / 4);
        }
        check_bounds(self);
        plan_destroy(self);
    }
}

static void random_scenarios_keep_their_bounds(void) {
    static const char *const BOUNDS[] = {
        "min-cell='0.9' max-cell='1.15'", "min-trip-end='0.95' max-trip-end='1.1'",
        "min-trip-end='1' max-trip-end='1' max-cell='1.2'", "min-cell='1' max-trip-end='1.05'"};
    for (unsigned seed = 1; seed <= 12; seed++) {
        plan self = random_plan(seed);
        const char *element = format_text("<estimate %s/>", BOUNDS[seed % COUNT(BOUNDS)]);
        REQUIRE(wd_scenario_edit(self.scenario, element, NULL) == WD_OK);
        const wd_estimation *found = estimate(self);
        CHECK_AT_MOST(found->used_after->rmse_percent, found->used_before->rmse_percent + 0.1);
        check_bounds(self);
        plan_destroy(self);
    }
}

/* Returns the place of the one count that was held out, among four. */
static int find_held_out(void) {
    int found = -1;
    for (int i = 0; i < 4; i++) {
        if (cell("out/estimation_counts.csv", format_text("link,%c,*", 'a' + i), "held_out") == 1) {
            CHECK(found < 0);
            found = i;
        }
    }
    REQUIRE(found >= 0);
    return found;
}

static void held_out_counts_take_no_part(void) {
    static const char FORM[] = "link_id,count\na,%d\nb,%d\nc,%d\nd,%d\n";
    unsigned drawn = 0;
    write_crossing();
    for (int seed = 0; seed < 6; seed++) {
        int counts[] = {700, 350, 800, 250};
        const char *element = format_text("<estimate holdout='0.25' seed='%d'/>", seed);
        double trips =
            estimated_trips(format_text(FORM, counts[0], counts[1], counts[2], counts[3]), element);
        int held_out = find_held_out();
        drawn |= 1U << held_out;
        counts[held_out] += 40;
        plan self =
            plan_with(format_text(FORM, counts[0], counts[1], counts[2], counts[3]), element);
        const wd_estimation *found = estimate(self);
        CHECK(found->trips_after == trips);
        CHECK(found->used_after->count == 3 && found->held_out_after->count == 1);
        CHECK_NEAR(found->held_out_after->slope,
                   plan_class_flow(self, 0, (size_t)held_out) / counts[held_out], 1e-9);
        plan_destroy(self);
    }
    CHECK((drawn & (drawn - 1)) != 0);
    estimated_trips("link_id,count,weight\na,700,1\nb,350,1\nc,800,0\nd,250,1\n", "");
    CHECK(find_held_out() == 2);
}

static bool runs_out(void *polls) {
    return (*(int *)polls)-- <= 0;
}

static void a_stopped_search_gives_its_best(void) {
    plan self = random_plan(3);
    wd_settings *settings = wd_scenario_settings(self.scenario);
    REQUIRE(wd_scenario_edit(self.scenario, "<estimate max-trip-end='1.1'/>", NULL) == WD_OK);
    double prior_error = estimate(self)->used_before->rmse_percent;
    double error = NAN;
    settings->interrupted = runs_out;
    for (int allowed = 0; allowed < 200; allowed += 1 + allowed / 4) {
        int polls = allowed;
        settings->callback_state = &polls;
        const wd_estimation *found = estimate(self);
        error = found->used_after->rmse_percent;
        CHECK(wd_result_search(self.study->result)->outcome == WD_OUTCOME_INTERRUPTED);
        CHECK(wd_result_summary(self.study->result)->outcome == WD_OUTCOME_CONVERGED);
        CHECK(found->used_before->rmse_percent == prior_error);
        check_bounds(self);
    }
    CHECK_AT_MOST(error, 0.9 * prior_error);
    settings->interrupted = NULL;
    settings->time_limit = 1e-9;
    const wd_estimation *found = estimate(self);
    CHECK(found->trips_after == found->trips_before);
    CHECK(wd_result_search(self.study->result)->outcome == WD_OUTCOME_TIME_LIMIT);
    plan_destroy(self);
}

static void what_cannot_be_estimated_is_refused(void) {
    static const char *const OF_FILES[][2] = {{"fit='0'", "fit is 0"},
                                              {"holdout='1'", "holdout is 1"},
                                              {"min-cell='1.1'", "min-cell is"},
                                              {"max-trip-end='0.1'", "max-trip-end is"},
                                              {"seed='1.5'", "seed is '1.5'"}};
    static const char *const OF_SEARCHES[][3] = {
        {"A,250,0", "", "weight 0"},
        {"A,250,1", "<estimate holdout='0.1'/>", "leaves none"},
        {"A,250,1", "<solver method='fw'/>", "block-pairwise"}};
    write_base_p();
    for (size_t i = 0; i < COUNT(OF_FILES); i++) {
        const char *refusal =
            refusal_of(write_edits(format_text("<estimate %s/>", OF_FILES[i][0])));
        CHECK_CONTAINS(refusal, "edit.xml:2");
        CHECK_CONTAINS(refusal, OF_FILES[i][1]);
    }
    for (size_t i = 0; i < COUNT(OF_SEARCHES); i++) {
        plan self = plan_with(format_text("link_id,count,weight\n%s\n", OF_SEARCHES[i][0]),
                              OF_SEARCHES[i][1]);
        CHECK(wd_scenario_estimate(self.scenario, &self.study->result, self.study->log) != WD_OK);
        CHECK_CONTAINS(wd_log_error(self.study->log), OF_SEARCHES[i][2]);
        CHECK(!self.study->result);
        plan_destroy(self);
    }
}

TESTS(TEST(the_estimate_is_the_optimum), TEST(a_dirty_count_loses_its_pull),
      TEST(a_prior_of_another_size_is_scaled), TEST(turns_classes_and_screenlines_are_met),
      TEST(the_changes_are_reported), TEST(bounds_are_reached),
      TEST(random_scenarios_regain_their_flows), TEST(random_scenarios_keep_their_bounds),
      TEST(held_out_counts_take_no_part), TEST(a_stopped_search_gives_its_best),
      TEST(what_cannot_be_estimated_is_refused));
