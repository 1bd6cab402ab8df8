/* The enclosing ellipsoid, low rank plus sparse and the attack by scores, against known answers and
 * conditions of optimality that are worked out here. */
#include <lapacke.h>
#include <math.h>
#include <string.h>

#include "helpers/optimisation.h"

enum {
    SPACE = 3,
    CORNERS = 1 << SPACE,
    POINTS = 60
};

static fw_settings *relative_settings(fw_method method, double gap) {
    fw_settings *settings = fw_settings_create();
    REQUIRE(settings);
    settings->method = method;
    settings->gap = gap;
    settings->gap_scale = FW_GAP_OVER_OBJECTIVE;
    return settings;
}

/* Checks that the ellipsoid holds every point, and touches one. */
static fw_answer *enclose(double points[POINTS][SPACE], const fw_settings *settings) {
    fw_matrix *matrix = dense_matrix(POINTS, SPACE, &points[0][0]);
    fw_answer *answer = NULL;
    OK(fw_enclosing_ellipsoid(matrix, settings, &answer, NULL));
    fw_matrix_destroy(matrix);
    double farthest = 0;
    for (size_t i = 0; i < POINTS; i++) {
        double offset[SPACE];
        double squares = 0;
        for (size_t j = 0; j < SPACE; j++) {
            offset[j] = points[i][j] - answer->point[j];
        }
        for (size_t k = 0; k < SPACE; k++) {
            const fw_factors *axes = answer->factors;
            squares += pow(dot(SPACE, axes->left + k * SPACE, offset) / axes->values[k], 2);
        }
        CHECK_AT_MOST(squares, 1 + 1e-12);
        farthest = fmax(farthest, squares);
    }
    CHECK_NEAR(farthest, 1, 1e-12);
    return answer;
}

/* The corners of a cube and points inside it, sheared, scaled and moved. The cube's ellipsoid is
 * the ball of radius sqrt(3), and a shear keeps volumes. */
static void fill_sheared_cube(generator *random, const double *scales, double shift,
                              double points[POINTS][SPACE]) {
    for (size_t i = 0; i < POINTS; i++) {
        double x[SPACE];
        random_vector(random, SPACE, x);
        for (size_t j = 0; i >= POINTS - CORNERS && j < SPACE; j++) {
            x[j] = i >> j & 1 ? 1 : -1;
        }
        const double sheared[SPACE] = {x[0] + 2 * x[1] - x[2], x[1] + 3 * x[2], x[2]};
        for (size_t j = 0; j < SPACE; j++) {
            points[i][j] = scales[j] * (sheared[j] + shift);
        }
    }
}

static void a_sheared_cube_has_its_known_ellipsoid_in_any_units(void) {
    static const double SCALES[][SPACE] = {
        {1, 1, 1}, {1e-9, 1e9, 8}, {1e120, 1e120, 1e120}, {1e-120, 1e-110, 1e-100}};
    fw_settings *settings = relative_settings(FW_METHOD_DEFAULT, 1e-9);
    for (size_t i = 0; i < 2 * COUNT(SCALES); i++) {
        test_context("case %zu", i);
        const double *scales = SCALES[i / 2];
        double shift = i % 2 ? 1e5 : 0;
        double points[POINTS][SPACE];
        fill_sheared_cube(&(generator){i}, scales, shift, points);
        fw_answer *answer = enclose(points, settings);
        CHECK(answer->outcome == FW_OUTCOME_CONVERGED && answer->method == FW_METHOD_AWAY);
        CHECK_NEAR(answer->radius / cbrt(scales[0]) / cbrt(scales[1]) / cbrt(scales[2]), sqrt(3),
                   1e-8);
        CHECK_NEAR(answer->point[1] / scales[1], shift, 1e-6);
        CHECK(answer->members[0] >= POINTS - CORNERS);
        fw_answer_destroy(answer);
    }
    fw_settings_destroy(settings);
}

static void a_stopped_ellipsoid_brackets_the_least_and_away_steps_close_the_gap(void) {
    for (unsigned seed = 0; seed < 10; seed++) {
        test_context("seed %u", seed);
        double points[POINTS][SPACE];
        random_vector(&(generator){seed}, (size_t)POINTS * SPACE, &points[0][0]);
        fw_settings *settings = relative_settings(FW_METHOD_AWAY, 1e-11);
        fw_answer *best = enclose(points, settings);
        CHECK(best->outcome == FW_OUTCOME_CONVERGED);
        CHECK(best->member_count <= SPACE * (SPACE + 3) / 2);
        settings->method = FW_METHOD_FW;
        settings->max_iterations = seed % 2 ? best->iterations : seed;
        fw_answer *rough = enclose(points, settings);
        CHECK(rough->outcome == FW_OUTCOME_ITERATION_LIMIT);
        CHECK_AT_MOST(best->objective, rough->objective);
        CHECK_AT_MOST(rough->objective - rough->gap, best->objective);
        fw_answer_destroy(rough);
        fw_answer_destroy(best);
        fw_settings_destroy(settings);
    }
}

