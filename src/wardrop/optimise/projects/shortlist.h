/* The best designs that a search has solved: the winner and the runners-up. */
#ifndef WD_OPTIMISE_PROJECTS_SHORTLIST_H
#define WD_OPTIMISE_PROJECTS_SHORTLIST_H

#include "optimise/projects/project_set.h"

enum {
    WD_SHORTLIST_SIZE = 5
};

/* Total times that are closer than this share count as equal, and the cheaper design goes first. */
#define WD_TIME_TIE 1e-9

typedef struct {
    wd_project_set built;
    double objective;
    double cost;
} wd_design;

/* A zeroed one is empty. */
typedef struct {
    wd_design designs[WD_SHORTLIST_SIZE]; /* the best first */
    size_t count;
} wd_shortlist;

/* Whether a design with this total time and cost would get a place. */
bool wd_shortlist_admits(const wd_shortlist *self, double objective, double cost);

/* Returns the total time above which none would, which is infinite while there is room. */
double wd_shortlist_cutoff(const wd_shortlist *self);

/* Gives a design that is not listed yet its place, if it has one. */
void wd_shortlist_offer(wd_shortlist *self, wd_design design);

#endif
