/* Co-localisation (Joulin, Tang and Fei-Fei, 2014): picks one candidate box in each frame of a
 * video, so that the boxes look alike and move little. A track is a path through the frames. The
 * quadratic is minimised over mixtures of tracks, and the mixture is then rounded to the nearest
 * one. */
#include <frankwolfe.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FRAMES = 5,
    BOXES = 4,
    FEATURES = 3,
    SOURCE = FRAMES * BOXES, /* the nodes before it are the boxes, frame by frame */
    SINK,
    NODES,
    MAX_ARCS = FRAMES * BOXES * BOXES,
    ROWS = FRAMES * FEATURES
};

/* Each box's mean colour, from left to right. A red thing is in boxes 1, 2, 3, 3 and 4. The third
 * frame has a closer match in box 1, which is too far from where the thing goes next. */
static const double COLOURS[FRAMES * BOXES][FEATURES] = {
    {9, 1, 1}, {1, 8, 2}, {2, 7, 1}, {1, 2, 9}, {1, 9, 1}, {9, 2, 1}, {1, 1, 8},
    {2, 2, 9}, {9, 1, 1}, {1, 1, 9}, {8, 2, 1}, {1, 2, 8}, {1, 9, 2}, {2, 8, 1},
    {9, 1, 2}, {1, 9, 1}, {5, 5, 5}, {1, 8, 1}, {2, 9, 2}, {9, 1, 1}};

typedef struct {
    size_t count;
    size_t tails[MAX_ARCS];
    size_t heads[MAX_ARCS];
} arc_list;

static void add_arc(arc_list *arcs, size_t tail, size_t head) {
    arcs->tails[arcs->count] = tail;
    arcs->heads[arcs->count++] = head;
}

/* From one frame to the next, a track moves by at most one box. */
static void link_boxes(arc_list *arcs) {
    for (size_t box = 0; box < BOXES; box++) {
        add_arc(arcs, SOURCE, box);
        add_arc(arcs, SOURCE - BOXES + box, SINK);
        for (size_t frame = 0; frame + 1 < FRAMES; frame++) {
            for (size_t next = box > 0 ? box - 1 : 0; next <= box + 1 && next < BOXES; next++) {
                add_arc(arcs, frame * BOXES + box, (frame + 1) * BOXES + next);
            }
        }
    }
}

/* The matrix that turns flows into each frame's colour less the mean of all frames. */
static fw_status create_scatter(const arc_list *arcs, fw_matrix **scatter) {
    double cells[ROWS * MAX_ARCS] = {0};
    for (size_t arc = 0; arc < arcs->count; arc++) {
        size_t box = arcs->heads[arc];
        for (size_t row = 0; box != SINK && row < ROWS; row++) {
            double share = (row / FEATURES == box / BOXES) - 1.0 / FRAMES;
            cells[row * arcs->count + arc] = share * COLOURS[box][row % FEATURES];
        }
    }
    return fw_matrix_create_dense(ROWS, arcs->count, cells, scatter);
}

/* All tracks have the same length, so the nearest is the one that carries the most flow. */
static fw_status print_nearest_track(const arc_list *arcs, const fw_oracle *tracks,
                                     const double *flows) {
    double costs[MAX_ARCS] = {0};
    double chosen[MAX_ARCS] = {0};
    for (size_t arc = 0; arc < arcs->count; arc++) {
        costs[arc] = -flows[arc];
    }
    fw_atom *track = fw_atom_create(arcs->count);
    fw_status status = track ? tracks->minimize(tracks->state, costs, track) : FW_ERROR_MEMORY;
    if (status == FW_OK) {
        fw_atom_add_to(track, 1, chosen);
        size_t boxes[FRAMES + 1] = {0}; /* the last is the sink's */
        for (size_t arc = 0; arc < arcs->count; arc++) {
            boxes[arcs->heads[arc] / BOXES] += chosen[arc] > 0 ? arcs->heads[arc] % BOXES + 1 : 0;
        }
        printf("boxes %zu %zu %zu %zu %zu\n", boxes[0], boxes[1], boxes[2], boxes[3], boxes[4]);
    }
    fw_atom_destroy(track);
    return status;
}

int main(void) {
    arc_list arcs = {0};
    link_boxes(&arcs);
    fw_settings *settings = fw_settings_create();
    if (!settings) {
        return EXIT_FAILURE;
    }
    settings->method = FW_METHOD_CORRECTIVE;
    fw_matrix *scatter = NULL;
    fw_objective *objective = NULL;
    fw_oracle *tracks = NULL;
    fw_solver *solver = NULL;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    bool solved =
        create_scatter(&arcs, &scatter) == FW_OK &&
        fw_objective_create_least_squares(scatter, NULL, NULL, false, &objective) == FW_OK &&
        fw_oracle_create_paths(NODES, arcs.count, arcs.tails, arcs.heads, SOURCE, SINK, &tracks) ==
            FW_OK &&
        fw_solver_create(objective, tracks, settings, &solver) == FW_OK &&
        fw_solver_run(solver, &outcome) == FW_OK && outcome == FW_OUTCOME_CONVERGED &&
        print_nearest_track(&arcs, tracks, fw_solver_iterate(solver)->point) == FW_OK;
    fw_solver_destroy(solver);
    fw_oracle_destroy(tracks);
    fw_objective_destroy(objective);
    fw_matrix_destroy(scatter);
    fw_settings_destroy(settings);
    return solved ? EXIT_SUCCESS : EXIT_FAILURE;
}
