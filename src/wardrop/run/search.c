/* A search while it runs. search_result.c ends it. */
#include "run/search.h"

#include "model/copy.h"
#include "model/responses.h"
#include "model/stopping.h"
#include "support/clock.h"
#include "support/warnings.h"

/* One file of decisions could not stand for several variants. */
static wd_status refuse_variants(const wd_search *search, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    const wd_place place = wd_search_place(search);
    if (scenario->sweeps.count > 0) {
        return WD_REFUSE(log, ((wd_place){place.path, scenario->sweeps.items[0].line}),
                         "a scenario with a <sweep> cannot be optimised or estimated; put one "
                         "value in its place, and sweep on the scenario.xml that results");
    }
    if (scenario->periods.count > 0) {
        return WD_REFUSE(log, place,
                         "a scenario with named periods cannot be optimised or estimated; give "
                         "each <period> a scenario of its own");
    }
    return WD_OK;
}

static wd_status check_and_find(wd_search *search, wd_search_function *find, wd_result **result,
                                wd_log *log) {
    WD_TRY(wd_scenario_resolve_settings(search->scenario, &search->settings, log));
    WD_TRY(wd_refuse_responses(search->scenario, WD_ALL_RESPONSES, "estimating or optimising",
                               "has no derivative or bound yet", log));
    WD_TRY(refuse_variants(search, log));
    return find(search, result, log);
}

wd_status wd_search_run(const wd_scenario *scenario, wd_search_function *find, wd_result **result,
                        wd_log *log) {
    wd_search search = {.scenario = scenario,
                        .settings = *scenario->settings,
                        .began = wd_now(),
                        .outcome = WD_OUTCOME_CONVERGED,
                        .is_polling = ATOMIC_FLAG_INIT};
    wd_recorder recorder;
    *result = NULL;
    wd_status status = check_and_find(&search, find, result, wd_recorder_begin(&recorder, log));
    status = wd_recorder_end(&recorder, status, *result ? &(*result)->warnings : NULL);
    free(search.steps.items);
    return wd_result_conclude(result, status, log);
}

bool wd_search_stopped(wd_search *search) {
    int outcome = search->outcome;
    if (outcome == WD_OUTCOME_INTERRUPTED || outcome == WD_OUTCOME_TIME_LIMIT) {
        return true;
    }
    wd_outcome reason = WD_OUTCOME_CONVERGED;
    if (wd_must_stop(&search->settings, wd_now() - search->began, &search->is_polling, &reason)) {
        search->outcome = (int)reason;
        return true;
    }
    return false;
}

static bool stops_solve(void *search) {
    return wd_search_stopped(search);
}

wd_status wd_search_create_workspace(wd_search *search, wd_workspace **workspace, wd_log *log) {
    wd_scenario *copy = NULL;
    *workspace = NULL;
    WD_TRY(wd_scenario_copy(search->scenario, &copy));
    copy->settings->time_limit = INFINITY;
    copy->settings->sensitivity = false; /* that is asked of the result */
    copy->settings->progress = NULL;
    copy->settings->search_progress = NULL;
    copy->settings->residual_progress = NULL;
    copy->settings->interrupted = stops_solve;
    copy->settings->callback_state = search;
    return wd_workspace_create(copy, workspace, log);
}

wd_status wd_search_solve(wd_search *search, wd_workspace *workspace, wd_log *log) {
    wd_log silent = {0};
    search->solves++;
    wd_status status = wd_workspace_solve(workspace, &silent);
    return status == WD_OK ? WD_OK : WD_FAIL(log, status, WD_NOWHERE, "%s", wd_log_error(&silent));
}

wd_status wd_search_note_step(wd_search *search, double objective, double lower_bound) {
    const wd_search_progress step = {.step = search->steps.count,
                                     .solves = search->solves,
                                     .seconds = wd_now() - search->began,
                                     .objective = objective,
                                     .lower_bound = lower_bound};
    if (!WD_PUSH(search->steps, step)) {
        return WD_ERROR_MEMORY;
    }
    if (search->settings.search_progress) {
        search->settings.search_progress(search->settings.callback_state, &step);
    }
    return WD_OK;
}
