/* Several classes on Chicago-Sketch, judged with only the file readers in common. */
#include <math.h>
#include <stdlib.h>

#include "helpers/files.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/demand.h"
#include "model/network.h"

enum {
    CLASSES = 3,
    NODES = 933,
    LINKS = 2950
};

static const double TOLL_FACTOR = 0.02;
static const double DISTANCE_FACTOR = 0.04;
static const double OBJECTIVE = 17313018.7387477; /* of the published flows */

#ifdef __SANITIZE_ADDRESS__ /* it takes minutes here; smaller networks cover the same code */
static const bool PROPORTIONAL = false;
#else
static const bool PROPORTIONAL = true;
#endif

static const char *chicago(const char *kind) {
    return public_file(format_text("tntp/Chicago-Sketch/ChicagoSketch_%s.tntp", kind));
}

/* Each class has a third of the trips. */
static study *write_chicago(void) {
    const char *classes = "";
    for (int k = 0; k < CLASSES; k++) {
        classes = format_text("%s<class name='c%d' demand='%s' scale='%.17g'/>", classes, k,
                              chicago("trips"), 1.0 / CLASSES);
    }
    write_text("base.xml",
               format_text("<scenario><network file='%s'/>%s<solver gap='1e-11' toll-factor='%g' "
                           "distance-factor='%g' proportional='%d'/></scenario>",
                           chicago("net"), classes, TOLL_FACTOR, DISTANCE_FACTOR, PROPORTIONAL));
    study *input = study_of_files(chicago("net"), chicago("trips"));
    REQUIRE(input->network->nodes.count == NODES && input->network->links.count == LINKS);
    return input;
}

static void three_equal_classes_are_one_class_in_thirds(void) {
    study *input = write_chicago();
    double published[LINKS];
    REQUIRE(wd_flows_read(chicago("flow"), input->network, published,
                          wd_network_link_count(input->network), NULL) == WD_OK);
    plan self = plan_read("base.xml");
    CHECK_NEAR(plan_solve(self, NULL)->objective, OBJECTIVE, 1e-10 * OBJECTIVE);
    for (size_t link = 0; link < LINKS; link++) {
        test_context("link %zu", link + 1);
        double total = study_flow(self.study, link);
        CHECK_NEAR(total, published[link], 0.1);
        for (size_t k = 0; PROPORTIONAL && k < CLASSES; k++) {
            CHECK_NEAR(plan_class_flow(self, k, link), total / CLASSES, 0.01);
        }
    }
    plan_destroy(self);
    study_destroy(input);
}

typedef struct {
    double distance;
    int node;
} label;

typedef struct {
    const wd_network *network;
    int first_out[NODES];
    int next_out[LINKS];
    double costs[LINKS];
    double distances[NODES];
    label heap[LINKS + 1];
    size_t heap_size;
} search;

static void push(search *self, label entry) {
    size_t at = self->heap_size++;
    for (; at > 0 && self->heap[(at - 1) / 2].distance > entry.distance; at = (at - 1) / 2) {
        self->heap[at] = self->heap[(at - 1) / 2];
    }
    self->heap[at] = entry;
    self->distances[entry.node] = entry.distance;
}

static label pop(search *self) {
    label top = self->heap[0];
    label last = self->heap[--self->heap_size];
    size_t at = 0;
    for (size_t child = 1; child < self->heap_size; at = child, child = 2 * at + 1) {
        child += self->heap[child + 1].distance < self->heap[child].distance;
        if (self->heap[child].distance >= last.distance) {
            break;
        }
        self->heap[at] = self->heap[child];
    }
    self->heap[at] = last;
    return top;
}

/* Dijkstra. Every node of this network is open to through traffic. */
static void find_distances(search *self, int origin) {
    for (int node = 0; node < NODES; node++) {
        self->distances[node] = INFINITY;
    }
    push(self, (label){0, origin});
    while (self->heap_size > 0) {
        label here = pop(self);
        int link = here.distance > self->distances[here.node] ? -1 : self->first_out[here.node];
        for (; link >= 0; link = self->next_out[link]) {
            label there = {here.distance + self->costs[link], self->network->links.items[link].to};
            if (there.distance < self->distances[there.node]) {
                push(self, there);
            }
        }
    }
}

static int node_of(const study *input, int32_t zone) {
    return wd_ids_find(&input->network->node_ids,
                       wd_slice_of(wd_ids_text(&input->demand->zone_ids, zone)));
}

