/* A large demand is packed, shares its memory and lets go of its file. None of that may show. */
#include <stdio.h>

#include "analysis/result.h"
#include "equilibrium/problem.h"
#include "helpers/files.h"
#include "helpers/random.h"
#include "helpers/study.h"
#include "helpers/test.h"
#include "model/copy.h"

enum {
    ZONES = 200,
    HUB = ZONES + 1,
    PADDING = 120 /* blanks on each line, which make a file large enough to be discarded */
};

typedef enum {
    TNTP,
    LIST,
    MATRIX,
    FORM_COUNT
} form;

/* By the zones' ids, from 1. */
static double trips[HUB][HUB];
static size_t lines[HUB][HUB];

static void invent_trips(uint64_t seed, double filled) {
    generator random = {seed};
    for (int from = 1; from <= ZONES; from++) {
        for (int to = 1; to <= ZONES; to++) {
            bool has_trips = random_between(&random, 0, 1) < filled;
            trips[from][to] = has_trips ? random_between(&random, 0.01, 1) : 0;
        }
    }
}

static void write_trips(form kind, const char *ending) {
    FILE *file = fopen("trips.txt", "w");
    REQUIRE(file);
    size_t line = 1;
    fputs(kind == TNTP   ? "<END OF METADATA>"
          : kind == LIST ? "origin,destination,trips"
                         : "",
          file);
    for (int to = 1; kind == MATRIX && to <= ZONES; to++) {
        fprintf(file, ",%d", to);
    }
    for (int from = 1; from <= ZONES; from++) {
        if (kind != LIST) {
            fprintf(file, "\n%s%d", kind == TNTP ? "Origin " : "", from);
            line++;
        }
        for (int to = 1; to <= ZONES; to++) {
            if (kind == LIST) {
                fprintf(file, "\n%d,%d,", from, to);
            } else if (kind == TNTP) {
                fprintf(file, "\n%d :", to);
            }
            fprintf(file, "%s%*.17g", kind == MATRIX ? "," : "", PADDING, trips[from][to]);
            lines[from][to] = line += kind != MATRIX;
        }
    }
    fprintf(file, "\n%s", ending);
    REQUIRE(fclose(file) == 0);
}

/* Every zone is joined to the hub, but nothing leads to the zone `cut_off`. */
static study *star_study(int cut_off) {
    FILE *file = fopen("net.tntp", "w");
    REQUIRE(file);
    fprintf(file, "<NUMBER OF ZONES> %d\n<FIRST THRU NODE> %d\n<END OF METADATA>\n", ZONES, HUB);
    for (int zone = 1; zone <= ZONES; zone++) {
        fprintf(file, "%d %d 100 1 1 1 1 0 0 1 ;\n", zone, HUB);
        if (zone != cut_off) {
            fprintf(file, "%d %d 100 1 1 1 1 0 0 1 ;\n", HUB, zone);
        }
    }
    REQUIRE(fclose(file) == 0);
    return study_of_files("net.tntp", "trips.txt");
}

static int id_of(const wd_demand *demand, int32_t zone) {
    return (int)strtol(wd_demand_zone_id(demand, (size_t)zone), NULL, 10);
}

/* Checks that the demand has each invented cell once, with its line, times a factor. */
static void check_entries(const wd_demand *demand, double factor) {
    static int seen[HUB][HUB];
    size_t faults = 0;
    memset(seen, 0, sizeof seen);
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        int from = id_of(demand, at.entry.origin);
        int to = id_of(demand, at.entry.destination);
        faults += at.entry.trips != factor * trips[from][to] || at.line != lines[from][to];
        seen[from][to] += at.entry.trips > 0;
    }
    for (int cell = 0; cell < HUB * HUB; cell++) {
        faults += seen[cell / HUB][cell % HUB] != (trips[cell / HUB][cell % HUB] > 0);
    }
    CHECK(faults == 0);
}

/* In a star, a link carries all trips from its zone, or all to it. */
static void check_flows(study *self) {
    (void)study_assign(self);
    for (int zone = 1; zone <= ZONES; zone++) {
        double leaving = 0;
        double arriving = 0;
        for (int other = 1; other <= ZONES; other++) {
            leaving += other == zone ? 0 : trips[zone][other];
            arriving += other == zone ? 0 : trips[other][zone];
        }
        CHECK_NEAR(study_flow(self, 2 * (size_t)zone - 2), leaving, 1e-10);
        CHECK_NEAR(study_flow(self, 2 * (size_t)zone - 1), arriving, 1e-10);
    }
}

