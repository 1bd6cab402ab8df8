/* Reads trips as a list: a table with a row for each OD pair. */
#include <stdio.h>

#include "formats/common/cost_cells.h"
#include "formats/common/zones.h"
#include "formats/tables/demand.h"
#include "formats/tables/totals.h"
#include "formats/tables/vehicles.h"
#include "support/text/name_patterns.h"

enum {
    FEW_LINKS = 10 /* no more OD pairs than this may well be the same as a network's links */
};

/* TransCAD exports a matrix with the columns "Row ID" and "Col ID". */
const wd_column WD_LIST_COLUMNS[WD_LIST_WIDTH] = {
    [WD_LIST_ORIGIN] = {{"origin",
                         "o_zone_id",
                         "orig_taz",
                         "from_taz",
                         "origin_id",
                         "origin_zone",
                         "from_zone",
                         "from_zone_id",
                         "o_zone",
                         "o_taz",
                         "orig",
                         "from",
                         "o",
                         "i",
                         "origin_zone_id",
                         "origin_taz",
                         "orig_zone",
                         "orig_id",
                         "from_zone_no",
                         "from_id",
                         "o_id",
                         "o_node_id",
                         "origin_node",
                         "start_zone",
                         "row_id",
                         "rows",
                         "row"},
                        true},
    [WD_LIST_DESTINATION] = {{"destination",
                              "d_zone_id",
                              "dest_taz",
                              "to_taz",
                              "destination_id",
                              "destination_zone",
                              "to_zone",
                              "to_zone_id",
                              "d_zone",
                              "d_taz",
                              "dest",
                              "to",
                              "d",
                              "j",
                              "destination_zone_id",
                              "destination_taz",
                              "dest_zone",
                              "dest_id",
                              "to_zone_no",
                              "to_id",
                              "d_id",
                              "d_node_id",
                              "destination_node",
                              "end_zone",
                              "col_id",
                              "column_id",
                              "columns",
                              "cols",
                              "column",
                              "col"},
                             true},
    [WD_LIST_TRIPS] = {{"trips", "volume", "demand", "total", "flow", "count", "vehicles", "value"},
                       false}};

/* Columns that only describe an OD pair, and those that divide its trips among several rows. */
#define LABELS                                                                                 \
    "*name, *label, note*, comment*, remark*, description, geometry, wkt, id, fid, objectid, " \
    "od_id, index, "                                                                           \
    "unnamed:*, o_x*, o_y*, d_x*, d_y*, accessibility, *distance"
#define GROUPS "*mode, *type, *class, *purpose, *period, *time, hour, day, date, year, scenario"

static const wd_known_names KNOWN_COLUMNS[] = {
    {LABELS, NULL},
    {"link_id, cost, travel_time",
     "tables of link flows have it too; if this one holds trips, say so by --ignore"},
    {GROUPS, "the trips of all rows are added up, whatever it says"},
    {NULL, NULL}};

bool wd_names_other_data(wd_slice heading) {
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", WD_QUOTE(heading));
    return wd_name_is_listed(
        "*cost, *costs, *time, *times, *minutes, *distance, dist, *length, km, "
        "miles, *toll, *fare, *speed, *capacity, *skim, *share, probability, "
        "link_id, link, x, y, lon, lat, mode, period, purpose, year",
        name, NULL);
}

typedef struct {
    const wd_input *input;
    WD_LIST(size_t) trip_positions; /* of the columns that add up to a row's trips */
    size_t rows;
    size_t total_rows;
    wd_stated_totals totals;
    wd_tally blank;
} list_reader;

static wd_status read_trips(list_reader *reader, const wd_table *table, double *trips) {
    bool blank = true;
    for (size_t i = 0; i < reader->trip_positions.count; i++) {
        size_t position = reader->trip_positions.items[i];
        const char *sole = reader->input->reading->of_costs ? "cost" : "trips";
        const char *name = reader->trip_positions.count > 1 ? table->header[position].text : sole;
        double part = 0;
        if (wd_slice_is_empty(wd_table_text(table, position))) {
            continue;
        }
        blank = false;
        if (wd_says_unserved(reader->input, wd_table_text(table, position))) {
            part = WD_UNSERVED_COST;
        } else {
            WD_TRY(wd_table_number(table, position, name, &part));
        }
        if (part < 0) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "%.60s is %g; it must not be negative", name, part);
        }
        *trips += part;
    }
    if (blank) {
        wd_tally_add(&reader->blank, table->row.line, wd_slice_of(""));
    }
    return WD_OK;
}

