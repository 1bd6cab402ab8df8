/* The files that a command writes one result to. */
#ifndef CLI_WARDROP_OUTPUTS_H
#define CLI_WARDROP_OUTPUTS_H

#include "cli/wardrop/job.h"

/* A place that cannot take the results is bad usage, and better found before the run than after.
 * Says what is wrong. */
bool cli_outputs_are_usable(const cli_job *job);

/* Writes what the options ask for, and presents the result. One failed write costs the user neither
 * the others nor the summary. Writes nothing over a file that an input named in its turn. */
cli_exit cli_deliver(const cli_job *job, void (*print_text)(const cli_job *job));

#endif
