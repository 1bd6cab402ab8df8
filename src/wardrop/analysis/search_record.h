/* What a result keeps of the search that led to it. */
#ifndef WD_ANALYSIS_SEARCH_RECORD_H
#define WD_ANALYSIS_SEARCH_RECORD_H

#include "model/views.h"
#include "wardrop/search.h"

/* Zeroed if there was no search. The texts and matrices are in the memory of the result's tables.
 */
typedef struct {
    wd_scenario *scenario; /* owned: the result's own, with the decisions applied */
    wd_search_summary summary;
    /* The absolute path of the file that was searched; NULL unless that tells all of the scenario.
     */
    const char *path;
    const wd_matrix_set *trips;     /* NULL unless it was an estimation */
    const size_t *classes_of_trips; /* by matrix */
} wd_search_record;

#endif
