/* Finds the result directories of a sweep, has the library rank them, and prints the table. */
#include "cli/wardrop/ranking.h"

#include <math.h>
#include <stdio.h>

#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/strict.h"
#include "support/files/paths.h"

/* A long table shows only its two ends. */
enum {
    ROWS_AT_EACH_END = 15
};

cli_exit cli_prepare_result_folder(const cli_job *job, const cli_planned *file) {
    wd_log *log = job->log;
    char *directory = wd_join_path(cli_text(job->arguments, &CLI_RUN_OUTPUT), file->name);
    if (!directory) {
        return cli_fail(log, WD_ERROR_MEMORY);
    }
    bool sweeps = file->variants.count > 0;
    cli_exit exit_status = CLI_SUCCESS;
    unsigned other_kind = sweeps ? WD_STORED_RESULT : WD_STORED_RANKING;
    if (wd_directory_holds(directory) & other_kind) {
        cli_error("%s holds the results of a %s; move that folder away, or give %s another name",
                  directory, sweeps ? "single scenario" : "sweep", file->path);
        exit_status = CLI_BAD_INPUT;
    } else if (sweeps && !cli_is_strict(job)) {
        wd_status status = wd_ranking_remove(directory, log);
        exit_status = status == WD_OK ? CLI_SUCCESS : cli_fail(log, status);
    }
    free(directory);
    return exit_status;
}

/* A change is NaN, and left blank, if the sweep has no base. */
static void print_change(double change) {
    if (isnan(change)) {
        printf(" %12s", "");
    } else {
        printf(" %+12.2f", change);
    }
}

static void print_row(const wd_ranking *ranking, size_t index) {
    const wd_ranked *row = wd_ranking_row(ranking, index);
    if (!row->totals) {
        printf("%4s  %-24s no result\n", "", row->name);
        return;
    }
    printf("%4zu  %-24s %14.2f", index + 1, row->name, row->totals->vehicle_hours);
    print_change(row->vehicle_hours_change);
    print_change(row->user_benefit_hours);
    printf(" %12.2f", row->totals->toll_revenue);
    if (wd_ranking_is_by_benefit(ranking)) {
        printf(" %12.2f", row->totals->trips);
        print_change(row->net_benefit_hours);
    }
    bool is_unlike_base = isnan(row->user_benefit_hours) && !isnan(row->vehicle_hours_change);
    printf("%s%s%s\n", is_unlike_base ? "  no benefit, as its models differ" : "",
           row->totals->converged ? "" : "  not converged",
           row->unmatched_trips > 0 ? "  trips left out" : "");
}

static void print_ranking(const wd_ranking *ranking, size_t count, const char *directory,
                          bool has_base) {
    bool by_benefit = wd_ranking_is_by_benefit(ranking);
    const char *order = has_base ? " by net benefit" : " by net benefit over the first variant";
    printf("\nRanking%s, as in %s/ranking.csv\n%4s  %-24s %14s %12s %12s %12s%s\n",
           by_benefit ? order : "", directory, "rank", "variant", "vehicle-hours", "change",
           "user benefit", "tolls", by_benefit ? "        trips  net benefit" : "");
    for (size_t i = 0; i < count; i++) {
        if (i < ROWS_AT_EACH_END || count - i <= ROWS_AT_EACH_END) {
            print_row(ranking, i);
        } else if (i == ROWS_AT_EACH_END) {
            puts(" ...");
        }
    }
}

/* Sets *directory to that of a run's results, for the caller to free. Leaves it alone if `file` is
 * NULL or the run has no results. */
static wd_status find_results(const char *output, const cli_planned *file, size_t variant,
                              const int *outcomes, char **directory) {
    if (!file || !cli_variant_has_results(file, variant, outcomes)) {
        return WD_OK;
    }
    *directory = cli_variant_directory(output, file, variant);
    return *directory ? WD_OK : WD_ERROR_MEMORY;
}

/* Ranks, prints and writes. `directories` starts as NULLs, and gets each variant's path, then the
 * base's and then the sweep's own. The caller frees them whether or not this succeeds. */
static wd_status rank(const cli_job *job, const cli_planned *file, const int *outcomes,
                      char **directories) {
    const char *output = cli_text(job->arguments, &CLI_RUN_OUTPUT);
    size_t count = file->variants.count;
    for (size_t i = 0; i < count; i++) {
        WD_TRY(find_results(output, file, i, outcomes, &directories[i]));
    }
    /* A day is not set against a base of a single period. */
    bool is_alike = file->base && (file->base->periods.count > 0) == (file->periods.count > 0);
    WD_TRY(find_results(output, is_alike ? file->base : NULL, 0, outcomes, &directories[count]));
    const char *sweep_directory = directories[count + 1] = wd_join_path(output, file->name);
    if (!sweep_directory) {
        return WD_ERROR_MEMORY;
    }
    wd_ranking *ranking = NULL;
    WD_TRY(wd_rank(directories[count], (const char *const *)file->variants.items,
                   (const char *const *)directories, count, &ranking, job->log));
    if (!cli_given(job->arguments, &CLI_JSON)) {
        print_ranking(ranking, count, sweep_directory, directories[count] != NULL);
    }
    wd_status status = wd_ranking_write_directory(
        ranking, sweep_directory, cli_write_flags(job->arguments) & WD_WRITE_NO_REPORT, job->log);
    wd_ranking_destroy(ranking);
    return status;
}

/* Whether the input of the sweep's base, or of any of its variants, was refused. */
static bool has_refusal(const cli_planned *file, const int *outcomes) {
    bool found = false;
    for (size_t i = 0; file->base && i < cli_count_runs(file->base); i++) {
        found |= outcomes[file->base->first_run + i] == CLI_RUN_REFUSED;
    }
    for (size_t i = 0; i < cli_count_runs(file); i++) {
        found |= outcomes[file->first_run + i] == CLI_RUN_REFUSED;
    }
    return found;
}

cli_exit cli_rank_sweep(const cli_job *job, const cli_planned *file, const int *outcomes) {
    if (cli_is_strict(job) && has_refusal(file, outcomes)) {
        cli_error("the sweep %s is not ranked, as --strict needs all its results", file->name);
        return CLI_BAD_INPUT;
    }
    for (size_t i = 0; i < cli_count_runs(file); i++) {
        if (outcomes[file->first_run + i] == CLI_NOT_RUN) {
            cli_warn(NULL,
                     "a sweep is not finished, and so not ranked; the same command resumes it");
            return CLI_STOPPED_EARLY;
        }
    }
    size_t directory_count = file->variants.count + 2; /* with the base's and the sweep's */
    char **directories = WD_NEW(char *, directory_count);
    if (!directories) {
        return cli_fail(job->log, WD_ERROR_MEMORY);
    }
    wd_status status = rank(job, file, outcomes, directories);
    for (size_t i = 0; i < directory_count; i++) {
        free(directories[i]);
    }
    free(directories);
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}
