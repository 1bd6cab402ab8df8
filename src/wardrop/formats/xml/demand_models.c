/* The elements <elastic>, <distribute> and <mode-choice>. pivots.c finds what the first pivots on.
 */
#include "formats/tables/trip_ends.h"
#include "formats/xml/rules.h"

/* Appends a model with the element's class and place, for its other values to be read into. */
static wd_status begin_model(const wd_xml_target *target, const wd_element *element,
                             wd_demand_model_kind kind, wd_demand_model **model) {
    wd_scenario *scenario = target->scenario;
    wd_demand_models *models = &scenario->demand_models;
    wd_class *traffic = NULL;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_class(target, element, &traffic));
    if (!WD_RESERVE(models->stated, 1)) {
        return WD_ERROR_MEMORY;
    }
    *model = &models->stated.items[models->stated.count++];
    **model = (wd_demand_model){.kind = kind,
                                .class_index =
                                    traffic ? (int32_t)(traffic - scenario->classes.items) : -1,
                                .path = strdup(element->place.path),
                                .line = element->place.line,
                                .beta = NAN,
                                .mean_cost = NAN};
    return (*model)->path ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status read_elastic(void *state, const wd_element *element) {
    const wd_xml_target *target = state;
    wd_demand_model *model = NULL;
    WD_TRY(begin_model(target, element, WD_MODEL_ELASTIC, &model));
    WD_TRY(wd_xml_number(element, "elasticity", &model->elasticity));
    if (model->elasticity > 0) {
        return WD_REFUSE(element->log, element->place,
                         "elasticity is %g; trips fall as their cost rises, so it must not be "
                         "positive; did you mean %g?",
                         model->elasticity, -model->elasticity);
    }
    if (!target->is_edit || target->scenario->demand_models.pivot) {
        return WD_OK;
    }
    if (target->scenario->classes.count == 0) {
        return WD_REFUSE(element->log, element->place,
                         "<elastic> pivots on the scenario as it is now; add its classes first");
    }
    return wd_scenario_pivot_on_itself(target->scenario);
}

/* Refuses any of `names`, which end in NULL, in an element that names no file. */
static wd_status refuse_without_file(const wd_element *element, const char *const *names) {
    for (; *names; names++) {
        if (wd_xml_text(element, *names)) {
            return WD_REFUSE(element->log, element->place,
                             "%s is for a table of trip ends; give the attribute file too", *names);
        }
    }
    return WD_OK;
}

static const char *balance_rule_name(unsigned rule) {
    static const char *const NAMES[] = {
        [WD_BALANCE_TO_PRODUCTIONS] = "productions", [WD_BALANCE_TO_ATTRACTIONS] = "attractions"};
    return rule < WD_COUNT(NAMES) ? NAMES[rule] : NULL;
}

static wd_status read_trip_ends(wd_scenario *scenario, const wd_element *element,
                                wd_trip_end_table *ends) {
    unsigned rule = WD_BALANCE_UNSAID;
    WD_TRY(wd_xml_choice(element, "balance", balance_rule_name, &rule));
    wd_source source = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_open_table(scenario, element, WD_LAYER_OF_VALUES, &source));
    WD_TRY_OR_CLEAN_UP(
        wd_read_trip_ends(&source, scenario->network, (wd_balance_rule)rule, ends, element->log));
    status = wd_unread_warn(&scenario->unread, element->log);
cleanup:
    wd_source_close(&source);
    return status;
}

static wd_status read_distribute(void *state, const wd_element *element) {
    const wd_xml_target *target = state;
    wd_demand_model *model = NULL;
    WD_TRY(begin_model(target, element, WD_MODEL_DISTRIBUTION, &model));
    WD_TRY(wd_xml_exclusive(element, "beta", "mean-cost"));
    WD_TRY(wd_xml_amount(element, "beta", &model->beta));
    WD_TRY(wd_xml_positive(element, "mean-cost", &model->mean_cost));
    if (isnan(model->beta) && isnan(model->mean_cost)) {
        return WD_REFUSE(element->log, element->place,
                         "<distribute> needs the attribute beta, or mean-cost to calibrate it to");
    }
    return wd_xml_text(element, "file")
               ? read_trip_ends(target->scenario, element, &model->trip_ends)
               : refuse_without_file(element, (const char *[]){"balance", "layer", "ignore", NULL});
}

/* Makes the matrix's file, and any that go with it, inputs of the scenario. */
static wd_status note_matrix(wd_scenario *scenario, const wd_demand *matrix) {
    WD_TRY(wd_xml_note_input(scenario, matrix->file.path, matrix->file.sha256));
    for (size_t i = 0; i < matrix->notes.companions.count; i++) {
        const wd_provenance *side = &matrix->notes.companions.items[i].file;
        WD_TRY(wd_xml_note_input(scenario, side->path, side->sha256));
    }
    return WD_OK;
}

static wd_status read_other_costs(const wd_xml_target *target, const wd_element *element,
                                  wd_demand **costs) {
    const char *path = NULL;
    WD_TRY(wd_xml_path(target->scenario, element, "costs", &path));
    wd_reading *reading = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_read_options(target->scenario, element, WD_FOR_DEMAND, &reading));
    reading->for_scenario = reading->of_costs = true;
    WD_TRY_OR_CLEAN_UP(wd_demand_read(path, target->network, reading, costs, element->log));
    status = note_matrix(target->scenario, *costs);
cleanup:
    wd_reading_destroy(reading);
    return status;
}

static wd_status read_mode_choice(void *state, const wd_element *element) {
    wd_demand_model *model = NULL;
    WD_TRY(begin_model(state, element, WD_MODEL_MODE_CHOICE, &model));
    WD_TRY(wd_xml_positive(element, "beta", &model->beta));
    WD_TRY(wd_xml_number(element, "constant", &model->constant));
    return read_other_costs(state, element, &model->other_costs);
}

const wd_xml_rule WD_XML_ELASTIC = {.name = "elastic",
                                    .read = read_elastic,
                                    .required_count = 1,
                                    .attributes = {"elasticity", "class"}};
const wd_xml_rule WD_XML_DISTRIBUTE = {
    .name = "distribute",
    .read = read_distribute,
    .attributes = {"beta", "mean-cost", "class", "file", "balance", "layer", "ignore"}};
const wd_xml_rule WD_XML_MODE_CHOICE = {
    .name = "mode-choice",
    .read = read_mode_choice,
    .required_count = 2,
    .attributes = {"costs", "beta", "constant", "class", "matrix", "lookup", "layer", "ignore"}};
