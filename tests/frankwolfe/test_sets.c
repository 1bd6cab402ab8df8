/* The conformance suite for oracles, and every method on every set. Each set comes with a test of
 * membership and a formula for its least cost that share nothing with its oracle. */
#include <lapacke.h>
#include <math.h>
#include <string.h>

#include "helpers/optimisation.h"

enum {
    SIDE = 3,
    SIZE = SIDE * SIDE,
    POINT_COUNT = 12
};

static const double RADIUS = 1.5;
static const double LOWER[SIZE] = {-1, 0, 0.5, -2, 0, 0, -1, 1, -0.25};
static const double UPPER[SIZE] = {1, 2, 0.5, -1, 1, 3, 0, 2, 0.25};

typedef struct {
    fw_matrix *matrix;
    fw_submodular *function;
} borrowed;

typedef struct {
    const char *name;
    fw_status (*create)(double p, borrowed *parts, fw_oracle **oracle);
    double (*violation)(double p, const double *point); /* at most 0 inside */
    double (*least_cost)(double p, const double *direction);
    double p;
} known_set;

static double norm(size_t count, double p, const double *x) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum = isinf(p) ? fmax(sum, fabs(x[i])) : sum + pow(fabs(x[i]), p);
    }
    return isinf(p) ? sum : pow(sum, 1 / p);
}

static double least_of(size_t count, const double *x) {
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        least = fmin(least, x[i]);
    }
    return least;
}

static double off_simplex(size_t count, double radius, const double *x) {
    return fmax(fabs(norm(count, 1, x) - radius), -least_of(count, x));
}

static fw_status create_simplex(double p, borrowed *parts, fw_oracle **oracle) {
    (void)parts;
    return fw_oracle_create_simplex(SIZE, p, oracle);
}

static double simplex_violation(double p, const double *x) {
    return off_simplex(SIZE, p, x);
}

static double simplex_cost(double p, const double *direction) {
    return p * least_of(SIZE, direction);
}

static fw_status create_ball(double p, borrowed *parts, fw_oracle **oracle) {
    (void)parts;
    return fw_oracle_create_ball(SIZE, p, RADIUS, oracle);
}

static double ball_violation(double p, const double *x) {
    return norm(SIZE, p, x) - RADIUS;
}

static double ball_cost(double p, const double *direction) {
    return -RADIUS * norm(SIZE, 1 / (1 - 1 / p), direction);
}

static fw_status create_box(double p, borrowed *parts, fw_oracle **oracle) {
    (void)p;
    (void)parts;
    return fw_oracle_create_box(SIZE, LOWER, UPPER, oracle);
}

static double box_violation(double p, const double *x) {
    for (size_t i = 0; i < SIZE; i++) {
        p = fmax(p, fmax(LOWER[i] - x[i], x[i] - UPPER[i]));
    }
    return p;
}

static double box_cost(double p, const double *direction) {
    for (size_t i = 0; i < SIZE; i++) {
        p += fmin(LOWER[i] * direction[i], UPPER[i] * direction[i]);
    }
    return p;
}

/* The simplex again, as the hull of its corners and of three points inside it. */
static fw_status create_hull(double p, borrowed *parts, fw_oracle **oracle) {
    double points[POINT_COUNT][SIZE] = {{0}};
    for (size_t i = 0; i < POINT_COUNT; i++) {
        points[i][i % SIZE] += p / 2;
        points[i][i < SIZE ? i : i - SIZE + SIDE] += p / 2;
    }
    parts->matrix = dense_matrix(POINT_COUNT, SIZE, &points[0][0]);
    return fw_oracle_create_hull(parts->matrix, oracle);
}

/* The doubly stochastic matrices, whose corners are the permutations. */
static fw_status create_birkhoff(double p, borrowed *parts, fw_oracle **oracle) {
    double sums[2 * SIDE][SIZE] = {{0}};
    const double totals[2 * SIDE] = {p, p, p, p, p, p};
    for (size_t i = 0; i < SIZE; i++) {
        sums[i / SIDE][i] = sums[SIDE + i % SIDE][i] = 1;
    }
    parts->matrix = dense_matrix(COUNT(sums), SIZE, &sums[0][0]);
    return fw_oracle_create_polytope(parts->matrix, totals, totals, (const double[SIZE]){0}, NULL,
                                     oracle);
}

