#include "report/stored.h"

#include <limits.h>
#include <sys/stat.h>

#include "analysis/record.h"
#include "model/settings.h"
#include "report/fingerprint.h"
#include "report/guards.h"
#include "report/page.h"
#include "wardrop/batch.h"

/* False unless the directory has a plain file of that name, and of that size. A negative size fits
 * any file that is not empty. */
static bool locate(const char *directory, const char *name, double size, char path[PATH_MAX]) {
    struct stat facts;
    return snprintf(path, PATH_MAX, "%s/%s", *directory ? directory : ".", name) < PATH_MAX &&
           stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
           (size < 0 ? facts.st_size > 0 : (double)facts.st_size == size);
}

static bool has_file(const char *directory, const char *name, double size) {
    char path[PATH_MAX];
    return locate(directory, name, size, path);
}

unsigned wd_directory_holds(const char *path) {
    return (has_file(path, "summary.json", -1) ? WD_STORED_RESULT : 0U) |
           (has_file(path, WD_ROUTES_FILE, -1) ? WD_STORED_ROUTES : 0U) |
           (has_file(path, "comparison.json", -1) ? WD_STORED_COMPARISON : 0U) |
           (has_file(path, WD_RANKING_FILE, -1) ? WD_STORED_RANKING : 0U);
}

/* A file that cannot be read counts as empty. Close the source either way. */
static wd_status read_if_there(wd_source *source, const char *directory, const char *name) {
    char path[PATH_MAX];
    *source = (wd_source){0};
    wd_status status =
        locate(directory, name, -1, path) ? wd_source_open(source, path, NULL) : WD_ERROR_INPUT;
    source->place.path = NULL;
    source->rest = status == WD_OK ? source->rest : wd_slice_of("");
    return status == WD_ERROR_MEMORY ? status : WD_OK;
}

wd_status wd_load_summary(const char *directory, const char *name, json_t **summary, char **text) {
    wd_source source;
    *summary = NULL;
    wd_status status = read_if_there(&source, directory, name);
    status = status == WD_OK ? wd_parse_json(source.rest, JSON_DECODE_INT_AS_REAL, summary, NULL)
                             : status;
    if (!json_object_get(*summary, "format_version")) {
        json_decref(*summary);
        *summary = NULL;
    } else if (text && !(*text = strndup(source.rest.start, wd_slice_length(source.rest)))) {
        status = WD_ERROR_MEMORY;
    }
    wd_source_close(&source);
    return status;
}

/* These give WD_ERROR_INPUT for a file that will not do. A spreadsheet may have saved some of the
 * rows. */
static wd_status check_links(const char *directory, size_t link_count) {
    wd_source source;
    wd_status status = read_if_there(&source, directory, "links.csv");
    size_t lines = 0;
    for (const char *at = source.rest.start; at < source.rest.end; at++) {
        lines += *at == '\n';
    }
    wd_source_close(&source);
    return status == WD_OK && lines <= link_count ? WD_ERROR_INPUT : status;
}

static wd_status check_record(const char *directory) {
    wd_record record = {0};
    wd_status status = wd_record_read(&record, directory, NULL);
    wd_record_release(&record);
    return status;
}

static wd_status check_whole(const json_t *summary, const wd_scenario *scenario,
                             const char *directory, unsigned flags) {
    bool whole = has_file(directory, "convergence.csv", -1) &&
                 ((flags & WD_WRITE_NO_REPORT) || has_file(directory, WD_PAGE_FILE, -1));
    json_t *listed = json_object_get(summary, "further_files");
    for (void *member = json_object_iter(listed); whole && member;
         member = json_object_iter_next(listed, member)) {
        whole = has_file(directory, json_object_iter_key(member),
                         json_number_value(json_object_iter_value(member)));
    }
    WD_TRY(whole ? check_links(directory, scenario->network->links.count) : WD_ERROR_INPUT);
    return scenario->settings->keep_state ? check_record(directory) : WD_OK;
}

static bool says(const json_t *summary, const char *key, const char *text) {
    const char *stored = json_string_value(json_object_get(summary, key));
    return stored && strcmp(stored, text) == 0;
}

wd_status wd_scenario_find_result(const wd_scenario *scenario, const char *directory,
                                  unsigned flags, char **json, wd_log *log) {
    *json = NULL;
    wd_settings settings = *scenario->settings;
    WD_TRY(wd_check_flags(flags, WD_WRITE_NO_REPORT | WD_FIND_COLD_ONLY, log));
    WD_TRY(wd_scenario_check_sound(scenario, log));
    WD_TRY(wd_settings_resolve(&settings, scenario->network, log));
    if (!wd_scenario_is_as_filed(scenario)) {
        return WD_OK;
    }
    char fingerprint[WD_SHA256_TEXT_SIZE];
    wd_fingerprint(scenario, &settings, fingerprint);
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, "summary.json", &summary, json);
    bool fits =
        says(summary, "fingerprint", fingerprint) && says(summary, "status", "converged") &&
        !((flags & WD_FIND_COLD_ONLY) && json_is_true(json_object_get(summary, "warm_started")));
    if (status == WD_OK) {
        status = fits ? check_whole(summary, scenario, directory, flags) : WD_ERROR_INPUT;
    }
    json_decref(summary);
    if (status != WD_OK) {
        free(*json);
        *json = NULL;
    }
    return wd_conclude(log, status == WD_ERROR_INPUT ? WD_OK : status);
}
