/* Matrix estimation finds the most likely trips, given the prior and the counts. It minimises the
 * sum of count_misfit.h and of the change of trip_factors.h by L-BFGS. Each value is a warm solve,
 * and each gradient that of the equilibrium, with drivers rerouting. */
#include "analysis/counts/conflicts.h"
#include "analysis/gradient.h"
#include "equilibrium/workspace.h"
#include "estimate/account.h"
#include "estimate/count_misfit.h"
#include "estimate/trip_end_bounds.h"
#include "model/estimate_settings.h"
#include "run/search.h"
#include "support/bounded_minimum.h"

enum {
    MAX_STEPS = 2000, /* of one descent */
    MAX_DESCENTS = 8, /* there are several only while trip ends pass their bounds */
    RECENT_STEPS = 10
};

/* The solves within the search need no smaller gap than this. */
static const double SEARCH_GAP = 1e-6;

/* A descent has converged once its recent steps together gain less than this share of the
 * objective. Single steps are no guide: a run of small gains often comes before a large one. */
static const double LEAST_GAIN = 2e-3;

/* The objective is a log-likelihood, so a difference this small means nothing at any size. */
static const double NEGLIGIBLE_GAIN = 1e-3;

typedef struct {
    wd_search *search;
    wd_log *log;
    wd_workspace *workspace;
    wd_trip_factors factors;
    wd_trip_end_bounds ends;
    wd_count_misfit misfit;

    double *lengths; /* by cell, along the prior's routes */
    bool lengths_are_times;
    double *counted_before; /* by count: the prior's flow */

    double *per_flow; /* room for gradients: by class and arc, and by cell */
    double *per_trip;
    double *point;
    double value;      /* at the point that was tried last */
    size_t first_step; /* of this descent, among the search's */
} estimator;

static void release(estimator *self) {
    wd_workspace_destroy(self->workspace);
    wd_trip_factors_release(&self->factors);
    wd_trip_end_bounds_release(&self->ends);
    wd_count_misfit_release(&self->misfit);
    free(self->lengths);
    free(self->counted_before);
    free(self->per_flow);
    free(self->per_trip);
    free(self->point);
}

static size_t matrix_size(const estimator *self) {
    return self->factors.zone_count * self->factors.zone_count;
}

/* ---- The prior ---- */

static wd_status check_scenario(const wd_search *search, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    const wd_place place = wd_search_place(search);
    if (scenario->counts.count == 0) {
        return WD_REFUSE(log, place,
                         "the scenario has no counts to estimate from; add <counts file=\"...\"/>");
    }
    if (search->settings.method != WD_METHOD_BLOCK_PAIRWISE) {
        return WD_REFUSE(log, place,
                         "estimation needs routes, which the method %s does not keep; use "
                         "block-pairwise",
                         wd_method_name(search->settings.method));
    }
    return wd_check_estimate_settings(&scenario->estimate, WD_NOWHERE, log);
}

/* Whether any count depends on how the links' flows divide among classes or turns. */
static bool counts_need_proportions(const wd_scenario *scenario) {
    return scenario->classes.count > 1 || wd_counts_of_kind(scenario, WD_COUNT_OF_TURN) > 0;
}

/* Nothing stops this solve, since every figure "before" is of it. */
static wd_status solve_prior(estimator *self) {
    WD_TRY(wd_search_create_workspace(self->search, &self->workspace, self->log));
    wd_settings *settings = wd_workspace_scenario(self->workspace)->settings;
    bool (*interrupted)(void *) = settings->interrupted;
    settings->interrupted = NULL;
    WD_TRY(wd_search_solve(self->search, self->workspace, self->log));
    settings->interrupted = interrupted;
    settings->gap = fmax(self->search->settings.gap, SEARCH_GAP);
    settings->proportional &= counts_need_proportions(self->search->scenario);
    return WD_OK;
}

static bool has_lengths(const wd_network *network) {
    for (size_t link = 0; link < network->links.count; link++) {
        if (network->links.items[link].length > 0) {
            return true;
        }
    }
    return false;
}

