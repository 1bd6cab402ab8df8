/* The problems that work in blocks. The structured support vector machine is checked against a list
 * of all labellings, and the composite problem against soft thresholding. */
#include <math.h>

#include "helpers/optimisation.h"

enum {
    LABELS = 3,
    WIDTH = 4,
    WEIGHTS = (WIDTH + LABELS) * LABELS,
    SEQUENCES = 5,
    LONGEST = 5,
    TOKENS = 15
};

static const size_t LENGTHS[SEQUENCES] = {3, 1, LONGEST, 2, 4};
static const double COST = 0.7;

typedef struct {
    double cells[TOKENS][WIDTH];
    size_t labels[TOKENS];
} corpus;

static trial begin_corpus(corpus *data, unsigned seed, fw_method method) {
    generator random = {seed};
    for (size_t token = 0; token < TOKENS; token++) {
        random_vector(&random, WIDTH, data->cells[token]);
        data->cells[token][token % WIDTH] = 0;
        data->labels[token] = random_below(&random, LABELS);
    }
    trial self = trial_begin(method);
    self.matrix = dense_matrix(TOKENS, WIDTH, &data->cells[0][0]);
    return self;
}

static double score_of(const corpus *data, const double *weights, size_t first, size_t length,
                       const size_t *labels) {
    double score = 0;
    for (size_t at = 0; at < length; at++) {
        for (size_t j = 0; j < WIDTH; j++) {
            score += data->cells[first + at][j] * weights[j * LABELS + labels[at]];
        }
        score += at > 0 ? weights[(WIDTH + labels[at - 1]) * LABELS + labels[at]] : 0;
    }
    return score;
}

/* Tries every labelling, and returns the highest score plus `loss` for each wrong label. */
static double best_score(const corpus *data, const double *weights, size_t first, size_t length,
                         double loss) {
    double best = -INFINITY;
    for (size_t code = 0; code < (size_t)lround(pow(LABELS, (double)length)); code++) {
        size_t labels[LONGEST];
        double losses = 0;
        for (size_t at = 0, rest = code; at < length; at++, rest /= LABELS) {
            labels[at] = rest % LABELS;
            losses += labels[at] == data->labels[first + at] ? 0 : loss;
        }
        best = fmax(best, losses + score_of(data, weights, first, length, labels));
    }
    return best;
}

static double primal_of(const corpus *data, const double *weights) {
    double primal = dot(WEIGHTS, weights, weights) / 2;
    for (size_t i = 0, first = 0; i < SEQUENCES; first += LENGTHS[i++]) {
        primal += COST * (best_score(data, weights, first, LENGTHS[i], 1) -
                          score_of(data, weights, first, LENGTHS[i], data->labels + first));
    }
    return primal;
}

/* The reported objective rests on the oracle, so it must be that of the full list. */
static fw_answer *train(const corpus *data, const trial *self) {
    fw_answer *answer = NULL;
    OK(fw_sequence_svm(self->matrix, LENGTHS, SEQUENCES, data->labels, LABELS, COST, self->settings,
                       &answer, NULL));
    REQUIRE(answer->dimension == WEIGHTS);
    CHECK_NEAR(answer->objective, primal_of(data, answer->point), 1e-10);
    return answer;
}

static void viterbi_finds_the_best_of_all_labellings(void) {
    for (unsigned seed = 0; seed < 100; seed++) {
        corpus data;
        trial self = begin_corpus(&data, seed, FW_METHOD_DEFAULT);
        double weights[WEIGHTS];
        random_vector(&(generator){seed + 1000}, WEIGHTS, weights);
        const fw_answer model = {.dimension = WEIGHTS, .point = weights};
        size_t labels[LONGEST];
        for (size_t i = 0, first = 0; i < SEQUENCES; first += LENGTHS[i++]) {
            OK(fw_sequence_svm_predict(&model, LABELS, self.matrix, first, LENGTHS[i], labels));
            CHECK_NEAR(score_of(&data, weights, first, LENGTHS[i], labels),
                       best_score(&data, weights, first, LENGTHS[i], 0), 1e-12);
        }
        CHECK(fw_sequence_svm_predict(&model, LABELS, self.matrix, TOKENS, 1, labels) ==
              FW_ERROR_ARGUMENT);
        trial_end(&self);
    }
}

/* The optimum comes from a method without blocks, which does not use the weights' updates. */
static void the_gap_of_a_sequence_model_is_a_certificate(void) {
    for (unsigned seed = 0; seed < 8; seed++) {
        test_context("seed %u", seed);
        corpus data;
        trial self = begin_corpus(&data, seed, FW_METHOD_CORRECTIVE);
        self.settings->gap = 1e-6;
        fw_answer *best = train(&data, &self);
        CHECK(best->outcome == FW_OUTCOME_CONVERGED);
        self.settings->method = FW_METHOD_DEFAULT;
        self.settings->blocks = (fw_block_choice)(seed % 4);
        self.settings->batch_size = seed == 1 ? 2 : 1;
        double last = INFINITY;
        for (size_t limit = 0; limit <= 12; limit++) {
            self.settings->max_iterations = limit < 12 ? limit : 100000;
            fw_answer *answer = train(&data, &self);
            CHECK_AT_MOST(answer->objective - answer->gap, best->objective + 1e-10);
            CHECK_AT_MOST(answer->objective, last + 1e-10);
            last = answer->objective;
            fw_answer_destroy(answer);
        }
        CHECK_NEAR(last, best->objective, 1e-6);
        fw_answer_destroy(best);
        trial_end(&self);
    }
}

