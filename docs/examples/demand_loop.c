/* Two roads from home to work, and a demand that falls as the trip gets dearer. Each round changes
 * the trips and solves again from the routes of the round before. */
#include <stdio.h>
#include <wardrop.h>

static bool build_roads(wd_network *roads, wd_log *log) {
    const double linear[] = {1, 1}; /* BPR's a and b */
    return wd_network_add_node(roads, "home", WD_NODE_ZONE, 0, 0, log) == WD_OK &&
           wd_network_add_node(roads, "work", WD_NODE_ZONE, 10, 0, log) == WD_OK &&
           wd_network_add_link(roads, "motorway", "home", "work", 10, 1000, log) == WD_OK &&
           wd_network_add_link(roads, "old road", "home", "work", 20, 2000, log) == WD_OK &&
           wd_network_set_delay(roads, 0, WD_DELAY_BPR, linear, 2, log) == WD_OK &&
           wd_network_set_delay(roads, 1, WD_DELAY_BPR, linear, 2, log) == WD_OK;
}

static bool build_study(wd_scenario **study, wd_log *log) {
    wd_network *roads = wd_network_create();
    if (!roads || wd_scenario_create("elastic", roads, study, log) != WD_OK) {
        return false;
    }
    wd_demand *cars = wd_demand_create();
    return cars && wd_scenario_add_class(*study, "car", cars, log) == WD_OK &&
           build_roads(roads, log) && wd_scenario_edit(*study, "<skims/>", log) == WD_OK;
}

static bool settle(wd_scenario *study, wd_result **result, wd_log *log) {
    double trips = 1500;
    double cost = 0;
    for (int round = 0; round < 30; round++) {
        wd_result *next = NULL;
        if (wd_demand_set_trips(wd_scenario_demand(study, 0), "home", "work", trips, log) !=
                WD_OK ||
            wd_scenario_run_from(study, *result, &next, log) != WD_OK) {
            return false;
        }
        wd_result_destroy(*result);
        *result = next;
        cost = wd_result_skim(next, 0, WD_SKIM_COST, "home", "work");
        trips = 6000 - 100 * cost;
    }
    printf("%.0f trips of %.1f minutes, %.0f by motorway\n", trips, cost,
           wd_result_link(*result, 0)->flow);
    return true;
}

int main(void) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_scenario *study = NULL;
    wd_result *result = NULL;
    bool done = build_study(&study, log) && settle(study, &result, log);
    if (!done) {
        fprintf(stderr, "failed: %s\n", wd_log_error(log));
    }
    wd_result_destroy(result);
    wd_scenario_destroy(study);
    wd_log_destroy(log);
    return done ? 0 : 1;
}
