/* Figures are rounded for reading here. Scripts use --json, which has them in full. */
#include "cli/wardrop/summary.h"

#include "analysis/result.h"
#include "cli/wardrop/groups.h"
#include "model/responses.h"
#include "support/text/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void cli_print_row(const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%-14s", label);
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

static const char *describe(wd_outcome outcome) {
    switch (outcome) {
    case WD_OUTCOME_CONVERGED:
        return "converged";
    case WD_OUTCOME_ITERATION_LIMIT:
        return "stopped early at the iteration limit; these are the best flows so far";
    case WD_OUTCOME_TIME_LIMIT:
        return "stopped early at the time limit; these are the best flows so far";
    case WD_OUTCOME_INTERRUPTED:
        return "interrupted; these are the best flows so far";
    case WD_OUTCOME_STALLED:
        return "stalled: the gap no longer falls; these are the best flows found";
    case WD_OUTCOME_NOT_CONVERGED:
        return "not converged: the flows balance, but their gap is not within the target";
    case WD_OUTCOME_INFEASIBLE:
        return "infeasible: these flows do not carry these trips";
    }
    return "unknown";
}

static void print_residuals(const wd_result *result) {
    const wd_residual *residual = NULL;
    for (size_t i = 0; (residual = wd_result_residual(result, i)); i++) {
        cli_print_row("Residual", "%s %.3g (target %g) after %zu update%s", residual->name,
                      residual->value, wd_result_settings(result)->gap, residual->step,
                      residual->step == 1 ? "" : "s");
    }
}

static void print_demand_models(const wd_result *result) {
    const wd_realised_trips *realised = &result->solution.realised;
    for (size_t i = 0; i < realised->classes.count; i++) {
        const wd_realised_class *trips = &realised->classes.items[i];
        const char *name = wd_scenario_class_name(result->scenario, trips->class_index);
        cli_print_row("Response", "%s: %.10g trips before, %.10g after", name, trips->total_before,
                      trips->total_after);
        if (!isnan(trips->mean_cost)) {
            /* All of beta's digits, since a scheme needs the very same. */
            cli_print_row("Distribution", "%s: a mean cost of %.6g at beta %s", name,
                          trips->mean_cost, wd_format_number(trips->beta).text);
        }
    }
}

void cli_print_figures(const wd_result *result, bool has_classes) {
    const wd_summary *summary = wd_result_summary(result);
    const wd_settings *settings = wd_result_settings(result);
    cli_print_row("Status", "%s", describe(summary->outcome));
    bool has_logit = wd_scenario_responses(result->scenario) & WD_RESPONSE_LOGIT;
    if (has_logit) {
        cli_print_row("Relative gap", "%.3g (not 0 under logit); average excess cost %.3g",
                      summary->relative_gap, summary->average_excess_cost);
    } else {
        cli_print_row("Relative gap", "%.3g (target %g); average excess cost %.3g",
                      summary->relative_gap, settings->gap, summary->average_excess_cost);
    }
    print_residuals(result);
    if (isnan(summary->objective)) {
        cli_print_row("Objective", "none, as junctions give way; there may be other equilibria");
    } else if (has_logit) {
        cli_print_row("Objective", "%.15g (Beckmann's, which logit does not minimise)",
                      summary->objective);
    } else {
        cli_print_row("Objective", "%.15g (%s)", summary->objective,
                      settings->objective == WD_OBJECTIVE_USER ? "user equilibrium"
                                                               : "system optimum");
    }
    cli_print_row("Total time", "%.12g", summary->total_time);
    if (has_classes) {
        cli_print_row("Total cost", "%.12g (toll revenue %.12g)", summary->total_cost,
                      summary->toll_revenue);
    } else {
        cli_print_row("Total cost", "%.12g (toll factor %g, distance factor %g)",
                      summary->total_cost, settings->toll_factor, settings->distance_factor);
    }
    if (summary->trips_other_mode + summary->trips_outside_window + summary->trips_not_understood >
        0) {
        cli_print_row(
            "Left out",
            "of %.10g trips: %.10g of another mode, %.10g outside the window, %.10g not understood",
            summary->trips_in_files, summary->trips_other_mode, summary->trips_outside_window,
            summary->trips_not_understood);
    }
    cli_print_row("Trips", "%.10g read, %.10g intrazonal, %.10g unreachable, %.10g assigned",
                  summary->trips_read, summary->trips_intrazonal, summary->trips_unreachable,
                  summary->trips_assigned);
    print_demand_models(result);
}

static double volume_capacity_ratio_of(const void *result, size_t link) {
    return wd_result_link(result, link)->volume_capacity_ratio;
}

size_t cli_rank_links(double (*size_of)(const void *subject, size_t link), const void *subject,
                      size_t link_count, size_t top[CLI_LINKS_SHOWN + 1]) {
    size_t count = 0;
    for (size_t link = 0; link < link_count; link++) {
        if (size_of(subject, link) > 0) {
            size_t place = count;
            for (; place > 0 && size_of(subject, top[place - 1]) < size_of(subject, link);
                 place--) {
                top[place] = top[place - 1];
            }
            top[place] = link;
            count += count < CLI_LINKS_SHOWN;
        }
    }
    return count;
}

