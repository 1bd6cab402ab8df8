/* Balancing scales the columns and the rows in turn (Furness, 1965). Each such step lowers the
 * convex function sum of attractions × log(column's sum) - sum of productions × log a. In a wide
 * region it does so slowly, so the steps are mixed by Anderson's method, and a mixed one is kept if
 * it lowers that function too.
 *
 * A large beta × cost would underflow. So the factors are kept as logarithms within a kernel whose
 * largest entry in each column is 1, and only moderate scales stay outside it (Schmitzer, 2019). */
#include "demand/gravity.h"

enum {
    MOST_ITERATIONS = 5000,
    ITERATIONS_TO_STALL = 20, /* without a gain, once the misfit is near rounding */
    MOST_CALIBRATION_STEPS = 60,
    MIXING_MEMORY = 15
};

static const double NEAR_ROUNDING = 1e-12;
static const double LARGEST_LOG_SCALE = 50;

/* A calibration takes beta × the mean cost no higher. Nearly all trips are then as short as the
 * trip ends allow. */
static const double LARGEST_DETERRENCE = 100;

wd_status wd_gravity_allocate(wd_gravity *self, const wd_od_pairs *pairs, size_t zone_count) {
    *self = (wd_gravity){.pairs = pairs,
                         .productions = WD_NEW(double, zone_count),
                         .attractions = WD_NEW(double, zone_count),
                         .log_factors = WD_NEW(double, zone_count),
                         .log_scales = WD_NEW(double, zone_count),
                         .log_columns = WD_NEW(double, zone_count),
                         .columns = WD_NEW(double, zone_count),
                         .scratch = WD_NEW(double, 4 * zone_count)};
    bool whole = wd_anderson_init(&self->mixing, zone_count, MIXING_MEMORY, 1) &&
                 self->productions && self->attractions && self->log_factors && self->log_scales &&
                 self->log_columns && self->columns && self->scratch;
    self->mixing.most_growth = INFINITY;
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

void wd_gravity_release(wd_gravity *self) {
    free(self->productions);
    free(self->attractions);
    free(self->kernel);
    free(self->log_factors);
    free(self->log_scales);
    free(self->log_columns);
    free(self->columns);
    free(self->scratch);
    wd_anderson_release(&self->mixing);
}

/* Starts from factors that make each origin's cheapest pair hold its productions. */
static void guess_factors(wd_gravity *self, const double *costs) {
    const wd_od_pairs *pairs = self->pairs;
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        self->log_factors[zone] = INFINITY;
        self->log_scales[zone] = self->productions[zone] > 0 ? log(self->productions[zone]) : 0;
    }
    for (size_t pair = 0; pair < pairs->origins.count; pair++) {
        double *least = &self->log_factors[pairs->origins.items[pair]];
        *least = fmin(*least, self->beta * costs[pair]);
    }
    self->has_factors = true;
}

/* Takes the scales into the kernel. */
static void build_kernel(wd_gravity *self, const double *costs) {
    const wd_od_pairs *pairs = self->pairs;
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        self->log_factors[zone] += self->log_scales[zone];
        self->log_scales[zone] = 0;
    }
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        double largest = -INFINITY;
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            double entry = self->log_factors[pairs->origins.items[pair]] - self->beta * costs[pair];
            largest = entry > largest ? entry : largest;
            self->kernel[pair] = entry;
        }
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            self->kernel[pair] = exp(self->kernel[pair] - largest);
        }
        self->log_columns[zone] = -largest;
    }
    wd_anderson_restart(&self->mixing);
}

/* Scales one column to its attractions, and adds it to the rows. Returns its sum before that. */
static double scale_column(wd_gravity *self, size_t zone, const double *restrict scales,
                           double *restrict rows) {
    const int32_t *origins = self->pairs->origins.items;
    const double *kernel = self->kernel;
    size_t first = self->pairs->first[zone];
    size_t end = self->pairs->first[zone + 1];
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t pair = first; pair < end; pair++) {
        sum += kernel[pair] * scales[origins[pair]];
    }
    double column = self->columns[zone] = self->attractions[zone] / sum;
    for (size_t pair = first; pair < end; pair++) {
        rows[origins[pair]] += kernel[pair] * column;
    }
    return sum;
}

