/* The files that every run or comparison has are known here by their names. Those that only some
 * runs have are listed in the run's summary, with their sizes. */
#include "support/files/earlier.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

/* Gives the path of a directory's file, and returns what wd_has_file does. */
static bool locate(const char *directory, const char *name, double size, char path[PATH_MAX]) {
    struct stat facts;
    return snprintf(path, PATH_MAX, "%s/%s", *directory ? directory : ".", name) < PATH_MAX &&
           stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
           (size < 0 ? facts.st_size > 0 : (double)facts.st_size == size);
}

bool wd_has_file(const char *directory, const char *name, double size) {
    char path[PATH_MAX];
    return locate(directory, name, size, path);
}

wd_status wd_read_if_there(wd_source *source, const char *directory, const char *name) {
    char path[PATH_MAX];
    *source = (wd_source){0};
    wd_status status =
        locate(directory, name, -1, path) ? wd_source_open(source, path, NULL) : WD_ERROR_INPUT;
    source->place.path = NULL;
    if (status != WD_OK) {
        source->rest = wd_slice_of("");
    }
    return status == WD_ERROR_MEMORY ? status : WD_OK;
}

wd_status wd_load_summary(const char *directory, const char *name, json_t **summary, char **text) {
    wd_source source;
    wd_status status = WD_OK;
    *summary = NULL;
    WD_TRY_OR_CLEAN_UP(wd_read_if_there(&source, directory, name));
    WD_TRY_OR_CLEAN_UP(wd_parse_json(source.rest, JSON_DECODE_INT_AS_REAL, summary, NULL));
    if (!json_object_get(*summary, "format_version")) {
        json_decref(*summary);
        *summary = NULL;
    } else if (text && !(*text = strndup(source.rest.start, wd_slice_length(source.rest)))) {
        status = WD_ERROR_MEMORY;
    }
cleanup:
    wd_source_close(&source);
    return status;
}

wd_status wd_file_list_push(wd_file_list *files, const char *name, size_t size) {
    char *copy = WD_RESERVE(*files, 1) ? strdup(name) : NULL;
    if (!copy) {
        return WD_ERROR_MEMORY;
    }
    files->items[files->count++] = (wd_listed_file){copy, size};
    return WD_OK;
}

wd_status wd_file_list_add(wd_file_list *files, const char *directory, const char *name,
                           double size) {
    char path[PATH_MAX];
    struct stat facts;
    if (snprintf(path, sizeof path, "%s/%s", directory, name) >= PATH_MAX ||
        lstat(path, &facts) != 0 || !S_ISREG(facts.st_mode) ||
        (size >= 0 && (double)facts.st_size != size)) {
        return WD_OK;
    }
    return wd_file_list_push(files, name, (size_t)facts.st_size);
}

void wd_file_list_release(wd_file_list *files) {
    for (size_t i = 0; i < files->count; i++) {
        free(files->items[i].name);
    }
    free(files->items);
}

/* Lists those of the files that exist. The names end in NULL. */
static wd_status add_named(wd_file_list *files, const char *directory, const char *const *names) {
    for (; *names; names++) {
        WD_TRY(wd_file_list_add(files, directory, *names, -1));
    }
    return WD_OK;
}

/* Lists the files that still have the size which a summary states. `sizes` is its object of names
 * and sizes, or NULL. A name with a slash could lead out of the folder, and is ignored. */
static wd_status add_sized(wd_file_list *files, const char *directory, json_t *sizes) {
    for (void *member = json_object_iter(sizes); member;
         member = json_object_iter_next(sizes, member)) {
        const char *name = json_object_iter_key(member);
        if (!strchr(name, '/')) {
            WD_TRY(wd_file_list_add(files, directory, name,
                                    json_number_value(json_object_iter_value(member))));
        }
    }
    return WD_OK;
}

/* Lists the files of a run, a baseline or a problem of fwsolve. `summary` may be NULL. */
static wd_status add_run(wd_file_list *files, const char *directory, const json_t *summary) {
    static const char *const ALWAYS[] = {WD_SUMMARY_FILE, WD_PAGE_FILE, "links.csv",
                                         "convergence.csv", NULL};
    static const char *const MAP[] = {"links.geojson", "nodes.csv", "shapes.csv", NULL};
    if (json_object_get(summary, "problem")) { /* only fwsolve's summary has this key */
        WD_TRY(wd_file_list_add(files, directory, WD_SUMMARY_FILE, -1));
        return add_sized(files, directory, json_object_get(summary, "files"));
    }
    json_t *further_files = json_object_get(summary, "further_files");
    if (!further_files) {
        return WD_OK;
    }
    WD_TRY(add_named(files, directory, ALWAYS));
    if (wd_has_file(directory, MAP[0], -1)) { /* without it, a nodes.csv is the user's */
        WD_TRY(add_named(files, directory, MAP));
    }
    return add_sized(files, directory, further_files);
}

/* Lists the files of a comparison. `summary` may be NULL. */
static wd_status add_comparison(wd_file_list *files, const char *directory, const json_t *summary) {
    static const char *const NAMES[] = {WD_COMPARISON_FILE,
                                        WD_PAGE_FILE,
                                        "link_changes.csv",
                                        "group_changes.csv",
                                        "class_benefits.csv",
                                        "zone_benefits.csv",
                                        "run-before/summary.json",
                                        "run-before/convergence.csv",
                                        "run-before/residuals.csv",
                                        "run-before/nodes.csv",
                                        "run-before/shapes.csv",
                                        "run-after/summary.json",
                                        "run-after/convergence.csv",
                                        "run-after/residuals.csv",
                                        "run-after/nodes.csv",
                                        "run-after/shapes.csv",
                                        NULL};
    if (!json_object_get(summary, "user_benefit_hours")) {
        return WD_OK;
    }
    return add_named(files, directory, NAMES);
}

wd_status wd_list_earlier_results(wd_file_list *files, const char *directory) {
    json_t *run = NULL;
    json_t *comparison = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_load_summary(directory, WD_SUMMARY_FILE, &run, NULL));
    WD_TRY_OR_CLEAN_UP(wd_load_summary(directory, WD_COMPARISON_FILE, &comparison, NULL));
    WD_TRY_OR_CLEAN_UP(add_comparison(files, directory, comparison));
    status = add_run(files, directory, run);
cleanup:
    json_decref(run);
    json_decref(comparison);
    return status;
}

/* The name is a common one, so the header decides whether the file is a sweep's. */
static bool holds_ranking(const char *directory) {
    static const char HEADER[] = "rank,variant,status,";
    char path[PATH_MAX];
    char start[sizeof HEADER] = "";
    FILE *file = locate(directory, WD_RANKING_FILE, -1, path) ? fopen(path, "re") : NULL;
    if (!file) {
        return false;
    }
    bool found = fgets(start, sizeof start, file) && strcmp(start, HEADER) == 0;
    (void)fclose(file);
    return found;
}

wd_status wd_check_folder_kind(const char *directory, const char *summary, wd_log *log) {
    const wd_place place = {directory, 0};
    if (strcmp(summary, WD_SUMMARY_FILE) != 0 && wd_has_file(directory, WD_SUMMARY_FILE, -1)) {
        return WD_REFUSE(log, place, "it holds a run, %s; name another folder",
                         strcmp(summary, WD_COMPARISON_FILE) == 0
                             ? "whose report would be replaced"
                             : "which cannot share it with a ranking");
    }
    if (strcmp(summary, WD_RANKING_FILE) != 0 && holds_ranking(directory)) {
        return WD_REFUSE(log, place, "it holds the ranking of a sweep; name another folder");
    }
    return WD_OK;
}
