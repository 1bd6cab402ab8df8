/* What the library needs of atoms beyond their public functions. */
#ifndef FW_ATOM_H
#define FW_ATOM_H

#include <stdbool.h>

#include "frankwolfe/oracle.h"

/* NULL when memory runs out. */
fw_atom *fw_atom_clone(const fw_atom *atom);

bool fw_atom_equals(const fw_atom *left, const fw_atom *right);

#endif
