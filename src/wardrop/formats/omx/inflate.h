/* A quick way to read the usual matrix: floats or doubles in deflated chunks, shuffled or not.
 * libdeflate unpacks those several times as fast as HDF5's own filters. */
#ifndef WD_FORMATS_OMX_INFLATE_H
#define WD_FORMATS_OMX_INFLATE_H

#include "formats/omx/datasets.h"

/* Reads `count` rows into `values`, beginning with the first row of a chunk. *whole is false if the
 * matrix is stored in any other way, or if a chunk is absent or damaged; HDF5 must then read those
 * rows. Fails only when memory runs out. Call this only inside wd_hdf5_call. */
wd_status wd_omx_inflate_rows(const wd_omx_dataset *matrix, size_t first, size_t count,
                              double *values, bool *whole);

#endif
