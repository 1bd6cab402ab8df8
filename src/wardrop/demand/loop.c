/* Each update assigns the trips, skims their costs, and compares the trips with those that the
 * models then give. trip_mixing.h finds the next ones. An
 * equilibrium is only as exact as the residual calls for, and starts from the routes of the last.
 */
#include "demand/loop.h"

#include "analysis/footprint.h"
#include "demand/response.h"
#include "demand/trip_mixing.h"
#include "model/responses.h"
#include "model/settings.h"
#include "model/stopping.h"

enum {
    UPDATES_TO_STALL = 100 /* that have not lowered the worst residual by a tenth */
};

/* The gap of an equilibrium, and the misfit of a balancing, as shares of the residual. */
static const double GAP_SHARE = 1e-3;
static const double MISFIT_SHARE = 1e-3;
static const double LEAST_TOLERANCE = 1e-14; /* of both */

/* The loop aims at this share of the target, so that a residual which is recomputed from the mean
 * costs of the routes in use, or from rounded files, still meets it. */
static const double AIM = 0.5;

typedef struct {
    wd_workspace *workspace;
    wd_settings settings; /* the caller's; each equilibrium has its own in the workspace */
    wd_log *log;
    wd_zones zones;
    wd_response *responses;
    size_t response_count;
    wd_trip_mixing mixing; /* of all their pairs, one response after the other */

    double residuals[WD_RESIDUAL_KINDS]; /* at the last equilibrium; NaN for those that it lacks */
    bool warm_started;                   /* the first equilibrium did */
    bool stopped;
    wd_outcome outcome; /* if it has stopped */
} demand_loop;

double wd_gap_for_residual(double residual) {
    return fmax(GAP_SHARE * residual, fmin(residual, LEAST_TOLERANCE));
}

static void stop(demand_loop *self, wd_outcome outcome) {
    self->outcome = self->stopped ? self->outcome : outcome;
    self->stopped = true;
}

static bool must_stop(void *state) {
    demand_loop *self = state;
    double seconds = wd_solution_elapsed(&self->workspace->solution);
    if (!self->stopped && wd_must_stop(&self->settings, seconds, NULL, &self->outcome)) {
        self->stopped = true;
    }
    return self->stopped;
}

static size_t pair_count(const wd_response *response) {
    return response->pairs.origins.count;
}

/* Returns the bytes that the loop takes beside the solver's. A distribution may fill its matrix. */
static double estimate_bytes(const demand_loop *self) {
    const double matrices = 6; /* of a class, in the loop and in its result */
    const double vectors = (double)WD_MIXING_VECTORS + 7; /* by pair */
    const wd_problem *problem = &self->workspace->problem;
    double cells = (double)self->zones.count * (double)self->zones.count;
    double numbers = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        bool fills =
            wd_demand_model_of(&problem->scenario->demand_models, i, WD_MODEL_DISTRIBUTION);
        double pairs = fills ? cells : (double)problem->classes[i].trips.od_pair_count;
        numbers += wd_class_responds(problem->scenario, i) ? matrices * cells + vectors * pairs : 0;
    }
    return numbers * sizeof(double);
}

static wd_status begin_responses(demand_loop *self, const wd_solved_pivot *pivot) {
    wd_problem *problem = &self->workspace->problem;
    self->responses = WD_NEW(wd_response, problem->class_count);
    if (!self->responses) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < problem->class_count; i++) {
        if (wd_class_responds(problem->scenario, i)) {
            wd_response *response = &self->responses[self->response_count++];
            WD_TRY(wd_response_begin(response, problem, i, &self->zones, pivot, self->log));
            response->gravity.must_stop = must_stop;
            response->gravity.stop_state = self;
        }
    }
    return WD_OK;
}

/* Gives the problem the responses' pairs in place of those of the scenario's trips. */
static wd_status lay_out_pairs(demand_loop *self) {
    wd_workspace *workspace = self->workspace;
    if (workspace->solved) {
        WD_TRY(wd_workspace_prepare_again(workspace));
    }
    for (size_t i = 0; i < self->response_count; i++) {
        const wd_response *response = &self->responses[i];
        WD_TRY(wd_od_pairs_lay_out(&response->pairs, &workspace->problem, response->class_index));
    }
    WD_TRY(wd_problem_recount_trips(&workspace->problem, self->log));
    return wd_check_footprint(workspace, &self->settings, estimate_bytes(self), self->log);
}

