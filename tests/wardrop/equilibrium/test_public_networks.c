/* The public test networks, against published or independently confirmed objectives. */
#include <stdlib.h>

#include <string.h>

#include "helpers/files.h"
#include "helpers/judge.h"
#include "helpers/test.h"

typedef struct {
    const char *stem; /* under tntp/ */
    double toll_factor;
    double distance_factor;
    double objective;
} reference;

static const reference SIOUX_FALLS = {"SiouxFalls/SiouxFalls", 0, 0, 4231335.28710744};
static const reference ANAHEIM = {"Anaheim/Anaheim", 0, 0, 1286032.17109603};
static const reference BARCELONA = {"Barcelona/Barcelona", 0, 0, 1265654.92203177};
static const reference WINNIPEG = {"Winnipeg/Winnipeg", 0, 0, 827911.494629963};
static const reference CHICAGO = {"Chicago-Sketch/ChicagoSketch", 0.02, 0.04, 17313018.7387477};

static const char *file_of(reference network, const char *kind) {
    return public_file(format_text("tntp/%s_%s.tntp", network.stem, kind));
}

static study *load(reference network) {
    test_context("%s", network.stem);
    study *self = study_of_files(file_of(network, "net"), file_of(network, "trips"));
    self->settings->toll_factor = network.toll_factor;
    self->settings->distance_factor = network.distance_factor;
    CHECK_TEXT(self->warnings, "");
    return self;
}

static double check_reaches(study *self, double gap) {
    self->settings->gap = gap;
    const wd_summary *summary = study_assign(self);
    CHECK(summary->outcome == WD_OUTCOME_CONVERGED);
    CHECK_AT_MOST(judge_result(self), gap + 2e-14);
    return summary->objective;
}

static void check_solved(reference network) {
    study *self = load(network);
    CHECK_NEAR(check_reaches(self, 1e-12), network.objective, 1e-10 * network.objective);
    study_destroy(self);
}

static void networks_reach_their_objectives(void) {
    check_solved((reference){"Braess-Example/Braess", 0, 0, 386.00000008});
    check_solved(SIOUX_FALLS);
    check_solved((reference){"Eastern-Massachusetts/EMA", 0, 0, 26160.3459229});
    check_solved((reference){"Berlin-Friedrichshain/friedrichshain-center", 0, 0, 618038.880728});
    check_solved(ANAHEIM);
    check_solved(BARCELONA);
    check_solved(WINNIPEG);
    check_solved(CHICAGO);
    check_solved((reference){"Terrassa-Asymmetric/Terrassa-Asym", 0, 0, 2994335614.8468});
    check_solved((reference){"Hessen-Asymmetric/Hessen-Asym", 0, 0, 107973179461.78});
}

static void large_networks_reach_their_objectives(void) {
    check_solved((reference){"Berlin-Center/berlin-center", 0, 0, 20817213.1986105});
#ifndef __SANITIZE_ADDRESS__ /* these take minutes under the sanitizers, and no other path */
    check_solved((reference){"Austin-SDB/Austin_sdb", 0, 0, 12950559.3565275});
    check_solved((reference){"Philadelphia/Philadelphia", 0.055, 0, 273249724.54908});
#endif
}

static void free_two_way_connectors_do_not_trap_the_search(void) {
    study *self = load((reference){.stem = CHICAGO.stem});
    (void)check_reaches(self, 1e-12);
    study_destroy(self);
}

static void every_method_converges_on_both_oracles(void) {
    const reference networks[] = {SIOUX_FALLS, ANAHEIM};
    for (size_t i = 0; i < COUNT(networks); i++) {
        study *self = load(networks[i]);
        for (int variant = 0; variant < METHOD_COUNT * ORACLE_COUNT; variant++) {
            self->settings->method = (wd_method)(variant / ORACLE_COUNT);
            self->settings->oracle = (wd_oracle)(variant % ORACLE_COUNT);
            double gap = self->settings->method == WD_METHOD_MSA ? 1e-3 : 1e-4;
            CHECK_NEAR(check_reaches(self, gap), networks[i].objective,
                       2 * gap * networks[i].objective);
        }
        study_destroy(self);
    }
}

