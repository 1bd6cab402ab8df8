/* The object "estimation" of summary.json, which docs/estimation.md describes. */
#include "analysis/result.h"
#include "results/summary_json.h"

static void print_fits(wd_json *json, const char *key, const wd_count_fit *before,
                       const wd_count_fit *after) {
    if (before) {
        wd_json_begin(json, key);
        wd_print_count_fit(json, "before", before);
        wd_print_count_fit(json, "after", after);
        wd_json_end(json);
    }
}

static void print_change(wd_json *json, const char *key, const wd_trip_change *change) {
    wd_json_begin(json, key);
    wd_json_number(json, "slope", change->slope);
    wd_json_number(json, "intercept", change->intercept);
    wd_json_number(json, "r_squared", change->r_squared);
    wd_json_number(json, "min_slope", change->min_slope);
    wd_json_number(json, "max_slope", change->max_slope);
    wd_json_number(json, "min_r_squared", change->min_r_squared);
    wd_json_boolean(json, "within_limits", change->within_limits);
    wd_json_end(json);
}

static void print_lengths(wd_json *json, const wd_estimation *estimation) {
    wd_json_begin(json, "trip_length");
    wd_json_text(json, "measure", estimation->lengths_are_times ? "time" : "distance");
    wd_json_number(json, "mean_before", estimation->mean_length_before);
    wd_json_number(json, "mean_after", estimation->mean_length_after);
    wd_json_number(json, "deviation_before", estimation->length_deviation_before);
    wd_json_number(json, "deviation_after", estimation->length_deviation_after);
    wd_json_number(json, "max_change", estimation->max_length_change);
    wd_json_boolean(json, "within_limits", estimation->lengths_within_limits);
    wd_json_end(json);
}

static void print_settings(wd_json *json, const wd_estimate_settings *settings) {
    wd_json_begin(json, "settings");
    wd_json_number(json, "fit", settings->fit);
    wd_json_number(json, "min_cell", settings->min_cell);
    wd_json_number(json, "max_cell", settings->max_cell);
    wd_json_number(json, "min_trip_end", settings->min_trip_end);
    wd_json_number(json, "max_trip_end", settings->max_trip_end);
    wd_json_number(json, "holdout", settings->holdout);
    wd_json_number(json, "seed", (double)settings->seed);
    wd_json_end(json);
}

void wd_print_estimation(wd_json *json, const wd_result *result) {
    const wd_estimation *estimation = result->estimation;
    wd_json_begin(json, "estimation");
    wd_print_search_members(json, result);
    print_fits(json, "used", estimation->used_before, estimation->used_after);
    print_fits(json, "held_out", estimation->held_out_before, estimation->held_out_after);
    wd_json_number(json, "trips_before", estimation->trips_before);
    wd_json_number(json, "trips_after", estimation->trips_after);
    print_change(json, "cells", estimation->cells);
    print_change(json, "origins", estimation->origins);
    print_change(json, "destinations", estimation->destinations);
    print_lengths(json, estimation);
    print_settings(json, &result->scenario->estimate);
    wd_json_end(json);
}
