/* wardrop estimate: adjusts a scenario's trips to its counts, and shows the fit and the change. */
#include <math.h>
#include <stdio.h>

#include "cli/wardrop/commands.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/search.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"

static const cli_option FIT = {"--fit",
                               NULL,
                               CLI_AMOUNT,
                               "F",
                               "multiplies the counts' weights: more fits them\n"
                               "closer, and changes the trips more (1)",
                               NULL};
static const cli_option HOLDOUT = {
    "--holdout", NULL, CLI_AMOUNT, "SHARE", "keep this share of the counts to judge by (0)", NULL};
static const cli_option SEED = {"--seed", NULL, CLI_WHOLE, "N", "chooses those counts (1)", NULL};
static const cli_option MIN_CELL = {
    "--min-cell", NULL, CLI_AMOUNT, "F", "no cell falls below F times the prior's (0)", NULL};
static const cli_option MAX_CELL = {
    "--max-cell", NULL, CLI_AMOUNT, "F", "no cell rises above F times the prior's", NULL};
static const cli_option MIN_TRIP_END = {"--min-trip-end",
                                        NULL,
                                        CLI_AMOUNT,
                                        "F",
                                        "as --min-cell, for the trips from or to a zone",
                                        NULL};
static const cli_option MAX_TRIP_END = {"--max-trip-end",
                                        NULL,
                                        CLI_AMOUNT,
                                        "F",
                                        "as --max-cell, for the trips from or to a zone",
                                        NULL};

static wd_status apply_options(const cli_job *job) {
    const cli_arguments *arguments = job->arguments;
    wd_estimate_settings *settings = wd_scenario_estimate_settings(job->scenario);
    settings->fit = cli_amount_or(arguments, &FIT, settings->fit);
    settings->holdout = cli_amount_or(arguments, &HOLDOUT, settings->holdout);
    settings->seed = cli_whole_or(arguments, &SEED, settings->seed);
    settings->min_cell = cli_amount_or(arguments, &MIN_CELL, settings->min_cell);
    settings->max_cell = cli_amount_or(arguments, &MAX_CELL, settings->max_cell);
    settings->min_trip_end = cli_amount_or(arguments, &MIN_TRIP_END, settings->min_trip_end);
    settings->max_trip_end = cli_amount_or(arguments, &MAX_TRIP_END, settings->max_trip_end);
    return WD_OK;
}

/* A figure that is undefined is left blank. */
static void print_figure(double value, int decimals, bool is_percentage) {
    if (isfinite(value)) {
        printf(" %*.*f%s", is_percentage ? 10 : 11, decimals, value, is_percentage ? "%" : "");
    } else {
        printf(" %11s", "");
    }
}

static void print_fit(const char *label, const wd_count_fit *fit) {
    if (!fit) {
        return;
    }
    printf("%-22s %11zu", label, fit->count);
    print_figure(100 * fit->geh_under_5, 0, true);
    print_figure(fit->rmse_percent, 1, true);
    print_figure(fit->slope, 3, false);
    print_figure(fit->r_squared, 3, false);
    putchar('\n');
}

static const char *verdict(bool within_limits) {
    return within_limits ? "within" : "outside";
}

static void print_change(const char *label, const wd_trip_change *change) {
    printf("%-22s", label);
    print_figure(change->slope, 3, false);
    print_figure(change->intercept, 2, false);
    print_figure(change->r_squared, 3, false);
    printf("  %s: slope %g to %g, R² over %g\n",
           isfinite(change->slope) ? verdict(change->within_limits) : "no line", change->min_slope,
           change->max_slope, change->min_r_squared);
}

static void print_totals(const wd_estimation *found) {
    cli_print_row("Trips", "%.10g before, %.10g after", found->trips_before, found->trips_after);
    if (isfinite(found->mean_length_before) && isfinite(found->mean_length_after)) {
        cli_print_row(found->lengths_are_times ? "Trip time" : "Trip length",
                      "mean %.4g to %.4g, standard deviation %.4g to %.4g: %s the limit of %g%%",
                      found->mean_length_before, found->mean_length_after,
                      found->length_deviation_before, found->length_deviation_after,
                      verdict(found->lengths_within_limits), 100 * found->max_length_change);
    }
}

static void print_findings(const cli_job *job) {
    const wd_estimation *found = wd_result_estimation(job->result);
    print_totals(found);
    printf("\n%-22s %11s %11s %11s %11s %12s\n", "Fit to the counts", "counts", "GEH under 5",
           "RMSE", "slope", "R²");
    print_fit("used, before", found->used_before);
    print_fit("used, after", found->used_after);
    print_fit("held out, before", found->held_out_before);
    print_fit("held out, after", found->held_out_after);
    if (!found->held_out_after) {
        puts(
            "These counts shaped the trips, so they cannot judge them; --holdout keeps some back.");
    }
    printf("\n%-22s %11s %11s %12s  %s\n", "Estimate on prior", "slope", "intercept", "R²",
           "limits of guidance");
    print_change("cells", found->cells);
    print_change("origins", found->origins);
    print_change("destinations", found->destinations);
}

static cli_exit estimate(cli_job *job) {
    static const cli_search ESTIMATION = {"estimation", apply_options, wd_scenario_estimate,
                                          print_findings};
    return cli_run_search(job, &ESTIMATION);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, estimate);
}

const cli_command CLI_ESTIMATE = {
    .name = "estimate",
    .purpose = "Adjust a scenario's trips to its counts",
    .operands = {"SCENARIO"},
    .options = {&CLI_SEARCH_OUTPUT, &CLI_NO_REPORT, &CLI_GEOPACKAGE, &CLI_JSON, &CLI_QUIET,
                &CLI_STRICT, &FIT, &HOLDOUT, &SEED, &MIN_CELL, &MAX_CELL, &MIN_TRIP_END,
                &MAX_TRIP_END},
    .generated = cli_assigning_options,
    .details = "The scenario needs <counts>. Options override its <estimate> and <solver>, and\n"
               "--time-limit is for the whole search. The results have the new trips in\n"
               "demand.omx, and a scenario.xml that 'wardrop run' solves with them.\n\n"
               "Examples:\n"
               "  wardrop estimate counted.xml -o estimated\n"
               "  wardrop estimate counted.xml --holdout 0.2 --fit 10\n\n" CLI_SEARCH_EXIT_HELP,
    .run = run};
