/* States the equations for one layer at a time: a class that is counted by itself, or all others.
 */
#include "analysis/counts/balance.h"

#include <limits.h>

/* What is known of an arc, in the layer at hand. */
enum {
    OPEN = 1,
    UNCOUNTED = 2
};

/* What is known of a vertex. */
enum {
    FROM_ZONE = 1, /* a path of open arcs leads to it from a zone, */
    TO_ZONE = 2,   /* or from it to one */
    FED = 4,       /* the same two, by uncounted arcs */
    DRAINED = 8
};

typedef struct {
    wd_balance *balance;
    const wd_problem *problem;
    const wd_graph *graph;
    wd_count_terms terms;
    bool *is_apart; /* by class: it has counts of its own */
    size_t layer;   /* its first class */
    uint8_t *arc_marks;
    uint8_t *vertex_marks;
    int32_t *queue;
    int *row;    /* by vertex; 0 if it has none */
    int *column; /* by arc, likewise */
} builder;

static bool add_entry(wd_balance *balance, int row, int column, double value) {
    return balance->rows.count < INT_MAX && WD_PUSH(balance->rows, row) &&
           WD_PUSH(balance->columns, column) && WD_PUSH(balance->values, value);
}

/* Returns the arc of a count's term, or -1 if it does not stand for this layer. */
static int32_t arc_in_layer(const builder *self, size_t count, size_t term) {
    size_t at = self->terms.terms.items[term].at;
    size_t arc_count = (size_t)self->graph->arc_count;
    bool takes_part = self->problem->scenario->counts.items[count].weight > 0;
    return takes_part && at / arc_count == self->layer ? (int32_t)(at % arc_count) : -1;
}

static void mark_arcs(const builder *self) {
    const wd_problem *problem = self->problem;
    memset(self->arc_marks, UNCOUNTED, (size_t)self->graph->arc_count);
    for (size_t i = 0; i < problem->class_count; i++) {
        bool in_layer = i == self->layer || (!self->is_apart[i] && !self->is_apart[self->layer]);
        for (int32_t arc = 0; in_layer && arc < self->graph->arc_count; arc++) {
            self->arc_marks[arc] |= problem->classes[i].barred[arc] ? 0 : OPEN;
        }
    }
    for (size_t i = 0; i < self->terms.count; i++) {
        for (size_t term = self->terms.first[i]; term < self->terms.first[i + 1]; term++) {
            int32_t arc = arc_in_layer(self, i, term);
            if (arc >= 0) {
                self->arc_marks[arc] &= OPEN;
            }
        }
    }
}

/* Passes a mark on from the vertices that have it, over the arcs with all the marks `needed`. */
static void spread(const builder *self, uint8_t mark, uint8_t needed, bool forward) {
    const wd_graph *graph = self->graph;
    const int32_t *first = forward ? graph->first_out : graph->first_in;
    int32_t count = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (self->vertex_marks[vertex] & mark) {
            self->queue[count++] = vertex;
        }
    }
    for (int32_t done = 0; done < count; done++) {
        for (int32_t at = first[self->queue[done]]; at < first[self->queue[done] + 1]; at++) {
            int32_t arc = forward ? at : graph->incoming[at];
            int32_t next = forward ? graph->head[arc] : graph->tail[arc];
            if ((self->arc_marks[arc] & needed) == needed && !(self->vertex_marks[next] & mark)) {
                self->vertex_marks[next] |= mark;
                self->queue[count++] = next;
            }
        }
    }
}

static void mark_vertices(const builder *self) {
    const wd_graph *graph = self->graph;
    memset(self->vertex_marks, 0, (size_t)graph->vertex_count);
    for (int32_t node = 0; node < graph->node_count; node++) {
        if (wd_scenario_is_zone(self->problem->scenario, node)) {
            self->vertex_marks[graph->departure[node]] |= FROM_ZONE | FED | DRAINED;
            self->vertex_marks[graph->arrival[node]] |= TO_ZONE | FED | DRAINED;
        }
    }
    spread(self, FROM_ZONE, OPEN, true);
    spread(self, TO_ZONE, OPEN, false);
    spread(self, FED, OPEN | UNCOUNTED, true);
    spread(self, DRAINED, OPEN | UNCOUNTED, false);
}

