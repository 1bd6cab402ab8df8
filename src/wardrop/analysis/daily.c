/* Links and zones are matched by id, since a period may have some that another lacks. */
#include "analysis/daily.h"

#include <math.h>

#include "model/views.h"
#include "support/letters.h"
#include "support/log.h"

static void add_totals(wd_totals *sum, const wd_totals *part, double factor) {
    sum->trips += factor * part->trips;
    sum->vehicle_hours += factor * part->vehicle_hours;
    sum->vehicle_distance += factor * part->vehicle_distance;
    sum->toll_revenue += factor * part->toll_revenue;
    sum->excess_hours += factor * part->excess_hours;
    sum->relative_gap = fmax(sum->relative_gap, part->relative_gap);
    sum->largest_residual = fmax(sum->largest_residual, part->largest_residual);
    sum->converged &= part->converged;
}

static void add_behaviour(wd_behaviour *sum, const wd_behaviour *part, double factor) {
    sum->responses |= part->responses;
    sum->toll_hours += factor * part->toll_hours;
}

/* Adds one of `others` to the ids unless they have it, and gives its number there. */
static wd_status adopt_id(wd_ids *ids, const wd_ids *others, int32_t other, int32_t *number) {
    return wd_ids_add(ids, wd_slice_of(wd_ids_text(others, other)), number);
}

/* Gives the daily run the period's links that it lacks, and sets the period's daily_links. */
static wd_status match_links(wd_stored_run *day, wd_daily_period *period, wd_log *log) {
    const wd_stored_run *run = &period->run;
    period->daily_links = WD_NEW(int32_t, run->links.count);
    if (!period->daily_links) {
        return WD_ERROR_MEMORY;
    }
    for (int32_t i = 0; i < (int32_t)run->links.count; i++) {
        wd_stored_link link = {.time = NAN};
        WD_TRY(adopt_id(&day->link_ids, &run->link_ids, i, &period->daily_links[i]));
        WD_TRY(adopt_id(&day->nodes, &run->nodes, run->links.items[i].from, &link.from));
        WD_TRY(adopt_id(&day->nodes, &run->nodes, run->links.items[i].to, &link.to));
        if ((size_t)period->daily_links[i] == day->links.count && !WD_PUSH(day->links, link)) {
            return WD_ERROR_MEMORY;
        }
        const wd_stored_link *known = &day->links.items[period->daily_links[i]];
        if (known->from != link.from || known->to != link.to) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "link %s joins other nodes in the period %s than in an earlier one, "
                             "so its flows cannot be added up; give each link an id of its own",
                             wd_ids_text(&run->link_ids, i), period->name);
        }
    }
    return WD_OK;
}

/* A link that the period lacks is as if it were closed. */
static wd_status spread_links(wd_daily_period *period, size_t daily_count) {
    period->links = WD_NEW(wd_stored_link, daily_count);
    if (!period->links) {
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < daily_count; link++) {
        period->links[link].time = NAN;
    }
    for (size_t link = 0; link < period->run.links.count; link++) {
        period->links[period->daily_links[link]] = period->run.links.items[link];
    }
    return WD_OK;
}

/* The daily time is the mean over the flow, or without flow over the periods in which it is open.
 */
static void add_up_link(wd_daily *daily, size_t link) {
    double flow = 0;
    double flow_times_time = 0;
    double open = 0;
    double time = 0;
    for (size_t i = 0; i < daily->periods.count; i++) {
        const wd_daily_period *period = &daily->periods.items[i];
        const wd_stored_link *own = &period->links[link];
        if (!isnan(own->time)) {
            flow += period->factor * own->flow;
            flow_times_time += period->factor * own->flow * own->time;
            open += period->factor;
            time += period->factor * own->time;
        }
    }
    daily->run.links.items[link].flow = flow;
    daily->run.links.items[link].time = flow > 0 ? flow_times_time / flow : time / open;
}

/* The working memory for carrying a period's columns over, by zone of the daily run. */
typedef struct {
    size_t zone_count;
    int32_t *daily_zones; /* by zone of the period */
    bool *is_listed;
    wd_stored_od_pair *od_pairs;
    char *free_storage; /* the part of the daily run's that is not yet filled */
} column_space;

static void store(column_space *space, const void *bytes, size_t size) {
    memcpy(space->free_storage, bytes, size);
    space->free_storage += size;
}

/* Returns a copy of a period's column, with the origins in the order of the daily run's zones. */
static wd_stored_column carry_column(column_space *space, wd_stored_column own, double factor) {
    wd_stored_column column = {.count = own.count};
    memset(space->is_listed, 0, space->zone_count * sizeof *space->is_listed);
    for (size_t i = 0; i < own.count; i++) {
        int32_t zone = space->daily_zones[wd_stored_origin(own, i)];
        space->is_listed[zone] = true;
        space->od_pairs[zone] = wd_stored_figures(own, i);
        space->od_pairs[zone].trips *= factor;
    }
    bool lacks_origins = own.count < space->zone_count;
    column.origins = lacks_origins ? space->free_storage : NULL;
    for (int32_t zone = 0; lacks_origins && (size_t)zone < space->zone_count; zone++) {
        store(space, &zone, space->is_listed[zone] ? sizeof zone : 0);
    }
    column.od_pairs = space->free_storage;
    for (size_t zone = 0; zone < space->zone_count; zone++) {
        store(space, &space->od_pairs[zone], space->is_listed[zone] ? sizeof *space->od_pairs : 0);
    }
    return column;
}

