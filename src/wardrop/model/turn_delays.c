/* Makes a link of the network of turn delays from what a reader gives. */
#include "model/turn_delays.h"

#include <stdio.h>

#include "model/formula/delay_formula.h"

/* What a delay is called, and the nodes of the network that its traffic runs from and to. */
typedef struct {
    char id[200];
    int32_t from;
    int32_t to;
} delay_label;

/* Sets *node to the node of the turn delays that has the id of one of the network's. */
static wd_status share_node(wd_network *network, int32_t original, int32_t *node) {
    return wd_network_intern_node(network->turn_delays,
                                  wd_slice_of(wd_ids_text(&network->node_ids, original)), node);
}

static wd_status append_link(wd_network *network, delay_label *label, wd_link link) {
    wd_network *delays = network->turn_delays;
    size_t length = strlen(label->id);
    if (wd_ids_find(&delays->link_ids, wd_slice_of(label->id)) >= 0) {
        (void)snprintf(label->id + length, sizeof label->id - length, " (delay %zu)",
                       delays->links.count + 1);
    }
    WD_TRY(share_node(network, label->from, &link.from));
    WD_TRY(share_node(network, label->to, &link.to));
    return wd_network_append_link(delays, wd_slice_of(label->id), link);
}

/* Sets *number to 1 + the index of the new link. */
static wd_status add_delay(wd_network *network, delay_label *label, const wd_turn_delay *given,
                           wd_place place, int32_t *number, wd_log *log) {
    network->turn_delays = network->turn_delays ? network->turn_delays : wd_network_create();
    wd_network *delays = network->turn_delays;
    if (!delays) {
        return WD_ERROR_MEMORY;
    }
    size_t row = delays->links.count;
    wd_link link = {.delay = given->delay, .lanes = NAN, .preload = given->preload, .type = -1};
    link.delay.formula = 0;
    for (size_t i = 0; i < given->column_count; i++) {
        int32_t column = 0;
        WD_TRY(wd_attribute_add(&delays->attributes, wd_slice_of(given->column_names[i]), &column));
        WD_TRY(wd_attribute_set_value(&delays->attributes, column, row, given->column_values[i]));
    }
    if (given->formula) {
        WD_TRY(
            wd_network_add_delay_formula(delays, given->formula, place, &link.delay.formula, log));
    }
    if (given->junction.kind != WD_JUNCTION_NONE) {
        WD_TRY(
            wd_give_junction_function(delays, given->junction, label->id, &link.delay, place, log));
    }
    WD_TRY(wd_delay_check(&link.delay, label->id, place, log));
    WD_TRY(append_link(network, label, link));
    *number = (int32_t)row + 1;
    return WD_OK;
}

wd_status wd_network_add_turn_delay(wd_network *network, wd_turn *turn, const wd_turn_delay *given,
                                    wd_place place, wd_log *log) {
    if (!wd_turn_is_for_all(*turn)) {
        return WD_REFUSE(log, place,
                         "a turn's delay is shared by all traffic; only its penalty and its ban "
                         "can differ by class");
    }
    delay_label label = {.from = network->links.items[turn->from].from,
                         .to = network->links.items[turn->to].to};
    (void)snprintf(label.id, sizeof label.id, "%.70s onto %.70s",
                   wd_network_link_id(network, (size_t)turn->from),
                   wd_network_link_id(network, (size_t)turn->to));
    return add_delay(network, &label, given, place, &turn->delay, log);
}

wd_status wd_network_set_node_delay(wd_network *network, int32_t node, const wd_turn_delay *given,
                                    wd_place place, wd_log *log) {
    const char *id = wd_ids_text(&network->node_ids, node);
    if (network->nodes.items[node].closed) {
        wd_warn(log, place, "this delay has no effect: node %s is closed to through traffic", id);
    }
    delay_label label = {.from = node, .to = node};
    (void)snprintf(label.id, sizeof label.id, "through %.140s", id);
    return add_delay(network, &label, given, place, &network->nodes.items[node].delay, log);
}
