/* The columns of GMNS's link table, as attributes of its links. */
#ifndef WD_FORMATS_GMNS_LINK_ATTRIBUTES_H
#define WD_FORMATS_GMNS_LINK_ATTRIBUTES_H

#include "formats/gmns/link_columns.h"

/* Gives the network an attribute for each column but the geometry. Of two with one name it takes
 * the first. Sets *columns, which the caller frees, to the attribute at each position, or -1. This
 * and the next fail only when memory runs out. */
wd_status wd_gmns_begin_attributes(wd_network *network, const wd_table *table, int32_t **columns);

/* Gives the network's last link the cells of the current row. */
wd_status wd_gmns_keep_attributes(wd_network *network, const wd_table *table,
                                  const int32_t *columns);

/* Makes that quicker in a large file, if it is called a little earlier for the same row. */
void wd_gmns_prefetch_attributes(const wd_network *network, const wd_table *table,
                                 const int32_t *columns);

#endif