static wd_status add_class(wd_stored_run *day, const wd_daily_period *period, int32_t index) {
    wd_letters name = {0};
    int32_t number = 0;
    wd_status status = WD_ERROR_MEMORY;
    if (wd_append(&name, wd_slice_of(period->name)) && WD_PUSH(name, '/') &&
        wd_append_whole(&name, wd_ids_text(&period->run.classes, index))) {
        status = wd_ids_add(&day->classes, wd_slice_of(name.items), &number);
    }
    free(name.items);
    return status;
}

/* Gives the day the parameters of a period's classes, which are to follow those that it has. */
static wd_status carry_parameters(wd_stored_run *day, const wd_behaviour *period) {
    for (size_t i = 0; i < period->parameters.count; i++) {
        wd_model_parameter parameter = period->parameters.items[i];
        parameter.class_index += wd_ids_count(&day->classes);
        WD_TRY(WD_PUSH(day->behaviour.parameters, parameter) ? WD_OK : WD_ERROR_MEMORY);
    }
    return WD_OK;
}

static wd_status carry_classes(wd_stored_run *day, wd_daily_period *period, column_space *space) {
    wd_stored_run *run = &period->run;
    WD_TRY(carry_parameters(day, &run->behaviour));
    for (int32_t zone = 0; zone < wd_ids_count(&run->zones); zone++) {
        WD_TRY(adopt_id(&day->zones, &run->zones, zone, &space->daily_zones[zone]));
    }
    for (int32_t index = 0; index < wd_ids_count(&run->classes); index++) {
        WD_TRY(add_class(day, period, index));
        for (int32_t to = 0; to < wd_ids_count(&day->zones); to++) {
            int32_t own = wd_ids_find(&run->zones, wd_slice_of(wd_ids_text(&day->zones, to)));
            wd_stored_column column =
                carry_column(space, wd_stored_run_column(run, index, own), period->factor);
            WD_TRY(WD_PUSH(day->columns, column) ? WD_OK : WD_ERROR_MEMORY);
        }
    }
    free(run->storage);
    run->storage = NULL;
    run->columns.count = 0;
    return WD_OK;
}

