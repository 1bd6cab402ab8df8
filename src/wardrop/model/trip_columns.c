/* A run is stored as three numbers: its two steps and its count. Each has its sign in the lowest
 * bit, and takes seven bits to a byte, with the eighth set in all bytes but its last. */
#include "model/trip_columns.h"

#include "support/deep_copy.h"

enum {
    MORE_BYTES = 0x80,
    LONGEST_RUN = 30 /* bytes */
};

wd_trip_columns *wd_trip_columns_create(void) {
    wd_trip_columns *columns = WD_NEW(wd_trip_columns, 1);
    return wd_trip_columns_share(columns);
}

wd_trip_columns *wd_trip_columns_share(wd_trip_columns *columns) {
    if (columns) {
        columns->shares++;
    }
    return columns;
}

void wd_trip_columns_drop(wd_trip_columns *columns) {
    if (columns && --columns->shares == 0) {
        for (size_t zone = 0; zone < columns->zones.count; zone++) {
            free(columns->zones.items[zone].trips.items);
            free(columns->zones.items[zone].runs.items);
        }
        free(columns->zones.items);
        free(columns);
    }
}

bool wd_trip_columns_unshare(wd_trip_columns **columns) {
    if ((*columns)->shares == 1) {
        return true;
    }
    wd_trip_columns *copy = wd_trip_columns_create();
    if (!copy) {
        return false;
    }
    bool whole = true;
    copy->entry_count = (*columns)->entry_count;
    copy->zones = (*columns)->zones;
    WD_COPY_LIST(copy->zones, &whole);
    for (size_t zone = 0; zone < copy->zones.count; zone++) {
        WD_COPY_LIST(copy->zones.items[zone].trips, &whole);
        WD_COPY_LIST(copy->zones.items[zone].runs, &whole);
    }
    wd_trip_columns_drop(whole ? *columns : copy);
    *columns = whole ? copy : *columns;
    return whole;
}

static void write_number(wd_trip_column *column, int64_t number) {
    uint64_t bits = number < 0 ? 2 * (uint64_t)-number - 1 : 2 * (uint64_t)number;
    for (; bits >= MORE_BYTES; bits /= MORE_BYTES) {
        column->runs.items[column->runs.count++] = (uint8_t)(bits | MORE_BYTES);
    }
    column->runs.items[column->runs.count++] = (uint8_t)bits;
}

static int64_t read_number(wd_column_cursor *cursor) {
    uint64_t bits = 0;
    for (uint64_t byte = MORE_BYTES, weight = 1; byte >= MORE_BYTES; weight *= MORE_BYTES) {
        byte = cursor->column->runs.items[cursor->next_byte++];
        bits += weight * (byte % MORE_BYTES);
    }
    return bits % 2 ? -(int64_t)(bits / 2) - 1 : (int64_t)(bits / 2);
}

void wd_column_begin_run(wd_column_cursor *cursor) {
    if (cursor->next_byte == cursor->column->runs.count) {
        cursor->rest = cursor->column->open_run;
        return;
    }
    cursor->rest.step.origin = read_number(cursor);
    cursor->rest.step.line = read_number(cursor);
    cursor->rest.count = read_number(cursor);
}

/* The column has room for the trips. This is inline because a call passes `source` through memory,
 * and reading it back waits for the writes to earlier columns, which miss the cache. */
static inline __attribute__((always_inline)) bool
append_to_column(wd_trip_column *column, wd_entry_source source, double trips) {
    wd_entry_run *run = &column->open_run;
    wd_entry_source step = {source.origin - column->last.origin, source.line - column->last.line};
    if (run->count > 0 && (step.origin != run->step.origin || step.line != run->step.line)) {
        if (!WD_RESERVE(column->runs, LONGEST_RUN)) {
            return false;
        }
        write_number(column, run->step.origin);
        write_number(column, run->step.line);
        write_number(column, run->count);
        run->count = 0;
    }
    run->step = step;
    run->count++;
    column->last = source;
    column->trips.items[column->trips.count++] = trips;
    return true;
}

