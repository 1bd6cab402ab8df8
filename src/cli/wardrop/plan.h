/* Which scenarios a run solves, and in what order. */
#ifndef CLI_WARDROP_PLAN_H
#define CLI_WARDROP_PLAN_H

#include "base/memory.h"
#include "cli/program.h"
#include "wardrop.h"

/* Scenarios are read again when their turn comes, so that only one is in memory. */
typedef struct {
    char *path;
    char *name;
    char *base_path; /* NULL if it has no base, as is the name */
    char *base_name;
} cli_planned;

typedef WD_LIST(cli_planned) cli_plan;

/* Reads every scenario, so that a mistake shows before the first solve, and puts bases first. With
 * `shared_bases`, adds those that several scenarios have. Says what is wrong, if anything is.
 * Release the plan either way. */
cli_exit cli_plan_runs(cli_plan *plan, const cli_arguments *arguments, bool shared_bases);
void cli_plan_release(cli_plan *plan);

#endif
