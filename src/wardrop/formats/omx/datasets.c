/* A file may claim any size and point at other files, so each dataset is checked before it is
 * read. */
#include "formats/omx/datasets.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "formats/omx/inflate.h"
#include "support/text/limits.h"
#include "support/text/number.h"

enum {
    LONGEST_NAME = 1024,
    MOST_DATASETS = 10000,
    MOST_RANK = 3,
    BLOCK_CELLS = 1 << 20
};

/* Beyond deflate's best, as a matrix of zeros need not be stored at all. */
static const double MOST_CELLS_PER_BYTE = 1000;

static wd_status refuse(const wd_omx *omx, const char *name, const char *fault) {
    return WD_REFUSE(omx->log, omx->place, "'%s' %s", name, fault);
}

/* Any other kind of link could lead to another file. */
static bool is_hard_link(hid_t place, const char *name) {
    H5L_info_t link;
    return H5Lget_info(place, name, &link, H5P_DEFAULT) >= 0 && link.type == H5L_TYPE_HARD;
}

typedef struct {
    wd_ids *names;
    wd_status status;
} name_collector;

static herr_t collect_name(hid_t group, const char *name, const H5L_info_t *link, void *state) {
    (void)group;
    (void)link;
    name_collector *collector = state;
    int32_t number = 0;
    if (!*name || strlen(name) >= LONGEST_NAME || strchr(name, '/')) {
        return -1;
    }
    collector->status = wd_ids_add(collector->names, wd_slice_of(name), &number);
    return collector->status == WD_OK ? 0 : 1;
}

wd_status wd_omx_list(const wd_omx *omx, const char *group, wd_ids *names) {
    H5G_info_t facts = {0};
    if ((strcmp(group, "/") != 0 && !is_hard_link(omx->file, group)) ||
        H5Gget_info_by_name(omx->file, group, &facts, H5P_DEFAULT) < 0) {
        return WD_OK;
    }
    name_collector collector = {names, WD_OK};
    if (facts.nlinks > MOST_DATASETS ||
        H5Literate_by_name(omx->file, group, H5_INDEX_NAME, H5_ITER_INC, NULL, collect_name,
                           &collector, H5P_DEFAULT) < 0) {
        return refuse(omx, group, "is damaged, or past the limit of 10000 names of 1000 letters");
    }
    return collector.status;
}

wd_status wd_omx_refuse_choice(const wd_omx *omx, const wd_ids *names, const char *kind,
                               const char *given) {
    char list[1000] = "";
    for (int32_t i = 0; i < wd_ids_count(names); i++) {
        wd_list_name(list, sizeof list, wd_slice_of(wd_ids_text(names, i)));
    }
    if (given) {
        return WD_REFUSE(omx->log, omx->place, "there is no %s '%s' that fits; choose from: %s",
                         kind, given, *list ? list : "(none)");
    }
    return WD_REFUSE(omx->log, omx->place, "it has more than one %s; choose by --%s from: %s", kind,
                     kind, list);
}

static bool is_too_large(const wd_omx *omx, const hsize_t *sizes, double item_size) {
    double cells = (double)sizes[0] * (double)sizes[1] * (double)sizes[2];
    return cells * item_size > WD_FREE_INFLATION_BYTES &&
           cells > MOST_CELLS_PER_BYTE * (double)omx->size;
}

static wd_status read_sizes(const wd_omx *omx, wd_omx_dataset *dataset, hid_t space, hid_t layout) {
    hsize_t sizes[MOST_RANK] = {1, 1, 1};
    hsize_t chunk[MOST_RANK] = {1, 1, 1};
    int rank = H5Sget_simple_extent_ndims(space);
    if (rank < 1 || rank > MOST_RANK || H5Sget_simple_extent_dims(space, sizes, NULL) < 0 ||
        sizes[2] != 1) {
        return refuse(omx, dataset->name, "is not a matrix or a list");
    }
    if (H5Pget_layout(layout) == H5D_VIRTUAL || H5Pget_external_count(layout) != 0) {
        return refuse(omx, dataset->name, "is stored in other files, which are never opened");
    }
    if (H5Pget_layout(layout) == H5D_CHUNKED) {
        (void)H5Pget_chunk(layout, MOST_RANK, chunk);
    }
    if (sizes[0] > WD_MAX_MATRIX_ZONES || sizes[1] > WD_MAX_MATRIX_ZONES ||
        is_too_large(omx, sizes, sizeof(double)) || is_too_large(omx, chunk, sizeof(double))) {
        return refuse(
            omx, dataset->name,
            "is past the limits of 100000 zones, or of 1000 cells for each byte of the file");
    }
    dataset->rows = sizes[0];
    dataset->columns = sizes[1];
    dataset->is_list = rank == 1;
    dataset->chunk_rows = chunk[0] > 0 && chunk[0] < sizes[0] ? chunk[0] : sizes[0];
    return WD_OK;
}

