/* A climb from a vertex's neighbourhood to a maximal clique, by sparse Frank-Wolfe steps. */
#ifndef FW_PROBLEMS_CLIQUE_STEPS_H
#define FW_PROBLEMS_CLIQUE_STEPS_H

#include <stdint.h>

#include "algebra/sparse.h"

/* Stands for the point of the simplex that has equal weights on the members. */
typedef struct {
    const fw_compressed *neighbours; /* borrowed; each vertex counts as its own neighbour */
    uint64_t random;                 /* the generator's state */
    size_t steps;                    /* taken in all climbs so far */
    size_t count;                    /* of members */
    size_t *members;                 /* in no order */
    size_t *joined;                  /* by vertex: how many members it is adjacent or equal to */
    size_t *barred_until;            /* by vertex: the step from which it may be swapped in */
    size_t *candidates;              /* scratch */
} fw_climber;

/* Returns false when memory runs out. The climber must be released either way. */
bool fw_climber_allocate(fw_climber *climber, const fw_compressed *neighbours, uint64_t seed);
void fw_climber_release(fw_climber *climber);

/* Climbs from the neighbourhood of `vertex`, or if `narrow` from that of a random edge at it, with
 * at most `swaps` steps between cliques of one size. Leaves a maximal clique as the members, or
 * none if the vertex has too few neighbours to be in a clique of more than `record` vertices. */
void fw_climb(fw_climber *climber, size_t vertex, bool narrow, size_t record, size_t swaps);

#endif
