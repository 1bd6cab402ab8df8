/* No cell is refused here, since the assignment does not need it. */
#include "formats/gmns/link_attributes.h"

wd_status wd_gmns_begin_attributes(wd_network *network, const wd_table *table, int32_t **columns) {
    wd_attributes *attributes = &network->attributes;
    *columns = WD_NEW(int32_t, table->width);
    if (!*columns) {
        return WD_ERROR_MEMORY;
    }
    for (size_t position = 0; position < table->width; position++) {
        wd_slice name = wd_slice_of(table->header[position].text);
        (*columns)[position] = -1;
        if ((int)position != table->positions[WD_GMNS_SHAPE] && !wd_slice_is_empty(name) &&
            wd_ids_find(&attributes->names, name) < 0) {
            WD_TRY(wd_attribute_add(attributes, name, &(*columns)[position]));
        }
    }
    for (size_t known = 0; known < WD_GMNS_LINK_COLUMNS; known++) {
        int32_t column = wd_table_has(table, known) ? (*columns)[table->positions[known]] : -1;
        if (column >= 0) {
            attributes->columns.items[column].is_converted = true;
        }
    }
    return WD_OK;
}

/* Whether a cell is plainly a number with a decimal comma. Where commas separate cells, "1,2" is
 * more likely a list. */
static bool has_decimal_comma(const wd_table *table, size_t position, double *number) {
    wd_slice text = wd_table_text(table, position);
    if (table->dialect.separator == ',' || !memchr(text.start, ',', wd_slice_length(text))) {
        return false;
    }
    wd_table quiet = *table;
    quiet.log = NULL;
    return wd_table_number(&quiet, position, NULL, number) == WD_OK;
}

void wd_gmns_prefetch_attributes(const wd_network *network, const wd_table *table,
                                 const int32_t *columns) {
    for (size_t position = 0; position < table->width; position++) {
        if (columns[position] >= 0) {
            wd_ids_prefetch(&network->attributes.texts, wd_table_text(table, position));
        }
    }
}

wd_status wd_gmns_keep_attributes(wd_network *network, const wd_table *table,
                                  const int32_t *columns) {
    wd_attributes *attributes = &network->attributes;
    size_t link = network->links.count - 1;
    for (size_t position = 0; position < table->width; position++) {
        int32_t column = columns[position];
        double number = 0;
        if (column >= 0) {
            WD_TRY(
                has_decimal_comma(table, position, &number)
                    ? wd_attribute_set_value(attributes, column, link, wd_number_value(number))
                    : wd_attribute_set(attributes, column, link, wd_table_text(table, position)));
        }
    }
    return WD_OK;
}
