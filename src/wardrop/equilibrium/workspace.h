/* The inside of a wd_workspace, for the analyses that read a solve. wardrop/workspace.h has its
 * life cycle.
 *
 * The scenario is the one copy of the inputs, and updates go to it. Each solve first brings the
 * problem up to date with it, which keeps the graph and the oracle unless the network's shape has
 * changed. Routes pass from one solve to the next as a warm start. So what a solve finds depends on
 * the scenario and on that warm start alone, and never on what else the workspace has done. */
#ifndef WD_EQUILIBRIUM_WORKSPACE_H
#define WD_EQUILIBRIUM_WORKSPACE_H

#include "equilibrium/logit/efficient_links.h"
#include "equilibrium/method.h"
#include "equilibrium/solution.h"
#include "equilibrium/solved_pivots.h"

/* wd_workspace_create makes one that owns its scenario. For a single solve, it is enough to zero
 * one and to set `scenario`, which it then borrows. A workspace must not move once it has been
 * prepared, since its router points to its problem. */
struct wd_workspace {
    const wd_scenario *scenario;
    wd_scenario *own_scenario; /* the same, unless it is borrowed */

    /* Kept from one solve to the next. */
    wd_problem problem;
    wd_router router;
    bool router_is_reusable; /* no pass has failed or been abandoned */
    wd_solved_pivots solved_pivots;

    /* The routes that the next solve starts from, or NULL to start cold. Until that solve is
     * prepared, the last one's routes are still in `method`. */
    const wd_warm_start *start;
    wd_warm_start *own_start; /* the same, unless it is borrowed */
    bool start_was_given;     /* by the caller, who is warned if it cannot be used */

    /* Under <logit>: the routes to choose from, which each solve fixes anew. They jump as the trips
     * change, so a loop that changes only trips must set the flag after its first solve, and clear
     * it at its end. Its solves then keep the first one's. */
    wd_efficient_links *efficient_links;
    bool holds_efficient_links;

    /* Of the last solve. */
    wd_settings settings; /* with every default filled in */
    const wd_method_operations *operations;
    void *method;  /* the state of those operations */
    double *flows; /* by class and arc: the best that the solve saw */
    wd_solution solution;
    double footprint; /* the bytes that it was estimated to need */
    wd_ids warnings;  /* that it gave, but for those of its warm start */
    bool solved;
    size_t solve_count;     /* so far, which tells one solution from the next */
    size_t solved_revision; /* of the scenario */
};

/* The first half of a solve: checks the settings, starts the clock, and brings the problem up to
 * date with the scenario. The last solution is gone afterwards, but its routes are kept. */
wd_status wd_workspace_prepare(wd_workspace *workspace, const wd_settings *settings, wd_log *log);

/* The second half: finds the equilibrium of the prepared problem, and fills in the solution. */
wd_status wd_workspace_find_equilibrium(wd_workspace *workspace, wd_log *log);

/* In place of the first half, for a solved workspace whose problem is to get other trips. The
 * clock, the settings, the iterations and the residuals go on from those of the last solve. */
wd_status wd_workspace_prepare_again(wd_workspace *workspace);

/* Makes the router of a prepared workspace, for use before the second half. */
wd_status wd_workspace_set_up_router(wd_workspace *workspace);

/* Drops a solution that is not to be read, and keeps its routes if there is memory for that. */
void wd_workspace_abandon_solution(wd_workspace *workspace);

/* Whether a solve is to make the flows proportional. Link totals are unique anyway, so that matters
 * only to results by class, turn or route. */
bool wd_workspace_wants_proportion(const wd_workspace *workspace);

/* Marks the solution as unfinished, and warns, if its flows were to be proportional and are not. */
void wd_workspace_check_proportion(wd_workspace *workspace, wd_log *log);

/* Frees all that the workspace owns, but not the struct itself. */
void wd_workspace_release(wd_workspace *workspace);

/* Refuses a workspace that has no solution, or whose network has changed since it was found. */
wd_status wd_workspace_check_solved(const wd_workspace *workspace, wd_log *log);

/* The routes of one block at the last solve, or NULL if its method keeps none. */
static inline wd_bush *wd_workspace_bush(const wd_workspace *workspace, size_t block) {
    return workspace->operations->bush ? workspace->operations->bush(workspace->method, block)
                                       : NULL;
}

/* Makes a warm start of the routes that the method holds, or leaves NULL if it keeps none. The
 * first copies the bushes, and the second takes them from the method, which can then only be
 * destroyed. */
wd_status wd_workspace_copy_routes(const wd_workspace *workspace, wd_warm_start **routes);
wd_status wd_workspace_take_routes(wd_workspace *workspace, wd_warm_start **routes);

/* Frees the method's working memory but for its routes, to make room for the answers. The solution
 * can still be read. */
wd_status wd_workspace_shrink_method(wd_workspace *workspace);

/* Forgets the warm start, and frees it if it is the workspace's own. */
void wd_workspace_drop_start(wd_workspace *workspace);

#endif
