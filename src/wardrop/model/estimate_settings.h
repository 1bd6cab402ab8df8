/* The defaults and the ranges of the settings of matrix estimation. */
#ifndef WD_MODEL_ESTIMATE_SETTINGS_H
#define WD_MODEL_ESTIMATE_SETTINGS_H

#include "support/log.h"
#include "wardrop/estimate.h"

wd_estimate_settings wd_default_estimate_settings(void);

/* Refuses a setting that is out of its range, by the name of its attribute. */
wd_status wd_check_estimate_settings(const wd_estimate_settings *settings, wd_place place,
                                     wd_log *log);

#endif
