/* Rey's Sioux Falls instances of ten projects, against the enumeration of all their designs. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

enum {
    OLD_LINKS = 76,
    PROJECTS = 10,
    RANKS = 5
};

static char *read_instance_file(const char *name) {
    return format_text("%s",
                       read_text(public_file(format_text("models/SiouxFalls-DNDP/%s", name))));
}

/* Returns a project for each candidate link, and adds up their costs. */
static const char *read_projects(int instance, double *total) {
    char *text = strrchr(read_instance_file(format_text("SF_DNDP_10_%d.txt", instance)), '~');
    const char *projects = "";
    for (int link = 0; link < OLD_LINKS + PROJECTS; link++) {
        double row[11];
        REQUIRE(text && (text = strchr(text, '\n')));
        for (size_t i = 0; i < COUNT(row); i++) {
            row[i] = strtod(text, &text);
        }
        *total += row[10];
        if (link >= OLD_LINKS) {
            projects = format_text("%s<project name='%d' cost='%g'><link id='new%d' from='%g' "
                                   "to='%g' capacity='%.17g' "
                                   "time='%g' a='%g' b='%g'/></project>",
                                   projects, link - OLD_LINKS, row[10], link, row[0], row[1],
                                   row[2], row[4], row[5], row[6]);
        }
    }
    return projects;
}

/* Writes the least total times of the affordable designs, in rising order. */
static void read_best_times(int instance, double budget, double times[RANKS]) {
    char *text = read_instance_file(format_text("all_designs_10_%d.csv", instance));
    for (int rank = 0; rank < RANKS; rank++) {
        times[rank] = INFINITY;
    }
    for (text = strchr(text, '\n'); (text = strchr(text, ','));) {
        double cost = strtod(text + 1, &text);
        double time = strtod(text + 1, &text);
        for (int rank = 0; cost <= budget && rank < RANKS; rank++) {
            double later = fmax(time, times[rank]);
            times[rank] = fmin(time, times[rank]);
            time = later;
        }
    }
}

static void check_instance(int instance, double share) {
    double total = 0;
    double times[RANKS];
    const char *projects = read_projects(instance, &total);
    read_best_times(instance, share * total, times);
    write_text("plans.xml",
               format_text("<scenario><network file='%s'/><class name='all' demand='%s'/>%s"
                           "<budget total='%g'/></scenario>",
                           public_file("tntp/SiouxFalls/SiouxFalls_net.tntp"),
                           public_file("tntp/SiouxFalls/SiouxFalls_trips.tntp"), projects,
                           share * total));
    plan self = plan_read("plans.xml");
    REQUIRE(wd_scenario_optimise(self.scenario, &self.study->result, self.study->log) == WD_OK);
    CHECK(wd_result_optimisation(self.study->result)->proved);
    CHECK_NEAR(wd_result_optimisation(self.study->result)->objective, times[0], 5);
    plan_write(self, "out");
    for (int rank = 0; rank < RANKS; rank++) {
        CHECK_NEAR(cell("out/designs.csv", format_text("%d,*,true", rank + 1), "objective"),
                   times[rank], 0.01);
    }
    plan_destroy(self);
}

static void the_best_five_designs_are_those_of_the_enumeration(void) {
    for (int instance = 1; instance <= 3; instance++) {
        for (int quarters = 1; quarters <= 3; quarters++) {
            test_context("instance %d, %d quarters of the cost", instance, quarters);
            check_instance(instance, quarters / 4.0);
        }
    }
}

TESTS(TEST(the_best_five_designs_are_those_of_the_enumeration));
