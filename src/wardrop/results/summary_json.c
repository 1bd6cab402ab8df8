/* Prints summary.json for a run, a verification or a baseline. Scripts depend on its keys, which
 * docs/results.md describes. */
#include "results/summary_json.h"

#include <math.h>

#include "analysis/link_tables.h"
#include "model/responses.h"
#include "model/settings.h"
#include "model/undecided.h"
#include "results/fingerprint.h"
#include "results/stored_behaviour.h"
#include "results/stored_warnings.h"
#include "wardrop.h"

/* Rises only if a key changes its meaning. New keys do not raise it. */
enum {
    FORMAT_VERSION = 1
};

/* Adds the gap and the totals, which every kind of result has. */
static void print_figures(wd_json *json, const wd_summary *summary) {
    wd_json_number(json, "relative_gap", summary->relative_gap);
    wd_json_number(json, "average_excess_cost", summary->average_excess_cost);
    wd_json_number(json, "objective", summary->objective);
    wd_json_number(json, "total_cost", summary->total_cost);
    wd_json_number(json, "total_time", summary->total_time);
    wd_json_number(json, "vehicle_distance", summary->vehicle_distance);
    wd_json_number(json, "toll_revenue", summary->toll_revenue);
    wd_json_begin(json, "trips");
    wd_json_number(json, "in_files", summary->trips_in_files);
    wd_json_number(json, "other_mode", summary->trips_other_mode);
    wd_json_number(json, "outside_window", summary->trips_outside_window);
    wd_json_number(json, "not_understood", summary->trips_not_understood);
    wd_json_number(json, "adjustment", summary->trips_adjustment);
    wd_json_number(json, "read", summary->trips_read);
    wd_json_number(json, "intrazonal", summary->trips_intrazonal);
    wd_json_number(json, "unreachable", summary->trips_unreachable);
    wd_json_number(json, "assigned", summary->trips_assigned);
    wd_json_end(json);
    wd_json_begin(json, "conservation");
    wd_json_number(json, "largest_imbalance", summary->imbalance);
    wd_json_text(json, "node_id", summary->imbalance_node);
    wd_json_end(json);
    wd_json_number(json, "seconds", wd_round_seconds(summary->seconds));
}

/* Adds the final value of each residual, if the run has any. */
static void print_residuals(wd_json *json, const wd_result *result) {
    if (!wd_result_residual(result, 0)) {
        return;
    }
    wd_json_begin(json, "residuals");
    const wd_residual *residual = NULL;
    for (size_t i = 0; (residual = wd_result_residual(result, i)); i++) {
        wd_json_number(json, residual->name, residual->value);
    }
    wd_json_end(json);
}

static void print_checksum(wd_json *json, const char *key, uint64_t checksum) {
    char digits[17];
    (void)snprintf(digits, sizeof digits, "%016llx", (unsigned long long)checksum);
    wd_json_text(json, key, digits);
}

/* Adds the parameters of one class's demand models. */
static void print_demand_parameters(wd_json *json, const wd_demand_models *models,
                                    const wd_realised_class *trips) {
    const wd_demand_model *model = wd_demand_model_of(models, trips->class_index, WD_MODEL_ELASTIC);
    if (model) {
        wd_json_begin(json, "elastic");
        wd_json_number(json, "elasticity", model->elasticity);
        wd_json_text(json, "pivot", wd_pivot_scenario(models->pivot)->name);
        wd_json_end(json);
    }
    if (wd_demand_model_of(models, trips->class_index, WD_MODEL_DISTRIBUTION)) {
        wd_json_begin(json, "distribute");
        wd_json_number(json, "beta", trips->beta);
        wd_json_number(json, "mean_cost", trips->mean_cost);
        print_checksum(json, "trip_ends_checksum", trips->trip_ends_checksum);
        wd_json_end(json);
    }
    model = wd_demand_model_of(models, trips->class_index, WD_MODEL_MODE_CHOICE);
    if (model) {
        wd_json_begin(json, "mode_choice");
        wd_json_number(json, "beta", model->beta);
        wd_json_number(json, "constant", model->constant);
        print_checksum(json, "costs_checksum", trips->other_costs_checksum);
        wd_json_end(json);
    }
}

