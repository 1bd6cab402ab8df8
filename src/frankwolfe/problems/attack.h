/* What the robustness tests by gradients (attack.c) and by scores alone (black_box.c) share. */
#ifndef FW_PROBLEMS_ATTACK_H
#define FW_PROBLEMS_ATTACK_H

#include "problems/job.h"

/* Returns the default method on an l_p ball. */
static inline fw_method fw_attack_method(double p) {
    return p == 1 || p == INFINITY ? FW_METHOD_PAIRWISE : FW_METHOD_FW;
}

/* Refuses, with a reason, a class or a ball that does not exist. */
fw_status fw_check_attack(const fw_job *job, size_t class_count, size_t class_index, double p,
                          double radius);

/* Returns log(sum of exp(score) over the other classes) - this class's score, and overwrites the
 * scores with its derivatives by them. Unlike a probability, these log-odds never flatten out, so a
 * confident classifier still has a gradient. */
double fw_log_odds_against(size_t class_count, size_t class_index, double *scores);

#endif