static bool resize_trips(wd_trip_column *column, size_t capacity) {
    double *trips = realloc(column->trips.items, capacity * sizeof *trips);
    if (trips) {
        column->trips.items = trips;
        column->trips.capacity = capacity;
    }
    return trips != NULL;
}

/* All columns of a matrix grow in step, so their spare room adds up. One that is well on its way to
 * an entry for each zone gets no room for more. */
static bool grow_trips(wd_trip_column *column, size_t zone_count) {
    size_t count = column->trips.count;
    size_t roomy = count + count / 2 + 8;
    bool fills_up = count + count / 16 < zone_count && zone_count < roomy + roomy / 8;
    return resize_trips(column, fills_up ? zone_count : roomy);
}

bool wd_trip_columns_append(wd_trip_columns *columns, int32_t zone_count, wd_entry_source source,
                            int32_t destination, double trips) {
    while (columns->zones.count < (size_t)zone_count) {
        if (!WD_PUSH(columns->zones, (wd_trip_column){0})) {
            return false;
        }
    }
    wd_trip_column *column = &columns->zones.items[destination];
    bool has_room =
        column->trips.count < column->trips.capacity || grow_trips(column, (size_t)zone_count);
    if (!has_room || !append_to_column(column, source, trips)) {
        return false;
    }
    columns->zones.items[source.origin].is_origin = true;
    columns->entry_count++;
    return true;
}

/* An entry of the column that is being put in order. */
typedef struct {
    const wd_trip_column *column; /* any other, if that one has no entry from this origin */
    int64_t line;
    double trips;
} cell;

/* Spreads a column out by origin. Returns false if it has an origin twice. */
static bool spread(const wd_trip_column *column, cell *cells) {
    for (wd_column_cursor at = {.column = column}; wd_column_advance(&at);) {
        if (cells[at.source.origin].column == column) {
            return false;
        }
        cells[at.source.origin] =
            (cell){column, at.source.line, column->trips.items[at.passed - 1]};
    }
    return true;
}

/* Refills a zone's column from its cells, beginning with the next zone. */
static bool gather(wd_trip_columns *columns, size_t zone, const cell *cells) {
    wd_trip_column *column = &columns->zones.items[zone];
    column->trips.count = column->runs.count = 0;
    column->last = (wd_entry_source){0};
    column->open_run = (wd_entry_run){0};
    for (size_t i = 0, origin = zone; i < columns->zones.count; i++) {
        origin = origin + 1 < columns->zones.count ? origin + 1 : 0;
        const cell *own = &cells[origin];
        if (own->column == column &&
            !append_to_column(column, (wd_entry_source){(int64_t)origin, own->line}, own->trips)) {
            return false;
        }
    }
    return true;
}

bool wd_trip_columns_finish(wd_trip_columns *columns) {
    size_t origin_count = 0;
    for (size_t zone = 0; zone < columns->zones.count; zone++) {
        origin_count += columns->zones.items[zone].is_origin;
    }
    cell *cells = WD_NEW(cell, columns->zones.count);
    bool whole = cells != NULL;
    for (size_t zone = 0; whole && zone < columns->zones.count; zone++) {
        wd_trip_column *column = &columns->zones.items[zone];
        size_t count = column->trips.count;
        bool is_full = count + column->is_origin == origin_count && spread(column, cells);
        whole = (!is_full || gather(columns, zone, cells)) &&
                (count == 0 || resize_trips(column, count));
    }
    free(cells);
    return whole;
}

size_t wd_trip_columns_size(const wd_trip_columns *columns) {
    size_t size = columns->zones.capacity * sizeof *columns->zones.items;
    for (size_t zone = 0; zone < columns->zones.count; zone++) {
        const wd_trip_column *column = &columns->zones.items[zone];
        size += column->trips.capacity * sizeof *column->trips.items + column->runs.capacity;
    }
    return size;
}
