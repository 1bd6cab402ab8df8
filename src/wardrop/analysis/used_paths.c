/* The table "paths": the paths that the trips of chosen OD pairs take. A bush has no paths of its
 * own, only shares at its forks, so a path's flow is the trips times the product of its shares. */
#include "analysis/answers.h"

/* Paths multiply at every fork, so those with a smaller share of their trips are left out. */
static const double LEAST_SHARE = 1e-4;

typedef struct {
    size_t step;  /* in the routes' steps */
    double share; /* of the OD pair's trips, before this step */
} path_step;

typedef struct {
    int32_t class_index;
    int32_t origin;
    int32_t destination;
    int32_t links; /* in the tracer's link_lists */
    double flow;
    double cost;
} path_row;

/* The state of the walk through the routes. */
typedef struct {
    WD_LIST(path_row) rows;
    wd_ids *link_lists; /* each is the ids of a path's links, with blanks between them */
    wd_letters text;    /* of the list that is being made */
    size_t *first_step; /* by vertex: the first of the steps that leave it */
    path_step *path;    /* the path that is being followed, from its origin */
} tracer;

/* Appends the id of each of an arc's links, and a blank after it. */
static bool append_links(wd_letters *text, const wd_routes *routes, int32_t arc) {
    const wd_graph *graph = &routes->problem->graph;
    bool whole = true;
    for (int32_t at = graph->first_element[arc]; whole && at < graph->first_element[arc + 1];
         at++) {
        if (graph->elements[at] < graph->link_count) {
            const char *id = wd_network_link_id(routes->network, (size_t)graph->elements[at]);
            whole = wd_append(text, wd_slice_of(id)) && WD_PUSH(*text, ' ');
        }
    }
    return whole;
}

/* Adds a row for the first `length` steps of the tracer's path. */
static wd_status add_path(tracer *self, const wd_routes *routes, size_t origin, size_t length,
                          double share) {
    path_row row = {(int32_t)routes->class_index, (int32_t)origin, (int32_t)routes->destination,
                    WD_NO_LABEL, .flow = share * routes->trips[origin]};
    self->text.count = 0;
    for (size_t i = 0; i < length; i++) {
        int32_t arc = routes->steps[self->path[i].step].arc;
        row.cost += routes->costs[arc];
        if (!append_links(&self->text, routes, arc)) {
            return WD_ERROR_MEMORY;
        }
    }
    if (self->text.count > 0) {
        wd_slice list = {self->text.items, self->text.items + self->text.count - 1};
        WD_TRY(wd_ids_add(self->link_lists, list, &row.links));
    }
    return WD_PUSH(self->rows, row) ? WD_OK : WD_ERROR_MEMORY;
}

/* Goes through the paths from one origin depth first, with the path as its stack. */
static wd_status trace(tracer *self, const wd_routes *routes, size_t origin) {
    int32_t end = routes->problem->graph.arrival[routes->zones.items[routes->destination]];
    size_t length = 1;
    self->path[0] = (path_step){self->first_step[wd_routes_origin(routes, origin)], 1};
    while (length > 0) {
        const wd_route_step *step = &routes->steps[self->path[length - 1].step];
        double share = self->path[length - 1].share * step->share;
        if (share >= LEAST_SHARE && step->head != end) {
            self->path[length++] = (path_step){self->first_step[step->head], share};
            continue;
        }
        if (share >= LEAST_SHARE) {
            WD_TRY(add_path(self, routes, origin, length, share));
        }
        for (; length > 0; length--) { /* back to the last fork with a step not yet taken */
            size_t next = ++self->path[length - 1].step;
            if (next < routes->step_count &&
                routes->steps[next].tail == routes->steps[next - 1].tail) {
                break;
            }
        }
    }
    return WD_OK;
}

/* The wd_route_visitor, which traces the chosen OD pairs that end at this destination and have
 * trips. */
static wd_status trace_od_pairs(void *state, wd_routes *routes) {
    tracer *self = state;
    const wd_scenario *scenario = routes->problem->scenario;
    for (size_t i = routes->step_count; i-- > 0;) {
        self->first_step[routes->steps[i].tail] = i;
    }
    for (size_t i = 0; i < scenario->traced_od_pairs.count; i++) {
        wd_od_pair od_pair = scenario->traced_od_pairs.items[i];
        for (size_t zone = 0; od_pair.destination == routes->zones.items[routes->destination] &&
                              zone < routes->zones.count;
             zone++) {
            if (routes->zones.items[zone] == od_pair.origin && routes->trips[zone] > 0) {
                WD_TRY(trace(self, routes, zone));
            }
        }
    }
    return WD_OK;
}

static wd_status add_table(tracer *self, wd_result *result) {
    path_row *rows = self->rows.items;
    self->rows.items = NULL;
    WD_TRY(wd_tables_adopt(&result->tables, rows));
    wd_column_view links = WD_TEXT_FIELD("links", self->link_lists, rows, path_row, links);
    links.is_list = true;
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("class", &result->class_names, rows, path_row, class_index),
        WD_TEXT_FIELD("origin", &result->zones, rows, path_row, origin),
        WD_TEXT_FIELD("destination", &result->zones, rows, path_row, destination),
        WD_REAL_FIELD("flow", rows, path_row, flow),
        WD_REAL_FIELD("cost", rows, path_row, cost),
        links};
    return wd_tables_add_table(&result->tables, "paths", self->rows.count, columns,
                               WD_COUNT(columns), NULL);
}

wd_status wd_answer_paths(wd_result *result, wd_routes *routes) {
    int32_t vertex_count = routes->problem->graph.vertex_count;
    tracer self = {.link_lists = wd_tables_new_labels(&result->tables, NULL, 0),
                   .first_step = WD_NEW(size_t, vertex_count),
                   .path = WD_NEW(path_step, vertex_count)};
    wd_status status = WD_ERROR_MEMORY;
    if (self.link_lists && self.first_step && self.path) {
        WD_TRY_OR_CLEAN_UP(wd_routes_visit(routes, trace_od_pairs, &self));
        status = add_table(&self, result);
    }
cleanup:
    free(self.rows.items);
    free(self.text.items);
    free(self.first_step);
    free(self.path);
    return status;
}
