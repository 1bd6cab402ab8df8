/* Makes a result that has only the solution and the OD costs. The run takes its behaviour from that
 * result's summary, as a stored one does, so that the two cannot differ. */
#include "results/run_in_memory.h"

#include "analysis/answers.h"
#include "results/run_file.h"
#include "results/stored_behaviour.h"
#include "results/summary_json.h"
#include "support/files/output.h"

/* The storage has the figures of all columns and room for one more, and then their origins. */
static wd_status copy_columns(const wd_result *result, wd_stored_run *run) {
    const wd_od_costs *od_costs = result->od_costs;
    size_t zone_count = od_costs->zone_count;
    size_t column_count = od_costs->class_count * zone_count;
    size_t room = wd_od_costs_count(od_costs) + zone_count;
    size_t origin_room = od_costs->has_all_costs ? zone_count : room;
    WD_TRY(wd_ids_add_all(&run->zones, &result->zones));
    WD_TRY(zone_count > 0 ? wd_ids_add_all(&run->classes, &result->class_names) : WD_OK);
    void *storage =
        wd_allocate(1, room * sizeof(wd_stored_od_pair) + origin_room * sizeof(int32_t));
    run->storage = storage;
    if (!storage || !WD_RESERVE(run->columns, column_count)) {
        return WD_ERROR_MEMORY;
    }
    wd_stored_od_pair *od_pairs = storage;
    int32_t *origins = (void *)(od_pairs + room);
    for (size_t i = 0; i < column_count; i++) {
        wd_stored_column column =
            wd_od_costs_read(od_costs, i / zone_count, i % zone_count, od_pairs, origins);
        run->columns.items[run->columns.count++] = column;
        od_pairs += column.count;
        origins += column.origins ? column.count : 0;
    }
    return WD_OK;
}

static wd_status copy_behaviour(const wd_result *result, wd_stored_run *run) {
    char *text = NULL;
    json_t *summary = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(
        wd_print_to_text(wd_print_summary_json, &(wd_summary_content){.result = result}, &text));
    WD_TRY_OR_CLEAN_UP(wd_parse_json(wd_slice_of(text), JSON_DECODE_INT_AS_REAL, &summary, NULL));
    status = wd_take_stored_behaviour(run, summary);
cleanup:
    json_decref(summary);
    free(text);
    return status;
}

wd_status wd_run_in_memory(wd_workspace *workspace, bool of_trips_only, wd_stored_run *run,
                           wd_log *log) {
    wd_result *result = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(
        wd_result_create(workspace->scenario, NULL, NULL, &workspace->settings, &result, log));
    wd_solution_release(&result->solution);
    WD_TRY_OR_CLEAN_UP(wd_solution_copy(&result->solution, &workspace->solution));
    WD_TRY_OR_CLEAN_UP(wd_answer_od_costs_alone(result, workspace, of_trips_only));
    run->totals = wd_totals_to_store(result);
    WD_TRY_OR_CLEAN_UP(copy_columns(result, run));
    status = copy_behaviour(result, run);
cleanup:
    wd_result_destroy(result);
    return status;
}
