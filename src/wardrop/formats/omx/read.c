/* Reads a matrix of an OMX file, or a sum of them, as demand, and lists them all for `check`. */
#include <math.h>

#include "formats/common/cost_cells.h"
#include "formats/common/zones.h"
#include "formats/omx/attributes.h"
#include "formats/omx/format.h"
#include "formats/omx/lookups.h"
#include "support/sum.h"

/* The value that skims often have for an OD pair without a route. */
static const double NO_ROUTE = 999999;

/* The attributes of the file and of the matrix that is read. */
static const wd_known_names KNOWN_ATTRIBUTES[] = {
    {"OMX_VERSION, SHAPE, NA, pa-format, MATRIXTYPE", NULL}, /* these are looked at */
    {"OMX_CREATED_WITH, year, source, date, created*, author, scenario, purpose, mode, period, "
     "time_period, matrix_name, zones, tables, CUBE_MAT_NUMBER",
     NULL},
    {"CLASS, VERSION, FLAVOR, FILTERS, EXTDIM, PYTABLES_FORMAT_VERSION, rhdf5-NA.OK", NULL},
    {"GENERATOR, REFERENCE, SOURCEFILE, NO, CODE, DSEGCODE, MODECODE, FORMULA, OBJECTTYPEREF",
     NULL}, /* Visum's */
    {"scale*, add_offset, *factor, multiplier, unit, units", "the cells are taken as they stand"},
    {"*fill_value, missing*, nodata*", "only the attribute NA marks cells as missing"},
    {NULL, NULL}};

typedef struct {
    const wd_input *input;
    wd_omx omx;
    wd_ids matrices;
    wd_ids chosen; /* of those; what follows is of the one that is being read */
    wd_omx_dataset matrix;
    wd_ids labels[2]; /* of the rows and of the columns */
    wd_matrix_zone *zones[2];
    wd_omx_missing missing;
    size_t missing_cells;
    size_t nan_cells;  /* that count as 0 by the option */
    size_t skim_cells; /* equal to NO_ROUTE */
} demand_reader;

static wd_status list_matrices(const wd_omx *omx, wd_ids *names) {
    WD_TRY(wd_omx_list(omx, "data", names));
    if (wd_ids_count(names) == 0) {
        return WD_REFUSE(omx->log, omx->place,
                         "this HDF5 file has no matrix under /data, so it is not OMX");
    }
    return WD_OK;
}

static wd_status refuse_cell(const demand_reader *reader, size_t row, size_t column, double trips) {
    const char *remedy = "if that marks a missing cell, give the matrix the attribute NA";
    if (isnan(trips)) {
        remedy = "to count NaN cells as 0, use --nan-as-zero";
    } else if (isinf(trips)) {
        remedy = "is it a skim, and not trips?";
    }
    return WD_REFUSE(
        reader->omx.log, reader->omx.place,
        reader->input->reading->of_costs
            ? "'%s' has the cost %g from %s to %s; it must not be negative; %s"
            : "'%s' has %g trips from %s to %s; they must be finite and not negative; %s",
        reader->matrix.name, isnan(trips) ? NAN : trips,
        wd_ids_text(&reader->labels[0], (int32_t)row),
        wd_ids_text(&reader->labels[1], (int32_t)column), remedy);
}

