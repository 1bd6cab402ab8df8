#include "assign/settings.h"

#include <math.h>

#include "base/log.h"
#include "base/parallel.h"

static const wd_method_recipe RECIPES[] = {
    [WD_METHOD_BLOCK_PAIRWISE] = {"block-pairwise", FW_METHOD_CUSTOM, NULL, 1e-8},
    [WD_METHOD_FW] = {"fw", FW_METHOD_FW, NULL, 1e-4},
    [WD_METHOD_AWAY] = {"away", FW_METHOD_AWAY, NULL, 1e-4},
    [WD_METHOD_PAIRWISE] = {"pairwise", FW_METHOD_PAIRWISE, NULL, 1e-4},
    [WD_METHOD_CONJUGATE] = {"conjugate", FW_METHOD_CONJUGATE, NULL, 1e-4},
    [WD_METHOD_BICONJUGATE] = {"biconjugate", FW_METHOD_BICONJUGATE, NULL, 1e-4},
    [WD_METHOD_MSA] = {"msa", FW_METHOD_FW, fw_step_rule_create_averaging, 1e-4},
    [WD_METHOD_SIMPLICIAL] = {"simplicial", FW_METHOD_CORRECTIVE, NULL, 1e-4},
};

const wd_method_recipe *wd_recipe_of(wd_method method) {
    return &RECIPES[method];
}

const char *wd_method_name(wd_method method) {
    return (size_t)method < WD_COUNT(RECIPES) ? RECIPES[method].name : NULL;
}

const char *wd_oracle_name(wd_oracle oracle) {
    static const char *const NAMES[] = {
        [WD_ORACLE_HIERARCHY] = "hierarchy", [WD_ORACLE_IGRAPH] = "igraph"};
    return (size_t)oracle < WD_COUNT(NAMES) ? NAMES[oracle] : NULL;
}

const char *wd_objective_name(wd_objective objective) {
    static const char *const NAMES[] = {
        [WD_OBJECTIVE_USER] = "user", [WD_OBJECTIVE_SYSTEM] = "system"};
    return (size_t)objective < WD_COUNT(NAMES) ? NAMES[objective] : NULL;
}

wd_settings wd_default_settings(void) {
    return (wd_settings){.toll_factor = NAN,
                         .distance_factor = NAN,
                         .gap = NAN,
                         .max_iterations = 100000,
                         .proportional = true,
                         .time_limit = INFINITY,
                         .memory_limit = INFINITY};
}

wd_settings *wd_settings_create(void) {
    wd_settings *settings = WD_NEW(wd_settings, 1);
    if (settings) {
        *settings = wd_default_settings();
    }
    return settings;
}

void wd_settings_destroy(wd_settings *settings) {
    free(settings);
}

static wd_status resolve_amount(double *value, double fallback, const char *name, wd_log *log) {
    *value = isnan(*value) ? fallback : *value;
    if (*value < 0 || isinf(*value)) {
        return WD_REFUSE(log, WD_NOWHERE, "the %s is %g; it must be finite and not negative", name,
                         *value);
    }
    return WD_OK;
}

wd_status wd_settings_resolve(wd_settings *settings, const wd_network *network, wd_log *log) {
    if (!wd_method_name(settings->method) || !wd_oracle_name(settings->oracle) ||
        !wd_objective_name(settings->objective)) {
        return WD_REFUSE(log, WD_NOWHERE, "the method, the oracle or the objective is unknown");
    }
    if (!(settings->time_limit >= 0)) {
        return WD_REFUSE(log, WD_NOWHERE, "the time limit is %g; it must not be negative",
                         settings->time_limit);
    }
    if (!(settings->memory_limit > 0)) {
        return WD_REFUSE(log, WD_NOWHERE, "the memory limit is %g; it must be positive",
                         settings->memory_limit);
    }
    if (settings->threads > WD_MAX_THREADS) {
        return WD_REFUSE(log, WD_NOWHERE, "%zu threads are too many; the most is %d",
                         settings->threads, WD_MAX_THREADS);
    }
    settings->threads = settings->threads > 0 ? settings->threads : wd_default_threads();
    WD_TRY(resolve_amount(&settings->toll_factor, network->toll_factor, "toll factor", log));
    WD_TRY(resolve_amount(&settings->distance_factor, network->distance_factor, "distance factor",
                          log));
    WD_TRY(resolve_amount(&settings->flow_rounding, 0, "rounding", log));
    return resolve_amount(&settings->gap, RECIPES[settings->method].default_gap, "gap", log);
}