/* Adds what became of the trips of each class with a demand model, if there is any. */
static void print_demand_models(wd_json *json, const wd_result *result) {
    const wd_realised_trips *realised = &result->solution.realised;
    if (realised->classes.count == 0) {
        return;
    }
    wd_json_begin_list(json, "demand_models");
    for (size_t i = 0; i < realised->classes.count; i++) {
        const wd_realised_class *trips = &realised->classes.items[i];
        wd_json_begin(json, NULL);
        wd_json_text(json, "class", result->scenario->classes.items[trips->class_index].name);
        wd_json_number(json, "trips_before", trips->total_before);
        wd_json_number(json, "trips_after", trips->total_after);
        print_demand_parameters(json, &result->scenario->demand_models, trips);
        wd_json_end(json);
    }
    wd_json_end_list(json);
}

/* Adds the theta of each class that chooses routes by logit, if there is any. */
static void print_logit(wd_json *json, const wd_scenario *scenario) {
    if (!(wd_scenario_responses(scenario) & WD_RESPONSE_LOGIT)) {
        return;
    }
    wd_json_begin(json, "logit");
    for (size_t i = 0; i < scenario->classes.count; i++) {
        const wd_class *traffic = &scenario->classes.items[i];
        if (traffic->theta > 0) {
            wd_json_begin(json, traffic->name);
            wd_json_number(json, "theta", traffic->theta);
            wd_json_end(json);
        }
    }
    wd_json_end(json);
}

/* Adds those rows of the table of settings that apply to this kind of result. */
static void print_settings(wd_json *json, const wd_result *result) {
    unsigned use = result->verified ? WD_SETTING_IN_VERIFIED_SUMMARY : WD_SETTING_IN_SOLVED_SUMMARY;
    wd_json_begin(json, "settings");
    for (const wd_setting *setting = WD_SETTINGS; setting < WD_SETTINGS + WD_SETTING_COUNT;
         setting++) {
        if (!(setting->uses & use)) {
            continue;
        }
        double value = wd_setting_get(setting, &result->settings);
        if (setting->type == WD_SETTING_CHOICE) {
            wd_json_text(json, setting->key, setting->choice_name((int)value));
        } else if (setting->type == WD_SETTING_FLAG) {
            wd_json_boolean(json, setting->key, value != 0);
        } else {
            wd_json_number(json, setting->key, value);
        }
    }
    wd_json_end(json);
}

/* Adds a file's path and checksum. Data that was built in memory has neither, and is left out. */
static void print_input(wd_json *json, const char *role, const wd_provenance *file) {
    if (file->path) {
        wd_json_file(json, role, file->path, file->sha256);
    }
}

/* Adds the files that were read along with another. A second of one role gets the suffix "_2", and
 * so on. */
static void print_side_files(wd_json *json, const wd_notes *notes) {
    for (size_t i = 0; i < notes->companions.count; i++) {
        const wd_companion *companion = &notes->companions.items[i];
        size_t earlier = 0;
        for (size_t at = 0; at < i; at++) {
            earlier += strcmp(notes->companions.items[at].role, companion->role) == 0;
        }
        char role[64];
        (void)snprintf(role, sizeof role, "%s_%zu", companion->role, earlier + 1);
        print_input(json, earlier > 0 ? role : companion->role, &companion->file);
    }
}

static void print_classes(wd_json *json, const wd_result *result) {
    wd_json_begin(json, "classes");
    for (size_t i = 0; i < result->scenario->classes.count; i++) {
        const wd_class *traffic = &result->scenario->classes.items[i];
        const wd_class_totals *totals = &result->solution.class_totals[i];
        wd_json_begin(json, traffic->name);
        wd_json_number(json, "pce", traffic->pce);
        wd_json_number(json, "toll_factor", wd_class_toll_factor(traffic, &result->settings));
        wd_json_number(json, "distance_factor",
                       wd_class_distance_factor(traffic, &result->settings));
        wd_json_number(json, "trips_assigned", totals->trips_assigned);
        wd_json_number(json, "total_cost", totals->total_cost);
        wd_json_number(json, "total_time", totals->total_time);
        wd_json_number(json, "vehicle_distance", totals->distance);
        wd_json_number(json, "toll_revenue", totals->toll_revenue);
        print_input(json, "demand", &traffic->demand->file);
        print_side_files(json, &traffic->demand->notes);
        wd_json_end(json);
    }
    wd_json_end(json);
}

