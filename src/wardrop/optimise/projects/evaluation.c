/* A small network has a solve on each thread, and a large one all threads in each solve. */
#include "optimise/projects/evaluation.h"

#include "optimise/projects/time_bounds.h"

/* A design is solved to one of these after another, until a bound rules it out. */
static const double DESIGN_GAPS[] = {1e-5, 1e-8, 1e-12};

/* Rounding can stall a solve short of the last. It still counts as exact below this. */
static const double EXACT_GAP = 1e-9;

/* A relaxation's bound holds at any gap. Marginal times that jump may never get to this one. */
static const double RELAXED_GAP = 1e-3;
static const size_t MAX_RELAXED_ITERATIONS = 50;

/* A network is large above this many links times classes times zones. */
static const double LARGE_PROBLEM = 2e6;

/* Gives the workspace a scenario, which it takes over, and the routes to start from. */
static wd_status load(const wd_evaluator *self, wd_workspace *workspace, wd_scenario *scenario,
                      const wd_warm_start *routes, wd_log *log) {
    wd_settings *settings = scenario->settings;
    settings->method = WD_METHOD_BLOCK_PAIRWISE;
    settings->threads = self->solver_threads;
    settings->drop_unreachable = true;
    settings->proportional = false;
    wd_workspace_start_from(workspace, routes);
    return wd_workspace_set_scenario(workspace, scenario, log);
}

static wd_status solve_to(wd_evaluator *self, wd_workspace *workspace, double gap, wd_log *log) {
    workspace->own_scenario->settings->gap = gap;
    return wd_search_solve(self->search, workspace, log);
}

static size_t count_stranded(const wd_problem *problem) {
    size_t count = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        count += problem->classes[i].trips.unreachable_pairs;
    }
    return count;
}

static bool was_cut_short(const wd_evaluator *self, const wd_workspace *workspace) {
    const wd_solution *solution = &workspace->solution;
    return (solution->summary.outcome != WD_OUTCOME_CONVERGED || solution->unfinished) &&
           wd_search_stopped(self->search);
}

static wd_status evaluate_design(wd_evaluator *self, wd_workspace *workspace, wd_evaluation *job) {
    static const size_t LAST = WD_COUNT(DESIGN_GAPS) - 1;
    const wd_summary *summary = &workspace->solution.summary;
    wd_scenario *scenario = NULL;
    WD_TRY(wd_make_design(self->catalogue, job->choice.built, &scenario, &job->log));
    WD_TRY(load(self, workspace, scenario, self->design_routes, &job->log));
    for (size_t stage = 0;;) {
        WD_TRY(solve_to(self, workspace, DESIGN_GAPS[stage], &job->log));
        if (was_cut_short(self, workspace)) {
            return WD_OK;
        }
        if (count_stranded(&workspace->problem) > self->allowed_stranded) {
            job->finding = WD_INFEASIBLE;
            return WD_OK;
        }
        bool is_screened = wd_can_bound_equilibrium_time(&workspace->problem);
        job->objective = summary->total_time;
        job->bound =
            is_screened ? fmax(job->bound, wd_equilibrium_time_bound(workspace)) : job->bound;
        if (stage == LAST || job->bound > self->cutoff) {
            bool is_exact = stage == LAST && summary->relative_gap <= EXACT_GAP;
            job->finding = is_exact ? WD_SOLVED : WD_BOUNDED;
            job->wants_routes = is_exact && job->objective < self->least_objective;
            return WD_OK;
        }
        stage = is_screened && job->objective > self->cutoff ? stage + 1 : LAST;
        /* Where routes of equal cost differ in time, it matters how the classes share them. */
        workspace->own_scenario->settings->proportional = self->search->settings.proportional &&
                                                          !is_screened &&
                                                          workspace->problem.class_count > 1;
    }
}

static wd_status sum_losses(const wd_workspace *workspace, const wd_relaxation *relaxation,
                            wd_evaluation *job) {
    double *by_link = WD_NEW(double, workspace->scenario->network->links.count);
    if (!by_link) {
        return WD_ERROR_MEMORY;
    }
    wd_least_time_losses(workspace, by_link);
    WD_FOR_EACH_PROJECT(project, job->choice.undecided) {
        wd_link_range links = relaxation->new_links[project];
        job->losses[project] = 0;
        for (size_t link = links.first; link < links.end; link++) {
            job->losses[project] += by_link[link];
        }
    }
    free(by_link);
    return WD_OK;
}

/* There is no bound if the system optimum is refused, as for a delay whose total is not convex. Nor
 * is there if the relaxation serves trips that a design may drop. */
static wd_status evaluate_relaxation(wd_evaluator *self, wd_workspace *workspace,
                                     wd_evaluation *job) {
    wd_relaxation relaxation;
    WD_TRY(wd_relax(self->catalogue, job->choice, &relaxation));
    job->finding = WD_OBSTRUCTED;
    job->obstacle = relaxation.obstacle;
    if (!relaxation.scenario) {
        return WD_OK;
    }
    wd_ask_for_least_time(relaxation.scenario);
    relaxation.scenario->settings->max_iterations = MAX_RELAXED_ITERATIONS;
    WD_TRY(load(self, workspace, relaxation.scenario, self->relaxed_routes, &job->log));
    wd_status status = solve_to(self, workspace, RELAXED_GAP, &job->log);
    if (status != WD_OK) {
        return status == WD_ERROR_INPUT ? WD_OK : status;
    }
    size_t stranded = count_stranded(&workspace->problem);
    if (stranded != self->allowed_stranded) {
        job->finding = stranded > self->allowed_stranded ? WD_INFEASIBLE : WD_OBSTRUCTED;
        return WD_OK;
    }
    job->finding = WD_BOUNDED;
    job->relaxed_bound = wd_least_time_bound(workspace);
    job->bound = fmax(job->bound, job->relaxed_bound);
    job->wants_routes = !self->relaxed_routes;
    return sum_losses(workspace, &relaxation, job);
}

