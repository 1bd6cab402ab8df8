/* The record of how far a run is from each condition that its models add to the relative gap. A
 * model notes a value at each of its updates. The last one noted is the final one, so it must be
 * that of the very flows and trips that the solution holds. */
#ifndef WD_EQUILIBRIUM_RESIDUALS_H
#define WD_EQUILIBRIUM_RESIDUALS_H

#include "support/log.h"
#include "support/memory.h"
#include "wardrop/settings.h"

/* docs/results.md defines each. */
typedef enum {
    WD_RESIDUAL_DEMAND,
    WD_RESIDUAL_TRIP_ENDS,
    WD_RESIDUAL_MEAN_COST,
    WD_RESIDUAL_LOGIT,
    WD_RESIDUAL_DETERMINISTIC_GAP,
    WD_RESIDUAL_KINDS
} wd_residual_kind;

/* A zeroed one is empty. Release it by freeing the items of `history`. */
typedef struct {
    WD_LIST(wd_residual) history;
    wd_residual latest[WD_RESIDUAL_KINDS]; /* the name is NULL until one is noted */
} wd_residuals;

/* Appends the next step of one kind, and hands it to the progress function of `settings`, which may
 * be NULL. Fails only when memory runs out. */
wd_status wd_residuals_note(wd_residuals *self, const wd_settings *settings, wd_residual_kind kind,
                            double seconds, double value);

/* The latest step of each kind that was noted, by an index; NULL past the last. */
const wd_residual *wd_residuals_at(const wd_residuals *self, size_t index);

/* Whether the latest value of every kind is at most the target, which NaN is not. */
bool wd_residuals_meet(const wd_residuals *self, double target);

#endif
