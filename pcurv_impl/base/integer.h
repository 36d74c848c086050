/* Plain integers: wide products, saturating arithmetic, logarithms and random numbers. */
#ifndef PCURV_I_BASE_INTEGER_H
#define PCURV_I_BASE_INTEGER_H

#include "platform.h"

typedef struct {
    uint64_t low, high;
} pcurv_i_wide;

static inline pcurv_i_wide pcurv_i_wide_mul(uint64_t a, uint64_t b)
{
    pcurv_i_wide out;
#ifdef PCURV_I_INT128
    const pcurv_i_u128 product = (pcurv_i_u128)a * b;
    out.low = (uint64_t)product;
    out.high = (uint64_t)(product >> 64);
#else
    /* Each sum is at most (2^32 - 1)^2 + 2^32 - 1, which fits. */
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t bottom = a0 * b0, left = a1 * b0 + (bottom >> 32);
    const uint64_t middle = a0 * b1 + (uint32_t)left;
    out.low = middle << 32 | (uint32_t)bottom;
    out.high = a1 * b1 + (left >> 32) + (middle >> 32);
#endif
    return out;
}

/* sum + a b, which must be below 2^128. */
static inline pcurv_i_wide pcurv_i_wide_add_mul(pcurv_i_wide sum, uint64_t a, uint64_t b)
{
    const pcurv_i_wide product = pcurv_i_wide_mul(a, b);
    sum.low += product.low;
    sum.high += product.high + (sum.low < product.low);
    return sum;
}

/* The quotient of `a` by a divisor that has its top bit set, and exceeds a.high. */
static inline uint64_t pcurv_i_wide_divide(pcurv_i_wide a, uint64_t divisor)
{
#ifdef PCURV_I_INT128
    return (uint64_t)(((pcurv_i_u128)a.high << 32 << 32 | a.low) / divisor);
#else
    /* Long division in base 2^32. The estimate of a digit is at most 2 too large. */
    uint64_t rest = a.high, quotient = 0;
    for (int shift = 32; shift >= 0; shift -= 32) {
        const uint64_t next = (uint32_t)(a.low >> shift);
        uint64_t digit = rest / (divisor >> 32), left = rest % (divisor >> 32);
        while (!(left >> 32) && (digit >> 32 || digit * (uint32_t)divisor > (left << 32 | next))) {
            digit--;
            left += divisor >> 32;
        }
        rest = (rest << 32 | next) - digit * divisor;
        quotient = quotient << 32 | digit;
    }
    return quotient;
#endif
}

static inline size_t pcurv_i_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t pcurv_i_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline uint64_t pcurv_i_min64(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t pcurv_i_max64(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* Sizes and costs saturate at UINT64_MAX, so that one that overflows is simply too large. */
static inline uint64_t pcurv_i_sat_mul(uint64_t a, uint64_t b)
{
    const pcurv_i_wide product = pcurv_i_wide_mul(a, b);
    return product.high ? UINT64_MAX : product.low;
}

PCURV_I_SHARED uint64_t pcurv_i_sat_mul3(uint64_t a, uint64_t b, uint64_t c)
{
    return pcurv_i_sat_mul(pcurv_i_sat_mul(a, b), c);
}

static inline uint64_t pcurv_i_sat_add(uint64_t a, uint64_t b)
{
    return a + b < a ? UINT64_MAX : a + b;
}

PCURV_I_SHARED uint64_t pcurv_i_sat_pow(uint64_t base, size_t exponent)
{
    uint64_t out = 1;
    while (exponent--) out = pcurv_i_sat_mul(out, base);
    return out;
}

static inline size_t pcurv_i_round_up(size_t n, size_t multiple)
{
    return (n + multiple - 1) / multiple * multiple;
}

/* The number of binary digits of n, which is 0 for 0. */
static inline unsigned pcurv_i_bit_length(uint64_t n)
{
#if defined(PCURV_I_GNU) && defined(PCURV_I_INT128)
    return n ? 64 - (unsigned)__builtin_clzll(n) : 0;
#else
    unsigned length = 0;
    for (unsigned step = 32; step; step /= 2) {
        if (!(n >> step)) continue;
        n >>= step;
        length += step;
    }
    return length + (unsigned)n;
#endif
}

/* The least e with n <= 2^e. */
static inline unsigned pcurv_i_ceil_log2(uint64_t n)
{
    return n ? pcurv_i_bit_length(n - 1) : 0;
}

static inline uint64_t pcurv_i_word_gcd(uint64_t a, uint64_t b)
{
    while (b) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* For n > 0, an integer L with L <= 256 log2(n) < L + 2. Each squaring yields one more bit. */
PCURV_I_SHARED uint32_t pcurv_i_log2_256(uint64_t n)
{
    uint32_t out = pcurv_i_bit_length(n | 1) - 1;
    n = n << (63 - out) >> 32;
    for (int i = 0; i < 8; i++) {
        n *= n;
        const uint32_t bit = (uint32_t)(n >> 63);
        out = 2 * out + bit;
        n >>= 31 + bit;
    }
    return out;
}

/* A bijection that scrambles a word: the output function of SplitMix64. */
static inline uint64_t pcurv_i_mix(uint64_t x)
{
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

static inline uint64_t pcurv_i_random(uint64_t *state)
{
    return pcurv_i_mix(*state += UINT64_C(0x9e3779b97f4a7c15));
}

/* Uniform in [0, bound), by rejection. */
PCURV_I_SHARED uint64_t pcurv_i_random_below(uint64_t *state, uint64_t bound)
{
    for (;;) {
        const pcurv_i_wide draw = pcurv_i_wide_mul(pcurv_i_random(state), bound);
        if (draw.low >= bound || draw.low >= (0 - bound) % bound) return draw.high;
    }
}

#endif
