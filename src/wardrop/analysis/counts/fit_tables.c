/* How well the flows fit observed counts: for each count, for each screenline, and overall. */
#include <math.h>

#include "analysis/answers.h"

/* Counts seem to hold both directions if there are enough to tell, and taking them so leaves under
 * this share of their squared error: it halves the RMSE. */
static const size_t FEWEST_TELLING_COUNTS = 3;
static const double FAR_BETTER = 0.25;

/* A row of count_fit, or of screenline_fit, which has no link and no class. */
typedef struct {
    int32_t link;
    int32_t opposite;    /* WD_NO_LABEL unless it was counted too */
    int32_t class_index; /* WD_NO_LABEL for all classes */
    double count;
    double model;
    double geh;
} fit_row;

/* Returns the model's flow in vehicles on a link, of the classes that a count holds. */
static double flow_on(const wd_result *result, const wd_count *count, int32_t link) {
    double vehicles = 0;
    for (size_t i = 0; i < result->scenario->classes.count; i++) {
        if (count->class_index < 0 || (size_t)count->class_index == i) {
            vehicles += wd_result_class_flow(result, i, (size_t)link);
        }
    }
    return vehicles;
}

static bool holds_two_links(const wd_count *count) {
    return count->ways == WD_COUNTED_BOTH_WAYS && count->opposite >= 0;
}

/* Returns the model's flow that a count is compared with. */
static double modelled(const wd_result *result, const wd_count *count) {
    return flow_on(result, count, count->link) +
           (holds_two_links(count) ? flow_on(result, count, count->opposite) : 0);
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

/* Sets each count beside the model's flow, for the overall fit and for that of each group. */
static wd_status compare_counts(wd_result *result) {
    const wd_scenario *scenario = result->scenario;
    wd_grouped_links *links = &result->grouped_links;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        double model = modelled(result, count);
        const wd_compared_count compared = {count->link, count->count, model,
                                            wd_geh(model, count->count, scenario->hours)};
        if (!WD_PUSH(links->counts, compared)) {
            return WD_ERROR_MEMORY;
        }
    }
    result->count_fit = wd_measure_fit(links->counts.items, links->counts.count);
    return WD_OK;
}

/* Adds a table of the key columns, followed by the rows' figures, and sets *added to it. */
static wd_status add_fit_table(wd_result *result, const char *name, fit_row *rows, size_t row_count,
                               const wd_column_view *keys, size_t key_count,
                               wd_table_view **added) {
    for (size_t i = 0; i < row_count; i++) {
        rows[i].geh = wd_geh(rows[i].model, rows[i].count, result->scenario->hours);
    }
    const wd_column_view figures[] = {WD_REAL_FIELD("count", rows, fit_row, count),
                                      WD_REAL_FIELD("model", rows, fit_row, model),
                                      WD_REAL_FIELD("geh", rows, fit_row, geh)};
    WD_TRY(wd_tables_add_table(&result->tables, name, row_count, keys, key_count, added));
    for (size_t i = 0; i < WD_COUNT(figures); i++) {
        WD_TRY(wd_tables_add_column(&result->tables, *added, figures[i], NULL));
    }
    return WD_OK;
}

/* Adds the table of screenlines, each with the sums of its counts and of their model flows. */
static wd_status add_screenlines(wd_result *result) {
    const wd_scenario *scenario = result->scenario;
    size_t line_count = (size_t)wd_ids_count(&scenario->screenlines);
    fit_row *rows = wd_tables_allocate(&result->tables, line_count, sizeof *rows);
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        if (count->screenline >= 0) {
            rows[count->screenline].count += count->count;
            rows[count->screenline].model += modelled(result, count);
        }
    }
    const wd_column_view key =
        wd_text_column("screenline", &scenario->screenlines, wd_row_as_code, NULL, 0);
    wd_table_view *table = NULL;
    return add_fit_table(result, "screenline_fit", rows, line_count, &key, 1, &table);
}

wd_status wd_answer_counts(wd_result *result, wd_log *log) {
    const wd_scenario *scenario = result->scenario;
    bool any_two_way = false;
    WD_TRY(compare_counts(result));
    warn_if_two_way(result, log);
    fit_row *rows = wd_tables_allocate(&result->tables, scenario->counts.count, sizeof *rows);
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        any_two_way |= holds_two_links(count);
        rows[i] =
            (fit_row){.link = count->link,
                      .opposite = holds_two_links(count) ? count->opposite : WD_NO_LABEL,
                      .class_index = count->class_index < 0 ? WD_NO_LABEL : count->class_index,
                      .count = count->count,
                      .model = modelled(result, count)};
    }
    const wd_column_view keys[] = {
        WD_TEXT_FIELD("link_id", &result->network->link_ids, rows, fit_row, link),
        WD_TEXT_FIELD("class", &result->class_names, rows, fit_row, class_index)};
    wd_table_view *table = NULL;
    WD_TRY(add_fit_table(result, "count_fit", rows, scenario->counts.count, keys, WD_COUNT(keys),
                         &table));
    if (any_two_way) {
        const wd_column_view opposites =
            WD_TEXT_FIELD("opposite_link_id", &result->network->link_ids, rows, fit_row, opposite);
        WD_TRY(wd_tables_add_column(&result->tables, table, opposites, NULL));
    }
    if (wd_ids_count(&scenario->screenlines) > 0) {
        WD_TRY(add_screenlines(result));
    }
    return WD_OK;
}
