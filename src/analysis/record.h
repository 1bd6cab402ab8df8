/* What a comparison needs of a run, as a binary file. In order: the totals; each link's id, ends,
 * flow and time; the zones' ids; and each class's name, with a cost and trips for every destination
 * and origin. */
#ifndef WD_ANALYSIS_RECORD_H
#define WD_ANALYSIS_RECORD_H

#include "analysis/routes.h"

#define WD_RECORD_FILE "run.bin"
#define WD_MINUTES_PER_HOUR 60.0

wd_status wd_record_save(wd_assignment *run, wd_routes *routes, wd_packer *packer);

typedef struct {
    int32_t from; /* in the record's nodes */
    int32_t to;
    double flow;
    double time; /* NaN if it is closed */
} wd_recorded_link;

typedef struct {
    double cost; /* NaN without a route */
    double trips;
} wd_recorded_pair;

typedef struct {
    wd_unpacker file;
    wd_totals totals;
    wd_ids link_ids;
    wd_ids nodes;
    wd_ids zones;
    wd_ids classes;
    WD_LIST(wd_recorded_link) links;
    WD_LIST(const char *) matrices; /* by class; in the file */
} wd_record;

/* The record starts zeroed. Release it whether or not this succeeds. */
wd_status wd_record_read(wd_record *record, const char *directory, wd_log *log);
void wd_record_release(wd_record *record);

/* No route and no trips if any index is -1. */
wd_recorded_pair wd_record_pair(const wd_record *record, int32_t class_index, int32_t origin,
                                int32_t destination);

#endif
