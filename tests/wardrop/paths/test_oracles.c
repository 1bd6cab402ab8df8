/* The conformance suite: whatever implements wd_path_oracle must pass it. */
#include <math.h>
#include <signal.h>
#include <stdio.h>

#include "helpers/random_network.h"
#include "helpers/test.h"
#include "paths/hierarchy.h"
#include "paths/reach.h"

enum {
    SEEDS = 250,
    MAX_NODES = 60
};

typedef struct {
    study *study;
    wd_graph graph;
    double *costs;
    double *truth;
} fixture;

static fixture set_up(unsigned seed) {
    fixture self = {.study = random_study(seed, MAX_NODES)};
    REQUIRE(wd_graph_build(&self.graph, self.study->network, (wd_graph_needs){0}, NULL) == WD_OK);
    self.costs = WD_NEW(double, self.graph.arc_count);
    self.truth = WD_NEW(double, self.graph.vertex_count);
    REQUIRE(self.costs && self.truth);
    return self;
}

static void tear_down(fixture *self) {
    free(self->costs);
    free(self->truth);
    wd_graph_release(&self->graph);
    study_destroy(self->study);
}

/* The second round makes a few arcs enormously dear, as a closed road would be. */
static void choose_costs(const fixture *self, int round) {
    for (int32_t arc = 0; arc < self->graph.arc_count; arc++) {
        const wd_link *link = &self->study->network->links.items[self->graph.link[arc]];
        self->costs[arc] = link->delay.free_time + round * link->toll * 1e15;
    }
}

static void find_true_distances(const fixture *self, int32_t destination) {
    const wd_graph *graph = &self->graph;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        self->truth[vertex] = vertex == destination ? 0 : INFINITY;
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int32_t arc = 0; arc < graph->arc_count; arc++) {
            double distance = self->costs[arc] + self->truth[graph->head[arc]];
            changed |= distance < self->truth[graph->tail[arc]];
            self->truth[graph->tail[arc]] = fmin(distance, self->truth[graph->tail[arc]]);
        }
    }
}

/* Infinite if the next arcs break off or go round in a cycle. */
static double cost_along_tree(const fixture *self, const wd_trees *trees, int lane, int32_t vertex,
                              int32_t destination) {
    double cost = 0;
    for (int32_t steps = 0; vertex != destination; steps++) {
        int32_t arc = wd_next_arc(trees, vertex, lane);
        if (arc < 0 || self->graph.tail[arc] != vertex || steps == self->graph.vertex_count) {
            return INFINITY;
        }
        cost += self->costs[arc];
        vertex = self->graph.head[arc];
    }
    return cost;
}

static void check_batch(const fixture *self, const wd_batch *batch, const wd_trees *trees) {
    for (int lane = 0; lane < batch->count; lane++) {
        int32_t destination = batch->destinations[lane];
        find_true_distances(self, destination);
        for (int32_t vertex = 0; vertex < self->graph.vertex_count; vertex++) {
            double truth = self->truth[vertex];
            CHECK_NEAR(trees->distance[vertex][lane], truth, 1e-14 * truth);
            if (batch->need > WD_NEED_DISTANCES) {
                CHECK((wd_next_arc(trees, vertex, lane) < 0) ==
                      (vertex == destination || isinf(truth)));
                CHECK_NEAR(cost_along_tree(self, trees, lane, vertex, destination), truth,
                           1e-14 * truth);
            }
        }
    }
}

/* Batches of every size, which reuse one set of trees. */
static wd_batch choose_batch(const fixture *self, unsigned number) {
    wd_batch batch = {.count = 1 + (int)(number % WD_LANES),
                      .need = (wd_route_need)(WD_NEED_DISTANCES + number % 3)};
    for (int lane = 0; lane < batch.count; lane++) {
        size_t node = (number + 3 * (size_t)lane) % self->study->network->nodes.count;
        batch.destinations[lane] = self->graph.arrival[node];
    }
    return batch;
}

static void check_conformance(wd_status (*create)(wd_path_oracle *, const wd_graph *)) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        fixture self = set_up(seed);
        wd_path_oracle oracle;
        wd_trees trees;
        REQUIRE(create(&oracle, &self.graph) == WD_OK);
        REQUIRE(wd_trees_allocate(&trees, &self.graph) == WD_OK);
        for (unsigned search = 0; search < 4; search++) {
            choose_costs(&self, (int)search / 2);
            oracle.set_costs(oracle.state, self.costs);
            wd_batch batch = choose_batch(&self, seed + search);
            REQUIRE(oracle.search(oracle.state, &batch, &trees) == WD_OK);
            check_batch(&self, &batch, &trees);
        }
        wd_trees_release(&trees);
        wd_path_oracle_release(&oracle);
        tear_down(&self);
    }
}