static wd_status set_up(demand_loop *self, const wd_solved_pivot *pivot) {
    const wd_problem *problem = &self->workspace->problem;
    WD_TRY(wd_zones_list(&self->zones, problem->scenario));
    WD_TRY(wd_check_footprint(self->workspace, &self->settings, estimate_bytes(self), self->log));
    WD_TRY(begin_responses(self, pivot));
    size_t size = 0;
    for (size_t i = 0; i < self->response_count; i++) {
        size += pair_count(&self->responses[i]);
    }
    return wd_trip_mixing_init(&self->mixing, size, pivot != NULL)
               ? wd_workspace_set_up_router(self->workspace)
               : WD_ERROR_MEMORY;
}

static void release(demand_loop *self) {
    for (size_t i = 0; i < self->response_count; i++) {
        wd_response_release(&self->responses[i]);
    }
    free(self->responses);
    wd_zones_release(&self->zones);
    wd_trip_mixing_release(&self->mixing);
}

static wd_status skim(demand_loop *self, const double *flows) {
    for (size_t i = 0; i < self->response_count; i++) {
        wd_response *response = &self->responses[i];
        WD_TRY(wd_skim_costs(self->workspace, flows, response->class_index, &self->zones,
                             &response->pairs, response->costs));
    }
    return WD_OK;
}

/* Gives the mixing the trips that the models want at the skimmed costs. */
static wd_status evaluate(demand_loop *self, double tolerance) {
    double *log_trips = self->mixing.log_wanted;
    for (size_t i = 0, first = 0; i < self->response_count; i++) {
        WD_TRY(wd_response_evaluate(&self->responses[i], tolerance, log_trips + first, self->log));
        first += pair_count(&self->responses[i]);
    }
    for (size_t pair = 0; pair < self->mixing.size; pair++) {
        if (isnan(log_trips[pair])) {
            return WD_REFUSE(self->log, WD_NOWHERE,
                             "the demand models overflow; check their betas and the costs");
        }
    }
    return WD_OK;
}

static double misfit_for_residual(const demand_loop *self, double residual) {
    return fmax(MISFIT_SHARE * fmax(residual, self->settings.gap), LEAST_TOLERANCE);
}

/* Finds an equilibrium of the problem's trips as they are. */
static wd_status find_equilibrium(demand_loop *self, double gap, bool may_be_last) {
    wd_workspace *workspace = self->workspace;
    bool is_first = workspace->solution.iterations.count == 0;
    workspace->settings.gap = gap;
    workspace->settings.proportional = self->settings.proportional && may_be_last;
    WD_TRY(wd_workspace_find_equilibrium(workspace, self->log));
    self->warm_started |= is_first && workspace->solution.summary.warm_started;
    wd_outcome outcome = workspace->solution.summary.outcome;
    if (outcome == WD_OUTCOME_INTERRUPTED || outcome == WD_OUTCOME_TIME_LIMIT) {
        stop(self, outcome);
    }
    return WD_OK;
}

/* Skims at the flows of the warm start, or else in an empty network. */
static wd_status skim_at_start(demand_loop *self) {
    wd_workspace *workspace = self->workspace;
    double *flows = WD_NEW(double, wd_problem_size(&workspace->problem));
    wd_status status = flows ? WD_OK : WD_ERROR_MEMORY;
    if (flows && workspace->start) {
        bool fits = false; /* the solve warns if not */
        status = wd_warm_start_totals(workspace->start, &workspace->problem, flows, &fits);
    }
    if (status == WD_OK) {
        status = skim(self, flows);
    }
    free(flows);
    return status;
}

/* The efficient links of <logit> would jump as the trips change. So they are those of the
 * scenario's own trips, whose equilibrium is found and skimmed first. */
static wd_status skim_at_given_trips(demand_loop *self) {
    WD_TRY(find_equilibrium(self, wd_gap_for_residual(self->settings.gap), false));
    self->workspace->holds_efficient_links = true;
    return skim(self, self->workspace->flows);
}

/* The first trips are those that the models want at the first costs. So a warm start brings its
 * trips along without storing them. */
static wd_status find_first_trips(demand_loop *self) {
    const wd_workspace *workspace = self->workspace;
    bool is_empty = !workspace->start && !workspace->problem.has_logit;
    WD_TRY(workspace->problem.has_logit ? skim_at_given_trips(self) : skim_at_start(self));
    WD_TRY(evaluate(self, misfit_for_residual(self, is_empty ? 1 : 0)));
    wd_trip_mixing_start(&self->mixing);
    /* No traffic makes trips cheaper than they are in an empty network. */
    for (size_t i = 0; is_empty && i < self->response_count; i++) {
        if (self->responses[i].gravity.beta > 0) {
            WD_TRY(wd_response_check_calibration(&self->responses[i], self->log));
        }
    }
    return lay_out_pairs(self);
}

