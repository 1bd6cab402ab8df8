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
    if (behaviour->responses != 0) {
        wd_json_begin_list(json, "choices");
        for (int32_t i = 0; i < wd_ids_count(&behaviour->choices); i++) {
            wd_json_text(json, NULL, wd_ids_text(&behaviour->choices, i));
        }
        wd_json_end_list(json);
    }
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

static wd_status add_choice(wd_ids *choices, const char *text) {
    int32_t number = 0;
    return text ? wd_ids_add(choices, wd_slice_of(text), &number) : WD_OK;
}

/* Adds a parameter of the model that an element states, unless `model` is NULL. */
static wd_status add_parameter(wd_ids *choices, const char *element, const json_t *model,
                               const char *name) {
    char text[96];
    (void)snprintf(text, sizeof text, "<%s> with %s %s", element, name,
                   wd_format_number(number_of(model, name)).text);
    return add_choice(choices, model ? text : NULL);
}

/* Elastic demand is no such choice: it pivots on the base, and so agrees with the base's trips. */
static wd_status add_choices(wd_ids *choices, const json_t *summary) {
    const json_t *listed = json_object_get(summary, "choices");
    for (size_t i = 0; i < json_array_size(listed); i++) {
        WD_TRY(add_choice(choices, json_string_value(json_array_get(listed, i))));
    }
    json_t *logit = json_object_get(summary, "logit");
    for (void *at = json_object_iter(logit); at; at = json_object_iter_next(logit, at)) {
        WD_TRY(add_parameter(choices, "logit", json_object_iter_value(at), "theta"));
    }
    const json_t *classes = json_object_get(summary, "demand_models");
    for (size_t i = 0; i < json_array_size(classes); i++) {
        const json_t *models = json_array_get(classes, i);
        const json_t *mode_choice = json_object_get(models, "mode_choice");
        WD_TRY(add_parameter(choices, "distribute", json_object_get(models, "distribute"), "beta"));
        WD_TRY(add_parameter(choices, "mode-choice", mode_choice, "beta"));
        WD_TRY(add_parameter(choices, "mode-choice", mode_choice, "constant"));
    }
    return WD_OK;
}

wd_status wd_read_stored_behaviour(wd_stored_run *run, const char *directory) {
    json_t *summary = NULL;
    wd_status status = wd_load_summary(directory, WD_SUMMARY_FILE, &summary, NULL);
    if (status == WD_OK) {
        run->totals.largest_residual = largest_residual_of(summary);
        run->behaviour.responses = responses_of(summary);
        run->behaviour.toll_hours = toll_hours_of(summary);
        status = add_choices(&run->behaviour.choices, summary);
    }
    json_decref(summary);
    return status;
}
