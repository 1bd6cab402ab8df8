/* Any set of matrices as an OMX file (version 0.2): HDF5 with the matrices under /data and the
 * zones' ids in /lookup/zone. A matrix is stored in chunks of whole rows, through HDF5's standard
 * shuffle and deflate filters. We apply those ourselves, on all threads, and hand HDF5 the finished
 * chunks; so no matrix is ever copied whole. */
#include <omp.h>

#include "formats/omx/chunk.h"
#include "formats/omx/stream_driver.h"
#include "formats/table_writers.h"
#include "model/zone_order.h"

enum {
    CHUNK_CELLS = 1 << 16,
    STRIP_COLUMNS = 32,
    CHUNKS_PER_THREAD = 2 /* in a round */
};

/* Chunks that are packed side by side, and then written in order. */
typedef struct {
    size_t first; /* among the matrix's chunks */
    size_t count;
    uint8_t *packed[WD_MOST_WRITING_THREADS * CHUNKS_PER_THREAD];
    size_t sizes[WD_MOST_WRITING_THREADS * CHUNKS_PER_THREAD];
} chunk_round;

typedef struct {
    FILE *stream;
    const wd_matrix_set *set;
    size_t size;            /* the number of zones */
    wd_ordered_zone *order; /* the zones, as the file has them */
    bool numbered;          /* every id is a plain whole number */
    size_t chunk_rows;
    size_t chunk_count; /* in each matrix */
    size_t threads;
    wd_chunk_packer packers[WD_MOST_WRITING_THREADS];
    chunk_round rounds[2]; /* one is packed while the other is written */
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
                   H5Pset_deflate(layout, WD_CHUNK_DEFLATE_LEVEL) >= 0));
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

/* Reads a chunk's cells. A set's columns lie far apart in memory, so a strip of them is read side
 * by side, which lets their cache misses overlap. Rows past the matrix's last are zeros. */
static void gather_chunk(const omx_writer *self, size_t matrix, size_t chunk, double *cells) {
    const wd_matrix_set set = *self->set;
    size_t size = self->size;
    size_t first_row = chunk * self->chunk_rows;
    size_t rows = size - first_row < self->chunk_rows ? size - first_row : self->chunk_rows;
    const wd_ordered_zone *origins = self->order + first_row;
    for (size_t first = 0; first < size; first += STRIP_COLUMNS) {
        size_t end = size - first < STRIP_COLUMNS ? size : first + STRIP_COLUMNS;
        for (size_t row = 0; row < rows; row++) {
            for (size_t column = first; column < end; column++) {
                cells[row * size + column] = set.cell(set.source, matrix, (size_t)origins[row].zone,
                                                      (size_t)self->order[column].zone);
            }
        }
    }
    memset(cells + rows * size, 0, (self->chunk_rows - rows) * size * sizeof *cells);
}

static bool write_round(const omx_writer *self, const chunk_round *round, hid_t dataset) {
    for (size_t i = 0; i < round->count; i++) {
        const hsize_t corner[] = {(round->first + i) * self->chunk_rows, 0};
        if (H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, corner, round->sizes[i], round->packed[i]) <
            0) {
            return false;
        }
    }
    return true;
}

/* Only the calling thread enters HDF5. It writes the round before, and then helps to pack. */
static wd_status write_chunks(omx_writer *self, size_t matrix, hid_t dataset) {
    size_t most = self->threads * CHUNKS_PER_THREAD;
    self->rounds[1].first = self->rounds[1].count = 0;
    for (size_t turn = 0;; turn++) {
        chunk_round *next = &self->rounds[turn % 2];
        const chunk_round *before = &self->rounds[1 - turn % 2];
        next->first = before->first + before->count;
        next->count =
            self->chunk_count - next->first < most ? self->chunk_count - next->first : most;
        bool written = true;
#pragma omp parallel num_threads((int)self->threads) if (next->count > 0)
        {
            if (omp_get_thread_num() == 0) {
                written = write_round(self, before, dataset);
            }
            wd_chunk_packer *packer = &self->packers[omp_get_thread_num()];
#pragma omp for schedule(dynamic) nowait
            for (size_t i = 0; i < next->count; i++) {
                gather_chunk(self, matrix, next->first + i, packer->cells);
                next->sizes[i] = wd_chunk_pack(packer, next->packed[i]);
            }
        }
        if (!written || ferror(self->stream)) {
            return written ? WD_ERROR_OUTPUT : WD_ERROR_MEMORY;
        }
        if (next->count == 0) {
            return WD_OK;
        }
    }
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
    self->chunk_count = size > 0 ? (size + self->chunk_rows - 1) / self->chunk_rows : 0;
    self->threads = wd_writing_threads(output, self->chunk_count);
    self->order = WD_NEW(wd_ordered_zone, size);
    if (!self->order) {
        return WD_ERROR_MEMORY;
    }
    self->numbered = wd_order_zones(&self->set->zones, self->order);
    for (size_t i = 0; i < self->threads; i++) {
        WD_TRY(wd_chunk_packer_create(&self->packers[i], self->chunk_rows * size));
    }
    for (size_t i = 0; i < self->threads * CHUNKS_PER_THREAD && i < self->chunk_count; i++) {
        self->rounds[0].packed[i] = malloc(self->packers[0].most_bytes);
        self->rounds[1].packed[i] = malloc(self->packers[0].most_bytes);
        if (!self->rounds[0].packed[i] || !self->rounds[1].packed[i]) {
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
        wd_chunk_packer_release(&self.packers[i]);
    }
    for (size_t i = 0; i < self.threads * CHUNKS_PER_THREAD; i++) {
        free(self.rounds[0].packed[i]);
        free(self.rounds[1].packed[i]);
    }
    free(self.order);
    return status;
}
