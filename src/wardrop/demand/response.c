/* The models are factors, and so add up as logarithms: the given or the distributed trips, times
 * the elastic factor, times the road's share. */
#include "demand/response.h"

#include "demand/checksums.h"
#include "demand/distribution.h"
#include "formats/common/cost_cells.h"
#include "model/trip_matrix.h"
#include "support/deep_copy.h"

/* The OD pairs that a model cannot act on, for a warning. */
typedef struct {
    size_t count;
    size_t origin; /* of the first */
    size_t destination;
} left_pairs;

static void leave_pair(left_pairs *left, size_t origin, size_t destination) {
    if (left->count++ == 0) {
        *left = (left_pairs){1, origin, destination};
    }
}

static void warn_of_left_pairs(const wd_response *self, wd_demand_model_kind kind, left_pairs left,
                               const char *lack, wd_log *log) {
    if (left.count > 0) {
        wd_warn(log, wd_demand_model_place(self->models[kind]),
                "OD pairs of the class %s %s: %zu, such as that from %s to %s",
                wd_response_class_name(self), lack, left.count,
                wd_zone_id(self->pairs.zones, left.origin),
                wd_zone_id(self->pairs.zones, left.destination));
    }
}

bool wd_class_responds(const wd_scenario *scenario, size_t class_index) {
    for (wd_demand_model_kind kind = 0; kind < WD_DEMAND_MODEL_KINDS; kind++) {
        if (wd_demand_model_of(&scenario->demand_models, class_index, kind)) {
            return true;
        }
    }
    return false;
}

/* `costs` are the pivot's for this class, and `base_zones` gives its zone for each of ours, or -1.
 */
static left_pairs match_base_costs(wd_response *self, const double *costs,
                                   const int32_t *base_zones, size_t base_zone_count) {
    const wd_od_pairs *pairs = &self->pairs;
    left_pairs left = {0};
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            int32_t from = base_zones[pairs->origins.items[pair]];
            int32_t to = base_zones[zone];
            double cost =
                from >= 0 && to >= 0 ? costs[(size_t)to * base_zone_count + (size_t)from] : NAN;
            self->base_costs[pair] = cost > 0 && isfinite(cost) ? cost : NAN;
            if (isnan(self->base_costs[pair])) {
                leave_pair(&left, (size_t)pairs->origins.items[pair], zone);
            }
        }
    }
    return left;
}

/* Finds the class in the pivot. Where only one of the two has <logit>, or they differ in theta,
 * their costs differ even on the same network. */
static wd_status find_base_class(const wd_response *self, int32_t *base_class, wd_log *log) {
    const wd_scenario *base = wd_pivot_scenario(self->scenario->demand_models.pivot);
    wd_place place = wd_demand_model_place(self->models[WD_MODEL_ELASTIC]);
    const char *name = wd_response_class_name(self);
    *base_class = wd_scenario_find_class(base, wd_slice_of(name));
    if (*base_class < 0) {
        return WD_REFUSE(log, place,
                         "the base has no class %s, and so no costs for it to pivot on; add it "
                         "there, or keep its trips by <elastic class=\"%s\" elasticity=\"0\"/>",
                         name, name);
    }
    if (base->classes.items[*base_class].theta !=
        self->scenario->classes.items[self->class_index].theta) {
        wd_warn(log, place,
                "the class %s differs in <logit> from %s, which <elastic> pivots on, so its trips "
                "respond to that change of model too; state <logit> in the base",
                name, base->name ? base->name : "the base");
    }
    return WD_OK;
}

static wd_status take_base_costs(wd_response *self, const wd_solved_pivot *pivot,
                                 int32_t base_class, wd_log *log) {
    const wd_zones *zones = self->pairs.zones;
    self->base_costs = WD_NEW(double, self->pairs.origins.count);
    int32_t *base_zones = self->base_costs ? WD_NEW(int32_t, zones->count) : NULL;
    if (!base_zones) {
        return WD_ERROR_MEMORY;
    }
    for (size_t zone = 0; zone < zones->count; zone++) {
        base_zones[zone] = wd_ids_find(&pivot->zones, wd_slice_of(wd_zone_id(zones, zone)));
    }
    size_t count = (size_t)wd_ids_count(&pivot->zones);
    left_pairs left = match_base_costs(self, pivot->costs + (size_t)base_class * count * count,
                                       base_zones, count);
    free(base_zones);
    warn_of_left_pairs(self, WD_MODEL_ELASTIC, left,
                       "that keep their trips, as the base has no route or no cost for them", log);
    return WD_OK;
}

