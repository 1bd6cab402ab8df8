/* The demand models on Sioux Falls, against equilibria that were found by another program. */
#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

static void write_sioux_falls(void) {
    write_text("base.xml",
               format_text("<scenario><network file='%s'/><class name='car' demand='%s'/>"
                           "<solver gap='1e-10'/></scenario>",
                           public_file("tntp/SiouxFalls/SiouxFalls_net.tntp"),
                           public_file("tntp/SiouxFalls/SiouxFalls_trips.tntp")));
}

static const char *mode_choice(double beta) {
    return format_text("<mode-choice costs='%s' beta='%g'/>",
                       public_file("models/SiouxFalls-Demand/other_mode_cost.csv"), beta);
}

static void check_totals(const char *elements, double trips, double total_time) {
    test_context("%s", elements);
    plan self = plan_read(write_edits(elements));
    const wd_summary *summary = plan_solve(self, NULL);
    CHECK_NEAR(summary->trips_assigned, trips, 1e-3);
    CHECK_NEAR(summary->total_time, total_time, 1e-2);
    plan_destroy(self);
}

static void the_totals_are_those_of_the_references(void) {
    write_sioux_falls();
    check_totals("<scale-demand factor='1.1'/><elastic elasticity='-0.5'/>", 380171.430,
                 8606981.565);
    check_totals(
        "<scale from='10' to='16' both-ways='true' capacity='2'/><elastic elasticity='-0.5'/>",
        369745.593, 7282577.849);
    check_totals("<distribute beta='0.1'/>", 360600, 4617687.790);
    check_totals(mode_choice(0.1), 264869.907, 3415437.360);
}

static void steep_demand_functions_converge(void) {
    write_sioux_falls();
    const char *const cases[] = {"<scale-demand factor='5'/><elastic elasticity='-10'/>",
                                 "<distribute beta='10'/>", "<distribute mean-cost='5'/>",
                                 mode_choice(10)};
    for (size_t i = 0; i < COUNT(cases); i++) {
        test_context("%s", cases[i]);
        plan self = plan_read(write_edits(cases[i]));
        (void)plan_solve(self, NULL);
        CHECK_AT_MOST(wd_result_residual(self.study->result, 0)->value, 1e-10);
        plan_destroy(self);
    }
}

TESTS(TEST(the_totals_are_those_of_the_references), TEST(steep_demand_functions_converge));
