/* Select link analysis: who uses a link or a set of links, and which other links they use. Either
 * is a "selection" here. Few OD pairs use any one, so their trips are kept as rows, and the
 * matrices are views over those. */
#include "analysis/answers.h"
#include "analysis/set_users.h"

/* The scenario's single links, or else its sets, and what their tables are called. */
typedef struct {
    bool are_sets;
    size_t count;
    const wd_ids *labels;
    const char *key_column;
    const char *flow_table;
    const char *trip_table;
} selections;

typedef struct {
    int32_t selected; /* among the labels */
    int32_t class_index;
    int32_t link;
    double flow;
} flow_row;

typedef struct {
    int32_t selected;
    int32_t class_index;
    int32_t origin;
    int32_t destination;
    double trips;
} trip_row;

/* Finds a cell of a matrix among the trip rows. They are sorted by class, destination, selected
 * link and origin, and a group is those that agree in the first three. */
typedef struct {
    const trip_row *rows;
    size_t *first; /* by group, and one more: where its rows begin */
    size_t zone_count;
    size_t selected_count;
} trip_index;

/* The state of the walk through the routes. */
typedef struct {
    WD_LIST(flow_row) flow_rows;
    WD_LIST(trip_row) trip_rows;
    trip_index *index;
    selections asked;
    wd_set_users users;
    double *flows; /* the class's, by selection and then by arc */
} selector;

/* Returns the number of a selection's name among the labels. */
static int32_t label_of(const selector *self, const wd_scenario *scenario, size_t selection) {
    return self->asked.are_sets ? (int32_t)selection : scenario->selected_links.items[selection];
}

