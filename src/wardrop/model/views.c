/* Each view and each column is a block of its own, so pointers to them survive later additions. */
#include "model/views.h"

#include <stdio.h>

#include "support/log.h"

void wd_tables_release(wd_tables *tables) {
    for (size_t i = 0; i < tables->views.count; i++) {
        wd_view view = tables->views.items[i];
        if (view.borrowed) {
            continue;
        }
        if (view.table) {
            free(view.table->columns.items);
        } else {
            wd_ids_release(&view.matrices->names);
            free(view.matrices->matrices.items);
        }
    }
    for (size_t i = 0; i < tables->ids.count; i++) {
        wd_ids_release(tables->ids.items[i]);
    }
    for (size_t i = 0; i < tables->blocks.count; i++) {
        free(tables->blocks.items[i]);
    }
    free(tables->views.items);
    free(tables->ids.items);
    free(tables->blocks.items);
}

void wd_tables_destroy(wd_tables *tables) {
    if (tables) {
        wd_tables_release(tables);
        free(tables);
    }
}

wd_status wd_tables_conclude(wd_tables **tables, wd_status status, wd_log *log) {
    if (status != WD_OK) {
        wd_tables_destroy(*tables);
        *tables = NULL;
    }
    return wd_conclude(log, status);
}

wd_status wd_tables_adopt(wd_tables *tables, void *block) {
    if (!WD_PUSH(tables->blocks, block)) {
        free(block);
        return WD_ERROR_MEMORY;
    }
    return WD_OK;
}

void *wd_tables_allocate(wd_tables *tables, size_t count, size_t item_size) {
    void *block = wd_allocate(count, item_size);
    return block && wd_tables_adopt(tables, block) == WD_OK ? block : NULL;
}

wd_ids *wd_tables_new_labels(wd_tables *tables, const char *const *texts, size_t count) {
    wd_ids *ids = wd_tables_allocate(tables, 1, sizeof *ids);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    if (!ids || !WD_PUSH(tables->ids, ids)) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        int32_t number = 0;
        if (wd_ids_add(ids, wd_slice_of(texts[i]), &number) != WD_OK) {
            return NULL;
        }
    }
    return ids;
}

/* Returns "<first>_<second>" in the tables' memory, or NULL. */
static char *join_names(wd_tables *tables, const char *first, const char *second) {
    size_t size = strlen(first) + strlen(second) + 2;
    char *name = wd_tables_allocate(tables, size, 1);
    if (name) {
        (void)snprintf(name, size, "%s_%s", first, second);
    }
    return name;
}

wd_status wd_tables_add_column(wd_tables *tables, wd_table_view *table, wd_column_view column,
                               const char *suffix) {
    if (suffix && !(column.info.name = join_names(tables, column.info.name, suffix))) {
        return WD_ERROR_MEMORY;
    }
    wd_column_view *added = wd_tables_allocate(tables, 1, sizeof *added);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    if (!added || !WD_PUSH(table->columns, added)) {
        return WD_ERROR_MEMORY;
    }
    *added = column;
    added->table = table;
    if (column.ids) {
        added->labels = wd_labels_of(column.ids);
        added->info.labels = &added->labels;
    }
    table->info.column_count++;
    return WD_OK;
}

wd_status wd_tables_add_table(wd_tables *tables, const char *name, size_t row_count,
                              const wd_column_view *columns, size_t count, wd_table_view **table) {
    wd_table_view *added = wd_tables_allocate(tables, 1, sizeof *added);
    if (!added || !WD_PUSH(tables->views, (wd_view){.table = added})) {
        return WD_ERROR_MEMORY;
    }
    *added = (wd_table_view){.info = {name, row_count, 0}, .owner = tables};
    for (size_t i = 0; i < count; i++) {
        WD_TRY(wd_tables_add_column(tables, added, columns[i], NULL));
    }
    if (table) {
        *table = added;
    }
    return WD_OK;
}

wd_status wd_tables_add_matrix_set(wd_tables *tables, const char *name, const wd_ids *zones,
                                   wd_matrix_function cell, const void *source,
                                   wd_matrix_set **set) {
    *set = wd_tables_allocate(tables, 1, sizeof **set);
    if (!*set || !WD_PUSH(tables->views, (wd_view){.matrices = *set})) {
        return WD_ERROR_MEMORY;
    }
    **set = (wd_matrix_set){.name = name,
                            .zones = wd_labels_of(zones),
                            .cell = cell,
                            .source = source,
                            .owner = tables};
    return WD_OK;
}

wd_status wd_tables_add_matrix(wd_tables *tables, wd_matrix_set *set, const char *first,
                               const char *second) {
    enum {
        NAME_SIZE = 300
    };
    char *name = wd_tables_allocate(tables, NAME_SIZE, 1);
    wd_matrix_view *matrix = wd_tables_allocate(tables, 1, sizeof *matrix);
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
    if (!name || !matrix || !WD_PUSH(set->matrices, matrix)) {
        return WD_ERROR_MEMORY;
    }
    int length =
        snprintf(name, NAME_SIZE, "%.120s%s%.120s", first, second ? "_" : "", second ? second : "");
    for (char *slash = name; (slash = strchr(slash, '/'));) {
        *slash = '_'; /* in HDF5, a slash would make a group of the name */
    }
    if (strcmp(name, ".") == 0) {
        *name = '_'; /* and a dot is the group itself */
    }
    for (size_t copy = 2; wd_ids_find(&set->names, wd_slice_of(name)) >= 0; copy++) {
        (void)snprintf(name + length, NAME_SIZE - (size_t)length, "_%zu", copy);
    }
    *matrix = (wd_matrix_view){{set->name, name, &set->zones}, set, set->matrices.count - 1};
    int32_t number = 0;
    return wd_ids_add(&set->names, wd_slice_of(name), &number);
}

wd_status wd_tables_borrow(wd_tables *tables, const wd_tables *other) {
    for (size_t i = 0; i < other->views.count; i++) {
        wd_view view = other->views.items[i];
        view.borrowed = true;
        if (!WD_PUSH(tables->views, view)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

static const void *field_of(const wd_column_view *column, size_t row) {
    return (const char *)column->source + row * column->stride + column->part;
}

wd_cell wd_real_field(const wd_column_view *column, size_t row) {
    return (wd_cell){.real = *(const double *)field_of(column, row)};
}

wd_cell wd_code_field(const wd_column_view *column, size_t row) {
    return (wd_cell){.code = *(const int32_t *)field_of(column, row)};
}

wd_cell wd_row_as_code(const wd_column_view *column, size_t row) {
    (void)column;
    return (wd_cell){.code = (int32_t)row};
}
