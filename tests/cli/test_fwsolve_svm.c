/* The two support vector machines of fwsolve, as users run them. */
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

/* Only the first token shows its label, and the labels alternate from there. */
static void transitions_label_tokens_without_features(void) {
    write_text("train", "# two sentences\r\n1 qid:1 1:1 # a word\r\n2 qid:1\r\n1 qid:1\r\n\r\n"
                        "2 qid:4 2:1\r\n1 qid:4\r\n2 qid:4");
    write_text("plain", "0 qid:7 2:1 9:5\n0 qid:7\n0 qid:7\n0 qid:7\n0 qid:8 1:1\n");
    outcome run = run_command("fwsolve sequence train -C 10 --predict plain --json -q -o out");
    CHECK(run.status == 0);
    CHECK_TEXT(run.errors, "");
    CHECK(json_number(run.output, "correct") == 6 && !strstr(run.output, "predicted_correct"));
    CHECK_AT_MOST(json_number(run.output, "relative_gap"), 1e-3);
    CHECK_TEXT(read_text("out/predictions.csv"),
               "qid,position,label\n7,1,2\n7,2,1\n7,3,2\n7,4,1\n8,1,1\n");
    CHECK_CONTAINS(read_text("out/solution.csv"), "feature,previous_label,label,value\n1,,1,");
    write_text("other", "1 qid:1 1:1\n3 qid:1\n");
    run = run_command("fwsolve sequence train -C 10 --predict other --json -q");
    CHECK(json_number(run.output, "predicted_correct") == 1);
    CHECK_CONTAINS(run.errors, "the label 3 is not in the training file");
}

static void bad_sequences_are_refused(void) {
    static const char *const CASES[][2] = {
        {"1 1:1\n", "data:1: expected qid:N"},
        {"0 qid:1 1:1\n", "data:1: the label is '0'"},
        {"1 qid:x 1:1\n", "data:1: the qid is 'x'"},
        {"1 qid:2 1:1\n2 qid:1 1:1\n", "data:2: qid 1 follows qid 2"},
        {"1 qid:1 2:1 1:1\n", "data:1: the index of '1:1' is not valid"},
        {"1 qid:1 1:nan\n", "data:1: expected index:value"},
        {"1 qid:1 1:1\n", "at least two labels"},
        {"# nothing\n", "no tokens"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_text("data", CASES[i][0]);
        outcome run = run_command("fwsolve sequence data -q");
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.errors, CASES[i][1]);
    }
}

static void a_large_feature_is_named_unless_the_run_converges(void) {
    write_text("data", "age,time,y\n5,1708881847,0\n3,1696354563,1\n2,1685778968,0\n"
                       "4,1705333746,1\n6,1696050052,0\n");
    outcome run = run_command("fwsolve svm data -q");
    CHECK(run.status == 0);
    CHECK_TEXT(run.errors, "");
    run = run_command("fwsolve svm data -q --method fw --max-iterations 5");
    CHECK(run.status == 3);
    CHECK_CONTAINS(run.errors, "the feature 'time' reaches 1.71e+09");
}

TESTS(TEST(transitions_label_tokens_without_features), TEST(bad_sequences_are_refused),
      TEST(a_large_feature_is_named_unless_the_run_converges));
