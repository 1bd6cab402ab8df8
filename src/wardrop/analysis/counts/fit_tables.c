/* How well the flows fit observed counts: for each count, for each screenline, and overall. */
#include <math.h>

#include "analysis/answers.h"
#include "analysis/counts/terms.h"

/* Counts seem to hold both directions if there are enough to tell, and taking them so leaves under
 * this share of their squared error: it halves the RMSE. */
static const size_t FEWEST_TELLING_COUNTS = 3;
static const double FAR_BETTER = 0.25;

/* A row of any of the tables. The members that number labels are WD_NO_LABEL where they have none.
 */
typedef struct {
    int32_t link;       /* of a turn, the one that it comes from */
    int32_t other_link; /* the opposite one if that was counted too, or the one turned onto */
    int32_t node;
    int32_t screenline;
    int32_t class_index;
    int32_t source; /* of a screenline's count, in SOURCES */
    double count;
    double model;
    double geh;
    double weight;
} fit_row;

enum {
    FROM_LINKS,
    FROM_TOTAL
};

static const char *const SOURCES[] = {[FROM_LINKS] = "links", [FROM_TOTAL] = "total"};

typedef struct {
    fit_row *items; /* owned by the result's tables */
    size_t count;
} fit_rows;

/* Returns the model's flow in vehicles on a link, of the classes that a count holds. */
static double flow_on(const wd_result *result, const wd_count *count, int32_t link) {
    double vehicles = 0;
    for (size_t i = 0; i < result->scenario->classes.count; i++) {
        if (wd_count_holds_class(count, i)) {
            vehicles += wd_result_class_flow(result, i, (size_t)link);
        }
    }
    return vehicles;
}

/* Warns if the counts that may hold both directions fit far better when they are taken so. */
static void warn_if_two_way(const wd_result *result, wd_log *log) {
    size_t doubtful = 0;
    double counted = 0;
    double one_way = 0;
    double two_way = 0;
    double one_way_error = 0; /* these two are sums of squares */
    double two_way_error = 0;
    for (size_t i = 0; i < result->scenario->counts.count; i++) {
        const wd_count *count = &result->scenario->counts.items[i];
        if (count->ways == WD_COUNTED_WAYS_UNSAID && count->opposite >= 0) {
            double there = flow_on(result, count, count->link);
            double both = there + flow_on(result, count, count->opposite);
            doubtful++;
            counted += count->count;
            one_way += there;
            two_way += both;
            one_way_error += (there - count->count) * (there - count->count);
            two_way_error += (both - count->count) * (both - count->count);
        }
    }
    if (doubtful >= FEWEST_TELLING_COUNTS && two_way_error < FAR_BETTER * one_way_error) {
        wd_warn(log, WD_NOWHERE,
                "%zu counts on two-way roads add up to %.0f, and the model has %.0f in their "
                "direction but %.0f in both; give <counts> both-ways=\"true\" if they hold both "
                "directions, or else both-ways=\"false\"",
                doubtful, counted, one_way, two_way);
    }
}

static int32_t label_or_none(int32_t number) {
    return number < 0 ? WD_NO_LABEL : number;
}

static fit_row row_of(const wd_scenario *scenario, const wd_count *count, double model) {
    wd_counted_flow first = wd_count_flow(scenario, count, 0);
    bool has_opposite = count->kind == WD_COUNT_OF_LINK && wd_count_size(count) > 1;
    return (fit_row){.link = first.link,
                     .other_link = label_or_none(has_opposite ? count->opposite : first.onto),
                     .node = scenario->network->links.items[first.link].to,
                     .screenline = label_or_none(count->screenline),
                     .class_index = label_or_none(count->class_index),
                     .source = FROM_TOTAL,
                     .count = count->count,
                     .model = model,
                     .geh = wd_geh(model, count->count, scenario->hours),
                     .weight = count->weight};
}

/* Sets each count of a kind beside the model's flow. The rows of screenlines get room for the sums
 * of their link counts too. */
