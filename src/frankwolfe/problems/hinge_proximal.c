/* Block steps crawl when features are correlated or differ in scale. A proximal step does not: it
 * minimises the dual plus |x - centre|^2 / (2 reach) over the whole set (Rockafellar, 1976). For
 * weights w and a bias b, the best multipliers are
 *
 *     x = centre + reach * (1 - label * (<w, sample> + b)), clipped to [0, cost],
 *
 * so the step is the root of w - Ax and of the classes' imbalance. Those are the gradient of a
 * convex, piecewise quadratic function of (w, b), which Newton's method minimises. Its matrix has
 * one row for each feature, and scaling a feature does not harm a Cholesky factor. With many
 * features, conjugate gradients stand in for the factor, and dividing by the diagonal removes the
 * scales.
 *
 * w is kept apart from Ax. In a feature of size 1e7, the rounding of Ax alone would shift the
 * margins by 1e-2, while it changes the dual's objective by only 1e-18. */
#include <stdlib.h>

#include "algebra/dense.h"
#include "core/memory.h"
#include "problems/hinge.h"

enum {
    MAX_CONJUGATE_STEPS = 200,
    MAX_NEWTON_STEPS = 30 /* in one iteration; the next carries on if they do not suffice */
};

/* The reach is a multiple of the largest multiplier, and that multiple grows with each step. */
static const double FIRST_MULTIPLE = 10;
static const double GROWTH = 5;
static const double LAST_MULTIPLE = 1e7;

/* The share added to the matrix's diagonal, which keeps it definite when features repeat. */
static const double RIDGE = 1e-13;

/* Vectors "by unknown" hold a value for each feature, and then one for the bias. */
struct fw_hinge_proximal {
    const fw_hinge *problem;
    double multiple;
    double reach;
    double *model;     /* by unknown: w and b */
    double *direction; /* by unknown: the Newton step */
    double *matrix;    /* by unknown, squared; or four vectors for conjugate gradients */
    double *unclipped; /* by multiplier: x before clipping */
    double *rates;     /* by multiplier: how fast its margin rises along the direction */
};

static bool is_factored(const fw_hinge *problem) {
    return problem->width <= FW_HINGE_FACTORED_WIDTH;
}

static double clip(const fw_hinge *problem, double multiplier) {
    double positive = multiplier > 0 ? multiplier : 0;
    return positive < problem->cost ? positive : problem->cost;
}

/* Returns 0 on the lower bound, 1 between the bounds and 2 on the upper one. */
static int piece_of(const fw_hinge *problem, double multiplier) {
    return (multiplier > 0) + (multiplier >= problem->cost);
}

static double margin_of(const fw_hinge *problem, size_t k, const double *model) {
    return fw_compressed_dot(&problem->samples, k, model) +
           fw_hinge_label(problem, k) * model[problem->width];
}

/* Makes the present multipliers the centre of the next step. */
static void recentre(fw_hinge_proximal *self) {
    const fw_hinge *problem = self->problem;
    size_t count = problem->samples.count;
    for (size_t k = 0; k < count; k++) {
        self->unclipped[k] = clip(problem, self->unclipped[k]);
    }
    double largest = fw_vector_max_norm(count, self->unclipped);
    self->reach = self->multiple * (largest > 0 ? largest : problem->cost);
    self->multiple = fmin(GROWTH * self->multiple, LAST_MULTIPLE);
    for (size_t k = 0; k < count; k++) {
        self->unclipped[k] += self->reach * (1 - margin_of(problem, k, self->model));
    }
}

void fw_hinge_proximal_destroy(fw_hinge_proximal *self) {
    if (self) {
        free(self->model);
        free(self->direction);
        free(self->matrix);
        free(self->unclipped);
        free(self->rates);
        free(self);
    }
}

fw_hinge_proximal *fw_hinge_proximal_create(const fw_hinge *problem, const double *multipliers,
                                            const double *weights, double bias) {
    size_t size = problem->width + 1;
    fw_hinge_proximal *self = FW_NEW(fw_hinge_proximal, 1);
    if (!self) {
        return NULL;
    }
    *self =
        (fw_hinge_proximal){.problem = problem,
                            .multiple = FIRST_MULTIPLE,
                            .model = FW_NEW(double, size),
                            .direction = FW_NEW(double, size),
                            .matrix = FW_NEW(double, (size * (is_factored(problem) ? size : 4))),
                            .unclipped = fw_vector_clone(problem->samples.count, multipliers),
                            .rates = FW_NEW(double, problem->samples.count)};
    if (!self->model || !self->direction || !self->matrix || !self->unclipped || !self->rates) {
        fw_hinge_proximal_destroy(self);
        return NULL;
    }
    fw_vector_copy(problem->width, weights, self->model);
    self->model[problem->width] = bias;
    recentre(self);
    return self;
}