/* Lists the zones of the rows (side 0) or of the columns (side 1). */
static wd_status list_zones(demand_reader *reader, size_t side) {
    wd_matrix_zone *zones = reader->zones[side] = wd_matrix_zones(&reader->labels[side]);
    for (int32_t i = 0; zones && i < wd_ids_count(&reader->labels[side]); i++) {
        zones[i].id = wd_known_id(reader->input->network, zones[i].id);
    }
    return zones ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status take_trips(void *state, size_t row, const double *values) {
    demand_reader *reader = state;
    for (size_t column = 0; column < reader->matrix.columns; column++) {
        double trips = wd_matrix_cell(reader->input, values[column]);
        if (reader->input->reading->of_costs && wd_omx_is_missing(&reader->missing, trips)) {
            trips = WD_UNSERVED_COST;
        }
        if (trips == 0) {
            continue;
        }
        if (wd_omx_is_missing(&reader->missing, trips)) {
            reader->missing_cells++;
        } else if (isnan(trips) && reader->input->reading->nan_as_zero) {
            reader->nan_cells++;
        } else if (!(trips > 0) || isinf(trips)) {
            return refuse_cell(reader, row, column, trips);
        } else {
            reader->skim_cells += trips == NO_ROUTE;
            WD_TRY(wd_demand_append_cell(reader->input->demand, &reader->zones[0][row],
                                         &reader->zones[1][column], trips, 0));
        }
    }
    return WD_OK;
}

/* Lists the matrices that the option `matrix` names: one, or several with '+' between them, or all.
 * Without it, the file must have only one. */
static wd_status choose_matrices(demand_reader *reader) {
    const wd_omx *omx = &reader->omx;
    const char *given = reader->input->reading->matrix;
    int32_t number = 0;
    WD_TRY(list_matrices(omx, &reader->matrices));
    if (given && wd_ids_find(&reader->matrices, wd_slice_of(given)) >= 0) {
        return wd_ids_add(&reader->chosen, wd_slice_of(given), &number);
    }
    if (given ? strcmp(given, "all") == 0 : wd_ids_count(&reader->matrices) == 1) {
        return list_matrices(omx, &reader->chosen);
    }
    wd_slice rest = wd_slice_of(given ? given : "");
    do {
        wd_slice name = wd_slice_cut_item(&rest, "+");
        if (wd_ids_find(&reader->matrices, name) < 0) {
            return wd_omx_refuse_choice(omx, &reader->matrices, "matrix", given);
        }
        if (wd_ids_find(&reader->chosen, name) >= 0) {
            return WD_REFUSE(omx->log, omx->place, "--matrix names '%.*s' twice", WD_QUOTE(name));
        }
        WD_TRY(wd_ids_add(&reader->chosen, name, &number));
    } while (!wd_slice_is_empty(rest));
    return WD_OK;
}

static wd_status open_matrix(demand_reader *reader, const char *name) {
    const wd_omx *omx = &reader->omx;
    WD_TRY(wd_omx_open(omx, "data", name, &reader->matrix));
    if (reader->matrix.is_list && reader->matrix.rows > 1) {
        return WD_REFUSE(omx->log, omx->place,
                         "'%s' is a list of %zu values, and not a matrix with rows and columns",
                         reader->matrix.name, reader->matrix.rows);
    }
    return WD_OK;
}

static bool is_true(wd_omx_value flag) {
    wd_slice text = wd_slice_of(flag.text);
    return fabs(flag.number) > 0 || wd_slice_is_named(text, "true") ||
           wd_slice_is_named(text, "yes");
}

/* Warns where the attributes say that the cells are not trips from rows to columns. */
static void heed_attributes(const demand_reader *reader) {
    const wd_omx *omx = &reader->omx;
    const wd_omx_dataset *matrix = &reader->matrix;
    double shape[2] = {0};
    if (wd_omx_shape(omx, shape) &&
        (shape[0] != (double)matrix->rows || shape[1] != (double)matrix->columns)) {
        wd_warn(omx->log, omx->place,
                "the file's SHAPE is %g by %g, but '%s' has %zu rows and %zu columns; is it "
                "transposed, or of another zone system?",
                shape[0], shape[1], matrix->name, matrix->rows, matrix->columns);
    }
    wd_omx_value pa_format = wd_omx_attribute(matrix->id, "pa-format");
    if (is_true(pa_format.exists ? pa_format : wd_omx_attribute(omx->file, "pa-format"))) {
        wd_warn(omx->log, omx->place,
                "by its pa-format, '%s' runs from productions to attractions; it is assigned as "
                "origins to destinations, so the trips back run the wrong way",
                matrix->name);
    }
    if (reader->input->reading->of_costs) {
        return;
    }
    if (reader->skim_cells > 0) {
        wd_warn(omx->log, omx->place, "%zu cells are %g; is '%s' a skim, and not trips?",
                reader->skim_cells, NO_ROUTE, matrix->name);
    } else if (strstr(wd_omx_attribute(matrix->id, "MATRIXTYPE").text, "SKIM")) {
        wd_warn(omx->log, omx->place, "by its MATRIXTYPE, '%s' is a skim, and not trips",
                matrix->name);
    }
}

/* Other matrices and lookups need no record: the user chose among them, or they could not be
 * meant. */
static wd_status account_for_the_rest(const demand_reader *reader) {
    const wd_omx *omx = &reader->omx;
    wd_omx_account_for_attributes(omx, omx->file, NULL, KNOWN_ATTRIBUTES);
    wd_omx_account_for_attributes(omx, reader->matrix.id, reader->matrix.name, KNOWN_ATTRIBUTES);
    wd_ids objects = {0};
    wd_status status = wd_omx_list(omx, "/", &objects);
    for (int32_t i = 0; i < wd_ids_count(&objects); i++) {
        const char *name = wd_ids_text(&objects, i);
        if (strcmp(name, "data") != 0 && strcmp(name, "lookup") != 0) {
            wd_unread_classify(omx->unread, NULL,
                               (wd_unread_part){WD_UNREAD_KEY, omx->place, name, NULL,
                                                "OMX has matrices only under /data, and zones "
                                                "only under /lookup"});
        }
    }
    wd_ids_release(&objects);
    return status;
}

static void take_notes(const demand_reader *reader) {
    wd_notes *notes = &reader->input->demand->notes;
    wd_assume(notes, NULL, WD_NOWHERE,
              "the trips %s the matrix '%s', whose rows are origins (--matrix)",
              wd_ids_count(&reader->chosen) > 1 ? "include" : "are", reader->matrix.name);
    if (reader->missing_cells > 0) {
        wd_assume(notes, reader->omx.log, reader->omx.place,
                  "cells that NA marks as missing count as 0: %zu", reader->missing_cells);
    }
    if (reader->nan_cells > 0) {
        wd_assume(notes, NULL, WD_NOWHERE, "NaN cells count as 0: %zu (--nan-as-zero)",
                  reader->nan_cells);
    }
}

static void forget_matrix(demand_reader *reader) {
    for (size_t side = 0; side < 2; side++) {
        wd_ids_release(&reader->labels[side]);
        free(reader->zones[side]);
        reader->labels[side] = (wd_ids){0};
        reader->zones[side] = NULL;
    }
    reader->missing_cells = reader->nan_cells = reader->skim_cells = 0;
}

static wd_status read_matrix(demand_reader *reader, const char *name) {
    const wd_omx *omx = &reader->omx;
    forget_matrix(reader);
    WD_TRY(open_matrix(reader, name));
    WD_TRY(account_for_the_rest(reader));
    WD_TRY(wd_omx_find_zones(omx, &reader->matrix, reader->input, reader->labels));
    WD_TRY(list_zones(reader, 0));
    WD_TRY(list_zones(reader, 1));
    reader->missing = wd_omx_missing_rule(omx, &reader->matrix);
    WD_TRY(wd_omx_read_rows(omx, &reader->matrix, take_trips, reader));
    heed_attributes(reader);
    take_notes(reader);
    (void)H5Dclose(reader->matrix.id);
    return WD_OK;
}

static wd_status read_demand(hid_t file, void *state) {
    demand_reader *reader = state;
    wd_demand *demand = reader->input->demand;
    reader->omx.file = file;
    WD_TRY(choose_matrices(reader));
    for (int32_t i = 0; i < wd_ids_count(&reader->chosen); i++) {
        WD_TRY(read_matrix(reader, wd_ids_text(&reader->chosen, i)));
    }
    demand->repeats_pairs |= wd_ids_count(&reader->chosen) > 1;
    wd_note_figure(&demand->notes, "rows", (double)reader->matrix.rows);
    wd_note_figure(&demand->notes, "columns", (double)reader->matrix.columns);
    return WD_OK;
}

static wd_omx omx_of(const wd_source *source, wd_log *log) {
    return (wd_omx){H5I_INVALID_HID,
                    wd_slice_length(source->rest),
                    {source->place.path, 0},
                    log,
                    source->unread};
}

wd_status wd_is_omx(const wd_probe *probe, bool *found) {
    *found = wd_is_hdf5(probe->source->rest);
    return WD_OK;
}

wd_status wd_read_omx_demand(const wd_input *input) {
    demand_reader reader = {.input = input, .omx = omx_of(input->source, input->log)};
    wd_status status =
        wd_hdf5_call(input->source->rest, read_demand, &reader, reader.omx.place, input->log);
    wd_ids_release(&reader.matrices);
    wd_ids_release(&reader.chosen);
    forget_matrix(&reader);
    return status;
}

typedef struct {
    wd_omx omx;
    wd_ids matrices;
    wd_omx_dataset matrix;
    wd_sum sum;
    wd_matrix_visitor *visit;
    void *state;
} matrix_lister;

static wd_status add_row(void *state, size_t row, const double *values) {
    (void)row;
    matrix_lister *self = state;
    for (size_t column = 0; column < self->matrix.columns; column++) {
        wd_sum_add(&self->sum, isfinite(values[column]) ? values[column] : 0);
    }
    return WD_OK;
}

static wd_status visit_matrices(hid_t file, void *state) {
    matrix_lister *self = state;
    const wd_omx_dataset *matrix = &self->matrix;
    self->omx.file = file;
    WD_TRY(list_matrices(&self->omx, &self->matrices));
    for (int32_t i = 0; i < wd_ids_count(&self->matrices); i++) {
        self->sum = (wd_sum){0};
        WD_TRY(wd_omx_open(&self->omx, "data", wd_ids_text(&self->matrices, i), &self->matrix));
        WD_TRY(wd_omx_read_rows(&self->omx, matrix, add_row, self));
        (void)H5Dclose(matrix->id);
        WD_TRY(self->visit(self->state,
                           &(wd_matrix_summary){matrix->name, matrix->rows, matrix->columns,
                                                wd_sum_value(self->sum)}));
    }
    return WD_OK;
}

wd_status wd_list_omx_matrices(const wd_source *source, wd_matrix_visitor *visit, void *state,
                               wd_log *log) {
    matrix_lister self = {.omx = omx_of(source, log), .visit = visit, .state = state};
    wd_status status = wd_hdf5_call(source->rest, visit_matrices, &self, self.omx.place, log);
    wd_ids_release(&self.matrices);
    return status;
}