static wd_status compare_kind(wd_result *result, const wd_count_terms *terms, const double *flows,
                              wd_count_kind kind, fit_rows *rows) {
    const wd_scenario *scenario = result->scenario;
    size_t room = wd_counts_of_kind(scenario, kind);
    room += kind == WD_COUNT_OF_SCREENLINE ? (size_t)wd_ids_count(&scenario->screenlines) : 0;
    rows->items = wd_tables_allocate(&result->tables, room, sizeof *rows->items);
    if (!rows->items) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < terms->count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        if (count->kind == kind) {
            result->counted_flows[i] = wd_count_terms_value(terms, i, flows);
            rows->items[rows->count++] = row_of(scenario, count, result->counted_flows[i]);
        }
    }
    return WD_OK;
}

/* Fills the rows of every kind. */
static wd_status compare_counts(wd_result *result, const wd_workspace *workspace, fit_rows *rows) {
    result->counted_flows =
        wd_tables_allocate(&result->tables, result->scenario->counts.count, sizeof(double));
    if (!result->counted_flows) {
        return WD_ERROR_MEMORY;
    }
    wd_count_terms terms;
    wd_status status = wd_count_terms_build(&terms, &workspace->problem);
    for (int kind = 0; status == WD_OK && kind < WD_COUNT_KINDS; kind++) {
        status = compare_kind(result, &terms, workspace->flows, (wd_count_kind)kind, &rows[kind]);
    }
    wd_count_terms_release(&terms);
    return status;
}

/* Measures the fit of one kind. The link counts are kept, for the fit of each group. */
static wd_status measure_fit(wd_result *result, wd_count_kind kind, fit_rows rows) {
    if (rows.count == 0) {
        return WD_OK;
    }
    wd_compared_count *compared = WD_NEW(wd_compared_count, rows.count);
    bool whole = compared != NULL;
    for (size_t i = 0; whole && i < rows.count; i++) {
        const fit_row *row = &rows.items[i];
        compared[i] = (wd_compared_count){row->link, row->count, row->model, row->geh};
        whole = kind != WD_COUNT_OF_LINK || WD_PUSH(result->grouped_links.counts, compared[i]);
    }
    if (whole) {
        result->count_fits[kind] = wd_measure_fit(compared, rows.count);
    }
    free(compared);
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

/* Adds a table of the first `key_count` columns, the rows' figures, the other columns, and the
 * weights unless they are all 1. */
static wd_status add_fit_table(wd_tables *tables, const char *name, fit_rows rows,
                               const wd_column_view *columns, size_t key_count,
                               size_t column_count) {
    const wd_column_view figures[] = {WD_REAL_FIELD("count", rows.items, fit_row, count),
                                      WD_REAL_FIELD("model", rows.items, fit_row, model),
                                      WD_REAL_FIELD("geh", rows.items, fit_row, geh)};
    wd_table_view *table = NULL;
    WD_TRY(wd_tables_add_table(tables, name, rows.count, columns, key_count, &table));
    for (size_t i = 0; i < WD_COUNT(figures); i++) {
        WD_TRY(wd_tables_add_column(tables, table, figures[i], NULL));
    }
    for (size_t i = key_count; i < column_count; i++) {
        WD_TRY(wd_tables_add_column(tables, table, columns[i], NULL));
    }
    bool weighted = false;
    for (size_t i = 0; i < rows.count; i++) {
        weighted |= rows.items[i].source == FROM_TOTAL && rows.items[i].weight != 1;
    }
    const wd_column_view weights = WD_REAL_FIELD("weight", rows.items, fit_row, weight);
    return weighted ? wd_tables_add_column(tables, table, weights, NULL) : WD_OK;
}

static wd_status add_links(wd_result *result, fit_rows rows) {
    const wd_ids *ids = &result->network->link_ids;
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("link_id", ids, rows.items, fit_row, link),
        WD_TEXT_FIELD("class", &result->class_names, rows.items, fit_row, class_index),
        WD_TEXT_FIELD("opposite_link_id", ids, rows.items, fit_row, other_link)};
    bool any_two_way = false;
    for (size_t i = 0; i < rows.count; i++) {
        any_two_way |= rows.items[i].other_link != WD_NO_LABEL;
    }
    return add_fit_table(&result->tables, "count_fit", rows, columns, 2, any_two_way ? 3 : 2);
}

