/* The tables of a comparison and of a ranking. Both are small, so their rows are copied from the
 * public structs into structs of codes and numbers. */
#include <math.h>

#include "analysis/compare.h"
#include "model/views.h"
#include "support/deep_copy.h"
#include "support/log.h"

typedef struct {
    int32_t link;
    int32_t from;
    int32_t to;
    int32_t fate;
    double flow[3]; /* before, after and the change */
    double time[3];
} change_row;

static wd_status add_link_changes(wd_tables *tables, const wd_comparison *comparison) {
    const char *const fate_names[] = {wd_link_fate_name(WD_FATE_KEPT),
                                      wd_link_fate_name(WD_FATE_ADDED),
                                      wd_link_fate_name(WD_FATE_CLOSED)};
    size_t count = 0;
    while (wd_comparison_link(comparison, count)) {
        count++;
    }
    change_row *rows = wd_tables_allocate(tables, count, sizeof *rows);
    wd_ids *links = wd_tables_new_labels(tables, NULL, 0);
    wd_ids *nodes = wd_tables_new_labels(tables, NULL, 0);
    const wd_ids *fates = wd_tables_new_labels(tables, fate_names, WD_COUNT(fate_names));
    if (!rows || !links || !nodes || !fates) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        const wd_link_change *link = wd_comparison_link(comparison, i);
        rows[i] =
            (change_row){.fate = (int32_t)link->fate,
                         .flow = {link->flow[0], link->flow[1], link->flow[1] - link->flow[0]},
                         .time = {link->time[0], link->time[1], link->time[1] - link->time[0]}};
        WD_TRY(wd_ids_add(links, wd_slice_of(link->id), &rows[i].link));
        WD_TRY(wd_ids_add(nodes, wd_slice_of(link->from), &rows[i].from));
        WD_TRY(wd_ids_add(nodes, wd_slice_of(link->to), &rows[i].to));
    }
    const wd_column_view columns[] = {WD_TEXT_FIELD("link_id", links, rows, change_row, link),
                                      WD_TEXT_FIELD("from_node_id", nodes, rows, change_row, from),
                                      WD_TEXT_FIELD("to_node_id", nodes, rows, change_row, to),
                                      WD_TEXT_FIELD("status", fates, rows, change_row, fate),
                                      WD_REAL_FIELD("flow_before", rows, change_row, flow[0]),
                                      WD_REAL_FIELD("flow_after", rows, change_row, flow[1]),
                                      WD_REAL_FIELD("flow_change", rows, change_row, flow[2]),
                                      WD_REAL_FIELD("time_before", rows, change_row, time[0]),
                                      WD_REAL_FIELD("time_after", rows, change_row, time[1]),
                                      WD_REAL_FIELD("time_change", rows, change_row, time[2])};
    return wd_tables_add_table(tables, "link_changes", count, columns, WD_COUNT(columns), NULL);
}

/* The tables get a copy of the groups, so that they too may outlast the comparison. */
static wd_status add_group_changes(wd_tables *tables, const wd_group_table *groups) {
    wd_group_table *copy = wd_tables_allocate(tables, 1, sizeof *copy);
    wd_group_row *rows = wd_tables_allocate(tables, groups->rows.count, sizeof *rows);
    if (!copy || !rows || !WD_RESERVE(tables->ids, 2)) { /* NOLINT(bugprone-sizeof-expression) */
        return WD_ERROR_MEMORY;
    }
    bool whole = true;
    *copy = *groups;
    copy->rows.items = memcpy(rows, groups->rows.items, groups->rows.count * sizeof *rows);
    wd_copy_ids(&copy->groupings, &whole);
    wd_copy_ids(&copy->labels, &whole);
    tables->ids.items[tables->ids.count++] = &copy->groupings;
    tables->ids.items[tables->ids.count++] = &copy->labels;
    wd_table_view *view = NULL;
    return whole ? wd_add_group_view(tables, "group_changes", copy, &view) : WD_ERROR_MEMORY;
}

static wd_status add_changes(wd_tables *tables, const wd_comparison *comparison) {
    WD_TRY(add_link_changes(tables, comparison));
    if (comparison->groups.rows.count > 0) {
        WD_TRY(add_group_changes(tables, &comparison->groups));
    }
    return wd_trips_differ(&comparison->changes)
               ? wd_add_benefit_tables(tables, &comparison->benefits)
               : WD_OK;
}

