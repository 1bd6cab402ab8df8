/* The search loads the bush and lists the candidate arcs in one pass. From each candidate it then
 * walks two paths until they meet. Flows are kept by position in the bush, which is compact. */
#include "equilibrium/bush/segment_search.h"

#include <float.h>
#include <math.h>

wd_status wd_segment_search_allocate(wd_segment_search *search, const wd_graph *graph) {
    *search = (wd_segment_search){
        .graph = graph,
        .vertices = wd_allocate_aligned((size_t)graph->vertex_count, sizeof(wd_search_vertex)),
        .marks = WD_NEW(wd_walk_mark, graph->vertex_count),
        .asked = WD_NEW(int32_t, graph->vertex_count),
        .candidates = WD_NEW(int32_t, graph->arc_count + 1),
        .excesses = WD_NEW(double, graph->arc_count),
        .segments = {WD_NEW(int32_t, graph->vertex_count), WD_NEW(int32_t, graph->vertex_count)}};
    return search->vertices && search->marks && search->asked && search->candidates &&
                   search->excesses && search->segments[0] && search->segments[1]
               ? wd_claim_space_allocate(&search->claims, graph->arc_count)
               : WD_ERROR_MEMORY;
}

void wd_segment_search_release(wd_segment_search *search) {
    free(search->vertices);
    free(search->marks);
    free(search->asked);
    free(search->candidates);
    free(search->excesses);
    free(search->segments[0]);
    free(search->segments[1]);
    wd_claim_space_release(&search->claims);
}

/* Returns how much dearer the best route over the arc is than the shortest path from its tail, or 0
 * if that may be only rounding. */
static inline double reduced_cost(const wd_graph *graph, const wd_search_inputs *inputs,
                                  int32_t arc) {
    double here = inputs->trees->distance[graph->tail[arc]][inputs->lane];
    double reduced =
        inputs->costs[arc] + inputs->trees->distance[graph->head[arc]][inputs->lane] - here;
    return reduced > 2 * DBL_EPSILON * here ? reduced : 0;
}

/* Loads the arcs of a fork, which end at position `last`, and lists them as candidates. `shares` is
 * just past theirs. Returns their number. */
static int32_t load_fork(wd_segment_search *search, const wd_bush *bush, int32_t last,
                         const double *shares, int32_t *candidates) {
    const wd_graph *graph = search->graph;
    int32_t tail = graph->tail[~bush->arcs[last]];
    wd_search_vertex *fork = &search->vertices[tail];
    double most = 0;
    int32_t at = last;
    for (; at >= 0 && bush->arcs[at] < 0 && graph->tail[~bush->arcs[at]] == tail; at--) {
        int32_t head = graph->head[~bush->arcs[at]];
        double flow = fork->flow * *--shares;
        if (flow >= most) {
            most = flow;
            fork->heaviest = at;
            fork->heaviest_head = head;
        }
        search->vertices[head].flow += flow;
        search->claims.arcs[at] = (wd_claimed_arc){.flow = flow};
        *candidates++ = at;
    }
    fork->flow = 0;
    return last - at;
}

/* Loads the bush as wd_bush_load does, and sets each vertex's heaviest arc. Lists the positions of
 * the arcs that leave a fork or may be a detour, and returns their number. `next` is the tree's
 * next arcs, if it stores one for every vertex. Comparing with those is the quicker test, though it
 * also lists arcs that only tie with the shortest path. */
static inline int32_t list_candidates(wd_segment_search *search, const wd_search_inputs *inputs,
                                      const int32_t *next) {
    const wd_bush bush = inputs->bush;
    const int32_t *tails = search->graph->tail;
    const int32_t *heads = search->graph->head;
    wd_search_vertex *vertices = search->vertices;
    wd_claimed_arc *claimed = search->claims.arcs;
    int32_t *candidates = search->candidates;
    const double *shares = bush.shares + bush.share_count;
    int32_t count = 0;
    for (int32_t i = bush.arc_count - 1; i >= 0;) {
        int32_t arc = bush.arcs[i];
        if (arc < 0) {
            int32_t width = load_fork(search, &bush, i, shares, candidates + count);
            shares -= width;
            count += width;
            i -= width;
            continue;
        }
        int32_t tail = tails[arc];
        int32_t head = heads[arc];
        double flow = vertices[tail].flow;
        vertices[tail] = (wd_search_vertex){.heaviest = i, .heaviest_head = head};
        vertices[head].flow += flow;
        claimed[i] = (wd_claimed_arc){.flow = flow};
        candidates[count] = i--; /* always written, which spares a branch, but not always kept */
        count += next ? next[tail] != arc : reduced_cost(search->graph, inputs, arc) > 0;
    }
    return count;
}

