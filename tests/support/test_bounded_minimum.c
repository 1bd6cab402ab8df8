#include <math.h>

#include "helpers/test.h"
#include "support/bounded_minimum.h"

enum {
    MANY = 2000
};

typedef struct {
    double (*function)(const double *point, double *gradient);
    int values;
    int most_values;
} subject;

static wd_status value_of(void *state, const double *point, double *value) {
    static double unused[MANY];
    subject *self = state;
    self->values++;
    *value = self->function(point, unused);
    return WD_OK;
}

static wd_status gradient_of(void *state, const double *point, double *gradient) {
    ((subject *)state)->function(point, gradient);
    return WD_OK;
}

static bool has_had_enough(void *state) {
    return ((subject *)state)->values >= ((subject *)state)->most_values;
}

/* Minimises with every coordinate from -1 to `most`. */
static double minimise(subject self, size_t dimension, double most, bool follows_kinks,
                       double *point) {
    static double lower[MANY];
    static double upper[MANY];
    static double spans[MANY];
    for (size_t i = 0; i < dimension; i++) {
        lower[i] = -1;
        upper[i] = most;
        spans[i] = 1;
    }
    const wd_bounded_problem problem = {dimension, lower,       upper,          spans,
                                        value_of,  gradient_of, has_had_enough, &self,
                                        1e-16,     500,         follows_kinks};
    double value = NAN;
    double reached = NAN;
    REQUIRE(wd_minimize_within_bounds(&problem, point, &value) == WD_OK);
    CHECK(self.values <= self.most_values);
    CHECK(value_of(&self, point, &reached) == WD_OK && reached == value);
    return value;
}

static double rosenbrock(const double *x, double *gradient) {
    double off = x[1] - x[0] * x[0];
    gradient[0] = 2 * (x[0] - 1) - 400 * off * x[0];
    gradient[1] = 200 * off;
    return (x[0] - 1) * (x[0] - 1) + 100 * off * off;
}

static double kinked_valley(const double *x, double *gradient) {
    double off = x[1] - x[0] * x[0];
    gradient[1] = off > 0 ? 1 : -1;
    gradient[0] = 2 * (x[0] - 1) - 2 * x[0] * gradient[1];
    return (x[0] - 1) * (x[0] - 1) + fabs(off);
}

static double distance_to_sines(const double *x, double *gradient) {
    double sum = 0;
    for (int i = 0; i < MANY; i++) {
        double off = x[i] - 3 * sin(i);
        gradient[i] = (1 + i % 5) * off;
        sum += gradient[i] * off / 2;
    }
    return sum;
}

static void a_curved_valley_is_followed_to_its_end_or_a_bound(void) {
    double point[] = {-7, 1};
    CHECK_AT_MOST(minimise((subject){rosenbrock, 0, 200}, 2, INFINITY, false, point), 1e-12);
    CHECK_NEAR(minimise((subject){rosenbrock, 0, 200}, 2, 0.5, false, point), 0.25, 1e-12);
    CHECK(point[0] == 0.5);
}

static void so_is_a_kink(void) {
    CHECK_AT_MOST(minimise((subject){kinked_valley, 0, 2000}, 2, 5, true, (double[]){-0.9, 2}),
                  1e-9);
}

static void many_bounds_are_reached_in_few_steps(void) {
    static double point[MANY];
    minimise((subject){distance_to_sines, 0, 40}, MANY, 1, false, point);
    for (int i = 0; i < MANY; i++) {
        CHECK_NEAR(point[i], fmin(fmax(3 * sin(i), -1), 1), 1e-5);
    }
}

static void a_stop_leaves_the_best_so_far(void) {
    double before = INFINITY;
    for (int values = 1; values < 30; values++) {
        double value = minimise((subject){rosenbrock, 0, values}, 2, 5, false, (double[]){-1, 2});
        CHECK_AT_MOST(value, before);
        before = value;
    }
}

TESTS(TEST(a_curved_valley_is_followed_to_its_end_or_a_bound), TEST(so_is_a_kink),
      TEST(many_bounds_are_reached_in_few_steps), TEST(a_stop_leaves_the_best_so_far));
