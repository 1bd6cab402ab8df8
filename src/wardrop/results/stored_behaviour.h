/* What a comparison must know of the models that a run was solved with. It is taken from the run's
 * summary, so that run.bin is the same with and without them. */
#ifndef WD_RESULTS_STORED_BEHAVIOUR_H
#define WD_RESULTS_STORED_BEHAVIOUR_H

#include "analysis/stored_run.h"
#include "support/text/json.h"
#include "support/text/json_input.h"

/* Adds "responses", the list of their elements, unless the set is empty; and with give-way,
 * "may_have_other_equilibria". */
void wd_print_responses(wd_json *json, unsigned responses);

/* Adds to a daily summary what the function below would otherwise find in those of its periods. */
void wd_print_daily_behaviour(wd_json *json, const wd_stored_run *day);

/* Sets the behaviour and the largest residual of a run that has its classes. A folder without a
 * summary counts as one of fixed trips. Fails only when memory runs out. */
wd_status wd_read_stored_behaviour(wd_stored_run *run, const char *directory);

/* Does the same from a summary that has been parsed. */
wd_status wd_take_stored_behaviour(wd_stored_run *run, const json_t *summary);

#endif
