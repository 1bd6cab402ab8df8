/* Comparisons, rankings and daily totals of runs whose travellers respond. On net P with both roads
 * in use, a trip costs 15 + trips / 20, which is 30 in the base. */
#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* At an elasticity of -1 the trips are 9000 / cost. These are the costs if the two roads' times and
 * tolls add up to `free_cost` when they are empty. */
static double elastic_cost(double free_cost) {
    return (free_cost / 2 + sqrt(free_cost * free_cost / 4 + 1800)) / 2;
}

static double elastic_benefit(double free_cost) {
    double cost = elastic_cost(free_cost);
    return (300 + 9000 / cost) / 2 * (30 - cost) / 60;
}

static const char *compare_with_base(const char *edits) {
    (void)write_edits(edits);
    REQUIRE(run_command("wardrop run base.xml edit.xml -o . --gap 1e-10").status == 0);
    REQUIRE(run_command("wardrop compare base edit -o changes --strict").status == 0);
    return read_text("changes/comparison.json");
}

static void induced_trips_get_half_the_saving(void) {
    write_base_p();
    const char *json =
        compare_with_base("<elastic elasticity='-1'/><set link='A' time='5' capacity='50'/>");
    double cost = elastic_cost(25);
    double gained = 9000 / cost - 300;
    CHECK_NEAR(json_number(json, "trips_gained"), gained, 1e-6);
    CHECK_NEAR(json_number(json, "existing_benefit_hours"), 300 * (30 - cost) / 60, 1e-6);
    CHECK_NEAR(json_number(json, "gained_benefit_hours"), gained * (30 - cost) / 120, 1e-6);
    /* The area under the demand curve. */
    CHECK_NEAR(json_number(json, "user_benefit_hours"), 9000 * log(30 / cost) / 60, 0.005);
}

static void mode_choice_is_valued_as_the_logsum_of_both_modes(void) {
    write_base_p();
    write_text("bus.csv", "origin,destination,cost\n1,2,30\n");
    write_text("modes.xml",
               "<scenario base='base.xml'><mode-choice costs='bus.csv' beta='0.1'/></scenario>");
    write_text("scheme.xml",
               "<scenario base='modes.xml'><set link='A' capacity='110'/></scenario>");
    REQUIRE(run_command("wardrop run modes.xml scheme.xml -o . --gap 1e-10").status == 0);
    double before = exp(-0.1 * cell("modes/links.csv", "A,*", "cost")) + exp(-3);
    double after = exp(-0.1 * cell("scheme/links.csv", "A,*", "cost")) + exp(-3);
    outcome run = run_command("wardrop compare modes scheme --json --strict");
    CHECK_NEAR(json_number(run.output, "user_benefit_hours"), 300 * log(after / before) / 0.1 / 60,
               1e-4);

    CHECK(run_command("wardrop run base.xml -o .").status == 0);
    CHECK_CONTAINS(run_command("wardrop compare base scheme").errors,
                   "the beta of <mode-choice> (0.1)");
}

static double logsum_in(const char *links) {
    return -log(exp(-0.2 * cell(links, "A,*", "cost")) + exp(-0.2 * cell(links, "B,*", "cost"))) /
           0.2;
}

static void logit_is_valued_by_logsums_and_its_gap_is_no_noise(void) {
    write_base_p();
    write_text("logit.xml", "<scenario base='base.xml'><logit theta='0.2'/></scenario>");
    write_text("scheme.xml",
               "<scenario base='logit.xml'><set link='A' capacity='101'/></scenario>");
    REQUIRE(run_command("wardrop run base.xml logit.xml scheme.xml -o . --gap 1e-10").status == 0);
    outcome run = run_command("wardrop compare logit scheme --json --strict");
    CHECK_NEAR(json_number(run.output, "user_benefit_hours"),
               300 * (logsum_in("logit/links.csv") - logsum_in("scheme/links.csv")) / 60, 1e-6);
    CHECK_AT_MOST(json_number(run.output, "noise_hours"), 1e-6);

    run = run_command("wardrop compare scheme base --json");
    CHECK_CONTAINS(run.errors, "the theta of <logit> (0.2)");
    CHECK_CONTAINS(run.output, "\"same_behaviour\": false");
}