/* Adds the outer product of a sample, extended by 1 for a bias, to the lower triangle. */
static void add_to_matrix(fw_hinge_proximal *self, size_t k) {
    const fw_hinge *problem = self->problem;
    const fw_compressed *samples = &problem->samples;
    size_t size = problem->width + 1;
    double constant = problem->bias ? fw_hinge_label(problem, k) : 0;
    for (size_t at = samples->first[k], end = samples->first[k + 1]; at < end; at++) {
        double *column = self->matrix + samples->indices[at] * size;
        double scaled = self->reach * samples->values[at];
        for (size_t other = at; other < end; other++) {
            column[samples->indices[other]] += scaled * samples->values[other];
        }
        column[size - 1] += scaled * constant;
    }
    self->matrix[size * size - 1] += self->reach;
}

/* Solves for the direction by a factor. Returns false if rounding has made the matrix indefinite.
 */
static bool solve_directly(fw_hinge_proximal *self) {
    const fw_hinge *problem = self->problem;
    size_t size = problem->width + 1;
    fw_vector_clear(size * size, self->matrix);
    for (size_t k = 0; k < problem->samples.count; k++) {
        if (piece_of(problem, self->unclipped[k]) == 1) {
            add_to_matrix(self, k);
        }
    }
    for (size_t i = 0; i < size; i++) {
        double *diagonal = &self->matrix[i * size + i];
        *diagonal += RIDGE * *diagonal + (i + 1 < size ? 1 : 0);
    }
    /* With no multiplier between its bounds, the function is linear in the bias. */
    if (self->matrix[size * size - 1] == 0) {
        self->matrix[size * size - 1] = problem->cost;
    }
    return fw_solve_definite(size, self->matrix, self->direction);
}

/* Writes the matrix's diagonal, and returns whether any multiplier is between its bounds. */
static bool find_diagonal(const fw_hinge_proximal *self, double *diagonal) {
    const fw_hinge *problem = self->problem;
    const fw_compressed *samples = &problem->samples;
    for (size_t i = 0; i < problem->width; i++) {
        diagonal[i] = 1;
    }
    double free_count = 0;
    for (size_t k = 0; k < samples->count; k++) {
        if (piece_of(problem, self->unclipped[k]) == 1) {
            for (size_t at = samples->first[k]; at < samples->first[k + 1]; at++) {
                diagonal[samples->indices[at]] +=
                    self->reach * samples->values[at] * samples->values[at];
            }
            free_count++;
        }
    }
    diagonal[problem->width] = free_count > 0 ? self->reach * free_count : problem->cost;
    return free_count > 0;
}

static void multiply(const fw_hinge_proximal *self, const double *vector, double *product) {
    const fw_hinge *problem = self->problem;
    fw_vector_copy(problem->width, vector, product);
    product[problem->width] = 0;
    for (size_t k = 0; k < problem->samples.count; k++) {
        if (piece_of(problem, self->unclipped[k]) == 1) {
            double scale = self->reach * margin_of(problem, k, vector);
            fw_compressed_add_to(&problem->samples, k, scale, product);
            product[problem->width] += problem->bias ? fw_hinge_label(problem, k) * scale : 0;
        }
    }
}

/* Solves for the direction by preconditioned conjugate gradients, to about four digits. */
static void solve_iteratively(fw_hinge_proximal *self) {
    size_t size = self->problem->width + 1;
    double *diagonal = self->matrix;
    double *residual = diagonal + size;
    double *search = residual + size;
    double *product = search + size;
    bool coupled = find_diagonal(self, diagonal);
    fw_vector_copy(size, self->direction, residual);
    fw_vector_clear(size, self->direction);
    fw_vector_clear(size, search);
    double first = 0;
    double last = INFINITY;
    for (int step = 0; step < MAX_CONJUGATE_STEPS; step++) {
        for (size_t i = 0; i < size; i++) {
            product[i] = residual[i] / diagonal[i];
        }
        double error = fw_vector_quick_dot(size, residual, product);
        first = step == 0 ? error : first;
        if (!coupled) {
            fw_vector_copy(size, product, self->direction);
        }
        if (!coupled || !(error > 1e-8 * first)) {
            return;
        }
        fw_vector_add_scaled(size, product, error / last, search, search);
        multiply(self, search, product);
        double length = error / fw_vector_quick_dot(size, search, product);
        fw_vector_add_scaled(size, self->direction, length, search, self->direction);
        fw_vector_add_scaled(size, residual, -length, product, residual);
        last = error;
    }
}

