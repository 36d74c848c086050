/* The AVX2 back end: 32-bit limbs, and doubles where those are too short. */
#ifndef PCURV_I_KERNEL_AVX2_H
#define PCURV_I_KERNEL_AVX2_H

#include "../base/words.h"
#include "table.h"

#ifdef PCURV_I_X86
#include <immintrin.h>

/* GCC for Windows aligns the stack to 16 bytes, and yet may move vectors there as if to 32. These
 * macros make its assembler emit the unaligned moves, which are as fast, and mean the same. */
#if defined(_WIN32) && !defined(__clang__)
__asm__(".ifndef .Lpcurv_i_unaligned\n.set .Lpcurv_i_unaligned, 1\n"
        ".macro vmovdqa operands:vararg\nvmovdqu \\operands\n.endm\n"
        ".macro vmovaps operands:vararg\nvmovups \\operands\n.endm\n"
        ".macro vmovapd operands:vararg\nvmovupd \\operands\n.endm\n.endif");
#endif

#define PCURV_I_V(name) pcurv_i_avx2_##name
#define PCURV_I_TARGET __attribute__((target("avx2,fma")))
#define PCURV_I_VECTOR __m256i
#define PCURV_I_LANES 4
#define PCURV_I_LIMB 32
#define PCURV_I_PANEL 2
#define PCURV_I_FLOATS
#define PCURV_I_OP PCURV_I_INLINE PCURV_I_TARGET PCURV_I_VECTOR

PCURV_I_OP PCURV_I_V(load)(const void *in)
{
    return _mm256_loadu_si256((const __m256i *)in);
}

PCURV_I_INLINE PCURV_I_TARGET void PCURV_I_V(store)(void *out, __m256i x)
{
    _mm256_storeu_si256((__m256i *)out, x);
}

PCURV_I_OP PCURV_I_V(splat)(uint64_t x)
{
    return _mm256_set1_epi64x((long long)x);
}

PCURV_I_OP PCURV_I_V(add)(__m256i x, __m256i y)
{
    return _mm256_add_epi64(x, y);
}

PCURV_I_OP PCURV_I_V(sub)(__m256i x, __m256i y)
{
    return _mm256_sub_epi64(x, y);
}

PCURV_I_OP PCURV_I_V(fold)(__m256i x, __m256i m)
{
    return _mm256_min_epu32(x, _mm256_sub_epi32(x, m));
}

PCURV_I_OP PCURV_I_V(low)(__m256i x)
{
    return _mm256_blend_epi32(x, _mm256_setzero_si256(), 0xaa);
}

PCURV_I_OP PCURV_I_V(high)(__m256i x)
{
    return _mm256_srli_epi64(x, 32);
}

PCURV_I_OP PCURV_I_V(mul_low)(__m256i sum, __m256i x, __m256i y)
{
    return _mm256_add_epi64(sum, _mm256_mul_epu32(x, y));
}

PCURV_I_OP PCURV_I_V(mul_high)(__m256i sum, __m256i x, __m256i y)
{
    return _mm256_add_epi64(sum, _mm256_srli_epi64(_mm256_mul_epu32(x, y), 32));
}

PCURV_I_OP PCURV_I_V(lower_half)(__m256i x)
{
    return PCURV_I_V(low)(x);
}

PCURV_I_OP PCURV_I_V(upper_half)(__m256i x)
{
    return PCURV_I_V(high)(x);
}

PCURV_I_OP PCURV_I_V(both_halves)(__m256i x, __m256i y)
{
    return _mm256_or_si256(x, _mm256_slli_epi64(y, 32));
}

PCURV_I_OP PCURV_I_V(evens)(__m256i x, __m256i y)
{
    return _mm256_permute4x64_epi64(_mm256_unpacklo_epi64(x, y), 0xd8);
}

PCURV_I_OP PCURV_I_V(odds)(__m256i x, __m256i y)
{
    return _mm256_permute4x64_epi64(_mm256_unpackhi_epi64(x, y), 0xd8);
}

PCURV_I_OP PCURV_I_V(reverse)(__m256i x)
{
    return _mm256_permute4x64_epi64(x, 0x1b);
}

PCURV_I_OP PCURV_I_V(zip_low)(__m256i x, __m256i y)
{
    return _mm256_unpacklo_epi64(_mm256_permute4x64_epi64(x, 0xd8),
                                 _mm256_permute4x64_epi64(y, 0xd8));
}