/* Writes the other mode's costs into a zeroed matrix by destination and origin. `rows` has room for
 * each of their zones. Those that the scenario lacks do not matter. */
static wd_status spread_costs(const wd_response *self, int32_t *rows, double *matrix, wd_log *log) {
    const wd_demand *costs = self->models[WD_MODEL_MODE_CHOICE]->other_costs;
    const wd_zones *zones = self->pairs.zones;
    for (int32_t zone = 0; zone < wd_ids_count(&costs->zone_ids); zone++) {
        rows[zone] =
            wd_zones_find(zones, self->scenario->network, wd_ids_text(&costs->zone_ids, zone));
    }
    for (wd_demand_cursor at = {.demand = costs}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        if (rows[entry.origin] < 0 || rows[entry.destination] < 0) {
            continue;
        }
        double *cell =
            &matrix[(size_t)rows[entry.destination] * zones->count + (size_t)rows[entry.origin]];
        if (*cell > 0 && !costs->repeats_pairs) {
            return WD_REFUSE(log, ((wd_place){costs->file.path, at.line}),
                             "the OD pair from %s to %s has a second cost; give it one",
                             wd_ids_text(&costs->zone_ids, entry.origin),
                             wd_ids_text(&costs->zone_ids, entry.destination));
        }
        *cell += entry.trips;
    }
    return WD_OK;
}

static wd_status match_other_costs(wd_response *self, const double *matrix, wd_log *log) {
    const wd_od_pairs *pairs = &self->pairs;
    const wd_demand_model *model = self->models[WD_MODEL_MODE_CHOICE];
    left_pairs left = {0};
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            size_t origin = (size_t)pairs->origins.items[pair];
            double cost = matrix[zone * pairs->zones->count + origin];
            self->other_costs[pair] = cost > 0 && cost < WD_UNSERVED_COST ? cost : INFINITY;
            if (cost == 0) {
                leave_pair(&left, origin, zone);
            }
        }
    }
    if (left.count > 0 && left.count == pairs->origins.count) {
        return WD_REFUSE(log, wd_demand_model_place(model),
                         "%s has no cost for any OD pair of the class %s; are its zones the "
                         "network's?",
                         model->other_costs->file.path, wd_response_class_name(self));
    }
    warn_of_left_pairs(self, WD_MODEL_MODE_CHOICE, left,
                       "that stay on the road, as the other mode's cost is 0 or missing", log);
    return WD_OK;
}

static wd_status take_other_costs(wd_response *self, wd_log *log) {
    const wd_demand *costs = self->models[WD_MODEL_MODE_CHOICE]->other_costs;
    size_t zone_count = self->pairs.zones->count;
    int32_t *rows = WD_NEW(int32_t, wd_ids_count(&costs->zone_ids));
    double *matrix = WD_NEW(double, zone_count *zone_count);
    self->other_costs = WD_NEW(double, self->pairs.origins.count);
    wd_status status = WD_ERROR_MEMORY;
    if (rows && matrix && self->other_costs) {
        WD_TRY_OR_CLEAN_UP(spread_costs(self, rows, matrix, log));
        status = match_other_costs(self, matrix, log);
    }
cleanup:
    free(rows);
    free(matrix);
    return status;
}

/* Lists the pairs that have trips, and sets the other trips apart. */
static wd_status take_given_pairs(wd_response *self, const wd_problem *problem,
                                  const wd_zones *zones) {
    wd_od_pairs *pairs = &self->pairs;
    WD_TRY(wd_od_pairs_list(pairs, zones, problem, self->class_index, self->given));
    bool whole = true;
    self->kept = wd_copy_bytes(self->given, zones->count * zones->count * sizeof(double), &whole);
    self->log_given = WD_NEW(double, pairs->origins.count);
    if (!whole || !self->log_given) {
        return WD_ERROR_MEMORY;
    }
    for (size_t zone = 0; zone < zones->count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            size_t cell = (size_t)pairs->origins.items[pair] * zones->count + zone;
            self->log_given[pair] = log(self->given[cell]);
            self->kept[cell] = 0;
        }
    }
    return WD_OK;
}

