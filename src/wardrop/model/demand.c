/* In the list of entries, lines are stored once for each run of entries, as a row of a matrix holds
 * thousands. */
#include "model/demand.h"

#include "support/log.h"

wd_demand *wd_demand_create(void) {
    return WD_NEW(wd_demand, 1);
}

void wd_demand_destroy(wd_demand *demand) {
    if (!demand) {
        return;
    }
    wd_ids_release(&demand->zone_ids);
    wd_trip_columns_drop(demand->columns);
    free(demand->entries.items);
    free(demand->lines.items);
    wd_hash_index_release(&demand->index);
    free(demand->by_zone.order);
    wd_provenance_release(&demand->file);
    wd_notes_release(&demand->notes);
    wd_left_out_release(&demand->left_out);
    free(demand);
}

static bool advance_in_list(wd_demand_cursor *cursor) {
    const wd_demand *demand = cursor->demand;
    if (cursor->next_listed == demand->entries.count) {
        return false;
    }
    if (cursor->next_line < demand->lines.count &&
        demand->lines.items[cursor->next_line].first_entry == cursor->next_listed) {
        cursor->line = demand->lines.items[cursor->next_line++].line;
    }
    cursor->entry = demand->entries.items[cursor->next_listed++];
    return true;
}

static bool advance_in_columns(wd_demand_cursor *cursor, const wd_trip_columns *columns) {
    wd_column_cursor *at = &cursor->in_column;
    while (!at->column || !wd_column_advance(at)) {
        if (cursor->next_column == columns->zones.count) {
            return false;
        }
        *at = (wd_column_cursor){.column = &columns->zones.items[cursor->next_column++]};
    }
    cursor->entry = (wd_trip_entry){(int32_t)at->source.origin, (int32_t)cursor->next_column - 1,
                                    at->column->trips.items[at->passed - 1]};
    cursor->line = (size_t)at->source.line;
    return true;
}

bool wd_demand_advance(wd_demand_cursor *cursor) {
    const wd_trip_columns *columns = cursor->demand->columns;
    return advance_in_list(cursor) || (columns && advance_in_columns(cursor, columns));
}

size_t wd_demand_size(const wd_demand *demand) {
    return demand->entries.count * sizeof *demand->entries.items +
           demand->lines.count * sizeof *demand->lines.items +
           (demand->columns ? wd_trip_columns_size(demand->columns) : 0);
}

/* Stores an entry in the columns if there are any and it belongs there, and else in the list. */
static bool store(wd_demand *demand, wd_trip_entry entry, size_t line) {
    if (demand->columns && entry.trips > 0 && entry.origin != entry.destination) {
        return wd_trip_columns_append(demand->columns, wd_ids_count(&demand->zone_ids),
                                      (wd_entry_source){entry.origin, (int64_t)line},
                                      entry.destination, entry.trips);
    }
    size_t line_count = demand->lines.count;
    bool same_line = line_count > 0 && demand->lines.items[line_count - 1].line == line;
    return WD_RESERVE(demand->entries, 1) &&
           (same_line || WD_PUSH(demand->lines, (wd_entry_line){demand->entries.count, line})) &&
           WD_PUSH(demand->entries, entry);
}

