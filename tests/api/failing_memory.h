/* Makes the project's own allocations fail, one after the other. Its dependencies' are left alone.
 */
#ifndef TEST_FAILING_MEMORY_H
#define TEST_FAILING_MEMORY_H

typedef enum {
    JOB_DONE,
    JOB_OUT_OF_MEMORY,
    JOB_WENT_WRONG
} job_outcome;

/* Runs the job once whole, and then again with each of its allocations failing in turn. Checks that
 * every such run ends for lack of memory, and that no run leaks. */
void check_every_failure(job_outcome (*job)(const void *subject), const void *subject);

#endif
