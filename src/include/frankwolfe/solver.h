/* The solver: create, optionally start from a point, run, read the iterate, destroy. */
#ifndef FRANKWOLFE_SOLVER_H
#define FRANKWOLFE_SOLVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "objective.h"
#include "oracle.h"
#include "step.h"

/* The library's own methods run from FW_METHOD_FW up, and later versions may append more. */
typedef enum {
    FW_METHOD_DEFAULT,     /* classic, but each function of problems.h names its own */
    FW_METHOD_CUSTOM,      /* the `improve` function of the settings */
    FW_METHOD_FW,          /* towards the oracle's vertex */
    FW_METHOD_AWAY,        /* that, or away from the worst active atom */
    FW_METHOD_PAIRWISE,    /* weight from the worst active atom to the oracle's vertex */
    FW_METHOD_BLENDED,     /* pairwise between active atoms for as long as that is better */
    FW_METHOD_CONJUGATE,   /* a direction conjugate to the last one */
    FW_METHOD_BICONJUGATE, /* a direction conjugate to the last two */
    FW_METHOD_CORRECTIVE,  /* minimises over the hull of the active atoms and the vertex */
    FW_METHOD_WOLFE,       /* Wolfe's min-norm point method, for any convex quadratic */
    FW_METHOD_IN_FACE,     /* away steps within the point's face, with no active set */
    FW_METHOD_RANK_K,      /* for matrix sets: towards a point of rank k, not a vertex */
    FW_METHOD_ACTIVE_SET,  /* corrective, with many new vertices at once on a simplex or l1 ball */
    FW_METHOD_BOOSTED,     /* towards a mix of vertices that is aligned with the gradient */
    FW_METHOD_CHAIN,     /* pairwise steps in a chain on one gradient, so that none is cut short */
    FW_METHOD_SLIDING,   /* accelerated: few gradients, and many calls of the oracle for each */
    FW_METHOD_LOCAL,     /* towards the answer of a local oracle, built from the active atoms */
    FW_METHOD_RETRACTION /* for smooth sets: along the boundary's tangent, and back to the set */
} fw_method;

/* Returns a static name such as "in-face", or NULL past the last value. */
FW_API const char *fw_method_name(fw_method method);

/* How a block method picks the parts of a product. One iteration is then one pass: as many block
 * steps as there are blocks. */
typedef enum {
    FW_BLOCKS_NONE,        /* no block method: each step moves the whole point */
    FW_BLOCKS_UNIFORM,     /* at random, each with the same chance */
    FW_BLOCKS_CYCLIC,      /* in turn */
    FW_BLOCKS_GAP_WEIGHTED /* by each block's gap at the start of the pass */
} fw_block_choice;

/* What the gap is divided by before it is compared with the settings' gap. */
typedef enum {
    FW_GAP_ABSOLUTE,
    FW_GAP_OVER_OBJECTIVE,  /* |f(x)|. As f* may be 0, a gap that is only rounding counts as 0 */
    FW_GAP_OVER_LINEAR_COST /* |<gradient, x>| */
} fw_gap_scale;

/* Why a run ended. Every outcome comes with a feasible point and that point's own gap. */
typedef enum {
    FW_OUTCOME_CONVERGED, /* the scaled gap is at most the settings' gap */
    FW_OUTCOME_ITERATION_LIMIT,
    FW_OUTCOME_STOPPED, /* by the progress function */
    FW_OUTCOME_STALLED  /* the gap is open, but the method cannot move even after a restart */
} fw_outcome;

/* Returns a static name such as "iteration_limit", or NULL past the last value. */
FW_API const char *fw_outcome_name(fw_outcome outcome);

/* Where the solver stands. The solver owns it, and the next step overwrites it. */
typedef struct {
    size_t iteration; /* steps taken */
    const double *point;
    const double *gradient;
    double objective;

    /* max <gradient, point - s> over the set, which bounds f - f* if f is convex. During a run, a
     * lazy or inexact oracle gives another such bound. On an unbounded set it is the bounded
     * part's, plus what minimising over the subspace just gained; it is a bound if that
     * minimisation succeeded. It includes an inexact objective's `error`. */
    double gap;
    double scaled_gap;   /* on the settings' gap scale */
    double relative_gap; /* on FW_GAP_OVER_OBJECTIVE, whatever the settings' scale */
    double step;         /* the length of the step that led here */
    size_t atom_count;   /* the size of the active set; 0 for methods that keep none */
    size_t oracle_calls; /* so far */
} fw_iterate;

