#include "report/leftovers.h"

#include <sys/stat.h>
#include <unistd.h>

#include "text/number.h"
#include "text/output.h"

static bool is_replaced(const wd_result *result, const char *name) {
    bool found = false;
    for (size_t i = 0; i < result->attachments.count; i++) {
        found |= strcmp(result->attachments.items[i].name, name) == 0;
    }
    return found;
}

/* The line is one member of the summary's list, such as: "skims.csv": 1200, */
static wd_status take_member(wd_leftovers *leftovers, const wd_result *result,
                             const char *directory, wd_slice line) {
    wd_slice key = wd_slice_cut_word(&line);
    wd_slice digits = wd_slice_cut_word(&line);
    digits.end -= !wd_slice_is_empty(digits) && digits.end[-1] == ',';
    char name[64];
    double size = 0;
    size_t length = wd_slice_length(key);
    if (length < 4 || length > sizeof name || !wd_parse_number(digits, &size)) {
        return WD_OK;
    }
    (void)snprintf(name, sizeof name, "%.*s", (int)length - 3, key.start + 1);
    char *path = WD_RESERVE(*leftovers, 1) ? wd_join_path(directory, name) : NULL;
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    struct stat facts;
    if (!strchr(name, '/') && !is_replaced(result, name) && lstat(path, &facts) == 0 &&
        S_ISREG(facts.st_mode) && (double)facts.st_size == size) {
        leftovers->items[leftovers->count++] = path;
    } else {
        free(path);
    }
    return WD_OK;
}

static wd_status take_stale_map(wd_leftovers *leftovers, const wd_result *result,
                                const char *directory) {
    if (wd_network_has_positions(result->network)) {
        return WD_OK;
    }
    char *path = WD_RESERVE(*leftovers, 1) ? wd_join_path(directory, "links.geojson") : NULL;
    if (path && access(path, F_OK) == 0) {
        leftovers->items[leftovers->count++] = path;
        return WD_OK;
    }
    wd_status status = path ? WD_OK : WD_ERROR_MEMORY;
    free(path);
    return status;
}

wd_status wd_find_leftovers(wd_leftovers *leftovers, const wd_result *result,
                            const char *directory) {
    char *path = wd_join_path(directory, "summary.json");
    wd_status status = path ? WD_OK : WD_ERROR_MEMORY;
    wd_source summary = {0};
    struct stat facts;
    if (path && stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
        wd_source_open(&summary, path, NULL) == WD_OK) {
        status = take_stale_map(leftovers, result, directory);
        bool in_list = false;
        for (wd_slice line; status == WD_OK && wd_source_next_line(&summary, &line);) {
            in_list &= *line.start == '"';
            status = in_list ? take_member(leftovers, result, directory, line) : WD_OK;
            in_list |= wd_slice_equals(line, "\"further_files\": {");
        }
    }
    wd_source_close(&summary);
    free(path);
    return status;
}

void wd_finish_leftovers(wd_leftovers *leftovers, bool written, wd_log *log) {
    for (size_t i = 0; i < leftovers->count; i++) {
        if (written && unlink(leftovers->items[i]) != 0) {
            wd_warn(log, (wd_place){leftovers->items[i], 0},
                    "this is left from an earlier run, and cannot be removed");
        }
        free(leftovers->items[i]);
    }
    free(leftovers->items);
}
