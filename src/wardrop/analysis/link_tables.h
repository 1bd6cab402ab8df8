/* The tables that every result has, as views over its link flows, its iterations and its network.
 * They are made when they are asked for, and cost no memory beyond their descriptions. */
#ifndef WD_ANALYSIS_LINK_TABLES_H
#define WD_ANALYSIS_LINK_TABLES_H

#include <math.h>

#include "analysis/result.h"
#include "model/views.h"

/* Adds "residuals", with every step of each, unless the run has none. */
wd_status wd_add_residual_table(wd_tables *tables, const wd_result *result);

/* Adds "links" and "convergence", and then "nodes" and "shapes" if the network has positions and
 * links with points between their ends. */
wd_status wd_add_basic_tables(wd_tables *tables, const wd_result *result);

/* Adds "links" with a last column of lines, for a map. */
wd_status wd_add_link_map(wd_tables *tables, const wd_result *result);

/* Adds "nodes": each node's id and position. */
wd_status wd_add_node_table(wd_tables *tables, const wd_network *network);

/* Adds a table with a row for each link, which begins with the ids of the link and its two nodes
 * and goes on with `count` columns. Unless `table` is NULL, it gets the new table. */
wd_status wd_add_link_table(wd_tables *tables, const char *name, const wd_network *network,
                            const wd_column_view *columns, size_t count, wd_table_view **table);

/* Adds the column "flow_<class>" for each class. `flows` is by class and then by row. */
wd_status wd_add_class_flow_columns(wd_tables *tables, wd_table_view *table,
                                    const wd_scenario *scenario, const double *flows);

/* Results state times to the microsecond. */
static inline double wd_round_seconds(double seconds) {
    return round(seconds * 1e6) / 1e6;
}

#endif
