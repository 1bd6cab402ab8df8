/* Every problem, method and set of libfrankwolfe, with each allocation failing in turn. */
#include <math.h>

#include "api/failing_memory.h"
#include "frankwolfe.h"
#include "frankwolfe/core/try.h"
#include "helpers/test.h"

enum {
    SIDE = 4
};

static const double CELLS[SIDE * SIDE] = {3, 1, 0, 1, 1, 4, 1, 0, 0, 1, 5, 2, 1, 0, 2, 6};
static const double TARGET[SIDE] = {0.6, 0.5, 0.2, 0.9};
static const fw_cells SQUARE = {.row_count = 2, .column_count = 2};

/* All that a job may hold. */
typedef struct {
    int choice;
    fw_matrix *matrix;
    fw_settings *settings;
    fw_step_rule *rule;
    fw_objective *objective;
    fw_submodular *function;
    fw_oracle *oracle;
    fw_solver *solver;
    fw_factors *factors;
    fw_classifier *classifier;
    fw_answer *answers[2];
} holdings;

typedef struct {
    fw_status (*work)(holdings *self);
    int choice;
} job;

static bool run_job(const void *subject) {
    const job *given = subject;
    holdings self = {.choice = given->choice, .settings = fw_settings_create()};
    fw_status status =
        self.settings ? fw_matrix_create_dense(SIDE, SIDE, CELLS, &self.matrix) : FW_ERROR_MEMORY;
    if (status == FW_OK) {
        self.settings->max_iterations = 6;
        status = given->work(&self);
    }
    test_check(status == FW_OK || status == FW_ERROR_MEMORY, __FILE__, __LINE__, "%s",
               fw_status_message(status));
    fw_answer_destroy(self.answers[0]);
    fw_answer_destroy(self.answers[1]);
    fw_classifier_destroy(self.classifier);
    fw_factors_destroy(self.factors);
    fw_solver_destroy(self.solver);
    fw_oracle_destroy(self.oracle);
    fw_submodular_destroy(self.function);
    fw_objective_destroy(self.objective);
    fw_step_rule_destroy(self.rule);
    fw_settings_destroy(self.settings);
    fw_matrix_destroy(self.matrix);
    return status == FW_OK;
}

static void check_choices(fw_status (*work)(holdings *self), int count) {
    for (int choice = 0; choice < count; choice++) {
        test_context("choice %d", choice);
        check_every_failure(run_job, &(job){work, choice});
    }
}

enum {
    PROBLEMS = 13
};

static fw_status solve_problem(holdings *self) {
    const fw_matrix *matrix = self->matrix;
    const fw_settings *settings = self->settings;
    fw_answer **answer = self->answers;
    switch (self->choice) {
    case 0:
        return fw_minimum_cut(matrix, 0, 3, settings, answer, NULL);
    case 1:
        return fw_segment_image(SIDE, SIDE, CELLS, 2, 0.5, settings, answer, NULL);
    case 2:
    case 3:
        return fw_lasso(matrix, TARGET, self->choice == 2, self->choice == 2 ? NULL : matrix,
                        (double[]){0.1, 0.2}, 2, settings, answer, NULL);
    case 4:
        return fw_lasso_least_norm(matrix, TARGET, false, 0.1, settings, answer, NULL);
    case 5:
        return fw_complete((fw_cells){3, 3, SIDE, (size_t[]){0, 1, 2, 0}, (size_t[]){0, 1, 2, 2}},
                           TARGET, 0.3, settings, answer, NULL);
    case 6:
        return fw_enclosing_ball(matrix, settings, answer, NULL);
    case 7:
        return fw_min_norm_point(matrix, settings, answer, NULL);
    case 8:
    case 9:
        return fw_svm(matrix, (double[]){1, 1, -1, -1}, self->choice == 8 ? 1 : INFINITY, true,
                      settings, answer, NULL);
    case 10:
        return fw_clique(matrix, 2, settings, answer, NULL);
    case 11:
        FW_TRY(fw_submodular_create_coverage(matrix, TARGET, TARGET, &self->function));
        return fw_minimize_submodular(self->function, settings, answer, NULL);
    default:
        FW_TRY(fw_classifier_train(matrix, (size_t[]){0, 0, 1, 1}, 2, settings, &self->classifier,
                                   NULL));
        return fw_attack(self->classifier, CELLS, 1, true, 1, 2, settings, answer, NULL);
    }
}

static void problems(void) {
    check_choices(solve_problem, PROBLEMS);
}

static fw_status score_by_features(void *state, const double *sample, double *scores) {
    (void)state;
    scores[0] = sample[0];
    scores[1] = sample[1];
    return FW_OK;
}

