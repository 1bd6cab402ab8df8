/* The parts of the summary for people, on standard output. */
#ifndef CLI_WARDROP_SUMMARY_H
#define CLI_WARDROP_SUMMARY_H

#include "wardrop.h"

/* One line: a label, and text in a column beside it. */
void cli_print_row(const char *label, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The status, the gap, the totals and the trips. */
void cli_print_figures(const wd_result *result);

/* Those with the highest ratio of volume to capacity. */
void cli_print_most_loaded_links(const wd_network *network, const wd_result *result);

#endif
