/* A structured support vector machine that labels sequences, by block-coordinate Frank-Wolfe on its
 * dual (survey, section 7.1; Lacoste-Julien et al., 2013; Osokin et al., 2016).
 *
 * Each sequence is a block, whose point x lies in the hull of its labellings (oracles/chain.h). The
 * features F(x) of a labelling are linear in x. With t the true labellings, the weights are
 * w = cost * (F(t) - F(x)), and the dual minimises |w|^2 / 2 - cost * (the wrong labels in x). Its
 * gradient is -cost * (score + loss), so the oracle finds the most violating labelling, and the
 * solver's gap is the duality gap. */
#include <stdlib.h>

#include "core/memory.h"
#include "objectives/by_blocks.h"
#include "oracles/chain.h"
#include "problems/job.h"

enum {
    MAX_LABELS = 65536 /* keeps products of sizes from overflowing */
};

typedef struct {
    fw_job job;
    const fw_compressed *tokens;
    const size_t *labels; /* by token */
    size_t label_count;
    size_t width; /* the number of features */
    size_t sequence_count;
    double cost;

    size_t *first_tokens; /* by sequence, and one more for the end */
    double *truth;        /* t */
    double *weights;      /* w, laid out as the answer's point */
    fw_tracked change;    /* of w, for a whole step along the last direction */
} labelling;

static size_t weight_count(const labelling *self) {
    return (self->width + self->label_count) * self->label_count;
}

static size_t length_of(const labelling *self, size_t sequence) {
    return self->first_tokens[sequence + 1] - self->first_tokens[sequence];
}

/* Returns a sequence's first coordinate. */
static size_t offset_of(const labelling *self, size_t sequence) {
    return (self->first_tokens[sequence] + sequence * self->label_count) * self->label_count;
}

/* Writes the negated scores of a run of tokens, in the coordinates of oracles/chain.h. */
static void find_costs(const double *weights, size_t width, size_t label_count,
                       const fw_compressed *tokens, size_t first, size_t length, double *costs) {
    fw_vector_clear(fw_chain_dimension(length, label_count), costs);
    for (size_t token = first; token < first + length; token++, costs += label_count) {
        for (size_t at = tokens->first[token];
             at < tokens->first[token + 1] && tokens->indices[at] < width; at++) {
            const double *row = weights + tokens->indices[at] * label_count;
            for (size_t label = 0; label < label_count; label++) {
                costs[label] -= tokens->values[at] * row[label];
            }
        }
    }
    fw_vector_add_scaled(label_count * label_count, costs, -1, weights + width * label_count,
                         costs);
}

static void find_block_gradient(void *state, size_t sequence, double *gradient) {
    const labelling *self = state;
    size_t length = length_of(self, sequence);
    const double *truth = self->truth + offset_of(self, sequence);
    find_costs(self->weights, self->width, self->label_count, self->tokens,
               self->first_tokens[sequence], length, gradient);
    for (size_t i = 0; i < length * self->label_count; i++) {
        gradient[i] -= 1 - truth[i];
    }
    fw_vector_scale(fw_chain_dimension(length, self->label_count), self->cost, gradient);
}

/* Adds to `change` the effect on w of adding `amount` to one of a sequence's own coordinates. */
static void add_change(labelling *self, size_t sequence, size_t coordinate, double amount) {
    size_t position = coordinate / self->label_count;
    size_t label = coordinate % self->label_count;
    size_t length = length_of(self, sequence);
    if (position >= length) {
        size_t row = self->width + position - length;
        *fw_tracked_at(&self->change, row * self->label_count + label) -= self->cost * amount;
        return;
    }
    const fw_compressed *tokens = self->tokens;
    size_t token = self->first_tokens[sequence] + position;
    for (size_t at = tokens->first[token]; at < tokens->first[token + 1]; at++) {
        *fw_tracked_at(&self->change, tokens->indices[at] * self->label_count + label) -=
            self->cost * amount * tokens->values[at];
    }
}

