/* What the pooled segment pairs ask of the blocks that contribute to them. The correction makes the
 * requests in each round, and the blocks answer them by reserving flow (claims.h). */
#ifndef WD_EQUILIBRIUM_BUSH_REQUESTS_H
#define WD_EQUILIBRIUM_BUSH_REQUESTS_H

#include "equilibrium/bush/prices.h"

/* Positive values are about side 0, and negative ones about side 1. */
typedef struct {
    double used;   /* see wd_segment_pair_used */
    float wish;    /* the further flow to reserve on the dearer side, if possible */
    bool is_short; /* what it has left there would not cover its Newton step */
} wd_request;

/* Writes the request of each segment pair in the list, under `prices`, which is by arc. */
void wd_make_requests(const wd_segment_pair_list *list, const wd_price *prices, size_t threads,
                      wd_request *requests);

#endif
