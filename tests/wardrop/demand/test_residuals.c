/* Seeded scenarios with every kind of demand model. Each residual is worked out again, by the plain
 * formulas, from the matrices in the written demand.omx and skims.omx. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "formats/common/cost_cells.h"
#include "helpers/files.h"
#include "helpers/random_network.h"
#include "helpers/random_scenario.h"
#include "helpers/test.h"
#include "model/scenario.h"

enum {
    MOST_ZONES = 40,
    SEEDS = 6
};

static const double TARGET = 1e-9;

/* By the numbers in the zones' ids. A cost is 0 without a route. */
typedef struct {
    double at[MOST_ZONES][MOST_ZONES];
} matrix;

/* What the first class is to do. A parameter of 0 leaves its model out. */
typedef struct {
    double elasticity;
    double gravity_beta;
    double mode_beta;
    bool has_logit;
} models;

static const double MODE_CONSTANT = -1.5;

static double other_cost(int origin, int destination) {
    return (origin + 2 * destination) % 5 == 0 ? HUGE_VAL : 5 + (3 * origin + destination) % 20;
}

static void write_other_costs(void) {
    FILE *stream = fopen("other.csv", "w");
    REQUIRE(stream);
    (void)fputs("origin,destination,cost\n", stream);
    for (int cell = 0; cell < MOST_ZONES * MOST_ZONES; cell++) {
        (void)fprintf(stream, "Z%d,Z%d,%g\n", cell / MOST_ZONES, cell % MOST_ZONES,
                      other_cost(cell / MOST_ZONES, cell % MOST_ZONES));
    }
    REQUIRE(fclose(stream) == 0);
}

static matrix matrix_of(const wd_demand *demand) {
    matrix made = {0};
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        long origin = strtol(wd_ids_text(&demand->zone_ids, entry.origin) + 1, NULL, 10);
        long destination = strtol(wd_ids_text(&demand->zone_ids, entry.destination) + 1, NULL, 10);
        REQUIRE(origin < MOST_ZONES && destination < MOST_ZONES);
        made.at[origin][destination] += entry.trips < WD_UNSERVED_COST ? entry.trips : 0;
    }
    return made;
}

static matrix read_matrix(const char *path, const char *name) {
    wd_reading *reading = wd_reading_create();
    wd_demand *demand = NULL;
    REQUIRE(wd_reading_set(reading, "matrix", name, NULL) == WD_OK);
    reading->of_costs = true;
    REQUIRE(wd_demand_read(path, NULL, reading, &demand, NULL) == WD_OK);
    matrix made = matrix_of(demand);
    wd_demand_destroy(demand);
    wd_reading_destroy(reading);
    return made;
}

static void edit(wd_scenario *scenario, const char *elements) {
    REQUIRE(wd_scenario_edit(scenario, elements, NULL) == WD_OK);
}

static void run_into(wd_scenario *scenario, double gap, const char *folder) {
    wd_result *result = NULL;
    wd_log *log = wd_log_create(NULL, NULL);
    wd_scenario_settings(scenario)->gap = gap;
    if (wd_scenario_run(scenario, NULL, &result, log) != WD_OK) {
        CHECK_TEXT(wd_log_error(log), "");
    }
    REQUIRE(result);
    const wd_summary *summary = wd_result_summary(result);
    CHECK(summary->outcome == WD_OUTCOME_CONVERGED || gap < TARGET);
    CHECK_AT_MOST(summary->imbalance, 1e-9 * summary->trips_read);
    REQUIRE(wd_result_write_directory(result, folder, 0, NULL) == WD_OK);
    wd_result_destroy(result);
    wd_log_destroy(log);
}

/* Scales each row or each column to the sum that `given` has over the pairs with a cost. */
static void scale_lines(matrix *trips, const matrix *given, const matrix *costs, bool columns) {
    for (int line = 0; line < MOST_ZONES; line++) {
        double wanted = 0;
        double sum = 0;
        for (int at = 0; at < MOST_ZONES; at++) {
            int i = columns ? at : line;
            int j = columns ? line : at;
            wanted += costs->at[i][j] > 0 ? given->at[i][j] : 0;
            sum += trips->at[i][j];
        }
        for (int at = 0; sum > 0 && at < MOST_ZONES; at++) {
            trips->at[columns ? at : line][columns ? line : at] *= wanted / sum;
        }
    }
}

