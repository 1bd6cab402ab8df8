/* The L-BFGS estimate of an inverse Hessian (Liu and Nocedal, 1989). It is built from the last few
 * steps and the changes that they made in the gradient, starting from a diagonal matrix. */
#ifndef WD_SUPPORT_INVERSE_HESSIAN_H
#define WD_SUPPORT_INVERSE_HESSIAN_H

#include <stdbool.h>
#include <stddef.h>

enum {
    WD_REMEMBERED_STEPS = 20
};

typedef struct {
    size_t size; /* the dimension */
    /* By coordinate: an estimate of the Hessian's diagonal. It is borrowed, and may change. */
    const double *scales;
    int count; /* of the steps so far; the last few are in a ring. Set it to 0 to forget them. */
    double *steps;                          /* WD_REMEMBERED_STEPS vectors */
    double *changes;                        /* as many: the change in the gradient over each step */
    double curvatures[WD_REMEMBERED_STEPS]; /* the dot product of each step and its change */
    /* The first estimate is diagonal: this factor divided by each scale. */
    double initial_factor;
} wd_inverse_hessian;

/* False if memory runs out. Release it either way. */
bool wd_inverse_hessian_init(wd_inverse_hessian *self, size_t size, const double *scales);
void wd_inverse_hessian_release(wd_inverse_hessian *self);

/* Remembers the step from one point to another. A step without positive curvature would spoil the
 * estimate, so it clears the memory instead. */
void wd_inverse_hessian_update(wd_inverse_hessian *self, const double *from, const double *to,
                               const double *gradient_from, const double *gradient_to);

/* Writes the product of the estimate and the negative gradient. The coordinates that are `held`
 * get 0, and the estimate is that of the function of the others. NULL holds none. */
void wd_inverse_hessian_direction(const wd_inverse_hessian *self, const double *gradient,
                                  const bool *held, double *direction);

#endif
