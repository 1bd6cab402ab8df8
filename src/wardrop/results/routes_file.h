/* routes.bin, the stored form of a warm start. Within the frame of support/text/binary.h it holds
 * the arcs, each as its key and total flow, and then the blocks, each as its key, its bush's arcs
 * and its shares. Every list begins with its count. A bush's arcs are in the code of bush_code.h,
 * or in version 1, a plain list. */
#ifndef WD_RESULTS_ROUTES_FILE_H
#define WD_RESULTS_ROUTES_FILE_H

#include <stdio.h>

#include "equilibrium/warm_start.h"

#define WD_ROUTES_FILE "routes.bin"

/* The wd_write_function of the file, whose subject is a wd_warm_start. */
wd_status wd_write_routes_file(FILE *stream, const void *warm_start);

#endif
