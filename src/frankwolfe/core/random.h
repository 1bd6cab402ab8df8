/* SplitMix64: seeded, so that runs repeat on every machine. */
#ifndef FW_CORE_RANDOM_H
#define FW_CORE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* In [0, 1). */
static inline double fw_random(uint64_t *state) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

static inline size_t fw_random_below(uint64_t *state, size_t end) {
    return (size_t)(fw_random(state) * (double)end);
}

#endif
