/* Tests the delay functions against known values and finite differences, and holds the schema and
 * the manual to their table. */
#include "model/delay.h"
#include "model/junction_functions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/test.h"

static const double POWERS[] = {0, 0.3, 1, 1.5, 2, 4, 4.734, 16};

/* With a free time of 10 and a capacity of 100. */
static wd_delay draft(wd_delay_kind kind, double a, double b) {
    return (wd_delay){
        .free_time = 10, .capacity = 100, .a = a, .b = b, .b_over = NAN, .kind = kind};
}

static wd_delay completed(wd_delay delay) {
    REQUIRE(wd_delay_complete(&delay) == NULL);
    return delay;
}

static const char *refusal(wd_delay delay) {
    return wd_delay_complete(&delay);
}

static double time_at(wd_delay delay, double flow) {
    return wd_delay_time(&delay, flow).value;
}

static bool is_convex(wd_delay delay) {
    delay = completed(delay);
    return wd_delay_has_convex_total(&delay);
}

/* The numbers are a ratio and a factor in turn. Release it with free. */
static wd_delay_table *table_of(size_t count, const double *numbers) {
    wd_delay_table *table = malloc(sizeof *table + count * sizeof table->points[0]);
    REQUIRE(table);
    table->count = count;
    for (size_t i = 0; i < count; i++) {
        table->points[i].ratio = numbers[2 * i];
        table->points[i].factor = numbers[2 * i + 1];
    }
    return table;
}

static wd_delay tabled(const wd_delay_table *table) {
    wd_delay delay = draft(WD_DELAY_TABLE, NAN, NAN);
    delay.table = table;
    return delay;
}

static void bpr_has_its_textbook_values(void) {
    const wd_delay delay = completed(draft(WD_DELAY_BPR, NAN, NAN));
    CHECK_NEAR(time_at(delay, 0), 10, 0);
    CHECK_NEAR(time_at(delay, 100), 11.5, 1e-14);
    CHECK_NEAR(time_at(delay, 200), 34, 1e-14);
    CHECK_NEAR(time_at(delay, -1e-12), 10, 0);
}

static void bpr2_changes_its_exponent_at_capacity(void) {
    wd_delay delay = draft(WD_DELAY_BPR2, 1, 2);
    CHECK_NEAR(time_at(completed(delay), 50), 12.5, 1e-13);
    CHECK_NEAR(time_at(completed(delay), 200), 170, 1e-13);
    delay.b_over = 3;
    CHECK_NEAR(time_at(completed(delay), 200), 90, 1e-13);
}

static void conical_doubles_the_time_at_capacity(void) {
    const wd_delay delay = completed(draft(WD_DELAY_CONICAL, 4, NAN));
    CHECK_NEAR(time_at(delay, 0), 10, 1e-13);
    CHECK_NEAR(time_at(delay, 50), 11.4874, 5e-5);
    CHECK_NEAR(time_at(delay, 100), 20, 1e-13);
    CHECK_NEAR(time_at(delay, 200), 90, 1e-13);
    CHECK_NEAR(time_at(completed(draft(WD_DELAY_CONICAL, 9, 1.06)), 0),
               10 * (2 + hypot(9, 1.06) - 9 - 1.06), 1e-13);
}

static void inrets_is_quadratic_above_capacity(void) {
    const wd_delay delay = completed(draft(WD_DELAY_INRETS, 0.5, NAN));
    CHECK_NEAR(time_at(delay, 0), 10, 1e-13);
    CHECK_NEAR(time_at(delay, 60), 16, 1e-13);
    CHECK_NEAR(time_at(delay, 100), 60, 1e-12);
    CHECK_NEAR(time_at(delay, 200), 240, 1e-12);
}

static void akcelik_has_no_factor_of_eight(void) {
    wd_delay delay = draft(WD_DELAY_AKCELIK, 15, 0.8);
    delay.free_time = 6;
    delay.capacity = 2000;
    CHECK_NEAR(time_at(completed(delay), 0), 6, 1e-13);
    CHECK_NEAR(time_at(completed(delay), 2000), 6.3, 1e-13);
    CHECK_NEAR(time_at(completed(delay), 4000), 6 + 15 * (1 + sqrt(1.0008)), 1e-13);
}

static void a_table_is_linear_between_and_past_its_points(void) {
    wd_delay_table *table = table_of(3, (const double[]){0, 1, 0.8, 1.2, 1, 2});
    const wd_delay delay = completed(tabled(table));
    CHECK_NEAR(time_at(delay, 0), 10, 0);
    CHECK_NEAR(time_at(delay, 40), 11, 1e-13);
    CHECK_NEAR(time_at(delay, 80), 12, 1e-13);
    CHECK_NEAR(time_at(delay, 90), 16, 1e-13);
    CHECK_NEAR(time_at(delay, 150), 40, 1e-13);
    free(table);
}

