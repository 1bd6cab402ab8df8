/* Resuming a batch: finds out whether a folder already holds the result that a run would give, so
 * that it need not be solved again. The stored summary must have the scenario's fingerprint and
 * have converged, and none of the files may be missing or cut short.
 *
 * The checks here give WD_ERROR_INPUT, without a message, for a result that cannot be reused. */
#include "model/settings.h"
#include "results/fingerprint.h"
#include "results/preconditions.h"
#include "results/result_files.h"
#include "results/routes_file.h"
#include "results/run_file.h"
#include "results/stored_warnings.h"
#include "support/files/folder.h"
#include "wardrop/batch.h"

unsigned wd_directory_holds(const char *path) {
    return (wd_has_file(path, WD_SUMMARY_FILE, -1) ? WD_STORED_RESULT : 0U) |
           (wd_has_file(path, WD_ROUTES_FILE, -1) ? WD_STORED_ROUTES : 0U) |
           (wd_has_file(path, WD_COMPARISON_FILE, -1) ? WD_STORED_COMPARISON : 0U) |
           (wd_has_file(path, WD_RANKING_FILE, -1) ? WD_STORED_RANKING : 0U);
}

/* links.csv must have a line for its header and for each link. The summary does not state its size,
 * and a spreadsheet may have saved only some of its rows. */
static wd_status check_links(const char *directory, size_t link_count) {
    wd_source source;
    wd_status status = wd_read_if_there(&source, directory, "links.csv");
    size_t lines = 0;
    for (const char *at = source.rest.start; at < source.rest.end; at++) {
        lines += *at == '\n';
    }
    wd_source_close(&source);
    return status == WD_OK && lines <= link_count ? WD_ERROR_INPUT : status;
}

/* Reading run.bin verifies its checksum, so that a later ranking will not fail on it. */
static wd_status check_run_file(const char *directory) {
    wd_stored_run run = {0};
    wd_status status = wd_read_run_file(&run, directory, NULL);
    wd_stored_run_release(&run);
    return status;
}

/* Checks the files that every run has, and that each one that the summary lists has its stated
 * size. */
static wd_status check_files(const json_t *summary, const wd_scenario *scenario,
                             const char *directory, unsigned flags) {
    bool present = wd_has_file(directory, "convergence.csv", -1) &&
                   ((flags & WD_WRITE_NO_REPORT) || wd_has_file(directory, WD_PAGE_FILE, -1));
    json_t *listed = json_object_get(summary, "further_files");
    present &= !(flags & WD_WRITE_GEOPACKAGE) || json_object_get(listed, WD_GEOPACKAGE_FILE);
    for (void *member = json_object_iter(listed); present && member;
         member = json_object_iter_next(listed, member)) {
        present = wd_has_file(directory, json_object_iter_key(member),
                              json_number_value(json_object_iter_value(member)));
    }
    if (!present) {
        return WD_ERROR_INPUT;
    }
    WD_TRY(check_links(directory, scenario->network->links.count));
    if (wd_stores_comparison(scenario->settings)) {
        WD_TRY(check_run_file(directory));
    }
    return WD_OK;
}

static bool has_text(const json_t *summary, const char *key, const char *text) {
    const char *stored = json_string_value(json_object_get(summary, key));
    return stored && strcmp(stored, text) == 0;
}

/* Gives the warnings of the stored solve again. They follow those of reading, which the scenario
 * has just given itself. */
static wd_status repeat_solver_warnings(const json_t *summary, const wd_scenario *scenario,
                                        wd_log *log) {
    wd_ids of_reading = {0};
    wd_status status = wd_scenario_gather_warnings(scenario, &of_reading);
    size_t first = (size_t)wd_ids_count(&of_reading);
    wd_ids_release(&of_reading);
    WD_TRY(status);
    const char *path = scenario->files.count > 0 ? scenario->files.items[0].path : "";
    size_t length = strlen(path);
    for (size_t i = first; wd_stored_warning(summary, i); i++) {
        const char *text = wd_stored_warning(summary, i);
        bool has_path = strncmp(text, path, length) == 0 && strncmp(text + length, ": ", 2) == 0;
        wd_warn(log, (wd_place){*path ? path : NULL, 0}, "as when it was solved: %s",
                has_path ? text + length + 2 : text);
    }
    return WD_OK;
}

wd_status wd_scenario_find_result(const wd_scenario *scenario, const char *directory,
                                  unsigned flags, char **json, wd_log *log) {
    *json = NULL;
    wd_settings settings = *scenario->settings;
    WD_TRY(
        wd_check_flags(flags, WD_WRITE_NO_REPORT | WD_WRITE_GEOPACKAGE | WD_FIND_COLD_ONLY, log));
    WD_TRY(wd_scenario_check_sound(scenario, log));
    WD_TRY(wd_settings_resolve(&settings, scenario->network, log));
    if (!wd_scenario_is_unedited(scenario)) {
        return WD_OK; /* a fingerprint covers files, and not edits made in memory */
    }
    char fingerprint[WD_SHA256_TEXT_SIZE];
    wd_fingerprint(scenario, &settings, fingerprint);
    json_t *summary = NULL;
    wd_folder_lock lock = wd_lock_folder_for_reading(directory);
    wd_status status = wd_load_summary(directory, WD_SUMMARY_FILE, &summary, json);
    bool up_to_date =
        has_text(summary, "fingerprint", fingerprint) && has_text(summary, "status", "converged") &&
        !((flags & WD_FIND_COLD_ONLY) && json_is_true(json_object_get(summary, "warm_started")));
    if (status == WD_OK) {
        status = up_to_date ? check_files(summary, scenario, directory, flags) : WD_ERROR_INPUT;
    }
    wd_unlock_folder(&lock);
    if (status == WD_OK) {
        status = repeat_solver_warnings(summary, scenario, log);
    }
    json_decref(summary);
    if (status != WD_OK) {
        free(*json);
        *json = NULL;
    }
    return wd_conclude(log, status == WD_ERROR_INPUT ? WD_OK : status);
}
