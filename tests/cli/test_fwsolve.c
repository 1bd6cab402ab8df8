/* fwsolve as users run it: its file formats, results and refusals. */
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

static const char *run_well(const char *command) {
    outcome run = run_command(format_text("fwsolve %s --json -q -o out", command));
    CHECK(run.status == 0);
    CHECK_TEXT(run.errors, "");
    CHECK_TEXT(read_text("out/summary.json"), run.output);
    CHECK_CONTAINS(read_text("out/convergence.csv"),
                   "run,iteration,seconds,objective,gap,relative_gap,step,atoms\n1,0,");
    return run.output;
}

static void samples_read_alike_however_they_are_saved(void) {
    static const char *const TEXTS[] = {
        "1,0,5\n0,1,-3.5\n",
        "\xEF\xBB\xBF\"a, b\",\"c \"\"d\"\"\",y\r\n 1 , 0 , \"5\"\r\n,,\r\n0,1,-3.5,\r\n",
        "# a title\na;b;y\n1;0;5\n0;1;-3,5",
        "a\tb\ty\n1\t0\t5\n\n0\t1\t-3.5\n",
        "1  0 5\n0 1  -35e-1\n",
        "+5 1:1 \n-3.5 2:1 # a remark\n",
    };
    for (size_t i = 0; i < COUNT(TEXTS); i++) {
        write_text("data", TEXTS[i]);
        CHECK_NEAR(json_number(run_well("lasso data --radius 1"), "objective"), 14.125, 1e-12);
    }
}

static void a_lasso_path_is_written_with_names_as_text(void) {
    write_text("data", "=cmd,\"b,c\",y\n1,0,5\n0,1,-3\n");
    const char *json = run_well("lasso data --radius 4 --path 2 --method pairwise");
    CHECK_CONTAINS(json, "\"path_objectives\": [9, 4]");
    CHECK_TEXT(read_text("out/solution.csv"),
               "radius,feature,value\n2,\"'=cmd\",2\n4,\"'=cmd\",3\n4,\"b,c\",-1\n");
    CHECK_NEAR(json_number(run_well("lasso data --max-error 4"), "radius"), 4, 1e-6);
    write_text("rise", "-1,1\n");
    CHECK_NEAR(json_number(run_well("lasso data --radius 0 --penalty rise"), "objective"), 16,
               1e-9);
}

/* y = 7 + 2a - 3b. The constant column has no coefficient, and b has a zero. */
static void a_standardised_lasso_is_also_given_in_the_units_of_the_data(void) {
    write_text("data", "a,same,b,y\n1,5,0,9\n2,5,4,-1\n4,5,1,12\n9,5,3,16\n");
    const char *json = run_well("lasso data --radius 0,100 --standardize");
    CHECK_NEAR(json_number(json, "intercept"), 7, 1e-9);
    const char *model = read_text("out/model.csv");
    CHECK_CONTAINS(model, "radius,feature,value\n0,(intercept),9\n100,(intercept),");
    const char *a = strstr(model, "100,a,");
    const char *b = strstr(model, "100,b,");
    REQUIRE(a && b && !strstr(model, "same"));
    CHECK_NEAR(strtod(a + strlen("100,a,"), NULL), 2, 1e-9);
    CHECK_NEAR(strtod(b + strlen("100,b,"), NULL), -3, 1e-9);
}

static void badly_scaled_features_are_named_if_the_gap_stays_open(void) {
    write_text("data", "age,revenue,y\n3,7e9,1\n4,2e9,5\n1,5e9,2\n");
    outcome run = run_command("fwsolve lasso data --radius 9 --method fw --max-iterations 5");
    CHECK(run.status == 3);
    CHECK_CONTAINS(run.errors, "'revenue' is 2e+09 times the size of feature 'age'");
}

static void every_step_rule_can_be_chosen(void) {
    static const char *const STEPS[] = {"exact",          "diminishing",
                                        "averaging",      "constant --step-size 1e-4",
                                        "armijo",         "lipschitz --lipschitz 1",
                                        "adaptive --lazy"};
    write_text("data", "1,0,5\n0,1,-3\n");
    for (size_t i = 0; i < COUNT(STEPS); i++) {
        const char *json =
            run_well(format_text("lasso data --radius 4 --gap 1e-3 --step %s", STEPS[i]));
        CHECK_NEAR(json_number(json, "objective"), 4, 5e-3);
    }
}