static double birkhoff_violation(double p, const double *x) {
    double worst = 0;
    for (size_t i = 0; i < SIDE; i++) {
        const double column[SIDE] = {x[i], x[SIDE + i], x[SIZE - SIDE + i]};
        worst = fmax(worst, fmax(off_simplex(SIDE, p, x + SIDE * i), off_simplex(SIDE, p, column)));
    }
    return worst;
}

static double birkhoff_cost(double p, const double *direction) {
    double least = INFINITY;
    for (size_t a = 0; a < SIDE; a++) {
        for (size_t turn = 1; turn < SIDE; turn++) {
            size_t b = (a + turn) % SIDE;
            least = fmin(least, direction[a] + direction[SIDE + b] + direction[SIZE - a - b]);
        }
    }
    return p * least;
}

static fw_status root_of_size(void *state, const bool *members, double *value) {
    (void)state;
    double count = 0;
    for (size_t i = 0; i < SIZE; i++) {
        count += members[i];
    }
    *value = 7 + sqrt(count);
    return FW_OK;
}

static fw_status create_base(double p, borrowed *parts, fw_oracle **oracle) {
    (void)p;
    parts->function = fw_submodular_create(SIZE);
    REQUIRE(parts->function);
    parts->function->evaluate = root_of_size;
    return fw_oracle_create_base_polytope(parts->function, oracle);
}

static double rank_of(const double *x, size_t i) {
    double rank = 0;
    for (size_t j = 0; j < SIZE; j++) {
        rank += x[j] < x[i] || (x[j] == x[i] && j < i);
    }
    return rank;
}

static double base_violation(double p, const double *x) {
    for (unsigned set = 1; set < 1U << SIZE; set++) {
        double sum = 0;
        for (size_t i = 0; i < SIZE; i++) {
            sum += set >> i & 1 ? x[i] : 0;
        }
        double excess = sum - sqrt(__builtin_popcount(set));
        p = fmax(p, set + 1 == 1U << SIZE ? fabs(excess) : excess);
    }
    return p;
}

static double base_cost(double p, const double *direction) {
    for (size_t i = 0; i < SIZE; i++) {
        p += direction[i] * (sqrt(rank_of(direction, i) + 1) - sqrt(rank_of(direction, i)));
    }
    return p;
}

static void singular_values(const double *x, double values[SIDE]) {
    double copy[SIZE];
    double rest[SIDE];
    memcpy(copy, x, sizeof copy);
    REQUIRE(LAPACKE_dgesvd(LAPACK_ROW_MAJOR, 'N', 'N', SIDE, SIDE, copy, SIDE, values, NULL, SIDE,
                           NULL, SIDE, rest) == 0);
}

static fw_status create_nuclear(double p, borrowed *parts, fw_oracle **oracle) {
    (void)parts;
    return fw_oracle_create_nuclear_ball((fw_cells){.row_count = SIDE, .column_count = SIDE}, p,
                                         oracle);
}

static double nuclear_violation(double p, const double *x) {
    double values[SIDE];
    singular_values(x, values);
    return norm(SIDE, 1, values) - p;
}

static double nuclear_cost(double p, const double *direction) {
    double values[SIDE];
    singular_values(direction, values);
    return -p * values[0];
}

/* Of the symmetric part. Returns the largest entry of the other part. */
static double eigenvalues(const double *x, double values[SIDE]) {
    double symmetric[SIZE];
    double skew = 0;
    for (size_t i = 0; i < SIZE; i++) {
        symmetric[i] = (x[i] + x[i % SIDE * SIDE + i / SIDE]) / 2;
        skew = fmax(skew, fabs(x[i] - symmetric[i]));
    }
    REQUIRE(LAPACKE_dsyev(LAPACK_ROW_MAJOR, 'N', 'L', SIDE, symmetric, SIDE, values) == 0);
    return skew;
}

