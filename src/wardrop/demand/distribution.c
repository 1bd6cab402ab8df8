/* A class's trip ends are the sums of its matrix's rows and columns, or those of a table. The trips
 * that stay as they are count towards both, and the gravity model distributes the rest. */
#include "demand/distribution.h"

/* Trip ends that differ by no more than this share are equal but for rounding. */
static const double ROUNDING = 1e-13;

/* Trip ends that balancing cannot meet to within this share are refused. */
static const double WORST_MISFIT = 1e-5;

static void take_own_ends(wd_response *response) {
    size_t count = response->pairs.zones->count;
    for (size_t origin = 0; origin < count; origin++) {
        for (size_t destination = 0; destination < count; destination++) {
            size_t cell = origin * count + destination;
            double trips = response->given[cell] - response->kept[cell];
            response->gravity.productions[origin] += trips;
            response->gravity.attractions[destination] += trips;
        }
    }
}

/* Takes the trips that stay from one zone's trip ends. */
static wd_status subtract_kept(wd_response *response, size_t zone, wd_place place, wd_log *log) {
    const wd_zones *zones = response->pairs.zones;
    double *ends[] = {&response->gravity.productions[zone], &response->gravity.attractions[zone]};
    for (size_t side = 0; side < WD_COUNT(ends); side++) {
        double kept = 0;
        for (size_t other = 0; other < zones->count; other++) {
            kept +=
                response->kept[side ? other * zones->count + zone : zone * zones->count + other];
        }
        if (kept > *ends[side] * (1 + ROUNDING)) {
            return WD_REFUSE(log, place,
                             "the zone %s has %g %s, but the class %s has %g trips within it or "
                             "without a route; those stay as they are, so count them in",
                             wd_zone_id(zones, zone), *ends[side],
                             side ? "attractions" : "productions", wd_response_class_name(response),
                             kept);
        }
        *ends[side] = kept < *ends[side] * (1 - ROUNDING) ? *ends[side] - kept : 0;
    }
    return WD_OK;
}

static wd_status take_table_ends(wd_response *response, const wd_trip_end_table *table,
                                 wd_log *log) {
    const wd_zones *zones = response->pairs.zones;
    for (size_t i = 0; i < table->ends.count; i++) {
        wd_zone_ends row = table->ends.items[i];
        const char *id = wd_ids_text(&table->zones, (int32_t)i);
        int32_t zone = wd_zones_find(zones, response->scenario->network, id);
        if (zone >= 0) {
            response->gravity.productions[zone] += row.productions;
            response->gravity.attractions[zone] += row.attractions;
        } else if (row.productions + row.attractions > 0) {
            return WD_REFUSE(log, ((wd_place){table->path, row.line}),
                             "%.60s has trip ends, but is no zone on the network's links; correct "
                             "the id, or remove the row",
                             id);
        }
    }
    for (size_t zone = 0; zone < zones->count; zone++) {
        WD_TRY(subtract_kept(response, zone, (wd_place){table->path, 0}, log));
    }
    return WD_OK;
}

/* What the table takes the place of must not pass for used. */
static wd_status check_use_of_table(const wd_response *response, const wd_demand_model *model,
                                    wd_log *log) {
    const wd_scenario *scenario = response->scenario;
    const wd_demand *demand = scenario->classes.items[response->class_index].demand;
    if (model->class_index < 0 && scenario->classes.count > 1) {
        return WD_REFUSE(log, wd_demand_model_place(model),
                         "a table of trip ends is for one class; say which by the attribute class");
    }
    if (wd_demand_account(demand).adjustment != 0) {
        wd_warn(
            log, wd_demand_model_place(model),
            "the trips of the class %s were scaled or edited, but its trip ends are those of %s "
            "as they stand",
            wd_response_class_name(response), model->trip_ends.path);
    }
    return WD_OK;
}

static wd_status refuse_zone(const wd_response *response, size_t zone, bool is_origin,
                             double within_reach, wd_log *log) {
    const wd_gravity *gravity = &response->gravity;
    return WD_REFUSE(log, wd_demand_model_place(response->models[WD_MODEL_DISTRIBUTION]),
                     "the trip ends of the class %s cannot balance: the zone %s %s %.10g trips, "
                     "but the other zones with a route %s only %.10g",
                     wd_response_class_name(response), wd_zone_id(response->pairs.zones, zone),
                     is_origin ? "produces" : "attracts",
                     is_origin ? gravity->productions[zone] : gravity->attractions[zone],
                     is_origin ? "from it attract" : "to it produce", within_reach);
}