/* Finds the excess of each candidate. Returns the detours' mean excess. */
static double weigh_candidates(wd_segment_search *search, const wd_search_inputs *inputs,
                               int32_t count) {
    double sum = 0;
    int32_t detours = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t at = search->candidates[i];
        search->excesses[i] = search->claims.arcs[at].flow *
                              reduced_cost(search->graph, inputs, wd_bush_arc(&inputs->bush, at));
        sum += search->excesses[i];
        detours += search->excesses[i] > 0;
    }
    return detours > 0 ? sum / detours : 0;
}

/* The arc that one path of a walk takes next. */
typedef struct {
    int32_t entry; /* as in `segments`; -1 once the path has reached the destination */
    int32_t head;
} walk_step;

/* Extends path 0 or 1 by `next`, to `length` arcs. If the other path has been at the vertex that it
 * reaches, this cuts both off there, sets search->lengths and returns true. */
static inline bool extend(wd_segment_search *search, int segment, int32_t length, walk_step next) {
    wd_walk_mark *known = &search->marks[next.head];
    search->segments[segment][length - 1] = next.entry;
    if (known->walk == search->walk) {
        search->lengths[segment] = length;
        search->lengths[1 - segment] = known->length;
        return true;
    }
    known->walk = search->walk;
    known->length = length;
    return false;
}

static inline walk_step along_heaviest(const wd_segment_search *search, int32_t vertex) {
    return (walk_step){search->vertices[vertex].heaviest, search->vertices[vertex].heaviest_head};
}

static inline walk_step along_shortest(wd_segment_search *search, const wd_search_inputs *inputs,
                                       int32_t vertex) {
    wd_walk_mark *mark = &search->marks[vertex];
    if (mark->next_head == 0) {
        mark->next = wd_next_arc(inputs->trees, vertex, inputs->lane);
        if (mark->next >= 0) {
            mark->next_head = 1 + search->graph->head[mark->next];
            search->asked[search->asked_count++] = vertex;
        }
    }
    return (walk_step){mark->next, mark->next_head - 1};
}

/* Walks on from two arcs with one tail until the paths meet, as they do at the destination if not
 * before. They take a step each in turn, so the work is in proportion to the longer side and not to
 * the way to the destination. The first follows the heaviest route. The second follows the shortest
 * path of `shortest`, or the heaviest route if that is NULL. */
static inline void walk_segments(wd_segment_search *search, walk_step first, walk_step second,
                                 const wd_search_inputs *shortest) {
    if (++search->walk == 0) { /* the counter has wrapped round, so old marks could match */
        for (int32_t vertex = 0; vertex < search->graph->vertex_count; vertex++) {
            search->marks[vertex].walk = 0;
        }
        search->walk = 1;
    }
    wd_segment_search local = *search; /* spares the loop from reloading every pointer */
    for (int32_t length = 1;; length++) {
        if (first.entry >= 0) {
            if (extend(&local, 0, length, first)) {
                break;
            }
            first = along_heaviest(&local, first.head);
        }
        if (second.entry >= 0) {
            if (extend(&local, 1, length, second)) {
                break;
            }
            second = shortest ? along_shortest(&local, shortest, second.head)
                              : along_heaviest(&local, second.head);
        }
    }
    search->asked_count = local.asked_count;
    search->lengths[0] = local.lengths[0];
    search->lengths[1] = local.lengths[1];
}

/* Returns an arc's position in the bush, or -1 if it is not there. Its tail's arcs stand together,
 * in rising order. */
