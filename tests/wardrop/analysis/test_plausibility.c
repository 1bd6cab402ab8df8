/* Warnings of implausible answers, through the public interface. Most cases take one road of 25
 * links in a row, whose figures are easy to work out: as it stands, 900 trips take 25 minutes at
 * free flow for 25 km, on two lanes that carry 1800 an hour. */
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define MINUTES_AND_KM "time-unit='minutes' length-unit='km'"

static void write_road(int link_count, const char *units) {
    const char *parts = "<node id='0'/>";
    for (int i = 1; i <= link_count; i++) {
        parts = format_text("%s<node id='%d'/><link id='L%d' from='%d' to='%d' time='1' length='1' "
                            "capacity='1800' lanes='2' type='road'/>\n",
                            parts, i, i, i - 1, i);
    }
    write_base("", format_text("0,%d,900\n", link_count));
    write_text("net.xml", format_text("<network %s>%s</network>", units, parts));
}

static const char *warnings_in(const wd_result *result) {
    const char *lines = "";
    for (size_t i = 0; wd_result_warning(result, i); i++) {
        lines = format_text("%s%s\n", lines, wd_result_warning(result, i));
    }
    return lines;
}

/* Solves the base with these edits, and returns the warnings, which the result must hold too. */
static const char *warnings_after(const char *edits) {
    test_context("%s", edits);
    plan self = plan_read(write_edits(edits));
    REQUIRE(wd_scenario_run(self.scenario, NULL, &self.study->result, self.study->log) == WD_OK);
    const char *lines = warnings_in(self.study->result);
    CHECK_TEXT(self.study->warnings ? self.study->warnings : "", lines);
    plan_destroy(self);
    return lines;
}

/* The edits must give just one warning, which has both these parts. */
static void expect(const char *edits, const char *finding, const char *advice) {
    const char *lines = warnings_after(edits);
    CHECK_CONTAINS(lines, finding);
    CHECK_CONTAINS(lines, advice);
    CHECK(strchr(lines, '\n') == strrchr(lines, '\n'));
}

static void bad_traffic_is_still_plausible(void) {
    write_road(25, MINUTES_AND_KM);
    CHECK_TEXT(warnings_after(""), "");
    CHECK_TEXT(warnings_after("<scale-demand factor='4.5'/>"), ""); /* 4.84 times free flow */
    CHECK_TEXT(warnings_after("<scale-demand factor='0.05'/>"), "");
    CHECK_TEXT(warnings_after("<scale type='road' time='15'/>"), "");  /* a walk */
    CHECK_TEXT(warnings_after("<scale type='road' time='0.4'/>"), ""); /* 150 km/h */
}

static void speeds_show_a_wrong_unit(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<scale type='road' time='60'/>",
           "edit.xml: implausible speed: at free flow the traffic moves at 1 km/h",
           "times in seconds");
    expect("<scale type='road' time='0.0125'/>", "4800 km/h", "times in hours");
    expect("<scale type='road' length='1000'/>", "60000 km/h", "length-unit");
    write_road(25, "time-unit='minutes' length-unit='ft'");
    expect("", "0.0183 km/h", "taken to be in ft");
}

static void lengths_show_it_where_the_speed_is_right(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<scale type='road' time='1000' length='1000'/>", "25000 km long", "a smaller unit");
    expect("<scale type='road' time='0.001' length='0.001'/>", "0.025 km long", "a larger unit");
}

static void times_show_it_where_lengths_are_unknown(void) {
    write_road(25, "time-unit='minutes'");
    expect("<scale type='road' time='60'/>", "the mean trip takes 1500 minutes", "in seconds");
    expect("<scale type='road' time='0.01'/>", "the mean trip takes 0.25 minutes", "in hours");
    expect("<turn from='L1' to='L2' penalty='900'/>", "takes 925 minutes", "links or turns");
}

static void times_without_a_unit_may_be_seconds_or_hours(void) {
    write_road(25, "length-unit='km'");
    CHECK_TEXT(warnings_after("<scale type='road' time='60'/>"), "");
    CHECK_TEXT(warnings_after("<scale type='road' time='0.01'/>"), "");
    expect("<scale type='road' time='6000'/>", "150000 units of time", "too small a unit");
}

/* At a volume / capacity of 5, BPR gives 1 + 0.15 * 625 = 94.75 times free flow. */
static void the_trips_of_a_day_need_their_period(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<scale-demand factor='10'/>", "takes 2369 minutes, which is 94.",
           "such as a day (<period hours>), or the capacities for one lane");
    expect("<scale-demand factor='10'/><set type='road' lanes='1' capacity='1800'/>",
           "which is 94.", "the capacities for less than an hour");
    CHECK_TEXT(warnings_after("<scale-demand factor='10'/><period hours='10'/>"), "");
}

static void a_bottleneck_is_named(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<set link='L7' capacity='18'/>", "implausible congestion",
           "Link L7 has 100% of the delay, at a volume / capacity of 50;");
    expect("<set link='L7' capacity='75' time='0.001'/><set link='L9' capacity='80' time='0.001'/>",
           "volume / capacity over 10: 2", "such as L7 with 12;");
}

static void a_flat_delay_function_hides_no_overload(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<delay function='bpr' a='0.1' b='1.5'/><scale-demand factor='8'/>",
           "half of the traffic is on links with a volume / capacity of 4 or more",
           "<period hours>");
}

static void a_capacity_that_is_only_a_scale_is_not_judged(void) {
    write_road(25, MINUTES_AND_KM);
    CHECK_TEXT(warnings_after("<delay function='bpr' a='1' b='1'/><scale-demand factor='30'/>"),
               "");
    CHECK_TEXT(warnings_after("<delay function='bpr' a='1e-13'/><set type='road' capacity='1'/>"),
               "");
    expect("<delay function='bpr' a='1' b='1'/><scale-demand factor='200'/>",
           "the mean trip takes 2525 minutes, and 25 at free flow", "<period hours>");
}