/* Finds the Newton direction, and returns false if rounding prevents that. */
static bool find_direction(fw_hinge_proximal *self) {
    const fw_hinge *problem = self->problem;
    size_t width = problem->width;
    fw_vector_clear(width + 1, self->direction);
    for (size_t k = 0; k < problem->samples.count; k++) {
        double multiplier = clip(problem, self->unclipped[k]);
        if (multiplier > 0) {
            fw_compressed_add_to(&problem->samples, k, multiplier, self->direction);
            self->direction[width] += problem->bias ? fw_hinge_label(problem, k) * multiplier : 0;
        }
    }
    fw_vector_add_scaled(width, self->direction, -1, self->model, self->direction);
    if (!is_factored(problem)) {
        solve_iteratively(self);
    } else if (!solve_directly(self)) {
        return false;
    }
    return fw_vector_is_finite(width + 1, self->direction);
}

static fw_status slope_at(void *state, double step, double *slope) {
    const fw_hinge_proximal *self = state;
    const fw_hinge *problem = self->problem;
    *slope = 0;
    for (size_t i = 0; i < problem->width; i++) {
        *slope += (self->model[i] + step * self->direction[i]) * self->direction[i];
    }
    for (size_t k = 0; k < problem->samples.count; k++) {
        *slope -= self->rates[k] *
                  clip(problem, self->unclipped[k] - step * self->reach * self->rates[k]);
    }
    return FW_OK;
}

/* Moves along the Newton direction. If no multiplier changes its piece on the way, the whole step
 * reaches the root but for rounding, and *exact is set. */
static fw_status take_newton_step(fw_hinge_proximal *self, bool *exact) {
    const fw_hinge *problem = self->problem;
    size_t count = problem->samples.count;
    *exact = true;
    for (size_t k = 0; k < count; k++) {
        self->rates[k] = margin_of(problem, k, self->direction);
        *exact &= piece_of(problem, self->unclipped[k]) ==
                  piece_of(problem, self->unclipped[k] - self->reach * self->rates[k]);
    }
    double step = 1;
    double slope = 0;
    FW_TRY(slope_at(self, 0, &slope));
    *exact |= !(slope < 0);
    if (!*exact) {
        FW_TRY(fw_line_search(slope_at, self, slope, 1, 1e-3, &step));
    }
    fw_vector_add_scaled(problem->width + 1, self->model, step, self->direction, self->model);
    fw_vector_add_scaled(count, self->unclipped, -step * self->reach, self->rates, self->unclipped);
    return FW_OK;
}

/* Writes the clipped multipliers. With a bias, the heavier class is scaled down to the other. */
static void write_feasible(const fw_hinge_proximal *self, double *multipliers) {
    const fw_hinge *problem = self->problem;
    size_t negatives = problem->samples.count - problem->positives;
    for (size_t k = 0; k < problem->samples.count; k++) {
        multipliers[k] = clip(problem, self->unclipped[k]);
    }
    double positive = fw_vector_l1_norm(problem->positives, multipliers);
    double negative = fw_vector_l1_norm(negatives, multipliers + problem->positives);
    /* An imbalance that is only the rounding of those sums is left: a large feature would magnify
     * the change. */
    if (!problem->bias || fabs(positive - negative) <= 1e-13 * positive) {
        return;
    }
    if (positive > negative) {
        fw_vector_scale(problem->positives, negative / positive, multipliers);
    } else {
        fw_vector_scale(negatives, positive / negative, multipliers + problem->positives);
    }
}

/* A second exact step removes the rounding of the first. */
fw_status fw_hinge_proximal_step(fw_hinge_proximal *self, double *multipliers, double *weights) {
    int exact_steps = 0;
    for (int i = 0; i < MAX_NEWTON_STEPS && exact_steps < 2 && find_direction(self); i++) {
        bool exact = false;
        FW_TRY(take_newton_step(self, &exact));
        exact_steps = exact ? exact_steps + 1 : 0;
    }
    write_feasible(self, multipliers);
    fw_vector_copy(self->problem->width, self->model, weights);
    if (exact_steps > 0) {
        recentre(self);
    }
    return FW_OK;
}