static int32_t find_position(const wd_segment_search *search, const wd_bush *bush, int32_t arc) {
    const int32_t *tail = search->graph->tail;
    int32_t at = search->vertices[tail[arc]].heaviest;
    if (at < 0 || at >= bush->arc_count) {
        return -1;
    }
    int32_t step = wd_bush_arc(bush, at) < arc ? 1 : -1;
    for (; at >= 0 && at < bush->arc_count && tail[wd_bush_arc(bush, at)] == tail[arc];
         at += step) {
        if (wd_bush_arc(bush, at) == arc) {
            return at;
        }
    }
    return -1;
}

/* Writes the positions of a path's arcs. Returns false if some are not in the bush. */
static bool find_positions(const wd_segment_search *search, const wd_bush *bush,
                           const int32_t *arcs, int32_t length, int32_t *positions) {
    for (int32_t i = 0; i < length; i++) {
        positions[i] = find_position(search, bush, arcs[i]);
        if (positions[i] < 0) {
            return false;
        }
    }
    return true;
}

/* Writes the arcs of the walk's path 0 or 1, and leaves their positions in its segment. Returns
 * false if some are not in the bush, so that the path has no flow. */
static bool write_side(wd_segment_search *search, const wd_bush *bush, int segment,
                       bool is_shortest, int32_t *arcs) {
    int32_t *entries = search->segments[segment];
    int32_t length = search->lengths[segment];
    if (!is_shortest) {
        for (int32_t i = 0; i < length; i++) {
            arcs[i] = wd_bush_arc(bush, entries[i]);
        }
        return true;
    }
    memcpy(arcs, entries, (size_t)length * sizeof *arcs);
    return find_positions(search, bush, arcs, length, entries);
}

/* Returns how much more the class is charged than the first class on side 0, less the same on side
 * 1. */
static double find_surcharge(const wd_segment_pair_list *list, const wd_segment_pair *pair,
                             const wd_search_inputs *inputs) {
    double sums[2] = {0, 0};
    for (int side = 0; inputs->charges && side < 2; side++) {
        const int32_t *arcs = wd_segment_pair_side(list, pair, side);
        for (int32_t i = 0; i < pair->length[side]; i++) {
            sums[side] += inputs->charges[arcs[i]] - inputs->first_charges[arcs[i]];
        }
    }
    return sums[0] - sums[1];
}

/* Whether the list has this segment pair, whose arcs start at `arcs`, at index `first` or later. */
static bool is_found_from(const wd_segment_pair_list *found, size_t first,
                          const wd_segment_pair *pair, const int32_t *arcs) {
    for (size_t i = first; i < found->pairs.count; i++) {
        const wd_segment_pair *other = &found->pairs.items[i];
        if (other->hash == pair->hash && wd_segment_pair_equals(found, other, pair, arcs)) {
            return true;
        }
    }
    return false;
}

/* Appends the segment pair that was just walked, unless the block's last one is the same. The
 * block's begin at `first_pair`. Returns false when memory runs out. */
static bool record_pair(wd_segment_search *search, const wd_search_inputs *inputs,
                        bool second_is_shortest, size_t first_pair) {
    wd_segment_pair_list *found = search->found;
    const wd_bush *bush = &inputs->bush;
    if (!WD_RESERVE(found->arcs, search->lengths[0] + search->lengths[1])) {
        return false;
    }
    /* Side 0 must begin with the lower arc. */
    int32_t second = search->segments[1][0];
    int swapped = wd_bush_arc(bush, search->segments[0][0]) >
                  (second_is_shortest ? second : wd_bush_arc(bush, second));
    wd_segment_pair pair = {.first = found->arcs.count,
                            .length = {search->lengths[swapped], search->lengths[!swapped]}};
    int32_t *arcs = found->arcs.items + pair.first;
    bool has_flow[2];
    for (int segment = 0; segment < 2; segment++) {
        has_flow[segment] = write_side(search, bush, segment, segment == 1 && second_is_shortest,
                                       arcs + (segment == swapped ? 0 : pair.length[0]));
    }
    pair.hash = wd_segment_pair_hash(found, &pair);
    pair.surcharge = find_surcharge(found, &pair, inputs);
    int32_t number = (int32_t)(found->pairs.count - first_pair);
    if (number > 0 && is_found_from(found, found->pairs.count - 1, &pair, arcs)) {
        return true;
    }
    for (int segment = 0; segment < 2; segment++) {
        if (has_flow[segment] &&
            !wd_note_side(&search->claims, 2 * number + (segment ^ swapped),
                          search->segments[segment], search->lengths[segment])) {
            return false;
        }
    }
    found->arcs.count += (size_t)pair.length[0] + (size_t)pair.length[1];
    return WD_PUSH(found->pairs, pair);
}

