/* The default steps for cuts and cliques, on graphs that are hard for the general methods. */
#include <math.h>

#include "helpers/optimisation.h"

enum {
    SEEDS = 20,
    SMALL = 9,
    LAYERS = 10,
    WIDTH = 20,
    VERTICES = LAYERS * WIDTH
};

/* Returns the weight of the arcs that leave the set, which is a mask. */
static double weight_leaving(const double *weights, unsigned set) {
    double total = 0;
    for (size_t i = 0; i < (size_t)SMALL * SMALL; i++) {
        total += (set >> i / SMALL & 1) && !(set >> i % SMALL & 1) ? weights[i] : 0;
    }
    return total;
}

/* With vertex 0 as the source and 1 as the sink, no cut may weigh less than the source's arcs plus
 * its share of the base. Returns the bound that follows. */
static double check_certificate(const double *weights, const fw_answer *answer) {
    double bound = weight_leaving(weights, 1);
    for (unsigned set = 1; set < 1U << SMALL; set += 4) {
        double share = bound;
        for (size_t i = 0; i < SMALL; i++) {
            share += set >> i & 1 ? answer->point[i] : 0;
        }
        CHECK_AT_MOST(share - weight_leaving(weights, set), 1e-9);
    }
    for (size_t i = 0; i < SMALL; i++) {
        bound += fmin(answer->point[i], 0);
    }
    return bound;
}

static void a_cut_has_a_true_certificate_wherever_it_stops(void) {
    for (unsigned seed = 0; seed < 15 * SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        double weights[SMALL * SMALL];
        for (size_t i = 0; i < COUNT(weights); i++) {
            weights[i] = random_below(&random, 2) ? pow(10, random_between(&random, -4, 4)) : 0;
        }
        trial self = trial_begin(FW_METHOD_DEFAULT);
        self.matrix = dense_matrix(SMALL, SMALL, weights);
        self.settings->gap = 1e-7;
        self.settings->max_iterations = seed % 3 < 2 ? seed % 3 : 1000;
        fw_answer *answer = NULL;
        OK(fw_minimum_cut(self.matrix, 0, 1, self.settings, &answer, NULL));
        unsigned found = 0;
        for (size_t i = 0; i < answer->member_count; i++) {
            found |= 1U << answer->members[i];
        }
        CHECK_AT_MOST(fabs(answer->objective - weight_leaving(weights, found)), 1e-9);
        CHECK_AT_MOST(fabs(answer->objective - answer->gap - check_certificate(weights, answer)),
                      1e-8);
        CHECK(seed % 3 < 2 || answer->outcome == FW_OUTCOME_CONVERGED);
        fw_answer_destroy(answer);
        trial_end(&self);
    }
}

/* Makes rings of wide arcs, each joined to the next by narrow ones. Returns the minimum cut, which
 * is the lightest of those joints. */
static double fill_layers(generator *random, double weights[VERTICES][VERTICES]) {
    double least = INFINITY;
    for (size_t first = 0; first < VERTICES; first += WIDTH) {
        double joint = 0;
        for (size_t i = 0; i < WIDTH; i++) {
            size_t next = first + (i + 1) % WIDTH;
            weights[first + i][next] = weights[next][first + i] = 100 * WIDTH;
            if (first > 0) {
                joint += weights[first - WIDTH + i][first + 7 * i % WIDTH] =
                    1 + random_below(random, 100);
            }
        }
        least = first > 0 ? fmin(least, joint) : least;
    }
    return least;
}

static void a_layered_cut_is_certified_in_few_iterations(void) {
    static double weights[VERTICES][VERTICES];
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        double least = fill_layers(&random, weights);
        fw_matrix *arcs = dense_matrix(VERTICES, VERTICES, &weights[0][0]);
        fw_answer *answer = NULL;
        OK(fw_minimum_cut(arcs, 0, VERTICES - 1, NULL, &answer, NULL));
        CHECK(answer->objective == least && answer->gap == 0);
        CHECK_AT_MOST((double)answer->iterations, 20);
        fw_answer_destroy(answer);
        fw_matrix_destroy(arcs);
    }
}

/* The clique is the multiples of WIDTH. Its members have fewer other edges than the rest, so their
 * degrees do not give them away. */
static void one_start_a_vertex_finds_a_hidden_clique(void) {
    static double edges[VERTICES][VERTICES];
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        for (size_t i = 0; i < VERTICES; i++) {
            for (size_t j = 0; j < i; j++) {
                const double chances[] = {0.2, 0.15, 1};
                edges[i][j] =
                    random_between(&random, 0, 1) < chances[(i % WIDTH == 0) + (j % WIDTH == 0)];
            }
        }
        trial self = trial_begin(FW_METHOD_DEFAULT);
        self.matrix = dense_matrix(VERTICES, VERTICES, &edges[0][0]);
        self.settings->seed = seed;
        fw_answer *answer = NULL;
        OK(fw_clique(self.matrix, VERTICES, self.settings, &answer, NULL));
        REQUIRE(answer->member_count == LAYERS && answer->outcome == FW_OUTCOME_CONVERGED);
        for (size_t k = 0; k < LAYERS; k++) {
            CHECK(answer->members[k] == k * WIDTH);
        }
        fw_answer_destroy(answer);
        trial_end(&self);
    }
}

static size_t size_if_clique(const double *edges, unsigned set) {
    size_t size = 0;
    for (size_t i = 0; i < SMALL; i++) {
        size += set >> i & 1;
        for (size_t j = 0; j < i; j++) {
            if (set >> i & set >> j & 1 && edges[i * SMALL + j] == 0) {
                return 0;
            }
        }
    }
    return size;
}

static void cliques_match_brute_force_from_empty_to_complete_graphs(void) {
    for (unsigned seed = 0; seed < 5 * SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        double edges[SMALL * SMALL];
        for (size_t i = 0; i < COUNT(edges); i++) {
            edges[i] = i % SMALL < i / SMALL && random_between(&random, 0, 10) < seed % 11;
        }
        size_t largest = 0;
        for (unsigned set = 0; set < 1U << SMALL; set++) {
            size_t size = size_if_clique(edges, set);
            largest = size > largest ? size : largest;
        }
        fw_matrix *matrix = dense_matrix(SMALL, SMALL, edges);
        fw_answer *answer = NULL;
        OK(fw_clique(matrix, 50, NULL, &answer, NULL));
        CHECK(answer->member_count == largest);
        fw_answer_destroy(answer);
        fw_matrix_destroy(matrix);
    }
}

TESTS(TEST(a_cut_has_a_true_certificate_wherever_it_stops),
      TEST(a_layered_cut_is_certified_in_few_iterations),
      TEST(one_start_a_vertex_finds_a_hidden_clique),
      TEST(cliques_match_brute_force_from_empty_to_complete_graphs));
