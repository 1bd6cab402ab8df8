/* Nearness to balance is measured in flow, by the Newton step, as a small difference in cost is
 * soon made up only where links are steep. The steps are counted by their powers of two, which
 * spares sorting them. */
#include "equilibrium/bush/retained_pairs.h"

#include <float.h>
#include <math.h>

enum {
    LEAST_EXPONENT = FLT_MIN_EXP - FLT_MANT_DIG,
    FREE = FLT_MAX_EXP - LEAST_EXPONENT /* as a magnitude: above that of any float */
};

void wd_retained_pairs_release(wd_retained_pairs *retained) {
    wd_segment_pair_list_release(&retained->list);
    free(retained->by_pooled.items);
    free(retained->by_block.items);
}

/* Writes each segment pair's magnitude. Returns the least one that is not to be retained. */
static int32_t find_magnitudes(const wd_segment_pair_list *list, const wd_request *requests,
                               double ratio, int32_t *magnitudes) {
    size_t counts[FREE + 1] = {0};
    for (size_t i = 0; i < list->pairs.count; i++) {
        float wish = requests[i].wish;
        magnitudes[i] = wd_segment_pair_is_free(&list->pairs.items[i]) ? FREE
                        : wish == 0                                    ? 0
                                    : ilogbf(wish) - LEAST_EXPONENT;
        counts[magnitudes[i]]++;
    }
    double room = ratio * (double)counts[FREE];
    int32_t end = 0;
    while (end < FREE && (double)counts[end] <= room) {
        room -= (double)counts[end++];
    }
    return end;
}

wd_status wd_retain_pairs(wd_retained_pairs *retained, const wd_segment_pair_pool *pool,
                          const wd_request *requests, double ratio) {
    const wd_segment_pair_list *list = &pool->list;
    retained->list.pairs.count = retained->list.arcs.count = 0;
    retained->by_pooled.count = retained->by_block.count = 0;
    if (ratio == 0) {
        return WD_OK;
    }
    if (!WD_RESERVE(retained->by_pooled, list->pairs.count)) {
        return WD_ERROR_MEMORY;
    }
    int32_t *indices = retained->by_pooled.items;
    int32_t end = find_magnitudes(list, requests, ratio, indices);
    for (size_t i = 0; i < list->pairs.count; i++) {
        indices[i] = indices[i] < end ? (int32_t)retained->list.pairs.count : -1;
        const wd_segment_pair *pair = &list->pairs.items[i];
        if (indices[i] >= 0 && !wd_segment_pair_list_copy(&retained->list, pair,
                                                          wd_segment_pair_side(list, pair, 0))) {
            return WD_ERROR_MEMORY;
        }
    }
    retained->by_pooled.count = list->pairs.count;
    return WD_OK;
}

wd_status wd_list_retained_pairs(wd_retained_pairs *retained, const wd_contribution *contributions,
                                 size_t count) {
    for (size_t i = 0; retained->by_pooled.count > 0 && i < count; i++) {
        int32_t index = retained->by_pooled.items[contributions[i].pair];
        if (index >= 0 && !WD_PUSH(retained->by_block, index)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}
