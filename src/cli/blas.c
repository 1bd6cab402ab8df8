/* The system chooses the BLAS when the program starts, so its functions are looked up then. Of the
 * usual ones, only OpenBLAS starts threads unasked. */
#include "cli/blas.h"

#include <dlfcn.h>
#include <string.h>

void cli_confine_blas(void) {
    void *program = dlopen(NULL, RTLD_LAZY);
    void *found = program ? dlsym(program, "openblas_set_num_threads") : NULL;
    if (found) {
        void (*set_threads)(int) = NULL;
        memcpy(&set_threads, &found, sizeof set_threads);
        set_threads(1);
    }
    /* Its idle threads would spin for a tenth of a second. */
    found = found ? dlsym(program, "blas_thread_shutdown_") : NULL;
    if (found) {
        int (*end_threads)(void) = NULL;
        memcpy(&end_threads, &found, sizeof end_threads);
        (void)end_threads();
    }
    if (program) {
        (void)dlclose(program);
    }
}
