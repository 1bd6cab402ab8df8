/* The reader of routes that works out skims and OD costs. It sums all the measures that are wanted,
 * and no others, in one pass over a destination's routes. */
#ifndef WD_ANALYSIS_SKIMMER_H
#define WD_ANALYSIS_SKIMMER_H

#include "analysis/od_costs.h"
#include "analysis/route_walk.h"
#include "model/skim_choice.h"

/* What to work out, and where it goes. */
typedef struct {
    wd_skim_list measures; /* may be empty */
    /* A square matrix for each class that is walked, and within that for each measure. */
    double *cells;
    /* The cells are a caller's: of one class, by origin, and with any contents. Otherwise they are
     * by destination, and zero to begin with. */
    bool is_by_origin;
    wd_od_costs *od_costs; /* optional; they may borrow the cells */
} wd_skim_request;

typedef struct wd_skimmer wd_skimmer;

/* Destroy the skimmer whether or not this succeeds. */
wd_status wd_skimmer_create(const wd_routes *routes, wd_skim_request request, wd_skimmer **skimmer);

/* Accepts NULL. */
void wd_skimmer_destroy(wd_skimmer *skimmer);

wd_route_reader wd_skimmer_reader(wd_skimmer *skimmer);

#endif
