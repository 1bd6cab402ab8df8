/* Many runs of one study: a file's variants, results that need no rerun, and a ranking. */
#ifndef WARDROP_BATCH_H
#define WARDROP_BATCH_H

#include "scenario.h"
#include "write.h"

/* A file with <sweep> has a variant for each choice of values, and wd_scenario_read gives the
 * first. A file without has none. */
WD_API size_t wd_scenario_variant_count(const wd_scenario *scenario);

/* Of any variant of the scenario's file, such as "toll=2"; NULL past the last. The scenario owns
 * the name, which is fit to be a directory's. */
WD_API const char *wd_scenario_variant_name(const wd_scenario *scenario, size_t variant);

WD_API wd_status wd_scenario_read_variant(const char *path, size_t variant, wd_scenario **scenario,
                                          wd_log *log);

enum {
    WD_FIND_COLD_ONLY = 1 << 16 /* no result that began from a warm start */
};

/* If the directory holds all that running the scenario and writing it with these flags would give,
 * converged and from the same inputs and settings, gives the content of its summary.json. Else
 * gives NULL. Release it with free. */
WD_API wd_status wd_scenario_find_result(const wd_scenario *scenario, const char *directory,
                                         unsigned flags, char **json, wd_log *log);

typedef struct {
    const char *name;
    const wd_totals *totals; /* NULL if it has no result */

    /* Against the base, and NaN without one. See wd_changes. */
    double vehicle_hours_change;
    double user_benefit_hours;
    double unmatched_trips;
} wd_ranked;

typedef struct wd_ranking wd_ranking;

/* Of `count` result directories, any of which may be NULL, as may the base. */
WD_API wd_status wd_rank(const char *base, const char *const *names, const char *const *directories,
                         size_t count, wd_ranking **ranking, wd_log *log);
WD_API void wd_ranking_destroy(wd_ranking *ranking);

/* Fewest vehicle-hours first, and those without a result last; NULL past them. */
WD_API const wd_ranked *wd_ranking_row(const wd_ranking *ranking, size_t index);

/* Writes ranking.csv, whole or not at all. */
WD_API wd_status wd_ranking_write_directory(const wd_ranking *ranking, const char *path,
                                            unsigned flags, wd_log *log);

/* Removes it, if it is there, before the runs that it ranks are replaced. */
WD_API wd_status wd_ranking_remove(const char *path, wd_log *log);

#endif