wd_status wd_omx_open(const wd_omx *omx, const char *group, const char *name,
                      wd_omx_dataset *dataset) {
    hid_t folder = H5Gopen2(omx->file, group, H5P_DEFAULT);
    *dataset = (wd_omx_dataset){
        .id = is_hard_link(folder, name) ? H5Dopen2(folder, name, H5P_DEFAULT) : H5I_INVALID_HID,
        .name = name};
    (void)H5Gclose(folder);
    if (dataset->id < 0) {
        return refuse(omx, name, "is damaged, or is a link or a group");
    }
    hid_t layout = H5Dget_create_plist(dataset->id);
    hid_t space = H5Pget_layout(layout) == H5D_VIRTUAL ? H5Screate_simple(1, &(hsize_t){1}, NULL)
                                                       : H5Dget_space(dataset->id);
    wd_status status = read_sizes(omx, dataset, space, layout);
    (void)H5Sclose(space);
    (void)H5Pclose(layout);
    return status;
}

/* Refuses a dataset that HDF5 could not read as numbers, for the likeliest cause. */
static wd_status refuse_unreadable(const wd_omx *omx, const wd_omx_dataset *dataset) {
    hid_t type = H5Dget_type(dataset->id);
    H5T_class_t kind = H5Tget_class(type);
    (void)H5Tclose(type);
    if (kind != H5T_INTEGER && kind != H5T_FLOAT && kind != H5T_ENUM) {
        return refuse(omx, dataset->name, "holds text or records, and not numbers");
    }
    char name[64] = "";
    bool available = true;
    hid_t layout = H5Dget_create_plist(dataset->id);
    for (int i = 0; available && i < H5Pget_nfilters(layout); i++) {
        available = H5Zfilter_avail(H5Pget_filter2(layout, (unsigned)i, NULL, NULL, NULL,
                                                   sizeof name, name, NULL)) > 0;
    }
    (void)H5Pclose(layout);
    if (available) {
        return refuse(omx, dataset->name, "cannot be read: it is damaged");
    }
    return WD_REFUSE(omx->log, omx->place,
                     "'%s' is packed by the filter '%s', which HDF5 lacks here; save it with zlib, "
                     "as OMX prescribes",
                     dataset->name, name);
}

static bool read_through_filters(const wd_omx_dataset *matrix, size_t first, size_t rows,
                                 double *values) {
    const hsize_t start[MOST_RANK] = {first, 0, 0};
    const hsize_t sizes[MOST_RANK] = {rows, matrix->columns, 1};
    hid_t stored = H5Dget_space(matrix->id);
    hid_t wanted = H5Screate_simple(H5Sget_simple_extent_ndims(stored), sizes, NULL);
    bool whole = H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, sizes, NULL) >= 0 &&
                 H5Dread(matrix->id, H5T_NATIVE_DOUBLE, wanted, stored, H5P_DEFAULT, values) >= 0;
    (void)H5Sclose(wanted);
    (void)H5Sclose(stored);
    return whole;
}

static wd_status read_block(const wd_omx *omx, const wd_omx_dataset *matrix, size_t first,
                            size_t rows, double *values) {
    bool whole = false;
    WD_TRY(wd_omx_inflate_rows(matrix, first, rows, values, &whole));
    return whole || read_through_filters(matrix, first, rows, values)
               ? WD_OK
               : refuse_unreadable(omx, matrix);
}

