/* Deep Frank-Wolfe (Berrada, Zisserman and Kumar, 2019) trains a small network to tell three rings
 * apart. For each sample the network is linearised, but its hinge loss is not. The proximal step on
 * that model has a quadratic dual on the simplex of classes, and one exact Frank-Wolfe step there
 * is a gradient step whose learning rate has chosen itself. There is no momentum or weight decay.
 */
#include <frankwolfe.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    CLASSES = 3,
    HIDDEN = 16,
    UNIT = 3 + CLASSES, /* a hidden unit's weights: two inputs, a bias, and one for each class */
    WEIGHTS = HIDDEN * UNIT,
    SAMPLES = 60,
    MAX_EPOCHS = 2000
};

/* The one hyperparameter: the proximal step's length, and so the largest learning rate. */
static const double ETA = 0.1;

/* Writes each class's hinge term, 1 + its score - the label's score, and that term's gradient as a
 * column of `slopes`. The label's own term is 0. */
static void linearise(const double *weights, int sample, double terms[CLASSES],
                      double slopes[WEIGHTS][CLASSES]) {
    int label = sample % CLASSES;
    const double input[3] = {(label + 0.5) * cos(sample), (label + 0.5) * sin(sample), 1};
    for (int c = 0; c < CLASSES; c++) {
        terms[c] = c != label;
        for (int at = 0; at < WEIGHTS; at += UNIT) {
            const double *unit = weights + at;
            double active = tanh(unit[0] * input[0] + unit[1] * input[1] + unit[2]);
            double lead = unit[3 + c] - unit[3 + label];
            terms[c] += lead * active;
            for (int j = 0; j < 3; j++) {
                slopes[at + j][c] = lead * (1 - active * active) * input[j];
            }
            for (int k = 0; k < CLASSES; k++) {
                slopes[at + 3 + k][c] = active * ((k == c) - (k == label));
            }
        }
    }
}

/* Takes one step on the dual, |slopes * a|^2 / 2 - <terms, a> / ETA, from the label's vertex, and
 * moves the weights by -ETA * slopes * a. Writes the sample's loss and the learning rate. */
static bool learn(const fw_oracle *simplex, const fw_settings *one_step, int sample,
                  double *weights, double *loss, double *rate) {
    double terms[CLASSES];
    double slopes[WEIGHTS][CLASSES];
    double linear[CLASSES];
    double start[CLASSES] = {0};
    linearise(weights, sample, terms, slopes);
    start[sample % CLASSES] = 1;
    *loss = 0;
    for (int c = 0; c < CLASSES; c++) {
        linear[c] = -terms[c] / ETA;
        *loss = fmax(*loss, terms[c]);
    }
    fw_matrix *matrix = NULL;
    fw_objective *dual = NULL;
    fw_solver *solver = NULL;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    bool stepped = fw_matrix_create_dense(WEIGHTS, CLASSES, &slopes[0][0], &matrix) == FW_OK &&
                   fw_objective_create_least_squares(matrix, NULL, linear, false, &dual) == FW_OK &&
                   fw_solver_create(dual, simplex, one_step, &solver) == FW_OK &&
                   fw_solver_start(solver, start) == FW_OK &&
                   fw_solver_run(solver, &outcome) == FW_OK;
    if (stepped) {
        double gradient[WEIGHTS];
        fw_matrix_multiply(matrix, fw_solver_iterate(solver)->point, gradient);
        for (int i = 0; i < WEIGHTS; i++) {
            weights[i] -= ETA * gradient[i];
        }
        *rate = ETA * fw_solver_iterate(solver)->step;
    }
    fw_solver_destroy(solver);
    fw_objective_destroy(dual);
    fw_matrix_destroy(matrix);
    return stepped;
}

int main(void) {
    double weights[WEIGHTS];
    for (int i = 0; i < WEIGHTS; i++) {
        weights[i] = sin(i * i);
    }
    fw_oracle *simplex = NULL;
    fw_settings *one_step = fw_settings_create();
    bool going = one_step && fw_oracle_create_simplex(CLASSES, 1, &simplex) == FW_OK;
    if (going) {
        one_step->max_iterations = 1;
    }
    double worst_loss = INFINITY;
    for (int epoch = 1; going && worst_loss > 0.001 && epoch <= MAX_EPOCHS; epoch++) {
        double top_rate = 0;
        worst_loss = 0;
        for (int sample = 0; going && sample < SAMPLES; sample++) {
            double loss = 0;
            double rate = 0;
            going = learn(simplex, one_step, sample, weights, &loss, &rate);
            worst_loss = fmax(worst_loss, loss);
            top_rate = fmax(top_rate, rate);
        }
        if (epoch == 1 || worst_loss <= 0.001) {
            printf("%s epoch: losses up to %.2f, rates up to %.3f\n", epoch == 1 ? "first" : "last",
                   worst_loss, top_rate);
        }
    }
    fw_oracle_destroy(simplex);
    fw_settings_destroy(one_step);
    return going && worst_loss <= 0.001 ? EXIT_SUCCESS : EXIT_FAILURE;
}
