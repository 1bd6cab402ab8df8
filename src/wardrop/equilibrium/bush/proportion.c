/* Maximises entropy through its dual, in three steps:
 *
 * 1. In one pass, each bush is widened to all arcs that carry flow and lie on one of its shortest
 *    routes (widening.h), and its choices are pooled (choices.h).
 * 2. One exponent for each link is fitted, by a quasi-Newton method, so that loading the pool gives
 *    the links their equilibrium totals again.
 * 3. Each fork of each bush takes the shares of its pooled choice. */
#include "equilibrium/bush/proportion.h"

#include <math.h>

#include "equilibrium/bush/choice_search.h"
#include "equilibrium/bush/quasi_newton.h"
#include "equilibrium/bush/widening.h"
#include "wardrop/workspace.h"

/* The flows are not exactly at equilibrium, so an arc counts as on a shortest route if its reduced
 * cost is at most a small share of the distance: the slack. That is GAPS_OF_SLACK times the
 * relative gap, kept between the two bounds. */
static const double GAPS_OF_SLACK = 1e3;
static const double LEAST_SLACK = 1e-10;
static const double MOST_SLACK = 1e-5;

/* A link with less than this share of the largest flow is added to no bush. */
static const double LEAST_USE = 1e-10;

/* The fit ends once it misses no link's flow within the choices by more than this share of it, or
 * by more than the relative gap if that is larger. */
static const double TOLERANCE = 1e-7;

/* A smaller flow, as a share of the largest, is fitted only as closely as one of this size. */
static const double LEAST_SCALE = 1e-5;

/* The bounds of the limit on the fit's iterations. */
enum {
    FEWEST_ITERATIONS = 500,
    MOST_ITERATIONS = 5000
};

struct wd_division {
    wd_block_pairwise *method;
    wd_router *router;
    const wd_problem *problem;
    wd_choice_pool pool; /* with the forks of all blocks, in their order */
    double *shares;      /* by branch */
};

/* The state of step 1. */
typedef struct {
    wd_division *division;
    double slack;
    bool *usable;           /* by arc: a bush may gain it */
    wd_widening *widenings; /* one for each of the router's workers */
} gathering;

/* The state of step 2. */
typedef struct {
    wd_division *division;
    /* By arc: the flow of all classes at equilibrium. The fit aims only at those that equilibrium
     * fixes: of links, and of turns with a delay, which count as links here. */
    const double *totals;
    double largest; /* of the totals */
    double relative_gap;
    WD_LIST(int32_t) fitted; /* the links whose exponents are the unknowns */
    double *wanted;          /* by fitted link: its total, less its flow outside the choices */
    double *scales;          /* by fitted link: about how fast its flow changes with its exponent */
    double *unknowns;        /* by fitted link: its exponent */
    double *exponents;       /* by step */
    double *flows;           /* by step */
} entropy_fit;

/* A batch's blocks are visited in order, on one thread, so the first marks the arcs for all. */
static wd_status widen_block(void *state, wd_visit visit, const wd_bush **widened) {
    const gathering *self = state;
    wd_block_pairwise *method = self->division->method;
    const wd_widening *widening = &self->widenings[visit.worker];
    if (visit.lane == 0) {
        wd_widening_mark(widening, &visit.space->trees, self->division->router->oracle_costs,
                         self->usable, self->slack);
    }
    wd_bush *bush = wd_block_pairwise_bush(method, visit.block);
    *widened = bush;
    return wd_widen(widening, visit.lane, wd_block_pairwise_open_bush(method, visit.worker), bush,
                    visit.destination);
}

