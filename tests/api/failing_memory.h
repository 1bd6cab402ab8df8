/* Makes the project's own allocations fail, one after the other. Its dependencies' are left alone.
 */
#ifndef TEST_FAILING_MEMORY_H
#define TEST_FAILING_MEMORY_H

#include <stdbool.h>

/* The job says whether it succeeded, and checks that a failure is for lack of memory. Runs it once
 * whole, and then again with each of its allocations failing in turn. Checks that every such run
 * fails, and that no run leaks. */
void check_every_failure(bool (*job)(const void *subject), const void *subject);

#endif