/* Refuses a zone with more trip ends than it can reach. An origin with exactly as many fills its
 * destinations alone, so their other pairs are cleared in `wanted`: balancing would take for ever
 * to empty them. `in_reach` is zeroed scratch space by zone. */
static wd_status check_reach(const wd_response *response, double *in_reach, double *wanted,
                             wd_log *log) {
    const wd_od_pairs *pairs = &response->pairs;
    const wd_gravity *gravity = &response->gravity;
    size_t count = pairs->zones->count;
    for (size_t zone = 0; zone < count; zone++) {
        double produced = 0;
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            produced += gravity->productions[pairs->origins.items[pair]];
            in_reach[pairs->origins.items[pair]] += gravity->attractions[zone];
        }
        if (gravity->attractions[zone] > produced * (1 + ROUNDING)) {
            return refuse_zone(response, zone, false, produced, log);
        }
    }
    for (size_t zone = 0; zone < count; zone++) {
        if (gravity->productions[zone] > in_reach[zone] * (1 + ROUNDING)) {
            return refuse_zone(response, zone, true, in_reach[zone], log);
        }
    }
    for (size_t zone = 0; zone < count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            size_t origin = (size_t)pairs->origins.items[pair];
            bool fills = gravity->productions[origin] >= in_reach[origin] * (1 - ROUNDING);
            for (size_t other = 0; fills && other < count; other++) {
                wanted[other * count + zone] = other == origin;
            }
        }
    }
    return WD_OK;
}

static wd_status list_again(wd_response *response, const wd_problem *problem,
                            const double *wanted) {
    const wd_zones *zones = response->pairs.zones;
    wd_od_pairs_release(&response->pairs);
    return wd_od_pairs_list(&response->pairs, zones, problem, response->class_index, wanted);
}

static wd_status list_pairs(wd_response *response, const wd_problem *problem, wd_log *log) {
    const wd_gravity *gravity = &response->gravity;
    size_t count = response->pairs.zones->count;
    double *wanted = WD_NEW(double, count *count);
    double *in_reach = WD_NEW(double, count);
    wd_status status = WD_ERROR_MEMORY;
    if (wanted && in_reach) {
        for (size_t cell = 0; cell < count * count; cell++) {
            wanted[cell] =
                gravity->productions[cell / count] > 0 && gravity->attractions[cell % count] > 0;
        }
        WD_TRY_OR_CLEAN_UP(list_again(response, problem, wanted));
        WD_TRY_OR_CLEAN_UP(check_reach(response, in_reach, wanted, log));
        status = list_again(response, problem, wanted);
    }
cleanup:
    free(wanted);
    free(in_reach);
    return status;
}

/* Whether trip ends can balance does not depend on the costs, so this tries with none. It finds a
 * group of zones that cannot reach enough, where no single one is at fault. */
static wd_status check_balance(wd_response *response, wd_log *log) {
    wd_gravity *gravity = &response->gravity;
    double *no_costs = WD_NEW(double, response->pairs.origins.count);
    wd_status status =
        no_costs ? wd_gravity_balance(gravity, no_costs, WORST_MISFIT) : WD_ERROR_MEMORY;
    free(no_costs);
    gravity->has_factors = false;
    if (status == WD_OK && !(gravity->misfit <= WORST_MISFIT)) {
        return WD_REFUSE(log, wd_demand_model_place(response->models[WD_MODEL_DISTRIBUTION]),
                         "the trip ends of the class %s cannot balance: a part of the network "
                         "produces more trips than the zones within its reach attract; connect "
                         "it, or correct them",
                         wd_response_class_name(response));
    }
    return status;
}

wd_status wd_set_up_distribution(wd_response *response, const wd_problem *problem, wd_log *log) {
    const wd_demand_model *model = response->models[WD_MODEL_DISTRIBUTION];
    WD_TRY(wd_gravity_allocate(&response->gravity, &response->pairs, response->pairs.zones->count));
    if (model->trip_ends.path) {
        WD_TRY(check_use_of_table(response, model, log));
        WD_TRY(take_table_ends(response, &model->trip_ends, log));
    } else {
        take_own_ends(response);
    }
    WD_TRY(list_pairs(response, problem, log));
    if (model->trip_ends.path) { /* a class's own trips show that theirs can */
        WD_TRY(check_balance(response, log));
    }
    if (!isnan(model->mean_cost) && response->pairs.origins.count == 0) {
        return WD_REFUSE(log, wd_demand_model_place(model),
                         "the class %s has no trips between zones, and so no mean cost",
                         wd_response_class_name(response));
    }
    response->gravity.beta = model->beta;
    return WD_OK;
}
