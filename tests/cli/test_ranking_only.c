/* Sweeps without folders, and variants on a thread each. Whatever the way, ranking.csv must be the
 * one that a single thread makes of the variants' folders. */
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"

#define RUN "wardrop run sweep.xml --no-report "
#define RANK RUN "--ranking-only -o out "
#define TOLLS "<sweep name='t' first='0' last='5'/><set link='a' toll='{t}'/>"
#define PERIODS                                                             \
    "<period name='AM' hours='1'/><period name='PM' hours='1' factor='3'/>" \
    "<during period='PM'><scale-demand factor='0.5'/></during>"
#define FILES "<network file='net.xml'/><class name='car' demand='trips.csv' toll-factor='1'/>"

/* Trips go from node 1 by "a" or "b" to node 2, and some by "c" on to node 3. */
static void write_study(const char *in_base, const char *in_sweep) {
    write_text("net.xml", "<network><node id='1'/><node id='2'/><node id='3'/>"
                          "<link id='a' from='1' to='2' time='10' capacity='10' a='1' b='2'/>"
                          "<link id='b' from='1' to='2' time='20' capacity='20' a='1' b='2'/>"
                          "<link id='c' from='2' to='3' time='5' capacity='9'/></network>");
    write_text("trips.csv", "origin,destination,trips\n1,2,50\n1,3,10\n");
    write_text("base.xml", format_text("<scenario>" FILES "%s</scenario>", in_base ? in_base : ""));
    write_text("sweep.xml", format_text("<scenario%s%s</scenario>",
                                        in_base ? " base='base.xml'>" : ">" FILES, in_sweep));
}

static void expect_ranking_of_folders(const char *options, int status) {
    CHECK(run_command(format_text("rm -rf full; " RUN "-o full --threads 1 %s", options)).status ==
          status);
    const char *expected = read_text("full/sweep/ranking.csv");
    REQUIRE(expected != NULL);
    CHECK_CONTAINS(expected, ",converged,");
    CHECK_TEXT(read_text("out/sweep/ranking.csv"), expected);
}

static size_t count_solved(const char *command) {
    outcome run = run_command(command);
    CHECK(run.status == 0);
    return count_of(run.output, " at a gap of ");
}

static void every_kind_of_sweep_is_ranked_as_by_its_folders(void) {
    static const char *const CASES[][2] = {
        {"", TOLLS},
        {NULL, TOLLS},
        {"", "<sweep name='f' values='0.5 1 2 3'/><scale-demand factor='{f}'/>"},
        {"", "<scale-demand destination='3' factor='0'/>" TOLLS},
        {"<class name='van' demand='trips.csv' pce='2'/><skims/><select link='a'/>", TOLLS},
        {PERIODS, TOLLS},
        {"", PERIODS TOLLS},
        {PERIODS, "<elastic elasticity='-0.5'/>" TOLLS},
        {NULL, "<mode-choice costs='trips.csv' beta='0.05'/>" TOLLS},
        {"<logit theta='1'/>", "<sweep name='h' values='0.5 1 2 4'/><logit theta='{h}'/>"},
        {"<solver method='biconjugate'/>", TOLLS}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        write_study(CASES[i][0], CASES[i][1]);
        CHECK(run_command("rm -rf out; " RANK "--threads 3").status == 0);
        CHECK(count_entries("out/sweep") == 2);
        expect_ranking_of_folders("", 0);
        CHECK(count_solved(RANK) == 0);
        CHECK_TEXT(read_text("out/sweep/ranking.csv"), read_text("full/sweep/ranking.csv"));
    }
}