static void flat_points_are_refused(void) {
    static const double FLAT[][8] = {{0, 5, 1, 5, 2, 5, 4, 5},
                                     {0, 0, 1, 0, 2, 0, 4, 0},
                                     {0.1, 1.3, 0.2, 1.6, 0.7, 3.1, 1.1, 4.3},
                                     {0, 0, 1, 2}};
    for (size_t i = 0; i < COUNT(FLAT); i++) {
        fw_matrix *points = dense_matrix(i == 3 ? 2 : 4, 2, FLAT[i]);
        fw_answer *answer = NULL;
        const char *reason = NULL;
        CHECK(fw_enclosing_ellipsoid(points, NULL, &answer, &reason) == FW_ERROR_ARGUMENT);
        CHECK_CONTAINS(reason, "the points are flat");
        fw_matrix_destroy(points);
    }
}

enum {
    ROWS = 24,
    COLUMNS = 20,
    CELLS = ROWS * COLUMNS,
    OUTLIER_EVERY = 37
};

static const fw_cells ALL_CELLS = {.row_count = ROWS, .column_count = COLUMNS};

/* Writes a matrix of rank one, and the same with outliers. Then writes the two parts' norms. */
static void plant(generator *random, double *clean, double *values, double norms[2]) {
    double left[ROWS];
    double right[COLUMNS];
    random_vector(random, ROWS, left);
    random_vector(random, COLUMNS, right);
    norms[0] = sqrt(dot(ROWS, left, left) * dot(COLUMNS, right, right));
    norms[1] = 0;
    for (size_t i = 0; i < CELLS; i++) {
        double outlier = i % OUTLIER_EVERY == 0 ? random_between(random, 3, 9) : 0;
        clean[i] = left[i / COLUMNS] * right[i % COLUMNS];
        values[i] = clean[i] + (i % 2 ? outlier : -outlier);
        norms[1] += outlier;
    }
}

static void planted_parts_are_recovered(void) {
    double clean[CELLS];
    double values[CELLS];
    double norms[2];
    plant(&(generator){1}, clean, values, norms);
    fw_settings *settings = relative_settings(FW_METHOD_DEFAULT, 1e-7);
    fw_answer *answer = NULL;
    OK(fw_decompose(ALL_CELLS, values, norms[0], norms[1], settings, &answer, NULL));
    CHECK(answer->outcome == FW_OUTCOME_CONVERGED);
    for (size_t i = 0; i < CELLS; i++) {
        CHECK_NEAR(fw_factors_entry(answer->factors, i / COLUMNS, i % COLUMNS), clean[i], 1e-5);
        CHECK_NEAR(answer->point[i], values[i] - clean[i], 1e-5);
    }
    fw_answer_destroy(answer);
    CHECK(fw_decompose(ALL_CELLS, values, 1, -1, NULL, &answer, NULL) == FW_ERROR_ARGUMENT);
    fw_settings_destroy(settings);
}

/* Checks the answer against the Frank-Wolfe gap of the product of the two balls. */
static void check_parts(const fw_answer *answer, fw_cells cells, const double *values,
                        const double radii[2]) {
    double residuals[CELLS] = {0};
    double gap = 0;
    double largest = 0;
    double sparse_norm = 0;
    for (size_t i = 0; i < cells.count; i++) {
        double fit =
            fw_factors_entry(answer->factors, cells.rows[i], cells.columns[i]) + answer->point[i];
        residuals[cells.rows[i] * COLUMNS + cells.columns[i]] = fit - values[i];
        gap += (fit - values[i]) * fit;
        largest = fmax(largest, fabs(fit - values[i]));
        sparse_norm += fabs(answer->point[i]);
    }
    CHECK_NEAR(answer->objective, dot(CELLS, residuals, residuals) / 2, 1e-10);
    CHECK_AT_MOST(sparse_norm, radii[1] + 1e-10);
    double nuclear_norm = 0;
    for (size_t k = 0; k < answer->factors->rank; k++) {
        nuclear_norm += answer->factors->values[k];
    }
    CHECK_AT_MOST(nuclear_norm, radii[0] + 1e-10);
    double singular[COLUMNS];
    double rest[COLUMNS];
    REQUIRE(LAPACKE_dgesvd(LAPACK_ROW_MAJOR, 'N', 'N', ROWS, COLUMNS, residuals, COLUMNS, singular,
                           NULL, ROWS, NULL, COLUMNS, rest) == 0);
    gap += radii[0] * singular[0] + radii[1] * largest;
    CHECK_NEAR(answer->gap, fmin(gap, answer->objective), 1e-8);
}

