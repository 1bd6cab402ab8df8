/* Pairwise Frank-Wolfe in short-step chains (survey, section 6.1; Rinaldi and Zeffiro, 2020). A
 * pairwise step that ends early, because its atom has run out of weight, is a bad step: it costs a
 * gradient and may gain almost nothing. A chain goes on from there with the same gradient g, and so
 * the same vertex, and the next worst atom. With D its whole move so far, it ends where a link
 * along d leaves one of the two balls
 *
 *     L |D|^2 <= <-g, D>   and   L |D| <= <-g, d> / |d|.
 *
 * The first ensures a sufficient decrease. The second ends the chain once its links are no longer
 * steep for the distance that it has come. */
#include <math.h>
#include <stdlib.h>

#include "core/memory.h"
#include "iterate/smoothness.h"
#include "methods/donors.h"
#include "methods/methods.h"

typedef struct {
    fw_donors donors;
    fw_smoothness smoothness;
    fw_tracked link; /* d: the vertex less a donor's atom */
} chain;

static void release_chain(void *method_state) {
    chain *self = method_state;
    free(self->donors.list);
    fw_tracked_release(&self->link);
    free(self);
}

static void *create_chain(const fw_solver *solver) {
    chain *self = FW_NEW(chain, 1);
    if (self && !fw_tracked_allocate(&self->link, solver->dimension)) {
        release_chain(self);
        return NULL;
    }
    return self;
}

/* Returns the largest t with a t^2 + 2 b t <= room, for a > 0, or 0 if the room is negative. */
static double reach(double a, double b, double room) {
    if (!(room >= 0)) {
        return 0;
    }
    double root = sqrt(b * b + a * room);
    return b > 0 ? room / (root + b) : (root - b) / a;
}

/* Returns how far the donor's link stays within both balls, given the chain's <-g, D>. */
static double longest_link(fw_solver *solver, const fw_donor *donor, double gain, double estimate) {
    fw_tracked *link = &((chain *)solver->method_state)->link;
    const fw_block *block = solver->blocks;
    const fw_tracked *move = &solver->direction;
    fw_tracked_clear(link);
    fw_tracked_add_atom(link, 0, 1, block->vertex);
    fw_tracked_add_atom(link, 0, -1, block->active_set.members[donor->member].atom);
    double link_squared = fw_tracked_dot(link, link->values);
    if (link_squared == 0) {
        return INFINITY; /* the vertex itself, stored in another form */
    }
    double overlap = fw_tracked_dot(link, move->values);
    double move_squared = fw_tracked_dot(move, move->values);
    double pull = donor->excess / estimate;
    return fmin(reach(link_squared, overlap - pull / 2, gain / estimate - move_squared),
                reach(link_squared, overlap, pull * pull / link_squared - move_squared));
}

static fw_status propose_chain(fw_solver *solver, double estimate, double *bend) {
    const fw_donors *donors = &((chain *)solver->method_state)->donors;
    double gain = 0;
    bool ended = false;
    *bend = 0;
    fw_tracked_clear(&solver->direction);
    for (size_t i = 0; i < donors->count; i++) {
        fw_donor *donor = &donors->list[i];
        double weight = solver->blocks->active_set.members[donor->member].weight;
        double gift = ended ? 0 : fmin(weight, longest_link(solver, donor, gain, estimate));
        fw_give(solver, donor, gift);
        gain += gift * donor->excess;
        ended = gift < weight;
    }
    return FW_OK;
}

static fw_status advance(fw_solver *solver) {
    chain *self = solver->method_state;
    FW_TRY(fw_list_donors(solver, &self->donors));
    FW_TRY(fw_guess_smoothness(solver, &self->smoothness));
    FW_TRY(fw_backtrack(solver, &self->smoothness, propose_chain));
    return fw_settle_gifts(solver, &self->donors);
}

const fw_method_traits FW_CHAIN = {.name = "chain",
                                   .advance = advance,
                                   .create_state = create_chain,
                                   .release_state = release_chain,
                                   .keeps_active_set = true,
                                   .takes_no_step_rule = true};
