/* The frame of run.bin and routes.bin: "WARDROP", a letter for the kind, a version, the content,
 * and the SHA-256 of all that. Numbers are little-endian, and text is its length and then its
 * bytes. */
#ifndef WD_SUPPORT_TEXT_BINARY_H
#define WD_SUPPORT_TEXT_BINARY_H

#include <stdint.h>
#include <stdio.h>

#include "support/text/source.h"

/* Writes such a file to a stream, with a running checksum. */
typedef struct {
    FILE *stream;
    struct sha256_ctx sum; /* of what went to the stream */
} wd_packer;

/* Returns a packer that writes to the stream, which remembers any failure of its own. */
wd_packer wd_packer_to(FILE *stream);

/* Begins the file with its kind and the version of that kind's layout. */
void wd_pack_begin(wd_packer *packer, char kind, uint32_t version);

/* Appends `size` bytes as they are in memory. */
void wd_pack(wd_packer *packer, const void *values, size_t size);

/* Appends a count, as 64 bits. */
void wd_pack_count(wd_packer *packer, size_t count);

/* Appends the length of a text and its bytes, without a terminator. */
void wd_pack_text(wd_packer *packer, const char *text);

enum {
    WD_SMALL_NUMBER_BYTES = 5 /* at most */
};

/* Writes a number that is mostly small into memory, and returns its end. Each byte has seven of its
 * bits, the lowest first, and an eighth that is set if more follow. */
static inline char *wd_put_small_number(char *to, uint32_t number) {
    for (; number > 0x7F; number >>= 7) {
        *to++ = (char)(number | 0x80);
    }
    *to = (char)number;
    return to + 1;
}

/* Ends the file with its checksum. */
void wd_pack_end(wd_packer *packer);

/* Reads such a file from memory. Once anything does not fit, `failed` is set and every read gives
 * zeros, so a reader need check only at its end. */
typedef struct {
    wd_source source;
    uint32_t version; /* of the file */
    bool failed;
} wd_unpacker;

/* Begins to read a source that is loaded. Refuses one that is of another kind, whose checksum is
 * wrong, or whose version is not from 1 to `newest`. The checksum stays in memory after the
 * content. */
wd_status wd_unpack_begin(wd_unpacker *unpacker, char kind, uint32_t newest, wd_log *log);

/* Returns the next count * size bytes in place, where they need not be aligned, or NULL if they are
 * not there. */
static inline const char *wd_unpack_view(wd_unpacker *unpacker, size_t count, size_t size) {
    wd_slice *rest = &unpacker->source.rest;
    unpacker->failed = unpacker->failed || (size > 0 && count > wd_slice_length(*rest) / size);
    if (unpacker->failed) {
        return NULL;
    }
    rest->start += count * size;
    return rest->start - count * size;
}

/* Reads one byte. */
static inline unsigned wd_unpack_byte(wd_unpacker *unpacker) {
    const char *byte = wd_unpack_view(unpacker, 1, 1);
    return byte ? (unsigned char)*byte : 0;
}

/* Reads what wd_put_small_number wrote. */
uint32_t wd_unpack_small_number(wd_unpacker *unpacker);

/* Copies the next `size` bytes to `values`. */
void wd_unpack(wd_unpacker *unpacker, void *values, size_t size);

/* Reads a count of items that take at least `item_size` bytes each, and fails unless the rest of
 * the file has room for them. So a damaged count cannot ask for a vast allocation. */
size_t wd_unpack_count(wd_unpacker *unpacker, size_t item_size);

/* Returns the next text in place, without a terminator. One that holds a NUL fails. */
wd_slice wd_unpack_text(wd_unpacker *unpacker);

#endif
