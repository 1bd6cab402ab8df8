/* The tables "sensitivity" and "one_sided", of the derivatives of total time. */
#include "analysis/answers.h"
#include "analysis/gradient.h"

/* Above this gap, many routes in use are still being emptied or filled. */
static const double LOOSE_GAP = 1e-7;

/* A linear solve that leaves more than this share of its right side gets a warning. */
static const double LOOSE_RESIDUAL = 1e-3;

static const struct {
    const char *name;
    wd_link_property property;
} DERIVATIVES[] = {{"per_capacity", WD_LINK_CAPACITY},
                   {"per_toll", WD_LINK_TOLL},
                   {"per_free_flow_time", WD_LINK_TIME}};

typedef struct {
    int32_t link;
    int32_t cause; /* the number of its bit */
} one_sided_row;

static wd_status add_derivatives(wd_result *result, wd_gradient *gradient, wd_log *log) {
    size_t count = result->network->links.count;
    wd_column_view columns[1 + WD_COUNT(DERIVATIVES)] = {
        wd_text_column("link_id", &result->network->link_ids, wd_row_as_code, NULL, 0)};
    for (size_t i = 0; i < WD_COUNT(DERIVATIVES); i++) {
        double *values = wd_tables_allocate(&result->tables, count, sizeof *values);
        if (!values) {
            return WD_ERROR_MEMORY;
        }
        WD_TRY(wd_gradient_get_link_values(gradient, DERIVATIVES[i].property, values, count, log));
        columns[1 + i] =
            wd_number_column(DERIVATIVES[i].name, WD_DATA_REAL, wd_real_field, values, 0);
        columns[1 + i].stride = sizeof *values;
        if (DERIVATIVES[i].property == WD_LINK_CAPACITY) {
            result->sensitivity.per_capacity = values;
        }
    }
    return wd_tables_add_table(&result->tables, "sensitivity", count, columns, WD_COUNT(columns),
                               NULL);
}

static wd_status add_one_sided(wd_result *result, wd_gradient *gradient, wd_log *log) {
    static const char *const CAUSES[] = {"tied_route", "toll_factors"};
    size_t link_count = result->network->links.count;
    unsigned *causes = wd_tables_allocate(&result->tables, link_count, sizeof *causes);
    one_sided_row *rows =
        wd_tables_allocate(&result->tables, link_count, WD_COUNT(CAUSES) * sizeof *rows);
    const wd_ids *labels = wd_tables_new_labels(&result->tables, CAUSES, WD_COUNT(CAUSES));
    if (!causes || !rows || !labels) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_gradient_get_one_sided(gradient, causes, link_count, log));
    size_t count = 0;
    for (size_t link = 0; link < link_count; link++) {
        for (size_t bit = 0; bit < WD_COUNT(CAUSES); bit++) {
            if (causes[link] >> bit & 1) {
                rows[count++] = (one_sided_row){(int32_t)link, (int32_t)bit};
            }
        }
        result->sensitivity.one_sided_links += causes[link] != 0;
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("link_id", &result->network->link_ids, rows, one_sided_row, link),
        WD_TEXT_FIELD("cause", labels, rows, one_sided_row, cause)};
    return wd_tables_add_table(&result->tables, "one_sided", count, columns, WD_COUNT(columns),
                               NULL);
}

wd_status wd_answer_sensitivity(wd_result *result, wd_workspace *workspace, wd_log *log) {
    wd_gradient *gradient = NULL;
    wd_status status = WD_OK;
    WD_TRY(wd_workspace_differentiate_total_time(workspace, &gradient, log));
    WD_TRY_OR_CLEAN_UP(add_derivatives(result, gradient, log));
    WD_TRY_OR_CLEAN_UP(add_one_sided(result, gradient, log));
    if (result->solution.summary.relative_gap > LOOSE_GAP) {
        wd_warn(log, WD_NOWHERE,
                "at a relative gap of %.2g the routes in use have not settled, so the "
                "sensitivities are rough; solve to 1e-8 or less",
                result->solution.summary.relative_gap);
    } else if (gradient->adjoint.residual > LOOSE_RESIDUAL) {
        wd_warn(log, WD_NOWHERE,
                "the sensitivities are rough, as their linear solve left a relative residual of "
                "%.2g; routes whose times hardly depend on flow can cause that",
                gradient->adjoint.residual);
    }
cleanup:
    wd_gradient_destroy(gradient);
    return status;
}
