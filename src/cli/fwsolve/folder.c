#include "cli/fwsolve/folder.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "text/source.h"

#define LIST_KEY "files"

enum {
    LONGEST_ENTRY = 64
};

const char *const CLI_RESULT_FILES[] = {"solution.csv",     CLI_SUMMARY_FILE,  "convergence.csv",
                                        "members.csv",      "users.csv",       "items.csv",
                                        "segmentation.pgm", "predictions.csv", NULL};

wd_status cli_folder_add(cli_folder *folder, wd_output output, const void *subject) {
    cli_file file = {.name = output.name};
    FILE *stream = open_memstream(&file.bytes, &file.size);
    if (!stream) {
        return WD_ERROR_MEMORY;
    }
    output.print(stream, subject);
    bool failed = ferror(stream) != 0;
    failed |= fclose(stream) != 0;
    folder->files[folder->count++] = file;
    return failed || !file.bytes ? WD_ERROR_MEMORY : WD_OK;
}

void cli_folder_release(cli_folder *folder) {
    for (size_t i = 0; i < folder->count; i++) {
        free(folder->files[i].bytes);
    }
}

void cli_folder_list(const cli_folder *folder, wd_json *json) {
    wd_json_begin(json, LIST_KEY);
    for (size_t i = 0; i < folder->count; i++) {
        if (strcmp(folder->files[i].name, CLI_SUMMARY_FILE) != 0) {
            wd_json_number(json, folder->files[i].name, (double)folder->files[i].size);
        }
    }
    wd_json_end(json);
}

/* Knows only the layout that fwsolve prints, so any other summary lists nothing. */
static bool lists(wd_source summary, const char *name, off_t size) {
    char entry[LONGEST_ENTRY];
    (void)snprintf(entry, sizeof entry, "\"%s\": %lld", name, (long long)size);
    bool is_ours = false;
    bool in_list = false;
    for (wd_slice line; wd_source_next_line(&summary, &line);) {
        line.end -= line.end[-1] == ',';
        if (in_list && wd_slice_equals(line, entry)) {
            return true;
        }
        is_ours |= wd_slice_has_prefix(line, "\"problem\": ");
        in_list = in_list ? !wd_slice_equals(line, "}")
                          : is_ours && wd_slice_equals(line, "\"" LIST_KEY "\": {");
    }
    return false;
}

static bool holds(const cli_folder *folder, const char *name) {
    for (size_t i = 0; i < folder->count; i++) {
        if (strcmp(folder->files[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static wd_status remove_leftovers(const cli_folder *folder, const char *directory,
                                  const wd_source *earlier, wd_log *log) {
    for (const char *const *name = CLI_RESULT_FILES; *name; name++) {
        char *path = wd_join_path(directory, *name);
        if (!path) {
            return WD_ERROR_MEMORY;
        }
        struct stat facts;
        if (!holds(folder, *name) && lstat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
            lists(*earlier, *name, facts.st_size) && unlink(path) != 0) {
            wd_warn(log, (wd_place){path, 0},
                    "this is left from an earlier run, and cannot be removed");
        }
        free(path);
    }
    return WD_OK;
}

static void print_bytes(FILE *stream, const void *subject) {
    const cli_file *file = subject;
    (void)fwrite(file->bytes, 1, file->size, stream);
}

static wd_status write_files(const cli_folder *folder, const char *directory, wd_log *log) {
    wd_output outputs[CLI_MOST_FILES];
    const void *subjects[CLI_MOST_FILES];
    for (size_t i = 0; i < folder->count; i++) {
        outputs[i] = (wd_output){folder->files[i].name, print_bytes};
        subjects[i] = &folder->files[i];
    }
    return wd_write_each(directory, outputs, subjects, folder->count, log);
}

wd_status cli_folder_write(const cli_folder *folder, const char *directory, wd_log *log) {
    char *path = wd_join_path(directory, CLI_SUMMARY_FILE);
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    struct stat facts;
    wd_source earlier = {0};
    bool has_earlier = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
                       wd_source_open(&earlier, path, NULL) == WD_OK;
    wd_status status = write_files(folder, directory, log);
    if (status == WD_OK && has_earlier) {
        status = remove_leftovers(folder, directory, &earlier, log);
    }
    wd_source_close(&earlier);
    free(path);
    return status;
}
