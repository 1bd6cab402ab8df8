#include "model/delay.h"

#include <math.h>

#include "support/test.h"

static const double POWERS[] = {0, 0.3, 1, 1.5, 2, 4, 4.734, 16};

static void bpr_has_its_textbook_values(void) {
    const wd_delay delay = {.free_time = 10, .capacity = 100, .b = 0.15, .power = 4};
    CHECK_NEAR(wd_delay_time(&delay, 0).value, 10, 0);
    CHECK_NEAR(wd_delay_time(&delay, 100).value, 11.5, 1e-14);
    CHECK_NEAR(wd_delay_time(&delay, 200).value, 34, 1e-14);
    CHECK_NEAR(wd_delay_time(&delay, -1e-12).value, 10, 0);
}

static void slopes_integrals_and_marginals_match_finite_differences(void) {
    const double step = 1e-4;
    for (size_t i = 0; i < COUNT(POWERS); i++) {
        const wd_delay delay = {.free_time = 3, .capacity = 80, .b = 0.6, .power = POWERS[i]};
        const wd_delay marginal = wd_delay_marginal(delay);
        for (int flow = 5; flow < 200; flow += 30) {
            test_context("power %g, flow %d", delay.power, flow);
            wd_curve_point here = wd_delay_time(&delay, flow);
            wd_curve_point above = wd_delay_time(&delay, flow + step);
            wd_curve_point below = wd_delay_time(&delay, flow - step);
            double tolerance = 1e-7 * here.value;
            CHECK_NEAR(here.slope, (above.value - below.value) / (2 * step), tolerance);
            CHECK_NEAR(here.value, (above.integral - below.integral) / (2 * step), tolerance);
            CHECK_NEAR(wd_delay_time(&marginal, flow).value, here.value + flow * here.slope,
                       tolerance);
        }
    }
}

static void an_empty_link_has_a_finite_slope(void) {
    for (size_t i = 0; i < COUNT(POWERS); i++) {
        const wd_delay delay = {.free_time = 3, .capacity = 80, .b = 0.5, .power = POWERS[i]};
        wd_curve_point empty = wd_delay_time(&delay, 0);
        CHECK(isfinite(empty.slope));
        CHECK_NEAR(empty.value, delay.power == 0 ? 4.5 : 3, 0);
        CHECK_NEAR(empty.integral, 0, 0);
    }
}

static void a_constant_time_needs_no_capacity(void) {
    wd_curve_point point = wd_delay_time(&(wd_delay){.free_time = 2, .power = 4}, 5);
    CHECK(point.value == 2 && point.slope == 0 && point.integral == 10);
}

TESTS(TEST(bpr_has_its_textbook_values),
      TEST(slopes_integrals_and_marginals_match_finite_differences),
      TEST(an_empty_link_has_a_finite_slope), TEST(a_constant_time_needs_no_capacity));
