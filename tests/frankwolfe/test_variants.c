/* What boosting, chains, sliding, the local oracle, retractions and inexact gradients each promise.
 * test_sets.c runs the methods on every set. */
#include <math.h>

#include "helpers/optimisation.h"

enum {
    SIZE = 120,
    STEPS = 400,
    SUPPORT = 6
};

/* The sum of weight * (x - target)^2 / 2 on the simplex, with weights up to L = 1 and D^2 = 2. The
 * optimum is on the first SUPPORT corners. */
typedef struct {
    trial run;
    double weights[SIZE];
    double target[SIZE];
    double optimum;
    double noise; /* the most by which an entry of the gradient is wrong */
    generator random;
    double errors[STEPS + 1];
    double gaps[STEPS + 1];
    size_t calls[STEPS + 1];
    size_t count;
} face_problem;

static double true_value(const face_problem *self, const double *point) {
    double value = 0;
    for (size_t i = 0; i < SIZE; i++) {
        value += self->weights[i] * pow(point[i] - self->target[i], 2) / 2;
    }
    return value;
}

/* Two points of the simplex are at most 2 apart in the l1 norm, so the noise shifts the linear
 * model by at most twice its size. Lowering the value by that keeps the model below f. */
static fw_status evaluate(void *state, const double *point, double *value, double *gradient) {
    face_problem *self = state;
    for (size_t i = 0; i < SIZE; i++) {
        gradient[i] = self->weights[i] * (point[i] - self->target[i]) +
                      self->noise * random_between(&self->random, -1, 1);
    }
    *value = true_value(self, point) - 2 * self->noise;
    self->run.objective->error = 4 * self->noise;
    return FW_OK;
}

static bool record(void *state, const fw_iterate *iterate) {
    face_problem *self = state;
    size_t k = iterate->iteration;
    self->errors[k] = true_value(self, iterate->point) - self->optimum;
    self->gaps[k] = iterate->gap;
    self->calls[k] = iterate->oracle_calls;
    self->count = k + 1;
    return true;
}

static void set_up(face_problem *self, fw_method method) {
    test_context("%s", fw_method_name(method));
    *self = (face_problem){.run = trial_begin(method), .random = {7}};
    for (size_t i = 0; i < SIZE; i++) {
        self->weights[i] = 1 / (1 + (double)(i % 4));
        self->target[i] = i < SUPPORT ? 2 * (double)(i + 1) / (SUPPORT * (SUPPORT + 1)) : -0.2;
        self->optimum += i < SUPPORT ? 0 : self->weights[i] * pow(self->target[i], 2) / 2;
    }
    self->run.objective = fw_objective_create(SIZE);
    REQUIRE(self->run.objective);
    self->run.objective->state = self;
    self->run.objective->evaluate = evaluate;
    OK(fw_oracle_create_simplex(SIZE, 1, &self->run.oracle));
    self->run.settings->gap = 1e-10;
    self->run.settings->max_iterations = STEPS;
    self->run.settings->progress = record;
    self->run.settings->progress_state = self;
}

/* Runs from the simplex's centre, where every corner has weight. */
static fw_status solve_from_centre(face_problem *self) {
    trial *run = &self->run;
    double centre[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        centre[i] = 1.0 / SIZE;
    }
    run->settings->step_rule = run->step_rule;
    fw_solver_destroy(run->solver);
    OK(fw_solver_create(run->objective, run->oracle, run->settings, &run->solver));
    OK(fw_solver_start(run->solver, centre));
    return fw_solver_run(run->solver, &run->outcome);
}

/* Compares the cosines of the line's direction and of the classic one with -gradient. */
static fw_status check_alignment(void *state, const fw_line *line, double *step) {
    const face_problem *self = state;
    const fw_iterate *iterate = fw_solver_iterate(self->run.solver);
    double edge[SIZE];
    (void)ask_oracle(self->run.oracle, iterate->gradient, edge);
    for (size_t i = 0; i < SIZE; i++) {
        edge[i] -= line->point[i];
        CHECK(line->point[i] + line->direction[i] >= -1e-15);
    }
    CHECK_AT_MOST(iterate->gap / sqrt(dot(SIZE, edge, edge)),
                  -line->slope / sqrt(fw_line_squared_length(line)) + 1e-14);
    *step = -line->slope / fw_line_squared_length(line);
    return FW_OK;
}

