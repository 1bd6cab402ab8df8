/* The analyses that a scenario can ask for. Each works out its figures from a finished solve, and
 * adds them to the result's tables (model/views.h); none knows a file format. Those that take
 * `routes` need the result's zones to be listed first. All fail only when memory runs out, or with
 * the oracle. */
#ifndef WD_ANALYSIS_ANSWERS_H
#define WD_ANALYSIS_ANSWERS_H

#include "analysis/result.h"
#include "analysis/route_walk.h"

/* Lists the result's zones, and answers all that the scenario asks of the routes. If the settings
 * keep the state, also records the result's od_costs, which still borrow the problem's trips. */
wd_status wd_answer_from_routes(wd_result *result, wd_workspace *workspace, wd_log *log);

/* Lists the zones and records the od_costs in that way, but answers nothing else. `of_trips_only`
 * leaves out the OD pairs without trips, whose routes would have to be searched for. */
wd_status wd_answer_od_costs_alone(wd_result *result, wd_workspace *workspace, bool of_trips_only);

/* Adds "skims" in the scenario's formats, as a table or as matrices or both, and the zeroed cells
 * behind them for a skimmer to fill. */
wd_status wd_add_skims(wd_result *result);

/* Adds "subarea_trips", as a table and as matrices, and "subarea_gateways". Sets the result's
 * subarea, or refuses one that no trips can use. */
wd_status wd_answer_subarea(wd_result *result, wd_routes *routes, wd_log *log);

/* Adds "paths": the paths of the scenario's chosen OD pairs, with their flows and costs. */
wd_status wd_answer_paths(wd_result *result, wd_routes *routes);

/* Adds "turns": the flow on each movement at the junctions that have penalties or bans. */
wd_status wd_answer_turns(wd_result *result, const wd_workspace *workspace);

/* Adds "node_delays": the flow through each node that has a delay, and that delay. */
wd_status wd_answer_node_delays(wd_result *result, const wd_workspace *workspace);

/* Adds those of "count_fit", "turn_fit" and "screenline_fit" that have any rows. Fills in the
 * result's count_fits, and warns if the counts seem to hold both directions without saying so. */
wd_status wd_answer_counts(wd_result *result, const wd_workspace *workspace, wd_log *log);

/* Adds "sensitivity", the derivatives of total time by each link's values, and "one_sided", the
 * links at which those hold in one direction only. Warns if they are rough. */
wd_status wd_answer_sensitivity(wd_result *result, wd_workspace *workspace, wd_log *log);

/* Adds the matrices "demand", the trips of each class with a demand model, and "trip_end_changes",
 * their trip ends before and after. */
wd_status wd_answer_trip_changes(wd_result *result);

#endif