/* Records the segment pairs that begin with the arc at a position in the bush. Returns false when
 * memory runs out. */
static bool pair_candidate(wd_segment_search *search, const wd_search_inputs *inputs,
                           int32_t position, bool is_detour, size_t first_pair) {
    int32_t arc = wd_bush_arc(&inputs->bush, position);
    int32_t tail = search->graph->tail[arc];
    const walk_step own = {position, search->graph->head[arc]};
    const walk_step shortest =
        is_detour ? along_shortest(search, inputs, tail) : (walk_step){arc, own.head};
    if (shortest.entry != arc) {
        walk_segments(search, own, shortest, inputs);
        if (!record_pair(search, inputs, true, first_pair)) {
            return false;
        }
    }
    const walk_step heaviest = along_heaviest(search, tail);
    if (heaviest.entry != position) {
        walk_segments(search, own, heaviest, NULL);
        return record_pair(search, inputs, false, first_pair);
    }
    return true;
}

/* Appends a retained segment pair, unless the bush has neither side, or both, or the search has
 * found it again. Returns false when memory runs out. */
static bool add_retained(wd_segment_search *search, const wd_search_inputs *inputs,
                         const wd_segment_pair *pair, size_t first_pair) {
    wd_segment_pair_list *found = search->found;
    bool has_side[2];
    for (int side = 0; side < 2; side++) {
        has_side[side] = find_positions(search, &inputs->bush,
                                        wd_segment_pair_side(inputs->retained, pair, side),
                                        pair->length[side], search->segments[side]);
    }
    if (has_side[0] == has_side[1]) {
        return true;
    }
    const int32_t *arcs = wd_segment_pair_side(inputs->retained, pair, 0);
    if (is_found_from(found, first_pair, pair, arcs)) {
        return true;
    }
    int side = has_side[1];
    return wd_note_side(&search->claims, 2 * (int32_t)(found->pairs.count - first_pair) + side,
                        search->segments[side], pair->length[side]) &&
           wd_segment_pair_list_copy(found, pair, arcs);
}

wd_status wd_find_segment_pairs(wd_segment_search *search, const wd_search_inputs *inputs,
                                wd_claims *claims) {
    const wd_destination *destination = inputs->destination;
    size_t first_pair = search->found->pairs.count;
    for (int32_t i = 0; i < destination->origin_count; i++) {
        search->vertices[destination->origins[i]].flow = destination->trips[i];
    }
    int32_t count = inputs->trees->has_next
                        ? list_candidates(search, inputs, NULL)
                        : list_candidates(search, inputs, inputs->trees->next[inputs->lane]);
    search->vertices[destination->vertex].flow = 0;
    search->vertices[destination->vertex].heaviest = -1;
    double least_excess = inputs->least_excess_share * weigh_candidates(search, inputs, count);
    for (int32_t i = 0; i < count; i++) {
        bool is_detour = search->excesses[i] > 0 && search->excesses[i] >= least_excess;
        int32_t position = search->candidates[i];
        if ((is_detour || inputs->bush.arcs[position] < 0) &&
            !pair_candidate(search, inputs, position, is_detour, first_pair)) {
            return WD_ERROR_MEMORY;
        }
    }
    while (search->asked_count > 0) {
        search->marks[search->asked[--search->asked_count]].next_head = 0;
    }
    for (size_t i = 0; i < inputs->retained_count; i++) {
        if (!add_retained(search, inputs,
                          &inputs->retained->pairs.items[inputs->retained_indices[i]],
                          first_pair)) {
            return WD_ERROR_MEMORY;
        }
    }
    if (first_pair == search->found->pairs.count) {
        wd_claims_release(claims);
        return WD_OK;
    }
    return wd_gather_claims(&search->claims, search->found->pairs.items + first_pair, claims);
}
