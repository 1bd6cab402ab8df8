/* A key is three ids joined by the control character 0x1F, which no id holds:
 *
 *   a link       its id, its from-node, its to-node
 *   a movement   nothing, the link before, the link after; nothing for a link that it lacks
 *   a node       with a delay: its id, nothing, nothing
 *   a block      its class, its destination node, nothing
 *
 * The key of a chain is those of its elements, joined by 0x1E.
 *
 * routes.bin stores these keys, so their form is part of that format. */
#include "equilibrium/warm_start.h"

#include "support/deep_copy.h"

static const char CHAIN_SEPARATOR = '\x1e';

static bool append_key(wd_letters *keys, const char *first, const char *second, const char *third) {
    return wd_append(keys, wd_slice_of(first)) && WD_PUSH(*keys, '\x1f') &&
           wd_append(keys, wd_slice_of(second)) && WD_PUSH(*keys, '\x1f') &&
           wd_append_whole(keys, third);
}

static bool append_element_key(wd_letters *keys, const wd_problem *problem, int32_t element) {
    const wd_network *network = problem->scenario->network;
    if (element < problem->graph.link_count) {
        size_t link = (size_t)element;
        return append_key(keys, wd_network_link_id(network, link),
                          wd_network_link_from(network, link), wd_network_link_to(network, link));
    }
    wd_movement move = wd_graph_movement(&problem->graph, element);
    if (move.from < 0 && move.to < 0) {
        return append_key(keys, wd_network_link_from(network->turn_delays, (size_t)move.delay - 1),
                          "", "");
    }
    return append_key(keys, "", move.from < 0 ? "" : wd_ids_text(&network->link_ids, move.from),
                      move.to < 0 ? "" : wd_ids_text(&network->link_ids, move.to));
}

static bool append_block_key(wd_letters *keys, const wd_problem *problem, size_t block) {
    size_t class_index = 0;
    const wd_destination *destination = wd_problem_block(problem, block, &class_index);
    return append_key(keys, problem->scenario->classes.items[class_index].name,
                      wd_ids_text(&problem->scenario->network->node_ids, destination->node), "");
}

static bool list_keys(wd_warm_start *start, const wd_problem *problem, const double *flows) {
    const wd_graph *graph = &problem->graph;
    for (int32_t at = 0; at < graph->element_count; at++) {
        int32_t element = graph->elements[at];
        int32_t arc = graph->arc_of[element];
        wd_saved_arc saved = {start->keys.count,
                              flows ? wd_element_total(problem, flows, element) : 0};
        if (arc >= 0 && at > graph->first_element[arc]) {
            start->keys.items[start->keys.count - 1] = CHAIN_SEPARATOR;
        } else if (!WD_PUSH(start->arcs, saved)) {
            return false;
        }
        if (!append_element_key(&start->keys, problem, element)) {
            return false;
        }
    }
    for (size_t block = 0; block < problem->block_count; block++) {
        if (!WD_PUSH(start->blocks, (wd_saved_block){.key = start->keys.count}) ||
            !append_block_key(&start->keys, problem, block)) {
            return false;
        }
    }
    return true;
}

wd_status wd_warm_start_create(const wd_problem *problem, const double *flows,
                               wd_warm_start **start) {
    *start = WD_NEW(wd_warm_start, 1);
    if (*start && list_keys(*start, problem, flows)) {
        return WD_OK;
    }
    wd_warm_start_destroy(*start);
    *start = NULL;
    return WD_ERROR_MEMORY;
}

/* Numbers the keys of so many elements or blocks, in their order. */
static wd_status index_keys(const wd_problem *problem, bool of_blocks, size_t count, wd_ids *keys) {
    wd_letters key = {0};
    wd_status status = WD_OK;
    for (size_t i = 0; status == WD_OK && i < count; i++) {
        int32_t number = 0;
        key.count = 0;
        bool whole = of_blocks ? append_block_key(&key, problem, i)
                               : append_element_key(&key, problem, (int32_t)i);
        status = whole ? wd_ids_add(keys, wd_slice_of(key.items), &number) : WD_ERROR_MEMORY;
    }
    free(key.items);
    return status;
}

wd_status wd_index_block_keys(const wd_problem *problem, wd_ids *keys) {
    return index_keys(problem, true, problem->block_count, keys);
}