static void threads_change_neither_the_folders_nor_their_order(void) {
    write_text("sweep.xml",
               "<scenario base='" SOURCE_DIR "/networks/city/base.xml'>"
               "<sweep name='n' values='1 2 3'/><sweep name='way' values='north south'/>"
               "<close link='bridge{n}-{way}'/></scenario>");
    CHECK(run_command(RUN "-o out --threads 3 --json > three").status == 0);
    expect_ranking_of_folders("--json > one", 0);
    CHECK(run_command("diff -r -x summary.json -x convergence.csv out full").status == 0);
    CHECK_TEXT(run_command("grep '\"variant\"' three").output,
               run_command("grep '\"variant\"' one").output);
    CHECK(count_of(read_text("three"), "\"threads\": 1") == 5);
    outcome tight = run_command(RUN "-o tight --threads 3 --memory-limit 40 --json");
    CHECK(tight.status == 0 && count_of(tight.output, "\"threads\": 3") == 7);
    CHECK(run_command("rm -r out; " RANK "--threads 2").status == 0);
    CHECK_TEXT(read_text("out/sweep/ranking.csv"), read_text("full/sweep/ranking.csv"));
}

static void only_rows_that_changed_are_solved_again(void) {
    write_study("", TOLLS);
    CHECK(run_command(RANK "--max-iterations 0").status == 3);
    CHECK_CONTAINS(read_text("out/sweep/ranking.csv"), ",not_converged,");
    CHECK(count_solved(RANK) == 6);
    write_study("", "<sweep name='t' values='7 5 4 3'/><set link='a' toll='{t}'/>");
    CHECK(count_solved(RANK) == 1);
    CHECK(count_solved("truncate -s -9 out/sweep/rows.bin; " RANK) == 1);
    CHECK(count_solved(RANK) == 0);
    expect_ranking_of_folders("", 0);
    CHECK(count_solved(RANK "--redo") == 4);
    CHECK(count_solved(RANK "--cold") == 4);
    CHECK(count_solved(RANK "--cold") == 0);
    CHECK(count_solved(RANK "--gap 1e-6") == 4);
    CHECK(count_solved("echo 2,3,1 >> trips.csv; " RANK) == 4);
    expect_ranking_of_folders("", 0);
}

static void folders_and_rows_serve_side_by_side(void) {
    write_study("", TOLLS);
    CHECK(run_command(RUN "-o out && rm -r out/sweep/t=2").status == 0);
    CHECK(count_solved(RANK) == 1);
    expect_ranking_of_folders("", 0);
    CHECK(count_of(run_command(RUN "-o out").output, "Relative gap") == 1);
    outcome run = run_command("echo 2,3,1 >> trips.csv; " RANK);
    CHECK_CONTAINS(run.errors, "out/sweep/t=0 is out of date");
    expect_ranking_of_folders("", 0);
    CHECK(run_command("wardrop run base.xml -o out --ranking-only").status == 2);
}

static void a_base_that_stores_nothing_is_refused_before_any_solve(void) {
    write_study("<solver store='none'/>", "<solver store='all'/>" TOLLS);
    for (int i = 0; i < 2; i++) {
        outcome run = run_command(i == 0 ? RANK : RUN "-o out");
        CHECK(run.status == 2 && access("out/base", F_OK) != 0);
        CHECK_CONTAINS(run.errors, "the run.bin of base.xml, which store=none there leaves out");
    }
    CHECK(count_solved(RANK "--store comparison") == 6);
    CHECK(run_command(RANK).status == 2 && access("out/sweep/ranking.csv", F_OK) == 0);
    write_study("<solver store='none'/>", "<solver store='all'/>" PERIODS TOLLS);
    CHECK(count_solved(RANK) == 6); /* a day is not set against this base */
}