/* Puts the trips into the problem's tables. */
static wd_status load_trips(demand_loop *self) {
    wd_problem *problem = &self->workspace->problem;
    for (size_t i = 0, first = 0; i < self->response_count; i++) {
        wd_problem_class *traffic = &problem->classes[self->responses[i].class_index];
        wd_trip_table *table = &traffic->trips;
        wd_sum total = {0};
        for (size_t pair = 0; pair < table->od_pair_count; pair++) {
            double trips = self->mixing.trips[first + pair];
            table->trips[pair] = trips * traffic->pce;
            wd_sum_add(&total, trips);
        }
        table->assigned = wd_sum_value(total);
        table->read = table->assigned + table->intrazonal + table->unreachable;
        first += table->od_pair_count;
    }
    return wd_problem_recount_trips(problem, self->log);
}

/* Assigns the mixing's trips. Only the last equilibrium needs proportional flows. */
static wd_status assign(demand_loop *self, double gap, bool may_be_last) {
    if (self->workspace->solved) {
        WD_TRY(wd_workspace_prepare_again(self->workspace));
    }
    WD_TRY(load_trips(self));
    return find_equilibrium(self, gap, may_be_last);
}

static wd_status compare_trips(demand_loop *self, double tolerance) {
    WD_TRY(evaluate(self, tolerance));
    wd_trip_mixing_compare(&self->mixing);
    self->residuals[WD_RESIDUAL_DEMAND] = self->mixing.residual;
    return WD_OK;
}

/* Sets the residuals of the distributions, each to that of the worst class. */
static void measure_distributions(demand_loop *self) {
    double *misfit = &self->residuals[WD_RESIDUAL_TRIP_ENDS];
    double *miss = &self->residuals[WD_RESIDUAL_MEAN_COST];
    *misfit = *miss = NAN;
    const double *trips = self->mixing.trips;
    for (size_t i = 0; i < self->response_count; i++) {
        const wd_response *response = &self->responses[i];
        const wd_demand_model *model = response->models[WD_MODEL_DISTRIBUTION];
        if (model) {
            *misfit = fmax(*misfit, wd_response_misfit(response, trips));
        }
        if (model && !isnan(model->mean_cost)) {
            *miss =
                fmax(*miss, fabs(wd_response_mean_cost(response, trips) / model->mean_cost - 1));
        }
        trips += pair_count(response);
    }
}

/* The residual of demand in the class where it is largest. The loop goes by this, so that a small
 * class is as exact as a large one. */
static double worst_class_residual(const demand_loop *self) {
    const wd_trip_mixing *mixing = &self->mixing;
    double worst = 0;
    for (size_t i = 0, pair = 0; i < self->response_count; i++) {
        double differences = 0;
        double total = 0;
        for (size_t end = pair + pair_count(&self->responses[i]); pair < end; pair++) {
            differences += fabs(mixing->wanted[pair] - mixing->trips[pair]);
            total += mixing->trips[pair];
        }
        worst = total > 0 ? fmax(worst, differences / total) : worst;
    }
    return worst;
}

/* Measures and notes the residuals at the equilibrium, and sets *worst to the largest. `expected`
 * tells how closely to balance; a far smaller residual is measured again. */
static wd_status measure(demand_loop *self, double expected, double *worst) {
    const double *demand = &self->residuals[WD_RESIDUAL_DEMAND];
    WD_TRY(skim(self, self->workspace->flows));
    double tolerance = misfit_for_residual(self, expected);
    WD_TRY(compare_trips(self, tolerance));
    while (wd_has_demand_model(&self->workspace->scenario->demand_models, WD_MODEL_DISTRIBUTION) &&
           tolerance > 10 * misfit_for_residual(self, *demand)) {
        tolerance = misfit_for_residual(self, *demand);
        WD_TRY(compare_trips(self, tolerance));
    }
    measure_distributions(self);
    *worst = worst_class_residual(self);
    for (wd_residual_kind kind = WD_RESIDUAL_DEMAND; kind <= WD_RESIDUAL_MEAN_COST; kind++) {
        if (!isnan(self->residuals[kind])) {
            *worst = fmax(*worst, self->residuals[kind]);
            WD_TRY(wd_solution_note_residual(&self->workspace->solution, &self->settings, kind,
                                             self->residuals[kind]));
        }
    }
    return WD_OK;
}

