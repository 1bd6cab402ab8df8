/* Few OD pairs use any one selection, so their trips are kept as rows, and the matrices are views
 * over those. */
#include "analysis/select_links.h"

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

/* Where one selection's findings end, in the lists of a visit. */
typedef struct {
    size_t flows;
    size_t trip_rows;
} list_ends;

/* What one visit found, until its turn to be merged. */
typedef struct {
    _Alignas(WD_CACHE_LINE) wd_arc_flows flows;
    WD_LIST(trip_row) trip_rows;
    list_ends *ends; /* by selection */
} findings;

struct wd_selector {
    selections asked;
    size_t worker_count;
    wd_set_users *users; /* by worker */
    size_t slot_count;
    findings *found; /* by slot */
    list_ends *ends; /* the memory of theirs */

    double *flows; /* the class's, by selection and then by arc */
    WD_LIST(flow_row) flow_rows;
    WD_LIST(trip_row) trip_rows;
    trip_index *index; /* the result's tables own it */
};

/* Returns the number of a selection's name among the labels. */
static int32_t label_of(const wd_selector *self, const wd_scenario *scenario, size_t selection) {
    return self->asked.are_sets ? (int32_t)selection : scenario->selected_links.items[selection];
}

/* Adds a row for each origin that sends trips to this destination over the selection. */
static wd_status add_trip_rows(findings *found, const wd_routes *routes, int32_t selected) {
    for (size_t zone = 0; zone < routes->zones.count; zone++) {
        const trip_row row = {selected, (int32_t)routes->class_index, (int32_t)zone,
                              (int32_t)routes->destination,
                              routes->trips[zone] * wd_routes_value(routes, zone)};
        if (row.trips > 0 && !WD_PUSH(found->trip_rows, row)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Adds a row for each link that the selection's users take, once a class is complete. Clears
 * `flows` for the next class. */
static wd_status add_flow_rows(wd_selector *self, const wd_routes *routes, int32_t selected,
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

static wd_status load_users(const wd_selector *self, wd_routes *routes, size_t selection) {
    const wd_scenario *scenario = routes->problem->scenario;
    wd_set_users *users = &self->users[routes->worker];
    wd_arc_flows *flows = &self->found[routes->slot].flows;
    if (!self->asked.are_sets) {
        return wd_load_set_users(users, routes, &scenario->selected_links.items[selection], 1,
                                 false, flows);
    }
    const wd_link_set *set = &scenario->link_sets.items[selection];
    return wd_load_set_users(users, routes, set->links.items, set->links.count, set->needs_all,
                             flows);
}

/* The wd_route_visitor, which takes each selection in turn. */
static wd_status trace_users(void *state, wd_routes *routes) {
    const wd_selector *self = state;
    findings *found = &self->found[routes->slot];
    found->flows.count = found->trip_rows.count = 0;
    wd_set_users_begin(&self->users[routes->worker], routes);
    for (size_t i = 0; i < self->asked.count; i++) {
        size_t earlier = found->flows.count;
        WD_TRY(load_users(self, routes, i));
        if (found->flows.count > earlier) {
            WD_TRY(add_trip_rows(found, routes, label_of(self, routes->problem->scenario, i)));
        }
        found->ends[i] = (list_ends){found->flows.count, found->trip_rows.count};
    }
    return WD_OK;
}

static wd_status merge_findings(void *state, const wd_routes *routes) {
    wd_selector *self = state;
    const findings *found = &self->found[routes->slot];
    if (!WD_RESERVE(self->trip_rows, found->trip_rows.count)) {
        return WD_ERROR_MEMORY;
    }
    list_ends at = {0};
    for (size_t i = 0; i < self->asked.count; i++) {
        double *flows = self->flows + i * (size_t)routes->problem->graph.arc_count;
        for (; at.flows < found->ends[i].flows; at.flows++) {
            flows[found->flows.items[at.flows].arc] += found->flows.items[at.flows].flow;
        }
        for (; at.trip_rows < found->ends[i].trip_rows; at.trip_rows++) {
            self->trip_rows.items[self->trip_rows.count++] = found->trip_rows.items[at.trip_rows];
        }
        size_t group = group_of(self->index, routes->class_index, routes->destination, i);
        self->index->first[group + 1] = self->trip_rows.count;
        if (routes->destination + 1 == routes->zones.count) {
            WD_TRY(
                add_flow_rows(self, routes, label_of(self, routes->problem->scenario, i), flows));
        }
    }
    return WD_OK;
}

wd_route_reader wd_selector_reader(wd_selector *selector) {
    return (wd_route_reader){WD_ROUTES_OF_TRIPS, NULL, trace_users, merge_findings, selector};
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

static wd_status add_flow_table(wd_selector *self, wd_result *result) {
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

static wd_status add_trip_table_and_matrices(wd_selector *self, wd_result *result) {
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

wd_status wd_selector_add_tables(wd_selector *selector, wd_result *result) {
    WD_TRY(add_flow_table(selector, result));
    return add_trip_table_and_matrices(selector, result);
}

static wd_status allocate_spaces(wd_selector *self, const wd_routes *routes) {
    self->users = WD_NEW(wd_set_users, wd_walk_workers(routes));
    self->found = wd_allocate_aligned(wd_walk_slots(routes), sizeof(findings));
    if (!self->users || !self->found) {
        return WD_ERROR_MEMORY;
    }
    self->worker_count = wd_walk_workers(routes);
    self->slot_count = wd_walk_slots(routes);
    for (size_t i = 0; i < self->worker_count; i++) {
        WD_TRY(wd_set_users_create(&self->users[i], &routes->problem->graph));
    }
    list_ends *ends = self->ends = WD_NEW(list_ends, self->slot_count * self->asked.count);
    for (size_t i = 0; ends && i < self->slot_count; i++) {
        self->found[i].ends = ends + i * self->asked.count;
    }
    return ends ? WD_OK : WD_ERROR_MEMORY;
}

static selections selections_of(const wd_scenario *scenario, wd_selection_kind kind) {
    if (kind == WD_SELECTED_SETS) {
        return (selections){true,  scenario->link_sets.count, &scenario->link_set_names,
                            "set", "select_set_flows",        "select_set_trips"};
    }
    return (selections){false,
                        scenario->selected_links.count,
                        &scenario->network->link_ids,
                        "selected_link_id",
                        "select_link_flows",
                        "select_link_trips"};
}

wd_status wd_selector_create(wd_result *result, const wd_routes *routes, wd_selection_kind kind,
                             wd_selector **selector) {
    const selections asked = selections_of(result->scenario, kind);
    wd_selector *self = *selector = asked.count > 0 ? WD_NEW(wd_selector, 1) : NULL;
    if (!self) {
        return asked.count > 0 ? WD_ERROR_MEMORY : WD_OK;
    }
    size_t group_count = result->solution.class_count * routes->zones.count * asked.count;
    size_t *first = wd_tables_allocate(&result->tables, group_count + 1, sizeof *first);
    self->asked = asked;
    self->index = wd_tables_allocate(&result->tables, 1, sizeof *self->index);
    self->flows =
        wd_allocate((size_t)routes->problem->graph.arc_count, asked.count * sizeof(double));
    if (!first || !self->index || !self->flows) {
        return WD_ERROR_MEMORY;
    }
    *self->index = (trip_index){NULL, first, routes->zones.count, asked.count};
    return allocate_spaces(self, routes);
}

void wd_selector_destroy(wd_selector *selector) {
    if (!selector) {
        return;
    }
    for (size_t i = 0; i < selector->worker_count; i++) {
        wd_set_users_release(&selector->users[i]);
    }
    for (size_t i = 0; i < selector->slot_count; i++) {
        free(selector->found[i].flows.items);
        free(selector->found[i].trip_rows.items);
    }
    free(selector->users);
    free(selector->found);
    free(selector->ends);
    free(selector->flows);
    free(selector->flow_rows.items);
    free(selector->trip_rows.items);
    free(selector);
}