static void points_give_their_ball_and_their_nearest_point(void) {
    write_text("points", "x,y\n2,0\n0,2\n1.5,1.5\n");
    CHECK_NEAR(json_number(run_well("ball points"), "radius"), 1.41421356, 1e-6);
    CHECK_CONTAINS(read_text("out/summary.json"), "\"core_set\": [1, 2]");
    CHECK_NEAR(json_number(run_well("min-norm points --method fw"), "objective"), 1, 1e-12);
    CHECK_TEXT(read_text("out/solution.csv"), "feature,value\nx,1\ny,1\n");
    CHECK_TEXT(read_text("out/members.csv"), "member,weight\n1,0.5\n2,0.5\n");
}

static void a_machine_predicts_with_the_files_own_labels(void) {
    write_text("train", "1,3\n5,7\n9,7\n");
    write_text("plain", "2\n4\n");
    write_text("labelled", "2,3\n4,3\n");
    const char *json = run_well("svm train --hard-margin --predict plain");
    CHECK_NEAR(json_number(json, "objective"), 0.125, 1e-12);
    CHECK(!strstr(json, "predicted_correct"));
    CHECK_CONTAINS(json, "\"predict\": {\n      \"path\": \"plain\"");
    CHECK_TEXT(read_text("out/predictions.csv"), "sample,label,score\n1,3,-0.5\n2,7,0.5\n");
    CHECK_NEAR(json_number(run_well("svm train -C 10 --predict labelled"), "predicted_correct"), 1,
               0);
}

static void graphs_give_cliques_and_cuts(void) {
    write_text("graph",
               "c a triangle with a tail\np edge 4 4\nn 1 9\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n");
    CHECK_CONTAINS(run_well("clique graph --starts 9"), "\"size\": 3,\n  \"clique\": [1, 2, 3]");
    CHECK_NEAR(json_number(run_well("submodular graph --source 1 --sink 4"), "objective"), 1, 0);
    write_text("flow", "p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2.5\na 1 3 1\n");
    const char *json = run_well("submodular flow");
    CHECK_CONTAINS(json, "\"lower_bound\": 3.5,\n  \"size\": 2,\n  \"set\": [1, 2]");
    CHECK_CONTAINS(read_text("out/solution.csv"), "element,in_set,base\n1,1,");
}

static void tables_give_coverage_and_cardinality(void) {
    write_text("projects", "1,1,0,1.5\n0,1,0,0.75\n0,0,1,0.5\n");
    CHECK_CONTAINS(run_well("submodular projects --function coverage"), "\"objective\": -0.25,");
    write_text("rewards", "3\n1\n0.1\n2\n");
    CHECK_CONTAINS(run_well("submodular rewards --function cardinality --scale 2"),
                   "\"set\": [1, 2, 4]");
}

/* A lone bright pixel does not pay for its border. */
static void images_are_segmented_in_both_encodings(void) {
    static const char BINARY[] = "P5 4 2 9\n\x09\x09\0\x06\x09\x09\0\0";
    static const char WIDE[] = "P5 4 2 900\n\0\x09\0\x09\0\0\0\x06\0\x09\0\x09\0\0\0\0";
    write_text("image0", "P2\n# a remark\n4 2\n9\n9 9 0 6\n9 9 0 0\n");
    write_bytes("image1", BINARY, sizeof BINARY - 1);
    write_bytes("image2", WIDE, sizeof WIDE - 1);
    for (int i = 0; i < 3; i++) {
        const char *json =
            run_well(format_text("submodular image%d --threshold 5 --smoothness 1", i));
        CHECK_NEAR(json_number(json, "objective"), -14, 0);
        CHECK(memcmp(read_text("out/segmentation.pgm"), "P5\n4 2\n255\n\xFF\xFF\0\0\xFF\xFF\0\0",
                     19) == 0);
    }
}

