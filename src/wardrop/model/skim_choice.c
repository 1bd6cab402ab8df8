/* The names and the defaults of what <skims> can ask for. */
#include "model/skim_choice.h"

#include "model/responses.h"

const char *wd_skim_name(unsigned measure) {
    static const char *const NAMES[WD_SKIM_COUNT] = {"cost", "time", "distance", "toll", "logsum"};
    return measure < WD_COUNT(NAMES) ? NAMES[measure] : NULL;
}

const char *wd_skim_format_name(unsigned format) {
    static const char *const NAMES[] = {[WD_SKIMS_AS_CSV] = "csv", [WD_SKIMS_AS_OMX] = "omx"};
    return format < WD_COUNT(NAMES) ? NAMES[format] : NULL;
}

bool wd_wants_skims_as(const wd_scenario *scenario, wd_skim_format format) {
    return scenario->wants_skims &&
           (scenario->skim_formats == 0 || (scenario->skim_formats & 1U << format));
}

wd_skim_list wd_wanted_skims(const wd_scenario *scenario) {
    bool has_logit = wd_scenario_responses(scenario) & WD_RESPONSE_LOGIT;
    wd_skim_list list = {0};
    for (unsigned measure = 0; scenario->wants_skims && measure < WD_SKIM_COUNT; measure++) {
        bool is_default = measure != WD_SKIM_LOGSUM || has_logit;
        if (scenario->skim_measures == 0 ? is_default : scenario->skim_measures & 1U << measure) {
            list.items[list.count++] = (wd_skim)measure;
        }
    }
    return list;
}

size_t wd_skim_place(const wd_skim_list *list, wd_skim measure) {
    size_t place = 0;
    while (place < list->count && list->items[place] != measure) {
        place++;
    }
    return place;
}
