/* A single run's summary has its classes and its models' parameters. A daily one has neither, and
 * so states the few figures that come of them. */
#include "results/stored_behaviour.h"

#include <math.h>

#include "support/files/folder.h"
#include "support/text/number.h"

void wd_print_responses(wd_json *json, unsigned responses) {
    if (responses == 0) {
        return;
    }
    wd_json_begin_list(json, "responses");
    for (unsigned rest = responses; rest != 0; rest &= rest - 1) {
        wd_json_text(json, NULL, wd_response_element(rest));
    }
    wd_json_end_list(json);
    if (responses & WD_RESPONSE_GIVE_WAY) {
        wd_json_boolean(json, "may_have_other_equilibria", true);
    }
}

void wd_print_daily_behaviour(wd_json *json, const wd_stored_run *day) {
    const wd_behaviour *behaviour = &day->behaviour;
    if (behaviour->toll_hours != 0) {
        wd_json_number(json, "toll_hours", behaviour->toll_hours);
    }
    wd_print_responses(json, behaviour->responses);
    if (behaviour->parameters.count == 0) {
        return;
    }
    wd_json_begin_list(json, "parameters");
    for (size_t i = 0; i < behaviour->parameters.count; i++) {
        const wd_model_parameter *parameter = &behaviour->parameters.items[i];
        wd_json_begin(json, NULL);
        wd_json_text(json, "class", wd_ids_text(&day->classes, parameter->class_index));
        wd_json_text(json, "parameter", parameter->text);
        wd_json_end(json);
    }
    wd_json_end_list(json);
}

/* A member that is missing counts as 0. */
static double number_of(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static double toll_hours_of(const json_t *summary) {
    json_t *classes = json_object_get(summary, "classes");
    double minutes = classes ? 0
                             : number_of(summary, "toll_revenue") *
                                   number_of(json_object_get(summary, "settings"), "toll_factor");
    for (void *at = json_object_iter(classes); at; at = json_object_iter_next(classes, at)) {
        const json_t *traffic = json_object_iter_value(at);
        minutes += number_of(traffic, "toll_revenue") * number_of(traffic, "toll_factor");
    }
    return minutes / WD_MINUTES_PER_HOUR + number_of(summary, "toll_hours");
}

static double largest_residual_of(const json_t *summary) {
    json_t *residuals = json_object_get(summary, "residuals");
    const json_t *daily = json_object_get(summary, "largest_residual");
    double largest = json_is_number(daily) ? json_number_value(daily) : NAN;
    for (void *at = json_object_iter(residuals); at; at = json_object_iter_next(residuals, at)) {
        largest = fmax(largest, json_number_value(json_object_iter_value(at)));
    }
    return largest;
}

static unsigned responses_of(const json_t *summary) {
    const json_t *elements = json_object_get(summary, "responses");
    unsigned responses = 0;
    for (size_t i = 0; i < json_array_size(elements); i++) {
        const char *element = json_string_value(json_array_get(elements, i));
        for (unsigned bit = 1; element && (bit & WD_ALL_RESPONSES); bit <<= 1) {
            responses |= strcmp(element, wd_response_element(bit)) == 0 ? bit : 0;
        }
    }
    return responses;
}

static const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static wd_status add_parameter(wd_stored_run *run, const char *class_name, const char *text) {
    wd_model_parameter parameter = {.class_index =
                                        wd_ids_find(&run->classes, wd_slice_of(class_name))};
    (void)snprintf(parameter.text, sizeof parameter.text, "%s", text);
    return parameter.class_index < 0 || WD_PUSH(run->behaviour.parameters, parameter)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Adds a model's number or checksum under this name, unless it is missing. */
static wd_status add_value(wd_stored_run *run, const char *class_name, const char *name,
                           const json_t *value) {
    char text[sizeof run->behaviour.parameters.items->text];
    if (json_is_string(value)) {
        (void)snprintf(text, sizeof text, "%s (checksum %.16s)", name, json_string_value(value));
    } else {
        (void)snprintf(text, sizeof text, "%s (%s)", name,
                       wd_format_number(json_number_value(value)).text);
    }
    return value ? add_parameter(run, class_name, text) : WD_OK;
}

/* Elastic demand has none: it pivots on the base, and so agrees with the base's trips. */
static wd_status add_demand_parameters(wd_stored_run *run, const json_t *models) {
    static const struct {
        const char *model;
        const char *key;
        const char *name;
    } PARAMETERS[] = {{"distribute", "beta", "the beta of <distribute>"},
                      {"distribute", "trip_ends_checksum", "the trip ends of <distribute>"},
                      {"mode_choice", "beta", "the beta of <mode-choice>"},
                      {"mode_choice", "constant", "the constant of <mode-choice>"},
                      {"mode_choice", "costs_checksum", "the other mode's costs"}};
    for (size_t i = 0; i < WD_COUNT(PARAMETERS); i++) {
        const json_t *model = json_object_get(models, PARAMETERS[i].model);
        WD_TRY(add_value(run, text_of(models, "class"), PARAMETERS[i].name,
                         json_object_get(model, PARAMETERS[i].key)));
    }
    return WD_OK;
}

static wd_status add_parameters(wd_stored_run *run, const json_t *summary) {
    const json_t *daily = json_object_get(summary, "parameters");
    for (size_t i = 0; i < json_array_size(daily); i++) {
        const json_t *listed = json_array_get(daily, i);
        WD_TRY(add_parameter(run, text_of(listed, "class"), text_of(listed, "parameter")));
    }
    json_t *logit = json_object_get(summary, "logit");
    for (void *at = json_object_iter(logit); at; at = json_object_iter_next(logit, at)) {
        WD_TRY(add_value(run, json_object_iter_key(at), "the theta of <logit>",
                         json_object_get(json_object_iter_value(at), "theta")));
    }
    const json_t *classes = json_object_get(summary, "demand_models");
    for (size_t i = 0; i < json_array_size(classes); i++) {
        WD_TRY(add_demand_parameters(run, json_array_get(classes, i)));
    }
    return WD_OK;
}

wd_status wd_take_stored_behaviour(wd_stored_run *run, const json_t *summary) {
    run->totals.largest_residual = largest_residual_of(summary);
    run->behaviour.responses = responses_of(summary);
    run->behaviour.toll_hours = toll_hours_of(summary);
    return add_parameters(run, summary);
}

wd_status wd_read_stored_behaviour(wd_stored_run *run, const char *directory) {
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, WD_SUMMARY_FILE, &summary, NULL);
    if (status == WD_OK) {
        status = wd_take_stored_behaviour(run, summary);
    }
    json_decref(summary);
    return status;
}
