/* Packs the cells of a chunk as HDF5's standard shuffle and deflate filters would, so that any
 * reader can unpack them, but several times as fast and on any thread. */
#ifndef WD_FORMATS_OMX_CHUNK_H
#define WD_FORMATS_OMX_CHUNK_H

#include <stddef.h>
#include <stdint.h>

#include "wardrop/log.h"

/* Higher levels take half as long again, and make skims 1% smaller. */
enum {
    WD_CHUNK_DEFLATE_LEVEL = 1
};

/* One thread's scratch space, for chunks of one size. */
typedef struct {
    size_t cell_count;
    double *cells; /* the caller fills these */
    uint8_t *planes;
    struct libdeflate_compressor *compressor;
    size_t most_bytes; /* that a packed chunk can take */
} wd_chunk_packer;

/* Release the packer whether or not this succeeds. */
wd_status wd_chunk_packer_create(wd_chunk_packer *packer, size_t cell_count);

/* A zeroed packer may be released. */
void wd_chunk_packer_release(wd_chunk_packer *packer);

/* Packs the cells into `packed`, which has room for `most_bytes`, and returns their size there. */
size_t wd_chunk_pack(wd_chunk_packer *packer, uint8_t *packed);

#endif
