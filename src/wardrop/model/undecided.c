/* The sentences go to the terminal, and among the assumptions of the summary. */
#include "model/undecided.h"

const char *wd_scenario_undecided(const wd_scenario *scenario, size_t index) {
    if (scenario->decisions.links.count > 0 && index-- == 0) {
        return "nothing of <decide> is applied; 'wardrop optimise' decides it";
    }
    if (wd_scenario_has_projects(scenario) && index-- == 0) {
        return "no <project> is built; 'wardrop optimise' chooses among them";
    }
    if (scenario->has_estimate_element && index == 0) {
        return "the trips are not estimated; 'wardrop estimate' does that";
    }
    return NULL;
}

void wd_scenario_drop_choices(wd_scenario *scenario) {
    free(scenario->decisions.links.items);
    wd_hash_index_release(&scenario->decisions.taken);
    scenario->decisions = (wd_decisions){0};
    wd_projects_release(&scenario->projects);
}
