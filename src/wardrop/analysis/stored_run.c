/* Looking up the OD pairs, classes and models of a run. */
#include "analysis/stored_run.h"

#include <math.h>

void wd_stored_run_release(wd_stored_run *run) {
    free(run->storage);
    free(run->behaviour.parameters.items);
    wd_ids_release(&run->link_ids);
    wd_ids_release(&run->nodes);
    wd_ids_release(&run->zones);
    wd_ids_release(&run->classes);
    wd_grouped_links_release(&run->grouped_links);
    free(run->links.items);
    free(run->columns.items);
}

wd_stored_column wd_stored_run_column(const wd_stored_run *run, int32_t class_index,
                                      int32_t destination) {
    if (class_index < 0 || destination < 0) {
        return (wd_stored_column){0};
    }
    size_t zone_count = (size_t)wd_ids_count(&run->zones);
    return run->columns.items[(size_t)class_index * zone_count + (size_t)destination];
}

/* A column that has all origins is indexed directly, and any other is searched by bisection. */
wd_stored_od_pair wd_stored_find(wd_stored_column column, int32_t origin) {
    size_t low = column.origins || origin < 0 ? 0 : (size_t)origin;
    for (size_t high = column.origins ? column.count : 0; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (wd_stored_origin(column, middle) < origin) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < column.count && wd_stored_origin(column, low) == origin
               ? wd_stored_figures(column, low)
               : (wd_stored_od_pair){NAN, 0};
}

int32_t wd_find_same_class(const wd_stored_run *run, int32_t class_index,
                           const wd_stored_run *other) {
    return wd_have_one_class(run, other)
               ? 0
               : wd_counterpart(&run->classes, class_index, &other->classes);
}

static bool has_parameter(const wd_behaviour *behaviour, int32_t class_index, const char *text) {
    for (size_t i = 0; i < behaviour->parameters.count; i++) {
        const wd_model_parameter *own = &behaviour->parameters.items[i];
        if (own->class_index == class_index && strcmp(own->text, text) == 0) {
            return true;
        }
    }
    return false;
}

/* A class that only one run has adds nothing to the benefit, whatever its models. */
const wd_model_parameter *wd_unshared_parameter(const wd_stored_run *run,
                                                const wd_stored_run *other) {
    for (size_t i = 0; i < run->behaviour.parameters.count; i++) {
        const wd_model_parameter *own = &run->behaviour.parameters.items[i];
        int32_t same_class = wd_find_same_class(run, own->class_index, other);
        if (same_class >= 0 && !has_parameter(&other->behaviour, same_class, own->text)) {
            return own;
        }
    }
    return NULL;
}
