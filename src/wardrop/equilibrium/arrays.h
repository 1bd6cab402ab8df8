/* Checks of the arrays that a program passes to a workspace. */
#ifndef WD_EQUILIBRIUM_ARRAYS_H
#define WD_EQUILIBRIUM_ARRAYS_H

#include "equilibrium/workspace.h"

/* Refuses an array that does not have one entry for each link, and an index that is neither a
 * class's nor WD_ALL_CLASSES. */
wd_status wd_workspace_check_links(const wd_workspace *workspace, size_t class_index, size_t count,
                                   wd_log *log);

/* Refuses an index that is no class's, and a count that is not that of a matrix of the zones. */
wd_status wd_workspace_check_matrix(const wd_workspace *workspace, size_t class_index, size_t count,
                                    wd_log *log);

#endif