/* Gives an arc its column, and enters that in the rows of its ends, unless it would be in none. */
static bool add_arc(const builder *self, int32_t arc) {
    wd_balance *balance = self->balance;
    int32_t tail = self->graph->tail[arc];
    int32_t head = self->graph->head[arc];
    bool is_usable = (self->arc_marks[arc] & OPEN) && (self->vertex_marks[tail] & FROM_ZONE) &&
                     (self->vertex_marks[head] & TO_ZONE);
    bool joins_rows = self->row[tail] != self->row[head];
    bool is_needed = is_usable && (joins_rows || !(self->arc_marks[arc] & UNCOUNTED));
    int column = self->column[arc] = is_needed ? ++balance->column_count : 0;
    if (!is_needed || !joins_rows) {
        return true;
    }
    return (self->row[tail] == 0 || add_entry(balance, self->row[tail], column, -1)) &&
           (self->row[head] == 0 || add_entry(balance, self->row[head], column, 1));
}

static bool add_count(const builder *self, size_t count) {
    wd_balance *balance = self->balance;
    int row = (int)count + 1;
    int last = 0;
    for (size_t term = self->terms.first[count]; term < self->terms.first[count + 1]; term++) {
        int32_t arc = arc_in_layer(self, count, term);
        int column = arc < 0 ? 0 : self->column[arc];
        if (column > 0 && column == last) { /* a loop that is its own opposite */
            balance->values.items[balance->values.count - 1]++;
        } else if (column > 0 && !add_entry(balance, row, column, 1)) {
            return false;
        }
        last = column > 0 ? column : last;
    }
    return true;
}

static bool add_layer(const builder *self) {
    bool whole = true;
    mark_arcs(self);
    mark_vertices(self);
    for (int32_t vertex = 0; vertex < self->graph->vertex_count; vertex++) {
        bool is_free = (self->vertex_marks[vertex] & (FED | DRAINED)) == (FED | DRAINED);
        self->row[vertex] = is_free ? 0 : ++self->balance->row_count;
    }
    for (int32_t arc = 0; whole && arc < self->graph->arc_count; arc++) {
        whole = add_arc(self, arc);
    }
    for (size_t i = 0; whole && i < self->terms.count; i++) {
        whole = add_count(self, i);
    }
    return whole;
}

static bool add_layers(builder *self) {
    const wd_scenario *scenario = self->problem->scenario;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        if (scenario->counts.items[i].class_index >= 0) {
            self->is_apart[scenario->counts.items[i].class_index] = true;
        }
    }
    bool whole = add_entry(self->balance, 0, 0, 0);
    bool has_others = false;
    for (self->layer = 0; whole && self->layer < self->problem->class_count; self->layer++) {
        if (self->is_apart[self->layer] || !has_others) {
            whole = add_layer(self);
        }
        has_others |= !self->is_apart[self->layer];
    }
    return whole;
}

wd_status wd_balance_build(wd_balance *balance, const wd_problem *problem) {
    const wd_graph *graph = &problem->graph;
    *balance = (wd_balance){.row_count = (int)problem->scenario->counts.count};
    builder self = {.balance = balance,
                    .problem = problem,
                    .graph = graph,
                    .is_apart = WD_NEW(bool, problem->class_count),
                    .arc_marks = WD_NEW(uint8_t, graph->arc_count),
                    .vertex_marks = WD_NEW(uint8_t, graph->vertex_count),
                    .queue = WD_NEW(int32_t, graph->vertex_count),
                    .row = WD_NEW(int, graph->vertex_count),
                    .column = WD_NEW(int, graph->arc_count)};
    bool whole = self.is_apart && self.arc_marks && self.vertex_marks && self.queue && self.row &&
                 self.column && wd_count_terms_build(&self.terms, problem) == WD_OK &&
                 add_layers(&self);
    wd_count_terms_release(&self.terms);
    free(self.is_apart);
    free(self.arc_marks);
    free(self.vertex_marks);
    free(self.queue);
    free(self.row);
    free(self.column);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

void wd_balance_release(wd_balance *balance) {
    free(balance->rows.items);
    free(balance->columns.items);
    free(balance->values.items);
}