static fw_status create_spectrahedron(double p, borrowed *parts, fw_oracle **oracle) {
    (void)parts;
    return fw_oracle_create_spectrahedron((fw_cells){.row_count = SIDE, .column_count = SIDE}, p,
                                          oracle);
}

static double spectrahedron_violation(double p, const double *x) {
    double values[SIDE];
    double skew = eigenvalues(x, values);
    return fmax(skew, off_simplex(SIDE, p, values));
}

static double spectrahedron_cost(double p, const double *direction) {
    double values[SIDE];
    (void)eigenvalues(direction, values);
    return p * values[0];
}

static fw_status create_product(double p, borrowed *parts, fw_oracle **oracle) {
    (void)parts;
    fw_oracle *factors[3];
    OK(fw_oracle_create_simplex(4, RADIUS, &factors[0]));
    OK(fw_oracle_create_ball(3, p, RADIUS, &factors[1]));
    OK(fw_oracle_create_ball(2, INFINITY, RADIUS, &factors[2]));
    return fw_oracle_create_product(factors, 3, oracle);
}

static double product_violation(double p, const double *x) {
    return fmax(off_simplex(4, RADIUS, x),
                fmax(norm(3, p, x + 4), norm(2, INFINITY, x + 7)) - RADIUS);
}

static double product_cost(double p, const double *direction) {
    return RADIUS * (least_of(4, direction) - norm(3, 1 / (1 - 1 / p), direction + 4) -
                     norm(2, 1, direction + 7));
}

/* A graph whose nodes are not in topological order, with parallel arcs, a dead end (node 5) and a
 * node that the source does not reach (4). The source is 3 and the sink 1. */
static const size_t TAILS[SIZE] = {0, 3, 2, 3, 2, 2, 4, 0, 3};
static const size_t HEADS[SIZE] = {1, 2, 0, 0, 1, 1, 0, 5, 1};

static fw_status create_paths(double p, borrowed *parts, fw_oracle **oracle) {
    (void)p;
    (void)parts;
    return fw_oracle_create_paths(6, SIZE, TAILS, HEADS, 3, 1, oracle);
}

static double paths_violation(double p, const double *x) {
    double excess[6] = {[3] = 1, [1] = -1};
    for (size_t i = 0; i < SIZE; i++) {
        excess[TAILS[i]] -= x[i];
        excess[HEADS[i]] += x[i];
    }
    return fmax(norm(COUNT(excess), INFINITY, excess), p - least_of(SIZE, x));
}

static double paths_cost(double p, const double *c) {
    const double costs[] = {c[8], c[3] + c[0], c[1] + c[4], c[1] + c[5], c[1] + c[2] + c[0]};
    return p + least_of(COUNT(costs), costs);
}

static const known_set SETS[] = {
    {"simplex", create_simplex, simplex_violation, simplex_cost, 1.5},
    {"l1 ball", create_ball, ball_violation, ball_cost, 1},
    {"l1.5 ball", create_ball, ball_violation, ball_cost, 1.5},
    {"l2 ball", create_ball, ball_violation, ball_cost, 2},
    {"l5 ball", create_ball, ball_violation, ball_cost, 5},
    {"cube", create_ball, ball_violation, ball_cost, INFINITY},
    {"box", create_box, box_violation, box_cost, 0},
    {"hull", create_hull, simplex_violation, simplex_cost, 1.5},
    {"polytope", create_birkhoff, birkhoff_violation, birkhoff_cost, 1},
    {"base polytope", create_base, base_violation, base_cost, 0},
    {"nuclear ball", create_nuclear, nuclear_violation, nuclear_cost, 1.5},
    {"spectrahedron", create_spectrahedron, spectrahedron_violation, spectrahedron_cost, 1.5},
    {"product of polytopes", create_product, product_violation, product_cost, 1},
    {"product with a ball", create_product, product_violation, product_cost, 2},
    {"paths", create_paths, paths_violation, paths_cost, 0},
};

