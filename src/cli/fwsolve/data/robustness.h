/* A robustness test: trains a classifier on some samples, and for each held-out one that it
 * classifies correctly, looks by fw_attack for a small change that fools it. */
#ifndef CLI_FWSOLVE_DATA_ROBUSTNESS_H
#define CLI_FWSOLVE_DATA_ROBUSTNESS_H

#include "cli/fwsolve/data/samples.h"

/* What to test. It borrows all that it points to. */
typedef struct {
    const wd_samples *samples; /* whose targets are classes */
    size_t class_count;
    bool holds_out_one; /* hold out only `row`, and not every fifth sample */
    size_t row;         /* counted from 1 */
    bool targeted;      /* aim for the class `target`, and not just any wrong one */
    size_t target;
    double p; /* with `radius`: the l_p ball that a change must stay in */
    double radius;
    bool black_box;              /* the attacks see only the classifier's scores */
    size_t max_queries;          /* for each such attack; 0 is no limit */
    const fw_settings *settings; /* of the attacks */

    /* Asked at each iterate of training. False ends the whole test, as it does from the settings'
     * progress function. */
    bool (*may_train)(void *state);
    void *state; /* for may_train */
} wd_robustness_plan;

/* The attack on one sample, which is counted from 0. */
typedef struct {
    size_t sample;
    fw_answer *answer;
} wd_attack_trial;

/* The results. A zeroed struct is empty. */
typedef struct {
    size_t held_out; /* how many samples were kept out of training */
    size_t correct;  /* how many of those were classified correctly; only they are attacked */
    size_t fooled;   /* how many attacks succeeded */
    WD_LIST(wd_attack_trial) trials;

    /* The total iterations and queries, the mean objective and the largest gaps, which are NaN
     * without a trial. The outcome is the last that is not convergence, or stopped if the test was
     * cut short. */
    fw_answer overall;
} wd_robustness;

/* Runs the test. It fails as the functions of frankwolfe/problems.h do, except that `reason` must
 * not be NULL. Having no sample to attack is FW_ERROR_ARGUMENT. Release the test in every case. */
fw_status wd_test_robustness(const wd_robustness_plan *plan, wd_robustness *test,
                             const char **reason);
void wd_robustness_release(wd_robustness *test);

#endif