static void parameters_that_make_no_sense_are_refused(void) {
    CHECK_CONTAINS(refusal(draft(WD_DELAY_CONICAL, 0.15, 4)), "a above 1");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_CONICAL, 1, NAN)), "a above 1");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_CONICAL, NAN, NAN)), "a above 1");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_CONICAL, 9, 4)), "negative time");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_INRETS, 1.05, NAN)), "INRETS");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_INRETS, NAN, NAN)), "INRETS");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_AKCELIK, NAN, 0.8)), "needs a");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_AKCELIK, 15, NAN)), "tau");
    CHECK_CONTAINS(refusal(draft(WD_DELAY_AKCELIK, 15, 400)), "tau");
    CHECK_CONTAINS(refusal((wd_delay){.free_time = 1, .a = 1, .b = 1}), "capacity is 0");
}

static void a_table_must_begin_at_zero_and_never_fall(void) {
    const double bad[][4] = {
        {0, -1, 1, 2}, {0.1, 1, 1, 2}, {0, 2, 1, 1}, {0, 1, 0, 2}, {0, 1, 1, NAN}};
    for (size_t i = 0; i < COUNT(bad); i++) {
        wd_delay_table *table = table_of(2, bad[i]);
        CHECK_CONTAINS(refusal(tabled(table)), "table");
        free(table);
    }
    wd_delay_table *table = table_of(1, (const double[]){0, 1});
    CHECK_CONTAINS(refusal(tabled(table)), "two or more");
    CHECK_CONTAINS(refusal(tabled(NULL)), "two or more");
    free(table);
}

static void the_total_is_convex_unless_the_slope_drops(void) {
    wd_delay_table *rising = table_of(3, (const double[]){0, 1, 1, 2, 2, 4});
    wd_delay_table *levelling = table_of(3, (const double[]){0, 1, 1, 3, 2, 4});
    wd_delay flatter_above = draft(WD_DELAY_BPR2, 1, 4);
    flatter_above.b_over = 2;
    CHECK(is_convex(draft(WD_DELAY_BPR, 1, 0.5)));
    CHECK(is_convex(draft(WD_DELAY_BPR2, 1, 4)) && !is_convex(flatter_above));
    CHECK(is_convex(draft(WD_DELAY_CONICAL, 4, NAN)) && is_convex(draft(WD_DELAY_AKCELIK, 15, 1)));
    /* The slopes at capacity, 110 (1 - a) and 20 (1.1 - a), are equal at a = 44 / 45. */
    CHECK(is_convex(draft(WD_DELAY_INRETS, 0.98, NAN)));
    CHECK(!is_convex(draft(WD_DELAY_INRETS, 0.97, NAN)));
    CHECK(is_convex(tabled(rising)) && !is_convex(tabled(levelling)));
    free(rising);
    free(levelling);
}

static const double STEP = 1e-4;

static void check_differences(wd_curve_point below, wd_curve_point here, wd_curve_point above) {
    REQUIRE(isfinite(here.value));
    CHECK_NEAR(here.slope, (above.value - below.value) / (2 * STEP), 1e-8 * here.value);
    CHECK_NEAR(here.value, (above.integral - below.integral) / (2 * STEP), 1e-7 * here.value);
}

/* Differences would miss a jump in the integral where two pieces meet. */
static void check_integral(const wd_delay *delay) {
    double area = 0;
    for (int i = 0; i < 20000; i++) {
        area += 0.01 * time_at(*delay, 0.01 * (i + 0.5));
    }
    CHECK_NEAR(wd_delay_time(delay, 0).integral, 0, 1e-11);
    CHECK_NEAR(wd_delay_time(delay, 200).integral, area, 1e-6 * area);
}

/* No flow, with or without the preload, is at a kink. */
static void check_calculus(wd_delay delay) {
    delay = completed(delay);
    test_context("%s, a %g, b %g", wd_delay_name(delay.kind), delay.a, delay.b);
    check_integral(&delay);
    for (int flow = 5; flow < 200; flow += 30) {
        check_differences(wd_delay_time(&delay, flow - STEP), wd_delay_time(&delay, flow),
                          wd_delay_time(&delay, flow + STEP));
        for (int preload = 0; preload <= 42; preload += 42) {
            wd_curve_point here = wd_delay_marginal_time(&delay, flow, preload);
            check_differences(wd_delay_marginal_time(&delay, flow - STEP, preload), here,
                              wd_delay_marginal_time(&delay, flow + STEP, preload));
            double total = flow * time_at(delay, flow + preload);
            CHECK_NEAR(here.integral, total, 1e-14 * total);
        }
    }
}

