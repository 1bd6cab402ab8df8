/* The order of the zones in a matrix file. The last bits of a solve depend on the order of its
 * trips, so trips that are set in memory take this one too, and solve as their file would. */
#ifndef WD_MODEL_ZONE_ORDER_H
#define WD_MODEL_ZONE_ORDER_H

#include "model/views.h"

typedef struct {
    int32_t number; /* its id, if that is a number */
    int32_t zone;   /* its place among the labels */
} wd_ordered_zone;

/* Fills `order`, which has room for each zone. If every id is a plain whole number, sorts them and
 * returns true; otherwise they keep their order. */
bool wd_order_zones(const wd_labels *zones, wd_ordered_zone *order);

#endif