/* A beta at its limit may leave it as the costs change, so it is refused once they have settled. */
static wd_status check_calibrations(const demand_loop *self) {
    double demand = self->residuals[WD_RESIDUAL_DEMAND];
    bool is_settled = demand < fmin(self->residuals[WD_RESIDUAL_MEAN_COST], 1) / 100 ||
                      (self->stopped && self->outcome == WD_OUTCOME_STALLED);
    for (size_t i = 0; is_settled && i < self->response_count; i++) {
        WD_TRY(wd_response_check_calibration(&self->responses[i], self->log));
    }
    return WD_OK;
}

bool wd_meets_target(const wd_workspace *workspace, double target) {
    const wd_solution *solution = &workspace->solution;
    return (workspace->problem.has_logit || solution->summary.relative_gap <= target) &&
           wd_residuals_meet(&solution->residuals, target);
}

static wd_status iterate(demand_loop *self) {
    wd_workspace *workspace = self->workspace;
    const double aim = AIM * self->settings.gap;
    workspace->settings = self->settings;
    bool may_be_last = !wd_workspace_wants_proportion(workspace);
    double residual = 1;
    double least = INFINITY;
    for (size_t update = 0, last_gain = 0;; update++) {
        WD_TRY(assign(self, wd_gap_for_residual(fmax(residual * self->mixing.share, aim)),
                      may_be_last));
        WD_TRY(measure(self, residual / 4, &residual));
        if (residual <= aim && wd_meets_target(workspace, self->settings.gap) && may_be_last) {
            return WD_OK;
        }
        last_gain = residual < 0.9 * least ? update : last_gain;
        least = last_gain == update ? residual : least;
        if (workspace->solution.iterations.count > self->settings.max_iterations) {
            stop(self, WD_OUTCOME_ITERATION_LIMIT);
        } else if (update - last_gain >= UPDATES_TO_STALL) {
            stop(self, WD_OUTCOME_STALLED);
        }
        WD_TRY(check_calibrations(self));
        if (must_stop(self)) {
            return WD_OK;
        }
        if (residual <= aim) {
            may_be_last = true;
        } else {
            wd_trip_mixing_step(&self->mixing);
        }
        residual = fmin(residual, 1);
    }
}

/* Completes the last equilibrium's solution to that of the whole loop. */
static wd_status finish(demand_loop *self, const wd_solved_pivot *pivot) {
    wd_workspace *workspace = self->workspace;
    wd_solution *solution = &workspace->solution;
    wd_summary *summary = &solution->summary;
    summary->outcome =
        wd_meets_target(workspace, self->settings.gap) ? WD_OUTCOME_CONVERGED : self->outcome;
    if (pivot && pivot->outcome != WD_OUTCOME_CONVERGED) {
        summary->outcome = pivot->outcome;
        wd_warn(self->log, WD_NOWHERE,
                "the base did not reach its equilibrium, so <elastic> pivots on rough costs");
    }
    const double *trips = self->mixing.trips;
    for (size_t i = 0; i < self->response_count; i++) {
        wd_response *response = &self->responses[i];
        WD_TRY(wd_response_finish(response, trips, &solution->realised));
        trips += pair_count(response);
        const wd_realised_class *realised = &solution->realised.classes.items[i];
        summary->trips_adjustment += realised->total_after - realised->total_before;
    }
    workspace->settings = self->settings;
    wd_workspace_check_proportion(workspace, self->log);
    summary->seconds = wd_solution_elapsed(solution);
    return WD_OK;
}

wd_status wd_run_demand_loop(wd_workspace *workspace, const wd_solved_pivot *pivot, wd_log *log) {
    if (!(wd_scenario_responses(workspace->scenario) & WD_RESPONSES_OF_DEMAND)) {
        WD_TRY(wd_check_footprint(workspace, &workspace->settings, 0, log));
        return wd_workspace_find_equilibrium(workspace, log);
    }
    demand_loop self = {.workspace = workspace, .settings = workspace->settings, .log = log};
    bool was_given_start = workspace->start != NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(set_up(&self, pivot));
    if (pivot && !was_given_start) {
        workspace->start = pivot->routes;
    }
    if (pivot && pivot->outcome == WD_OUTCOME_INTERRUPTED) {
        stop(&self, pivot->outcome);
    }
    WD_TRY_OR_CLEAN_UP(find_first_trips(&self));
    WD_TRY_OR_CLEAN_UP(iterate(&self));
    workspace->solution.summary.warm_started = self.warm_started && was_given_start;
    status = finish(&self, pivot);
cleanup:
    workspace->holds_efficient_links = false;
    if (status != WD_OK) {
        wd_workspace_abandon_solution(workspace);
    }
    if (pivot && workspace->start == pivot->routes) {
        wd_workspace_drop_start(workspace);
    }
    release(&self);
    return status;
}
