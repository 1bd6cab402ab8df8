/* Anderson mixing, which speeds up the search for a fixed point x = f(x) (Anderson, 1965; Walker
 * and Ni, 2011). Of the last few points it takes the combination whose residual f(x) - x would be
 * least if f were linear, and moves from there by a share of that residual.
 *
 * The caller evaluates f and decides when to stop. The points that it gets are not bounded, so
 * quantities that must stay positive are best mixed as logarithms. */
#ifndef WD_SUPPORT_ANDERSON_H
#define WD_SUPPORT_ANDERSON_H

#include <stdbool.h>
#include <stddef.h>

enum {
    WD_ANDERSON_MOST_MEMORY = 30
};

typedef struct {
    /* These two may be changed between steps. */
    double share; /* of the residual that a step adds: above 0, and at most 1 */
    /* The safeguard: a step that multiplies the residual's norm by more than this is halved, a few
     * times at most. It begins as 2, and infinity accepts every finite residual. */
    double most_growth;

    size_t size;   /* the dimension */
    size_t memory; /* how many steps are remembered; with 0 the steps are plain damped ones */
    size_t count;  /* of the steps so far; the last few are in a ring */
    bool has_last;
    int halvings; /* of the step that is being tried */
    double *last_point;
    double *last_residual;
    double *point_changes;    /* `memory` vectors */
    double *residual_changes; /* as many */
} wd_anderson;

/* Takes 2 × (memory + 1) vectors, with the memory cut to WD_ANDERSON_MOST_MEMORY. False if there is
 * no room for them. Release it either way. */
bool wd_anderson_init(wd_anderson *self, size_t size, size_t memory, double share);
void wd_anderson_release(wd_anderson *self);

/* Forgets every earlier point, as is needed when f has changed. */
void wd_anderson_restart(wd_anderson *self);

/* Replaces `point` by the next one to try, given its residual f(point) - point. Norms are the root
 * of the sum of weight × residual²; `weights` may change from step to step, and NULL is all ones.
 * Returns false, with the point unchanged, if the residual is not finite and there is no earlier
 * point to go back towards. */
bool wd_anderson_step(wd_anderson *self, double *point, const double *residual,
                      const double *weights);

#endif
