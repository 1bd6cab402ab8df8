/* A key is three ids joined by the control character 0x1F, which no id holds:
 *
 *   a link       its id, its from-node, its to-node
 *   a movement   nothing, the link before, the link after; nothing for a link that it lacks
 *   a node       with a delay: its id, nothing, nothing
 *   a block      its class, its destination node, nothing
 *
 * routes.bin stores these keys, so their form is part of that format. */
#include "equilibrium/warm_start.h"

#include "support/deep_copy.h"

static bool append_key(wd_letters *keys, const char *first, const char *second, const char *third) {
    return wd_append(keys, wd_slice_of(first)) && WD_PUSH(*keys, '\x1f') &&
           wd_append(keys, wd_slice_of(second)) && WD_PUSH(*keys, '\x1f') &&
           wd_append_whole(keys, third);
}

static bool append_arc_key(wd_letters *keys, const wd_problem *problem, int32_t arc) {
    const wd_network *network = problem->scenario->network;
    const wd_graph *graph = &problem->graph;
    if (graph->kind[arc] == WD_ARC_LINK) {
        size_t link = (size_t)graph->link[arc];
        return append_key(keys, wd_network_link_id(network, link),
                          wd_network_link_from(network, link), wd_network_link_to(network, link));
    }
    if (graph->kind[arc] == WD_ARC_NODE) {
        return append_key(keys, wd_graph_node_id(graph, network, arc), "", "");
    }
    wd_movement move = graph->movements.items[graph->movement[arc]];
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
    for (int32_t arc = 0; arc < problem->graph.arc_count; arc++) {
        wd_saved_arc saved = {start->keys.count, flows ? wd_problem_total(problem, flows, arc) : 0};
        if (!WD_PUSH(start->arcs, saved) || !append_arc_key(&start->keys, problem, arc)) {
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

wd_status wd_warm_start_totals(const wd_warm_start *start, const wd_problem *problem,
                               double *totals, bool *fits) {
    wd_ids arcs = {0};
    wd_letters key = {0};
    wd_status status = WD_OK;
    for (int32_t arc = 0, number = 0; arc < problem->graph.arc_count; arc++) {
        key.count = 0;
        totals[arc] = 0;
        WD_TRY_OR_CLEAN_UP(append_arc_key(&key, problem, arc) ? WD_OK : WD_ERROR_MEMORY);
        WD_TRY_OR_CLEAN_UP(wd_ids_add(&arcs, wd_slice_of(key.items), &number));
    }
    size_t matched_links = 0;
    for (size_t i = 0; i < start->arcs.count; i++) {
        wd_saved_arc saved = start->arcs.items[i];
        int32_t arc = wd_ids_find(&arcs, wd_slice_of(wd_warm_start_key(start, saved.key)));
        if (arc >= 0) {
            matched_links += problem->graph.kind[arc] == WD_ARC_LINK;
            totals[arc] = fmin(fmax(saved.total, 0), problem->assigned);
        }
    }
    *fits = 2 * matched_links >= (size_t)problem->graph.link_count;
cleanup:
    wd_ids_release(&arcs);
    free(key.items);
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
