/* Block-coordinate Frank-Wolfe on the dual of the soft margin (survey, section 7.1). Without a bias
 * each multiplier is a block, and an exact step towards its vertex is dual coordinate descent
 * (Hsieh et al., 2008). A bias ties the multipliers together, so a step moves two of them, along an
 * edge of the set (Platt, 1998). Steps update w and not the gradient, so each costs only its own
 * samples. A multiplier that rests on a bound is left out until the solver next measures all. */
#include "core/random.h"
#include "problems/hinge.h"

enum {
    /* An iteration ends after about this many visits for each sample of the problem. */
    VISITS_PER_SAMPLE = 8,
    MAX_PASSES = 1000
};

/* It also ends once the working multipliers have only this share of the gap left. */
static const double GAP_SHARE = 0.03;

static double squared_length(fw_hinge_blocks *self, size_t k) {
    const fw_compressed *samples = &self->problem->samples;
    if (self->squared_lengths[k] == 0) {
        const double *values = samples->values + samples->first[k];
        self->squared_lengths[k] =
            fw_vector_quick_dot(samples->first[k + 1] - samples->first[k], values, values);
    }
    return self->squared_lengths[k];
}

static double slope_of(fw_hinge_blocks *self, size_t k) {
    self->visits++;
    return fw_compressed_dot(&self->problem->samples, k, self->weights) - 1;
}

/* Returns how far a multiplier can move in the direction of `sign`. */
static double room(const fw_hinge *problem, double multiplier, double sign) {
    return sign > 0 ? problem->cost - multiplier : multiplier;
}

/* Moves a multiplier by `length` in the direction of `sign`, or exactly to its bound. */
static void move(fw_hinge_blocks *self, size_t k, double sign, double length, double *multipliers) {
    const fw_hinge *problem = self->problem;
    double bound = sign > 0 ? problem->cost : 0;
    double moved =
        length < room(problem, multipliers[k], sign) ? multipliers[k] + sign * length : bound;
    fw_compressed_add_to(&problem->samples, k, moved - multipliers[k], self->weights);
    multipliers[k] = moved;
}

/* Steps in each working block, in random order, and returns the sum of the gaps that it met. Drops
 * the multipliers that a slope steeper than `*margin` holds on their bound, and updates that. */
static double pass_singly(fw_hinge_blocks *self, double *margin, double *multipliers) {
    for (size_t i = self->working_count; i > 1; i--) {
        size_t other = fw_random_below(&self->random, i);
        fw_keyed last = self->working[i - 1];
        self->working[i - 1] = self->working[other];
        self->working[other] = last;
    }
    double gap = 0;
    double steepest = 0;
    size_t kept = 0;
    for (size_t i = 0; i < self->working_count; i++) {
        size_t k = self->working[i].index;
        double slope = slope_of(self, k);
        double own_gap = fabs(slope) * room(self->problem, multipliers[k], -slope);
        if (own_gap > 0) {
            move(self, k, slope < 0 ? 1 : -1, fabs(slope) / squared_length(self, k), multipliers);
            gap += own_gap;
            steepest = fmax(steepest, fabs(slope));
        }
        self->working[kept].index = k;
        kept += own_gap > 0 || fabs(slope) < *margin;
    }
    self->working_count = kept;
    *margin = steepest / 2;
    return gap;
}

/* Returns the squared distance between two samples. */
static double squared_distance(fw_hinge_blocks *self, size_t first, size_t second) {
    const fw_hinge *problem = self->problem;
    const fw_compressed *samples = &problem->samples;
    fw_compressed_add_to(samples, first, 1, self->spread);
    double product = fw_hinge_label(problem, first) * fw_hinge_label(problem, second) *
                     fw_compressed_dot(samples, second, self->spread);
    fw_compressed_add_to(samples, first, -1, self->spread);
    return fmax(squared_length(self, first) + squared_length(self, second) - 2 * product, 0);
}

/* Raises label * multiplier for `up` and lowers it for `down`, by the same exact step. */
static void step_in_pair(fw_hinge_blocks *self, size_t up, size_t down, double *multipliers) {
    const fw_hinge *problem = self->problem;
    double up_sign = fw_hinge_label(problem, up);
    double down_sign = -fw_hinge_label(problem, down);
    double slope = up_sign * slope_of(self, up) + down_sign * slope_of(self, down);
    if (!(slope < 0)) {
        return;
    }
    double longest =
        fmin(room(problem, multipliers[up], up_sign), room(problem, multipliers[down], down_sign));
    double length = fmin(-slope / squared_distance(self, up, down), longest);
    move(self, up, up_sign, length, multipliers);
    move(self, down, down_sign, length, multipliers);
}

/* Sorts the working multipliers by label * slope, and pairs them from the two ends inwards. Returns
 * their gap at `*bias`, and moves that to where the ends met. `margin` is as for pass_singly. */
static double pass_in_pairs(fw_hinge_blocks *self, double *margin, double *bias,
                            double *multipliers) {
    const fw_hinge *problem = self->problem;
    fw_keyed *working = self->working;
    double gap = 0;
    double steepest = 0;
    size_t kept = 0;
    for (size_t i = 0; i < self->working_count; i++) {
        size_t k = working[i].index;
        double key = fw_hinge_label(problem, k) * slope_of(self, k);
        double slope = fw_hinge_label(problem, k) * (key + *bias);
        double own_gap = fabs(slope) * room(problem, multipliers[k], -slope);
        gap += own_gap;
        steepest = own_gap > 0 ? fmax(steepest, fabs(slope)) : steepest;
        working[kept] = (fw_keyed){key, k};
        kept += own_gap > 0 || fabs(slope) < *margin;
    }
    self->working_count = kept;
    *margin = steepest / 2;
    fw_sort_keyed(working, kept);
    for (size_t low = 0, end = kept; low + 1 < end;) {
        size_t up = working[low].index;
        size_t down = working[end - 1].index;
        if (room(problem, multipliers[up], fw_hinge_label(problem, up)) == 0) {
            low++;
        } else if (room(problem, multipliers[down], -fw_hinge_label(problem, down)) == 0) {
            end--;
        } else {
            *bias = -(working[low++].key + working[--end].key) / 2;
            step_in_pair(self, up, down, multipliers);
        }
    }
    return gap;
}

void fw_hinge_pass_over_blocks(fw_hinge_blocks *self, const fw_iterate *iterate, double bias,
                               double *multipliers) {
    const fw_hinge *problem = self->problem;
    size_t count = problem->samples.count;
    double steepest = 0;
    for (size_t k = 0; k < count; k++) {
        double slope = iterate->gradient[k] + fw_hinge_label(problem, k) * bias;
        steepest =
            room(problem, multipliers[k], -slope) > 0 ? fmax(steepest, fabs(slope)) : steepest;
    }
    self->working_count = 0;
    for (size_t k = 0; k < count; k++) {
        double slope = iterate->gradient[k] + fw_hinge_label(problem, k) * bias;
        self->working[self->working_count].index = k;
        self->working_count += room(problem, multipliers[k], -slope) > 0 || fabs(slope) <= steepest;
    }
    double margin = INFINITY;
    size_t last_visit = self->visits + VISITS_PER_SAMPLE * count;
    for (int pass = 0; pass < MAX_PASSES && self->visits < last_visit; pass++) {
        double gap = problem->bias ? pass_in_pairs(self, &margin, &bias, multipliers)
                                   : pass_singly(self, &margin, multipliers);
        if (gap <= GAP_SHARE * iterate->gap) {
            break;
        }
    }
}
