/* Which designs are allowed: the budget, and what projects need and exclude. */
#ifndef WD_OPTIMISE_PROJECTS_CONSTRAINTS_H
#define WD_OPTIMISE_PROJECTS_CONSTRAINTS_H

#include "optimise/projects/project_set.h"

typedef struct {
    const wd_projects *projects; /* borrowed */
    double budget; /* with room for the rounding of a sum; infinite if there is none */
    wd_project_set needs[WD_MAX_PROJECTS]; /* itself, what it needs, what that needs, and so on */
    wd_project_set excludes[WD_MAX_PROJECTS]; /* whichever of the two says so */
} wd_constraints;

/* Refuses an unknown name, and a project that its own needs rule out. */
wd_status wd_constraints_build(wd_constraints *self, const wd_projects *projects, wd_log *log);

double wd_design_cost(const wd_constraints *self, wd_project_set design);

bool wd_design_is_allowed(const wd_constraints *self, wd_project_set design);

/* The functions below leave undecided only those projects that could still be built. */

/* Returns the choice of all allowed designs. */
wd_choice wd_open_choice(const wd_constraints *self);

/* These two split a choice by one of its undecided projects. */
wd_choice wd_choice_with(const wd_constraints *self, wd_choice choice, size_t project);
wd_choice wd_choice_without(const wd_constraints *self, wd_choice choice, size_t project);

#endif
