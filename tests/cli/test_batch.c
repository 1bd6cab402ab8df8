/* Sweeps, and runs that resume, carry on and share their work. Trips go from node 1 to node 2 by
 * the link "a", which takes 10 + flow minutes, or by "b", which takes 20 + flow, or by "c/d". */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/test.h"
#include "wardrop.h"

static void write_study(void) {
    write_text("net.xml",
               "<network><node id='1'/><node id='2'/>"
               "<link id='a' from='1' to='2' time='10' capacity='10' a='1' b='1' type='road'/>"
               "<link id='b' from='1' to='2' time='20' capacity='20' a='1' b='1' type='road'/>"
               "<link id='c/d' from='1' to='2' time='500' capacity='1' a='0' type='road'/>"
               "</network>");
    write_text("trips.csv", "origin,destination,trips\n1,2,60\n");
    write_text("base.xml", "<scenario><network file='net.xml'/><class name='car' "
                           "demand='trips.csv' toll-factor='1'/><solver gap='1e-12'/></scenario>");
}

static void write_sweep(const char *body) {
    char text[400];
    (void)snprintf(text, sizeof text, "<scenario base='base.xml'>%s</scenario>", body);
    write_text("sweep.xml", text);
}

/* Checks a row's first three figures. */
static void expect_row(const char *start, double minutes, double change, double benefit) {
    const char *row = strstr(read_text("out/sweep/ranking.csv"), start);
    REQUIRE(row != NULL);
    char *rest = NULL;
    CHECK_NEAR(60 * strtod(row + strlen(start), &rest), minutes, 1e-7);
    CHECK_NEAR(60 * strtod(rest + 1, &rest), change, 1e-7);
    CHECK_NEAR(60 * strtod(rest + 1, &rest), benefit, 1e-7);
}

/* A toll t leaves 35 - t / 2 on "a", and costs everyone 45 + t / 2. The best toll is 5. */
static void tolls_are_ranked_by_total_time(void) {
    write_study();
    write_sweep("<sweep name='t' values='20 0 5'/><set link='a' toll='{t}'/>");
    outcome run = run_command("wardrop run sweep.xml -o out");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.output, "   1  t=5 ");
    expect_row("\n1,t=5,converged,", 2687.5, -12.5, -150);
    expect_row("\n2,t=0,converged,", 2700, 0, 0);
    expect_row("\n3,t=20,converged,", 2800, 100, -600);
    CHECK_CONTAINS(read_text("out/sweep/t=5/summary.json"), "\"variant\": \"t=5\"");
    CHECK_CONTAINS(read_text("out/sweep/t=5/summary.json"), "\"warm_started\": true");
}

static void each_link_of_a_type_is_closed_in_turn(void) {
    write_study();
    write_sweep("<sweep name='link' type='road'/><close link='{link}'/>");
    CHECK(run_command("wardrop run sweep.xml -o out --cold").status == 0);
    expect_row("\n1,link=c_d,converged,", 2700, 0, 0);
    expect_row("\n2,link=b,converged,", 4200, 1500, -1500);
    expect_row("\n3,link=a,converged,", 4800, 2100, -2100);
}

static void sweeps_multiply_and_ranges_are_rounded(void) {
    write_study();
    write_sweep("<sweep name='f' first='0.1' last='0.3' step='0.1'/><scale-demand factor='{f}'/>"
                "<sweep name='x' values='a b'/><close link='{x}'/>");
    CHECK(run_command("wardrop run sweep.xml -o out").status == 0);
    CHECK(count_entries("out/sweep") == 7);
    expect_row("\n1,\"f=0.1,x=b\",converged,", 6 * 16, 96 - 2700, 33 * 29);
    expect_row("\n6,\"f=0.3,x=a\",converged,", 18 * 38, 684 - 2700, 39 * 7);
}

