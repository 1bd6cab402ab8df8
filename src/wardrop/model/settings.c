/* The rows of the table of settings, and the checks of their values. */
#include "model/settings.h"

#include <math.h>

#include "model/given.h"
#include "model/methods.h"
#include "support/log.h"
#include "support/machine.h"
#include "support/parallel.h"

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

const char *wd_store_name(wd_store store) {
    static const char *const NAMES[] = {
        [WD_STORE_ALL] = "all", [WD_STORE_COMPARISON] = "comparison", [WD_STORE_NONE] = "none"};
    return (size_t)store < WD_COUNT(NAMES) ? NAMES[store] : NULL;
}

static const char *method_name(int value) {
    return wd_method_name((wd_method)value);
}

static const char *oracle_name(int value) {
    return wd_oracle_name((wd_oracle)value);
}

static const char *objective_name(int value) {
    return wd_objective_name((wd_objective)value);
}

static const char *store_name(int value) {
    return wd_store_name((wd_store)value);
}

/* The sets of uses that several rows have. */
enum {
    SOLVING = WD_SETTING_FOR_ASSIGNING | WD_SETTING_FOR_BASELINE,
    STOPPING_RULE = SOLVING | WD_SETTING_IN_SCENARIO | WD_SETTING_IN_SOLVED_SUMMARY,
    CHOICE_OF_METHOD = STOPPING_RULE | WD_SETTING_IN_FINGERPRINT,
    PART_OF_PROBLEM = CHOICE_OF_METHOD | WD_SETTING_FOR_VERIFYING | WD_SETTING_IN_VERIFIED_SUMMARY
};

#define FIELD(field) .key = #field, .offset = offsetof(wd_settings, field)

const wd_setting WD_SETTINGS[] = {
    {.name = "objective",
     FIELD(objective),
     .type = WD_SETTING_CHOICE,
     .uses = PART_OF_PROBLEM,
     .default_value = WD_OBJECTIVE_USER,
     .choice_name = objective_name,
     .option = "--objective",
     .placeholder = "KIND",
     .help = "user (equilibrium, the default) or system (optimum)"},
    {.name = "toll-factor",
     FIELD(toll_factor),
     .type = WD_SETTING_AMOUNT,
     .uses = PART_OF_PROBLEM,
     .default_value = NAN,
     .option = "--toll-factor",
     .placeholder = "F",
     .help = "time per unit of toll (the network file's, or 0)"},
    {.name = "distance-factor",
     FIELD(distance_factor),
     .type = WD_SETTING_AMOUNT,
     .uses = PART_OF_PROBLEM,
     .default_value = NAN,
     .option = "--distance-factor",
     .placeholder = "F",
     .help = "time per unit of length (the network file's, or 0)"},
    {.name = "drop-unreachable",
     FIELD(drop_unreachable),
     .type = WD_SETTING_FLAG,
     .uses = PART_OF_PROBLEM,
     .default_value = false,
     .option = "--drop-unreachable",
     .help = "leave out trips that have no route"},
    {.name = "u-turns",
     FIELD(u_turns),
     .type = WD_SETTING_FLAG,
     .uses = CHOICE_OF_METHOD,
     .default_value = true,
     .option = "--no-u-turns",
     .help = "ban U-turns, except at dead ends"},
    {.name = "gap",
     FIELD(gap),
     .type = WD_SETTING_AMOUNT,
     .uses = PART_OF_PROBLEM,
     .default_value = NAN,
     .option = "--gap",
     .placeholder = "G",
     .help = "the relative gap that counts as converged (1e-8 when\n"
             "assigning by block-pairwise, otherwise 1e-4)"},
    {.name = "oracle",
     FIELD(oracle),
     .type = WD_SETTING_CHOICE,
     .uses = CHOICE_OF_METHOD | WD_SETTING_IN_VERIFIED_SUMMARY,
     .default_value = WD_ORACLE_HIERARCHY,
     .choice_name = oracle_name,
     .option = "--oracle",
     .placeholder = "O",
     .help = "shortest paths by hierarchy (default) or igraph"},
    {.name = "method",
     FIELD(method),
     .type = WD_SETTING_CHOICE,
     .uses = CHOICE_OF_METHOD,
     .default_value = WD_METHOD_BLOCK_PAIRWISE,
     .choice_name = method_name,
     .option = "--method",
     .placeholder = "M",
     .help = "block-pairwise (default), fw, away, pairwise,\n"
             "conjugate, biconjugate, msa or simplicial"},
    {.name = "threads",
     FIELD(threads),
     .type = WD_SETTING_WHOLE,
     .uses = SOLVING | WD_SETTING_IN_SOLVED_SUMMARY,
     .default_value = 0,
     .option = "--threads",
     .placeholder = "N",
     .help = "threads to use (0, the default: one per CPU)"},
    {.name = "max-iterations",
     FIELD(max_iterations),
     .type = WD_SETTING_WHOLE,
     .uses = STOPPING_RULE,
     .default_value = 100000,
     .option = "--max-iterations",
     .placeholder = "N",
     .help = "stop after this many iterations (100000)"},
    {.name = "time-limit",
     FIELD(time_limit),
     .type = WD_SETTING_AMOUNT,
     .uses = STOPPING_RULE,
     .default_value = INFINITY,
     .option = "--time-limit",
     .placeholder = "SECONDS",
     .help = "stop after solving for this long"},
    {.name = "memory-limit",
     FIELD(memory_limit),
     .type = WD_SETTING_AMOUNT,
     .uses = SOLVING,
     .default_value = INFINITY,
     .option = "--memory-limit",
     .placeholder = "MB",
     .help = "refuse a job that needs more (all there is)",
     .option_unit = 1e6},
    {.name = "proportional",
     FIELD(proportional),
     .type = WD_SETTING_FLAG,
     .uses = CHOICE_OF_METHOD & ~WD_SETTING_FOR_BASELINE,
     .default_value = true,
     .option = "--no-proportional",
     .help = "leave class and turn flows as they fall, which is quicker"},
    {.name = "sensitivity",
     FIELD(sensitivity),
     .type = WD_SETTING_FLAG,
     .uses = WD_SETTING_FOR_ASSIGNING | WD_SETTING_IN_FINGERPRINT,
     .default_value = false,
     .option = "--sensitivity",
     .help = "find what each link's capacity, toll and free-flow\n"
             "time do to total time"},
    {.name = "store",
     FIELD(store),
     .type = WD_SETTING_CHOICE,
     .uses = CHOICE_OF_METHOD & ~WD_SETTING_FOR_BASELINE,
     .default_value = WD_STORE_ALL,
     .choice_name = store_name,
     .option = "--store",
     .placeholder = "WHAT",
     .help = "the state to store for later commands: all (default),\n"
             "comparison (no routes for warm starts) or none"},
    {.name = "rounding",
     FIELD(rounding),
     .type = WD_SETTING_AMOUNT,
     .uses = WD_SETTING_FOR_VERIFYING | WD_SETTING_IN_VERIFIED_SUMMARY,
     .default_value = 0,
     .option = "--rounding",
     .placeholder = "UNIT",
     .help = "the flows are rounded to this unit, such as 1 or 0.01"},
    {.name = "keep-state",
     FIELD(keep_state),
     .type = WD_SETTING_FLAG,
     .uses = WD_SETTING_IN_FINGERPRINT,
     .default_value = false}};

