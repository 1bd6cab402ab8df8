/* The one table of solver settings. Each row describes a field of wd_settings, and from it come the
 * field's default, its command-line option, its attribute of <solver>, its key in summary.json and
 * its part in a scenario's fingerprint. Tests hold the schema and the manual to the table. */
#ifndef WD_MODEL_SETTINGS_H
#define WD_MODEL_SETTINGS_H

#include "model/network.h"
#include "wardrop/settings.h"

/* The type of a setting's field. */
typedef enum {
    WD_SETTING_FLAG,   /* bool */
    WD_SETTING_AMOUNT, /* double, from 0 up */
    WD_SETTING_WHOLE,  /* size_t */
    WD_SETTING_CHOICE  /* an enumeration */
} wd_setting_type;

/* Where a setting applies. A row has any of these bits. */
enum {
    WD_SETTING_FOR_ASSIGNING = 1 << 0, /* an option of assign and run */
    WD_SETTING_FOR_BASELINE = 1 << 1,  /* an option of baseline */
    WD_SETTING_FOR_VERIFYING = 1 << 2, /* an option of verify */
    WD_SETTING_IN_SCENARIO = 1 << 3,   /* an attribute of <solver> */
    WD_SETTING_IN_SOLVED_SUMMARY = 1 << 4,
    WD_SETTING_IN_VERIFIED_SUMMARY = 1 << 5,
    WD_SETTING_IN_FINGERPRINT = 1 << 6 /* it can change a converged result */
};

typedef struct {
    const char *name; /* as an attribute, such as "toll-factor" */
    const char *key;  /* as a field and in JSON, such as "toll_factor" */
    size_t offset;    /* of the field */
    wd_setting_type type;
    unsigned uses;
    double default_value;                  /* NaN if it depends on the network or the method */
    const char *(*choice_name)(int value); /* for a choice: NULL past the last value */

    /* For the command line. The option of a flag turns its default round. */
    const char *option;
    const char *placeholder;
    const char *help;
    double option_unit; /* what 1 on the command line is in the field; 0 stands for 1 */
} wd_setting;

enum {
    WD_SETTING_COUNT = 17
};

extern const wd_setting WD_SETTINGS[WD_SETTING_COUNT];

/* The value of a setting's field, whatever its type. */
double wd_setting_get(const wd_setting *setting, const wd_settings *settings);

/* Stores a value in a setting's field. It must fit the field's type. */
void wd_setting_set(const wd_setting *setting, wd_settings *settings, double value);

/* Every setting at its default, and no callbacks. */
wd_settings wd_default_settings(void);

/* Refuses settings that are out of range, and fills in those that were left open: the cost factors
 * from the network, the gap from the method, and the threads from the machine. */
wd_status wd_settings_resolve(wd_settings *settings, const wd_network *network, wd_log *log);

/* Whether a result keeps what a comparison needs, and whether it keeps its routes. */
static inline bool wd_stores_comparison(const wd_settings *settings) {
    return settings->keep_state && settings->store != WD_STORE_NONE;
}

static inline bool wd_stores_routes(const wd_settings *settings) {
    return settings->keep_state && settings->store == WD_STORE_ALL;
}

/* The memory that a run may use, in bytes: the settings' limit, or else what the machine has. */
double wd_memory_allowed(const wd_settings *settings);

#endif