static void mistaken_sweeps_are_refused(void) {
    static const char *const CASES[][2] = {
        {"<sweep name='t' values='1 2'/>", "nothing after the sweep uses it"},
        {"<sweep name='t' values='1 1'/>", "'1' comes twice"},
        {"<sweep name='t'/>", "in one way"},
        {"<sweep name='t' values='1' first='1'/>", "in one way"},
        {"<sweep name='t' first='2' last='1'/>", "no smaller"},
        {"<sweep name='t' first='0' last='1e9'/>", "at most 100000"},
        {"<sweep name='t' type='raod'/>", "'road'"},
        {"<sweep name='t' values='1'/><sweep name='t' values='2'/>", "a name of its own"},
        {"<sweep name='t' values='1'/><set link='a' toll='{T}'/>", "'{T}'"},
        {"<sweep name='t' values='c/d c_d'/><close link='{t}'/>", "share the folder 't=c_d'"}};
    write_study();
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        write_sweep(CASES[i][0]);
        outcome run = run_command("wardrop run sweep.xml -o out");
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.errors, "sweep.xml:1");
        CHECK_CONTAINS(run.errors, CASES[i][1]);
    }
    write_sweep("<sweep name='t' values='1 2'/><set link='a' toll='{t}'/>");
    write_text("child.xml", "<scenario base='sweep.xml'/>");
    CHECK_CONTAINS(run_command("wardrop run child.xml -o out").errors, "a base cannot sweep");
    CHECK_CONTAINS(run_command("wardrop run sweep.xml").errors, "give -o DIR");
    CHECK_CONTAINS(run_command("wardrop baseline sweep.xml").errors, "this sweeps");
    CHECK(access("out", F_OK) != 0);
}

static size_t count_solved(const char *command) {
    outcome run = run_command(command);
    CHECK(run.status == 0);
    return count_of(run.output, "Relative gap");
}

static void only_what_changed_is_solved_again(void) {
    write_study();
    write_sweep("<sweep name='t' values='1 2'/><set link='a' toll='{t}'/>");
    CHECK(count_solved("wardrop run sweep.xml -o out --no-report") == 3);
    CHECK(count_solved("wardrop run sweep.xml -o out") == 3);
    CHECK(count_solved("wardrop run ./sweep.xml -o out --threads 1") == 0);
    CHECK(count_of(run_command("wardrop run sweep.xml -o out --json").output, "\"status\"") == 3);
    write_sweep("<!-- more --> <sweep name='t' values='3 2 1'/><set toll='{t}' link='a'/>");
    CHECK(count_solved("wardrop run sweep.xml -o out") == 1);
    CHECK(count_solved("rm out/sweep/t=1/links.csv; : > out/sweep/t=2/run.bin; "
                       "wardrop run sweep.xml -o out") == 2);
    CHECK(
        count_solved("sed -i 3d out/sweep/t=1/links.csv; sed -i s/car/cat/ out/sweep/t=2/run.bin; "
                     "wardrop run sweep.xml -o out") == 2);
    write_sweep("<sweep name='t' values='3 2 1'/><set link='b' toll='{t}'/>");
    CHECK(count_solved("wardrop run sweep.xml -o out") == 3);
    CHECK(count_solved("wardrop run sweep.xml -o out --cold") == 3);
    CHECK(count_solved("wardrop run sweep.xml -o out --redo") == 4);
    write_text("trips.csv", "origin,destination,trips\n1,2,61\n");
    CHECK(count_solved("wardrop run sweep.xml -o out") == 4);
    CHECK(count_solved("wardrop run sweep.xml -o out --objective system") == 4);
}

static void a_run_that_stopped_early_is_resumed(void) {
    write_study();
    write_sweep("<sweep name='x' values='b c/d'/><close link='{x}'/>");
    CHECK(run_command("wardrop run sweep.xml -o out --max-iterations 0 --cold").status == 3);
    CHECK_CONTAINS(read_text("out/sweep/ranking.csv"), "x=c_d,not_converged");
    CHECK(count_solved("wardrop run sweep.xml -o out") == 2);
    expect_row("\n1,x=c_d,converged,", 2700, 0, 0);
}

static void flows_that_were_not_made_proportional_are_redone(void) {
    write_study();
    write_sweep("<skims/>");
    outcome run = run_command("wardrop run sweep.xml -o out --gap 0.9 --max-iterations 0");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.errors, "ended before");
    CHECK(count_solved("wardrop run sweep.xml -o out --gap 0.9") == 1);
}

static void a_sweep_and_a_single_scenario_keep_apart(void) {
    write_study();
    write_sweep("");
    CHECK(run_command("wardrop run sweep.xml -o one").status == 0);
    write_sweep("<sweep name='t' values='1 2'/><set link='a' toll='{t}'/>");
    CHECK_CONTAINS(run_command("wardrop run sweep.xml -o one").errors, "of a single scenario");
    CHECK_CONTAINS(run_command("wardrop check sweep.xml").output, "sweeps 2 variants");
    CHECK(run_command("wardrop run sweep.xml -o two").status == 0);
    write_sweep("");
    CHECK_CONTAINS(run_command("wardrop run sweep.xml -o two").errors, "results of a sweep");
}