/* Adds a row for each origin that sends trips to this destination over the selection. */
static wd_status add_trip_rows(selector *self, const wd_routes *routes, int32_t selected) {
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        const trip_row row = {selected, (int32_t)routes->class_index, (int32_t)zone,
                              (int32_t)routes->destination,
                              routes->trips[zone] * wd_routes_value(routes, zone)};
        if (row.trips > 0 && !WD_PUSH(self->trip_rows, row)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Adds a row for each link that the selection's users take, once a class is complete. Clears
 * `flows` for the next class. */
static wd_status add_flow_rows(selector *self, const wd_routes *routes, int32_t selected,
                               double *flows) {
    for (size_t link = 0; link < routes->network->links.count; link++) {
        const flow_row row = {selected, (int32_t)routes->class_index, (int32_t)link,
                              wd_element_flow(routes->problem, flows, (int32_t)link)};
        if (row.flow > 0 && !WD_PUSH(self->flow_rows, row)) {
            return WD_ERROR_MEMORY;
        }
    }
    memset(flows, 0, (size_t)routes->problem->graph.arc_count * sizeof *flows);
    return WD_OK;
}

static size_t group_of(const trip_index *index, size_t class_index, size_t destination,
                       size_t selection) {
    return (class_index * index->zone_count + destination) * index->selected_count + selection;
}

/* The wd_route_visitor, which takes each selection in turn. */
static wd_status trace_users(void *state, wd_routes *routes) {
    selector *self = state;
    const wd_scenario *scenario = routes->problem->scenario;
    for (size_t i = 0; i < self->asked.count; i++) {
        int32_t label = label_of(self, scenario, i);
        double *flows = self->flows + i * (size_t)routes->problem->graph.arc_count;
        if (self->asked.are_sets) {
            const wd_link_set *set = &scenario->link_sets.items[i];
            wd_load_set_users(&self->users, routes, set->links.items, set->links.count,
                              set->needs_all, flows);
        } else {
            wd_load_set_users(&self->users, routes, &scenario->selected_links.items[i], 1, false,
                              flows);
        }
        WD_TRY(add_trip_rows(self, routes, label));
        size_t group = group_of(self->index, routes->class_index, routes->destination, i);
        self->index->first[group + 1] = self->trip_rows.count;
        if (routes->destination + 1 == routes->zones.count) {
            WD_TRY(add_flow_rows(self, routes, label, flows));
        }
    }
    return WD_OK;
}

/* Finds an OD pair's trips by bisection; 0 if it has no row. The matrices go by class, and then by
 * selection. */
static double trips_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    const trip_index *index = source;
    size_t group = group_of(index, matrix / index->selected_count, destination,
                            matrix % index->selected_count);
    for (size_t low = index->first[group], high = index->first[group + 1]; low < high;) {
        size_t middle = low + (high - low) / 2;
        size_t found = (size_t)index->rows[middle].origin;
        if (found == origin) {
            return index->rows[middle].trips;
        }
        if (found < origin) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return 0;
}

static wd_status add_flow_table(selector *self, wd_result *result) {
    const wd_ids *links = &result->network->link_ids;
    flow_row *rows = self->flow_rows.items;
    self->flow_rows.items = NULL;
    WD_TRY(wd_tables_adopt(&result->tables, rows));
    const wd_column_view columns[] = {
        WD_TEXT_FIELD(self->asked.key_column, self->asked.labels, rows, flow_row, selected),
        WD_TEXT_FIELD("class", &result->class_names, rows, flow_row, class_index),
        WD_TEXT_FIELD("link_id", links, rows, flow_row, link),
        WD_REAL_FIELD("flow", rows, flow_row, flow)};
    return wd_tables_add_table(&result->tables, self->asked.flow_table, self->flow_rows.count,
                               columns, WD_COUNT(columns), NULL);
}

static wd_status add_trip_table_and_matrices(selector *self, wd_result *result) {
    const char *name = self->asked.trip_table;
    const wd_scenario *scenario = result->scenario;
    wd_tables *tables = &result->tables;
    trip_row *rows = self->trip_rows.items;
    self->trip_rows.items = NULL;
    WD_TRY(wd_tables_adopt(tables, rows));
    self->index->rows = rows;
    const wd_column_view columns[] = {
        WD_TEXT_FIELD(self->asked.key_column, self->asked.labels, rows, trip_row, selected),
        WD_TEXT_FIELD("class", &result->class_names, rows, trip_row, class_index),
        WD_TEXT_FIELD("origin", &result->zones, rows, trip_row, origin),
        WD_TEXT_FIELD("destination", &result->zones, rows, trip_row, destination),
        WD_REAL_FIELD("trips", rows, trip_row, trips)};
    WD_TRY(
        wd_tables_add_table(tables, name, self->trip_rows.count, columns, WD_COUNT(columns), NULL));
    wd_matrix_set *set = NULL;
    WD_TRY(wd_tables_add_matrix_set(tables, name, &result->zones, trips_cell, self->index, &set));
    size_t count = self->asked.count;
    for (size_t i = 0; i < scenario->classes.count * count; i++) {
        WD_TRY(wd_tables_add_matrix(
            tables, set, scenario->classes.items[i / count].name,
            wd_ids_text(self->asked.labels, label_of(self, scenario, i % count))));
    }
    return WD_OK;
}

/* The index belongs to the result's tables. The caller frees the rest, even after a failure. */
static wd_status prepare(selector *self, wd_result *result, const wd_routes *routes) {
    const wd_graph *graph = &routes->problem->graph;
    size_t count = self->asked.count;
    size_t group_count = result->solution.class_count * routes->zones.count * count;
    size_t *first = wd_tables_allocate(&result->tables, group_count + 1, sizeof *first);
    self->index = wd_tables_allocate(&result->tables, 1, sizeof *self->index);
    self->flows = WD_NEW(double, (size_t)graph->arc_count *count);
    if (!first || !self->index || !self->flows) {
        return WD_ERROR_MEMORY;
    }
    *self->index = (trip_index){NULL, first, routes->zones.count, count};
    return wd_set_users_create(&self->users, graph);
}

static wd_status answer(wd_result *result, wd_routes *routes, selections asked) {
    selector self = {.asked = asked};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(prepare(&self, result, routes));
    WD_TRY_OR_CLEAN_UP(wd_routes_visit(routes, trace_users, &self));
    WD_TRY_OR_CLEAN_UP(add_flow_table(&self, result));
    status = add_trip_table_and_matrices(&self, result);
cleanup:
    free(self.flow_rows.items);
    free(self.trip_rows.items);
    wd_set_users_release(&self.users);
    free(self.flows);
    return status;
}

wd_status wd_answer_select_links(wd_result *result, wd_routes *routes) {
    return answer(result, routes,
                  (selections){false, result->scenario->selected_links.count,
                               &result->network->link_ids, "selected_link_id", "select_link_flows",
                               "select_link_trips"});
}

wd_status wd_answer_select_sets(wd_result *result, wd_routes *routes) {
    const wd_scenario *scenario = result->scenario;
    return answer(result, routes,
                  (selections){true, scenario->link_sets.count, &scenario->link_set_names, "set",
                               "select_set_flows", "select_set_trips"});
}
