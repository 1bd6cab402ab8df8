/* What the searches of estimate/ and optimise/ share: a clock, stopping, progress, and the way from
 * their decisions to a result. wardrop/search.h has the contract that this keeps.
 *
 * A search is a wd_search_function. It makes workspaces, and then solves and notes its steps until
 * it is done or wd_search_stopped. It ends by wd_search_finish, and adds its own tables and record
 * to the result of that. */
#ifndef WD_RUN_SEARCH_H
#define WD_RUN_SEARCH_H

#include <stdatomic.h>

#include "analysis/result.h"
#include "wardrop/workspace.h"

typedef struct {
    const wd_scenario *scenario; /* the caller's */
    wd_settings settings;        /* its settings, with every default filled in */
    double began;                /* by wd_now */
    /* A wd_outcome. A search may store one of its own, such as a limit on its steps. */
    atomic_int outcome;
    atomic_size_t solves;
    atomic_flag is_polling; /* some thread is in the settings' `interrupted` */
    WD_LIST(wd_search_progress) steps;
} wd_search;

/* The scenario's file, for a message about all of it. */
static inline wd_place wd_search_place(const wd_search *search) {
    const wd_scenario *scenario = search->scenario;
    return (wd_place){scenario->files.count > 0 ? scenario->files.items[0].path : NULL, 0};
}

/* It may leave a result behind when it fails. */
typedef wd_status wd_search_function(wd_search *search, wd_result **result, wd_log *log);

/* The whole of a public function that searches: refuses sweeps and named periods, starts the clock,
 * calls `find`, and keeps its warnings in the result. */
wd_status wd_search_run(const wd_scenario *scenario, wd_search_function *find, wd_result **result,
                        wd_log *log);

/* Makes a workspace with a copy of the scenario, for the caller to destroy. Its solves report no
 * progress, and end early once the search is stopped. */
wd_status wd_search_create_workspace(wd_search *search, wd_workspace **workspace, wd_log *log);

/* Solves such a workspace, counts the solve, and drops its warnings. If wd_search_stopped is true
 * afterwards, the flows may be far from equilibrium. Threads may call this at once. */
wd_status wd_search_solve(wd_search *search, wd_workspace *workspace, wd_log *log);

/* Whether the time is up or the caller has interrupted. It stays true, and becomes the search's
 * outcome, so ask only while there is work left. Threads may call this at once. */
bool wd_search_stopped(wd_search *search);

/* Adds a row to the table "search", and reports it as progress. `objective` is the best so far, and
 * `lower_bound` is NaN if there is none. Only for the thread that began the search. */
wd_status wd_search_note_step(wd_search *search, double objective, double lower_bound);

/* What a search has decided. All is borrowed, and copied by wd_search_finish. */
typedef struct {
    /* Elements of a scenario, or NULL. Print them by formats/xml/printing.h, which escapes names
     * and keeps every digit, one to a line with two blanks in front. Give both-ways with each link,
     * and make any path absolute by wd_absolute_path. */
    const char *edits;
    /* NULL unless it is an estimation. By class: a matrix as for wd_workspace_set_trips, or NULL
     * for a class that keeps its trips. The matrices become the set "demand". */
    const double *const *trips;
    /* 0, or a gap in place of block-pairwise's default, at which total time would be wrong in
     * digits that the search has settled. */
    double default_gap;
} wd_decided;

/* Applies the decisions to a copy of the scenario, and solves that as wd_scenario_run does. The
 * result owns the copy, and has the table "search". Tables that are added to it must borrow ids
 * from its own scenario, and not from the search's or a workspace's. */
wd_status wd_search_finish(wd_search *search, wd_decided decided, wd_result **result, wd_log *log);

#endif
