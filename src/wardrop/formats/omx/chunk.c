/* Shuffling puts the lowest bytes of all cells together, then the next bytes, and so on: eight
 * "planes". The low planes of a computed number are noise, on which deflate would spend most of its
 * time and gain nothing. So the zlib stream (RFC 1950) begins with those as stored blocks (RFC
 * 1951), which end at a whole byte, and libdeflate's blocks for the other planes follow. */
#include "formats/omx/chunk.h"

#include <libdeflate.h>
#include <string.h>

#include "support/memory.h"

enum {
    PLANE_COUNT = sizeof(double),
    SAMPLE_BYTES = 2048,
    USEFUL_SAMPLE_BYTES = SAMPLE_BYTES * 15 / 16, /* a sample of noise does not shrink to this */
    STORED_BLOCK_BYTES = UINT16_MAX,
    STORED_HEADER_BYTES = 5
};

static const uint8_t ZLIB_HEADER[] = {0x78, 0x01}; /* deflate, a window of 32 kB, for speed */

wd_status wd_chunk_packer_create(wd_chunk_packer *packer, size_t cell_count) {
    size_t size = cell_count * PLANE_COUNT;
    *packer = (wd_chunk_packer){.cell_count = cell_count,
                                .cells = WD_NEW(double, cell_count),
                                .planes = WD_NEW(uint8_t, size),
                                .compressor = libdeflate_alloc_compressor(WD_CHUNK_DEFLATE_LEVEL)};
    if (!packer->cells || !packer->planes || !packer->compressor) {
        return WD_ERROR_MEMORY;
    }
    packer->most_bytes = libdeflate_zlib_compress_bound(packer->compressor, size) +
                         (size / STORED_BLOCK_BYTES + 1) * STORED_HEADER_BYTES;
    return WD_OK;
}

void wd_chunk_packer_release(wd_chunk_packer *packer) {
    free(packer->cells);
    free(packer->planes);
    libdeflate_free_compressor(packer->compressor);
}

static void shuffle(const uint8_t *restrict cells, size_t count, uint8_t *restrict planes) {
#pragma omp simd
    for (size_t cell = 0; cell < count; cell++) {
#pragma GCC unroll 8
        for (size_t plane = 0; plane < PLANE_COUNT; plane++) {
            planes[plane * count + cell] = cells[cell * PLANE_COUNT + plane];
        }
    }
}

/* Judges by a sample from the middle of the plane. A wrong answer only costs time or space. */
static bool is_noise(const wd_chunk_packer *packer, size_t plane) {
    if (packer->cell_count < SAMPLE_BYTES) {
        return false;
    }
    const uint8_t *sample =
        packer->planes + plane * packer->cell_count + (packer->cell_count - SAMPLE_BYTES) / 2;
    uint8_t packed[USEFUL_SAMPLE_BYTES];
    return libdeflate_deflate_compress(packer->compressor, sample, SAMPLE_BYTES, packed,
                                       sizeof packed) == 0;
}

/* Writes the bytes as stored blocks, none of them final, and returns their end. */
static uint8_t *store(uint8_t *to, const uint8_t *bytes, size_t size) {
    for (size_t done = 0; done < size; done += STORED_BLOCK_BYTES) {
        size_t length = size - done < STORED_BLOCK_BYTES ? size - done : STORED_BLOCK_BYTES;
        const uint8_t header[STORED_HEADER_BYTES] = {0, (uint8_t)length, (uint8_t)(length >> 8),
                                                     (uint8_t)~length, (uint8_t)(~length >> 8)};
        memcpy(to, header, sizeof header);
        memcpy(to + sizeof header, bytes + done, length);
        to += sizeof header + length;
    }
    return to;
}

size_t wd_chunk_pack(wd_chunk_packer *packer, uint8_t *packed) {
    shuffle((const uint8_t *)packer->cells, packer->cell_count, packer->planes);
    size_t noisy_planes = 0;
    while (noisy_planes + 1 < PLANE_COUNT && is_noise(packer, noisy_planes)) {
        noisy_planes++;
    }
    size_t size = PLANE_COUNT * packer->cell_count;
    size_t stored = noisy_planes * packer->cell_count;
    memcpy(packed, ZLIB_HEADER, sizeof ZLIB_HEADER);
    uint8_t *end = store(packed + sizeof ZLIB_HEADER, packer->planes, stored);
    end += libdeflate_deflate_compress(packer->compressor, packer->planes + stored, size - stored,
                                       end, packer->most_bytes - (size_t)(end - packed));
    uint32_t sum = libdeflate_adler32(1, packer->planes, size);
    for (int shift = 24; shift >= 0; shift -= 8) {
        *end++ = (uint8_t)(sum >> shift);
    }
    return (size_t)(end - packed);
}