static void slopes_integrals_and_marginals_match_finite_differences(void) {
    for (size_t i = 0; i < COUNT(POWERS); i++) {
        check_calculus(draft(WD_DELAY_BPR, 0.6, POWERS[i]));
        check_calculus(draft(WD_DELAY_BPR2, 0.6, POWERS[i]));
    }
    check_calculus(draft(WD_DELAY_CONICAL, 4, NAN));
    check_calculus(draft(WD_DELAY_CONICAL, 9, 1.06));
    check_calculus(draft(WD_DELAY_INRETS, 0, NAN));
    check_calculus(draft(WD_DELAY_INRETS, 0.9, NAN));
    check_calculus(draft(WD_DELAY_INRETS, 1, NAN));
    check_calculus(draft(WD_DELAY_AKCELIK, 15, 0.8));
    check_calculus(draft(WD_DELAY_AKCELIK, 2, 300));
    check_calculus(draft(WD_DELAY_AKCELIK, 0, 1));
    wd_delay_table *table = table_of(4, (const double[]){0, 1, 0.3, 1, 0.8, 1.2, 1, 2});
    check_calculus(tabled(table));
    free(table);
}

static void an_empty_link_has_a_finite_slope(void) {
    for (size_t i = 0; i < COUNT(POWERS); i++) {
        const wd_delay delay = completed(draft(WD_DELAY_BPR, 0.5, POWERS[i]));
        const wd_curve_point empty[] = {wd_delay_time(&delay, 0),
                                        wd_delay_marginal_time(&delay, 0, 0)};
        for (size_t k = 0; k < COUNT(empty); k++) {
            CHECK(isfinite(empty[k].slope));
            CHECK_NEAR(empty[k].value, POWERS[i] == 0 ? 15 : 10, 0);
            CHECK_NEAR(empty[k].integral, 0, 0);
        }
    }
}

static void a_constant_time_needs_no_capacity(void) {
    const wd_delay delay = completed((wd_delay){.free_time = 2, .b = 4});
    wd_curve_point point = wd_delay_time(&delay, 5);
    CHECK(wd_delay_is_constant(&delay));
    CHECK(point.value == 2 && point.slope == 0 && point.integral == 10);
    point = wd_delay_marginal_time(&delay, 5, 7);
    CHECK(point.value == 2 && point.slope == 0 && point.integral == 10);
}

static void the_names_end_with_null(void) {
    CHECK_TEXT(wd_delay_name(WD_DELAY_BPR), "bpr");
    CHECK_TEXT(wd_delay_name(WD_DELAY_TABLE), "table");
    CHECK(wd_delay_name(WD_DELAY_TABLE + 1) == NULL);
}

static void only_an_exponent_below_one_steepens_a_newton_step(void) {
    const wd_delay delays[] = {draft(WD_DELAY_BPR, 1, 0.25), draft(WD_DELAY_BPR2, 1, 0.5),
                               draft(WD_DELAY_BPR, 1, 4), draft(WD_DELAY_BPR, 1, 0),
                               draft(WD_DELAY_AKCELIK, 15, 0.5)};
    const double factors[] = {4, 2, 1, 1, 1};
    for (size_t i = 0; i < COUNT(delays); i++) {
        CHECK_NEAR(wd_delay_newton_factor(&delays[i]), factors[i], 0);
    }
}

static void a_link_without_free_time_takes_none_by_a_table(void) {
    wd_delay_table *table = table_of(2, (const double[]){0, 1, 1, 2});
    wd_delay delay = tabled(table);
    delay.free_time = 0;
    CHECK_NEAR(time_at(completed(delay), 50), 0, 0);
    free(table);
}

/* What stands between the first `opening` of a text and the next `closing`. */
static const char *between(const char *text, const char *opening, const char *closing) {
    REQUIRE(text);
    const char *start = strstr(text, opening);
    REQUIRE(start);
    start += strlen(opening);
    const char *end = strstr(start, closing);
    REQUIRE(end);
    return format_text("%.*s", (int)(end - start), start);
}

/* Every text between `opening` and `closing`, each with a blank on both sides. */
static const char *all_between(const char *text, const char *opening, const char *closing) {
    const char *found = "";
    for (; (text = strstr(text, opening)); text++) {
        found = format_text("%s %s ", found, between(text, opening, closing));
    }
    return found;
}

