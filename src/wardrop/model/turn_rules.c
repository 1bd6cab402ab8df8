/* Turns a wd_turn_rule into the network's own wd_turn. */
#include "model/turn_rules.h"

wd_status wd_rule_turn(wd_network *network, const wd_turn_rule *rule, int32_t from, int32_t to,
                       wd_log *log) {
    wd_turn turn = {.from = from, .to = to, .penalty = rule->penalty};
    if (rule->class_name) {
        WD_TRY(wd_ids_add(&network->turn_classes, wd_slice_of(rule->class_name), &turn.only_class));
        turn.only_class++;
    }
    if (rule->delay) {
        WD_TRY(wd_network_add_turn_delay(network, &turn, rule->delay, rule->place, log));
    }
    return wd_network_add_turn(network, turn, rule->place, log);
}

typedef struct {
    wd_network *network;
    const wd_turn_rule *rule;
    wd_log *log;
    size_t count;
} rule_giver;

static wd_status give_rule(void *state, int32_t from, int32_t to) {
    rule_giver *self = state;
    self->count++;
    return wd_rule_turn(self->network, self->rule, from, to, self->log);
}

wd_status wd_rule_turns_by_nodes(wd_network *network, const wd_turn_rule *rule,
                                 const int32_t nodes[3], size_t *count, wd_log *log) {
    rule_giver self = {network, rule, log, 0};
    wd_status status = wd_visit_turns_through(network, nodes, give_rule, &self);
    *count = self.count;
    return status;
}
