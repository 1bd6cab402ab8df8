/* Columns grow only as far as their last cell that is set. */
#include "model/attributes.h"

#include <stdio.h>
#include <strings.h>

#include "support/deep_copy.h"
#include "support/text/number.h"

void wd_attributes_release(wd_attributes *attributes) {
    for (size_t i = 0; i < attributes->columns.count; i++) {
        free(attributes->columns.items[i].cells.items);
    }
    free(attributes->columns.items);
    free(attributes->numbers.items);
    wd_ids_release(&attributes->names);
    wd_ids_release(&attributes->texts);
}

void wd_attributes_copy(wd_attributes *attributes, bool *whole) {
    wd_copy_ids(&attributes->names, whole);
    wd_copy_ids(&attributes->texts, whole);
    WD_COPY_LIST(attributes->numbers, whole);
    WD_COPY_LIST(attributes->columns, whole);
    for (size_t i = 0; i < attributes->columns.count; i++) {
        WD_COPY_LIST(attributes->columns.items[i].cells, whole);
    }
}

int32_t wd_attribute_find(const wd_attributes *attributes, wd_slice name) {
    int32_t found = wd_ids_find(&attributes->names, name);
    size_t length = wd_slice_length(name);
    for (int32_t column = wd_attribute_count(attributes) - 1; found < 0 && column >= 0; column--) {
        const char *own = wd_attribute_name(attributes, column);
        found = strlen(own) == length && strncasecmp(own, name.start, length) == 0 ? column : -1;
    }
    for (int32_t column = 0; found < 0 && length > 0 && column < wd_attribute_count(attributes);
         column++) {
        const char *alias = attributes->columns.items[column].alias;
        found =
            strlen(alias) == length && strncasecmp(alias, name.start, length) == 0 ? column : -1;
    }
    return found;
}

wd_status wd_attribute_add(wd_attributes *attributes, wd_slice name, int32_t *column) {
    if (!WD_RESERVE(attributes->columns, 1)) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(wd_ids_add(&attributes->names, name, column));
    if (*column == wd_attribute_count(attributes)) {
        attributes->columns.items[attributes->columns.count++] = (wd_attribute_column){0};
    }
    return WD_OK;
}

static int32_t cell_at(const wd_attribute_cells *cells, size_t row) {
    return row < cells->count ? cells->items[row] : 0;
}

static wd_status set_cell(wd_attribute_cells *cells, size_t row, int32_t cell) {
    if (row >= cells->count && cell == 0) {
        return WD_OK;
    }
    while (cells->count <= row) {
        if (!WD_PUSH(*cells, 0)) {
            return WD_ERROR_MEMORY;
        }
    }
    cells->items[row] = cell;
    return WD_OK;
}

wd_status wd_attribute_set(wd_attributes *attributes, int32_t column, size_t row, wd_slice text) {
    /* Most columns repeat the row above, which is quicker to compare with than to look up. */
    wd_attribute_cells *cells = &attributes->columns.items[column].cells;
    int32_t above = row > 0 ? cell_at(cells, row - 1) : 0;
    if (above > 0 && wd_slice_equals(text, wd_ids_text(&attributes->texts, above - 1))) {
        return set_cell(cells, row, above);
    }
    int32_t number = -1;
    if (!wd_slice_is_empty(text)) {
        if (!WD_RESERVE(attributes->numbers, 1)) {
            return WD_ERROR_MEMORY;
        }
        WD_TRY(wd_ids_add(&attributes->texts, text, &number));
        if ((size_t)number == attributes->numbers.count) {
            double value = 0;
            attributes->numbers.items[attributes->numbers.count++] =
                wd_parse_number(text, &value) ? value : NAN;
        }
    }
    return set_cell(cells, row, number + 1);
}

wd_status wd_attribute_set_value(wd_attributes *attributes, int32_t column, size_t row,
                                 wd_value value) {
    wd_number_text digits = {""};
    if (!value.text && isfinite(value.number)) {
        digits = wd_format_number(value.number);
    }
    return wd_attribute_set(attributes, column, row,
                            wd_slice_of(value.text ? value.text : digits.text));
}

wd_value wd_attribute_value(const wd_attributes *attributes, int32_t column, size_t row) {
    int32_t cell = cell_at(&attributes->columns.items[column].cells, row);
    if (cell == 0) {
        return wd_text_value("", NAN);
    }
    return wd_text_value(wd_ids_text(&attributes->texts, cell - 1),
                         attributes->numbers.items[cell - 1]);
}

void wd_attributes_note_use(wd_attributes *attributes, const wd_formula *formula) {
    for (size_t i = 0; i < formula->terms.count; i++) {
        const wd_term *term = &formula->terms.items[i];
        if (term->operation == WD_OP_NAME && term->source >= 0) {
            attributes->columns.items[term->source].unused = false;
        }
    }
}

wd_status wd_attributes_select_rows(wd_attributes *attributes, const size_t *rows, size_t count) {
    for (size_t column = 0; column < attributes->columns.count; column++) {
        wd_attribute_cells *cells = &attributes->columns.items[column].cells;
        wd_attribute_cells selected = {WD_NEW(int32_t, count), count, count};
        if (!selected.items) {
            return WD_ERROR_MEMORY;
        }
        for (size_t i = 0; i < count; i++) {
            selected.items[i] = cell_at(cells, rows[i]);
        }
        free(cells->items);
        *cells = selected;
    }
    return WD_OK;
}

void wd_attributes_truncate(wd_attributes *attributes, size_t count) {
    for (size_t column = 0; column < attributes->columns.count; column++) {
        wd_attribute_cells *cells = &attributes->columns.items[column].cells;
        cells->count = cells->count < count ? cells->count : count;
    }
}

wd_column_names wd_list_attributes(const wd_attributes *attributes) {
    enum {
        ROOM_FOR_ONE = 80
    };
    wd_column_names list = {""};
    for (int32_t column = 0; column < wd_attribute_count(attributes); column++) {
        bool fits = strlen(list.text) + ROOM_FOR_ONE < sizeof list.text;
        wd_list_name(list.text, sizeof list.text,
                     wd_slice_of(fits ? wd_attribute_name(attributes, column) : "..."));
        if (!fits) {
            break;
        }
    }
    return list;
}