static void print_most_loaded_links(const wd_network *network, const wd_result *result) {
    size_t top[CLI_LINKS_SHOWN + 1] = {0};
    size_t count =
        cli_rank_links(volume_capacity_ratio_of, result, wd_network_link_count(network), top);
    if (count > 0) {
        printf("\nMost loaded links\n%-16s %10s %10s %12s %10s %15s\n", "link", "from", "to",
               "flow", "time", "flow/capacity");
    }
    for (size_t i = 0; i < count; i++) {
        const wd_link_result *link = wd_result_link(result, top[i]);
        printf("%-16s %10s %10s %12.2f %10.4g %15.2f\n", wd_network_link_id(network, top[i]),
               wd_network_link_from(network, top[i]), wd_network_link_to(network, top[i]),
               link->flow, link->time, link->volume_capacity_ratio);
    }
}

static double saving_of(const void *per_capacity, size_t link) {
    return -((const double *)per_capacity)[link];
}

static double harm_of(const void *per_capacity, size_t link) {
    return ((const double *)per_capacity)[link];
}

/* Lists the links whose capacity does most to total time, in one direction. */
static void print_sensitive_links(const wd_result *result, const char *title,
                                  double (*size_of)(const void *per_capacity, size_t link)) {
    const wd_network *network = result->network;
    const double *per_capacity = result->sensitivity.per_capacity;
    size_t top[CLI_LINKS_SHOWN + 1] = {0};
    size_t count = cli_rank_links(size_of, per_capacity, wd_network_link_count(network), top);
    if (count > 0) {
        printf("\n%s\n%-16s %10s %10s %39s\n", title, "link", "from", "to",
               "total time per unit of capacity");
    }
    for (size_t i = 0; i < count; i++) {
        printf("%-16s %10s %10s %+39.6g\n", wd_network_link_id(network, top[i]),
               wd_network_link_from(network, top[i]), wd_network_link_to(network, top[i]),
               per_capacity[top[i]]);
    }
}

static void print_sensitivity(const wd_result *result) {
    size_t one_sided = result->sensitivity.one_sided_links;
    print_sensitive_links(result, "Where widening helps most", saving_of);
    print_sensitive_links(result, "Where widening does harm", harm_of);
    if (one_sided > 0) {
        printf("\nA derivative is one-sided at %zu link%s, which one_sided.csv lists.\n", one_sided,
               one_sided == 1 ? "" : "s");
    }
}

static const char *or_unstated(const char *unit) {
    return unit ? unit : "the file's own unit";
}

static void print_count_fits(const wd_result *result) {
    static const char *const LABELS[WD_COUNT_KINDS] = {[WD_COUNT_OF_LINK] = "Counts",
                                                       [WD_COUNT_OF_TURN] = "Turn counts",
                                                       [WD_COUNT_OF_SCREENLINE] = "Screenlines"};
    for (size_t kind = 0; kind < WD_COUNT_KINDS; kind++) {
        const wd_count_fit *fit = &result->count_fits[kind];
        if (fit->count > 0) {
            cli_print_row(LABELS[kind], "%zu, of which %.0f%% have a GEH under 5", fit->count,
                          100 * fit->geh_under_5);
        }
        if (fit->count > 0 && !isnan(fit->r_squared)) {
            cli_print_row("Fit", "RMSE %.1f%%, slope %.3f, R² %.3f", fit->rmse_percent, fit->slope,
                          fit->r_squared);
        }
    }
}

void cli_print_solve(const wd_network *network, const wd_result *result, bool has_classes) {
    const wd_summary *summary = wd_result_summary(result);
    const wd_settings *settings = wd_result_settings(result);
    cli_print_figures(result, has_classes);
    cli_print_row("Network", "%zu nodes, %zu links", wd_network_node_count(network),
                  wd_network_link_count(network));
    if (wd_network_time_unit(network) || wd_network_length_unit(network)) {
        cli_print_row("Units", "times in %s, lengths in %s",
                      or_unstated(wd_network_time_unit(network)),
                      or_unstated(wd_network_length_unit(network)));
    }
    cli_print_row("Method", "%s on the %s oracle: %zu iteration%s in %.3f s%s",
                  wd_method_name(settings->method), wd_oracle_name(settings->oracle),
                  summary->iterations, summary->iterations == 1 ? "" : "s", summary->seconds,
                  summary->warm_started ? ", from a warm start" : "");
    if (!isnan(summary->proportionality)) {
        cli_print_row("Proportional", "to within a flow of %.2g on any link",
                      summary->proportionality);
    }
    print_count_fits(result);
    print_most_loaded_links(network, result);
    if (result->sensitivity.per_capacity) {
        print_sensitivity(result);
    }
    cli_print_groups(&result->groups);
}
