/* Work shared among threads, with results that do not depend on how many there are. */
#ifndef WD_SUPPORT_PARALLEL_H
#define WD_SUPPORT_PARALLEL_H

#include <stddef.h>

#include "wardrop/log.h"

/* A worker with this many results that wait for their turn takes no further task. */
enum {
    WD_BUFFERS_PER_WORKER = 3
};

typedef struct {
    size_t index;
    size_t worker; /* below the number of threads: picks scratch space that no other thread has */
    size_t buffer; /* below that times WD_BUFFERS_PER_WORKER: picks where its result waits */
} wd_task;

typedef wd_status (*wd_task_function)(void *state, wd_task task);

/* Runs `work` for every task in parallel. Each is followed, on the same worker, by `merge` unless
 * that is NULL; merges run one at a time and in task order. Skips the tasks after a failure, and
 * returns it. */
wd_status wd_run_tasks(size_t threads, size_t task_count, wd_task_function work,
                       wd_task_function merge, void *state);

/* The CPUs that the process may use, unless OMP_NUM_THREADS says otherwise. */
size_t wd_default_threads(void);

#endif
