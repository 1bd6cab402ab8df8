/* fwsolve clique: reads a DIMACS graph, and searches it for a large clique by fw_clique. */
#include "cli/fwsolve/commands.h"
#include "cli/fwsolve/data/dimacs.h"
#include "cli/fwsolve/report.h"

/* The default numbers of starts. */
enum {
    EDGE_STARTS = 4000,  /* these follow the one from each vertex */
    RANDOM_STARTS = 1000 /* in place of both, if the user chooses the steps */
};

static const cli_option STARTS = {
    "--starts", NULL, CLI_WHOLE, "N", "how many (vertices + 4000; 1000 with --method)", NULL};
static const cli_option SEED = {"--seed", NULL, CLI_WHOLE, "N", "for those starts (0)", NULL};

static cli_exit find_clique(cli_session *session) {
    static const wd_output FILES[] = {{"solution.csv", cli_print_members}};
    wd_dimacs_graph graph;
    wd_status read = wd_dimacs_read(&session->source, &graph, session->log);
    if (read != WD_OK) {
        return cli_fail(session->log, read);
    }
    session->settings->seed = cli_use_whole(session, &SEED, 0);
    const fw_settings *settings = session->settings;
    bool is_random =
        cli_given(session->arguments, &CLI_METHOD) || settings->step_rule || settings->lazy;
    size_t starts = is_random ? RANDOM_STARTS : fw_matrix_row_count(graph.arcs) + EDGE_STARTS;
    fw_status status = fw_clique(graph.arcs, cli_use_whole(session, &STARTS, starts),
                                 session->settings, &session->answer, &session->reason);
    fw_matrix_destroy(graph.arcs);
    if (status != FW_OK) {
        return cli_solver_failed(session, status);
    }
    cli_add_fact(session, "size", (double)session->answer->member_count);
    cli_add_members(session, "clique");
    return cli_report(session, FILES, WD_COUNT(FILES));
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_session(arguments, find_clique);
}

const cli_command CLI_CLIQUE = {
    .name = "clique",
    .purpose = "Look for a large clique in a graph",
    .operands = {"FILE"},
    .options = {&STARTS, &SEED, CLI_COMMON_OPTIONS},
    .details = "FILE is a DIMACS graph. The result is a maximal clique; a larger one may exist.\n\n"
               "Examples:\n"
               "  fwsolve clique graph.clq --starts 10000 --seed 7\n" CLI_EXIT_HELP,
    .run = run};
