/* Any set of matrices as an OMX file (version 0.2): HDF5 with the matrices under /data and the
 * zones' ids in /lookup/zone. A matrix is stored in chunks of whole rows, through HDF5's standard
 * shuffle and deflate filters. We apply those ourselves, one chunk to a thread, and hand HDF5 the
 * finished chunks; so no matrix is ever copied whole. */
#include <zlib.h>

#include "formats/omx/stream_driver.h"
#include "formats/table_writers.h"
#include "model/zone_order.h"

enum {
    CHUNK_CELLS = 1 << 16,
    DEFLATE_LEVEL = 1
};

/* One thread's chunk. */
typedef struct {
    Bytef *shuffled;
    Bytef *packed;
    uLongf packed_size; /* 0 if memory ran out */
} chunk_space;

typedef struct {
    FILE *stream;
    const wd_matrix_set *set;
    size_t size;            /* the number of zones */
    wd_ordered_zone *order; /* the zones, as the file has them */
    bool numbered;          /* every id is a plain whole number */
    size_t chunk_rows;
    size_t chunk_bytes;
    size_t chunk_count; /* in each matrix */
    size_t threads;
    chunk_space spaces[WD_MOST_WRITING_THREADS];
} omx_writer;

/* Creates the lookup (rank 1) or a matrix (rank 2). It gets no time stamp, so that equal results
 * are equal files. */
static hid_t create_dataset(const omx_writer *self, hid_t group, const char *name, hid_t type,
                            int rank) {
    const hsize_t sizes[] = {self->size, self->size};
    const hsize_t chunk[] = {self->chunk_rows, self->size};
    hid_t space = H5Screate_simple(rank, sizes, NULL);
    hid_t layout = H5Pcreate(H5P_DATASET_CREATE);
    bool ready = H5Pset_obj_track_times(layout, false) >= 0 &&
                 (rank == 1 || self->size == 0 ||
                  (H5Pset_chunk(layout, rank, chunk) >= 0 && H5Pset_shuffle(layout) >= 0 &&
                   H5Pset_deflate(layout, DEFLATE_LEVEL) >= 0));
    hid_t dataset = ready ? H5Dcreate2(group, name, type, space, H5P_DEFAULT, layout, H5P_DEFAULT)
                          : H5I_INVALID_HID;
    (void)H5Pclose(layout);
    (void)H5Sclose(space);
    return dataset;
}

static hid_t text_type(size_t width, H5T_cset_t letters) {
    hid_t type = H5Tcopy(H5T_C_S1);
    (void)H5Tset_size(type, width);
    (void)H5Tset_strpad(type, H5T_STR_NULLPAD);
    (void)H5Tset_cset(type, letters);
    return type;
}

static bool write_lookup(const omx_writer *self, hid_t group) {
    const wd_labels *zones = &self->set->zones;
    size_t width = sizeof(int32_t);
    for (size_t zone = 0; !self->numbered && zone < self->size; zone++) {
        size_t length = strlen(wd_label(zones, zone));
        width = length > width ? length : width;
    }
    char *entries = wd_allocate(self->size, width);
    if (!entries) {
        return false;
    }
    for (size_t i = 0; i < self->size; i++) {
        if (self->numbered) {
            memcpy(entries + i * width, &self->order[i].number, width);
        } else {
            strncpy(entries + i * width, wd_label(zones, i), width);
        }
    }
    hid_t type = self->numbered ? H5Tcopy(H5T_NATIVE_INT32) : text_type(width, H5T_CSET_UTF8);
    hid_t dataset = create_dataset(self, group, "zone", type, 1);
    bool written = H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, entries) >= 0;
    written &= H5Dclose(dataset) >= 0;
    (void)H5Tclose(type);
    free(entries);
    return written;
}