static void the_gap_of_a_decomposition_is_that_of_both_balls(void) {
    static const fw_method METHODS[] = {FW_METHOD_RANK_K, FW_METHOD_FW, FW_METHOD_IN_FACE};
    for (unsigned seed = 0; seed < 9; seed++) {
        test_context("seed %u", seed);
        double clean[CELLS];
        double values[CELLS];
        double radii[2];
        size_t rows[CELLS];
        size_t columns[CELLS];
        plant(&(generator){seed}, clean, values, radii);
        fw_cells cells = {ROWS, COLUMNS, 0, rows, columns};
        for (size_t i = 0; i < CELLS; i += 1 + (i % 7 == 0)) {
            rows[cells.count] = i / COLUMNS;
            columns[cells.count] = i % COLUMNS;
            values[cells.count++] = values[i];
        }
        radii[0] *= 0.6;
        radii[1] *= seed < 3 ? 0 : 0.5;
        fw_settings *settings = relative_settings(METHODS[seed % 3], seed % 3 ? 1e-2 : 1e-7);
        fw_answer *answer = NULL;
        OK(fw_decompose(cells, values, radii[0], radii[1], settings, &answer, NULL));
        CHECK(answer->outcome == FW_OUTCOME_CONVERGED);
        check_parts(answer, cells, values, radii);
        fw_answer_destroy(answer);
        fw_settings_destroy(settings);
    }
}

enum {
    FEATURES = 100
};

/* Class 0 scores `lead`, and class 1 the sinh of a linear function. */
typedef struct {
    double weights[FEATURES];
    double lead;
    size_t calls;
    size_t failing_call;
} hidden_model;

static fw_status score(void *state, const double *sample, double *scores) {
    hidden_model *self = state;
    scores[0] = self->lead;
    scores[1] = sinh(dot(FEATURES, self->weights, sample));
    return ++self->calls == self->failing_call ? FW_ERROR_NUMERICAL : FW_OK;
}

/* Attacks the origin, in an l2 ball in which class 1 can score up to sinh(1). */
static fw_status attack(hidden_model *hidden, size_t max_queries, fw_answer **answer) {
    random_vector(&(generator){3}, FEATURES, hidden->weights);
    double radius = 1 / sqrt(dot(FEATURES, hidden->weights, hidden->weights));
    const fw_black_box model = {FEATURES, 2, score, hidden, 0, max_queries};
    fw_status status =
        fw_attack_black_box(&model, (double[FEATURES]){0}, 0, false, 2, radius, NULL, answer, NULL);
    if (status == FW_OK) {
        const double *change = (*answer)->point;
        double objective = hidden->lead - sinh(dot(FEATURES, hidden->weights, change));
        CHECK((*answer)->queries == hidden->calls);
        CHECK_AT_MOST(sqrt(dot(FEATURES, change, change)), radius * (1 + 1e-12));
        CHECK_NEAR((*answer)->objective, objective, 1e-12);
        CHECK((*answer)->members[0] == (objective < 0));
    }
    return status;
}

static void scores_alone_fool_a_model_just_where_that_is_possible(void) {
    static const double SHARES[] = {0.1, 0.999, 1.001};
    for (size_t i = 0; i < COUNT(SHARES); i++) {
        test_context("share %g", SHARES[i]);
        hidden_model hidden = {.lead = SHARES[i] * sinh(1)};
        fw_answer *answer = NULL;
        OK(attack(&hidden, 0, &answer));
        CHECK(answer->outcome == FW_OUTCOME_CONVERGED && answer->members[0] == (SHARES[i] < 1));
        CHECK(i > 0 || answer->queries < FEATURES); /* less than one whole gradient */
        if (SHARES[i] > 1) {
            CHECK_NEAR(answer->objective, hidden.lead - sinh(1), 1e-7);
        }
        fw_answer_destroy(answer);
    }
}

static void queries_keep_to_their_limit_and_failures_come_back(void) {
    fw_answer *answer = NULL;
    double last = INFINITY;
    for (size_t limit = 1; limit < 330; limit += 7) {
        test_context("limit %zu", limit);
        OK(attack(&(hidden_model){.lead = 2}, limit, &answer));
        CHECK(answer->queries == limit && answer->outcome == FW_OUTCOME_ITERATION_LIMIT);
        CHECK_AT_MOST(answer->objective, last);
        last = answer->objective;
        fw_answer_destroy(answer);
        CHECK(attack(&(hidden_model){.lead = 2, .failing_call = limit}, 0, &answer) ==
              FW_ERROR_NUMERICAL);
    }
    CHECK(attack(&(hidden_model){.lead = NAN}, 0, &answer) == FW_ERROR_NOT_FINITE);
}

TESTS(TEST(a_sheared_cube_has_its_known_ellipsoid_in_any_units),
      TEST(a_stopped_ellipsoid_brackets_the_least_and_away_steps_close_the_gap),
      TEST(flat_points_are_refused), TEST(planted_parts_are_recovered),
      TEST(the_gap_of_a_decomposition_is_that_of_both_balls),
      TEST(scores_alone_fool_a_model_just_where_that_is_possible),
      TEST(queries_keep_to_their_limit_and_failures_come_back));