/* The functions' names, in the form that all_between gives. */
static const char *function_names(void) {
    const char *names = "";
    for (wd_delay_kind kind = 0; wd_delay_name(kind); kind++) {
        names = format_text("%s %s ", names, wd_delay_name(kind));
    }
    for (wd_junction_kind kind = WD_JUNCTION_PRIORITY; wd_junction_name(kind); kind++) {
        names = format_text("%s %s ", names, wd_junction_name(kind));
    }
    return names;
}

/* Adds a name to a list in that form, unless it is there. */
static const char *with_name(const char *names, const char *name) {
    const char *padded = format_text(" %s ", name);
    return strstr(names, padded) ? names : format_text("%s%s", names, padded);
}

static const char *with_parameters(const char *names, wd_delay_kind kind) {
    for (size_t i = 0; i < wd_delay_parameter_count(kind); i++) {
        names = with_name(names, WD_DELAY_FUNCTIONS[kind].parameters[i].name);
    }
    return WD_DELAY_FUNCTIONS[kind].takes_points ? with_name(names, "points") : names;
}

static void the_schema_lists_the_functions_and_their_parameters(void) {
    const char *schema = read_text(SOURCE_DIR "/src/package/schemas/common.xsd");
    const char *functions = between(schema, "simpleType name=\"function\"", "</xs:simpleType>");
    CHECK_TEXT(all_between(functions, "value=\"", "\""), function_names());

    const char *parameters = "";
    for (wd_delay_kind kind = 0; wd_delay_name(kind); kind++) {
        parameters = with_parameters(parameters, kind);
    }
    static const char *const OF_JUNCTIONS[] = {WD_JUNCTION_PARAMETER_NAMES};
    for (size_t i = 0; i < COUNT(OF_JUNCTIONS); i++) {
        parameters = with_name(parameters, OF_JUNCTIONS[i]);
    }
    const char *attributes = between(schema, "name=\"delay-parameters\"", "</xs:attributeGroup>");
    CHECK_TEXT(all_between(attributes, "name=\"", "\""), format_text("%s formula ", parameters));
}

/* A row must name each parameter, in its formula or beside it, and state each fixed default. */
static void check_manual_row(const char *row, wd_delay_kind kind) {
    for (size_t i = 0; i < wd_delay_parameter_count(kind); i++) {
        const wd_delay_parameter *parameter = &WD_DELAY_FUNCTIONS[kind].parameters[i];
        test_context("%s, %s", wd_delay_name(kind), parameter->name);
        if (isnan(parameter->default_value)) {
            CHECK(strstr(row, format_text("`%s`", parameter->name)) ||
                  strstr(row, format_text(" %s ", parameter->name)));
        } else {
            const char *stated = between(row, format_text("`%s` ", parameter->name), " ");
            CHECK_NEAR(strtod(stated, NULL), parameter->default_value, 0);
        }
    }
    CHECK(WD_DELAY_FUNCTIONS[kind].takes_points == (strstr(row, "`points=") != NULL));
}

static void the_manual_lists_the_functions_and_their_defaults(void) {
    const char *manual = read_text(SOURCE_DIR "/docs/scenarios.md");
    const char *rows = format_text("%s\n", between(manual, "| `function` | Time |", "\n\n"));
    CHECK_TEXT(all_between(rows, "\n| `", "`"), function_names());

    const char *above = "";
    for (wd_delay_kind kind = 0; wd_delay_name(kind); kind++) {
        const char *row = between(rows, format_text("\n| `%s` |", wd_delay_name(kind)), "\n");
        check_manual_row(strstr(row, "the same") ? format_text("%s%s", above, row) : row, kind);
        above = row;
    }
}

TESTS(TEST(the_schema_lists_the_functions_and_their_parameters),
      TEST(the_manual_lists_the_functions_and_their_defaults),
      TEST(only_an_exponent_below_one_steepens_a_newton_step),
      TEST(a_link_without_free_time_takes_none_by_a_table), TEST(bpr_has_its_textbook_values),
      TEST(bpr2_changes_its_exponent_at_capacity), TEST(conical_doubles_the_time_at_capacity),
      TEST(inrets_is_quadratic_above_capacity), TEST(akcelik_has_no_factor_of_eight),
      TEST(a_table_is_linear_between_and_past_its_points),
      TEST(parameters_that_make_no_sense_are_refused),
      TEST(a_table_must_begin_at_zero_and_never_fall),
      TEST(the_total_is_convex_unless_the_slope_drops),
      TEST(slopes_integrals_and_marginals_match_finite_differences),
      TEST(an_empty_link_has_a_finite_slope), TEST(a_constant_time_needs_no_capacity),
      TEST(the_names_end_with_null));
