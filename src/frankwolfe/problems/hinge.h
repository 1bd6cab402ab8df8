/* The soft-margin support vector machine as svm.c and the two kinds of step of its default method
 * share it. Its dual minimises |w|^2 / 2 - sum(x) over the multipliers 0 <= x <= cost, where w is
 * the sum of x times the lines of `samples`. With a bias, the two classes have equal sums of x. */
#ifndef FW_PROBLEMS_HINGE_H
#define FW_PROBLEMS_HINGE_H

#include "algebra/order.h"
#include "problems/job.h"

typedef struct {
    fw_compressed samples; /* by multiplier: its sample times its label, the positive ones first */
    size_t positives;      /* how many have the label 1 */
    size_t width;          /* the number of features */
    double cost;           /* of the hinge losses; infinite for the hard margin */
    bool bias;
} fw_hinge;

static inline double fw_hinge_label(const fw_hinge *problem, size_t multiplier) {
    return multiplier < problem->positives ? 1 : -1;
}

/* Writes the w of these multipliers, and returns the dual's objective. */
double fw_hinge_dual(const fw_hinge *problem, const double *multipliers, double *weights);

/* Returns the primal objective of `weights` with their best bias, which it writes. `slopes` holds
 * each sample's <w, line> - 1, and `keyed` is scratch for as many. */
double fw_hinge_primal(const fw_hinge *problem, const double *weights, const double *slopes,
                       fw_keyed *keyed, double *bias);

/* Runs the default method on the job's oracle, from multipliers of 0. The job's point is then the
 * best multipliers, and the answer's point the best weights. */
fw_status fw_hinge_run(const fw_hinge *problem, fw_job *job);

/* What block-coordinate steps keep between iterations (hinge_blocks.c). The caller allocates the
 * arrays, zeroed. */
typedef struct {
    const fw_hinge *problem;
    double *weights;         /* w, which each step updates */
    double *spread;          /* by feature: scratch that is zero between steps */
    double *squared_lengths; /* by multiplier: of its line; 0 until it is needed */
    fw_keyed *working;       /* the multipliers that the passes visit */
    size_t working_count;
    size_t visits; /* of samples so far, as a measure of work */
    uint64_t random;
} fw_hinge_blocks;

/* Improves the multipliers by passes of block steps. `weights` must be their w, and `iterate` their
 * measurement. `bias` is the best one for that w. */
void fw_hinge_pass_over_blocks(fw_hinge_blocks *self, const fw_iterate *iterate, double bias,
                               double *multipliers);

enum {
    FW_HINGE_FACTORED_WIDTH = 1000 /* up to here, a proximal step factors a matrix of this side */
};

/* Proximal steps, which move all multipliers together (hinge_proximal.c). */
typedef struct fw_hinge_proximal fw_hinge_proximal;

/* Starts from copies of these values. Returns NULL when memory runs out. */
fw_hinge_proximal *fw_hinge_proximal_create(const fw_hinge *problem, const double *multipliers,
                                            const double *weights, double bias);
void fw_hinge_proximal_destroy(fw_hinge_proximal *self);

/* Takes a step, and writes feasible multipliers and an estimate of the best weights. */
fw_status fw_hinge_proximal_step(fw_hinge_proximal *self, double *multipliers, double *weights);

#endif
