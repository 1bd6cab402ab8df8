/* The folder of results, which holds those of one run only. */
#ifndef CLI_FWSOLVE_FOLDER_H
#define CLI_FWSOLVE_FOLDER_H

#include "text/json.h"
#include "text/output.h"

enum {
    CLI_MOST_FILES = 5 /* of one run */
};

/* Every name that any command writes. Ends in NULL. */
extern const char *const CLI_RESULT_FILES[];

typedef struct {
    const char *name;
    char *bytes;
    size_t size;
} cli_file;

/* Files in memory, so that the summary can list their sizes. A zeroed one is empty. */
typedef struct {
    cli_file files[CLI_MOST_FILES];
    size_t count;
} cli_folder;

wd_status cli_folder_add(cli_folder *folder, wd_output output, const void *subject);
void cli_folder_release(cli_folder *folder);

/* The summary's list of the other files, with their sizes in bytes. */
void cli_folder_list(const cli_folder *folder, wd_json *json);

/* Writes the files. Then removes each other one that the summary.json there listed with its
 * present size, since it would pass for this run's. */
wd_status cli_folder_write(const cli_folder *folder, const char *directory, wd_log *log);

#define CLI_SUMMARY_FILE "summary.json"

#endif
