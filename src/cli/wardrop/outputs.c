/* Writes the folder of -o, and the "named files" of --flows and --export. A named file that lies in
 * the folder is committed with it, and so is removed when a later run replaces the folder's
 * results. Any other is written after the folder. */
#include "cli/wardrop/outputs.h"

#include "cli/clash.h"
#include "cli/message.h"
#include "cli/wardrop/options.h"
#include "cli/wardrop/strict.h"
#include "page/write.h"
#include "support/files/earlier.h"
#include "support/files/paths.h"
#include "support/log.h"

/* Each named file's option and its two ways of being written. `prepare` gives the function that
 * writes it as part of the folder, and `write` writes it on its own. */
static const struct {
    const cli_option *option;
    wd_status (*prepare)(const wd_result *result, const char *path, wd_write_function *write,
                         wd_log *log);
    wd_status (*write)(const wd_result *result, const char *path, wd_log *log);
} NAMED_FILES[] = {{&CLI_FLOWS, wd_prepare_flow_file, wd_result_write_flows},
                   {&CLI_EXPORT, wd_prepare_model_file, wd_result_write_model}};

enum {
    NAMED_FILE_COUNT = WD_COUNT(NAMED_FILES)
};

/* Whether writing the folder, or one of the first `count` named files, would replace `path`. Prints
 * an error if so. */
static bool clashes(const cli_arguments *arguments, size_t count, const char *path) {
    static const char *const RESULT_FILES[] = {"links.csv",    WD_SUMMARY_FILE, "convergence.csv",
                                               "nodes.csv",    "turns.csv",     "node_delays.csv",
                                               "baseline.csv", "links.geojson", "shapes.csv",
                                               WD_PAGE_FILE,   "run.bin",       NULL};
    bool found = cli_directory_clashes(cli_text(arguments, &CLI_OUTPUT), RESULT_FILES, path);
    for (size_t i = 0; !found && i < count; i++) {
        found = cli_file_clashes(cli_text(arguments, NAMED_FILES[i].option), path);
    }
    return found;
}

bool cli_outputs_are_usable(const cli_job *job) {
    const cli_arguments *arguments = job->arguments;
    const char *directory = cli_text(arguments, &CLI_OUTPUT);
    if (cli_check_write_flags(arguments, directory, job->log) != WD_OK) {
        cli_error("%s", wd_log_error(job->log));
        return false;
    }
    if (directory && (wd_check_output_directory(directory, job->log) != WD_OK ||
                      wd_check_folder_kind(directory, WD_SUMMARY_FILE, job->log) != WD_OK)) {
        cli_error("%s", wd_log_error(job->log));
        return false;
    }
    for (size_t i = 0; i < NAMED_FILE_COUNT; i++) {
        const char *path = cli_text(arguments, NAMED_FILES[i].option);
        if (path && wd_check_output_file(path, job->log) != WD_OK) {
            cli_error("%s", wd_log_error(job->log));
            return false;
        }
        if (clashes(arguments, i, path)) {
            return false;
        }
    }
    for (size_t i = 0; i < arguments->operand_count; i++) {
        if (clashes(arguments, NAMED_FILE_COUNT, arguments->operands[i])) {
            return false;
        }
    }
    return true;
}

/* Returns the file's name if it lies directly in the directory, and otherwise NULL. The path may be
 * NULL. */
static const char *name_within(const char *directory, const char *path) {
    if (!path) {
        return NULL;
    }
    char *parent = wd_folder_of(path);
    bool within = wd_is_same_file(directory, parent);
    free(parent);
    if (!within) {
        return NULL;
    }
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Writes the folder with the named files that lie in it, and marks those in `in_folder`. A named
 * file that `prepare` refuses is left out, so that it fails later on its own and the folder is
 * still written. *json gets the summary's text, which the caller frees. */
static wd_status write_folder(const cli_job *job, const char *directory,
                              bool in_folder[NAMED_FILE_COUNT], char **json) {
    wd_named_file files[NAMED_FILE_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < NAMED_FILE_COUNT; i++) {
        const char *path = cli_text(job->arguments, NAMED_FILES[i].option);
        files[count].name = name_within(directory, path);
        in_folder[i] =
            files[count].name &&
            NAMED_FILES[i].prepare(job->result, path, &files[count].write, NULL) == WD_OK;
        count += in_folder[i];
    }
    return wd_write_result_folder(job->result, directory, cli_write_flags(job->arguments), files,
                                  count, json, job->log);
}

/* Presents a solved result as cli_present does, but for --json prints `json`, the summary that was
 * written to its folder. Unlike a new one, that lists the files of --flows and --export, and needs
 * no pass over the others for their sizes. `json` is NULL if no folder was written. */
static cli_exit present_written(const cli_job *job, const char *json,
                                void (*print_text)(const cli_job *job)) {
    if (!json || !cli_given(job->arguments, &CLI_JSON)) {
        return cli_present(job, print_text);
    }
    fputs(json, stdout);
    bool converged = wd_result_summary(job->result)->outcome == WD_OUTCOME_CONVERGED;
    return converged ? CLI_SUCCESS : CLI_STOPPED_EARLY;
}

cli_exit cli_write_and_present(const cli_job *job, void (*print_text)(const cli_job *job)) {
    cli_warn_before_writing(job, cli_text(job->arguments, &CLI_OUTPUT), job->log);
    if (wd_refuse_if_warned(job->log) != WD_OK) {
        return cli_fail(job->log, WD_ERROR_INPUT);
    }
    const char *directory = cli_text(job->arguments, &CLI_OUTPUT);
    bool in_folder[NAMED_FILE_COUNT] = {false};
    char *json = NULL;
    wd_status status = directory ? write_folder(job, directory, in_folder, &json) : WD_OK;
    cli_exit write_status = status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
    for (size_t i = 0; i < NAMED_FILE_COUNT; i++) {
        const char *path = cli_text(job->arguments, NAMED_FILES[i].option);
        status = path && !in_folder[i] ? NAMED_FILES[i].write(job->result, path, job->log) : WD_OK;
        if (status != WD_OK) {
            write_status = cli_fail(job->log, status);
        }
    }
    cli_exit solve_status = present_written(job, json, print_text);
    free(json);
    return write_status == CLI_SUCCESS ? solve_status : write_status;
}
