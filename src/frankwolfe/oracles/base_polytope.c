/* Edmonds' greedy rule: take the elements by rising cost, and give each what it adds. All bases
 * have the same sum, so this holds for costs of any sign. */
#include "oracles/base_polytope.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/order.h"
#include "core/memory.h"
#include "core/plugins.h"

typedef struct {
    const fw_submodular *function;
    fw_keyed *keyed;
    size_t *order;
    bool *members;
} greedy;

static fw_status gains_by_evaluating(const greedy *self, double *gains) {
    const fw_submodular *function = self->function;
    double before = 0;
    memset(self->members, 0, function->size * sizeof *self->members);
    FW_TRY(function->evaluate(function->state, self->members, &before));
    for (size_t k = 0; k < function->size; k++) {
        double after = 0;
        self->members[self->order[k]] = true;
        FW_TRY(function->evaluate(function->state, self->members, &after));
        gains[self->order[k]] = after - before;
        before = after;
    }
    return FW_OK;
}

static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    const greedy *self = state;
    const fw_submodular *function = self->function;
    for (size_t i = 0; i < function->size; i++) {
        self->keyed[i] = (fw_keyed){direction[i], i};
    }
    fw_sort_keyed(self->keyed, function->size);
    for (size_t k = 0; k < function->size; k++) {
        self->order[k] = self->keyed[k].index;
    }
    double *gains = fw_atom_make_dense(vertex);
    if (!gains) {
        return FW_ERROR_MEMORY;
    }
    return function->gains ? function->gains(function->state, self->order, gains)
                           : gains_by_evaluating(self, gains);
}

static void release(void *state) {
    greedy *self = state;
    free(self->keyed);
    free(self->order);
    free(self->members);
    free(self);
}

fw_status fw_oracle_create_base_polytope(const fw_submodular *function, fw_oracle **oracle) {
    size_t size = function->size;
    greedy *self = FW_NEW(greedy, 1);
    if (self) {
        *self =
            (greedy){function, FW_NEW(fw_keyed, size), FW_NEW(size_t, size), FW_NEW(bool, size)};
    }
    const fw_oracle model = {
        .dimension = size, .state = self, .minimize = minimize, .release = release};
    bool whole = self && self->keyed && self->order && self->members;
    return fw_oracle_adopt(model, fw_status_of(size > 0 && function->evaluate, whole), oracle);
}

const size_t *fw_last_greedy_order(const fw_oracle *oracle) {
    return ((const greedy *)oracle->state)->order;
}
