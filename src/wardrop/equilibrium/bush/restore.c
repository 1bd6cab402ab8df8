/* Matches the saved arcs and blocks to those of the present problem, "ours", by their keys, and
 * then makes two passes: one that adopts the bushes that still fit, and one with the oracle that
 * repairs the rest. */
#include "equilibrium/bush/restore.h"

#include <float.h>
#include <math.h>

typedef struct {
    wd_block_pairwise *method;
    const wd_problem *problem;
    const wd_warm_start *start;

    wd_arc_matches matches;
    const wd_bush **saved; /* by our block: its saved bush, or NULL */
    bool *needs_repair;    /* by our block */
    double *costs;         /* by class and arc, at the saved flows */
    size_t matched_blocks;
} restoration;

/* Finds the saved bush of each of our blocks. Also writes the saved totals to the first class's
 * part of `flows`, to take costs from. */
static void match_keys(restoration *self, const wd_ids *blocks, double *flows) {
    const wd_warm_start *start = self->start;
    for (int32_t arc = 0; arc < self->problem->graph.arc_count; arc++) {
        flows[arc] = wd_saved_total(&self->matches, start, self->problem, arc);
    }
    for (size_t i = 0; i < start->blocks.count; i++) {
        const wd_saved_block *saved = &start->blocks.items[i];
        int32_t block = wd_ids_find(blocks, wd_slice_of(wd_warm_start_key(start, saved->key)));
        if (block >= 0) {
            self->saved[block] = &saved->bush;
            self->matched_blocks++;
        }
    }
}

/* The first of our arcs for an entry of a saved bush, or -1 if we have none. */
static int32_t first_arc(const restoration *self, const wd_bush *saved, int32_t entry) {
    size_t index = (size_t)wd_bush_arc(saved, entry);
    return index < self->start->arcs.count ? self->matches.first_arc[index] : -1;
}

/* Writes a saved bush with our arcs into `bush`, which has room for every arc. False if one of them
 * is missing or barred. If our chains end elsewhere, what it writes is not well formed. */
static bool translate(const restoration *self, const wd_bush *saved, size_t class_index,
                      wd_bush *bush) {
    if (saved->arc_count > self->problem->graph.arc_count ||
        saved->share_count > saved->arc_count) {
        return false;
    }
    for (int32_t i = 0; i < saved->arc_count; i++) {
        int32_t arc = first_arc(self, saved, i);
        if (arc < 0 || self->problem->classes[class_index].barred[arc]) {
            return false;
        }
        bush->arcs[i] = saved->arcs[i] < 0 ? ~arc : arc;
    }
    for (int32_t i = 0; i < saved->share_count; i++) {
        bush->shares[i] = saved->shares[i];
    }
    bush->arc_count = saved->arc_count;
    bush->share_count = saved->share_count;
    return true;
}

/* Whether the bush meets invariants 1, 2 and 4 of bush.h, with every share positive. Each turn of
 * the outer loop takes the arcs of one tail, from `first` up to `end`. `listed` is by vertex: it
 * must mark only the destination at first, and gains the tails. */
static bool is_well_formed(const wd_graph *graph, const wd_bush *bush, bool *listed) {
    int32_t shares_used = 0;
    for (int32_t first = 0, end = 0; first < bush->arc_count; first = end) {
        int32_t tail = graph->tail[wd_bush_arc(bush, first)];
        double total = 0;
        for (; end < bush->arc_count && graph->tail[wd_bush_arc(bush, end)] == tail; end++) {
            bool has_share = bush->arcs[end] < 0 && shares_used < bush->share_count;
            double share = has_share ? bush->shares[shares_used++] : 1;
            bool share_is_missing = bush->arcs[end] < 0 && !has_share;
            /* Several arcs make a fork, so all are stored as ~arc, which falls as the arc rises. */
            bool follows_properly = end == first || (has_share && bush->arcs[first] < 0 &&
                                                     bush->arcs[end] < bush->arcs[end - 1]);
            if (!listed[graph->head[wd_bush_arc(bush, end)]] || !(share > 0) || share_is_missing ||
                !follows_properly) {
                return false;
            }
            total += share;
        }
        bool sums_to_one = fabs(total - 1) <= (end - first) * DBL_EPSILON;
        bool is_false_fork = end == first + 1 && bush->arcs[first] < 0;
        if (listed[tail] || !sums_to_one || is_false_fork) {
            return false;
        }
        listed[tail] = true;
    }
    return shares_used == bush->share_count;
}

/* Whether a well-formed bush has every origin, and no vertex that the origins' trips miss.
 * `unreached` is by vertex: it must mark the bush's vertices at first, and loses those that trips
 * reach. */
static bool serves_exactly(const wd_graph *graph, const wd_bush *bush,
                           const wd_destination *destination, bool *unreached) {
    for (int32_t i = 0; i < destination->origin_count; i++) {
        if (!unreached[destination->origins[i]]) {
            return false;
        }
        unreached[destination->origins[i]] = false;
    }
    for (int32_t i = bush->arc_count - 1; i >= 0; i--) {
        if (unreached[graph->tail[wd_bush_arc(bush, i)]]) {
            return false;
        }
        unreached[graph->head[wd_bush_arc(bush, i)]] = false;
    }
    return true;
}

