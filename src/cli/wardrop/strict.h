/* --strict, which makes errors of warnings. A command still goes as far as it can without writing,
 * so that the user sees all the warnings at once. */
#ifndef CLI_WARDROP_STRICT_H
#define CLI_WARDROP_STRICT_H

#include "cli/wardrop/job.h"

extern const cli_option CLI_STRICT;

/* Whether the command was given --strict. */
static inline bool cli_is_strict(const cli_job *job) {
    return cli_given(job->arguments, &CLI_STRICT) != NULL;
}

/* Under --strict, gives the warning that writing a run to this directory would give only once it is
 * too late to refuse. The directory may be NULL. */
void cli_warn_before_writing(const cli_job *job, const char *directory, wd_log *log);

#endif
