/* Few vertices have more than one shortest route. Marking those for a whole batch at once leaves
 * one test for each arc of a bush. */
#include "equilibrium/bush/widening.h"

_Static_assert(WD_LANES <= 8, "a mask is one byte");

/* The flow that says that a new arc belongs. Arcs of no cost can form a cycle, and closing breaks a
 * cycle at its least flow, which thus drops a new arc rather than one that a route needs. */
static const double TRACE_OF_FLOW = 1e-40;

wd_status wd_widening_allocate(wd_widening *self, const wd_graph *graph) {
    *self = (wd_widening){graph, WD_NEW(uint8_t, graph->arc_count),
                          WD_NEW(uint8_t, graph->arc_count), WD_NEW(int32_t, graph->arc_count)};
    return self->shortest && self->rivalled && self->added ? WD_OK : WD_ERROR_MEMORY;
}

void wd_widening_release(wd_widening *self) {
    free(self->shortest);
    free(self->rivalled);
    free(self->added);
}

/* The lanes in which an arc is on a shortest route. Where its head cannot reach the destination,
 * the difference is infinite or NaN, and fails the test. */
static unsigned lanes_of_shortest(const double *allowed, double cost, const double *head_distance) {
    unsigned mask = 0;
    for (int lane = 0; lane < WD_LANES; lane++) {
        mask |= (unsigned)(cost + head_distance[lane] - allowed[lane] <= 0) << lane;
    }
    return mask;
}

void wd_widening_mark(const wd_widening *self, const wd_trees *trees, const double *costs,
                      const bool *usable, double slack) {
    const wd_graph *graph = self->graph;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        double allowed[WD_LANES];
        for (int lane = 0; lane < WD_LANES; lane++) {
            allowed[lane] = trees->distance[vertex][lane] * (1 + slack);
        }
        int32_t end = graph->first_out[vertex + 1];
        unsigned any = 0;
        unsigned several = 0;
        for (int32_t arc = graph->first_out[vertex]; arc < end; arc++) {
            const double *onward = trees->distance[graph->head[arc]];
            unsigned mask = usable[arc] ? lanes_of_shortest(allowed, costs[arc], onward) : 0;
            self->shortest[arc] = (uint8_t)mask;
            several |= any & mask;
            any |= mask;
        }
        for (int32_t arc = graph->first_out[vertex]; arc < end; arc++) {
            self->rivalled[arc] = (uint8_t)(several | (any & ~self->shortest[arc]));
        }
    }
}

/* Adds the marked arcs out of a vertex that have no flow yet. Returns the new count of `added`. */
static int32_t add_arcs_from(const wd_widening *self, int32_t vertex, unsigned lane_bit,
                             wd_open_bush *open, int32_t count) {
    const int32_t *first_out = self->graph->first_out;
    for (int32_t arc = first_out[vertex]; arc < first_out[vertex + 1]; arc++) {
        if ((self->shortest[arc] & lane_bit) && open->flow[arc] == 0) {
            wd_open_bush_add(open, &arc, 1, TRACE_OF_FLOW);
            self->added[count++] = arc;
        }
    }
    return count;
}

wd_status wd_widen(const wd_widening *self, int lane, wd_open_bush *open, wd_bush *bush,
                   const wd_destination *destination) {
    const wd_graph *graph = self->graph;
    unsigned lane_bit = 1U << lane;
    int32_t count = 0;
    wd_bush_open(open, bush, destination);
    for (int32_t i = 0; i < bush->arc_count; i++) {
        int32_t arc = wd_bush_arc(bush, i);
        if ((self->rivalled[arc] & lane_bit) && open->flow[arc] > 0) {
            count = add_arcs_from(self, graph->tail[arc], lane_bit, open, count);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        count = add_arcs_from(self, graph->head[self->added[i]], lane_bit, open, count);
    }
    if (count == 0) {
        wd_open_bush_discard(open);
        return WD_OK;
    }
    return wd_bush_close(open, bush, destination);
}
