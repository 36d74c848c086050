/* Words modulo p < 2^62.
 *
 * Every reduction is Shoup's: with c' = floor(c 2^64 / p), the number c x - floor(c' x / 2^64) p
 * lies in [0, 2p) for any word x. Two such numbers add up to less than 4p < 2^64. */
#ifndef PCURV_I_BASE_RESIDUE_H
#define PCURV_I_BASE_RESIDUE_H

#include "integer.h"

#define PCURV_I_PRIME_BOUND ((uint64_t)1 << 62)

/* x - p if that is not negative, otherwise x. */
static inline uint64_t pcurv_i_fold(uint64_t x, uint64_t p)
{
    return x >= p ? x - p : x;
}

static inline uint64_t pcurv_i_add_mod(uint64_t a, uint64_t b, uint64_t p)
{
    return pcurv_i_fold(a + b, p);
}

static inline uint64_t pcurv_i_sub_mod(uint64_t a, uint64_t b, uint64_t p)
{
    return pcurv_i_fold(a + p - b, p);
}

static inline uint64_t pcurv_i_reduce(uint64_t x, const pcurv_i_modulus *m)
{
    return pcurv_i_fold(x - pcurv_i_wide_mul(x, m->reciprocal).high * m->p, m->p);
}

static inline uint64_t pcurv_i_reduce_wide(pcurv_i_wide x, const pcurv_i_modulus *m)
{
    const uint64_t quotient = pcurv_i_wide_mul(x.high, m->radix_quotient).high +
                              pcurv_i_wide_mul(x.low, m->reciprocal).high;
    const uint64_t rest = x.high * m->radix + x.low - quotient * m->p;
    return pcurv_i_fold(pcurv_i_fold(rest, 2 * m->p), m->p);
}

static inline uint64_t pcurv_i_mul_mod(uint64_t a, uint64_t b, const pcurv_i_modulus *m)
{
    return m->single_terms ? pcurv_i_reduce(a * b, m)
                           : pcurv_i_reduce_wide(pcurv_i_wide_mul(a, b), m);
}

/* floor(c 2^64 / p) for c < p, from 2^64 = reciprocal p + radix. */
static inline uint64_t pcurv_i_shoup_quotient(uint64_t c, const pcurv_i_modulus *m)
{
    const uint64_t estimate = pcurv_i_wide_mul(c, m->radix_quotient).high;
    return c * m->reciprocal + estimate + (c * m->radix - estimate * m->p >= m->p);
}

PCURV_I_SHARED void pcurv_i_modulus_init(pcurv_i_modulus *m, uint64_t p)
{
    m->p = p;
    m->reciprocal = (0 - p) / p + 1;
    m->radix = 0 - m->reciprocal * p;
#ifdef PCURV_I_INT128
    m->radix_quotient = (uint64_t)(((pcurv_i_u128)m->radix << 64) / p);
#else
    m->radix_quotient = 0;
    for (uint64_t rest = m->radix, bit = 0; bit < 64; bit++) {
        m->radix_quotient = 2 * m->radix_quotient + (2 * rest >= p);
        rest = pcurv_i_fold(2 * rest, p);
    }
#endif
    m->radix52 = pcurv_i_reduce((uint64_t)1 << 52, m);
    m->radix32 = pcurv_i_reduce((uint64_t)1 << 32, m);
    /* How many numbers below p^2 add up within one word, and within two. */
    m->single_terms = p >> 32 ? 0 : m->reciprocal / p;
    m->double_terms = pcurv_i_sat_mul(m->reciprocal, m->reciprocal);
}

/* 2^bits mod p, for the width of a kernel's limb. */
static inline uint64_t pcurv_i_radix(const pcurv_i_modulus *m, unsigned bits)
{
    return bits == 64 ? m->radix : bits == 52 ? m->radix52 : m->radix32;
}

PCURV_I_SHARED uint64_t pcurv_i_pow_mod(uint64_t a, uint64_t exponent, const pcurv_i_modulus *m)
{
    uint64_t out = 1;
    for (; exponent; exponent >>= 1, a = pcurv_i_mul_mod(a, a, m))
        if (exponent & 1) out = pcurv_i_mul_mod(out, a, m);
    return out;
}

/* 1/a for 0 < a < p, by Euclid's algorithm. The cofactors alternate in sign and stay below p. */
PCURV_I_SHARED uint64_t pcurv_i_inv_mod(uint64_t a, uint64_t p)
{
    uint64_t b = p, cofactor = 1, previous = 0;
    int negative = 0;
    while (a > 1) {
        const uint64_t quotient = b / a, rest = b % a, next = previous + quotient * cofactor;
        b = a;
        a = rest;
        previous = cofactor;
        cofactor = next;
        negative = !negative;
    }
    return negative ? p - cofactor : cofactor;
}

/* The sum of a[i a_step] b[i b_step] over i < count, reduced as rarely as overflow allows. A
 * reduced partial sum counts as one term. */
PCURV_I_SHARED uint64_t pcurv_i_dot_mod(const uint64_t *a, ptrdiff_t a_step, const uint64_t *b,
                                        ptrdiff_t b_step, size_t count, const pcurv_i_modulus *m)
{
    const ptrdiff_t n = (ptrdiff_t)count;
    pcurv_i_wide sum = {0, 0};
    if (count <= m->single_terms) {
        for (ptrdiff_t i = 0; i < n; i++) sum.low += a[i * a_step] * b[i * b_step];
        return pcurv_i_reduce(sum.low, m);
    }
    for (ptrdiff_t i = 0; i < n;) {
        const ptrdiff_t end = i + (ptrdiff_t)pcurv_i_min64((uint64_t)(n - i), m->double_terms - 1);
        for (; i < end; i++) sum = pcurv_i_wide_add_mul(sum, a[i * a_step], b[i * b_step]);
        sum.low = pcurv_i_reduce_wide(sum, m);
        sum.high = 0;
    }
    return sum.low;
}

#endif