static void empty_roads_show_a_sample_or_daily_capacities(void) {
    write_road(25, MINUTES_AND_KM);
    expect("<scale-demand factor='0.01'/>", "volume / capacity is over 0.005", "sample of <class>");
    expect("<scale type='road' capacity='10'/>", "a lane has 9000 an hour", "for a day");
}

static void nothing_is_too_small_for_a_sketch(void) {
    write_road(19, MINUTES_AND_KM);
    CHECK_TEXT(warnings_after("<scale-demand factor='0.01'/>"), "");
    CHECK_TEXT(warnings_after("<scale type='road' time='0.001' length='0.001'/>"), "");
    write_road(25, MINUTES_AND_KM);
    CHECK_TEXT(warnings_after("<scale-demand factor='0'/>"), "");
}

/* Eight trucks of 2.5 cars each must take a ramp for 4. The cars' mean hardly shows it. */
static void a_small_class_is_judged_by_itself(void) {
    write_road(25, MINUTES_AND_KM);
    write_text("trucks.csv", "origin,destination,trips\nyard,0,8\n");
    expect("<node id='yard'/><link id='ramp' from='yard' to='0' time='1' length='1' capacity='4'/>"
           "<class name='truck' demand='trucks.csv' pce='2.5'/>",
           "the mean trip of the class truck takes 94.8 minutes", "Link ramp has 100%");
}

/* The first loading puts all trips on one of ten like links. */
static void an_early_stop_is_not_taken_for_a_wrong_unit(void) {
    const char *parts = "<node id='1'/><node id='2'/>";
    for (int i = 0; i < 10; i++) {
        parts = format_text("%s<link id='%d' from='1' to='2' time='10' capacity='100'/>", parts, i);
    }
    write_base(parts, "1,2,1200\n");
    CHECK_TEXT(warnings_after("<solver max-iterations='0'/>"), "");
    CHECK_TEXT(warnings_after(""), "");
    write_text("more.csv", "origin,destination,trips\n3,2,1200\n");
    expect("<node id='3'/><link id='in' from='3' to='1' time='10' capacity='100'/>"
           "<class name='car' demand='more.csv'/><solver max-iterations='0'/>",
           "so far", "<period hours>");
}

static void a_plain_assignment_is_told_options_and_needs_no_log(void) {
    write_road(25, MINUTES_AND_KM);
    write_text("trips.csv", "origin,destination,trips\n0,25,8000\n0,25,1000\n");
    wd_reading *reading = wd_reading_create();
    wd_network *network = NULL;
    wd_demand *demand = NULL;
    wd_result *result = NULL;
    REQUIRE(reading && wd_reading_set(reading, "default-speed", "50", NULL) == WD_OK);
    REQUIRE(wd_network_read("net.xml", reading, &network, NULL) == WD_OK);
    REQUIRE(wd_demand_read("trips.csv", network, NULL, &demand, NULL) == WD_OK);
    REQUIRE(wd_assign(network, demand, NULL, &result, NULL) == WD_OK);
    CHECK_CONTAINS(wd_result_warning(result, 0), "net.xml: the option default-speed=50 has no");
    CHECK_CONTAINS(wd_result_warning(result, 1), "appears again");
    CHECK_CONTAINS(wd_result_warning(result, 2), "net.xml: implausible congestion");
    CHECK_CONTAINS(wd_result_warning(result, 2), "(--hours)");
    CHECK(wd_result_warning(result, 3) == NULL);
    wd_result_destroy(result);
    wd_demand_destroy(demand);
    wd_network_destroy(network);
    wd_reading_destroy(reading);
}

static void each_solve_of_a_workspace_has_its_own_warnings(void) {
    write_road(25, MINUTES_AND_KM);
    wd_scenario *scenario = NULL;
    wd_workspace *workspace = NULL;
    REQUIRE(wd_scenario_read("base.xml", &scenario, NULL) == WD_OK);
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    for (int turn = 0; turn < 3; turn++) {
        bool overloads = turn != 1;
        wd_result *result = NULL;
        const char *edit = overloads ? "<period hours='0.1'/>" : "<period hours='1'/>";
        REQUIRE(wd_scenario_edit(wd_workspace_scenario(workspace), edit, NULL) == WD_OK);
        REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
        REQUIRE(wd_workspace_result(workspace, &result, NULL) == WD_OK);
        CHECK((strstr(warnings_in(result), "which is 94.") != NULL) == overloads);
        CHECK(wd_result_warning(result, overloads) == NULL);
        wd_result_destroy(result);
    }
    wd_workspace_destroy(workspace);
}

TESTS(TEST(bad_traffic_is_still_plausible), TEST(speeds_show_a_wrong_unit),
      TEST(lengths_show_it_where_the_speed_is_right), TEST(times_show_it_where_lengths_are_unknown),
      TEST(times_without_a_unit_may_be_seconds_or_hours),
      TEST(the_trips_of_a_day_need_their_period), TEST(a_bottleneck_is_named),
      TEST(a_flat_delay_function_hides_no_overload),
      TEST(a_capacity_that_is_only_a_scale_is_not_judged),
      TEST(empty_roads_show_a_sample_or_daily_capacities), TEST(nothing_is_too_small_for_a_sketch),
      TEST(a_small_class_is_judged_by_itself), TEST(an_early_stop_is_not_taken_for_a_wrong_unit),
      TEST(a_plain_assignment_is_told_options_and_needs_no_log),
      TEST(each_solve_of_a_workspace_has_its_own_warnings));
