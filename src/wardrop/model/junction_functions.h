/* The ready-made delays of junctions: `priority` and `signal`. Each stands for a delay formula,
 * into which its parameters are written as numbers. So they have a formula's exact slopes and its
 * checks, and serve links and turns alike. docs/junctions.md has the formulas. */
#ifndef WD_MODEL_JUNCTION_FUNCTIONS_H
#define WD_MODEL_JUNCTION_FUNCTIONS_H

#include "model/network.h"

typedef enum {
    WD_JUNCTION_NONE,
    WD_JUNCTION_PRIORITY,
    WD_JUNCTION_SIGNAL
} wd_junction_kind;

/* Times are in seconds, and flows per hour. */
typedef enum {
    WD_CRITICAL_GAP,
    WD_FOLLOW_UP,
    WD_MIN_CAPACITY,
    WD_CYCLE,
    WD_GREEN,
    WD_SATURATION_FLOW,
    WD_JUNCTION_PARAMETERS
} wd_junction_parameter;

/* Their names in XML files, in that order. */
#define WD_JUNCTION_PARAMETER_NAMES \
    "critical-gap", "follow-up", "min-capacity", "cycle", "green", "saturation-flow"

/* A zeroed one is none. */
typedef struct {
    wd_junction_kind kind;
    double parameters[WD_JUNCTION_PARAMETERS]; /* positive, or NaN for the default */
} wd_junction_function;

/* Returns a function's name in XML files, or NULL for none and past the last. */
const char *wd_junction_name(wd_junction_kind kind);

/* Returns the function that a parameter belongs to. */
static inline wd_junction_kind wd_junction_kind_of(wd_junction_parameter parameter) {
    return parameter < WD_CYCLE ? WD_JUNCTION_PRIORITY : WD_JUNCTION_SIGNAL;
}

/* Adds the function's formula to the network's, and gives it to a delay that has its capacity.
 * Refuses parameters that do not fit together, for the link or turn with this id. */
wd_status wd_give_junction_function(wd_network *network, wd_junction_function function,
                                    const char *id, wd_delay *delay, wd_place place, wd_log *log);

#endif
