/* How fwsolve finds the columns of a second file, and reads labels that are text. */
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

static const char TRAINING[] = "height,width,label\n2,0,spam\n3,1,spam\n0,2,ham\n1,3,ham\n";

static outcome run(const char *command) {
    return run_command(format_text("fwsolve %s --json -q -o out", command));
}

/* An empty warning means that there is none. Returns the summary. */
static const char *run_well(const char *command, const char *warning) {
    outcome done = run(command);
    CHECK(done.status == 0);
    CHECK_CONTAINS(done.errors, warning);
    CHECK(*warning || !*done.errors);
    return done.output;
}

static void columns_to_predict_are_found_by_name(void) {
    static const struct {
        const char *text;
        const char *warning;
        bool labelled;
    } CASES[] = {
        {"width,height\n0,4\n4,0\n", "", false},
        {"Label;WIDTH;height\nspam;0;4\nham;4;0\n", "", true},
        {"id,width,note,height\na,0,b,4\nc,4,d,0\n", "are not used: id, note", false},
        {"width,height,label,id\n0,4,spam,a\n4,0,ham,b\n", "are not used: id", true},
        {"width,height,kind\n0,4,spam\n4,0,ham\n", "'kind'; it is taken for the labels", true},
        {"a,b\n4,0\n0,4\n", "taken in order as height, width", false},
        {"4,0,spam\n0,4,ham\n", "", true},
        {"spam 1:4\nham 2:4\n", "", true},
    };
    write_text("train", TRAINING);
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_text("new", CASES[i].text);
        const char *json = run_well("svm train --predict new", CASES[i].warning);
        CHECK_CONTAINS(read_text("out/predictions.csv"), "\n1,spam,");
        CHECK_CONTAINS(read_text("out/predictions.csv"), "\n2,ham,");
        CHECK(CASES[i].labelled ? json_number(json, "predicted_correct") == 2
                                : !strstr(json, "predicted_correct"));
    }
}

static void equal_headers_may_repeat_a_name(void) {
    write_text("train", "x,x,y\n2,0,1\n0,2,-1\n");
    CHECK_NEAR(json_number(run_well("svm train --predict train", ""), "predicted_correct"), 2, 0);
}

/* With |a| + 4 |b| at most 1, the best fit is a = 1. With the weights exchanged it is b = 1. */
static void a_penalty_is_matched_by_name(void) {
    write_text("data", "a,b,y\n1,0,5\n0,1,3\n");
    write_text("weights", "b,a\n0,1\n4,0\n");
    const char *command = "lasso data --radius 1 --penalty weights";
    CHECK_NEAR(json_number(run_well(command, ""), "objective"), 12.5, 1e-6);
    write_text("weights", "y,b,a\n9,0,1\n9,4,0\n");
    CHECK_NEAR(json_number(run_well(command, "are not used: y"), "objective"), 12.5, 1e-6);
}

static void test_ratings_are_matched_by_name(void) {
    write_text("train", "reader,book,mark\n1,1,5\n1,2,1\n2,1,4\n2,2,2\n");
    write_text("same", "reader,book,mark\n1,2,1\n");
    write_text("turned", "mark,book,reader\n1,2,1\n");
    double error =
        json_number(run_well("complete train --radius 2 --test same", ""), "held_out_rmse");
    CHECK_NEAR(
        json_number(run_well("complete train --radius 2 --test turned", ""), "held_out_rmse"),
        error, 1e-12);
}

static void a_machine_keeps_text_labels(void) {
    write_text("train", TRAINING);
    write_text("new", "4,0,spam\n0,4,eggs\n");
    const char *json = run_well("svm train --predict new", "eggs, but training had ham and spam");
    CHECK_NEAR(json_number(json, "objective"), 0.25, 1e-6);
    CHECK_NEAR(json_number(json, "predicted_correct"), 1, 0);
    CHECK_CONTAINS(json, "\"positive_label\": \"spam\"");
    CHECK_CONTAINS(run_command("fwsolve svm train -q").output, "Positive label      spam\n");
    write_text("train", "-1,=1+1\n1,\"say \"\"b\"\", c\"\n");
    CHECK_CONTAINS(run_well("svm train --predict train", ""), "\"say \\\"b\\\", c\"");
    CHECK_CONTAINS(read_text("out/predictions.csv"), "\n1,\"'=1+1\",");
    CHECK_CONTAINS(read_text("out/predictions.csv"), "\n2,\"say \"\"b\"\", c\",");
}