static void a_variant_with_another_theta_has_no_benefit(void) {
    write_base_p();
    write_text("logit.xml", "<scenario base='base.xml'><logit theta='0.2'/></scenario>");
    write_text("sweep.xml", "<scenario base='logit.xml'><sweep name='t' values='0.2 1'/><logit "
                            "theta='{t}'/></scenario>");
    CHECK(run_command("wardrop run sweep.xml -o . --gap 1e-10 --strict").status == 0);
    CHECK_NEAR(cell("sweep/ranking.csv", "*,t=0.2,*", "user_benefit_hours"), 0, 1e-6);
    CHECK_TEXT(cell_text("sweep/ranking.csv", "*,t=1,*", "user_benefit_hours"), "");
}

/* Returns what `compare` warns of, between two sets of edits to the base. */
static const char *warnings_between(const char *before, const char *after) {
    write_text("one.xml", format_text("<scenario base='base.xml'>%s</scenario>", before));
    write_text("two.xml", format_text("<scenario base='base.xml'>%s</scenario>", after));
    REQUIRE(run_command("rm -rf out").status == 0);
    REQUIRE(run_command("wardrop run one.xml two.xml -o out --threads 1").status == 0);
    return run_command("wardrop compare out/one out/two").errors;
}

#define BUS(file) "<mode-choice beta='0.1' costs='" file "'/>"
#define GRAVITY "<distribute beta='0.1'/>"
#define VAN "<class name='van' demand='trips.csv'/>"
#define DAY "<period name='am' hours='1'/><period name='pm' hours='1'/>"

static void other_costs_and_trip_ends_must_be_the_same(void) {
    write_base_p();
    write_text("bus.csv", "origin,destination,cost\n1,2,30\n2,1,40\n");
    write_text("same.csv", "origin,destination,cost\n2,1,40.0\n1,1,5\n1,2,3e1\n");
    write_text("swapped.csv", "origin,destination,cost\n1,2,40\n2,1,30\n");
    write_text("ends.csv", "zone_id,productions,attractions\n2,0,300\n1,300,0\n");
    CHECK_TEXT(warnings_between(BUS("bus.csv"), BUS("same.csv")), "");
    CHECK_CONTAINS(warnings_between(BUS("bus.csv"), BUS("swapped.csv")), "the other mode's costs");
    CHECK_TEXT(warnings_between(GRAVITY, "<distribute beta='0.1' file='ends.csv'/>"), "");
    CHECK_CONTAINS(warnings_between(GRAVITY, GRAVITY "<scale-demand factor='1.001'/>"),
                   "the trip ends of <distribute>");
}

static void the_printed_beta_of_a_calibration_is_the_same_model(void) {
    write_base("<node id='1' zone='true'/><node id='2' zone='true'/><node id='3' "
               "zone='true'/><node id='4' zone='true'/>"
               "<link id='a' from='1' to='3' time='10' capacity='none'/>"
               "<link id='b' from='1' to='4' time='20' capacity='none'/>"
               "<link id='c' from='2' to='3' time='20' capacity='none'/>"
               "<link id='d' from='2' to='4' time='10' capacity='none'/>",
               "1,4,100\n2,3,100\n");
    const char *calibration = "<distribute mean-cost='12'/>";
    const char *printed = strstr(
        run_command(format_text("wardrop run %s", write_edits(calibration))).output, "at beta ");
    REQUIRE(printed != NULL);
    printed += strlen("at beta ");
    const char *given =
        format_text("<distribute beta='%.*s'/>", (int)strcspn(printed, "\n"), printed);
    CHECK_TEXT(warnings_between(calibration, given), "");
}

