/* The element <estimate>, with the settings of matrix estimation. */
#include "formats/xml/rules.h"
#include "model/estimate_settings.h"
#include "support/text/number.h"

/* What an element does not give stays as an earlier one had it. */
static wd_status read_estimate(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    wd_estimate_settings *settings = &scenario->estimate;
    wd_slice seed = wd_xml_slice(element, "seed");
    scenario->has_estimate_element = true;
    WD_TRY(wd_xml_number(element, "fit", &settings->fit));
    WD_TRY(wd_xml_number(element, "min-cell", &settings->min_cell));
    WD_TRY(wd_xml_number(element, "max-cell", &settings->max_cell));
    WD_TRY(wd_xml_number(element, "min-trip-end", &settings->min_trip_end));
    WD_TRY(wd_xml_number(element, "max-trip-end", &settings->max_trip_end));
    WD_TRY(wd_xml_number(element, "holdout", &settings->holdout));
    if (!wd_slice_is_empty(seed) && !wd_parse_whole(seed, 0, INT32_MAX, &settings->seed)) {
        return WD_REFUSE(element->log, element->place,
                         "seed is '%.*s'; it must be a whole number from 0 to %d", WD_QUOTE(seed),
                         INT32_MAX);
    }
    return wd_check_estimate_settings(settings, element->place, element->log);
}

const wd_xml_rule WD_XML_ESTIMATE = {
    "estimate", read_estimate,
    0,          {"fit", "min-cell", "max-cell", "min-trip-end", "max-trip-end", "holdout", "seed"},
    NULL,       NULL};