static void closures_that_cut_zones_off_are_marked(void) {
    write_study("", "<sweep name='x' values='a c b e'/><close link='{x}'/>");
    outcome run = run_command(RANK "--threads 2");
    CHECK(run.status == 2);
    CHECK_CONTAINS(run.errors, "no route for the 10 trips from 1 to 3");
    CHECK_CONTAINS(run.output, "Trips have no route in 1 of the 4 variants");
    CHECK_CONTAINS(read_text("out/sweep/ranking.csv"), "\n,x=c,no_result,,,,,,,,,,,,no_route\n");
    expect_ranking_of_folders("", 2);
    write_study("", "<sweep name='x' values='a c b'/><close link='{x}'/>");
    for (int i = 0; i < 2; i++) { /* the second time from the rows, with their warnings */
        run = run_command(RANK "--threads 2 --drop-unreachable");
        CHECK(run.status == 0);
        CHECK_CONTAINS(run.errors, "dropped 10 trips");
        expect_ranking_of_folders("--drop-unreachable", 0);
    }
    CHECK(run_command(RANK "--drop-unreachable --strict").status == 2);
}

/* A workspace keeps the trips and the checks of curves from the variant before. */
static void a_variant_is_checked_whatever_came_before(void) {
    static const char *const CASES[] = {
        "<delay link='a' formula='time + (2.5 - toll) * flow'/>"
        "<sweep name='t' values='1 2 3 0'/><set link='a' toll='{t}'/>",
        "<sweep name='t' values='1 2 3 0'/><delay link='a' formula='time + (2.5 - {t}) * flow'/>"};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        write_study("", CASES[i]);
        CHECK(run_command(RANK "--threads 1").status == 2);
        const char *ranking = read_text("out/sweep/ranking.csv");
        CHECK(count_of(ranking, ",converged,") == 3);
        CHECK_CONTAINS(ranking, "\n,t=3,no_result,,,,,,,,,,,,bad_input\n");
    }
    write_study("", "<sweep name='x' values='a c b'/><close link='{x}'/>");
    outcome run = run_command(RANK "--threads 1 --drop-unreachable --json");
    CHECK(count_of(run.output, "\"assigned\": 50") == 1);
    CHECK(count_of(run.output, "\"assigned\": 60") == 3); /* with the base */
}

static void a_stopped_sweep_is_resumed(void) {
    static const int SIGNALS[] = {SIGTERM, SIGKILL};
    write_study("", "<sweep name='t' first='0' last='299'/><set link='a' toll='{t}'/>");
    for (size_t i = 0; i < sizeof SIGNALS / sizeof *SIGNALS; i++) {
        (void)unlink("out/sweep/rows.bin");
        pid_t process = start_command("exec " RANK "--threads 2");
        for (int waits = 0; waits < 60000 && access("out/sweep/rows.bin", F_OK) != 0; waits++) {
            (void)nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        }
        CHECK(kill(process, SIGNALS[i]) == 0);
        (void)finish_command(process);
        CHECK(run_command(RANK "> log; mv out/sweep/ranking.csv resumed.csv").status == 0);
        CHECK(count_solved(RANK "--redo --threads 1") == 300);
        CHECK_TEXT(read_text("resumed.csv"), read_text("out/sweep/ranking.csv"));
    }
}

static void two_ranks_share_the_rows(void) {
#ifdef MPIEXEC
    write_study(PERIODS, TOLLS);
    outcome run = run_command(ON_TWO_RANKS RANK);
    CHECK(run.status == 0 && count_of(run.output, ",1]<stdout>:Scenario      sweep/") == 3);
    expect_ranking_of_folders("", 0);
    CHECK(count_solved(RANK) == 0);
#else
    puts("SKIPPED: two ranks, as this was built without MPI");
#endif
}

TESTS(TEST(every_kind_of_sweep_is_ranked_as_by_its_folders),
      TEST(threads_change_neither_the_folders_nor_their_order),
      TEST(only_rows_that_changed_are_solved_again), TEST(folders_and_rows_serve_side_by_side),
      TEST(a_base_that_stores_nothing_is_refused_before_any_solve),
      TEST(closures_that_cut_zones_off_are_marked), TEST(a_variant_is_checked_whatever_came_before),
      TEST(a_stopped_sweep_is_resumed), TEST(two_ranks_share_the_rows));