static wd_status take_prior_trips(estimator *self) {
    const wd_scenario *scenario = self->search->scenario;
    wd_trip_factors *factors = &self->factors;
    WD_TRY(wd_trip_factors_create(factors, scenario->classes.count,
                                  wd_workspace_zone_count(self->workspace), &scenario->estimate));
    self->lengths = WD_NEW(double, wd_cell_count(factors));
    self->per_trip = WD_NEW(double, wd_cell_count(factors));
    if (!self->lengths || !self->per_trip) {
        return WD_ERROR_MEMORY;
    }
    self->lengths_are_times = !has_lengths(scenario->network);
    wd_skim measure = self->lengths_are_times ? WD_SKIM_TIME : WD_SKIM_DISTANCE;
    for (size_t i = 0, size = matrix_size(self); i < factors->class_count; i++) {
        WD_TRY(
            wd_workspace_get_trips(self->workspace, i, factors->prior + i * size, size, self->log));
        WD_TRY(wd_workspace_get_skim(self->workspace, i, measure, self->lengths + i * size, size,
                                     self->log));
    }
    WD_TRY(wd_trip_factors_choose_cells(factors, self->lengths));
    return wd_trip_end_bounds_create(&self->ends, factors, &scenario->estimate);
}

static wd_status take_prior_flows(estimator *self) {
    const wd_workspace *workspace = self->workspace;
    WD_TRY(wd_count_misfit_create(&self->misfit, &workspace->problem, self->log));
    self->counted_before = WD_NEW(double, self->misfit.terms.count);
    self->per_flow = WD_NEW(double, wd_problem_size(&workspace->problem));
    if (!self->counted_before || !self->per_flow) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->misfit.terms.count; i++) {
        self->counted_before[i] = wd_count_terms_value(&self->misfit.terms, i, workspace->flows);
    }
    return WD_OK;
}

/* ---- The descent ---- */

/* The value of a solve that was cut short is NaN, so that no step is taken on it. */
static wd_status value_at(void *state, const double *point, double *value) {
    estimator *self = state;
    wd_trip_factors *factors = &self->factors;
    double change = wd_trip_factors_apply(factors, point);
    for (size_t i = 0, size = matrix_size(self); i < factors->class_count; i++) {
        WD_TRY(
            wd_workspace_set_trips(self->workspace, i, factors->trips + i * size, size, self->log));
    }
    WD_TRY(wd_search_solve(self->search, self->workspace, self->log));
    self->value = wd_search_stopped(self->search)
                      ? NAN
                      : change + wd_trip_end_bounds_penalty(&self->ends, factors) +
                            wd_count_misfit_at(&self->misfit, self->workspace->flows, NULL);
    *value = self->value;
    return WD_OK;
}

/* Sets `per_trip` to the gradient of the counts' misfit at the last solve. */
static wd_status differentiate_misfit(estimator *self) {
    wd_workspace *workspace = self->workspace;
    wd_gradient *gradient = NULL;
    memset(self->per_flow, 0, wd_problem_size(&workspace->problem) * sizeof *self->per_flow);
    wd_count_misfit_at(&self->misfit, workspace->flows, self->per_flow);
    wd_status status = wd_differentiate_by_arcs(workspace, self->per_flow, &gradient, self->log);
    size_t size = matrix_size(self);
    for (size_t i = 0; status == WD_OK && i < self->factors.class_count; i++) {
        status = wd_gradient_get_trips(gradient, i, self->per_trip + i * size, size, self->log);
    }
    wd_gradient_destroy(gradient);
    return status;
}

static wd_status gradient_at(void *state, const double *point, double *gradient) {
    estimator *self = state;
    if (isnan(self->value)) {
        memset(gradient, 0, wd_trip_factors_dimension(&self->factors) * sizeof *gradient);
        return WD_OK;
    }
    WD_TRY(differentiate_misfit(self));
    wd_trip_end_bounds_add_gradient(&self->ends, &self->factors, self->per_trip);
    wd_trip_factors_gradient(&self->factors, point, self->per_trip, gradient);
    return wd_search_note_step(self->search, self->value, NAN);
}

static bool has_converged(const estimator *self) {
    const wd_search *search = self->search;
    if (search->steps.count - self->first_step <= RECENT_STEPS) {
        return false;
    }
    const wd_search_progress *last = &search->steps.items[search->steps.count - 1];
    return (last - RECENT_STEPS)->objective - last->objective < LEAST_GAIN * last->objective;
}

static bool must_stop(void *state) {
    estimator *self = state;
    return has_converged(self) || wd_search_stopped(self->search);
}

/* Starts from the prior scaled to the counts, if that is better than the prior itself. From one of
 * quite another size, every count would look dirty, and the descent could stay there. */
