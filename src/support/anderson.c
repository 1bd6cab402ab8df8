/* The least-squares problem is solved by its normal equations, which are formed anew at each step
 * because the weights may have changed. Sums run in a fixed order on one thread. */
#include "support/anderson.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

enum {
    MOST_HALVINGS = 3,
    /* Entries of every vector that are multiplied while they are in the cache. */
    CHUNK = 256
};

/* A change is left out if, of its squared length, the newer ones explain all but this share. */
static const double LEAST_NOVELTY = 1e-12;

/* The products of the changes in the residual, newest first. After them comes the residual. */
typedef struct {
    size_t count; /* of the changes */
    const double *vectors[WD_ANDERSON_MOST_MEMORY + 1];
    double products[WD_ANDERSON_MOST_MEMORY + 1][WD_ANDERSON_MOST_MEMORY + 1]; /* lower triangle */
} normal_equations;

bool wd_anderson_init(wd_anderson *self, size_t size, size_t memory, double share) {
    memory = memory < WD_ANDERSON_MOST_MEMORY ? memory : WD_ANDERSON_MOST_MEMORY;
    *self = (wd_anderson){.share = share,
                          .most_growth = 2,
                          .size = size,
                          .memory = memory,
                          .last_point = WD_NEW(double, size),
                          .last_residual = WD_NEW(double, size),
                          .point_changes = WD_NEW(double, size *memory),
                          .residual_changes = WD_NEW(double, size *memory)};
    return self->last_point && self->last_residual && self->point_changes && self->residual_changes;
}

void wd_anderson_release(wd_anderson *self) {
    free(self->last_point);
    free(self->last_residual);
    free(self->point_changes);
    free(self->residual_changes);
    *self = (wd_anderson){0};
}

void wd_anderson_restart(wd_anderson *self) {
    self->count = 0;
    self->has_last = false;
    self->halvings = 0;
}

static double weighted_product(const double *first, const double *second, const double *weights,
                               size_t begin, size_t end) {
    double sum = 0;
    for (size_t i = begin; i < end; i++) {
        sum += (weights ? weights[i] : 1) * first[i] * second[i];
    }
    return sum;
}

static double norm_of(const wd_anderson *self, const double *vector, const double *weights) {
    return sqrt(weighted_product(vector, vector, weights, 0, self->size));
}

/* Where the change that was made `age` steps ago begins in the rings. */
static size_t offset_of(const wd_anderson *self, size_t age) {
    return (self->count - 1 - age) % self->memory * self->size;
}

static void remember(wd_anderson *self, const double *point, const double *residual) {
    if (self->has_last && self->memory > 0) {
        self->count++;
        size_t offset = offset_of(self, 0);
        for (size_t i = 0; i < self->size; i++) {
            self->point_changes[offset + i] = point[i] - self->last_point[i];
            self->residual_changes[offset + i] = residual[i] - self->last_residual[i];
        }
    }
    memcpy(self->last_point, point, self->size * sizeof *point);
    memcpy(self->last_residual, residual, self->size * sizeof *residual);
    self->has_last = true;
    self->halvings = 0;
}

static void form_equations(const wd_anderson *self, const double *weights, normal_equations *made) {
    made->count = self->count < self->memory ? self->count : self->memory;
    for (size_t age = 0; age < made->count; age++) {
        made->vectors[age] = self->residual_changes + offset_of(self, age);
    }
    made->vectors[made->count] = self->last_residual;
    for (size_t begin = 0; begin < self->size; begin += CHUNK) {
        size_t end = begin + CHUNK < self->size ? begin + CHUNK : self->size;
        for (size_t row = 0; row <= made->count; row++) {
            for (size_t column = 0; column <= row; column++) {
                made->products[row][column] += weighted_product(
                    made->vectors[row], made->vectors[column], weights, begin, end);
            }
        }
    }
}

/* Cholesky's method, in place. The last row becomes the solution of the lower triangular system. A
 * change that is left out gets a column of zeros, and the coefficient 0. */
static void solve_equations(normal_equations *self, double *coefficients) {
    for (size_t column = 0; column < self->count; column++) {
        double length = self->products[column][column];
        for (size_t row = column; row <= self->count; row++) {
            self->products[row][column] -=
                weighted_product(self->products[row], self->products[column], NULL, 0, column);
        }
        double pivot = self->products[column][column];
        for (size_t row = column; row <= self->count; row++) {
            self->products[row][column] =
                pivot > LEAST_NOVELTY * length ? self->products[row][column] / sqrt(pivot) : 0;
        }
    }
    for (size_t column = self->count; column-- > 0;) {
        double rest = self->products[self->count][column];
        for (size_t row = column + 1; row < self->count; row++) {
            rest -= self->products[row][column] * coefficients[row];
        }
        double pivot = self->products[column][column];
        coefficients[column] = pivot > 0 ? rest / pivot : 0;
    }
}

/* Moves the point, which is the last one remembered. */
static void mix(const wd_anderson *self, double *point, const double *weights) {
    normal_equations equations = {0};
    double coefficients[WD_ANDERSON_MOST_MEMORY] = {0};
    form_equations(self, weights, &equations);
    solve_equations(&equations, coefficients);
    for (size_t i = 0; i < self->size; i++) {
        point[i] += self->share * self->last_residual[i];
    }
    for (size_t age = 0; age < equations.count; age++) {
        const double *moves = self->point_changes + offset_of(self, age);
        for (size_t i = 0; i < self->size; i++) {
            point[i] -= coefficients[age] * (moves[i] + self->share * equations.vectors[age][i]);
        }
    }
}

bool wd_anderson_step(wd_anderson *self, double *point, const double *residual,
                      const double *weights) {
    double norm = norm_of(self, residual, weights);
    if (!isfinite(norm) && !self->has_last) {
        return false;
    }
    bool grew =
        self->has_last && norm > self->most_growth * norm_of(self, self->last_residual, weights);
    if (!isfinite(norm) || (grew && self->halvings < MOST_HALVINGS)) {
        self->halvings++;
        for (size_t i = 0; i < self->size; i++) {
            point[i] = (point[i] + self->last_point[i]) / 2;
        }
        return true;
    }
    if (grew) {
        /* The older steps have misled. This short one tells how f behaves here. */
        self->count = 0;
    }
    remember(self, point, residual);
    mix(self, point, weights);
    return true;
}
