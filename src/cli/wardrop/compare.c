/* `wardrop compare`: prints how the totals and the link flows of two stored runs differ, and with
 * -o writes a folder of the comparison. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "analysis/compare.h"
#include "cli/message.h"
#include "cli/wardrop/commands.h"
#include "cli/wardrop/groups.h"
#include "cli/wardrop/job.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/strict.h"
#include "cli/wardrop/summary.h"
#include "support/log.h"

/* The user benefit counts as clear of the noise if it is over this many times as large. */
static const double NOISE_FACTOR = 10;

static const cli_option OUTPUT = {"--output",
                                  "-o",
                                  CLI_DIRECTORY,
                                  "DIR",
                                  "write report.html, link_changes.csv and comparison.json",
                                  NULL};

static void print_total(const char *label, double before, double after) {
    printf("%-18s %16.2f %16.2f %+16.2f\n", label, before, after, after - before);
}

static void print_totals(const wd_changes *changes) {
    const wd_totals *before = changes->before;
    const wd_totals *after = changes->after;
    printf("%-18s %16s %16s %16s\n", "", "before", "after", "change");
    print_total("Trips", before->trips, after->trips);
    print_total("Vehicle-hours", before->vehicle_hours, after->vehicle_hours);
    print_total("Vehicle-distance", before->vehicle_distance, after->vehicle_distance);
    print_total("Toll revenue", before->toll_revenue, after->toll_revenue);
    printf("%-18s %16.3g %16.3g\n", "Excess cost, hours", before->excess_hours,
           after->excess_hours);
    printf("%-18s %16.3g %16.3g\n", "Relative gap", before->relative_gap, after->relative_gap);
    if (!isnan(before->largest_residual) || !isnan(after->largest_residual)) {
        printf("%-18s %16.3g %16.3g\n", "Largest residual", fmax(before->largest_residual, 0),
               fmax(after->largest_residual, 0));
    }
    putchar('\n');
}

/* Prints the user benefit, its parts if the trips differ, and any reason to doubt it. */
static void print_benefit(const wd_changes *changes) {
    bool has_residuals =
        !isnan(changes->before->largest_residual) || !isnan(changes->after->largest_residual);
    const char *clear = has_residuals ? "well above the noise" : "well above the excess cost";
    cli_print_row("User benefit", "%+.2f hours by the rule of a half, %s",
                  changes->user_benefit_hours,
                  fabs(changes->user_benefit_hours) > NOISE_FACTOR * changes->noise_hours
                      ? clear
                      : "which may be noise");
    if (wd_trips_differ(changes)) {
        cli_print_row("", "%+.2f for the trips that both runs have",
                      changes->existing_benefit_hours);
        cli_print_row("", "%+.2f for %.2f trips gained", changes->gained_benefit_hours,
                      changes->trips_gained);
        cli_print_row("", "%+.2f for %.2f trips lost", changes->lost_benefit_hours,
                      changes->trips_lost);
    }
    if (changes->net_benefit_hours != changes->user_benefit_hours) {
        cli_print_row("Net benefit", "%+.2f hours, with the change in toll revenue",
                      changes->net_benefit_hours);
    }
    if (changes->unmatched_trips > 0) {
        cli_print_row("Left out", "%.10g trips whose class, zone or route the other run lacks",
                      changes->unmatched_trips);
    }
    if (!changes->before->converged || !changes->after->converged) {
        cli_print_row("Warning", "a run stopped before it converged");
    }
}

/* The measure by which cli_rank_links picks the links to show. */
static double size_of_change(const void *comparison, size_t index) {
    const wd_link_change *link = wd_comparison_link(comparison, index);
    return fabs(link->flow[1] - link->flow[0]);
}

/* Prints how many links were added and closed, and the links whose flow changed most. */
static void print_links(const wd_comparison *comparison) {
    static const char *const REMARKS[] = {
        [WD_FATE_KEPT] = "", [WD_FATE_ADDED] = "  added", [WD_FATE_CLOSED] = "  closed"};
    size_t counts_by_fate[WD_COUNT(REMARKS)] = {0};
    size_t link_count = 0;
    for (; wd_comparison_link(comparison, link_count); link_count++) {
        counts_by_fate[wd_comparison_link(comparison, link_count)->fate]++;
    }
    cli_print_row("Links", "%zu added, %zu closed", counts_by_fate[WD_FATE_ADDED],
                  counts_by_fate[WD_FATE_CLOSED]);
    size_t top[CLI_LINKS_SHOWN + 1] = {0};
    size_t count = cli_rank_links(size_of_change, comparison, link_count, top);
    if (count > 0) {
        printf("\nLargest changes in flow\n%-16s %10s %10s %12s %12s\n", "link", "from", "to",
               "before", "after");
    }
    for (size_t i = 0; i < count; i++) {
        const wd_link_change *link = wd_comparison_link(comparison, top[i]);
        printf("%-16s %10s %10s %12.2f %12.2f%s\n", link->id, link->from, link->to, link->flow[0],
               link->flow[1], REMARKS[link->fate]);
    }
}

/* Prints the comparison as text or JSON, and writes its folder if -o names one. */
static wd_status print_and_write(const cli_job *job, const wd_comparison *comparison) {
    const char *directory = cli_text(job->arguments, &OUTPUT);
    WD_TRY(wd_refuse_if_warned(job->log));
    if (cli_given(job->arguments, &CLI_JSON)) {
        char *json = NULL;
        WD_TRY(wd_comparison_json(comparison, &json, job->log));
        fputs(json, stdout);
        free(json);
    } else {
        print_totals(wd_comparison_changes(comparison));
        print_benefit(wd_comparison_changes(comparison));
        print_links(comparison);
        cli_print_groups(&comparison->groups);
    }
    if (!directory) {
        return WD_OK;
    }
    return wd_comparison_write_directory(comparison, directory, cli_write_flags(job->arguments),
                                         job->log);
}

static cli_exit compare(cli_job *job) {
    wd_comparison *comparison = NULL;
    wd_status status =
        wd_compare(job->arguments->operands[0], job->arguments->operands[1], &comparison, job->log);
    if (status == WD_OK) {
        status = print_and_write(job, comparison);
    }
    wd_comparison_destroy(comparison);
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, compare);
}

const cli_command CLI_COMPARE = {
    .name = "compare",
    .purpose = "Show what changes from one run to another",
    .operands = {"BEFORE", "AFTER"},
    .options = {&OUTPUT, &CLI_NO_REPORT, &CLI_JSON, &CLI_STRICT},
    .details = "Both are result folders of run or assign. Hours assume times in minutes.\n\n"
               "Example:\n"
               "  wardrop compare results/base results/bypass -o results/bypass-change\n\n"
               "Exit status: 0 compared, 1 failure, 2 bad usage or input.\n",
    .run = run};
