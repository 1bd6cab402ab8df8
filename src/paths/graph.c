#include "paths/graph.h"

#include "base/buckets.h"
#include "base/log.h"
#include "paths/dissection.h"

static void number_vertices(wd_graph *graph, const wd_network *network) {
    int32_t next_through = 0;
    int32_t next_source = graph->through_count;
    int32_t next_sink = graph->first_sink;
    for (size_t node = 0; node < network->nodes.count; node++) {
        bool closed = network->nodes.items[node].closed;
        graph->departure[node] = closed ? next_source++ : next_through++;
        graph->arrival[node] = closed ? next_sink++ : graph->departure[node];
    }
}

static void connect_arcs(wd_graph *graph, const wd_network *network) {
    const wd_link *links = network->links.items;
    for (int32_t link = 0; link < graph->arc_count; link++) {
        graph->tail[link] = graph->departure[links[link].from];
    }
    wd_sort_into_buckets(graph->arc_count, graph->tail, graph->vertex_count, graph->first_out,
                         graph->link);
    for (int32_t arc = 0; arc < graph->arc_count; arc++) {
        graph->tail[arc] = graph->departure[links[graph->link[arc]].from];
        graph->head[arc] = graph->arrival[links[graph->link[arc]].to];
    }
    wd_sort_into_buckets(graph->arc_count, graph->head, graph->vertex_count, graph->first_in,
                         graph->incoming);
}

static wd_status renumber_by_dissection(wd_graph *graph, const wd_network *network, wd_log *log) {
    int32_t *rank = WD_NEW(int32_t, graph->through_count);
    wd_status status = rank ? wd_dissect(graph, rank, log) : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        for (size_t node = 0; node < network->nodes.count; node++) {
            if (!network->nodes.items[node].closed) {
                graph->departure[node] = graph->arrival[node] = rank[graph->departure[node]];
            }
        }
        connect_arcs(graph, network);
    }
    free(rank);
    return status;
}

wd_status wd_graph_build(wd_graph *graph, const wd_network *network, wd_log *log) {
    int32_t node_count = (int32_t)network->nodes.count;
    int32_t closed_count = 0;
    for (int32_t node = 0; node < node_count; node++) {
        closed_count += network->nodes.items[node].closed;
    }
    *graph = (wd_graph){.through_count = node_count - closed_count,
                        .first_sink = node_count,
                        .vertex_count = node_count + closed_count,
                        .arc_count = (int32_t)network->links.count};
    graph->tail = WD_NEW(int32_t, graph->arc_count);
    graph->head = WD_NEW(int32_t, graph->arc_count);
    graph->link = WD_NEW(int32_t, graph->arc_count);
    graph->first_out = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->first_in = WD_NEW(int32_t, graph->vertex_count + 1);
    graph->incoming = WD_NEW(int32_t, graph->arc_count);
    graph->departure = WD_NEW(int32_t, node_count);
    graph->arrival = WD_NEW(int32_t, node_count);
    if (!graph->tail || !graph->head || !graph->link || !graph->first_out || !graph->first_in ||
        !graph->incoming || !graph->departure || !graph->arrival) {
        return WD_ERROR_MEMORY;
    }
    number_vertices(graph, network);
    connect_arcs(graph, network);
    return renumber_by_dissection(graph, network, log);
}

void wd_graph_release(wd_graph *graph) {
    free(graph->tail);
    free(graph->head);
    free(graph->link);
    free(graph->first_out);
    free(graph->first_in);
    free(graph->incoming);
    free(graph->departure);
    free(graph->arrival);
}
