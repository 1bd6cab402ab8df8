/* Lets the commands link until every search is defined. A real definition takes the place of a weak
 * one here, and this file goes once all three exist. */
#include "optimise/searches.h"

__attribute__((weak)) wd_status wd_search_projects(wd_search *search, wd_result **result,
                                                   wd_log *log) {
    (void)search, (void)result;
    return WD_REFUSE(log, WD_NOWHERE, "this build cannot optimise <project>");
}
