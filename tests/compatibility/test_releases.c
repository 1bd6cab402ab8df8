/* This build against what each release has recorded. */
#include <glob.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

#define HERE SOURCE_DIR "/tests/compatibility"

static void for_each_release(void (*check)(void)) {
    glob_t releases;
    REQUIRE(glob(HERE "/[0-9]*", 0, NULL, &releases) == 0);
    for (size_t i = 0; i < releases.gl_pathc; i++) {
        REQUIRE(
            run_command(format_text("rm -rf old && cp -r '%s' old", releases.gl_pathv[i])).status ==
            0);
        check();
    }
    globfree(&releases);
}

static void check_interface(void) {
    const char *present = run_command("'" HERE "/interface' '" PROGRAM_DIR "'").output;
    char *promised = format_text("%s", read_text("old/interface.txt"));
    for (char *line = strtok(promised, "\n"); line; line = strtok(NULL, "\n")) {
        test_check(strstr(present, line), __FILE__, __LINE__, "gone or changed: %s", line);
    }
}

static void every_declaration_and_option_is_kept(void) {
    for_each_release(check_interface);
}

static void check_keys(const char *present, const char *stored) {
    for (const char *end = strstr(stored, "\": "); end; end = strstr(end + 1, "\": ")) {
        const char *start = end;
        while (*--start != '"') {
        }
        CHECK_CONTAINS(present, format_text("%.*s", (int)(end + 2 - start), start));
    }
}

static double benefit_over_old_base(const char *scheme) {
    const char *command = format_text("wardrop compare old/results/base %s --json", scheme);
    return json_number(run_command(command).output, "user_benefit_hours");
}

static void check_study(void) {
    const char *stored = read_text("old/results/scheme/summary.json");
    outcome rerun = run_command(
        "wardrop run old/scheme.xml --warm-start old/results/scheme -o new --redo --json");
    CHECK(rerun.status == 0);
    CHECK_CONTAINS(rerun.output, "\"warm_started\": true");
    CHECK_NEAR(json_number(rerun.output, "objective") / json_number(stored, "objective"), 1, 1e-11);
    check_keys(rerun.output, stored);
    CHECK_TEXT(
        run_command(
            "cd old/results/scheme; for table in *.csv; do head -1 ../../../new/scheme/$table | "
            "grep -qF \"$(head -1 $table)\" || echo $table; done")
            .output,
        "");
    CHECK_NEAR(
        json_number(run_command("wardrop compare old/results/scheme new/scheme --json").output,
                    "user_benefit_hours"),
        0, 1e-6);
    CHECK_NEAR(benefit_over_old_base("new/scheme") / benefit_over_old_base("old/results/scheme"), 1,
               1e-6);
    CHECK(run_command("wardrop report old/results/scheme old/results/base").status == 0);
}

static void every_stored_study_opens_and_gives_its_answer(void) {
    for_each_release(check_study);
}

TESTS(TEST(every_declaration_and_option_is_kept),
      TEST(every_stored_study_opens_and_gives_its_answer));
