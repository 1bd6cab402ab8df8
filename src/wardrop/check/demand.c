/* A demand's totals, the trips that have no route, and the models that a run would refuse. */
#include <stdio.h>

#include "analysis/counts/conflicts.h"
#include "analysis/gradient.h"
#include "analysis/result.h"
#include "check/findings.h"
#include "demand/response.h"
#include "equilibrium/opposition.h"
#include "model/responses.h"

enum {
    ZONES_NAMED = 5
};

/* Adds what became of the file's trips, unless all were taken as they stand. */
static void add_account(wd_findings *findings, const wd_demand *demand) {
    wd_trip_account account = wd_demand_account(demand);
    const wd_figure parts[] = {{"trips_other_mode", account.other_mode},
                               {"trips_outside_window", account.outside_window},
                               {"trips_not_understood", account.not_understood}};
    if (account.in_file != wd_demand_total(demand) || account.adjustment != 0) {
        wd_add_figure(findings, "trips_in_file", account.in_file);
    }
    for (size_t i = 0; i < WD_COUNT(parts); i++) {
        if (parts[i].value > 0) {
            wd_add_figure(findings, parts[i].name, parts[i].value);
        }
    }
}

void wd_inspect_demand(wd_findings *findings, const wd_demand *demand) {
    wd_sum intrazonal = {0};
    size_t entries = 0;
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        wd_sum_add(&intrazonal, entry.origin == entry.destination ? entry.trips : 0);
        entries += entry.trips > 0;
    }
    wd_add_figure(findings, "trips", wd_demand_total(demand));
    add_account(findings, demand);
    wd_add_figure(findings, "intrazonal_trips", wd_sum_value(intrazonal));
    wd_add_figure(findings, "zones_used", wd_ids_count(&demand->zone_ids));
    wd_add_figure(findings, "entries_with_trips", (double)entries);
    if (demand->hours > 0) {
        wd_add_figure(findings, "period_hours", demand->hours);
    }
    wd_add_figures(findings, &demand->notes, 0);
    wd_add_assumptions(findings, &demand->notes);
    wd_add_unread(findings, &demand->notes.unread, 0);
    if (entries == 0) {
        wd_warn(findings->log, WD_NOWHERE, "there are no trips in it");
    }
}

/* Warns of the trips without a route, and names the zones with most of them. It zeroes the named
 * zones in trips->unreachable_by_zone, to find the next. */
static void name_cut_off_zones(wd_findings *findings, const wd_class *traffic,
                               wd_trip_table *trips) {
    const wd_ids *zones = &traffic->demand->zone_ids;
    char list[600] = "";
    size_t count = 0;
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        count += trips->unreachable_by_zone[zone] > 0;
    }
    for (size_t named = 0; named < count && named < ZONES_NAMED; named++) {
        int32_t worst = 0;
        for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
            worst =
                trips->unreachable_by_zone[zone] > trips->unreachable_by_zone[worst] ? zone : worst;
        }
        size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%.60s (%.10g)", used > 0 ? ", " : "",
                       wd_ids_text(zones, worst), trips->unreachable_by_zone[worst]);
        trips->unreachable_by_zone[worst] = 0;
    }
    wd_warn(findings->log, WD_NOWHERE,
            "%.10g trips of the class '%s' have no route, and assigning them needs "
            "--drop-unreachable; they are from or to %zu zones, most of all: %s",
            trips->unreachable, traffic->name, count, list);
}

static void report(wd_findings *findings, const wd_problem *problem) {
    double unreachable = 0;
    size_t repeated = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        wd_trip_table *trips = &problem->classes[i].trips;
        const wd_class *traffic = &problem->scenario->classes.items[i];
        unreachable += trips->unreachable;
        repeated += traffic->demand->repeats_pairs ? 0 : trips->repeated;
        wd_warn_of_zone_counts(problem->scenario->network, traffic->demand, findings->log);
        if (trips->unreachable > 0) {
            name_cut_off_zones(findings, traffic, trips);
        }
    }
    wd_add_figure(findings, "unreachable_trips", unreachable);
    if (repeated > 0) {
        wd_warn(findings->log, WD_NOWHERE, "OD pairs that appear again: %zu; their trips are added",
                repeated);
    }
}

static wd_status inspect_problem(wd_findings *findings, wd_result *result,
                                 const wd_problem *problem) {
    wd_log *log = findings->log;
    report(findings, problem);
    wd_warn_of_mismatches(problem, log);
    wd_compare_with_stated_classes(result->scenario, &result->settings, log);
    WD_TRY(wd_add_count_conflicts(&result->tables, problem, &result->settings, log));
    WD_TRY(wd_check_responses(result->scenario, &result->settings, log));
    if (result->settings.sensitivity) {
        WD_TRY(wd_check_differentiable(result->scenario, &result->settings, log));
    }
    return wd_check_demand_models(problem, log);
}

wd_status wd_inspect_reach(wd_findings *findings, const wd_scenario *scenario,
                           const wd_network *network, const wd_demand *demand) {
    wd_result *result = NULL;
    wd_problem problem = {0};
    wd_log *quiet = wd_log_create(NULL, NULL);
    wd_status status = WD_ERROR_MEMORY;
    if (!quiet) {
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(wd_result_create(scenario, network, demand,
                                        scenario ? scenario->settings : NULL, &result, quiet));
    result->settings.drop_unreachable = true;
    WD_TRY_OR_CLEAN_UP(wd_problem_build(&problem, result->scenario, &result->settings, quiet));
cleanup:
    if (status == WD_OK) {
        status = inspect_problem(findings, result, &problem);
    } else {
        wd_record_error(findings->log, WD_NOWHERE, "%s", wd_log_error(quiet));
    }
    wd_problem_release(&problem);
    wd_result_destroy(result);
    wd_log_destroy(quiet);
    return status;
}
