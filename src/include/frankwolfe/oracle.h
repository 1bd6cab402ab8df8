/* The feasible set, given by its linear minimisation oracle. */
#ifndef FRANKWOLFE_ORACLE_H
#define FRANKWOLFE_ORACLE_H

#include <stddef.h>

#include "status.h"

/* A point of the set. It is opaque so that each oracle can use the form that suits it. */
typedef struct fw_atom fw_atom;

/* The zero vector, or NULL when memory runs out. */
FW_API fw_atom *fw_atom_create(size_t dimension);
FW_API void fw_atom_destroy(fw_atom *atom);

/* Sets the atom to zero and returns its coordinates to fill in, or NULL when memory runs out. */
FW_API double *fw_atom_make_dense(fw_atom *atom);

FW_API double fw_atom_dot(const fw_atom *atom, const double *vector);

/* vector += scale * atom */
FW_API void fw_atom_add_to(const fw_atom *atom, double scale, double *vector);

typedef struct {
    size_t dimension;
    void *state;

    /* Required. Overwrites `vertex` with a point s of the set that minimises <direction, s>.
     * A zero direction must give a feasible point too. */
    fw_status (*minimize)(void *state, const double *direction, fw_atom *vertex);

    /* Optional. Writes the least <direction, s> alone, where that is cheaper than s. A custom
     * method has no use for the vertex, so the solver then calls this, once before each step. */
    fw_status (*minimum)(void *state, const double *direction, double *minimum);

    /* Optional. Releases `state` when the oracle is destroyed. */
    void (*release)(void *state);
} fw_oracle;

/* An oracle with empty slots, or NULL when memory runs out. */
FW_API fw_oracle *fw_oracle_create(size_t dimension);
FW_API void fw_oracle_destroy(fw_oracle *oracle);

#endif
