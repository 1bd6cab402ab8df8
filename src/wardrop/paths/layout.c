/* Pivot multidimensional scaling (Brandes and Pich, 2006) counts the hops from a few pivot nodes to
 * all others, and projects those counts onto their two principal axes. Its time is linear in the
 * links. A small network then gets igraph's Kamada-Kawai layout from there, which is clearer but
 * cubic. */
#include "paths/layout.h"

#include <math.h>

#include "paths/igraph_call.h"

enum {
    PIVOTS = 24,
    POWER_STEPS = 200,
    SPREADING_STEPS = 12,
    MOST_NODES_TO_REFINE = 500
};

typedef struct {
    wd_network *network;
    size_t count;           /* of nodes */
    double (*hops)[PIVOTS]; /* by node, then pivot: the fewest links between them */
    igraph_t graph;
    igraph_matrix_t scratch;
} layout;

/* Chooses the pivots and fills `hops`. Each pivot is the node furthest from those before it. A node
 * that a pivot cannot reach counts as one hop beyond the furthest that any has reached. */
static igraph_error_t measure_hops(layout *self) {
    double beyond = 1;
    for (size_t pivot = 0, next = 0; pivot < PIVOTS; pivot++) {
        IGRAPH_CHECK(igraph_distances(&self->graph, &self->scratch,
                                      igraph_vss_1((igraph_integer_t)next), igraph_vss_all(),
                                      IGRAPH_ALL));
        const double *found = VECTOR(self->scratch.data);
        double furthest = -1;
        for (size_t node = 0; node < self->count; node++) {
            beyond = isinf(found[node]) ? beyond : fmax(beyond, found[node] + 1);
        }

        for (size_t node = 0; node < self->count; node++) {
            double nearest = self->hops[node][pivot] = fmin(found[node], beyond);
            for (size_t earlier = 0; earlier < pivot; earlier++) {
                nearest = fmin(nearest, self->hops[node][earlier]);
            }
            next = nearest > furthest ? node : next;
            furthest = fmax(furthest, nearest);
        }
    }
    return IGRAPH_SUCCESS;
}

/* Squares the hops and subtracts the means of rows and columns, as classical scaling does. */
static void double_centre(const layout *self) {
    double means[PIVOTS] = {0};
    for (size_t node = 0; node < self->count; node++) {
        double *row = self->hops[node];
        double mean = 0;
        for (size_t i = 0; i < PIVOTS; i++) {
            mean += row[i] * row[i] / PIVOTS;
        }
        for (size_t i = 0; i < PIVOTS; i++) {
            row[i] = row[i] * row[i] - mean;
            means[i] += row[i] / (double)self->count;
        }
    }
    for (size_t cell = 0; cell < self->count * PIVOTS; cell++) {
        self->hops[cell / PIVOTS][cell % PIVOTS] -= means[cell % PIVOTS];
    }
}

static double dot(const double *one, const double *other) {
    double sum = 0;
    for (size_t i = 0; i < PIVOTS; i++) {
        sum += one[i] * other[i];
    }
    return sum;
}

/* Finds the dominant eigenvector of `products` by power iteration, and deflates the matrix so that
 * the next call finds the next one. Returns its eigenvalue. */
static double take_principal_axis(double products[PIVOTS][PIVOTS], double *axis) {
    double size = 0;
    for (size_t i = 0; i < PIVOTS; i++) {
        axis[i] = 1.0 / (double)(i + 1);
    }
    for (int step = 0; step < POWER_STEPS; step++) {
        double next[PIVOTS];
        for (size_t i = 0; i < PIVOTS; i++) {
            next[i] = dot(products[i], axis);
        }
        size = sqrt(dot(next, next));
        for (size_t i = 0; size > 0 && i < PIVOTS; i++) {
            axis[i] = next[i] / size;
        }
    }
    for (size_t cell = 0; cell < (size_t)PIVOTS * PIVOTS; cell++) {
        products[cell / PIVOTS][cell % PIVOTS] -= size * axis[cell / PIVOTS] * axis[cell % PIVOTS];
    }
    return size;
}

/* Places the nodes along the two principal axes, in units of the mean link. A small offset that
 * turns from node to node parts those that the pivots cannot tell apart. */
