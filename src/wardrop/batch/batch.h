/* Takes the runs of one scenario file to their folders, and ranks its variants. This is the place
 * to start reading this folder. wd_batch_run takes these steps for a process that works alone, and
 * `wardrop run` for one that shares several files with others.
 *
 * The work comes in tasks. A task is one run, or for a ranking without folders one variant with all
 * its periods. Every run starts from the same routes as the others of its period, or cold, and
 * never from the run before. So its result does not depend on the order, the threads or the
 * processes. */
#ifndef WD_BATCH_BATCH_H
#define WD_BATCH_BATCH_H

#include "analysis/compare.h"
#include "batch/outline.h"

/* How a run ended. Processes agree on the largest value, so WD_RUN_NOT_BEGUN must be the least. */
typedef enum {
    WD_RUN_NOT_BEGUN,
    WD_RUN_CONVERGED,
    WD_RUN_STOPPED,
    WD_RUN_CUT_OFF, /* refused, since some trips have no route */
    WD_RUN_REFUSED,
    WD_RUN_FAILED
} wd_run_outcome;

/* Whether a run with this wd_run_outcome has a result. */
static inline bool wd_has_result(int outcome) {
    return outcome == WD_RUN_CONVERGED || outcome == WD_RUN_STOPPED;
}

/* The largest wd_run_outcome among a variant's periods, or WD_RUN_NOT_BEGUN if any has that.
 * `outcomes` is by run of the file. */
wd_run_outcome wd_variant_outcome(const wd_batch_outline *outline, size_t variant,
                                  const int *outcomes);

/* One process's part in the runs of one file. It borrows everything. */
typedef struct {
    const wd_batch_settings *batch; /* without a directory, nothing is written */
    const wd_batch_outline *outline;
    const wd_variants *variants;
    bool has_base; /* the directory holds a result of the base that variants may be set against */

    /* It takes the tasks whose turn is `rank` modulo `team_size`. Turns count on from `first_turn`.
     */
    size_t rank;
    size_t team_size;
    size_t first_turn;

    /* What the command asks for, beyond a batch. */
    bool is_strict;       /* a run with a warning is refused */
    bool files_warned;    /* reading the variants gave warnings, which hold for each */
    bool outlasts_errors; /* it goes on past any error of a run */
    bool always_begins;   /* the first turn is taken even after an interruption */
    /* Optional. Called before the file's first run is solved for a folder, on any thread. */
    void (*announce)(const wd_scenario *scenario);
    /* Optional. Warns of what a result would replace in this folder, on any thread. */
    wd_status (*check_folder)(void *report_state, const char *folder, wd_log *log);
    /* Optional. Called like the batch's `report` and just before it, with any new result, even one
     * that could not be written, and whose report so has no JSON. */
    void (*show_result)(void *report_state, const char *name, const wd_result *result,
                        bool has_json);

    /* What comes of it, which must be zero before. */
    int *outcomes;          /* by run: a wd_run_outcome */
    wd_standing *standings; /* by variant, if wd_ranks_only */
} wd_batch_part;

/* Whether the file's variants get no folders. */
static inline bool wd_ranks_only(const wd_batch_settings *batch, const wd_batch_outline *outline) {
    return (batch->flags & WD_BATCH_RANKING_ONLY) && outline->variants.count > 0;
}

/* The number of turns that a file takes. */
static inline size_t wd_count_tasks(const wd_batch_settings *batch,
                                    const wd_batch_outline *outline) {
    return wd_ranks_only(batch, outline) ? outline->variants.count : wd_count_runs(outline);
}

/* Runs and reports the part's tasks, until it is interrupted or meets an error that ends it. */
wd_status wd_run_batch_part(const wd_batch_part *part, wd_log *log);

/* Ranks a sweep whose runs have all had their turn, and writes ranking.csv. The part must have the
 * outcomes and standings of all processes, and needs no variants. A variant whose run left no
 * result is listed without one, even if its folder holds an older. Leaves NULL on failure. */
wd_status wd_rank_batch(const wd_batch_part *part, wd_ranking **ranking, wd_log *log);

/* Whether the batch's own value of the setting with this key replaces each scenario's. */
bool wd_batch_overrides(const wd_batch_settings *batch, const char *key);

#endif
