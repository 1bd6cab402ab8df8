/* The search for the tolls and capacities of <decide>: its stages, and the result that it ends in.
 */
#include "formats/xml/printing.h"
#include "optimise/decision_bound.h"
#include "optimise/decision_checks.h"
#include "optimise/first_best.h"
#include "optimise/multistart.h"
#include "optimise/searches.h"
#include "support/files/memory_stream.h"

typedef struct {
    int32_t link;
    int32_t kind;
    double value;
    double min;
    double max; /* NaN if there is none */
    double cost;
} decision_row;

/* `point` is scratch. */
static wd_status find_best(wd_decision_space *space, double *point) {
    double objective = NAN;
    if (!wd_search_stopped(space->search)) {
        WD_TRY(wd_decision_space_evaluate(space, space->best, &objective));
    }
    if (wd_search_stopped(space->search)) {
        return WD_OK;
    }
    if (isnan(objective)) {
        return WD_FAIL(space->log, WD_ERROR_SOLVER, WD_NOWHERE,
                       "the equilibrium does not converge far enough to compare tolls or "
                       "capacities; see how far `wardrop run` gets");
    }
    WD_TRY(wd_bound_decisions(space, point));
    WD_TRY(wd_search_note_step(space->search, space->best_objective, space->lower_bound));
    if (wd_search_stopped(space->search)) {
        return WD_OK;
    }
    if (space->search->scenario->decisions.settings.least_revenue) {
        return wd_choose_least_revenue(space, point);
    }
    if (!wd_decision_space_is_settled(space)) {
        WD_TRY(wd_try_first_best_tolls(space, point));
    }
    return wd_descend_from_many_starts(space);
}

/* Prints a <set> for each link that the best point changes. */
static wd_status print_edits(const wd_decision_space *space, wd_letters *edits) {
    const wd_network *network = space->search->scenario->network;
    FILE *stream = wd_memory_stream_open(edits);
    if (!stream) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < space->decision_count; i++) {
        const wd_decision *decision = &space->decisions[i];
        size_t link = (size_t)decision->link;
        double value = wd_decision_link_value(space, decision, space->best[space->variable_of[i]]);
        if (value != wd_network_link_value(network, link, wd_decision_property(decision))) {
            fputs("  <set", stream);
            wd_xml_print_text(stream, "link", wd_network_link_id(network, link));
            fputs(" both-ways=\"false\"", stream);
            wd_xml_print_number(stream, wd_decision_name(decision->kind), value, NAN);
            fputs("/>\n", stream);
        }
    }
    return wd_memory_stream_close(stream, edits);
}

static wd_status add_table(const wd_decision_space *space, wd_result *result) {
    const char *const names[] = {wd_decision_name(WD_DECIDE_TOLL),
                                 wd_decision_name(WD_DECIDE_CAPACITY)};
    wd_ids *kinds = wd_tables_new_labels(&result->tables, names, WD_COUNT(names));
    decision_row *rows = wd_tables_allocate(&result->tables, space->decision_count, sizeof *rows);
    if (!kinds || !rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < space->decision_count; i++) {
        const wd_decision *decision = &space->decisions[i];
        double value = space->best[space->variable_of[i]];
        rows[i] = (decision_row){decision->link,
                                 (int32_t)decision->kind,
                                 value,
                                 decision->min,
                                 isinf(decision->max) ? NAN : decision->max,
                                 wd_decision_cost(decision, value)};
    }
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("link_id", &result->network->link_ids, rows, decision_row, link),
        WD_TEXT_FIELD("what", kinds, rows, decision_row, kind),
        WD_REAL_FIELD("value", rows, decision_row, value),
        WD_REAL_FIELD("min", rows, decision_row, min),
        WD_REAL_FIELD("max", rows, decision_row, max),
        WD_REAL_FIELD("cost", rows, decision_row, cost)};
    return wd_tables_add_table(&result->tables, "decisions", space->decision_count, columns,
                               WD_COUNT(columns), NULL);
}

/* The result's own solve may be rough, so a proof needs the search's objective to meet the bound
 * too. Rounding must not leave the bound above the objective. */
static wd_status add_record(const wd_decision_space *space, wd_result *result) {
    result->optimisation = wd_tables_allocate(&result->tables, 1, sizeof *result->optimisation);
    if (!result->optimisation) {
        return WD_ERROR_MEMORY;
    }
    double cost = wd_decision_space_cost(space, space->best);
    double objective = result->solution.summary.total_time + cost;
    bool is_rounding =
        space->lower_bound > objective && space->lower_bound <= objective * (1 + 1e-12);
    *result->optimisation = (wd_optimisation){
        .objective = objective,
        .objective_before = space->objective_before,
        .lower_bound = is_rounding ? objective : space->lower_bound,
        .proved = wd_meets_bound(space, fmax(objective, space->best_objective), WD_PROOF_TOLERANCE),
        .cost = cost,
        .budget = NAN};
    return WD_OK;
}

wd_status wd_search_decisions(wd_search *search, wd_result **result, wd_log *log) {
    WD_TRY(wd_check_decisions(search, log));
    wd_decision_space space;
    wd_letters edits = {0};
    double *point = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_decision_space_create(&space, search, log));
    point = WD_NEW(double, space.size);
    WD_TRY_OR_CLEAN_UP(point ? find_best(&space, point) : WD_ERROR_MEMORY);
    if (search->scenario->decisions.settings.least_revenue &&
        search->outcome != WD_OUTCOME_CONVERGED) {
        wd_warn(log, WD_NOWHERE,
                "the search was stopped, so these are not the tolls of least revenue");
    }
    WD_TRY_OR_CLEAN_UP(print_edits(&space, &edits));
    const wd_decided decided = {.edits = edits.items,
                                .default_gap = space.workspace->scenario->settings->gap};
    wd_workspace_destroy(space.workspace); /* the last solve needs its memory */
    space.workspace = NULL;
    WD_TRY_OR_CLEAN_UP(wd_search_finish(search, decided, result, log));
    WD_TRY_OR_CLEAN_UP(add_table(&space, *result));
    status = add_record(&space, *result);
cleanup:
    wd_decision_space_release(&space);
    free(edits.items);
    free(point);
    return status;
}
