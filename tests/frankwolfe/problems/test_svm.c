/* The default method of the soft margin on hard data, and the best point of a stopped run. */
#include <math.h>

#include "helpers/optimisation.h"

enum {
    ROWS = 60,
    COLUMNS = 5
};

typedef struct {
    double cells[ROWS][COLUMNS];
    double labels[ROWS];
    fw_matrix *features;
} samples;

/* The first feature is multiplied by `scale`, and then `shift` is added. Some samples repeat. */
static void draw(samples *self, unsigned seed, double scale, double shift) {
    generator random = {seed};
    for (size_t i = 0; i < ROWS; i++) {
        double *row = self->cells[i];
        random_vector(&random, COLUMNS, row);
        double score = row[0] - 2 * row[1] + random_between(&random, -1, 2);
        self->labels[i] = score > 0 ? 1 : -1;
        row[0] = scale * row[0] + shift;
        for (size_t j = 0; i % 20 == 19 && j < COLUMNS; j++) {
            row[j] = self->cells[0][j];
        }
    }
    self->features = dense_matrix(ROWS, COLUMNS, &self->cells[0][0]);
}

/* Appends features that are 0, so many that the proximal steps do without a factor. */
static void widen(samples *self) {
    size_t rows[ROWS * COLUMNS];
    size_t columns[ROWS * COLUMNS];
    for (size_t i = 0; i < COUNT(rows); i++) {
        rows[i] = i / COLUMNS;
        columns[i] = i % COLUMNS;
    }
    fw_matrix_destroy(self->features);
    OK(fw_matrix_create(ROWS, 1001, COUNT(rows), rows, columns, &self->cells[0][0],
                        &self->features));
}

static double primal_of(const samples *self, double cost, const fw_answer *answer) {
    double primal = dot(COLUMNS, answer->point, answer->point) / 2;
    for (size_t i = 0; i < ROWS; i++) {
        double score = dot(COLUMNS, answer->point, self->cells[i]) + answer->offset;
        primal += cost * fmax(1 - self->labels[i] * score, 0);
    }
    return primal;
}

/* Also checks that the multipliers are feasible. Balanced ones do not see the shift. */
static double dual_of(const samples *self, double cost, bool bias, double shift,
                      const fw_answer *answer) {
    double weights[COLUMNS] = {0};
    double sum = 0;
    double balance = 0;
    for (size_t k = 0; k < answer->member_count; k++) {
        size_t i = answer->members[k];
        double multiplier = answer->weights[k];
        CHECK(multiplier > 0 && multiplier <= cost);
        for (size_t j = 0; j < COLUMNS; j++) {
            weights[j] += self->labels[i] * multiplier * (self->cells[i][j] - (j == 0 ? shift : 0));
        }
        sum += multiplier;
        balance += self->labels[i] * multiplier;
    }
    CHECK_NEAR(bias ? balance : answer->offset, 0, 1e-12 * sum);
    return sum - dot(COLUMNS, weights, weights) / 2;
}

static void the_gap_closes_at_any_scale_and_cost(void) {
    static const double SCALES[] = {1, 1e-6, 1e3, 5e4, 1e7};
    static const double COSTS[] = {1, 1e-3, 100};
    for (unsigned seed = 0; seed < 120; seed++) {
        test_context("seed %u", seed);
        bool bias = seed % 2;
        double cost = COSTS[seed % 3];
        double shift = seed % 4 == 1 ? 200 * SCALES[seed % 5] : 0;
        samples data;
        draw(&data, seed, SCALES[seed % 5], shift);
        if (seed >= 90) {
            widen(&data);
        }
        trial self = trial_begin(FW_METHOD_DEFAULT);
        self.matrix = data.features;
        self.settings->gap_scale = FW_GAP_OVER_OBJECTIVE;
        fw_answer *answer = NULL;
        OK(fw_svm(data.features, data.labels, cost, bias, self.settings, &answer, NULL));
        double primal = primal_of(&data, cost, answer);
        CHECK(answer->outcome == FW_OUTCOME_CONVERGED && answer->iterations < 200);
        CHECK_NEAR(answer->objective, primal, 1e-9 * primal);
        CHECK_NEAR(dual_of(&data, cost, bias, shift, answer), primal, 2e-7 * primal);
        fw_answer_destroy(answer);
        trial_end(&self);
    }
}

