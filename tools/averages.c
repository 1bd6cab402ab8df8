/* The usual practice beside which tools/benchmark-responses sets Wardrop's own loops: successive
 * averages, in which update k moves 1/k of the way to what the present costs call for. It prints a
 * line for each update, with the seconds so far, the residual and the total time.
 *
 * The demand models are written anew here, round a workspace with fixed trips and one class. Each
 * assignment starts warm, and is only as exact as the residual needs. Logit borrows the library's
 * efficient links and its loading, and is not charged for the solve that fixes them. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "equilibrium/logit/loading.h"
#include "support/clock.h"
#include "wardrop.h"

enum {
    ARGUMENTS = 8,
    MOST_BALANCING_ROUNDS = 1000
};

/* An assignment's gap and the error in the trip ends are this share of the last residual. */
static const double SHARE_OF_RESIDUAL = 0.01;

/* Matrices are by origin and then destination. */
typedef struct {
    const char *model;
    double parameter; /* the elasticity or beta */
    double constant;  /* by which the other mode is dearer than the car in the base */
    long updates;
    size_t threads;
    wd_log *log;

    size_t zones;
    double *given; /* the scenario's trips */
    double *base_costs;
    double *costs;
    double *trips;
    double *wanted;
    double *ends;    /* the given trips from each zone and then to each, without intrazonal ones */
    double *factors; /* that balance a distribution to those; kept between updates */
} study;

static wd_status open_workspace(const study *self, const char *path, wd_workspace **workspace) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_scenario_read(path, &scenario, self->log));
    wd_scenario_settings(scenario)->threads = self->threads;
    return wd_workspace_create(scenario, workspace, self->log);
}

/* Gives each zone the factor that meets its trips: from it for side 0, and to it for side 1.
 * Returns by how many trips the factors before missed. */
static double balance(const study *self, size_t side) {
    size_t zones = self->zones;
    double missed = 0;
    for (size_t zone = 0; zone < zones; zone++) {
        double sum = 0;
        for (size_t other = 0; other < zones; other++) {
            sum += self->factors[(1 - side) * zones + other] *
                   self->wanted[side == 0 ? zone * zones + other : other * zones + zone];
        }
        double *factor = &self->factors[side * zones + zone];
        missed += fabs(*factor * sum - self->ends[side * zones + zone]);
        *factor = sum > 0 ? self->ends[side * zones + zone] / sum : 0;
    }
    return missed;
}

/* Balances the deterrences in `wanted` by Furness's method. */
static void distribute(const study *self, double tolerance) {
    size_t zones = self->zones;
    double total = 0;
    for (size_t zone = 0; zone < zones; zone++) {
        total += self->ends[zone];
        self->wanted[zone * zones + zone] = 0;
    }
    double missed = INFINITY;
    for (int round = 0; round < MOST_BALANCING_ROUNDS && missed > tolerance * total; round++) {
        missed = balance(self, 0);
        missed += balance(self, 1);
    }
    for (size_t cell = 0; cell < zones * zones; cell++) {
        self->wanted[cell] *= self->factors[cell / zones] * self->factors[zones + cell % zones];
    }
}

/* Fills in the trips that the costs call for, and returns the residual. */
static double respond(const study *self, double tolerance) {
    size_t cells = self->zones * self->zones;
    bool is_elastic = strcmp(self->model, "elastic") == 0;
    bool is_distributed = strcmp(self->model, "distribute") == 0;
    for (size_t cell = 0; cell < cells; cell++) {
        double cost = self->costs[cell];
        double base = self->base_costs[cell];
        if (is_distributed) {
            self->wanted[cell] = exp(-self->parameter * cost);
        } else if (self->given[cell] > 0 && base > 0) {
            self->wanted[cell] =
                self->given[cell] *
                (is_elastic ? pow(cost / base, self->parameter)
                            : 1 / (1 + exp(self->parameter * (cost - base - self->constant))));
        } else {
            self->wanted[cell] = self->given[cell];
        }
    }
    if (is_distributed) {
        distribute(self, tolerance);
    }
    double misplaced = 0;
    double total = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        bool is_intrazonal = cell % (self->zones + 1) == 0;
        misplaced += is_intrazonal ? 0 : fabs(self->wanted[cell] - self->trips[cell]);
        total += is_intrazonal ? 0 : self->trips[cell];
    }
    return misplaced / total;
}

/* Allocates the arrays, in one block that begins at `given`. Fills in the trips and their ends. */
static wd_status take_trips(study *self, const wd_workspace *workspace) {
    size_t zones = self->zones = wd_workspace_zone_count(workspace);
    size_t cells = zones * zones;
    self->given = WD_NEW(double, 5 * cells + 4 * zones);
    if (!self->given) {
        return WD_ERROR_MEMORY;
    }
    self->base_costs = self->given + cells;
    self->costs = self->base_costs + cells;
    self->trips = self->costs + cells;
    self->wanted = self->trips + cells;
    self->ends = self->wanted + cells;
    self->factors = self->ends + 2 * zones;
    WD_TRY(wd_workspace_get_trips(workspace, 0, self->given, cells, self->log));
    for (size_t from = 0; from < zones; from++) {
        self->factors[zones + from] = 1;
        for (size_t to = 0; to < zones; to++) {
            double trips = self->trips[from * zones + to] = self->given[from * zones + to];
            self->ends[from] += from == to ? 0 : trips;
            self->ends[zones + to] += from == to ? 0 : trips;
        }
    }
    return WD_OK;
}

