/* Defines the common options, and turns them into fw_settings and a step rule. */
#include "cli/fwsolve/options.h"

#include "cli/message.h"

/* The choices of --step, in the order of their names in step_name. */
typedef enum {
    EXACT,
    DIMINISHING,
    AVERAGING,
    CONSTANT,
    ARMIJO,
    LIPSCHITZ,
    ADAPTIVE,
    STEP_COUNT
} step_kind;

/* The choices of --method are the library's own methods, from FW_METHOD_FW on. */
static fw_method method_of(size_t choice) {
    return (fw_method)(FW_METHOD_FW + choice);
}

static const char *method_name(int value) {
    return fw_method_name(method_of((size_t)value));
}

static const char *step_name(int value) {
    static const char *const NAMES[] = {"exact",  "diminishing", "averaging", "constant",
                                        "armijo", "lipschitz",   "adaptive"};
    return value < STEP_COUNT ? NAMES[value] : NULL;
}

const cli_option CLI_OUTPUT = {
    "--output", "-o", CLI_DIRECTORY, "DIR", "write the solution, convergence.csv and summary.json",
    NULL};
const cli_option CLI_METHOD = {"--method",
                               NULL,
                               CLI_CHOICE,
                               "M",
                               "fw, away, pairwise, blended, conjugate, biconjugate,\n"
                               "corrective, active-set, wolfe, in-face, rank-k,\n"
                               "boosted, chain, sliding, local or retraction",
                               method_name};
const cli_option CLI_STEP = {"--step",
                             NULL,
                             CLI_CHOICE,
                             "S",
                             "exact, diminishing, averaging, constant, armijo,\n"
                             "lipschitz or adaptive",
                             step_name};
const cli_option CLI_STEP_SIZE = {"--step-size",         NULL, CLI_AMOUNT, "A",
                                  "for --step constant", NULL};
const cli_option CLI_LIPSCHITZ = {
    "--lipschitz", NULL, CLI_AMOUNT, "L", "for --step lipschitz, or a first guess for adaptive",
    NULL};
const cli_option CLI_LAZY = {
    "--lazy", NULL, CLI_FLAG, NULL, "reuse active atoms in place of the oracle", NULL};
const cli_option CLI_GAP = {
    "--gap", NULL, CLI_AMOUNT, "G", "stop at this gap, relative to the objective (1e-7)", NULL};
const cli_option CLI_ABSOLUTE_GAP = {"--absolute-gap",          NULL, CLI_AMOUNT, "G",
                                     "stop at this gap itself", NULL};
const cli_option CLI_MAX_ITERATIONS = {"--max-iterations",
                                       NULL,
                                       CLI_WHOLE,
                                       "N",
                                       "stop each run after this many iterations (100000)",
                                       NULL};
const cli_option CLI_TIME_LIMIT = {"--time-limit",         NULL, CLI_AMOUNT, "SECONDS",
                                   "stop after this long", NULL};

static fw_status create_rule(step_kind kind, double size, double constant, fw_step_rule **rule) {
    switch (kind) {
    case DIMINISHING:
        return fw_step_rule_create_diminishing(rule);
    case AVERAGING:
        return fw_step_rule_create_averaging(rule);
    case CONSTANT:
        return fw_step_rule_create_constant(size, rule);
    case ARMIJO:
        return fw_step_rule_create_armijo(FW_ARMIJO_SHRINK, FW_ARMIJO_SUFFICIENCY, rule);
    case LIPSCHITZ:
        return fw_step_rule_create_lipschitz(constant, rule);
    case ADAPTIVE:
        return fw_step_rule_create_adaptive(constant, rule);
    default:
        return fw_step_rule_create_exact(rule);
    }
}

static cli_exit choose_rule(const cli_arguments *arguments, fw_step_rule **rule) {
    step_kind kind = (step_kind)cli_whole_or(arguments, &CLI_STEP, EXACT);
    double size = cli_amount_or(arguments, &CLI_STEP_SIZE, 0);
    double constant = cli_amount_or(arguments, &CLI_LIPSCHITZ, 0);
    if ((kind == CONSTANT) != (size > 0)) {
        cli_error("--step constant and a positive --step-size go together");
        return CLI_BAD_INPUT;
    }
    if (kind != ADAPTIVE && (kind == LIPSCHITZ) != (constant > 0)) {
        cli_error("--step lipschitz and a positive --lipschitz go together; --step adaptive finds "
                  "the constant by itself");
        return CLI_BAD_INPUT;
    }
    if (cli_given(arguments, &CLI_STEP) && create_rule(kind, size, constant, rule) != FW_OK) {
        cli_error("out of memory");
        return CLI_FAILURE;
    }
    return CLI_SUCCESS;
}

cli_exit cli_apply_options(const cli_arguments *arguments, fw_settings *settings,
                           fw_step_rule **rule) {
    bool absolute = cli_given(arguments, &CLI_ABSOLUTE_GAP) != NULL;
    if (absolute && cli_given(arguments, &CLI_GAP)) {
        cli_error("give --gap or --absolute-gap, not both");
        return CLI_BAD_INPUT;
    }
    const cli_value *method = cli_given(arguments, &CLI_METHOD);
    settings->method = method ? method_of(method->whole) : FW_METHOD_DEFAULT;
    settings->lazy = cli_given(arguments, &CLI_LAZY) != NULL;
    settings->gap_scale = absolute ? FW_GAP_ABSOLUTE : FW_GAP_OVER_OBJECTIVE;
    settings->gap =
        cli_amount_or(arguments, absolute ? &CLI_ABSOLUTE_GAP : &CLI_GAP, settings->gap);
    settings->max_iterations =
        cli_whole_or(arguments, &CLI_MAX_ITERATIONS, settings->max_iterations);
    cli_exit status = choose_rule(arguments, rule);
    settings->step_rule = *rule;
    return status;
}
