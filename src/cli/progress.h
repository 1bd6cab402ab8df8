/* A solver's progress on standard error: one live line on a terminal, and plain lines anywhere
 * else, such as in a log file. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

/* The state of a solver after one iteration, or of a search after one step. */
typedef struct {
    size_t iteration;
    double seconds; /* since the solve began */
    double gap;
    double objective;
    bool is_search;       /* which has a bound in place of the gap */
    double lower_bound;   /* NaN if there is none */
    const char *residual; /* the name of the residual that stands in place of the gap, or NULL */
} cli_progress_row;

/* The display of one solve. It holds nothing to release, and a zeroed one has nothing to show. */
typedef struct {
    bool live;      /* each row overwrites the last */
    bool held_back; /* the latest row has not been shown */
    cli_progress_row latest;
    double shown_at; /* the seconds of the last row that was shown */
} cli_progress;

/* Returns a display that has shown nothing yet. It is live if standard error is a terminal that can
 * erase a line. */
cli_progress cli_progress_begin(void);

/* Takes the latest row, and shows it unless that would flood the screen or the log. */
void cli_progress_update(cli_progress *progress, cli_progress_row row);

/* Ends the display: clears the live line, or else prints the last row if it was held back.
 * Call it before any other line is printed, too; later rows then go on below that. */
void cli_progress_end(cli_progress *progress);

#endif
