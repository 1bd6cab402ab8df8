/* Answers the questions that need routes. Skims, OD costs and selections share one walk. */
#include "analysis/answers.h"
#include "analysis/select_links.h"
#include "analysis/skimmer.h"
#include "model/settings.h"

/* Each is NULL unless the scenario needs it. */
typedef struct {
    wd_skimmer *skimmer;
    wd_selector *selectors[WD_SELECTION_KINDS];
} route_readers;

static wd_status create_readers(route_readers *self, wd_result *result, const wd_routes *routes) {
    if (result->scenario->wants_skims) {
        WD_TRY(wd_add_skims(result));
    }
    if (wd_stores_comparison(&result->settings)) {
        WD_TRY(wd_od_costs_create(routes, &result->od_costs));
    }
    if (result->skims || result->od_costs) {
        const wd_skim_request request = {result->skim_measures, result->skims,
                                         .od_costs = result->od_costs};
        WD_TRY(wd_skimmer_create(routes, request, &self->skimmer));
    }
    for (unsigned kind = 0; kind < WD_SELECTION_KINDS; kind++) {
        WD_TRY(wd_selector_create(result, routes, kind, &self->selectors[kind]));
    }
    return WD_OK;
}

static wd_status walk_with_readers(route_readers *self, const wd_routes *routes) {
    wd_route_reader readers[1 + WD_SELECTION_KINDS];
    size_t count = 0;
    if (self->skimmer) {
        readers[count++] = wd_skimmer_reader(self->skimmer);
    }
    for (size_t kind = 0; kind < WD_SELECTION_KINDS; kind++) {
        if (self->selectors[kind]) {
            readers[count++] = wd_selector_reader(self->selectors[kind]);
        }
    }
    return count > 0 ? wd_walk_routes(routes, readers, count) : WD_OK;
}

static wd_status answer_in_one_walk(wd_result *result, const wd_routes *routes) {
    route_readers self = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(create_readers(&self, result, routes));
    WD_TRY_OR_CLEAN_UP(walk_with_readers(&self, routes));
    for (size_t kind = 0; kind < WD_SELECTION_KINDS; kind++) {
        if (self.selectors[kind]) {
            WD_TRY_OR_CLEAN_UP(wd_selector_add_tables(self.selectors[kind], result));
        }
    }
cleanup:
    wd_skimmer_destroy(self.skimmer);
    for (size_t kind = 0; kind < WD_SELECTION_KINDS; kind++) {
        wd_selector_destroy(self.selectors[kind]);
    }
    return status;
}

static wd_status answer(wd_result *result, wd_routes *routes, wd_log *log) {
    const wd_scenario *scenario = result->scenario;
    WD_TRY(wd_routes_list_zones(routes, &result->zones));
    WD_TRY(answer_in_one_walk(result, routes));
    if (scenario->subarea_links.count > 0) {
        WD_TRY(wd_answer_subarea(result, routes, log));
        if (routes->problem->has_logit) {
            wd_warn(log, WD_NOWHERE,
                    "under <logit>, the subarea's scenario fixes efficient links of its own, so it "
                    "may not solve to the same flows");
        }
    }
    return scenario->traced_od_pairs.count > 0 ? wd_answer_paths(result, routes) : WD_OK;
}

wd_status wd_answer_from_routes(wd_result *result, wd_workspace *workspace, wd_log *log) {
    wd_routes routes;
    wd_status status = wd_routes_create(&routes, workspace);
    if (status == WD_OK) {
        status = answer(result, &routes, log);
    }
    wd_routes_release(&routes);
    return status;
}

wd_status wd_answer_od_costs_alone(wd_result *result, wd_workspace *workspace, bool of_trips_only) {
    wd_routes routes;
    route_readers self = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_routes_create(&routes, workspace));
    WD_TRY_OR_CLEAN_UP(wd_routes_list_zones(&routes, &result->zones));
    WD_TRY_OR_CLEAN_UP(wd_od_costs_create(&routes, &result->od_costs));
    result->od_costs->has_all_costs &= !of_trips_only;
    const wd_skim_request request = {.od_costs = result->od_costs};
    WD_TRY_OR_CLEAN_UP(wd_skimmer_create(&routes, request, &self.skimmer));
    status = walk_with_readers(&self, &routes);
cleanup:
    wd_skimmer_destroy(self.skimmer);
    wd_routes_release(&routes);
    return status;
}