static void a_killed_batch_is_resumed(void) {
    write_study();
    write_sweep("<sweep name='t' first='0' last='99'/><set link='a' toll='{t}'/>");
    pid_t process = start_command("exec wardrop run sweep.xml -o out --no-report --threads 2");
    for (int waits = 0; waits < 6000 && access("out/sweep/t=9", F_OK) != 0; waits++) {
        (void)nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    }
    CHECK(kill(process, SIGKILL) == 0);
    (void)finish_command(process);
    CHECK(count_solved("wardrop run sweep.xml -o out --no-report") <= 98);
    expect_row("\n1,t=5,converged,", 2687.5, -12.5, -150);
    CHECK(count_of(read_text("out/sweep/ranking.csv"), ",converged,") == 100);
}

static void a_failure_stops_nothing_and_ranks_no_old_result(void) {
    write_study();
    write_sweep("<sweep name='x' values='a b'/><close link='{x}'/>");
    CHECK(run_command("wardrop run sweep.xml -o out").status == 0);
    write_sweep("<close link='a'/><close link='c/d'/><sweep name='x' values='a b e c/d'/>"
                "<close link='{x}'/>");
    write_text("broken.xml", "<scenario base='base.xml'><shut/></scenario>");
    outcome run = run_command("wardrop run broken.xml sweep.xml -o out");
    CHECK(run.status == 2);
    CHECK_CONTAINS(run.errors, "broken.xml:1: unknown element 'shut'");
    CHECK_CONTAINS(run.errors, "sweep/x=b has no new results");
    expect_row("\n2,x=c_d,converged,", 4800, 2100, -2100);
    CHECK_CONTAINS(read_text("out/sweep/ranking.csv"),
                   "\n,x=b,no_result,,,,,,,,,,,,no_route\n,x=e,no_result,,,,,,,,,,,,bad_input\n");
    CHECK_CONTAINS(run.output, "no result, as it leaves trips without a route");
}

/* Each variant closes another bridge and adds another link, so the graph is both kept and rebuilt.
 */
static void the_order_of_variants_changes_no_result(void) {
    static const char *const VALUES[][2] = {{"1 2 3", "z1 z2"}, {"3 1 2", "z2 z1"}};
    for (int i = 0; i < 2; i++) {
        write_text(
            "sweep.xml",
            format_text(
                "<scenario base='" SOURCE_DIR "/networks/city/base.xml'>"
                "<sweep name='n' values='%s'/><close link='bridge{n}-north'/><sweep name='z' "
                "values='%s'/>"
                "<link id='new' from='{z}' to='z9' time='1' capacity='500'/><skims/></scenario>",
                VALUES[i][0], VALUES[i][1]));
        CHECK(run_command(format_text("wardrop run sweep.xml --no-report -o out%d", i)).status ==
              0);
    }
    CHECK(count_entries("out0/sweep") == 7);
    CHECK(run_command("diff -r -x summary.json -x convergence.csv out0 out1").status == 0);
}

static void variants_are_made_without_their_files(void) {
    write_study();
    write_sweep(
        "<sweep name='t' values='1 2'/><set link='a' toll='{t}'/><scale link='a' toll='3'/>");
    wd_variants *variants = NULL;
    REQUIRE(wd_variants_read("sweep.xml", &variants, NULL) == WD_OK);
    REQUIRE(run_command("rm *.xml trips.csv").status == 0);
    for (size_t i = 0; i < 3; i++) {
        wd_scenario *scenario = NULL;
        CHECK(wd_variants_make(variants, 2 - i, &scenario, NULL) ==
              (i == 0 ? WD_ERROR_INPUT : WD_OK));
        if (scenario) {
            CHECK(wd_network_link_value(wd_scenario_network(scenario), 0, WD_LINK_TOLL) ==
                  3.0 * (double)(3 - i));
            CHECK(wd_demand_total(wd_scenario_demand(scenario, 0)) == 60);
        }
        wd_scenario_destroy(scenario);
    }
    wd_variants_destroy(variants);
}

static void two_ranks_give_the_serial_result(void) {
#ifdef MPIEXEC
    CHECK(run_command("wardrop run " SOURCE_DIR "/networks/city/toll-sweep.xml -o one").status ==
          0);
    outcome run =
        run_command(ON_TWO_RANKS "wardrop run " SOURCE_DIR "/networks/city/toll-sweep.xml -o two");
    CHECK(run.status == 0);
    CHECK(count_of(run.output, ",0]<stdout>:Relative gap") == 4);
    CHECK(count_of(run.output, ",1]<stdout>:Relative gap") == 2);
    CHECK(count_of(run.output, "Ranking") == 1);
    CHECK(run_command("diff -r -x summary.json -x convergence.csv -x report.html one two").status ==
          0);
#else
    write_study();
    CHECK_CONTAINS(run_command("OMPI_COMM_WORLD_SIZE=2 wardrop run base.xml").errors,
                   "built without MPI");
    puts("SKIPPED: two ranks, as this was built without MPI");
#endif
}

