/* Natural numbers as arrays of 64-bit limbs, lowest first. Nothing here allocates. */
#ifndef PCURV_I_INTEGER_LIMBS_H
#define PCURV_I_INTEGER_LIMBS_H

#include "../base/residue.h"
#include "../base/words.h"

/* The length without the zeros at the top. */
static inline size_t pcurv_i_limbs_length(const uint64_t *a, size_t length)
{
    while (length && !a[length - 1]) length--;
    return length;
}

/* The sign of a - b, for arrays of one length. */
static inline int pcurv_i_limbs_compare(const uint64_t *a, const uint64_t *b, size_t length)
{
    while (length--)
        if (a[length] != b[length]) return a[length] < b[length] ? -1 : 1;
    return 0;
}

/* out += c b, on `length` limbs. Returns the carry. Each sum is at most (2^64 - 1)^2 + 2 (2^64 -
 * 1), which fits two limbs. */
PCURV_I_SHARED uint64_t pcurv_i_limbs_add_mul(uint64_t *out, uint64_t c, const uint64_t *b,
                                              size_t length)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < length; i++) {
        const pcurv_i_wide own = {out[i], 0};
        const pcurv_i_wide sum = pcurv_i_wide_add_mul(own, c, b[i]);
        out[i] = sum.low + carry;
        carry = sum.high + (out[i] < carry);
    }
    return carry;
}

/* out -= c b, on `length` limbs. Returns the borrow. */
PCURV_I_SHARED uint64_t pcurv_i_limbs_sub_mul(uint64_t *out, uint64_t c, const uint64_t *b,
                                              size_t length)
{
    uint64_t borrow = 0;
    for (size_t i = 0; i < length; i++) {
        const pcurv_i_wide owed = {borrow, 0};
        const pcurv_i_wide product = pcurv_i_wide_add_mul(owed, c, b[i]);
        borrow = product.high + (out[i] < product.low);
        out[i] -= product.low;
    }
    return borrow;
}

/* Adds a word at `out`, which must be long enough to take the carry. */
static inline void pcurv_i_limbs_carry(uint64_t *out, uint64_t carry)
{
    for (; carry; out++) {
        *out += carry;
        carry = *out < carry;
    }
}

/* out += a b, where `out` is long enough to hold the sum. The inner loop runs over `a`. */
static inline void pcurv_i_limbs_add_product(uint64_t *out, const uint64_t *a, size_t a_length,
                                             const uint64_t *b, size_t b_length)
{
    for (size_t i = 0; i < b_length; i++)
        pcurv_i_limbs_carry(out + i + a_length, pcurv_i_limbs_add_mul(out + i, b[i], a, a_length));
}

/* a = c a + carry, on `length` limbs. Returns the limb that overflows. */
static inline uint64_t pcurv_i_limbs_scale(uint64_t *a, size_t length, uint64_t c, uint64_t carry)
{
    for (size_t i = 0; i < length; i++) {
        const pcurv_i_wide start = {carry, 0};
        const pcurv_i_wide product = pcurv_i_wide_add_mul(start, c, a[i]);
        a[i] = product.low;
        carry = product.high;
    }
    return carry;
}

/* Divides `a` by 2^shift, for a shift below 64. */
static inline void pcurv_i_limbs_shift_down(uint64_t *a, size_t length, unsigned shift)
{
    for (size_t i = 0; shift && i < length; i++)
        a[i] = a[i] >> shift | (i + 1 < length ? a[i + 1] << (64 - shift) : 0);
}

/* Divides `a` by a word that has its top bit set. Returns the remainder. */
static inline uint64_t pcurv_i_limbs_divide_word(uint64_t *a, size_t length, uint64_t divisor)
{
    uint64_t rest = 0;
    while (length--) {
        const pcurv_i_wide part = {a[length], rest};
        a[length] = pcurv_i_wide_divide(part, divisor);
        rest = part.low - a[length] * divisor;
    }
    return rest;
}

/* Long division of the `steps` + `length` limbs of `a` by the `length` limbs of `b`. The top bit of
 * `b` must be set, and the quotient must fit `steps` limbs. The remainder ends up in the first
 * `length` limbs of `a`, and the quotient in the others.
 *
 * A limb of the quotient is estimated from the leading limbs. That is never too small, and at most
 * 2 too large (Knuth, 4.3.1). */
PCURV_I_SHARED void pcurv_i_limbs_divide(uint64_t *a, size_t steps, const uint64_t *b,
                                         size_t length)
{
    const uint64_t leading = b[length - 1];
    for (size_t k = steps; k--;) {
        const pcurv_i_wide top = {a[k + length - 1], a[k + length]};
        uint64_t digit = top.high < leading ? pcurv_i_wide_divide(top, leading) : UINT64_MAX;
        uint64_t overdrawn = pcurv_i_limbs_sub_mul(a + k, digit, b, length) - top.high;
        while (overdrawn) {
            overdrawn -= pcurv_i_limbs_add_mul(a + k, 1, b, length);
            digit--;
        }
        a[k + length] = digit;
    }
}

static inline uint64_t pcurv_i_limbs_mod(const uint64_t *a, size_t length, const pcurv_i_modulus *m)
{
    uint64_t rest = 0;
    while (length--) {
        const pcurv_i_wide part = {a[length], rest};
        rest = pcurv_i_reduce_wide(part, m);
    }
    return rest;
}

#endif
