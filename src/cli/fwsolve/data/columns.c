/* Names are compared without regard to case, through a table of the first file's. A name that
 * stands at the same position in both files matches there, so equal headers may repeat a name. */
#include "cli/fwsolve/data/columns.h"

#define NOWHERE SIZE_MAX

/* The state while a header is matched to the first file's. */
typedef struct {
    const wd_table *table;
    const wd_samples *first;
    wd_ids names;      /* the first file's, in lower case */
    size_t *owners;    /* by number in `names`: the column that has it, or NOWHERE if several do */
    size_t *positions; /* by column of the first file: where the second has it, or NOWHERE */
    wd_letters lower;  /* the name that was put in lower case last */
    char spare[256];   /* the names of the columns that match none, for a message */
    size_t spare_count;
    size_t last_spare;
} header_matcher;

wd_status wd_columns_in_order(const wd_table *table, size_t feature_count,
                              wd_sample_columns *columns) {
    *columns = (wd_sample_columns){WD_NEW(size_t, feature_count), feature_count,
                                   table->width > feature_count, feature_count};
    for (size_t i = 0; columns->features && i < feature_count; i++) {
        columns->features[i] = i;
    }
    return columns->features ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status match_by_position(const wd_table *table, size_t feature_count,
                                   bool may_have_target, wd_sample_columns *columns) {
    if (table->width < feature_count || table->width > feature_count + may_have_target) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "it has %zu columns; it needs the %zu features%s", table->width,
                         feature_count,
                         may_have_target ? ", and may have a label" : ", one column per feature");
    }
    return wd_columns_in_order(table, feature_count, columns);
}

/* Replaces *name by a copy in lower case, which lasts until the next call. */
static wd_status put_in_lower_case(header_matcher *self, wd_slice *name) {
    self->lower.count = 0;
    if (!wd_append(&self->lower, *name)) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->lower.count; i++) {
        self->lower.items[i] = wd_lower(self->lower.items[i]);
    }
    *name = (wd_slice){self->lower.items, self->lower.items + self->lower.count};
    return WD_OK;
}

static wd_status index_names(header_matcher *self) {
    for (size_t column = 0; column < self->first->names.count; column++) {
        wd_slice name = wd_slice_of(self->first->names.items[column]);
        int32_t known = wd_ids_count(&self->names);
        int32_t number = 0;
        WD_TRY(put_in_lower_case(self, &name));
        WD_TRY(wd_ids_add(&self->names, name, &number));
        self->owners[number] = number < known ? NOWHERE : column;
        self->positions[column] = NOWHERE;
    }
    return WD_OK;
}

static wd_status match_cell(header_matcher *self, size_t position) {
    const wd_table *table = self->table;
    const wd_slice cell = table->row.cells.items[position];
    size_t column = position;
    if (position >= self->first->names.count ||
        !wd_slice_equals(cell, self->first->names.items[position])) {
        wd_slice name = cell;
        WD_TRY(put_in_lower_case(self, &name));
        int32_t number = wd_ids_find(&self->names, name);
        if (number < 0) {
            wd_list_name(self->spare, sizeof self->spare, cell);
            self->spare_count++;
            self->last_spare = position;
            return WD_OK;
        }
        column = self->owners[number];
    }
    if (column == NOWHERE || self->positions[column] != NOWHERE) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "two columns %s are named '%.*s'; give each a name of its own",
                         column == NOWHERE ? "of the first file" : "here", WD_QUOTE(cell));
    }
    self->positions[column] = position;
    return WD_OK;
}

/* The target has the name that it has in the first file. Failing that, it is the last column, if
 * that is the only one to spare. Warns of that guess, and of columns that stay unused. */
static void find_target(header_matcher *self, bool may_have_target, wd_sample_columns *columns) {
    const wd_table *table = self->table;
    size_t count = columns->feature_count;
    size_t named = self->first->names.count > count ? self->positions[count] : NOWHERE;
    if (may_have_target && named == NOWHERE && self->spare_count == 1 &&
        self->last_spare == table->width - 1) {
        wd_warn(table->log, wd_table_place(table),
                "the first file has no column '%s'; it is taken for the labels", self->spare);
        named = self->last_spare;
    } else if (!may_have_target && named != NOWHERE) {
        wd_list_name(self->spare, sizeof self->spare, table->row.cells.items[named]);
        self->spare_count++;
    }
    columns->has_target = may_have_target && named != NOWHERE;
    columns->target = named;
    if (self->spare_count > (size_t)(named == self->last_spare)) {
        wd_warn(table->log, wd_table_place(table),
                "columns that are no feature of the first file are not used: %s", self->spare);
    }
}

static wd_status match_by_name(header_matcher *self, size_t feature_count, bool may_have_target,
                               wd_sample_columns *columns) {
    const wd_table *table = self->table;
    WD_TRY(index_names(self));
    for (size_t position = 0; position < table->width; position++) {
        WD_TRY(match_cell(self, position));
    }
    char missing[256] = "";
    size_t missing_count = 0;
    for (size_t feature = 0; feature < feature_count; feature++) {
        if (self->positions[feature] == NOWHERE) {
            wd_list_name(missing, sizeof missing, wd_slice_of(self->first->names.items[feature]));
            missing_count++;
        }
    }
    /* By position, the first file's target must not become a feature. */
    bool target_is_last = self->first->names.count == feature_count ||
                          self->positions[feature_count] >= feature_count;
    if (missing_count > 0 && missing_count == feature_count && target_is_last) {
        WD_TRY(match_by_position(table, feature_count, may_have_target, columns));
        wd_warn(
            table->log, wd_table_place(table),
            "the header names no feature of the first file, so columns are taken in order as %s",
            missing);
        return WD_OK;
    }
    if (missing_count > 0) {
        return WD_REFUSE(table->log, wd_table_place(table),
                         "the header lacks %s; name the columns as in the first file", missing);
    }
    WD_TRY(wd_columns_in_order(table, feature_count, columns));
    memcpy(columns->features, self->positions, feature_count * sizeof *columns->features);
    find_target(self, may_have_target, columns);
    return WD_OK;
}

wd_status wd_match_columns(const wd_table *table, bool has_header, const wd_samples *first,
                           bool may_have_target, wd_sample_columns *columns) {
    size_t feature_count = fw_matrix_column_count(first->features);
    if (!has_header || first->names.count == 0) {
        return match_by_position(table, feature_count, may_have_target, columns);
    }
    header_matcher self = {.table = table,
                           .first = first,
                           .owners = WD_NEW(size_t, first->names.count),
                           .positions = WD_NEW(size_t, first->names.count),
                           .last_spare = table->width};
    wd_status status = self.owners && self.positions
                           ? match_by_name(&self, feature_count, may_have_target, columns)
                           : WD_ERROR_MEMORY;
    wd_ids_release(&self.names);
    free(self.owners);
    free(self.positions);
    free(self.lower.items);
    return status;
}
