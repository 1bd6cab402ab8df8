/* Ratings: a user, an item and a number to a row, with anything after them. */
#ifndef CLI_FWSOLVE_DATA_RATINGS_H
#define CLI_FWSOLVE_DATA_RATINGS_H

#include "cli/fwsolve/data/entries.h"
#include "support/ids.h"
#include "support/text/source.h"

/* Appends the ratings to `entries`. A rating's row and column are the numbers of its user and item
 * in the two tables of ids. New ids are added to those, so several files can share them. Bad input
 * is refused through the log, with its line. `headings` starts empty and gets the names of the
 * user, item and rating columns, by which those of a later file are then found. */
wd_status wd_ratings_read(wd_source *source, wd_ids *headings, wd_ids *users, wd_ids *items,
                          wd_entries *entries, wd_log *log);

#endif
