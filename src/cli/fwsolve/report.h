/* The end of a command: collecting its figures for the summary, and writing its result files. */
#ifndef CLI_FWSOLVE_REPORT_H
#define CLI_FWSOLVE_REPORT_H

#include "cli/fwsolve/session.h"
#include "support/files/output.h"

/* Each adds a figure to the summary. Keys must be static, and lists are copied. If memory runs out,
 * cli_report fails later. */
void cli_add_fact(cli_session *session, const char *key, double value);
void cli_add_list(cli_session *session, const char *key, const double *values, size_t count);

/* Adds a label of the session's samples, as the number or the text that their file has. */
void cli_add_label(cli_session *session, const char *key, double label);

/* Adds a list, and returns it for the caller to fill in, or NULL when memory runs out. */
double *cli_add_empty_list(cli_session *session, const char *key, size_t count);

/* Adds the list of the answer's members, counted from 1. */
void cli_add_members(cli_session *session, const char *key);

/* Two wd_print_functions whose subject is the session. The first prints the answer's point as the
 * CSV columns feature and value. The second prints its members, counted from 1, and their
 * weights. */
void cli_print_point(FILE *stream, const void *subject);
void cli_print_members(FILE *stream, const void *subject);

/* Prints a CSV cell with the feature's name from the input's header, or else its number from 1. */
void cli_print_feature_name(FILE *stream, const cli_session *session, size_t feature);

/* With -o, writes the command's `files`, convergence.csv and summary.json; the files' subject is
 * the session. Then prints the summary. Returns CLI_SUCCESS if the answer converged and
 * CLI_STOPPED_EARLY if not, unless writing failed or memory ran out. */
cli_exit cli_report(cli_session *session, const wd_output *files, size_t count);

#endif
