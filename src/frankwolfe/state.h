/* The solver's state, and the seam between its one loop and the methods. */
#ifndef FW_STATE_H
#define FW_STATE_H

#include "active_set.h"
#include "frankwolfe/solver.h"

/* What the conjugate methods remember. */
typedef struct {
    double *targets[2]; /* the points that the last two steps headed for, newest first */
    size_t count;       /* how many of them are valid */
    double *earlier_direction;
    double *product;
} fw_history;

typedef struct {
    /* Takes one step and records its length in the iterate; 0 says that it could not move. The
     * gradient, the vertex and `direction` = vertex - point are up to date. */
    fw_status (*advance)(fw_solver *solver);
    bool keeps_active_set;
    bool keeps_history;
    bool ignores_vertex;
} fw_method_traits;

struct fw_solver {
    const fw_objective *objective;
    const fw_oracle *oracle;
    fw_settings settings;
    const fw_method_traits *method;
    size_t dimension;

    bool started;
    fw_iterate iterate;
    double *point;
    double *gradient;
    fw_atom *vertex;
    double *direction;
    double *trial_point;
    double *trial_gradient;

    fw_active_set active_set;
    fw_history history;
};

#endif