/* An elasticity of 0 is how a scenario takes back its base's <elastic>. */
static wd_status choose_models(wd_response *self, wd_log *log) {
    const wd_demand_model **models = self->models;
    for (wd_demand_model_kind kind = 0; kind < WD_DEMAND_MODEL_KINDS; kind++) {
        models[kind] = wd_demand_model_of(&self->scenario->demand_models, self->class_index, kind);
    }
    if (models[WD_MODEL_ELASTIC] && models[WD_MODEL_ELASTIC]->elasticity == 0) {
        models[WD_MODEL_ELASTIC] = NULL;
    }
    if (models[WD_MODEL_ELASTIC] && models[WD_MODEL_DISTRIBUTION]) {
        return WD_REFUSE(log, wd_demand_model_place(models[WD_MODEL_ELASTIC]),
                         "the class %s has both <elastic>, which changes its trip ends, and "
                         "<distribute>, which keeps them; give each a class of its own",
                         wd_response_class_name(self));
    }
    return WD_OK;
}

wd_status wd_response_begin(wd_response *self, const wd_problem *problem, size_t class_index,
                            const wd_zones *zones, const wd_solved_pivot *pivot, wd_log *log) {
    *self = (wd_response){.scenario = problem->scenario,
                          .class_index = class_index,
                          .given = WD_NEW(double, zones->count * zones->count)};
    if (!self->given) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(choose_models(self, log));
    WD_TRY(wd_scenario_get_trip_matrix(self->scenario, class_index, self->given, log));
    WD_TRY(take_given_pairs(self, problem, zones));
    if (self->models[WD_MODEL_DISTRIBUTION]) {
        WD_TRY(wd_set_up_distribution(self, problem, log));
    }
    if (self->models[WD_MODEL_ELASTIC]) {
        int32_t base_class = -1;
        WD_TRY(find_base_class(self, &base_class, log));
        WD_TRY(pivot ? take_base_costs(self, pivot, base_class, log) : WD_OK);
    }
    if (self->models[WD_MODEL_MODE_CHOICE]) {
        WD_TRY(take_other_costs(self, log));
    }
    self->costs = WD_NEW(double, self->pairs.origins.count);
    return self->costs ? WD_OK : WD_ERROR_MEMORY;
}

void wd_response_release(wd_response *self) {
    free(self->given);
    free(self->kept);
    wd_od_pairs_release(&self->pairs);
    wd_gravity_release(&self->gravity);
    free(self->costs);
    free(self->log_given);
    free(self->base_costs);
    free(self->other_costs);
}

wd_status wd_check_demand_models(const wd_problem *problem, wd_log *log) {
    if (problem->scenario->demand_models.stated.count == 0) {
        return WD_OK;
    }
    wd_zones zones;
    wd_status status = wd_zones_list(&zones, problem->scenario);
    for (size_t i = 0; status == WD_OK && i < problem->class_count; i++) {
        if (wd_class_responds(problem->scenario, i)) {
            wd_response response;
            status = wd_response_begin(&response, problem, i, &zones, NULL, log);
            wd_response_release(&response);
        }
    }
    wd_zones_release(&zones);
    return status;
}

static wd_status apply_elasticity(const wd_response *self, double *log_trips, wd_log *messages) {
    const wd_od_pairs *pairs = &self->pairs;
    const wd_demand_model *model = self->models[WD_MODEL_ELASTIC];
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            double ratio = self->costs[pair] / self->base_costs[pair];
            if (ratio <= 0) {
                return WD_REFUSE(messages, wd_demand_model_place(model),
                                 "the trip from %s to %s now costs %g, so elastic demand has "
                                 "no bound; give its links a time, or <logit> a larger theta",
                                 wd_zone_id(pairs->zones, (size_t)pairs->origins.items[pair]),
                                 wd_zone_id(pairs->zones, zone), self->costs[pair]);
            }
            log_trips[pair] += isnan(ratio) ? 0 : model->elasticity * log(ratio);
        }
    }
    return WD_OK;
}

/* The share is 1 / (1 + exp(z)), whose logarithm is taken in a form that cannot overflow. */
static void apply_mode_choice(const wd_response *self, double *log_trips) {
    const wd_demand_model *model = self->models[WD_MODEL_MODE_CHOICE];
    for (size_t pair = 0; pair < self->pairs.origins.count; pair++) {
        double z = model->beta * (self->costs[pair] - self->other_costs[pair] - model->constant);
        log_trips[pair] -= (z > 0 ? z : 0) + log1p(exp(-fabs(z)));
    }
}

