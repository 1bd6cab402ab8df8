/* Reads Wardrop's XML for networks and demand. Scenarios use the rules for <node> and <link> too,
 * to edit their network. <turn> and <delay> have files of their own. */
#include <math.h>

#include "formats/common/shapes.h"
#include "formats/xml/delays.h"
#include "formats/xml/format.h"
#include "formats/xml/rules.h"

static wd_status read_node(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_node node = {.x = NAN, .y = NAN};
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_number(element, "x", &node.x));
    WD_TRY(wd_xml_number(element, "y", &node.y));
    WD_TRY(wd_xml_flag(element, "zone", &node.zone));
    bool through = !node.zone;
    WD_TRY(wd_xml_flag(element, "through", &through));
    node.closed = !through;
    return wd_network_declare_node(target->network, wd_xml_slice(element, "id"), node,
                                   !target->scenario, element->place, element->log);
}

/* Finds the node or link that an attribute names, or refuses it with the nearest id. */
static wd_status require(const wd_ids *ids, const wd_element *element, const char *name,
                         const char *kind, int32_t *number) {
    return wd_ids_require(ids, wd_slice_of(wd_xml_text(element, name)), kind, element->place,
                          number, element->log);
}

static wd_status read_shape(wd_network *network, const wd_element *element, wd_link *link) {
    wd_slice text = wd_xml_slice(element, "shape");
    WD_TRY(wd_shape_parse(network, text, link));
    if (link->point_count == 0 && !wd_slice_is_empty(text)) {
        return WD_REFUSE(element->log, element->place,
                         "shape is '%.*s'; it must be two or more points, such as 0,0 4,1",
                         WD_QUOTE(text));
    }
    return WD_OK;
}

/* A link without a capacity keeps its free-flow time, unless it has a formula. */
static wd_status read_capacity(const wd_element *element, wd_link *link) {
    if (!wd_slice_equals(wd_xml_slice(element, "capacity"), "none")) {
        return wd_xml_amount(element, "capacity", &link->delay.capacity);
    }
    if (link->delay.formula == 0 && (wd_xml_text(element, "function") || link->delay.a > 0)) {
        return WD_REFUSE(element->log, element->place,
                         "a delay function needs a capacity; give the link one, or a formula");
    }
    link->unlimited = link->stated_unlimited = true;
    link->delay.a = isnan(link->delay.a) ? 0 : link->delay.a;
    return WD_OK;
}

/* Adds the second direction of the two-way link that the element gives. */
static wd_status add_reverse(wd_network *network, const wd_element *element, wd_link link) {
    wd_link reverse = link;
    reverse.from = link.to;
    reverse.to = link.from;
    wd_letters id = {0};
    wd_status status = WD_ERROR_MEMORY;
    if (wd_append(&id, wd_xml_slice(element, "id")) && wd_append_whole(&id, WD_REVERSE_SUFFIX)) {
        status = wd_network_add_new_link(network, wd_slice_of(id.items), reverse, element->place,
                                         element->log);
    }
    free(id.items);
    return status;
}

static wd_status read_link(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_network *network = target->network;
    wd_link link = {.lanes = NAN, .type = -1, .line = target->scenario ? 0 : element->place.line};
    const char *id = wd_xml_text(element, "id");
    const char *type = wd_xml_text(element, "type");
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(require(&network->node_ids, element, "from", "node", &link.from));
    WD_TRY(require(&network->node_ids, element, "to", "node", &link.to));
    wd_junction_function junction;
    WD_TRY(wd_xml_read_function(network, element, &link.delay, &junction));
    WD_TRY(wd_xml_read_parameters(element, &link.delay, &junction));
    WD_TRY(wd_xml_read_delay_formula(network, element, &link.delay));
    WD_TRY(wd_xml_amount(element, "time", &link.delay.free_time));
    WD_TRY(read_capacity(element, &link));
    WD_TRY(wd_xml_amount(element, "length", &link.length));
    WD_TRY(wd_xml_positive(element, "lanes", &link.lanes));
    WD_TRY(wd_xml_amount(element, "toll", &link.toll));
    WD_TRY(wd_xml_amount(element, "preload", &link.preload));
    if (junction.kind != WD_JUNCTION_NONE) {
        WD_TRY(wd_give_junction_function(network, junction, id, &link.delay, element->place,
                                         element->log));
    }
    WD_TRY(wd_delay_check(&link.delay, id, element->place, element->log));
    WD_TRY(read_shape(network, element, &link));
    if (type) {
        WD_TRY(wd_ids_add(&network->type_ids, wd_slice_of(type), &link.type));
    }
    bool both_ways = false;
    WD_TRY(wd_xml_flag(element, "both-ways", &both_ways));
    WD_TRY(wd_network_add_new_link(network, wd_slice_of(id), link, element->place, element->log));
    network->links_of_last_element = both_ways ? 2 : 1;
    return both_ways ? add_reverse(network, element, link) : WD_OK;
}

