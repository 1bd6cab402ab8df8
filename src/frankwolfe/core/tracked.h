/* A vector stored in full that also lists where it may be non-zero. While that list is short, work
 * on the vector costs what the list costs, whatever the dimension. */
#ifndef FW_CORE_TRACKED_H
#define FW_CORE_TRACKED_H

#include "core/atom.h"

typedef struct {
    size_t dimension;
    double *values;
    bool dense; /* the list is given up until the vector is cleared */
    size_t count;
    size_t *indices;
    bool *listed;
} fw_tracked;

/* Zero. Release it whether or not this succeeds. */
bool fw_tracked_allocate(fw_tracked *vector, size_t dimension);
void fw_tracked_release(fw_tracked *vector);

void fw_tracked_clear(fw_tracked *vector);

/* For loops: the number of coordinates to visit, and the kth of them. */
static inline size_t fw_tracked_count(const fw_tracked *vector) {
    return vector->dense ? vector->dimension : vector->count;
}

static inline size_t fw_tracked_index(const fw_tracked *vector, size_t k) {
    return vector->dense ? k : vector->indices[k];
}

/* The coordinate, to write to. */
static inline double *fw_tracked_at(fw_tracked *vector, size_t index) {
    if (!vector->dense && !vector->listed[index]) {
        vector->listed[index] = true;
        vector->indices[vector->count++] = index;
    }
    return &vector->values[index];
}

/* All coordinates, to write to. */
static inline double *fw_tracked_all(fw_tracked *vector) {
    vector->dense = true;
    return vector->values;
}

/* Lists the coordinates, from `offset` on, where the atom may be non-zero. */
void fw_tracked_list_atom(fw_tracked *vector, size_t offset, const fw_atom *atom);

/* Adds scale * atom to the coordinates from `offset` on. */
void fw_tracked_add_atom(fw_tracked *vector, size_t offset, double scale, const fw_atom *atom);

void fw_tracked_add(fw_tracked *vector, double scale, const fw_tracked *other);

/* Compensated. */
double fw_tracked_dot(const fw_tracked *vector, const double *other);

fw_status fw_tracked_to_atom(const fw_tracked *vector, fw_atom *atom);

#endif
