/* A road network. Links keep their input order and are indexed from 0; ids are text. */
#ifndef WARDROP_NETWORK_H
#define WARDROP_NETWORK_H

#include <stddef.h>

#include "log.h"
#include "reading.h"

typedef struct wd_network wd_network;

/* The content tells the format; a GMNS network is named by its folder. `reading` may be NULL. */
WD_API wd_status wd_network_read(const char *path, const wd_reading *reading, wd_network **network,
                                 wd_log *log);

/* Takes node positions from a TNTP or CSV table, or positions and link shapes from GeoJSON. If the
 * file is refused, the network is unchanged. */
WD_API wd_status wd_network_read_geometry(wd_network *network, const char *path, wd_log *log);

WD_API void wd_network_destroy(wd_network *network);

WD_API size_t wd_network_node_count(const wd_network *network);
WD_API size_t wd_network_link_count(const wd_network *network);

/* Such as "km" and "minutes"; NULL where the files do not say. */
WD_API const char *wd_network_length_unit(const wd_network *network);
WD_API const char *wd_network_time_unit(const wd_network *network);

/* The network owns these ids, until it grows. They are NULL for an index past the last. */
WD_API const char *wd_network_node_id(const wd_network *network, size_t node);
WD_API const char *wd_network_link_id(const wd_network *network, size_t link);
WD_API const char *wd_network_link_from(const wd_network *network, size_t link);
WD_API const char *wd_network_link_to(const wd_network *network, size_t link);

/* The link count if no link has this id. */
WD_API size_t wd_network_find_link(const wd_network *network, const char *id);

#endif
