/* Which files make up a result. */
#include "wardrop/write.h"

#include <math.h>

#include "assign/result.h"
#include "report/leftovers.h"
#include "report/printers.h"
#include "text/output.h"

enum {
    FILES_WITH_POSITIONS = 2
};

static void print_attachment(FILE *stream, const void *subject) {
    const wd_attachment *attachment = subject;
    (void)fwrite(attachment->content, 1, attachment->size, stream);
}

wd_status wd_result_write_directory(const wd_result *result, const char *path, wd_log *log) {
    /* The summary comes last, so that whoever waits for it finds the rest in place. */
    static const wd_output FILES[] = {{"nodes.csv", wd_print_nodes_csv},
                                      {"links.geojson", wd_print_links_geojson},
                                      {"links.csv", wd_print_links_csv},
                                      {"convergence.csv", wd_print_convergence_csv},
                                      {"summary.json", wd_print_summary_json}};
    WD_TRY(wd_check_output_directory(path, log));
    size_t most = result->attachments.count + WD_COUNT(FILES);
    wd_output *files = WD_NEW(wd_output, most);
    const void **subjects = WD_NEW(const void *, most);
    wd_status status = WD_ERROR_MEMORY;
    if (files && subjects) {
        size_t count = 0;
        for (; count < result->attachments.count; count++) {
            files[count] = (wd_output){result->attachments.items[count].name, print_attachment};
            subjects[count] = &result->attachments.items[count];
        }
        for (size_t i = wd_network_has_positions(result->network) ? 0 : FILES_WITH_POSITIONS;
             i < WD_COUNT(FILES); i++) {
            files[count] = FILES[i];
            subjects[count++] = result;
        }
        wd_leftovers leftovers = {0};
        status = wd_find_leftovers(&leftovers, result, path);
        status = status == WD_OK ? wd_write_each(path, files, subjects, count, log) : status;
        wd_finish_leftovers(&leftovers, status == WD_OK, log);
    }
    free(files);
    free(subjects);
    return wd_conclude(log, status);
}

wd_status wd_result_write_flows(const wd_result *result, const char *path, wd_log *log) {
    WD_TRY(wd_check_output_file(path, log));
    const wd_output file = {path, wd_print_tntp_flows};
    return wd_conclude(log, wd_write_files(NULL, &file, 1, result, log));
}

wd_status wd_result_json(const wd_result *result, char **json, wd_log *log) {
    return wd_conclude(log, wd_print_to_text(wd_print_summary_json, result, json));
}
