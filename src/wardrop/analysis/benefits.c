/* By the rule of a half, the benefit is the sum over classes and OD pairs of
 *   (trips before + trips after) / 2 * (cost before - cost after).
 * So the trips that both runs have get the whole change in cost, and those that only one has get
 * half of it. Each run is gone through once, for the part that its own trips make. */
#include "analysis/benefits.h"

#include <math.h>

#include "support/log.h"
#include "support/sum.h"

/* Trips that differ by less than this share are the same but for rounding. */
static const double LEAST_CHANGE = 1e-12;

/* The pass through one run's trips. */
typedef struct {
    int side; /* 0 for the run before, and 1 for the one after */
    const wd_stored_run *run;
    const wd_stored_run *other;
    wd_benefits *parts;
    int32_t *other_zones;  /* by zone of the run: the other's number for it, or -1 */
    int32_t *listed_zones; /* and its number in `parts` */
    wd_sum minutes;        /* of trips * (cost before - cost after) */
} pass;

/* Adds one class's trips to one destination, both given by their numbers in `parts`. Trips for
 * which either cost is missing count as unmatched. */
static void add_column(pass *self, wd_stored_column column, wd_stored_column others,
                       size_t class_index, int32_t destination) {
    int side = self->side;
    /* These are copies, so that they can stay in registers. */
    wd_class_benefit totals = self->parts->by_class[class_index];
    wd_sum minutes = self->minutes;
    wd_zone_benefit *zones =
        self->parts->by_zone + class_index * (size_t)wd_ids_count(&self->parts->zones);
    for (size_t i = 0, next = 0; i < column.count; i++) {
        int32_t origin = wd_stored_origin(column, i);
        wd_stored_od_pair own = wd_stored_figures(column, i);
        if (own.trips == 0) {
            continue;
        }
        /* Mostly both runs have trips from the same origins, which spares a search. */
        int32_t same = self->other_zones[origin];
        wd_stored_od_pair other =
            others.origins && next < others.count && wd_stored_origin(others, next) == same
                ? wd_stored_figures(others, next++)
                : wd_stored_find(others, same);
        double made = isnan(own.cost) ? 0 : own.trips;
        double shared = isnan(other.cost) ? 0 : made < other.trips ? made : other.trips;
        double saving = side == 0 ? own.cost - other.cost : other.cost - own.cost;
        totals.trips[side] += made;
        totals.surplus_trips[side] += made - shared;
        zones[self->listed_zones[origin]].origins[side] += made;
        zones[destination].destinations[side] += made;
        if (isnan(saving)) {
            totals.unmatched_trips += own.trips;
            continue;
        }
        double half = saving / 2 / WD_MINUTES_PER_HOUR;
        wd_sum_add(&minutes, made * saving);
        totals.existing_hours += shared * half;
        totals.surplus_hours[side] += (made - shared) * half;
        totals.benefit_hours += made * half;
        zones[self->listed_zones[origin]].benefit_hours += made * half;
    }
    self->parts->by_class[class_index] = totals;
    self->minutes = minutes;
}

static void add_classes(pass *self) {
    const wd_stored_run *run = self->run;
    bool one_class = wd_have_one_class(run, self->other);
    for (int32_t index = 0; index < wd_ids_count(&run->classes); index++) {
        int32_t other = wd_find_same_class(run, index, self->other);
        int32_t listed =
            one_class ? 0 : wd_counterpart(&run->classes, index, &self->parts->classes);
        for (int32_t to = 0; to < wd_ids_count(&run->zones); to++) {
            add_column(self, wd_stored_run_column(run, index, to),
                       wd_stored_run_column(self->other, other, self->other_zones[to]),
                       (size_t)listed, self->listed_zones[to]);
        }
    }
}

/* Adds the part of the benefit that one run's trips make. */
static wd_status add_half(pass self, wd_changes *changes) {
    const wd_ids *zones = &self.run->zones;
    self.other_zones = WD_NEW(int32_t, 2 * (size_t)wd_ids_count(zones));
    if (!self.other_zones) {
        return WD_ERROR_MEMORY;
    }
    self.listed_zones = self.other_zones + wd_ids_count(zones);
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        self.other_zones[zone] = wd_counterpart(zones, zone, &self.other->zones);
        self.listed_zones[zone] = wd_counterpart(zones, zone, &self.parts->zones);
    }
    add_classes(&self);
    changes->user_benefit_hours += wd_sum_value(self.minutes) / 2 / WD_MINUTES_PER_HOUR;
    free(self.other_zones);
    return WD_OK;
}

static wd_status make_room(wd_benefits *parts, const wd_stored_run *before,
                           const wd_stored_run *after) {
    WD_TRY(wd_ids_add_all(&parts->zones, &before->zones));
    WD_TRY(wd_ids_add_all(&parts->zones, &after->zones));
    WD_TRY(wd_ids_add_all(&parts->classes, &before->classes));
    if (!wd_have_one_class(before, after)) {
        WD_TRY(wd_ids_add_all(&parts->classes, &after->classes));
    }
    size_t class_count = (size_t)wd_ids_count(&parts->classes);
    parts->by_class = WD_NEW(wd_class_benefit, class_count);
    parts->by_zone = WD_NEW(wd_zone_benefit, class_count * (size_t)wd_ids_count(&parts->zones));
    return parts->by_class && parts->by_zone ? WD_OK : WD_ERROR_MEMORY;
}

/* Under logit, travellers are meant to take dearer routes too, so the excess cost is no error. A
 * residual is the share of the trips or flows that is still misplaced. */
