#ifndef WD_TEXT_TABLE_CELLS_H
#define WD_TEXT_TABLE_CELLS_H

#include "base/slice.h"

/* Whether text with semicolons has a number whose point cannot be separating thousands. */
bool wd_shows_decimal_points(wd_slice text);

#endif
