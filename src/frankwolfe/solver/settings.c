/* The default settings, and fw_check: which combinations of objective, oracle and settings can
 * work. Each restriction is one row of a table, with the sentence that explains it to the user. */
#include "solver/settings.h"

#include <stdlib.h>

#include "core/plugins.h"
#include "methods/methods.h"
#include "steps/exact.h"

enum {
    MAX_THREADS = 1024
};

static bool refuses_rule(fw_method method, const fw_step_rule *step_rule) {
    return step_rule && step_rule->choose != fw_choose_exact_step &&
           fw_traits_of(method)->takes_no_step_rule;
}

fw_settings fw_settings_or(const fw_settings *settings, fw_method method) {
    static const fw_settings DEFAULTS = {
        .gap = 1e-7, .max_iterations = 100000, .batch_size = 1, .threads = 1};
    fw_settings copy = settings ? *settings : DEFAULTS;
    if (copy.method == FW_METHOD_DEFAULT && method != FW_METHOD_DEFAULT) {
        copy.method = refuses_rule(method, copy.step_rule) ? FW_METHOD_PAIRWISE : method;
    }
    return copy;
}

fw_settings *fw_settings_create(void) {
    fw_settings *settings = malloc(sizeof *settings);
    if (settings) {
        *settings = fw_settings_or(NULL, FW_METHOD_DEFAULT);
    }
    return settings;
}

void fw_settings_destroy(fw_settings *settings) {
    free(settings);
}

typedef struct {
    bool broken;
    const char *reason;
} rule;

static const char *first_broken(const rule *rules, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (rules[i].broken) {
            return rules[i].reason;
        }
    }
    return NULL;
}

/* Checks each setting by itself. */
static const char *check_values(const fw_settings *settings) {
    const rule rules[] = {
        {!fw_method_name(settings->method), "the method is unknown"},
        {(unsigned)settings->gap_scale > FW_GAP_OVER_LINEAR_COST, "the gap scale is unknown"},
        {(unsigned)settings->blocks > FW_BLOCKS_GAP_WEIGHTED, "the choice of blocks is unknown"},
        {!(settings->gap >= 0), "the gap to stop at is negative or NaN"},
        {!(settings->oracle_slack >= 0 && settings->oracle_slack < 1),
         "the oracle's slack must be at least 0 and below 1"},
        {settings->batch_size == 0, "a batch needs at least one block"},
        {settings->threads > MAX_THREADS, "the number of threads must be at most 1024"},
        {settings->step_rule && !settings->step_rule->choose,
         "the step rule has no choose function"},
    };
    return first_broken(rules, sizeof rules / sizeof rules[0]);
}

/* Checks that the method suits the objective, the oracle and the other settings. */
static const char *check_method(const fw_objective *objective, const fw_oracle *oracle,
                                const fw_settings *settings) {
    fw_method method = settings->method;
    const fw_method_traits *traits = fw_traits_of(method);
    bool has_faces = oracle->matrix_set || (oracle->maximize_in_face && oracle->longest_step);
    bool from_atoms = traits->plan || traits->keeps_active_set;
    const rule rules[] = {
        {method == FW_METHOD_CUSTOM && !settings->improve,
         "the custom method has no improve function"},
        {method == FW_METHOD_WOLFE && !objective->multiply,
         "Wolfe's method needs a quadratic objective; the corrective method takes any"},
        {method == FW_METHOD_IN_FACE && !has_faces,
         "the in-face method needs a set that knows its faces, and this one does not"},
        {method == FW_METHOD_RANK_K && !oracle->matrix_set,
         "the rank-k method needs a nuclear-norm ball or a spectrahedron"},
        {method == FW_METHOD_RETRACTION && !oracle->constraint,
         "the retraction method needs a set with a smooth boundary, such as an l2 ball"},
        {oracle->matrix_set && !traits->keeps_factors && !traits->keeps_active_set,
         "this method cannot keep a matrix in factored form"},
        {oracle->project_on_subspace && !from_atoms,
         "this method needs a bounded set; the classic method or one with an active set does not"},
        {refuses_rule(method, settings->step_rule),
         "this method finds its own steps, so it takes no step rule but the exact one"},
        {settings->lazy && !from_atoms,
         "a lazy oracle reuses active atoms, and this method keeps none"},
        {settings->oracle_slack > 0 && !oracle->approximate,
         "this oracle is always exact, so it has no use for slack"},
        {settings->blocks && !oracle->product, "a block method needs a product of sets"},
        {settings->blocks && !traits->plan,
         "block steps can be classic, away, pairwise or blended, and no other kind"},
        {settings->blocks && settings->lazy, "a block method cannot use a lazy oracle"},
        {settings->asynchronous && !settings->blocks, "asynchronous steps need a block method"},
        {settings->asynchronous && (settings->batch_size > 1 || settings->oracle_slack > 0),
         "asynchronous steps move one block at a time, with an exact oracle"},
    };
    return first_broken(rules, sizeof rules / sizeof rules[0]);
}

const char *fw_check_error(const fw_objective *objective, const fw_oracle *oracle, double error) {
    const rule rules[] = {
        {!fw_is_finite_nonnegative(error), "the objective's error is negative or not finite"},
        {error > 0 && objective->multiply, "an inexact objective cannot have a multiply function, "
                                           "since its gradient cannot be updated"},
        {error > 0 && oracle->project_on_subspace, "an inexact objective needs a bounded set"},
    };
    return first_broken(rules, sizeof rules / sizeof rules[0]);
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
    fw_settings own = fw_settings_or(settings, FW_METHOD_FW);
    const char *reason = check_values(&own);
    reason = reason ? reason : fw_check_error(objective, oracle, objective->error);
    return reason ? reason : check_method(objective, oracle, &own);
}
