/* Stored runs in the order of their total travel time or of their net benefit, each set against a
 * base. */
#include <math.h>
#include <string.h>

#include "analysis/compare.h"
#include "support/log.h"

/* A public row, with the storage that it points to. */
typedef struct {
    wd_ranked row;
    wd_totals totals;
    char *name;
    bool has_result;
    double key;      /* the least comes first */
    size_t added_as; /* breaks ties */
} entry;

struct wd_ranking {
    WD_LIST(entry) entries;
    bool demand_responds; /* in any of them */
    bool lacks_benefit;   /* any of them that has a result */
};

wd_ranking *wd_ranking_create(void) {
    return WD_NEW(wd_ranking, 1);
}

/* Runs whose travellers choose differently have no benefit. */
wd_status wd_find_standing(const wd_stored_run *run, const wd_stored_run *base,
                           wd_standing *standing) {
    bool responds = (run->behaviour.responses & WD_RESPONSES_OF_DEMAND) != 0;
    *standing = (wd_standing){run->totals, NAN, NAN, NAN, NAN, responds};
    if (!base) {
        return WD_OK;
    }
    wd_changes changes;
    wd_benefits parts;
    wd_status status = wd_find_benefits(base, run, &changes, &parts);
    wd_benefits_release(&parts);
    standing->vehicle_hours_change = run->totals.vehicle_hours - base->totals.vehicle_hours;
    standing->unmatched_trips = changes.unmatched_trips;
    if (changes.same_behaviour) {
        standing->user_benefit_hours = changes.user_benefit_hours;
        standing->net_benefit_hours = changes.net_benefit_hours;
    }
    return status;
}

wd_status wd_ranking_add(wd_ranking *ranking, const char *name, const wd_standing *standing) {
    entry added = {.row = {NULL, NULL, NAN, NAN, NAN, NAN, NULL},
                   .has_result = standing != NULL,
                   .added_as = ranking->entries.count};
    if (standing) {
        added.totals = standing->totals;
        added.row.vehicle_hours_change = standing->vehicle_hours_change;
        added.row.user_benefit_hours = standing->user_benefit_hours;
        added.row.unmatched_trips = standing->unmatched_trips;
        added.row.net_benefit_hours = standing->net_benefit_hours;
        ranking->demand_responds |= standing->demand_responds;
        ranking->lacks_benefit |= isnan(standing->net_benefit_hours);
    }
    added.row.name = added.name = WD_RESERVE(ranking->entries, 1) ? strdup(name) : NULL;
    if (!added.name) {
        return WD_ERROR_MEMORY;
    }
    ranking->entries.items[ranking->entries.count++] = added;
    return WD_OK;
}

void wd_ranking_explain(wd_ranking *ranking, const char *const *reasons) {
    for (size_t i = 0; i < ranking->entries.count; i++) {
        ranking->entries.items[i].row.reason = reasons[ranking->entries.items[i].added_as];
    }
}

static int by_key(const void *left, const void *right) {
    const entry *one = left;
    const entry *other = right;
    if (one->key != other->key) {
        return one->key < other->key ? -1 : 1;
    }
    return (one->added_as > other->added_as) - (one->added_as < other->added_as);
}

bool wd_ranking_is_by_benefit(const wd_ranking *ranking) {
    return ranking->demand_responds && !ranking->lacks_benefit;
}

void wd_ranking_sort(wd_ranking *ranking) {
    for (size_t i = 0; i < ranking->entries.count; i++) {
        entry *own = &ranking->entries.items[i];
        double key = wd_ranking_is_by_benefit(ranking) ? -own->row.net_benefit_hours
                                                       : own->totals.vehicle_hours;
        own->key = own->has_result ? key : INFINITY;
    }
    if (ranking->entries.count > 0) {
        qsort(ranking->entries.items, ranking->entries.count, sizeof(entry), by_key);
    }
    /* Only now that the entries have stopped moving can a row point into its own. */
    for (size_t i = 0; i < ranking->entries.count; i++) {
        entry *own = &ranking->entries.items[i];
        own->row.totals = own->has_result ? &own->totals : NULL;
    }
}

void wd_ranking_destroy(wd_ranking *ranking) {
    if (ranking) {
        for (size_t i = 0; i < ranking->entries.count; i++) {
            free(ranking->entries.items[i].name);
        }
        free(ranking->entries.items);
        free(ranking);
    }
}

const wd_ranked *wd_ranking_row(const wd_ranking *ranking, size_t index) {
    return index < ranking->entries.count ? &ranking->entries.items[index].row : NULL;
}
