/* The lasso on awkward data, the active-set method, and safe screening. Optimality is recomputed
 * from the returned coefficients. */
#include <math.h>

#include "helpers/optimisation.h"

enum {
    ROWS = 60,
    COLUMNS = 200,
    PLANTED = 5
};

typedef enum {
    INDEPENDENT,
    CORRELATED,
    REPEATED, /* each column is there four times */
    LOW_RANK,
    BADLY_SCALED,
    KINDS
} data_kind;

typedef struct {
    double cells[ROWS][COLUMNS];
    double targets[ROWS];
} dataset;

static double cell_of(data_kind kind, const double *row, size_t column) {
    switch (kind) {
    case CORRELATED:
        return column > 0 ? row[column - 1] + 0.05 * row[column] : row[0];
    case REPEATED:
        return row[column % (COLUMNS / 4)];
    case LOW_RANK:
        return column < 8 ? row[column] : row[column % 8] - row[column / 8 % 8];
    case BADLY_SCALED:
        return column % 20 == 19 ? (row[column] + 2) * pow(10, 6 + (double)column / 25)
                                 : row[column];
    default:
        return row[column];
    }
}

static const dataset *make_data(data_kind kind, uint64_t seed) {
    static dataset data;
    generator random = {seed};
    random_vector(&random, ROWS, data.targets);
    for (size_t i = 0; i < ROWS; i++) {
        random_vector(&random, COLUMNS, data.cells[i]);
        for (size_t j = 0; j < COLUMNS; j++) {
            data.cells[i][j] = cell_of(kind, data.cells[i], j);
            data.targets[i] += j < PLANTED ? 2 * data.cells[i][j] : 0;
        }
    }
    return &data;
}

static fw_answer *solve(const dataset *data, double radius, const fw_settings *settings) {
    fw_matrix *features = dense_matrix(ROWS, COLUMNS, (const double *)data->cells);
    fw_answer *answer = NULL;
    OK(fw_lasso(features, data->targets, false, NULL, &radius, 1, settings, &answer, NULL));
    fw_matrix_destroy(features);
    return answer;
}

/* Each column's slope is forgiven its own rounding, and no other column's. */
static void check_optimal(const dataset *data, const fw_answer *answer, double tolerance) {
    double residual[ROWS];
    for (size_t i = 0; i < ROWS; i++) {
        residual[i] = dot(COLUMNS, data->cells[i], answer->point) - data->targets[i];
    }
    double cost = 0;
    double steepest = 0;
    double norm = 0;
    for (size_t j = 0; j < COLUMNS; j++) {
        double slope = 0;
        double rounding = 0;
        for (size_t i = 0; i < ROWS; i++) {
            slope += data->cells[i][j] * residual[i];
            rounding += 1e-13 * fabs(data->cells[i][j] * data->targets[i]);
        }
        cost += slope * answer->point[j];
        steepest = fmax(steepest, fabs(slope) - rounding);
        norm += fabs(answer->point[j]);
    }
    CHECK(answer->outcome == FW_OUTCOME_CONVERGED);
    CHECK_NEAR(answer->objective, dot(ROWS, residual, residual) / 2, 1e-9);
    CHECK_AT_MOST(cost + answer->radius * steepest, tolerance);
    CHECK_AT_MOST(norm, answer->radius * (1 + 1e-12));
}

static void the_default_solves_awkward_data_in_few_iterations(void) {
    fw_settings *settings = fw_settings_create();
    REQUIRE(settings);
    settings->gap_scale = FW_GAP_OVER_OBJECTIVE;
    settings->gap = 1e-10;
    for (unsigned seed = 0; seed < 12 * KINDS; seed++) {
        test_context("seed %u", seed);
        const dataset *data = make_data((data_kind)(seed % KINDS), seed + 1);
        fw_answer *answer = solve(data, 0.5 * pow(3, seed % 6), settings);
        check_optimal(data, answer, 1e-6);
        CHECK(answer->method == FW_METHOD_ACTIVE_SET);
        CHECK_AT_MOST((double)answer->iterations, 40);
        fw_answer_destroy(answer);
    }
    fw_settings_destroy(settings);
}

/* With a large radius, atoms come and go many times, and often depend on the others. */
static void the_updated_factor_survives_dependent_atoms(void) {
    for (unsigned seed = 0; seed < 8 * BADLY_SCALED; seed++) {
        test_context("seed %u", seed);
        trial self = trial_begin(seed / BADLY_SCALED % 2 ? FW_METHOD_WOLFE : FW_METHOD_CORRECTIVE);
        const dataset *data = make_data((data_kind)(seed % BADLY_SCALED), seed + 100);
        fw_answer *answer = solve(data, 10 + 3.0 * seed, self.settings);
        check_optimal(data, answer, 1e-6);
        CHECK_AT_MOST((double)answer->iterations, 10 * ROWS);
        fw_answer_destroy(answer);
        trial_end(&self);
    }
}

typedef struct {
    const fw_answer *solution;
    size_t screened;      /* features, at the last iterate */
    size_t last_mismatch; /* the last iteration whose support was not the solution's */
} watcher;

/* A screened feature shows as exactly 0 in both the point and the gradient. */
static bool watch_support(void *state, const fw_iterate *iterate) {
    watcher *self = state;
    self->screened = 0;
    for (size_t j = 0; j < COLUMNS; j++) {
        bool in_support = self->solution->point[j] != 0;
        bool screened = iterate->gradient[j] == 0 && iterate->point[j] == 0;
        CHECK(!(in_support && screened));
        self->screened += screened;
        if (in_support != (iterate->point[j] != 0)) {
            self->last_mismatch = iterate->iteration;
        }
    }
    return true;
}

