/* The element <decided>, which the scenario.xml of a search has. It closes what its base left to
 * that search, so that a later one cannot add a capacity or build a project a second time. */
#include "formats/xml/rules.h"
#include "model/undecided.h"

enum {
    BY_OPTIMISE,
    BY_ESTIMATE
};

static const char *search_name(unsigned search) {
    static const char *const NAMES[] = {[BY_OPTIMISE] = "optimise", [BY_ESTIMATE] = "estimate"};
    return search < WD_COUNT(NAMES) ? NAMES[search] : NULL;
}

static wd_status read_decided(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    unsigned search = BY_OPTIMISE;
    WD_TRY(wd_xml_choice(element, "by", search_name, &search));
    if (search == BY_OPTIMISE) {
        wd_scenario_drop_choices(scenario);
    } else {
        scenario->has_estimate_element = false;
    }
    return WD_OK;
}

const wd_xml_rule WD_XML_DECIDED = {"decided", read_decided, 1, {"by"}, NULL, NULL};
