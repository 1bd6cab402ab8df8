/* Has the library rank a sweep, and prints the table. */
#include "cli/wardrop/ranking.h"

#include <math.h>
#include <stdio.h>

#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/settings.h"
#include "cli/wardrop/strict.h"

/* A long table shows only its two ends. */
enum {
    ROWS_AT_EACH_END = 15
};

static wd_store store_of(const cli_job *job, const cli_planned *file) {
    wd_settings settings = file->outline.settings;
    cli_apply_settings(job->arguments, &settings);
    return settings.store;
}

cli_exit cli_prepare_result_folder(const cli_job *job, const cli_planned *file) {
    const wd_batch_outline *outline = &file->outline;
    wd_status status = wd_check_batch_store(outline, store_of(job, file), job->log);
    if (status == WD_OK && file->base) {
        status =
            wd_check_base_store(outline, &file->base->outline, store_of(job, file->base), job->log);
    }
    if (status == WD_OK) {
        status = wd_prepare_batch_folder(cli_text(job->arguments, &CLI_RUN_OUTPUT), outline,
                                         cli_is_strict(job), job->log);
    }
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}

/* A change is NaN, and left blank, if the sweep has no base. */
static void print_change(double change) {
    if (isnan(change)) {
        printf(" %12s", "");
    } else {
        printf(" %+12.2f", change);
    }
}

static bool is_cut_off(const wd_ranked *row) {
    return row->reason && strcmp(row->reason, "no_route") == 0;
}

static void print_row(const wd_ranking *ranking, size_t index) {
    const wd_ranked *row = wd_ranking_row(ranking, index);
    if (!row->totals) {
        printf("%4s  %-24s no result%s\n", "", row->name,
               is_cut_off(row) ? ", as it leaves trips without a route" : "");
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

static void print_ranking(const wd_ranking *ranking, const wd_batch_part *part) {
    size_t count = part->outline->variants.count;
    bool by_benefit = wd_ranking_is_by_benefit(ranking);
    const char *order =
        part->has_base ? " by net benefit" : " by net benefit over the first variant";
    const char *output = part->batch->directory;
    bool needs_slash = *output && output[strlen(output) - 1] != '/';
    printf("\nRanking%s, as in %s%s%s/ranking.csv\n%4s  %-24s %14s %12s %12s %12s%s\n",
           by_benefit ? order : "", output, needs_slash ? "/" : "", part->outline->name, "rank",
           "variant", "vehicle-hours", "change", "user benefit", "tolls",
           by_benefit ? "        trips  net benefit" : "");
    size_t cut_off = 0;
    for (size_t i = 0; i < count; i++) {
        cut_off += is_cut_off(wd_ranking_row(ranking, i));
        if (i < ROWS_AT_EACH_END || count - i <= ROWS_AT_EACH_END) {
            print_row(ranking, i);
        } else if (i == ROWS_AT_EACH_END) {
            puts(" ...");
        }
    }
    if (cut_off > 0) {
        printf("\nTrips have no route in %zu of the %zu variants, which may be the worst of all.\n"
               "--drop-unreachable ranks them too, by the hours of the trips that are left.\n",
               cut_off, count);
    }
}

/* Whether any of a file's runs has an outcome in this range. The file may be NULL. */
static bool has_outcome(const cli_plan *plan, const cli_planned *file, int least, int most) {
    bool found = false;
    for (size_t i = 0; file && i < wd_count_runs(&file->outline); i++) {
        found |= cli_outcomes_of(plan, file)[i] >= least && cli_outcomes_of(plan, file)[i] <= most;
    }
    return found;
}

cli_exit cli_rank_sweep(const cli_job *job, const cli_plan *plan, const cli_planned *file) {
    if (cli_is_strict(job) && (has_outcome(plan, file, WD_RUN_CUT_OFF, WD_RUN_REFUSED) ||
                               has_outcome(plan, file->base, WD_RUN_CUT_OFF, WD_RUN_REFUSED))) {
        cli_error("the sweep %s is not ranked, as --strict needs all its results",
                  file->outline.name);
        return CLI_BAD_INPUT;
    }
    if (has_outcome(plan, file, WD_RUN_NOT_BEGUN, WD_RUN_NOT_BEGUN)) {
        cli_warn(NULL, "a sweep is not finished, and so not ranked; the same command resumes it");
        return CLI_STOPPED_EARLY;
    }
    const wd_batch_settings batch = cli_batch_of(job->arguments);
    const wd_batch_part part = cli_part_of(&batch, plan, file);
    wd_ranking *ranking = NULL;
    wd_status status = wd_rank_batch(&part, &ranking, job->log);
    if (status == WD_OK && !cli_given(job->arguments, &CLI_JSON)) {
        print_ranking(ranking, &part);
    }
    wd_ranking_destroy(ranking);
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}
