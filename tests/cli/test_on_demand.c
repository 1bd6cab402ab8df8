/* The program needs a large library only for the runs that call it. */
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/study.h"
#include "helpers/test.h"

#define ASSIGN "wardrop assign net.tntp trips.tntp --json "

/* The dynamic loader finds this file first, and cannot load it. */
#define WITHOUT_GLPK "LD_LIBRARY_PATH=\"$PWD\" "

static void a_missing_library_stops_only_the_runs_that_need_it(void) {
    write_text("net.tntp", P_NETWORK);
    write_text("trips.tntp", P_TRIPS);
    write_text("libglpk.so.40", "");
    outcome done = run_command(WITHOUT_GLPK ASSIGN);
    CHECK(done.status == 0);
    CHECK_NEAR(json_number(done.output, "total_time"), 9000, 1e-6);

    CHECK(run_command("wardrop baseline net.tntp trips.tntp").status == 0);
    done = run_command(WITHOUT_GLPK "wardrop baseline net.tntp trips.tntp");
    CHECK(done.status == 1);
    CHECK_CONTAINS(done.errors, "error: this needs the library libglpk.so.40, which cannot be");
}

TESTS(TEST(a_missing_library_stops_only_the_runs_that_need_it));
