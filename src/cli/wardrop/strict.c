/* The job's log counts the warnings, and wd_refuse_if_warned turns them into an error. */
#include "cli/wardrop/strict.h"

#include "support/log.h"

const cli_option CLI_STRICT = {
    "--strict", NULL, CLI_FLAG, NULL, "take warnings for errors: exit with 2, write nothing", NULL};

void cli_warn_before_writing(const cli_job *job, const char *directory, wd_log *log) {
    if (directory && cli_is_strict(job) && (wd_directory_holds(directory) & WD_STORED_COMPARISON)) {
        wd_warn(log, (wd_place){directory, 0},
                "these results would replace the comparison that it holds");
    }
}
