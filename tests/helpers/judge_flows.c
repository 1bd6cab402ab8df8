/* Prices the links at the total flows, and then takes the classes one by one. It reads the fields
 * of the model, and calls nothing that the solver computes with. */
#include "helpers/judge_flows.h"

#include <math.h>
#include <stdlib.h>

#include "helpers/judge_delay.h"
#include "helpers/judge_routes.h"
#include "helpers/study.h"
#include "helpers/test.h"
#include "model/scenario.h"

/* Vehicles of one class at the two sides of a node or a link that are not yet accounted for. */
typedef struct {
    long double at_start; /* leaving the node, or at the start of the link */
    long double at_end;   /* entering the node, or at the end of the link */
} balance;

typedef struct {
    const wd_scenario *scenario;
    const wd_network *network;
    const wd_settings *settings;
    const class_flows *flows;
    route_finder *finder;
    judged_delay *delays; /* by link */
    /* By the `delay` of a turn or a node: its time, and what routes are chosen by. */
    long double *junction_times;
    double *junction_costs;

    /* Of the class in hand. */
    const wd_class *traffic;
    double *costs; /* by link: those that routes are chosen by */
    balance *links;
    balance *nodes;

    /* The first three count passenger-car equivalents, and the rest vehicles. */
    long double objective, chosen_cost, shortest_cost;
    long double total_cost, total_time, distance, revenue, assigned, imbalance, forbidden;
} judge;

static void price_links(judge *self) {
    size_t link_count = self->network->links.count;
    for (size_t link = 0; link < link_count; link++) {
        long double total = 0;
        for (size_t k = 0; k < self->scenario->classes.count; k++) {
            total += (long double)self->scenario->classes.items[k].pce *
                     self->flows->links[k * link_count + link];
        }
        judged_delay delay =
            judge_delay(&self->network->links.items[link], self->scenario->hours, total);
        self->objective +=
            self->settings->objective == WD_OBJECTIVE_SYSTEM ? total * delay.time : delay.integral;
        self->delays[link] = delay;
    }
}

/* Returns the flow that a delay of a turn or a node holds up. All that enters a node counts as
 * passing through, so no trip may end at one with a delay. */
static long double delayed_flow(const judge *self, int delay) {
    const wd_network *network = self->network;
    const wd_class *classes = self->scenario->classes.items;
    long double total = 0;
    for (size_t i = 0; i < self->flows->turns.count; i++) {
        turn_flow turn = self->flows->turns.items[i];
        if (route_finder_delay(self->finder, turn.from_link, turn.to_link) == delay) {
            total += (long double)classes[turn.class_index].pce * turn.vehicles;
        }
    }
    for (size_t i = 0; i < network->links.count * self->scenario->classes.count; i++) {
        if (network->nodes.items[network->links.items[i % network->links.count].to].delay ==
            delay) {
            total += (long double)classes[i / network->links.count].pce * self->flows->links[i];
        }
    }
    return total;
}

static void price_junctions(judge *self, size_t delay_count) {
    bool system = self->settings->objective == WD_OBJECTIVE_SYSTEM;
    for (size_t i = 1; i <= delay_count; i++) {
        long double total = delayed_flow(self, (int)i);
        judged_delay delay = judge_delay(&self->network->turn_delays->links.items[i - 1],
                                         self->scenario->hours, total);
        long double choice = system ? delay.marginal_time : delay.time;
        self->junction_times[i] = delay.time;
        self->junction_costs[i] = (double)choice;
        self->objective += system ? total * delay.time : delay.integral;
        self->chosen_cost += total * choice;
    }
}

static void wait_at_junction(judge *self, int delay, double vehicles) {
    self->total_cost += self->junction_times[delay] * vehicles;
    self->total_time += self->junction_times[delay] * vehicles;
}

static uint32_t modes_of(const judge *self) {
    return wd_ids_count(&self->network->modes) == 1 ? 1 : self->traffic->mode;
}

/* Returns how much slower than the link the class is. Speeds are in km/h if lengths are in metres,
 * and else in lengths an hour. */
