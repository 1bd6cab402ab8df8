/* The models by which a class's trips respond to costs, as a scenario states them. demand/ solves
 * them, and docs/demand-models.md defines them. */
#ifndef WD_MODEL_DEMAND_MODELS_H
#define WD_MODEL_DEMAND_MODELS_H

#include "model/demand.h"
#include "wardrop/scenario.h"

/* In the order in which they apply to one class. */
typedef enum {
    WD_MODEL_ELASTIC,
    WD_MODEL_DISTRIBUTION,
    WD_MODEL_MODE_CHOICE,
    WD_DEMAND_MODEL_KINDS
} wd_demand_model_kind;

/* One row of a table of trip ends, in vehicles over the period. */
typedef struct {
    double productions;
    double attractions;
    size_t line;
} wd_zone_ends;

/* A zeroed one is empty. Its two totals are equal. */
typedef struct {
    wd_ids zones;
    WD_LIST(wd_zone_ends) ends; /* as the zones */
    char *path;
} wd_trip_end_table;

/* One <elastic>, <distribute> or <mode-choice>. */
typedef struct {
    wd_demand_model_kind kind;
    int32_t class_index; /* -1: all */
    char *path;          /* of the scenario file that states it */
    size_t line;

    double elasticity; /* not positive */
    double beta;       /* per unit of cost; NaN if it is calibrated */
    double mean_cost;  /* that it is calibrated to, or NaN */
    double constant;   /* added to the other mode's cost */

    wd_trip_end_table trip_ends; /* without a path, the class's own are used */
    wd_demand *other_costs;      /* its entries hold costs in place of trips */
} wd_demand_model;

/* What elastic demand pivots on: a scenario that never changes, which the copies and variants of
 * the elastic one share. */
typedef struct wd_pivot wd_pivot;

/* A zeroed one is empty. */
typedef struct {
    WD_LIST(wd_demand_model) stated;
    wd_pivot *pivot; /* NULL without <elastic> */
    /* The scenario's settings as its elements left them. One that has been changed since, as by an
     * option, holds for the pivot too. */
    wd_settings stated_settings;
} wd_demand_models;

/* Frees what the models own, and gives up their share of the pivot. */
void wd_demand_models_release(wd_demand_models *models);

/* The model of this kind that a class follows, which is the last that names it or no class. NULL if
 * there is none. */
const wd_demand_model *wd_demand_model_of(const wd_demand_models *models, size_t class_index,
                                          wd_demand_model_kind kind);

/* Whether any model is of this kind. */
bool wd_has_demand_model(const wd_demand_models *models, wd_demand_model_kind kind);

/* Where a model is stated, for a message. */
static inline wd_place wd_demand_model_place(const wd_demand_model *model) {
    return (wd_place){model->path, model->line};
}

/* Makes a pivot of a scenario, which it takes over even if it fails, and which loses any <elastic>
 * of its own. The caller has the one share. */
wd_status wd_pivot_create(wd_scenario *scenario, wd_pivot **pivot);

/* Take and give up a share, on any thread. The last share frees the pivot. Both accept NULL. */
wd_pivot *wd_pivot_share(wd_pivot *pivot);
void wd_pivot_drop(wd_pivot *pivot);

/* Whether anyone but the caller has a share. */
bool wd_pivot_is_shared(const wd_pivot *pivot);

const wd_scenario *wd_pivot_scenario(const wd_pivot *pivot);

/* Gives a scenario that has no pivot a share of this one. */
void wd_scenario_set_pivot(wd_scenario *scenario, wd_pivot *pivot);

/* Makes a scenario that has no pivot pivot on a copy of itself as it now is. */
wd_status wd_scenario_pivot_on_itself(wd_scenario *scenario);

/* Takes the settings that differ from `before` as stated by the scenario's elements. */
void wd_note_stated_settings(wd_scenario *scenario, const wd_settings *before);

/* The pivot's own settings, with those that were changed in the scenario from outside. */
wd_settings wd_pivot_settings(const wd_scenario *scenario);

#endif