/* Lists the zones of all periods, and allocates the storage for their columns. */
static wd_status make_room_for_columns(wd_daily *daily) {
    size_t od_pair_count = 0;
    for (size_t i = 0; i < daily->periods.count; i++) {
        const wd_stored_run *run = &daily->periods.items[i].run;
        for (int32_t zone = 0, number = 0; zone < wd_ids_count(&run->zones); zone++) {
            WD_TRY(adopt_id(&daily->run.zones, &run->zones, zone, &number));
        }
        for (size_t column = 0; column < run->columns.count; column++) {
            od_pair_count += run->columns.items[column].count;
        }
    }
    daily->run.storage = wd_allocate(od_pair_count, sizeof(int32_t) + sizeof(wd_stored_od_pair));
    return daily->run.storage ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status add_up_trips(wd_daily *daily) {
    WD_TRY(make_room_for_columns(daily));
    size_t count = (size_t)wd_ids_count(&daily->run.zones);
    column_space space = {count, WD_NEW(int32_t, count), WD_NEW(bool, count),
                          WD_NEW(wd_stored_od_pair, count), daily->run.storage};
    wd_status status = WD_ERROR_MEMORY;
    if (!space.daily_zones || !space.is_listed || !space.od_pairs) {
        goto cleanup;
    }
    for (size_t i = 0; i < daily->periods.count; i++) {
        WD_TRY_OR_CLEAN_UP(carry_classes(&daily->run, &daily->periods.items[i], &space));
    }
cleanup:
    free(space.daily_zones);
    free(space.is_listed);
    free(space.od_pairs);
    return status;
}

wd_status wd_daily_add_period(wd_daily *daily, const char *name, double factor, wd_log *log) {
    for (size_t i = 0; i < daily->periods.count; i++) {
        if (strcmp(daily->periods.items[i].name, name) == 0) {
            return WD_REFUSE(log, WD_NOWHERE, "the period %s comes twice", name);
        }
    }
    if (!(factor > 0 && isfinite(factor))) {
        return WD_REFUSE(log, WD_NOWHERE, "the factor of the period %s must be above 0", name);
    }
    char *copy = WD_RESERVE(daily->periods, 1) ? strdup(name) : NULL;
    if (!copy) {
        return WD_ERROR_MEMORY;
    }
    daily->periods.items[daily->periods.count++] =
        (wd_daily_period){.name = copy, .factor = factor};
    return WD_OK;
}

wd_status wd_daily_add_up(wd_daily *daily, wd_log *log) {
    daily->run.totals =
        (wd_totals){.relative_gap = NAN, .converged = true, .largest_residual = NAN};
    for (size_t i = 0; i < daily->periods.count; i++) {
        wd_daily_period *period = &daily->periods.items[i];
        add_totals(&daily->run.totals, &period->run.totals, period->factor);
        add_behaviour(&daily->run.behaviour, &period->run.behaviour, period->factor);
        WD_TRY(match_links(&daily->run, period, log));
    }
    for (size_t i = 0; i < daily->periods.count; i++) {
        WD_TRY(spread_links(&daily->periods.items[i], daily->run.links.count));
    }
    for (size_t link = 0; link < daily->run.links.count; link++) {
        add_up_link(daily, link);
    }
    return add_up_trips(daily);
}

wd_status wd_daily_add_class_flow(wd_daily *daily, const wd_daily_period *period, wd_slice name,
                                  int32_t link, double vehicles) {
    int32_t index = 0;
    size_t link_count = daily->run.links.count;
    WD_TRY(wd_ids_add(&daily->class_names, name, &index));
    while (daily->class_flows.count < ((size_t)index + 1) * link_count) {
        WD_TRY(WD_PUSH(daily->class_flows, 0) ? WD_OK : WD_ERROR_MEMORY);
    }
    daily->class_flows.items[(size_t)index * link_count + (size_t)period->daily_links[link]] +=
        period->factor * vehicles;
    return WD_OK;
}

void wd_daily_destroy(wd_daily *daily) {
    if (!daily) {
        return;
    }
    for (size_t i = 0; i < daily->periods.count; i++) {
        wd_daily_period *period = &daily->periods.items[i];
        wd_stored_run_release(&period->run);
        free(period->name);
        free(period->daily_links);
        free(period->links);
    }
    free(daily->periods.items);
    wd_stored_run_release(&daily->run);
    wd_group_table_release(&daily->groups);
    wd_ids_release(&daily->warnings);
    wd_ids_release(&daily->class_names);
    free(daily->class_flows.items);
    free(daily);
}

const wd_totals *wd_daily_totals(const wd_daily *daily) {
    return &daily->run.totals;
}

const wd_totals *wd_daily_period_totals(const wd_daily *daily, size_t period) {
    return period < daily->periods.count ? &daily->periods.items[period].run.totals : NULL;
}

static wd_cell class_flow_cell(const wd_column_view *column, size_t row) {
    return (wd_cell){.real = ((const double *)column->source)[row]};
}

static wd_status add_link_table(wd_tables *tables, const wd_daily *daily) {
    const wd_stored_run *run = &daily->run;
    const wd_column_view columns[] = {
        wd_text_column("link_id", &run->link_ids, wd_row_as_code, NULL, 0),
        WD_TEXT_FIELD("from_node_id", &run->nodes, run->links.items, wd_stored_link, from),
        WD_TEXT_FIELD("to_node_id", &run->nodes, run->links.items, wd_stored_link, to),
        WD_REAL_FIELD("flow", run->links.items, wd_stored_link, flow),
        WD_REAL_FIELD("time", run->links.items, wd_stored_link, time)};
    wd_table_view *table = NULL;
    WD_TRY(
        wd_tables_add_table(tables, "links", run->links.count, columns, WD_COUNT(columns), &table));
    for (int32_t i = 0; i < wd_ids_count(&daily->class_names); i++) {
        const double *flows = daily->class_flows.items + (size_t)i * run->links.count;
        WD_TRY(wd_tables_add_column(
            tables, table, wd_number_column("flow", WD_DATA_REAL, class_flow_cell, flows, 0),
            wd_ids_text(&daily->class_names, i)));
    }
    for (size_t i = 0; i < daily->periods.count; i++) {
        const wd_daily_period *period = &daily->periods.items[i];
        WD_TRY(wd_tables_add_column(
            tables, table, WD_REAL_FIELD(period->name, period->links, wd_stored_link, flow),
            "flow"));
        WD_TRY(wd_tables_add_column(
            tables, table, WD_REAL_FIELD(period->name, period->links, wd_stored_link, time),
            "time"));
    }
    return WD_OK;
}

static wd_status add_tables(wd_tables *tables, const wd_daily *daily) {
    wd_table_view *groups = NULL;
    WD_TRY(add_link_table(tables, daily));
    return daily->groups.run_count > 0
               ? wd_add_group_view(tables, "groups", &daily->groups, &groups)
               : WD_OK;
}

wd_status wd_daily_tables(const wd_daily *daily, wd_tables **tables, wd_log *log) {
    *tables = WD_NEW(wd_tables, 1);
    wd_status status = *tables ? add_tables(*tables, daily) : WD_ERROR_MEMORY;
    return wd_tables_conclude(tables, status, log);
}
