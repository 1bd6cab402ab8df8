/* Responses are named by their elements, which is how the user asked for them. */
#include "model/responses.h"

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
