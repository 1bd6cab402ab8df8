/* Makes, solves and frees studies, and collects their warnings. */
#include "helpers/study.h"

#include <stdlib.h>

#include "helpers/files.h"
#include "helpers/test.h"

static void collect_warning(void *state, const char *message) {
    study *self = state;
    self->warnings = format_text("%s%s\n", self->warnings, message);
}

study *study_create(void) {
    study *self = calloc(1, sizeof *self);
    REQUIRE(self);
    self->warnings = format_text("%s", "");
    self->log = wd_log_create(collect_warning, self);
    self->settings = wd_settings_create();
    REQUIRE(self->log && self->settings);
    return self;
}

void study_destroy(study *self) {
    wd_result_destroy(self->result);
    wd_demand_destroy(self->demand);
    wd_network_destroy(self->network);
    wd_settings_destroy(self->settings);
    wd_log_destroy(self->log);
    free(self);
}

static void require_success(const study *self, wd_status status) {
    if (status != WD_OK) {
        test_abort(__FILE__, __LINE__, wd_log_error(self->log));
    }
}

study *study_of_files(const char *network_path, const char *trips_path) {
    study *self = study_create();
    require_success(self, wd_network_read(network_path, NULL, &self->network, self->log));
    require_success(self,
                    wd_demand_read(trips_path, self->network, NULL, &self->demand, self->log));
    return self;
}

study *study_of_texts(const char *network_text, const char *trips_text) {
    write_text("net.tntp", network_text);
    write_text("trips.tntp", trips_text);
    return study_of_files("net.tntp", "trips.tntp");
}

wd_status study_try_assign(study *self) {
    wd_result_destroy(self->result);
    return wd_assign(self->network, self->demand, self->settings, &self->result, self->log);
}

const wd_summary *study_assign(study *self) {
    require_success(self, study_try_assign(self));
    return wd_result_summary(self->result);
}

const wd_summary *study_verify(study *self, const double *flows) {
    wd_result_destroy(self->result);
    require_success(self, wd_verify(self->network, self->demand, flows,
                                    wd_network_link_count(self->network), self->settings,
                                    &self->result, self->log));
    return wd_result_summary(self->result);
}

double study_flow(const study *self, size_t link) {
    return wd_result_link(self->result, link)->flow;
}

static int by_origin(const void *one, const void *other) {
    const wd_trip_entry *a = one;
    const wd_trip_entry *b = other;
    return a->origin != b->origin ? a->origin - b->origin : a->destination - b->destination;
}

wd_trip_entry *entries_by_origin(const wd_demand *demand) {
    wd_trip_entry *entries = WD_NEW(wd_trip_entry, wd_demand_entry_count(demand));
    size_t count = 0;
    REQUIRE(entries);
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        entries[count++] = at.entry;
    }
    qsort(entries, count, sizeof *entries, by_origin);
    return entries;
}
