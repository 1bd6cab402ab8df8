/* TNTP flow files. Rows are matched to links by their nodes, so other tools may sort them as they
 * like; parallel links take their rows in turn. */
#include "formats/tntp/table.h"
#include "model/network.h"
#include "wardrop/assign.h"

enum {
    FROM,
    TO,
    VOLUME,
    COST,
    COLUMN_COUNT
};

static const wd_tntp_column COLUMNS[COLUMN_COUNT] = {
    [FROM] = {.names = {"init_node", WD_TNTP_FROM_NAMES}, .required = true},
    [TO] = {.names = {"term_node", WD_TNTP_TO_NAMES}, .required = true},
    [VOLUME] = {.names = {"volume", "flow"}, .required = true},
    [COST] = {.names = {"cost"}, .unused = true},
};

typedef struct {
    const wd_network *network;
    wd_hash_index links_by_ends;
    double *flows; /* negative until the link's row is read */
} flows_reader;

static wd_status read_flow(void *state, wd_tntp_table *table) {
    const flows_reader *reader = state;
    const wd_network *network = reader->network;
    double flow = 0;
    WD_TRY(wd_tntp_cell_id(table, FROM));
    WD_TRY(wd_tntp_cell_id(table, TO));
    WD_TRY(wd_tntp_cell_amount(table, VOLUME, &flow));
    int32_t from = wd_ids_find(&network->node_ids, table->cells[FROM]);
    int32_t to = wd_ids_find(&network->node_ids, table->cells[TO]);

    int32_t first_unread = INT32_MAX;
    bool exists = false;
    size_t probe = 0;
    int32_t link = 0;
    while ((link = wd_hash_index_next(&reader->links_by_ends, wd_hash_pair(from, to), &probe)) >=
           0) {
        if (network->links.items[link].from == from && network->links.items[link].to == to) {
            exists = true;
            first_unread = reader->flows[link] < 0 && link < first_unread ? link : first_unread;
        }
    }
    if (first_unread == INT32_MAX) {
        return WD_REFUSE(table->tntp->log, table->tntp->source.place,
                         "the network has no %slink from %.*s to %.*s; are these its flows?",
                         exists ? "further " : "", WD_QUOTE(table->cells[FROM]),
                         WD_QUOTE(table->cells[TO]));
    }
    reader->flows[first_unread] = flow;
    return WD_OK;
}

static wd_status read_flows(wd_tntp *tntp, flows_reader *reader) {
    const wd_network *network = reader->network;
    for (size_t link = 0; link < network->links.count; link++) {
        const wd_link *ends = &network->links.items[link];
        reader->flows[link] = -1;
        if (!wd_hash_index_add(&reader->links_by_ends, wd_hash_pair(ends->from, ends->to),
                               (int32_t)link)) {
            return WD_ERROR_MEMORY;
        }
    }
    wd_tntp_table table;
    WD_TRY(wd_tntp_table_begin(&table, tntp, COLUMNS, COLUMN_COUNT));
    WD_TRY(wd_tntp_table_read(&table, read_flow, reader));
    for (size_t link = 0; link < network->links.count; link++) {
        if (reader->flows[link] < 0) {
            return WD_REFUSE(tntp->log, tntp->source.place,
                             "the file ends after %zu of %zu links, with no row for link %s from "
                             "%s to %s; it is cut short, or belongs to another network",
                             table.row_count, network->links.count,
                             wd_network_link_id(network, link), wd_network_link_from(network, link),
                             wd_network_link_to(network, link));
        }
    }
    return WD_OK;
}

wd_status wd_flows_read(const char *path, const wd_network *network, double *flows, wd_log *log) {
    flows_reader reader = {.network = network};
    reader.flows = flows;
    wd_tntp tntp;
    wd_status status = wd_tntp_open(&tntp, path, WD_TNTP_FLOW_FILE, log);
    if (status == WD_OK) {
        status = read_flows(&tntp, &reader);
    }
    wd_hash_index_release(&reader.links_by_ends);
    wd_tntp_close(&tntp);
    return wd_conclude(log, status);
}
