/* The element <give-way>, which says what traffic yields to what at the junctions that both enter.
 */
#include "formats/xml/delays.h"
#include "formats/xml/rules.h"
#include "model/junctions.h"

/* Far more than any real junction has, and few enough to keep the rules in memory. */
enum {
    MOST_RULES_AT_A_NODE = 10000
};

/* The streams on one side of the rule. */
typedef struct {
    bool *entries;              /* by link */
    bool *exits;                /* by link, if the streams are turns; else NULL */
    WD_LIST(wd_stream) streams; /* into one node */
} side;

static void release_side(side *self) {
    free(self->entries);
    free(self->exits);
    free(self->streams.items);
}

/* Sets *chosen to whether an attribute's formula holds on each link, if it is given. */
static wd_status choose(wd_network *network, const wd_element *element, const char *name,
                        bool **chosen) {
    if (!wd_xml_text(element, name)) {
        return WD_OK;
    }
    *chosen = WD_NEW(bool, network->links.count);
    return *chosen ? wd_xml_choose_by_formula(network, element, name, *chosen) : WD_ERROR_MEMORY;
}

static bool add_streams_of_link(side *self, const wd_exits *exits, int32_t link, int32_t node) {
    bool whole = self->exits || WD_PUSH(self->streams, (wd_stream){link, -1});
    for (int32_t at = exits->first[node]; self->exits && at < exits->first[node + 1]; at++) {
        if (self->exits[exits->links[at]]) {
            whole = whole && WD_PUSH(self->streams, (wd_stream){link, exits->links[at]});
        }
    }
    return whole;
}

/* Lists the side's streams into one node, in place of those into the last. */
static wd_status list_streams(side *self, const wd_exits *entries, const wd_exits *exits,
                              int32_t node) {
    self->streams.count = 0;
    for (int32_t at = entries->first[node]; at < entries->first[node + 1]; at++) {
        int32_t link = entries->links[at];
        if (self->entries[link] && !add_streams_of_link(self, exits, link, node)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

static wd_status pair_streams(wd_network *network, const wd_element *element, const side *minor,
                              const side *major, int32_t node) {
    if (minor->streams.count * major->streams.count > MOST_RULES_AT_A_NODE) {
        return WD_REFUSE(element->log, element->place,
                         "this <give-way> pairs over %d links or turns at node %s; choose fewer",
                         MOST_RULES_AT_A_NODE, wd_ids_text(&network->node_ids, node));
    }
    for (size_t i = 0; i < minor->streams.count; i++) {
        for (size_t k = 0; k < major->streams.count; k++) {
            wd_give_way rule = {minor->streams.items[i], major->streams.items[k]};
            if (rule.minor.link != rule.major.link && !WD_PUSH(network->give_ways, rule)) {
                return WD_ERROR_MEMORY;
            }
        }
    }
    return WD_OK;
}

static wd_status add_rules(wd_network *network, const wd_element *element, side *minor,
                           side *major) {
    size_t count_before = network->give_ways.count;
    wd_exits entries = {0};
    wd_exits exits = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_entries_build(&entries, network));
    WD_TRY_OR_CLEAN_UP(wd_exits_build(&exits, network));
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        WD_TRY_OR_CLEAN_UP(list_streams(minor, &entries, &exits, node));
        WD_TRY_OR_CLEAN_UP(list_streams(major, &entries, &exits, node));
        WD_TRY_OR_CLEAN_UP(pair_streams(network, element, minor, major, node));
    }
    if (network->give_ways.count == count_before) {
        wd_warn(element->log, element->place,
                "nothing gives way by this <give-way>: no link of where ends at the same node as "
                "another link of to%s",
                minor->exits || major->exits ? ", with the turns that it names" : "");
    }
cleanup:
    wd_exits_release(&entries);
    wd_exits_release(&exits);
    return status;
}

/* Without exits, this takes the rules of the links' turns too. */
static void remove_rules(wd_give_ways *rules, const side *minor) {
    size_t kept = 0;
    for (size_t i = 0; i < rules->count; i++) {
        wd_stream stream = rules->items[i].minor;
        bool is_chosen = minor->entries[stream.link] &&
                         (!minor->exits || (stream.onto >= 0 && minor->exits[stream.onto]));
        rules->items[kept] = rules->items[i];
        kept += !is_chosen;
    }
    rules->count = kept;
}

static bool gives_delay(const wd_element *element) {
    static const char *const NAMES[] = {WD_XML_FUNCTION};
    bool gives = false;
    for (size_t i = 0; i < WD_COUNT(NAMES); i++) {
        gives |= wd_xml_text(element, NAMES[i]) != NULL;
    }
    return gives;
}

/* Gives the element's delay to the links that yield by the rules from `first` on. `marks` is
 * scratch space, by link. */
static wd_status give_delays(const wd_xml_target *target, const wd_element *element, size_t first,
                             bool *marks) {
    const wd_network *network = target->network;
    memset(marks, 0, network->links.count * sizeof *marks);
    for (size_t i = first; i < network->give_ways.count; i++) {
        marks[network->give_ways.items[i].minor.link] = true;
    }
    return wd_xml_give_delays(target, element, marks);
}

static wd_status check_attributes(const wd_element *element, bool clears) {
    if (wd_xml_text(element, "class")) {
        return WD_REFUSE(element->log, element->place,
                         "<give-way> cannot have a class, since all classes share the time of a "
                         "link or a turn; leave it out");
    }
    if (wd_xml_text(element, "onto") && gives_delay(element)) {
        return WD_REFUSE(element->log, element->place,
                         "<give-way> gives a delay only to whole links; with onto, give the turns "
                         "theirs by <turn> or <turns>");
    }
    if (!wd_xml_text(element, "to") &&
        (!clears || gives_delay(element) || wd_xml_text(element, "to-onto"))) {
        return WD_REFUSE(element->log, element->place,
                         "<give-way> needs to, which chooses the links that have priority, as in "
                         "to=\"type == 'major'\"");
    }
    return WD_OK;
}

static wd_status read_give_way(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    bool clears = false;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_flag(element, "clear", &clears));
    WD_TRY(check_attributes(element, clears));
    wd_network *network = target->network;
    side minor = {0};
    side major = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(choose(network, element, "where", &minor.entries));
    WD_TRY_OR_CLEAN_UP(choose(network, element, "onto", &minor.exits));
    WD_TRY_OR_CLEAN_UP(choose(network, element, "to", &major.entries));
    WD_TRY_OR_CLEAN_UP(choose(network, element, "to-onto", &major.exits));
    if (minor.entries && clears) {
        remove_rules(&network->give_ways, &minor);
    }
    size_t first = network->give_ways.count;
    if (minor.entries && major.entries) {
        WD_TRY_OR_CLEAN_UP(add_rules(network, element, &minor, &major));
        status = gives_delay(element) ? give_delays(target, element, first, minor.entries) : WD_OK;
    }
cleanup:
    release_side(&minor);
    release_side(&major);
    return status;
}

const wd_xml_rule WD_XML_GIVE_WAY = {
    "give-way", read_give_way,
    1,          {"where", "to", "onto", "to-onto", "clear", "class", WD_XML_FUNCTION},
    NULL,       NULL};
