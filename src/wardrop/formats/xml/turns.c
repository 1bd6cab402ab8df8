/* The elements <turn>, which gives one rule, <turns>, which names a table of them, and
 * <node-delay>. */
#include <math.h>

#include "formats/tables/turns.h"
#include "formats/xml/delays.h"
#include "formats/xml/rules.h"

static wd_status require(const wd_ids *ids, const wd_element *element, const char *name,
                         const char *kind, int32_t *number) {
    return wd_ids_require(ids, wd_xml_slice(element, name), kind, element->place, number,
                          element->log);
}

static wd_status rule_by_links(wd_network *network, const wd_element *element,
                               const wd_turn_rule *rule, bool both_ways) {
    int32_t from = 0;
    int32_t to = 0;
    WD_TRY(require(&network->link_ids, element, "from", "link", &from));
    WD_TRY(require(&network->link_ids, element, "to", "link", &to));
    WD_TRY(wd_rule_turn(network, rule, from, to, element->log));
    if (!both_ways) {
        return WD_OK;
    }
    int32_t back_from = -1;
    int32_t back_to = -1;
    WD_TRY(wd_network_index_links(network));
    WD_TRY(wd_network_opposite(network, to, element->place, &back_from, element->log));
    WD_TRY(wd_network_opposite(network, from, element->place, &back_to, element->log));
    if (back_from < 0 || back_to < 0) {
        wd_warn(element->log, element->place,
                "both-ways finds no opposite of link %s, so there is no turn back",
                wd_xml_text(element, back_from < 0 ? "to" : "from"));
        return WD_OK;
    }
    return wd_rule_turn(network, rule, back_from, back_to, element->log);
}

static wd_status rule_by_nodes(wd_network *network, const wd_element *element,
                               const wd_turn_rule *rule, bool both_ways) {
    static const char *const NAMES[] = {"from", "via", "to"};
    int32_t nodes[3];
    size_t count = 0;
    for (size_t i = 0; i < WD_COUNT(nodes); i++) {
        WD_TRY(require(&network->node_ids, element, NAMES[i], "node", &nodes[i]));
    }
    WD_TRY(wd_network_index_links(network));
    WD_TRY(wd_rule_turns_by_nodes(network, rule, nodes, &count, element->log));
    if (count == 0) {
        size_t gap = wd_network_joins(network, nodes[0], nodes[1]);
        return WD_REFUSE(element->log, element->place,
                         "there is no such turn: no link runs from %s to %s",
                         wd_xml_text(element, NAMES[gap]), wd_xml_text(element, NAMES[gap + 1]));
    }
    if (both_ways) {
        const int32_t back[] = {nodes[2], nodes[1], nodes[0]};
        WD_TRY(wd_rule_turns_by_nodes(network, rule, back, &count, element->log));
    }
    if (count == 0) {
        wd_warn(element->log, element->place, "both-ways finds no turn back, from %s by %s to %s",
                wd_xml_text(element, "to"), wd_xml_text(element, "via"),
                wd_xml_text(element, "from"));
    }
    return WD_OK;
}

/* Reads all of a delay that the element gives. Sets *given to whether it has any of that. */
static wd_status read_turn_delay(wd_network *network, const wd_element *element,
                                 wd_turn_delay *delay, bool *given) {
    static const char *const NAMES[] = {"time", "capacity", "preload", WD_XML_FUNCTION};
    *given = false;
    for (size_t i = 0; i < WD_COUNT(NAMES); i++) {
        *given |= wd_xml_text(element, NAMES[i]) != NULL;
    }
    *delay = (wd_turn_delay){.formula = wd_xml_text(element, "formula")};
    WD_TRY(wd_xml_read_function(network, element, &delay->delay, &delay->junction));
    WD_TRY(wd_xml_read_parameters(element, &delay->delay, &delay->junction));
    WD_TRY(wd_xml_amount(element, "time", &delay->delay.free_time));
    WD_TRY(wd_xml_positive(element, "capacity", &delay->delay.capacity));
    return wd_xml_amount(element, "preload", &delay->preload);
}

static wd_status check_delay_is_whole(const wd_element *element, const wd_turn_delay *delay) {
    if (!delay->formula && delay->junction.kind == WD_JUNCTION_NONE &&
        (!wd_xml_text(element, "time") || !wd_xml_text(element, "capacity"))) {
        return WD_REFUSE(element->log, element->place,
                         "the delay of a <%s> needs time and capacity, or a formula",
                         element->rule->name);
    }
    return WD_OK;
}

static wd_status read_node_delay(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_turn_delay delay;
    bool has_delay = false;
    int32_t node = 0;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(require(&target->network->node_ids, element, "node", "node", &node));
    WD_TRY(read_turn_delay(target->network, element, &delay, &has_delay));
    WD_TRY(check_delay_is_whole(element, &delay));
    return wd_network_set_node_delay(target->network, node, &delay, element->place, element->log);
}

static wd_status read_turn(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_class *traffic = NULL;
    wd_turn_delay delay;
    bool has_delay = false;
    bool ban = false;
    bool both_ways = false;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_class(target, element, &traffic));
    WD_TRY(read_turn_delay(target->network, element, &delay, &has_delay));
    wd_turn_rule rule = {.class_name = traffic ? traffic->name : NULL,
                         .delay = has_delay ? &delay : NULL,
                         .place = element->place};
    WD_TRY(wd_xml_exclusive(element, "penalty", "ban"));
    WD_TRY(wd_xml_amount(element, "penalty", &rule.penalty));
    WD_TRY(wd_xml_flag(element, "ban", &ban));
    WD_TRY(wd_xml_flag(element, "both-ways", &both_ways));
    if (!wd_xml_text(element, "penalty") && !wd_xml_text(element, "ban") && !has_delay) {
        return WD_REFUSE(element->log, element->place,
                         "<turn> needs a penalty or a ban, or a delay");
    }
    WD_TRY(has_delay ? check_delay_is_whole(element, &delay) : WD_OK);
    rule.penalty = ban ? INFINITY : rule.penalty;
    return wd_xml_text(element, "via") ? rule_by_nodes(target->network, element, &rule, both_ways)
                                       : rule_by_links(target->network, element, &rule, both_ways);
}

static wd_status read_turn_table(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_scenario *scenario = target->scenario;
    wd_class *traffic = NULL;
    wd_turn_defaults defaults = {0};
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_class(target, element, &traffic));
    WD_TRY(read_turn_delay(target->network, element, &defaults.delay, &defaults.wants_delays));
    defaults.class_name = traffic ? traffic->name : NULL;
    wd_source source = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_open_table(scenario, element, WD_LAYER_OF_VALUES, &source));
    WD_TRY_OR_CLEAN_UP(wd_read_table_turns(&source, &defaults, scenario, element->log));
    status = wd_unread_warn(source.unread, element->log);
cleanup:
    wd_source_close(&source);
    return status;
}

const wd_xml_rule WD_XML_TURN = {"turn",
                                 read_turn,
                                 2,
                                 {"from", "to", "via", "penalty", "ban", "class", "both-ways",
                                  "time", "capacity", "preload", WD_XML_FUNCTION},
                                 NULL,
                                 NULL};
const wd_xml_rule WD_XML_NODE_DELAY = {"node-delay",
                                       read_node_delay,
                                       1,
                                       {"node", "time", "capacity", "preload", WD_XML_FUNCTION},
                                       NULL,
                                       NULL};
const wd_xml_rule WD_XML_TURNS = {
    "turns", read_turn_table, 1, {"file", "layer", "class", "ignore", WD_XML_FUNCTION}, NULL, NULL};
