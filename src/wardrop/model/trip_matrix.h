/* A class's trips as a dense matrix, with a row for each origin and a column for each destination.
 * The zones are those of wd_scenario_is_zone, in the order of their nodes. */
#ifndef WD_MODEL_TRIP_MATRIX_H
#define WD_MODEL_TRIP_MATRIX_H

#include "model/scenario.h"

/* Numbers the scenario's zones in an empty table. */
wd_status wd_scenario_list_zones(const wd_scenario *scenario, wd_ids *zones);

/* Replaces all trips of a class whose demand the scenario owns. Refuses a cell that is negative or
 * not finite, and then changes nothing. */
wd_status wd_scenario_set_trip_matrix(wd_scenario *scenario, size_t class_index,
                                      const double *cells, wd_log *log);

/* Writes all trips of a class. Refuses trips from or to an id that has no row. */
wd_status wd_scenario_get_trip_matrix(const wd_scenario *scenario, size_t class_index,
                                      double *cells, wd_log *log);

#endif
