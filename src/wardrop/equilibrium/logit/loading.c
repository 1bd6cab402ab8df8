/* Each pass hands one function of shares.h to the router. */
#include "equilibrium/logit/loading.h"

#include "equilibrium/logit/shares.h"

static size_t scratch_size(const wd_problem *problem) {
    return 3 * (size_t)problem->graph.vertex_count + WD_CACHE_LINE;
}

static double *scratch_of(const wd_logit_loader *self, wd_visit visit) {
    return self->scratch + visit.worker * scratch_size(&self->workspace->problem);
}

static wd_logit_choice choice_of(const wd_logit_loader *self, wd_visit visit) {
    const wd_problem *problem = &self->workspace->problem;
    double theta = problem->classes[visit.class_index].theta;
    return (wd_logit_choice){
        &problem->graph, visit.destination,
        self->workspace->operations->bush(self->workspace->method, visit.block),
        theta > 0 ? theta : self->stiff_theta};
}

/* The state of the pass that drafts the bushes. */
typedef struct {
    wd_workspace *workspace;
    wd_efficient_space *spaces; /* by worker */
} drafting;

static wd_status draft_block(void *state, wd_visit visit) {
    const drafting *self = state;
    const wd_efficient_request request = {&self->workspace->problem, visit.class_index,
                                          visit.destination, &visit.space->trees, visit.lane};
    wd_draft_efficient_links(self->workspace->efficient_links, &request,
                             &self->spaces[visit.worker], &visit.space->bush_space);
    return wd_bush_store(wd_workspace_bush(self->workspace, visit.block),
                         &visit.space->bush_space.draft);
}

static wd_status draft_bushes(const wd_logit_loader *loader) {
    wd_workspace *workspace = loader->workspace;
    size_t worker_count = workspace->router.worker_count;
    drafting self = {workspace, WD_NEW(wd_efficient_space, worker_count)};
    if (!self.spaces) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    for (size_t i = 0; i < worker_count; i++) {
        WD_TRY_OR_CLEAN_UP(wd_efficient_space_allocate(&self.spaces[i], &workspace->problem.graph));
    }
    status =
        wd_router_run(&workspace->router, &(wd_pass){.only_blocks = loader->is_logit,
                                                     .need = WD_NEED_SOME_ARCS,
                                                     .costs = workspace->efficient_links->costs,
                                                     .visit = draft_block,
                                                     .state = &self});
cleanup:
    for (size_t i = 0; i < worker_count; i++) {
        wd_efficient_space_release(&self.spaces[i]);
    }
    free(self.spaces);
    return status;
}

wd_status wd_logit_loader_create(wd_logit_loader *loader, wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    *loader = (wd_logit_loader){
        .workspace = workspace,
        .is_logit = WD_NEW(bool, problem->block_count),
        .logsum_costs = WD_NEW(double, problem->block_count),
        .scratch =
            wd_allocate(workspace->router.worker_count * scratch_size(problem), sizeof(double)),
        .sums = WD_NEW(double, wd_problem_size(problem)),
        .costs = WD_NEW(double, wd_problem_size(problem))};
    if (!loader->is_logit || !loader->logsum_costs || !loader->scratch || !loader->sums ||
        !loader->costs) {
        return WD_ERROR_MEMORY;
    }
    for (size_t block = 0, class_index = 0; block < problem->block_count; block++) {
        (void)wd_problem_block(problem, block, &class_index);
        loader->is_logit[block] = problem->classes[class_index].theta > 0;
    }
    return draft_bushes(loader);
}

void wd_logit_loader_release(wd_logit_loader *loader) {
    free(loader->is_logit);
    free(loader->logsum_costs);
    free(loader->scratch);
    free(loader->sums);
    free(loader->costs);
}

/* Makes a pass into the loader's sums, and writes their totals unless that is NULL. */
static wd_status add_up(wd_logit_loader *self, wd_status (*visit)(void *, wd_visit),
                        const double *argument, double *totals) {
    const wd_problem *problem = &self->workspace->problem;
    self->argument = argument;
    memset(self->sums, 0, wd_problem_size(problem) * sizeof *self->sums);
    WD_TRY(wd_router_run(&self->workspace->router,
                         &(wd_pass){.only_blocks = self->stiff_theta > 0 ? NULL : self->is_logit,
                                    .visit = visit,
                                    .state = self,
                                    .flows = self->sums}));
    for (int32_t arc = 0; totals && arc < problem->graph.arc_count; arc++) {
        totals[arc] = wd_problem_total(problem, self->sums, arc);
    }
    return WD_OK;
}

