/* Finds a class's demand models, and keeps the pivot of elastic demand. */
#include "model/demand_models.h"

#include <stdatomic.h>

#include "model/copy.h"
#include "model/settings.h"

struct wd_pivot {
    atomic_size_t shares;
    wd_scenario *scenario;
};

static void release_model(wd_demand_model *model) {
    free(model->path);
    wd_ids_release(&model->trip_ends.zones);
    free(model->trip_ends.ends.items);
    free(model->trip_ends.path);
    wd_demand_destroy(model->other_costs);
}

void wd_demand_models_release(wd_demand_models *models) {
    for (size_t i = 0; i < models->stated.count; i++) {
        release_model(&models->stated.items[i]);
    }
    free(models->stated.items);
    wd_pivot_drop(models->pivot);
}

const wd_demand_model *wd_demand_model_of(const wd_demand_models *models, size_t class_index,
                                          wd_demand_model_kind kind) {
    for (size_t i = models->stated.count; i-- > 0;) {
        const wd_demand_model *model = &models->stated.items[i];
        if (model->kind == kind &&
            (model->class_index < 0 || (size_t)model->class_index == class_index)) {
            return model;
        }
    }
    return NULL;
}

bool wd_has_demand_model(const wd_demand_models *models, wd_demand_model_kind kind) {
    for (size_t i = 0; i < models->stated.count; i++) {
        if (models->stated.items[i].kind == kind) {
            return true;
        }
    }
    return false;
}

static void remove_elastic_models(wd_demand_models *models) {
    size_t kept = 0;
    for (size_t i = 0; i < models->stated.count; i++) {
        if (models->stated.items[i].kind == WD_MODEL_ELASTIC) {
            release_model(&models->stated.items[i]);
        } else {
            models->stated.items[kept++] = models->stated.items[i];
        }
    }
    models->stated.count = kept;
}

wd_status wd_pivot_create(wd_scenario *scenario, wd_pivot **pivot) {
    *pivot = WD_NEW(wd_pivot, 1);
    if (!*pivot) {
        wd_scenario_destroy(scenario);
        return WD_ERROR_MEMORY;
    }
    remove_elastic_models(&scenario->demand_models);
    atomic_init(&(*pivot)->shares, 1);
    (*pivot)->scenario = scenario;
    return WD_OK;
}

wd_pivot *wd_pivot_share(wd_pivot *pivot) {
    if (pivot) {
        pivot->shares++;
    }
    return pivot;
}

void wd_pivot_drop(wd_pivot *pivot) {
    if (pivot && --pivot->shares == 0) {
        wd_scenario_destroy(pivot->scenario);
        free(pivot);
    }
}

bool wd_pivot_is_shared(const wd_pivot *pivot) {
    return pivot->shares > 1;
}

const wd_scenario *wd_pivot_scenario(const wd_pivot *pivot) {
    return pivot->scenario;
}

void wd_scenario_set_pivot(wd_scenario *scenario, wd_pivot *pivot) {
    scenario->demand_models.pivot = wd_pivot_share(pivot);
    scenario->demand_models.stated_settings = *scenario->settings;
}

wd_status wd_scenario_pivot_on_itself(wd_scenario *scenario) {
    wd_scenario *copy = NULL;
    WD_TRY(wd_scenario_copy(scenario, &copy));
    wd_scenario_settle_period(copy, WD_NOWHERE, NULL);
    scenario->demand_models.stated_settings = *scenario->settings;
    return wd_pivot_create(copy, &scenario->demand_models.pivot);
}

/* Gives `target` each setting of `after` that is not as it was `before`. */
static void copy_changes(wd_settings *target, const wd_settings *before, const wd_settings *after) {
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        double old = wd_setting_get(&WD_SETTINGS[i], before);
        double value = wd_setting_get(&WD_SETTINGS[i], after);
        if (value != old && !(isnan(value) && isnan(old))) {
            wd_setting_set(&WD_SETTINGS[i], target, value);
        }
    }
}

void wd_note_stated_settings(wd_scenario *scenario, const wd_settings *before) {
    copy_changes(&scenario->demand_models.stated_settings, before, scenario->settings);
}

wd_settings wd_pivot_settings(const wd_scenario *scenario) {
    const wd_demand_models *models = &scenario->demand_models;
    wd_settings settings = *models->pivot->scenario->settings;
    copy_changes(&settings, &models->stated_settings, scenario->settings);
    return settings;
}
