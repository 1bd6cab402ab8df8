/* wardrop optimise: finds the best tolls, capacities or projects, and says how sure that is. */
#include <math.h>
#include <stdio.h>

#include "cli/wardrop/commands.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/search.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"
#include "cli/wardrop/table.h"
#include "model/undecided.h"

enum {
    DECISIONS_SHOWN = 20,
    DESIGNS_SHOWN = 5
};

static const cli_option STARTS = {
    "--starts",
    NULL,
    CLI_WHOLE,
    "N",
    "points that <decide> is searched from (0, the\ndefault: chosen by the network's size)",
    NULL};
static const cli_option SEED = {"--seed", NULL, CLI_WHOLE, "N", "chooses those points (0)", NULL};
static const cli_option LEAST_REVENUE = {
    "--least-revenue",
    NULL,
    CLI_FLAG,
    NULL,
    "of the tolls that give the system optimum, take\nthose that raise the least",
    NULL};

static wd_status apply_options(const cli_job *job) {
    static const cli_option *const FOR_DECISIONS[] = {&STARTS, &SEED, &LEAST_REVENUE};
    const cli_arguments *arguments = job->arguments;
    for (size_t i = 0; i < WD_COUNT(FOR_DECISIONS); i++) {
        if (cli_given(arguments, FOR_DECISIONS[i]) && wd_scenario_has_projects(job->scenario)) {
            return WD_REFUSE(job->log, WD_NOWHERE,
                             "%s is for <decide>, and not for <project>; leave it out",
                             FOR_DECISIONS[i]->name);
        }
    }
    wd_optimise_settings *settings = wd_scenario_optimise_settings(job->scenario);
    settings->starts = cli_whole_or(arguments, &STARTS, settings->starts);
    settings->seed = cli_whole_or(arguments, &SEED, settings->seed);
    settings->least_revenue |= cli_given(arguments, &LEAST_REVENUE) != NULL;
    return WD_OK;
}

/* Prints a figure that is known, and how far the objective is from it. */
static void print_beside(const char *label, double figure, const char *meaning, double objective) {
    if (!isfinite(figure)) {
        return;
    }
    double percent = figure > 0 ? 100 * (objective - figure) / figure : 0;
    if (percent == 0) {
        cli_print_row(label, "%.12g%s", figure, meaning);
        return;
    }
    cli_print_row(label, "%.12g%s; the objective is %.3g%% %s", figure, meaning, fabs(percent),
                  percent < 0 ? "lower" : "higher");
}

static void print_certainty(const wd_result *result, bool has_projects) {
    const wd_optimisation *found = wd_result_optimisation(result);
    bool is_local = !has_projects && wd_result_search(result)->outcome == WD_OUTCOME_CONVERGED;
    if (found->proved) {
        cli_print_row("Optimum", "proved: no other choice is better");
    } else {
        cli_print_row("Optimum", "%s: a better choice may exist%s",
                      is_local ? "local" : "not proved",
                      isfinite(found->lower_bound) ? ", but none below the bound" : "");
    }
}

static void print_projects(const wd_optimisation *found) {
    printf("%-14s%s", "Build", found->project_count > 0 ? "" : "nothing");
    for (size_t i = 0; i < found->project_count; i++) {
        printf("%s%s", i > 0 ? ", " : "", found->projects[i]);
    }
    putchar('\n');
    if (isfinite(found->budget)) {
        cli_print_row("Cost", "%.12g of a budget of %.12g", found->cost, found->budget);
    } else {
        cli_print_row("Cost", "%.12g", found->cost);
    }
}

static void print_findings(const cli_job *job) {
    const wd_optimisation *found = wd_result_optimisation(job->result);
    bool has_projects = wd_scenario_has_projects(job->scenario);
    if (has_projects || found->cost == 0) {
        cli_print_row("Objective", "%.12g, the total time", found->objective);
    } else {
        cli_print_row("Objective", "%.12g, the total time plus costs of %.12g", found->objective,
                      found->cost);
    }
    print_beside("Before", found->objective_before, " with nothing decided", found->objective);
    print_beside("Lower bound", found->lower_bound, "", found->objective);
    print_certainty(job->result, has_projects);
    if (has_projects) {
        print_projects(found);
    }
    cli_print_table(job->result, "decisions", "Decisions", DECISIONS_SHOWN);
    cli_print_table(job->result, "designs", "The best and the runners-up", DESIGNS_SHOWN);
}

static cli_exit optimise(cli_job *job) {
    static const cli_search OPTIMISATION = {"optimisation", apply_options, wd_scenario_optimise,
                                            print_findings};
    return cli_run_search(job, &OPTIMISATION);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, optimise);
}

const cli_command CLI_OPTIMISE = {
    .name = "optimise",
    .other_spelling = "optimize",
    .purpose = "Find the best tolls, capacities or projects",
    .operands = {"SCENARIO"},
    .options = {&CLI_SEARCH_OUTPUT, &CLI_NO_REPORT, &CLI_GEOPACKAGE, &CLI_JSON, &CLI_QUIET,
                &CLI_STRICT, &STARTS, &SEED, &LEAST_REVENUE},
    .generated = cli_assigning_options,
    .details = "Also spelt 'optimize'. The scenario needs <decide>, or else <project>. The\n"
               "objective is the total time plus the costs of <decide>, with drivers rerouting.\n"
               "An optimum of tolls or capacities is local unless it meets the lower bound.\n"
               "Options override <optimise> and <solver>, and --time-limit is for the whole\n"
               "search. The results have a scenario.xml that 'wardrop run' solves directly.\n\n"
               "Examples:\n"
               "  wardrop optimise tolls.xml -o best\n"
               "  wardrop optimise projects.xml -o best --time-limit 600\n\n" CLI_SEARCH_EXIT_HELP,
    .run = run};
