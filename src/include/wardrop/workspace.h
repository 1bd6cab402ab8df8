/* A workspace solves one model many times: create it, update it, solve, read, and so on in any
 * order. Between solves it keeps the routing graph, the shortest-path hierarchy and the routes, so
 * each solve after the first starts from the last one's equilibrium.
 *
 * Arrays by link are in the network's order. A matrix has a row for each origin and a column for
 * each destination, both in the order of the zones. Every array is copied, and comes with
 * its number of entries, which is checked. An update that is refused changes nothing. */
#ifndef WARDROP_WORKSPACE_H
#define WARDROP_WORKSPACE_H

#include "build.h"
#include "scenario.h"

typedef struct wd_workspace wd_workspace;

/* In place of a class's index, where a function says that it takes this. */
#define WD_ALL_CLASSES ((size_t)-1)

/* Makes a workspace, which takes over the scenario even if it fails. Nothing is solved yet. */
WD_API wd_status wd_workspace_create(wd_scenario *scenario, wd_workspace **workspace, wd_log *log);
WD_API void wd_workspace_destroy(wd_workspace *workspace);

/* The workspace's scenario, which holds every update. Between solves it may be changed like any
 * other: its settings, its network, or by wd_scenario_edit. Only a change to the nodes, the ends of
 * links or the turns that exist makes the next solve build its graph anew. */
WD_API wd_scenario *wd_workspace_scenario(wd_workspace *workspace);

/* Replaces the content of the workspace's scenario by that of another, which it takes over even if
 * it fails. The routes are kept, and so is the graph if it fits. The scenario, its network and its
 * settings keep their addresses; its demands and texts do not. */
WD_API wd_status wd_workspace_set_scenario(wd_workspace *workspace, wd_scenario *scenario,
                                           wd_log *log);

/* ---- Updating ---- */

/* The zones are the network's, in the order of their nodes. In a network that declares none, they
 * are the nodes that any class's trips name. Counting takes a pass over the nodes. */
WD_API size_t wd_workspace_zone_count(const wd_workspace *workspace);

/* Writes the id of each zone. The network owns the texts, until it grows or is replaced. */
WD_API wd_status wd_workspace_get_zone_ids(const wd_workspace *workspace, const char **ids,
                                           size_t count, wd_log *log);

/* Set and get one property of every link, as wd_network_set_link_value and wd_network_link_value do
 * for a single one. */
WD_API wd_status wd_workspace_set_link_values(wd_workspace *workspace, wd_link_property property,
                                              const double *values, size_t count, wd_log *log);
WD_API wd_status wd_workspace_get_link_values(const wd_workspace *workspace,
                                              wd_link_property property, double *values,
                                              size_t count, wd_log *log);

/* Set and get which links are closed: to one class or, with WD_ALL_CLASSES, to everyone. The two
 * are kept apart, and a class may use a link that is closed in neither way. */
WD_API wd_status wd_workspace_set_closed(wd_workspace *workspace, size_t class_index,
                                         const bool *closed, size_t count, wd_log *log);
WD_API wd_status wd_workspace_get_closed(const wd_workspace *workspace, size_t class_index,
                                         bool *closed, size_t count, wd_log *log);

/* Set and get the tolls that one class pays in place of the links' own. NaN is the link's own. */
WD_API wd_status wd_workspace_set_class_tolls(wd_workspace *workspace, size_t class_index,
                                              const double *tolls, size_t count, wd_log *log);
WD_API wd_status wd_workspace_get_class_tolls(const wd_workspace *workspace, size_t class_index,
                                              double *tolls, size_t count, wd_log *log);

/* Set and get all of a class's trips, as a matrix of vehicles in the period. Getting refuses trips
 * that are not between the zones, rather than leave them out. */
WD_API wd_status wd_workspace_set_trips(wd_workspace *workspace, size_t class_index,
                                        const double *trips, size_t count, wd_log *log);
WD_API wd_status wd_workspace_get_trips(const wd_workspace *workspace, size_t class_index,
                                        double *trips, size_t count, wd_log *log);

/* ---- Solving ---- */

/* Finds the equilibrium, with the scenario's settings. Block-pairwise starts from the routes of the
 * last solve, and the other methods start cold. A solve that stops early is no error: see the
 * summary's outcome. After a refusal, such as of trips without a route, there is no solution to
 * read, but the workspace keeps its routes and can be updated and solved again. */
