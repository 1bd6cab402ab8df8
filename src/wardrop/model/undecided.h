/* What a scenario leaves to a search. An ordinary run solves it without, and says so. */
#ifndef WD_MODEL_UNDECIDED_H
#define WD_MODEL_UNDECIDED_H

#include "model/scenario.h"

static inline bool wd_scenario_has_projects(const wd_scenario *scenario) {
    return scenario->projects.list.count > 0;
}

/* Returns a sentence for each kind of thing that is left open; NULL past the last. */
const char *wd_scenario_undecided(const wd_scenario *scenario, size_t index);

/* Forgets the decisions, the projects and the budget. */
void wd_scenario_drop_choices(wd_scenario *scenario);

#endif
