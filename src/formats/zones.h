/* Decides what a demand's ids stand for, where the network leaves that open. */
#ifndef WD_FORMATS_ZONES_H
#define WD_FORMATS_ZONES_H

#include "formats/readers.h"

/* Turns the network's areas into zones if the ids are theirs. Looks for the zones of a SUMO network
 * that has none. */
wd_status wd_match_zones(wd_network *network, wd_demand *demand, const wd_reading *reading,
                         wd_log *log);

/* Opens or closes the network's own zones to through traffic, or else those of a demand. */
void wd_apply_centroid_rule(wd_network *network, const wd_demand *demand, wd_centroid_rule rule);

/* A table's id as the network has it: spreadsheets turn 7 into 7.0. The network may be NULL. */
wd_slice wd_known_id(const wd_network *network, wd_slice id);

#endif
