#include "optimise/decision_checks.h"

/* Sets *exempt to a class that keeps a toll of its own on the link, if there is one. */
static wd_status check_toll(const wd_search *search, const wd_decision *decision,
                            const wd_class **exempt, wd_log *log) {
    const wd_scenario *scenario = search->scenario;
    bool has_factor = false;
    bool is_heeded = false;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        const wd_class *traffic = &scenario->classes.items[i];
        bool has_own = wd_class_terms(traffic, (size_t)decision->link).has_toll;
        bool minds_tolls = wd_class_toll_factor(traffic, &search->settings) > 0;
        *exempt = has_own ? traffic : *exempt;
        has_factor |= minds_tolls;
        is_heeded |= minds_tolls && !has_own;
    }
    if (!has_factor) {
        return WD_REFUSE(
            log, decision->place,
            "the toll factor is 0, so no toll would change a route; give each <class> a "
            "value-of-time, or add <solver toll-factor=\"1\"/> for tolls in units of time");
    }
    if (!is_heeded) {
        return WD_REFUSE(log, decision->place,
                         "every class that minds tolls has one of its own on link %.60s, so the "
                         "link's would change no route; remove those, or leave the link out",
                         wd_network_link_id(scenario->network, (size_t)decision->link));
    }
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
    bool has_warned = false;
    for (size_t i = 0; i < decisions->links.count; i++) {
        const wd_decision *decision = &decisions->links.items[i];
        const char *id = wd_network_link_id(network, (size_t)decision->link);
        const wd_class *exempt = NULL;
        if (decision->kind == WD_DECIDE_TOLL) {
            WD_TRY(check_toll(search, decision, &exempt, log));
        } else if (network->links.items[decision->link].delay.capacity == 0) {
            return WD_REFUSE(
                log, decision->place,
                "link %.60s has no capacity to add to; give it one by <set>, or leave it out", id);
        }
        if (exempt && !has_warned) {
            wd_warn(log, decision->place,
                    "the class %s has a toll of its own on link %.60s; wherever a class has one, "
                    "it pays that and not the toll that is decided",
                    exempt->name, id);
            has_warned = true;
        }
    }
    return WD_OK;
}
