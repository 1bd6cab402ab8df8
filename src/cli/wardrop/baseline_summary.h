#ifndef CLI_WARDROP_BASELINE_SUMMARY_H
#define CLI_WARDROP_BASELINE_SUMMARY_H

#include "wardrop.h"

/* The table of all parts, and the bottlenecks. */
void cli_print_baseline(const wd_network *network, const wd_result *result);

#endif
