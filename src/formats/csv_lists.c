/* Demand and counts as tables with named columns. */
#include "formats/readers.h"
#include "text/table.h"

enum {
    ORIGIN,
    DESTINATION,
    TRIPS,
    DEMAND_COLUMNS
};
enum {
    COUNT,
    LINK,
    FROM,
    TO,
    CLASS,
    SCREENLINE,
    COUNT_COLUMNS
};

static bool is_named(wd_slice cell, const char *name) {
    return wd_tntp_cut_word(&cell, name) && wd_slice_is_empty(cell);
}

/* Finds each name's column, or -1, in the first row, and moves on to the second. */
static wd_status read_header(wd_table *table, const char *const *names, size_t count,
                             size_t required_count, int *columns) {
    wd_place place = table->source->place;
    for (size_t name = 0; name < count; name++) {
        columns[name] = -1;
        for (size_t i = 0; i < table->cells.count; i++) {
            if (is_named(table->cells.items[i], names[name])) {
                if (columns[name] >= 0) {
                    return WD_REFUSE(table->log, place, "two columns are named %s; keep one",
                                     names[name]);
                }
                columns[name] = (int)i;
            }
        }
        if (columns[name] < 0 && name < required_count) {
            return WD_REFUSE(table->log, place, "the first row names no column %s", names[name]);
        }
    }
    WD_TRY(wd_table_advance(table));
    return table->cells.count > 0
               ? WD_OK
               : WD_REFUSE(table->log, place, "there are no rows under the header");
}

/* Empty if there is no such column. */
static wd_slice cell_at(const wd_table *table, int column) {
    return column < 0 ? wd_slice_of("") : table->cells.items[column];
}

static wd_status read_amount(const wd_table *table, int column, const char *name, double *value) {
    WD_TRY(wd_table_number(table, (size_t)column, value));
    return *value >= 0 ? WD_OK
                       : WD_REFUSE(table->log, table->source->place,
                                   "%s is %g; it must not be negative", name, *value);
}

bool wd_is_csv_demand(const wd_source *source) {
    wd_source copy = *source;
    wd_slice line = wd_slice_of("#");
    while (*line.start == '#') {
        if (!wd_source_next_line(&copy, &line)) {
            return false;
        }
    }
    if (*line.start == '<' || *line.start == '~') {
        return false;
    }
    while (!wd_slice_is_empty(line) &&
           !wd_tntp_cut_word(&(wd_slice){line.start, line.end}, "destination")) {
        line.start++;
    }
    return !wd_slice_is_empty(line);
}

static wd_status read_demand_rows(wd_table *table, wd_demand *demand) {
    static const char *const NAMES[] = {"origin", "destination", "trips"};
    int columns[DEMAND_COLUMNS];
    if (table->cells.count > DEMAND_COLUMNS) {
        wd_warn(table->log, table->source->place,
                "only the columns origin, destination and trips are read, from every row");
    }
    WD_TRY(read_header(table, NAMES, DEMAND_COLUMNS, DEMAND_COLUMNS, columns));
    while (table->cells.count > 0) {
        wd_slice origin = cell_at(table, columns[ORIGIN]);
        wd_slice destination = cell_at(table, columns[DESTINATION]);
        double trips = 0;
        if (wd_slice_is_empty(origin) || wd_slice_is_empty(destination)) {
            return WD_REFUSE(table->log, table->source->place,
                             "the origin or the destination is empty");
        }
        WD_TRY(read_amount(table, columns[TRIPS], "trips", &trips));
        WD_TRY(
            wd_demand_add_between(demand, origin, destination, trips, table->source->place.line));
        WD_TRY(wd_table_advance(table));
    }
    return WD_OK;
}

wd_status wd_read_csv_demand(wd_source *source, wd_demand *demand, wd_log *log) {
    wd_table table;
    wd_status status = wd_table_begin(&table, source, log);
    status = status == WD_OK ? read_demand_rows(&table, demand) : status;
    wd_table_release(&table);
    return status;
}

static wd_status read_counted_link(const wd_table *table, const int *columns,
                                   const wd_network *network, int32_t *link) {
    wd_place place = table->source->place;
    wd_slice id = cell_at(table, columns[LINK]);
    wd_slice from = cell_at(table, columns[FROM]);
    wd_slice to = cell_at(table, columns[TO]);
    bool has_ends = !wd_slice_is_empty(from) && !wd_slice_is_empty(to);
    if (wd_slice_is_empty(id)) {
        return has_ends
                   ? wd_network_link_between(network, from, to, place, link, table->log)
                   : WD_REFUSE(table->log, place,
                               "the count needs a link_id, or a from_node_id and a to_node_id");
    }
    WD_TRY(wd_ids_require(&network->link_ids, id, "link", place, link, table->log));
    const char *tail = wd_network_link_from(network, (size_t)*link);
    const char *head = wd_network_link_to(network, (size_t)*link);
    return !has_ends || (wd_slice_equals(from, tail) && wd_slice_equals(to, head))
               ? WD_OK
               : WD_REFUSE(table->log, place,
                           "link %.*s runs from %s to %s, not between the nodes in this row",
                           WD_QUOTE(id), tail, head);
}

static wd_status read_count_rows(wd_table *table, wd_scenario *scenario) {
    static const char *const NAMES[] = {"count",      "link_id", "from_node_id",
                                        "to_node_id", "class",   "screenline"};
    int columns[COUNT_COLUMNS];
    WD_TRY(read_header(table, NAMES, COUNT_COLUMNS, 1, columns));
    while (table->cells.count > 0) {
        wd_count count = {.class_index = -1, .screenline = -1};
        wd_slice class_name = cell_at(table, columns[CLASS]);
        wd_slice screenline = cell_at(table, columns[SCREENLINE]);
        WD_TRY(read_counted_link(table, columns, scenario->network, &count.link));
        WD_TRY(read_amount(table, columns[COUNT], "count", &count.count));
        if (!wd_slice_is_empty(class_name)) {
            WD_TRY(wd_scenario_require_class(scenario, class_name, table->source->place,
                                             &count.class_index, table->log));
        }
        if (!wd_slice_is_empty(screenline)) {
            WD_TRY(wd_ids_add(&scenario->screenlines, screenline, &count.screenline));
        }
        WD_TRY(WD_PUSH(scenario->counts, count) ? wd_table_advance(table) : WD_ERROR_MEMORY);
    }
    return WD_OK;
}

wd_status wd_read_csv_counts(wd_source *source, wd_scenario *scenario, wd_log *log) {
    scenario->counts.count = 0;
    wd_ids_release(&scenario->screenlines);
    scenario->screenlines = (wd_ids){0};
    wd_table table;
    wd_status status = wd_table_begin(&table, source, log);
    status = status == WD_OK ? read_count_rows(&table, scenario) : status;
    wd_table_release(&table);
    return status;
}
