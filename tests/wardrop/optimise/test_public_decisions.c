/* <decide> with default settings, against the best values known for the classic instances. */
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

typedef struct {
    wd_optimisation found;
    double revenue;
} answer;

static answer optimise(const char *stem, const char *trips, const char *elements) {
    write_text("study.xml",
               format_text("<scenario><network file='%s'/><class name='car' demand='%s'/><solver "
                           "toll-factor='1'/>%s</scenario>",
                           public_file(format_text("%s_net.tntp", stem)),
                           public_file(format_text("%s_%s.tntp", stem, trips)), elements));
    plan self = plan_read("study.xml");
    wd_scenario_settings(self.scenario)->threads = 1;
    wd_result *result = NULL;
    REQUIRE(wd_scenario_optimise(self.scenario, &result, NULL) == WD_OK);
    answer given = {*wd_result_optimisation(result), wd_result_summary(result)->toll_revenue};
    CHECK_AT_MOST(given.found.lower_bound, given.found.objective);
    wd_result_destroy(result);
    plan_destroy(self);
    return given;
}

/* A <decide> for each row of a file of candidates, with its cost times a factor. */
static const char *candidates(const char *folder, const char *attributes, double factor) {
    const char *path = public_file(format_text("models/%s/candidates.csv", folder));
    const char *elements = "";
    for (const char *row = strchr(read_text(path), '\n'); row && row[1];
         row = strchr(row + 1, '\n')) {
        long link = strtol(row, NULL, 10);
        elements = format_text("%s<decide link='%ld' %s cost='%.17g'/>", elements, link, attributes,
                               factor * cell(path, format_text("%ld,*", link), "cost"));
    }
    return elements;
}

static void harker_and_friesz(void) {
    const char *stem = "models/HarkerFriesz/HarkerFriesz";
    wd_optimisation low =
        optimise(stem, "trips_low", candidates("HarkerFriesz", "what='capacity' max='10'", 1))
            .found;
    CHECK_NEAR(low.objective_before, 336.571156, 1e-5);
    CHECK_NEAR(low.objective, 199.625264, 1e-6);
    CHECK(!low.proved);
    CHECK_NEAR(
        optimise(stem, "trips_high", candidates("HarkerFriesz", "what='capacity' max='20'", 1))
            .found.objective,
        522.643905, 1e-6);
}

static void nine_nodes(void) {
    const char *stem = "models/NineNode/NineNode";
    CHECK_NEAR(
        optimise(stem, "trips", "<decide from='5' to='7' what='toll' max='20'/>").found.objective,
        2361.163649, 1e-5);
    CHECK_NEAR(optimise(stem, "trips", "<decide where='id in (11, 12)' what='toll' max='20'/>")
                   .found.objective,
               2451.043363, 1e-5);
    answer marginal = optimise(stem, "trips", "<decide what='toll' max='20'/>");
    answer least = optimise(stem, "trips", "<decide what='toll'/><optimise least-revenue='true'/>");
    CHECK(marginal.found.proved && least.found.proved);
    CHECK_NEAR(least.found.objective, 2253.917938, 1e-5);
    CHECK_NEAR(marginal.revenue, 1493.532596, 1e-4);
    CHECK_NEAR(least.revenue, 887.57217, 1e-4);
}

/* These take the first few of the default starts, which cannot do better than all of them. */
static void sioux_falls(void) {
    const char *stem = "tntp/SiouxFalls/SiouxFalls";
    const char *capacities =
        format_text("%s<optimise starts='6'/>",
                    candidates("SiouxFalls-CNDP", "what='capacity' max='25' power='2'", 1e-3));
    CHECK_AT_MOST(
        optimise("models/SiouxFalls-CNDP/SiouxFalls-CNDP", "trips", capacities).found.objective,
        80.740248);
    const char *tolls = format_text("%s<optimise starts='6'/>",
                                    candidates("SiouxFalls-CNDP", "what='toll' max='20'", 0));
    CHECK_AT_MOST(optimise(stem, "trips", tolls).found.objective, 7418431.12);
    answer least = optimise(stem, "trips", "<decide what='toll'/><optimise least-revenue='true'/>");
    CHECK_NEAR(least.found.objective, 7194256.053, 0.01);
    CHECK_NEAR(least.revenue, 2066638.7, 0.1);
}

TESTS(TEST(harker_and_friesz), TEST(nine_nodes), TEST(sioux_falls));
