#include "optimise/decision_checks.h"

/* What the classes make of the tolls that are decided. */
typedef struct {
    const wd_decision *first;
    bool has_factor;               /* some class minds tolls */
    bool is_heeded;                /* and would pay one of these */
    const wd_decision *overridden; /* the first on whose link a class has a toll of its own */
    const wd_class *exempt;        /* that class */
} toll_survey;

static void survey_toll(const wd_search *search, const wd_decision *decision, toll_survey *survey) {
    survey->first = survey->first ? survey->first : decision;
    for (size_t i = 0; i < search->scenario->classes.count; i++) {
        const wd_class *traffic = &search->scenario->classes.items[i];
        bool has_own = wd_class_terms(traffic, (size_t)decision->link).has_toll;
        bool minds_tolls = wd_class_toll_factor(traffic, &search->settings) > 0;
        survey->has_factor |= minds_tolls;
        survey->is_heeded |= minds_tolls && !has_own;
        if (has_own && !survey->overridden) {
            survey->overridden = decision;
            survey->exempt = traffic;
        }
    }
}

static wd_status judge_tolls(const wd_network *network, const toll_survey *survey, wd_log *log) {
    if (survey->first && !survey->has_factor) {
        return WD_REFUSE(
            log, survey->first->place,
            "the toll factor is 0, so no toll would change a route; give each <class> a "
            "value-of-time, or add <solver toll-factor=\"1\"/> for tolls in units of time");
    }
    if (!survey->overridden) {
        return WD_OK;
    }
    const char *id = wd_network_link_id(network, (size_t)survey->overridden->link);
    if (!survey->is_heeded) {
        return WD_REFUSE(
            log, survey->overridden->place,
            "every class that minds tolls has one of its own on link %.60s, and on any other that "
            "is chosen, so no toll would change a route; remove the classes' own",
            id);
    }
    wd_warn(log, survey->overridden->place,
            "the class %s has a toll of its own on link %.60s; wherever a class has one, it pays "
            "that and not the toll that is decided",
            survey->exempt->name, id);
    return WD_OK;
}

wd_status wd_check_decisions(const wd_search *search, wd_log *log) {
    const wd_network *network = search->scenario->network;
    const wd_decisions *decisions = &search->scenario->decisions;
    if (search->settings.objective != WD_OBJECTIVE_USER) {
        return WD_REFUSE(log, decisions->links.items[0].place,
                         "<decide> is for drivers who choose their own routes; remove the "
                         "objective 'system', which the search works out by itself as its bound");
    }
    toll_survey survey = {0};
    for (size_t i = 0; i < decisions->links.count; i++) {
        const wd_decision *decision = &decisions->links.items[i];
        if (decision->kind == WD_DECIDE_TOLL) {
            survey_toll(search, decision, &survey);
        } else if (network->links.items[decision->link].delay.capacity == 0) {
            return WD_REFUSE(
                log, decision->place,
                "link %.60s has no capacity to add to; give it one by <set>, or leave it out",
                wd_network_link_id(network, (size_t)decision->link));
        }
    }
    return judge_tolls(network, &survey, log);
}
