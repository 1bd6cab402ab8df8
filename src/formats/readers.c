/* Picks a file's reader by its content. */
#include "formats/readers.h"

#include "formats/xml.h"

static wd_status read_network(wd_source *source, wd_network *network, wd_log *log) {
    if (wd_is_xml(source)) {
        return wd_read_xml_network(source, network, log);
    }
    wd_tntp tntp;
    WD_TRY(wd_tntp_begin(&tntp, *source, "network", log));
    return wd_read_tntp_network(&tntp, network);
}

static wd_status read_demand(wd_source *source, wd_demand *demand, wd_log *log) {
    if (wd_is_xml(source)) {
        return wd_read_xml_demand(source, demand, log);
    }
    if (wd_is_csv_demand(source)) {
        return wd_read_csv_demand(source, demand, log);
    }
    wd_tntp tntp;
    WD_TRY(wd_tntp_begin(&tntp, *source, "trips", log));
    return wd_read_tntp_trips(&tntp, demand);
}

wd_status wd_network_read(const char *path, wd_network **network, wd_log *log) {
    wd_source source;
    wd_status status = wd_source_open(&source, path, log);
    *network = wd_network_create();
    if (status == WD_OK) {
        status =
            *network ? wd_provenance_set(&(*network)->file, path, source.sha256) : WD_ERROR_MEMORY;
    }
    status = status == WD_OK ? read_network(&source, *network, log) : status;
    wd_source_close(&source);
    if (status != WD_OK) {
        wd_network_destroy(*network);
        *network = NULL;
    }
    return wd_conclude(log, status);
}

wd_status wd_demand_read(const char *path, wd_demand **demand, wd_log *log) {
    wd_source source;
    wd_status status = wd_source_open(&source, path, log);
    *demand = wd_demand_create();
    if (status == WD_OK) {
        status =
            *demand ? wd_provenance_set(&(*demand)->file, path, source.sha256) : WD_ERROR_MEMORY;
    }
    status = status == WD_OK ? read_demand(&source, *demand, log) : status;
    wd_source_close(&source);
    if (status != WD_OK) {
        wd_demand_destroy(*demand);
        *demand = NULL;
    }
    return wd_conclude(log, status);
}