static double noise_of(const wd_stored_run *run) {
    const wd_totals *totals = &run->totals;
    return (run->behaviour.responses & WD_RESPONSE_LOGIT ? 0 : fabs(totals->excess_hours)) +
           (isnan(totals->largest_residual) ? 0 : totals->largest_residual * totals->vehicle_hours);
}

wd_status wd_find_benefits(const wd_stored_run *before, const wd_stored_run *after,
                           wd_changes *changes, wd_benefits *parts) {
    *changes = (wd_changes){.before = &before->totals,
                            .after = &after->totals,
                            .noise_hours = noise_of(before) + noise_of(after),
                            .same_behaviour = !wd_unshared_parameter(before, after) &&
                                              !wd_unshared_parameter(after, before)};
    *parts = (wd_benefits){0};
    WD_TRY(make_room(parts, before, after));
    WD_TRY(add_half((pass){.side = 0, .run = before, .other = after, .parts = parts}, changes));
    WD_TRY(add_half((pass){.side = 1, .run = after, .other = before, .parts = parts}, changes));
    for (int32_t i = 0; i < wd_ids_count(&parts->classes); i++) {
        const wd_class_benefit *own = &parts->by_class[i];
        changes->unmatched_trips += own->unmatched_trips;
        changes->trips_lost += own->surplus_trips[0];
        changes->trips_gained += own->surplus_trips[1];
        changes->existing_benefit_hours += own->existing_hours;
        changes->lost_benefit_hours += own->surplus_hours[0];
        changes->gained_benefit_hours += own->surplus_hours[1];
    }
    changes->net_benefit_hours =
        changes->user_benefit_hours + (after->behaviour.toll_hours - before->behaviour.toll_hours);
    return WD_OK;
}

void wd_benefits_release(wd_benefits *parts) {
    wd_ids_release(&parts->classes);
    wd_ids_release(&parts->zones);
    free(parts->by_class);
    free(parts->by_zone);
}

bool wd_trips_differ(const wd_changes *changes) {
    return changes->trips_gained + changes->trips_lost > LEAST_CHANGE * changes->before->trips;
}

/* Returns a copy of the ids that lasts as long as the tables, or NULL when memory runs out. */
static const wd_ids *copy_labels(wd_tables *tables, const wd_ids *ids) {
    wd_ids *labels = wd_tables_new_labels(tables, NULL, 0);
    return labels && wd_ids_add_all(labels, ids) == WD_OK ? labels : NULL;
}

/* The cell functions of a table by class and then zone, whose columns' part is the zone count. */
static wd_cell class_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row / column->part)};
}

static wd_cell zone_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = (int32_t)(row % column->part)};
}

static wd_status add_zone_table(wd_tables *tables, const wd_benefits *parts,
                                const wd_ids *classes) {
    size_t zone_count = (size_t)wd_ids_count(&parts->zones);
    size_t count = (size_t)wd_ids_count(classes) * zone_count;
    const wd_ids *zones = copy_labels(tables, &parts->zones);
    wd_zone_benefit *rows = wd_tables_allocate(tables, count, sizeof *rows);
    if (!zones || !rows) {
        return WD_ERROR_MEMORY;
    }
    memcpy(rows, parts->by_zone, count * sizeof *rows);
    const wd_column_view columns[] = {
        wd_text_column("class", classes, class_cell, NULL, zone_count),
        wd_text_column("zone_id", zones, zone_cell, NULL, zone_count),
        WD_REAL_FIELD("origins_before", rows, wd_zone_benefit, origins[0]),
        WD_REAL_FIELD("origins_after", rows, wd_zone_benefit, origins[1]),
        WD_REAL_FIELD("destinations_before", rows, wd_zone_benefit, destinations[0]),
        WD_REAL_FIELD("destinations_after", rows, wd_zone_benefit, destinations[1]),
        WD_REAL_FIELD("user_benefit_hours", rows, wd_zone_benefit, benefit_hours)};
    return wd_tables_add_table(tables, "zone_benefits", count, columns, WD_COUNT(columns), NULL);
}

wd_status wd_add_benefit_tables(wd_tables *tables, const wd_benefits *parts) {
    size_t count = (size_t)wd_ids_count(&parts->classes);
    const wd_ids *classes = copy_labels(tables, &parts->classes);
    wd_class_benefit *rows = wd_tables_allocate(tables, count, sizeof *rows);
    if (!classes || !rows) {
        return WD_ERROR_MEMORY;
    }
    memcpy(rows, parts->by_class, count * sizeof *rows);
    const wd_column_view columns[] = {
        wd_text_column("class", classes, wd_row_as_code, NULL, 0),
        WD_REAL_FIELD("trips_before", rows, wd_class_benefit, trips[0]),
        WD_REAL_FIELD("trips_after", rows, wd_class_benefit, trips[1]),
        WD_REAL_FIELD("trips_gained", rows, wd_class_benefit, surplus_trips[1]),
        WD_REAL_FIELD("trips_lost", rows, wd_class_benefit, surplus_trips[0]),
        WD_REAL_FIELD("existing_benefit_hours", rows, wd_class_benefit, existing_hours),
        WD_REAL_FIELD("gained_benefit_hours", rows, wd_class_benefit, surplus_hours[1]),
        WD_REAL_FIELD("lost_benefit_hours", rows, wd_class_benefit, surplus_hours[0]),
        WD_REAL_FIELD("user_benefit_hours", rows, wd_class_benefit, benefit_hours),
        WD_REAL_FIELD("unmatched_trips", rows, wd_class_benefit, unmatched_trips)};
    WD_TRY(wd_tables_add_table(tables, "class_benefits", count, columns, WD_COUNT(columns), NULL));
    return add_zone_table(tables, parts, classes);
}
