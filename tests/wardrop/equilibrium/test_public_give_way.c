/* Terrassa and Hessen with their junction costs. The times are worked out anew from the flows, and
 * wd_verify judges the flows under those as constants. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/network.h"

typedef struct {
    const char *name;
    double hours;
    double minor_capacity; /* stands for that of every link that gives way */
    double total_time;     /* found by shifting flow between routes, with another program */
} city;

static bool gives_way(const wd_network *network, const wd_link *link) {
    return strcmp(wd_ids_text(&network->type_ids, link->type), "0") == 0;
}

static void freeze_times(wd_network *network, const double *flows, city given) {
    double *ratios = calloc(network->nodes.count, sizeof *ratios);
    REQUIRE(ratios);
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        ratios[link->to] += gives_way(network, link) ? 0 : flows[i] / link->delay.capacity;
    }
    for (size_t i = 0; i < network->links.count; i++) {
        wd_link *link = &network->links.items[i];
        wd_delay *delay = &link->delay;
        double load = (flows[i] / given.minor_capacity + ratios[link->to]) / given.hours;
        double ratio = flows[i] / (given.hours * delay->capacity);
        delay->free_time += gives_way(network, link)
                                ? log1p(exp(0.8 * (load - 1))) / 0.2
                                : delay->free_time * delay->a * pow(ratio, delay->b);
        delay->a = 0;
    }
    free(ratios);
}

static void check_city(city given) {
    const char *stem = format_text("tntp/%s-Asymmetric/%s-Asym", given.name, given.name);
    const char *network = public_file(format_text("%s_net.tntp", stem));
    const char *trips = public_file(format_text("%s_trips.tntp", stem));
    write_text(
        "city.xml",
        format_text(
            "<scenario><network file='%s'/><class name='car' demand='%s'/>"
            "<period hours='%g'/><solver gap='1e-9'/><give-way where='type == 0' to='type == 1' "
            "formula='time + log(1 + exp(0.8 * (flow / (%g * period_hours) + opposing_ratio - 1))) "
            "/ 0.2'/></scenario>",
            network, trips, given.hours, given.minor_capacity));
    plan self = plan_read("city.xml");
    CHECK_NEAR(plan_solve(self, NULL)->total_time / given.total_time, 1, 1e-7);
    study *judge = study_of_files(network, trips);
    double *flows = calloc(judge->network->links.count, sizeof *flows);
    REQUIRE(flows);
    for (size_t i = 0; i < judge->network->links.count; i++) {
        flows[i] = study_flow(self.study, i);
    }
    freeze_times(judge->network, flows, given);
    const wd_summary *verdict = study_verify(judge, flows);
    CHECK_NEAR(verdict->relative_gap, 0, 1.01e-9);
    CHECK_AT_MOST(verdict->imbalance, 1e-4);
    free(flows);
    study_destroy(judge);
    plan_destroy(self);
}

static void terrassa_reaches_its_true_gap(void) {
    check_city((city){"Terrassa", 5, 4000, 1532980951.22});
}

static void hessen_reaches_its_true_gap(void) {
    check_city((city){"Hessen", 21.5, 25000, 5.7975224e9});
}

TESTS(TEST(terrassa_reaches_its_true_gap), TEST(hessen_reaches_its_true_gap));
