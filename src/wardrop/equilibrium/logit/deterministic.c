/* The part's classes and blocks are those of the workspace, in the same order but numbered anew. */
#include "equilibrium/logit/deterministic.h"

#include "equilibrium/bush/proportion.h"

/* The preloads will change again, so one solve is not worth more sweeps than this. */
enum {
    MOST_SWEEPS = 30
};

/* A solve ends at the first gap, or below the second once a sweep no longer halves it. Noise in the
 * times would else hide the residual of the logit classes. */
static const double LEAST_GAP = 1e-15;
static const double ROUNDED_GAP = 1e-13;

bool wd_has_deterministic_part(const wd_problem *problem) {
    bool has = false;
    for (size_t i = 0; i < problem->class_count; i++) {
        has |= problem->classes[i].theta == 0 && problem->classes[i].trips.destination_count > 0;
    }
    return has;
}

static size_t class_bytes(const wd_problem *problem) {
    return (size_t)problem->graph.arc_count * sizeof(double);
}

static void take_classes(wd_deterministic_part *self) {
    const wd_problem *whole = &self->workspace->problem;
    wd_problem *part = &self->problem;
    part->class_count = part->block_count = part->od_pair_count = 0;
    part->has_logit = false;
    for (size_t i = 0; i < whole->class_count; i++) {
        if (whole->classes[i].theta > 0) {
            continue;
        }
        self->whole_class[part->class_count] = i;
        wd_problem_class *own = &part->classes[part->class_count++];
        *own = whole->classes[i];
        own->first_block = part->block_count;
        own->has_first_charges = own->has_first_charges && part->classes[0].has_first_charges;
        part->block_count += own->trips.destination_count;
        part->od_pair_count += own->trips.od_pair_count;
    }
    part->classes[0].has_first_charges = true;
}

void wd_deterministic_exchange_routes(const wd_deterministic_part *self) {
    for (size_t i = 0; i < self->problem.class_count; i++) {
        const wd_problem_class *own = &self->problem.classes[i];
        size_t first = self->workspace->problem.classes[self->whole_class[i]].first_block;
        for (size_t at = 0; at < own->trips.destination_count; at++) {
            wd_bush *ours = wd_block_pairwise_bush(self->method, own->first_block + at);
            wd_bush *theirs = wd_workspace_bush(self->workspace, first + at);
            wd_bush held = *ours;
            *ours = *theirs;
            *theirs = held;
        }
    }
}

wd_status wd_deterministic_create(wd_deterministic_part *self, wd_workspace *workspace,
                                  bool has_routes) {
    const wd_problem *whole = &workspace->problem;
    *self = (wd_deterministic_part){.workspace = workspace,
                                    .problem = *whole,
                                    .whole_class = WD_NEW(size_t, whole->class_count),
                                    .flows = WD_NEW(double, wd_problem_size(whole)),
                                    .costs = WD_NEW(double, wd_problem_size(whole))};
    wd_problem *part = &self->problem;
    part->roads = WD_NEW(wd_road, whole->graph.arc_count);
    part->classes = WD_NEW(wd_problem_class, whole->class_count);
    if (!self->whole_class || !self->flows || !self->costs || !part->roads || !part->classes) {
        return WD_ERROR_MEMORY;
    }
    memcpy(part->roads, whole->roads, (size_t)whole->graph.arc_count * sizeof *part->roads);
    take_classes(self);
    WD_TRY(wd_router_create(&self->router, part, workspace->settings.oracle,
                            workspace->settings.threads));
    self->method = wd_block_pairwise_create(&self->router);
    if (!self->method) {
        return WD_ERROR_MEMORY;
    }
    if (!has_routes) {
        return wd_block_pairwise_start(self->method, self->flows);
    }
    wd_deterministic_exchange_routes(self);
    for (size_t i = 0; i < part->class_count; i++) {
        memcpy(self->flows + wd_class_offset(part, i),
               workspace->flows + wd_class_offset(whole, self->whole_class[i]), class_bytes(part));
    }
    return WD_OK;
}

void wd_deterministic_release(wd_deterministic_part *self) {
    wd_block_pairwise_destroy(self->method);
    wd_router_release(&self->router);
    free(self->problem.roads);
    free(self->problem.classes);
    free(self->whole_class);
    free(self->flows);
    free(self->costs);
}

/* Makes one sweep, unless the gap is met. *gap is that before the last sweep, and then this one. */
static wd_status sweep(wd_deterministic_part *self, double *gap, bool *met) {
    wd_problem_costs(&self->problem, self->flows, self->costs);
    double shortest = 0;
    WD_TRY(wd_block_pairwise_search(self->method, self->costs, 0, &shortest));
    wd_sum sum = {0};
    for (size_t i = 0; i < wd_problem_size(&self->problem); i++) {
        wd_sum_add(&sum, self->flows[i] * self->costs[i]);
    }
    double total = wd_sum_value(sum);
    double last_gap = *gap;
    *gap = total > 0 ? (total - shortest) / total : 0;
    *met = *gap <= LEAST_GAP || (*gap <= ROUNDED_GAP && *gap > last_gap / 2);
    return *met ? WD_OK : wd_block_pairwise_improve(self->method, *gap, self->flows);
}

wd_status wd_deterministic_solve(wd_deterministic_part *self, const double *logit_totals,
                                 double *own_totals) {
    const wd_problem *whole = &self->workspace->problem;
    wd_problem *part = &self->problem;
    for (int32_t arc = 0; arc < part->graph.arc_count; arc++) {
        part->roads[arc].preload = whole->roads[arc].preload + logit_totals[arc];
    }
    bool met = false;
    double gap = INFINITY;
    for (size_t i = 0; !met && i < MOST_SWEEPS && !wd_router_must_stop(&self->workspace->router);
         i++) {
        WD_TRY(sweep(self, &gap, &met));
    }
    for (size_t i = 0; i < part->class_count; i++) {
        memcpy(self->workspace->flows + wd_class_offset(whole, self->whole_class[i]),
               self->flows + wd_class_offset(part, i), class_bytes(part));
    }
    for (int32_t arc = 0; arc < part->graph.arc_count; arc++) {
        own_totals[arc] = wd_problem_total(part, self->flows, arc);
    }
    return WD_OK;
}

wd_status wd_deterministic_make_proportional(wd_deterministic_part *self) {
    const wd_workspace *workspace = self->workspace;
    if (self->problem.class_count == 1 && self->problem.graph.movements.count == 0 &&
        !wd_scenario_reports_routes(workspace->scenario)) {
        return WD_OK;
    }
    wd_division *division = NULL;
    wd_status status =
        wd_divide_in_proportion(self->method, &self->router, ROUNDED_GAP, self->flows, &division);
    if (status == WD_OK) {
        wd_division_apply(division);
    }
    wd_division_destroy(division);
    return status;
}

wd_status wd_deterministic_measure(wd_deterministic_part *self, double *gap) {
    const wd_problem *whole = &self->workspace->problem;
    wd_problem *part = &self->problem;
    for (int32_t arc = 0; arc < part->graph.arc_count; arc++) {
        part->roads[arc].preload =
            whole->roads[arc].preload + wd_logit_total(whole, self->workspace->flows, arc);
    }
    wd_appraisal appraisal;
    WD_TRY(wd_router_appraise(&self->router, self->flows, self->costs, &appraisal));
    *gap = fmax(appraisal.relative_gap, 0);
    return WD_OK;
}
