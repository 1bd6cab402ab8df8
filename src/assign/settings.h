#ifndef WD_ASSIGN_SETTINGS_H
#define WD_ASSIGN_SETTINGS_H

#include "frankwolfe.h"
#include "model/network.h"
#include "wardrop/settings.h"

/* How the general solver runs one of our methods. */
typedef struct {
    const char *name;
    fw_method method;
    fw_status (*create_step_rule)(fw_step_rule **rule); /* NULL: exact line search */
    double default_gap;
} wd_method_recipe;

const wd_method_recipe *wd_recipe_of(wd_method method);

wd_settings wd_default_settings(void);

/* Checks the settings and fills in the values that were left open. */
wd_status wd_settings_resolve(wd_settings *settings, const wd_network *network, wd_log *log);

#endif