/* Returns whether the row is a total, and notes its value if that is of the whole table. "1,all"
 * is none: it may as well be trips that were meant to go to all zones. */
static bool skip_total(list_reader *reader, const wd_table *table) {
    const wd_network *network = reader->input->network;
    size_t totals = 0;
    size_t zones = 0;
    bool says_all = false;
    for (size_t end = WD_LIST_ORIGIN; end <= WD_LIST_DESTINATION; end++) {
        wd_slice label = wd_table_text(table, (size_t)table->positions[end]);
        bool is_total = wd_is_total_label(network, label);
        totals += is_total;
        zones += !is_total && !wd_slice_is_empty(label);
        says_all |= is_total && wd_slice_is_named(label, "all");
    }
    if (zones > 0 ? totals == 0 || says_all
                  : totals == 0 && !wd_is_total_label(network, wd_table_text(table, 0))) {
        return false;
    }
    reader->total_rows++;
    double stated = 0;
    bool is_stated = zones == 0;
    for (size_t i = 0; is_stated && i < reader->trip_positions.count; i++) {
        double part = 0;
        is_stated = wd_table_parse(table, reader->trip_positions.items[i], &part);
        stated += part;
    }
    if (is_stated) {
        wd_state_total(&reader->totals, stated, table->row.line);
    }
    return true;
}

static wd_status read_od_pair(void *state, const wd_table *table) {
    list_reader *reader = state;
    const wd_network *network = reader->input->network;
    wd_slice origin;
    wd_slice destination;
    double trips = 0;
    if (skip_total(reader, table)) {
        return WD_OK;
    }
    WD_TRY(wd_table_id(table, WD_LIST_ORIGIN, &origin));
    WD_TRY(wd_table_id(table, WD_LIST_DESTINATION, &destination));
    WD_TRY(read_trips(reader, table, &trips));
    reader->rows++;
    WD_TRY(wd_demand_append_between(reader->input->demand, wd_known_id(network, origin),
                                    wd_known_id(network, destination), trips, table->row.line));
    wd_source_discard(table->source, table->source->rest.start);
    return WD_OK;
}

/* Flows and counts by node pairs have the header of a list. Their rows give them away. */
static wd_status warn_if_rows_are_links(const wd_input *input) {
    wd_network *network = input->network;
    const wd_demand *demand = input->demand;
    size_t rows = wd_demand_entry_count(demand);
    if (!network || rows <= FEW_LINKS || rows > network->links.count ||
        2 * network->links.count > network->nodes.count * network->nodes.count) {
        return WD_OK;
    }
    WD_TRY(wd_network_index_links(network));
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        wd_slice from = wd_slice_of(wd_ids_text(&demand->zone_ids, entry.origin));
        wd_slice to = wd_slice_of(wd_ids_text(&demand->zone_ids, entry.destination));
        if (!wd_network_joins(network, wd_ids_find(&network->node_ids, from),
                              wd_ids_find(&network->node_ids, to))) {
            return WD_OK;
        }
    }
    wd_warn(input->log, wd_input_file(input),
            "each of the %zu rows names the two ends of a link; are these flows or counts, and not "
            "trips?",
            rows);
    return WD_OK;
}

static wd_status read_od_pairs(list_reader *reader, wd_table *table) {
    const wd_input *input = reader->input;
    wd_notes *notes = &input->demand->notes;
    const char *path = input->source->place.path;
    WD_TRY(wd_table_read(table, read_od_pair, reader));
    if (reader->rows == 0) {
        return WD_REFUSE(input->log, wd_input_file(input), "there are no rows under the header%s",
                         reader->total_rows > 0 ? " but totals" : "");
    }
    notes->format = WD_CSV_LIST;
    wd_note_figure(notes, "rows", (double)reader->rows);
    if (reader->total_rows > 0) {
        wd_assume(notes, NULL, WD_NOWHERE, "rows of totals are skipped: %zu", reader->total_rows);
    }
    wd_check_totals(&reader->totals, wd_demand_total(input->demand), path, input->log);
    wd_tally_warn(&reader->blank, input->log, path, "rows without a number of trips",
                  "they count as 0");
    return warn_if_rows_are_links(input);
}