static long double extra_time(const judge *self, size_t index, wd_link_terms terms) {
    const wd_network *network = self->network;
    const wd_link *link = &network->links.items[index];
    size_t mode_count = (size_t)wd_ids_count(&network->modes);
    long double own = terms.time;
    if (terms.speed > 0) {
        bool in_metres = network->length_unit && network->length_unit->metres == 1;
        own = 60.0L * link->length / (in_metres ? 1000 : 1) / terms.speed;
    }
    for (size_t mode = 0; !terms.has_time && mode < mode_count; mode++) {
        size_t at = index * mode_count + mode;
        if (modes_of(self) == 1U << mode && at < network->mode_times.count) {
            own = network->mode_times.items[at];
        }
    }
    return fmaxl(own - link->delay.free_time, 0);
}

static double own_or(double own, double general) {
    return isnan(own) ? general : own;
}

static void cost_link(judge *self, size_t index, double vehicles) {
    const wd_class *traffic = self->traffic;
    const wd_link *link = &self->network->links.items[index];
    wd_link_terms terms =
        index < traffic->terms.count ? traffic->terms.items[index] : (wd_link_terms){0};
    bool shut = link->closed || terms.barred || (link->barred_modes & traffic->mode) != 0;
    long double toll = terms.has_toll ? terms.toll : link->toll;
    long double extra = extra_time(self, index, terms);
    long double charge = extra + terms.cost +
                         own_or(traffic->toll_factor, self->settings->toll_factor) * toll +
                         own_or(traffic->distance_factor, self->settings->distance_factor) *
                             (long double)link->length;
    judged_delay delay = self->delays[index];
    bool system = self->settings->objective == WD_OBJECTIVE_SYSTEM;
    long double choice = charge + (system ? delay.marginal_time : delay.time);

    self->costs[index] = shut ? INFINITY : (double)choice;
    self->links[index] = (balance){vehicles, vehicles};
    self->forbidden += shut || !(vehicles >= 0) ? fabs(vehicles) : 0;
    self->objective += charge * vehicles * traffic->pce;
    self->chosen_cost += choice * vehicles * traffic->pce;
    self->total_cost += (delay.time + charge) * vehicles;
    self->total_time += (delay.time + extra) * vehicles;
    wait_at_junction(self, self->network->nodes.items[link->to].delay, vehicles);
    self->distance += (long double)link->length * vehicles;
    self->revenue += toll * vehicles;
}

static void cost_turn(judge *self, turn_flow turn) {
    long double penalty = route_finder_penalty(self->finder, turn.from_link, turn.to_link);
    int node = self->network->links.items[turn.from_link].to;
    REQUIRE(node == self->network->links.items[turn.to_link].from);
    REQUIRE(route_finder_has_turns(self->finder, node));
    self->links[turn.from_link].at_end -= turn.vehicles;
    self->links[turn.to_link].at_start -= turn.vehicles;
    if (isinf(penalty) || !(turn.vehicles >= 0)) {
        self->forbidden += fabs(turn.vehicles);
        return;
    }
    self->objective += penalty * turn.vehicles * self->traffic->pce;
    self->chosen_cost += penalty * turn.vehicles * self->traffic->pce;
    self->total_cost += penalty * turn.vehicles;
    self->total_time += penalty * turn.vehicles;
    wait_at_junction(self, route_finder_delay(self->finder, turn.from_link, turn.to_link),
                     turn.vehicles);
}

/* Returns -1 for a zone that no link touches. */
static int node_of_zone(const judge *self, int32_t zone) {
    int32_t node = -1;
    const char *id = wd_ids_text(&self->traffic->demand->zone_ids, zone);
    return wd_network_find_zone(self->network, id, &node) ? node : -1;
}

static void cost_trips(judge *self) {
    const wd_demand *demand = self->traffic->demand;
    const double *distances = NULL;
    int searched = -1;
    wd_trip_entry *entries = entries_by_origin(demand);
    for (size_t i = 0; i < wd_demand_entry_count(demand); i++) {
        wd_trip_entry entry = entries[i];
        int origin = node_of_zone(self, entry.origin);
        int destination = node_of_zone(self, entry.destination);
        if (origin < 0 || destination < 0 || origin == destination) {
            continue;
        }
        if (origin != searched) {
            distances = route_finder_search(self->finder, origin);
            searched = origin;
        }
        if (isfinite(distances[destination])) {
            self->shortest_cost +=
                (long double)entry.trips * distances[destination] * self->traffic->pce;
            self->assigned += entry.trips;
            self->nodes[origin].at_start -= entry.trips;
            self->nodes[destination].at_end -= entry.trips;
        }
    }
    free(entries);
}

