/* Uses HDF5's core driver without a backing store, so that it never touches the disk. */
#include "formats/omx/fence.h"

#include <errno.h>

enum {
    GROWTH = 1 << 20
};

/* By these callbacks, HDF5 takes the caller's image for each of its own copies. It only reads it.
 */
static void *lend_image(size_t size, H5FD_file_image_op_t operation, void *image) {
    (void)size, (void)operation;
    return image;
}

static void *copy_nothing(void *to, const void *from, size_t size, H5FD_file_image_op_t operation,
                          void *image) {
    (void)size, (void)operation, (void)image;
    return to == from ? to : NULL;
}

static herr_t keep_image(void *copy, H5FD_file_image_op_t operation, void *image) {
    (void)copy, (void)operation, (void)image;
    return 0;
}

static void *share_state(void *image) {
    return image;
}

static herr_t keep_state(void *image) {
    (void)image;
    return 0;
}

static bool set_image(hid_t access, wd_slice image) {
    /* Only HDF5's signatures lack the const. */
    union {
        const char *given;
        void *taken;
    } bytes = {image.start};
    H5FD_file_image_callbacks_t callbacks = {.image_malloc = lend_image,
                                             .image_memcpy = copy_nothing,
                                             .image_free = keep_image,
                                             .udata_copy = share_state,
                                             .udata_free = keep_state,
                                             .udata = bytes.taken};
    return H5Pset_file_image_callbacks(access, &callbacks) >= 0 &&
           H5Pset_file_image(access, bytes.taken, wd_slice_length(image)) >= 0;
}

static hid_t open_file(wd_slice image) {
    hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    hid_t file = H5I_INVALID_HID;
    /* The name must not be that of a file. */
    static const char NAME[] = "/dev/null/image";
    if (H5Pset_fapl_core(access, GROWTH, false) >= 0 &&
        H5Pset_fclose_degree(access, H5F_CLOSE_STRONG) >= 0) {
        if (wd_slice_is_empty(image)) {
            file = H5Fcreate(NAME, H5F_ACC_TRUNC, H5P_DEFAULT, access);
        } else if (set_image(access, image)) {
            file = H5Fopen(NAME, H5F_ACC_RDONLY, access);
        }
    }
    (void)H5Pclose(access);
    return file;
}

wd_status wd_hdf5_call(wd_slice image, wd_status (*work)(hid_t file, void *state), void *state,
                       wd_place place, wd_log *log) {
    wd_status status = WD_ERROR_MEMORY;
#pragma omp critical(wd_hdf5)
    {
        H5E_auto2_t printer = NULL;
        void *printer_state = NULL;
        (void)H5Eget_auto2(H5E_DEFAULT, &printer, &printer_state);
        (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
        errno = 0;
        hid_t file = open_file(image);
        if (file >= 0) {
            status = work(file, state);
            if (H5Fclose(file) < 0 && status == WD_OK) {
                status = WD_ERROR_MEMORY;
            }
        } else if (!wd_slice_is_empty(image) && errno != ENOMEM) {
            status = WD_REFUSE(log, place, "the HDF5 file is damaged or cut short");
        }
        /* A damaged file can leave objects open, which HDF5 would complain of at exit. */
        (void)H5Eset_auto2(H5E_DEFAULT, status == WD_ERROR_INPUT ? NULL : printer, printer_state);
    }
    return status;
}