static wd_status choose_start(estimator *self) {
    double of_prior = wd_count_misfit_at(&self->misfit, self->workspace->flows, NULL);
    double of_scaled = NAN;
    double ratio = 1;
    WD_TRY(wd_count_misfit_median_ratio(&self->misfit, self->counted_before, &ratio));
    wd_trip_factors_set_level(&self->factors, ratio, self->point);
    WD_TRY(value_at(self, self->point, &of_scaled));
    if (!(of_scaled < of_prior)) {
        wd_trip_factors_set_level(&self->factors, 1, self->point);
    }
    return wd_search_note_step(self->search, of_prior, NAN);
}

/* Leaves the best trips in the factors. */
static wd_status descend(estimator *self) {
    size_t dimension = wd_trip_factors_dimension(&self->factors);
    self->point = WD_NEW(double, 4 * dimension);
    if (!self->point) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(choose_start(self));
    double *lower = self->point + dimension;
    double *upper = lower + dimension;
    double *spans = upper + dimension;
    for (size_t i = 0; i < dimension; i++) {
        lower[i] = -INFINITY;
        upper[i] = INFINITY;
    }
    wd_trip_factors_spans(&self->factors, spans);
    const wd_bounded_problem problem = {.dimension = dimension,
                                        .lower = lower,
                                        .upper = upper,
                                        .spans = spans,
                                        .value = value_at,
                                        .gradient = gradient_at,
                                        .must_stop = must_stop,
                                        .state = self,
                                        .tolerance = NEGLIGIBLE_GAIN,
                                        .max_iterations = MAX_STEPS};
    for (int i = 0; i < MAX_DESCENTS; i++) {
        double value = NAN;
        self->first_step = self->search->steps.count;
        WD_TRY(wd_minimize_within_bounds(&problem, self->point, &value));
        wd_trip_factors_apply(&self->factors, self->point);
        if (self->search->steps.count - self->first_step > MAX_STEPS && !must_stop(self)) {
            self->search->outcome = WD_OUTCOME_ITERATION_LIMIT;
        }
        if (wd_trip_end_bounds_settle(&self->ends, &self->factors) ||
            wd_search_stopped(self->search)) {
            break;
        }
    }
    wd_trip_end_bounds_enforce(&self->ends, &self->factors);
    return WD_OK;
}

/* ---- The result ---- */

static wd_status solve_estimate(estimator *self, wd_result **result) {
    const double **trips = WD_NEW(const double *, self->factors.class_count);
    if (!trips) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->factors.class_count; i++) {
        trips[i] = self->factors.trips + i * matrix_size(self);
    }
    wd_status status =
        wd_search_finish(self->search, (wd_decided){.trips = trips}, result, self->log);
    free((void *)trips);
    return status;
}

static wd_status give_account(const estimator *self, wd_result *result) {
    wd_estimation *estimation = wd_tables_allocate(&result->tables, 1, sizeof *estimation);
    if (!estimation) {
        return WD_ERROR_MEMORY;
    }
    result->estimation = estimation;
    estimation->lengths_are_times = self->lengths_are_times;
    WD_TRY(wd_account_for_counts(result, self->counted_before, self->misfit.held_out, estimation));
    WD_TRY(wd_account_for_trips(result, &self->factors, estimation));
    WD_TRY(wd_account_for_lengths(result, &self->factors, self->lengths, estimation));
    return wd_add_count_conflicts(&result->tables, &self->workspace->problem,
                                  self->workspace->scenario->settings, self->log);
}

static wd_status estimate(wd_search *search, wd_result **result, wd_log *log) {
    estimator self = {.search = search, .log = log};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(check_scenario(search, log));
    WD_TRY_OR_CLEAN_UP(solve_prior(&self));
    WD_TRY_OR_CLEAN_UP(take_prior_flows(&self));
    WD_TRY_OR_CLEAN_UP(take_prior_trips(&self));
    WD_TRY_OR_CLEAN_UP(descend(&self));
    WD_TRY_OR_CLEAN_UP(solve_estimate(&self, result));
    status = give_account(&self, *result);
cleanup:
    release(&self);
    return status;
}

wd_status wd_scenario_estimate(const wd_scenario *scenario, wd_result **result, wd_log *log) {
    return wd_search_run(scenario, estimate, result, log);
}
