/* Reads delay functions, and the element <delay>, which gives one to chosen links. */
#include "formats/xml/delays.h"

#include <math.h>

#include "formats/xml/link_amounts.h"
#include "model/formula/delay_formula.h"
#include "model/formula/table_parameters.h"
#include "support/text/number.h"

/* Those of the delay functions, and then those of the junction functions. */
static const char *const PARAMETERS[WD_MAX_DELAY_PARAMETERS + WD_JUNCTION_PARAMETERS] = {
    "a", "b", "b-over", WD_JUNCTION_PARAMETER_NAMES};
static const char *const *const JUNCTION_PARAMETERS = PARAMETERS + WD_MAX_DELAY_PARAMETERS;

/* Reads the points of a tabulated delay function. Each takes at least the room of "0:1 ", which
 * bounds their number. */
static wd_status read_points(wd_network *network, const wd_element *element, wd_slice text,
                             wd_delay *delay) {
    wd_delay_table *table =
        wd_network_add_table(network, wd_slice_length(text) / strlen("0:1 ") + 1);
    if (!table) {
        return WD_ERROR_MEMORY;
    }
    delay->table = table;
    for (; !wd_slice_is_empty(text); table->count++) {
        wd_slice point = wd_slice_cut_word(&text);
        const char *colon = memchr(point.start, ':', wd_slice_length(point));
        double ratio = 0;
        double factor = 0;
        if (!colon || !wd_parse_number((wd_slice){point.start, colon}, &ratio) ||
            !wd_parse_number((wd_slice){colon + 1, point.end}, &factor)) {
            return WD_REFUSE(element->log, element->place,
                             "points has '%.*s'; write each as ratio:factor, such as 0.8:1.2",
                             WD_QUOTE(point));
        }
        table->points[table->count].ratio = ratio;
        table->points[table->count].factor = factor;
    }
    return WD_OK;
}

static unsigned count_delay_functions(void) {
    unsigned count = 0;
    while (wd_delay_name((wd_delay_kind)count)) {
        count++;
    }
    return count;
}

/* The choices of `function` are the delay functions, and then the junction functions. */
static wd_junction_kind junction_of(unsigned choice) {
    unsigned count = count_delay_functions();
    return choice < count ? WD_JUNCTION_NONE : (wd_junction_kind)(choice - count + 1);
}

static const char *function_name(unsigned choice) {
    wd_junction_kind junction = junction_of(choice);
    return junction == WD_JUNCTION_NONE ? wd_delay_name((wd_delay_kind)choice)
                                        : wd_junction_name(junction);
}

static wd_status begin_junction(const wd_element *element, wd_junction_kind kind,
                                wd_junction_function *junction) {
    junction->kind = kind;
    for (size_t i = 0; i < WD_JUNCTION_PARAMETERS; i++) {
        wd_junction_kind owner = wd_junction_kind_of((wd_junction_parameter)i);
        junction->parameters[i] = NAN;
        if (owner != kind && wd_xml_text(element, JUNCTION_PARAMETERS[i])) {
            return WD_REFUSE(element->log, element->place, "%s is only for function=\"%s\"",
                             JUNCTION_PARAMETERS[i], wd_junction_name(owner));
        }
    }
    return WD_OK;
}

/* A formula stands in place of a function and its parameters. Only a <link> may have an a and a b
 * beside it, which are values for the formula to use. */
static wd_status refuse_beside_formula(const wd_element *element) {
    static const char *const OTHERS[] = {"a", "b", "function", "b-over", "points"};
    for (size_t i = element->rule == &WD_XML_LINK ? 2 : 0; i < WD_COUNT(OTHERS); i++) {
        WD_TRY(wd_xml_exclusive(element, "formula", OTHERS[i]));
    }
    return WD_OK;
}

wd_status wd_xml_read_function(wd_network *network, const wd_element *element, wd_delay *delay,
                               wd_junction_function *junction) {
    unsigned kind = WD_DELAY_BPR;
    WD_TRY(refuse_beside_formula(element));
    WD_TRY(wd_xml_choice(element, "function", function_name, &kind));
    WD_TRY(begin_junction(element, junction_of(kind), junction));
    bool is_junction = junction->kind != WD_JUNCTION_NONE;
    size_t count = is_junction ? 0 : wd_delay_parameter_count((wd_delay_kind)kind);
    const struct {
        const char *name;
        bool used;
    } parameters[] = {{"a", count > 0},
                      {"b", count > 1},
                      {"b-over", count > 2},
                      {"points", kind == WD_DELAY_TABLE}};
    for (size_t i = 0; i < WD_COUNT(parameters); i++) {
        if (!parameters[i].used && wd_xml_text(element, parameters[i].name)) {
            return WD_REFUSE(element->log, element->place, "the function %s has no parameter %s",
                             function_name(kind), parameters[i].name);
        }
    }
    *delay = (wd_delay){.kind = is_junction ? WD_DELAY_BPR : (wd_delay_kind)kind,
                        .a = NAN,
                        .b = NAN,
                        .b_over = NAN};
    if (kind == WD_DELAY_TABLE) {
        return read_points(network, element, wd_xml_slice(element, "points"), delay);
    }
    return WD_OK;
}

