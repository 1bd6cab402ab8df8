/* Workers take tasks from a shared counter. Each keeps its finished tasks in a small ring, and
 * merges the oldest when its turn comes. OpenMP's ordered loop would instead leave a worker idle
 * whenever the task before its own is slower. */
#include "support/parallel.h"

#include <omp.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

/* What the workers share. */
typedef struct {
    size_t task_count;
    wd_task_function work;
    wd_task_function merge;
    void *state;
    atomic_size_t taken;       /* the next task to hand out; it may pass task_count */
    atomic_size_t merged;      /* the task whose turn it is; raising it publishes a merge */
    _Atomic wd_status failure; /* the first in task order; written only in a task's turn */
} task_run;

/* One worker's tasks that are done but not yet merged, oldest first. */
typedef struct {
    wd_task tasks[WD_BUFFERS_PER_WORKER];
    wd_status statuses[WD_BUFFERS_PER_WORKER];
    size_t first;
    size_t count;
} task_ring;

/* Returns false if no task of this worker has its turn. */
static bool merge_oldest(task_run *run, task_ring *waiting) {
    if (waiting->count == 0 || waiting->tasks[waiting->first].index != run->merged) {
        return false;
    }
    if (run->failure == WD_OK) {
        wd_status status = waiting->statuses[waiting->first];
        if (status == WD_OK && run->merge) {
            status = run->merge(run->state, waiting->tasks[waiting->first]);
        }
        run->failure = status;
    }
    run->merged++;
    waiting->count--;
    /* An empty ring starts over, so that a worker that never waits touches only one buffer. */
    waiting->first = waiting->count > 0 ? (waiting->first + 1) % WD_BUFFERS_PER_WORKER : 0;
    return true;
}

/* Returns false if the ring is full or no task is left. */
static bool work_on_next(task_run *run, task_ring *waiting, size_t worker) {
    if (waiting->count == WD_BUFFERS_PER_WORKER || run->taken >= run->task_count) {
        return false;
    }
    size_t index = run->taken++;
    if (index >= run->task_count) {
        return false;
    }
    size_t place = (waiting->first + waiting->count++) % WD_BUFFERS_PER_WORKER;
    wd_task task = {index, worker, worker * WD_BUFFERS_PER_WORKER + place};
    waiting->tasks[place] = task;
    waiting->statuses[place] = run->failure == WD_OK ? run->work(run->state, task) : WD_OK;
    return true;
}

static void run_worker(task_run *run, size_t worker) {
    task_ring waiting = {0};
    while (waiting.count > 0 || run->taken < run->task_count) {
        if (!merge_oldest(run, &waiting) && !work_on_next(run, &waiting, worker)) {
            (void)sched_yield();
        }
    }
}

wd_status wd_run_tasks(size_t threads, size_t task_count, wd_task_function work,
                       wd_task_function merge, void *state) {
    task_run run = {.task_count = task_count, .work = work, .merge = merge, .state = state};
#pragma omp parallel num_threads((int)threads) if (task_count > 1)
    run_worker(&run, (size_t)omp_get_thread_num());
    return run.failure;
}

size_t wd_default_threads(void) {
    return (size_t)omp_get_max_threads();
}
