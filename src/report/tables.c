/* The result files that are tables. Ids need no quoting: every reader gives whole numbers. */
#include <math.h>

#include "assign/result.h"
#include "report/printers.h"
#include "text/number.h"

/* An unknown value is an empty cell. */
static wd_number_text cell(double value) {
    return isfinite(value) ? wd_format_number(value) : (wd_number_text){""};
}

void wd_print_links_csv(FILE *stream, const void *subject) {
    const wd_result *result = subject;
    const wd_network *network = result->network;
    fputs("link_id,from_node_id,to_node_id,flow,time,cost,volume_capacity_ratio,flow_all\n",
          stream);
    for (size_t link = 0; link < network->links.count; link++) {
        const wd_link_result *values = &result->links[link];
        wd_number_text flow = cell(values->flow);
        fprintf(stream, "%s,%s,%s,%s,%s,%s,%s,%s\n", wd_network_link_id(network, link),
                wd_network_link_from(network, link), wd_network_link_to(network, link), flow.text,
                cell(values->time).text, cell(values->cost).text,
                cell(values->volume_capacity_ratio).text, flow.text);
    }
}

void wd_print_nodes_csv(FILE *stream, const void *subject) {
    const wd_network *network = ((const wd_result *)subject)->network;
    fputs("node_id,x_coord,y_coord\n", stream);
    for (int32_t node = 0; node < wd_ids_count(&network->node_ids); node++) {
        fprintf(stream, "%s,%s,%s\n", wd_ids_text(&network->node_ids, node),
                cell(network->nodes.items[node].x).text, cell(network->nodes.items[node].y).text);
    }
}

void wd_print_convergence_csv(FILE *stream, const void *subject) {
    const wd_result *result = subject;
    fputs("iteration,seconds,relative_gap,objective\n", stream);
    for (size_t i = 0; i < result->iterations.count; i++) {
        const wd_progress *row = &result->iterations.items[i];
        fprintf(stream, "%zu,%s,%s,%s\n", row->iteration,
                cell(round(row->seconds * 1e6) / 1e6).text, cell(row->relative_gap).text,
                cell(row->objective).text);
    }
}

void wd_print_tntp_flows(FILE *stream, const void *subject) {
    const wd_result *result = subject;
    const wd_network *network = result->network;
    fputs("From\tTo\tVolume\tCost\n", stream);
    for (size_t link = 0; link < network->links.count; link++) {
        fprintf(stream, "%s\t%s\t%s\t%s\n", wd_network_link_from(network, link),
                wd_network_link_to(network, link), cell(result->links[link].flow).text,
                cell(result->links[link].cost).text);
    }
}