static wd_status add_turns(wd_result *result, fit_rows rows) {
    const wd_network *network = result->network;
    const wd_column_view keys[] = {
        WD_TEXT_FIELD("node_id", &network->node_ids, rows.items, fit_row, node),
        WD_TEXT_FIELD("from_link_id", &network->link_ids, rows.items, fit_row, link),
        WD_TEXT_FIELD("to_link_id", &network->link_ids, rows.items, fit_row, other_link),
        WD_TEXT_FIELD("class", &result->class_names, rows.items, fit_row, class_index)};
    return add_fit_table(&result->tables, "turn_fit", rows, keys, WD_COUNT(keys), WD_COUNT(keys));
}

/* Appends a row for each screenline that has link counts, with their sum and the model's. */
static void sum_screenlines(const wd_scenario *scenario, fit_rows links, fit_rows *rows) {
    fit_row *sums = rows->items + rows->count;
    int32_t line_count = wd_ids_count(&scenario->screenlines);
    for (int32_t i = 0; i < line_count; i++) {
        sums[i] = (fit_row){.screenline = WD_NO_LABEL,
                            .class_index = WD_NO_LABEL,
                            .source = FROM_LINKS,
                            .weight = NAN};
    }
    for (const fit_row *link = links.items; link < links.items + links.count; link++) {
        if (link->screenline != WD_NO_LABEL) {
            sums[link->screenline].screenline = link->screenline;
            sums[link->screenline].count += link->count;
            sums[link->screenline].model += link->model;
        }
    }
    for (int32_t i = 0; i < line_count; i++) {
        if (sums[i].screenline != WD_NO_LABEL) {
            sums[i].geh = wd_geh(sums[i].model, sums[i].count, scenario->hours);
            rows->items[rows->count++] = sums[i];
        }
    }
}

static wd_status add_screenlines(wd_result *result, fit_rows links, fit_rows rows) {
    const wd_scenario *scenario = result->scenario;
    const wd_ids *sources = wd_tables_new_labels(&result->tables, SOURCES, WD_COUNT(SOURCES));
    if (!sources) {
        return WD_ERROR_MEMORY;
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("screenline", &scenario->screenlines, rows.items, fit_row, screenline),
        WD_TEXT_FIELD("class", &result->class_names, rows.items, fit_row, class_index),
        WD_TEXT_FIELD("source", sources, rows.items, fit_row, source)};
    size_t column_count = rows.count > 0 ? WD_COUNT(columns) : 1;
    sum_screenlines(scenario, links, &rows);
    return add_fit_table(&result->tables, "screenline_fit", rows, columns, 1, column_count);
}

wd_status wd_answer_counts(wd_result *result, const wd_workspace *workspace, wd_log *log) {
    fit_rows rows[WD_COUNT_KINDS] = {0};
    WD_TRY(compare_counts(result, workspace, rows));
    for (int kind = 0; kind < WD_COUNT_KINDS; kind++) {
        WD_TRY(measure_fit(result, (wd_count_kind)kind, rows[kind]));
    }
    warn_if_two_way(result, log);
    if (rows[WD_COUNT_OF_LINK].count > 0) {
        WD_TRY(add_links(result, rows[WD_COUNT_OF_LINK]));
    }
    if (rows[WD_COUNT_OF_TURN].count > 0) {
        WD_TRY(add_turns(result, rows[WD_COUNT_OF_TURN]));
    }
    if (wd_ids_count(&result->scenario->screenlines) > 0) {
        WD_TRY(add_screenlines(result, rows[WD_COUNT_OF_LINK], rows[WD_COUNT_OF_SCREENLINE]));
    }
    return WD_OK;
}