_Static_assert(sizeof(wd_method) == sizeof(unsigned) && sizeof(wd_oracle) == sizeof(unsigned) &&
                   sizeof(wd_objective) == sizeof(unsigned) && sizeof(wd_store) == sizeof(unsigned),
               "the field of a choice is read and written as an unsigned");

double wd_setting_get(const wd_setting *setting, const wd_settings *settings) {
    const void *field = (const char *)settings + setting->offset;
    switch (setting->type) {
    case WD_SETTING_FLAG:
        return *(const bool *)field;
    case WD_SETTING_WHOLE:
        return (double)*(const size_t *)field;
    case WD_SETTING_CHOICE:
        return *(const unsigned *)field;
    default:
        return *(const double *)field;
    }
}

void wd_setting_set(const wd_setting *setting, wd_settings *settings, double value) {
    void *field = (char *)settings + setting->offset;
    switch (setting->type) {
    case WD_SETTING_FLAG:
        *(bool *)field = value != 0;
        break;
    case WD_SETTING_WHOLE:
        *(size_t *)field = (size_t)value;
        break;
    case WD_SETTING_CHOICE:
        *(unsigned *)field = (unsigned)value;
        break;
    default:
        *(double *)field = value;
    }
}

wd_settings wd_default_settings(void) {
    wd_settings settings = {0};
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        wd_setting_set(&WD_SETTINGS[i], &settings, WD_SETTINGS[i].default_value);
    }
    return settings;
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
    return wd_check_amount(*value, name, log);
}

wd_status wd_settings_resolve(wd_settings *settings, const wd_network *network, wd_log *log) {
    if (!wd_method_name(settings->method) || !wd_oracle_name(settings->oracle) ||
        !wd_objective_name(settings->objective)) {
        return WD_REFUSE(log, WD_NOWHERE, "the method, the oracle or the objective is unknown");
    }
    if (!wd_store_name(settings->store)) {
        return WD_REFUSE(log, WD_NOWHERE, "the setting store is %d, which is unknown",
                         (int)settings->store);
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
    WD_TRY(resolve_amount(&settings->rounding, 0, "rounding", log));
    return resolve_amount(&settings->gap, wd_method_traits_of(settings->method)->default_gap, "gap",
                          log);
}

double wd_memory_allowed(const wd_settings *settings) {
    return isinf(settings->memory_limit) ? wd_usable_memory() : settings->memory_limit;
}
