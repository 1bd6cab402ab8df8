/* The choices that a search has yet to look into, with the lowest bound first. Of equal bounds the
 * narrower choice goes first, which keeps the queue short where there are no bounds. */
#ifndef WD_OPTIMISE_PROJECTS_CHOICE_QUEUE_H
#define WD_OPTIMISE_PROJECTS_CHOICE_QUEUE_H

#include "optimise/projects/project_set.h"

typedef struct {
    wd_choice choice;
    double bound; /* on the total time of its designs */
} wd_bounded_choice;

/* A binary heap, whose first item is the next. */
typedef WD_LIST(wd_bounded_choice) wd_choice_queue;

/* Fails only when memory runs out. */
wd_status wd_choice_queue_add(wd_choice_queue *queue, wd_bounded_choice added);

/* Removes and returns the first item, which must exist. */
wd_bounded_choice wd_choice_queue_take(wd_choice_queue *queue);

#endif
