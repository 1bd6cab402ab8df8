/* Reads Visum's packed binary matrices. All numbers are little-endian. The file has:
 *   - the tag, such as $BK, and a description, each after its length in 2 bytes;
 *   - a vehicle type (4 bytes), then the start, the end and a factor as floats;
 *   - the number of rows (4), the type of the cells (2) and a flag for rounding (1);
 *   - in $BI the zones (4 each); in $BK and $BL the number of columns, the zones of the rows and of
 *     the columns, and a name for each of both, in UTF-16 after its length (4);
 *   - a flag that all cells are 0 (1), and if they are not, the sum of the diagonal as a double;
 *   - each row, packed by zlib, after its size (4).
 * Sums of the rows and columns, as doubles, follow each row; in $BL they are all at the end. */
#include <inttypes.h>
#include <math.h>

#include "formats/common/cost_cells.h"
#include "formats/common/window.h"
#include "formats/visum/format.h"
#include "formats/visum/period.h"
#include "support/text/gzip.h"
#include "support/text/limits.h"

typedef enum {
    CELLS_OF_INT16 = 2,
    CELLS_OF_INT32,
    CELLS_OF_FLOAT,
    CELLS_OF_DOUBLE
} cell_type;

typedef struct {
    const wd_input *input;
    wd_slice rest;
    bool is_cut_short; /* once it is, every read gives 0 */
    char form;         /* I, K or L */
    double times[2];
    double factor;
    cell_type type;
    size_t rows;
    size_t columns;
    const char *row_zones; /* in the file */
    const char *column_zones;
    wd_span span;
    unsigned char *cells; /* of one row, unpacked */
    double *row_sums;
} binary_reader;

static const char *skip(binary_reader *self, uint64_t size) {
    const char *start = self->rest.start;
    self->is_cut_short |= size > wd_slice_length(self->rest);
    self->rest.start += self->is_cut_short ? 0 : size;
    return start;
}

static uint64_t bits_at(const void *bytes, size_t size) {
    uint64_t bits = 0;
    while (size-- > 0) {
        bits = bits << 8 | ((const unsigned char *)bytes)[size];
    }
    return bits;
}

static uint64_t take_bits(binary_reader *self, size_t size) {
    const char *bytes = skip(self, size);
    return self->is_cut_short ? 0 : bits_at(bytes, size);
}

static size_t size_of(cell_type type) {
    return type == CELLS_OF_INT16 ? 2 : (type == CELLS_OF_DOUBLE ? 8 : 4);
}

static double number_of(uint64_t bits, cell_type type) {
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    union {
        uint64_t bits;
        double value;
    } wide = {bits};
    switch (type) {
    case CELLS_OF_INT16:
        return (int16_t)bits;
    case CELLS_OF_INT32:
        return (int32_t)bits;
    case CELLS_OF_FLOAT:
        return narrow.value;
    default:
        return wide.value;
    }
}

static double take_number(binary_reader *self, cell_type type) {
    return number_of(take_bits(self, size_of(type)), type);
}

static wd_status refuse_damaged(const binary_reader *self, const char *fault) {
    return WD_REFUSE(self->input->log, wd_input_file(self->input),
                     "this binary matrix of Visum %s; save it again, or in the O-format",
                     self->is_cut_short ? "is cut short" : fault);
}

/* A time is hours.minutes, as in the text forms. */
static double take_time(binary_reader *self) {
    double time = take_number(self, CELLS_OF_FLOAT);
    return 3600 * floor(time) + 60 * round(100 * (time - floor(time)));
}

static wd_status read_header(binary_reader *self) {
    self->form = skip(self, 5)[4];
    if (self->form != 'I' && self->form != 'K' && self->form != 'L') {
        return refuse_damaged(self, "has another tag than $BI, $BK or $BL, which are read");
    }
    (void)skip(self, take_bits(self, 2) + 4);
    self->times[0] = take_time(self);
    self->times[1] = take_time(self);
    self->factor = take_number(self, CELLS_OF_FLOAT);
    self->rows = take_bits(self, 4);
    uint64_t type = take_bits(self, 2);
    (void)skip(self, 1);
    self->columns = self->form == 'I' ? self->rows : take_bits(self, 4);
    if (type < CELLS_OF_INT16 || type > CELLS_OF_DOUBLE || !(self->factor >= 0) ||
        !isfinite(self->factor + self->times[0] + self->times[1]) || self->times[0] < 0 ||
        self->times[1] < 0 || self->rows == 0 || self->columns == 0) {
        return refuse_damaged(self, "has a damaged header");
    }
    if (self->rows > WD_MAX_MATRIX_ZONES || self->columns > WD_MAX_MATRIX_ZONES) {
        return WD_REFUSE(self->input->log, wd_input_file(self->input),
                         "the matrix is %zu by %zu, but the limit is %d zones", self->rows,
                         self->columns, WD_MAX_MATRIX_ZONES);
    }
    self->type = (cell_type)type;
    self->row_zones = self->column_zones = skip(self, 4 * self->rows);
    if (self->form != 'I') {
        self->column_zones = skip(self, 4 * self->columns);
        for (size_t name = 0; name < self->rows + self->columns; name++) {
            (void)skip(self, 2 * take_bits(self, 4));
        }
    }
    return self->is_cut_short ? refuse_damaged(self, "") : WD_OK;
}

