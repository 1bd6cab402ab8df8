/* What the library needs of atoms beyond their public functions. */
#ifndef FW_CORE_ATOM_H
#define FW_CORE_ATOM_H

#include <stdbool.h>

#include "frankwolfe/sets.h"

typedef enum {
    FW_SPARSE,
    FW_DENSE,
    FW_RANK_ONE
} fw_atom_form;

struct fw_atom {
    size_t dimension;
    fw_atom_form form;
    size_t count;    /* of values in use */
    double *values;  /* rank-one: the left vector, then the right one */
    size_t *indices; /* sparse */
    size_t value_capacity;
    size_t index_capacity;
    const fw_cells *cells; /* rank-one: borrowed, with its lists filled in */
};

/* Sets the atom to zero and returns its two vectors to fill in, or NULL when memory runs out. */
double *fw_atom_make_rank_one(fw_atom *atom, const fw_cells *cells);

/* Makes the atom these coordinates, sparse if most are zero. */
fw_status fw_atom_set(fw_atom *atom, const double *coordinates);

fw_status fw_atom_copy(const fw_atom *from, fw_atom *to);

/* NULL when memory runs out. */
fw_atom *fw_atom_clone(const fw_atom *atom);

void fw_atom_scale(fw_atom *atom, double factor);

/* True only of atoms that are also stored alike. */
bool fw_atom_equals(const fw_atom *left, const fw_atom *right);

#endif