static matrix distribute(const matrix *given, const matrix *costs, double beta) {
    matrix trips = {0};
    for (int i = 0; i < MOST_ZONES; i++) {
        for (int j = 0; j < MOST_ZONES; j++) {
            trips.at[i][j] = costs->at[i][j] > 0 ? exp(-beta * costs->at[i][j]) : 0;
        }
    }
    for (int turn = 0; turn < 1000; turn++) {
        scale_lines(&trips, given, costs, turn % 2 == 1);
    }
    return trips;
}

static double residual_of(models wanted, const matrix *given) {
    const char *measure = wanted.has_logit ? "c0_logsum" : "c0_cost";
    matrix trips = read_matrix("after/demand.omx", "c0");
    matrix costs = read_matrix("after/skims.omx", measure);
    matrix base_costs = read_matrix("before/skims.omx", measure);
    matrix made = wanted.gravity_beta > 0 ? distribute(given, &costs, wanted.gravity_beta) : *given;
    double differences = 0;
    double total = 0;
    for (int i = 0; i < MOST_ZONES; i++) {
        for (int j = 0; j < MOST_ZONES; j++) {
            double cost = costs.at[i][j];
            if (cost == 0) {
                differences += fabs(given->at[i][j] - trips.at[i][j]);
                continue;
            }
            double value = made.at[i][j] * pow(cost / base_costs.at[i][j], wanted.elasticity);
            if (wanted.mode_beta > 0) {
                value /= 1 + exp(wanted.mode_beta * (cost - other_cost(i, j) - MODE_CONSTANT));
            }
            differences += fabs(value - trips.at[i][j]);
            total += trips.at[i][j];
        }
    }
    return total > 0 ? differences / total : differences;
}

static void check_seeds(models wanted) {
    write_other_costs();
    for (unsigned seed = 1; seed <= seed_count(SEEDS); seed++) {
        wd_scenario *scenario = random_scenario(seed, 14);
        edit(scenario, "<solver objective='user'/><skims/>");
        if (wanted.has_logit) {
            edit(scenario, "<logit class='c0' theta='3'/>");
        }
        run_into(scenario, 1e-13, "before");
        if (wanted.elasticity < 0) {
            edit(scenario, format_text("<elastic elasticity='%g'/>", wanted.elasticity));
        }
        if (wanted.gravity_beta > 0) {
            edit(scenario, format_text("<distribute beta='%g'/>", wanted.gravity_beta));
        }
        if (wanted.mode_beta > 0) {
            edit(scenario,
                 format_text("<mode-choice class='c0' costs='other.csv' beta='%g' constant='%g'/>",
                             wanted.mode_beta, MODE_CONSTANT));
        }
        edit(scenario, "<scale-demand factor='1.3'/>");
        run_into(scenario, TARGET, "after");
        matrix given = matrix_of(wd_scenario_demand(scenario, 0));
        CHECK_AT_MOST(residual_of(wanted, &given), TARGET);
        wd_scenario_destroy(scenario);
    }
}

static void elastic_trips_follow_their_costs(void) {
    check_seeds((models){.elasticity = -0.8});
}

static void distributed_trips_follow_their_costs(void) {
    check_seeds((models){.gravity_beta = 0.05});
}

static void road_trips_follow_their_costs(void) {
    check_seeds((models){.mode_beta = 0.2});
}

static void mode_choice_thins_the_trips_of_the_other_models(void) {
    check_seeds((models){.elasticity = -0.3, .mode_beta = 0.1});
    check_seeds((models){.gravity_beta = 0.05, .mode_beta = 0.1});
}

static void trips_of_a_logit_class_follow_their_logsums(void) {
    check_seeds((models){.elasticity = -0.5, .has_logit = true});
}

TESTS(TEST(elastic_trips_follow_their_costs), TEST(distributed_trips_follow_their_costs),
      TEST(road_trips_follow_their_costs), TEST(mode_choice_thins_the_trips_of_the_other_models),
      TEST(trips_of_a_logit_class_follow_their_logsums));
