/* One reader per format. Each fills in what the caller created, and will destroy on failure. */
#ifndef WD_FORMATS_READERS_H
#define WD_FORMATS_READERS_H

#include "formats/tntp.h"
#include "model/scenario.h"

wd_status wd_read_tntp_network(wd_tntp *tntp, wd_network *network);
wd_status wd_read_tntp_trips(wd_tntp *tntp, wd_demand *demand);

wd_status wd_read_xml_network(const wd_source *source, wd_network *network, wd_log *log);
wd_status wd_read_xml_demand(const wd_source *source, wd_demand *demand, wd_log *log);

/* Whether the file begins with a row of names that has "destination" in it. */
bool wd_is_csv_demand(const wd_source *source);
wd_status wd_read_csv_demand(wd_source *source, wd_demand *demand, wd_log *log);

/* In place of the scenario's counts. */
wd_status wd_read_csv_counts(wd_source *source, wd_scenario *scenario, wd_log *log);

#endif
