/* The table "node_delays". The routing graph's first movements are those through the nodes with
 * delays, in the order of the nodes. */
#include "analysis/answers.h"

typedef struct {
    int32_t node;
    double flow;
    double delay;
} node_row;

wd_status wd_answer_node_delays(wd_result *result, const wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    const wd_graph *graph = &problem->graph;
    const wd_network *network = result->network;
    node_row *rows =
        wd_tables_allocate(&result->tables, network->turn_delays->links.count, sizeof *rows);
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    size_t count = 0;
    for (int32_t node = 0; node < graph->node_count; node++) {
        if (network->nodes.items[node].delay > 0 && !network->nodes.items[node].closed) {
            int32_t element = graph->link_count + (int32_t)count;
            rows[count++] = (node_row){node, wd_element_total(problem, workspace->flows, element),
                                       wd_element_real_time(problem, workspace->flows, element)};
        }
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("node_id", &network->node_ids, rows, node_row, node),
        WD_REAL_FIELD("flow", rows, node_row, flow), WD_REAL_FIELD("delay", rows, node_row, delay)};
    wd_table_view *table = NULL;
    return wd_tables_add_table(&result->tables, "node_delays", count, columns, WD_COUNT(columns),
                               &table);
}
