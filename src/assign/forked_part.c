#include "assign/forked_part.h"

/* Leaves the part's arcs in the draft, upstream first, and its inflows in `through`. */
static void load_up_to_forks(wd_bush_space *space, const wd_bush *bush,
                             const wd_destination *destination, double *fixed_flows) {
    const wd_graph *graph = space->graph;
    wd_bush_begin_draft(space, destination);
    for (int32_t i = 0; i < destination->origin_count; i++) {
        space->through[destination->origins[i]] = destination->trips[i];
    }
    for (int32_t i = bush->arc_count - 1; i >= 0; i--) {
        int32_t arc = wd_bush_arc(bush, i);
        int32_t tail = graph->tail[arc];
        if (bush->arcs[i] < 0 || space->in_draft[tail]) {
            space->in_draft[graph->head[arc]] = true;
            space->draft.arcs[space->draft.arc_count++] = bush->arcs[i];
        } else {
            fixed_flows[arc] += space->through[tail];
            space->through[graph->head[arc]] += space->through[tail];
            space->through[tail] = 0;
        }
    }
    space->through[destination->vertex] = 0;
}

wd_status wd_forked_part_cut(wd_forked_part *part, wd_bush_space *space, const wd_bush *bush,
                             const wd_destination *destination, double *fixed_flows) {
    load_up_to_forks(space, bush, destination, fixed_flows);
    int32_t count = space->draft.arc_count;
    *part =
        (wd_forked_part){.bush = {WD_NEW(int32_t, count), bush->shares, count, bush->share_count},
                         .origins = WD_NEW(int32_t, count),
                         .trips = WD_NEW(double, count)};
    part->inflow = (wd_destination){
        .vertex = destination->vertex, .origins = part->origins, .trips = part->trips};
    if (!part->bush.arcs || !part->origins || !part->trips) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t i = 0; i < count; i++) {
        part->bush.arcs[i] = space->draft.arcs[count - 1 - i];
        int32_t tail = space->graph->tail[wd_bush_arc(&part->bush, i)];
        if (space->through[tail] > 0) {
            part->origins[part->inflow.origin_count] = tail;
            part->trips[part->inflow.origin_count++] = space->through[tail];
            space->through[tail] = 0;
        }
    }
    return WD_OK;
}

void wd_forked_part_release(wd_forked_part *part) {
    free(part->bush.arcs);
    free(part->origins);
    free(part->trips);
}
