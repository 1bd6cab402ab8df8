/* Marks the nodes and links that each part of a scenario needs. */
#include "equilibrium/scenario_graph.h"

#include "equilibrium/class_turns.h"
#include "model/counts.h"
#include "model/responses.h"

typedef struct {
    const wd_scenario *scenario;
    bool *split; /* by node */
    bool *zones;
    bool *in_subarea;
    bool *links; /* by link: kept */
    bool *no_u_turn;
} marks;

/* Keeps a link, or both links of a turn. A turn has a flow only as an arc, so its junction is
 * split. */
static void mark_stream(const marks *self, int32_t link, int32_t onto) {
    self->links[link] = true;
    if (onto >= 0) {
        self->links[onto] = true;
        self->split[self->scenario->network->links.items[link].to] = true;
    }
}

static void mark_counts(const marks *self) {
    for (size_t i = 0; i < self->scenario->counts.count; i++) {
        const wd_count *count = &self->scenario->counts.items[i];
        for (size_t at = 0; at < wd_count_size(count); at++) {
            wd_counted_flow flow = wd_count_flow(self->scenario, count, at);
            mark_stream(self, flow.link, flow.onto);
        }
    }
}

static wd_status mark_give_ways(const marks *self, wd_log *log) {
    const wd_network *network = self->scenario->network;
    for (size_t i = 0; i < network->give_ways.count; i++) {
        wd_give_way rule = network->give_ways.items[i];
        int32_t node = network->links.items[rule.major.link].to;
        bool has_turn = rule.minor.onto >= 0 || rule.major.onto >= 0;
        if (has_turn && network->nodes.items[node].delay > 0) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "node %s has a delay, which cannot be combined with a <give-way> for "
                             "its turns; give the links into it the delay instead",
                             wd_ids_text(&network->node_ids, node));
        }
        mark_stream(self, rule.minor.link, rule.minor.onto);
        mark_stream(self, rule.major.link, rule.major.onto);
    }
    return WD_OK;
}

static void mark_links(const marks *self, const wd_link_numbers *links) {
    for (size_t i = 0; i < links->count; i++) {
        self->links[links->items[i]] = true;
    }
}

/* Keeps the subarea's links, and those across its cordon. */
static void mark_subarea(const marks *self) {
    const wd_link_numbers *chosen = &self->scenario->subarea_links;
    const wd_network *network = self->scenario->network;
    const wd_link *links = network->links.items;
    for (size_t i = 0; i < chosen->count; i++) {
        self->in_subarea[links[chosen->items[i]].from] = true;
        self->in_subarea[links[chosen->items[i]].to] = true;
    }
    for (size_t link = 0; chosen->count > 0 && link < network->links.count; link++) {
        self->links[link] |= self->in_subarea[links[link].from] || self->in_subarea[links[link].to];
    }
}

static wd_status mark_all(const marks *self, wd_log *log) {
    const wd_scenario *scenario = self->scenario;
    for (size_t node = 0; node < scenario->network->nodes.count; node++) {
        self->zones[node] = wd_scenario_is_zone(scenario, (int32_t)node);
    }
    mark_links(self, &scenario->selected_links);
    for (size_t i = 0; i < scenario->link_sets.count; i++) {
        mark_links(self, &scenario->link_sets.items[i].links);
    }
    for (size_t i = 0; i < scenario->decisions.links.count; i++) {
        self->links[scenario->decisions.links.items[i].link] = true;
    }
    mark_subarea(self);
    mark_counts(self);
    return mark_give_ways(self, log);
}

/* A movement for a U-turn that no class may take would stop the chains at its node. */
static wd_status mark_needless_u_turns(const marks *self) {
    WD_TRY(wd_find_firm_u_turn_bans(self->scenario, self->no_u_turn));
    for (size_t link = 0; link < self->scenario->network->links.count; link++) {
        self->no_u_turn[link] &= !self->links[link];
    }
    return WD_OK;
}

wd_status wd_update_graph_for(wd_graph *graph, const wd_scenario *scenario,
                              const wd_settings *settings, bool unreduced, bool *rebuilt,
                              wd_log *log) {
    const wd_network *network = scenario->network;
    size_t node_count = network->nodes.count;
    bool *room = WD_NEW(bool, 3 * node_count + 2 * network->links.count);
    if (!room) {
        return WD_ERROR_MEMORY;
    }
    const marks self = {.scenario = scenario,
                        .split = room,
                        .zones = room + node_count,
                        .in_subarea = room + 2 * node_count,
                        .links = room + 3 * node_count,
                        .no_u_turn = room + 3 * node_count + network->links.count};
    bool reduces = !unreduced && (wd_scenario_responses(scenario) & WD_RESPONSE_LOGIT) == 0;
    const wd_graph_needs needs = {.u_turns = wd_must_ban_u_turns(network, settings),
                                  .counted = self.split,
                                  .zones = reduces ? self.zones : NULL,
                                  .kept_links = self.links,
                                  .no_u_turn = self.no_u_turn};
    wd_status status = mark_all(&self, log);
    if (status == WD_OK && reduces && needs.u_turns) {
        status = mark_needless_u_turns(&self);
    }
    if (status == WD_OK) {
        status = wd_graph_update(graph, network, needs, rebuilt, log);
    }
    free(room);
    return status;
}
