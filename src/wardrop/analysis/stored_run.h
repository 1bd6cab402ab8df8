/* An earlier run, as far as comparisons and rankings need it: its totals, its links, and each
 * class's trips and costs between zones. results/run_file.h reads one from a folder. */
#ifndef WD_ANALYSIS_STORED_RUN_H
#define WD_ANALYSIS_STORED_RUN_H

#include "analysis/groups/grouped_links.h"
#include "model/responses.h"
#include "support/ids.h"
#include "wardrop/compare.h"

/* Comparisons give hours, and take the network's times to be minutes. */
#define WD_MINUTES_PER_HOUR 60.0

typedef struct {
    int32_t from; /* in the run's nodes */
    int32_t to;
    double flow;
    double time; /* NaN if it is closed */
} wd_stored_link;

typedef struct {
    double cost; /* NaN without a route */
    double trips;
} wd_stored_od_pair;

/* One class's OD pairs to one destination. The arrays lie in the run's `storage`, where they need
 * not be aligned, so the functions below read them. */
typedef struct {
    size_t count;
    const char *origins;  /* rising int32_t, in the run's zones; NULL if it has them all */
    const char *od_pairs; /* wd_stored_od_pair */
} wd_stored_column;

/* Something of a class's models that two runs must share for a benefit to have a meaning. */
typedef struct {
    int32_t class_index; /* in the run's classes */
    char text[96];       /* its name and value, such as "the theta of <logit> (0.5)" */
} wd_model_parameter;

/* How a run's travellers choose. */
typedef struct {
    unsigned responses; /* a set, as of model/responses.h */
    WD_LIST(wd_model_parameter) parameters;
    double toll_hours; /* the toll revenue, weighed by each class's toll factor */
} wd_behaviour;

/* A zeroed one is empty. */
typedef struct {
    wd_totals totals;
    wd_behaviour behaviour;
    wd_ids link_ids;
    wd_ids nodes;
    wd_ids zones;
    wd_ids classes;
    WD_LIST(wd_stored_link) links;     /* as link_ids */
    WD_LIST(wd_stored_column) columns; /* by class, then destination */
    wd_grouped_links grouped_links;    /* without travel if the run had no groupings */
    char *storage;
} wd_stored_run;

/* Frees all that the run holds, but not the struct itself. */
void wd_stored_run_release(wd_stored_run *run);

/* Returns a class's column for a destination, or an empty one if either index is -1. */
wd_stored_column wd_stored_run_column(const wd_stored_run *run, int32_t class_index,
                                      int32_t destination);

/* These return the origin and the figures of a column's entry, by its position. */
static inline int32_t wd_stored_origin(wd_stored_column column, size_t index) {
    int32_t origin = (int32_t)index;
    if (column.origins) {
        memcpy(&origin, column.origins + index * sizeof origin, sizeof origin);
    }
    return origin;
}

static inline wd_stored_od_pair wd_stored_figures(wd_stored_column column, size_t index) {
    wd_stored_od_pair od_pair;
    memcpy(&od_pair, column.od_pairs + index * sizeof od_pair, sizeof od_pair);
    return od_pair;
}

/* Returns the figures from an origin: a cost of NaN and no trips if that is -1 or has no entry. */
wd_stored_od_pair wd_stored_find(wd_stored_column column, int32_t origin);

/* Returns the number that `others` has for one of `ids`, or -1. */
static inline int32_t wd_counterpart(const wd_ids *ids, int32_t number, const wd_ids *others) {
    return wd_ids_find(others, wd_slice_of(wd_ids_text(ids, number)));
}

/* Two runs with one class each match whatever its name. */
static inline bool wd_have_one_class(const wd_stored_run *one, const wd_stored_run *other) {
    return wd_ids_count(&one->classes) == 1 && wd_ids_count(&other->classes) == 1;
}

/* Returns the other run's number for a class, or -1. */
int32_t wd_find_same_class(const wd_stored_run *run, int32_t class_index,
                           const wd_stored_run *other);

/* Returns the first of a run's parameters that the same class lacks in the other run, or NULL. */
const wd_model_parameter *wd_unshared_parameter(const wd_stored_run *run,
                                                const wd_stored_run *other);

#endif
