/* Matrix estimation on public cases, judged on counts that it was not given. */
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* The rows of a table of counts, each with a weight added. */
static const char *weighted_rows(const char *folder, const char *name, int weight) {
    char *text = format_text("%s", read_text(public_file(format_text("%s/%s", folder, name))));
    const char *rows = "";
    REQUIRE(strtok(text, "\r\n"));
    for (char *row = strtok(NULL, "\r\n"); row; row = strtok(NULL, "\r\n")) {
        rows = format_text("%s%s,%d\n", rows, row, weight);
    }
    return rows;
}

/* Returns the RMSE on the held-out counts, in percent, after checking that of the prior. */
static double held_out_error(const char *network, const char *folder, const char *prior,
                             double prior_error) {
    write_text("counts.csv", format_text("link_id,from_node_id,to_node_id,count,weight\n%s%s",
                                         weighted_rows(folder, "counts.csv", 1),
                                         weighted_rows(folder, "counts_held_out.csv", 0)));
    write_text("case.xml",
               format_text("<scenario><network file='%s'/><class name='all' demand='%s'/>"
                           "<counts file='counts.csv'/></scenario>",
                           public_file(network), public_file(format_text("%s/%s", folder, prior))));
    plan self = plan_read("case.xml");
    wd_scenario_settings(self.scenario)->threads = 1;
    REQUIRE(wd_scenario_estimate(self.scenario, &self.study->result, NULL) == WD_OK);
    const wd_estimation *found = wd_result_estimation(self.study->result);
    double error = found->held_out_after->rmse_percent;
    CHECK_NEAR(found->held_out_before->rmse_percent, prior_error, 0.05);
    CHECK(found->cells->r_squared > 0.8);
    plan_destroy(self);
    return error;
}

/* Twenty steps of Spiess's method give 6.6%. */
static void sioux_falls_beats_the_usual_method(void) {
    CHECK_AT_MOST(held_out_error("tntp/SiouxFalls/SiouxFalls_net.tntp", "models/SiouxFalls-ODME",
                                 "prior_trips.tntp", 11.4),
                  6.6);
}

static void dirty_counts_of_fresno_still_help(void) {
    CHECK_AT_MOST(
        held_out_error("models/Fresno/Fresno_net.tntp", "models/Fresno", "Fresno_trips.tntp", 67.0),
        62);
}

TESTS(TEST(sioux_falls_beats_the_usual_method), TEST(dirty_counts_of_fresno_still_help));
