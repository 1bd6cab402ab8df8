/* Sends a scenario to the search that it asks for. */
#include "model/undecided.h"
#include "optimise/searches.h"

static wd_status find_best(wd_search *search, wd_result **result, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    bool has_decisions = scenario->decisions.links.count > 0;
    bool has_projects = wd_scenario_has_projects(scenario);
    if (has_decisions && has_projects) {
        return WD_REFUSE(log, scenario->decisions.links.items[0].place,
                         "<decide> and <project> cannot be optimised together; choose the projects "
                         "first, and put <decide> in a scenario built on their scenario.xml");
    }
    if (!has_decisions && !has_projects) {
        const char *path = scenario->files.count > 0 ? scenario->files.items[0].path : NULL;
        return WD_REFUSE(log, ((wd_place){path, 0}),
                         "there is nothing to optimise; add <decide> for tolls or capacities, or "
                         "<project> and <budget>");
    }
    return has_projects ? wd_search_projects(search, result, log)
                        : wd_search_decisions(search, result, log);
}

wd_status wd_scenario_optimise(const wd_scenario *scenario, wd_result **result, wd_log *log) {
    return wd_search_run(scenario, find_best, result, log);
}
