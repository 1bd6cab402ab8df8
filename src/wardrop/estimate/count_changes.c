/* The fit to the counts, before and after an estimation. */
#include "analysis/count_fit.h"
#include "estimate/account.h"
#include "model/counts.h"

typedef struct {
    int32_t kind;
    int32_t label;
    int32_t class_index; /* WD_NO_LABEL for all classes */
    bool held_out;
    double count;
    double weight;
    double before;
    double after;
    double geh_before;
    double geh_after;
} count_row;

/* Sets *fit to that of the used or of the held-out counts, unless there are none. */
static wd_status measure(wd_result *result, const count_row *rows, bool held_out, bool after,
                         const wd_count_fit **fit) {
    wd_compared_count *compared = WD_NEW(wd_compared_count, result->scenario->counts.count);
    wd_count_fit *kept = wd_tables_allocate(&result->tables, 1, sizeof *kept);
    if (!compared || !kept) {
        free(compared);
        return WD_ERROR_MEMORY;
    }
    size_t size = 0;
    for (const count_row *row = rows; row < rows + result->scenario->counts.count; row++) {
        if (row->held_out == held_out) {
            compared[size++] = (wd_compared_count){.count = row->count,
                                                   .model = after ? row->after : row->before,
                                                   .geh = after ? row->geh_after : row->geh_before};
        }
    }
    if (size > 0) {
        *kept = wd_measure_fit(compared, size);
        *fit = kept;
    }
    free(compared);
    return WD_OK;
}

static wd_cell held_out_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.integer = ((const count_row *)column->source)[row].held_out};
}

static wd_status add_table(wd_result *result, count_row *rows) {
    const wd_scenario *scenario = result->scenario;
    wd_ids *kinds = wd_tables_new_labels(&result->tables, NULL, 0);
    wd_ids *labels = wd_tables_new_labels(&result->tables, NULL, 0);
    if (!kinds || !labels) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        WD_TRY(wd_ids_add(kinds, wd_slice_of(wd_count_kind_name(count->kind)), &rows[i].kind));
        WD_TRY(wd_label_count(scenario, count, labels, &rows[i].label));
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("kind", kinds, rows, count_row, kind),
        WD_TEXT_FIELD("id", labels, rows, count_row, label),
        WD_TEXT_FIELD("class", &result->class_names, rows, count_row, class_index),
        WD_REAL_FIELD("count", rows, count_row, count),
        WD_REAL_FIELD("weight", rows, count_row, weight),
        WD_REAL_FIELD("before", rows, count_row, before),
        WD_REAL_FIELD("after", rows, count_row, after),
        WD_REAL_FIELD("geh_before", rows, count_row, geh_before),
        WD_REAL_FIELD("geh_after", rows, count_row, geh_after),
        wd_number_column("held_out", WD_DATA_INTEGER, held_out_cell, rows, 0)};
    return wd_tables_add_table(&result->tables, "estimation_counts", scenario->counts.count,
                               columns, WD_COUNT(columns), NULL);
}

wd_status wd_account_for_counts(wd_result *result, const double *before, const bool *held_out,
                                wd_estimation *estimation) {
    const wd_scenario *scenario = result->scenario;
    count_row *rows = wd_tables_allocate(&result->tables, scenario->counts.count, sizeof *rows);
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        double after = result->counted_flows[i];
        rows[i] =
            (count_row){.class_index = count->class_index < 0 ? WD_NO_LABEL : count->class_index,
                        .held_out = held_out[i],
                        .count = count->count,
                        .weight = count->weight,
                        .before = before[i],
                        .after = after,
                        .geh_before = wd_geh(before[i], count->count, scenario->hours),
                        .geh_after = wd_geh(after, count->count, scenario->hours)};
    }
    WD_TRY(measure(result, rows, false, false, &estimation->used_before));
    WD_TRY(measure(result, rows, false, true, &estimation->used_after));
    WD_TRY(measure(result, rows, true, false, &estimation->held_out_before));
    WD_TRY(measure(result, rows, true, true, &estimation->held_out_after));
    return add_table(result, rows);
}
