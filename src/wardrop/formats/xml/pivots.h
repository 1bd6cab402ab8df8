/* What the variants of a file with <elastic> pivot on. The first <elastic> in the chain of bases
 * decides: it is the base of the file that holds it, or that file itself if it has none. */
#ifndef WD_FORMATS_XML_PIVOTS_H
#define WD_FORMATS_XML_PIVOTS_H

#include "model/scenario.h"

/* A zeroed one is of a file without <elastic>. Its texts are borrowed. */
typedef struct {
    wd_place element; /* the first <elastic> */
    const char *path; /* of the pivot, or NULL if that is the very file that is being read */
    bool is_settled;  /* by wd_xml_read_pivots */
    size_t period_count;
    wd_pivot **by_period; /* or just one, if the pivot has no named periods */
    size_t count;         /* of those that have been made */
} wd_xml_pivots;

/* Reads the pivot's file, once the file with <elastic> has been read. */
wd_status wd_xml_read_pivots(wd_xml_pivots *pivots, wd_log *log);

/* Gives a finished variant the pivot of its period, if it is elastic and the pivots are settled. */
wd_status wd_xml_give_pivot(const wd_xml_pivots *pivots, wd_scenario *scenario, wd_log *log);

void wd_xml_release_pivots(wd_xml_pivots *pivots);

/* Does as wd_variants_read, but leaves the pivots unsettled. It is in scenario.c. Destroy the
 * variants whether or not this succeeds. */
wd_status wd_xml_read_without_pivots(const char *path, wd_variants **variants, wd_log *log);

#endif