static void ratings_keep_their_ids_and_report_held_out_error(void) {
    write_text("colons", "ann::007::5::1\nann::8::1::1\n@bo::007::1::1\n@bo::8::5::1\n");
    write_text("named", "Rating,movieId,time,userId\n5,007,0,ann\n6,8,0,new\n");
    outcome run = run_command("fwsolve complete colons --radius 2 --test named --json -o out");
    const char *json = run.output;
    CHECK_CONTAINS(run.errors,
                   "named: 1 of its 2 ratings have a user or an item that training lacks");
    CHECK_NEAR(json_number(json, "objective"), 2, 1e-9);
    CHECK_CONTAINS(json, "\"test\": {\n      \"path\": \"named\"");
    CHECK_NEAR(json_number(json, "held_out_rmse"), 2.2360679775, 1e-9);
    CHECK_CONTAINS(read_text("out/items.csv"), "id,factor_1\n007,");
    CHECK_CONTAINS(read_text("out/users.csv"), "\n\"'@bo\",");
    CHECK_NEAR(json_number(run_well("complete colons --radius 1 --holdout 0.5"), "ratings"), 2, 0);
}

static void a_robustness_test_counts_its_successes(void) {
    write_text("digits", "1,3,0\n3,1,0\n-1,-3,1\n-3,-1,1\n2,2,0\n");
    CHECK_NEAR(json_number(run_well("attack digits --radius 1.9"), "fooled"), 0, 0);
    CHECK_NEAR(json_number(run_well("attack digits --radius 3 --norm 2 --target 1"), "fooled"), 1,
               0);
    CHECK_CONTAINS(read_text("out/solution.csv"), "change_1,change_2\n5,0,1,");
}

static void stopping_early_exits_with_3(void) {
    write_text("data", "1,0,5\n0,1,-3\n");
    CHECK(run_command("fwsolve lasso data --radius 4 --max-iterations 0 -o out").status == 3);
    CHECK_CONTAINS(read_text("out/summary.json"), "iteration_limit");
    outcome run = run_command("fwsolve lasso data --radius 1,4 --time-limit 0");
    CHECK(run.status == 3);
    CHECK_CONTAINS(run.output, "Status              time_limit");
}

static const char *run_out_of_time(const char *command) {
    outcome run = run_command(format_text("timeout -s KILL 20 fwsolve %s --json -q", command));
    CHECK(run.status == 3);
    CHECK_CONTAINS(run.output, "\"status\": \"time_limit\"");
    return run.output;
}

static void a_time_limit_ends_every_kind_of_work(void) {
    write_text("graph", "p edge 3 1\ne 1 2\n");
    (void)run_out_of_time("clique graph --starts 1e12 --absolute-gap 10 --time-limit 0.05");
    write_text("apart", "0,0,1\n10,1,1\n1,3,0\n9,4,0\n-20,1,1\n30,3,0\n");
    CHECK_CONTAINS(run_out_of_time("svm apart --hard-margin --time-limit 0"),
                   "\"objective\": null");
    CHECK(run_command("fwsolve svm apart --hard-margin --max-iterations 0").status == 3);
    CHECK(json_number(run_well("svm apart --hard-margin"), "correct") == 6);
    CHECK(json_number(run_out_of_time("attack apart --radius 1 --time-limit 0"), "attacked") == 0);
}

static void an_exact_fit_has_a_least_norm(void) {
    write_text("data", "0.3,0.7,0.11,0.1\n0.9,0.2,0.53,0.2\n");
    const char *json = run_well("lasso data --max-error 0");
    CHECK_NEAR(json_number(json, "radius"), 5.0 / 19, 1e-6);
    CHECK(json_number(json, "relative_gap") == 0);
}

static void only_files_count_as_inputs_to_protect(void) {
    write_text("data", "1,0,5\n0,1,-3\n");
    CHECK(run_command("fwsolve lasso data --radius 5 -o 5").status == 0);
    outcome run = run_command("fwsolve lasso data --radius 5 --penalty 5/solution.csv -o 5");
    CHECK(run.status == 2);
    CHECK_CONTAINS(run.errors, "would overwrite");
}

static void an_earlier_runs_files_go_and_the_users_stay(void) {
    write_text("data", "1,3\n5,7\n9,7\n");
    (void)run_well("svm data --predict data");
    write_text("out/users.csv", "never listed\n");
    write_text("out/members.csv", "edited\n");
    (void)run_well("lasso data --radius 1");
    CHECK(!read_text("out/predictions.csv") && read_text("out/solution.csv"));
    CHECK(read_text("out/users.csv") && read_text("out/members.csv"));
    write_text("out/summary.json", "{\n\"files\": {\n\"members.csv\": 7\n}\n}\n");
    (void)run_well("lasso data --radius 1");
    CHECK(count_entries("out") == 5);
}

