/* summary.json: how a run ended, its totals, and all that is needed to repeat it. */
#ifndef WD_RESULTS_SUMMARY_JSON_H
#define WD_RESULTS_SUMMARY_JSON_H

#include "support/files/earlier.h"
#include "support/text/json.h"
#include "wardrop/result.h"

typedef struct {
    const wd_result *result;
    wd_file_list further_files; /* those that not every run has */
} wd_summary_content;

/* The wd_print_function of summary.json, whose subject is a wd_summary_content. */
void wd_print_summary_json(FILE *stream, const void *content);

/* Adds to an open summary the members that only a baseline has. The result must be one. */
void wd_print_baseline_members(wd_json *json, const wd_result *result);

/* Adds the figures of a fit to counts, as an object. */
void wd_print_count_fit(wd_json *json, const char *key, const wd_count_fit *fit);

/* Adds the object "estimation" of a result that has one. */
void wd_print_estimation(wd_json *json, const wd_result *result);

/* Adds to the open object of an optimisation or an estimation how its search ended. */
void wd_print_search_members(wd_json *json, const wd_result *result);

#endif
