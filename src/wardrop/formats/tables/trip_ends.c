/* A table of trip ends has one row for each zone. */
#include "formats/tables/trip_ends.h"

#include <math.h>

#include "formats/common/zones.h"
#include "formats/tables/totals.h"
#include "formats/tables/vehicles.h"
#include "support/text/table.h"

/* Totals that differ by no more than this share are taken to be equal but for rounding. */
static const double ROUNDING = 1e-6;

enum {
    ZONE,
    PRODUCTIONS,
    ATTRACTIONS,
    COLUMN_COUNT
};

static const wd_column COLUMNS[COLUMN_COUNT] = {
    [ZONE] = {{"zone_id", "zone", "taz", "taz_id", "zone_no", "node_id", "id"}, true},
    [PRODUCTIONS] = {{"productions", "production", "origins", "prod", "p"}, true},
    [ATTRACTIONS] = {{"attractions", "attraction", "destinations", "attr", "a"}, true}};

static const wd_known_names KNOWN_COLUMNS[] = {
    {"*name, *label, note*, comment*, remark*, description, geometry, wkt, fid, objectid, index, "
     "unnamed:*, x, y, x_coord, y_coord",
     NULL},
    {NULL, NULL}};

typedef struct {
    const wd_network *network;
    wd_trip_end_table *ends;
    wd_sum totals[COLUMN_COUNT];
    wd_stated_totals stated[COLUMN_COUNT];
} ends_reader;

static wd_status read_amount(const wd_table *table, size_t column, double *value) {
    *value = NAN;
    WD_TRY(wd_table_amount(table, column, value));
    return isnan(*value) ? WD_REFUSE(table->log, wd_table_place(table),
                                     "%s has no value; give 0 for a zone that has none",
                                     COLUMNS[column].names[0])
                         : WD_OK;
}

static wd_status read_zone(void *state, const wd_table *table) {
    ends_reader *reader = state;
    wd_trip_end_table *ends = reader->ends;
    wd_zone_ends row = {.line = table->row.line};
    wd_slice id;
    WD_TRY(wd_table_id(table, ZONE, &id));
    WD_TRY(read_amount(table, PRODUCTIONS, &row.productions));
    WD_TRY(read_amount(table, ATTRACTIONS, &row.attractions));
    if (wd_is_total_label(reader->network, id)) {
        wd_state_total(&reader->stated[PRODUCTIONS], row.productions, row.line);
        wd_state_total(&reader->stated[ATTRACTIONS], row.attractions, row.line);
        return WD_OK;
    }
    int32_t zone = 0;
    WD_TRY(wd_ids_add(&ends->zones, wd_known_id(reader->network, id), &zone));
    if ((size_t)zone < ends->ends.count) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "the zone %.*s is on line %zu too; give each zone one row", WD_QUOTE(id),
                         ends->ends.items[zone].line);
    }
    wd_sum_add(&reader->totals[PRODUCTIONS], row.productions);
    wd_sum_add(&reader->totals[ATTRACTIONS], row.attractions);
    return WD_PUSH(ends->ends, row) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status balance(const ends_reader *reader, wd_balance_rule rule, wd_log *log) {
    wd_trip_end_table *ends = reader->ends;
    wd_place place = {ends->path, 0};
    double productions = wd_sum_value(reader->totals[PRODUCTIONS]);
    double attractions = wd_sum_value(reader->totals[ATTRACTIONS]);
    wd_check_totals(&reader->stated[PRODUCTIONS], productions, ends->path, log);
    wd_check_totals(&reader->stated[ATTRACTIONS], attractions, ends->path, log);
    if (!isnormal(productions) || !isnormal(attractions)) {
        return WD_REFUSE(log, place,
                         "the productions add up to %g and the attractions to %g; both must be "
                         "above 0, and finite",
                         productions, attractions);
    }
    if (rule == WD_BALANCE_UNSAID && fabs(productions - attractions) > ROUNDING * productions) {
        return WD_REFUSE(log, place,
                         "the trip ends cannot balance: the productions add up to %.10g and the "
                         "attractions to %.10g; correct them, or say which total holds by "
                         "balance=\"productions\" or \"attractions\"",
                         productions, attractions);
    }
    for (size_t zone = 0; productions != attractions && zone < ends->ends.count; zone++) {
        wd_zone_ends *row = &ends->ends.items[zone];
        if (rule == WD_BALANCE_TO_ATTRACTIONS) {
            row->productions = row->productions / productions * attractions;
        } else {
            row->attractions = row->attractions / attractions * productions;
        }
    }
    return WD_OK;
}

wd_status wd_read_trip_ends(wd_source *source, const wd_network *network, wd_balance_rule rule,
                            wd_trip_end_table *ends, wd_log *log) {
    ends->path = strdup(source->place.path);
    if (!ends->path) {
        return WD_ERROR_MEMORY;
    }
    ends_reader reader = {.network = network, .ends = ends};
    wd_table table = {0};
    wd_status status = WD_OK;
    source->known = KNOWN_COLUMNS;
    WD_TRY_OR_CLEAN_UP(wd_table_begin_named(&table, source, COLUMNS, COLUMN_COUNT, log));
    wd_table_expect_vehicles(&table, (size_t)table.positions[PRODUCTIONS]);
    wd_table_expect_vehicles(&table, (size_t)table.positions[ATTRACTIONS]);
    WD_TRY_OR_CLEAN_UP(wd_table_read(&table, read_zone, &reader));
    status = balance(&reader, rule, log);
cleanup:
    wd_table_release(&table);
    return status;
}
