/* A network, its trips and a result, made through the public interface. */
#ifndef TEST_STUDY_H
#define TEST_STUDY_H

#include "model/demand.h"
#include "wardrop.h"

/* Net P: two parallel links, with times 10 + x / 10 and 20 + x / 10. Its rows are lines 6 and 7. */
#define P_METADATA(links)                                                                      \
    "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 2\n<FIRST THRU NODE> 1\n<NUMBER OF LINKS> " #links \
    "\n<END OF METADATA>\n"
#define P_LINK_A "1 2 100 1 10 1 1 0 0 1 ;\n"
#define P_LINK_B "1 2 200 1 20 1 1 0 0 1 ;\n"
#define P_NETWORK P_METADATA(2) P_LINK_A P_LINK_B
#define P_TRIPS "Origin 1\n2 : 300;\n"

enum {
    METHOD_COUNT = WD_METHOD_SIMPLICIAL + 1,
    ORACLE_COUNT = WD_ORACLE_IGRAPH + 1
};

typedef struct {
    wd_log *log;
    char *warnings; /* a line each */
    wd_settings *settings;
    wd_network *network;
    wd_demand *demand;
    wd_result *result;
} study;

/* Default settings and nothing read. */
study *study_create(void);
void study_destroy(study *self);

/* These require the files to be good. The texts are written to net.tntp and trips.tntp. */
study *study_of_files(const char *network_path, const char *trips_path);
study *study_of_texts(const char *network_text, const char *trips_text);

/* Each replaces the result before. */
wd_status study_try_assign(study *self);
const wd_summary *study_assign(study *self);
const wd_summary *study_verify(study *self, const double *flows);

/* All entries of a demand, by origin and then by destination. Release them with free. */
wd_trip_entry *entries_by_origin(const wd_demand *demand);

/* The flow on a link, in the study's result. */
double study_flow(const study *self, size_t link);

#endif
