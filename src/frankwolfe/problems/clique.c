/* A search for large cliques (survey, section 3.8). For the adjacency matrix A, the local maxima of
 * x'Ax + |x|^2 / 2 on the simplex are exactly the maximal cliques, each with equal weights on its
 * vertices (Bomze, 1997). The problem is not convex, so the search has many starts, and keeps
 * the largest clique. By default they are the neighbourhoods of vertices and edges, and the steps
 * are those of clique_steps.c. A method that the caller names runs from random points, and its
 * results are rounded to cliques. */
#include <stdlib.h>

#include "algebra/order.h"
#include "core/memory.h"
#include "core/random.h"
#include "problems/clique_steps.h"
#include "problems/job.h"

/* The most swaps in one climb. */
enum {
    SWAPS = 100
};

typedef struct {
    fw_job job;
    size_t size;     /* the number of vertices */
    uint64_t random; /* the generator's state */
    double *point;   /* scratch: a start, and then the clique that it led to */
    double *best;    /* the largest clique so far, by vertex: 1 for a member */
    size_t best_size;
    bool climbs;     /* from neighbourhoods, and not from random points */
    size_t *joined;  /* by vertex: how many members it is adjacent or equal to */
    fw_keyed *keyed; /* scratch for sorting */
} search;

/* Sets the job's matrix to the Hessian of the negated objective, -2A - I. The pattern is built
 * first and the values are set afterwards, so an edge counts once however it was given. */
static fw_status build_hessian(fw_job *job, const fw_matrix *edges) {
    const fw_compressed *rows = &edges->rows;
    fw_triplets entries;
    if (!fw_triplets_allocate(&entries, 2 * fw_compressed_entry_count(rows) + rows->count)) {
        return FW_ERROR_MEMORY;
    }
    for (size_t vertex = 0; vertex < rows->count; vertex++) {
        fw_triplets_add(&entries, vertex, vertex, 1);
        for (size_t at = rows->first[vertex]; at < rows->first[vertex + 1]; at++) {
            fw_triplets_add(&entries, vertex, rows->indices[at], 1);
            fw_triplets_add(&entries, rows->indices[at], vertex, 1);
        }
    }
    FW_TRY(fw_triplets_finish(&entries, rows->count, rows->count, &job->matrix));
    const fw_compressed *pattern = &job->matrix->rows;
    for (size_t vertex = 0; vertex < pattern->count; vertex++) {
        for (size_t at = pattern->first[vertex]; at < pattern->first[vertex + 1]; at++) {
            pattern->values[at] = job->matrix->columns.values[at] =
                pattern->indices[at] == vertex ? -1 : -2;
        }
    }
    return FW_OK;
}

/* Draws a point of the simplex. Starts near the centre all lead to the same clique, so random
 * weights are raised to a random power, which makes them very uneven. */
static void draw_start(search *self) {
    double power = pow((double)self->size, fw_random(&self->random));
    double largest = 0;
    for (size_t i = 0; i < self->size; i++) {
        self->point[i] = 1 - fw_random(&self->random);
        largest = fmax(largest, self->point[i]);
    }
    double total = 0;
    for (size_t i = 0; i < self->size; i++) {
        double weight = pow(self->point[i] / largest, power);
        total += self->point[i] = weight > 1e-3 ? weight : 0;
    }
    fw_vector_scale(self->size, 1 / total, self->point);
}

/* Counts a new member in `joined`, for itself and for each neighbour. */
static void join(const search *self, size_t member) {
    const fw_compressed *neighbours = &self->job.matrix->rows;
    for (size_t at = neighbours->first[member]; at < neighbours->first[member + 1]; at++) {
        self->joined[neighbours->indices[at]]++;
    }
}

/* Goes through the vertices by falling weight, and takes each that is adjacent to all those taken.
 * At a local maximum that gives its clique, and anywhere else still a maximal one. Marks the
 * members in `point`, and returns their number. */
static size_t round_to_clique(search *self, const double *weights) {
    for (size_t i = 0; i < self->size; i++) {
        self->keyed[i] = (fw_keyed){-weights[i], i};
        self->joined[i] = 0;
    }
    fw_sort_keyed(self->keyed, self->size);
    size_t size = 0;
    for (size_t k = 0; k < self->size; k++) {
        size_t vertex = self->keyed[k].index;
        self->point[vertex] = self->joined[vertex] == size;
        if (self->joined[vertex] == size) {
            join(self, vertex);
            size++;
        }
    }
    return size;
}

/* A maximal clique's members are exactly the vertices that are joined to all of it. */
static bool best_is_maximal_clique(const search *self) {
    for (size_t i = 0; i < self->size; i++) {
        self->joined[i] = 0;
    }
    for (size_t i = 0; i < self->size; i++) {
        if (self->best[i] != 0) {
            join(self, i);
        }
    }
    bool holds = true;
    for (size_t i = 0; i < self->size; i++) {
        holds = holds && (self->joined[i] == self->best_size) == (self->best[i] != 0);
    }
    return holds;
}

/* The answer's outcome is that of the run that found the best clique, unless the caller stops the
 * search. */