static void boosted_directions_are_feasible_and_better_aligned(void) {
    face_problem runs[2];
    for (size_t i = 0; i < COUNT(runs); i++) {
        set_up(&runs[i], i ? FW_METHOD_BOOSTED : FW_METHOD_FW);
        runs[i].run.step_rule = fw_step_rule_create();
        REQUIRE(runs[i].run.step_rule);
        runs[i].run.step_rule->state = &runs[i];
        runs[i].run.step_rule->choose = check_alignment;
        OK(solve_from_centre(&runs[i]));
        trial_end(&runs[i].run);
    }
    size_t last = runs[1].count - 1;
    CHECK_AT_MOST(runs[1].errors[last], runs[0].errors[STEPS] / 5);
    CHECK(runs[1].calls[last] > 2 * last);
}

/* Pairwise steps drop one corner for each gradient, and there are over a hundred to drop. */
static void chains_and_the_local_oracle_are_linear_without_bad_steps(void) {
    const fw_method methods[] = {FW_METHOD_PAIRWISE, FW_METHOD_CHAIN, FW_METHOD_LOCAL};
    for (size_t i = 0; i < COUNT(methods); i++) {
        face_problem self;
        set_up(&self, methods[i]);
        OK(solve_from_centre(&self));
        CHECK(self.run.outcome == FW_OUTCOME_CONVERGED);
        CHECK(fw_solver_iterate(self.run.solver)->atom_count == SUPPORT);
        CHECK(i > 0 || self.errors[50] > self.errors[0] / 10);
        for (size_t k = 1; i > 0 && k < self.count; k++) {
            CHECK_AT_MOST(self.errors[k], self.errors[0] * pow(0.8, (double)k) + 1e-14);
            CHECK_AT_MOST(self.errors[k], 0.95 * self.errors[k - 1] + 1e-14);
            CHECK(self.calls[k] == k + 1);
        }
        trial_end(&self.run);
    }
}

/* The bound is 15 L D^2 / (2 (k + 1) (k + 2)), where backtracking may overstate L four times. */
static void sliding_has_the_accelerated_rate_that_the_classic_method_lacks(void) {
    for (int sliding = 0; sliding < 2; sliding++) {
        face_problem self;
        set_up(&self, sliding ? FW_METHOD_SLIDING : FW_METHOD_FW);
        OK(solve_from_centre(&self));
        bool within = true;
        for (size_t k = 1; k < self.count; k++) {
            within = within && self.errors[k] <= 60 / (double)((k + 1) * (k + 2));
            CHECK(self.calls[k] <= 1 + 10 * k * (k + 1));
        }
        CHECK(within == sliding);
        trial_end(&self.run);
    }
}

/* The ellipsoid of the x with the sum of (i + 1) x_i^2 at most 1. */
static fw_status ellipsoid_constraint(void *state, const double *point, double *value,
                                      double *gradient) {
    *value = state ? NAN : -1;
    for (size_t i = 0; i < SIZE; i++) {
        gradient[i] = 2 * (double)(i + 1) * point[i];
        *value += gradient[i] * point[i] / 2;
    }
    return FW_OK;
}

static fw_status minimize_on_ellipsoid(void *state, const double *direction, fw_atom *vertex) {
    (void)state;
    double *point = fw_atom_make_dense(vertex);
    REQUIRE(point);
    for (size_t i = 0; i < SIZE; i++) {
        point[i] = -direction[i] / (double)(i + 1);
    }
    double length = sqrt(-dot(SIZE, direction, point));
    for (size_t i = 0; length > 0 && i < SIZE; i++) {
        point[i] /= length;
    }
    return FW_OK;
}

static bool check_on_ellipsoid(void *state, const fw_iterate *iterate) {
    double *last_objective = state;
    double value = 0;
    double gradient[SIZE];
    OK(ellipsoid_constraint(NULL, iterate->point, &value, gradient));
    CHECK_AT_MOST(iterate->iteration < 5 ? value : fabs(value), 1e-13);
    CHECK_AT_MOST(iterate->objective, *last_objective + 1e-14);
    *last_objective = iterate->objective;
    return true;
}

static void retractions_descend_along_the_boundary_of_a_users_set(void) {
    face_problem self;
    double last_objective = INFINITY;
    set_up(&self, FW_METHOD_RETRACTION);
    trial *run = &self.run;
    CHECK_CONTAINS(fw_check(run->objective, run->oracle, run->settings), "smooth boundary");
    fw_oracle_destroy(run->oracle);
    run->oracle = fw_oracle_create(SIZE);
    REQUIRE(run->oracle);
    run->oracle->minimize = minimize_on_ellipsoid;
    run->oracle->constraint = ellipsoid_constraint;
    run->settings->progress = check_on_ellipsoid;
    run->settings->progress_state = &last_objective;
    (void)trial_solve(run, NULL);
    CHECK(run->outcome == FW_OUTCOME_CONVERGED);

    last_objective = INFINITY;
    run->oracle->state = &self;
    CHECK(solve_from_centre(&self) == FW_ERROR_NOT_FINITE);
    trial_end(run);
}

