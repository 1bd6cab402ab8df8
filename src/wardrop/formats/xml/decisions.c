/* The elements <decide> and <optimise>. They change nothing in the network. What depends on later
 * elements, such as whether a toll can have any effect, is checked when the search begins. */
#include "formats/xml/link_amounts.h"
#include "support/text/number.h"

enum {
    MIN,
    MAX,
    COST,
    AMOUNT_COUNT
};

enum {
    MAX_STARTS = 1000000
};

static const char *const NAMES[AMOUNT_COUNT] = {"min", "max", "cost"};

/* Adds the decision of one link, which has all but its amounts. */
static wd_status add_decision(wd_scenario *scenario, const wd_element *element,
                              const double *amounts, wd_decision decision) {
    wd_decisions *decisions = &scenario->decisions;
    const char *id = wd_network_link_id(scenario->network, (size_t)decision.link);
    double *const values[AMOUNT_COUNT] = {&decision.min, &decision.max, &decision.cost};
    for (size_t i = 0; i < AMOUNT_COUNT; i++) {
        if (wd_xml_text(element, NAMES[i]) && isnan(amounts[i])) {
            return WD_REFUSE(
                element->log, element->place,
                "%s has no value on link %.60s; fill in its cell, or leave the link out by where",
                NAMES[i], id);
        }
        *values[i] = isnan(amounts[i]) ? *values[i] : amounts[i];
    }
    if (decision.min > decision.max) {
        return WD_REFUSE(element->log, element->place,
                         "link %.60s: min is %g, which is above the max of %g", id, decision.min,
                         decision.max);
    }
    if (decision.kind == WD_DECIDE_CAPACITY && isinf(decision.max) && decision.cost == 0) {
        return WD_REFUSE(element->log, element->place,
                         "link %.60s could get any capacity for nothing; give a max or a cost", id);
    }
    if (decision.with_previous) {
        const wd_decision *previous = &decisions->links.items[decisions->links.count - 1];
        if (previous->min != decision.min || previous->max != decision.max) {
            return WD_REFUSE(element->log, element->place,
                             "links that are decided together need the same min and max; those of "
                             "link %.60s differ",
                             id);
        }
    }
    if (wd_pair_set_has(&decisions->taken, (int32_t)decision.kind, decision.link)) {
        return WD_REFUSE(
            element->log, element->place,
            "an earlier <decide> has the %s of link %.60s already; leave it out of one",
            wd_decision_name(decision.kind), id);
    }
    return wd_pair_set_add(&decisions->taken, (int32_t)decision.kind, decision.link) &&
                   WD_PUSH(decisions->links, decision)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

static wd_status read_decide(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    wd_decision decision = {.max = INFINITY, .power = 1, .place = element->place};
    unsigned kind = 0;
    bool together = false;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_choice(element, "what", wd_decision_name, &kind));
    WD_TRY(wd_xml_flag(element, "together", &together));
    WD_TRY(wd_xml_positive(element, "power", &decision.power));
    if (wd_xml_text(element, "power") && !wd_xml_text(element, "cost")) {
        return WD_REFUSE(element->log, element->place, "power is that of the cost; give cost too");
    }
    decision.kind = (wd_decision_kind)kind;
    decision.place.path = wd_texts_keep(&target->scenario->own_texts, element->place.path);
    if (!decision.place.path) {
        return WD_ERROR_MEMORY;
    }
    wd_link_amounts amounts = {.names = NAMES, .name_count = AMOUNT_COUNT};
    wd_status status = wd_xml_read_link_amounts(target, element, true, &amounts);
    for (size_t i = 0; status == WD_OK && i < amounts.links.count; i++) {
        decision.link = amounts.links.items[i];
        decision.with_previous = together && i > 0;
        status = add_decision(target->scenario, element, wd_amounts_of_link(&amounts, i), decision);
    }
    wd_link_amounts_release(&amounts);
    return status;
}

/* Leaves *value alone if the attribute is not given. */
static wd_status read_whole(const wd_element *element, const char *name, size_t least, size_t most,
                            size_t *value) {
    wd_slice text = wd_xml_slice(element, name);
    if (!wd_slice_is_empty(text) && !wd_parse_whole(text, least, most, value)) {
        return WD_REFUSE(element->log, element->place,
                         "%s is '%.*s'; it must be a whole number from %zu to %zu", name,
                         WD_QUOTE(text), least, most);
    }
    return WD_OK;
}

/* What an element does not give stays as an earlier one had it. */
static wd_status read_optimise(void *state, const wd_element *element) {
    wd_optimise_settings *settings = &((wd_xml_target *)state)->scenario->decisions.settings;
    WD_TRY(read_whole(element, "starts", 1, MAX_STARTS, &settings->starts));
    WD_TRY(read_whole(element, "seed", 0, UINT32_MAX, &settings->seed));
    return wd_xml_flag(element, "least-revenue", &settings->least_revenue);
}

const wd_xml_rule WD_XML_DECIDE = {
    "decide", read_decide, 1, {"what", WD_XML_LINKS, "min", "max", "cost", "power", "together"},
    NULL,     NULL};
const wd_xml_rule WD_XML_OPTIMISE = {
    "optimise", read_optimise, 0, {"starts", "seed", "least-revenue"}, NULL, NULL};