static void sequences_train_asynchronously(void) {
    corpus data;
    trial self = begin_corpus(&data, 1, FW_METHOD_DEFAULT);
    self.settings->gap = 1e-2;
    self.settings->asynchronous = true;
    self.settings->threads = 2;
    fw_answer *answer = train(&data, &self);
    CHECK(answer->outcome == FW_OUTCOME_CONVERGED);
    fw_answer_destroy(answer);
    trial_end(&self);
}

static void bad_sequences_are_refused(void) {
    corpus data;
    trial self = begin_corpus(&data, 1, FW_METHOD_DEFAULT);
    fw_answer *answer = NULL;
    const char *reason = NULL;
    CHECK(fw_sequence_svm(self.matrix, LENGTHS, SEQUENCES - 1, data.labels, LABELS, 1, NULL,
                          &answer, &reason) == FW_ERROR_ARGUMENT);
    CHECK_CONTAINS(reason, "lengths");
    data.labels[3] = LABELS;
    CHECK(fw_sequence_svm(self.matrix, LENGTHS, SEQUENCES, data.labels, LABELS, 1, NULL, &answer,
                          &reason) == FW_ERROR_ARGUMENT);
    CHECK_CONTAINS(reason, "labels");
    trial_end(&self);
}

/* |Ax - b|^2 / 2 + PENALTY * |x|_1 on [-1, 1]^SIZE, in blocks of two coordinates. */
enum {
    PARTS = 4,
    SIZE = 2 * PARTS
};

static const double PENALTY = 0.3;

static fw_status l1_term(void *state, size_t part, const double *point, double *value) {
    (void)state;
    (void)part;
    *value = PENALTY * (fabs(point[0]) + fabs(point[1]));
    return FW_OK;
}

static fw_status minimize_with_term(void *state, const double *direction, fw_atom *vertex) {
    (void)state;
    double *corner = fw_atom_make_dense(vertex);
    for (size_t i = 0; corner && i < 2; i++) {
        corner[i] = fabs(direction[i]) > PENALTY ? -copysign(1, direction[i]) : 0;
    }
    return corner ? FW_OK : FW_ERROR_MEMORY;
}

/* Checks the objective, and that the gap is the generalised gap of the point. */
static fw_answer *solve_composite(const trial *self) {
    const fw_oracle part = {.dimension = 2, .minimize = minimize_with_term};
    const fw_oracle *const parts[PARTS] = {&part, &part, &part, &part};
    fw_answer *answer = NULL;
    OK(fw_minimize_composite(self->objective, parts, PARTS, l1_term, NULL, self->settings, &answer,
                             NULL));
    double value = 0;
    double gap = 0;
    double gradient[SIZE];
    OK(self->objective->evaluate(self->objective->state, answer->point, &value, gradient));
    for (size_t i = 0; i < SIZE; i++) {
        double term = PENALTY * fabs(answer->point[i]);
        CHECK_AT_MOST(fabs(answer->point[i]), 1 + 1e-12);
        value += term;
        gap += gradient[i] * answer->point[i] + term + fmax(fabs(gradient[i]) - PENALTY, 0);
    }
    CHECK_NEAR(answer->objective, value, 1e-12);
    CHECK_NEAR(answer->gap, gap, 1e-11);
    return answer;
}

/* With A = I the blocks do not interact, so each has the rate 2 L D^2 / (k + 2), where L = 1 and
 * D^2 = 8. */
static void cyclic_generalised_steps_keep_their_rate(void) {
    const double target[SIZE] = {0.1, -0.8, 2, 0.5, -0.2, -3, 0.9, 0.31};
    double optimum = 0;
    for (size_t i = 0; i < SIZE; i++) {
        double size = fmin(fmax(fabs(target[i]) - PENALTY, 0), 1);
        optimum += pow(fabs(target[i]) - size, 2) / 2 + PENALTY * size;
    }
    for (size_t passes = 1; passes <= 1024; passes *= 2) {
        trial self = trial_begin(FW_METHOD_FW);
        OK(fw_objective_create_distance(SIZE, target, &self.objective));
        OK(fw_step_rule_create_diminishing(&self.step_rule));
        self.settings->step_rule = self.step_rule;
        self.settings->max_iterations = passes;
        fw_answer *answer = solve_composite(&self);
        CHECK_AT_MOST(answer->objective - optimum, PARTS * 16 / ((double)passes + 2));
        CHECK_AT_MOST(answer->objective - optimum, answer->gap + 1e-12);
        fw_answer_destroy(answer);
        trial_end(&self);
    }
}

static void every_method_closes_the_generalised_gap(void) {
    for (fw_method method = FW_METHOD_FW; method <= FW_METHOD_CORRECTIVE; method++) {
        test_context("%s", fw_method_name(method));
        trial self = trial_begin(method);
        trial_set_least_squares(&self, &(generator){method}, (size_t)2 * SIZE, SIZE);
        bool linear = method >= FW_METHOD_AWAY && method <= FW_METHOD_BLENDED;
        self.settings->gap = linear ? 1e-8 : 1e-2;
        fw_answer *answer = solve_composite(&self);
        CHECK(answer->outcome == FW_OUTCOME_CONVERGED);
        CHECK_AT_MOST(answer->gap, self.settings->gap + 1e-12);
        fw_answer_destroy(answer);
        CHECK(fw_minimize_composite(self.objective, NULL, 0, l1_term, NULL, NULL, &answer, NULL) ==
              FW_ERROR_ARGUMENT);
        trial_end(&self);
    }
}

TESTS(TEST(viterbi_finds_the_best_of_all_labellings),
      TEST(the_gap_of_a_sequence_model_is_a_certificate), TEST(sequences_train_asynchronously),
      TEST(bad_sequences_are_refused), TEST(cyclic_generalised_steps_keep_their_rate),
      TEST(every_method_closes_the_generalised_gap));