/* Closes the type and the space too. */
static bool write_attribute(hid_t file, const char *name, hid_t type, hid_t space,
                            const void *values) {
    hid_t attribute = H5Acreate2(file, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    bool written = H5Awrite(attribute, type, values) >= 0;
    written &= H5Aclose(attribute) >= 0;
    (void)H5Sclose(space);
    (void)H5Tclose(type);
    return written;
}

/* Shuffling puts the first bytes of all cells together, then the second bytes, and so on. Rows past
 * the matrix's last are zeros. */
static void pack_chunk(const omx_writer *self, size_t matrix, size_t chunk, chunk_space *space) {
    const wd_matrix_set *set = self->set;
    size_t cell_count = self->chunk_rows * self->size;
    size_t first_row = chunk * self->chunk_rows;
    for (size_t column = 0; column < self->size; column++) {
        size_t destination = (size_t)self->order[column].zone;
        for (size_t row = 0; row < self->chunk_rows; row++) {
            double value = 0;
            if (first_row + row < self->size) {
                size_t origin = (size_t)self->order[first_row + row].zone;
                value = set->cell(set->source, matrix, origin, destination);
            }
            const Bytef *bytes = (const Bytef *)&value;
            for (size_t i = 0; i < sizeof value; i++) {
                space->shuffled[i * cell_count + row * self->size + column] = bytes[i];
            }
        }
    }
    space->packed_size = compressBound(self->chunk_bytes);
    if (compress2(space->packed, &space->packed_size, space->shuffled, self->chunk_bytes,
                  DEFLATE_LEVEL) != Z_OK) {
        space->packed_size = 0;
    }
}

/* Only the calling thread enters HDF5. */
static wd_status write_chunks(omx_writer *self, size_t matrix, hid_t dataset) {
    for (size_t first = 0; first < self->chunk_count; first += self->threads) {
        size_t left = self->chunk_count - first;
        size_t count = left < self->threads ? left : self->threads;
#pragma omp parallel for num_threads((int)self->threads) if (count > 1)
        for (size_t i = 0; i < count; i++) {
            pack_chunk(self, matrix, first + i, &self->spaces[i]);
        }
        for (size_t i = 0; i < count; i++) {
            const chunk_space *space = &self->spaces[i];
            const hsize_t corner[] = {(first + i) * self->chunk_rows, 0};
            if (space->packed_size == 0 || H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, corner,
                                                          space->packed_size, space->packed) < 0) {
                return WD_ERROR_MEMORY;
            }
        }
        if (ferror(self->stream)) {
            return WD_ERROR_OUTPUT;
        }
    }
    return WD_OK;
}

/* No failure of the stream reaches HDF5, so what makes that fail is a lack of memory. OMX's
 * validator takes the version only as ASCII. */
static wd_status write_file(hid_t file, void *state) {
    omx_writer *self = state;
    const int32_t shape[] = {(int32_t)self->size, (int32_t)self->size};
    hid_t data = H5Gcreate2(file, "data", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    if (!write_attribute(file, "OMX_VERSION", text_type(strlen("0.2"), H5T_CSET_ASCII),
                         H5Screate(H5S_SCALAR), "0.2") ||
        !write_attribute(file, "SHAPE", H5Tcopy(H5T_NATIVE_INT32),
                         H5Screate_simple(1, &(hsize_t){2}, NULL), shape) ||
        !write_lookup(self, H5Gcreate2(file, "lookup", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT))) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->set->matrices.count; i++) {
        const char *name = self->set->matrices.items[i]->info.name;
        hid_t dataset = create_dataset(self, data, name, H5T_NATIVE_DOUBLE, 2);
        WD_TRY(write_chunks(self, i, dataset));
        if (H5Dclose(dataset) < 0) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

static wd_status prepare(omx_writer *self, const wd_view_output *output) {
    size_t size = self->size = self->set->zones.count;
    self->chunk_rows = size * size > CHUNK_CELLS ? CHUNK_CELLS / size + 1 : size;
    self->chunk_bytes = self->chunk_rows * size * sizeof(double);
    self->chunk_count = size > 0 ? (size + self->chunk_rows - 1) / self->chunk_rows : 0;
    self->threads = wd_writing_threads(output, self->chunk_count);
    self->order = WD_NEW(wd_ordered_zone, size);
    if (!self->order) {
        return WD_ERROR_MEMORY;
    }
    self->numbered = wd_order_zones(&self->set->zones, self->order);
    for (size_t i = 0; i < self->threads; i++) {
        self->spaces[i].shuffled = WD_NEW(Bytef, self->chunk_bytes);
        self->spaces[i].packed = WD_NEW(Bytef, compressBound(self->chunk_bytes));
        if (!self->spaces[i].shuffled || !self->spaces[i].packed) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

wd_status wd_write_omx(FILE *stream, const void *output) {
    omx_writer self = {.stream = stream, .set = ((const wd_view_output *)output)->view.matrices};
    wd_status status = prepare(&self, output);
    if (status == WD_OK) {
        status = wd_hdf5_write(stream, write_file, &self);
    }
    for (size_t i = 0; i < self.threads; i++) {
        free(self.spaces[i].shuffled);
        free(self.spaces[i].packed);
    }
    free(self.order);
    return status;
}
