/* The two things that end a run from outside: the settings' `interrupted`, and their time limit. */
#ifndef WD_MODEL_STOPPING_H
#define WD_MODEL_STOPPING_H

#include <stdatomic.h>

#include "wardrop/result.h"

/* Asks the settings' callback, which is promised one thread at a time. So threads that may ask at
 * once pass a flag that they share, and get false while another is asking. Others pass NULL. */
static inline bool wd_is_interrupted(const wd_settings *settings, atomic_flag *is_polling) {
    if (!settings->interrupted || (is_polling && atomic_flag_test_and_set(is_polling))) {
        return false;
    }
    bool interrupted = settings->interrupted(settings->callback_state);
    if (is_polling) {
        atomic_flag_clear(is_polling);
    }
    return interrupted;
}

/* Whether a run must stop after so many seconds. If so, sets *outcome to the reason. */
static inline bool wd_must_stop(const wd_settings *settings, double seconds,
                                atomic_flag *is_polling, wd_outcome *outcome) {
    bool interrupted = wd_is_interrupted(settings, is_polling);
    bool stops = interrupted || seconds >= settings->time_limit;
    if (stops) {
        *outcome = interrupted ? WD_OUTCOME_INTERRUPTED : WD_OUTCOME_TIME_LIMIT;
    }
    return stops;
}

#endif
