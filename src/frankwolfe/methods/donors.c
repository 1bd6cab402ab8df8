/* The list of donors, which is sorted anew for each gradient. */
#include "methods/donors.h"

#include <stdlib.h>

#include "methods/methods.h"

static int costliest_first(const void *left, const void *right) {
    const fw_donor *a = left;
    const fw_donor *b = right;
    if (a->excess != b->excess) {
        return a->excess > b->excess ? -1 : 1;
    }
    return (a->member > b->member) - (a->member < b->member);
}

fw_status fw_list_donors(const fw_solver *solver, fw_donors *donors) {
    const fw_active_set *set = &solver->blocks->active_set;
    if (donors->capacity < set->count) {
        fw_donor *list = realloc(donors->list, set->capacity * sizeof *list);
        if (!list) {
            return FW_ERROR_MEMORY;
        }
        donors->list = list;
        donors->capacity = set->capacity;
    }
    double least = fw_atom_dot(solver->blocks->vertex, solver->gradient);
    donors->count = 0;
    for (size_t i = 0; i < set->count; i++) {
        double excess = fw_atom_dot(set->members[i].atom, solver->gradient) - least;
        if (excess > 0) {
            donors->list[donors->count++] = (fw_donor){.member = i, .excess = excess};
        }
    }
    qsort(donors->list, donors->count, sizeof *donors->list, costliest_first);
    return FW_OK;
}

void fw_give(fw_solver *solver, fw_donor *donor, double gift) {
    const fw_block *block = solver->blocks;
    donor->gift = gift;
    if (gift > 0) {
        fw_tracked_add_atom(&solver->direction, 0, gift, block->vertex);
        fw_tracked_add_atom(&solver->direction, 0, -gift,
                            block->active_set.members[donor->member].atom);
    }
}

fw_status fw_settle_gifts(fw_solver *solver, const fw_donors *donors) {
    fw_block *block = solver->blocks;
    double step = solver->iterate.step;
    if (step == 0) {
        return fw_step_towards_vertex(solver);
    }
    double total = 0;
    for (size_t i = 0; i < donors->count; i++) {
        block->active_set.members[donors->list[i].member].weight -= step * donors->list[i].gift;
        total += step * donors->list[i].gift;
    }
    FW_TRY(fw_active_set_add(&block->active_set, block->vertex, total));
    fw_prune_active_set(solver, block);
    return FW_OK;
}
