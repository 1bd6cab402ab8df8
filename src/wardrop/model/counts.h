/* A scenario's counts: the flows that each holds, what it is called, and replacing some of them. */
#ifndef WD_MODEL_COUNTS_H
#define WD_MODEL_COUNTS_H

#include "model/scenario.h"

/* Returns a link count of all classes with the weight 1, which has no link or screenline yet. */
static inline wd_count wd_blank_count(wd_counted_ways ways) {
    return (wd_count){
        .class_index = -1, .screenline = -1, .weight = 1, .link = -1, .ways = ways, .opposite = -1};
}

/* Returns how many flows a count adds up, which is at least one. */
static inline size_t wd_count_size(const wd_count *count) {
    if (count->kind != WD_COUNT_OF_LINK) {
        return count->flow_count;
    }
    return count->ways == WD_COUNTED_BOTH_WAYS && count->opposite >= 0 ? 2 : 1;
}

/* Returns one of those flows. */
static inline wd_counted_flow wd_count_flow(const wd_scenario *scenario, const wd_count *count,
                                            size_t index) {
    if (count->kind != WD_COUNT_OF_LINK) {
        return scenario->counted_flows.items[count->first_flow + index];
    }
    return (wd_counted_flow){index == 0 ? count->link : count->opposite, -1};
}

/* Returns whether a count holds the vehicles of a class. */
static inline bool wd_count_holds_class(const wd_count *count, size_t class_index) {
    return count->class_index < 0 || (size_t)count->class_index == class_index;
}

/* Returns how many of the scenario's counts are of a kind. */
size_t wd_counts_of_kind(const wd_scenario *scenario, wd_count_kind kind);

/* Returns "link", "turn" or "screenline". */
const char *wd_count_kind_name(wd_count_kind kind);

/* Sets *label to the number in `labels` of what a count is called, which is added if it is new: a
 * link's id, "7 + 8" for both directions of a road, the nodes of a turn as "1 > 2 > 3", or a
 * screenline's name. Fails only when memory runs out. */
wd_status wd_label_count(const wd_scenario *scenario, const wd_count *count, wd_ids *labels,
                         int32_t *label);

/* Removes those of the first `earlier` counts for which `is_replaced` holds, and the screenlines
 * that only they named. Fails only when memory runs out. */
wd_status wd_remove_counts(wd_scenario *scenario, size_t earlier,
                           bool (*is_replaced)(const wd_count *count, const void *state),
                           const void *state);

#endif
