/* The models by which demand, perception and junctions respond to traffic. This is the one place
 * that tells which of them a scenario has, and that refuses what cannot be combined with them. */
#ifndef WD_MODEL_RESPONSES_H
#define WD_MODEL_RESPONSES_H

#include "model/scenario.h"

/* Bits of a set. */
enum {
    WD_RESPONSE_ELASTIC = 1 << 0,
    WD_RESPONSE_DISTRIBUTION = 1 << 1,
    WD_RESPONSE_MODE_CHOICE = 1 << 2,
    WD_RESPONSE_LOGIT = 1 << 3,
    WD_RESPONSE_GIVE_WAY = 1 << 4,

    WD_RESPONSES_OF_DEMAND =
        WD_RESPONSE_ELASTIC | WD_RESPONSE_DISTRIBUTION | WD_RESPONSE_MODE_CHOICE,
    WD_ALL_RESPONSES = WD_RESPONSES_OF_DEMAND | WD_RESPONSE_LOGIT | WD_RESPONSE_GIVE_WAY
};

/* The set of those that the scenario has, in any class. */
unsigned wd_scenario_responses(const wd_scenario *scenario);

/* The name of the element, such as "logit", for the first response of a set; NULL if it is empty.
 */
const char *wd_response_element(unsigned responses);

/* Refuses a scenario that has any of `responses`, as "<feature> <lack> under <logit>; ...". A
 * feature is such as "'wardrop estimate'", and what it lacks such as "has no derivative yet". */
wd_status wd_refuse_responses(const wd_scenario *scenario, unsigned responses, const char *feature,
                              const char *lack, wd_log *log);

/* Refuses the responses that cannot be solved together, or with these resolved settings. */
wd_status wd_check_responses(const wd_scenario *scenario, const wd_settings *settings, wd_log *log);

#endif
