/* Most columns read a member of the result's or the network's arrays in place. The few that are
 * computed have a cell function here. */
#include "analysis/link_tables.h"

#include "model/attribute_columns.h"
#include "model/scenario.h"

/* The cell function of a column whose source is a plain array of doubles. */
static wd_cell array_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.real = ((const double *)column->source)[row]};
}

wd_status wd_add_class_flow_columns(wd_tables *tables, wd_table_view *table,
                                    const wd_scenario *scenario, const double *flows) {
    for (size_t i = 0; i < scenario->classes.count; i++) {
        wd_column_view column = wd_number_column("flow", WD_DATA_REAL, array_cell,
                                                 flows + i * table->info.row_count, 0);
        WD_TRY(wd_tables_add_column(tables, table, column, scenario->classes.items[i].name));
    }
    return WD_OK;
}

wd_status wd_add_link_table(wd_tables *tables, const char *name, const wd_network *network,
                            const wd_column_view *columns, size_t count, wd_table_view **table) {
    const wd_link *links = network->links.items;
    const wd_column_view ids[] = {
        wd_text_column("link_id", &network->link_ids, wd_row_as_code, NULL, 0),
        WD_TEXT_FIELD("from_node_id", &network->node_ids, links, wd_link, from),
        WD_TEXT_FIELD("to_node_id", &network->node_ids, links, wd_link, to)};
    wd_table_view *added = NULL;
    WD_TRY(wd_tables_add_table(tables, name, network->links.count, ids, WD_COUNT(ids), &added));
    for (size_t i = 0; i < count; i++) {
        WD_TRY(wd_tables_add_column(tables, added, columns[i], NULL));
    }
    if (table) {
        *table = added;
    }
    return WD_OK;
}

/* Adds the table of links.csv, and gives it for more columns to be added. */
static wd_status add_links(wd_tables *tables, const wd_result *result, wd_table_view **table) {
    const wd_link_result *links = result->solution.links;
    const wd_column_view columns[] = {
        WD_REAL_FIELD("flow", links, wd_link_result, flow),
        WD_REAL_FIELD("time", links, wd_link_result, time),
        WD_REAL_FIELD("cost", links, wd_link_result, cost),
        WD_REAL_FIELD("volume_capacity_ratio", links, wd_link_result, volume_capacity_ratio)};
    WD_TRY(wd_add_link_table(tables, "links", result->network, columns, WD_COUNT(columns), table));
    WD_TRY(
        wd_add_class_flow_columns(tables, *table, result->scenario, result->solution.class_flows));
    return wd_add_attribute_columns(tables, *table, result->network);
}

wd_status wd_add_link_map(wd_tables *tables, const wd_result *result) {
    const wd_column_view lines = {
        {"geometry", WD_DATA_LINE, NULL}, wd_row_as_code, .network = result->network};
    wd_table_view *table = NULL;
    WD_TRY(add_links(tables, result, &table));
    return wd_tables_add_column(tables, table, lines, NULL);
}

static wd_cell iteration_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.integer = (int64_t)((const wd_progress *)column->source)[row].iteration};
}

static wd_cell seconds_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.real = wd_round_seconds(((const wd_progress *)column->source)[row].seconds)};
}

static wd_status add_convergence(wd_tables *tables, const wd_result *result) {
    const wd_progress *rows = result->solution.iterations.items;
    const wd_column_view columns[] = {
        wd_number_column("iteration", WD_DATA_INTEGER, iteration_cell, rows, 0),
        wd_number_column("seconds", WD_DATA_REAL, seconds_cell, rows, 0),
        WD_REAL_FIELD("relative_gap", rows, wd_progress, relative_gap),
        WD_REAL_FIELD("objective", rows, wd_progress, objective)};
    return wd_tables_add_table(tables, "convergence", result->solution.iterations.count, columns,
                               WD_COUNT(columns), NULL);
}

/* The cell function of the residuals' names, whose labels are in the column. */
static wd_cell residual_name_cell(const wd_column_view *column, size_t row) {
    const char *name = ((const wd_residual *)column->source)[row].name;
    return (wd_cell){.code = wd_ids_find(column->ids, wd_slice_of(name))};
}

static wd_cell residual_step_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.integer = (int64_t)((const wd_residual *)column->source)[row].step};
}

static wd_cell residual_seconds_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.real = wd_round_seconds(((const wd_residual *)column->source)[row].seconds)};
}

wd_status wd_add_residual_table(wd_tables *tables, const wd_result *result) {
    const wd_residuals *residuals = &result->solution.residuals;
    const char *names[WD_RESIDUAL_KINDS];
    size_t count = 0;
    for (; wd_residuals_at(residuals, count); count++) {
        names[count] = wd_residuals_at(residuals, count)->name;
    }
    if (count == 0) {
        return WD_OK;
    }
    const wd_ids *labels = wd_tables_new_labels(tables, names, count);
    if (!labels) {
        return WD_ERROR_MEMORY;
    }
    const wd_residual *rows = residuals->history.items;
    const wd_column_view columns[] = {
        wd_text_column("residual", labels, residual_name_cell, rows, 0),
        wd_number_column("step", WD_DATA_INTEGER, residual_step_cell, rows, 0),
        wd_number_column("seconds", WD_DATA_REAL, residual_seconds_cell, rows, 0),
        WD_REAL_FIELD("value", rows, wd_residual, value)};
    return wd_tables_add_table(tables, "residuals", residuals->history.count, columns,
                               WD_COUNT(columns), NULL);
}

wd_status wd_add_node_table(wd_tables *tables, const wd_network *network) {
    const wd_column_view columns[] = {
        wd_text_column("node_id", &network->node_ids, wd_row_as_code, NULL, 0),
        WD_REAL_FIELD("x_coord", network->nodes.items, wd_node, x),
        WD_REAL_FIELD("y_coord", network->nodes.items, wd_node, y)};
    return wd_tables_add_table(tables, "nodes", (size_t)wd_ids_count(&network->node_ids), columns,
                               WD_COUNT(columns), NULL);
}

/* The cell function of a column whose source is an array of link numbers. */
static wd_cell link_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = ((const int32_t *)column->source)[row]};
}

/* Adds the lines of the links that have points between their ends, if there are any. A straight
 * link needs no row, as the positions of its nodes describe it. */
static wd_status add_shapes(wd_tables *tables, const wd_network *network) {
    int32_t *links = wd_tables_allocate(tables, network->links.count, sizeof *links);
    if (!links) {
        return WD_ERROR_MEMORY;
    }
    size_t count = 0;
    for (size_t link = 0; link < network->links.count; link++) {
        if (network->links.items[link].point_count > 2) {
            links[count++] = (int32_t)link;
        }
    }
    if (count == 0) {
        return WD_OK;
    }
    const wd_column_view columns[] = {
        wd_text_column("link_id", &network->link_ids, link_cell, links, 0),
        {{"geometry", WD_DATA_LINE, NULL}, link_cell, .source = links, .network = network}};
    return wd_tables_add_table(tables, "shapes", count, columns, WD_COUNT(columns), NULL);
}

wd_status wd_add_basic_tables(wd_tables *tables, const wd_result *result) {
    wd_table_view *links = NULL;
    WD_TRY(add_links(tables, result, &links));
    WD_TRY(add_convergence(tables, result));
    if (!wd_network_has_positions(result->network)) {
        return WD_OK;
    }
    WD_TRY(wd_add_node_table(tables, result->network));
    return add_shapes(tables, result->network);
}
