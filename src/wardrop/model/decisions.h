/* What a scenario leaves for `wardrop optimise` to decide, by <decide>, and how, by <optimise>. An
 * ordinary run takes no notice of it. */
#ifndef WD_MODEL_DECISIONS_H
#define WD_MODEL_DECISIONS_H

#include <stdint.h>

#include "support/log.h"
#include "support/memory.h"
#include "support/pair_set.h"
#include "wardrop/optimise.h"

typedef enum {
    WD_DECIDE_TOLL,    /* the value takes the place of the link's toll */
    WD_DECIDE_CAPACITY /* it is added to the link's capacity per hour */
} wd_decision_kind;

/* The name that files have for a wd_decision_kind; NULL past the last. */
static inline const char *wd_decision_name(unsigned kind) {
    static const char *const NAMES[] = {"toll", "capacity"};
    return kind < WD_COUNT(NAMES) ? NAMES[kind] : NULL;
}

/* One value of one link. It adds cost * value ^ power to the objective. */
typedef struct {
    int32_t link;
    wd_decision_kind kind;
    bool with_previous; /* it has the same value as the one before it, and the same bounds */
    double min;
    double max; /* may be infinite */
    double cost;
    double power;
    wd_place place; /* of its element; the scenario owns the path */
} wd_decision;

/* A zeroed one decides nothing. */
typedef struct {
    WD_LIST(wd_decision) links;
    wd_pair_set taken; /* the kind and the link of each */
    wd_optimise_settings settings;
} wd_decisions;

#endif
