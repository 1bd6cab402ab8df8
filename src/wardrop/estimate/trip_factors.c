/* A point has each class's level, origins and destinations in turn, and then the free cells. */
#include "estimate/trip_factors.h"

#include <math.h>
#include <string.h>

/* The standard deviations of the factors' logarithms. */
static const double LEVEL_DEVIATION = 0.2;
static const double ZONE_DEVIATION = 0.1;
static const double CELL_DEVIATION = 0.3;

/* No cell rises or falls by more than this factor, so that no trial step overflows. */
static const double WIDEST_FACTOR = 1e4;

/* A cell follows its factors for this share of the way to a bound, and then levels off. */
static const double UNBENT_SHARE = 0.8;

wd_status wd_trip_factors_create(wd_trip_factors *factors, size_t class_count, size_t zone_count,
                                 const wd_estimate_settings *settings) {
    *factors = (wd_trip_factors){.class_count = class_count,
                                 .zone_count = zone_count,
                                 .min_cell = fmax(settings->min_cell, 1 / WIDEST_FACTOR),
                                 .max_cell = fmin(settings->max_cell, WIDEST_FACTOR)};
    factors->prior = WD_NEW(double, wd_cell_count(factors));
    factors->trips = WD_NEW(double, wd_cell_count(factors));
    return factors->prior && factors->trips ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_trip_factors_choose_cells(wd_trip_factors *factors, const double *lengths) {
    size_t zones = factors->zone_count;
    for (size_t at = 0; at < wd_cell_count(factors); at++) {
        const wd_free_cell cell = {(int32_t)(at / zones / zones), (int32_t)(at / zones % zones),
                                   (int32_t)(at % zones)};
        factors->trips[at] = factors->prior[at];
        if (factors->prior[at] > 0 && cell.origin != cell.destination && isfinite(lengths[at]) &&
            !WD_PUSH(factors->free_cells, cell)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

void wd_trip_factors_release(wd_trip_factors *factors) {
    free(factors->prior);
    free(factors->trips);
    free(factors->free_cells.items);
}

/* Where a free cell's four factors are in a point. */
typedef struct {
    size_t level;
    size_t origin;
    size_t destination;
    size_t own;
} coordinates;

static size_t shared_count(const wd_trip_factors *factors) {
    return factors->class_count * (1 + 2 * factors->zone_count);
}

static coordinates coordinates_of(const wd_trip_factors *factors, size_t free_cell) {
    wd_free_cell cell = factors->free_cells.items[free_cell];
    size_t level = (size_t)cell.class_index * (1 + 2 * factors->zone_count);
    return (coordinates){level, level + 1 + (size_t)cell.origin,
                         level + 1 + factors->zone_count + (size_t)cell.destination,
                         shared_count(factors) + free_cell};
}

size_t wd_trip_factors_dimension(const wd_trip_factors *factors) {
    return shared_count(factors) + factors->free_cells.count;
}

/* A level moves every origin at once, so the counts feel it that much more. */
void wd_trip_factors_spans(const wd_trip_factors *factors, double *spans) {
    for (size_t i = 0; i < wd_trip_factors_dimension(factors); i++) {
        bool is_level = i < shared_count(factors) && i % (1 + 2 * factors->zone_count) == 0;
        spans[i] = is_level ? 1 / sqrt(1 + (double)factors->zone_count) : 1;
    }
}

void wd_trip_factors_set_level(const wd_trip_factors *factors, double factor, double *point) {
    for (size_t i = 0; i < factors->class_count; i++) {
        point[i * (1 + 2 * factors->zone_count)] = log(factor) / LEVEL_DEVIATION;
    }
}

/* The logarithm of a cell's multiple of the prior, and its derivative by that of its factors. */
typedef struct {
    double value;
    double slope;
} log_change;

/* Bends the sum of a cell's logarithms smoothly towards the bound on its side of 0. Cutting it off
 * there would leave a kink at the optimum, and no gradient beyond it. */
static log_change change_at(const double *point, coordinates at, double lowest, double highest) {
    double sum = LEVEL_DEVIATION * point[at.level] +
                 ZONE_DEVIATION * (point[at.origin] + point[at.destination]) +
                 CELL_DEVIATION * point[at.own];
    double bound = sum < 0 ? lowest : highest;
    if (fabs(sum) <= UNBENT_SHARE * fabs(bound)) {
        return (log_change){sum, 1};
    }
    if (bound == 0) {
        return (log_change){0, 0};
    }
    double room = (1 - UNBENT_SHARE) * bound;
    double slope = exp((UNBENT_SHARE * bound - sum) / room);
    return (log_change){bound - room * slope, slope};
}

double wd_trip_factors_apply(wd_trip_factors *factors, const double *point) {
    double lowest = log(factors->min_cell);
    double highest = log(factors->max_cell);
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        size_t place = wd_cell_place(factors, factors->free_cells.items[i]);
        double multiple = exp(change_at(point, coordinates_of(factors, i), lowest, highest).value);
        factors->trips[place] =
            factors->prior[place] * fmin(fmax(multiple, factors->min_cell), factors->max_cell);
    }
    double squares = 0;
    for (size_t i = 0; i < wd_trip_factors_dimension(factors); i++) {
        squares += point[i] * point[i];
    }
    return squares / 2;
}

void wd_trip_factors_gradient(const wd_trip_factors *factors, const double *point,
                              const double *per_trip, double *gradient) {
    double lowest = log(factors->min_cell);
    double highest = log(factors->max_cell);
    memcpy(gradient, point, wd_trip_factors_dimension(factors) * sizeof *gradient);
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        size_t place = wd_cell_place(factors, factors->free_cells.items[i]);
        coordinates at = coordinates_of(factors, i);
        double per_log =
            per_trip[place] * factors->trips[place] * change_at(point, at, lowest, highest).slope;
        gradient[at.level] += LEVEL_DEVIATION * per_log;
        gradient[at.origin] += ZONE_DEVIATION * per_log;
        gradient[at.destination] += ZONE_DEVIATION * per_log;
        gradient[at.own] += CELL_DEVIATION * per_log;
    }
}
