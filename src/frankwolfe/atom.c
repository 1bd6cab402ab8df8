#include "atom.h"

#include <stdlib.h>
#include <string.h>

#include "vector.h"

struct fw_atom {
    size_t dimension;
    double *coordinates;
};

fw_atom *fw_atom_create(size_t dimension) {
    fw_atom *atom = malloc(sizeof *atom);
    if (!atom) {
        return NULL;
    }
    *atom = (fw_atom){.dimension = dimension, .coordinates = fw_vector_create(dimension)};
    if (!atom->coordinates) {
        free(atom);
        return NULL;
    }
    return atom;
}

void fw_atom_destroy(fw_atom *atom) {
    if (atom) {
        free(atom->coordinates);
        free(atom);
    }
}

fw_atom *fw_atom_clone(const fw_atom *atom) {
    fw_atom *clone = fw_atom_create(atom->dimension);
    if (clone) {
        fw_vector_copy(atom->dimension, atom->coordinates, clone->coordinates);
    }
    return clone;
}

double *fw_atom_make_dense(fw_atom *atom) {
    memset(atom->coordinates, 0, atom->dimension * sizeof *atom->coordinates);
    return atom->coordinates;
}

/* Ranking the active set spends its time here. Four partial sums let the compiler use vector
 * instructions without being free to reorder. */
double fw_atom_dot(const fw_atom *atom, const double *vector) {
    double sums[4] = {0};
    size_t i = 0;
    for (; i + 4 <= atom->dimension; i += 4) {
        for (size_t lane = 0; lane < 4; lane++) {
            sums[lane] += atom->coordinates[i + lane] * vector[i + lane];
        }
    }
    for (; i < atom->dimension; i++) {
        sums[0] += atom->coordinates[i] * vector[i];
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void fw_atom_add_to(const fw_atom *atom, double scale, double *vector) {
    fw_vector_add_scaled(atom->dimension, vector, scale, atom->coordinates, vector);
}

bool fw_atom_equals(const fw_atom *left, const fw_atom *right) {
    for (size_t i = 0; i < left->dimension; i++) {
        if (left->coordinates[i] != right->coordinates[i]) {
            return false;
        }
    }
    return true;
}
