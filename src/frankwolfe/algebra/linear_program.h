/* A small linear program that is solved again and again, each time from the last basis. */
#ifndef FW_ALGEBRA_LINEAR_PROGRAM_H
#define FW_ALGEBRA_LINEAR_PROGRAM_H

#include "algebra/sparse.h"

/* Bounds and the basis have an entry for each row, and then one for each column. */
typedef struct {
    const fw_matrix *constraints;
    const double *lower;
    const double *upper;
    int *basis; /* all 0 before the first solve */
} fw_linear_program;

/* Minimises sign * <costs, x>. */
fw_status fw_linear_program_solve(const fw_linear_program *program, const double *costs,
                                  double sign, double *solution);

#endif