static size_t sequence_of(const labelling *self, size_t coordinate) {
    size_t low = 0;
    for (size_t high = self->sequence_count; low + 1 < high;) {
        size_t middle = low + (high - low) / 2;
        *(offset_of(self, middle) <= coordinate ? &low : &high) = middle;
    }
    return low;
}

static double find_curvature(void *state, const fw_tracked *direction) {
    labelling *self = state;
    fw_tracked_clear(&self->change);
    for (size_t k = 0; k < fw_tracked_count(direction); k++) {
        size_t i = fw_tracked_index(direction, k);
        if (direction->values[i] != 0) {
            size_t sequence = sequence_of(self, i);
            add_change(self, sequence, i - offset_of(self, sequence), direction->values[i]);
        }
    }
    return fw_tracked_dot(&self->change, self->change.values);
}

static void move_weights(void *state, double step) {
    labelling *self = state;
    for (size_t k = 0; k < fw_tracked_count(&self->change); k++) {
        size_t i = fw_tracked_index(&self->change, k);
        self->weights[i] += step * self->change.values[i];
    }
}

/* Sets the weights to those of the point, and returns the dual's objective. */
static double set_weights(labelling *self, const double *point) {
    double loss = 0;
    fw_tracked_clear(&self->change);
    (void)fw_tracked_all(&self->change);
    for (size_t sequence = 0; sequence < self->sequence_count; sequence++) {
        size_t offset = offset_of(self, sequence);
        size_t transitions = offset + length_of(self, sequence) * self->label_count;
        for (size_t i = offset, end = offset_of(self, sequence + 1); i < end; i++) {
            if (point[i] != self->truth[i]) {
                add_change(self, sequence, i - offset, point[i] - self->truth[i]);
                loss += i < transitions ? (1 - self->truth[i]) * point[i] : 0;
            }
        }
    }
    fw_vector_copy(weight_count(self), self->change.values, self->weights);
    return fw_vector_dot(weight_count(self), self->weights, self->weights) / 2 - self->cost * loss;
}

static fw_status evaluate(void *state, const double *point, double *value, double *gradient) {
    labelling *self = state;
    *value = set_weights(self, point);
    for (size_t sequence = 0; sequence < self->sequence_count; sequence++) {
        find_block_gradient(self, sequence, gradient + offset_of(self, sequence));
    }
    return FW_OK;
}

static double primal_of(const void *state, const fw_iterate *iterate) {
    (void)state;
    return iterate->gap - iterate->objective;
}

static bool observe(void *state, const fw_iterate *iterate) {
    labelling *self = state;
    return fw_job_report_progress(&self->job, iterate, primal_of(self, iterate), iterate->gap);
}

/* Checks the data, and finds where each sequence begins. */
static fw_status check_data(labelling *self, const size_t *lengths) {
    size_t count = self->tokens->count;
    bool valid = self->sequence_count > 0;
    for (size_t i = 0; valid && i < self->sequence_count; i++) {
        valid = lengths[i] > 0 && lengths[i] <= count - self->first_tokens[i];
        self->first_tokens[i + 1] = self->first_tokens[i] + lengths[i];
    }
    if (!valid || self->first_tokens[self->sequence_count] != count) {
        return FW_JOB_REFUSE(&self->job, FW_ERROR_ARGUMENT,
                             "the sequences' lengths must be positive, and add up to the tokens");
    }
    valid = self->label_count >= 2 && self->label_count <= MAX_LABELS;
    for (size_t token = 0; valid && token < count; token++) {
        valid = self->labels[token] < self->label_count;
    }
    if (!valid) {
        return FW_JOB_REFUSE(&self->job, FW_ERROR_ARGUMENT,
                             "there must be from 2 to 65536 labels, and each token must have one");
    }
    return self->cost > 0 && isfinite(self->cost)
               ? FW_OK
               : FW_JOB_REFUSE(&self->job, FW_ERROR_ARGUMENT,
                               "the cost must be positive and finite");
}

