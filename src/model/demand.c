#include "model/demand.h"

wd_demand *wd_demand_create(void) {
    return WD_NEW(wd_demand, 1);
}

void wd_demand_destroy(wd_demand *demand) {
    if (!demand) {
        return;
    }
    wd_ids_release(&demand->zone_ids);
    free(demand->entries.items);
    free(demand->lines.items);
    wd_provenance_release(&demand->file);
    free(demand);
}

wd_status wd_demand_add(wd_demand *demand, wd_trip_entry entry, size_t line) {
    size_t line_count = demand->lines.count;
    bool same_line = line_count > 0 && demand->lines.items[line_count - 1].line == line;
    if (!same_line && !WD_PUSH(demand->lines, (wd_entry_line){demand->entries.count, line})) {
        return WD_ERROR_MEMORY;
    }
    if (demand->entries.count == INT32_MAX || !WD_PUSH(demand->entries, entry)) {
        return WD_ERROR_MEMORY;
    }
    wd_sum_add(&demand->total, entry.trips);
    return WD_OK;
}

size_t wd_demand_line(const wd_demand *demand, size_t entry) {
    size_t line = 0;
    for (size_t i = 0; i < demand->lines.count && demand->lines.items[i].first_entry <= entry;
         i++) {
        line = demand->lines.items[i].line;
    }
    return line;
}

double wd_demand_total(const wd_demand *demand) {
    return wd_sum_value(demand->total);
}
