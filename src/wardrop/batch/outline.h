/* What is known of a scenario file before any of it is solved: its names, its variants and its
 * periods, and so its runs and their folders. A file has one run, or one for each variant of its
 * sweeps and, within that, each period. */
#ifndef WD_BATCH_OUTLINE_H
#define WD_BATCH_OUTLINE_H

#include "support/texts.h"
#include "wardrop/batch.h"

typedef struct {
    char *path;
    char *name;
    char *base_path; /* NULL if it has no base, as is the name */
    char *base_name;
    wd_texts variants;       /* their names; none unless it sweeps */
    wd_texts periods;        /* their names; none unless it has named ones */
    WD_LIST(double) factors; /* by period */
    wd_settings settings;    /* as its first variant has them */
} wd_batch_outline;

/* Fills in an outline from the first variant of the file at this path. Fails only when memory runs
 * out. Release the outline either way. */
wd_status wd_batch_outline_describe(wd_batch_outline *outline, const char *path,
                                    const wd_scenario *first);

void wd_batch_outline_release(wd_batch_outline *outline);

/* The number of a file's variants, or 1 if it does not sweep. */
static inline size_t wd_count_variants(const wd_batch_outline *outline) {
    return outline->variants.count > 0 ? outline->variants.count : 1;
}

/* The number of a file's periods, or 1 if it names none. */
static inline size_t wd_count_periods(const wd_batch_outline *outline) {
    return outline->periods.count > 0 ? outline->periods.count : 1;
}

/* The number of a file's runs. They go by variant, and then by period. */
static inline size_t wd_count_runs(const wd_batch_outline *outline) {
    return wd_count_variants(outline) * wd_count_periods(outline);
}

/* Whether a file's results can be set against its base's. A day's cannot against those of a single
 * period, nor the reverse. */
static inline bool wd_is_like_base(const wd_batch_outline *outline, const wd_batch_outline *base) {
    return (base->periods.count > 0) == (outline->periods.count > 0);
}

/* These return the folder of a variant's result or of a run's, for the caller to free: within
 * `directory`, or its path from there if that is NULL. They return NULL when memory runs out. */
char *wd_variant_folder(const char *directory, const wd_batch_outline *outline, size_t variant);
char *wd_run_folder(const char *directory, const wd_batch_outline *outline, size_t run);

/* Refuses a file with a sweep or periods if its runs would store too little to be ranked or added
 * up. */
wd_status wd_check_batch_store(const wd_batch_outline *outline, wd_store store, wd_log *log);

/* Refuses a sweep whose variants would be set against a base that stores too little for that.
 * `store` is the base's. */
wd_status wd_check_base_store(const wd_batch_outline *outline, const wd_batch_outline *base,
                              wd_store store, wd_log *log);

/* Readies the file's own folder within a directory, so that no old result there can pass for a new
 * one. Refuses a folder that holds a single scenario's results if the file sweeps, and the reverse.
 * Removes a sweep's old ranking, unless it `keeps_ranking`. */
wd_status wd_prepare_batch_folder(const char *directory, const wd_batch_outline *outline,
                                  bool keeps_ranking, wd_log *log);

#endif
