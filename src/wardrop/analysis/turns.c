/* The table "turns": the flows on the movements of junctions that have penalties or bans. Such a
 * junction is split in the routing graph, so each of its movements is an element with a flow. */
#include "analysis/answers.h"
#include "analysis/link_tables.h"

typedef struct {
    int32_t node;
    int32_t from_link;
    int32_t to_link;
    int32_t element;
    double penalty; /* for all traffic; NaN if that is a ban, which some class is free of */
    double delay;
    double flow;
} turn_row;

static bool is_open_to_any_class(const wd_problem *problem, int32_t element) {
    bool is_open = false;
    for (size_t i = 0; i < problem->class_count; i++) {
        is_open |= !wd_element_charges_of(problem, i, element).barred;
    }
    return is_open;
}

/* Fills a row for each allowed movement from one link to another, in the graph's order of
 * movements, and returns their number. There is room for every movement. */
static size_t list_turns(turn_row *rows, const wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    const wd_graph *graph = &problem->graph;
    size_t count = 0;
    for (int32_t element = graph->link_count; element < graph->element_count; element++) {
        wd_movement turn = wd_graph_movement(graph, element);
        if (turn.from >= 0 && turn.to >= 0 && is_open_to_any_class(problem, element)) {
            rows[count++] = (turn_row){
                .node = workspace->scenario->network->links.items[turn.from].to,
                .from_link = turn.from,
                .to_link = turn.to,
                .element = element,
                .penalty = isinf(turn.penalty) ? NAN : turn.penalty,
                .delay =
                    turn.delay > 0 ? wd_element_real_time(problem, workspace->flows, element) : 0,
                .flow = wd_element_total(problem, workspace->flows, element)};
        }
    }
    return count;
}

/* Adds the columns of a problem whose turns differ by class or have delays: "delay", and
 * "penalty_<class>", which is empty for a ban. */
static wd_status add_class_times(wd_tables *tables, wd_table_view *table, const wd_problem *problem,
                                 const turn_row *rows, size_t count) {
    typedef struct {
        double penalty;
    } class_row;
    const wd_column_view delay = WD_REAL_FIELD("delay", rows, turn_row, delay);
    WD_TRY(wd_tables_add_column(tables, table, delay, NULL));
    for (size_t i = 0; i < problem->class_count; i++) {
        class_row *own = wd_tables_allocate(tables, count, sizeof *own);
        if (!own) {
            return WD_ERROR_MEMORY;
        }
        for (size_t row = 0; row < count; row++) {
            wd_element_charges charges = wd_element_charges_of(problem, i, rows[row].element);
            own[row].penalty = charges.barred ? NAN : charges.extra_time;
        }
        const wd_column_view column = WD_REAL_FIELD("penalty", own, class_row, penalty);
        WD_TRY(
            wd_tables_add_column(tables, table, column, problem->scenario->classes.items[i].name));
    }
    return WD_OK;
}

wd_status wd_answer_turns(wd_result *result, const wd_workspace *workspace) {
    const wd_problem *problem = &workspace->problem;
    const wd_network *network = result->network;
    wd_tables *tables = &result->tables;
    size_t room = problem->graph.movements.count;
    turn_row *rows = wd_tables_allocate(tables, room, sizeof *rows);
    double *vehicles = wd_tables_allocate(tables, problem->class_count * room, sizeof *vehicles);
    if (!rows || !vehicles) {
        return WD_ERROR_MEMORY;
    }
    size_t count = list_turns(rows, workspace);
    for (size_t i = 0; i < problem->class_count; i++) {
        const double *flows = workspace->flows + wd_class_offset(problem, i);
        for (size_t row = 0; row < count; row++) {
            vehicles[i * count + row] =
                wd_element_flow(problem, flows, rows[row].element) / problem->classes[i].pce;
        }
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("node_id", &network->node_ids, rows, turn_row, node),
        WD_TEXT_FIELD("from_link_id", &network->link_ids, rows, turn_row, from_link),
        WD_TEXT_FIELD("to_link_id", &network->link_ids, rows, turn_row, to_link),
        WD_REAL_FIELD("penalty", rows, turn_row, penalty),
        WD_REAL_FIELD("flow", rows, turn_row, flow)};
    wd_table_view *table = NULL;
    WD_TRY(wd_tables_add_table(tables, "turns", count, columns, WD_COUNT(columns), &table));
    WD_TRY(wd_add_class_flow_columns(tables, table, result->scenario, vehicles));
    return problem->has_turns_by_class ? add_class_times(tables, table, problem, rows, count)
                                       : WD_OK;
}
