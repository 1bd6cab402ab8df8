#include "cli/wardrop/summary.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    LINKS_SHOWN = 5
};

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
    case WD_CONVERGED:
        return "converged";
    case WD_ITERATION_LIMIT:
        return "stopped early at the iteration limit; these are the best flows so far";
    case WD_TIME_LIMIT:
        return "stopped early at the time limit; these are the best flows so far";
    case WD_INTERRUPTED:
        return "interrupted; these are the best flows so far";
    case WD_STALLED:
        return "stalled: the gap no longer falls; these are the best flows found";
    case WD_NOT_CONVERGED:
        return "not converged: the flows balance, but their gap is not within the target";
    case WD_INFEASIBLE:
        return "infeasible: these flows do not carry these trips";
    }
    return "unknown";
}

void cli_print_figures(const wd_result *result) {
    const wd_summary *summary = wd_result_summary(result);
    const wd_settings *settings = wd_result_settings(result);
    cli_print_row("Status", "%s", describe(summary->outcome));
    cli_print_row("Relative gap", "%.3g (target %g); average excess cost %.3g",
                  summary->relative_gap, settings->gap, summary->average_excess_cost);
    cli_print_row("Objective", "%.15g (%s)", summary->objective,
                  settings->objective == WD_OBJECTIVE_USER ? "user equilibrium" : "system optimum");
    cli_print_row("Total time", "%.12g", summary->total_time);
    cli_print_row("Total cost", "%.12g (toll factor %g, distance factor %g)", summary->total_cost,
                  settings->toll_factor, settings->distance_factor);
    cli_print_row("Trips", "%.10g read, %.10g intrazonal, %.10g unreachable, %.10g assigned",
                  summary->trips_read, summary->trips_intrazonal, summary->trips_unreachable,
                  summary->trips_assigned);
}

static double load_of(const wd_result *result, size_t link) {
    return wd_result_link(result, link)->volume_capacity_ratio;
}

/* Fills `top` from the highest load down, and returns how many it found. */
static size_t rank_links(const wd_result *result, size_t top[LINKS_SHOWN + 1]) {
    size_t count = 0;
    for (size_t link = 0; wd_result_link(result, link); link++) {
        if (load_of(result, link) > 0) {
            size_t place = count;
            for (; place > 0 && load_of(result, top[place - 1]) < load_of(result, link); place--) {
                top[place] = top[place - 1];
            }
            top[place] = link;
            count += count < LINKS_SHOWN;
        }
    }
    return count;
}

void cli_print_most_loaded_links(const wd_network *network, const wd_result *result) {
    size_t top[LINKS_SHOWN + 1] = {0};
    size_t count = rank_links(result, top);
    if (count > 0) {
        printf("\nMost loaded links\n%8s %10s %10s %12s %10s %15s\n", "link", "from", "to", "flow",
               "time", "flow/capacity");
    }
    for (size_t i = 0; i < count; i++) {
        const wd_link_result *link = wd_result_link(result, top[i]);
        printf("%8s %10s %10s %12.2f %10.4g %15.2f\n", wd_network_link_id(network, top[i]),
               wd_network_link_from(network, top[i]), wd_network_link_to(network, top[i]),
               link->flow, link->time, link->volume_capacity_ratio);
    }
}