static fw_status solve_application(holdings *self) {
    const fw_black_box model = {.feature_count = 2, .class_count = 2, .score = score_by_features};
    switch (self->choice) {
    case 0:
        fw_matrix_destroy(self->matrix);
        self->matrix = NULL;
        FW_TRY(fw_matrix_create_dense(8, 2, CELLS, &self->matrix));
        return fw_enclosing_ellipsoid(self->matrix, self->settings, self->answers, NULL);
    case 1:
        return fw_decompose(SQUARE, TARGET, 0.5, 0.1, self->settings, self->answers, NULL);
    case 2:
        return fw_attack_black_box(&model, CELLS, 0, false, 2, 1, self->settings, self->answers,
                                   NULL);
    default:
        return fw_oracle_create_paths(3, 2, (size_t[]){0, 1}, (size_t[]){1, 2}, 0, 2,
                                      &self->oracle);
    }
}

static void applications(void) {
    check_choices(solve_application, 4);
}

static fw_status no_term(void *state, size_t part, const double *point, double *value) {
    (void)state;
    (void)part;
    (void)point;
    *value = 0;
    return FW_OK;
}

static fw_status solve_in_blocks(holdings *self) {
    if (self->choice == 0) {
        self->settings->gap = 0;
        self->settings->max_iterations = 20; /* enough to reach the proximal steps */
        return fw_svm(self->matrix, (double[]){1, -1, 1, -1}, 1, false, self->settings,
                      self->answers, NULL);
    }
    if (self->choice == 1) {
        FW_TRY(fw_objective_create_distance(SIDE, TARGET, &self->objective));
        FW_TRY(fw_oracle_create_simplex(SIDE, 1, &self->oracle));
        return fw_minimize_composite(self->objective, (const fw_oracle *[]){self->oracle}, 1,
                                     no_term, NULL, self->settings, self->answers, NULL);
    }
    self->settings->asynchronous = self->choice == 3;
    FW_TRY(fw_sequence_svm(self->matrix, (size_t[]){3, 1}, 2, (size_t[]){0, 1, 0, 1}, 2, 1,
                           self->settings, self->answers, NULL));
    return fw_sequence_svm_predict(self->answers[0], 2, self->matrix, 0, SIDE, (size_t[SIDE]){0});
}

static void problems_in_blocks(void) {
    check_choices(solve_in_blocks, 4);
}

enum {
    SETS = 10,
    METHODS = FW_METHOD_RETRACTION + 1
};

static fw_status create_set(holdings *self, int set) {
    fw_oracle *parts[2] = {NULL, NULL};
    switch (set) {
    case 0:
        return fw_oracle_create_simplex(SIDE, 1, &self->oracle);
    case 1:
        return fw_oracle_create_box(SIDE, (double[SIDE]){0}, CELLS + 8, &self->oracle);
    case 2:
        return fw_oracle_create_hull(self->matrix, &self->oracle);
    case 3:
        return fw_oracle_create_polytope(self->matrix, NULL, TARGET, (double[SIDE]){0}, NULL,
                                         &self->oracle);
    case 4:
        return fw_oracle_create_nuclear_ball(SQUARE, 1, &self->oracle);
    case 5:
        return fw_oracle_create_spectrahedron(SQUARE, 1, &self->oracle);
    case 6:
        FW_TRY(fw_submodular_create_cardinality(SIDE, (double[]){0, 1, 1.5, 1.75, 1.75}, TARGET,
                                                &self->function));
        return fw_oracle_create_base_polytope(self->function, &self->oracle);
    case 7:
        FW_TRY(fw_oracle_create_ball(SIDE, 1, 1, &parts[0]));
        return fw_oracle_create_preimage(parts[0], self->matrix, NULL, &self->oracle);
    case 8:
        return fw_oracle_create_ball(SIDE, 3, 1, &self->oracle);
    default:
        FW_TRY(fw_oracle_create_simplex(2, 1, &parts[0]));
        if (fw_oracle_create_ball(2, 1, 1, &parts[1]) != FW_OK) {
            fw_oracle_destroy(parts[0]);
            return FW_ERROR_MEMORY;
        }
        self->settings->blocks = FW_BLOCKS_GAP_WEIGHTED;
        return fw_oracle_create_product(parts, 2, &self->oracle);
    }
}

/* A combination that is refused allocates nothing more. */
static fw_status solve_on_set(holdings *self) {
    int set = self->choice % SETS;
    self->settings->method = (fw_method)(self->choice / SETS);
    FW_TRY(create_set(self, set));
    FW_TRY(set % 2 ? fw_objective_create_distance(SIDE, TARGET, &self->objective)
                   : fw_objective_create_quadratic(self->matrix, TARGET, &self->objective));
    FW_TRY(self->settings->method == FW_METHOD_AWAY ? fw_step_rule_create_adaptive(1, &self->rule)
                                                    : FW_OK);
    self->settings->step_rule = self->rule;
    if (fw_check(self->objective, self->oracle, self->settings)) {
        return FW_OK;
    }
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    FW_TRY(fw_solver_create(self->objective, self->oracle, self->settings, &self->solver));
    FW_TRY(fw_solver_run(self->solver, &outcome));
    return set == 4 || set == 5 ? fw_solver_factors(self->solver, &self->factors) : FW_OK;
}

static void methods_on_sets(void) {
    check_choices(solve_on_set, SETS * METHODS);
}

TESTS(TEST(problems), TEST(applications), TEST(problems_in_blocks), TEST(methods_on_sets));
