/* The memory of the trips that demand models leave. */
#include "equilibrium/realised_trips.h"

#include "support/deep_copy.h"

void wd_realised_trips_release(wd_realised_trips *trips) {
    for (size_t i = 0; i < trips->classes.count; i++) {
        free(trips->classes.items[i].before);
        free(trips->classes.items[i].after);
    }
    free(trips->classes.items);
}

void wd_realised_trips_copy(wd_realised_trips *trips, bool *whole) {
    WD_COPY_LIST(trips->classes, whole);
    for (size_t i = 0; i < trips->classes.count; i++) {
        WD_COPY_ARRAY(trips->classes.items[i].before, trips->zone_count * trips->zone_count, whole);
        WD_COPY_ARRAY(trips->classes.items[i].after, trips->zone_count * trips->zone_count, whole);
    }
}

const wd_realised_class *wd_realised_class_of(const wd_realised_trips *trips, size_t class_index) {
    for (size_t i = 0; i < trips->classes.count; i++) {
        if (trips->classes.items[i].class_index == class_index) {
            return &trips->classes.items[i];
        }
    }
    return NULL;
}
