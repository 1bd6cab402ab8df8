/* The life cycle of the three kinds of plug-in. */
#include <stdlib.h>

#include "frankwolfe.h"

fw_objective *fw_objective_create(size_t dimension) {
    fw_objective *objective = calloc(1, sizeof *objective);
    if (objective) {
        objective->dimension = dimension;
    }
    return objective;
}

void fw_objective_destroy(fw_objective *objective) {
    if (objective && objective->release) {
        objective->release(objective->state);
    }
    free(objective);
}

fw_oracle *fw_oracle_create(size_t dimension) {
    fw_oracle *oracle = calloc(1, sizeof *oracle);
    if (oracle) {
        oracle->dimension = dimension;
    }
    return oracle;
}

void fw_oracle_destroy(fw_oracle *oracle) {
    if (oracle && oracle->release) {
        oracle->release(oracle->state);
    }
    free(oracle);
}

fw_step_rule *fw_step_rule_create(void) {
    return calloc(1, sizeof(fw_step_rule));
}

void fw_step_rule_destroy(fw_step_rule *rule) {
    if (rule && rule->release) {
        rule->release(rule->state);
    }
    free(rule);
}