/* Writes the saved arc of each element that one has. */
static void find_elements(const wd_warm_start *start, const wd_ids *keys, int32_t *saved_of) {
    for (size_t i = 0; i < start->arcs.count; i++) {
        const char *key = wd_warm_start_key(start, start->arcs.items[i].key);
        for (const char *end = key; end; key = end ? end + 1 : NULL) {
            end = strchr(key, CHAIN_SEPARATOR);
            int32_t element = wd_ids_find(keys, end ? (wd_slice){key, end} : wd_slice_of(key));
            if (element >= 0) {
                saved_of[element] = (int32_t)i;
            }
        }
    }
}

static void link_matches(wd_arc_matches *matches, const wd_graph *graph, const int32_t *saved_of) {
    for (int32_t link = 0; link < graph->link_count; link++) {
        matches->link_count += saved_of[link] >= 0;
    }
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        int32_t saved = -1;
        for (int32_t at = graph->first_element[arc];
             saved < 0 && at < graph->first_element[arc + 1]; at++) {
            saved = saved_of[graph->elements[at]];
        }
        matches->saved[arc] = saved;
        matches->next_arc[arc] = saved < 0 ? -1 : matches->first_arc[saved];
        if (saved >= 0) {
            matches->first_arc[saved] = arc;
        }
    }
}

wd_status wd_match_arcs(wd_arc_matches *matches, const wd_warm_start *start,
                        const wd_problem *problem) {
    const wd_graph *graph = &problem->graph;
    *matches = (wd_arc_matches){.saved = WD_NEW(int32_t, graph->arc_count),
                                .first_arc = WD_NEW(int32_t, start->arcs.count),
                                .next_arc = WD_NEW(int32_t, graph->arc_count)};
    int32_t *saved_of = WD_NEW(int32_t, graph->element_count);
    wd_ids keys = {0};
    wd_status status = matches->saved && matches->first_arc && matches->next_arc && saved_of
                           ? index_keys(problem, false, (size_t)graph->element_count, &keys)
                           : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        memset(saved_of, -1, (size_t)graph->element_count * sizeof *saved_of);
        memset(matches->first_arc, -1, start->arcs.count * sizeof *matches->first_arc);
        find_elements(start, &keys, saved_of);
        link_matches(matches, graph, saved_of);
    }
    wd_ids_release(&keys);
    free(saved_of);
    return status;
}

void wd_arc_matches_release(wd_arc_matches *matches) {
    free(matches->saved);
    free(matches->first_arc);
    free(matches->next_arc);
}

double wd_saved_total(const wd_arc_matches *matches, const wd_warm_start *start,
                      const wd_problem *problem, int32_t arc) {
    int32_t saved = matches->saved[arc];
    return saved < 0 ? 0 : fmin(fmax(start->arcs.items[saved].total, 0), problem->assigned);
}

wd_status wd_warm_start_totals(const wd_warm_start *start, const wd_problem *problem,
                               double *totals, bool *fits) {
    wd_arc_matches matches;
    wd_status status = wd_match_arcs(&matches, start, problem);
    for (int32_t arc = 0; status == WD_OK && arc < problem->graph.arc_count; arc++) {
        totals[arc] = wd_saved_total(&matches, start, problem, arc);
    }
    *fits = status == WD_OK && 2 * matches.link_count >= (size_t)problem->graph.link_count;
    wd_arc_matches_release(&matches);
    return status;
}

wd_status wd_warm_start_copy(const wd_warm_start *start, wd_warm_start **copy) {
    bool whole = true;
    wd_warm_start *own = *copy = wd_copy_bytes(start, sizeof *start, &whole);
    if (own) {
        own->path = wd_copy_text(own->path, &whole);
        WD_COPY_LIST(own->keys, &whole);
        WD_COPY_LIST(own->arcs, &whole);
        WD_COPY_LIST(own->blocks, &whole);
        for (size_t i = 0; i < own->blocks.count; i++) {
            wd_bush *bush = &own->blocks.items[i].bush;
            WD_COPY_ARRAY(bush->arcs, bush->arc_count, &whole);
            WD_COPY_ARRAY(bush->shares, bush->share_count, &whole);
        }
    }
    if (whole) {
        return WD_OK;
    }
    wd_warm_start_destroy(own);
    *copy = NULL;
    return WD_ERROR_MEMORY;
}

void wd_warm_start_destroy(wd_warm_start *start) {
    if (!start) {
        return;
    }
    for (size_t i = 0; i < start->blocks.count; i++) {
        wd_bush_release(&start->blocks.items[i].bush);
    }
    free(start->blocks.items);
    free(start->arcs.items);
    free(start->keys.items);
    free(start->path);
    free(start);
}
