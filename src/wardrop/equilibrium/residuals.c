/* The names here are those of the result files, on which scripts depend. */
#include "equilibrium/residuals.h"

static const char *const NAMES[WD_RESIDUAL_KINDS] = {[WD_RESIDUAL_DEMAND] = "demand",
                                                     [WD_RESIDUAL_TRIP_ENDS] = "trip_ends",
                                                     [WD_RESIDUAL_MEAN_COST] = "mean_cost",
                                                     [WD_RESIDUAL_LOGIT] = "logit",
                                                     [WD_RESIDUAL_DETERMINISTIC_GAP] =
                                                         "deterministic_gap"};

wd_status wd_residuals_note(wd_residuals *self, const wd_settings *settings, wd_residual_kind kind,
                            double seconds, double value) {
    wd_residual *latest = &self->latest[kind];
    const wd_residual next = {.name = NAMES[kind],
                              .step = latest->name ? latest->step + 1 : 0,
                              .seconds = seconds,
                              .value = value};
    if (!WD_PUSH(self->history, next)) {
        return WD_ERROR_MEMORY;
    }
    *latest = next;
    if (settings && settings->residual_progress) {
        settings->residual_progress(settings->callback_state, latest);
    }
    return WD_OK;
}

const wd_residual *wd_residuals_at(const wd_residuals *self, size_t index) {
    for (size_t kind = 0; kind < WD_RESIDUAL_KINDS; kind++) {
        if (self->latest[kind].name && index-- == 0) {
            return &self->latest[kind];
        }
    }
    return NULL;
}

bool wd_residuals_meet(const wd_residuals *self, double target) {
    for (size_t kind = 0; kind < WD_RESIDUAL_KINDS; kind++) {
        if (self->latest[kind].name && !(self->latest[kind].value <= target)) {
            return false;
        }
    }
    return true;
}