static wd_status create_igraph(wd_path_oracle *oracle, const wd_graph *graph) {
    return wd_path_oracle_create(oracle, WD_ORACLE_IGRAPH, graph);
}

static wd_status create_fastest(wd_path_oracle *oracle, const wd_graph *graph) {
    return wd_path_oracle_create(oracle, WD_ORACLE_HIERARCHY, graph);
}

static wd_status create_portable(wd_path_oracle *oracle, const wd_graph *graph) {
    return wd_hierarchy_create(oracle, graph, wd_portable_kernels());
}

static void igraph_conforms(void) {
    check_conformance(create_igraph);
}

static void the_hierarchy_conforms(void) {
    check_conformance(create_fastest);
}

static void the_portable_hierarchy_conforms(void) {
    check_conformance(create_portable);
}

static wd_trees search_once(const fixture *self, const wd_batch *batch,
                            const wd_sweep_kernels *kernels) {
    wd_path_oracle oracle;
    wd_trees trees;
    REQUIRE(wd_hierarchy_create(&oracle, &self->graph, kernels) == WD_OK);
    REQUIRE(wd_trees_allocate(&trees, &self->graph) == WD_OK);
    oracle.set_costs(oracle.state, self->costs);
    REQUIRE(oracle.search(oracle.state, batch, &trees) == WD_OK);
    wd_path_oracle_release(&oracle);
    return trees;
}

static void avx2_and_portable_lanes_give_the_same_bits(void) {
    if (!wd_avx2_kernels()) {
        puts("SKIPPED: this processor has no AVX2");
        return;
    }
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        fixture self = set_up(seed);
        choose_costs(&self, 0);
        wd_batch batch = choose_batch(&self, seed);
        batch.need = WD_NEED_TREES;
        wd_trees fast = search_once(&self, &batch, wd_avx2_kernels());
        wd_trees plain = search_once(&self, &batch, wd_portable_kernels());
        for (int32_t vertex = 0; vertex < self.graph.vertex_count; vertex++) {
            for (int lane = 0; lane < WD_LANES; lane++) {
                CHECK(fast.distance[vertex][lane] == plain.distance[vertex][lane] &&
                      fast.next[lane][vertex] == plain.next[lane][vertex]);
            }
        }
        wd_trees_release(&fast);
        wd_trees_release(&plain);
        tear_down(&self);
    }
}

static void reach_agrees_with_the_distances(void) {
    for (unsigned seed = 0; seed < SEEDS; seed += 5) {
        fixture self = set_up(seed);
        wd_reach reach;
        bool *barred = WD_NEW(bool, self.graph.arc_count);
        REQUIRE(barred && wd_reach_prepare(&reach, &self.graph, barred) == WD_OK);
        for (int32_t destination = 0; destination < self.graph.vertex_count; destination++) {
            find_true_distances(&self, destination);
            for (int32_t origin = 0; origin < self.graph.vertex_count; origin++) {
                CHECK(wd_reaches(&reach, origin, destination) == (self.truth[origin] == 0));
            }
        }
        wd_reach_release(&reach);
        free(barred);
        tear_down(&self);
    }
}

static void ordering_leaves_the_hosts_random_numbers_alone(void) {
    char state[128];
    char *before = initstate(7, state, sizeof state);
    long expected = random();
    srandom(7);
    fixture self = set_up(3);
    CHECK(random() == expected);
    (void)setstate(before);
    tear_down(&self);
}

static void ignore_signal(int number) {
    (void)number;
}

static void ordering_leaves_the_hosts_signal_handlers_alone(void) {
    const struct sigaction wanted = {.sa_handler = ignore_signal, .sa_flags = SA_RESTART};
    struct sigaction before;
    struct sigaction after;
    REQUIRE(sigaction(SIGTERM, &wanted, &before) == 0);
    fixture self = set_up(3);
    REQUIRE(sigaction(SIGTERM, &before, &after) == 0);
    CHECK(after.sa_handler == ignore_signal && (after.sa_flags & SA_RESTART));
    tear_down(&self);
}

TESTS(TEST(ordering_leaves_the_hosts_signal_handlers_alone), TEST(igraph_conforms),
      TEST(the_hierarchy_conforms), TEST(the_portable_hierarchy_conforms),
      TEST(avx2_and_portable_lanes_give_the_same_bits), TEST(reach_agrees_with_the_distances),
      TEST(ordering_leaves_the_hosts_random_numbers_alone));
