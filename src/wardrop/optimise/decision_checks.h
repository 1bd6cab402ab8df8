/* Whether a scenario's <decide> makes sense, now that all its other elements are known. */
#ifndef WD_OPTIMISE_DECISION_CHECKS_H
#define WD_OPTIMISE_DECISION_CHECKS_H

#include "run/search.h"

/* Refuses tolls that nobody would heed, capacity on a link that has none, and the system optimum as
 * the settings' objective. Warns of classes that would not pay a toll that is decided. */
wd_status wd_check_decisions(const wd_search *search, wd_log *log);

#endif
