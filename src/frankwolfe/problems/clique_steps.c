/* Frank-Wolfe steps for x'Ax + |x|^2 / 2 that keep the weights equal on the support. The gradient
 * is then a count of each vertex's neighbours in the support, and a step costs only the degree of
 * the vertex that it moves. There are three kinds:
 *
 * - a full away step drops the member with the least gradient, until the support is a clique;
 * - a step towards a vertex that is joined to the whole clique adds it, by exact line search;
 * - a full pairwise step swaps a member for a vertex that is joined to all the others. That keeps
 *   the objective, and so crosses from one local maximum to the next. */
#include "problems/clique_steps.h"

#include <stdlib.h>

#include "core/memory.h"
#include "core/random.h"

/* A vertex that was swapped out stays out for this many steps, lest the swap be undone at once. */
enum {
    BARRED_STEPS = 7
};

bool fw_climber_allocate(fw_climber *climber, const fw_compressed *neighbours, uint64_t seed) {
    *climber = (fw_climber){.neighbours = neighbours,
                            .random = seed,
                            .members = FW_NEW(size_t, neighbours->count),
                            .joined = FW_NEW(size_t, neighbours->count),
                            .barred_until = FW_NEW(size_t, neighbours->count),
                            .candidates = FW_NEW(size_t, 2 * neighbours->count)};
    return climber->members && climber->joined && climber->barred_until && climber->candidates;
}

void fw_climber_release(fw_climber *climber) {
    free(climber->members);
    free(climber->joined);
    free(climber->barred_until);
    free(climber->candidates);
}

static const size_t *first_neighbour(const fw_climber *self, size_t vertex) {
    return self->neighbours->indices + self->neighbours->first[vertex];
}

/* Counts the vertex itself too. */
static size_t neighbour_count(const fw_climber *self, size_t vertex) {
    return self->neighbours->first[vertex + 1] - self->neighbours->first[vertex];
}

static void add(fw_climber *self, size_t vertex) {
    const size_t *end = first_neighbour(self, vertex + 1);
    for (const size_t *next = first_neighbour(self, vertex); next < end; next++) {
        self->joined[*next]++;
    }
    self->members[self->count++] = vertex;
    self->barred_until[vertex] = SIZE_MAX;
}

/* Drops the member at this position, which the last member then takes. */
static void drop(fw_climber *self, size_t position) {
    size_t vertex = self->members[position];
    const size_t *end = first_neighbour(self, vertex + 1);
    for (const size_t *next = first_neighbour(self, vertex); next < end; next++) {
        self->joined[*next]--;
    }
    self->members[position] = self->members[--self->count];
    self->barred_until[vertex] = 0;
}

/* Takes away steps until the members are a clique. One scan serves all the members that tie. */
static void drop_to_clique(fw_climber *self) {
    for (;;) {
        size_t least = self->count;
        for (size_t k = 0; k < self->count; k++) {
            size_t joined = self->joined[self->members[k]];
            least = joined < least ? joined : least;
        }
        if (least == self->count) {
            return;
        }
        for (size_t k = self->count; k-- > 0;) {
            size_t joined = self->joined[self->members[k]];
            if (joined <= least && joined < self->count) {
                drop(self, k);
                self->steps++;
            }
        }
    }
}

/* Returns a random vertex that is joined to all the clique but `missing` members, which is 0 or 1,
 * or SIZE_MAX if there is none. It must be a neighbour of one of any `missing` + 1 members. */
static size_t draw_candidate(fw_climber *self, size_t missing) {
    size_t wanted = self->count - missing;
    size_t now = missing > 0 ? self->steps : SIZE_MAX - 1; /* only swaps are ever barred */
    size_t found = 0;
    for (size_t k = 0; k <= missing && k < self->count; k++) {
        const size_t *end = first_neighbour(self, self->members[k] + 1);
        for (const size_t *next = first_neighbour(self, self->members[k]); next < end; next++) {
            if (self->joined[*next] == wanted && self->barred_until[*next] <= now) {
                self->candidates[found++] = *next;
            }
        }
    }
    return found > 0 ? self->candidates[fw_random_below(&self->random, found)] : SIZE_MAX;
}

static void add_until_maximal(fw_climber *self) {
    for (size_t next = draw_candidate(self, 0); next != SIZE_MAX; next = draw_candidate(self, 0)) {
        add(self, next);
        self->steps++;
    }
}

/* Returns false if no swap is open. */
static bool swap(fw_climber *self) {
    size_t vertex = draw_candidate(self, 1);
    if (vertex == SIZE_MAX) {
        return false;
    }
    add(self, vertex);
    size_t position = 0;
    while (self->joined[self->members[position]] == self->count) {
        position++;
    }
    size_t leaving = self->members[position];
    drop(self, position);
    self->barred_until[leaving] = ++self->steps + BARRED_STEPS;
    return true;
}

/* Adds the vertices that are joined to both, except those with too few neighbours to beat the
 * record. */
static void add_common_neighbours(fw_climber *self, size_t vertex, size_t partner, size_t record) {
    const size_t *other = first_neighbour(self, partner);
    const size_t *other_end = first_neighbour(self, partner + 1);
    const size_t *end = first_neighbour(self, vertex + 1);
    for (const size_t *next = first_neighbour(self, vertex); next < end; next++) {
        while (other < other_end && *other < *next) {
            other++;
        }
        if (other < other_end && *other == *next && neighbour_count(self, *next) > record) {
            add(self, *next);
        }
    }
}

void fw_climb(fw_climber *climber, size_t vertex, bool narrow, size_t record, size_t swaps) {
    while (climber->count > 0) {
        drop(climber, climber->count - 1);
    }
    if (neighbour_count(climber, vertex) <= record) {
        return;
    }
    size_t drawn = fw_random_below(&climber->random, neighbour_count(climber, vertex));
    size_t partner = narrow ? first_neighbour(climber, vertex)[drawn] : vertex;
    add_common_neighbours(climber, vertex, partner, record);
    drop_to_clique(climber);
    add_until_maximal(climber);
    /* In a sparse graph, long walks from small neighbourhoods would all end among the same hubs. */
    size_t degree = neighbour_count(climber, vertex) - 1;
    for (size_t i = 0; i < swaps && i < degree && swap(climber); i++) {
        add_until_maximal(climber);
    }
}
