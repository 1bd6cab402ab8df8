/* TNTP node files: an id and a position to a row. */
#include <math.h>

#include "formats/tntp_table.h"
#include "model/network.h"

enum {
    NODE,
    X,
    Y,
    COLUMN_COUNT
};

static const wd_tntp_column COLUMNS[COLUMN_COUNT] = {
    [NODE] = {.names = {"node", "node id", "id"}, .required = true},
    [X] = {.names = {"x", "x coord", "lon", "longitude"}, .required = true},
    [Y] = {.names = {"y", "y coord", "lat", "latitude"}, .required = true},
};

typedef struct {
    double x;
    double y;
    size_t line; /* 0 until the node's row is read */
} position;

typedef struct {
    const wd_network *network;
    position *positions;
} nodes_reader;

static wd_status read_position(void *state, wd_tntp_table *table) {
    const nodes_reader *reader = state;
    const wd_tntp *tntp = table->tntp;
    position read = {.line = tntp->source.place.line};
    WD_TRY(wd_tntp_cell_id(table, NODE));
    WD_TRY(wd_tntp_cell_number(table, X, &read.x));
    WD_TRY(wd_tntp_cell_number(table, Y, &read.y));
    int32_t node = wd_ids_find(&reader->network->node_ids, table->cells[NODE]);
    if (node < 0) {
        return WD_OK; /* no link touches it */
    }
    position *kept = &reader->positions[node];
    if (kept->line > 0 && (kept->x != read.x || kept->y != read.y)) {
        return WD_REFUSE(tntp->log, tntp->source.place,
                         "node %.*s has another position on line %zu; keep one",
                         WD_QUOTE(table->cells[NODE]), kept->line);
    }
    *kept = read;
    return WD_OK;
}

static void adopt_positions(wd_network *network, const position *positions, wd_log *log) {
    size_t missing = 0;
    int32_t first_missing = 0;
    for (int32_t node = wd_ids_count(&network->node_ids) - 1; node >= 0; node--) {
        bool known = positions[node].line > 0;
        network->nodes.items[node].x = known ? positions[node].x : NAN;
        network->nodes.items[node].y = known ? positions[node].y : NAN;
        missing += !known;
        first_missing = known ? first_missing : node;
    }
    if (missing > 0) {
        wd_warn(log, (wd_place){network->node_file.path, 0},
                "no position for %zu of the network's %zu nodes, such as %s", missing,
                network->nodes.count, wd_ids_text(&network->node_ids, first_missing));
    }
}

static wd_status read_nodes(wd_tntp *tntp, wd_network *network, position *positions) {
    nodes_reader reader = {.network = network, .positions = positions};
    wd_tntp_table table;
    WD_TRY(wd_tntp_table_begin(&table, tntp, COLUMNS, COLUMN_COUNT));
    WD_TRY(wd_tntp_table_read(&table, read_position, &reader));
    WD_TRY(wd_provenance_set(&network->node_file, tntp->source.place.path, tntp->source.sha256));
    adopt_positions(network, positions, tntp->log);
    return WD_OK;
}

wd_status wd_network_read_nodes(wd_network *network, const char *path, wd_log *log) {
    wd_tntp tntp;
    wd_status status = wd_tntp_open(&tntp, path, "node", log);
    position *positions = WD_NEW(position, network->nodes.count);
    if (status == WD_OK) {
        status = positions ? read_nodes(&tntp, network, positions) : WD_ERROR_MEMORY;
    }
    free(positions);
    wd_tntp_close(&tntp);
    return wd_conclude(log, status);
}