wd_status wd_response_evaluate(wd_response *self, double tolerance, double *log_trips,
                               wd_log *log) {
    const wd_demand_model *distribution = self->models[WD_MODEL_DISTRIBUTION];
    if (distribution) {
        WD_TRY(isnan(distribution->mean_cost)
                   ? wd_gravity_balance(&self->gravity, self->costs, tolerance)
                   : wd_gravity_calibrate(&self->gravity, self->costs, distribution->mean_cost,
                                          tolerance));
        wd_gravity_log_trips(&self->gravity, self->costs, log_trips);
    } else {
        memcpy(log_trips, self->log_given, self->pairs.origins.count * sizeof *log_trips);
    }
    if (self->models[WD_MODEL_MODE_CHOICE]) {
        apply_mode_choice(self, log_trips);
    }
    return self->models[WD_MODEL_ELASTIC] ? apply_elasticity(self, log_trips, log) : WD_OK;
}

double wd_response_mean_cost(const wd_response *self, const double *trips) {
    if (self->models[WD_MODEL_MODE_CHOICE]) {
        return self->gravity.mean_cost;
    }
    wd_sum cost = {0};
    wd_sum total = {0};
    for (size_t pair = 0; pair < self->pairs.origins.count; pair++) {
        wd_sum_add(&cost, trips[pair] * self->costs[pair]);
        wd_sum_add(&total, trips[pair]);
    }
    return wd_sum_value(cost) / wd_sum_value(total);
}

double wd_response_misfit(const wd_response *self, const double *trips) {
    return self->models[WD_MODEL_MODE_CHOICE] ? self->gravity.misfit / 2
                                              : wd_gravity_misfit_of(&self->gravity, trips);
}

wd_status wd_response_check_calibration(const wd_response *self, wd_log *log) {
    const wd_demand_model *model = self->models[WD_MODEL_DISTRIBUTION];
    const wd_gravity *gravity = &self->gravity;
    if (!gravity->beta_is_at_limit) {
        return WD_OK;
    }
    return WD_REFUSE(log, wd_demand_model_place(model),
                     "mean-cost is %g, which is too %s for the class %s: even at beta %.3g, its "
                     "trips between zones cost %.4g on average",
                     model->mean_cost, gravity->beta > 0 ? "low" : "high",
                     wd_response_class_name(self), gravity->beta, gravity->mean_cost);
}

static double total_of(const double *cells, size_t count) {
    wd_sum total = {0};
    for (size_t i = 0; i < count; i++) {
        wd_sum_add(&total, cells[i]);
    }
    return wd_sum_value(total);
}

wd_status wd_response_finish(wd_response *self, const double *trips, wd_realised_trips *realised) {
    const wd_od_pairs *pairs = &self->pairs;
    size_t zone_count = realised->zone_count = pairs->zones->count;
    size_t cell_count = zone_count * zone_count;
    bool is_distributed = self->models[WD_MODEL_DISTRIBUTION] != NULL;
    const wd_demand_model *mode_choice = self->models[WD_MODEL_MODE_CHOICE];
    double *after = self->kept;
    if (!WD_RESERVE(realised->classes, 1)) {
        return WD_ERROR_MEMORY;
    }
    for (size_t zone = 0; zone < zone_count; zone++) {
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            after[(size_t)pairs->origins.items[pair] * zone_count + zone] = trips[pair];
        }
    }
    realised->classes.items[realised->classes.count++] = (wd_realised_class){
        .class_index = self->class_index,
        .before = self->given,
        .after = after,
        .total_before = total_of(self->given, cell_count),
        .total_after = total_of(after, cell_count),
        .beta = is_distributed ? self->gravity.beta : NAN,
        .mean_cost = is_distributed ? wd_response_mean_cost(self, trips) : NAN,
        .trip_ends_checksum = is_distributed ? wd_trip_ends_checksum(&self->gravity) : 0,
        .other_costs_checksum =
            mode_choice ? wd_other_costs_checksum(mode_choice->other_costs) : 0};
    self->given = self->kept = NULL;
    return WD_OK;
}
