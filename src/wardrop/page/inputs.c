/* Collects the files that a report embeds. Those of earlier runs may have been edited or cut short,
 * so each is parsed once here. Otherwise a page could show part of a file as if it were all. */
#include "page/inputs.h"

#include <unistd.h>

#include "support/files/paths.h"
#include "support/text/table.h"

enum {
    NEWEST_FORMAT = 1 /* the highest format_version that the page's script understands */
};

/* The files that a page shows of a run. The first are in the order of wd_run_part. */
static const char *const RUN_FILES[] = {
    WD_SUMMARY_FILE, "convergence.csv", "residuals.csv", "nodes.csv", "shapes.csv", "links.csv",
    /* of analyses */
    "count_fit.csv", "turn_fit.csv", "screenline_fit.csv", "count_conflicts.csv",
    "select_link_flows.csv", "groups.csv", "sensitivity.csv", "one_sided.csv", "baseline.csv",
    "trip_end_changes.csv",
    /* of searches */
    "search.csv", "estimation_counts.csv", "trip_lengths.csv", "decisions.csv", "projects.csv",
    "project_links.csv", "designs.csv"};

static const char *const COMPARISON_FILES[] = {WD_COMPARISON_FILE, "link_changes.csv",
                                               "group_changes.csv", "class_benefits.csv",
                                               "zone_benefits.csv"};

void wd_page_inputs_release(wd_page_inputs *inputs) {
    for (size_t i = 0; i < inputs->count; i++) {
        wd_source_close(&inputs->items[i].source);
    }
    free(inputs->items);
}

const wd_page_input *wd_page_inputs_find(const wd_page_inputs *inputs, const char *name) {
    for (size_t i = 0; i < inputs->count; i++) {
        if (strcmp(inputs->items[i].name, name) == 0) {
            return &inputs->items[i];
        }
    }
    return NULL;
}

/* Returns a new input with only a name, or NULL when memory runs out. */
static wd_page_input *add_input(wd_page_inputs *inputs, const char *prefix, const char *name) {
    wd_page_input input = {0};
    (void)snprintf(input.name, sizeof input.name, "%s%s", prefix, name);
    return WD_PUSH(*inputs, input) ? &inputs->items[inputs->count - 1] : NULL;
}

static bool is_among(const char *name, const char *const *names, size_t count) {
    bool found = false;
    for (size_t i = 0; i < count; i++) {
        found |= strcmp(names[i], name) == 0;
    }
    return found;
}

/* Whether a page embeds the file of this name, in whatever subfolder. */
static bool is_shown(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return is_among(name, RUN_FILES, WD_COUNT(RUN_FILES)) ||
           is_among(name, COMPARISON_FILES, WD_COUNT(COMPARISON_FILES));
}

wd_status wd_page_inputs_add_staged(wd_page_inputs *inputs, const wd_folder *folder) {
    for (size_t i = 0; i < folder->files.count; i++) {
        const wd_staged_file *file = &folder->files.items[i];
        if (!is_shown(file->name)) {
            continue;
        }
        if (!file->draft.path) {
            return WD_FAIL(folder->log, WD_ERROR_OUTPUT, ((wd_place){file->draft.target, 0}),
                           "the report needs this as a plain file; remove it, or give --no-report");
        }
        wd_page_input *input = add_input(inputs, "", file->name);
        if (!input) {
            return WD_ERROR_MEMORY;
        }
        input->draft = file->draft.path;
    }
    return WD_OK;
}

/* Refuses a summary that does not parse, or whose format is newer than this release. */
static wd_status check_json(const wd_source *file, wd_log *log) {
    json_t *root = NULL;
    WD_TRY(wd_parse_json(file->rest, JSON_DECODE_INT_AS_REAL, &root, NULL));
    double version = json_number_value(json_object_get(root, "format_version"));
    json_decref(root);
    if (version > NEWEST_FORMAT) {
        return WD_REFUSE(log, file->place, "its format is version %g, which needs a newer Wardrop",
                         version);
    }
    if (version < 1) {
        return WD_REFUSE(log, file->place, "it is damaged, or not Wardrop's; repeat the run");
    }
    return WD_OK;
}

static wd_status skip_row(void *state, const wd_table *table) {
    (void)state, (void)table;
    return WD_OK;
}

/* Refuses a table that is damaged or not in the form that Wardrop writes, which is all that the
 * page's script reads: commas, the header on the first line, and a line end after the last row. */
static wd_status check_table(const wd_source *file, wd_log *log) {
    wd_source source = {.place = file->place, .rest = file->rest};
    wd_table table;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_table_begin(&table, &source, log));
    WD_TRY_OR_CLEAN_UP(wd_table_read(&table, skip_row, NULL));
    if (table.dialect.separator != ',' || table.first_line != 1 || file->rest.end[-1] != '\n') {
        status = WD_REFUSE(log, file->place,
                           "it is cut short, or was saved in another form; repeat the run");
    }
cleanup:
    wd_table_release(&table);
    return status;
}

static wd_status load_and_check(wd_page_input *input, const char *path, wd_log *log) {
    WD_TRY(wd_source_open(&input->source, path, log));
    return (strstr(input->name, ".json") ? check_json : check_table)(&input->source, log);
}

wd_status wd_page_inputs_load(wd_page_inputs *inputs, const char *prefix, const char *directory,
                              const char *name, bool required, wd_log *log) {
    char *path = wd_join_path(directory, name);
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    if (access(path, F_OK) == 0) {
        wd_page_input *input = add_input(inputs, prefix, name);
        status = input ? load_and_check(input, path, log) : WD_ERROR_MEMORY;
    } else if (required) {
        status = WD_REFUSE(log, ((wd_place){directory, 0}),
                           "there is no %s in it; name a folder that -o wrote", name);
    }
    free(path);
    return status;
}

wd_status wd_page_inputs_load_run(wd_page_inputs *inputs, const char *prefix, const char *directory,
                                  wd_run_part last, bool required, wd_log *log) {
    WD_TRY(wd_check_folder_complete(directory, log));
    size_t count = last == WD_PART_ALL ? WD_COUNT(RUN_FILES) : (size_t)last + 1;
    for (size_t i = 0; i < count; i++) {
        bool essential = i == WD_PART_SUMMARY || i == WD_PART_CONVERGENCE || i == WD_PART_LINKS;
        WD_TRY(wd_page_inputs_load(inputs, prefix, directory, RUN_FILES[i], required && essential,
                                   log));
    }
    return WD_OK;
}

wd_status wd_page_inputs_load_other_run(wd_page_inputs *inputs, const char *prefix,
                                        const char *directory, wd_run_part last, bool required,
                                        wd_log *log) {
    wd_folder_lock lock = wd_lock_folder_for_reading(directory);
    wd_status status = wd_page_inputs_load_run(inputs, prefix, directory, last, required, log);
    wd_unlock_folder(&lock);
    return status;
}
