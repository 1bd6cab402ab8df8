/* Plain tables, as programs and spreadsheets save them: trips, node positions, traffic counts,
 * flows and links with polynomial times. */
#ifndef WD_FORMATS_TABLES_FORMAT_H
#define WD_FORMATS_TABLES_FORMAT_H

#include "formats/format.h"
#include "model/scenario.h"

/* The names of the two forms that a table of trips may have. */
#define WD_CSV_LIST "CSV list"
#define WD_CSV_MATRIX "CSV matrix"

/* Recognises a header with the columns A, B, a0 and a1. */
wd_recogniser wd_is_polynomial_table;

/* Recognises a header with a node's id and two coordinates. */
wd_recogniser wd_is_node_table;

/* Recognises a list whose header cannot be that of links, and a matrix under
 * numbered zones. Other tables of trips have no marks. */
wd_recogniser wd_is_trip_table;

/* Recognises a header with two nodes and a flow, and a column that tells it from a list of trips,
 * such as a link's id or cost. */
wd_recogniser wd_is_flow_table;

/* Each sets its flag, and fails only when memory runs out. The first tells whether the header names
 * an origin and a destination, the second whether it names two nodes and a flow, and the third
 * whether the file is a list or begins with rows of numbers. */
wd_status wd_has_list_header(const wd_source *source, bool *found);
wd_status wd_has_flow_columns(const wd_source *source, bool *found);
wd_status wd_may_be_trip_table(const wd_source *source, bool *may_be);

/* Reads links whose time is a polynomial in the flow, and refuses one that is no BPR function. */
wd_reader wd_read_polynomial_network;

/* Gives the nodes of the input's network their positions. */
wd_reader wd_read_table_nodes;

/* Reads trips as a list of OD pairs or as a matrix, and sets the format in the demand's notes to
 * WD_CSV_LIST or WD_CSV_MATRIX. */
wd_reader wd_read_table_demand;

/* Gives the scenario the counts of an open source, in place of its earlier ones of the same kinds.
 * The links and classes that they name must be in the scenario. `ways` serves the rows of links
 * that do not say which directions they hold. `ignored` is NULL, or lists columns as
 * wd_known_names does, which are then not taken for turns or weights. A failure may leave some of
 * the counts. */
wd_status wd_read_table_counts(wd_source *source, wd_counted_ways ways, const char *ignored,
                               wd_scenario *scenario, wd_log *log);

/* A link's flow, as a file gives it. The texts last while it is being taken. */
typedef struct {
    wd_slice id; /* may be empty */
    wd_slice from;
    wd_slice to;
    double flow;
    wd_place place;
} wd_flow_row;

/* Is called for each row. A failure ends the reading. */
typedef wd_status wd_flow_taker(void *state, const wd_flow_row *row);

/* Reads an open source that has flow columns, and passes on each row but those of totals. */
wd_status wd_read_table_flows(wd_source *source, const wd_network *network, wd_flow_taker *take,
                              void *state, wd_log *log);

#endif