PCURV_I_OP PCURV_I_V(zip_high)(__m256i x, __m256i y)
{
    return _mm256_unpackhi_epi64(_mm256_permute4x64_epi64(x, 0xd8),
                                 _mm256_permute4x64_epi64(y, 0xd8));
}

/* These two are as in transform.h. The first level pairs up halves, and the second words. Either
 * shuffle undoes itself. */
PCURV_I_INLINE PCURV_I_TARGET void PCURV_I_V(pair_up)(__m256i *x, __m256i *y, size_t level,
                                                      int back)
{
    const __m256i u = *x, v = *y;
    (void)back;
    *x = level ? _mm256_unpacklo_epi64(u, v) : _mm256_permute2x128_si256(u, v, 0x20);
    *y = level ? _mm256_unpackhi_epi64(u, v) : _mm256_permute2x128_si256(u, v, 0x31);
}

PCURV_I_OP PCURV_I_V(lane_roots)(const uint64_t *roots, size_t level)
{
    if (level) return PCURV_I_V(load)(roots);
    return _mm256_blend_epi32(PCURV_I_V(splat)(roots[0]), PCURV_I_V(splat)(roots[1]), 0xf0);
}

PCURV_I_OP PCURV_I_V(half_splat)(const void *in)
{
    int half;
    memcpy(&half, in, sizeof half);
    return _mm256_set1_epi32(half);
}

PCURV_I_OP PCURV_I_V(half_pack)(__m256i x, __m256i y)
{
    const __m256i mixed = _mm256_or_si256(x, _mm256_slli_epi64(y, 32));
    return _mm256_permutevar8x32_epi32(mixed, _mm256_set_epi32(7, 5, 3, 1, 6, 4, 2, 0));
}

PCURV_I_OP PCURV_I_V(half_add)(__m256i x, __m256i y)
{
    return _mm256_add_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_sub)(__m256i x, __m256i y)
{
    return _mm256_sub_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_fold)(__m256i x, __m256i m)
{
    return PCURV_I_V(fold)(x, m);
}

PCURV_I_OP PCURV_I_V(half_mul_low)(__m256i x, __m256i y)
{
    return _mm256_mullo_epi32(x, y);
}

PCURV_I_OP PCURV_I_V(half_mul_high)(__m256i x, __m256i y)
{
    const __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), _mm256_srli_epi64(y, 32));
    return _mm256_blend_epi32(_mm256_srli_epi64(_mm256_mul_epu32(x, y), 32), odd, 0xaa);
}

PCURV_I_OP PCURV_I_V(half_products)(__m256i x, __m256i y)
{
    return _mm256_madd_epi16(x, y);
}

PCURV_I_OP PCURV_I_V(half_dot)(__m256i sum, __m256i x, __m256i y)
{
#ifdef __clang__
    return _mm256_add_epi32(sum, _mm256_madd_epi16(x, y));
#else
    /* With the intrinsics, GCC 12 copies every sum to another register and back. */
    __m256i products;
    __asm__("vpmaddwd {%3, %2, %1|%1, %2, %3}\n\tvpaddd {%1, %0, %0|%0, %0, %1}"
            : "+x"(sum), "=x"(products)
            : "x"(x), "x"(y));
    return sum;
#endif
}

PCURV_I_OP PCURV_I_V(half_join)(__m256i x, __m256i y)
{
    return _mm256_or_si256(_mm256_srli_epi32(x, 16), _mm256_slli_epi32(y, 16));
}

PCURV_I_OP PCURV_I_V(half_unshift)(__m256i x)
{
    return _mm256_srli_epi32(x, 16);
}

PCURV_I_OP PCURV_I_V(quarter_towards)(__m256i x, __m256i y)
{
    return _mm256_sub_epi16(x, _mm256_sign_epi16(y, x));
}

PCURV_I_OP PCURV_I_V(quarter_mul)(__m256i x, __m256i y)
{
    return _mm256_mullo_epi16(x, y);
}

PCURV_I_OP PCURV_I_V(quarter_min)(__m256i x, __m256i y)
{
    return _mm256_min_epu16(x, y);
}

PCURV_I_OP PCURV_I_V(quarter_sub)(__m256i x, __m256i y)
{
    return _mm256_sub_epi16(x, y);
}

#include "instance.h"

#endif

#endif