/* Sets a choice's shares for the loader's costs, and loads it. */
static void share_and_load(const wd_logit_loader *self, const wd_logit_choice *choice,
                           wd_visit visit) {
    size_t offset = wd_class_offset(&self->workspace->problem, visit.class_index);
    wd_logit_share(choice, self->costs + offset, scratch_of(self, visit));
    wd_bush_load(&visit.space->bush_space, choice->bush, visit.destination, visit.space->flows);
}

static wd_status load_block(void *state, wd_visit visit) {
    const wd_logit_loader *self = state;
    const wd_logit_choice choice = choice_of(self, visit);
    share_and_load(self, &choice, visit);
    const double *logsums = scratch_of(self, visit);
    wd_sum cost = {0};
    for (int32_t i = 0; i < visit.destination->origin_count; i++) {
        wd_sum_add(&cost, visit.destination->trips[i] * logsums[visit.destination->origins[i]]);
    }
    self->logsum_costs[visit.block] = wd_sum_value(cost);
    return WD_OK;
}

wd_status wd_logit_load(wd_logit_loader *loader, const double *times, double *totals,
                        double *logsum_cost) {
    const wd_problem *problem = &loader->workspace->problem;
    for (size_t i = 0; i < problem->class_count; i++) {
        double *costs = loader->costs + wd_class_offset(problem, i);
        for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
            costs[arc] = times[arc] + problem->classes[i].charges[arc];
        }
    }
    WD_TRY(add_up(loader, load_block, NULL, totals));
    wd_sum cost = {0};
    for (size_t block = 0; block < problem->block_count; block++) {
        wd_sum_add(&cost, loader->logsum_costs[block]);
    }
    *logsum_cost = wd_sum_value(cost);
    return WD_OK;
}

static wd_status respond_block(void *state, wd_visit visit) {
    const wd_logit_loader *self = state;
    const wd_logit_choice choice = choice_of(self, visit);
    wd_logit_add_response(&choice, self->argument, scratch_of(self, visit), visit.space->flows);
    return WD_OK;
}

wd_status wd_logit_respond(wd_logit_loader *loader, const double *changes, double *totals) {
    return add_up(loader, respond_block, changes, totals);
}

static wd_status bound_block(void *state, wd_visit visit) {
    const wd_logit_choice choice = choice_of(state, visit);
    wd_logit_add_own_response(&choice, scratch_of(state, visit), visit.space->flows);
    return WD_OK;
}

wd_status wd_logit_bound_response(wd_logit_loader *loader, double *totals) {
    return add_up(loader, bound_block, NULL, totals);
}

/* Loads the block as it is. */
static wd_status reload_block(void *state, wd_visit visit) {
    wd_bush_load(&visit.space->bush_space, choice_of(state, visit).bush, visit.destination,
                 visit.space->flows);
    return WD_OK;
}

static wd_status shift_block(void *state, wd_visit visit) {
    const wd_logit_loader *self = state;
    const wd_logit_choice choice = choice_of(self, visit);
    wd_logit_shift_shares(&choice, self->argument, scratch_of(self, visit));
    return WD_OK;
}

wd_status wd_logit_shift(wd_logit_loader *loader, const double *changes) {
    return add_up(loader, shift_block, changes, NULL);
}

/* Loads the block with shares that are kept in the worker's draft, and so leaves
 * its own alone. */
static wd_status try_block(void *state, wd_visit visit) {
    const wd_logit_loader *self = state;
    wd_logit_choice choice = choice_of(self, visit);
    wd_bush trial = *choice.bush;
    trial.shares = visit.space->bush_space.draft.shares;
    choice.bush = &trial;
    share_and_load(self, &choice, visit);
    return WD_OK;
}

wd_status wd_logit_adopt_flows(wd_logit_loader *loader, double *residual) {
    const wd_problem *problem = &loader->workspace->problem;
    size_t arc_count = (size_t)problem->graph.arc_count;
    double *flows = loader->workspace->flows;
    WD_TRY(add_up(loader, reload_block, NULL, NULL));
    for (size_t i = 0; i < problem->class_count; i++) {
        if (problem->classes[i].theta > 0) {
            memcpy(flows + i * arc_count, loader->sums + i * arc_count, arc_count * sizeof *flows);
        }
    }
    wd_problem_costs(problem, flows, loader->costs);
    WD_TRY(add_up(loader, try_block, NULL, NULL));
    double misfit = 0;
    double total = 0;
    for (size_t at = 0; at < wd_problem_size(problem); at++) {
        if (problem->classes[at / arc_count].theta > 0 &&
            problem->graph.kind[at % arc_count] == WD_ARC_LINK) {
            misfit += fabs(loader->sums[at] - flows[at]);
            total += flows[at];
        }
    }
    *residual = misfit == 0 ? 0 : misfit / total;
    return WD_OK;
}
