/* The portable back end: a vector is one word. The comments define the vocabulary for all. */
#ifndef PCURV_I_KERNEL_PORTABLE_H
#define PCURV_I_KERNEL_PORTABLE_H

#include "../base/words.h"
#include "table.h"

#define PCURV_I_V(name) pcurv_i_portable_##name
#define PCURV_I_TARGET
#define PCURV_I_VECTOR uint64_t
#define PCURV_I_LANES 1
#define PCURV_I_LIMB 64
#define PCURV_I_PANEL 2 /* how many vectors wide a block of a product is, given the registers */
#define PCURV_I_OP PCURV_I_INLINE PCURV_I_TARGET PCURV_I_VECTOR

PCURV_I_OP PCURV_I_V(load)(const void *in)
{
    return *(const uint64_t *)in;
}

PCURV_I_INLINE void PCURV_I_V(store)(void *out, uint64_t x)
{
    *(uint64_t *)out = x;
}

PCURV_I_OP PCURV_I_V(splat)(uint64_t x)
{
    return x;
}

PCURV_I_OP PCURV_I_V(add)(uint64_t x, uint64_t y)
{
    return x + y;
}

PCURV_I_OP PCURV_I_V(sub)(uint64_t x, uint64_t y)
{
    return x - y;
}

/* x - m if that is not negative, otherwise x. Both are limbs. */
PCURV_I_OP PCURV_I_V(fold)(uint64_t x, uint64_t m)
{
    return pcurv_i_min64(x, x - m);
}

/* The low limb of a word, and what is above it. */
PCURV_I_OP PCURV_I_V(low)(uint64_t x)
{
    return x;
}

PCURV_I_OP PCURV_I_V(high)(uint64_t x)
{
    (void)x;
    return 0;
}

/* sum + the product of the low limbs of x and y: right in the low limb, and right altogether for
 * the primes that pcurv_i_single_terms() admits. */
PCURV_I_OP PCURV_I_V(mul_low)(uint64_t sum, uint64_t x, uint64_t y)
{
    return sum + x * y;
}

/* sum + the high limb of that product. */
PCURV_I_OP PCURV_I_V(mul_high)(uint64_t sum, uint64_t x, uint64_t y)
{
    return sum + pcurv_i_wide_mul(x, y).high;
}

/* Adds x y to the number high 2^limb + low. Back ends with 32-bit limbs do without. */
PCURV_I_INLINE void PCURV_I_V(mul_wide)(uint64_t *high, uint64_t *low, uint64_t x, uint64_t y)
{
    const pcurv_i_wide before = {*low, *high}, after = pcurv_i_wide_add_mul(before, x, y);
    *low = after.low;
    *high = after.high;
}

/* The two halves of each word, and the words that have x below and y above. */
PCURV_I_OP PCURV_I_V(lower_half)(uint64_t x)
{
    return x & UINT32_MAX;
}

PCURV_I_OP PCURV_I_V(upper_half)(uint64_t x)
{
    return x >> 32;
}

PCURV_I_OP PCURV_I_V(both_halves)(uint64_t x, uint64_t y)
{
    return x | y << 32;
}

/* The first half of x0 y0 x1 y1 ..., and the second. */
PCURV_I_OP PCURV_I_V(zip_low)(uint64_t x, uint64_t y)
{
    (void)y;
    return x;
}

PCURV_I_OP PCURV_I_V(zip_high)(uint64_t x, uint64_t y)
{
    (void)x;
    return y;
}

/* The words in even places of x followed by y, and those in odd places. */
PCURV_I_OP PCURV_I_V(evens)(uint64_t x, uint64_t y)
{
    (void)y;
    return x;
}

PCURV_I_OP PCURV_I_V(odds)(uint64_t x, uint64_t y)
{
    (void)x;
    return y;
}

PCURV_I_OP PCURV_I_V(reverse)(uint64_t x)
{
    return x;
}

/* Back ends with several lanes also define:
 *
 *   cycle(in, count)               in[0], ..., in[count - 1] over and over, for count >= 2
 *
 * and, on lanes of 32 bits, which are called halves:
 *
 *   half_splat(in)                 the half at an address, in every lane
 *   half_pack(x, y)                the low halves of the words of x, then of y
 *   half_add, half_sub, half_fold, half_mul_low, half_mul_high
 *   half_products(x, y)            the dot product of the two signed quarters
 *   half_dot(sum, x, y)            sum + that
 *   half_join(x, y)                the upper quarter of x, then the lower one of y
 *   half_unshift(x)                x, shifted right by 16
 *
 * and, on lanes of 16 bits, quarter_sub, quarter_mul, the unsigned quarter_min, and
 *
 *   quarter_towards(x, y)          x - y for a positive x, x + y for a negative one, and for 0
 *                                  either 0 or -y */

#include "instance.h"

#endif
