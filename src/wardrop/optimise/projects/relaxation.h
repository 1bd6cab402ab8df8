/* The relaxation of a choice: one scenario in which nobody is slower, at any flows, than in any of
 * the choice's designs. Its system optimum is then a bound on all their total times. The user
 * equilibrium would be none, since a better network can make that worse (Braess).
 *
 * It has what is good of each undecided project and nothing that is bad: the links that it adds or
 * opens but not its closures, the higher of two capacities, the lower of two times, no penalty on
 * the turns that it names, and the fewer trips. */
#ifndef WD_OPTIMISE_PROJECTS_RELAXATION_H
#define WD_OPTIMISE_PROJECTS_RELAXATION_H

#include "optimise/projects/catalogue.h"

typedef struct {
    size_t first;
    size_t end;
} wd_link_range;

typedef struct {
    /* For the caller to destroy. NULL if there is no such scenario until `obstacle` is decided, as
     * when that changes a delay function, or a value that a later edit reads. */
    wd_scenario *scenario;
    size_t obstacle;
    wd_link_range new_links[WD_MAX_PROJECTS]; /* by undecided project */
} wd_relaxation;

/* The choice must have an undecided project. Fails only when memory runs out. */
wd_status wd_relax(const wd_catalogue *catalogue, wd_choice choice, wd_relaxation *relaxation);

#endif
