/* The life cycle of a workspace: what it keeps between solves, and its checkpoints. solve.c has the
 * solve itself, and arrays.c the updates and reads. */
#include "equilibrium/workspace.h"

#include "model/copy.h"
#include "model/responses.h"

struct wd_checkpoint {
    wd_scenario *scenario;
    wd_warm_start *routes; /* NULL if the next solve would have started cold */
};

wd_status wd_workspace_create(wd_scenario *scenario, wd_workspace **workspace, wd_log *log) {
    *workspace = WD_NEW(wd_workspace, 1);
    if (!*workspace) {
        wd_scenario_destroy(scenario);
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    (*workspace)->scenario = (*workspace)->own_scenario = scenario;
    return WD_OK;
}

void wd_workspace_drop_start(wd_workspace *workspace) {
    wd_warm_start_destroy(workspace->own_start);
    workspace->start = workspace->own_start = NULL;
    workspace->start_was_given = false;
}

/* Frees all of the last solve, its routes too. */
static void drop_solution(wd_workspace *workspace) {
    if (workspace->operations) {
        workspace->operations->destroy(workspace->method);
    }
    free(workspace->flows);
    wd_solution_release(&workspace->solution);
    wd_ids_release(&workspace->warnings);
    workspace->warnings = (wd_ids){0};
    workspace->operations = NULL;
    workspace->method = NULL;
    workspace->flows = NULL;
    workspace->solved = false;
}

void wd_workspace_release(wd_workspace *workspace) {
    drop_solution(workspace);
    wd_workspace_drop_start(workspace);
    wd_efficient_links_destroy(workspace->efficient_links);
    for (size_t i = 0; i < workspace->solved_pivots.count; i++) {
        wd_solved_pivot_release(&workspace->solved_pivots.items[i]);
    }
    free(workspace->solved_pivots.items);
    wd_router_release(&workspace->router);
    wd_problem_release(&workspace->problem);
    wd_scenario_destroy(workspace->own_scenario);
}

void wd_workspace_destroy(wd_workspace *workspace) {
    if (workspace) {
        wd_workspace_release(workspace);
        free(workspace);
    }
}

wd_scenario *wd_workspace_scenario(wd_workspace *workspace) {
    return workspace->own_scenario;
}

wd_status wd_workspace_take_routes(wd_workspace *workspace, wd_warm_start **routes) {
    *routes = NULL;
    if (!workspace->operations->bush) {
        return WD_OK;
    }
    WD_TRY(wd_warm_start_create(&workspace->problem, workspace->flows, routes));
    for (size_t block = 0; block < workspace->problem.block_count; block++) {
        wd_bush *bush = wd_workspace_bush(workspace, block);
        (*routes)->blocks.items[block].bush = *bush;
        *bush = (wd_bush){0};
    }
    return WD_OK;
}

/* A method's memory grows as it iterates, so a new one holds next to none. */
wd_status wd_workspace_shrink_method(wd_workspace *workspace) {
    const wd_method_operations *operations = workspace->operations;
    if (!operations->bush) {
        return WD_OK;
    }
    void *fresh = NULL;
    wd_status status = operations->create(&workspace->router,
                                          wd_method_traits_of(workspace->settings.method), &fresh);
    if (status != WD_OK) {
        operations->destroy(fresh);
        return status;
    }
    for (size_t block = 0; block < workspace->problem.block_count; block++) {
        wd_bush *bush = wd_workspace_bush(workspace, block);
        *operations->bush(fresh, block) = *bush;
        *bush = (wd_bush){0};
    }
    operations->destroy(workspace->method);
    workspace->method = fresh;
    return WD_OK;
}

wd_status wd_workspace_copy_routes(const wd_workspace *workspace, wd_warm_start **routes) {
    *routes = NULL;
    if (!workspace->operations->bush) {
        return WD_OK;
    }
    WD_TRY(wd_warm_start_create(&workspace->problem, workspace->flows, routes));
    for (size_t block = 0; block < workspace->problem.block_count; block++) {
        if (wd_bush_store(&(*routes)->blocks.items[block].bush,
                          wd_workspace_bush(workspace, block)) != WD_OK) {
            wd_warm_start_destroy(*routes);
            *routes = NULL;
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

/* Drops the last solution, and makes its routes the warm start. The scenario must still be the one
 * that was solved, if perhaps with edits, since the routes are named by its ids. */
static wd_status keep_only_routes(wd_workspace *workspace) {
    if (workspace->solved) {
        wd_warm_start *routes = NULL;
        WD_TRY(wd_workspace_take_routes(workspace, &routes));
        workspace->start = workspace->own_start = routes;
    }
    drop_solution(workspace);
    return WD_OK;
}

wd_status wd_workspace_prepare(wd_workspace *workspace, const wd_settings *settings, wd_log *log) {
    const wd_scenario *scenario = workspace->scenario;
    WD_TRY(wd_scenario_check_sound(scenario, log));
    WD_TRY(keep_only_routes(workspace));
    workspace->settings = *settings;
    WD_TRY(wd_scenario_resolve_settings(scenario, &workspace->settings, log));
    WD_TRY(wd_check_responses(scenario, &workspace->settings, log));
    WD_TRY(wd_solution_begin(&workspace->solution, scenario->classes.count,
                             scenario->network->links.count));
    bool rebuilt = false;
    wd_status status =
        wd_problem_update(&workspace->problem, scenario, &workspace->settings, &rebuilt, log);
    workspace->router_is_reusable &= !rebuilt;
    return status;
}

wd_status wd_workspace_prepare_again(wd_workspace *workspace) {
    wd_solution *solution = &workspace->solution;
    const wd_solution last = *solution;
    solution->iterations.items = NULL;
    solution->residuals.history.items = NULL;
    wd_status status = keep_only_routes(workspace);
    if (status == WD_OK) {
        status = wd_solution_begin(solution, last.class_count, last.link_count);
    }
    solution->start_time = last.start_time;
    solution->iterations = last.iterations;
    solution->residuals = last.residuals;
    return status;
}

void wd_workspace_abandon_solution(wd_workspace *workspace) {
    (void)keep_only_routes(workspace);
    drop_solution(workspace);
}

wd_status wd_workspace_check_solved(const wd_workspace *workspace, wd_log *log) {
    if (!workspace->solved) {
        return WD_REFUSE(log, WD_NOWHERE, "the workspace has no solution; solve it first");
    }
    if (workspace->solved_revision != wd_scenario_revision(workspace->scenario)) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the network or the scenario has changed since the last solve; read "
                         "results before you change either, or solve again");
    }
    return WD_OK;
}

void wd_workspace_start_from(wd_workspace *workspace, const wd_warm_start *start) {
    drop_solution(workspace);
    wd_workspace_drop_start(workspace);
    workspace->start = start;
    workspace->start_was_given = start != NULL;
}

wd_status wd_workspace_set_scenario(wd_workspace *workspace, wd_scenario *scenario, wd_log *log) {
    wd_status status = keep_only_routes(workspace);
    if (status == WD_OK) {
        wd_scenario_exchange(workspace->own_scenario, scenario);
    }
    wd_scenario_destroy(scenario);
    return wd_conclude(log, status);
}

static wd_status fill_checkpoint(const wd_workspace *workspace, wd_checkpoint *checkpoint,
                                 wd_log *log) {
    WD_TRY(wd_scenario_check_sound(workspace->scenario, log));
    WD_TRY(wd_scenario_copy(workspace->scenario, &checkpoint->scenario));
    return workspace->solved ? wd_workspace_copy_routes(workspace, &checkpoint->routes)
                             : wd_warm_start_copy(workspace->start, &checkpoint->routes);
}

wd_status wd_workspace_save(const wd_workspace *workspace, wd_checkpoint **checkpoint,
                            wd_log *log) {
    *checkpoint = WD_NEW(wd_checkpoint, 1);
    wd_status status = *checkpoint ? fill_checkpoint(workspace, *checkpoint, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_checkpoint_destroy(*checkpoint);
        *checkpoint = NULL;
    }
    return wd_conclude(log, status);
}

/* Uses up a checkpoint's content, which the workspace continues from if `status` says that it is
 * whole. */
static wd_status continue_from(wd_workspace *workspace, wd_checkpoint own, wd_status status) {
    if (status == WD_OK) {
        wd_workspace_start_from(workspace, NULL);
        workspace->start = workspace->own_start = own.routes;
        wd_scenario_exchange(workspace->own_scenario, own.scenario);
    } else {
        wd_warm_start_destroy(own.routes);
    }
    wd_scenario_destroy(own.scenario);
    return status;
}

wd_status wd_workspace_restore(wd_workspace *workspace, const wd_checkpoint *checkpoint,
                               wd_log *log) {
    wd_checkpoint own = {0};
    wd_status status = wd_scenario_copy(checkpoint->scenario, &own.scenario);
    if (status == WD_OK) {
        status = wd_warm_start_copy(checkpoint->routes, &own.routes);
    }
    return wd_conclude(log, continue_from(workspace, own, status));
}

wd_status wd_workspace_copy_from(wd_workspace *workspace, const wd_workspace *original,
                                 wd_log *log) {
    wd_checkpoint own = {0};
    wd_status status = fill_checkpoint(original, &own, log);
    return wd_conclude(log, continue_from(workspace, own, status));
}

void wd_checkpoint_destroy(wd_checkpoint *checkpoint) {
    if (checkpoint) {
        wd_scenario_destroy(checkpoint->scenario);
        wd_warm_start_destroy(checkpoint->routes);
        free(checkpoint);
    }
}
