#include "settings.h"

#include <stdlib.h>

fw_settings fw_default_settings(void) {
    return (fw_settings){.method = FW_METHOD_CLASSIC,
                         .tolerance = 1e-7,
                         .gap_scale = FW_GAP_ABSOLUTE,
                         .max_iterations = 100000};
}

fw_settings *fw_settings_create(void) {
    fw_settings *settings = malloc(sizeof *settings);
    if (settings) {
        *settings = fw_default_settings();
    }
    return settings;
}

void fw_settings_destroy(fw_settings *settings) {
    free(settings);
}

static const char *check_settings(const fw_settings *settings) {
    if ((unsigned)settings->method > FW_METHOD_CUSTOM) {
        return "the method is unknown";
    }
    if ((unsigned)settings->gap_scale > FW_GAP_OVER_LINEAR_COST) {
        return "the gap scale is unknown";
    }
    if (!(settings->tolerance >= 0)) {
        return "the tolerance is negative or NaN";
    }
    if (settings->step_rule && !settings->step_rule->choose) {
        return "the step rule has no choose function";
    }
    if (settings->method == FW_METHOD_CUSTOM && !settings->improve) {
        return "the custom method has no improve function";
    }
    return NULL;
}

const char *fw_check(const fw_objective *objective, const fw_oracle *oracle,
                     const fw_settings *settings) {
    if (!objective || !objective->evaluate) {
        return "the objective has no evaluate function";
    }
    if (!oracle || !oracle->minimize) {
        return "the oracle has no minimize function";
    }
    if (objective->dimension != oracle->dimension) {
        return "the objective and the oracle differ in dimension";
    }
    return settings ? check_settings(settings) : NULL;
}
