/* Which files make up a result. */
#include "wardrop/write.h"

#include "assign/result.h"
#include "report/printers.h"
#include "text/output.h"

wd_status wd_result_write_directory(const wd_result *result, const char *path, wd_log *log) {
    /* The summary comes last, so that whoever waits for it finds the rest in place. */
    static const wd_output FILES[] = {{"nodes.csv", wd_print_nodes_csv},
                                      {"links.csv", wd_print_links_csv},
                                      {"convergence.csv", wd_print_convergence_csv},
                                      {"summary.json", wd_print_summary_json}};
    WD_TRY(wd_check_output_directory(path, log));
    size_t skipped = result->network->node_file.path ? 0 : 1;
    return wd_conclude(
        log, wd_write_files(path, FILES + skipped, WD_COUNT(FILES) - skipped, result, log));
}

wd_status wd_result_write_flows(const wd_result *result, const char *path, wd_log *log) {
    WD_TRY(wd_check_output_file(path, log));
    const wd_output file = {path, wd_print_tntp_flows};
    return wd_conclude(log, wd_write_files(NULL, &file, 1, result, log));
}

wd_status wd_result_json(const wd_result *result, char **json, wd_log *log) {
    return wd_conclude(log, wd_print_to_text(wd_print_summary_json, result, json));
}
