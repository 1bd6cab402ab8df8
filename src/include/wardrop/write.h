/* Result files. Each is written whole or not at all, and an earlier one stays until then. */
#ifndef WARDROP_WRITE_H
#define WARDROP_WRITE_H

#include "log.h"
#include "scenario.h"

/* Writes links.csv, convergence.csv, summary.json and whatever else the run has to report.
 * Creates the directory as needed. No file is replaced until all are written. */
WD_API wd_status wd_result_write_directory(const wd_result *result, const char *path, wd_log *log);

/* Writes a TNTP flow file, in input order and at full precision. */
WD_API wd_status wd_result_write_flows(const wd_result *result, const char *path, wd_log *log);

/* The content of summary.json. Release it with free. */
WD_API wd_status wd_result_json(const wd_result *result, char **json, wd_log *log);

/* The same for a comparison: link_changes.csv and comparison.json. */
WD_API wd_status wd_comparison_write_directory(const wd_comparison *comparison, const char *path,
                                               wd_log *log);
WD_API wd_status wd_comparison_json(const wd_comparison *comparison, char **json, wd_log *log);

/* Finds out before a long run whether a path could be written, and changes nothing. */
WD_API wd_status wd_check_output_directory(const char *path, wd_log *log);
WD_API wd_status wd_check_output_file(const char *path, wd_log *log);

#endif
