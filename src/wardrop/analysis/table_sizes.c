/* The rows of the skims are known in advance. Those of selected links depend on the routes, so
 * their number is only a guess. */
#include "analysis/table_sizes.h"

#include <math.h>

#include "model/skim_choice.h"
#include "support/log.h"

static const double HUGE_BYTES = 500e6;

/* The usual length of a cell, with its comma. */
static const double PER_KEY = 4;
static const double PER_NUMBER = 14;

static double count_zones(const wd_scenario *scenario) {
    double count = 0;
    for (int32_t node = 0; node < wd_ids_count(&scenario->network->node_ids); node++) {
        count += wd_scenario_is_zone(scenario, node);
    }
    return count;
}

static void warn_of_skims(const wd_scenario *scenario, wd_log *log) {
    double zones = count_zones(scenario);
    double rows = zones * zones * (double)scenario->classes.count;
    double bytes = rows * (3 * PER_KEY + (double)wd_wanted_skims(scenario).count * PER_NUMBER);
    if (bytes > HUGE_BYTES) {
        wd_warn(log, WD_NOWHERE,
                "skims.csv will have %.0f million rows and take about %.1f GB; <skims "
                "formats=\"omx\"/> leaves it out, and measures=\"cost time\" asks for fewer skims",
                rows / 1e6, bytes / 1e9);
    }
}

/* Roads are nearly planar, so a route takes about sqrt(n) of n links, and the mean link serves one
 * OD pair in sqrt(n). Those that are selected tend to be busier, and are taken to serve two. */
static double guess_share_of_users(const wd_scenario *scenario, size_t link_count) {
    return fmin(1, 2 * (double)link_count / sqrt((double)scenario->network->links.count));
}

/* `shares` is the sum over the selections of the share of OD pairs that use each. */
static void warn_of_users(const wd_scenario *scenario, double shares, const char *file,
                          const char *remedy, wd_log *log) {
    double od_pairs = 0;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        od_pairs += (double)wd_demand_entry_count(scenario->classes.items[i].demand);
    }
    double bytes = shares * od_pairs * (4 * PER_KEY + PER_NUMBER);
    if (bytes > HUGE_BYTES) {
        wd_warn(log, WD_NOWHERE, "with so many selections, %s may take about %.1f GB; %s", file,
                bytes / 1e9, remedy);
    }
}

void wd_warn_of_huge_tables(const wd_scenario *scenario, wd_log *log) {
    if (wd_wants_skims_as(scenario, WD_SKIMS_AS_CSV)) {
        warn_of_skims(scenario, log);
    }
    warn_of_users(
        scenario, (double)scenario->selected_links.count * guess_share_of_users(scenario, 1),
        "select_link_trips.csv", "select fewer links, or join them by <select set=\"NAME\">", log);
    double shares = 0;
    for (size_t i = 0; i < scenario->link_sets.count; i++) {
        const wd_link_set *set = &scenario->link_sets.items[i];
        shares += guess_share_of_users(scenario, set->needs_all ? 1 : set->links.count);
    }
    warn_of_users(scenario, shares, "select_set_trips.csv", "ask for fewer sets", log);
}