static void away_and_pairwise_get_past_the_zigzag(void) {
    study *self = load(SIOUX_FALLS);
    for (wd_method method = WD_METHOD_AWAY; method <= WD_METHOD_PAIRWISE; method++) {
        self->settings->method = method;
        (void)check_reaches(self, 1e-6);
    }
    study_destroy(self);
}

static void published_flows_verify(void) {
    const reference networks[] = {SIOUX_FALLS, ANAHEIM, BARCELONA, WINNIPEG, CHICAGO};
    for (size_t i = 0; i < COUNT(networks); i++) {
        study *self = load(networks[i]);
        double *flows = calloc(wd_network_link_count(self->network), sizeof *flows);
        REQUIRE(flows);
        REQUIRE(wd_flows_read(file_of(networks[i], "flow"), self->network, flows,
                              wd_network_link_count(self->network), NULL) == WD_OK);
        self->settings->gap = 1e-12;
        const wd_summary *summary = study_verify(self, flows);
        CHECK(summary->outcome == WD_OUTCOME_CONVERGED);
        CHECK_NEAR(summary->objective, networks[i].objective, 1e-13 * networks[i].objective);
        free(flows);
        study_destroy(self);
    }
}

static void odd_files_are_understood_or_refused(void) {
    study *self = study_create();
    const char *munich = public_file("tntp/Munich/munich_net.tntp");
    const char *coast = public_file("tntp/GoldCoast/Goldcoast_network_2016_01.tntp");
    const char *nodes = public_file("tntp/GoldCoast/Goldcoast_nodes_2016_01.tntp");
    CHECK(wd_network_read(munich, NULL, &self->network, self->log) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(self->log), "munich_net.tntp:");
    REQUIRE(wd_network_read(coast, NULL, &self->network, self->log) == WD_OK);
    CHECK(wd_network_link_count(self->network) == 11140);
    CHECK_CONTAINS(self->warnings, "'critical_speed', is ignored");
    CHECK(wd_network_read_geometry(self->network, nodes, self->log) == WD_OK);
    study_destroy(self);
}

/* The position of a zone in a workspace's matrices. */
static size_t zone_number(const char *const *ids, const char *id) {
    size_t number = 0;
    while (strcmp(ids[number], id) != 0) {
        number++;
    }
    return number;
}

static void sioux_falls_has_the_known_derivatives(void) {
    write_text("base.xml",
               format_text("<scenario><network file='%s'/><class name='car' demand='%s'/>"
                           "<solver gap='1e-14'/></scenario>",
                           public_file("tntp/SiouxFalls/SiouxFalls_net.tntp"),
                           public_file("tntp/SiouxFalls/SiouxFalls_trips.tntp")));
    wd_scenario *scenario = NULL;
    wd_workspace *workspace = NULL;
    wd_gradient *gradient = NULL;
    const char *zones[24];
    double values[24 * 24];
    REQUIRE(wd_scenario_read("base.xml", &scenario, NULL) == WD_OK);
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_solve(workspace, NULL) == WD_OK);
    REQUIRE(wd_workspace_get_zone_ids(workspace, zones, COUNT(zones), NULL) == WD_OK);
    REQUIRE(wd_workspace_differentiate_total_time(workspace, &gradient, NULL) == WD_OK);
    REQUIRE(wd_gradient_get_link_values(gradient, WD_LINK_CAPACITY, values, 76, NULL) == WD_OK);
    CHECK_NEAR(values[15], -148.821368, 1e-6);
    CHECK_NEAR(values[47], -91.826548, 1e-6);
    REQUIRE(wd_gradient_get_costs(gradient, 0, values, 76, NULL) == WD_OK);
    CHECK_NEAR(values[18], 1877.33, 1e-2);
    REQUIRE(wd_gradient_get_trips(gradient, 0, values, COUNT(values), NULL) == WD_OK);
    CHECK_NEAR(values[zone_number(zones, "10") * 24 + zone_number(zones, "16")], 59.706443, 1e-6);
    wd_gradient_destroy(gradient);
    wd_workspace_destroy(workspace);
}

TESTS(TEST(sioux_falls_has_the_known_derivatives), TEST(networks_reach_their_objectives),
      TEST(large_networks_reach_their_objectives),
      TEST(free_two_way_connectors_do_not_trap_the_search),
      TEST(every_method_converges_on_both_oracles), TEST(away_and_pairwise_get_past_the_zigzag),
      TEST(published_flows_verify), TEST(odd_files_are_understood_or_refused));
