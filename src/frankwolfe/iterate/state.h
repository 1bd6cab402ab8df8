/* The solver's state, and the interface between its one loop and the methods. Start here to read
 * the library.
 *
 * Each iteration of solver/loop.c first measures the point (solver/measure.h), which updates the
 * gradient, the oracle's vertex and the gap. It then calls the method's `advance`. A method builds
 * a direction and steps along it with the functions of line.h, and then updates whatever else
 * describes the point: the active set, or the factors of a matrix. */
#ifndef FW_ITERATE_STATE_H
#define FW_ITERATE_STATE_H

#include "algebra/low_rank.h"
#include "core/active_set.h"
#include "core/tracked.h"
#include "core/try.h"
#include "frankwolfe/solver.h"

typedef enum {
    FW_MOVE_TOWARDS, /* from the point towards the block's vertex */
    FW_MOVE_AWAY,    /* away from the active atom `from` */
    FW_MOVE_PAIRWISE /* weight from the active atom `from` to the atom `to` */
} fw_move_kind;

/* The move that a method has planned for one block. */
typedef struct {
    fw_move_kind kind;
    size_t from;       /* an index into the block's active set */
    const fw_atom *to; /* borrowed */
    double max_step;   /* the longest step that keeps every weight from going below 0 */
} fw_move;

/* A range of coordinates with a feasible set of its own. A block method has one for each part of a
 * product. Otherwise a single block covers all coordinates. */
typedef struct {
    size_t offset; /* its first coordinate in the whole point */
    size_t dimension;
    const fw_oracle *oracle;
    fw_atom *vertex;          /* the oracle's last answer, in the block's own coordinates */
    double gap;               /* <gradient, point - vertex> */
    double error;             /* a bound on how far an inexact vertex misses the minimum */
    fw_status status;         /* of its oracle's call, when several threads make the calls */
    fw_active_set active_set; /* empty unless the solver keeps active sets */
    fw_move move;
} fw_block;

/* A method's operations and properties. methods/methods.c lists all of them. */
typedef struct {
    const char *name;

    /* Takes one step and records its length in the iterate; 0 says that it could not move. The
     * gradient and every block's vertex and gap are up to date. */
    fw_status (*advance)(fw_solver *solver);

    /* For methods that move between atoms, and so can work block by block: picks a block's move. */
    fw_move (*plan)(const fw_solver *solver, const fw_block *block);

    /* Optional. Create and release solver->method_state, once for each start. Creating returns NULL
     * when memory runs out. */
    void *(*create_state)(const fw_solver *solver);
    void (*release_state)(void *method_state);

    bool keeps_active_set;   /* it needs the point as a convex combination of atoms */
    bool keeps_factors;      /* on a matrix set, it can keep solver->factors up to date */
    bool takes_no_step_rule; /* it finds its own steps, and refuses any rule but the exact one */
} fw_method_traits;

typedef enum {
    FW_GRADIENT_STALE,   /* the point has moved since it was computed */
    FW_GRADIENT_UPDATED, /* for a quadratic: updated with each step, so rounding builds up */
    FW_GRADIENT_FRESH    /* evaluated at the present point */
} fw_gradient_state;

struct fw_solver {
    /* These are fixed at creation. The objective and the oracle are borrowed. */
    const fw_objective *objective;
    const fw_oracle *oracle;
    fw_settings settings;
    const fw_method_traits *method;
    size_t dimension;
    bool keeps_active_set; /* for the method, or for a lazy oracle */
    bool keeps_factors;    /* on a matrix set, unless an active set holds the matrix */

    bool started;              /* false before the first start, and after an error */
    fw_iterate iterate;        /* what callers see; it points to `point` and `gradient` below */
    size_t first_iteration;    /* of this call of fw_solver_run */
    double step_index;         /* the k of the step rules; fractional within a pass over blocks */
    double magnitude;          /* of the terms of the first objective: the scale of its rounding */
    double subspace_gain;      /* what descent in the subspace gained in the last measurement */
    double largest_gradient;   /* in norm, so far; kept only on an unbounded set */
    double largest_coordinate; /* in size, of any point so far: the scale of the point's drift */
    bool gap_is_exact;         /* it comes from a fresh gradient and an exact call of the oracle */
    double last_oracle_gap;    /* the gap when a measurement last called the oracle */
    double last_oracle_objective; /* the objective at that time */

    fw_tracked point;
    double *subspace_part; /* the point's projection on the subspace; NULL on a bounded set */
    double *gradient;
    fw_gradient_state gradient_state;
    double gradient_error; /* the objective's `error` when it gave the gradient */
    fw_tracked changes;    /* lists the gradient entries changed since `minimize_again` last ran */
    size_t updates;        /* of the gradient since it was fresh */
    fw_tracked direction;  /* of the next step; also scratch while measuring */
    fw_block *blocks;
    size_t block_count;
    fw_low_rank factors; /* the whole matrix, of which `point` holds only some cells */
    void *method_state;  /* from the method's create_state */

    /* Scratch space, mainly for line.c. */
    double *trial_point;
    double *trial_gradient;
    fw_atom *packed_direction; /* a direction as an atom, for the objective's `multiply` */
    fw_atom *product;          /* the Hessian times that direction */
};

#endif
