/* Finds where a network does not hang together: dead ends, nodes without links, and parts that
 * nothing joins to the rest. Closed links join nothing, and turn bans are not considered. */
#include "check/findings.h"
#include "model/junctions.h"
#include "paths/parts.h"

enum {
    HAS_EXIT = 1,
    HAS_ENTRY = 2
};

typedef struct {
    wd_findings *findings;
    const wd_network *network;
    unsigned char *sides; /* by node: HAS_EXIT and HAS_ENTRY, by its open links */
    int32_t *parts;       /* by node: its connected component */
    size_t *sizes;        /* by component: its nodes that have links */
} inspector;

static wd_slice node_id(const inspector *self, size_t node) {
    return wd_slice_of(wd_ids_text(&self->network->node_ids, (int32_t)node));
}

/* A zone may well have links only in or only out, and so counts only if it has none. */
static void inspect_dead_ends(const inspector *self) {
    const wd_network *network = self->network;
    wd_tally by_sides[HAS_EXIT + HAS_ENTRY + 1] = {0};
    for (size_t node = 0; node < network->nodes.count; node++) {
        bool is_zone = wd_network_is_named_zone(network, (int32_t)node);
        if (!is_zone || self->sides[node] == 0) {
            wd_tally_add(&by_sides[self->sides[node]], 0, node_id(self, node));
        }
    }
    wd_add_figure(self->findings, "dead_ends",
                  (double)(by_sides[HAS_EXIT].count + by_sides[HAS_ENTRY].count));
    wd_tally_warn(&by_sides[HAS_ENTRY], self->findings->log, NULL, "dead ends that no link leaves",
                  "no trip can pass them");
    wd_tally_warn(&by_sides[HAS_EXIT], self->findings->log, NULL, "nodes that no link enters",
                  "no trip can pass them");
    /* Links for other modes leave their nodes behind. */
    wd_add_figure(self->findings, "nodes_without_a_link", (double)by_sides[0].count);
    wd_tally_warn(&by_sides[0], wd_ids_count(&network->modes) > 0 ? NULL : self->findings->log,
                  NULL, "nodes without a link", "no trip can use them");
}

/* Counts the strongly or weakly connected components that have links, and the nodes with links
 * outside the largest. */
static wd_status measure_parts(const inspector *self, bool strong, size_t *count,
                               wd_tally *outside) {
    size_t node_count = self->network->nodes.count;
    int32_t largest = 0;
    WD_TRY(wd_find_parts(self->network, strong, self->parts));
    memset(self->sizes, 0, node_count * sizeof *self->sizes);
    for (size_t node = 0; node < node_count; node++) {
        int32_t part = self->parts[node];
        *count += self->sides[node] != 0 && self->sizes[part]++ == 0;
        largest = self->sizes[part] > self->sizes[largest] ? part : largest;
    }
    for (size_t node = 0; node < node_count; node++) {
        if (self->sides[node] != 0 && self->parts[node] != largest) {
            wd_tally_add(outside, 0, node_id(self, node));
        }
    }
    return WD_OK;
}

static wd_status inspect_parts(const inspector *self) {
    size_t counts[2] = {0};
    wd_tally outside[2] = {0};
    WD_TRY(measure_parts(self, false, &counts[0], &outside[0]));
    WD_TRY(measure_parts(self, true, &counts[1], &outside[1]));
    wd_add_figure(self->findings, "disconnected_parts", (double)counts[0] - 1);
    wd_add_figure(self->findings, "nodes_without_a_round_trip", (double)outside[1].count);
    wd_tally_warn(&outside[0], self->findings->log, NULL,
                  "nodes in parts that no link joins to the main one", "is a link missing?");
    return WD_OK;
}

static wd_status inspect(const inspector *self, wd_turn_set *ends) {
    const wd_network *network = self->network;
    size_t loops = 0;
    size_t own_links = 0;
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        if (!link->closed) {
            self->sides[link->from] |= HAS_EXIT;
            self->sides[link->to] |= HAS_ENTRY;
        }
        if (!link->connector) {
            own_links++;
            loops += link->from == link->to;
            if (!wd_turn_set_add(ends, link->from, link->to)) {
                return WD_ERROR_MEMORY;
            }
        }
    }
    wd_add_figure(self->findings, "loops", (double)loops);
    wd_add_figure(self->findings, "parallel_links", (double)(own_links - ends->turns.count));
    inspect_dead_ends(self);
    return inspect_parts(self);
}

wd_status wd_inspect_connections(wd_findings *findings, const wd_network *network) {
    size_t count = network->nodes.count;
    inspector self = {findings, network, WD_NEW(unsigned char, count), WD_NEW(int32_t, count),
                      WD_NEW(size_t, count)};
    wd_turn_set ends = {0}; /* as a set of pairs of nodes */
    wd_status status =
        self.sides && self.parts && self.sizes ? inspect(&self, &ends) : WD_ERROR_MEMORY;
    wd_turn_set_release(&ends);
    free(self.sides);
    free(self.parts);
    free(self.sizes);
    return status;
}
