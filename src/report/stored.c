#include "report/stored.h"

#include <sys/stat.h>

#include "analysis/record.h"
#include "assign/settings.h"
#include "report/fingerprint.h"
#include "report/page.h"
#include "wardrop/batch.h"

wd_status wd_load_summary(const char *directory, const char *name, json_t **summary) {
    char *path = wd_join_path(directory, name);
    struct stat facts;
    *summary = path && stat(path, &facts) == 0 && S_ISREG(facts.st_mode)
                   ? json_load_file(path, JSON_DECODE_INT_AS_REAL, NULL)
                   : NULL;
    if (!json_object_get(*summary, "format_version")) {
        json_decref(*summary);
        *summary = NULL;
    }
    wd_status status = path ? WD_OK : WD_ERROR_MEMORY;
    free(path);
    return status;
}

/* A negative size fits any file that is not empty. */
static bool has_file(const char *directory, const char *name, double size) {
    char *path = wd_join_path(directory, name);
    struct stat facts;
    bool found = path && stat(path, &facts) == 0 &&
                 (size < 0 ? facts.st_size > 0 : (double)facts.st_size == size);
    free(path);
    return found;
}

/* A spreadsheet may have saved some of the rows. */
static bool has_all_links(const char *directory, size_t link_count) {
    wd_bundle bundle = {0};
    size_t lines = 0;
    if (wd_bundle_load(&bundle, "", directory, "links.csv", NULL) == WD_OK && bundle.count > 0) {
        for (const char *at = bundle.items[0].content.start; at < bundle.items[0].content.end;
             at++) {
            lines += *at == '\n';
        }
    }
    wd_bundle_release(&bundle);
    return lines > link_count;
}

static bool has_sound_record(const char *directory) {
    wd_record record = {0};
    bool sound = wd_record_read(&record, directory, NULL) == WD_OK;
    wd_record_release(&record);
    return sound;
}

static bool is_whole(const json_t *summary, const wd_scenario *scenario, const char *directory,
                     unsigned flags) {
    bool whole = has_all_links(directory, scenario->network->links.count) &&
                 (!scenario->settings->keep_state || has_sound_record(directory)) &&
                 has_file(directory, "convergence.csv", -1) &&
                 ((flags & WD_WRITE_NO_REPORT) || has_file(directory, WD_PAGE_FILE, -1));
    json_t *listed = json_object_get(summary, "further_files");
    for (void *member = json_object_iter(listed); whole && member;
         member = json_object_iter_next(listed, member)) {
        whole = has_file(directory, json_object_iter_key(member),
                         json_number_value(json_object_iter_value(member)));
    }
    return whole;
}

static bool says(const json_t *summary, const char *key, const char *text) {
    const char *stored = json_string_value(json_object_get(summary, key));
    return stored && strcmp(stored, text) == 0;
}

static wd_status copy_summary(const char *directory, char **json, wd_log *log) {
    wd_bundle bundle = {0};
    wd_status status = wd_bundle_load(&bundle, "", directory, "summary.json", log);
    if (status == WD_OK && bundle.count > 0) {
        *json = strndup(bundle.items[0].content.start, wd_slice_length(bundle.items[0].content));
        status = *json ? WD_OK : WD_ERROR_MEMORY;
    }
    wd_bundle_release(&bundle);
    return status;
}

wd_status wd_scenario_find_result(const wd_scenario *scenario, const char *directory,
                                  unsigned flags, char **json, wd_log *log) {
    *json = NULL;
    wd_settings settings = *scenario->settings;
    WD_TRY(wd_settings_resolve(&settings, scenario->network, log));
    char fingerprint[WD_SHA256_TEXT_SIZE];
    wd_fingerprint(scenario, &settings, fingerprint);
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, "summary.json", &summary);
    bool fits =
        says(summary, "fingerprint", fingerprint) && says(summary, "status", "converged") &&
        !((flags & WD_FIND_COLD_ONLY) && json_is_true(json_object_get(summary, "warm_started"))) &&
        is_whole(summary, scenario, directory, flags);
    json_decref(summary);
    return wd_conclude(log, fits ? copy_summary(directory, json, log) : status);
}
