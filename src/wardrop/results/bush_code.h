/* The code in which routes.bin holds the arcs of bushes, without loss and in their order.
 *
 * Bushes to nearby destinations list nearly the same arcs after one another. So writer and reader
 * both remember, for each arc, the last few entries that followed it in any bush, the latest first.
 * One byte then stands for a run of entries that each follow as they did last time, and for one
 * entry after the run. Its high five bits are the run's length, and its low three the place of that
 * entry among the followers. The place WD_FOLLOWER_COUNT means that it is none of them, and comes
 * next, as a small number (support/text/binary.h): twice the arc, plus 1 if it leaves a fork. */
#ifndef WD_RESULTS_BUSH_CODE_H
#define WD_RESULTS_BUSH_CODE_H

#include "equilibrium/bush/bush.h"
#include "support/letters.h"
#include "support/text/binary.h"

enum {
    WD_FOLLOWER_COUNT = 7
};

typedef struct {
    int32_t entries[WD_FOLLOWER_COUNT];
} wd_followers;

/* What writer or reader remembers, from the first bush of a file to the last. */
typedef struct {
    size_t arc_count;
    wd_followers *followers; /* by arc, and one more for the beginning of a bush; 0 at first */
    wd_letters code;         /* the writer's, for one bush */
} wd_bush_coder;

/* For bushes whose arcs are below `arc_count`. Release it whether or not this succeeds. */
wd_status wd_bush_coder_create(wd_bush_coder *coder, size_t arc_count);
void wd_bush_coder_release(wd_bush_coder *coder);

/* Appends the number of a bush's arcs, and their code. Fails only when memory runs out. */
wd_status wd_pack_bush_arcs(wd_packer *packer, wd_bush_coder *coder, const wd_bush *bush);

/* Reads those into an empty bush. Fails only when memory runs out. Code that is cut short or names
 * an unknown arc sets the file's `failed`. */
wd_status wd_unpack_bush_arcs(wd_unpacker *file, wd_bush_coder *coder, wd_bush *bush);

#endif
