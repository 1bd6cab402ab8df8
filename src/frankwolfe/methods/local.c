/* Frank-Wolfe with a local linear minimisation oracle (survey, section 6.1; Garber and Hazan,
 * 2016). That oracle answers with a point p that is near the iterate, yet costs no more than any
 * point of the polytope within a radius r. It needs one call of the ordinary oracle: p is the
 * iterate with a mass in proportion to r moved from its costliest atoms to the vertex.
 *
 * The paper shrinks r on a schedule that takes the polytope's geometry and the objective's
 * condition number. Users know neither, so here the mass is a trust region. It doubles after a line
 * search that reaches p, and otherwise shrinks towards the mass that was moved. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "core/memory.h"
#include "iterate/line.h"
#include "methods/donors.h"
#include "methods/methods.h"

typedef struct {
    fw_donors donors;
    double mass;
} region;

static void *create_region(const fw_solver *solver) {
    (void)solver;
    region *self = FW_NEW(region, 1);
    if (self) {
        self->mass = 1;
    }
    return self;
}

static void release_region(void *method_state) {
    free(((region *)method_state)->donors.list);
    free(method_state);
}

static fw_status advance(fw_solver *solver) {
    region *self = solver->method_state;
    FW_TRY(fw_list_donors(solver, &self->donors));
    fw_tracked_clear(&solver->direction);
    double left = self->mass;
    for (size_t i = 0; i < self->donors.count && left > 0; i++) {
        fw_donor *donor = &self->donors.list[i];
        fw_give(solver, donor,
                fmin(left, solver->blocks->active_set.members[donor->member].weight));
        left -= donor->gift;
    }
    FW_TRY(fw_take_step(solver, 1));
    double step = solver->iterate.step;
    self->mass = fmin(1, fmax(DBL_EPSILON, self->mass * (step < 1 ? fmax(step, 0.5) : 2)));
    return fw_settle_gifts(solver, &self->donors);
}

const fw_method_traits FW_LOCAL = {.name = "local",
                                   .advance = advance,
                                   .create_state = create_region,
                                   .release_state = release_region,
                                   .keeps_active_set = true,
                                   .takes_no_step_rule = true};