static void the_summary_has_typed_settings_and_every_input(void) {
    write_text("data", "1,0,5\n0,1,-3\n");
    write_text("rise", "-1,1\n");
    const char *json = run_well("lasso data --radius 4 --path 2 --penalty rise --time-limit 1e3");
    CHECK_CONTAINS(json, "\"settings\": {\n    \"radius\": [2, 4],\n    \"path\": 2,\n"
                         "    \"max_error\": null,\n    \"standardize\": false,\n");
    CHECK_CONTAINS(json, "\"max_iterations\": 100000,\n    \"time_limit\": 1000\n");
    CHECK_CONTAINS(json, "\"inputs\": {\n    \"data\": {\n      \"path\": \"data\",");
    CHECK_CONTAINS(json,
                   "\"penalty\": {\n      \"path\": \"rise\",\n      \"sha256\": \"dd7efd331f30");
    json = run_well("lasso data --radius 4 --absolute-gap 100");
    CHECK_NEAR(json_number(json, "relative_gap"), 20.0 / 17, 1e-15);
}

static void bad_input_exits_with_2_and_says_where(void) {
    static const char *const CASES[][3] = {
        {"ball", "", "data: the file is empty"},
        {"ball", "x,y\n", "data:1: the file has no rows of numbers"},
        {"ball", "1,NA\n2,3\n", "data:1: column 2 is 'NA'"},
        {"ball", "1,2\n#N/A,3\n", "data:2: column 1 is '#N/A'"},
        {"ball", "1,2\n3,inf\n", "data:2: column 2 is 'inf'"},
        {"ball", "1,2\n3,\n", "data:2: column 2 is ''"},
        {"ball", "1,2\n3\n", "data:2: this row has 1 cells, but line 1 has 2"},
        {"ball", ",x\n0,2\n", "data:1: the first column has no name"},
        {"ball", "\"x,y\n", "data:1: column 1 has a quote that is not closed"},
        {"ball", "1e200,0\n0,1e200\n", "the numbers overflow"},
        {"svm", "1 2:1 1:1\n", "data:1: the index of '1:1' is not valid"},
        {"svm", "1 0:1\n", "indices start at 1"},
        {"svm", "1 99999999999:1\n", "is not valid"},
        {"svm", "1 1:1\n-1 1:", "data:2: expected index:value"},
        {"svm", "1,1\n2,2\n3,3\n", "this needs exactly two"},
        {"svm --hard-margin", "1,1\n2,2\n3,1\n", "no hyperplane separates"},
        {"clique", "1,2\n", "data:1: this is not a DIMACS graph"},
        {"clique", "p edge 3 2\ne 1 2\n", "data:2: the file ends after 1 edges"},
        {"clique", "p edge 3 1\ne 1 4\n", "data:2: the second vertex is '4'"},
        {"submodular", "p edge 2 1\ne 1 2\n", "--source and --sink"},
        {"submodular", "p max 2 1\na 1 2 -1\n", "data:2: the weight is '-1'"},
        {"submodular", "P2 9999 9999 9 1 2", "the image is cut short"},
        {"submodular", "P2 2 1 9\n1 10\n", "data:2: a pixel is '10'"},
        {"submodular", "1,2\n", "--function coverage"},
        {"submodular --threshold 3", "1,2\n", "does not go with"},
        {"complete --radius 1", "a,b\n", "needs a user, an item and a rating"},
        {"complete --radius 1", "1,1,5\n1,2,x\n", "data:2: column 3 is 'x'"},
        {"complete --radius 1", "user,item,time,mark\n1,1,9,5\n", "name it 'rating'"},
        {"complete", "1,1,5\n", "give --radius"},
        {"complete --radius 1 --method conjugate", "1,1,5\n", "factored form"},
        {"lasso", "1,2\n", "either --radius or --max-error"},
        {"lasso --radius 1,,2", "1,2\n", "--radius takes numbers"},
        {"lasso --radius 1", "1\n2\n", "no features"},
        {"lasso --radius 1 --step constant", "1,2\n", "--step-size"},
        {"lasso --radius 1 --method pairwse", "1,2\n", "did you mean 'pairwise'?"},
        {"attack --radius 1 --row 3", "1,0\n2,1\n", "not among the samples"},
        {"attack --radius 1 --row 1 --target 2", "1,0\n2,1\n", "not among the classes"},
        {"attack --radius 1 --row 1", "1,0\n2,0\n", "at least two classes"},
        {"complete --radius 1 --rank 2 --method fw", "1,1,5\n", "--rank goes only with"},
        {"complete --radius 1 --seed 2", "1,1,5\n", "--seed goes only with"},
        {"clique --starts 0", "p edge 2 1\ne 1 2\n", "the search needs at least one start"},
        {"clique", "p edge 2 1\ne 1\n", "data:2: this is cut short: the second vertex"},
        {"submodular --source 3 --sink 1", "p edge 2 1\ne 1 2\n", "vertices of the graph"},
        {"submodular", "P5 2 1 9\n\x01\x0B", "row 1, column 2 is 11, but white is 9"},
        {"submodular", "P5 1 1 300\n\x02\x01", "is 513, but white is 300"},
        {"submodular --function cut", "1,2\n", "Choose from: coverage, cardinality."},
        {"ball --method custom", "1,2\n", "Choose from: fw, away"},
        {"ball --method default", "1,2\n", "in-face, rank-k, "},
        {"attack --radius 1", "1,0.5\n", "classes are whole numbers"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_text("data", CASES[i][1]);
        outcome run = run_command(format_text("fwsolve %s data -o out", CASES[i][0]));
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.errors, CASES[i][2]);
        CHECK(count_entries(".") == 3);
    }
}