wd_status wd_xml_read_parameters(const wd_element *element, wd_delay *delay,
                                 wd_junction_function *junction) {
    for (size_t i = 0; i < WD_JUNCTION_PARAMETERS; i++) {
        WD_TRY(wd_xml_positive(element, JUNCTION_PARAMETERS[i], &junction->parameters[i]));
    }
    WD_TRY(wd_xml_amount(element, "a", &delay->a));
    WD_TRY(wd_xml_amount(element, "b", &delay->b));
    return wd_xml_amount(element, "b-over", &delay->b_over);
}

wd_status wd_xml_read_delay_formula(wd_network *network, const wd_element *element,
                                    wd_delay *delay) {
    const char *text = wd_xml_text(element, "formula");
    if (!text) {
        return WD_OK;
    }
    return element->rule != &WD_XML_LINK
               ? wd_network_add_table_formula(network, text, element->place, &delay->formula,
                                              element->log)
               : wd_network_add_delay_formula(network, text, element->place, &delay->formula,
                                              element->log);
}

/* A connector keeps its function. A formula leaves the link its parameters, to use as a and b. */
static wd_status give_function(wd_network *network, const wd_element *element, size_t index,
                               wd_delay function, wd_junction_function junction) {
    wd_link *link = &network->links.items[index];
    if (link->connector) {
        return WD_OK;
    }
    if (junction.kind != WD_JUNCTION_NONE) {
        return wd_give_junction_function(network, junction, wd_network_link_id(network, index),
                                         &link->delay, element->place, element->log);
    }
    if (function.formula > 0 || link->unlimited) {
        link->delay.formula = function.formula;
        return WD_OK;
    }
    function.free_time = link->delay.free_time;
    function.capacity = link->delay.capacity;
    link->delay = function;
    return wd_delay_check(&link->delay, wd_network_link_id(network, index), element->place,
                          element->log);
}

static wd_status read_amounts(const wd_xml_target *target, const wd_element *element,
                              const bool *chosen, wd_link_amounts *given) {
    if (!chosen) {
        return wd_xml_read_link_amounts(target, element, true, given);
    }
    for (int32_t link = 0; link < (int32_t)target->network->links.count; link++) {
        if (chosen[link] && !WD_PUSH(given->links, link)) {
            return WD_ERROR_MEMORY;
        }
    }
    return wd_xml_fill_link_amounts(target, element, given);
}

wd_status wd_xml_give_delays(const wd_xml_target *target, const wd_element *element,
                             const bool *chosen) {
    wd_delay function;
    wd_junction_function junction;
    if (!wd_xml_text(element, "function") && !wd_xml_text(element, "formula")) {
        return WD_REFUSE(element->log, element->place,
                         "<%s> needs the attribute function or formula", element->rule->name);
    }
    WD_TRY(wd_xml_read_function(target->network, element, &function, &junction));
    WD_TRY(wd_xml_read_delay_formula(target->network, element, &function));
    wd_link_amounts given = {.names = PARAMETERS,
                             .name_count = WD_COUNT(PARAMETERS),
                             .positive = ~0U << WD_MAX_DELAY_PARAMETERS};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(read_amounts(target, element, chosen, &given));
    for (size_t i = 0; i < given.links.count; i++) {
        const double *parameters = wd_amounts_of_link(&given, i);
        function.a = parameters[0];
        function.b = parameters[1];
        function.b_over = parameters[2];
        memcpy(junction.parameters, parameters + WD_MAX_DELAY_PARAMETERS,
               sizeof junction.parameters);
        WD_TRY_OR_CLEAN_UP(give_function(target->network, element, (size_t)given.links.items[i],
                                         function, junction));
    }
cleanup:
    wd_link_amounts_release(&given);
    return status;
}

/* Gives a delay function to the links that the element names, or else to all. */
static wd_status read_delay(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    WD_TRY(wd_xml_need_network(target, element));
    target->network->missing_delays = NULL;
    return wd_xml_give_delays(target, element, NULL);
}

const wd_xml_rule WD_XML_DELAY = {"delay", read_delay, 0, {WD_XML_FUNCTION, WD_XML_LINKS},
                                  NULL,    NULL};
