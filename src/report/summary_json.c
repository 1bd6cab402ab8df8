#include <math.h>

#include "assign/result.h"
#include "report/printers.h"
#include "text/json.h"
#include "wardrop.h"

/* Rises only if a key changes its meaning. New keys do not raise it. */
enum {
    FORMAT_VERSION = 1
};

static void print_figures(wd_json *json, const wd_summary *summary) {
    wd_json_number(json, "relative_gap", summary->relative_gap);
    wd_json_number(json, "average_excess_cost", summary->average_excess_cost);
    wd_json_number(json, "objective", summary->objective);
    wd_json_number(json, "total_cost", summary->total_cost);
    wd_json_number(json, "total_time", summary->total_time);
    wd_json_begin(json, "trips");
    wd_json_number(json, "read", summary->trips_read);
    wd_json_number(json, "intrazonal", summary->trips_intrazonal);
    wd_json_number(json, "unreachable", summary->trips_unreachable);
    wd_json_number(json, "assigned", summary->trips_assigned);
    wd_json_end(json);
    wd_json_begin(json, "conservation");
    wd_json_number(json, "largest_imbalance", summary->imbalance);
    wd_json_text(json, "node_id", summary->imbalance_node);
    wd_json_end(json);
    wd_json_number(json, "seconds", round(summary->seconds * 1e6) / 1e6);
}

static void print_settings(wd_json *json, const wd_result *result) {
    const wd_settings *settings = &result->settings;
    wd_json_begin(json, "settings");
    wd_json_text(json, "objective", wd_objective_name(settings->objective));
    wd_json_number(json, "toll_factor", settings->toll_factor);
    wd_json_number(json, "distance_factor", settings->distance_factor);
    wd_json_boolean(json, "drop_unreachable", settings->drop_unreachable);
    wd_json_number(json, "gap", settings->gap);
    wd_json_text(json, "oracle", wd_oracle_name(settings->oracle));
    if (!result->verified) {
        wd_json_text(json, "method", wd_method_name(settings->method));
        wd_json_number(json, "threads", (double)settings->threads);
        wd_json_number(json, "max_iterations", (double)settings->max_iterations);
        wd_json_number(json, "time_limit", settings->time_limit);
    } else {
        wd_json_number(json, "rounding", settings->flow_rounding);
    }
    wd_json_end(json);
}

static void print_input(wd_json *json, const char *role, const wd_provenance *file) {
    if (file->path) {
        wd_json_begin(json, role);
        wd_json_text(json, "path", file->path);
        wd_json_text(json, "sha256", file->sha256);
        wd_json_end(json);
    }
}

void wd_print_summary_json(FILE *stream, const void *subject) {
    const wd_result *result = subject;
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    wd_json_text(&json, "status", wd_outcome_name(result->summary.outcome));
    if (!result->verified) {
        wd_json_text(&json, "method", wd_method_name(result->settings.method));
        wd_json_number(&json, "iterations", (double)result->summary.iterations);
    }
    print_figures(&json, &result->summary);
    wd_json_text(&json, "version", wd_version());
    print_settings(&json, result);
    wd_json_begin(&json, "inputs");
    print_input(&json, "network", &result->network->file);
    print_input(&json, "demand", &result->demand->file);
    print_input(&json, "nodes", &result->network->node_file);
    wd_json_end(&json);
    wd_json_end(&json);
}