/* Reads whole chunks at a time, so that none is inflated twice. */
wd_status wd_omx_read_rows(const wd_omx *omx, const wd_omx_dataset *matrix,
                           wd_status (*take)(void *state, size_t row, const double *values),
                           void *state) {
    size_t block =
        matrix->chunk_rows * (BLOCK_CELLS / (matrix->chunk_rows * matrix->columns + 1) + 1);
    block = block < matrix->rows ? block : matrix->rows;
    double *values = WD_NEW(double, block * matrix->columns);
    if (!values) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    for (size_t row = 0; row < matrix->rows && block > 0; row++) {
        size_t left = matrix->rows - row;
        if (row % block == 0) {
            WD_TRY_OR_CLEAN_UP(read_block(omx, matrix, row, left < block ? left : block, values));
        }
        WD_TRY_OR_CLEAN_UP(take(state, row, values + row % block * matrix->columns));
    }
cleanup:
    free(values);
    return status;
}

/* One label, as one of the types that HDF5 can convert any number to without loss. */
typedef union {
    int64_t whole;
    uint64_t natural;
    double real;
} number_label;

/* Whole numbers do not pass through doubles, as the cells of some grids have ids of 18 digits. */
static wd_status read_numbers(const wd_omx *omx, const wd_omx_dataset *lookup, hid_t type,
                              wd_ids *labels) {
    size_t count = wd_omx_list_length(lookup);
    bool is_whole = H5Tget_class(type) == H5T_INTEGER;
    bool is_natural = is_whole && H5Tget_sign(type) == H5T_SGN_NONE;
    hid_t wanted = is_whole ? H5T_NATIVE_INT64 : H5T_NATIVE_DOUBLE;
    number_label *values = WD_NEW(number_label, count);
    if (!values) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    if (H5Dread(lookup->id, is_natural ? H5T_NATIVE_UINT64 : wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT,
                values) < 0) {
        status = refuse_unreadable(omx, lookup);
        goto cleanup;
    }
    for (size_t i = 0; i < count; i++) {
        wd_number_text label = {""};
        int32_t number = 0;
        if (is_natural) {
            (void)snprintf(label.text, sizeof label.text, "%" PRIu64, values[i].natural);
        } else if (is_whole) {
            (void)snprintf(label.text, sizeof label.text, "%" PRId64, values[i].whole);
        } else if (isfinite(values[i].real)) {
            label = wd_format_number(values[i].real);
        }
        WD_TRY_OR_CLEAN_UP(wd_ids_add(labels, wd_slice_of(label.text), &number));
    }
cleanup:
    free(values);
    return status;
}

/* Reads labels of a fixed or a variable length. HDF5 allocates each of the latter, so the loop
 * goes on after a failure, to free them all. */
static wd_status read_texts(const wd_omx *omx, const wd_omx_dataset *lookup, hid_t type,
                            wd_ids *labels) {
    size_t count = wd_omx_list_length(lookup);
    bool variable = H5Tis_variable_str(type) > 0;
    size_t width = variable ? sizeof(char *) : H5Tget_size(type);
    char *bytes = width < LONGEST_NAME ? wd_allocate(count, width) : NULL;
    if (width < LONGEST_NAME && !bytes) {
        return WD_ERROR_MEMORY;
    }
    bool whole = bytes && H5Dread(lookup->id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, bytes) >= 0;
    wd_status status = whole ? WD_OK : refuse(omx, lookup->name, "cannot be read as labels");
    for (size_t i = 0; whole && i < count; i++) {
        char *text = bytes + i * width;
        if (variable) {
            text = ((char **)(void *)bytes)[i];
        }
        wd_slice label = variable ? wd_slice_of(text ? text : "")
                                  : (wd_slice){text, text + strnlen(text, width)};
        int32_t number = 0;
        wd_slice_trim(&label);
        if (status == WD_OK) {
            status = wd_ids_add(labels, label, &number);
        }
        (void)H5free_memory(variable ? text : NULL);
    }
    free(bytes);
    return status;
}

wd_status wd_omx_read_labels(const wd_omx *omx, const wd_omx_dataset *lookup, wd_ids *labels) {
    hid_t type = H5Dget_type(lookup->id);
    wd_status status = H5Tget_class(type) == H5T_STRING ? read_texts(omx, lookup, type, labels)
                                                        : read_numbers(omx, lookup, type, labels);
    (void)H5Tclose(type);
    return status;
}
