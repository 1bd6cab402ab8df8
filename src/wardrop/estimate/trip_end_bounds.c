/* Every trip end is measured as a multiple of the prior's, so that small zones count as large ones
 * do. */
#include "estimate/trip_end_bounds.h"

#include <math.h>
#include <string.h>

enum {
    MAX_BALANCING_PASSES = 1000
};

/* At first, passing a bound by 3% costs as much as a change of one standard deviation. */
static const double FIRST_STIFFNESS = 1000;
static const double STIFFNESS_GROWTH = 3;

/* Shares of a trip end: one that is left for balancing to put right, and one that is rounding. */
static const double SETTLED_EXCESS = 2e-3;
static const double ROUNDING_EXCESS = 1e-10;

static size_t end_of(const wd_trip_factors *factors, wd_free_cell cell, bool at_destination) {
    return (2 * (size_t)cell.class_index + at_destination) * factors->zone_count +
           (size_t)(at_destination ? cell.destination : cell.origin);
}

void wd_sum_trip_ends(const wd_trip_factors *factors, const double *trips, double *sums) {
    size_t zones = factors->zone_count;
    memset(sums, 0, 2 * factors->class_count * zones * sizeof *sums);
    for (size_t i = 0; i < factors->class_count; i++, sums += 2 * zones) {
        for (size_t origin = 0; origin < zones; origin++) {
            for (size_t destination = 0; destination < zones; destination++, trips++) {
                sums[origin] += *trips;
                sums[zones + destination] += *trips;
            }
        }
    }
}

wd_status wd_trip_end_bounds_create(wd_trip_end_bounds *ends, const wd_trip_factors *factors,
                                    const wd_estimate_settings *settings) {
    size_t count = 2 * factors->class_count * factors->zone_count;
    *ends = (wd_trip_end_bounds){.count = count,
                                 .least = settings->min_trip_end,
                                 .most = settings->max_trip_end,
                                 .stiffness = FIRST_STIFFNESS,
                                 .prior = WD_NEW(double, count),
                                 .sums = WD_NEW(double, count),
                                 .multipliers = WD_NEW(double, count)};
    if (!ends->prior || !ends->sums || !ends->multipliers) {
        return WD_ERROR_MEMORY;
    }
    wd_sum_trip_ends(factors, factors->prior, ends->prior);
    return WD_OK;
}

void wd_trip_end_bounds_release(wd_trip_end_bounds *ends) {
    free(ends->prior);
    free(ends->sums);
    free(ends->multipliers);
}

static double multiple_of(const wd_trip_end_bounds *ends, size_t end) {
    return ends->prior[end] > 0 ? ends->sums[end] / ends->prior[end] : 1;
}

/* How far a multiple is above the upper bound or, if negative, below the lower one. */
static double excess_of(const wd_trip_end_bounds *ends, double multiple) {
    return multiple - fmin(fmax(multiple, ends->least), ends->most);
}

/* The derivative of the penalty by a trip end's multiple. */
static double pressure_on(const wd_trip_end_bounds *ends, size_t end) {
    return ends->stiffness *
           excess_of(ends, multiple_of(ends, end) + ends->multipliers[end] / ends->stiffness);
}

double wd_trip_end_bounds_penalty(wd_trip_end_bounds *ends, const wd_trip_factors *factors) {
    double squares = 0;
    wd_sum_trip_ends(factors, factors->trips, ends->sums);
    for (size_t end = 0; end < ends->count; end++) {
        double pressure = pressure_on(ends, end);
        squares += pressure * pressure;
    }
    return squares / (2 * ends->stiffness);
}

void wd_trip_end_bounds_add_gradient(const wd_trip_end_bounds *ends, const wd_trip_factors *factors,
                                     double *per_trip) {
    if (ends->least == 0 && isinf(ends->most)) {
        return;
    }
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        wd_free_cell cell = factors->free_cells.items[i];
        size_t from = end_of(factors, cell, false);
        size_t to = end_of(factors, cell, true);
        per_trip[wd_cell_place(factors, cell)] +=
            pressure_on(ends, from) / ends->prior[from] + pressure_on(ends, to) / ends->prior[to];
    }
}

/* Adds up the factors' trips, and returns the most by which a multiple passes a bound. */
static double measure_excess(wd_trip_end_bounds *ends, const wd_trip_factors *factors) {
    double largest = 0;
    wd_sum_trip_ends(factors, factors->trips, ends->sums);
    for (size_t end = 0; end < ends->count; end++) {
        largest = fmax(largest, fabs(excess_of(ends, multiple_of(ends, end))));
    }
    return largest;
}

bool wd_trip_end_bounds_settle(wd_trip_end_bounds *ends, const wd_trip_factors *factors) {
    if (measure_excess(ends, factors) <= SETTLED_EXCESS) {
        return true;
    }
    for (size_t end = 0; end < ends->count; end++) {
        ends->multipliers[end] = pressure_on(ends, end);
    }
    ends->stiffness *= STIFFNESS_GROWTH;
    return false;
}

/* One step of Furness's method: scales the origins or the destinations that pass a bound. */
static void balance(const wd_trip_end_bounds *ends, wd_trip_factors *factors, bool at_destination) {
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        wd_free_cell cell = factors->free_cells.items[i];
        size_t place = wd_cell_place(factors, cell);
        double prior = factors->prior[place];
        double multiple = multiple_of(ends, end_of(factors, cell, at_destination));
        double scaled = factors->trips[place] * (1 - excess_of(ends, multiple) / multiple);
        factors->trips[place] =
            fmin(fmax(scaled, prior * factors->min_cell), prior * factors->max_cell);
    }
}

/* Takes back the least share of every change that meets the bounds, as the prior does. */
static void retreat(const wd_trip_end_bounds *ends, wd_trip_factors *factors) {
    double kept = 1;
    for (size_t end = 0; end < ends->count; end++) {
        double multiple = multiple_of(ends, end);
        double excess = excess_of(ends, multiple);
        if (fabs(excess) > ROUNDING_EXCESS) {
            kept = fmin(kept, 1 - (excess - copysign(ROUNDING_EXCESS, excess)) / (multiple - 1));
        }
    }
    for (size_t at = 0; at < wd_cell_count(factors); at++) {
        factors->trips[at] = factors->prior[at] + kept * (factors->trips[at] - factors->prior[at]);
    }
}

void wd_trip_end_bounds_enforce(wd_trip_end_bounds *ends, wd_trip_factors *factors) {
    for (int pass = 0; measure_excess(ends, factors) > ROUNDING_EXCESS; pass++) {
        if (pass == MAX_BALANCING_PASSES) {
            retreat(ends, factors);
            return;
        }
        balance(ends, factors, pass % 2 == 1);
    }
}
