/* Block-pairwise behind the table of operations; block_pairwise.h explains the method itself.
 *
 * It runs in libfrankwolfe's loop as a custom method. The loop evaluates the objective and the
 * costs, works out the gap, and decides when to stop. In each iteration it calls `search`, which
 * finds the segment pairs along with the cost of all trips by their shortest paths, and then
 * `improve`, which moves the flow. The library's oracle and step rules are not used. */
#include "equilibrium/bush/proportion.h"
#include "equilibrium/bush/restore.h"
#include "equilibrium/method.h"
#include "equilibrium/opposition.h"
#include "equilibrium/plugins.h"

/* A sweep always moves some flow, if only by rounding. So the method counts as stalled after this
 * many sweeps that have lowered neither the best gap nor the best objective. Where arcs give way
 * there is no objective, and the gap may rise for long while the flows leave an unstable state. */
enum {
    SWEEPS_TO_STALL = 20,
    OPPOSED_SWEEPS_TO_STALL = 200
};

/* A smaller fall in the objective, as a share of it, is rounding. */
static const double LEAST_GAIN = 1e-15;

typedef struct {
    wd_router *router;
    wd_block_pairwise *method;
    const fw_settings *loop;
    double least_gap;
    double least_objective;
    size_t last_gain; /* the iteration that last lowered either */
} bush_based;

static wd_status create(wd_router *router, const wd_method_traits *traits, void **state) {
    (void)traits;
    bush_based *self = *state = WD_NEW(bush_based, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    self->router = router;
    self->method = wd_block_pairwise_create(router);
    return self->method ? WD_OK : WD_ERROR_MEMORY;
}

static void destroy(void *state) {
    bush_based *self = state;
    if (self) {
        wd_block_pairwise_destroy(self->method);
        free(self);
    }
}

static wd_status start_cold(void *state, double *flows) {
    return wd_block_pairwise_start(((bush_based *)state)->method, flows);
}

static wd_status start_warm(void *state, const wd_warm_start *start, double *flows, bool *used,
                            wd_log *log) {
    const bush_based *self = state;
    return wd_restore_bushes(self->method, self->router, start, flows, used, log);
}

static fw_status search(void *state, const double *flows, const double *costs, double *minimum) {
    const bush_based *self = state;
    (void)flows;
    return wd_plugin_status(
        wd_block_pairwise_search(self->method, costs, self->loop->gap, minimum));
}

static bool is_still_gaining(bush_based *self, const fw_iterate *iterate) {
    if (iterate->iteration == 0 || iterate->scaled_gap < self->least_gap) {
        self->least_gap = iterate->scaled_gap;
        self->last_gain = iterate->iteration;
    }
    if (iterate->iteration == 0 || iterate->objective < self->least_objective * (1 - LEAST_GAIN)) {
        self->least_objective = iterate->objective;
        self->last_gain = iterate->iteration;
    }
    return iterate->iteration - self->last_gain <
           (self->router->problem->opposition ? OPPOSED_SWEEPS_TO_STALL : SWEEPS_TO_STALL);
}

static fw_status improve(void *state, const fw_iterate *iterate, double *flows, bool *moved) {
    bush_based *self = state;
    wd_note_opposed_gap(self->router->problem, iterate->scaled_gap, iterate->iteration == 0);
    *moved = is_still_gaining(self, iterate);
    return wd_plugin_status(wd_block_pairwise_improve(self->method, iterate->scaled_gap, flows));
}

static void configure(void *state, fw_settings *loop) {
    ((bush_based *)state)->loop = loop;
    loop->method = FW_METHOD_CUSTOM;
    loop->search = search;
    loop->improve = improve;
    loop->improve_state = state;
}

static wd_status divide(void *state, double relative_gap, double *flows, wd_division **division) {
    const bush_based *self = state;
    return wd_divide_in_proportion(self->method, self->router, relative_gap, flows, division);
}

static wd_bush *bush_of(void *state, size_t block) {
    return wd_block_pairwise_bush(((bush_based *)state)->method, block);
}

const wd_method_operations WD_BUSH_OPERATIONS = {.create = create,
                                                 .destroy = destroy,
                                                 .start_cold = start_cold,
                                                 .configure = configure,
                                                 .start_warm = start_warm,
                                                 .divide = divide,
                                                 .bush = bush_of};