static void release_parts(borrowed *parts) {
    fw_matrix_destroy(parts->matrix);
    fw_submodular_destroy(parts->function);
}

/* Round 0 is the zero direction. Others have ties, or a scale near the ends of the range. */
static void check_oracle(const known_set *set, const fw_oracle *oracle, fw_atom *reused,
                         unsigned round) {
    static const double SCALES[] = {1, 1e-150, 1e150};
    generator random = {round};
    double unit[SIZE];
    double direction[SIZE];
    double vertex[SIZE] = {0};
    random_vector(&random, SIZE, unit);
    for (size_t i = 0; i < SIZE; i++) {
        unit[i] = round % 4 == 0 ? (round > 0) * rint(unit[i]) : unit[i];
        direction[i] = unit[i] * SCALES[round % COUNT(SCALES)];
    }
    OK(oracle->minimize(oracle->state, direction, reused));
    fw_atom_add_to(reused, 1, vertex);
    CHECK(isfinite(dot(SIZE, vertex, vertex)));
    CHECK_AT_MOST(set->violation(set->p, vertex), 1e-13);
    CHECK_NEAR(dot(SIZE, unit, vertex), set->least_cost(set->p, unit), 1e-12);
    CHECK_NEAR(fw_atom_dot(reused, unit), dot(SIZE, unit, vertex), 1e-14);
}

static void every_oracle_conforms(void) {
    fw_atom *reused = fw_atom_create(SIZE);
    REQUIRE(reused);
    for (size_t i = 0; i < COUNT(SETS); i++) {
        borrowed parts = {0};
        fw_oracle *oracle = NULL;
        OK(SETS[i].create(SETS[i].p, &parts, &oracle));
        for (unsigned round = 0; round < 60; round++) {
            test_context("%s, round %u", SETS[i].name, round);
            check_oracle(&SETS[i], oracle, reused, round);
        }
        fw_oracle_destroy(oracle);
        release_parts(&parts);
    }
    fw_atom_destroy(reused);
}

static bool stays_feasible(void *state, const fw_iterate *iterate) {
    const known_set *set = *(const known_set **)state;
    if (iterate->iteration < 30) {
        CHECK_AT_MOST(set->violation(set->p, iterate->point), 1e-11);
    }
    return true;
}

/* The variants are plain, lazy, without the quadratic's slot, by blocks, and by asynchronous
 * blocks. Returns whether the combination can run. */
static bool check_method(const known_set *set, fw_method method, unsigned variant) {
    test_context("%s on the %s, variant %u", fw_method_name(method), set->name, variant);
    generator random = {variant};
    borrowed parts = {0};
    trial self = trial_begin(method);
    trial_set_least_squares(&self, &random, (size_t)2 * SIZE, SIZE);
    OK(set->create(set->p, &parts, &self.oracle));
    self.settings->lazy = variant == 1;
    self.objective->multiply = variant == 2 ? NULL : self.objective->multiply;
    self.settings->blocks = variant > 2 ? (fw_block_choice)(1 + variant % 3) : FW_BLOCKS_NONE;
    self.settings->asynchronous = variant == 6;
    self.settings->threads = variant == 6 ? 2 : 1;
    self.settings->gap = method == FW_METHOD_CORRECTIVE ? 1e-6 : 1e-2;
    self.settings->progress = stays_feasible;
    self.settings->progress_state = &set;
    bool runs = fw_check(self.objective, self.oracle, self.settings) == NULL;
    if (runs) {
        const fw_iterate *iterate = trial_solve(&self, NULL);
        CHECK(self.outcome == FW_OUTCOME_CONVERGED);
        CHECK_AT_MOST(set->violation(set->p, iterate->point), 1e-11);
        CHECK_AT_MOST(dot(SIZE, iterate->gradient, iterate->point) -
                          set->least_cost(set->p, iterate->gradient),
                      self.settings->gap + 1e-11);
    }
    trial_end(&self);
    release_parts(&parts);
    return runs;
}