/* Also takes the class's trips off what leaves each node. */
static long double shortest_cost(search *self, const study *input, double *leaving) {
    long double cost = 0;
    int searched = -1;
    wd_trip_entry *entries = entries_by_origin(input->demand);
    for (size_t i = 0; i < wd_demand_entry_count(input->demand); i++) {
        wd_trip_entry entry = entries[i];
        int origin = node_of(input, entry.origin);
        int destination = node_of(input, entry.destination);
        if (origin != searched) {
            find_distances(self, origin);
            searched = origin;
        }
        cost += entry.trips / CLASSES * self->distances[destination];
        leaving[origin] -= entry.trips / CLASSES;
        leaving[destination] += entry.trips / CLASSES;
    }
    free(entries);
    return cost;
}

/* Each class pays on links of its own; the first pays nothing. */
static double toll_of(size_t class_index, size_t link) {
    return link % 11 == class_index ? 40 * (double)class_index : 0;
}

static double pce_of(size_t class_index) {
    return class_index == 2 ? 1.5 : 1;
}

static void check_class_at_equilibrium(plan solved, const study *input, size_t class_index) {
    search paths = {.network = input->network};
    double leaving[NODES] = {0};
    long double cost = 0;
    for (int node = 0; node < NODES; node++) {
        paths.first_out[node] = -1;
    }
    for (size_t i = 0; i < LINKS; i++) {
        const wd_link *link = &input->network->links.items[i];
        double total = 0;
        for (size_t k = 0; k < CLASSES; k++) {
            total += pce_of(k) * plan_class_flow(solved, k, i);
        }
        const wd_delay *bpr = &link->delay;
        paths.costs[i] = bpr->free_time * (1 + bpr->a * pow(total / bpr->capacity, bpr->b)) +
                         TOLL_FACTOR * toll_of(class_index, i) + DISTANCE_FACTOR * link->length;
        paths.next_out[i] = paths.first_out[link->from];
        paths.first_out[link->from] = (int)i;
        double flow = plan_class_flow(solved, class_index, i);
        REQUIRE(flow >= 0 && link->toll == 0);
        cost += flow * paths.costs[i];
        leaving[link->from] += flow;
        leaving[link->to] -= flow;
    }
    CHECK_NEAR((double)(1 - shortest_cost(&paths, input, leaving) / cost), 0, 1e-10);
    for (int node = 0; node < NODES; node++) {
        CHECK_NEAR(leaving[node], 0, 1e-7);
    }
}

static void each_class_is_at_equilibrium_under_its_own_tolls(void) {
    study *input = write_chicago();
    const char *edits = format_text("<class name='c2' pce='%g'/>", pce_of(2));
    for (size_t k = 0; k < CLASSES; k++) {
        for (size_t link = 0; link < LINKS; link++) {
            if (toll_of(k, link) > 0) {
                edits = format_text("%s<set link='%s' class='c%zu' toll='%g'/>\n", edits,
                                    wd_network_link_id(input->network, link), k, toll_of(k, link));
            }
        }
    }
    plan self = plan_read(write_edits(edits));
    (void)plan_solve(self, NULL);
    for (size_t k = 0; k < CLASSES; k++) {
        test_context("class %zu", k);
        check_class_at_equilibrium(self, input, k);
    }
    plan_destroy(self);
    study_destroy(input);
}

/* Each case has theta, the total time and the first link's flow, from a separate program. */
static void sioux_falls_has_its_reference_logit_flows(void) {
    static const double CASES[][3] = {{0.1, 8896236.4168, 5705.818627},
                                      {0.5, 7526339.2473, 5114.934993},
                                      {2, 7422405.4630, 4761.639901}};
    write_text("base.xml", format_text("<scenario><network file='%s'/>"
                                       "<class name='car' demand='%s'/></scenario>",
                                       public_file("tntp/SiouxFalls/SiouxFalls_net.tntp"),
                                       public_file("tntp/SiouxFalls/SiouxFalls_trips.tntp")));
    for (size_t i = 0; i < COUNT(CASES); i++) {
        plan self = plan_read(
            write_edits(format_text("<logit theta='%g'/><solver gap='1e-12'/>", CASES[i][0])));
        plan_solve(self, NULL);
        CHECK_NEAR(wd_result_summary(self.study->result)->total_time, CASES[i][1], 1e-3);
        CHECK_NEAR(study_flow(self.study, 0), CASES[i][2], 1e-5);
        plan_destroy(self);
    }
}

TESTS(TEST(sioux_falls_has_its_reference_logit_flows),
      TEST(three_equal_classes_are_one_class_in_thirds),
      TEST(each_class_is_at_equilibrium_under_its_own_tolls));
