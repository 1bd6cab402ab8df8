/* Has the library add up each study's periods, and prints the table. */
#include "cli/wardrop/daily.h"

#include <stdio.h>

#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/strict.h"
#include "support/log.h"

static void print_totals(const char *name, const char *factor, const wd_totals *totals) {
    printf("%-12s %8s %14.2f %14.2f %17.2f %12.2f%s\n", name, factor, totals->trips,
           totals->vehicle_hours, totals->vehicle_distance, totals->toll_revenue,
           totals->converged ? "" : "  not converged");
}

static void print_daily(const wd_daily *daily, const wd_batch_outline *file,
                        const char *directory) {
    printf("\nDaily total, as in %s\n%-12s %8s %14s %14s %17s %12s\n", directory, "period",
           "factor", "trips", "vehicle-hours", "vehicle-distance", "tolls");
    for (size_t i = 0; i < file->periods.count; i++) {
        char factor[32];
        (void)snprintf(factor, sizeof factor, "%g", file->factors.items[i]);
        print_totals(file->periods.items[i], factor, wd_daily_period_totals(daily, i));
    }
    print_totals("total", "", wd_daily_totals(daily));
}

/* A sweep's ranking stands in for the tables of its variants. */
static wd_status add_up(const cli_job *job, const wd_batch_outline *file, size_t variant) {
    char *directory = wd_variant_folder(cli_text(job->arguments, &CLI_RUN_OUTPUT), file, variant);
    char *json = NULL;
    wd_daily *daily = NULL;
    size_t earlier_warnings = wd_log_warning_count(job->log);
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(directory ? WD_OK : WD_ERROR_MEMORY);
    WD_TRY_OR_CLEAN_UP(wd_add_up_periods(directory, (const char *const *)file->periods.items,
                                         file->factors.items, file->periods.count, &daily,
                                         job->log));
    if (cli_is_strict(job) && wd_log_warning_count(job->log) > earlier_warnings) {
        status = WD_REFUSE(job->log, ((wd_place){directory, 0}),
                           "the daily total has warnings, which --strict makes errors");
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(wd_daily_write_directory(daily, directory, &json, job->log));
    if (cli_given(job->arguments, &CLI_JSON)) {
        fputs(json, stdout);
    } else if (file->variants.count == 0) {
        print_daily(daily, file, directory);
    }
cleanup:
    wd_daily_destroy(daily);
    free(json);
    free(directory);
    return status;
}

void cli_add_up_periods(const cli_job *job, const wd_batch_outline *file, int *outcomes) {
    size_t lacking = 0;
    for (size_t variant = 0; variant < wd_count_variants(file); variant++) {
        bool is_complete = wd_has_result((int)wd_variant_outcome(file, variant, outcomes));
        wd_status status = is_complete ? add_up(job, file, variant) : WD_OK;
        if (status != WD_OK) {
            outcomes[variant * file->periods.count] =
                cli_fail(job->log, status) == CLI_BAD_INPUT ? WD_RUN_REFUSED : WD_RUN_FAILED;
        }
        lacking += !is_complete;
    }
    if (lacking > 0) {
        cli_warn(NULL, "a period has no new results, so its study has no new daily total");
    }
}
