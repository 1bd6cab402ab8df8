/* The parts of the summary for people, on standard output. */
#ifndef CLI_WARDROP_SUMMARY_H
#define CLI_WARDROP_SUMMARY_H

#include "wardrop.h"

/* One line: a label, and text in a column beside it. */
void cli_print_row(const char *label, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The status, the gap, the totals and the trips. */
void cli_print_figures(const wd_result *result, bool has_classes);

/* The same, and then how the solve went and the most loaded links. */
void cli_print_solve(const wd_network *network, const wd_result *result, bool has_classes);

enum {
    CLI_LINKS_SHOWN = 5
};

/* Fills `top` from the largest positive size down, and returns how many it found. */
size_t cli_rank_links(double (*size_of)(const void *subject, size_t link), const void *subject,
                      size_t link_count, size_t top[CLI_LINKS_SHOWN + 1]);

#endif
