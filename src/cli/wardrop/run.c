/* wardrop run: plans the scenarios, shares their runs among the MPI ranks, adds up the periods
 * and ranks the sweeps. */
#include "cli/interrupt.h"
#include "cli/message.h"
#include "cli/wardrop/commands.h"
#include "cli/wardrop/daily.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/ranking.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/team.h"
#include "results/decided_scenario.h"
#include "support/files/paths.h"

/* Returns the graver of two statuses: a failure, then bad input, then an early stop. */
static cli_exit worse_of(cli_exit one, cli_exit other) {
    return one == CLI_SUCCESS || (other != CLI_SUCCESS && other < one) ? other : one;
}

/* The ranks take a stage's tasks in turn, and the first adds up its periods. Each finds its base's
 * results from the stage before, so the results do not depend on the number of ranks. */
static void run_stage(cli_job *job, const cli_team *team, const cli_plan *plan, size_t stage) {
    size_t turn = 0;
    for (size_t i = 0; i < plan->files.count; i++) {
        if (plan->files.items[i].stage == stage) {
            cli_run_file(job, team, plan, &plan->files.items[i], &turn);
        }
    }
    cli_team_agree(team, plan->outcomes, plan->run_count);
    const wd_batch_settings batch = cli_batch_of(job->arguments);
    for (size_t i = 0; team->rank == 0 && i < plan->files.count; i++) {
        const cli_planned *file = &plan->files.items[i];
        if (file->stage == stage && file->outline.periods.count > 0 &&
            !wd_ranks_only(&batch, &file->outline)) {
            cli_add_up_periods(job, &file->outline, cli_outcomes_of(plan, file));
        }
    }
    cli_team_agree(team, plan->outcomes, plan->run_count);
}

/* Runs all stages, ranks the sweeps, and returns the worst exit status. */
static cli_exit run_plan(cli_job *job, const cli_team *team, const cli_plan *plan) {
    static const cli_exit EXITS[] = {
        [WD_RUN_NOT_BEGUN] = CLI_STOPPED_EARLY, [WD_RUN_CONVERGED] = CLI_SUCCESS,
        [WD_RUN_STOPPED] = CLI_STOPPED_EARLY,   [WD_RUN_CUT_OFF] = CLI_BAD_INPUT,
        [WD_RUN_REFUSED] = CLI_BAD_INPUT,       [WD_RUN_FAILED] = CLI_FAILURE};
    for (size_t stage = 0; stage < plan->stage_count; stage++) {
        run_stage(job, team, plan, stage);
    }
    cli_team_combine(team, plan->standings, plan->run_count * sizeof *plan->standings);
    cli_exit worst = plan->left_out;
    for (size_t i = 0; i < plan->run_count; i++) {
        worst = worse_of(worst, EXITS[plan->outcomes[i]]);
    }
    for (size_t i = 0; team->rank == 0 && i < plan->files.count; i++) {
        if (plan->files.items[i].outline.variants.count > 0) {
            worst = worse_of(worst, cli_rank_sweep(job, plan, &plan->files.items[i]));
        }
    }
    return worst;
}

/* Refuses a file whose results would replace the folder that another planned file, or its base,
 * lies in as the scenario.xml of a search. That would be gone before its turn came. */
static cli_exit check_decided_file_stays(const cli_plan *plan, const cli_planned *file,
                                         const char *output) {
    char decided[PATH_MAX];
    (void)snprintf(decided, sizeof decided, "%s/%s/" WD_DECIDED_FILE, output, file->outline.name);
    if (wd_is_same_file(decided, file->outline.path) ||
        wd_is_same_file(decided, file->outline.base_path)) {
        return CLI_SUCCESS; /* a result never removes an input of its own */
    }
    for (size_t i = 0; i < plan->files.count; i++) {
        const cli_planned *other = &plan->files.items[i];
        if (wd_is_same_file(decided, other->outline.path) ||
            wd_is_same_file(decided, other->outline.base_path)) {
            cli_error("the results of %s would replace the folder of %s, which this run needs; "
                      "give another -o",
                      file->outline.path, decided);
            return CLI_BAD_INPUT;
        }
    }
    return CLI_SUCCESS;
}

/* A file that was left out may have been a sweep. */
static bool lacks_sweeps(const cli_plan *plan) {
    bool lacks = plan->left_out == CLI_SUCCESS;
    for (size_t i = 0; i < plan->files.count; i++) {
        lacks &= plan->files.items[i].outline.variants.count == 0;
    }
    return lacks;
}

