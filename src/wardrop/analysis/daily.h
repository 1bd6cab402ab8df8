/* The sum of the periods of a study. It is a stored run itself, so that comparisons and rankings
 * take it as any other: its classes are those of all periods, as "AM/car", with their trips times
 * the period's factor. This is the arithmetic; results/daily_folder.c reads and writes. */
#ifndef WD_ANALYSIS_DAILY_H
#define WD_ANALYSIS_DAILY_H

#include "analysis/groups/group_table.h"
#include "analysis/stored_run.h"
#include "support/memory.h"
#include "wardrop/periods.h"

/* One period of a daily result. */
typedef struct {
    char *name;
    double factor;
    double hours;
    wd_stored_run run;     /* its columns are dropped once they have been added up */
    int32_t *daily_links;  /* by link of that run: the daily run's */
    wd_stored_link *links; /* by link of the daily run: the flow and time in this period */
} wd_daily_period;

struct wd_daily {
    WD_LIST(wd_daily_period) periods;
    wd_stored_run run;
    wd_group_table groups;       /* its run_count is 0 if there are none */
    wd_ids warnings;             /* of all periods */
    wd_ids class_names;          /* of all periods, without the period's name */
    WD_LIST(double) class_flows; /* by class and link, in vehicles */
};

/* Appends a period, whose run is yet to be filled in. Refuses a repeated name and a bad factor. */
wd_status wd_daily_add_period(wd_daily *daily, const char *name, double factor, wd_log *log);

/* Fills in the daily run from the periods' runs. Refuses an id that is of different links in two
 * periods. */
wd_status wd_daily_add_up(wd_daily *daily, wd_log *log);

/* Fills in the daily run's grouped links and the table of groups, once the runs are added up. Where
 * the periods group a link differently, it warns and leaves both empty. */
wd_status wd_daily_add_up_groups(wd_daily *daily, wd_log *log);

/* Adds a class's vehicles on a link of one period's run to the daily flows, once the runs are added
 * up. Fails only when memory runs out. */
wd_status wd_daily_add_class_flow(wd_daily *daily, const wd_daily_period *period, wd_slice name,
                                  int32_t link, double vehicles);

#endif
