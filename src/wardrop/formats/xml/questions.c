/* The elements of a scenario that ask for more than link flows: skims, paths, sensitivities, and
 * the fit to counts. selections.c has those that choose links. */
#include "formats/tables/format.h"
#include "formats/xml/rules.h"
#include "model/skim_choice.h"
#include "support/text/number.h"

enum {
    MAX_NEIGHBOURS = 100
};

/* What an element does not give stays as an earlier one had it. */
static wd_status read_skims(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    wd_slice neighbours = wd_xml_slice(element, "intrazonal-neighbours");
    scenario->wants_skims = true;
    WD_TRY(
        wd_xml_choices(element, "formats", "format", wd_skim_format_name, &scenario->skim_formats));
    WD_TRY(wd_xml_choices(element, "measures", "measure", wd_skim_name, &scenario->skim_measures));
    WD_TRY(wd_xml_amount(element, "intrazonal-share", &scenario->intrazonal.share));
    if (wd_slice_is_empty(neighbours)) {
        return WD_OK;
    }
    if (!wd_parse_whole(neighbours, 1, MAX_NEIGHBOURS, &scenario->intrazonal.neighbours)) {
        return WD_REFUSE(element->log, element->place,
                         "intrazonal-neighbours is '%.*s'; it must be a whole number from 1 to %d",
                         WD_QUOTE(neighbours), MAX_NEIGHBOURS);
    }
    if (scenario->intrazonal.share == 0) {
        return WD_REFUSE(element->log, element->place,
                         "intrazonal-neighbours needs an intrazonal-share above 0, such as 0.5");
    }
    return WD_OK;
}

static wd_status read_sensitivity(void *state, const wd_element *element) {
    (void)element;
    ((wd_xml_target *)state)->scenario->settings->sensitivity = true;
    return WD_OK;
}

static wd_status read_paths(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    wd_od_pair pair = {0};
    WD_TRY(wd_xml_zone(state, element, "from", &pair.origin));
    WD_TRY(wd_xml_zone(state, element, "to", &pair.destination));
    if (wd_pair_set_has(&scenario->questions_asked, pair.origin, pair.destination)) {
        return WD_OK;
    }
    return wd_pair_set_add(&scenario->questions_asked, pair.origin, pair.destination) &&
                   WD_PUSH(scenario->traced_od_pairs, pair)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Refuses a <counts> that does not take them either from a file or from the links' columns. */
static wd_status check_source_of_counts(const wd_element *element) {
    static const char *const OF_COLUMNS[] = {"is",         "where",  "class",
                                             "screenline", "weight", "keep-zeros"};
    if (!wd_xml_text(element, "file") && !wd_xml_text(element, "is")) {
        return WD_REFUSE(element->log, element->place, "<counts> needs the attribute file or is");
    }
    for (size_t i = 0; i < WD_COUNT(OF_COLUMNS); i++) {
        WD_TRY(wd_xml_exclusive(element, "file", OF_COLUMNS[i]));
    }
    return wd_xml_exclusive(element, "is", "ignore");
}

static wd_status read_counts(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    WD_TRY(wd_xml_need_network(state, element));
    WD_TRY(check_source_of_counts(element));
    bool both_ways = false;
    WD_TRY(wd_xml_flag(element, "both-ways", &both_ways));
    wd_counted_ways ways = both_ways ? WD_COUNTED_BOTH_WAYS : WD_COUNTED_ONE_WAY;
    ways = wd_xml_text(element, "both-ways") ? ways : WD_COUNTED_WAYS_UNSAID;
    if (wd_xml_text(element, "is")) {
        return wd_xml_read_column_counts(scenario, element, ways);
    }
    wd_source source = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_open_table(scenario, element, WD_LAYER_OF_COUNTS, &source));
    WD_TRY_OR_CLEAN_UP(wd_read_table_counts(&source, ways, wd_xml_text(element, "ignore"), scenario,
                                            element->log));
    status = wd_unread_warn(source.unread, element->log);
cleanup:
    wd_source_close(&source);
    return status;
}

const wd_xml_rule WD_XML_SKIMS = {
    "skims", read_skims, 0, {"formats", "measures", "intrazonal-share", "intrazonal-neighbours"},
    NULL,    NULL};
const wd_xml_rule WD_XML_SENSITIVITY = {.name = "sensitivity", .read = read_sensitivity};
const wd_xml_rule WD_XML_PATHS = {"paths", read_paths, 2, {"from", "to"}, NULL, NULL};
const wd_xml_rule WD_XML_COUNTS = {"counts",
                                   read_counts,
                                   0,
                                   {"file", "is", "where", "class", "screenline", "weight",
                                    "keep-zeros", "both-ways", "ignore", "layer"},
                                   NULL,
                                   NULL};
