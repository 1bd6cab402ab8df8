#include "base/parallel.h"

#include <omp.h>
#include <stdatomic.h>

wd_status wd_run_tasks(size_t threads, size_t task_count, wd_task_function work,
                       wd_task_function merge, void *state) {
    _Atomic wd_status failure = WD_OK;
#pragma omp parallel for ordered schedule(dynamic) num_threads((int)threads) if (task_count > 1)
    for (size_t task = 0; task < task_count; task++) {
        size_t worker = (size_t)omp_get_thread_num();
        wd_status status = failure == WD_OK ? work(state, task, worker) : WD_OK;
#pragma omp ordered
        if (failure == WD_OK) {
            failure = status == WD_OK ? merge(state, task, worker) : status;
        }
    }
    return failure;
}

size_t wd_default_threads(void) {
    return (size_t)omp_get_max_threads();
}