/* How to solve. The comment on each field begins with its default. */
typedef struct {
    fw_method method;              /* FW_METHOD_DEFAULT */
    const fw_step_rule *step_rule; /* NULL: exact line search */
    double gap;                    /* 1e-7, on the scaled gap */
    fw_gap_scale gap_scale;        /* FW_GAP_ABSOLUTE */
    size_t max_iterations;         /* 100000, for each call of fw_solver_run */

    bool lazy;           /* false. True skips the oracle while an active atom is half as good */
    double oracle_slack; /* 0. Below 1: an inexact oracle may miss by this share of the last gap */
    size_t rank;         /* the k of FW_METHOD_RANK_K; 0 lets it follow the solution's rank */

    fw_block_choice blocks; /* FW_BLOCKS_NONE */
    size_t batch_size;      /* 1: the blocks that move in one step */
    size_t threads;         /* 1: for the blocks' oracles; 0 is all CPUs. Results are the same */
    uint64_t seed;          /* 0 */

    /* Optional. Sees every iterate, the first and the last too. Returning false ends the run,
     * as stopped unless that iterate has converged. */
    bool (*progress)(void *state, const fw_iterate *iterate);
    void *progress_state;

    /* For FW_METHOD_CUSTOM, a method that exploits the problem's structure. Moves `point` to a
     * better feasible point, and clears `moved` if it finds none. */
    fw_status (*improve)(void *state, const fw_iterate *iterate, double *point, bool *moved);
    void *improve_state;

    /* Optional, for a custom method that finds its next step in the same pass that gives the gap;
     * other methods ignore it. Writes the least <gradient, s> over the set. The solver calls it
     * with `improve_state` once for each iterate, the last too, in place of the oracle's `minimum`
     * and `minimize`, so each call of `improve` follows a search at the same point. The oracle
     * still gives the start if there is none, and is asked once before a gap is refused as
     * negative. */
    fw_status (*search)(void *state, const double *point, const double *gradient, double *minimum);

    /* false. True lets a block method's threads step without waiting for each other's oracles, so
     * results differ from run to run. The objective and the step rule are then called from any of
     * those threads, one at a time. */
    bool asynchronous;
} fw_settings;

/* The defaults given above, or NULL when memory runs out. */
FW_API fw_settings *fw_settings_create(void);
FW_API void fw_settings_destroy(fw_settings *settings);

/* Why these cannot be solved together, as a static sentence, or NULL if they can. */
FW_API const char *fw_check(const fw_objective *objective, const fw_oracle *oracle,
                            const fw_settings *settings);

typedef struct fw_solver fw_solver;

/* Copies `settings` (NULL: the defaults). The objective, oracle and step rule are borrowed and
 * must outlive the solver. Gives FW_ERROR_ARGUMENT where fw_check gives a reason. */
FW_API fw_status fw_solver_create(const fw_objective *objective, const fw_oracle *oracle,
                                  const fw_settings *settings, fw_solver **solver);
FW_API void fw_solver_destroy(fw_solver *solver);

/* Begins afresh at a copy of `point`, which must be feasible. It counts as one atom, unless the
 * oracle has an `axis_radius` to split it by. NULL, or a run without this call, begins at the
 * oracle's answer to a zero direction. A matrix set takes only NULL, since its cells do not
 * determine its factors. */
FW_API fw_status fw_solver_start(fw_solver *solver, const double *point);

/* Iterates until an outcome is reached. A later call carries on from there, for up to
 * `max_iterations` more steps, or begins afresh after an error.
 *
 * No feasible point has a negative gap. One that rounding and the oracle's `tolerance` can explain
 * counts as 0. A larger one gives FW_ERROR_NEGATIVE_GAP, and is left in the iterate's `gap`. */
FW_API fw_status fw_solver_run(fw_solver *solver, fw_outcome *outcome);

/* Returns the solver's own iterate, which lives as long as the solver. Its objective, gradient and
 * gaps are known once a run has measured the point. */
FW_API const fw_iterate *fw_solver_iterate(const fw_solver *solver);

/* An atom of the active set and its weight, or NULL past the last. The weights are positive, sum
 * to 1 and rebuild the point, or its bounded part. Valid until the next step. A block method has
 * one set per block, in the block's own coordinates; otherwise `block` is 0. */
FW_API const fw_atom *fw_solver_atom(const fw_solver *solver, size_t block, size_t index,
                                     double *weight);

/* Gives the whole iterate of a matrix set, for the caller to destroy. On any other set, or before
 * the solver has started, gives FW_ERROR_ARGUMENT. */
FW_API fw_status fw_solver_factors(fw_solver *solver, fw_factors **factors);

#endif
