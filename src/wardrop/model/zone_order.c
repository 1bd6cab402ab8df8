/* An id such as 007 is no plain number, as it would not come back from a file as it was. */
#include "model/zone_order.h"

#include "support/text/number.h"

static int by_number(const void *one, const void *other) {
    return ((const wd_ordered_zone *)one)->number - ((const wd_ordered_zone *)other)->number;
}

bool wd_order_zones(const wd_labels *zones, wd_ordered_zone *order) {
    bool numbered = true;
    for (size_t zone = 0; zone < zones->count; zone++) {
        wd_slice id = wd_slice_of(wd_label(zones, zone));
        wd_slice digits = id;
        size_t number = 0;
        numbered &= wd_tidy_whole(&digits) && wd_slices_equal(digits, id) &&
                    wd_parse_whole(id, 0, INT32_MAX, &number);
        order[zone] = (wd_ordered_zone){(int32_t)number, (int32_t)zone};
    }
    if (numbered) {
        qsort(order, zones->count, sizeof *order, by_number);
    }
    return numbered;
}
