/* A log gets each of the first iterations, which is all of a usual solve, and then a row at
 * intervals. Of the first steps of a search, it gets those that gain something. */
#include "cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    ITERATIONS_ALWAYS_LOGGED = 30,
    FIGURES_SIZE = 100
};

/* The least seconds between two rows, on a terminal and in a log. */
static const double LIVE_INTERVAL = 0.1;
static const double LOG_INTERVAL = 2;
static const char CLEAR_LINE[] = "\r\033[K";

cli_progress cli_progress_begin(void) {
    const char *terminal = getenv("TERM");
    bool dumb = terminal && strcmp(terminal, "dumb") == 0;
    return (cli_progress){.live = isatty(STDERR_FILENO) && !dumb};
}

static void show(cli_progress *progress) {
    const cli_progress_row *row = &progress->latest;
    char figures[FIGURES_SIZE];
    if (row->residual) {
        (void)snprintf(figures, sizeof figures, "update %7zu  %-9s residual %-21.2e",
                       row->iteration, row->residual, row->gap);
    } else if (!row->is_search && isnan(row->objective)) {
        (void)snprintf(figures, sizeof figures, "iteration %4zu  gap %-36.2e", row->iteration,
                       row->gap);
    } else if (!row->is_search) {
        (void)snprintf(figures, sizeof figures, "iteration %4zu  gap %.2e  objective %-16.12g",
                       row->iteration, row->gap, row->objective);
    } else if (isfinite(row->lower_bound)) {
        (void)snprintf(figures, sizeof figures, "step %5zu  objective %-16.12g bound %-16.12g",
                       row->iteration, row->objective, row->lower_bound);
    } else {
        (void)snprintf(figures, sizeof figures, "step %5zu  objective %-16.12g", row->iteration,
                       row->objective);
    }
    fprintf(stderr, "%s%s %7.2f s%s", progress->live ? CLEAR_LINE : "", figures, row->seconds,
            progress->live ? "" : "\n");
    progress->held_back = false;
    progress->shown_at = row->seconds;
}

void cli_progress_update(cli_progress *progress, cli_progress_row row) {
    bool repeats = row.is_search && row.iteration > 0 &&
                   !(row.objective < progress->latest.objective) &&
                   !(row.lower_bound > progress->latest.lower_bound);
    progress->latest = row;
    progress->held_back = true;
    double interval = progress->live ? LIVE_INTERVAL : LOG_INTERVAL;
    size_t always = progress->live || repeats ? 0 : ITERATIONS_ALWAYS_LOGGED;
    if (row.iteration <= always || row.seconds - progress->shown_at >= interval) {
        show(progress);
    }
}

void cli_progress_end(cli_progress *progress) {
    if (progress->live) {
        fputs(CLEAR_LINE, stderr);
    } else if (progress->held_back) {
        show(progress);
    }
}
