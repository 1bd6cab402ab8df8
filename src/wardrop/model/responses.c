/* Responses are named by their elements, which is how the user asked for them. */
#include "model/responses.h"

#include "model/methods.h"

unsigned wd_scenario_responses(const wd_scenario *scenario) {
    const wd_demand_models *models = &scenario->demand_models;
    unsigned responses = 0;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        responses |= scenario->classes.items[i].theta > 0 ? WD_RESPONSE_LOGIT : 0;
    }
    if (scenario->network && scenario->network->give_ways.count > 0) {
        responses |= WD_RESPONSE_GIVE_WAY;
    }
    responses |= wd_has_demand_model(models, WD_MODEL_ELASTIC) ? WD_RESPONSE_ELASTIC : 0;
    responses |= wd_has_demand_model(models, WD_MODEL_DISTRIBUTION) ? WD_RESPONSE_DISTRIBUTION : 0;
    responses |= wd_has_demand_model(models, WD_MODEL_MODE_CHOICE) ? WD_RESPONSE_MODE_CHOICE : 0;
    return responses;
}

const char *wd_response_element(unsigned responses) {
    static const char *const ELEMENTS[] = {"elastic", "distribute", "mode-choice", "logit",
                                           "give-way"};
    for (size_t bit = 0; bit < WD_COUNT(ELEMENTS); bit++) {
        if (responses & (1U << bit)) {
            return ELEMENTS[bit];
        }
    }
    return NULL;
}

wd_status wd_refuse_responses(const wd_scenario *scenario, unsigned responses, const char *feature,
                              const char *lack, wd_log *log) {
    const char *element = wd_response_element(wd_scenario_responses(scenario) & responses);
    if (element) {
        return WD_REFUSE(log, WD_NOWHERE, "%s %s under <%s>; leave out one of the two", feature,
                         lack, element);
    }
    return WD_OK;
}

wd_status wd_check_responses(const wd_scenario *scenario, const wd_settings *settings,
                             wd_log *log) {
    const unsigned of_choice = WD_RESPONSES_OF_DEMAND | WD_RESPONSE_LOGIT;
    if (settings->objective == WD_OBJECTIVE_SYSTEM) {
        WD_TRY(
            wd_refuse_responses(scenario, of_choice, "the system optimum", "has no meaning", log));
        WD_TRY(wd_refuse_responses(scenario, WD_RESPONSE_GIVE_WAY, "a system optimum",
                                   "cannot be found yet", log));
    }
    if (!wd_method_keeps_routes(settings->method)) {
        WD_TRY(wd_refuse_responses(scenario, of_choice, "a method other than block-pairwise",
                                   "lacks the routes that are needed", log));
    }
    if (scenario->subarea_links.count > 0) {
        WD_TRY(wd_refuse_responses(scenario, WD_RESPONSE_GIVE_WAY, "<subarea>",
                                   "would lose who yields to whom", log));
    }
    if (wd_scenario_responses(scenario) & WD_RESPONSE_GIVE_WAY) {
        WD_TRY(wd_refuse_responses(scenario, WD_RESPONSE_LOGIT, "<give-way>",
                                   "cannot be solved yet", log));
    }
    return WD_OK;
}
