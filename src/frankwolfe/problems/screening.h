/* Watches a lasso's iterates, to take out of the data those features that the gap proves to be 0 in
 * every solution, and to keep one long feature's rounding from hiding the others' gap. */
#ifndef FW_PROBLEMS_SCREENING_H
#define FW_PROBLEMS_SCREENING_H

#include "algebra/sparse.h"
#include "iterate/state.h"

/* A zeroed struct is empty. */
typedef struct {
    /* For the objective to borrow: a view of `all`, or of `survivors` once there are any. */
    fw_matrix features;
    const fw_matrix *all; /* borrowed */
    fw_matrix *survivors; /* of the same size, but with the screened columns empty */
    double *lengths;      /* of the columns */
    bool *stays;          /* scratch, by column */
    double target_terms;  /* the targets' squared length: the scale of the objective's rounding */
    bool badly_scaled;    /* whether the lengths are far apart */
    double next_gap;      /* screening is tried again at this gap */
    double magnitude;     /* the solver's own, at the start of its run */
} fw_screening;

/* Borrows the features. Fails only when memory runs out; release the screening in every case. */
fw_status fw_screening_begin(fw_screening *self, const fw_matrix *features, const double *targets);
void fw_screening_release(fw_screening *self);

/* Brings all features back, as is needed before each run. */
void fw_screening_reset(fw_screening *self);

/* Call it from the progress function of a solver on an l1 ball. Screened features get a gradient of
 * 0. Fails only when memory runs out. */
fw_status fw_screening_observe(fw_screening *self, fw_solver *solver);

#endif
