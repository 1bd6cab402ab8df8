/* Widens bushes to all of their shortest routes. A solve uses only as many of those as it needs,
 * but proportional flows (proportion.h) use them all. */
#ifndef WD_EQUILIBRIUM_BUSH_WIDENING_H
#define WD_EQUILIBRIUM_BUSH_WIDENING_H

#include "equilibrium/bush/open_bush.h"

/* The scratch space of one thread. A mask has a bit for each lane of the batch in hand. */
typedef struct {
    const wd_graph *graph;
    uint8_t *shortest; /* masks by arc: it is on a shortest route */
    uint8_t *rivalled; /* masks by arc: another arc out of its tail is */
    int32_t *added;    /* the arcs that the bush in hand has gained */
} wd_widening;

/* Allocates a widening for the bushes of `graph`, which it borrows. Release it whether or not this
 * succeeds. */
wd_status wd_widening_allocate(wd_widening *self, const wd_graph *graph);

/* Frees its arrays. A zeroed one may be released. */
void wd_widening_release(wd_widening *self);

/* Marks the arcs on a batch's shortest routes: those that are `usable`, and whose reduced cost is
 * at most the share `slack` of the distance. `costs` are those that the trees were found at. */
void wd_widening_mark(const wd_widening *self, const wd_trees *trees, const double *costs,
                      const bool *usable, double slack);

/* Adds to a bush the marked arcs that its trips can reach, with shares too small to change a flow.
 * `open` must be empty, and is left so. When memory runs out, the bush is left empty. */
wd_status wd_widen(const wd_widening *self, int lane, wd_open_bush *open, wd_bush *bush,
                   const wd_destination *destination);

#endif