/* Scales the columns, sets the misfit, and writes the step in log a that would mend each row.
 * Returns the convex function, per trip. */
static double scale_columns(wd_gravity *self, double *steps) {
    const wd_od_pairs *pairs = self->pairs;
    size_t zone_count = pairs->zones->count;
    double *scales = self->scratch;
    double *rows = scales + zone_count;
    wd_sum function = {0};
    for (size_t zone = 0; zone < zone_count; zone++) {
        scales[zone] = exp(self->log_scales[zone]);
        rows[zone] = 0;
        wd_sum_add(&function, -self->productions[zone] * self->log_scales[zone]);
    }
    for (size_t zone = 0; zone < zone_count; zone++) {
        if (pairs->first[zone + 1] > pairs->first[zone]) {
            wd_sum_add(&function,
                       self->attractions[zone] * log(scale_column(self, zone, scales, rows)));
        }
    }
    double total = 0;
    double errors = 0;
    for (size_t zone = 0; zone < zone_count; zone++) {
        double wanted = self->productions[zone];
        double row = rows[zone] * scales[zone];
        total += wanted;
        errors += fabs(row - wanted);
        steps[zone] =
            wanted > 0 ? fmax(fmin(log(wanted / row), LARGEST_LOG_SCALE), -LARGEST_LOG_SCALE) : 0;
    }
    self->misfit = errors / total;
    return wd_sum_value(function) / total;
}

static bool has_large_scale(const wd_gravity *self) {
    for (size_t zone = 0; zone < self->pairs->zones->count; zone++) {
        if (!(fabs(self->log_scales[zone]) <= LARGEST_LOG_SCALE)) {
            return true;
        }
    }
    return false;
}

/* Moves the scales on, from a point whose steps are known and whose function is `function`. Does as
 * scale_columns at the new point. */
static double advance(wd_gravity *self, const double *costs, double *steps, double function) {
    size_t zone_count = self->pairs->zones->count;
    double *plain = self->scratch + 3 * zone_count;
    for (size_t zone = 0; zone < zone_count; zone++) {
        plain[zone] = self->log_scales[zone] + steps[zone];
    }
    if (wd_anderson_step(&self->mixing, self->log_scales, steps, self->productions) &&
        !has_large_scale(self)) {
        double mixed = scale_columns(self, steps);
        if (mixed <= function + NEAR_ROUNDING) {
            return mixed;
        }
    }
    wd_anderson_restart(&self->mixing);
    memcpy(self->log_scales, plain, zone_count * sizeof *plain);
    if (has_large_scale(self)) {
        build_kernel(self, costs);
    }
    return scale_columns(self, steps);
}

static void measure_mean_cost(wd_gravity *self, const double *costs) {
    const wd_od_pairs *pairs = self->pairs;
    const double *scales = self->scratch; /* as scale_columns left them */
    wd_sum cost = {0};
    wd_sum trips = {0};
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        double sum = 0;
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            sum += self->kernel[pair] * scales[pairs->origins.items[pair]] * costs[pair];
        }
        wd_sum_add(&cost, sum * self->columns[zone]);
        wd_sum_add(&trips, self->attractions[zone]);
    }
    self->mean_cost = wd_sum_value(cost) / wd_sum_value(trips);
}

static bool is_stopped(const wd_gravity *self) {
    return self->must_stop && self->must_stop(self->stop_state);
}

