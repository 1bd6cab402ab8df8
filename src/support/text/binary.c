/* Values are copied byte for byte, so this needs a little-endian machine. */
#include "support/text/binary.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "values are copied as they are in memory");

static const char MAGIC[] = "WARDROP";

enum {
    MAGIC_SIZE = sizeof MAGIC - 1
};

wd_packer wd_packer_to(FILE *stream) {
    wd_packer packer = {.stream = stream};
    sha256_init(&packer.sum);
    return packer;
}

void wd_pack(wd_packer *packer, const void *values, size_t size) {
    if (size > 0) {
        sha256_update(&packer->sum, size, values);
        (void)fwrite(values, 1, size, packer->stream);
    }
}

void wd_pack_begin(wd_packer *packer, char kind, uint32_t version) {
    wd_pack(packer, MAGIC, MAGIC_SIZE);
    wd_pack(packer, &kind, 1);
    wd_pack(packer, &version, sizeof version);
}

void wd_pack_count(wd_packer *packer, size_t count) {
    wd_pack(packer, &(uint64_t){count}, sizeof(uint64_t));
}

void wd_pack_text(wd_packer *packer, const char *text) {
    wd_pack_count(packer, strlen(text));
    wd_pack(packer, text, strlen(text));
}

void wd_pack_end(wd_packer *packer) {
    uint8_t sum[SHA256_DIGEST_SIZE];
    sha256_digest(&packer->sum, sizeof sum, sum);
    (void)fwrite(sum, 1, sizeof sum, packer->stream);
}

wd_status wd_unpack_begin(wd_unpacker *unpacker, char kind, uint32_t newest, wd_log *log) {
    unpacker->failed = false;
    wd_slice whole = unpacker->source.rest;
    const char *head = wd_unpack_view(unpacker, 1, MAGIC_SIZE + 1);
    uint32_t found = 0;
    wd_unpack(unpacker, &found, sizeof found);
    if (!head || memcmp(head, MAGIC, MAGIC_SIZE) != 0 || head[MAGIC_SIZE] != kind) {
        return WD_REFUSE(log, unpacker->source.place, "this is not that kind of Wardrop file");
    }
    uint8_t sum[SHA256_DIGEST_SIZE];
    bool intact = wd_slice_length(unpacker->source.rest) >= sizeof sum;
    if (intact) {
        unpacker->source.rest.end -= sizeof sum;
        wd_sha256(whole.start, wd_slice_length(whole) - sizeof sum, sum);
        intact = memcmp(sum, unpacker->source.rest.end, sizeof sum) == 0;
    }
    if (!intact) {
        return WD_REFUSE(log, unpacker->source.place, "the file is damaged: its checksum is wrong");
    }
    if (found < 1 || found > newest) {
        return WD_REFUSE(log, unpacker->source.place,
                         "the file has version %u, and this Wardrop reads up to %u", found, newest);
    }
    unpacker->version = found;
    return WD_OK;
}

uint32_t wd_unpack_small_number(wd_unpacker *unpacker) {
    uint64_t number = 0;
    unsigned byte = 0x80;
    for (int i = 0; i < WD_SMALL_NUMBER_BYTES && byte > 0x7F; i++) {
        byte = wd_unpack_byte(unpacker);
        number |= (uint64_t)(byte & 0x7F) << 7 * i;
    }
    unpacker->failed |= byte > 0x7F || number > UINT32_MAX;
    return unpacker->failed ? 0 : (uint32_t)number;
}

void wd_unpack(wd_unpacker *unpacker, void *values, size_t size) {
    const char *bytes = wd_unpack_view(unpacker, 1, size);
    if (bytes) {
        memcpy(values, bytes, size);
    } else {
        memset(values, 0, size);
    }
}

size_t wd_unpack_count(wd_unpacker *unpacker, size_t item_size) {
    uint64_t count = 0;
    wd_unpack(unpacker, &count, sizeof count);
    unpacker->failed |= count > wd_slice_length(unpacker->source.rest) / item_size;
    return unpacker->failed ? 0 : (size_t)count;
}

wd_slice wd_unpack_text(wd_unpacker *unpacker) {
    size_t length = wd_unpack_count(unpacker, 1);
    const char *text = wd_unpack_view(unpacker, length, 1);
    unpacker->failed = !text || memchr(text, 0, length);
    return text && !unpacker->failed ? (wd_slice){text, text + length} : wd_slice_of("");
}