/* Whether a position of the header could hold trips: it is no end of the OD pair, nor the nameless
 * first column in which pandas and R number the rows. */
static bool is_candidate(const wd_table *table, size_t position) {
    return (int)position != table->positions[WD_LIST_ORIGIN] &&
           (int)position != table->positions[WD_LIST_DESTINATION] &&
           (position > 0 || *table->header[0].text);
}

/* Takes the column at a position for trips. */
static wd_status take_column(list_reader *reader, wd_table *table, size_t position) {
    for (size_t i = 0; i < reader->trip_positions.count; i++) {
        if (reader->trip_positions.items[i] == position) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "--matrix names the column %.60s twice", table->header[position].text);
        }
    }
    wd_table_use(table, position);
    if (!reader->input->reading->of_costs) {
        wd_table_expect_vehicles(table, position);
    }
    return WD_PUSH(reader->trip_positions, position) ? WD_OK : WD_ERROR_MEMORY;
}

/* Returns the position of the column with this heading, or the table's width. */
static size_t find_column(const wd_table *table, wd_slice name) {
    char wanted[200];
    (void)snprintf(wanted, sizeof wanted, "%.*s", (int)wd_slice_length(name), name.start);
    size_t position = 0;
    while (position < table->width &&
           (!is_candidate(table, position) ||
            !wd_slice_is_named(wd_table_text(table, position), wanted))) {
        position++;
    }
    return position;
}

/* Refuses a table without the wanted column, and lists those that there are. */
static wd_status refuse_column(const wd_table *table, wd_slice wanted) {
    char others[400] = "";
    size_t count = 0;
    bool has_capacity = false;
    for (size_t position = 0; position < table->width; position++) {
        wd_slice name = wd_table_text(table, position);
        if (is_candidate(table, position)) {
            wd_list_name(others, sizeof others, name);
            count++;
            has_capacity |= wd_slice_cut_name(&name, "capacity");
        }
    }
    if (has_capacity) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "this looks like a table of links, since it has capacities and no trips; "
                         "check the order of the files");
    }
    return WD_REFUSE(
        table->log, wd_table_place(table), "the first row names no column %.*s; %s%s%s",
        WD_QUOTE(wanted), count > 0 ? "choose the trips by --matrix from: " : "add one", others,
        count > 1 ? "; or add up several by --matrix 'A+B', or all by --matrix all" : "");
}

/* Returns whether a column's name says that it holds no trips, or only the sum of others. */
static bool is_no_class(const char *heading) {
    return wd_names_other_data(wd_slice_of(heading)) ||
           wd_is_total_label(NULL, wd_slice_of(heading)) ||
           wd_name_is_listed(LABELS ", " GROUPS, heading, NULL);
}

/* Pass a log if the user has not asked for the sum. */
static wd_status take_all_columns(list_reader *reader, wd_table *table, wd_log *log) {
    char taken[400] = "";
    for (size_t position = 0; position < table->width; position++) {
        if (is_candidate(table, position) && !is_no_class(table->header[position].text)) {
            WD_TRY(take_column(reader, table, position));
            wd_list_name(taken, sizeof taken, wd_table_text(table, position));
        }
    }
    if (*taken) {
        wd_assume(&reader->input->demand->notes, log, wd_table_place(table),
                  "the trips are the sum of: %s%s", taken,
                  log ? " (choose by --matrix, or say --matrix all)" : "");
    }
    return WD_OK;
}

/* Whoever chooses among the columns knows that there are others, so those are only listed. Columns
 * that set the rows apart still get their warning. */
static void list_other_classes(const wd_table *table) {
    for (size_t position = 0; position < table->width; position++) {
        const wd_heading *heading = &table->header[position];
        if (is_candidate(table, position) && !heading->used &&
            !wd_name_is_listed(LABELS ", " GROUPS, heading->text, NULL)) {
            wd_unread_add(table->source->unread, (wd_unread_part){.kind = WD_UNREAD_COLUMN,
                                                                  .place = wd_table_place(table),
                                                                  .name = heading->text});
        }
    }
}

