/* Runs a workspace's method in libfrankwolfe's loop, towards one gap after another. It keeps the
 * flows with the lowest gap that it has seen, and watches the limits. */
#ifndef WD_EQUILIBRIUM_ITERATION_H
#define WD_EQUILIBRIUM_ITERATION_H

#include "equilibrium/workspace.h"

typedef struct {
    double absolute;
    double relative;
} wd_gap;

/* One solve, while it runs. */
typedef struct {
    wd_workspace *workspace;
    wd_log *log;
    fw_objective *objective;
    fw_oracle *oracle;
    fw_settings *loop;

    wd_gap best;   /* of the workspace's flows */
    bool measured; /* `best` is known, so the solve may be stopped */
    bool stopped;  /* by the time limit or an interruption, as the summary's outcome says */
    bool logged;   /* the workspace's flows are an iteration already, though not one of the loop */
    bool out_of_memory;
} wd_solve;

/* Makes the method's state, the flows and the loop, for a workspace that has its router. The solve
 * must not move until it is ended, which it must be whether or not this succeeds. */
wd_status wd_solve_begin(wd_solve *self, wd_workspace *workspace, wd_log *log);

/* Frees the loop. The method's state and the flows stay with the workspace. */
void wd_solve_end(wd_solve *self);

/* Iterates from the workspace's flows towards a gap, within what is left of the iteration limit.
 * Leaves in the summary's outcome why that ended. */
wd_status wd_iterate_to(wd_solve *self, double gap);

/* Measures the gap of flows that the loop has not seen, and logs them as an iteration. `costs` is
 * room for theirs. That takes far less time than the method's own search. */
wd_status wd_appraise_flows(wd_solve *self, double *costs);

static inline bool wd_solve_meets_target(const wd_solve *self) {
    return self->best.relative <= self->workspace->settings.gap;
}

#endif
