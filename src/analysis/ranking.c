/* Recorded runs in the order of their total travel time. */
#include <math.h>
#include <string.h>

#include "base/log.h"
#include "base/memory.h"
#include "wardrop/batch.h"

typedef struct {
    wd_ranked row;
    wd_totals totals;
    char *name;
    size_t given_as; /* breaks ties */
} entry;

struct wd_ranking {
    entry *entries;
    size_t count;
};

static wd_status measure(entry *own, const char *base, const char *directory, wd_log *log) {
    wd_comparison *comparison = NULL;
    WD_TRY(wd_compare(base ? base : directory, directory, &comparison, log));
    const wd_changes *changes = wd_comparison_changes(comparison);
    own->totals = *changes->after;
    own->row.totals = &own->totals;
    if (base) {
        own->row.vehicle_hours_change = own->totals.vehicle_hours - changes->before->vehicle_hours;
        own->row.user_benefit_hours = changes->user_benefit_hours;
        own->row.unmatched_trips = changes->unmatched_trips;
    }
    wd_comparison_destroy(comparison);
    return WD_OK;
}

static int by_hours(const void *left, const void *right) {
    const entry *one = left;
    const entry *other = right;
    if (one->totals.vehicle_hours != other->totals.vehicle_hours) {
        return one->totals.vehicle_hours < other->totals.vehicle_hours ? -1 : 1;
    }
    return (one->given_as > other->given_as) - (one->given_as < other->given_as);
}

static wd_status rank(wd_ranking *self, const char *base, const char *const *names,
                      const char *const *directories, size_t count, wd_log *log) {
    self->entries = WD_NEW(entry, count);
    if (!self->entries) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        entry *own = &self->entries[self->count++];
        char *name = strdup(names[i]);
        *own = (entry){{name, NULL, NAN, NAN, NAN}, {.vehicle_hours = INFINITY}, name, i};
        WD_TRY(name ? WD_OK : WD_ERROR_MEMORY);
        WD_TRY(directories[i] ? measure(own, base, directories[i], log) : WD_OK);
    }
    qsort(self->entries, count, sizeof *self->entries, by_hours);
    for (size_t i = 0; i < count; i++) {
        entry *own = &self->entries[i];
        own->row.totals = own->row.totals ? &own->totals : NULL; /* they have moved */
    }
    return WD_OK;
}

wd_status wd_rank(const char *base, const char *const *names, const char *const *directories,
                  size_t count, wd_ranking **ranking, wd_log *log) {
    *ranking = WD_NEW(wd_ranking, 1);
    wd_status status =
        *ranking ? rank(*ranking, base, names, directories, count, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_ranking_destroy(*ranking);
        *ranking = NULL;
    }
    return wd_conclude(log, status);
}

void wd_ranking_destroy(wd_ranking *ranking) {
    if (ranking) {
        for (size_t i = 0; i < ranking->count; i++) {
            free(ranking->entries[i].name);
        }
        free(ranking->entries);
        free(ranking);
    }
}

const wd_ranked *wd_ranking_row(const wd_ranking *ranking, size_t index) {
    return index < ranking->count ? &ranking->entries[index].row : NULL;
}
