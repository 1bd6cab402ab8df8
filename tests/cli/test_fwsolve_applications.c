/* fwsolve ellipsoid, decompose and attack --black-box, and other commands' defaults, as users run
 * them. */
#include <math.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

static const char *solve(const char *command, int status) {
    outcome run = run_command(format_text("fwsolve %s --json -q -o out", command));
    CHECK(run.status == status);
    CHECK_TEXT(run.errors, "");
    return run.output;
}

static void check_refusal(const char *command, const char *message) {
    outcome run = run_command(format_text("fwsolve %s", command));
    CHECK(run.status == 2);
    CHECK_CONTAINS(run.errors, message);
}

static void ellipsoids_have_their_known_volumes(void) {
    write_text("triangle", "=x,y\n0,0\n6,0\n0,8\n2,2\n");
    const char *json = solve("ellipsoid triangle", 0);
    CHECK_NEAR(json_number(json, "volume"), 24 * 4 * acos(-1) / sqrt(27), 1e-10); /* Steiner's */
    CHECK_CONTAINS(json, "\"core_set\": [1, 2, 3]");
    CHECK_CONTAINS(read_text("out/axes.csv"), "length,\"'=x\",y\n");
    write_text("interval", "3\n-1\n7\n");
    CHECK_NEAR(json_number(solve("ellipsoid interval", 0), "volume"), 8, 1e-12);
    CHECK_TEXT(read_text("out/solution.csv"), "feature,value\n1,3\n");
    write_text("line", "0,1\n1,3\n2,5\n");
    check_refusal("ellipsoid line", "the points are flat");
    write_text("level", "0,7\n1,7\n2,7\n");
    check_refusal("ellipsoid level", "column 2 is the same in all");
    check_refusal("ellipsoid triangle --method wolfe", "only the away method or the classic");
    check_refusal("ellipsoid triangle --step armijo", "takes no step rule");
}

static void both_parts_of_a_matrix_are_written_by_name(void) {
    write_text("table", "a,b\n1,-9\n0,2\n");
    CHECK_NEAR(json_number(solve("decompose table --radius 0 --sparse-radius 5", 0), "objective"),
               10.5, 1e-12);
    CHECK_TEXT(read_text("out/solution.csv"), "a,b\n0,0\n0,0\n");
    CHECK_TEXT(read_text("out/sparse.csv"), "sample,feature,value\n1,b,-5\n");
    CHECK_NEAR(json_number(solve("decompose table --radius 1 --sparse-radius 50", 0), "objective"),
               0, 0);
    check_refusal("decompose table --radius 1", "--sparse-radius");
}

static void a_black_box_is_fooled_within_its_queries(void) {
    write_text("data", "-2,1,0\n2,1,1\n-2,-1,0\n2,-1,1\n1,0,1\n");
    const char *json = solve("attack data --radius 1.5 --black-box", 0);
    CHECK_NEAR(json_number(json, "fooled"), 1, 0);
    CHECK_AT_MOST(json_number(json, "queries"), 20);
    CHECK_CONTAINS(read_text("out/solution.csv"),
                   "objective,gap,queries,change_1,change_2\n5,1,0,");
    double exact = json_number(solve("attack data --radius 0.5", 0), "objective");
    CHECK_NEAR(json_number(solve("attack data --radius 0.5 --black-box", 0), "objective"), exact,
               1e-6);
    json = solve("attack data --radius 1.5 --black-box --max-queries 3", 3);
    CHECK_NEAR(json_number(json, "queries"), 3, 0);
    check_refusal("attack data --radius 1 --max-queries 3", "need --black-box");
    check_refusal("attack data --radius 1 --black-box --max-queries 0", "at least 1");
}

static void a_commands_own_method_has_a_name_but_is_no_setting(void) {
    write_text("arcs", "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 1\n");
    write_text("classes", "-2,0\n2,1\n");
    const char *const commands[] = {"submodular arcs", "svm classes"};
    for (size_t i = 0; i < 2; i++) {
        const char *json = solve(commands[i], 0);
        CHECK_CONTAINS(json, "\"method\": \"block-coordinate\"");
        CHECK_CONTAINS(json, "\"method\": null");
    }
}

static void random_starts_keep_their_default_number(void) {
    write_text("graph", "p edge 3 2\ne 1 2\ne 2 3\n");
    CHECK_CONTAINS(solve("clique graph", 0), "\"starts\": 4003,");
    CHECK_CONTAINS(solve("clique graph --method in-face", 0), "\"starts\": 1000,");
    CHECK_CONTAINS(solve("clique graph --step armijo", 0), "\"starts\": 1000,");
}

TESTS(TEST(ellipsoids_have_their_known_volumes), TEST(both_parts_of_a_matrix_are_written_by_name),
      TEST(a_black_box_is_fooled_within_its_queries),
      TEST(a_commands_own_method_has_a_name_but_is_no_setting),
      TEST(random_starts_keep_their_default_number));
