/* What the workspace needs of an equilibrium method: a table of operations on a state of the
 * method's own. model/methods.c says which table runs each wd_method.
 *
 * Every method iterates in libfrankwolfe's loop, on the objective and the oracle of plugins.h. A
 * method's part is the first flows, and how that loop steps. Flows are by class and arc, as
 * problem.h lays them out. */
#ifndef WD_EQUILIBRIUM_METHOD_H
#define WD_EQUILIBRIUM_METHOD_H

#include "equilibrium/bush/proportion.h"
#include "equilibrium/router.h"
#include "equilibrium/warm_start.h"
#include "model/methods.h"

typedef struct {
    /* Makes the state for one solve, which borrows the router. Destroy the state whether or not
     * this succeeds; `destroy` accepts NULL. */
    wd_status (*create)(wd_router *router, const wd_method_traits *traits, void **state);
    void (*destroy)(void *state);

    /* Routes all trips for the first time, into flows that are zero. */
    wd_status (*start_cold)(void *state, double *flows);

    /* Sets the method and its steps in the settings of libfrankwolfe's loop. */
    void (*configure)(void *state, fw_settings *loop);

    /* A method that keeps routes has all of the rest, and any other has none. */

    /* In place of `start_cold`, from earlier routes. If those are of another study, warns, leaves
     * the flows zero and clears *used. */
    wd_status (*start_warm)(void *state, const wd_warm_start *start, double *flows, bool *used,
                            wd_log *log);

    /* Divides flows that are close to equilibrium among classes and routes in the way of greatest
     * entropy, as wd_divide_in_proportion does. */
    wd_status (*divide)(void *state, double relative_gap, double *flows, wd_division **division);

    /* The routes of one block, which the state owns. */
    wd_bush *(*bush)(void *state, size_t block);
} wd_method_operations;

extern const wd_method_operations WD_BUSH_OPERATIONS, WD_LINK_BASED_OPERATIONS;

/* The operations that run a known method. */
static inline const wd_method_operations *wd_method_operations_of(wd_method method) {
    const wd_method_operations *const by_family[] = {
        [WD_FAMILY_BUSH] = &WD_BUSH_OPERATIONS, [WD_FAMILY_LINK_BASED] = &WD_LINK_BASED_OPERATIONS};
    return by_family[wd_method_traits_of(method)->family];
}

#endif