/* Step 1. Leaves in `flows` only what is outside the choices. */
static wd_status gather_choices(const entropy_fit *fit, double *flows) {
    wd_router *router = fit->division->router;
    const wd_problem *problem = router->problem;
    gathering self = {.division = fit->division,
                      .slack =
                          fmin(fmax(GAPS_OF_SLACK * fit->relative_gap, LEAST_SLACK), MOST_SLACK),
                      .usable = WD_NEW(bool, problem->graph.arc_count),
                      .widenings = WD_NEW(wd_widening, router->worker_count)};
    double *costs = WD_NEW(double, wd_problem_size(problem));
    wd_status status = WD_ERROR_MEMORY;
    if (!self.usable || !self.widenings || !costs) {
        goto cleanup;
    }
    for (size_t i = 0; i < router->worker_count; i++) {
        WD_TRY_OR_CLEAN_UP(wd_widening_allocate(&self.widenings[i], &problem->graph));
    }
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        self.usable[arc] =
            fit->totals[arc] > LEAST_USE * fit->largest || !wd_problem_fixes_total(problem, arc);
    }
    wd_problem_costs(problem, flows, costs);
    memset(flows, 0, wd_problem_size(problem) * sizeof *flows);
    status = wd_pool_choices(router, &(wd_bush_source){widen_block, &self, costs},
                             &fit->division->pool, flows);
cleanup:
    for (size_t i = 0; self.widenings && i < router->worker_count; i++) {
        wd_widening_release(&self.widenings[i]);
    }
    free(self.usable);
    free(self.widenings);
    free(costs);
    return status;
}

/* Fills `fitted` and `wanted`. Links that are in the same branches gain and lose flow together, so
 * one stands for all. That leaves far fewer unknowns, and the fit takes fewer steps too. */
static wd_status list_fitted(entropy_fit *self, const double *fixed_flows) {
    const wd_problem *problem = self->division->problem;
    const wd_choice_pool *pool = &self->division->pool;
    size_t *groups = WD_NEW(size_t, pool->arc_count);
    bool *is_fitted = WD_NEW(bool, pool->list.steps.count); /* by group */
    wd_status status = groups && is_fitted && WD_RESERVE(self->fitted, pool->arc_count)
                           ? wd_choice_pool_group_arcs(pool, groups)
                           : WD_ERROR_MEMORY;
    for (int32_t arc = 0; status == WD_OK && arc < pool->arc_count; arc++) {
        if (groups[arc] > 0 && !is_fitted[groups[arc]] && wd_problem_fixes_total(problem, arc)) {
            is_fitted[groups[arc]] = true;
            self->wanted[self->fitted.count] =
                self->totals[arc] - wd_problem_total(problem, fixed_flows, arc);
            self->fitted.items[self->fitted.count++] = arc;
        }
    }
    free(groups);
    free(is_fitted);
    return status;
}

/* The dual of the entropy problem is convex in the exponents. Its gradient is each fitted link's
 * flow under them, less its equilibrium total. */
static wd_status dual_gradient(void *state, const double *unknowns, double *gradient) {
    entropy_fit *self = state;
    const wd_choice_pool *pool = &self->division->pool;
    for (size_t i = 0; i < self->fitted.count; i++) {
        self->exponents[self->fitted.items[i]] = unknowns[i];
    }
    wd_choice_pool_share(pool, self->exponents, self->division->shares);
    memset(self->flows, 0, (size_t)pool->arc_count * sizeof *self->flows);
    wd_choice_pool_load(pool, WD_ALL_CLASSES, self->division->shares, self->flows);
    for (size_t i = 0; i < self->fitted.count; i++) {
        double flow = self->flows[self->fitted.items[i]];
        gradient[i] = flow - self->wanted[i];
        self->scales[i] = fmax(fmax(flow, self->wanted[i]), LEAST_SCALE * self->largest);
    }
    return WD_OK;
}

static bool must_stop(void *state) {
    return wd_router_must_stop(((const entropy_fit *)state)->division->router);
}

/* What the fit misses may take sweeps to mend, so it is given about the time of one. The factors
 * are the measured costs of a bush's vertex in a sweep, and of an unknown, beside that of a step.
 */
