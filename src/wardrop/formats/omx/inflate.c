/* A chunk is a zlib stream of its cells by row, and has its full size even at the matrix's edge.
 * chunk.c describes shuffling. */
#include "formats/omx/inflate.h"

#include <libdeflate.h>

#include "support/memory.h"

/* How a matrix is stored, and room to unpack one chunk of it. */
typedef struct {
    hsize_t shape[2]; /* of a chunk */
    size_t cell_size; /* in bytes */
    bool is_shuffled;

    size_t most_packed_bytes;
    uint8_t *packed;
    uint8_t *bytes;
    struct libdeflate_decompressor *decompressor;
} inflater;

/* Returns 0 for any type but this machine's floats and doubles. */
static size_t cell_size_of(hid_t dataset) {
    hid_t type = H5Dget_type(dataset);
    bool is_native = H5Tequal(type, H5T_NATIVE_FLOAT) > 0 || H5Tequal(type, H5T_NATIVE_DOUBLE) > 0;
    size_t size = is_native ? H5Tget_size(type) : 0;
    (void)H5Tclose(type);
    return size;
}

static H5Z_filter_t filter_at(hid_t layout, unsigned place, unsigned *parameter) {
    return H5Pget_filter2(layout, place, NULL, &(size_t){1}, parameter, 0, NULL, NULL);
}

/* Fills in how the matrix is stored, and returns whether that is the usual way. */
static bool study_storage(inflater *self, hid_t dataset) {
    hid_t layout = H5Dget_create_plist(dataset);
    int filter_count = H5Pget_nfilters(layout);
    unsigned parameter = 0;
    self->cell_size = cell_size_of(dataset);
    self->is_shuffled =
        filter_at(layout, 0, &parameter) == H5Z_FILTER_SHUFFLE && parameter == self->cell_size;
    bool is_usual = self->cell_size > 0 && filter_count == 1 + self->is_shuffled &&
                    filter_at(layout, self->is_shuffled, &parameter) == H5Z_FILTER_DEFLATE &&
                    H5Pget_chunk(layout, 2, self->shape) == 2;
    (void)H5Pclose(layout);
    return is_usual && self->shape[0] > 0 && self->shape[1] > 0;
}

/* Leaves in `bytes` the chunk that begins at `corner`. */
static bool inflate_chunk(const inflater *self, hid_t dataset, const hsize_t *corner) {
    hsize_t size = 0;
    uint32_t skipped_filters = 0;
    return H5Dget_chunk_storage_size(dataset, corner, &size) >= 0 && size > 0 &&
           size <= self->most_packed_bytes &&
           H5Dread_chunk(dataset, H5P_DEFAULT, corner, &skipped_filters, self->packed) >= 0 &&
           skipped_filters == 0 &&
           libdeflate_zlib_decompress(self->decompressor, self->packed, size, self->bytes,
                                      self->shape[0] * self->shape[1] * self->cell_size,
                                      NULL) == LIBDEFLATE_SUCCESS;
}

/* Converts `count` cells of the chunk, from the cell `first` on. This is inline so that each size
 * gets a loop of its own. */
static inline void convert(const inflater *self, size_t cell_size, size_t first, size_t count,
                           double *restrict values) {
    size_t cell_stride = self->is_shuffled ? 1 : cell_size;
    size_t byte_stride = self->is_shuffled ? self->shape[0] * self->shape[1] : 1;
    const uint8_t *bytes = self->bytes + first * cell_stride;
    for (size_t i = 0; i < count; i++) {
        union {
            uint8_t bytes[sizeof(double)];
            float narrow;
            double wide;
        } cell = {{0}};
#pragma GCC unroll 8
        for (size_t byte = 0; byte < cell_size; byte++) {
            cell.bytes[byte] = bytes[i * cell_stride + byte * byte_stride];
        }
        values[i] = cell_size == sizeof(float) ? (double)cell.narrow : cell.wide;
    }
}

/* Copies the chunk to a table of `columns`, of which `values` is the chunk's corner. No more than
 * `rows_left` and `columns_left` lie within the table. */
static void copy_chunk(const inflater *self, size_t rows_left, size_t columns_left, size_t columns,
                       double *values) {
    size_t width = self->shape[1] < columns_left ? self->shape[1] : columns_left;
    for (size_t row = 0; row < self->shape[0] && row < rows_left; row++) {
        if (self->cell_size == sizeof(float)) {
            convert(self, sizeof(float), row * self->shape[1], width, values + row * columns);
        } else {
            convert(self, sizeof(double), row * self->shape[1], width, values + row * columns);
        }
    }
}

static bool inflate_rows(const inflater *self, const wd_omx_dataset *matrix, size_t first,
                         size_t count, double *values) {
    size_t columns = matrix->columns;
    for (size_t row = 0; row < count; row += self->shape[0]) {
        for (size_t column = 0; column < columns; column += self->shape[1]) {
            if (!inflate_chunk(self, matrix->id, (hsize_t[]){first + row, column})) {
                return false;
            }
            copy_chunk(self, count - row, columns - column, columns,
                       values + row * columns + column);
        }
    }
    return true;
}

wd_status wd_omx_inflate_rows(const wd_omx_dataset *matrix, size_t first, size_t count,
                              double *values, bool *whole) {
    inflater self = {0};
    *whole = false;
    if (!study_storage(&self, matrix->id)) {
        return WD_OK;
    }
    size_t size = self.shape[0] * self.shape[1] * self.cell_size;
    self.most_packed_bytes = libdeflate_zlib_compress_bound(NULL, size);
    self.packed = WD_NEW(uint8_t, self.most_packed_bytes);
    self.bytes = WD_NEW(uint8_t, size);
    self.decompressor = libdeflate_alloc_decompressor();
    bool has_room = self.packed && self.bytes && self.decompressor;
    *whole = has_room && inflate_rows(&self, matrix, first, count, values);
    free(self.packed);
    free(self.bytes);
    libdeflate_free_decompressor(self.decompressor);
    return has_room ? WD_OK : WD_ERROR_MEMORY;
}