static void threads_follow_the_cpus_that_may_be_used(void) {
    write_study();
    outcome run =
        run_command("unset OMP_NUM_THREADS; taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') "
                    "wardrop run base.xml --json");
    CHECK_NEAR(json_number(run.output, "threads"), 1, 0);
}

static void a_job_too_large_is_refused_with_its_size(void) {
    write_study();
    outcome run = run_command("wardrop assign net.xml trips.csv --memory-limit 2 -o out");
    CHECK(run.status == 2);
    CHECK_CONTAINS(run.errors, "needs about 17 MB, and the limit is 2 MB");
    CHECK(access("out", F_OK) != 0);
}

/* Each zone has one trip to the next, by way of a hub. */
static void many_zones_with_few_trips_make_a_small_record(void) {
    CHECK(run_command(
              "seq 3000 | awk '{print $1, 9999, 1, 1, 1, 0, 1 \";\"; print 9999, $1, 1, 1, 1, "
              "0, 1 \";\"}' > net.tntp; (echo origin,destination,trips; seq 2999 | "
              "awk '{print $1 \",\" $1 + 1 \",1\"}') > trips.csv")
              .status == 0);
    write_text("base.xml", "<scenario><network file='net.tntp'/>"
                           "<class name='car' demand='trips.csv'/></scenario>");
    CHECK(run_command("wardrop run base.xml -o out --no-report").status == 0);
    CHECK(run_command("test $(wc -c < out/base/run.bin) -lt 1000000").status == 0);
    write_text("slow.xml", "<scenario base='base.xml'><set from='7' to='9999' time='31'/>"
                           "<scale-demand origin='20' factor='0'/></scenario>");
    outcome run = run_command("wardrop run slow.xml -o out --no-report > log; "
                              "wardrop compare out/base out/slow --json");
    CHECK_NEAR(json_number(run.output, "user_benefit_hours"), -0.5, 1e-12);
    CHECK_NEAR(json_number(run.output, "unmatched_trips"), 1, 0);
}

static void an_option_cannot_override_what_is_swept(void) {
    write_study();
    write_sweep("<sweep name='f' values='1 2'/><solver distance-factor='{f}'/>");
    outcome result = run_command("wardrop run sweep.xml -o out --distance-factor 3");
    CHECK(result.status == 2);
    CHECK_CONTAINS(result.errors, "overrides a setting that this file sweeps");
    CHECK(run_command("wardrop run sweep.xml -o out --gap 1e-6").status == 0);
}

static void results_replace_no_input_and_no_other_result(void) {
    write_study();
    REQUIRE(run_command("mkdir study && cp trips.csv study/links.csv").status == 0);
    write_text("study.xml",
               "<scenario base='base.xml'><class name='car' demand='study/links.csv'/></scenario>");
    outcome result = run_command("wardrop run study.xml -o .");
    CHECK(result.status == 2);
    CHECK_CONTAINS(result.errors, "would overwrite this file");
    CHECK(count_entries("study") == 1);
    CHECK_TEXT(read_text("study/links.csv"), read_text("trips.csv"));
    result =
        run_command("wardrop run base.xml -o out && wardrop compare out/base out/base -o out/base");
    CHECK(result.status == 2 && !read_text("out/base/comparison.json"));
}

TESTS(TEST(an_option_cannot_override_what_is_swept),
      TEST(results_replace_no_input_and_no_other_result), TEST(tolls_are_ranked_by_total_time),
      TEST(each_link_of_a_type_is_closed_in_turn), TEST(sweeps_multiply_and_ranges_are_rounded),
      TEST(mistaken_sweeps_are_refused), TEST(only_what_changed_is_solved_again),
      TEST(a_run_that_stopped_early_is_resumed),
      TEST(flows_that_were_not_made_proportional_are_redone),
      TEST(a_sweep_and_a_single_scenario_keep_apart), TEST(a_killed_batch_is_resumed),
      TEST(a_failure_stops_nothing_and_ranks_no_old_result),
      TEST(the_order_of_variants_changes_no_result), TEST(variants_are_made_without_their_files),
      TEST(two_ranks_give_the_serial_result), TEST(threads_follow_the_cpus_that_may_be_used),
      TEST(a_job_too_large_is_refused_with_its_size),
      TEST(many_zones_with_few_trips_make_a_small_record));