void wd_print_count_fit(wd_json *json, const char *key, const wd_count_fit *fit) {
    wd_json_begin(json, key);
    wd_json_number(json, "count", (double)fit->count);
    wd_json_number(json, "geh_under_5", fit->geh_under_5);
    wd_json_number(json, "rmse_percent", fit->rmse_percent);
    wd_json_number(json, "slope", fit->slope);
    wd_json_number(json, "r_squared", fit->r_squared);
    wd_json_end(json);
}

/* Adds the members that a scenario has and a plain assignment lacks. The fingerprint offers the
 * result for reuse, so it is left out unless running the scenario's files would give the same. */
static void print_scenario(wd_json *json, const wd_result *result) {
    static const char *const FITS[WD_COUNT_KINDS] = {[WD_COUNT_OF_LINK] = "counts",
                                                     [WD_COUNT_OF_TURN] = "turn_counts",
                                                     [WD_COUNT_OF_SCREENLINE] =
                                                         "screenline_counts"};
    wd_json_text(json, "scenario", result->scenario->name);
    wd_json_text(json, "base", result->scenario->base_name);
    wd_json_text(json, "variant",
                 wd_scenario_variant_name(result->scenario, result->scenario->variant));
    if (wd_scenario_own_period(result->scenario)) {
        wd_json_text(json, "period", wd_scenario_own_period(result->scenario)->name);
    }
    if (!result->baseline && !wd_result_search(result) && !result->solution.unfinished &&
        result->unedited) {
        char fingerprint[WD_SHA256_TEXT_SIZE];
        wd_fingerprint(result->scenario, &result->settings, fingerprint);
        wd_json_text(json, "fingerprint", fingerprint);
    }
    wd_json_boolean(json, "warm_started", result->solution.summary.warm_started);
    print_classes(json, result);
    for (size_t kind = 0; kind < WD_COUNT_KINDS; kind++) {
        if (result->count_fits[kind].count > 0) {
            wd_print_count_fit(json, FITS[kind], &result->count_fits[kind]);
        }
    }
    if (result->estimation) {
        wd_print_estimation(json, result);
    }
}

void wd_print_search_members(wd_json *json, const wd_result *result) {
    const wd_search_summary *search = wd_result_search(result);
    wd_json_text(json, "status", wd_outcome_name(search->outcome));
    wd_json_number(json, "steps", (double)search->steps);
    wd_json_number(json, "solves", (double)search->solves);
    wd_json_number(json, "seconds", wd_round_seconds(search->seconds));
}

static void print_optimisation(wd_json *json, const wd_result *result) {
    const wd_optimisation *found = result->optimisation;
    wd_json_begin(json, "optimisation");
    wd_print_search_members(json, result);
    wd_json_number(json, "objective", found->objective);
    wd_json_number(json, "objective_before", found->objective_before);
    wd_json_number(json, "lower_bound", found->lower_bound);
    wd_json_boolean(json, "proved", found->proved);
    wd_json_number(json, "cost", found->cost);
    wd_json_number(json, "budget", found->budget);
    wd_json_begin_list(json, "projects");
    for (size_t i = 0; i < found->project_count; i++) {
        wd_json_text(json, NULL, found->projects[i]);
    }
    wd_json_end_list(json);
    wd_json_end(json);
}

/* Adds the input files, each under its role, such as "network". A scenario's demand files, and any
 * demand's side files, are listed with their classes instead. */
static void print_inputs(wd_json *json, const wd_result *result) {
    const wd_scenario *scenario = result->scenario;
    wd_json_begin(json, "inputs");
    print_input(json, "network", &result->network->file);
    if (!scenario->name) {
        print_input(json, "demand", &scenario->classes.items[0].demand->file);
    }
    print_side_files(json, &result->network->notes);
    for (size_t i = 0; i < scenario->files.count; i++) {
        char role[32];
        (void)snprintf(role, sizeof role, "file_%zu", i + 1);
        print_input(json, role, &scenario->files.items[i]);
    }
    wd_json_end(json);
}

/* Adds a file's reading options to an open list, each as "name=value". Leaves out those that are
 * also in `printed`, which may be NULL. */