static int limit_iterations(const entropy_fit *self) {
    const wd_problem *problem = self->division->problem;
    double sweep = 8 * (double)problem->block_count * problem->graph.vertex_count;
    size_t iteration = 1 + self->division->pool.list.steps.count + 20 * self->fitted.count;
    return (int)fmin(fmax(sweep / (double)iteration, FEWEST_ITERATIONS), MOST_ITERATIONS);
}

/* Adds each class's flows within the choices, by the fitted shares. */
static void load_classes(const entropy_fit *self, double *flows) {
    const wd_choice_pool *pool = &self->division->pool;
    size_t arc_count = (size_t)pool->arc_count;
    for (size_t k = 0; k < pool->class_count; k++) {
        double *own = flows + wd_class_offset(self->division->problem, k);
        memcpy(self->flows, own, arc_count * sizeof *own);
        wd_choice_pool_load(pool, k, self->division->shares, self->flows);
        memcpy(own, self->flows, arc_count * sizeof *own);
    }
}

/* Step 2. Adds the flows within the choices to those outside, in `flows`. */
static wd_status fit_shares(entropy_fit *self, double *flows) {
    const wd_choice_pool *pool = &self->division->pool;
    self->division->shares = WD_NEW(double, pool->branch_count);
    self->wanted = WD_NEW(double, pool->arc_count);
    self->scales = WD_NEW(double, pool->arc_count);
    self->unknowns = WD_NEW(double, pool->arc_count);
    self->exponents = WD_NEW(double, wd_choice_pool_step_range(pool));
    self->flows = WD_NEW(double, wd_choice_pool_step_range(pool));
    if (!self->division->shares || !self->wanted || !self->scales || !self->unknowns ||
        !self->exponents || !self->flows) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(list_fitted(self, flows));
    const wd_quasi_newton search = {.dimension = self->fitted.count,
                                    .gradient = dual_gradient,
                                    .must_stop = must_stop,
                                    .state = self,
                                    .scales = self->scales,
                                    .tolerance = fmax(TOLERANCE, self->relative_gap),
                                    .max_iterations = limit_iterations(self)};
    WD_TRY(wd_minimize_by_quasi_newton(&search, self->unknowns));
    load_classes(self, flows);
    return WD_OK;
}

wd_status wd_divide_in_proportion(wd_block_pairwise *method, wd_router *router, double relative_gap,
                                  double *flows, wd_division **division) {
    const wd_problem *problem = router->problem;
    double *totals = WD_NEW(double, problem->graph.arc_count);
    entropy_fit fit = {.division = *division = WD_NEW(wd_division, 1),
                       .totals = totals,
                       .relative_gap = relative_gap};
    wd_status status = WD_ERROR_MEMORY;
    if (!totals || !*division) {
        goto cleanup;
    }
    **division = (wd_division){.method = method, .router = router, .problem = problem};
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        totals[arc] = wd_problem_total(problem, flows, arc);
        fit.largest = fmax(fit.largest, totals[arc]);
    }
    WD_TRY_OR_CLEAN_UP(gather_choices(&fit, flows));
    WD_TRY_OR_CLEAN_UP(fit_shares(&fit, flows));
cleanup:
    free(totals);
    free(fit.fitted.items);
    free(fit.wanted);
    free(fit.scales);
    free(fit.unknowns);
    free(fit.exponents);
    free(fit.flows);
    return status;
}

void wd_division_apply(const wd_division *division) {
    const int32_t *of_fork = division->pool.of_forks.items;
    for (size_t block = 0; block < division->problem->block_count; block++) {
        wd_bush *bush = wd_block_pairwise_bush(division->method, block);
        for (int32_t done = 0; done < bush->share_count;) {
            const wd_choice *choice = &division->pool.list.choices.items[*of_fork++];
            memcpy(bush->shares + done, division->shares + choice->first_branch,
                   (size_t)choice->branch_count * sizeof *bush->shares);
            done += choice->branch_count;
        }
    }
}

void wd_division_destroy(wd_division *division) {
    if (division) {
        wd_choice_pool_release(&division->pool);
        free(division->shares);
        free(division);
    }
}
