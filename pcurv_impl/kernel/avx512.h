/* The AVX-512 back end: 52-bit limbs by IFMA, and narrow products by VNNI. */
#ifndef PCURV_I_KERNEL_AVX512_H
#define PCURV_I_KERNEL_AVX512_H

#include "../base/words.h"
#include "table.h"

#ifdef PCURV_I_AVX512
#include <immintrin.h>

#define PCURV_I_V(name) pcurv_i_avx512_##name
#define PCURV_I_TARGET                                                                             \
    __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl,avx512ifma,avx512vnni")))
#define PCURV_I_VECTOR __m512i
#define PCURV_I_LANES 8
#define PCURV_I_LIMB 52
#define PCURV_I_PANEL 4
#define PCURV_I_OP PCURV_I_INLINE PCURV_I_TARGET PCURV_I_VECTOR

/* GCC's own intrinsics start from an undefined vector, and g++ 12 warns about that. */
#if defined(__cplusplus) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

PCURV_I_OP PCURV_I_V(load)(const void *in)
{
    return _mm512_loadu_si512(in);
}

PCURV_I_INLINE PCURV_I_TARGET void PCURV_I_V(store)(void *out, __m512i x)
{
    _mm512_storeu_si512(out, x);
}

PCURV_I_OP PCURV_I_V(splat)(uint64_t x)
{
    return _mm512_set1_epi64((long long)x);
}

PCURV_I_OP PCURV_I_V(add)(__m512i x, __m512i y)
{
    return _mm512_add_epi64(x, y);
}

PCURV_I_OP PCURV_I_V(sub)(__m512i x, __m512i y)
{
    return _mm512_sub_epi64(x, y);
}

PCURV_I_OP PCURV_I_V(fold)(__m512i x, __m512i m)
{
    return _mm512_min_epu64(x, _mm512_sub_epi64(x, m));
}

PCURV_I_OP PCURV_I_V(low)(__m512i x)
{
    return _mm512_and_si512(x, _mm512_set1_epi64((1LL << 52) - 1));
}

PCURV_I_OP PCURV_I_V(high)(__m512i x)
{
    return _mm512_srli_epi64(x, 52);
}

PCURV_I_OP PCURV_I_V(mul_low)(__m512i sum, __m512i x, __m512i y)
{
    return _mm512_madd52lo_epu64(sum, x, y);
}

PCURV_I_OP PCURV_I_V(mul_high)(__m512i sum, __m512i x, __m512i y)
{
    return _mm512_madd52hi_epu64(sum, x, y);
}

PCURV_I_INLINE PCURV_I_TARGET void PCURV_I_V(mul_wide)(__m512i *high, __m512i *low, __m512i x,
                                                       __m512i y)
{
    *low = _mm512_madd52lo_epu64(*low, x, y);
    *high = _mm512_madd52hi_epu64(*high, x, y);
}

PCURV_I_OP PCURV_I_V(lower_half)(__m512i x)
{
    return _mm512_maskz_mov_epi32(0x5555, x);
}

PCURV_I_OP PCURV_I_V(upper_half)(__m512i x)
{
    return _mm512_srli_epi64(x, 32);
}

PCURV_I_OP PCURV_I_V(both_halves)(__m512i x, __m512i y)
{
    return _mm512_or_si512(x, _mm512_slli_epi64(y, 32));
}

PCURV_I_OP PCURV_I_V(evens)(__m512i x, __m512i y)
{
    return _mm512_permutex2var_epi64(x, _mm512_set_epi64(14, 12, 10, 8, 6, 4, 2, 0), y);
}

PCURV_I_OP PCURV_I_V(odds)(__m512i x, __m512i y)
{
    return _mm512_permutex2var_epi64(x, _mm512_set_epi64(15, 13, 11, 9, 7, 5, 3, 1), y);
}

PCURV_I_OP PCURV_I_V(reverse)(__m512i x)
{
    return _mm512_permutexvar_epi64(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), x);
}

PCURV_I_OP PCURV_I_V(zip_low)(__m512i x, __m512i y)
{
    return _mm512_permutex2var_epi64(x, _mm512_set_epi64(11, 3, 10, 2, 9, 1, 8, 0), y);
}

PCURV_I_OP PCURV_I_V(zip_high)(__m512i x, __m512i y)
{
    return _mm512_permutex2var_epi64(x, _mm512_set_epi64(15, 7, 14, 6, 13, 5, 12, 4), y);
}

PCURV_I_OP PCURV_I_V(cycle)(const void *in, size_t count)
{
    if (count == 2) return _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)in));
    if (count == 4) return _mm512_broadcast_i64x4(_mm256_loadu_si256((const __m256i *)in));
    return _mm512_loadu_si512(in);
}

PCURV_I_OP PCURV_I_V(half_splat)(const void *in)
{
    int half;
    memcpy(&half, in, sizeof half);
    return _mm512_set1_epi32(half);
}

PCURV_I_OP PCURV_I_V(half_pack)(__m512i x, __m512i y)
{
    return _mm512_permutex2var_epi32(
        x, _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0), y);
}

PCURV_I_OP PCURV_I_V(half_add)(__m512i x, __m512i y)
{
    return _mm512_add_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_sub)(__m512i x, __m512i y)
{
    return _mm512_sub_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_fold)(__m512i x, __m512i m)
{
    return _mm512_min_epu32(x, _mm512_sub_epi32(x, m));
}

PCURV_I_OP PCURV_I_V(half_mul_low)(__m512i x, __m512i y)
{
    return _mm512_mullo_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_mul_high)(__m512i x, __m512i y)
{
    const __m512i odd = _mm512_mul_epu32(_mm512_srli_epi64(x, 32), _mm512_srli_epi64(y, 32));
    return _mm512_mask_shuffle_epi32(odd, 0x5555, _mm512_mul_epu32(x, y), _MM_PERM_DDBB);
}

PCURV_I_OP PCURV_I_V(half_products)(__m512i x, __m512i y)
{
    return _mm512_madd_epi16(x, y);
}

PCURV_I_OP PCURV_I_V(half_dot)(__m512i sum, __m512i x, __m512i y)
{
#ifdef __clang__
    return _mm512_dpwssd_epi32(sum, x, y);
#else
    /* With the intrinsic, GCC 12 copies every sum to another register and back. */
    __asm__("vpdpwssd {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(x), "v"(y));
    return sum;
#endif
}

PCURV_I_OP PCURV_I_V(half_join)(__m512i x, __m512i y)
{
    return _mm512_or_si512(_mm512_srli_epi32(x, 16), _mm512_slli_epi32(y, 16));
}

PCURV_I_OP PCURV_I_V(half_unshift)(__m512i x)
{
    return _mm512_srli_epi32(x, 16);
}

PCURV_I_OP PCURV_I_V(quarter_towards)(__m512i x, __m512i y)
{
    return _mm512_mask_add_epi16(_mm512_sub_epi16(x, y), _mm512_movepi16_mask(x), x, y);
}

PCURV_I_OP PCURV_I_V(quarter_mul)(__m512i x, __m512i y)
{
    return _mm512_mullo_epi16(x, y);
}

PCURV_I_OP PCURV_I_V(quarter_min)(__m512i x, __m512i y)
{
    return _mm512_min_epu16(x, y);
}

PCURV_I_OP PCURV_I_V(quarter_sub)(__m512i x, __m512i y)
{
    return _mm512_sub_epi16(x, y);
}

#include "instance.h"

#if defined(__cplusplus) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#endif

#endif
