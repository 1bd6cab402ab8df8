/* Emme's binary matrix. All is little-endian: a signature, the version, the type of the cells and
 * the number of dimensions; then the size of each, the zones of each, and the cells by rows. */
#include <stdio.h>

#include "formats/common/cost_cells.h"
#include "formats/emme/format.h"
#include "support/text/limits.h"

enum {
    WORD = 4,    /* bytes */
    VERSION = 1, /* this and the next are positions, in words */
    TYPE,
    DIMENSIONS,
    ROWS,
    COLUMNS,
    ZONES
};

enum {
    FLOAT32 = 1,
    FLOAT64,
    INT32,
    UINT32
};

typedef struct {
    const wd_input *input;
    const unsigned char *bytes;
    uint32_t type;
    size_t sizes[2]; /* the rows and the columns */
    wd_ids labels[2];
    wd_matrix_zone *zones[2];
} matrix_reader;

wd_status wd_is_emme_binary_matrix(const wd_probe *probe, bool *found) {
    *found = wd_is_emme_matrix(probe->source->rest);
    return WD_OK;
}

static uint32_t word_at(const matrix_reader *self, size_t position) {
    const unsigned char *at = self->bytes + WORD * position;
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static double cell_at(const matrix_reader *self, size_t index) {
    size_t first = ZONES + self->sizes[0] + self->sizes[1];
    if (self->type == FLOAT64) {
        uint64_t bits =
            word_at(self, first + 2 * index) | (uint64_t)word_at(self, first + 2 * index + 1) << 32;
        double wide = 0;
        memcpy(&wide, &bits, sizeof wide);
        return wide;
    }
    uint32_t bits = word_at(self, first + index);
    float narrow = 0;
    memcpy(&narrow, &bits, sizeof narrow);
    if (self->type == FLOAT32) {
        return narrow;
    }
    return self->type == INT32 ? (double)(int32_t)bits : (double)bits;
}

static wd_status read_header(matrix_reader *self) {
    wd_log *log = self->input->log;
    wd_place file = wd_input_file(self->input);
    size_t size = wd_slice_length(self->input->source->rest);
    if (size < (size_t)WORD * ZONES) {
        return WD_REFUSE(log, file, "this binary matrix of Emme is cut short");
    }
    self->type = word_at(self, TYPE);
    if (word_at(self, VERSION) != 1 || self->type < FLOAT32 || self->type > UINT32) {
        return WD_REFUSE(
            log, file,
            "this binary matrix of Emme has version %u and type %u, but only version 1 "
            "and the types 1 to 4 are known; export it as OMX",
            word_at(self, VERSION), self->type);
    }
    if (word_at(self, DIMENSIONS) != 2) {
        return WD_REFUSE(
            log, file,
            "this is a vector of Emme, with one value for each zone; trips need a full "
            "matrix (mf)");
    }
    size_t rows = self->sizes[0] = word_at(self, ROWS);
    size_t columns = self->sizes[1] = word_at(self, COLUMNS);
    if (rows > WD_MAX_MATRIX_ZONES || columns > WD_MAX_MATRIX_ZONES) {
        return WD_REFUSE(log, file, "the matrix has over %d zones, which is the limit",
                         WD_MAX_MATRIX_ZONES);
    }
    size_t needed =
        WORD * (ZONES + rows + columns + rows * columns * (self->type == FLOAT64 ? 2 : 1));
    if (size != needed) {
        return WD_REFUSE(log, file,
                         "a matrix of %zu by %zu takes %zu bytes, but the file has %zu; it is "
                         "damaged or cut short",
                         rows, columns, needed, size);
    }
    return WD_OK;
}

static wd_status read_labels(matrix_reader *self, size_t side) {
    for (size_t index = 0; index < self->sizes[side]; index++) {
        char label[16];
        int32_t number = 0;
        (void)snprintf(label, sizeof label, "%d",
                       (int32_t)word_at(self, ZONES + side * self->sizes[0] + index));
        WD_TRY(wd_ids_add(&self->labels[side], wd_slice_of(label), &number));
        if ((size_t)number != index) {
            return WD_REFUSE(self->input->log, wd_input_file(self->input),
                             "the matrix has the zone %s twice", label);
        }
    }
    return WD_OK;
}

static wd_status read_cell(const matrix_reader *self, size_t row, size_t column,
                           size_t *nan_cells) {
    const wd_input *input = self->input;
    double trips = wd_matrix_cell(input, cell_at(self, row * self->sizes[1] + column));
    if (trips == 0 || (isnan(trips) && input->reading->nan_as_zero)) {
        *nan_cells += trips != 0;
        return WD_OK;
    }
    if (!(trips > 0) || isinf(trips)) {
        return WD_REFUSE(input->log, wd_input_file(input),
                         "the cell from zone %s to zone %s is %g; it must be a number, 0 or more%s",
                         wd_ids_text(&self->labels[0], (int32_t)row),
                         wd_ids_text(&self->labels[1], (int32_t)column), trips,
                         isnan(trips) ? " (--nan-as-zero)" : "");
    }
    return wd_demand_append_cell(input->demand, &self->zones[0][row], &self->zones[1][column],
                                 trips, 0);
}

static wd_status read_matrix(matrix_reader *self) {
    wd_notes *notes = &self->input->demand->notes;
    WD_TRY(read_header(self));
    WD_TRY(read_labels(self, 0));
    WD_TRY(read_labels(self, 1));
    self->zones[0] = wd_matrix_zones(&self->labels[0]);
    self->zones[1] = wd_matrix_zones(&self->labels[1]);
    if (!self->zones[0] || !self->zones[1]) {
        return WD_ERROR_MEMORY;
    }
    size_t nan_cells = 0;
    for (size_t row = 0; row < self->sizes[0]; row++) {
        for (size_t column = 0; column < self->sizes[1]; column++) {
            WD_TRY(read_cell(self, row, column, &nan_cells));
        }
    }
    wd_note_figure(notes, "rows", (double)self->sizes[0]);
    wd_note_figure(notes, "columns", (double)self->sizes[1]);
    if (nan_cells > 0) {
        wd_assume(notes, NULL, WD_NOWHERE, "NaN cells count as 0: %zu (--nan-as-zero)", nan_cells);
    }
    return WD_OK;
}

wd_status wd_read_emme_binary_matrix(const wd_input *input) {
    matrix_reader self = {.input = input,
                          .bytes = (const unsigned char *)input->source->rest.start};
    wd_status status = read_matrix(&self);
    wd_ids_release(&self.labels[0]);
    wd_ids_release(&self.labels[1]);
    free(self.zones[0]);
    free(self.zones[1]);
    return status;
}