/* Takes the columns that --matrix names: one, or several with '+' between them, or all. */
static wd_status take_named_columns(list_reader *reader, wd_table *table) {
    wd_slice wanted = wd_slice_of(reader->input->reading->matrix);
    size_t position = find_column(table, wanted);
    if (position < table->width) {
        return take_column(reader, table, position);
    }
    if (wd_slice_equals(wanted, "all")) {
        return take_all_columns(reader, table, NULL);
    }
    for (wd_slice name; !wd_slice_is_empty(name = wd_slice_cut_item(&wanted, "+"));) {
        position = find_column(table, name);
        WD_TRY(position < table->width ? take_column(reader, table, position)
                                       : refuse_column(table, name));
    }
    return WD_OK;
}

/* Takes the column with a usual name, or else the only one that there is. In TransCAD's export each
 * further column is one matrix of the file, usually a class, so there it takes them all. */
static wd_status take_usual_column(list_reader *reader, wd_table *table) {
    bool of_costs = reader->input->reading->of_costs;
    size_t cost = find_column(table, wd_slice_of("cost"));
    if (of_costs && cost < table->width) {
        return take_column(reader, table, cost);
    }
    if (!of_costs && wd_table_has(table, WD_LIST_TRIPS)) {
        return take_column(reader, table, (size_t)table->positions[WD_LIST_TRIPS]);
    }
    size_t count = 0;
    size_t only = 0;
    for (size_t position = 0; position < table->width; position++) {
        count += is_candidate(table, position);
        only = is_candidate(table, position) ? position : only;
    }
    if (count != 1) {
        wd_slice origin = wd_table_text(table, (size_t)table->positions[WD_LIST_ORIGIN]);
        return !of_costs && wd_slice_is_named(origin, "row id")
                   ? take_all_columns(reader, table, table->log)
                   : WD_OK;
    }
    wd_slice name = wd_table_text(table, only);
    bool is_doubtful = wd_names_other_data(name) && !reader->input->reading->of_costs;
    wd_assume(&reader->input->demand->notes, is_doubtful ? table->log : NULL, wd_table_place(table),
              "the trips are the only other column, '%.*s'%s", WD_QUOTE(name),
              is_doubtful
                  ? ", though its name says otherwise; if that is right, name it by --matrix"
                  : "");
    return take_column(reader, table, only);
}

static wd_status read_list(list_reader *reader, wd_table *table) {
    const wd_input *input = reader->input;
    input->source->known = KNOWN_COLUMNS;
    WD_TRY(wd_table_begin_named(table, input->source, WD_LIST_COLUMNS, WD_LIST_WIDTH, input->log));
    (void)wd_table_unit(table, WD_LIST_ORIGIN); /* such as "(TAZ)" */
    (void)wd_table_unit(table, WD_LIST_DESTINATION);
    if (input->reading->matrix) {
        WD_TRY(take_named_columns(reader, table));
        list_other_classes(table);
    } else {
        WD_TRY(take_usual_column(reader, table));
    }
    if (reader->trip_positions.count == 0) {
        return refuse_column(table, wd_slice_of(input->reading->of_costs ? "cost" : "trips"));
    }
    return read_od_pairs(reader, table);
}

wd_status wd_read_demand_list(const wd_input *input, wd_table *table) {
    list_reader reader = {.input = input};
    wd_status status = read_list(&reader, table);
    free(reader.trip_positions.items);
    return status;
}

wd_status wd_read_bare_demand_list(const wd_input *input, wd_table *table) {
    size_t trips_position = WD_LIST_TRIPS;
    list_reader reader = {.input = input, .trip_positions = {&trips_position, 1, 1}};
    table->columns = WD_LIST_COLUMNS;
    for (int column = 0; column < WD_LIST_WIDTH; column++) {
        table->positions[column] = column;
    }
    if (wd_table_holds_any_number(table)) {
        wd_assume(&input->demand->notes, input->log, wd_table_place(table),
                  "no header names the columns; they are taken for origin, destination and trips");
        WD_TRY(read_od_pair(&reader, table));
    } else {
        wd_assume(&input->demand->notes, input->log, wd_table_place(table),
                  "the columns '%.*s', '%.*s' and '%.*s' are taken for origin, destination and "
                  "trips; if that is right, name them so",
                  WD_QUOTE(wd_table_text(table, 0)), WD_QUOTE(wd_table_text(table, 1)),
                  WD_QUOTE(wd_table_text(table, 2)));
    }
    return read_od_pairs(&reader, table);
}
