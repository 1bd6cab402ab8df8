/* scenario.xml, which a search leaves among its results: the scenario that was searched as its
 * base, and then what was decided. */
#ifndef WD_RESULTS_DECIDED_SCENARIO_H
#define WD_RESULTS_DECIDED_SCENARIO_H

#include <stdio.h>

#include "analysis/result.h"

#define WD_DECIDED_FILE "scenario.xml"

typedef struct {
    const wd_result *result; /* whose search has a path */
    const char *directory;   /* that the file goes to, or NULL if it is only measured */
} wd_decided_output;

/* The wd_write_function whose subject is a wd_decided_output. */
wd_status wd_write_decided_scenario(FILE *stream, const void *output);

#endif
