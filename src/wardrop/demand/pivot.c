/* A pivot is solved cold, in a workspace of its own, so its costs depend on nothing but itself and
 * the settings. The workspace of the elastic scenario keeps them for as long as both stay. */
#include "demand/pivot.h"

#include "demand/loop.h"
#include "demand/od_pairs.h"
#include "model/responses.h"
#include "model/settings.h"

/* A pivot with demand models of its own is solved to this share of the target. */
static const double RESIDUAL_SHARE = 0.05;

/* What the pivot's costs mean is for its own settings to say, and how to solve it for the run's. */
static wd_settings settings_for_pivot(const wd_workspace *workspace) {
    const wd_settings *run = &workspace->settings;
    const wd_scenario *base = wd_pivot_scenario(workspace->scenario->demand_models.pivot);
    wd_settings settings = wd_pivot_settings(workspace->scenario);
    settings.gap = wd_scenario_responses(base) & WD_RESPONSES_OF_DEMAND
                       ? RESIDUAL_SHARE * run->gap
                       : wd_gap_for_residual(run->gap);
    settings.method = run->method;
    settings.oracle = run->oracle;
    settings.threads = run->threads;
    settings.max_iterations = run->max_iterations;
    settings.memory_limit = run->memory_limit;
    settings.time_limit = fmax(run->time_limit - wd_solution_elapsed(&workspace->solution), 0);
    settings.proportional = settings.sensitivity = false;
    settings.progress = run->progress;
    settings.residual_progress = run->residual_progress;
    settings.interrupted = run->interrupted;
    settings.callback_state = run->callback_state;
    return settings;
}

static bool give_same_result(const wd_settings *one, const wd_settings *other) {
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        double first = wd_setting_get(&WD_SETTINGS[i], one);
        double second = wd_setting_get(&WD_SETTINGS[i], other);
        if ((WD_SETTINGS[i].uses & WD_SETTING_IN_FINGERPRINT) && first != second &&
            !(isnan(first) && isnan(second))) {
            return false;
        }
    }
    return true;
}

/* Forgets the pivots that no scenario has any more, and any solve of `pivot` that does not serve
 * for these settings. Returns the one that does, or NULL. */
static const wd_solved_pivot *find_solved(wd_solved_pivots *all, const wd_pivot *pivot,
                                          const wd_settings *settings) {
    const wd_solved_pivot *found = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++) {
        wd_solved_pivot *solved = &all->items[i];
        bool serves = solved->outcome == WD_OUTCOME_CONVERGED &&
                      (solved->pivot == pivot ? give_same_result(&solved->settings, settings)
                                              : wd_pivot_is_shared(solved->pivot));
        if (serves) {
            found = solved->pivot == pivot ? &all->items[kept] : found;
            all->items[kept++] = *solved;
        } else {
            wd_solved_pivot_release(solved);
        }
    }
    all->count = kept;
    return found;
}

static wd_status skim_pivot(wd_workspace *base, wd_solved_pivot *solved) {
    wd_zones zones;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_zones_list(&zones, base->scenario));
    size_t cell_count = zones.count * zones.count;
    solved->costs = WD_NEW(double, base->problem.class_count *cell_count);
    WD_TRY_OR_CLEAN_UP(solved->costs ? WD_OK : WD_ERROR_MEMORY);
    for (size_t i = 0; i < base->problem.class_count; i++) {
        WD_TRY_OR_CLEAN_UP(
            wd_skim_costs(base, base->flows, i, &zones, NULL, solved->costs + i * cell_count));
    }
    solved->zones = zones.ids;
    zones.ids = (wd_ids){0};
cleanup:
    wd_zones_release(&zones);
    return status;
}

/* `target` is the run's gap. Rounding may keep the pivot from its own, which is far smaller. */
static wd_status solve_pivot(wd_solved_pivot *solved, double target, wd_log *log) {
    wd_workspace base = {.scenario = wd_pivot_scenario(solved->pivot)};
    wd_log silent = {0}; /* its warnings are for its own run to give */
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_workspace_prepare(&base, &solved->settings, &silent));
    WD_TRY_OR_CLEAN_UP(wd_run_demand_loop(&base, NULL, &silent));
    WD_TRY_OR_CLEAN_UP(skim_pivot(&base, solved));
    WD_TRY_OR_CLEAN_UP(wd_workspace_take_routes(&base, &solved->routes));
    wd_outcome outcome = base.solution.summary.outcome;
    bool is_near = outcome == WD_OUTCOME_STALLED && wd_meets_target(&base, target);
    solved->outcome = is_near ? WD_OUTCOME_CONVERGED : outcome;
cleanup:
    if (status == WD_ERROR_INPUT || status == WD_ERROR_SOLVER) {
        wd_record_error(log, WD_NOWHERE, "in %s, which <elastic> pivots on: %s",
                        base.scenario->name, wd_log_error(&silent));
    }
    wd_workspace_release(&base);
    return status;
}

static wd_status find_pivot(wd_workspace *workspace, const wd_solved_pivot **found, wd_log *log) {
    wd_solved_pivots *all = &workspace->solved_pivots;
    wd_pivot *pivot = workspace->scenario->demand_models.pivot;
    const wd_settings settings = settings_for_pivot(workspace);
    *found = find_solved(all, pivot, &settings);
    if (*found) {
        return WD_OK;
    }
    if (!WD_RESERVE(*all, 1)) {
        return WD_ERROR_MEMORY;
    }
    wd_solved_pivot *solved = &all->items[all->count++];
    *solved = (wd_solved_pivot){
        .pivot = wd_pivot_share(pivot), .settings = settings, .outcome = WD_OUTCOME_NOT_CONVERGED};
    *found = solved;
    return solve_pivot(solved, workspace->settings.gap, log);
}

wd_status wd_find_equilibrium_with_demand(wd_workspace *workspace, wd_log *log) {
    const wd_solved_pivot *pivot = NULL;
    if (workspace->scenario->demand_models.pivot) {
        WD_TRY(find_pivot(workspace, &pivot, log));
    }
    return wd_run_demand_loop(workspace, pivot, log);
}