static void set_truth(labelling *self) {
    for (size_t sequence = 0; sequence < self->sequence_count; sequence++) {
        double *truth = self->truth + offset_of(self, sequence);
        const size_t *labels = self->labels + self->first_tokens[sequence];
        size_t length = length_of(self, sequence);
        for (size_t at = 0; at < length; at++) {
            truth[at * self->label_count + labels[at]] = 1;
            if (at > 0) {
                truth[(length + labels[at - 1]) * self->label_count + labels[at]]++;
            }
        }
    }
}

/* A part that could not be made is NULL, and the product then destroys the others. */
static fw_status set_oracle(labelling *self) {
    fw_oracle **parts = FW_NEW(fw_oracle *, self->sequence_count);
    if (!parts) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->sequence_count; i++) {
        (void)fw_oracle_create_chain(length_of(self, i), self->label_count, &parts[i]);
    }
    fw_status status = fw_oracle_create_product(parts, self->sequence_count, &self->job.oracle);
    free(parts);
    return status == FW_OK ? FW_OK : FW_ERROR_MEMORY;
}

static fw_status train(labelling *self, const size_t *lengths) {
    static const struct fw_by_blocks BY_BLOCKS = {find_block_gradient, find_curvature,
                                                  move_weights};
    fw_job *job = &self->job;
    FW_TRY(check_data(self, lengths));
    FW_TRY(set_oracle(self));
    job->objective = fw_objective_create(job->oracle->dimension);
    self->truth = FW_NEW(double, job->oracle->dimension);
    self->weights = FW_NEW(double, weight_count(self));
    if (!job->objective || !self->truth || !self->weights ||
        !fw_tracked_allocate(&self->change, weight_count(self))) {
        return FW_ERROR_MEMORY;
    }
    job->objective->state = self;
    job->objective->evaluate = evaluate;
    job->objective->by_blocks = &BY_BLOCKS;
    set_truth(self);
    fw_job_prefer_blocks(job, FW_BLOCKS_GAP_WEIGHTED);
    job->settings.gap_scale = FW_GAP_ABSOLUTE;
    fw_job_observe(job, observe, self);
    job->merit = primal_of;
    FW_TRY(fw_job_run(job, self->truth));
    job->answer->objective = job->answer->gap - set_weights(self, fw_job_point(job));
    fw_job_set_outcome(job);
    return fw_job_set_point(job, weight_count(self), self->weights);
}

fw_status fw_sequence_svm(const fw_matrix *features, const size_t *lengths, size_t sequence_count,
                          const size_t *labels, size_t label_count, double cost,
                          const fw_settings *settings, fw_answer **answer, const char **reason) {
    labelling self = {.job = fw_job_begin(settings, FW_METHOD_PAIRWISE, reason),
                      .tokens = &features->rows,
                      .labels = labels,
                      .label_count = label_count,
                      .width = features->columns.count,
                      .sequence_count = sequence_count,
                      .cost = cost,
                      .first_tokens = FW_NEW(size_t, sequence_count + 1)};
    fw_status status = self.first_tokens ? train(&self, lengths) : FW_ERROR_MEMORY;
    free(self.first_tokens);
    free(self.truth);
    free(self.weights);
    fw_tracked_release(&self.change);
    return fw_job_end(&self.job, status, answer);
}

fw_status fw_sequence_svm_predict(const fw_answer *model, size_t label_count,
                                  const fw_matrix *features, size_t first, size_t length,
                                  size_t *labels) {
    if (label_count == 0 || model->dimension % label_count != 0 ||
        model->dimension / label_count < label_count || length == 0 ||
        first > features->rows.count || length > features->rows.count - first) {
        return FW_ERROR_ARGUMENT;
    }
    double *costs = FW_NEW(double, fw_chain_dimension(length, label_count));
    if (!costs) {
        return FW_ERROR_MEMORY;
    }
    find_costs(model->point, model->dimension / label_count - label_count, label_count,
               &features->rows, first, length, costs);
    fw_status status = fw_vector_is_finite(fw_chain_dimension(length, label_count), costs)
                           ? fw_viterbi(length, label_count, costs, labels)
                           : FW_ERROR_NOT_FINITE;
    free(costs);
    return status;
}