/* The largest radius puts the optimum inside the ball. */
static void retractions_are_linear_on_balls(void) {
    const double powers[] = {1.5, 2, 3, 8};
    const double radii[] = {1e-3, 0.5, 1e3};
    for (unsigned i = 0; i < COUNT(powers) * COUNT(radii); i++) {
        test_context("case %u", i);
        generator random = {i};
        trial self = trial_begin(FW_METHOD_RETRACTION);
        trial_set_least_squares(&self, &random, 40, 10);
        OK(fw_oracle_create_ball(10, powers[i / COUNT(radii)], radii[i % COUNT(radii)],
                                 &self.oracle));
        self.settings->gap = 1e-9;
        self.settings->max_iterations = STEPS;
        (void)trial_solve(&self, NULL);
        CHECK(self.outcome == FW_OUTCOME_CONVERGED);
        trial_end(&self);
    }
}

/* With steps of 2 / (k + 2), the error is at most 2 L D^2 / (k + 2) + (k + 2) delta. */
static void an_inexact_gradient_keeps_the_gap_a_bound(void) {
    for (fw_method method = FW_METHOD_FW; fw_method_name(method); method++) {
        for (int lazy = 0; lazy < 2; lazy++) {
            face_problem self;
            set_up(&self, method);
            trial *run = &self.run;
            self.noise = method == FW_METHOD_FW ? 1e-5 : 0.02;
            run->settings->lazy = lazy;
            run->settings->max_iterations = method == FW_METHOD_FW ? STEPS : 30;
            bool scheduled = method == FW_METHOD_FW && !lazy;
            OK(scheduled ? fw_step_rule_create_diminishing(&run->step_rule) : FW_OK);
            if (!fw_check(run->objective, run->oracle, run->settings)) {
                OK(solve_from_centre(&self));
                CHECK(run->outcome != FW_OUTCOME_CONVERGED);
            }
            for (size_t k = 0; k < self.count; k++) {
                double steps = (double)k + 2;
                CHECK_AT_MOST(fmax(self.errors[k], 4 * self.noise), self.gaps[k]);
                CHECK(!scheduled || self.errors[k] <= 4 / steps + steps * 4 * self.noise);
            }
            trial_end(run);
        }
    }
}

static bool sharpen_gradient(void *state, const fw_iterate *iterate) {
    face_problem *self = state;
    self->noise = fmin(self->noise, iterate->gap / 100);
    return record(state, iterate);
}

static void an_error_that_follows_the_gap_lets_a_run_converge(void) {
    face_problem self;
    set_up(&self, FW_METHOD_LOCAL);
    self.noise = 0.01;
    self.run.settings->progress = sharpen_gradient;
    OK(solve_from_centre(&self));
    CHECK(self.run.outcome == FW_OUTCOME_CONVERGED && self.noise > 0);
    CHECK_AT_MOST(self.errors[self.count - 1], 1e-10);
    trial_end(&self.run);
}

static void errors_and_step_rules_that_cannot_work_are_refused(void) {
    face_problem self;
    set_up(&self, FW_METHOD_FW);
    trial *run = &self.run;
    self.noise = -1e-3;
    CHECK(solve_from_centre(&self) == FW_ERROR_ARGUMENT);
    CHECK_CONTAINS(fw_check(run->objective, run->oracle, NULL), "negative or not finite");
    fw_objective_destroy(run->objective);
    OK(fw_objective_create_distance(SIZE, NULL, &run->objective));
    run->objective->error = 1;
    CHECK_CONTAINS(fw_check(run->objective, run->oracle, NULL), "multiply");
    run->objective->error = 0;
    OK(fw_step_rule_create_diminishing(&run->step_rule));
    run->settings->step_rule = run->step_rule;
    for (fw_method method = FW_METHOD_CHAIN; method <= FW_METHOD_LOCAL; method++) {
        run->settings->method = method;
        CHECK_CONTAINS(fw_check(run->objective, run->oracle, run->settings), "no step rule");
    }
    trial_end(run);
}

TESTS(TEST(boosted_directions_are_feasible_and_better_aligned),
      TEST(chains_and_the_local_oracle_are_linear_without_bad_steps),
      TEST(sliding_has_the_accelerated_rate_that_the_classic_method_lacks),
      TEST(retractions_descend_along_the_boundary_of_a_users_set),
      TEST(retractions_are_linear_on_balls), TEST(an_inexact_gradient_keeps_the_gap_a_bound),
      TEST(an_error_that_follows_the_gap_lets_a_run_converge),
      TEST(errors_and_step_rules_that_cannot_work_are_refused));
