/* Making and destroying a result, and the public functions that read its figures. */
#include "analysis/result.h"

#include <math.h>

#include "analysis/groups/run_groups.h"
#include "model/settings.h"
#include "support/log.h"

wd_status wd_result_create(const wd_scenario *scenario, const wd_network *network,
                           const wd_demand *demand, const wd_settings *settings, wd_result **result,
                           wd_log *log) {
    wd_result *self = *result = WD_NEW(wd_result, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    self->plain_class = (wd_class){
        .name = "all", .demand = demand, .pce = 1, .toll_factor = NAN, .distance_factor = NAN};
    self->plain = (wd_scenario){.network = network,
                                .classes = {&self->plain_class, 1, 1},
                                .hours = scenario ? 1 : wd_default_hours(network, demand)};
    self->scenario = scenario ? scenario : &self->plain;
    self->network = self->scenario->network;
    self->settings = settings ? *settings : wd_default_settings();
    WD_TRY(wd_scenario_resolve_settings(self->scenario, &self->settings, log));
    wd_compare_with_stated_classes(self->scenario, &self->settings, log);
    WD_TRY(wd_scenario_gather_warnings(self->scenario, &self->warnings));
    self->revision = wd_scenario_revision(self->scenario);
    self->unedited = wd_scenario_is_unedited(self->scenario);
    self->tables = (wd_tables){.scenario = self->scenario, .revision = self->revision};
    for (size_t i = 0; i < self->scenario->classes.count; i++) {
        int32_t number = 0;
        const char *name = self->scenario->classes.items[i].name;
        WD_TRY(wd_ids_add(&self->class_names, wd_slice_of(name), &number));
    }
    WD_TRY(wd_find_groups(self, log));
    return wd_solution_begin(&self->solution, self->scenario->classes.count,
                             self->network->links.count);
}

void wd_result_destroy(wd_result *result) {
    if (!result) {
        return;
    }
    if (result->baseline) {
        result->destroy_baseline(result->baseline);
    }
    wd_tables_release(&result->tables);
    wd_ids_release(&result->class_names);
    wd_ids_release(&result->zones);
    wd_ids_release(&result->warnings);
    wd_grouped_links_release(&result->grouped_links);
    wd_group_table_release(&result->groups);
    free(result->skims);
    wd_scenario_destroy(result->subarea);
    wd_od_costs_destroy(result->od_costs);
    wd_solution_release(&result->solution);
    wd_warm_start_destroy(result->warm_start);
    wd_scenario_destroy(result->search.scenario);
    free(result);
}

wd_status wd_result_conclude(wd_result **result, wd_status status, wd_log *log) {
    if (status != WD_OK) {
        wd_result_destroy(*result);
        *result = NULL;
    }
    return wd_conclude(log, status);
}

double wd_result_elapsed(const wd_result *result) {
    return wd_solution_elapsed(&result->solution);
}

wd_status wd_result_note_iteration(wd_result *result, double relative_gap, double objective) {
    return wd_solution_note_iteration(&result->solution, &result->settings, relative_gap,
                                      objective);
}

const char *wd_outcome_name(wd_outcome outcome) {
    static const char *const NAMES[] = {
        [WD_OUTCOME_CONVERGED] = "converged",   [WD_OUTCOME_ITERATION_LIMIT] = "iteration_limit",
        [WD_OUTCOME_TIME_LIMIT] = "time_limit", [WD_OUTCOME_INTERRUPTED] = "interrupted",
        [WD_OUTCOME_STALLED] = "stalled",       [WD_OUTCOME_NOT_CONVERGED] = "not_converged",
        [WD_OUTCOME_INFEASIBLE] = "infeasible"};
    return (size_t)outcome < WD_COUNT(NAMES) ? NAMES[outcome] : NULL;
}

const wd_summary *wd_result_summary(const wd_result *result) {
    return &result->solution.summary;
}

const wd_settings *wd_result_settings(const wd_result *result) {
    return &result->settings;
}

/* Returns the path at *index among a file and its side files. If they are too few, subtracts their
 * number from *index and returns NULL, so that the caller can go on to the next file. */
static const char *pick_input(const wd_provenance *file, const wd_notes *notes, size_t *index) {
    size_t own = file->path != NULL;
    if (*index < own + notes->companions.count) {
        return *index < own ? file->path : notes->companions.items[*index - own].file.path;
    }
    *index -= own + notes->companions.count;
    return NULL;
}

const char *wd_result_input(const wd_result *result, size_t index) {
    const wd_scenario *scenario = result->scenario;
    const char *path = pick_input(&result->network->file, &result->network->notes, &index);
    for (size_t i = 0; !path && !scenario->broken && i < scenario->classes.count; i++) {
        const wd_demand *demand = scenario->classes.items[i].demand;
        path = pick_input(&demand->file, &demand->notes, &index);
    }
    return path || index >= scenario->files.count ? path : scenario->files.items[index].path;
}

const char *wd_result_warning(const wd_result *result, size_t index) {
    bool exists = index < (size_t)wd_ids_count(&result->warnings);
    return exists ? wd_ids_text(&result->warnings, (int32_t)index) : NULL;
}

const wd_link_result *wd_result_link(const wd_result *result, size_t link) {
    return link < result->solution.link_count ? &result->solution.links[link] : NULL;
}

const wd_residual *wd_result_residual(const wd_result *result, size_t index) {
    return wd_residuals_at(&result->solution.residuals, index);
}

const wd_progress *wd_result_iteration(const wd_result *result, size_t iteration) {
    return iteration < result->solution.iterations.count
               ? &result->solution.iterations.items[iteration]
               : NULL;
}

double wd_result_class_flow(const wd_result *result, size_t class_index, size_t link) {
    size_t link_count = result->solution.link_count;
    return class_index < result->solution.class_count && link < link_count
               ? result->solution.class_flows[class_index * link_count + link]
               : NAN;
}

const wd_count_fit *wd_result_count_fit(const wd_result *result) {
    const wd_count_fit *fit = &result->count_fits[WD_COUNT_OF_LINK];
    return fit->count > 0 ? fit : NULL;
}

const wd_estimation *wd_result_estimation(const wd_result *result) {
    return result->estimation;
}
