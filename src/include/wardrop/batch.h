/* Many runs of one study: a file's variants, results that need no rerun, and a ranking. */
#ifndef WARDROP_BATCH_H
#define WARDROP_BATCH_H

#include "scenario.h"
#include "write.h"

/* A file with <sweep> has a variant for each choice of values, and wd_scenario_read gives the
 * first. So has a file with named periods (periods.h). A file with neither has none. */
WD_API size_t wd_scenario_variant_count(const wd_scenario *scenario);

/* Of any variant of the scenario's file, such as "toll=2"; NULL past the last. The scenario owns
 * the name, which is fit to be a directory's path. */
WD_API const char *wd_scenario_variant_name(const wd_scenario *scenario, size_t variant);

/* Reads one variant of a file, as wd_scenario_read does the first. */
WD_API wd_status wd_scenario_read_variant(const char *path, size_t variant, wd_scenario **scenario,
                                          wd_log *log);

/* A scenario file in memory, to make any of its variants from. */
typedef struct wd_variants wd_variants;

/* Reads the file and its bases, and the data files that they name before the first element that
 * uses a swept value. Mistakes from that element on show only when a variant is made. */
WD_API wd_status wd_variants_read(const char *path, wd_variants **variants, wd_log *log);
WD_API void wd_variants_destroy(wd_variants *variants);

/* Makes the scenario that wd_scenario_read_variant would give, for the caller to destroy. It reads
 * only the files that wd_variants_read left. A file without <sweep> gives its scenario for 0. */
WD_API wd_status wd_variants_make(const wd_variants *variants, size_t variant,
                                  wd_scenario **scenario, wd_log *log);

/* Flags for wd_scenario_find_result, beside those of wardrop/write.h. */
enum {
    WD_FIND_COLD_ONLY = 1 << 16 /* no result that began from a warm start */
};

/* If the directory holds all that running the scenario and writing it with these flags would give,
 * converged and from the same inputs and settings, gives the content of its summary.json. Else
 * gives NULL. Release it with free. The warnings of that result's solve go to the log again. */
WD_API wd_status wd_scenario_find_result(const wd_scenario *scenario, const char *directory,
                                         unsigned flags, char **json, wd_log *log);

/* One row of a ranking. */
typedef struct {
    const char *name;
    const wd_totals *totals; /* NULL if it has no result */

    /* Against the base, and NaN without one. See wd_changes. */
    double vehicle_hours_change;
    double user_benefit_hours;
    double unmatched_trips;
    double net_benefit_hours; /* NaN too, as is the user benefit, without the same behaviour */

    /* Why it has no result: "no_route" for some trips, "bad_input" or "failure". NULL if it has
     * one, and in a ranking by wd_rank. It is never freed. */
    const char *reason;
} wd_ranked;

typedef struct wd_ranking wd_ranking;

/* Ranks `count` runs by their result directories, under these names. A directory is NULL for a run
 * without a result. `base` is the directory that changes are measured against, or NULL. Without
 * one, runs whose demand responds are measured against the first of them. */
WD_API wd_status wd_rank(const char *base, const char *const *names, const char *const *directories,
                         size_t count, wd_ranking **ranking, wd_log *log);
WD_API void wd_ranking_destroy(wd_ranking *ranking);

/* A row of the ranking, which owns it; NULL past the last. The fewest vehicle-hours come first, and
 * runs without a result last. Where demand responds, hours also fall when trips are deterred, so
 * the greatest net benefit comes first, provided that every result has one. */
WD_API const wd_ranked *wd_ranking_row(const wd_ranking *ranking, size_t index);

/* Whether the rows are in the order of their net benefit, and not of their vehicle-hours. */
WD_API bool wd_ranking_is_by_benefit(const wd_ranking *ranking);

/* Writes ranking.csv, whole or not at all. */
WD_API wd_status wd_ranking_write_directory(const wd_ranking *ranking, const char *path,
                                            unsigned flags, wd_log *log);

/* Removes a directory's ranking.csv, if it has one. Call it before you replace the runs that it
 * ranks. */
WD_API wd_status wd_ranking_remove(const char *path, wd_log *log);

/* Flags for a batch, beside those of wardrop/write.h. */
enum {
    WD_BATCH_COLD = 1 << 17,        /* start from no routes, and redo what began warm */
    WD_BATCH_REDO = 1 << 18,        /* solve even what is up to date */
    WD_BATCH_RANKING_ONLY = 1 << 19 /* give the variants of a sweep no folders */
};

/* What became of one run of a batch, or of a daily total. All of it is lent for the call. */
typedef struct {
    const char *name;  /* the path of its folder within the directory, such as "tolls/toll=2/AM" */
    size_t count;      /* of its file's runs; 0 for a daily total */
    const char *error; /* NULL unless it has no result */
    bool was_up_to_date;
    const char *json;          /* the content of its summary.json; NULL without a folder */
    const wd_summary *summary; /* NULL unless it has just been solved for its folder */
    const wd_totals *totals;   /* NULL unless it has a result that is only ranked */
} wd_batch_report;

/* How to run a file. Make one with wd_batch_settings_create, which zeroes it. It owns nothing. */
typedef struct {
    const char *directory;  /* gets a folder with the scenario's name */
    const char *warm_start; /* a result to start from, in place of the base's; or NULL */
    unsigned flags;

    /* Optional. Its callbacks serve for every run, though only a run that has all threads to itself
     * reports its progress. Its other fields hold in place of the file's if `overrides` names them,
     * as by {"gap", "threads", NULL}. */
    const wd_settings *settings;
    const char *const *overrides;

    /* Optional. It and the log's callback are called in the order of the runs and one call at a
     * time, but on any thread. */
    void (*report)(void *state, const wd_batch_report *report);
    void *report_state;
} wd_batch_settings;

/* Returns NULL when memory runs out. */
WD_API wd_batch_settings *wd_batch_settings_create(void);
WD_API void wd_batch_settings_destroy(wd_batch_settings *batch);

/* Does for one scenario file what `wardrop run` does: solves and stores the base of a sweep, and
 * each variant and period that is not up to date, and writes any daily totals and ranking. It goes
 * on past a variant whose input is refused, and ends at any other error. *ranking is for the caller
 * to destroy. It is NULL unless the file sweeps and every variant had its turn before any
 * interruption.
 */
WD_API wd_status wd_batch_run(const wd_batch_settings *batch, const char *path,
                              wd_ranking **ranking, wd_log *log);

#endif
