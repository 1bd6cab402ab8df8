/* Linear minimisation over labellings is a shortest path through positions and labels, which
 * Viterbi's dynamic program finds in length * labels^2 steps. */
#include "oracles/chain.h"

#include <stdlib.h>

#include "core/memory.h"
#include "core/plugins.h"
#include "core/vector.h"

typedef struct {
    size_t length;
    size_t label_count;
    size_t *labels; /* scratch, by position */
} chain;

/* Returns the label of the least total + cost, where the costs are `stride` apart. */
static size_t cheapest(size_t count, const double *totals, const double *costs, size_t stride) {
    size_t best = 0;
    for (size_t label = 1; label < count; label++) {
        if (totals[label] + costs[label * stride] < totals[best] + costs[best * stride]) {
            best = label;
        }
    }
    return best;
}

/* The forward pass stores only the least totals, in a loop without branches. The way back finds
 * each predecessor again. */
fw_status fw_viterbi(size_t length, size_t label_count, const double *costs, size_t *labels) {
    const double *transitions = costs + length * label_count;
    double *totals = FW_NEW(double, (length * label_count));
    if (!totals) {
        return FW_ERROR_MEMORY;
    }
    fw_vector_copy(label_count, costs, totals);
    for (size_t at = 1; at < length; at++) {
        const double *before = totals + (at - 1) * label_count;
        double *here = totals + at * label_count;
        for (size_t to = 0; to < label_count; to++) {
            here[to] = before[0] + transitions[to];
        }
        for (size_t from = 1; from < label_count; from++) {
            for (size_t to = 0; to < label_count; to++) {
                double total = before[from] + transitions[from * label_count + to];
                here[to] = total < here[to] ? total : here[to];
            }
        }
        fw_vector_add_scaled(label_count, here, 1, costs + at * label_count, here);
    }
    const double nothing = 0;
    labels[length - 1] = cheapest(label_count, totals + (length - 1) * label_count, &nothing, 0);
    for (size_t at = length - 1; at > 0; at--) {
        labels[at - 1] = cheapest(label_count, totals + (at - 1) * label_count,
                                  transitions + labels[at], label_count);
    }
    free(totals);
    return FW_OK;
}

static fw_status minimize(void *state, const double *direction, fw_atom *vertex) {
    const chain *self = state;
    const size_t *labels = self->labels;
    size_t count = self->label_count;
    FW_TRY(fw_viterbi(self->length, count, direction, self->labels));
    fw_atom_make_sparse(vertex);
    for (size_t at = 0; at < self->length; at++) {
        FW_TRY(fw_atom_add_entry(vertex, at * count + labels[at], 1));
        if (at > 0) {
            FW_TRY(
                fw_atom_add_entry(vertex, (self->length + labels[at - 1]) * count + labels[at], 1));
        }
    }
    return FW_OK;
}

static void release(void *state) {
    free(((chain *)state)->labels);
    free(state);
}

fw_status fw_oracle_create_chain(size_t length, size_t label_count, fw_oracle **oracle) {
    chain *self = FW_NEW(chain, 1);
    if (self) {
        *self = (chain){length, label_count, FW_NEW(size_t, length)};
    }
    const fw_oracle prototype = {.dimension = fw_chain_dimension(length, label_count),
                                 .state = self,
                                 .minimize = minimize,
                                 .release = release};
    return fw_oracle_adopt(prototype, fw_status_of(true, self && self->labels), oracle);
}