/* Stores and loads the block's saved bush if it still fits, or else marks the block for repair. */
static wd_status adopt_block(void *state, wd_visit visit) {
    const restoration *self = state;
    const wd_bush *saved = self->saved[visit.block];
    wd_bush_space *space = &visit.space->bush_space;
    wd_bush_begin_draft(space, visit.destination);
    if (!saved || !translate(self, saved, visit.class_index, &space->draft) ||
        !is_well_formed(space->graph, &space->draft, space->in_draft) ||
        !serves_exactly(space->graph, &space->draft, visit.destination, space->in_draft)) {
        self->needs_repair[visit.block] = true;
        return WD_OK;
    }
    wd_bush_load(space, &space->draft, visit.destination, visit.space->flows);
    return wd_bush_store(wd_block_pairwise_bush(self->method, visit.block), &space->draft);
}

/* Adds a saved arc to the open bush. Its share serves as its flow, since closing keeps only ratios.
 * If its junction has been split since the save, the warm start lacks the turns and connectors that
 * lead onto it, so those are added too, unless they are `barred` to the class. */
static void suggest_arc(const restoration *self, wd_open_bush *open, int32_t arc, double share,
                        const bool *barred) {
    const wd_graph *graph = &self->problem->graph;
    wd_open_bush_add(open, &arc, 1, share);
    int32_t tail = graph->tail[arc];
    for (int32_t at = graph->first_in[tail];
         graph->movements.count > 0 && at < graph->first_in[tail + 1]; at++) {
        int32_t before = graph->incoming[at];
        if (graph->movement[before] >= 0 && self->matches.saved[before] < 0 && !barred[before]) {
            wd_open_bush_add(open, &before, 1, share);
        }
    }
}

/* Builds and loads a bush from the saved arcs that are still usable. Closing keeps the routes among
 * them that reach the destination. It routes any other origin by what the bush held before, so the
 * bush is first made the tree of shortest paths. */
static wd_status repair_block(void *state, wd_visit visit) {
    const restoration *self = state;
    const wd_bush *saved = self->saved[visit.block];
    wd_open_bush *open = wd_block_pairwise_open_bush(self->method, visit.worker);
    wd_bush *bush = wd_block_pairwise_bush(self->method, visit.block);
    wd_bush_space *space = &visit.space->bush_space;
    const bool *barred = self->problem->classes[visit.class_index].barred;
    wd_bush_draft_tree(space, visit.destination, &visit.space->trees, visit.lane);
    WD_TRY(wd_bush_store(bush, &space->draft));
    for (int32_t i = 0, shares = 0; saved && i < saved->arc_count; i++) {
        double share =
            saved->arcs[i] < 0 && shares < saved->share_count ? saved->shares[shares++] : 1;
        for (int32_t arc = first_arc(self, saved, i); arc >= 0; arc = self->matches.next_arc[arc]) {
            if (!barred[arc] && share > 0 && share <= 1) {
                suggest_arc(self, open, arc, share, barred);
            }
        }
    }
    WD_TRY(wd_bush_close(open, bush, visit.destination));
    wd_bush_load(space, bush, visit.destination, visit.space->flows);
    return WD_OK;
}

/* The two passes, unless too little has matched. `flows` holds the saved totals on entry. On return
 * it holds the bushes' flows, or zeros if the warm start is not used. */
static wd_status restore(restoration *self, wd_router *router, double *flows, bool *used,
                         wd_log *log) {
    const wd_problem *problem = self->problem;
    wd_problem_costs(problem, flows, self->costs);
    memset(flows, 0, wd_problem_size(problem) * sizeof *flows);
    if (2 * self->matches.link_count < (size_t)problem->graph.link_count ||
        self->matched_blocks == 0) {
        wd_warn(log, (wd_place){self->start->path ? self->start->path : "the earlier result", 0},
                "it is of another study: it has %zu of these %d links, and routes for %zu of "
                "these %zu destinations and classes; starting cold",
                self->matches.link_count, problem->graph.link_count, self->matched_blocks,
                problem->block_count);
        return WD_OK;
    }
    *used = true;
    wd_pass pass = {.visit = adopt_block, .state = self};
    pass.flows = flows;
    WD_TRY(wd_router_run(router, &pass));
    pass.visit = repair_block;
    pass.need = WD_NEED_TREES;
    pass.costs = self->costs;
    pass.only_blocks = self->needs_repair;
    return wd_router_run(router, &pass);
}

wd_status wd_restore_bushes(wd_block_pairwise *method, wd_router *router,
                            const wd_warm_start *start, double *flows, bool *used, wd_log *log) {
    const wd_problem *problem = router->problem;
    restoration self = {.method = method,
                        .problem = problem,
                        .start = start,
                        .saved = WD_NEW(const wd_bush *, problem->block_count),
                        .needs_repair = WD_NEW(bool, problem->block_count),
                        .costs = WD_NEW(double, wd_problem_size(problem))};
    wd_ids blocks = {0};
    wd_status status = WD_ERROR_MEMORY;
    *used = false;
    if (!self.saved || !self.needs_repair || !self.costs) {
        goto cleanup;
    }
    WD_TRY_OR_CLEAN_UP(wd_match_arcs(&self.matches, start, problem));
    WD_TRY_OR_CLEAN_UP(wd_index_block_keys(problem, &blocks));
    match_keys(&self, &blocks, flows);
    status = restore(&self, router, flows, used, log);
cleanup:
    wd_ids_release(&blocks);
    wd_arc_matches_release(&self.matches);
    free(self.saved);
    free(self.needs_repair);
    free(self.costs);
    return status;
}
