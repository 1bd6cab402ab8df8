#ifndef WD_PATHS_IGRAPH_CALL_H
#define WD_PATHS_IGRAPH_CALL_H

#include <igraph.h>

#include "wardrop/log.h"

/* Debian's igraph is not thread-safe, and by default it prints warnings and aborts on errors. So
 * every call goes through this, which takes one lock and swaps the handlers for as long as it runs.
 */
wd_status wd_call_igraph(igraph_error_t (*call)(void *), void *argument);

#endif
