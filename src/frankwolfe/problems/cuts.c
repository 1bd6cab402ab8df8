/* Minimum cuts and image segmentation. Each is rewritten as a cut function less a reward for each
 * member, and handed to submodular minimisation, by default with its edges as blocks. */
#include <stdlib.h>

#include "core/memory.h"
#include "problems/job.h"
#include "problems/submodular.h"

static fw_status create_cut(fw_job *job, fw_triplets *arcs, size_t size, const double *rewards,
                            fw_submodular **function) {
    FW_TRY(fw_triplets_finish(arcs, size, size, &job->matrix));
    return fw_submodular_create_cut(job->matrix, rewards, function);
}

/* Minimises the cut function less the rewards, plus `shift`. Releases `arcs` and `rewards`. */
static fw_status minimize_cut(fw_job *job, fw_triplets *arcs, size_t size, double *rewards,
                              double shift, const fw_settings *settings) {
    fw_submodular *function = NULL;
    fw_status status = create_cut(job, arcs, size, rewards, &function);
    fw_edge_blocks *blocks = NULL;
    if (status == FW_OK && fw_leaves_steps_open(settings)) {
        blocks = fw_edge_blocks_create(job->matrix, rewards);
        status = blocks ? FW_OK : FW_ERROR_MEMORY;
    }
    if (status == FW_OK) {
        status = fw_minimize_shifted(function, shift, blocks, settings, &job->answer, job->reason);
    } else if (status == FW_ERROR_ARGUMENT) {
        fw_job_explain(job, "weights must be finite, and those of arcs not negative");
    }
    fw_edge_blocks_destroy(blocks);
    fw_submodular_destroy(function);
    free(rewards);
    return status;
}

/* Allocates both arrays. Returns false, with nothing to release, when memory runs out. */
static bool allocate(fw_triplets *arcs, size_t arc_count, double **rewards, size_t size) {
    *rewards = FW_NEW(double, size);
    if (*rewards && fw_triplets_allocate(arcs, arc_count)) {
        return true;
    }
    free(*rewards);
    return false;
}

/* Removes the constraint that the set holds the source and not the sink. An arc from the source is
 * cut unless its head is a member, so it becomes a constant and a reward. An arc to the sink is cut
 * if its tail is a member, so it becomes a negative reward. The terminals remain as elements
 * without arcs. Returns the sum of the constants. */
static double fold_terminals(const fw_compressed *arcs, size_t source, size_t sink,
                             fw_triplets *inner, double *rewards) {
    double shift = 0;
    for (size_t from = 0; from < arcs->count; from++) {
        for (size_t at = arcs->first[from]; at < arcs->first[from + 1]; at++) {
            size_t to = arcs->indices[at];
            double weight = arcs->values[at];
            if (from == source && to != source) {
                shift += weight;
                rewards[to] += weight;
            } else if (to == sink) {
                rewards[from] -= weight;
            } else if (from != sink && to != source) {
                fw_triplets_add(inner, from, to, weight);
            }
        }
    }
    rewards[source] = 0;
    rewards[sink] = 0;
    return shift;
}

/* The function ignores the terminals, so this puts the source in the answer and the sink out. */
static fw_status place_terminals(fw_job *job, size_t source, size_t sink) {
    const fw_answer *answer = job->answer;
    double *side = FW_NEW(double, answer->dimension);
    if (!side) {
        return FW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < answer->member_count; i++) {
        side[answer->members[i]] = 1;
    }
    side[source] = 1;
    side[sink] = 0;
    fw_status status = fw_job_set_members(job, answer->dimension, side);
    free(side);
    return status;
}

static fw_status cut_graph(fw_job *job, const fw_matrix *arcs, size_t source, size_t sink,
                           const fw_settings *settings) {
    size_t size = arcs->rows.count;
    size_t count = fw_compressed_entry_count(&arcs->rows);
    if (arcs->columns.count != size) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "the arcs must be a square matrix");
    }
    if (source >= size || sink >= size || source == sink) {
        return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT,
                             "the source and the sink must be two different vertices of the graph");
    }
    for (size_t at = 0; at < count; at++) {
        if (arcs->rows.values[at] < 0) {
            return FW_JOB_REFUSE(job, FW_ERROR_ARGUMENT, "an arc's weight is negative");
        }
    }
    fw_triplets inner;
    double *rewards = NULL;
    if (!allocate(&inner, count, &rewards, size)) {
        return FW_ERROR_MEMORY;
    }
    double shift = fold_terminals(&arcs->rows, source, sink, &inner, rewards);
    FW_TRY(minimize_cut(job, &inner, size, rewards, shift, settings));
    return place_terminals(job, source, sink);
}

fw_status fw_minimum_cut(const fw_matrix *arcs, size_t source, size_t sink,
                         const fw_settings *settings, fw_answer **answer, const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_DEFAULT, reason);
    return fw_job_end(&job, cut_graph(&job, arcs, source, sink, settings), answer);
}

fw_status fw_segment_image(size_t width, size_t height, const double *pixels, double threshold,
                           double smoothness, const fw_settings *settings, fw_answer **answer,
                           const char **reason) {
    fw_job job = fw_job_begin(settings, FW_METHOD_DEFAULT, reason);
    if (width == 0 || height == 0) {
        return fw_job_end(&job, FW_JOB_REFUSE(&job, FW_ERROR_ARGUMENT, "the image has no pixels"),
                          answer);
    }
    size_t size = width * height;
    fw_triplets arcs;
    double *rewards = NULL;
    if (!allocate(&arcs, 4 * size, &rewards, size)) {
        return fw_job_end(&job, FW_ERROR_MEMORY, answer);
    }
    for (size_t pixel = 0; pixel < size; pixel++) {
        rewards[pixel] = pixels[pixel] - threshold;
        /* The pixels to the right and below. An index of `size` or more means that there is
         * none. */
        const size_t neighbours[] = {(pixel + 1) % width > 0 ? pixel + 1 : size, pixel + width};
        for (size_t i = 0; i < 2; i++) {
            if (neighbours[i] < size) {
                fw_triplets_add(&arcs, pixel, neighbours[i], smoothness);
                fw_triplets_add(&arcs, neighbours[i], pixel, smoothness);
            }
        }
    }
    return fw_job_end(&job, minimize_cut(&job, &arcs, size, rewards, 0, settings), answer);
}