/* When only the network is wanted, trips are checked and not kept. */
static wd_status read_trips(void *state, const wd_element *element) {
    wd_demand *demand = ((wd_xml_target *)state)->demand;
    double trips = 0;
    WD_TRY(wd_xml_amount(element, "count", &trips));
    if (demand) {
        return wd_demand_append_between(demand, wd_slice_of(wd_xml_text(element, "from")),
                                        wd_slice_of(wd_xml_text(element, "to")), trips,
                                        element->place.line);
    }
    return WD_OK;
}

static wd_status begin_demand(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    if (target->has_demand) {
        return WD_REFUSE(element->log, element->place,
                         "a second <demand>; give each class a file of its own");
    }
    target->has_demand = true;
    WD_TRY(wd_xml_check_version(element));
    return target->demand ? wd_xml_positive(element, "hours", &target->demand->hours) : WD_OK;
}

static wd_status begin_network(void *state, const wd_element *element) {
    wd_network *network = ((wd_xml_target *)state)->network;
    WD_TRY(wd_xml_check_version(element));
    const char *unit = wd_xml_text(element, "length-unit");
    network->length_unit = wd_length_unit(wd_xml_slice(element, "length-unit"));
    network->in_minutes = wd_xml_text(element, "time-unit") != NULL;
    if (unit && !network->length_unit) {
        return WD_REFUSE(element->log, element->place,
                         "length-unit is '%.60s'; it must be " WD_LENGTH_UNITS, unit);
    }
    if (network->in_minutes && !wd_slice_equals(wd_xml_slice(element, "time-unit"), "minutes")) {
        return WD_REFUSE(element->log, element->place, "time-unit must be minutes, or be left out");
    }
    WD_TRY(wd_network_set_crs(network, wd_xml_slice(element, "crs")));
    WD_TRY(wd_xml_positive(element, "hours", &network->hours));
    WD_TRY(wd_xml_amount(element, "toll-factor", &network->toll_factor));
    return wd_xml_amount(element, "distance-factor", &network->distance_factor);
}

const wd_xml_rule WD_XML_NODE = {"node", read_node, 1, {"id", "x", "y", "zone", "through"},
                                 NULL,   NULL};
static const wd_xml_rule *const IN_LINK[] = {&WD_XML_LINK_ATTRIBUTE, NULL};
const wd_xml_rule WD_XML_LINK = {"link",
                                 read_link,
                                 5,
                                 {"id", "from", "to", "time", "capacity", "length", "lanes", "toll",
                                  "preload", "type", "function", "a", "b", "b-over", "points",
                                  "shape", "both-ways", "formula", WD_JUNCTION_PARAMETER_NAMES},
                                 IN_LINK,
                                 NULL};

static const wd_xml_rule TRIPS = {"trips", read_trips, 3, {"from", "to", "count"}, NULL, NULL};
static const wd_xml_rule *const IN_DEMAND[] = {&TRIPS, NULL};
static const wd_xml_rule DEMAND = {"demand",  begin_demand, 0, {"version", "hours"},
                                   IN_DEMAND, NULL};
static const wd_xml_rule *const IN_NETWORK[] = {
    &WD_XML_NODE, &WD_XML_LINK, &WD_XML_TURN, &WD_XML_DELAY, &WD_XML_ATTRIBUTE, &DEMAND, NULL};
static const wd_xml_rule NETWORK = {
    "network",
    begin_network,
    0,
    {"version", "toll-factor", "distance-factor", "length-unit", "time-unit", "crs", "hours"},
    IN_NETWORK,
    NULL};

wd_status wd_is_xml_network(const wd_probe *probe, bool *found) {
    *found = wd_has_root(probe, "network");
    return WD_OK;
}

wd_status wd_is_xml_demand(const wd_probe *probe, bool *found) {
    *found = wd_has_root(probe, "demand");
    return WD_OK;
}

wd_status wd_is_xml_scenario(const wd_probe *probe, bool *found) {
    *found = wd_has_root(probe, "scenario");
    return WD_OK;
}

wd_status wd_read_xml_network(const wd_input *input) {
    static const wd_xml_rule *const ROOTS[] = {&NETWORK, NULL};
    wd_xml_target target = {.network = input->network};
    WD_TRY(wd_xml_read(input->source, ROOTS, &target, input->log));
    if (target.has_demand && !(input->network->demand_path = strdup(input->source->place.path))) {
        return WD_ERROR_MEMORY;
    }
    if (input->network->links.count == 0) {
        return WD_REFUSE(input->log, wd_input_file(input), "the network has no links");
    }
    return WD_OK;
}

/* A network around the demand is read into one that is thrown away. */
wd_status wd_read_xml_demand(const wd_input *input) {
    static const wd_xml_rule *const ROOTS[] = {&DEMAND, &NETWORK, NULL};
    wd_xml_target target = {.network = wd_network_create(), .demand = input->demand};
    wd_status status =
        target.network ? wd_xml_read(input->source, ROOTS, &target, input->log) : WD_ERROR_MEMORY;
    wd_network_destroy(target.network);
    if (status == WD_OK && !target.has_demand) {
        return WD_REFUSE(input->log, wd_input_file(input),
                         "this network has no <demand>; name a file of trips");
    }
    return status;
}
