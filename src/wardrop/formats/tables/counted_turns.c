/* Finds the turn that a row of counts names, by two links or by three nodes. */
#include "formats/common/zones.h"
#include "formats/tables/count_reader.h"

static wd_status add_flow(void *state, int32_t link, int32_t onto) {
    wd_scenario *scenario = state;
    return WD_PUSH(scenario->counted_flows, (wd_counted_flow){link, onto}) ? WD_OK
                                                                           : WD_ERROR_MEMORY;
}

static wd_status require_link(const wd_network *network, const wd_table *table, size_t column,
                              int32_t *link) {
    wd_slice id;
    WD_TRY(wd_table_id(table, column, &id));
    return wd_ids_require(&network->link_ids, wd_known_link_id(network, id), "link",
                          wd_table_place(table), link, table->log);
}

static wd_status add_turn_by_links(wd_scenario *scenario, const wd_table *table) {
    const wd_network *network = scenario->network;
    int32_t from = 0;
    int32_t to = 0;
    WD_TRY(require_link(network, table, FROM_LINK, &from));
    WD_TRY(require_link(network, table, TO_LINK, &to));
    if (network->links.items[from].to != network->links.items[to].from) {
        return WD_REFUSE(
            table->log, wd_table_place(table),
            "link %s ends at node %s, but link %s begins at %s, so they make no turn",
            wd_network_link_id(network, (size_t)from), wd_network_link_to(network, (size_t)from),
            wd_network_link_id(network, (size_t)to), wd_network_link_from(network, (size_t)to));
    }
    return add_flow(scenario, from, to);
}

/* Returns the node in a column, or -1. */
static int32_t find_node(const wd_network *network, const wd_table *table, size_t column) {
    return wd_ids_find(&network->node_ids, wd_known_id(network, wd_table_cell(table, column)));
}

static bool joins(const wd_network *network, int32_t from, int32_t to) {
    return from >= 0 && to >= 0 && wd_network_joins(network, from, to);
}

/* Adds each turn through the row's nodes, of which parallel links make several. */
static wd_status add_turns_by_nodes(wd_scenario *scenario, const wd_table *table) {
    const wd_network *network = scenario->network;
    const size_t columns[] = {wd_from_column(table), VIA, wd_to_column(table)};
    int32_t nodes[WD_COUNT(columns)];
    for (size_t i = 0; i < WD_COUNT(columns); i++) {
        wd_slice id;
        WD_TRY(wd_table_id(table, columns[i], &id));
        WD_TRY(wd_ids_require(&network->node_ids, wd_known_id(network, id), "node",
                              wd_table_place(table), &nodes[i], table->log));
        if (i > 0 && !joins(network, nodes[i - 1], nodes[i])) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "no link runs from %s to %s; via must be the junction, between the "
                             "nodes from and to",
                             wd_ids_text(&network->node_ids, nodes[i - 1]),
                             wd_ids_text(&network->node_ids, nodes[i]));
        }
    }
    return wd_visit_turns_through(network, nodes, add_flow, scenario);
}

static bool nodes_make_turn(const wd_network *network, const wd_table *table) {
    int32_t via = find_node(network, table, VIA);
    return joins(network, find_node(network, table, FROM), via) &&
           joins(network, via, find_node(network, table, TO));
}

/* Returns the tally for a row that is of a link although a column of turns is filled, or NULL. Such
 * a column may hold a street or a counting station. */
static wd_tally *tally_if_link(wd_count_reader *reader, const wd_table *table) {
    const wd_network *network = reader->scenario->network;
    if (wd_has_cell(table, LINK)) {
        return &reader->not_turns;
    }
    if (nodes_make_turn(network, table)) {
        return reader->has_only_links ? &reader->maybe_turns : NULL;
    }
    bool is_link = reader->has_only_links ||
                   joins(network, find_node(network, table, FROM), find_node(network, table, TO));
    return is_link ? &reader->not_turns : NULL;
}

wd_status wd_read_counted_turn(wd_count_reader *reader, const wd_table *table, wd_count *count) {
    wd_scenario *scenario = reader->scenario;
    bool by_links = wd_has_cell(table, FROM_LINK) || wd_has_cell(table, TO_LINK);
    if (!by_links && !wd_has_cell(table, VIA)) {
        return WD_OK;
    }
    wd_tally *of_links = tally_if_link(reader, table);
    if (of_links) {
        wd_tally_add(of_links, table->row.line, wd_table_cell(table, by_links ? FROM_LINK : VIA));
        return WD_OK;
    }
    if (count->ways == WD_COUNTED_BOTH_WAYS || wd_has_cell(table, SCREENLINE)) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "the count of a turn cannot hold both ways, or be on a screenline");
    }
    count->kind = WD_COUNT_OF_TURN;
    count->first_flow = scenario->counted_flows.count;
    WD_TRY(by_links ? add_turn_by_links(scenario, table) : add_turns_by_nodes(scenario, table));
    count->flow_count = scenario->counted_flows.count - count->first_flow;
    return WD_OK;
}
