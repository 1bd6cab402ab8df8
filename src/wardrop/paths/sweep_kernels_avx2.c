/* The sweep kernels in AVX2. Only these functions are compiled for it, so the program still starts
 * on any x86-64 processor. */
#include "paths/sweep_kernels.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <math.h>

#define AVX2 __attribute__((target("avx2")))

_Static_assert(WD_LANES == 8, "a vertex's lanes are two registers, `low` and `high`");

AVX2 static void relax(const wd_adjacency *arcs, int32_t begin, int32_t end, wd_trees *trees) {
    const wd_adjacency local = *arcs;
    double(*distance)[WD_LANES] = trees->distance;
    bool *marks = trees->marks;
    for (int32_t vertex = end - 1; vertex >= begin; vertex--) {
        __m256d low = _mm256_set1_pd(INFINITY);
        __m256d high = low;
        if (marks[vertex]) {
            marks[vertex] = false;
            low = _mm256_load_pd(distance[vertex]);
            high = _mm256_load_pd(distance[vertex] + 4);
        }
        for (int32_t arc = local.first[vertex]; arc < local.first[vertex + 1]; arc++) {
            const double *beyond = distance[local.other_end[arc]];
            __m256d cost = _mm256_set1_pd(local.cost[arc]);
            low = _mm256_min_pd(_mm256_add_pd(cost, _mm256_load_pd(beyond)), low);
            high = _mm256_min_pd(_mm256_add_pd(cost, _mm256_load_pd(beyond + 4)), high);
        }
        _mm256_store_pd(distance[vertex], low);
        _mm256_store_pd(distance[vertex] + 4, high);
    }
}

/* In each lane where `distance` is below `best`, takes it and its arc. Arc numbers travel as
 * doubles, so that the comparison's mask can select them. */
AVX2 static void take_better(__m256d distance, __m256d arc, __m256d *best, __m256d *next) {
    *next = _mm256_blendv_pd(*next, arc, _mm256_cmp_pd(distance, *best, _CMP_LT_OQ));
    *best = _mm256_min_pd(distance, *best);
}

/* Stores four lanes' arc numbers, whose arrays lie `stride` entries apart. */
AVX2 static void scatter(__m256d arcs, int32_t *next, ptrdiff_t stride) {
    __m128i numbers = _mm256_cvtpd_epi32(arcs);
    next[0] = _mm_cvtsi128_si32(numbers);
    next[stride] = _mm_extract_epi32(numbers, 1);
    next[2 * stride] = _mm_extract_epi32(numbers, 2);
    next[3 * stride] = _mm_extract_epi32(numbers, 3);
}

/* Arcs are taken four at a time, and the last is repeated to fill a group. Few vertices have more,
 * so the processor can foresee the loop's end, as it cannot with one arc at a time. */
AVX2 static void choose_next(const wd_adjacency *arcs, int32_t begin, int32_t end,
                             wd_trees *trees) {
    const wd_adjacency local = *arcs;
    double(*distance)[WD_LANES] = trees->distance;
    int32_t *next = trees->next[0];
    const ptrdiff_t stride = trees->next[1] - next;
    for (int32_t vertex = begin; vertex < end; vertex++) {
        __m256d low = _mm256_set1_pd(INFINITY);
        __m256d high = low;
        __m256d low_next = _mm256_set1_pd(-1);
        __m256d high_next = low_next;
        __m256d number = _mm256_set1_pd(local.first[vertex]);
        int32_t last = local.first[vertex + 1] - 1;
        for (int32_t group = local.first[vertex]; group <= last; group += 4) {
#pragma GCC unroll 4
            for (int32_t i = 0; i < 4; i++) {
                int32_t arc = group + i < last ? group + i : last;
                const double *beyond = distance[local.other_end[arc]];
                __m256d cost = _mm256_set1_pd(local.cost[arc]);
                take_better(_mm256_add_pd(cost, _mm256_load_pd(beyond)), number, &low, &low_next);
                take_better(_mm256_add_pd(cost, _mm256_load_pd(beyond + 4)), number, &high,
                            &high_next);
                number = _mm256_add_pd(number, _mm256_set1_pd(1));
            }
        }
        scatter(low_next, next + vertex, stride);
        scatter(high_next, next + vertex + 4 * stride, stride);
    }
}

const wd_sweep_kernels *wd_avx2_kernels(void) {
    static const wd_sweep_kernels KERNELS = {relax, choose_next};
    return __builtin_cpu_supports("avx2") ? &KERNELS : NULL;
}

#else

const wd_sweep_kernels *wd_avx2_kernels(void) {
    return NULL;
}

#endif
