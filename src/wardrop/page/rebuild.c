/* `wardrop report`: makes a folder's report anew from the files that the folder holds. */
#include "page/page.h"
#include "results/daily_folder.h"
#include "results/stored_warnings.h"
#include "support/files/paths.h"
#include "wardrop/write.h"

static wd_status refuse_daily_result(const char *directory, wd_log *log) {
    bool is_daily = false;
    WD_TRY(wd_holds_daily_result(directory, &is_daily));
    return is_daily ? WD_REFUSE(
                          log, ((wd_place){directory, 0}),
                          "this is a daily result, which has no report; use the folder of a period")
                    : WD_OK;
}

/* Loads a comparison's tables, and the copies that it keeps of its two runs' files. Gives
 * those runs' warnings again. */
static wd_status load_comparison(wd_page_inputs *inputs, const char *directory, wd_log *log) {
    static const char *const PREFIXES[] = {"run-before/", "run-after/"};
    WD_TRY(wd_page_inputs_load(inputs, "", directory, "link_changes.csv", true, log));
    WD_TRY(wd_page_inputs_load(inputs, "", directory, "group_changes.csv", false, log));
    WD_TRY(wd_page_inputs_load(inputs, "", directory, "class_benefits.csv", false, log));
    WD_TRY(wd_page_inputs_load(inputs, "", directory, "zone_benefits.csv", false, log));
    char *sides[] = {wd_join_path(directory, "run-before"), wd_join_path(directory, "run-after")};
    wd_ids warnings[2] = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(sides[0] && sides[1] ? WD_OK : WD_ERROR_MEMORY);
    for (size_t i = 0; i < WD_COUNT(sides); i++) {
        WD_TRY_OR_CLEAN_UP(refuse_daily_result(sides[i], log));
        WD_TRY_OR_CLEAN_UP(
            wd_page_inputs_load_run(inputs, PREFIXES[i], sides[i], WD_PART_SHAPES, false, log));
        WD_TRY_OR_CLEAN_UP(wd_read_stored_warnings(sides[i], &warnings[i]));
    }
    wd_repeat_warnings_of_both(sides, warnings, log);
cleanup:
    for (size_t i = 0; i < WD_COUNT(sides); i++) {
        free(sides[i]);
        wd_ids_release(&warnings[i]);
    }
    return status;
}

/* Loads the files of a run or a baseline, and gives its warnings again. */
static wd_status load_run(wd_page_inputs *inputs, const char *directory, wd_log *log) {
    WD_TRY(wd_page_inputs_load_run(inputs, "", directory, WD_PART_ALL, true, log));
    wd_ids warnings = {0};
    wd_status status = wd_read_stored_warnings(directory, &warnings);
    wd_repeat_warnings(directory, &warnings, log);
    wd_ids_release(&warnings);
    return status;
}

/* Loads what the page shows of a folder, which holds a comparison or else a run or a baseline. */
static wd_status load_own_files(wd_page_inputs *inputs, const char *directory, wd_log *log) {
    WD_TRY(wd_page_inputs_load(inputs, "", directory, WD_COMPARISON_FILE, false, log));
    if (wd_page_inputs_find(inputs, WD_COMPARISON_FILE)) {
        return load_comparison(inputs, directory, log);
    }
    return load_run(inputs, directory, log);
}

/* The folder stays locked from reading to writing, or a run that came between would be left with
 * the report of the one before. */
wd_status wd_report_rebuild(const char *const *directories, size_t count, wd_log *log) {
    if (count == 0) {
        return WD_REFUSE(log, WD_NOWHERE, "a report needs a folder");
    }
    wd_page_inputs inputs = {0};
    wd_folder folder = {0};
    wd_status status = WD_OK;
    for (size_t i = 0; i < count; i++) {
        WD_TRY_OR_CLEAN_UP(refuse_daily_result(directories[i], log));
    }
    for (size_t i = 1; i < count; i++) {
        char prefix[32];
        (void)snprintf(prefix, sizeof prefix, "other-%zu/", i);
        WD_TRY_OR_CLEAN_UP(wd_page_inputs_load_other_run(&inputs, prefix, directories[i],
                                                         WD_PART_RESIDUALS, true, log));
    }
    WD_TRY_OR_CLEAN_UP(wd_folder_open_to_add(&folder, directories[0], log));
    WD_TRY_OR_CLEAN_UP(load_own_files(&inputs, directories[0], log));
    WD_TRY_OR_CLEAN_UP(wd_refuse_if_warned(log));
    WD_TRY_OR_CLEAN_UP(wd_stage_page(&folder, &inputs));
    status = wd_folder_commit(&folder);
cleanup:
    wd_folder_close(&folder);
    wd_page_inputs_release(&inputs);
    return wd_conclude(log, status);
}