/* The codes of the ranking's column "status". */
enum {
    NOT_CONVERGED,
    CONVERGED,
    NO_RESULT
};

typedef struct {
    int32_t variant;
    int32_t status;
    int32_t reason;
    wd_totals totals;
    wd_ranked changes;
} ranking_row;

/* The rows are sorted, so ranks count them from 1. A variant without a result has no rank. */
static wd_cell rank_cell(const wd_column_view *column, size_t row) {
    bool ranked = ((const ranking_row *)column->source)[row].status != NO_RESULT;
    return (wd_cell){.integer = ranked ? (int64_t)row + 1 : WD_NO_INTEGER};
}

static wd_status add_ranking(wd_tables *tables, const wd_ranking *ranking) {
    static const char *const STATUSES[] = {
        [NOT_CONVERGED] = "not_converged", [CONVERGED] = "converged", [NO_RESULT] = "no_result"};
    static const wd_totals UNKNOWN = {NAN, NAN, NAN, NAN, NAN, NAN, false, NAN};
    size_t count = 0;
    while (wd_ranking_row(ranking, count)) {
        count++;
    }
    ranking_row *rows = wd_tables_allocate(tables, count, sizeof *rows);
    wd_ids *variants = wd_tables_new_labels(tables, NULL, 0);
    const wd_ids *statuses = wd_tables_new_labels(tables, STATUSES, WD_COUNT(STATUSES));
    wd_ids *reasons = wd_tables_new_labels(tables, NULL, 0);
    if (!rows || !variants || !statuses || !reasons) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        const wd_ranked *row = wd_ranking_row(ranking, i);
        rows[i] = (ranking_row){
            .status = NO_RESULT, .reason = WD_NO_LABEL, .totals = UNKNOWN, .changes = *row};
        if (row->totals) {
            rows[i].status = row->totals->converged ? CONVERGED : NOT_CONVERGED;
            rows[i].totals = *row->totals;
        }
        WD_TRY(wd_ids_add(variants, wd_slice_of(row->name), &rows[i].variant));
        if (row->reason) {
            WD_TRY(wd_ids_add(reasons, wd_slice_of(row->reason), &rows[i].reason));
        }
    }
    const wd_column_view columns[] = {
        wd_number_column("rank", WD_DATA_INTEGER, rank_cell, rows, 0),
        WD_TEXT_FIELD("variant", variants, rows, ranking_row, variant),
        WD_TEXT_FIELD("status", statuses, rows, ranking_row, status),
        WD_REAL_FIELD("vehicle_hours", rows, ranking_row, totals.vehicle_hours),
        WD_REAL_FIELD("vehicle_hours_change", rows, ranking_row, changes.vehicle_hours_change),
        WD_REAL_FIELD("user_benefit_hours", rows, ranking_row, changes.user_benefit_hours),
        WD_REAL_FIELD("vehicle_distance", rows, ranking_row, totals.vehicle_distance),
        WD_REAL_FIELD("toll_revenue", rows, ranking_row, totals.toll_revenue),
        WD_REAL_FIELD("trips", rows, ranking_row, totals.trips),
        WD_REAL_FIELD("unmatched_trips", rows, ranking_row, changes.unmatched_trips),
        WD_REAL_FIELD("excess_hours", rows, ranking_row, totals.excess_hours),
        WD_REAL_FIELD("relative_gap", rows, ranking_row, totals.relative_gap),
        WD_REAL_FIELD("net_benefit_hours", rows, ranking_row, changes.net_benefit_hours),
        WD_REAL_FIELD("largest_residual", rows, ranking_row, totals.largest_residual),
        WD_TEXT_FIELD("reason", reasons, rows, ranking_row, reason)};
    return wd_tables_add_table(tables, "ranking", count, columns, WD_COUNT(columns), NULL);
}

wd_status wd_comparison_tables(const wd_comparison *comparison, wd_tables **tables, wd_log *log) {
    *tables = WD_NEW(wd_tables, 1);
    wd_status status = *tables ? add_changes(*tables, comparison) : WD_ERROR_MEMORY;
    return wd_tables_conclude(tables, status, log);
}

wd_status wd_ranking_tables(const wd_ranking *ranking, wd_tables **tables, wd_log *log) {
    *tables = WD_NEW(wd_tables, 1);
    wd_status status = *tables ? add_ranking(*tables, ranking) : WD_ERROR_MEMORY;
    return wd_tables_conclude(tables, status, log);
}