static void project(const layout *self) {
    static const double GOLDEN_ANGLE = 2.399963;
    const wd_network *network = self->network;
    wd_node *nodes = network->nodes.items;
    double products[PIVOTS][PIVOTS] = {{0}};
    double axes[2][PIVOTS];
    for (size_t node = 0; node < self->count; node++) {
        for (size_t cell = 0; cell < (size_t)PIVOTS * PIVOTS; cell++) {
            products[cell / PIVOTS][cell % PIVOTS] +=
                self->hops[node][cell / PIVOTS] * self->hops[node][cell % PIVOTS];
        }
    }
    double first = take_principal_axis(products, axes[0]);
    double second = take_principal_axis(products, axes[1]);
    double second_axis_scale = second > 1e-6 * first ? pow(first / second, 0.25) : 1;
    double length = 0;
    for (size_t node = 0; node < self->count; node++) {
        nodes[node].x = dot(self->hops[node], axes[0]);
        nodes[node].y = dot(self->hops[node], axes[1]) * second_axis_scale;
    }
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        length += hypot(nodes[link->to].x - nodes[link->from].x,
                        nodes[link->to].y - nodes[link->from].y) /
                  (double)network->links.count;
    }
    for (size_t node = 0; node < self->count; node++) {
        nodes[node].x =
            nodes[node].x / (length > 0 ? length : 1) + 0.1 * cos(GOLDEN_ANGLE * (double)node);
        nodes[node].y =
            nodes[node].y / (length > 0 ? length : 1) + 0.1 * sin(GOLDEN_ANGLE * (double)node);
    }
}

/* Moves the ends of each link some way towards a length of 1. */
static void even_out_links(const wd_network *network) {
    for (size_t step = 0; step < SPREADING_STEPS * network->links.count; step++) {
        const wd_link *link = &network->links.items[step % network->links.count];
        wd_node *from = &network->nodes.items[link->from];
        wd_node *to = &network->nodes.items[link->to];
        wd_point along = {to->x - from->x, to->y - from->y};
        double length = hypot(along.x, along.y);
        double share = length > 0 ? 0.1 * (1 - 1 / length) : 0;
        from->x += share * along.x;
        from->y += share * along.y;
        to->x -= share * along.x;
        to->y -= share * along.y;
    }
}

static igraph_error_t refine_by_kamada_kawai(layout *self) {
    igraph_integer_t count = (igraph_integer_t)self->count;
    wd_node *nodes = self->network->nodes.items;
    double width = 0;
    IGRAPH_CHECK(igraph_matrix_resize(&self->scratch, count, 2));
    for (igraph_integer_t node = 0; node < count; node++) {
        width = fmax(width, 2 * hypot(nodes[node].x, nodes[node].y));
    }
    /* Starts at igraph's scale, where the longest path is the square root of the node count. */
    for (igraph_integer_t node = 0; node < count; node++) {
        MATRIX(self->scratch, node, 0) = nodes[node].x * sqrt((double)count) / width;
        MATRIX(self->scratch, node, 1) = nodes[node].y * sqrt((double)count) / width;
    }
    IGRAPH_CHECK(igraph_layout_kamada_kawai(&self->graph, &self->scratch, true, 20 * count, 0,
                                            (double)count, NULL, NULL, NULL, NULL, NULL));
    bool usable = !igraph_vector_is_any_nan(&self->scratch.data);
    for (igraph_integer_t node = 0; usable && node < count; node++) {
        nodes[node].x = MATRIX(self->scratch, node, 0);
        nodes[node].y = MATRIX(self->scratch, node, 1);
    }
    return IGRAPH_SUCCESS;
}

static igraph_error_t place(layout *self) {
    IGRAPH_CHECK(measure_hops(self));
    double_centre(self);
    project(self);
    even_out_links(self->network);
    return self->count <= MOST_NODES_TO_REFINE ? refine_by_kamada_kawai(self) : IGRAPH_SUCCESS;
}

static igraph_error_t lay_out(void *argument) {
    layout *self = argument;
    IGRAPH_CHECK(wd_igraph_of(&self->graph, self->network, NULL));
    igraph_error_t error = igraph_matrix_init(&self->scratch, 0, 0);
    if (error == IGRAPH_SUCCESS) {
        error = place(self);
        igraph_matrix_destroy(&self->scratch);
    }
    igraph_destroy(&self->graph);
    return error;
}

wd_status wd_lay_out(wd_network *network) {
    layout self = {.network = network, .count = network->nodes.count};
    if (self.count == 0) {
        return WD_OK;
    }
    self.hops = wd_allocate(self.count, sizeof *self.hops);
    if (!self.hops) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = wd_call_igraph(lay_out, &self);
    free(self.hops);
    return status;
}
