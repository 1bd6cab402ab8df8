/* Writes fwsolve's results through a wd_folder. They are small and already in memory, so each is
 * staged from there, and then all are committed together. */
#include "cli/fwsolve/folder.h"

const char *const CLI_RESULT_FILES[] = {"solution.csv",     WD_SUMMARY_FILE,   "convergence.csv",
                                        "members.csv",      "users.csv",       "items.csv",
                                        "segmentation.pgm", "predictions.csv", "model.csv",
                                        "axes.csv",         "sparse.csv",      NULL};

wd_status cli_folder_stage(wd_folder *folder, wd_output file, const void *subject,
                           wd_file_list *listed) {
    const wd_printout printout = {file.print, subject};
    WD_TRY(wd_folder_stage(folder, file.name, wd_write_printout, &printout));
    return wd_file_list_push(listed, file.name, wd_folder_find(folder, file.name)->size);
}

void cli_folder_list(const wd_file_list *files, wd_json *json) {
    wd_json_begin(json, "files");
    for (size_t i = 0; i < files->count; i++) {
        wd_json_number(json, files->items[i].name, (double)files->items[i].size);
    }
    wd_json_end(json);
}
