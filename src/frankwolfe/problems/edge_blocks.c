/* A cut function is a sum of one function for each edge, so its base polytope is the sum of theirs.
 * That of an edge is a segment: it adds a share to the entry of one end and takes it from the
 * other's, up to the weight of the arc in that direction. The min-norm point is thus a problem on a
 * product of segments (survey, section 7.1), where a block's Frank-Wolfe step has a closed form:
 * exact line search levels the entries of the two ends, as far as the segment allows.
 *
 * Such steps spread a change only as fast as diffusion, so each round of them starts from a point
 * that Nesterov's momentum has carried ahead. The momentum is dropped whenever the steps turn
 * against it. A round goes through the edges forwards and then backwards: momentum can make a
 * one-way pass unstable. */
#include "problems/edge_blocks.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "algebra/sparse.h"
#include "core/memory.h"

/* The rounds in one iteration. They cost about as much as the greedy call that
 * measures the iterate. */
enum {
    ROUNDS = 16
};

typedef struct {
    size_t tail;
    size_t head;
    double share; /* added to the tail's entry, and taken from the head's */
    double last;  /* the share one round earlier */
    double ahead; /* the share that this round started from */
    double least; /* minus the weight of the arc from head to tail */
    double most;  /* the weight of the arc from tail to head */
} edge;

struct fw_edge_blocks {
    size_t size; /* the number of vertices */
    const double *rewards;
    size_t count;
    edge *edges;
    size_t streak; /* the rounds since the momentum was last dropped */
};

/* Lists the edges between `tail` and later vertices, by merging its arcs out and in. Only counts
 * them if there is no array yet. */
static void list_edges(fw_edge_blocks *self, const fw_matrix *arcs, size_t tail) {
    const fw_compressed *out = &arcs->rows;
    const fw_compressed *in = &arcs->columns;
    size_t at_out = out->first[tail];
    size_t at_in = in->first[tail];
    while (at_out < out->first[tail + 1] || at_in < in->first[tail + 1]) {
        size_t to = at_out < out->first[tail + 1] ? out->indices[at_out] : SIZE_MAX;
        size_t from = at_in < in->first[tail + 1] ? in->indices[at_in] : SIZE_MAX;
        edge next = {.tail = tail, .head = to < from ? to : from};
        next.most = to == next.head ? out->values[at_out++] : 0;
        next.least = from == next.head ? -in->values[at_in++] : 0;
        if (next.head > tail && self->edges) {
            self->edges[self->count] = next;
        }
        self->count += next.head > tail;
    }
}

fw_edge_blocks *fw_edge_blocks_create(const fw_matrix *arcs, const double *rewards) {
    fw_edge_blocks *self = FW_NEW(fw_edge_blocks, 1);
    if (!self) {
        return NULL;
    }
    *self = (fw_edge_blocks){.size = arcs->rows.count, .rewards = rewards};
    for (size_t tail = 0; tail < self->size; tail++) {
        list_edges(self, arcs, tail);
    }
    self->edges = FW_NEW(edge, self->count);
    if (!self->edges) {
        free(self);
        return NULL;
    }
    self->count = 0;
    for (size_t tail = 0; tail < self->size; tail++) {
        list_edges(self, arcs, tail);
    }
    return self;
}

void fw_edge_blocks_destroy(fw_edge_blocks *blocks) {
    if (blocks) {
        free(blocks->edges);
        free(blocks);
    }
}

void fw_edge_blocks_sum(const fw_edge_blocks *blocks, double *base) {
    for (size_t i = 0; i < blocks->size; i++) {
        base[i] = 0 - blocks->rewards[i];
    }
    for (const edge *next = blocks->edges; next < blocks->edges + blocks->count; next++) {
        base[next->tail] += next->share;
        base[next->head] -= next->share;
    }
}

/* Carries the shares and their sum ahead, perhaps beyond the segments. */
static void extrapolate(const fw_edge_blocks *self, double *base) {
    double momentum = (double)self->streak / (double)(self->streak + 3);
    for (edge *next = self->edges; next < self->edges + self->count; next++) {
        double change = momentum * (next->share - next->last);
        next->last = next->share;
        next->ahead = next->share += change;
        base[next->tail] += change;
        base[next->head] -= change;
    }
}

/* Moves the share to the point of its segment where the norm is least. */
static inline void step(edge *block, double *base) {
    double at_tail = base[block->tail];
    double at_head = base[block->head];
    double share = block->share + (at_head - at_tail) / 2;
    share = share > block->least ? share : block->least;
    share = share < block->most ? share : block->most;
    double change = share - block->share;
    block->share = share;
    base[block->tail] = at_tail + change;
    base[block->head] = at_head - change;
}

static void take_round(fw_edge_blocks *self, double *base) {
    extrapolate(self, base);
    for (size_t i = 0; i < self->count; i++) {
        step(&self->edges[i], base);
    }
    double agreement = 0; /* of the steps with the whole round's movement */
    for (size_t i = self->count; i-- > 0;) {
        edge *block = &self->edges[i];
        step(block, base);
        agreement += (block->share - block->ahead) * (block->share - block->last);
    }
    self->streak = agreement > 0 ? self->streak + 1 : 0;
}

/* Returns whether some block has a step left that is more than rounding. */
static bool can_move(const fw_edge_blocks *self, const double *base) {
    for (const edge *next = self->edges; next < self->edges + self->count; next++) {
        double slope = base[next->head] - base[next->tail];
        double room = slope > 0 ? next->most - next->share : next->share - next->least;
        double terms = fabs(next->share) + fabs(base[next->head]) + fabs(base[next->tail]);
        if (room > 0 && fabs(slope) > 16 * DBL_EPSILON * terms) {
            return true;
        }
    }
    return false;
}

fw_status fw_edge_blocks_improve(void *state, const fw_iterate *iterate, double *base,
                                 bool *moved) {
    (void)iterate;
    fw_edge_blocks *self = state;
    *moved = can_move(self, base);
    for (size_t i = 0; i < ROUNDS; i++) {
        take_round(self, base);
    }
    /* The certificate must not carry the rounding of all the steps. */
    fw_edge_blocks_sum(self, base);
    return FW_OK;
}
