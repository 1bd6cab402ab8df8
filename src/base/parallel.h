/* Work shared among threads, with results that do not depend on how many there are. */
#ifndef WD_BASE_PARALLEL_H
#define WD_BASE_PARALLEL_H

#include <stddef.h>

#include "wardrop/log.h"

/* `worker` is below the number of threads, and picks scratch space that no other thread has. */
typedef wd_status (*wd_task_function)(void *state, size_t task, size_t worker);

/* Runs `work` for every task in parallel. Each is followed, on the same worker, by `merge`; merges
 * run one at a time and in task order. Skips the tasks after a failure, and returns it. */
wd_status wd_run_tasks(size_t threads, size_t task_count, wd_task_function work,
                       wd_task_function merge, void *state);

/* The CPUs that the process may use, unless OMP_NUM_THREADS says otherwise. */
size_t wd_default_threads(void);

#endif
