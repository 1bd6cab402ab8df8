/* Steps that move weight from several active atoms at once to the oracle's vertex. The donors are
 * the active atoms that cost more than the vertex, the costliest first. A method says how much each
 * gives, steps along the direction that results, and then settles the weights. */
#ifndef FW_METHODS_DONORS_H
#define FW_METHODS_DONORS_H

#include "iterate/state.h"

typedef struct {
    size_t member; /* its index in the active set */
    double excess; /* <gradient, atom - vertex>, which is positive */
    double gift;   /* the weight that it gives in a step of 1 */
} fw_donor;

/* A zeroed struct is the empty list. Release `list` with free. */
typedef struct {
    fw_donor *list;
    size_t count;
    size_t capacity;
} fw_donors;

/* Lists the donors at the present gradient, with no gifts. Fails only when memory runs out. */
fw_status fw_list_donors(const fw_solver *solver, fw_donors *donors);

/* Sets a donor's gift, and adds gift * (vertex - atom) to solver->direction. */
void fw_give(fw_solver *solver, fw_donor *donor, double gift);

/* Updates the active set for the step that the iterate records. If that is 0, it takes a classic
 * step instead. */
fw_status fw_settle_gifts(fw_solver *solver, const fw_donors *donors);

#endif