static void every_method_solves_or_refuses_every_set(void) {
    size_t plain_runs[FW_METHOD_RETRACTION + 1] = {0};
    for (size_t i = 0; i < COUNT(SETS); i++) {
        for (fw_method method = FW_METHOD_FW; method < COUNT(plain_runs); method++) {
            plain_runs[method] += check_method(&SETS[i], method, 0);
            for (unsigned variant = 1; variant < 7; variant++) {
                (void)check_method(&SETS[i], method, variant);
            }
        }
    }
    CHECK(plain_runs[FW_METHOD_FW] == COUNT(SETS) && plain_runs[FW_METHOD_WOLFE] == COUNT(SETS));
    CHECK(plain_runs[FW_METHOD_CONJUGATE] == COUNT(SETS) - 2 && plain_runs[FW_METHOD_RANK_K] == 2);
    CHECK(plain_runs[FW_METHOD_IN_FACE] == 8 && plain_runs[FW_METHOD_RETRACTION] == 3);
    CHECK(plain_runs[FW_METHOD_CHAIN] == COUNT(SETS) && plain_runs[FW_METHOD_LOCAL] == COUNT(SETS));
    CHECK(plain_runs[FW_METHOD_BOOSTED] == COUNT(SETS) - 2);
    CHECK(plain_runs[FW_METHOD_SLIDING] == COUNT(SETS) - 2);
}

static void one_buffer_serves_two_answers(void) {
    fw_oracle *oracle = NULL;
    fw_atom *atom = fw_atom_create(2);
    OK(fw_oracle_create_ball(2, 1, 1, &oracle));
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t *indices = NULL;
        const double *values = NULL;
        OK(oracle->minimize(oracle->state, (const double[]){axis == 0, axis == 1}, atom));
        REQUIRE(fw_atom_entries(atom, &indices, &values) == 1 && indices);
        CHECK(indices[0] == axis && values[0] == -1);
    }
    fw_atom_destroy(atom);
    fw_oracle_destroy(oracle);
}

static void check_polytope(double row_lower, const double *lower, fw_status expected) {
    fw_matrix *sum = dense_matrix(1, 2, (const double[]){1, 1});
    fw_oracle *oracle = NULL;
    fw_atom *atom = fw_atom_create(2);
    OK(fw_oracle_create_polytope(sum, &row_lower, NULL, lower, (const double[]){1, 1}, &oracle));
    CHECK(oracle->minimize(oracle->state, (const double[]){1, 2}, atom) == expected);
    fw_atom_destroy(atom);
    fw_oracle_destroy(oracle);
    fw_matrix_destroy(sum);
}

static void sets_that_are_not_compact_are_reported(void) {
    check_polytope(3, (const double[]){0, 0}, FW_ERROR_INFEASIBLE);
    check_polytope(-INFINITY, NULL, FW_ERROR_UNBOUNDED);
    fw_oracle *oracle = NULL;
    CHECK(fw_oracle_create_simplex(0, 1, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_ball(2, 0.5, 1, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_ball(2, INFINITY, -1, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_ball(2, 2, NAN, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_box(SIZE, UPPER, LOWER, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_spectrahedron((fw_cells){.row_count = 2, .column_count = 3}, 1,
                                         &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_paths(6, SIZE, TAILS, HEADS, 4, 2, &oracle) == FW_ERROR_INFEASIBLE);
    CHECK(fw_oracle_create_paths(5, SIZE, TAILS, HEADS, 3, 1, &oracle) == FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_paths(3, 3, (size_t[]){0, 1, 2}, (size_t[]){1, 2, 1}, 0, 2, &oracle) ==
          FW_ERROR_ARGUMENT);
    CHECK(fw_oracle_create_product(NULL, 0, &oracle) == FW_ERROR_ARGUMENT && !oracle);
}

TESTS(TEST(every_oracle_conforms), TEST(every_method_solves_or_refuses_every_set),
      TEST(one_buffer_serves_two_answers), TEST(sets_that_are_not_compact_are_reported));