/* Stores all entries anew, with columns or without. A failure changes nothing. */
static wd_status store_anew(wd_demand *demand, bool packed) {
    wd_demand made = {.zone_ids = demand->zone_ids,
                      .columns = packed ? wd_trip_columns_create() : NULL};
    bool whole =
        packed ? made.columns != NULL : WD_RESERVE(made.entries, wd_demand_entry_count(demand));
    for (wd_demand_cursor at = {.demand = demand}; whole && wd_demand_advance(&at);) {
        whole = store(&made, at.entry, at.line);
    }
    const wd_demand *unwanted = whole ? demand : &made;
    wd_trip_columns_drop(unwanted->columns);
    free(unwanted->entries.items);
    free(unwanted->lines.items);
    if (whole) {
        demand->columns = made.columns;
        demand->entries = made.entries;
        demand->lines = made.lines;
    }
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

/* A demand that is built OD pair by OD pair has an index of its list, and so is never packed. */
wd_status wd_demand_append(wd_demand *demand, wd_trip_entry entry, size_t line) {
    if (!demand->columns && demand->entries.count == WD_PACKED_FROM && demand->indexed == 0) {
        WD_TRY(store_anew(demand, true));
    }
    if (wd_demand_entry_count(demand) == INT32_MAX || !store(demand, entry, line)) {
        return WD_ERROR_MEMORY;
    }
    wd_sum_add(&demand->total, entry.trips);
    return WD_OK;
}

wd_status wd_demand_append_between(wd_demand *demand, wd_slice origin, wd_slice destination,
                                   double trips, size_t line) {
    wd_trip_entry entry = {.trips = trips};
    int32_t known_zones = wd_ids_count(&demand->zone_ids);
    if (wd_ids_add(&demand->zone_ids, origin, &entry.origin) != WD_OK ||
        wd_ids_add(&demand->zone_ids, destination, &entry.destination) != WD_OK) {
        return WD_ERROR_MEMORY;
    }
    bool says_nothing = trips == 0 && wd_ids_count(&demand->zone_ids) == known_zones;
    return says_nothing && demand->columns ? WD_OK : wd_demand_append(demand, entry, line);
}

wd_matrix_zone *wd_matrix_zones(const wd_ids *labels) {
    wd_matrix_zone *zones = WD_NEW(wd_matrix_zone, wd_ids_count(labels));
    for (int32_t i = 0; zones && i < wd_ids_count(labels); i++) {
        zones[i] = (wd_matrix_zone){wd_slice_of(wd_ids_text(labels, i)), -1};
    }
    return zones;
}

static wd_status join(wd_demand *demand, wd_matrix_zone *zone) {
    return zone->number < 0 ? wd_ids_add(&demand->zone_ids, zone->id, &zone->number) : WD_OK;
}

wd_status wd_demand_append_cell(wd_demand *demand, wd_matrix_zone *origin,
                                wd_matrix_zone *destination, double trips, size_t line) {
    WD_TRY(join(demand, origin));
    WD_TRY(join(demand, destination));
    return wd_demand_append(demand, (wd_trip_entry){origin->number, destination->number, trips},
                            line);
}

wd_status wd_demand_finish(wd_demand *demand) {
    return !demand->columns || wd_trip_columns_finish(demand->columns) ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_demand_unpack(wd_demand *demand) {
    return demand->columns ? store_anew(demand, false) : WD_OK;
}

wd_status wd_demand_scale(wd_demand *demand, double factor) {
    if (demand->columns && !wd_trip_columns_unshare(&demand->columns)) {
        return WD_ERROR_MEMORY;
    }
    demand->total = (wd_sum){0};
    for (size_t i = 0; i < demand->entries.count; i++) {
        demand->entries.items[i].trips *= factor;
        wd_sum_add(&demand->total, demand->entries.items[i].trips);
    }
    for (size_t zone = 0; demand->columns && zone < demand->columns->zones.count; zone++) {
        const wd_trip_column *column = &demand->columns->zones.items[zone];
        for (size_t i = 0; i < column->trips.count; i++) {
            column->trips.items[i] *= factor;
            wd_sum_add(&demand->total, column->trips.items[i]);
        }
    }
    return WD_OK;
}

wd_trip_account wd_demand_account(const wd_demand *demand) {
    double total = wd_demand_total(demand);
    double as_read = demand->file.path ? demand->total_as_read : total;
    wd_trip_account account = {.other_mode = wd_sum_value(demand->left_out.other_mode),
                               .outside_window = wd_sum_value(demand->left_out.outside_window),
                               .not_understood = wd_not_understood_total(&demand->left_out),
                               .adjustment = total - as_read};
    account.in_file =
        as_read + account.other_mode + account.outside_window + account.not_understood;
    return account;
}

size_t wd_demand_line(const wd_demand *demand, size_t entry) {
    size_t low = 0;
    for (size_t high = demand->lines.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (demand->lines.items[middle].first_entry <= entry) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? demand->lines.items[low - 1].line : 0;
}

double wd_demand_total(const wd_demand *demand) {
    return wd_sum_value(demand->total);
}

const char *wd_demand_zone_id(const wd_demand *demand, size_t zone) {
    return zone < (size_t)wd_ids_count(&demand->zone_ids)
               ? wd_ids_text(&demand->zone_ids, (int32_t)zone)
               : NULL;
}
