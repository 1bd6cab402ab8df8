/* Ratings: a user, an item and a number to a row, with anything after them. */
#ifndef WD_DATASETS_RATINGS_H
#define WD_DATASETS_RATINGS_H

#include "base/ids.h"
#include "datasets/entries.h"
#include "text/source.h"

/* Appends the ratings to `entries`, with rows and columns numbered by the two tables of ids, which
 * several files may share. */
wd_status wd_ratings_read(wd_source *source, wd_ids *users, wd_ids *items, wd_entries *entries,
                          wd_log *log);

#endif