static void check_gap_is_met(const char *command, const char *data, double optimum) {
    write_text("data", data);
    const char *json = run_well(command);
    CHECK_NEAR(json_number(json, "objective"), optimum, 1e-6 * optimum + 1e-20);
    CHECK_AT_MOST(json_number(json, "gap"), 1e-7 * optimum + 1e-12);
}

static void badly_scaled_and_degenerate_data_still_reach_the_optimum(void) {
    write_text("first", "1,0,0\n");
    check_gap_is_met("lasso data --radius 1 --penalty first", "1,0,0,3\n0,1e4,0,1\n0,1e4,1e-2,2\n",
                     2);
    write_text("difference", "1,-1\n");
    check_gap_is_met("lasso data --radius 1 --standardize --penalty difference",
                     "100.1,99.9,3\n100.2,99.8,5\n100.7,99.3,4\n", 0.97580645161);
    check_gap_is_met("lasso data --radius 0 --standardize --penalty difference",
                     "100.1,99.9,3\n100.2,99.8,5\n100.7,99.3,4\n", 1);
    check_gap_is_met("lasso data --radius 3,1", "0.3,0.7,0.11,0.1\n0.9,0.2,0.53,0.2\n", 0);
    check_gap_is_met("svm data", "1e4,3e4,1\n-1e4,3e4,0\n5e4,-2e4,1\n", 5e-9);
    check_gap_is_met("svm data --hard-margin --absolute-gap 1e-3", "0.01,1\n-0.01,0\n5,1\n", 5000);
}

TESTS(TEST(a_time_limit_ends_every_kind_of_work), TEST(an_exact_fit_has_a_least_norm),
      TEST(only_files_count_as_inputs_to_protect),
      TEST(an_earlier_runs_files_go_and_the_users_stay),
      TEST(the_summary_has_typed_settings_and_every_input),
      TEST(badly_scaled_and_degenerate_data_still_reach_the_optimum),
      TEST(samples_read_alike_however_they_are_saved),
      TEST(a_lasso_path_is_written_with_names_as_text), TEST(every_step_rule_can_be_chosen),
      TEST(a_standardised_lasso_is_also_given_in_the_units_of_the_data),
      TEST(badly_scaled_features_are_named_if_the_gap_stays_open),
      TEST(points_give_their_ball_and_their_nearest_point),
      TEST(a_machine_predicts_with_the_files_own_labels), TEST(graphs_give_cliques_and_cuts),
      TEST(tables_give_coverage_and_cardinality), TEST(images_are_segmented_in_both_encodings),
      TEST(ratings_keep_their_ids_and_report_held_out_error),
      TEST(a_robustness_test_counts_its_successes), TEST(stopping_early_exits_with_3),
      TEST(bad_input_exits_with_2_and_says_where));
