/* Gives a network's totals, and looks for values that suggest a mistake in units. It judges by
 * medians, so that a few odd links raise no alarm. */
#include <math.h>

#include "analysis/usual_roads.h"
#include "check/findings.h"
#include "formats/common/shapes.h"

static const double LEAST_USUAL_CAPACITY = 50; /* vehicles an hour */
static const double LONGEST_USUAL_DETOUR = 2.5;

/* Returns km/h. This and the next four return NaN for a link that does not show the value. */
static double speed_of(const wd_network *network, const wd_link *link) {
    bool known = network->length_unit && link->length > 0 && link->delay.free_time > 0;
    return known ? 0.06 * link->length * network->length_unit->metres / link->delay.free_time : NAN;
}

static double capacity_of(const wd_network *network, const wd_link *link) {
    (void)network;
    return wd_delay_is_constant(&link->delay) ? NAN : link->delay.capacity;
}

static double lane_capacity_of(const wd_network *network, const wd_link *link) {
    return capacity_of(network, link) / link->lanes;
}

static double time_of(const wd_network *network, const wd_link *link) {
    (void)network;
    return link->delay.free_time > 0 ? link->delay.free_time : NAN;
}

/* Returns the stated length over that of the drawn link, by longitude and latitude. */
static double detour_of(const wd_network *network, const wd_link *link) {
    double metres = wd_shape_metres(network, link);
    return metres > 0 && link->length > 0 ? link->length * network->length_unit->metres / metres
                                          : NAN;
}

static int by_value(const void *one, const void *other) {
    return (*(const double *)one > *(const double *)other) -
           (*(const double *)one < *(const double *)other);
}

/* Returns the median over the links whose value is not NaN, or NaN. `scratch` has room for all
 * links. */
static double median(const wd_network *network,
                     double (*value_of)(const wd_network *, const wd_link *), double *scratch) {
    size_t count = 0;
    for (size_t i = 0; i < network->links.count; i++) {
        scratch[count] = value_of(network, &network->links.items[i]);
        count += isnan(scratch[count]) ? 0 : 1;
    }
    qsort(scratch, count, sizeof *scratch, by_value);
    return count > 0 ? scratch[count / 2] : NAN;
}

static void inspect_speeds(wd_findings *findings, const wd_network *network, double *scratch) {
    double speed = median(network, speed_of, scratch);
    wd_tally fast = {0};
    for (size_t i = 0; i < network->links.count; i++) {
        if (speed_of(network, &network->links.items[i]) > WD_FASTEST_USUAL_SPEED) {
            wd_tally_add(&fast, network->links.items[i].line,
                         wd_slice_of(wd_network_link_id(network, i)));
        }
    }
    wd_add_figure(findings, "median_time", median(network, time_of, scratch));
    if (!isnan(speed)) {
        wd_add_figure(findings, "median_speed_kmh", speed);
    }
    if (speed < WD_SLOWEST_USUAL_SPEED || speed > WD_FASTEST_USUAL_SPEED) {
        wd_warn(findings->log, WD_NOWHERE,
                "the median speed is %.3g km/h; check the units of length, speed and time", speed);
    } else {
        wd_tally_warn(&fast, findings->log, network->file.path, "links faster than 160 km/h",
                      "check their length and time");
    }
    double detour = network->length_unit && wd_network_is_geographic(network)
                        ? median(network, detour_of, scratch)
                        : NAN;
    if (detour > LONGEST_USUAL_DETOUR || detour < 1 / LONGEST_USUAL_DETOUR) {
        wd_warn(findings->log, WD_NOWHERE,
                "if the coordinates are degrees, the median link is %.3g times as long as it is "
                "drawn; check --length-unit",
                detour);
    }
}

static void inspect_capacities(wd_findings *findings, const wd_network *network, double *scratch) {
    double whole = median(network, capacity_of, scratch);
    double per_lane = median(network, lane_capacity_of, scratch);
    wd_add_figure(findings, "median_capacity", whole);
    if (whole < LEAST_USUAL_CAPACITY) {
        wd_warn(findings->log, WD_NOWHERE,
                "the median capacity is %g, which is too few vehicles for an hour; check its unit",
                whole);
    }
    if (per_lane > WD_MOST_USUAL_LANE_CAPACITY) {
        wd_warn(findings->log, WD_NOWHERE,
                "the median capacity is %g a lane, which is too many for an hour; is it that of a "
                "day, or of all lanes?",
                per_lane);
    }
}

static void add_totals(wd_findings *findings, const wd_network *network) {
    size_t zones = 0;
    size_t closed = 0;
    size_t connectors = 0;
    size_t bans = 0;
    wd_sum length = {0};
    wd_sum capacity = {0};
    size_t added = 0;
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        zones += wd_network_is_named_zone(network, node);
        closed += network->nodes.items[node].closed;
        added += wd_network_zone_id(network, node) != wd_ids_text(&network->node_ids, node);
    }
    for (size_t i = 0; i < network->links.count; i++) {
        connectors += network->links.items[i].connector;
        wd_sum_add(&length, network->links.items[i].length);
        wd_sum_add(&capacity, network->links.items[i].delay.capacity);
    }
    for (size_t i = 0; i < network->turns.count; i++) {
        bans += isinf(network->turns.items[i].penalty) != 0;
    }
    wd_add_figure(findings, "nodes", (double)(network->nodes.count - added));
    wd_add_figure(findings, "links", (double)(network->links.count - connectors));
    zones += (size_t)wd_ids_count(&network->areas);
    if (zones > 0) {
        wd_add_figure(findings, "zones", (double)zones);
    } else {
        wd_add_fact(findings, "zones", "any node");
    }
    const wd_figure if_any[] = {{"added_centroids", (double)added},
                                {"added_connectors", (double)connectors},
                                {"closed_to_through_traffic", (double)closed},
                                {"turn_bans", (double)bans},
                                {"turn_penalties", (double)(network->turns.count - bans)},
                                {"period_hours", network->hours},
                                {"toll_factor", network->toll_factor},
                                {"distance_factor", network->distance_factor}};
    for (size_t i = 0; i < WD_COUNT(if_any); i++) {
        if (if_any[i].value > 0) {
            wd_add_figure(findings, if_any[i].name, if_any[i].value);
        }
    }
    wd_add_figure(findings, "total_length", wd_sum_value(length));
    wd_add_figure(findings, "total_capacity", wd_sum_value(capacity));
}

wd_status wd_inspect_network(wd_findings *findings, const wd_network *network) {
    const char *positions =
        wd_network_is_geographic(network) ? "within longitude and latitude" : "projected";
    double *scratch = WD_NEW(double, network->links.count);
    if (!scratch) {
        return WD_ERROR_MEMORY;
    }
    add_totals(findings, network);
    wd_add_figures(findings, &network->notes, 0);
    wd_add_fact(findings, "length_unit",
                network->length_unit ? wd_network_length_unit(network) : "not stated");
    wd_add_fact(findings, "time_unit",
                network->in_minutes ? wd_network_time_unit(network) : "not stated");
    positions = network->crs ? network->crs : positions;
    wd_add_fact(findings, "coordinates", wd_network_has_positions(network) ? positions : "none");
    inspect_speeds(findings, network, scratch);
    inspect_capacities(findings, network, scratch);
    free(scratch);
    wd_add_assumptions(findings, &network->notes);
    return wd_inspect_connections(findings, network);
}