/* Unlike fmaxl, this keeps a NaN. */
static void note_imbalance(judge *self, long double vehicles) {
    if (vehicles > self->imbalance || isnan(vehicles)) {
        self->imbalance = vehicles;
    }
}

/* What a link's turns do not account for is left to its nodes. There it must be trips that begin
 * or end, unless the node lets traffic pass without turn flows. */
static void check_balances(judge *self) {
    for (size_t i = 0; i < self->network->links.count; i++) {
        const wd_link *link = &self->network->links.items[i];
        note_imbalance(self, -self->links[i].at_start);
        note_imbalance(self, -self->links[i].at_end);
        self->nodes[link->from].at_start += self->links[i].at_start;
        self->nodes[link->to].at_end += self->links[i].at_end;
    }
    for (int i = 0; i < (int)self->network->nodes.count; i++) {
        balance left = self->nodes[i];
        if (self->network->nodes.items[i].closed || route_finder_has_turns(self->finder, i)) {
            note_imbalance(self, fabsl(left.at_start) + fabsl(left.at_end));
        } else {
            note_imbalance(self, fabsl(left.at_start - left.at_end));
        }
        self->nodes[i] = (balance){0};
    }
}

static void judge_class(judge *self, size_t class_index) {
    size_t link_count = self->network->links.count;
    self->traffic = &self->scenario->classes.items[class_index];
    for (size_t link = 0; link < link_count; link++) {
        cost_link(self, link, self->flows->links[class_index * link_count + link]);
    }
    route_finder_set_class(
        self->finder, (route_rules){self->traffic->name ? self->traffic->name : "", modes_of(self),
                                    self->settings->u_turns, self->costs, self->junction_costs});
    for (size_t i = 0; i < self->flows->turns.count; i++) {
        if (self->flows->turns.items[i].class_index == class_index) {
            cost_turn(self, self->flows->turns.items[i]);
        }
    }
    cost_trips(self);
    check_balances(self);
}

verdict judge_flows(const wd_scenario *scenario, const wd_settings *settings,
                    const class_flows *flows) {
    const wd_network *network = scenario->network;
    size_t delay_count = network->turn_delays ? network->turn_delays->links.count : 0;
    judge self = {.scenario = scenario,
                  .network = network,
                  .settings = settings,
                  .flows = flows,
                  .finder = route_finder_create(network, settings->u_turns),
                  .junction_times = WD_NEW(long double, delay_count + 1),
                  .junction_costs = WD_NEW(double, delay_count + 1),
                  .delays = WD_NEW(judged_delay, network->links.count),
                  .costs = WD_NEW(double, network->links.count),
                  .links = WD_NEW(balance, network->links.count),
                  .nodes = WD_NEW(balance, network->nodes.count)};
    REQUIRE(self.delays && self.costs && self.links && self.nodes);
    REQUIRE(self.junction_times && self.junction_costs);
    price_links(&self);
    price_junctions(&self, delay_count);
    for (size_t class_index = 0; class_index < scenario->classes.count; class_index++) {
        judge_class(&self, class_index);
    }
    route_finder_destroy(self.finder);
    free(self.delays);
    free(self.junction_times);
    free(self.junction_costs);
    free(self.costs);
    free(self.links);
    free(self.nodes);
    return (verdict){.relative_gap = self.chosen_cost == 0
                                         ? 0
                                         : (double)(1 - self.shortest_cost / self.chosen_cost),
                     .objective = (double)self.objective,
                     .total_cost = (double)self.total_cost,
                     .total_time = (double)self.total_time,
                     .vehicle_distance = (double)self.distance,
                     .toll_revenue = (double)self.revenue,
                     .trips_assigned = (double)self.assigned,
                     .imbalance = (double)self.imbalance,
                     .forbidden = (double)self.forbidden};
}
