/* Near the equilibrium, the steps are Anderson's on the logarithms of the trips. Far from it, steep
 * demand functions throw those about, so the trips are averaged with the wanted ones instead. That
 * direction lowers the convex objective of the combined model (Evans, 1976), and keeps the trip
 * ends. Each average takes the share that would have been best for the one before. */
#include "demand/trip_mixing.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

enum {
    MEMORY = 8,
    MOST_IDLE_STEPS = 12
};

const size_t WD_MIXING_VECTORS = 8 + 2 * (MEMORY + 1);

static const double LARGEST_SHARE = 0.7;
static const double FIRST_REACH = 0.1;

/* Anderson mixing is given up at a residual above this. */
static const double WILD_RESIDUAL = 0.3;

/* The logarithm of the fewest trips that a pair keeps, about 1e-30. With fewer, the flows of its
 * routes could underflow. The most are as far from overflow. */
static const double LEAST_LOG_TRIPS = -69;
static const double MOST_LOG_TRIPS = 69;

/* Anderson mixing may take the logarithm of a pair's trips this far outside the range between its
 * present and its wanted value. It hardly weighs pairs with few trips, which could else run away.
 */
static const double LARGEST_OVERSHOOT = 1;

bool wd_trip_mixing_init(wd_trip_mixing *self, size_t size, bool is_unbounded) {
    *self = (wd_trip_mixing){.size = size,
                             .is_unbounded = is_unbounded,
                             .trips = WD_NEW(double, size),
                             .log_trips = WD_NEW(double, size),
                             .log_wanted = WD_NEW(double, size),
                             .share = LARGEST_SHARE,
                             .reach = FIRST_REACH,
                             .wanted = WD_NEW(double, size),
                             .direction = WD_NEW(double, size),
                             .steps = WD_NEW(double, size),
                             .weights = WD_NEW(double, size),
                             .least = INFINITY,
                             .best = WD_NEW(double, size)};
    bool whole = wd_anderson_init(&self->anderson, size, MEMORY, LARGEST_SHARE);
    self->anderson.most_growth = INFINITY; /* retreat is the safeguard here */
    return whole && self->trips && self->log_trips && self->log_wanted && self->wanted &&
           self->direction && self->steps && self->weights && self->best;
}

void wd_trip_mixing_release(wd_trip_mixing *self) {
    free(self->trips);
    free(self->log_trips);
    free(self->log_wanted);
    free(self->wanted);
    free(self->direction);
    free(self->steps);
    free(self->weights);
    free(self->best);
    wd_anderson_release(&self->anderson);
}

static double within(double value, double least, double most) {
    return value < least ? least : (value > most ? most : value);
}

static void set_log_trips(wd_trip_mixing *self, size_t pair, double log_trips) {
    self->log_trips[pair] = within(log_trips, LEAST_LOG_TRIPS, MOST_LOG_TRIPS);
    self->trips[pair] = exp(self->log_trips[pair]);
}

void wd_trip_mixing_start(wd_trip_mixing *self) {
    for (size_t pair = 0; pair < self->size; pair++) {
        set_log_trips(self, pair, self->log_wanted[pair]);
    }
}

void wd_trip_mixing_compare(wd_trip_mixing *self) {
    double differences = 0;
    double total = 0;
    for (size_t pair = 0; pair < self->size; pair++) {
        self->log_wanted[pair] = within(self->log_wanted[pair], LEAST_LOG_TRIPS, MOST_LOG_TRIPS);
        self->wanted[pair] = exp(self->log_wanted[pair]);
        differences += fabs(self->wanted[pair] - self->trips[pair]);
        total += self->trips[pair];
    }
    self->residual = self->size > 0 ? differences / total : 0;
}

/* How fast the objective falls along the direction, but for a constant factor. */
static double slope_along_direction(const wd_trip_mixing *self) {
    double slope = 0;
    for (size_t pair = 0; pair < self->size; pair++) {
        slope += self->direction[pair] * (self->log_wanted[pair] - self->log_trips[pair]);
    }
    return slope;
}

static void revise_share(wd_trip_mixing *self) {
    double fall = 1 - slope_along_direction(self) / self->first_slope;
    self->share = fmin(self->share / within(fall, 0.5, 4), LARGEST_SHARE);
}

/* Wanted trips without a bound may be astronomical, so there the average is of logarithms, and
 * changes none by more than 1. */
static void average(wd_trip_mixing *self) {
    for (size_t pair = 0; pair < self->size; pair++) {
        self->direction[pair] =
            self->is_unbounded
                ? self->trips[pair] * (self->log_wanted[pair] - self->log_trips[pair])
                : self->wanted[pair] - self->trips[pair];
    }
    self->first_slope = slope_along_direction(self);
    for (size_t pair = 0; pair < self->size; pair++) {
        double change = self->share * self->direction[pair] / self->trips[pair];
        set_log_trips(self, pair,
                      self->log_trips[pair] +
                          (self->is_unbounded ? within(change, -1, 1) : log1p(change)));
    }
}

static void mix(wd_trip_mixing *self) {
    double *mixed = self->direction;
    for (size_t pair = 0; pair < self->size; pair++) {
        self->steps[pair] = self->log_wanted[pair] - self->log_trips[pair];
        self->weights[pair] = self->wanted[pair] + self->trips[pair];
        mixed[pair] = self->log_trips[pair];
    }
    self->anderson.share = self->share;
    (void)wd_anderson_step(&self->anderson, mixed, self->steps, self->weights);
    for (size_t pair = 0; pair < self->size; pair++) {
        double now = self->log_trips[pair];
        double wanted = self->log_wanted[pair];
        set_log_trips(self, pair,
                      within(mixed[pair], (wanted < now ? wanted : now) - LARGEST_OVERSHOOT,
                             (wanted > now ? wanted : now) + LARGEST_OVERSHOOT));
    }
}

/* Goes back to the best trips of Anderson mixing, and trusts it less from now on. */
static void retreat(wd_trip_mixing *self) {
    for (size_t pair = 0; pair < self->size; pair++) {
        set_log_trips(self, pair, self->best[pair]);
    }
    self->reach = self->least * 0.7;
    self->share /= 2;
    self->least = INFINITY;
    wd_anderson_restart(&self->anderson);
}

void wd_trip_mixing_step(wd_trip_mixing *self) {
    if (self->is_averaging) {
        revise_share(self);
    }
    bool was_mixing = isfinite(self->least);
    self->is_averaging = !was_mixing && self->residual > self->reach;
    if (self->is_averaging) {
        average(self);
        return;
    }
    if (self->residual < self->least) {
        self->least = self->residual;
        self->idle_steps = 0;
        memcpy(self->best, self->log_trips, self->size * sizeof *self->best);
    }
    if (self->idle_steps++ >= MOST_IDLE_STEPS || self->residual > WILD_RESIDUAL) {
        retreat(self);
    } else {
        mix(self);
    }
}
