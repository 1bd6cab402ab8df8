/* Closing an open bush: cycles, the residue of rounding, and trips as small as that residue. */
#include "equilibrium/bush/open_bush.h"

#include "helpers/study.h"
#include "helpers/test.h"

enum {
    ONE_TWO,
    TWO_ONE,
    ONE_END,
    TWO_END,
    THREE_ONE,
    LINK_COUNT
};

typedef struct {
    study *study;
    wd_graph graph;
    int32_t arcs[LINK_COUNT]; /* by link */
    int32_t origins[3];
    wd_destination destination;
    wd_bush_space space;
    wd_open_bush open;
    wd_bush bush;
} fixture;

/* Opens the bush in which nodes 1 and 2 go straight to node 9, and node 3 goes by way of 1. */
static void set_up(fixture *self, const double trips[3]) {
    *self = (fixture){.study = study_of_texts(
                          "1 2 1 1 1;\n2 1 1 1 1;\n1 9 1 1 1;\n2 9 1 1 1;\n3 1 1 1 1;\n", P_TRIPS)};
    const wd_graph *graph = &self->graph;
    REQUIRE(wd_graph_build(&self->graph, self->study->network, (wd_graph_needs){0}, NULL) == WD_OK);
    for (int32_t arc = 0; arc < LINK_COUNT; arc++) {
        self->arcs[graph->link[arc]] = arc;
    }
    int32_t next[4] = {0};
    for (int i = 0; i < 3; i++) {
        self->origins[i] = graph->tail[self->arcs[ONE_END + i]];
        next[self->origins[i]] = self->arcs[ONE_END + i];
    }
    self->destination =
        (wd_destination){graph->head[self->arcs[ONE_END]], 3, self->origins, trips, 0};
    REQUIRE(wd_bush_space_allocate(&self->space, graph) == WD_OK);
    REQUIRE(wd_open_bush_allocate(&self->open, &self->space) == WD_OK);
    wd_bush_begin_draft(&self->space, &self->destination);
    wd_bush_attach_by_arcs(&self->space, &self->destination, next);
    REQUIRE(wd_bush_store(&self->bush, &self->space.draft) == WD_OK);
    wd_bush_open(&self->open, &self->bush, &self->destination);
}

static void add(fixture *self, int link, double flow) {
    wd_open_bush_add(&self->open, &self->arcs[link], 1, flow);
}

static void close_and_expect(fixture *self, const double expected[LINK_COUNT]) {
    double flows[LINK_COUNT] = {0};
    REQUIRE(wd_bush_close(&self->open, &self->bush, &self->destination) == WD_OK);
    wd_bush_load(&self->space, &self->bush, &self->destination, flows);
    for (int link = 0; link < LINK_COUNT; link++) {
        CHECK_NEAR(flows[self->arcs[link]], expected[link], 1e-15 * expected[link]);
    }
    wd_bush_release(&self->bush);
    wd_open_bush_release(&self->open);
    wd_bush_space_release(&self->space);
    wd_graph_release(&self->graph);
    study_destroy(self->study);
}

static void flow_in_a_cycle_is_cancelled(void) {
    fixture self;
    set_up(&self, (const double[]){10, 20, 2});
    add(&self, ONE_TWO, 8);
    add(&self, TWO_ONE, 5);
    add(&self, ONE_END, -3);
    add(&self, TWO_END, 3);
    close_and_expect(&self, (const double[]){3, 0, 9, 23, 2});
}

static void rounding_residue_is_dropped_without_losing_trips(void) {
    fixture self;
    set_up(&self, (const double[]){1e6, 1, 1});
    add(&self, ONE_END, -(1e6 + 1 - 1e-9));
    add(&self, ONE_TWO, 1e6 + 1 - 1e-9);
    add(&self, TWO_END, 1e6 + 1 - 1e-9);
    close_and_expect(&self, (const double[]){1e6 + 1, 0, 0, 1e6 + 2, 1});
}

/* No real move does this to node 1, but rounding can do it to a vertex with few trips. */
static void an_origin_left_with_only_residue_keeps_a_route(void) {
    fixture self;
    set_up(&self, (const double[]){4, 1, 1e-20});
    add(&self, ONE_END, -4);
    close_and_expect(&self, (const double[]){0, 0, 4, 1, 1e-20});
}

TESTS(TEST(flow_in_a_cycle_is_cancelled), TEST(rounding_residue_is_dropped_without_losing_trips),
      TEST(an_origin_left_with_only_residue_keeps_a_route));
