#include <math.h>

#include "helpers/test.h"
#include "support/anderson.h"

enum {
    SIZE = 600
};

typedef double (*map)(const double *point, size_t entry);

/* Has five distinct slopes, down to -9, so that plain feedback diverges. */
static double linear(const double *point, size_t entry) {
    return sin((double)entry) - (1 + 2 * (double)(entry % 5)) * point[entry];
}

static double coupled(const double *point, size_t entry) {
    return cos((double)entry) - exp(point[entry]) + 0.3 * tanh(point[(entry + 1) % SIZE]);
}

/* Has no value at the first full step from 0. */
static double with_a_pole(const double *point, size_t entry) {
    return 3 + 2 * log(1 - point[entry]);
}

/* Returns the largest residual after so many steps from 0. */
static double residual_after(map function, size_t memory, int steps, const double *weights) {
    double point[SIZE] = {0};
    double residual[SIZE];
    double largest = 0;
    wd_anderson mixing;
    CHECK(wd_anderson_init(&mixing, SIZE, memory, 0.7));
    for (int step = 0; step <= steps; step++) {
        largest = 0;
        for (size_t i = 0; i < SIZE; i++) {
            residual[i] = function(point, i) - point[i];
            bool counts = !weights || weights[i] > 0;
            largest = !counts || fabs(residual[i]) <= largest ? largest : fabs(residual[i]);
        }
        CHECK(wd_anderson_step(&mixing, point, residual, weights));
    }
    wd_anderson_release(&mixing);
    return largest;
}

static void a_linear_map_is_solved_where_feedback_diverges(void) {
    CHECK_AT_MOST(residual_after(linear, 10, 14, NULL), 1e-10);
    CHECK(residual_after(linear, 0, 14, NULL) > 0.1);
}

static void the_answer_stays_when_steps_go_on(void) {
    CHECK_AT_MOST(residual_after(linear, 10, 100, NULL), 1e-13);
}

static void a_short_memory_solves_a_coupled_map(void) {
    CHECK_AT_MOST(residual_after(coupled, 3, 40, NULL), 1e-11);
}

static void entries_without_weight_do_not_steer(void) {
    double weights[SIZE] = {[0] = 1, [5] = 3};
    CHECK_AT_MOST(residual_after(linear, 10, 2, weights), 1e-14);
}

static void a_step_to_where_there_is_no_value_is_halved(void) {
    CHECK_AT_MOST(residual_after(with_a_pole, 1, 25, NULL), 1e-12);
}

static void a_restart_forgets_the_way_back(void) {
    wd_anderson mixing;
    double point = 1;
    CHECK(wd_anderson_init(&mixing, 1, 5, 0.5));
    CHECK(wd_anderson_step(&mixing, &point, (double[]){2}, NULL));
    wd_anderson_restart(&mixing);
    CHECK(!wd_anderson_step(&mixing, &point, (double[]){NAN}, NULL));
    CHECK(wd_anderson_step(&mixing, &point, (double[]){8}, NULL));
    CHECK_NEAR(point, 6, 0);
    wd_anderson_release(&mixing);
}

TESTS(TEST(a_linear_map_is_solved_where_feedback_diverges), TEST(the_answer_stays_when_steps_go_on),
      TEST(a_short_memory_solves_a_coupled_map), TEST(entries_without_weight_do_not_steer),
      TEST(a_step_to_where_there_is_no_value_is_halved), TEST(a_restart_forgets_the_way_back));
