/* The scenario file has what a network file cannot hold: classes and their terms, closures, turns
 * by class or with delays, the period and the settings. */
#include "formats/xml/write_scenario.h"

#include "formats/xml/printing.h"
#include "model/settings.h"

wd_status wd_write_scenario_network(FILE *stream, const void *output) {
    const wd_network *network = ((const wd_scenario_output *)output)->scenario->network;
    wd_xml_print_network_start(stream, network, true);
    fputs("</network>\n", stream);
    return WD_OK;
}

static void print_class(FILE *stream, const wd_scenario_output *output, size_t index) {
    const wd_class *traffic = &output->scenario->classes.items[index];
    fputs("  <class", stream);
    wd_xml_print_text(stream, "name", traffic->name);
    fprintf(stream, " demand=\"%s.omx\"", output->trips->name);
    wd_xml_print_text(stream, "matrix", wd_ids_text(&output->trips->names, (int32_t)index));
    wd_xml_print_number(stream, "pce", traffic->pce, 1);
    wd_xml_print_number(stream, "toll-factor", traffic->toll_factor, NAN);
    wd_xml_print_number(stream, "distance-factor", traffic->distance_factor, NAN);
    fputs("/>\n", stream);
    if (traffic->theta > 0) {
        fputs("  <logit", stream);
        wd_xml_print_text(stream, "class", traffic->name);
        wd_xml_print_number(stream, "theta", traffic->theta, NAN);
        fputs("/>\n", stream);
    }
}

void wd_xml_print_solver(FILE *stream, const wd_settings *settings, bool with_defaults) {
    fputs("  <solver", stream);
    for (const wd_setting *setting = WD_SETTINGS; setting < WD_SETTINGS + WD_SETTING_COUNT;
         setting++) {
        double value = wd_setting_get(setting, settings);
        if (!(setting->uses & WD_SETTING_IN_SCENARIO) || !isfinite(value) ||
            (!with_defaults && value == setting->default_value)) {
            continue;
        }
        if (setting->type == WD_SETTING_CHOICE) {
            wd_xml_print_text(stream, setting->name, setting->choice_name((int)value));
        } else if (setting->type == WD_SETTING_FLAG) {
            wd_xml_print_text(stream, setting->name, value != 0 ? "true" : "false");
        } else if (setting->type == WD_SETTING_WHOLE) {
            fprintf(stream, " %s=\"%.0f\"", setting->name, fmin(value, INT32_MAX));
        } else {
            wd_xml_print_number(stream, setting->name, value, NAN);
        }
    }
    fputs("/>\n", stream);
}

/* Begins an element about one direction of a link, for one class or, if that is NULL, for all. */
static void begin_edit(FILE *stream, const char *element, const wd_network *network, size_t link,
                       const wd_class *traffic) {
    fprintf(stream, "  <%s", element);
    wd_xml_print_text(stream, "link", wd_network_link_id(network, link));
    fputs(" both-ways=\"false\"", stream);
    if (traffic) {
        wd_xml_print_text(stream, "class", traffic->name);
    }
}

static void print_terms(FILE *stream, const wd_network *network, const wd_class *traffic,
                        size_t link) {
    wd_link_terms terms = wd_class_terms(traffic, link);
    double extra_time = wd_class_extra_time(traffic, network, link);
    if (terms.barred) {
        begin_edit(stream, "close", network, link, traffic);
        fputs("/>\n", stream);
    }
    if (terms.has_toll || extra_time > 0 || terms.cost != 0) {
        double time = network->links.items[link].delay.free_time + extra_time;
        begin_edit(stream, "set", network, link, traffic);
        wd_xml_print_number(stream, "toll", terms.has_toll ? terms.toll : NAN, NAN);
        wd_xml_print_number(stream, "time", extra_time > 0 ? time : NAN, NAN);
        wd_xml_print_number(stream, "cost", terms.cost, 0);
        fputs("/>\n", stream);
    }
}

/* A formula must name no column, as <turn> has none. A constant delay gets a capacity that it does
 * not use, since <turn> needs one. */
static void print_turn_delay(FILE *stream, const wd_network *delays, size_t index) {
    const wd_link *link = &delays->links.items[index];
    wd_xml_print_number(stream, "time", link->delay.free_time, NAN);
    wd_xml_print_number(stream, "preload", link->preload, 0);
    if (link->delay.formula > 0) {
        wd_xml_print_number(stream, "capacity", link->delay.capacity, 0);
        wd_xml_print_text(stream, "formula",
                          wd_ids_text(&delays->delay_formulas, link->delay.formula - 1));
        return;
    }
    wd_xml_print_number(stream, "capacity", link->delay.capacity > 0 ? link->delay.capacity : 1,
                        NAN);
    wd_xml_print_function(stream, &link->delay);
}

static void print_turn(FILE *stream, const wd_network *network, wd_turn turn) {
    wd_xml_print_turn_start(stream, network, turn);
    if (turn.only_class > 0) {
        wd_xml_print_text(stream, "class",
                          wd_ids_text(&network->turn_classes, turn.only_class - 1));
    }
    if (turn.delay > 0) {
        print_turn_delay(stream, network->turn_delays, (size_t)turn.delay - 1);
    }
    fputs("/>\n", stream);
}

wd_status wd_write_scenario(FILE *stream, const void *output) {
    const wd_scenario_output *self = output;
    const wd_scenario *scenario = self->scenario;
    const wd_network *network = scenario->network;
    fputs(WD_XML_DECLARATION "<scenario version=\"1\"", stream);
    wd_xml_print_text(stream, "name", scenario->name);
    fputs(">\n  <network", stream);
    wd_xml_print_text(stream, "file", self->network_file);
    fputs("/>\n  <period", stream);
    wd_xml_print_number(stream, "hours", scenario->hours, NAN);
    fputs("/>\n", stream);
    for (size_t i = 0; i < scenario->classes.count; i++) {
        print_class(stream, self, i);
    }
    wd_xml_print_solver(stream, scenario->settings, false);
    for (size_t link = 0; link < network->links.count; link++) {
        if (network->links.items[link].closed) {
            begin_edit(stream, "close", network, link, NULL);
            fputs("/>\n", stream);
        }
        for (size_t i = 0; i < scenario->classes.count; i++) {
            print_terms(stream, network, &scenario->classes.items[i], link);
        }
    }
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        if (network->nodes.items[node].delay > 0) {
            fputs("  <node-delay", stream);
            wd_xml_print_text(stream, "node", wd_ids_text(&network->node_ids, node));
            print_turn_delay(stream, network->turn_delays,
                             (size_t)network->nodes.items[node].delay - 1);
            fputs("/>\n", stream);
        }
    }
    for (size_t i = 0; i < network->turns.count; i++) {
        print_turn(stream, network, network->turns.items[i]);
    }
    fputs("</scenario>\n", stream);
    return WD_OK;
}
