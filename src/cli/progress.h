/* Progress on standard error: one live line on a terminal, and plain lines anywhere else. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t iteration;
    double seconds;
    double gap;
    double objective;
} cli_progress_row;

typedef struct {
    bool live;
    bool latest_shown;
    cli_progress_row latest;
    double shown_at; /* seconds */
} cli_progress;

cli_progress cli_progress_begin(void);

/* Shows the row unless that would flood the screen or the log. */
void cli_progress_update(cli_progress *progress, cli_progress_row row);

/* Logs the last row, or clears the live line. */
void cli_progress_end(cli_progress *progress);

#endif