static void every_cell_keeps_its_trips_and_its_line(void) {
    static const double FILLED[] = {1, 0.995, 0.6};
    for (size_t i = 0; i < FORM_COUNT * COUNT(FILLED); i++) {
        test_context("form %zu, filled to %g", i % FORM_COUNT, FILLED[i / FORM_COUNT]);
        invent_trips(i, FILLED[i / FORM_COUNT]);
        write_trips((form)(i % FORM_COUNT), "");
        study *self = star_study(0);
        REQUIRE(self->demand->columns);
        check_entries(self->demand, 1);
        check_flows(self);
        REQUIRE(wd_demand_unpack(self->demand) == WD_OK);
        check_entries(self->demand, 1);
        study_destroy(self);
    }
}

static void edits_change_only_their_own_trips(void) {
    invent_trips(1, 1);
    write_trips(TNTP, "");
    study *self = star_study(0);
    REQUIRE(wd_demand_scale_between(self->demand, "7", NULL, false, 2) == WD_OK);
    for (int to = 1; to <= ZONES; to++) {
        trips[7][to] *= 2;
    }
    check_flows(self);
    study_destroy(self);

    invent_trips(1, 1);
    self = star_study(0);
    REQUIRE(wd_demand_set_trips(self->demand, "3", "190", 50, NULL) == WD_OK);
    trips[3][190] = 50;
    check_flows(self);
    study_destroy(self);
}

static void a_full_matrix_is_held_once_and_outlasts_its_edits(void) {
    invent_trips(2, 1);
    write_trips(LIST, "");
    write_text("base.xml", "<scenario><network file='net.tntp'/><class name='a' "
                           "demand='trips.txt'/></scenario>");
    study *self = star_study(0);
    wd_scenario *scenario = NULL;
    wd_scenario *copy = NULL;
    wd_problem problem = {0};
    REQUIRE(wd_scenario_read("base.xml", &scenario, NULL) == WD_OK);
    REQUIRE(wd_scenario_copy(scenario, &copy) == WD_OK);
    (void)study_assign(self);
    REQUIRE(wd_problem_build(&problem, scenario, &self->result->settings, NULL) == WD_OK);
    wd_demand *demand = scenario->classes.items[0].own_demand;
    const wd_trip_table *table = &problem.classes[0].trips;
    CHECK(table->size == 0);
    CHECK_AT_MOST((double)wd_demand_size(demand), 9.0 * ZONES * ZONES);

    REQUIRE(wd_demand_scale(demand, 3) == WD_OK);
    check_entries(demand, 3);
    check_entries(copy->classes.items[0].demand, 1);
    wd_scenario_destroy(copy);
    CHECK(table->destinations[0].trips[0] == trips[2][1]);
    wd_problem_release(&problem);
    wd_scenario_destroy(scenario);
    study_destroy(self);
}

static void messages_name_the_earliest_line(void) {
    invent_trips(3, 1);
    write_trips(LIST, "150,9,2\n150,8,2\n");
    study *self = star_study(0);
    trips[150][9] += 2;
    trips[150][8] += 2;
    check_flows(self);
    CHECK_CONTAINS(self->warnings, "appears again (repeats in all: 2)");
    CHECK_CONTAINS(self->warnings, format_text("trips.txt:%d:", ZONES * ZONES + 2));
    study_destroy(self);

    write_trips(LIST, "");
    self = star_study(180);
    CHECK(study_try_assign(self) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(self->log), "trips.txt:181:");
    CHECK_CONTAINS(wd_log_error(self->log), "from 1 to 180");
    study_destroy(self);

    write_trips(LIST, "5,999,0\n");
    self = star_study(0);
    CHECK(study_try_assign(self) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(self->log),
                   format_text("trips.txt:%d: destination 999 is not a zone", ZONES * ZONES + 2));
    study_destroy(self);
}

TESTS(TEST(every_cell_keeps_its_trips_and_its_line), TEST(edits_change_only_their_own_trips),
      TEST(a_full_matrix_is_held_once_and_outlasts_its_edits),
      TEST(messages_name_the_earliest_line));
