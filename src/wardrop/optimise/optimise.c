/* Sends a scenario to the search that it asks for. */
#include "model/undecided.h"
#include "optimise/searches.h"

/* Names the elements that are for another kind of search. */
static void warn_of_unused_elements(const wd_search *search, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    const wd_optimise_settings *settings = &scenario->decisions.settings;
    if (!wd_scenario_has_projects(scenario) && scenario->projects.has_budget) {
        wd_warn(log, wd_search_place(search),
                "<budget> limits only projects, and not the costs of <decide>; give those a max, "
                "or a higher cost");
    }
    if (wd_scenario_has_projects(scenario) &&
        (settings->starts > 0 || settings->seed > 0 || settings->least_revenue)) {
        wd_warn(log, wd_search_place(search),
                "<optimise> is for <decide>, and does nothing to projects");
    }
    if (scenario->has_estimate_element) {
        wd_warn(log, wd_search_place(search),
                "the trips are not estimated here; run 'wardrop estimate' first, and optimise its "
                "scenario.xml");
    }
}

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
        return WD_REFUSE(log, wd_search_place(search),
                         "there is nothing to optimise; add <decide> for tolls or capacities, or "
                         "<project> and <budget>");
    }
    warn_of_unused_elements(search, log);
    return has_projects ? wd_search_projects(search, result, log)
                        : wd_search_decisions(search, result, log);
}

wd_optimise_settings *wd_scenario_optimise_settings(wd_scenario *scenario) {
    return &scenario->decisions.settings;
}

wd_status wd_scenario_optimise(const wd_scenario *scenario, wd_result **result, wd_log *log) {
    return wd_search_run(scenario, find_best, result, log);
}