static void an_attack_keeps_text_classes(void) {
    write_text("data", "9,owl\n8,owl\n0,cat\n1,cat\n0.5,cat\n");
    CHECK_CONTAINS(run_well("attack data --radius 9 --target owl", ""), "\"target\": \"owl\"");
    CHECK_CONTAINS(read_text("out/solution.csv"), "\n5,cat,owl,");
    write_text("data", "9,1\n8,1\n0,0\n1,0\n0.5,0\n");
    CHECK_CONTAINS(run_well("attack data --radius 9 --target 1", ""), "\"target\": 1,");
    write_text("data", "0,kind\n9,owl\n8,owl\n1,cat\n1.5,cat\n2,cat\n");
    (void)run_well("attack data --radius 9", "if that row is a header");
}

static void doubtful_columns_and_labels_are_refused(void) {
    static const char *const CASES[][3] = {
        {"svm train --predict data", "height,depth\n1,2\n", "data:1: the header lacks width"},
        {"svm train --predict data", "label,a,b\n1,2,3\n", "lacks height, width"},
        {"svm train --predict data", "width,height,width\n1,2,3\n", "here are named 'width'"},
        {"svm train --predict data", "1,2,3,4\n", "it needs the 2 features"},
        {"svm train --predict data", "1,2,1\n", "all numbers or all text"},
        {"svm data --predict train", "width,x,width,y\n1,2,3,1\n2,1,3,0\n",
         "of the first file are named"},
        {"svm data --predict train", "height,width,label\n1,2,1\n2,1,0\n", "train:2: column 3"},
        {"svm data", "1,a\n2,b\n3,c\n", "from a to c and sample 2 has b"},
        {"svm data", "1,a\n2,NA\n", "data:2: the label is 'NA', which means that it is missing"},
        {"svm data", "x,y\n1,a\n2,\n", "data:3: the label is ''"},
        {"svm data", "1,a\n2,1\n", "data:2: the label is '1', but an earlier one is 'a'"},
        {"svm data", "1:1 2:1\n1:2 2:3\n", "data:1: the label is '1:1'"},
        {"lasso data --radius 1", "1,a\n2,b\n", "data:1: column 2 is 'a'"},
        {"attack train --radius 1 --target eggs", "", "'eggs', which is not among the classes"},
    };
    write_text("train", TRAINING);
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_text("data", CASES[i][1]);
        outcome done = run(CASES[i][0]);
        CHECK(done.status == 2);
        CHECK_CONTAINS(done.errors, CASES[i][2]);
    }
}

/* The text of a file is given back in blocks of a megabyte while it is read. The mean of the
 * targets is fitted, so a row that is lost or misread changes the objective. */
static void files_of_several_megabytes_are_read_whole(void) {
    static const char *const ROWS[] = {"1.00000000,%d\\n", "%d 1:1.00000000\\n"};
    for (size_t i = 0; i < COUNT(ROWS); i++) {
        outcome rows = run_command(format_text(
            "awk 'BEGIN { for (i = 0; i < 300000; i++) printf \"%s\", i %% 2 * 2 }'", ROWS[i]));
        write_text("data", rows.output);
        CHECK_NEAR(json_number(run_well("lasso data --radius 5", ""), "objective"), 150000, 1e-6);
    }
}

TESTS(TEST(columns_to_predict_are_found_by_name), TEST(equal_headers_may_repeat_a_name),
      TEST(a_penalty_is_matched_by_name), TEST(test_ratings_are_matched_by_name),
      TEST(a_machine_keeps_text_labels), TEST(an_attack_keeps_text_classes),
      TEST(doubtful_columns_and_labels_are_refused),
      TEST(files_of_several_megabytes_are_read_whole));