typedef struct {
    char text[16];
} zone_text;

static zone_text zone_at(const char *zones, size_t index) {
    zone_text zone;
    (void)snprintf(zone.text, sizeof zone.text, "%" PRIu64, bits_at(zones + 4 * index, 4));
    return zone;
}

static wd_status add_cell(binary_reader *self, size_t row, size_t column, double trips) {
    const wd_input *input = self->input;
    zone_text origin = zone_at(self->row_zones, row);
    zone_text destination = zone_at(self->column_zones, column);
    trips = wd_matrix_cell(input, trips);
    if (!(trips >= 0) || isinf(trips)) {
        return WD_REFUSE(input->log, wd_input_file(input),
                         "the cell from %s to %s is %g; trips must be 0 or more", origin.text,
                         destination.text, trips);
    }
    wd_timed_trips timed = {trips * self->factor, self->times[0], self->times[1]};
    WD_TRY(
        wd_window_take(input, &self->span, timed, wd_input_file(input), wd_slice_of(""), &trips));
    return wd_demand_append_between(input->demand, wd_slice_of(origin.text),
                                    wd_slice_of(destination.text), trips, 0);
}

static wd_status read_row(binary_reader *self, size_t row) {
    uint64_t packed_size = take_bits(self, 4);
    const char *packed = skip(self, packed_size);
    size_t size = size_of(self->type);
    uLongf unpacked_size = size * self->columns;
    int outcome = self->is_cut_short ? Z_DATA_ERROR
                                     : uncompress(self->cells, &unpacked_size,
                                                  (const Bytef *)packed, (uLong)packed_size);
    if (outcome == Z_MEM_ERROR) {
        return WD_ERROR_MEMORY;
    }
    if (outcome != Z_OK || unpacked_size != size * self->columns) {
        return refuse_damaged(self, "has a damaged row");
    }
    for (size_t column = 0; column < self->columns; column++) {
        double trips = number_of(bits_at(self->cells + size * column, size), self->type);
        if (trips != 0) {
            self->row_sums[row] += trips;
            WD_TRY(add_cell(self, row, column, trips));
        }
    }
    return WD_OK;
}

/* The stored sums show whether the layout was understood. */
static wd_status check_row_sum(binary_reader *self, size_t row) {
    double stored = take_number(self, CELLS_OF_DOUBLE);
    if (self->is_cut_short || !(fabs(stored - self->row_sums[row]) <= 1e-3 * (1 + stored))) {
        return refuse_damaged(self, "has a row that does not add up to its stated sum");
    }
    return WD_OK;
}

static wd_status read_cells(binary_reader *self) {
    double size = (double)size_of(self->type) * (double)self->rows * (double)self->columns;
    if (size > WD_MAX_FILE_BYTES) {
        return refuse_damaged(self, "would unpack to more than the limit for a file");
    }
    self->cells = WD_NEW(unsigned char, size_of(self->type) * self->columns);
    self->row_sums = WD_NEW(double, self->rows);
    if (!self->cells || !self->row_sums) {
        return WD_ERROR_MEMORY;
    }
    (void)skip(self, sizeof(double));
    for (size_t row = 0; row < self->rows; row++) {
        WD_TRY(read_row(self, row));
        if (self->form != 'L') {
            WD_TRY(check_row_sum(self, row));
            (void)skip(self, sizeof(double));
        }
    }
    for (size_t row = 0; self->form == 'L' && row < self->rows; row++) {
        WD_TRY(check_row_sum(self, row));
    }
    (void)skip(self, self->form == 'L' ? sizeof(double) * self->columns : 0);
    return WD_OK;
}

static wd_status read_matrix(binary_reader *self) {
    const wd_input *input = self->input;
    WD_TRY(read_header(self));
    wd_settle_visum_period(input, wd_input_file(input), self->times);
    (void)wd_window_share(input->reading, &self->span, self->times[0], self->times[1]);
    if (take_bits(self, 1) == 0) {
        WD_TRY(read_cells(self));
    }
    if (self->is_cut_short || !wd_slice_is_empty(self->rest)) {
        return refuse_damaged(self, "goes on after its last row");
    }
    if (self->factor == 0) {
        wd_warn(input->log, wd_input_file(input), "the factor is 0, so there are no trips");
    }
    wd_window_finish(input, self->span, true);
    return WD_OK;
}

wd_status wd_is_visum_binary_matrix(const wd_probe *probe, bool *found) {
    *found = wd_is_visum_binary(probe->source->rest);
    return WD_OK;
}

wd_status wd_read_visum_binary_matrix(const wd_input *input) {
    binary_reader self = {.input = input, .rest = input->source->rest};
    wd_status status = read_matrix(&self);
    free(self.cells);
    free(self.row_sums);
    return status;
}
