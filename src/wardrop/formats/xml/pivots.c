/* The pivot's file is read a second time, since the edits that follow it have changed the first
 * reading. So only files with <elastic> pay for a copy of their base. */
#include "formats/xml/pivots.h"

static wd_status add_pivot(wd_xml_pivots *pivots, const wd_variants *base, wd_log *log) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_variants_make(base, pivots->count, &scenario, log));
    if (!pivots->by_period) {
        pivots->period_count = scenario->periods.count;
        pivots->by_period = WD_NEW(wd_pivot *, pivots->period_count + 1);
    }
    if (!pivots->by_period) {
        wd_scenario_destroy(scenario);
        return WD_ERROR_MEMORY;
    }
    return wd_pivot_create(scenario, &pivots->by_period[pivots->count++]);
}

wd_status wd_xml_read_pivots(wd_xml_pivots *pivots, wd_log *log) {
    pivots->is_settled = true;
    if (!pivots->path) {
        return WD_OK;
    }
    wd_log silent = {0}; /* its warnings have been given */
    wd_variants *base = NULL;
    wd_status status = wd_xml_read_without_pivots(pivots->path, &base, &silent);
    while (status == WD_OK && (pivots->count == 0 || pivots->count < pivots->period_count)) {
        status = add_pivot(pivots, base, &silent);
    }
    wd_variants_destroy(base);
    if (status == WD_ERROR_INPUT) {
        return WD_REFUSE(log, pivots->element,
                         "<elastic> pivots on the base, which must be whole by itself: %s",
                         wd_log_error(&silent));
    }
    return status;
}

wd_status wd_xml_give_pivot(const wd_xml_pivots *pivots, wd_scenario *scenario, wd_log *log) {
    if (!pivots->is_settled || !wd_has_demand_model(&scenario->demand_models, WD_MODEL_ELASTIC)) {
        return WD_OK;
    }
    if (!pivots->path && scenario->sweeps.count > 0) {
        return WD_REFUSE(log, pivots->element,
                         "this file has no base, so each variant of its sweep would pivot on "
                         "itself and keep its trips; move the network and the classes to a base");
    }
    if (!pivots->path) {
        return wd_scenario_pivot_on_itself(scenario);
    }
    /* A file's periods begin with those of its base. */
    const wd_period *own = wd_scenario_own_period(scenario);
    size_t period = own ? (size_t)(own - scenario->periods.items) : 0;
    if (own && period >= pivots->period_count) {
        return WD_REFUSE(log, pivots->element,
                         "<elastic> pivots on %s, which has no period %s; state the periods there",
                         pivots->path, own->name);
    }
    wd_scenario_set_pivot(scenario, pivots->by_period[period]);
    return WD_OK;
}

void wd_xml_release_pivots(wd_xml_pivots *pivots) {
    for (size_t i = 0; i < pivots->count; i++) {
        wd_pivot_drop(pivots->by_period[i]);
    }
    free((void *)pivots->by_period);
}
