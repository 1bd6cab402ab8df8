/* A study of several periods, such as the morning and the evening peak, and its daily total.
 *
 * Each period is a variant of the scenario's file (batch.h). With P periods, variant v is of the
 * period v % P, and its name is the period's, or such as "toll=2/AM" if the file sweeps too. */
#ifndef WARDROP_PERIODS_H
#define WARDROP_PERIODS_H

#include "compare.h"
#include "scenario.h"
#include "tables.h"

/* Returns the number of named periods in the scenario's file and its bases. */
WD_API size_t wd_scenario_period_count(const wd_scenario *scenario);

/* Returns the name of any of those periods, which the scenario owns; NULL past the last. */
WD_API const char *wd_scenario_period_name(const wd_scenario *scenario, size_t period);

/* Returns how many times a period counts in the daily total; NaN past the last. */
WD_API double wd_scenario_period_factor(const wd_scenario *scenario, size_t period);

typedef struct wd_daily wd_daily;

/* Adds up the stored results of `count` periods, each times its factor. They are in the folders of
 * `directory` that have the periods' names, and must have stored their state. */
WD_API wd_status wd_add_up_periods(const char *directory, const char *const *names,
                                   const double *factors, size_t count, wd_daily **daily,
                                   wd_log *log);
WD_API void wd_daily_destroy(wd_daily *daily);

/* Returns the daily totals. Their gap is the largest of any period. */
WD_API const wd_totals *wd_daily_totals(const wd_daily *daily);

/* Returns one period's totals, without its factor; NULL past the last. */
WD_API const wd_totals *wd_daily_period_totals(const wd_daily *daily, size_t period);

/* Gives the tables of the daily result: "links", and any "groups". Destroy them before it. */
WD_API wd_status wd_daily_tables(const wd_daily *daily, wd_tables **tables, wd_log *log);

/* Writes the daily result, whole or not at all, as a folder that wd_compare and wd_rank take. That
 * may be the one which holds the periods' folders. Unless `json` is NULL, it gets the content of
 * summary.json; release it with free. */
WD_API wd_status wd_daily_write_directory(const wd_daily *daily, const char *path, char **json,
                                          wd_log *log);

/* Removes a directory's own result, daily or not, and leaves the folders in it. Call it before you
 * replace the result of a period there. */
WD_API wd_status wd_daily_remove(const char *path, wd_log *log);

#endif
