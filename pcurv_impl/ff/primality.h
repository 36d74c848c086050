/* The primality test. */
#ifndef PCURV_I_FF_PRIMALITY_H
#define PCURV_I_FF_PRIMALITY_H

#include "../base/residue.h"

/* The least composite number with no factor among the twelve bases below is the square of 41. */
#define PCURV_I_LEAST_ROUGH_COMPOSITE 1681

/* The strong probable prime test, for an odd modulus. */
static inline int pcurv_i_is_strong_probable_prime(uint64_t base, const pcurv_i_modulus *m)
{
    uint64_t exponent = m->p - 1;
    while (!(exponent & 1)) exponent /= 2;
    uint64_t x = pcurv_i_pow_mod(base, exponent, m);
    if (x == 1) return 1;
    for (; exponent < m->p - 1; exponent *= 2, x = pcurv_i_mul_mod(x, x, m))
        if (x == m->p - 1) return 1;
    return 0;
}

/* The least strong pseudoprime to the first four prime bases is 3215031751, and that to the first
 * twelve is above 2^64. */
PCURV_I_API int pcurv_is_prime(uint64_t n)
{
    static const unsigned char bases[12] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    if (n < 2 || n >= PCURV_I_PRIME_BOUND) return 0;
    for (size_t i = 0; i < sizeof bases; i++)
        if (n % bases[i] == 0) return n == bases[i];
    if (n < PCURV_I_LEAST_ROUGH_COMPOSITE) return 1;
    pcurv_i_modulus m;
    pcurv_i_modulus_init(&m, n);
    const size_t count = n < UINT64_C(3215031751) ? 4 : sizeof bases;
    for (size_t i = 0; i < count; i++)
        if (!pcurv_i_is_strong_probable_prime(bases[i], &m)) return 0;
    return 1;
}

#endif
