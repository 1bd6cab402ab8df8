/* Reads each zone's productions and attractions, for <distribute>. */
#ifndef WD_FORMATS_TABLES_TRIP_ENDS_H
#define WD_FORMATS_TABLES_TRIP_ENDS_H

#include "model/demand_models.h"
#include "support/text/source.h"

/* Which of two totals that differ is kept, in the order of the choices of `balance`. */
typedef enum {
    WD_BALANCE_TO_PRODUCTIONS,
    WD_BALANCE_TO_ATTRACTIONS,
    WD_BALANCE_UNSAID /* they may differ by rounding only, and that of the productions is kept */
} wd_balance_rule;

/* Fills an empty table from an open source, and scales one side to the other's total. Whether its
 * ids are zones is not checked. The caller releases the table whether or not this succeeds. */
wd_status wd_read_trip_ends(wd_source *source, const wd_network *network, wd_balance_rule rule,
                            wd_trip_end_table *ends, wd_log *log);

#endif
