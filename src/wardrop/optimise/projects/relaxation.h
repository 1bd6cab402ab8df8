/* The relaxation of a choice: one scenario in which nobody is slower, at any flows, than in any of
 * the choice's designs. Its system optimum is then a bound on all their total times. The user
 * equilibrium would be none, since a better network can make that worse (Braess).
 *
 * It has what is good of each undecided project and nothing that is bad: the links that it adds or
 * opens but not its closures, the higher of two capacities, the lower of two times, no penalty on
 * the turns that it names, and the fewer trips. Where it changes a delay function, or the values of
 * a formula, the link takes no time. */
#ifndef WD_OPTIMISE_PROJECTS_RELAXATION_H
#define WD_OPTIMISE_PROJECTS_RELAXATION_H

#include "optimise/projects/catalogue.h"

typedef struct {
    size_t first;
    size_t end;
} wd_link_range;

typedef struct {
    wd_scenario *scenario; /* for the caller to destroy; NULL if there is none */
    /* The project to decide first, or WD_NO_PROJECT. It is why there is no scenario, as when a
     * later edit reads a value that it changes, or else why some link takes no time there. */
    size_t obstacle;
    wd_link_range new_links[WD_MAX_PROJECTS]; /* by undecided project */
} wd_relaxation;

/* The choice must have an undecided project. Fails only when memory runs out. */
wd_status wd_relax(const wd_catalogue *catalogue, wd_choice choice, wd_relaxation *relaxation);

#endif
