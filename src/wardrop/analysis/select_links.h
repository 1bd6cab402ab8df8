/* Select link analysis: who uses a link or a set of links, and which other links they use. Either
 * is a "selection" here. A selector reads the routes for all of a scenario's of one kind. */
#ifndef WD_ANALYSIS_SELECT_LINKS_H
#define WD_ANALYSIS_SELECT_LINKS_H

#include "analysis/result.h"
#include "analysis/route_walk.h"

typedef enum {
    WD_SELECTED_LINKS,
    WD_SELECTED_SETS,
    WD_SELECTION_KINDS
} wd_selection_kind;

typedef struct wd_selector wd_selector;

/* Leaves NULL if the scenario has no selection of this kind. Destroy the selector whether or not
 * this succeeds. */
wd_status wd_selector_create(wd_result *result, const wd_routes *routes, wd_selection_kind kind,
                             wd_selector **selector);

/* Accepts NULL. */
void wd_selector_destroy(wd_selector *selector);

wd_route_reader wd_selector_reader(wd_selector *selector);

/* After the walk, adds "select_link_flows", the flows on every link of those who use a selected
 * one, and "select_link_trips", their trips by OD pair, as a table and as matrices. For sets they
 * are "select_set_flows" and "select_set_trips". */
wd_status wd_selector_add_tables(wd_selector *selector, wd_result *result);

#endif