static wd_status average_trips(study *self, wd_workspace *base, wd_workspace *workspace) {
    WD_TRY(take_trips(self, workspace));
    size_t cells = self->zones * self->zones;
    WD_TRY(wd_workspace_solve(base, self->log));
    WD_TRY(wd_workspace_get_skim(base, 0, WD_SKIM_COST, self->base_costs, cells, self->log));
    wd_settings *settings = wd_scenario_settings(wd_workspace_scenario(workspace));
    double start = wd_now();
    double residual = 0.1;
    for (long update = 0; update <= self->updates; update++) {
        settings->gap = SHARE_OF_RESIDUAL * residual;
        WD_TRY(wd_workspace_set_trips(workspace, 0, self->trips, cells, self->log));
        WD_TRY(wd_workspace_solve(workspace, self->log));
        WD_TRY(wd_workspace_get_skim(workspace, 0, WD_SKIM_COST, self->costs, cells, self->log));
        residual = respond(self, settings->gap);
        printf("%g %g %.12g\n", wd_now() - start, residual,
               wd_workspace_summary(workspace)->total_time);
        for (size_t cell = 0; cell < cells; cell++) {
            self->trips[cell] += (self->wanted[cell] - self->trips[cell]) / (double)(update + 1);
        }
    }
    return WD_OK;
}

/* `flows` has room for three arrays by arc. The first loading, at free flow, gets no line. */
static wd_status average_flows(const study *self, wd_logit_loader *loader, double *flows) {
    const wd_problem *problem = &loader->workspace->problem;
    int32_t arcs = problem->graph.arc_count;
    double *times = flows + arcs;
    double *loaded = times + arcs;
    double start = wd_now();
    for (long update = 0; update <= self->updates + 1; update++) {
        double logsum_cost = 0;
        double total_time = 0;
        double misplaced = 0;
        double total = 0;
        for (int32_t arc = 0; arc < arcs; arc++) {
            times[arc] = wd_problem_real_time(problem, flows, arc);
        }
        WD_TRY(wd_logit_load(loader, times, loaded, &logsum_cost));
        for (int32_t arc = 0; arc < arcs; arc++) {
            total_time += flows[arc] * times[arc];
            misplaced += fabs(loaded[arc] - flows[arc]);
            total += flows[arc];
            flows[arc] += (loaded[arc] - flows[arc]) / (double)(update + 1);
        }
        if (update > 0) {
            printf("%g %g %.12g\n", wd_now() - start, misplaced / total, total_time);
        }
    }
    return WD_OK;
}

static wd_status average_logit(const study *self, wd_workspace *workspace) {
    WD_TRY(wd_workspace_solve(workspace, self->log));
    wd_logit_loader loader = {0};
    double *flows = WD_NEW(double, 3 * (size_t)workspace->problem.graph.arc_count);
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(flows ? wd_logit_loader_create(&loader, workspace) : WD_ERROR_MEMORY);
    status = average_flows(self, &loader, flows);
cleanup:
    wd_logit_loader_release(&loader);
    free(flows);
    return status;
}

int main(int count, char **words) {
    if (count != ARGUMENTS) {
        fputs("Usage: averages elastic|distribute|mode-choice|logit PARAMETER CONSTANT UPDATES "
              "THREADS BASE.xml SCENARIO.xml\n",
              stderr);
        return 2;
    }
    study self = {.model = words[1],
                  .parameter = strtod(words[2], NULL),
                  .constant = strtod(words[3], NULL),
                  .updates = strtol(words[4], NULL, 10),
                  .threads = strtoul(words[5], NULL, 10),
                  .log = wd_log_create(NULL, NULL)};
    wd_workspace *base = NULL;
    wd_workspace *workspace = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(open_workspace(&self, words[6], &base));
    WD_TRY_OR_CLEAN_UP(open_workspace(&self, words[7], &workspace));
    status = strcmp(self.model, "logit") == 0 ? average_logit(&self, workspace)
                                              : average_trips(&self, base, workspace);
cleanup:
    if (wd_conclude(self.log, status) != WD_OK) {
        fprintf(stderr, "averages: %s\n", wd_log_error(self.log));
    }
    wd_workspace_destroy(workspace);
    wd_workspace_destroy(base);
    wd_log_destroy(self.log);
    free(self.given);
    return status == WD_OK && fflush(stdout) == 0 ? 0 : 1;
}