static fw_status search_from_random_points(search *self, size_t starts) {
    fw_job *job = &self->job;
    fw_outcome outcome = FW_OUTCOME_CONVERGED;
    for (size_t start = 0; start < starts && !job->interrupted; start++) {
        draw_start(self);
        FW_TRY(fw_job_run(job, self->point));
        size_t size = round_to_clique(self, fw_job_point(job));
        if (size > self->best_size) {
            outcome = job->answer->outcome;
            self->best_size = size;
            fw_vector_copy(self->size, self->point, self->best);
        }
        if (fw_job_is_cut_short(job, start + 1 < starts)) {
            outcome = FW_OUTCOME_STOPPED;
        }
    }
    job->answer->outcome = outcome;
    return FW_OK;
}

/* Makes the climber's clique the best, and has the solver measure its point. */
static fw_status keep_clique(search *self, const fw_climber *climber) {
    fw_vector_clear(self->size, self->best);
    fw_vector_clear(self->size, self->point);
    self->best_size = climber->count;
    for (size_t k = 0; k < climber->count; k++) {
        self->best[climber->members[k]] = 1;
        self->point[climber->members[k]] = 1 / (double)climber->count;
    }
    /* The point is a local maximum, so whatever gap the solver finds there is rounding. */
    self->job.settings.max_iterations = 0;
    return fw_job_run(&self->job, self->point);
}

/* Takes the vertices in a random order, over and over: first their own neighbourhoods, and from
 * then on those of their edges, which differ each time. After each climb the progress function sees
 * the best clique so far. */
static fw_status climb_from_vertices(search *self, fw_climber *climber, size_t starts) {
    fw_job *job = &self->job;
    size_t swaps = job->given.max_iterations < SWAPS ? job->given.max_iterations : SWAPS;
    for (size_t i = 0; i < self->size; i++) {
        self->keyed[i] = (fw_keyed){fw_random(&climber->random), i};
    }
    fw_sort_keyed(self->keyed, self->size);
    size_t start = 0;
    for (size_t next = 0; start < starts && !job->interrupted; start++) {
        size_t vertex = self->keyed[next].index;
        next = next + 1 < self->size ? next + 1 : 0;
        fw_climb(climber, vertex, start >= self->size, self->best_size, swaps);
        if (climber->count > self->best_size) {
            FW_TRY(keep_clique(self, climber));
        } else {
            const fw_iterate *best = fw_solver_iterate(job->solver);
            (void)fw_job_report_progress(job, best, best->objective, best->gap);
        }
    }
    job->answer->iterations = climber->steps;
    job->answer->outcome = start < starts ? FW_OUTCOME_STOPPED : FW_OUTCOME_CONVERGED;
    return FW_OK;
}

static fw_status search_from_neighbourhoods(search *self, size_t starts) {
    fw_climber climber;
    fw_status status = fw_climber_allocate(&climber, &self->job.matrix->rows, self->random)
                           ? climb_from_vertices(self, &climber, starts)
                           : FW_ERROR_MEMORY;
    fw_climber_release(&climber);
    return status;
}

static fw_status find_clique(search *self, const fw_matrix *edges, size_t starts) {
    fw_job *job = &self->job;
    if (self->size == 0 || edges->columns.count != self->size) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "the edges must be a square matrix with some vertices");
    }
    if (starts == 0) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "the search needs at least one start");
    }
    FW_TRY(build_hessian(job, edges));
    FW_TRY(fw_objective_create_quadratic(job->matrix, NULL, &job->objective));
    FW_TRY(fw_oracle_create_simplex(self->size, 1, &job->oracle));
    FW_TRY(self->climbs ? search_from_neighbourhoods(self, starts)
                        : search_from_random_points(self, starts));
    if (!best_is_maximal_clique(self)) {
        return FW_JOB_REFUSE(job, FW_ERROR_NUMERICAL, "the result is not a maximal clique");
    }
    fw_vector_scale(self->size, 1 / (double)self->best_size, self->best);
    job->answer->objective = 1 - 1 / (2 * (double)self->best_size);
    /* The check above shows that the point is a local maximum. */
    job->answer->gap = job->answer->relative_gap = 0;
    FW_TRY(fw_job_set_point(job, self->size, self->best));
    return fw_job_set_members(job, self->size, self->best);
}

fw_status fw_clique(const fw_matrix *edges, size_t starts, const fw_settings *settings,
                    fw_answer **answer, const char **reason) {
    size_t size = edges->rows.count;
    search self = {.job = fw_job_begin(settings, FW_METHOD_IN_FACE, reason),
                   .size = size,
                   .climbs = fw_leaves_steps_open(settings),
                   .point = FW_NEW(double, size),
                   .best = FW_NEW(double, size),
                   .joined = FW_NEW(size_t, size),
                   .keyed = FW_NEW(fw_keyed, size)};
    self.random = self.job.settings.seed;
    fw_status status = self.point && self.best && self.joined && self.keyed
                           ? find_clique(&self, edges, starts)
                           : FW_ERROR_MEMORY;
    free(self.point);
    free(self.best);
    free(self.joined);
    free(self.keyed);
    return fw_job_end(&self.job, status, answer);
}
