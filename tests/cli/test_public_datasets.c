/* fwsolve on public data, against reference values. */
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

static const char *solve(const char *command, const char *file, const char *options) {
    const char *path = public_file(format_text("ml/%s", file));
    outcome run = run_command(format_text("fwsolve %s '%s' %s --json -q", command, path, options));
    CHECK(run.status == 0);
    return run.output;
}

static void check_objective(const char *json, double expected) {
    CHECK_NEAR(json_number(json, "objective"), expected, 1e-7 * expected);
}

static void lasso_on_the_diabetes_data(void) {
    static const double REFERENCES[][2] = {{0, 1310504.5622},
                                           {500, 933995.7076},
                                           {1000, 731641.4972},
                                           {2000, 636234.5813},
                                           {3500, 631992.8928}};
    static const char *const METHODS[] = {"corrective", "away",  "pairwise",
                                          "blended",    "wolfe", "in-face"};
    for (size_t i = 0; i < COUNT(REFERENCES) * COUNT(METHODS); i++) {
        const double *reference = REFERENCES[i / COUNT(METHODS)];
        const char *json = solve("lasso", "diabetes.csv",
                                 format_text("--standardize --radius %g --method %s", reference[0],
                                             METHODS[i % COUNT(METHODS)]));
        check_objective(json, reference[1]);
        if (reference[0] == 1000) {
            CHECK_CONTAINS(json, "\"support\": [3, 4, 7, 9],\n  \"coefficients\": [456.5");
        }
    }
    const char *json =
        solve("lasso", "diabetes.csv", "--standardize --max-error 731641.4972 --method in-face");
    CHECK_NEAR(json_number(json, "radius"), 1000, 1e-3);
}

static void support_vector_machines_on_the_heart_data(void) {
    const char *json = solve("svm", "heart_scale", "");
    check_objective(json, 92.47337);
    CHECK(json_number(json, "support_vectors") == 101 && json_number(json, "correct") == 229);
    json = solve("svm", "heart_scale", "--no-bias");
    check_objective(json, 96.49828);
    CHECK(json_number(json, "correct") == 228);
}

static void completion_of_the_core_ratings(void) {
    check_objective(solve("complete", "movietweetings_core20.csv", "--radius 0"), 7965.7401);
    const char *json = solve("complete", "movietweetings_core20.csv", "--radius 300");
    check_objective(json, 2401.4730);
    CHECK(json_number(json, "rank") == 21);
}

static void maximum_cliques_of_dimacs_graphs(void) {
    CHECK(json_number(solve("clique", "dimacs/johnson8-2-4.clq", ""), "size") == 4);
    CHECK(json_number(solve("clique", "dimacs/hamming6-4.clq", ""), "size") == 4);
    CHECK(json_number(solve("clique", "dimacs/keller4.clq", ""), "size") == 11);
    CHECK(json_number(solve("clique", "dimacs/brock200_2.clq", ""), "size") == 12);
    CHECK(json_number(solve("clique", "dimacs/C125.9.clq", ""), "size") == 34);
}

static void the_digit_classifier_is_good_and_can_be_fooled(void) {
    const char *json = solve("attack", "optdigits_test.csv", "--radius 5");
    CHECK(json_number(json, "correct") > 0.95 * json_number(json, "held_out"));
    CHECK(json_number(json, "fooled") == json_number(json, "correct"));
}

TESTS(TEST(lasso_on_the_diabetes_data), TEST(support_vector_machines_on_the_heart_data),
      TEST(completion_of_the_core_ratings), TEST(maximum_cliques_of_dimacs_graphs),
      TEST(the_digit_classifier_is_good_and_can_be_fooled));
