#ifndef WD_TEXT_CHECKSUM_H
#define WD_TEXT_CHECKSUM_H

#include <nettle/sha2.h>

static inline void wd_sha256(const char *bytes, size_t size, uint8_t sum[SHA256_DIGEST_SIZE]) {
    struct sha256_ctx context;
    sha256_init(&context);
    sha256_update(&context, size, (const uint8_t *)bytes);
    sha256_digest(&context, SHA256_DIGEST_SIZE, sum);
}

#endif
