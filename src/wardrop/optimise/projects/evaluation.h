/* The solves of a search for projects: of a design, for its total time, and of a choice's
 * relaxation, for a bound.
 *
 * Each solve of a batch starts from the same routes, whichever thread makes it, so what they find
 * does not depend on the number of threads. */
#ifndef WD_OPTIMISE_PROJECTS_EVALUATION_H
#define WD_OPTIMISE_PROJECTS_EVALUATION_H

#include "optimise/projects/relaxation.h"
#include "run/search.h"

enum {
    WD_MAX_BATCH = 32
};

typedef enum {
    WD_CUT_SHORT,  /* the search was stopped; nothing is known */
    WD_INFEASIBLE, /* every design of the choice strands trips */
    WD_BOUNDED,    /* `bound` is known, and for a design an estimate of the `objective` too */
    WD_SOLVED,     /* a design's `objective` is exact */
    WD_OBSTRUCTED  /* the choice has no bound of its own */
} wd_finding;

typedef struct {
    wd_choice choice; /* a design, if nothing is undecided */
    double bound;     /* on its total time: given, and raised where that can be done */
    bool wants_routes;

    wd_finding finding;
    double objective;
    size_t obstacle; /* as in wd_relaxation */
    /* For a relaxation: its own bound, which rises by the loss of each project that is left out. */
    double relaxed_bound;
    double losses[WD_MAX_PROJECTS];

    wd_warm_start *routes;
    wd_status status;
    wd_log log;
} wd_evaluation;

typedef struct {
    wd_search *search;
    const wd_catalogue *catalogue;
    size_t batch_size;
    size_t worker_count;
    size_t solver_threads;
    wd_workspace *workspaces[WD_MAX_BATCH]; /* by worker */

    /* The routes that solves start from, or NULL. */
    wd_warm_start *design_routes;
    wd_warm_start *relaxed_routes;
    double least_objective; /* of the design that gave its routes */

    /* How many OD pairs a design may leave without a route. It is 0 unless the settings drop
     * unreachable trips, and then as many as with nothing built. */
    size_t allowed_stranded;

    wd_evaluation batch[WD_MAX_BATCH];
    size_t count;
    double cutoff; /* a design that is shown to be above this is not solved to the end */
} wd_evaluator;

/* Borrows the search and the catalogue. Release the evaluator whether or not this succeeds. */
wd_status wd_evaluator_begin(wd_evaluator *self, wd_search *search, const wd_catalogue *catalogue,
                             wd_log *log);

/* Frees the workspaces and the routes. It may be called again. */
void wd_evaluator_release(wd_evaluator *self);

/* Adds a choice to the batch, which must hold fewer than batch_size. */
void wd_evaluator_add(wd_evaluator *self, wd_choice choice, double bound);

/* Evaluates the batch. The caller reads it, and then sets the count to 0. */
wd_status wd_evaluator_run(wd_evaluator *self, double cutoff, wd_log *log);

#endif