static void models_are_matched_by_class_and_period(void) {
    write_base_p();
    CHECK_CONTAINS(warnings_between(VAN "<logit class='car' theta='1'/>", VAN "<logit theta='1'/>"),
                   "(1) for the class van");
    CHECK_TEXT(warnings_between(GRAVITY, VAN GRAVITY), "");
    CHECK_TEXT(warnings_between(DAY GRAVITY, DAY GRAVITY "<set link='A' capacity='110'/>"), "");
    CHECK_CONTAINS(warnings_between(DAY GRAVITY, DAY "<during period='am'>" GRAVITY "</during>"),
                   "for the class pm/car");
}

#define TOLL_SWEEP                                                                 \
    "<sweep name='toll' values='0 15 60'/><solver toll-factor='1'/><set link='A' " \
    "toll='{toll}'/><set link='B' toll='{toll}'/>"

/* The highest toll has the fewest vehicle-hours, and no toll the greatest user benefit. */
static void responding_demand_is_ranked_by_net_benefit(void) {
    write_base_p();
    (void)write_edits("<elastic elasticity='-1'/>" TOLL_SWEEP);
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o . --gap 1e-10").output, "by net benefit");
    CHECK_TEXT(cell_text("edit/ranking.csv", "1,*", "variant"), "toll=15");
    CHECK_NEAR(cell("edit/ranking.csv", "1,*", "net_benefit_hours"),
               elastic_benefit(60) + 15 * 9000 / elastic_cost(60) / 60, 1e-6);
    CHECK_AT_MOST(cell("edit/ranking.csv", "1,*", "largest_residual"), 1e-10);
}

static void without_a_base_the_first_variant_stands_in(void) {
    write_base_p();
    write_text("bus.csv", "origin,destination,cost\n1,2,30\n");
    write_text("own.xml",
               "<scenario><network file='net.xml'/><class name='car' demand='trips.csv'/>"
               "<mode-choice costs='bus.csv' beta='0.1'/>" TOLL_SWEEP "</scenario>");
    CHECK_CONTAINS(run_command("wardrop run own.xml -o .").output, "over the first variant");
    CHECK_NEAR(cell("own/ranking.csv", "*,toll=0,*", "net_benefit_hours"), 0, 0);
    CHECK_TEXT(cell_text("own/ranking.csv", "3,*", "variant"), "toll=60");
}

static void a_day_adds_up_the_benefits_of_its_periods(void) {
    write_base_p();
    write_text("day.xml", "<scenario base='base.xml'><period name='am' hours='1' factor='2'/>"
                          "<period name='pm' hours='1' factor='3'/></scenario>");
    write_text("tolls.xml",
               "<scenario base='day.xml'><elastic elasticity='-1'/>" TOLL_SWEEP "</scenario>");
    REQUIRE(run_command("wardrop run tolls.xml -o . --gap 1e-10").status == 0);
    double trips = 9000 / elastic_cost(60);
    CHECK_NEAR(cell("tolls/ranking.csv", "1,toll=15,*", "net_benefit_hours"),
               5 * (elastic_benefit(60) + 15 * trips / 60), 1e-5);
    CHECK_AT_MOST(json_number(read_text("tolls/toll=15/summary.json"), "largest_residual"), 1e-10);
    CHECK(run_command("wardrop compare day tolls/toll=15 -o changes").status == 0);
    CHECK_NEAR(cell("changes/class_benefits.csv", "pm/car,*", "trips_lost"), 3 * (300 - trips),
               1e-5);
}

TESTS(TEST(induced_trips_get_half_the_saving),
      TEST(mode_choice_is_valued_as_the_logsum_of_both_modes),
      TEST(logit_is_valued_by_logsums_and_its_gap_is_no_noise),
      TEST(a_variant_with_another_theta_has_no_benefit),
      TEST(other_costs_and_trip_ends_must_be_the_same),
      TEST(the_printed_beta_of_a_calibration_is_the_same_model),
      TEST(models_are_matched_by_class_and_period),
      TEST(responding_demand_is_ranked_by_net_benefit),
      TEST(without_a_base_the_first_variant_stands_in),
      TEST(a_day_adds_up_the_benefits_of_its_periods));
