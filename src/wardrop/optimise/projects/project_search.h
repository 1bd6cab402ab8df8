/* The search for the best projects. first_designs.c finds good designs by greedy steps and swaps,
 * branching.c finds the best and proves them by branch and bound (after LeBlanc, 1975), and
 * project_result.c gives the result. project_search.c has what they share, and calls them. */
#ifndef WD_OPTIMISE_PROJECTS_PROJECT_SEARCH_H
#define WD_OPTIMISE_PROJECTS_PROJECT_SEARCH_H

#include "optimise/projects/choice_queue.h"
#include "optimise/projects/evaluation.h"
#include "optimise/projects/shortlist.h"

typedef struct {
    wd_search *search;
    wd_log *log;
    wd_constraints constraints;
    wd_catalogue catalogue;
    wd_evaluator evaluator;

    wd_shortlist shortlist;
    /* Every allowed design has been ruled out or offered to the shortlist, or is in the queue, or
     * has a total time of at least `unsolved_bound`, since its solve did not converge. */
    wd_choice_queue queue;
    double unsolved_bound;
    bool is_stopped; /* so some solve was cut short */

    /* The designs that were tried before branching, with estimates of their total times. */
    WD_LIST(wd_design) tried;
    wd_hash_index tried_index;
    size_t order[WD_MAX_PROJECTS]; /* to branch in: the project that is best on its own first */
} wd_project_search;

/* Returns a design that was tried, or NULL. Its objective is infinite if it strands trips. */
const wd_design *wd_find_tried_design(const wd_project_search *self, wd_project_set built);

/* Adds a design to those that were tried. Fails only when memory runs out. */
wd_status wd_note_tried_design(wd_project_search *self, wd_design design);

/* Evaluates the batch, and offers its designs to the shortlist. */
wd_status wd_run_batch(wd_project_search *self);

/* Returns a bound on the designs of which the shortlist may have missed some, or infinity. */
double wd_unexplored_bound(const wd_project_search *self);

/* Notes a step of the search if it has come any further. */
wd_status wd_note_project_progress(wd_project_search *self);

/* Tries good designs, and sets the order to branch in. */
wd_status wd_try_first_designs(wd_project_search *self);

/* Works through the queue, until it is empty or the search is stopped. */
wd_status wd_branch_and_bound(wd_project_search *self);

/* Solves the best design, and adds the tables and the record of the search. */
wd_status wd_finish_project_search(wd_project_search *self, wd_result **result);

/* Adds the table "project_links" to the result of a design. */
wd_status wd_add_project_links(wd_result *result, const wd_catalogue *catalogue,
                               wd_project_set built);

#endif