static void print_options(wd_json *json, const wd_notes *notes, const wd_notes *printed) {
    for (int32_t i = 0; i < wd_ids_count(&notes->options); i++) {
        const char *option = wd_ids_text(&notes->options, i);
        if (!printed || wd_ids_find(&printed->options, wd_slice_of(option)) < 0) {
            wd_json_text(json, NULL, option);
        }
    }
}

static void print_assumptions(wd_json *json, const wd_notes *notes) {
    for (int32_t i = 0; i < wd_ids_count(&notes->assumptions); i++) {
        wd_json_text(json, NULL, wd_ids_text(&notes->assumptions, i));
    }
}

/* Adds the parts of the inputs that were not used. */
static void print_unread(wd_json *json, const wd_scenario *scenario) {
    wd_json_begin_list(json, "unread");
    const wd_unread *unread = NULL;
    for (size_t set = 0; (unread = wd_scenario_unread(scenario, set)); set++) {
        for (size_t i = 0; i < unread->entries.count; i++) {
            wd_unread_part part = wd_unread_at(unread, i);
            wd_json_unread(json, part.place, wd_unread_kind_name(part.kind),
                           wd_label_unread(part).text);
        }
    }
    wd_json_end_list(json);
}

/* Adds how the inputs were understood: the period, the units, the options, the defaults, and what
 * was not read. */
static void print_reading(wd_json *json, const wd_result *result) {
    const wd_scenario *scenario = result->scenario;
    wd_json_number(json, "period_hours", scenario->hours);
    wd_json_begin(json, "units");
    wd_json_text(json, "time", wd_network_time_unit(result->network));
    wd_json_text(json, "length", wd_network_length_unit(result->network));
    wd_json_text(json, "crs", result->network->crs);
    wd_json_end(json);
    wd_json_begin_list(json, "reading");
    print_options(json, &result->network->notes, NULL);
    if (!scenario->name) {
        print_options(json, &scenario->classes.items[0].demand->notes, &result->network->notes);
    }
    wd_json_end_list(json);
    wd_json_begin_list(json, "assumptions");
    print_assumptions(json, &result->network->notes);
    for (size_t i = 0; i < scenario->classes.count; i++) {
        print_assumptions(json, &scenario->classes.items[i].demand->notes);
    }
    for (size_t i = 0; !wd_result_search(result) && wd_scenario_undecided(scenario, i); i++) {
        wd_json_text(json, NULL, wd_scenario_undecided(scenario, i));
    }
    wd_json_end_list(json);
    print_unread(json, scenario);
}

void wd_print_summary_json(FILE *stream, const void *content) {
    const wd_result *result = ((const wd_summary_content *)content)->result;
    const wd_file_list *files = &((const wd_summary_content *)content)->further_files;
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    wd_json_text(&json, "status", wd_outcome_name(result->solution.summary.outcome));
    if (!result->verified) {
        wd_json_text(&json, "method",
                     result->baseline ? "glpk" : wd_method_name(result->settings.method));
        wd_json_number(&json, "iterations", (double)result->solution.summary.iterations);
    }
    print_figures(&json, &result->solution.summary);
    print_residuals(&json, result);
    wd_print_responses(&json, wd_scenario_responses(result->scenario));
    print_logit(&json, result->scenario);
    print_demand_models(&json, result);
    if (result->baseline) {
        wd_print_baseline_members(&json, result);
    }
    if (!isnan(result->solution.summary.proportionality)) {
        wd_json_number(&json, "proportionality", result->solution.summary.proportionality);
    }
    if (result->scenario->name) {
        print_scenario(&json, result);
    }
    if (result->optimisation) {
        print_optimisation(&json, result);
    }
    wd_json_text(&json, "version", wd_version());
    print_settings(&json, result);
    print_inputs(&json, result);
    if (!result->unedited) {
        wd_json_boolean(&json, "edited_in_memory", true);
    }
    print_reading(&json, result);
    wd_print_warnings(&json, &result->warnings);
    wd_json_begin(&json, "further_files");
    for (size_t i = 0; i < files->count; i++) {
        wd_json_number(&json, files->items[i].name, (double)files->items[i].size);
    }
    wd_json_end(&json);
    wd_json_end(&json);
}