static void a_gap_of_zero_ends_the_run(void) {
    samples data;
    draw(&data, 1, 1e3, 0);
    trial self = trial_begin(FW_METHOD_DEFAULT);
    self.matrix = data.features;
    self.settings->gap = 0;
    fw_answer *answer = NULL;
    OK(fw_svm(data.features, data.labels, 1, true, self.settings, &answer, NULL));
    CHECK(answer->iterations < 200);
    CHECK_AT_MOST(answer->relative_gap, 1e-10);
    fw_answer_destroy(answer);
    trial_end(&self);
}

enum {
    SOFT_MARGIN,
    HARD_MARGIN,
    BALL,
    MIN_NORM,
    COMPLETION,
    ELLIPSOID,
    DECOMPOSITION,
    PROBLEMS
};

/* Returns the objective of a run, after checking that it is that of the returned point. */
static double objective_of(int problem, const samples *data, const fw_settings *settings) {
    const fw_cells cells = {3, 3, 5, (size_t[]){0, 1, 2, 0, 1}, (size_t[]){0, 1, 2, 2, 0}};
    fw_answer *answer = NULL;
    double recomputed = 0;
    if (problem == SOFT_MARGIN) {
        OK(fw_svm(data->features, data->labels, 1, true, settings, &answer, NULL));
        recomputed = primal_of(data, 1, answer);
    } else if (problem == HARD_MARGIN) {
        double labels[ROWS];
        for (size_t i = 0; i < ROWS; i++) {
            labels[i] = data->cells[i][1] > 0 ? 1 : -1;
        }
        OK(fw_svm(data->features, labels, INFINITY, true, settings, &answer, NULL));
        recomputed = dot(COLUMNS, answer->point, answer->point) / 2;
    } else if (problem == BALL) {
        OK(fw_enclosing_ball(data->features, settings, &answer, NULL));
        for (size_t i = 0; i < ROWS; i++) {
            const double *row = data->cells[i];
            recomputed =
                fmax(recomputed, dot(COLUMNS, row, row) - 2 * dot(COLUMNS, row, answer->point) +
                                     dot(COLUMNS, answer->point, answer->point));
        }
    } else if (problem == MIN_NORM) {
        OK(fw_min_norm_point(data->features, settings, &answer, NULL));
        recomputed = dot(COLUMNS, answer->point, answer->point) / 2;
    } else if (problem == ELLIPSOID) {
        OK(fw_enclosing_ellipsoid(data->features, settings, &answer, NULL));
        recomputed = answer->radius;
    } else if (problem == DECOMPOSITION) {
        OK(fw_decompose(cells, data->cells[0], 2, 0, settings, &answer, NULL));
        recomputed = 2.5 * pow(fw_completion_error(answer, cells, data->cells[0]), 2);
    } else {
        OK(fw_complete(cells, data->cells[0], 3, settings, &answer, NULL));
        recomputed = 2.5 * pow(fw_completion_error(answer, cells, data->cells[0]), 2);
    }
    double objective = answer->objective;
    if (problem != HARD_MARGIN || !isinf(objective)) {
        CHECK_NEAR(objective, recomputed, 1e-9 * (1 + recomputed));
    }
    fw_answer_destroy(answer);
    return objective;
}

static void more_iterations_never_give_a_worse_answer(void) {
    samples data;
    draw(&data, 7, 3, 0);
    for (int run = 0; run < 3 * PROBLEMS; run++) {
        trial self = trial_begin(run % 3 ? FW_METHOD_FW : FW_METHOD_DEFAULT);
        if (run % 3 == 2 && run / 3 != ELLIPSOID) {
            OK(fw_step_rule_create_diminishing(&self.step_rule));
            self.settings->step_rule = self.step_rule;
        }
        double best = INFINITY;
        for (size_t limit = 0; limit < 25; limit++) {
            test_context("run %d, limit %zu", run, limit);
            self.settings->max_iterations = limit;
            double objective = objective_of(run / 3, &data, self.settings);
            CHECK(objective <= best + 1e-9 * (1 + best));
            best = objective;
        }
        trial_end(&self);
    }
    fw_matrix_destroy(data.features);
}

TESTS(TEST(the_gap_closes_at_any_scale_and_cost), TEST(a_gap_of_zero_ends_the_run),
      TEST(more_iterations_never_give_a_worse_answer));