static void screening_spares_the_support_and_finds_it_early(void) {
    static const fw_method METHODS[] = {FW_METHOD_AWAY, FW_METHOD_PAIRWISE, FW_METHOD_BLENDED};
    for (unsigned seed = 0; seed < 30; seed++) {
        test_context("seed %u", seed);
        const dataset *data = make_data(INDEPENDENT, seed + 200);
        double radius = 3 + 0.25 * seed;
        fw_answer *solution = solve(data, radius, NULL);
        check_optimal(data, solution, 1e-9);
        watcher seen = {.solution = solution};
        trial self = trial_begin(METHODS[seed % COUNT(METHODS)]);
        self.settings->lazy = seed % 2;
        self.settings->gap = 1e-9;
        self.settings->progress = watch_support;
        self.settings->progress_state = &seen;
        fw_answer *answer = solve(data, radius, self.settings);
        check_optimal(data, answer, 2e-9);
        CHECK(seen.screened > COLUMNS / 2);
        CHECK(seen.last_mismatch < answer->iterations);
        fw_answer_destroy(answer);
        fw_answer_destroy(solution);
        trial_end(&self);
    }
}

/* What a small radius screens out, a larger one may need. */
static void each_radius_of_a_path_has_all_features(void) {
    const double radii[] = {1, 11, 2};
    const dataset *data = make_data(INDEPENDENT, 7);
    trial self = trial_begin(FW_METHOD_PAIRWISE);
    self.matrix = dense_matrix(ROWS, COLUMNS, (const double *)data->cells);
    fw_answer *answers[COUNT(radii)];
    OK(fw_lasso(self.matrix, data->targets, false, NULL, radii, COUNT(radii), self.settings,
                answers, NULL));
    for (size_t i = 0; i < COUNT(radii); i++) {
        check_optimal(data, answers[i], 1e-6);
        fw_answer_destroy(answers[i]);
    }
    trial_end(&self);
}

/* The nearest point of a simplex to 0 has all vertices in its support. */
static void the_active_set_method_admits_many_vertices_at_once(void) {
    trial self = trial_begin(FW_METHOD_ACTIVE_SET);
    OK(fw_objective_create_distance(COLUMNS, NULL, &self.objective));
    OK(fw_oracle_create_simplex(COLUMNS, 1, &self.oracle));
    const fw_iterate *iterate = trial_solve(&self, NULL);
    CHECK(iterate->atom_count == COLUMNS && iterate->iteration <= 6);
    CHECK_NEAR(iterate->objective, 0.5 / COLUMNS, 1e-14);
    trial_end(&self);
}

static void large_sparse_data_gets_a_first_order_method(void) {
    enum {
        SIDE = 3000
    };
    static const double TARGETS[SIDE] = {1};
    fw_matrix *features = NULL;
    fw_answer *answer = NULL;
    OK(fw_matrix_create(SIDE, SIDE, 1, (size_t[]){0}, (size_t[]){0}, (double[]){2}, &features));
    OK(fw_lasso(features, TARGETS, false, NULL, (double[]){1}, 1, NULL, &answer, NULL));
    CHECK(answer->method == FW_METHOD_PAIRWISE);
    CHECK_NEAR(answer->point[0], 0.5, 1e-9);
    fw_answer_destroy(answer);
    fw_matrix_destroy(features);
}

static void a_huge_feature_does_not_excuse_a_missed_level(void) {
    trial self = trial_begin(FW_METHOD_DEFAULT);
    self.settings->gap_scale = FW_GAP_OVER_OBJECTIVE;
    self.settings->gap = 1e-7;
    size_t converged = 0;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        generator random = {seed};
        double cells[ROWS][PLANTED];
        double targets[ROWS];
        double planted[PLANTED];
        random_vector(&random, PLANTED, planted);
        for (size_t i = 0; i < ROWS; i++) {
            random_vector(&random, PLANTED, cells[i]);
            targets[i] = dot(PLANTED, cells[i], planted);
            cells[i][0] *= 1e9;
        }
        fw_matrix *features = dense_matrix(ROWS, PLANTED, (const double *)cells);
        fw_answer *answer = NULL;
        OK(fw_lasso_least_norm(features, targets, false, 1, self.settings, &answer, NULL));
        double error = 0;
        for (size_t i = 0; i < ROWS; i++) {
            error += pow(dot(PLANTED, cells[i], answer->point) - targets[i], 2) / 2;
        }
        converged += answer->outcome == FW_OUTCOME_CONVERGED;
        CHECK(answer->outcome == FW_OUTCOME_STALLED || error <= 1 + 2e-7);
        fw_answer_destroy(answer);
        fw_matrix_destroy(features);
    }
    CHECK(converged > 0);
    trial_end(&self);
}

TESTS(TEST(the_default_solves_awkward_data_in_few_iterations),
      TEST(the_updated_factor_survives_dependent_atoms),
      TEST(screening_spares_the_support_and_finds_it_early),
      TEST(each_radius_of_a_path_has_all_features),
      TEST(the_active_set_method_admits_many_vertices_at_once),
      TEST(large_sparse_data_gets_a_first_order_method),
      TEST(a_huge_feature_does_not_excuse_a_missed_level));
