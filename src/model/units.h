#ifndef WD_MODEL_UNITS_H
#define WD_MODEL_UNITS_H

#include "base/slice.h"

/* A unit of length, or of speed. */
typedef struct {
    const char *names[8]; /* the first is ours */
    double metres;        /* or metres an hour */
} wd_unit;

extern const wd_unit *const WD_METRE, *const WD_MILE, *const WD_KMH, *const WD_MPH;

/* NULL if there is none of that name. */
const wd_unit *wd_length_unit(wd_slice name);
const wd_unit *wd_speed_unit(wd_slice name);

#define WD_LENGTH_UNITS "m, km, ft or mi"
#define WD_SPEED_UNITS "km/h, mph or m/s"

#endif