WD_API wd_status wd_workspace_solve(wd_workspace *workspace, wd_log *log);

/* The routes that a run left in its result directory. */
typedef struct wd_warm_start wd_warm_start;

/* Reads them. Routes that are missing, damaged or of a newer version are no failure: they give a
 * warning and NULL, which stands for a cold start. */
WD_API wd_status wd_warm_start_read(const char *directory, wd_warm_start **start, wd_log *log);
WD_API void wd_warm_start_destroy(wd_warm_start *start);

/* Drops the solution and its routes, and makes the next solve start from these, or cold for NULL.
 * They are borrowed until that solve returns. It then gives, to the bit, what a new workspace would
 * give from them. */
WD_API void wd_workspace_start_from(wd_workspace *workspace, const wd_warm_start *start);

/* ---- Reading ----
 *
 * These are of the last solve, and are refused if there is none or if anything but trips and
 * settings has been changed since. */

/* The summary, or NULL in place of a refusal. It is valid until the workspace is next changed. */
WD_API const wd_summary *wd_workspace_summary(const wd_workspace *workspace);

/* Each residual, as wd_result_residual gives it, or NULL in place of a refusal. It is valid for as
 * long as the summary. */
WD_API const wd_residual *wd_workspace_residual(const wd_workspace *workspace, size_t index);

/* Writes each link's flow: of one class in vehicles or, with WD_ALL_CLASSES, of all of them in
 * passenger-car equivalents. The preload is left out. */
WD_API wd_status wd_workspace_get_flows(const wd_workspace *workspace, size_t class_index,
                                        double *flows, size_t count, wd_log *log);

/* Writes the trips that a class's demand models gave, as a matrix. The scenario keeps the trips
 * that they began with. For a class without any, this is wd_workspace_get_trips. */
WD_API wd_status wd_workspace_get_resulting_trips(const wd_workspace *workspace, size_t class_index,
                                                  double *trips, size_t count, wd_log *log);

/* Writes each link's travel time, which is NaN where it is closed to everyone. */
WD_API wd_status wd_workspace_get_times(const wd_workspace *workspace, double *times, size_t count,
                                        wd_log *log);

/* Writes what each link costs one class: its time, weighted toll and weighted length. It is NaN
 * where the class may not use the link. */
WD_API wd_status wd_workspace_get_costs(const wd_workspace *workspace, size_t class_index,
                                        double *costs, size_t count, wd_log *log);

/* Works out one skim of one class, as a matrix with the values of wd_result_skim. The scenario need
 * not have <skims>. The cost is unique; the other measures depend on the routes, and are unique
 * only where the solve made the flows proportional. */
WD_API wd_status wd_workspace_get_skim(wd_workspace *workspace, size_t class_index, wd_skim measure,
                                       double *cells, size_t count, wd_log *log);

/* Makes a result with every answer that the scenario asks for, as wd_scenario_run does. It borrows
 * the workspace's scenario, so destroy it before the workspace, and write it before an update. */
WD_API wd_status wd_workspace_result(wd_workspace *workspace, wd_result **result, wd_log *log);

/* ---- Going back ---- */

/* A copy of a workspace's scenario, settings included, and of its routes. */
typedef struct wd_checkpoint wd_checkpoint;

/* Makes a checkpoint, which the caller destroys and which may outlive the workspace. Leaves NULL on
 * failure. */
WD_API wd_status wd_workspace_save(const wd_workspace *workspace, wd_checkpoint **checkpoint,
                                   wd_log *log);

/* Frees the checkpoint. Accepts NULL. */
WD_API void wd_checkpoint_destroy(wd_checkpoint *checkpoint);

/* Makes this or any other workspace continue as the saved one would have, to the bit. It replaces
 * the scenario as wd_workspace_set_scenario does, and has no solution until it is solved. A
 * checkpoint may be restored any number of times, and by several threads at once. */
WD_API wd_status wd_workspace_restore(wd_workspace *workspace, const wd_checkpoint *checkpoint,
                                      wd_log *log);

/* Does as saving `original` and restoring that checkpoint would, with one copy in place of two. */
WD_API wd_status wd_workspace_copy_from(wd_workspace *workspace, const wd_workspace *original,
                                        wd_log *log);

#endif
