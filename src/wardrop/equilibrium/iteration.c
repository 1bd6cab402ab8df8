#include "equilibrium/iteration.h"

#include <math.h>

#include "equilibrium/plugins.h"
#include "model/stopping.h"

/* Polled between iterations, and by the router within them. Once true, it stays so. */
static bool must_stop(void *state) {
    wd_solve *self = state;
    const wd_settings *settings = &self->workspace->settings;
    wd_solution *solution = &self->workspace->solution;
    if (!self->stopped && self->measured &&
        wd_must_stop(settings, wd_solution_elapsed(solution), NULL, &solution->summary.outcome)) {
        self->stopped = true;
    }
    return self->stopped;
}

/* The loop's progress function: keeps the best flows, and logs the iteration. */
static bool observe(void *state, const fw_iterate *iterate) {
    wd_solve *self = state;
    wd_workspace *workspace = self->workspace;
    if (!self->measured || iterate->scaled_gap < self->best.relative) {
        self->best = (wd_gap){iterate->gap, iterate->scaled_gap};
        /* A step that empties an arc can overshoot zero by a rounding. */
        for (size_t i = 0; i < wd_problem_size(&workspace->problem); i++) {
            workspace->flows[i] = iterate->point[i] > 0 ? iterate->point[i] : 0;
        }
    }
    self->measured = true;
    if (self->logged) {
        self->logged = false;
        return !must_stop(self);
    }
    self->out_of_memory = wd_solution_note_iteration(
                              &workspace->solution, &workspace->settings, iterate->scaled_gap,
                              workspace->problem.opposition ? NAN : iterate->objective) != WD_OK;
    return !self->out_of_memory && !must_stop(self);
}

static fw_status run_loop(const wd_solve *self, fw_outcome *outcome) {
    fw_solver *solver = NULL;
    fw_status status = fw_solver_create(self->objective, self->oracle, self->loop, &solver);
    if (status != FW_OK) {
        return status;
    }
    status = fw_solver_start(solver, self->workspace->flows);
    if (status == FW_OK) {
        status = fw_solver_run(solver, outcome);
    }
    fw_solver_destroy(solver);
    return status;
}

wd_status wd_iterate_to(wd_solve *self, double gap) {
    wd_solution *solution = &self->workspace->solution;
    self->loop->gap = gap;
    self->loop->max_iterations =
        self->workspace->settings.max_iterations + self->logged - solution->iterations.count;
    self->measured = false;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    fw_status status = run_loop(self, &outcome);
    if (status == FW_ERROR_MEMORY || self->out_of_memory) {
        return WD_ERROR_MEMORY;
    }
    /* A pass that was abandoned reaches the loop as a failure of its plugin. */
    if (status != FW_OK && !self->stopped) {
        return WD_FAIL(self->log, WD_ERROR_SOLVER, WD_NOWHERE, "the solver failed: %s",
                       fw_status_message(status));
    }
    if (!self->stopped) {
        solution->summary.outcome =
            outcome == FW_OUTCOME_STALLED ? WD_OUTCOME_STALLED : WD_OUTCOME_ITERATION_LIMIT;
    }
    return WD_OK;
}

wd_status wd_appraise_flows(wd_solve *self, double *costs) {
    wd_workspace *workspace = self->workspace;
    double objective = wd_problem_evaluate(&workspace->problem, workspace->flows, costs);
    wd_appraisal appraisal;
    WD_TRY(wd_router_appraise(&workspace->router, workspace->flows, costs, &appraisal));
    self->best = (wd_gap){fmax(appraisal.excess_cost, 0), fmax(appraisal.relative_gap, 0)};
    self->logged = true;
    return wd_solution_note_iteration(&workspace->solution, &workspace->settings,
                                      self->best.relative, objective);
}

wd_status wd_solve_begin(wd_solve *self, wd_workspace *workspace, wd_log *log) {
    *self = (wd_solve){.workspace = workspace, .log = log};
    workspace->router.abandon = must_stop;
    workspace->router.abandon_state = self;
    wd_method method = workspace->settings.method;
    workspace->operations = wd_method_operations_of(method);
    WD_TRY(workspace->operations->create(&workspace->router, wd_method_traits_of(method),
                                         &workspace->method));
    workspace->flows = WD_NEW(double, wd_problem_size(&workspace->problem));
    self->objective = wd_objective_plugin(&workspace->problem);
    self->oracle = wd_oracle_plugin(&workspace->router);
    self->loop = fw_settings_create();
    if (!workspace->flows || !self->objective || !self->oracle || !self->loop) {
        return WD_ERROR_MEMORY;
    }
    self->loop->gap_scale = FW_GAP_OVER_LINEAR_COST;
    self->loop->progress = observe;
    self->loop->progress_state = self;
    workspace->operations->configure(workspace->method, self->loop);
    return WD_OK;
}

void wd_solve_end(wd_solve *self) {
    self->workspace->router.abandon = NULL;
    self->workspace->router.abandon_state = NULL;
    fw_settings_destroy(self->loop);
    fw_oracle_destroy(self->oracle);
    fw_objective_destroy(self->objective);
}
