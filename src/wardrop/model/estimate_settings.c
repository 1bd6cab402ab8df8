/* Bounds must admit the prior, so that they can never contradict each other. */
#include "model/estimate_settings.h"

#include "model/scenario.h"

static const double MAX_FIT = 1e6;

wd_estimate_settings wd_default_estimate_settings(void) {
    return (wd_estimate_settings){
        .fit = 1, .max_cell = INFINITY, .max_trip_end = INFINITY, .seed = 1};
}

wd_estimate_settings *wd_scenario_estimate_settings(wd_scenario *scenario) {
    return &scenario->estimate;
}

static wd_status check_bounds(const char *what, double least, double most, wd_place place,
                              wd_log *log) {
    if (!(least >= 0 && least <= 1)) {
        return WD_REFUSE(log, place,
                         "min-%s is %g; it is a multiple of the prior from 0 to 1, such as 0.8",
                         what, least);
    }
    if (!(most >= 1)) {
        return WD_REFUSE(log, place,
                         "max-%s is %g; it is a multiple of the prior of 1 or more, such as 1.2",
                         what, most);
    }
    return WD_OK;
}

wd_status wd_check_estimate_settings(const wd_estimate_settings *settings, wd_place place,
                                     wd_log *log) {
    if (!(settings->fit > 0 && settings->fit <= MAX_FIT)) {
        return WD_REFUSE(log, place, "fit is %g; it must be above 0, and at most %.0f",
                         settings->fit, MAX_FIT);
    }
    if (!(settings->holdout >= 0 && settings->holdout < 1)) {
        return WD_REFUSE(
            log, place, "holdout is %g; it is a share of the counts from 0 to below 1, such as 0.2",
            settings->holdout);
    }
    WD_TRY(check_bounds("cell", settings->min_cell, settings->max_cell, place, log));
    return check_bounds("trip-end", settings->min_trip_end, settings->max_trip_end, place, log);
}
