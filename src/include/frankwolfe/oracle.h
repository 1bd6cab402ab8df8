/* The feasible set, given by its linear minimisation oracle (survey, section 2.1). sets.h has
 * ready-made ones. For one of your own, call fw_oracle_create and fill in `state` and `minimize`. A
 * slot's status other than FW_OK ends the run, and is handed back to the caller. */
#ifndef FRANKWOLFE_ORACLE_H
#define FRANKWOLFE_ORACLE_H

#include <stddef.h>

#include "atom.h"

/* Vectors have `dimension` entries. An oracle may keep scratch space in its state, so it serves
 * one solver at a time. */
typedef struct {
    size_t dimension;
    void *state; /* passed to every slot */

    /* Required. Overwrites `vertex` with a point s of the set that minimises <direction, s>.
     * A zero direction must give a feasible point too. */
    fw_status (*minimize)(void *state, const double *direction, fw_atom *vertex);

    /* Optional. Writes the least <direction, s> alone, where that is cheaper than s. A custom
     * method has no use for the vertex, so the solver then calls this, once before each step. */
    fw_status (*minimum)(void *state, const double *direction, double *minimum);

    /* Optional. As `minimize`, for a direction that differs from that of this slot's last call only
     * at the listed coordinates, or anywhere if the list is NULL. With a sparse quadratic, that
     * spares the oracle a look at the rest. */
    fw_status (*minimize_again)(void *state, const double *direction, const size_t *changed,
                                size_t count, fw_atom *vertex);

    /* Optional. As `minimize`, but may miss the minimum by about `slack`. Writes a bound on the
     * actual miss to *error, which the solver adds to the gap. */
    fw_status (*approximate)(void *state, const double *direction, double slack, fw_atom *vertex,
                             double *error);

    /* Optional, and both or neither, for the in-face method. The first maximises <direction, s>
     * over the smallest face that holds `point`. The second writes the longest step from `point`
     * that stays in the set, along a direction within that face. */
    fw_status (*maximize_in_face)(void *state, const double *point, const double *direction,
                                  fw_atom *vertex);
    fw_status (*longest_step)(void *state, const double *point, const double *direction,
                              double *step);

    /* For a set that is a subspace plus a bounded part orthogonal to it. Projects onto the
     * subspace, and `minimize` then covers the bounded part alone. */
    fw_status (*project_on_subspace)(void *state, const double *vector, double *projection);

    /* Optional, for a set whose atoms lie on the axes at this distance, as the simplex's and the l1
     * ball's do. A start is then split into those atoms. Left whole, a start near the optimum makes
     * the methods with an active set crawl. */
    double axis_radius;

    /* Optional. Releases `state` when the oracle is destroyed. */
    void (*release)(void *state);

    /* The library's own oracles describe their structure here. Leave these NULL. */
    const struct fw_product *product;
    const struct fw_matrix_set *matrix_set;

    /* Optional, for an oracle that is less exact than rounding, as one built on an iterative solver
     * is. Its answers may miss the minimum, either way, by this times |direction|_1, so it is a
     * distance in the units of the coordinates. It only widens the band of negative gaps that count
     * as 0 (see fw_solver_run). The oracle may raise it during a call. */
    double tolerance;

    /* Optional, for the retraction method. Writes the value and the gradient, at any point, of a
     * convex function that is at most 0 exactly on the set. It must be negative somewhere, and
     * smooth from the boundary outwards. */
    fw_status (*constraint)(void *state, const double *point, double *value, double *gradient);
} fw_oracle;

/* An oracle with empty slots, or NULL when memory runs out. */
FW_API fw_oracle *fw_oracle_create(size_t dimension);
FW_API void fw_oracle_destroy(fw_oracle *oracle);

#endif