/* Checks the options, makes the plan, and readies the output folder. */
static cli_exit prepare(const cli_job *job, const cli_team *team, cli_plan *plan) {
    const cli_arguments *arguments = job->arguments;
    const char *output = cli_text(arguments, &CLI_RUN_OUTPUT);
    bool cold = cli_given(arguments, &CLI_COLD) != NULL;
    bool warm = cli_given(arguments, &CLI_WARM_START) != NULL;
    if (cold && warm) {
        cli_error("give --cold or --warm-start, not both");
        return CLI_BAD_INPUT;
    }
    if ((output && wd_check_output_directory(output, job->log) != WD_OK) ||
        cli_check_write_flags(arguments, output, job->log) != WD_OK) {
        cli_error("%s", wd_log_error(job->log));
        return CLI_BAD_INPUT;
    }
    cli_exit status = cli_plan_runs(plan, arguments, output && !cold && !warm, team->rank == 0);
    if (status == CLI_SUCCESS && cli_given(arguments, &CLI_RANKING_ONLY) && lacks_sweeps(plan)) {
        cli_error("--ranking-only is for a scenario with a <sweep>, and none of these has one");
        return CLI_BAD_INPUT;
    }
    for (size_t i = 0; status == CLI_SUCCESS && i < plan->files.count; i++) {
        if (output && team->rank == 0) {
            status = check_decided_file_stays(plan, &plan->files.items[i], output);
            if (status == CLI_SUCCESS) {
                status = cli_prepare_result_folder(job, &plan->files.items[i]);
            }
        } else if (!output && plan->files.items[i].outline.variants.count > 0) {
            cli_error("%s sweeps, and its ranking is made from stored results; give -o DIR",
                      plan->files.items[i].outline.path);
            status = CLI_BAD_INPUT;
        } else if (!output && plan->files.items[i].outline.periods.count > 0) {
            cli_error("%s has periods, whose daily total is made from stored results; give -o DIR",
                      plan->files.items[i].outline.path);
            status = CLI_BAD_INPUT;
        }
    }
    return status;
}

/* Returns the worst status of any rank, since none may start unless all can. They must also have
 * the same number of runs, which holds if its maximum over the ranks equals its minimum. */
static cli_exit agree_to_start(const cli_team *team, const cli_plan *plan, cli_exit own) {
    int votes[] = {(int)own, (int)plan->run_count, -(int)plan->run_count};
    cli_team_agree(team, votes, WD_COUNT(votes));
    if (votes[0] == CLI_SUCCESS && votes[1] != -votes[2]) {
        cli_error("the ranks found different scenarios; they must all see the same files");
        return CLI_BAD_INPUT;
    }
    return (cli_exit)votes[0];
}

static cli_exit run_all(cli_job *job) {
    cli_catch_interrupts();
    cli_team team;
    if (!cli_team_join(&team)) {
        return CLI_FAILURE;
    }
    cli_plan plan = {0};
    cli_exit status = prepare(job, &team, &plan);
    status = agree_to_start(&team, &plan, status);
    if (status == CLI_SUCCESS) {
        status = run_plan(job, &team, &plan);
    }
    cli_plan_release(&plan);
    cli_team_leave(&team);
    return status;
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, run_all);
}

const cli_command CLI_RUN = {
    .name = "run",
    .purpose = "Solve scenario files",
    .operands = {"SCENARIO..."},
    .options = {&CLI_RUN_OUTPUT, &CLI_NO_REPORT, &CLI_GEOPACKAGE, &CLI_WARM_START, &CLI_COLD,
                &CLI_REDO, &CLI_RANKING_ONLY, &CLI_JSON, &CLI_QUIET, &CLI_STRICT},
    .generated = cli_assigning_options,
    .details = "Options override the files' <solver>. Bases are solved first, and a scenario\n"
               "starts from its base's results in DIR. What DIR holds is solved again only if\n"
               "it changed or did not converge. A scenario that fails does not stop the rest.\n"
               "Under mpirun the ranks share the scenarios. Without -o nothing is written.\n"
               "Periods go to DIR/<name>/<period>, and their daily total to DIR/<name>.\n\n"
               "Examples:\n"
               "  wardrop run base.xml bypass.xml toll.xml -o results\n"
               "  wardrop run toll.xml -o results --gap 1e-12\n"
               "  wardrop run closures.xml -o results --ranking-only\n"
               "  mpirun -n 8 wardrop run toll-sweep.xml -o results\n\n"
               "Exit status: 0 all converged, 1 failure, 2 bad usage or input,\n"
               "3 stopped early (results are still written).\n",
    .run = run};