/* A wd_task_function. A failure stays with its job, so that the first one is reported. */
static wd_status evaluate(void *state, wd_task task) {
    wd_evaluator *self = state;
    wd_evaluation *job = &self->batch[task.index];
    wd_workspace *workspace = self->workspaces[task.worker];
    if (wd_search_stopped(self->search)) {
        return WD_OK;
    }
    job->status = wd_set_size(job->choice.undecided) == 0
                      ? evaluate_design(self, workspace, job)
                      : evaluate_relaxation(self, workspace, job);
    if (job->status == WD_OK && job->wants_routes) {
        job->status = wd_workspace_copy_routes(workspace, &job->routes);
    }
    return WD_OK;
}

/* Later solves start from the best design so far, or from the first relaxation. */
static void keep_routes(wd_evaluator *self, wd_evaluation *job) {
    wd_warm_start *spare = job->routes;
    if (spare && job->finding == WD_SOLVED && job->objective < self->least_objective) {
        spare = self->design_routes;
        self->design_routes = job->routes;
        self->least_objective = job->objective;
    } else if (job->finding == WD_BOUNDED && !self->relaxed_routes) {
        spare = NULL;
        self->relaxed_routes = job->routes;
    }
    wd_warm_start_destroy(spare);
}

static wd_status report_failure(const wd_evaluator *self, const wd_evaluation *job, wd_log *log) {
    if (job->status != WD_ERROR_INPUT && job->status != WD_ERROR_SOLVER) {
        return job->status;
    }
    char names[300] = "";
    WD_FOR_EACH_PROJECT(project, job->choice.built) {
        size_t length = strlen(names);
        (void)snprintf(names + length, sizeof names - length, " %s",
                       wd_project_name(self->catalogue->projects, project));
    }
    return WD_FAIL(log, job->status, WD_NOWHERE, "%s (with the projects%s built)",
                   wd_log_error(&job->log), *names ? names : " not");
}

wd_status wd_evaluator_run(wd_evaluator *self, double cutoff, wd_log *log) {
    self->cutoff = cutoff;
    wd_status status = WD_OK;
    if (self->worker_count > 1) {
        status = wd_run_tasks(self->worker_count, self->count, evaluate, NULL, self);
    }
    for (size_t i = 0; self->worker_count == 1 && i < self->count; i++) {
        (void)evaluate(self, (wd_task){.index = i}); /* outside OpenMP, which does not nest */
    }
    for (size_t i = 0; i < self->count; i++) {
        keep_routes(self, &self->batch[i]);
        status = status == WD_OK ? report_failure(self, &self->batch[i], log) : status;
    }
    return status;
}

void wd_evaluator_add(wd_evaluator *self, wd_choice choice, double bound) {
    self->batch[self->count++] = (wd_evaluation){.choice = choice, .bound = bound};
}

static wd_status find_allowed_stranded(wd_evaluator *self, wd_log *log) {
    wd_workspace *workspace = self->workspaces[0];
    wd_log silent = {0};
    wd_status status = wd_workspace_prepare(workspace, workspace->scenario->settings, &silent);
    if (status != WD_OK) {
        return WD_FAIL(log, status, WD_NOWHERE, "%s", wd_log_error(&silent));
    }
    self->allowed_stranded = count_stranded(&workspace->problem);
    return WD_OK;
}

wd_status wd_evaluator_begin(wd_evaluator *self, wd_search *search, const wd_catalogue *catalogue,
                             wd_log *log) {
    const wd_scenario *base = catalogue->base;
    double blocks = 0;
    for (size_t i = 0; i < base->classes.count; i++) {
        blocks += wd_ids_count(&base->classes.items[i].demand->zone_ids);
    }
    bool is_large = blocks * (double)base->network->links.count > LARGE_PROBLEM;
    size_t threads = search->settings.threads;
    self->search = search;
    self->catalogue = catalogue;
    self->least_objective = INFINITY;
    self->batch_size = is_large ? 1 : WD_MAX_BATCH;
    self->worker_count = threads < self->batch_size ? threads : self->batch_size;
    self->solver_threads = is_large ? threads : 1;
    for (size_t i = 0; i < self->worker_count; i++) {
        WD_TRY(wd_search_create_workspace(search, &self->workspaces[i], log));
    }
    return search->settings.drop_unreachable ? find_allowed_stranded(self, log) : WD_OK;
}

void wd_evaluator_release(wd_evaluator *self) {
    for (size_t i = 0; i < self->worker_count; i++) {
        wd_workspace_destroy(self->workspaces[i]);
    }
    wd_warm_start_destroy(self->design_routes);
    wd_warm_start_destroy(self->relaxed_routes);
    self->worker_count = 0;
    self->design_routes = self->relaxed_routes = NULL;
}
