/* Tests the parsing and formatting of numbers against the C library's strtod and printf. */
#include "support/text/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "helpers/files.h"
#include "helpers/random.h"
#include "helpers/test.h"

static void check_agrees_with_strtod(const char *text) {
    double value = NAN;
    test_context("%.60s", text);
    CHECK(wd_parse_number(wd_slice_of(text), &value));
    CHECK_NEAR(value, strtod(text, NULL), 0);
}

static void spellings_are_read_exactly(void) {
    static const char *const TEXTS[] = {"0",
                                        "-0",
                                        "+7",
                                        "007",
                                        ".5",
                                        "5.",
                                        "1e3",
                                        "1.5E+006",
                                        "1e-400",
                                        "4.9e-324",
                                        "1e22",
                                        "1e23",
                                        "0.1",
                                        "0e999999999999",
                                        "9007199254740993",
                                        "1.08333333333330000000",
                                        "0.00000000000000000000E+00",
                                        "1.7976931348623157e308"};
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        check_agrees_with_strtod(TEXTS[i]);
    }
    /* Halfway between two doubles, and tipped over by its 1000th digit. */
    check_agrees_with_strtod(format_text("9007199254740993.%01000d", 1));
}

static void anything_else_is_refused(void) {
    static const char *const TEXTS[] = {"",    "-",     ".",     "e5",  "1e",
                                        "1e+", "1.2.3", "1,5",   "nan", "inf",
                                        "0x1", "1e999", "1 000", "12a", "--1"};
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        double value = 0;
        test_context("%s", TEXTS[i]);
        CHECK(!wd_parse_number(wd_slice_of(TEXTS[i]), &value));
    }
}

static void random_numbers_survive_a_round_trip(void) {
    generator random = {1};
    for (int i = 0; i < 20000; i++) {
        double value = random_between(&random, -1, 1) * pow(10, random_below(&random, 60) - 30);
        char text[64];
        (void)snprintf(text, sizeof text, "%.*g", 1 + i % 20, value);
        check_agrees_with_strtod(text);
        CHECK_NEAR(strtod(wd_format_number(value).text, NULL), value, 0);
    }
    CHECK_TEXT(wd_format_number(0.1).text, "0.1");
    CHECK_TEXT(wd_format_number(-2e-20).text, "-2e-20");
}

/* Rounding twice goes wrong only next to the middle between two doubles. */
static void long_numbers_near_a_tie_are_read_exactly(void) {
    generator random = {3};
    for (int i = 0; i < 20000; i++) {
        double value = random_between(&random, -1, 1) * pow(10, random_below(&random, 30) - 4);
        long double middle = ((long double)value + nextafter(value, 0)) / 2;
        char text[64];
        (void)snprintf(text, sizeof text, "%.*Le", 16 + i % 3, middle);
        check_agrees_with_strtod(text);
    }
}

static void a_plain_number_is_cut_from_what_follows(void) {
    wd_slice text = wd_slice_of("-1.25e1e3");
    double value = NAN;
    CHECK(wd_cut_plain_number(&text, &value) && value == -12.5 && wd_slice_equals(text, "e3"));
    CHECK(!wd_cut_plain_number(&text, &value) && wd_slice_equals(text, "e3"));
    CHECK(wd_parse_number(wd_slice_of("-0.00"), &value) && value == 0 && !signbit(value));
}

static void check_agrees_with_printf(double value) {
    char text[64];
    (void)snprintf(text, sizeof text, "%.15g", value);
    if (strtod(text, NULL) != value) {
        (void)snprintf(text, sizeof text, "%.17g", value);
    }
    CHECK_TEXT(wd_format_number(value).text, text);
}

static void numbers_are_written_as_by_printf(void) {
    generator random = {2};
    for (unsigned i = 0; i < 20000; i++) {
        double value = random_between(&random, -1, 1) * pow(10, random_below(&random, 28) - 10);
        check_agrees_with_printf(value);
        check_agrees_with_printf(round(value * 1000) / 1000);
        check_agrees_with_printf(ldexp(random_below(&random, 1 << 30), -random_below(&random, 40)));
    }
    for (int power = -30; power <= 60; power++) {
        const double edges[] = {pow(10, power), ldexp(1, power)};
        for (size_t i = 0; i < COUNT(edges); i++) {
            check_agrees_with_printf(edges[i]);
            check_agrees_with_printf(nextafter(edges[i], 0));
            check_agrees_with_printf(nextafter(edges[i], INFINITY));
        }
    }
}

TESTS(TEST(numbers_are_written_as_by_printf), TEST(spellings_are_read_exactly),
      TEST(anything_else_is_refused), TEST(random_numbers_survive_a_round_trip),
      TEST(long_numbers_near_a_tie_are_read_exactly),
      TEST(a_plain_number_is_cut_from_what_follows));