wd_status wd_gravity_balance(wd_gravity *self, const double *costs, double tolerance) {
    if (self->pairs->origins.count == 0) {
        return WD_OK;
    }
    self->kernel = self->kernel ? self->kernel : WD_NEW(double, self->pairs->origins.count);
    if (!self->kernel) {
        return WD_ERROR_MEMORY;
    }
    if (!self->has_factors) {
        guess_factors(self, costs);
    }
    build_kernel(self, costs);
    double *steps = self->scratch + 2 * self->pairs->zones->count;
    double function = scale_columns(self, steps);
    double least = self->misfit;
    for (int i = 0, last_gain = 0; i < MOST_ITERATIONS && self->misfit > tolerance; i++) {
        if ((least < NEAR_ROUNDING && i - last_gain > ITERATIONS_TO_STALL) || is_stopped(self)) {
            break;
        }
        function = advance(self, costs, steps, function);
        last_gain = self->misfit < least ? i : last_gain;
        least = fmin(least, self->misfit);
    }
    measure_mean_cost(self, costs);
    return WD_OK;
}

/* The mean cost falls as beta rises, so this takes secant steps (Hyman, 1969) and bisects where one
 * would leave the range that is known to hold the answer. */
wd_status wd_gravity_calibrate(wd_gravity *self, const double *costs, double mean_cost,
                               double tolerance) {
    const double largest = LARGEST_DETERRENCE / mean_cost;
    double too_low = -INFINITY;
    double too_high = INFINITY;
    if (self->slope == 0) {
        self->beta = 1.5 / mean_cost;
        self->slope = -mean_cost * mean_cost / 4;
    }
    WD_TRY(wd_gravity_balance(self, costs, tolerance));
    for (int i = 0; self->pairs->origins.count > 0 && i < MOST_CALIBRATION_STEPS; i++) {
        double beta = self->beta;
        double excess = self->mean_cost - mean_cost;
        bool fits = fabs(excess) <= 10 * tolerance * mean_cost;
        self->beta_is_at_limit = !fits && beta == (excess > 0 ? largest : 0);
        if (fits || self->beta_is_at_limit || is_stopped(self)) {
            break;
        }
        *(excess > 0 ? &too_low : &too_high) = beta;
        double next = fmin(fmax(beta - excess / self->slope, 0), 2 * beta + 1 / mean_cost);
        next = fmin(next, largest);
        next = next > too_low && next < too_high ? next : (too_low + too_high) / 2;
        if (!(next > too_low && next < too_high)) {
            break; /* no number lies between them */
        }
        self->beta = next;
        WD_TRY(wd_gravity_balance(self, costs, tolerance));
        double slope = (self->mean_cost - mean_cost - excess) / (next - beta);
        self->slope = slope < 0 ? slope : self->slope / 4;
    }
    return WD_OK;
}

void wd_gravity_log_trips(const wd_gravity *self, const double *costs, double *log_trips) {
    const wd_od_pairs *pairs = self->pairs;
    for (size_t zone = 0; zone < pairs->zones->count; zone++) {
        double column = self->log_columns[zone] + log(self->columns[zone]);
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            int32_t origin = pairs->origins.items[pair];
            log_trips[pair] = self->log_factors[origin] - self->beta * costs[pair] + column +
                              self->log_scales[origin];
        }
    }
}

double wd_gravity_misfit_of(const wd_gravity *self, const double *trips) {
    const wd_od_pairs *pairs = self->pairs;
    size_t zone_count = pairs->zones->count;
    double *rows = memset(self->scratch, 0, zone_count * sizeof *rows);
    double total = 0;
    double errors = 0;
    for (size_t zone = 0; zone < zone_count; zone++) {
        double column = 0;
        for (size_t pair = pairs->first[zone]; pair < pairs->first[zone + 1]; pair++) {
            column += trips[pair];
            rows[pairs->origins.items[pair]] += trips[pair];
        }
        errors += fabs(column - self->attractions[zone]);
    }
    for (size_t zone = 0; zone < zone_count; zone++) {
        errors += fabs(rows[zone] - self->productions[zone]);
        total += self->productions[zone] + self->attractions[zone];
    }
    return total > 0 ? errors / total : 0;
}
